r"""Large random standard tableaux in floating point, by pushing and blocking.

For increasing ``t``, a tableau comes with a chance proportional to its term in MHLF, which is
uniform at ``t_k = k``. The method joins the Okounkov–Olshanski formula with the dynamics of Borodin
and Ferrari [BF14]_ on Gelfand–Tsetlin patterns.

A pattern has the levels ``k = 1, ..., n``. The level ``k`` is a partition with ``k`` rows that
grows until it equals the last ``k`` rows of the outer shape. Each row has a clock. It is blocked by
the row above it in the level ``k - 1``, and pushed by the same row of that level. The pattern
starts as a random term of MOOF, so its level ``n`` grows from the inner to the outer shape.
Levels, rows and columns count from 1 here, as in the formulas.

EXAMPLES::

    sage: from sage_hook.probability.sampling.pushing import by_pushing
    sage: from sage_hook.young.shapes import Skew
    sage: sorted({tuple(by_pushing(Skew((2, 2), (1, 0)))) for _ in range(30)})
    [((0, 1), (1, 0), (1, 1)), ((1, 0), (0, 1), (1, 1))]
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy

from sage_hook._support import costs
from sage_hook._support.types import Array
from sage_hook._support.work_limit import in_steps, require_memory
from sage_hook.excited.shuffled import ShuffledMeasure, shuffling_seconds
from sage_hook.paths.shuffling import generator
from sage_hook.young.border import row_positions
from sage_hook.young.shapes import Cell, Skew


def _rectangle(shape: Skew) -> Skew:
    """Return a shape whose excited diagrams are the tableaux of the inner shape, up to ``n``.

    It has a spare column, with which it is as wide as its Aztec diamond and quicker to shuffle.
    """
    n = len(shape.outer)
    return Skew((shape.inner[0] + n,) * n, shape.inner)


def _start(shape: Skew, x: Array, t: Array) -> Array:
    """Return the length ``[k, i]`` of each row of each level, in a random term of MOOF.

    The entry ``k`` in a cell of content ``c`` weighs ``x[k] - t[k + c]``, if that is positive.
    """
    n, rectangle = len(shape.outer), _rectangle(shape)
    lengths = numpy.zeros((n + 1, n + 1), "int32")
    if not shape.inner[0]:
        return lengths

    def logs() -> Array:
        with numpy.errstate(divide="ignore"):
            return numpy.log(numpy.subtract.outer(x[1:], t[1 : rectangle.width + 1]).clip(0))

    entries = ShuffledMeasure(rectangle, logs).entries()
    numpy.add.at(lengths, (numpy.array(entries), numpy.repeat(range(1, n + 1), shape.inner)), 1)
    return lengths.cumsum(axis=0, dtype="int32")


def arrival_times(shape: Skew, t: Array) -> Array:
    """Return the time at which each cell joins the level ``n``, row by row, for ``t_1, t_2, ...``.

    ALGORITHM:

    The cell ``(i, j)`` joins the level ``k``, with a standard exponential ``E``, at the time::

        T_k(i, j) = min(T_(k-1)(i, j), max(T_k(i, j-1), T_(k-1)(i-1, j)) + E/(x_k - t_(k+j-i)))

    All cells with the same ``front = k + j`` depend on the previous front only. The invariant is
    that ``times`` holds, for each row of each level, the time of its cell on the last front: 0 if
    that was there at the start, and infinity if it never comes.
    """
    n, exponential = len(shape.outer), generator().standard_exponential
    require_memory(n * (60 * n + 8 * shape.width), "pushing on this shape")
    x, t = numpy.append(0, t[row_positions(shape.outer)[::-1]]), numpy.append(0, t)
    # The row i of the level k is at the place k(k + 3)/2 + i, between the rows 0 and k + 1.
    k, i = numpy.tril_indices(n + 1, 1, n + 2)
    first = k + _start(shape, x, t)[k, i.clip(0, k)]  # the front of the last cell at the start
    last = k + numpy.array([0, *shape.outer, 0])[n - k + i]  # and at the end
    last[(i == 0) | (i > k)] = -1
    first, last = (a.astype(numpy.min_scalar_type(-2 * n - shape.width)) for a in (first, last))
    finished = numpy.argsort(last, kind="stable")  # the rows, by their last fronts
    starts = numpy.searchsorted(last[finished], range(n + shape.width + 1))
    below = numpy.arange(len(k)) - k - 1  # the same row of the level k - 1
    times, variable = numpy.where(i > k, numpy.inf, 0), x[k]
    top = len(k) - n - 1  # the place of the first row of the level n
    arrivals = numpy.zeros((n, shape.width))
    fronts = range(2, n + shape.width + 1)
    for front in in_steps(fronts, len(fronts), "growing the tableau", is_even=False):
        here = numpy.flatnonzero((first < front) & (front <= last))
        pushers = below.take(here)
        time = exponential(len(here))
        time /= variable.take(here) - t[front::-1].take(i.take(here))
        time += numpy.maximum(times.take(here), times.take(pushers - 1))
        times[here] = numpy.minimum(time, times.take(pushers), out=time)
        times[finished[starts[front - 1] : starts[front]]] = numpy.inf
        if front > n:
            arrivals[:, front - n - 1] = times[top:-1]
    return numpy.concatenate([row[m:end] for row, end, m in zip(arrivals, *shape)])


class _Reflection(NamedTuple):
    """The ``image`` of a shape that is first ``rotated``, or not, and then ``transposed``."""

    image: Skew
    rotated: bool
    transposed: bool


def _seconds(shape: Skew) -> float:
    """Estimate the time for :func:`arrival_times`."""
    n = len(shape.outer)
    cells = sum(i * (end - m) for i, (end, m) in enumerate(zip(*shape), 1))  # of all levels
    fronts = n + shape.width
    growth = costs.times(16 * cells + fronts * n * n // 4, costs.ARRAY_ENTRY)
    calls = costs.times(20 * fronts, costs.ARRAY_CALL)
    return shuffling_seconds(_rectangle(shape)) + growth + calls


def _cheapest_reflection(shape: Skew) -> _Reflection:
    """Return that of the four reflections of a shape on which pushing is quickest."""
    found = []
    for rotated, transposed in product((False, True), repeat=2):
        image = shape.rotated() if rotated else shape
        found.append(_Reflection(image.conjugate() if transposed else image, rotated, transposed))
    return min(found, key=lambda choice: _seconds(choice.image))


def pushing_seconds(shape: Skew) -> float:
    """Estimate the time for :func:`by_pushing`."""
    return _seconds(_cheapest_reflection(shape).image)


def by_pushing(shape: Skew) -> Iterator[Cell]:
    """Iterate over the cells of a connected shape by their entries in a uniform tableau."""
    image, rotated, transposed = _cheapest_reflection(shape)
    t = numpy.arange(len(image.outer) + image.width, dtype=float)
    order = numpy.argsort(arrival_times(image, t), kind="stable")
    i = numpy.repeat(range(len(image.outer)), numpy.subtract(*image))[order]
    j = numpy.concatenate([numpy.arange(m, end) for end, m in zip(*image)])[order]
    if transposed:
        i, j = j, i
    if rotated:
        i, j = len(shape.outer) - 1 - i[::-1], shape.width - 1 - j[::-1]
    return zip(i.tolist(), j.tolist())
