r"""
Formulas for the skew functions and the dual basis of the double Schur functions.

The formulas are from [Mol08]_, except the determinant for a skew function. None of them divides by
a difference of shifts, so they hold over any ring and at shifts that coincide.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from operator import le

from sage_hook._support import costs
from sage_hook._support.types import (
    Value,
)
from sage_hook._support.work_limit import require_memory, ticking
from sage_hook.arithmetic.points import Point
from sage_hook.paths.walks import Walks
from sage_hook.polynomials.monomials import Table, add_multiple
from sage_hook.polynomials.parameters.given import Values
from sage_hook.young.shapes import (
    Parts,
    Skew,
    cells,
    durfee,
    frobenius,
    pad,
    trim,
)
from sage_hook.young.strips import add_box, interval


def _h(v: Values, degree: int, letters: range) -> Value:
    """Return the complete symmetric polynomial of the shifts with the indices ``letters``."""
    if degree <= 0 or not letters:
        return v.one if degree == 0 else v.zero
    total, last = v.zero, v.a(letters[-1])
    for k in ticking(range(degree + 1)):  # Horner's rule
        total = v.point.times(total, last) + v.memo(_h, k, letters[:-1])
    return total


def _e(v: Values, letters: range) -> list[Value]:
    """Return the coefficients of the product of ``1 - a_k z`` over the indices ``letters``."""
    e = [v.one]
    for k in ticking(letters):
        e = [x - v.point.times(v.a(k), y) for x, y in zip([*e, v.zero], [v.zero, *e])]
    return e


def _arm_minor(v: Values, alpha: Parts, gamma: Parts) -> Value:
    rows = [[v.memo(_h, g - a, range(-a, 1)) for a in alpha] for g in gamma]
    return v.point.determinant(rows)


def _leg_minor(v: Values, beta: Parts, delta: Parts) -> Value:
    rows = [[v.memo(_h, d - b, range(1, b + 2)) for b in beta] for d in delta]
    return (-1) ** ((sum(delta) - sum(beta)) % 2) * v.point.determinant(rows)


def transition(v: Values, lam: Parts, nu: Parts) -> Value:
    """Return the coefficient of the member ``lam`` in the Schur function ``nu`` of the same rank.

    It is also the coefficient of that Schur function in the dual of the member.
    """
    (alpha, beta), (gamma, delta) = frobenius(lam), frobenius(nu)
    return v.point.times(v.memo(_arm_minor, alpha, gamma), v.memo(_leg_minor, beta, delta))


def _inside_with_its_rank(nu: Parts) -> Iterator[Parts]:
    """Yield the partitions inside ``nu`` that have the same Durfee square."""
    square = pad((durfee(nu),) * durfee(nu), len(nu))
    return map(trim, ticking(interval(square, nu)))


def in_members(v: Values, nu: Parts) -> Table:
    """Write a Schur function in double Schur functions."""
    return {lam: transition(v, lam, nu) for lam in _inside_with_its_rank(nu)}


def _inverse_minor(v: Values, smaller: Parts, larger: Parts, is_arm: bool) -> Value:
    """Return a minor of the inverse of the matrix of :func:`_arm_minor` or :func:`_leg_minor`."""
    rows = []
    for k in larger:
        e = v.memo(_e, range(1 - k, 1) if is_arm else range(1, k + 1))
        rows.append([e[k - m] if k >= m else v.zero for m in smaller])
    minor = v.point.determinant(rows)
    return minor if is_arm or (sum(larger) - sum(smaller)) % 2 == 0 else -minor


def in_schur_functions(v: Values, lam: Parts) -> Table:
    """Write a double Schur function in Schur functions. This inverts :func:`in_members`."""
    (arms, legs), table = frobenius(lam), {}
    for nu in _inside_with_its_rank(lam):
        alpha, beta = frobenius(nu)
        minors = (
            v.memo(_inverse_minor, alpha, arms, True),
            v.memo(_inverse_minor, beta, legs, False),
        )
        table[nu] = v.point.times(*minors)
    return table


def dual_series(v: Values, lam: Parts, degree: int) -> Table:
    """Return the Schur coefficients of the dual of the member ``lam``, up to a ``degree``."""
    series: Table = {}
    if lam and degree > sum(lam):  # the first row and the first column grow independently
        require_memory((degree - sum(lam)) ** 2 * costs.CELL, "this series")
    level, rank = {lam}, durfee(lam)
    for _ in range(sum(lam), degree + 1 if lam else 1):
        series |= {nu: transition(v, lam, nu) for nu in ticking(level)}
        room = (degree,) * rank + (rank,) * max(map(len, level))
        level = {trim(nu) for mu in ticking(level) for nu in add_box(pad(mu, len(room)), room)}
    return series


def skew_function(v: Values, lam: Parts, mu: Parts) -> Table:
    r"""
    Return the skew function that stands beside the member ``mu`` in the coproduct of ``lam``.

    With `p = i - \lambda_i` and `q = j - \mu_j`, it is the determinant of
    `\sum_r (-1)^r e_r(a_{p+1}, \dots, a_{q-1}) h_{q-p-r}`. That is expanded from the last row up,
    in Schur functions, with one minor for each set of columns.
    """
    minors: dict[frozenset[int], Table] = {frozenset(): {(): v.one}}
    for i in reversed(range(len(lam))):
        minors, smaller = {}, minors
        for used, minor in smaller.items():
            for j in set(range(len(lam))) - used:
                p, q = i + 1 - lam[i], j + 1 - mu[j]
                sign = (-1) ** sum(k < j for k in used)
                for r, c in enumerate(_e(v, range(p + 1, q)) if q >= p else ()):
                    product = _times_h(v.point, minor, q - p - r)
                    add_multiple(v.point, minors.setdefault(used | {j}, {}), sign * c, product)
    members: Table = {}
    for nu, c in minors[frozenset(range(len(lam)))].items():
        add_multiple(v.point, members, c, v.memo(in_members, nu))
    return members


def _times_h(point: Point, schur: Table, k: int) -> Table:
    """Multiply a combination of Schur functions by ``h_k``, by the Pieri rule."""
    product: Table = {}
    for mu, c in schur.items():
        add_multiple(point, product, c, dict.fromkeys(_with_strip(mu, k), point.one))
    return product


@lru_cache(maxsize=4096)
def _with_strip(mu: Parts, k: int) -> list[Parts]:
    """Return the partitions that exceed ``mu`` by a horizontal strip of ``k`` cells."""
    rests = ticking(interval((*mu[1:], 0)[: len(mu)], mu))
    return [
        trim((first, *rest))
        for rest in rests
        if (first := sum(mu) + k - sum(rest)) >= max(mu, default=0)
    ]


def dual_value(v: Values, shape: Skew, y: Sequence[Value]) -> Value:
    """Return the dual function of a skew shape at ``y``, as a sum over reverse tableaux."""

    @cache
    def weight(k: int, c: int) -> Value:
        top = v.product(v.one - v.a(1 - c) * y[r] for r in range(k))
        return y[k] * top / v.product(v.one - v.a(-c) * y[r] for r in range(k + 1))

    def arcs(state: tuple[int, Parts]) -> Iterator[tuple[tuple[int, Parts], Value]]:
        k, nu = state  # the cells of nu have the entries above k
        for mu in interval(tuple(map(max, (*nu[1:], 0), shape.inner)), nu):
            if all(map(le, mu[len(y) - k - 1 :], shape.inner)):
                yield (k + 1, mu), v.product(weight(k, j - i) for i, j in cells(nu, mu))

    start = 0, shape.outer
    return Walks(v.point, start, arcs, lambda s: s[0], lambda s: s[0] == len(y)).total(True)
