"""Factorial Schur polynomials."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_hook._support.arguments import read_algorithm
from sage_hook._support.limits import require
from sage_hook.arithmetic.rings import numbered
from sage_hook.excited.determinants import most_movable
from sage_hook.identity.side import operation_work
from sage_hook.polynomials.algebra import InterpolationPolynomials
from sage_hook.polynomials.families.schur_routes import ROUTES, molev_sagan
from sage_hook.polynomials.family import Factors
from sage_hook.polynomials.members import FamilyElement
from sage_hook.polynomials.parameters import Values
from sage_hook.tableaux.flagged import flagged_sum, read_flag
from sage_hook.young.border import column_positions, row_positions
from sage_hook.young.reading import read_partition, read_shape
from sage_hook.young.shapes import Parts, Skew, cells, partition


def hook_indices(lam: Parts) -> list[tuple[int, int]]:
    """Return the indices along the border of the ``x_i`` and the ``y_j`` of each cell."""
    rows, columns = row_positions(lam), column_positions(lam)
    return [(rows[i] + 1, columns[j] + 1) for i, j in cells(lam)]


class FactorialSchurPolynomials(InterpolationPolynomials):
    r"""
    The symmetric polynomials in `n` variables, in the basis of factorial Schur polynomials.

    .. MATH::

        s_\mu(x \mid a) = \sum_{T \in \mathrm{SSYT}(\mu)} \prod_{u \in \mu}
        (x_{T(u)} - a_{T(u)+c(u)}), \qquad x_i(\lambda) = a_{\lambda_i+n-i+1}

    Call it as ``FactorialSchurPolynomials(base_ring, n, a=None)``. The shifts ``a`` are symbols,
    a list that starts at `a_1`, a dictionary, a function of the index, or one value for all.

    The ``algorithm`` of ``expand`` and ``evaluate`` is ``"branching"``, ``"bialternant"``,
    ``"tableau"``, ``"jacobi_trudi"`` or ``"excited"``.

    EXAMPLES::

        sage: from sage_hook import FactorialSchurPolynomials
        sage: s = FactorialSchurPolynomials(QQ, 3); s
        Factorial Schur polynomials in 3 variables over Rational Field
        sage: s[1] * s[2, 1]
        (-a2+a5)*s[2, 1] + s[2, 1, 1] + s[2, 2] + s[3, 1]
        sage: s[2, 1].expand() == s[2, 1].expand(algorithm="bialternant")
        True
        sage: s(SymmetricFunctions(QQ).e()[1])
        (a1+a2+a3)*s[] + s[1]
    """

    _title, _letter, _sequences = "Factorial Schur polynomials", "s", ("a",)

    def _node(self, v: Values, lam: Parts) -> list:
        return [v.a(k + 1) for k in row_positions(lam)]

    def _branching_factors(self, v: Values, nu: Parts, mu: Parts) -> Factors:
        return [(-v.a(len(nu) + j - i), v.one) for i, j in cells(nu, mu)]

    def _diagonal(self, v: Values, lam: Parts) -> Any:
        return v.product(v.a(x) - v.a(y) for x, y in hook_indices(lam))

    def _degree(self, shape: Skew) -> int:
        return most_movable(shape)

    def _route(self, algorithm: str) -> Callable[[Values, Parts, Sequence[Any]], Any]:
        return ROUTES.get(read_algorithm(algorithm, ["branching", *ROUTES]), self._value)

    def _product(self, small: Parts, large: Parts) -> FamilyElement:
        width = small[0] + large[0]
        v = self._values(self._parameters.point(self._spans(width)), width).expanded()
        terms = molev_sagan(v, small, large)
        return self._from_dict({partition(k): self._coefficient(c) for k, c in terms.items() if c})

    def flagged(self, mu: Any, flag: Any) -> Any:
        r"""
        Return the flagged factorial Schur polynomial `F_{\mu,\mathsf{m}}(x \mid a)`.

        It is the sum over the tableaux whose entries in row ``i`` are at most ``flag[i]``.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: FactorialSchurPolynomials(QQ, 3).flagged([1, 1], [1, 3]).factor()
            (-1) * (-x2 - x3 + a1 + a2) * (x1 - a1)
        """
        return self.skew(Skew.of(read_partition(mu)), flag)

    def skew(self, shape: Any, flag: Any = None) -> Any:
        r"""
        Return the sum over the tableaux of a skew shape, flagged or not, as a Sage polynomial.

        A cell below the diagonal can need shifts with indices below 1. As symbols they are
        ``a0``, ``am1``, ...; to give them, use a dictionary or a function.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: FactorialSchurPolynomials(QQ, 2).skew("11/1")
            x1 + x2 - a0 - a1
        """
        skew, n = read_shape(shape), self._n
        bounds = (n,) * len(skew.outer) if flag is None else read_flag(flag, len(skew.outer))
        if max(bounds, default=0) > n:
            raise ValueError(f"the flag {list(bounds)} exceeds the number of variables, {n}")
        require(100 * skew.size, "this sum over tableaux")
        heights = skew.conjugate().inner
        low = min((j - heights[j] + 1 for _, j in skew.cells()), default=1)
        spans = {"a": range(min(low, 1), max((n + j - i for i, j in skew.cells()), default=0) + 1)}
        names = numbered("x", n)
        point = self._parameters.point(spans, [PolynomialRing(self._parameters.ground, names, n)])
        require(n * skew.size * operation_work(point, 3 * skew.size // 2), "this sum over tableaux")
        v = Values(self._parameters, point, spans).expanded()
        return flagged_sum(v.point, skew, bounds, lambda e, c: v.point[names[e - 1]] - v.a(e + c))
