"""Six-vertex configurations as heights.

The height of a cell is the number of paths north-west of its south-east corner. Heights grow by 0
or 1 at each step right or down. On the *rim*, which is the last cell of each diagonal, the height
is the number of cells of the skew shape on that diagonal.

EXAMPLES::

    sage: from sage_hook.six_vertex.heights import Heights
    sage: from sage_hook.young.shapes import Skew
    sage: list(Heights(Skew((2r, 2r), (0r, 0r))))
    [((0, 1), (1, 2)), ((1, 1), (1, 2))]
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise

import numpy
from sage.rings.rational_field import QQ

from sage_hook._support import costs
from sage_hook._support.types import Array, Value
from sage_hook._support.work_limit import require_memory, tick, ticking
from sage_hook.arithmetic.points import Point
from sage_hook.paths.walks import Walks
from sage_hook.six_vertex.transfer import with_bit
from sage_hook.six_vertex.weights import VERTICES
from sage_hook.young.shapes import Cell, Skew, cells

Rows = tuple[tuple[int, ...], ...]
# The number of cells that are done, the columns with a path below them as bits, and the last
# vertex by its place in VERTICES.
State = tuple[int, int, int]

A1, A2, B1, B2, C1, C2 = range(6)
_KIND = numpy.zeros((2, 2, 2, 2), "int8")
_KIND[tuple(zip(*VERTICES))] = range(6)


class Heights:
    """The fillings of one shape. Arrays have a row and a column of zeros in front."""

    def __init__(self, shape: Skew) -> None:
        self.shape, self.area = shape, sum(shape.outer)
        rows, columns = len(shape.outer), shape.width
        require_memory(80 * (rows + 1) * (columns + 1), "a configuration of this shape")
        i, j = numpy.indices((rows + 1, columns + 1))
        self.is_cell = (j > 0) & (j <= numpy.array([0, *shape.outer])[:, None])
        is_skew = self.is_cell & (j > numpy.array([0, *shape.inner])[:, None])
        on_diagonal = numpy.bincount((j - i + rows)[is_skew], minlength=rows + columns + 1)
        is_rim = self.is_cell & ~numpy.pad(self.is_cell[1:, 1:], (0, 1))
        rim = on_diagonal[j - i + rows]
        self.low = _least_above(numpy.where(is_rim, rim, 0))
        # With i + j less the heights, which also grow by 0 or 1, the greatest becomes the least.
        self.high = i + j - _least_above(numpy.where(is_rim, i + j - rim, numpy.maximum(i, j)))
        self.low, self.high = self.low * self.is_cell, self.high * self.is_cell
        self.is_free = self.low < self.high

    def rows(self, array: Array) -> Rows:
        """Return the heights of the cells, from an array."""
        return tuple(tuple(array[i, 1 : k + 1].tolist()) for i, k in enumerate(self.shape.outer, 1))

    def array(self, rows: Sequence[Sequence[int]]) -> Array:
        """Return the array with these heights."""
        array = numpy.zeros_like(self.low)
        for i, row in enumerate(rows, 1):
            array[i, 1 : len(row) + 1] = row
        return array

    def from_paths_below(self, has_path: Array) -> Rows:
        """Return the heights, from whether each cell has a path on its lower edge."""
        return self.rows(numpy.pad(has_path.cumsum(axis=1), (1, 0)))

    def kinds(self, rows: Rows) -> list[list[int]]:
        """Return the vertex of each cell, by its place in ``VERTICES``."""
        r = self.array(rows)
        NW, NE, SW, SE = r[:-1, :-1], r[:-1, 1:], r[1:, :-1], r[1:, 1:]
        kinds = _KIND[(SE - SW) & 1, (SW - NW) & 1, (NE - NW) & 1, (SE - NE) & 1]
        return [kinds[i, :part].tolist() for i, part in enumerate(self.shape.outer)]

    @cached_property
    def _bounds(self) -> list[tuple[int, int, int, int]]:
        """Each cell, with its least and its greatest height."""
        require_memory(costs.CELL * self.area, "listing the cells of this shape")
        low, high = self.rows(self.low), self.rows(self.high)
        return [(i, j, low[i][j], high[i][j]) for i, j in ticking(cells(self.shape.outer))]

    def _choices(self, k: int, NE: int, SW: int) -> range:
        """Return the heights that cell number ``k`` can have. None leads to a dead end."""
        _, _, low, high = self._bounds[k]
        return range(max(low, NE, SW), min(high, NE + 1, SW + 1) + 1)

    def _choices_in(self, rows: Sequence[Sequence[int]], k: int) -> range:
        i, j, _, _ = self._bounds[k]
        return self._choices(k, rows[i - 1][j] if i else 0, rows[i][j - 1] if j else 0)

    def fault(self, rows: Rows) -> Cell | None:
        """Return the first cell whose height no configuration has after the earlier ones."""
        places = ticking(enumerate(self._bounds))
        wrong = ((i, j) for k, (i, j, *_) in places if rows[i][j] not in self._choices_in(rows, k))
        return next(wrong, None)

    def __iter__(self) -> Iterator[Rows]:
        """Yield the fillings in lexicographic order, like an odometer."""
        rows = list(map(list, self.rows(self.low)))
        while True:
            tick()
            yield tuple(map(tuple, rows))
            for k in range(self.area - 1, -1, -1):
                i, j, _, _ = self._bounds[k]
                if rows[i][j] < self._choices_in(rows, k)[-1]:
                    rows[i][j] += 1
                    break
            else:
                return
            for m, (i, j, _, _) in enumerate(self._bounds[k + 1 :], k + 1):
                rows[i][j] = self._choices_in(rows, m)[0]

    def _step(self, state: State, height: int | None = None) -> Iterator[State]:
        """Yield the states after one more cell, or only that with a given ``height``."""
        k, bits, last = state
        j = self._bounds[k][1]
        left, top = VERTICES[last][3] if j else 0, bits >> j & 1
        SW = (bits % (1 << j)).bit_count()  # the paths below the earlier cells of this row
        NE = SW - left + top
        for SE in self._choices(k, NE, SW) if height is None else [height]:
            below, right = SE - SW, SE - NE
            yield k + 1, with_bit(bits, j, below), VERTICES.index((below, left, top, right))

    def walks(self, weight: Callable[[int, int, int], Value] | None = None) -> Walks:
        """Return the fillings as walks, in their order. ``weight`` takes a cell and a kind."""

        def arcs(state: State) -> Iterator[tuple[State, Value]]:
            i, j, _, _ = self._bounds[state[0]]
            return (
                (after, weight(i, j, after[2]) if weight else None) for after in self._step(state)
            )

        return Walks(Point(QQ), (0, 0, A1), arcs, lambda s: s[0], lambda s: s[0] == self.area)

    def walk(self, rows: Rows) -> list[State]:
        """Return the walk of a filling."""
        heights = (height for row in rows for height in row)
        return list(accumulate(heights, lambda s, r: next(self._step(s, r)), initial=(0, 0, A1)))

    def from_walk(self, walk: Sequence[State]) -> Rows:
        """Return the filling of a walk."""
        below = [VERTICES[kind][0] for _, _, kind in walk[1:]]
        ends = pairwise(accumulate(self.shape.outer, initial=0))
        return tuple(tuple(accumulate(below[start:end])) for start, end in ends)

    @cached_property
    def transfer_seconds(self) -> float:
        """Estimate the time for a sum over the walks, from the possible rows of heights."""
        states, count = 0.0, min(len(self.shape.outer), 8)
        for i in numpy.linspace(1, len(self.shape.outer), count).round().astype(int):
            ways = numpy.zeros(self.high[i].max() + 2)
            ways[0] = 1
            for j in ticking(range(1, self.shape.outer[i - 1] + 1)):
                ways[1:] = numpy.minimum(ways[1:] + ways[:-1], 1e40)
                ways[: self.low[i, j]] = ways[self.high[i, j] + 1 :] = 0
            states += ways.sum() / count
        return costs.times(states * self.area, 8 * costs.ARC)


def _least_above(floor: Array) -> Array:
    """Return the least array above ``floor`` that grows by 0 or 1 at each step right or down.

    ALGORITHM:

    Along a row, an entry is at least each one to its left, and at least each one to its right less
    their distance. Running maxima give both. The same pass along the columns keeps these bounds.
    """
    for _ in range(2):
        steps = numpy.arange(floor.shape[1])
        from_right = numpy.maximum.accumulate((floor - steps)[:, ::-1], axis=1)[:, ::-1] + steps
        floor = numpy.maximum.accumulate(from_right, axis=1).T
    return floor
