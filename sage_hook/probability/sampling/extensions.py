"""Uniform linear extensions of posets, and uniform standard tableaux of shifted shapes.

EXAMPLES::

    sage: from sage_hook.probability.sampling.extensions import random_extension
    sage: from sage_hook.posets.orders import Order
    sage: sorted({tuple(random_extension(Order([[], [0], []]), range(3))) for _ in range(50)})
    [(0, 1, 2), (0, 2, 1), (2, 0, 1)]
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from sage.misc.prandom import shuffle
from sage.rings.integer import Integer

from sage_hook._support import costs
from sage_hook._support.work_limit import require_memory, ticking
from sage_hook.arithmetic.choices import choose
from sage_hook.enumeration.shifted_counting import count_shifted
from sage_hook.posets.orders import Order
from sage_hook.probability.sampling.coupling import coupling_from_the_past, coupling_seconds
from sage_hook.probability.sampling.uniform import hook_walk, random_standard_rows
from sage_hook.young.shapes import Cell, Skew, trim

_FEW_CELLS = 60  # up to which every method is quick, and a seed keeps its sample


def random_extension(order: Order, elements: Iterable[int]) -> list[int]:
    """Return a convex set in a uniform order from the top down.

    Components get their places by a shuffle, and a greatest element takes the first of its places.
    Only what has several maximal elements needs coupling.
    """
    whole = set(elements)
    found, pending = [0] * len(whole), [(whole, list(range(len(whole))))]
    while pending:
        some, places = pending.pop()
        shuffle(places)
        for component in order.components(some):
            own = sorted(places.pop() for _ in component)
            first, rest = order.peeled(component)
            if first:
                pending.append((rest, own[len(first) :]))
            else:
                core = sorted(rest)
                first = [core[k] for k in coupling_from_the_past(order.restricted(core))]
            for place, u in zip(own, first):
                found[place] = u
    return found


def random_shifted_cells(shape: Skew) -> list[Cell]:
    """Return the cells of a shifted shape by their entries in a uniform standard tableau."""
    require_memory(shape.size * costs.CELL, "this tableau")
    if not any(shape.inner) and shape.size > _FEW_CELLS:
        return hook_walk(shape, shifted=True)
    cells = [(i, i + j) for i, j in shape.cells()]
    order, rows = Order.of_cells(cells), len(shape.outer)
    removal = costs.shifted_removal(len(cells), rows + len(trim(shape.inner)), shape.width)
    if removal < coupling_seconds(len(cells), max(order.depths(), default=0) + 1):
        return remove_shifted_corners(shape)
    return [cells[k] for k in random_extension(order, range(len(cells)))]


def random_cells(shape: Skew, exact: bool) -> list[Cell]:
    """Return the cells of an ordinary shape by their entries in a uniform standard tableau."""
    rows = random_standard_rows(shape, exact)
    return sorted(shape.cells(), key=lambda cell: rows[cell[0]][cell[1]])


def remove_shifted_corners(shape: Skew) -> list[Cell]:
    """Return the cells of a shifted shape by their entries in a uniform standard tableau.

    ALGORITHM:

    The last cell is chosen first, with the share of the tableaux that end in each corner. The
    invariant is that ``total`` counts the tableaux of the ``rows`` that remain.
    """
    rows, order, total = list(shape.outer), [], count_shifted(shape)

    def without(i: int) -> Integer:
        return count_shifted(Skew.of([*rows[:i], rows[i] - 1, *rows[i + 1 :]], shape.inner))

    for _ in ticking(range(shape.size)):
        ends = enumerate(zip(rows, shape.inner, [*rows[1:], 0]))
        corners = [i for i, (k, m, below) in ends if k > m and (k - 1 > below or not below)]
        counts = cache(without)
        i = corners[choose(map(counts, corners), total)]
        total = counts(i)
        rows[i] -= 1
        order.append((i, i + rows[i]))
    return order[::-1]
