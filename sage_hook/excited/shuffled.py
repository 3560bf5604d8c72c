"""Measures on the excited diagrams of large shapes, in floating point, by domino shuffling.

The block of a cell holds the weights of the five-vertex model: ``w`` for an empty vertex, which is
a cell of the diagram, and ``z = 0`` for two paths that meet. Zeros along the border of the outer
shape make the paths enter and leave where they should.

EXAMPLES::

    sage: from sage_hook.excited.shuffled import ShuffledMeasure, hook_table
    sage: from sage_hook.young.shapes import Skew
    sage: import numpy
    sage: measure = ShuffledMeasure(Skew((2, 2), (1, 0)), lambda: numpy.log(hook_table((2, 2))))
    sage: round(measure.probabilities[0, 0], 9)  # its hook is 3, and that of the other diagram 1
    0.75
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from hashlib import sha256

import numpy
from sage.rings.integer import Integer
from sage.rings.real_mpfr import RR

from sage_hook._support import costs
from sage_hook._support.recent import Recent
from sage_hook._support.types import Array, Value, WeightsLike
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.values import positive_real
from sage_hook.enumeration.lattices import Entries
from sage_hook.excited.boards import read_weight
from sage_hook.excited.measures import Measure
from sage_hook.paths.shuffling import Diamond, Shuffle
from sage_hook.young.border import column_positions, row_positions
from sage_hook.young.shapes import Cell, Parts, Skew, cells, conjugate, pad

_KEPT_BYTES = 2 * 10**8  # of older reductions; the latest is always kept
_kept: Recent[Shuffle] = Recent(_KEPT_BYTES, lambda shuffle: shuffle.bytes + 10**6)


def diamond(shape: Skew) -> Diamond:
    """Return the Aztec diamond that holds the shape and the zeros along its border."""
    leaving = set(row_positions(shape.outer)) - set(row_positions(shape.inner))
    order = len(shape.outer) + shape.width - len(leaving)
    rows, columns = min(order, len(shape.outer) + 1), min(order, shape.width + 1)
    return Diamond(order, rows, columns, closed=max(0, shape.outer.count(order) - 1))


def shuffling_seconds(shape: Skew) -> float:
    """Estimate the time for the first shuffled sample of an excited diagram of this shape."""
    around = diamond(shape)
    calls = 50 * around.order
    return costs.times(around.blocks, costs.SHUFFLE) + costs.times(calls, costs.ARRAY_CALL)


def hook_table(parts: Parts) -> Array:
    """Return the hook lengths of a partition as a rectangular array, with 1 outside it."""
    return numpy.subtract.outer(row_positions(parts), column_positions(parts)).clip(1)


def _logarithm(value: Value, what: str) -> float:
    if type(value) in (int, float) and 0 < value < math.inf:
        return math.log(value)
    if type(value) is Integer and value > 0:
        return math.log(int(value))
    return float(RR(positive_real(value, what)).log())


def logarithms(shape: Skew, weights: WeightsLike, reachable: Callable[[], list[Cell]]) -> Array:
    """Return the logarithms of the weights. Only the ``reachable`` cells need to have one."""
    size = len(shape.outer), shape.width
    if weights is None:
        return numpy.zeros(size)
    if isinstance(weights, str):
        return numpy.log(hook_table(shape.outer))
    if isinstance(weights, numpy.ndarray) and weights.dtype.kind in "fiu" and weights.ndim == 2:
        part = numpy.asarray(weights)[: size[0], : size[1]]
        if part.shape == size and ((part > 0) & numpy.isfinite(part)).all():
            return numpy.log(part.astype(numpy.promote_types(part.dtype, float))).astype(float)
    logs, logarithm = numpy.zeros(size), read_weight(weights, _logarithm)
    for i, j in ticking(reachable()):
        logs[i, j] = logarithm(i, j)
    return logs


def shuffle_of(shape: Skew, around: Diamond, blocks: Sequence[Array | float]) -> Shuffle:
    """Return the shuffling in which the cells have ``blocks``: the logarithms of w, x, y and z."""
    inner, size = set(row_positions(shape.inner)), (len(shape.outer), shape.width)
    edges = numpy.zeros((2 * around.rows, 2 * around.columns))
    is_cell = numpy.greater.outer(shape.outer, range(shape.width))
    for (a, b), logs in zip(((0, 0), (0, 1), (1, 0), (1, 1)), blocks):
        edges[a : 2 * size[0] : 2, b : 2 * size[1] : 2] = numpy.where(is_cell, logs, 0)
    forbidden = numpy.zeros(numpy.add(edges.shape, 1), bool)
    for i, (part, k) in enumerate(zip(shape.outer, row_positions(shape.outer))):
        forbidden[2 * i : 2 * i + 2, 2 * part - 1 if k in inner else 2 * part] = True
    for j, (height, k) in enumerate(zip(conjugate(shape.outer), column_positions(shape.outer))):
        forbidden[2 * height if k in inner else 2 * height - 1, 2 * j : 2 * j + 2] = True
    zeros = numpy.isneginf(edges)
    edges[zeros] = 0
    return Shuffle(around, edges, forbidden[:-1, :-1] | zeros)


def _shuffle(shape: Skew, logs: Array) -> Shuffle:
    """Return the shuffling of excited diagrams whose cells have the weights ``exp(logs)``."""
    return shuffle_of(
        shape, diamond(shape), (logs[: len(shape.outer), : shape.width], 0, 0, -math.inf)
    )


class ShuffledMeasure(Measure):
    """The measure in which the cells have the weights ``exp(logs())``."""

    def __init__(self, shape: Skew, logs: Callable[[], Array]) -> None:
        diamond(shape).require_room()
        table = logs()
        key = shape, sha256(numpy.ascontiguousarray(table).data).digest()
        self._shape, self._shuffle = shape, _kept.made(key, lambda: _shuffle(shape, table))

    def entries(self) -> Entries:
        """Return the flagged tableau of a random diagram. A diagonal keeps its cells in order."""
        rows, columns = self._inside(self._shape.outer, self._shuffle.sample()[0])
        i, j = self._inside(self._shape.inner, True)
        entries = numpy.empty(len(i), int)
        entries[numpy.lexsort((i, j - i))] = rows[numpy.lexsort((rows, columns - rows))] + 1
        return tuple(entries.tolist())

    def _inside(self, parts: tuple[int, ...], chosen: Array | bool) -> tuple[Array, ...]:
        """Return the rows and the columns of the chosen cells of a partition, row by row."""
        _, rows, columns, _ = diamond(self._shape)
        return numpy.nonzero(chosen & numpy.greater.outer(pad(parts, rows), range(columns)))

    @cached_property
    def probabilities(self) -> dict[Cell, float]:
        """The chance that each cell of the outer shape is in the diagram."""
        chances = self._shuffle.probabilities()[0].tolist()
        return {(i, j): chances[i][j] for i, j in cells(self._shape.outer)}
