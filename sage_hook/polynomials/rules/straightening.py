r"""
Products of factorial Grothendieck polynomials, by straightening.

Put `\beta = 1`, `X = 1 + x` and `u_k = 1 + a_k`, and write `f_m = (X u_1 - 1) \cdots (X u_m - 1)`.
Then `G_\mu \Delta` is the determinant of the `X_i^{j-1} f_{m_j}(X_i)` with the *indices*
`m_j = \mu_j + n - j`. As in ``cell_by_cell.py``, the branching rule of the other factor
raises these indices. But the columns differ by powers of `X`, so two indices `p \leq q` in the
wrong order do not just swap:

.. MATH::

    [p, q] = -\sum_{r \in \{q, q+1\}} \sum_{k=p}^{r-1} (-1)^{k-p} \frac{u_{k+1}}{u_{q+1}} [r, k].

Only the `u_k` are inverted, so no greatest common divisor is needed.

EXAMPLES::

    sage: from sage_hook.polynomials.rules.straightening import Straightening
    sage: product = Straightening(lambda k: QQ(1)).product((1r, 0r), (1r, 0r))
    sage: sorted(product.items())
    [((1, 1), 1), ((2, 0), 1), ((2, 1), 1)]
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from operator import le

from sage_hook._support.types import Value
from sage_hook._support.work_limit import in_steps, tick, ticking
from sage_hook.polynomials.monomials import Table, add_term
from sage_hook.polynomials.rules.cell_by_cell import Indices
from sage_hook.young.border import from_row_positions, row_positions
from sage_hook.young.shapes import Parts, cells
from sage_hook.young.strips import interlacing

Factor = tuple[int, bool]  # the index s, and whether the factor is X u_s - 1, or else X u_s


def _branching_factors(nu: Parts, kappa: Parts) -> list[Factor]:
    """Return the weight of the step from ``nu`` to ``kappa``, for the variable ``len(nu)``."""
    strip = [(len(nu) + j - i, True) for i, j in cells(nu, kappa)]
    corners = [(len(nu) + part - 1 - i, False) for i, part in enumerate(kappa) if part > nu[i + 1]]
    return strip + corners


class Straightening:
    """The products at ``beta = 1``, where the ``u(k)`` are units of an exact ring."""

    def __init__(self, u: Callable[[int], Value]) -> None:
        self._one = u(1).parent().one()
        self._ratio = cache(lambda s, m: u(s) * u(m) ** -1)
        self._straightened = cache(self._straighten)

    def _raised(self, m: int, factors: list[Factor]) -> list[Value]:
        """Return the coefficients of ``f_m, f_(m+1), ...`` in ``f_m`` times some factors.

        Since ``X u_(m+1) f_m = f_(m+1) + f_m``, a factor ``X u_s`` sends ``f_m`` to both.
        """
        terms = [self._one]
        for s, has_minus_one in factors:
            up = [c * self._ratio(s, m + k + 1) for k, c in enumerate(ticking(terms))]
            stay = [e - c for e, c in zip(up, terms)] if has_minus_one else up
            terms = [stay[0], *(a + b for a, b in zip(stay[1:], up)), up[-1]]
        return terms

    def _straighten(self, done: Indices, q: int) -> dict[Indices, Value]:
        """Write the indices ``done``, which decrease, and one more, in decreasing indices."""
        if not done or done[-1] > q:
            return {(*done, q): self._one}
        p, result = done[-1], dict[Indices, Value]()
        for r in (q, q + 1):
            for k in range(p, r):
                c = self._ratio(k + 1, q + 1) if (k - p) % 2 else -self._ratio(k + 1, q + 1)
                for first, d in ticking(self._straightened(done[:-1], r).items()):
                    for indices, e in self._straightened(first, k).items():
                        add_term(result, indices, c * d * e)
        return {indices: c for indices, c in result.items() if c}

    def product(self, lam: Parts, mu: Parts, inside: Parts | None = None) -> Table:
        """Return the coefficients of ``G_lam G_mu``, or at least those ``inside`` a partition.

        ALGORITHM:

        The variables go from the last to the first, and each takes a step of the branching rule of
        ``lam``. The invariant is that the product is the sum, over the shapes that remain, of their
        polynomials in the other variables times a combination of straightened determinants.
        Straightening lowers no index of the sorted list, so those beyond ``inside`` are dropped.
        """
        most = None if inside is None else row_positions(inside)
        shapes: dict[Parts, dict[Indices, Value]] = {lam: {(): self._one}}
        for start in in_steps(row_positions(mu), len(mu), "this product", is_even=False):
            unsorted: dict[tuple[Parts, Indices, int], Value] = {}
            for nu, table in shapes.items():
                for kappa in interlacing(nu):
                    raised = self._raised(start, _branching_factors(nu, kappa))
                    for q, weight in enumerate(raised, start):
                        tick()
                        for done, c in table.items() if weight else ():
                            add_term(unsorted, (kappa, done, q), c * weight)
            shapes = {}
            for (kappa, done, q), c in ticking(unsorted.items()):
                for indices, e in self._straightened(done, q).items() if c else ():
                    if most is None or all(map(le, indices, most)):
                        term = c if e is self._one else c * e
                        add_term(shapes.setdefault(kappa, {}), indices, term)
            shapes = {nu: {k: c for k, c in table.items() if c} for nu, table in shapes.items()}
        return {from_row_positions(indices): c for indices, c in shapes.get((), {}).items()}
