r"""
Products in the basis of a family, from its Pieri rule and without expanding.

Let `p F_\kappa = p(\kappa) F_\kappa + \sum C_{\kappa'/\kappa} F_{\kappa'}`, and let
`c(\kappa, \lambda)` be the coefficient of `F_\lambda` in `F_\mu F_\kappa`. Multiplying out
`p F_\mu F_\kappa` in two ways gives the recursion of Molev and Sagan,

.. MATH::

    (p(\lambda) - p(\kappa)) \, c(\kappa, \lambda)
    = \sum_{\kappa'} C_{\kappa'/\kappa} \, c(\kappa', \lambda)
    - \sum_{\lambda'} C_{\lambda/\lambda'} \, c(\kappa, \lambda'),
    \qquad c(\lambda, \lambda) = F_\mu(x(\lambda)).

EXAMPLES::

    sage: from sage_hook.polynomials.rules.products import by_pieri_rule
    sage: from sage_hook.arithmetic.points import Point
    sage: from sage_hook.polynomials.families.shifted_jack import ShiftedSchur
    sage: from sage_hook.polynomials.parameters.given import Values
    sage: by_pieri_rule(Values(Point(QQ), {}), ShiftedSchur(2), (1, 0), (1, 0))
    {(1, 0): 1, (1, 1): 1, (2, 0): 1}
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from itertools import chain

from sage.rings.polynomial.polynomial_element import Polynomial

from sage_hook._support.types import Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.approximate import is_exact
from sage_hook.arithmetic.certainty import is_one, is_zero
from sage_hook.arithmetic.points import Point, SymbolicPoint
from sage_hook.polynomials.monomials import Table, symmetric_product
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.rules.change_of_basis import in_basis, quotient, reduced_monomials
from sage_hook.polynomials.rules.definition import FamilyDefinition
from sage_hook.polynomials.rules.support import may_occur
from sage_hook.young.shapes import Parts, Skew, trim
from sage_hook.young.strips import STEPS, estimate_branchings


def product_in_basis(
    v: Values, family: FamilyDefinition, mu: Parts, nu: Parts, inside: Parts | None = None
) -> Table:
    """Return the coefficients of ``F_mu F_nu``, or at least that of the partition ``inside``.

    It is faster with the smaller partition first.
    """
    own = family.product(v, mu, nu, inside)
    return general_product(v, family, mu, nu, inside) if own is None else own


def general_product(
    v: Values, family: FamilyDefinition, mu: Parts, nu: Parts, inside: Parts | None = None
) -> Table:
    """Return what :func:`product_in_basis` does, by the Pieri rule or else by monomials."""
    if family.is_singular(v, sum(mu) + sum(nu)):
        return by_monomials(v, family, mu, nu) if any(mu) else {nu: v.one}
    if v.has_all_terms():  # the nodes need one term more than the members
        with suppress(ZeroDivisionError):  # nodes coincide
            return by_pieri_rule(v, family, mu, nu, inside)
    return by_monomials(v, family, mu, nu)


def by_monomials(v: Values, family: FamilyDefinition, mu: Parts, nu: Parts) -> Table:
    """Return the coefficients of ``F_mu F_nu`` by expanding both, and returning to the basis."""
    left, right = (v.memo(reduced_monomials, family, lam) for lam in (mu, nu))
    least = () if family.is_singular(v, sum(mu) + sum(nu)) else tuple(map(max, mu, nu))
    return in_basis(v, family, symmetric_product(v.point, left, right), least)


def _exact_quotient(point: Point, top: Polynomial, bottom: Polynomial) -> Polynomial:
    if not bottom:
        raise ZeroDivisionError("two nodes coincide")
    return top // bottom if top else top


def by_pieri_rule(
    v: Values,
    family: FamilyDefinition,
    mu: Parts,
    nu: Parts,
    inside: Parts | None = None,
    divide: Callable = quotient,
) -> Table:
    """Return the coefficients of ``F_mu F_nu`` by the recursion of Molev and Sagan.

    ALGORITHM:

    This is the recursion of [MS99]_. For each ``lam`` it runs from ``kappa = lam`` down to ``kappa
    = nu``, and ``c[lam][kappa]`` is the coefficient of ``F_lam`` in ``F_mu F_kappa``. That visits
    only the partitions in ``lam``, so it may stop at one, ``inside`` which the result is wanted.
    """
    are_polynomials = all(image.parent() is v.point.ring for image in v.point.images.values())
    if family.integral and are_polynomials and isinstance(v.point, SymbolicPoint):
        # All divisions are exact, so no factors need to be kept apart.
        table = by_pieri_rule(v.plain(), family, mu, nu, inside, _exact_quotient)
        return {lam: v.point.wrap(c) for lam, c in table.items()}
    box = (mu[0] + nu[0],) * len(mu)
    most_cells = sum(mu) + sum(nu) if family.graded else sum(box)
    box = tuple(min(end, part + most_cells - sum(nu)) for end, part in zip(box, nu))
    box = box if inside is None else tuple(map(min, box, inside))
    rule = _Rule(v, family, box, most_cells, partial(divide, v.point))
    c: dict[Parts, Table] = {}  # c[lam][kappa]
    is_bounded = family.stable and family.divides and is_exact(v.point.ground)
    test_for = cache(lambda kappa: may_occur(trim(mu), trim(kappa)))
    for lam in rule.above(tuple(map(max, mu, nu))):
        if is_bounded and not test_for(nu)(trim(lam)):
            continue
        column = c[lam] = {lam: rule.value(mu, lam)}
        below = [(c[smaller], C) for smaller, C in rule.down[lam].items() if smaller in c]
        for kappa in ticking(rule.descending(nu, lam)):
            if is_bounded and not test_for(kappa)(trim(lam)):
                continue
            total = rule.raised(kappa, column) - v.sum(
                _times(C, other[kappa]) for other, C in below if kappa in other
            )
            if not is_zero(value := rule.divide(total, rule.gap(kappa, lam))):
                column[kappa] = value
    return {lam: column[nu] for lam, column in c.items() if nu in column}


def _times(C: Value | None, value: Value) -> Value:
    """Multiply by a Pieri coefficient. ``None`` stands for 1, which is the most common."""
    return value if C is None else C * value


class _Rule:
    """The Pieri rule on the partitions inside ``box`` that have at most ``most_cells`` cells."""

    def __init__(
        self, v: Values, family: FamilyDefinition, box: Parts, most_cells: int, divide: Callable
    ) -> None:
        self.divide = divide
        self.v, self.family, self.box, self.most_cells = v, family, box, most_cells
        self.down: dict[Parts, Table] = defaultdict(dict)  # the steps into each partition
        self.up, self.p = cache(self._up), cache(self._p)
        self.p_prime = cache(partial(family.lowering_factor, v))
        self._ratios: Table = {}  # F_mu(x(lam)) / F_lam(x(lam)), for the one mu of a product

    def _up(self, kappa: Parts) -> Table:
        """Return the Pieri coefficient of each step up from ``kappa``, and note it in ``down``."""
        v, family, steps = self.v, self.family, {}
        for larger in STEPS[family.steps].add(kappa, self.box):
            if sum(larger) <= self.most_cells:
                C = self.divide(
                    family.pieri_coefficient(v, larger, kappa), family.pieri_scale(v, kappa)
                )
                steps[larger] = self.down[larger][kappa] = None if is_one(C) else C
        return steps

    def _p(self, lam: Parts) -> Value:
        """Return the Pieri factor ``p`` at the node of ``lam``."""
        empty = (0,) * len(lam)
        p = self.family.pieri_factor(self.v, empty, self.family.node(self.v, lam))
        return self.divide(p, self.family.pieri_scale(self.v, empty))

    def descending(self, inner: Parts, outer: Parts) -> list[Parts]:
        """Return the indices between the two, other than ``outer``, each after all above it."""
        return list(self.family.indices.interval(inner, outer))[-2::-1]

    def gap(self, kappa: Parts, lam: Parts) -> Value:
        """Return ``p(lam) - p(kappa)``."""
        return self.p(lam) - self.p(kappa)

    def above(self, least: Parts) -> list[Parts]:
        """Return the partitions that contain ``least``, each after all below it."""
        found = {least: None}
        level = [least]
        while level:
            level = [
                k for k in dict.fromkeys(chain(*map(self.up, ticking(level)))) if k not in found
            ]
            found |= dict.fromkeys(level)
        return sorted(found)

    def raised(self, kappa: Parts, column: Table) -> Value:
        """Return the sum of ``C`` times the entries one step above ``kappa``."""
        return self.v.sum(_times(C, column[k]) for k, C in self.up(kappa).items() if k in column)

    def value(self, mu: Parts, lam: Parts) -> Value:
        """Return ``F_mu(x(lam))``, by lowering, or by the Pieri rule or the branching rule."""
        v, family = self.v, self.family
        if family.integral:
            return family.node_value(v, mu, lam)
        if is_exact(v.point.ground) and self.p_prime(lam) is not None:
            with suppress(ZeroDivisionError):
                return v.point.reduced(self._by_lowering(mu, lam) * family.diagonal(v, lam))
        if estimate_branchings(mu) < STEPS[family.steps].estimate(Skew(lam, mu)):
            return v.point.reduced(family.node_value(v, mu, lam))
        column = {lam: v.one}
        for kappa in ticking(self.descending(mu, lam)):
            column[kappa] = self.divide(self.raised(kappa, column), self.gap(kappa, lam))
        return v.point.reduced(column[mu] * family.diagonal(v, lam))

    def _by_lowering(self, mu: Parts, lam: Parts) -> Value:
        """Return ``F_mu(x(lam)) / F_lam(x(lam))``. Each partition costs one step, once."""
        ratios, p_prime = self._ratios, self.p_prime
        ratios[mu] = self.v.one
        self.up(mu)
        for kappa in ticking(self.family.indices.interval(mu, lam)):
            if kappa not in ratios:
                terms = [
                    _times(C, ratios[nu])
                    * self.divide(p_prime(kappa) - p_prime(nu), self.gap(nu, kappa))
                    for nu, C in self.down[kappa].items()
                    if nu in ratios
                ]
                ratios[kappa] = self.divide(self.v.sum(terms), p_prime(kappa) - p_prime(mu))
                self.up(kappa)  # which enters the steps into the next partitions
        return ratios[lam]
