"""Uniform standard tableaux of a skew shape.

Each connected component is sampled by the cheapest of three exact methods, or by pushing if floats
are allowed. The entries are then dealt out to the components by a uniform shuffle.

EXAMPLES::

    sage: from sage_hook.probability.sampling.uniform import hook_walk, remove_corners
    sage: from sage_hook.young.shapes import Skew
    sage: for method in (hook_walk, remove_corners):
    ....:     print(sorted({tuple(method(Skew((2r, 1r), (0r, 0r)))) for _ in range(30)}))
    [((0, 0), (0, 1), (1, 0)), ((0, 0), (1, 0), (0, 1))]
    [((0, 0), (0, 1), (1, 0)), ((0, 0), (1, 0), (0, 1))]
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

from sage.misc.prandom import shuffle
from sage.misc.randstate import current_randstate
from sage.rings.integer import Integer

from sage_hook._support import costs
from sage_hook._support.types import Value
from sage_hook._support.work_limit import in_steps, require_memory, tick
from sage_hook.arithmetic.adjugate import Adjugate
from sage_hook.arithmetic.choices import choose
from sage_hook.posets.orders import Order
from sage_hook.probability.sampling.coupling import coupling_from_the_past, coupling_seconds
from sage_hook.probability.sampling.pushing import by_pushing, pushing_seconds
from sage_hook.young.border import row_positions
from sage_hook.young.chains import empty_rows
from sage_hook.young.shapes import Cell, Skew, conjugate


def random_standard_rows(shape: Skew, exact: bool = True) -> list[list[Value]]:
    """Return the rows of a uniform tableau, with ``None`` in the inner shape."""
    rows = empty_rows(shape.outer)
    require_memory(shape.size * costs.CELL, "this tableau")
    entries, spans = list(range(1, shape.size + 1)), shape.component_rows()
    if exact or len(spans) > 1:  # one component needs no shuffle, but a seed fixes an exact sample
        shuffle(entries)
    for span in spans:
        part, shift = shape.component(span), shape.inner[span[-1]]
        order = _method(part, exact)(part)
        for (i, j), entry in zip(order, map(Integer, sorted(entries[-part.size :]))):
            rows[span.start + i][shift + j] = entry
        del entries[-part.size :]
    return rows


def _longest_chain(shape: Skew) -> int:
    """Return the most cells on a path that goes right and down."""
    longest, first = 0, 0
    for i, end in reversed(list(enumerate(shape.outer))):
        first = min(first or i, i)
        while first and shape.inner[first - 1] < end:
            first -= 1
        corners = range(first, i + 1, max(1, (i - first) // 8))
        longest = max(longest, *(i - k + end - shape.inner[k] for k in corners))
    return longest


def by_coupling(shape: Skew) -> list[Cell]:
    """Return the cells by their entries in a uniform tableau, by coupling from the past."""
    cells = list(shape.cells())
    return [cells[k] for k in coupling_from_the_past(Order.of_cells(cells))]


def _method(shape: Skew, exact: bool = True) -> Callable[[Skew], Iterable[Cell]]:
    """Choose the method for a connected shape. Each returns the cells by their entries."""
    if not shape.inner[0]:
        return hook_walk
    if shape.outer[-1] == shape.width:
        return _rotated_hook_walk
    size, border = min(len(shape.outer), shape.width), len(shape.outer) + shape.width
    removal = costs.corner_removal(shape.size, size, border)
    coupling = coupling_seconds(shape.size, _longest_chain(shape))
    if not exact and pushing_seconds(shape) <= min(removal, coupling):
        return by_pushing
    return remove_corners if removal <= coupling else by_coupling


def hook_walk(shape: Skew, shifted: bool = False) -> list[Cell]:
    """Sample a straight shape by the hook walk of Greene, Nijenhuis and Wilf.

    ALGORITHM:

    Start in a uniform cell, and jump to a uniform other cell of its hook until a corner is reached.
    That corner comes with its share of the tableaux, and gets the largest entry. In the walk of
    [Sag80]_ on a ``shifted`` shape, the hook of ``(i, j)`` also has the row ``j + 1``. Always,
    ``ends`` and ``columns`` describe the cells without an entry, all of which are in ``left``.
    Sage's version lists all cells anew for each entry, which takes quadratic time.
    """
    starts = [i * shifted for i in range(len(shape.outer))]
    ends = [start + part for start, part in zip(starts, shape.outer)]
    columns, left = list(conjugate(tuple(ends))), [(i, starts[i] + j) for i, j in shape.cells()]
    row_after = [0] * shape.width  # the length of the row that a hook in this column takes in
    if shifted:
        columns = [min(height, j + 1) for j, height in enumerate(columns)]
        row_after[: len(ends) - 1] = shape.outer[1:]
    order: list[Cell] = []
    size, getrandbits = shape.size, current_randstate().python_random().getrandbits

    def randrange(stop: int) -> int:  # Python's own spends most of its time checking arguments
        while (drawn := getrandbits(stop.bit_length())) >= stop:
            pass
        return drawn

    while len(order) < size:
        tick()
        k = randrange(len(left))
        i, j = left[k]
        if j >= ends[i]:  # removed earlier
            left[k] = left[-1]
            left.pop()
            continue
        while True:
            arm, leg = ends[i] - j - 1, columns[j] - i - 1
            others = arm + leg + row_after[j]
            if not others:
                break
            step = randrange(others)
            if step < arm:
                j += 1 + step
            elif step < arm + leg:
                i += 1 + step - arm
            else:
                i, j = j + 1, j + 1 + step - arm - leg
        ends[i], columns[j] = j, i
        if shifted and i:
            row_after[i - 1] -= 1
        order.append((i, j))
    return order[::-1]


def _rotated_hook_walk(shape: Skew) -> list[Cell]:
    """Sample a rectangle less a partition, which is a straight shape turned upside down."""
    turned = hook_walk(shape.rotated())
    return [(len(shape.outer) - 1 - i, shape.width - 1 - j) for i, j in reversed(turned)]


def remove_corners(shape: Skew) -> list[Cell]:
    """Remove one corner at a time, with the share of the tableaux that end in it.

    ALGORITHM:

    Removing a corner changes one row of Aitken's matrix ``binomial(top, bottom)``, and its share
    is ``top`` times the new determinant, over the size times the old one. The invariant is that
    ``adjugate`` belongs to the matrix of the shape that remains, so no determinant is found anew.
    """
    if shape.width < len(shape.outer):
        return [(i, j) for j, i in remove_corners(shape.conjugate())]
    tops, bottoms = row_positions(shape.outer), row_positions(shape.inner)

    def row(top: int) -> list:
        tick()
        return [Integer(top).binomial(bottom) for bottom in bottoms]

    adjugate, shortened = Adjugate([row(top) for top in tops]), [row(top - 1) for top in tops]
    order = []
    for size in in_steps(range(shape.size, 0, -1), shape.size, "this exact sample", int):
        corners = [i for i in adjugate.cofactors if tops[i] - 1 not in tops[i + 1 : i + 2]]
        shares = (tops[i] * adjugate.with_row(i, shortened[i]) for i in corners)
        i = corners[choose(shares, size * adjugate.determinant)]
        adjugate.replace(i, shortened[i])
        tops[i] -= 1
        shortened[i] = row(tops[i] - 1)
        order.append((i, tops[i] - len(tops) + 1 + i))
        if tops[i] == bottoms[i]:
            adjugate.retire(i)
    return order[::-1]
