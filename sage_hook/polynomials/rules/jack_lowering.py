r"""
Shifted Jack functions by their values at partitions.

The *lowering operator* acts on functions of a partition, by the binomial coefficients for one cell:

.. MATH::

    (L f)(\lambda) = \sum_{\kappa = \lambda - \square} \binom{\lambda}{\kappa} f(\kappa).

The matrix of all binomial coefficients is `e^L`, as Lassalle found. So `f = \sum c_\mu P^*_\mu` has
`c_\mu P^*_\mu(\mu) = (e^{-L} f)(\mu)`, and `L P^*_\mu = (|\lambda| - |\mu|) P^*_\mu` gives all
values of a member. Every function is scaled so that its values are polynomials in `\alpha`.

EXAMPLES::

    sage: from sage_hook.polynomials.rules.jack_lowering import JackByValues
    sage: JackByValues(polygen(QQ, "alpha"), None).product((1r,), (1r,))
    {(1,): 1, (1, 1): 2*alpha/(alpha + 1), (2,): 1}
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache, reduce
from itertools import combinations
from math import inf, prod

from sage.combinat.partition import Partitions
from sage.rings.rational_field import QQ

from sage_hook._support.types import Value
from sage_hook._support.work_limit import in_steps, tick, ticking
from sage_hook.arithmetic.products import product
from sage_hook.arithmetic.rings import flatten
from sage_hook.polynomials.monomials import Table, add_term
from sage_hook.polynomials.rules.classical import rewritten
from sage_hook.polynomials.rules.shortcuts import Shortcuts
from sage_hook.polynomials.rules.support import may_occur
from sage_hook.young.shapes import Parts, Skew, cells, conjugate, contains, partition, trim
from sage_hook.young.strips import estimate_branchings, estimate_interval

# The partitions that L passes in the time of one step of the branching rule.
_STATES_FOR_A_BRANCHING = 2


def _above(start: Parts, is_allowed: Callable[[Parts], bool]) -> list[Parts]:
    """Return by their sizes the partitions that contain ``start``, in a set closed downwards."""
    found, level = [], [start] if is_allowed(start) else []
    while level:
        found += level
        grown = (
            (*lam[:i], part + 1, *lam[i + 1 :])
            for lam in ticking(level)
            for i, part in enumerate((*lam, 0))
            if not i or lam[i - 1] > part
        )
        level = list(filter(is_allowed, dict.fromkeys(grown)))
    return found


class JackByValues(Shortcuts):
    """The routes for a symbol or a nonzero rational ``alpha``, in ``n`` variables or without."""

    def __init__(self, alpha: Value, n: int | None) -> None:
        self._alpha, self._ring, self._n = alpha, alpha.parent(), n
        self._field, self._is_number = self._ring.fraction_field(), self._ring is QQ
        self._linear = lru_cache(maxsize=2**12)(lambda a, b: alpha * a + b)
        self._steps = lru_cache(maxsize=2**15)(self._steps_down)

    def _serves(self, size: int) -> bool:
        """Return whether no hook ``alpha a + l`` vanishes, in partitions of up to this size."""
        if not self._is_number or self._alpha > 0:
            return True
        return bool(self._alpha.denominator() - self._alpha.numerator() > size + 1)

    def _fits(self, lam: Parts) -> bool:
        return len(lam) <= (self._n or inf)

    def _exact(self, top: Value, bottom: Value) -> Value:
        """Return a quotient that is a polynomial in ``alpha``."""
        if self._is_number:
            return top / bottom
        quotient, remainder = top.quo_rem(bottom)
        if remainder:
            raise ArithmeticError("a value of a shifted symmetric function is no polynomial")
        return quotient

    def _quotient(self, top: Value, bottom: Value) -> Value:
        return top / bottom if self._is_number else self._field(top, bottom)

    def _cleared(self, table: Table) -> tuple[Table, Value]:
        """Return the numerators of some fractions over their common denominator, and that."""
        if self._is_number:
            return table, QQ.one()
        bottoms = {c.denominator() for c in table.values()}
        bottom = reduce(lambda a, b: a.lcm(b), ticking(bottoms), self._ring.one())
        tops = {k: c.numerator() * (bottom // c.denominator()) for k, c in ticking(table.items())}
        return tops, bottom

    def _in_field(self, table: Table) -> Table | None:
        """Return some coefficients as rational functions of ``alpha``, if they all are."""
        own = flatten(self._ring)
        rings = {flatten(c.parent()) for c in table.values()}
        if all(QQ.has_coerce_map_from(ground) and names in ((), own[1]) for ground, names in rings):
            return {trim(lam): self._field(c) for lam, c in table.items()}
        return None

    def _hooks(self, lam: Parts, a: int, b: int) -> Value:
        """Return the product of ``alpha (arm + a) + leg + b``: ``c`` at 0, 1 and ``c'`` at 1, 0."""
        heights = conjugate(lam)
        arms_and_legs = ((lam[i] - j - 1, heights[j] - i - 1) for i, j in ticking(cells(lam)))
        factors = [self._linear(arm + a, leg + b) for arm, leg in arms_and_legs]
        return product(factors, self._ring.one(), symbolic=False)

    def _steps_down(self, lam: Parts) -> tuple[Table, Value]:
        r"""
        Return the binomial coefficients for one cell, as numerators and their common denominator.

        Give the corner `(i, j)` of the diagram the coordinate `\alpha j - i`. Let `x` run over the
        inner corners, and `y` over the outer ones. The cell at `y` has the coefficient
        `-\prod_x (y - x) / (\alpha \prod_{y' \neq y} (y - y'))`, as in [Ker00]_.
        """
        parts, one = (*lam, 0), self._ring.one()
        inner = [(i, part) for i, part in enumerate(parts) if not i or parts[i - 1] > part]
        outer = [(i + 1, part) for i, part in enumerate(lam) if part > parts[i + 1]]

        def differences(pairs: Iterable[tuple[tuple, tuple]]) -> Value:
            return prod((self._linear(j - m, k - i) for (i, j), (k, m) in pairs), start=one)

        common, tops = differences(combinations(outer, 2)), {}
        for y in ticking(outer):
            row, part = y
            others = self._exact(common, differences((y, z) for z in outer if z != y))
            smaller = (*lam[: row - 1], part - 1, *lam[row:]) if part > 1 else lam[:-1]
            tops[smaller] = -differences((y, x) for x in inner) * others
        return tops, self._alpha * common

    def _values(self, mu: Parts, nodes: Iterable[Parts]) -> Table:
        """Return ``alpha^|mu| J*_mu`` at some nodes, which come after all that they contain."""
        values = {mu: self._hooks(mu, 0, 1) * self._hooks(mu, 1, 0)}
        for lam in ticking(nodes):
            if sum(lam) > sum(mu):
                tops, bottom = self._steps(lam)
                terms = [top * values[kappa] for kappa, top in tops.items() if kappa in values]
                if terms:
                    total = sum(terms[1:], terms[0])
                    values[lam] = self._exact(total, bottom * (sum(lam) - sum(mu)))
        return values

    def _scale(self, mu: Parts) -> Value:
        """Return the factor by which the function of :meth:`_values` differs from ``P*_mu``."""
        return self._alpha ** sum(mu) * self._hooks(mu, 0, 1)

    def _lowered(self, values: Table) -> Iterator[tuple[Parts, Value]]:
        """Yield each node with the value of ``exp(-L) f``, where ``f`` has these ``values``.

        ALGORITHM:

        The nodes come by their sizes, and ``f`` vanishes at those below them that are missing. The
        list of a node holds ``(-L)^k f / k!`` there, for each ``k``. It needs the lists of the
        previous size only.
        """
        below: dict[Parts, list] = {}
        level: dict[Parts, list] = {}
        for lam, value in in_steps(values.items(), len(values), "interpolating", is_even=False):
            if level and sum(lam) > sum(next(iter(level))):
                below, level = level, {}
            tops, bottom = self._steps(lam)
            rows = [[top * u for u in below[k]] for k, top in ticking(tops.items()) if k in below]
            sums = (sum(column[1:], column[0]) for column in zip(*rows))
            level[lam] = [value, *(self._exact(s, bottom * -k) for k, s in enumerate(sums, 1))]
            yield lam, sum(level[lam])

    def _in_members(self, values: Table, scale: Value, only: Parts | None = None) -> Table:
        """Return the coefficients of the function that has ``values / scale`` at the nodes."""
        return {
            lam: self._quotient(top * self._alpha ** sum(lam), scale * self._hooks(lam, 1, 0))
            for lam, top in self._lowered(values)
            if top and only in (None, lam)
        }

    def product(self, small: Parts, large: Parts, only: Parts | None = None) -> Table | None:
        if not self._serves(sum(small) + sum(large)):
            return None
        is_possible = may_occur(small, large)

        @cache
        def is_allowed(lam: Parts) -> bool:
            return self._fits(lam) and (only is None or contains(only, lam)) and is_possible(lam)

        both = {mu: self._values(mu, _above(mu, is_allowed)) for mu in {small, large}}
        left, right = both[small], both[large]
        values = {lam: left[lam] * c for lam, c in ticking(right.items()) if lam in left}
        return self._in_members(values, self._scale(small) * self._scale(large), only)

    def node_value(self, mu: Parts, lam: Parts) -> Value:
        if not self._serves(sum(lam)):
            return None
        branchings = estimate_branchings((*mu, *[0] * ((self._n or len(lam)) - len(mu))))
        if estimate_interval(Skew.of(lam, mu)) > _STATES_FOR_A_BRANCHING * branchings:
            return None
        values = self._values(mu, _above(mu, lambda kappa: contains(lam, kappa)))
        return self._quotient(values[lam], self._scale(mu))

    def _power_sums(self, lam: Parts) -> Callable[[Parts], Value]:
        """Return the function that gives ``alpha^|rho| p_rho`` at the node of a partition."""
        rows = list(enumerate((*lam, *[0] * ((self._n or 0) - len(lam)))))

        @cache
        def value(rho: Parts) -> Value:
            if len(rho) != 1:
                return value(rho[:1]) * value(rho[1:]) if rho else self._ring.one()
            total = sum((self._linear(part, -i) ** rho[0] for i, part in rows), self._ring.zero())
            return total if self._n else total - sum((-i) ** rho[0] for i, _ in rows)

        return value

    def _nodes(self, degree: int) -> list[Parts]:
        return _above((), lambda lam: sum(lam) <= degree and self._fits(lam))

    def from_power_sums(self, table: Table) -> Table | None:
        own, degree = self._in_field(table), max(map(sum, table), default=0)
        if own is None or not self._serves(degree):
            return None
        tops, bottom = self._cleared(own)
        tops = {rho: c * self._alpha ** (degree - sum(rho)) for rho, c in tops.items()}
        values = {}
        for lam in ticking(self._nodes(degree)):
            p = self._power_sums(lam)
            values[lam] = sum((c * p(rho) for rho, c in ticking(tops.items())), self._ring.zero())
        return self._in_members(values, bottom * self._alpha**degree)

    def from_schur(self, table: Table) -> Table | None:
        own = self._in_field(table)
        if own is None or not self._serves(max(map(sum, own), default=0)):
            return None
        return self.from_power_sums(rewritten(own, "s", "p"))

    def to_power_sums(self, table: Table) -> Table | None:
        """Write a combination of members in Sage's power sums.

        ALGORITHM:

        The degrees go down. The part of top degree comes from :meth:`_top_part`, and its values are
        subtracted. The invariant is that ``values / scale`` is what remains of the function.
        """
        own, degree = self._in_field(table), max(map(sum, table), default=0)
        if own is None or self._n or not self._serves(degree):
            return None
        nodes = self._nodes(degree)
        result: Table = {}
        tops, scale = self._cleared({mu: c / self._scale(mu) for mu, c in own.items()})
        values = dict.fromkeys(nodes, self._ring.zero())
        for mu, top in tops.items():
            for lam, value in self._values(mu, nodes).items():
                values[lam] += top * value
        power_sums = {lam: self._power_sums(lam) for lam in nodes}
        for k in range(degree, -1, -1):
            part = self._top_part(values, k, power_sums)
            result |= {rho: c * self._alpha**k / scale for rho, c in part.items()}
            tops, bottom = self._cleared(part)
            scale *= bottom
            values = {
                lam: value * bottom - sum(c * power_sums[lam](rho) for rho, c in tops.items())
                for lam, value in ticking(values.items())
                if sum(lam) < k
            }
        return result

    def _top_part(self, values: Table, k: int, power_sums: dict[Parts, Callable]) -> Table:
        r"""
        Return the coefficients of the `\alpha^k p_\rho` in a function `f` of degree `k`.

        ALGORITHM:

        Jack's `P_\mu` and the `p_\rho` are both orthogonal for his scalar product [Mac95]_. So

        .. MATH::

            \langle f, p_\rho \rangle = \alpha^{2k} \sum_{|\mu| = k}
            \frac{(e^{-L} f)(\mu) \, (e^{-L} p_\rho)(\mu)}{c_\mu c'_\mu},
            \qquad \langle p_\rho, p_\rho \rangle = \alpha^{\ell(\rho)} z_\rho.

        The transpose of `e^{-L}` turns this into a sum of the values of `p_\rho`, with weights that
        serve for all `\rho`.
        """
        level = {
            mu: self._quotient(top, self._hooks(mu, 0, 1) * self._hooks(mu, 1, 0))
            for mu, top in self._lowered(values)
            if top and sum(mu) == k
        }
        if not level:
            return {}
        weights = dict(level)
        for step in range(1, k + 1):
            level, above = {}, level
            for lam, weight in ticking(above.items()):
                tops, bottom = self._steps(lam)
                share = weight / (bottom * -step)
                for kappa, top in tops.items():
                    add_term(level, kappa, share * top)
            weights |= level
        tops, bottom = self._cleared(weights)
        part = {}
        for rho in (tuple(map(int, rho)) for rho in Partitions(k)):
            tick()
            if total := sum(top * power_sums[lam](rho) for lam, top in tops.items()):
                norm = self._alpha ** len(rho) * partition(rho).centralizer_size()
                part[rho] = self._quotient(total, bottom * norm)
        return part
