r"""
Products, conversions and values of factorial Schur polynomials, one cell at a time.

Write `f_m(x) = (x - a_1) \cdots (x - a_m)`. Then `s_\mu \Delta` is the alternant of the `f_m` whose
*indices* `m` are the `\mu_i + n - i`. To multiply it by a symmetric polynomial, multiply one term
of the alternant, and use the rule of Molev and Sagan [MS99]_,

.. MATH::

    (x - a_s) f_m(x) = f_{m+1}(x) + (a_{m+1} - a_s) f_m(x).

Nothing is divided, so this holds over any ring, and at shifts that coincide.

EXAMPLES::

    sage: from sage_hook.polynomials.rules.cell_by_cell import times_tableaux
    sage: from sage_hook.arithmetic.points import Point
    sage: product = times_tableaux(Point(ZZ), (1, 0), (1, 0), lambda m, s: 10^m - 10^s)
    sage: sorted(product.items())  # s_1^2 = (a3 - a2) s_1 + s_11 + s_2
    [((1, 0), 900), ((1, 1), 1), ((2, 0), 1)]
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from operator import le

from sage_hook._support.types import Value
from sage_hook._support.work_limit import in_steps, tick, ticking
from sage_hook.arithmetic.points import Point
from sage_hook.polynomials.monomials import Table, add_term
from sage_hook.young.border import from_row_positions, row_positions
from sage_hook.young.shapes import Parts, contains, pad, trim

Indices = tuple[int, ...]  # in decreasing order
Open = dict[tuple[Indices, int], Value]  # by the finished indices, and that of the next variable


def _removals(shapes: dict, lam: Parts, level: int) -> Iterator[tuple[Parts, Parts, int, bool]]:
    """Yield the steps that take a horizontal strip from each of some ``shapes``, cell by cell.

    A step is the shape before it and after it, the index ``s`` of the shift of its cell, and
    whether it is forced. The caller enters the new shape into ``shapes`` before it takes the next.
    Rows go from the top down, so the row below is still whole, and bounds the strip.
    """
    for i, part in enumerate(lam[:level]):
        for length in ticking(range(part, 0, -1)):
            for nu in [nu for nu in shapes if nu[i] == length > nu[i + 1]]:
                smaller = (*nu[:i], length - 1, *nu[i + 1 :])
                yield nu, smaller, level + length - 1 - i, i == level - 1


def _sorted_in(table: Open, most: Indices | None) -> dict[Indices, Value]:
    """Sort the last index of each term among the others. Each swap costs a sign."""
    result: dict[Indices, Value] = {}
    for (done, m), c in ticking(table.items()):
        if m not in done:
            place = sum(other > m for other in done)
            indices = (*done[:place], m, *done[place:])
            if most is None or all(map(le, indices, most)):
                add_term(result, indices, -c if (len(done) - place) % 2 else c)
    return {indices: c for indices, c in result.items() if c}


def times_tableaux(
    point: Point,
    lam: Parts,
    mu: Parts,
    gap: Callable[[int, int], Value],
    is_member: bool = True,
    inside: Parts | None = None,
) -> Table:
    """Return the coefficients of ``s_mu`` times a sum over the tableaux of shape ``lam``.

    The entry ``k`` in a cell of content ``c`` weighs ``x_k - b_s`` for ``s = k + c``, and ``gap(m,
    s)`` is ``a_m - b_s``. The sum ``is_member`` if ``b = a``. The ring must be exact. Only the
    coefficients of the partitions ``inside`` a given one are right, if one is given.

    ALGORITHM:

    The variables go from the last to the first, and each takes a horizontal strip off ``lam``. The
    invariant is that the product is the sum, over the shapes that remain, of their tableau sums in
    the other variables times a combination of alternants. Indices are sorted as soon as they are
    finished, so that equal terms merge. They only grow, so those beyond ``inside`` are dropped.
    Once the rows of ``mu`` are used up, a member that remains is itself an alternant.
    """
    n, times, gap = len(lam), point.times, cache(gap)
    most = None if inside is None else tuple(row_positions(inside))
    starts = row_positions(mu)[: len(trim(mu)) if is_member else n]
    shapes: dict[Parts, dict[Indices, Value]] = {(*trim(lam), 0): {(): point.one}}
    for k, start in in_steps(enumerate(starts), len(starts), "this product", is_even=False):
        tables: dict[Parts, Open] = {
            nu: {(done, start): c for done, c in table.items()} for nu, table in shapes.items()
        }
        for nu, smaller, s, is_forced in _removals(tables, trim(lam), n - k):
            target = tables.setdefault(smaller, {})
            for (done, m), c in (tables.pop(nu) if is_forced else tables[nu]).items():
                if c:
                    add_term(target, (done, m + 1), c)
                    if weight := gap(m + 1, s):
                        add_term(target, (done, m), times(c, weight))
            tick()
        shapes = {nu: _sorted_in(table, most) for nu, table in tables.items()}
    product: Table = {}
    for nu, table in shapes.items():
        for m in row_positions(pad(trim(nu), n - len(starts))):
            table = _sorted_in({(done, m): c for done, c in table.items()}, most)
        for indices, c in table.items():
            add_term(product, from_row_positions(indices), c)
    return product


def value_at_node(point: Point, mu: Parts, lam: Parts, gap: Callable[[int, int], Value]) -> Value:
    """Return ``s_mu`` at the node of ``lam``, where ``gap(m, s)`` is ``a_m - a_s``.

    ALGORITHM:

    The variables take strips off ``mu`` as in :func:`times_tableaux`, and the first to do so has
    the largest coordinate of the node. The other coordinates are the node of the other rows of
    ``lam``, so a shape that does not lie inside those has the value 0, and is dropped.
    """
    n, shapes = len(lam), {(*trim(mu), 0): point.one}
    for k, position in enumerate(row_positions(lam)):
        for nu, smaller, s, is_forced in _removals(shapes, trim(mu), n - k):
            c = shapes.pop(nu) if is_forced else shapes[nu]
            if c and (weight := gap(position + 1, s)):
                add_term(shapes, smaller, point.times(c, weight))
        shapes = {nu: c for nu, c in shapes.items() if contains(lam[k + 1 :], trim(nu))}
    return point.sum(shapes.values())
