"""The mean excited diagram of one dilation, from the chances of its cells.

The height ``G`` of a lattice point is the mean number of free cells before it on its diagonal. The
three lozenges have the densities ``G_x``, ``G_y`` and ``1 - G_x - G_y``. Where one of those is near
1, the tiling is frozen.

EXAMPLES::

    sage: import numpy
    sage: from sage_hook.excited.limits.mean_tiling import MeanTiling
    sage: from sage_hook.young.shapes import Skew
    sage: tiling = MeanTiling(Skew((2r, 2r), (1r, 0r)), 10r, numpy.zeros((20, 20)))
    sage: round(tiling.height(1.0r, 1.0r), 9)
    0.5
"""

from __future__ import annotations

from functools import cached_property
from math import sqrt

import numpy

from sage_hook._support.types import Array
from sage_hook._support.work_limit import ticking
from sage_hook.drawing.curves import contours
from sage_hook.excited.shuffled import diamond, shuffle_of
from sage_hook.young.shapes import Skew

_EDGE = 0.16  # fitted on hexagons; the power 1/3 beside it is that of the Airy edge
_DISC = 2.72  # the liquid area of the regular hexagon 22/1, which is pi sqrt(3) / 2
_WINDOW = 3  # cells on each side of a point, over which the densities are averaged


def _window(middle: int, stop: int) -> range:
    return range(max(middle - _WINDOW, 0), min(middle + _WINDOW + 1, stop))


class MeanTiling:
    """A shape's ``k``-th dilation, with the weights ``exp(logs)``. Lengths are the shape's."""

    def __init__(self, shape: Skew, k: int, logs: Array) -> None:
        self.k, large = k, shape.dilated(k)
        rows, columns = logs.shape
        shuffle = shuffle_of(large, diamond(large), (logs, 0, 0, -numpy.inf))
        self.is_cell = numpy.greater.outer(large.outer, range(columns))
        rho = shuffle.probabilities()[0, :rows, :columns]
        G = self._G = numpy.zeros((rows + 1, columns + 1))
        for i in ticking(range(rows)):
            G[i + 1, 1:] = G[i, :-1] + 1 - rho[i]
        # These are the densities on the upper right half of each cell, and on the lower left one.
        upper = G[1:, 1:] - G[:-1, 1:], G[:-1, 1:] - G[:-1, :-1], rho
        lower = G[1:, :-1] - G[:-1, :-1], G[1:, 1:] - G[1:, :-1], rho
        self.table, self.lower_table = (numpy.dstack(half).clip(0, 1) for half in (upper, lower))

    def _cell(self, x: float, y: float) -> tuple[int, int]:
        """Return the nearest cell of the dilation."""
        i = min(max(int(x * self.k - 1e-6), 0), len(self.is_cell) - 1)
        return i, min(max(int(y * self.k), 0), int(self.is_cell[i].sum()) - 1)

    def height(self, x: float, y: float) -> float:
        """Return the height at a point. It is linear on both halves of each cell."""
        (i, j), G = self._cell(x, y), self._G
        u, v = x * self.k - i, y * self.k - j
        corner = G[i + 1, j] if u > v else G[i, j + 1]
        return (
            float((1 - max(u, v)) * G[i, j] + abs(u - v) * corner + min(u, v) * G[i + 1, j + 1])
            / self.k
        )

    def densities(self, x: float, y: float) -> Array:
        """Return the mean of the three densities near a point. They oscillate from cell to cell."""
        i, j = self._cell(x, y)
        rows, columns = self.is_cell.shape
        near = numpy.ix_(_window(i, rows), _window(j, columns))
        across = numpy.maximum(_WINDOW + 0.5 - abs(near[0] + 1 / 3 - x * self.k), 0)
        along = numpy.maximum(_WINDOW + 0.5 - abs(near[1] + 2 / 3 - y * self.k), 0)
        shares = across * along * self.is_cell[near]
        return numpy.tensordot(shares, self.table[near]) / shares.sum()

    @cached_property
    def frozen_boundary(self) -> list[Array]:
        """The closed curves around the parts in which no lozenge is almost certain."""
        freedom = (1 - self.table.max(axis=2)) * self.is_cell
        # Fluctuations follow the size of the liquid part, which is about k for the hexagon 22/1.
        size = float(self.k)
        for _ in range(2):
            size = max(sqrt((freedom > _EDGE * size ** (-1 / 3)).sum() / _DISC), 1)
        curves = contours(freedom, _EDGE * size ** (-1 / 3))
        return [(curve + numpy.array([1 / 3, 2 / 3])) / self.k for curve in curves]
