"""Partition functions by transfer matrices, one vertex at a time.

A state records which lines carry a path where they cross the current cut. The cut starts on the
south-east border, where the boundary string fixes the state, and moves north-west.

EXAMPLES::

    sage: from sage_hook.arithmetic.points import Point
    sage: from sage_hook.six_vertex.transfer import partition_function
    sage: from sage_hook.six_vertex.weights import VERTICES
    sage: from sage_hook.young.shapes import Skew
    sage: partition_function(Point(ZZ), Skew.of((3, 3, 3)), lambda i, j: dict.fromkeys(VERTICES, 1))
    7
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from sage_hook._support.types import Value
from sage_hook.arithmetic.points import Point
from sage_hook.paths.walks import Walks
from sage_hook.six_vertex.weights import Table
from sage_hook.young.border import column_positions, row_positions
from sage_hook.young.shapes import Parts, Skew, cells


def with_bit(bits: int, place: int, value: int) -> int:
    """Return ``bits`` with the bit at ``place`` set to ``value``, which is 0 or 1."""
    return bits & ~(1 << place) | value << place


def as_bits(positions: Sequence[int]) -> int:
    """Return the integer that has its bits at these positions."""
    return sum(1 << k for k in positions)


class Crossing(NamedTuple):
    """Two lines that meet. The bottom edge is known, and the right one unless ``from_left``."""

    vertical: int
    horizontal: int
    weights: Table
    from_left: bool = False


def contract(point: Point, crossings: Sequence[Crossing], start: int, end: int = 0) -> Value:
    """Sum the product of the weights of ``crossings`` over all states of the edges between them.

    The bits of ``start`` and of ``end`` say which lines carry a path before and after.

    ALGORITHM:

    A state is the number of crossings that are done, with one bit for each line. A line that has
    had its last crossing must agree with ``end``, so states that cannot finish are dropped at once.
    """
    last = {line: k for k, c in enumerate(crossings) for line in (c.vertical, c.horizontal)}

    def arcs(state: tuple[int, int]) -> Iterator[tuple[tuple[int, int], Value]]:
        k, bits = state
        vertical, horizontal, weights, from_left = crossings[k]
        finished = as_bits([line for line in (vertical, horizontal) if last[line] == k])
        known_edges = bits >> vertical & 1, bits >> horizontal & 1
        for (bottom, left, top, right), weight in weights.items():
            known, new = (left, right) if from_left else (right, left)
            if (bottom, known) == known_edges:
                after = with_bit(with_bit(bits, vertical, top), horizontal, new)
                if after & finished == end & finished:
                    yield (k + 1, after), None if weight is point.one else weight

    return Walks(point, (0, start), arcs, lambda s: s[0], lambda s: s[0] == len(crossings)).total()


def crossings_in(
    outer: Parts, region: Skew, weights: Callable[[int, int], Table]
) -> list[Crossing]:
    """Return the crossings in the cells of a ``region`` of ``outer``, from the south-east."""
    rows, columns = row_positions(outer), column_positions(outer)
    return [Crossing(columns[j], rows[i], weights(i, j)) for i, j in cells(*region)][::-1]


def contract_from_border(point: Point, crossings: Sequence[Crossing], shape: Skew) -> Value:
    """Contract the ``crossings``, starting from the boundary string of the shape."""
    boundary = as_bits(row_positions(shape.outer)) ^ as_bits(row_positions(shape.inner))
    return contract(point, crossings, boundary)


def partition_function(point: Point, shape: Skew, weights: Callable[[int, int], Table]) -> Value:
    """Return the partition function on the outer shape, with the boundary string of the inner."""
    crossings = crossings_in(shape.outer, Skew.of(shape.outer), weights)
    return contract_from_border(point, crossings, shape)
