"""Partition functions by transfer matrices, one vertex at a time.

A state records which lines carry a path where they cross the current cut. The cut starts on the
south-east border, where the boundary string fixes the state, and moves north-west.

EXAMPLES::

    sage: from sage_hook.vertex_model.transfer import partition_function
    sage: from sage_hook.arithmetic.points import Point
    sage: from sage_hook.young.shapes import Skew
    sage: R.<x1, x2, y1, y2> = ZZ[]
    sage: partition_function(Point(R, R.gens_dict()), Skew((2, 2), (1, 0)))
    x1 + x2 - y1 - y2
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from sage_hook._support.types import Value
from sage_hook.arithmetic.points import Point
from sage_hook.paths.walks import Walks
from sage_hook.vertex_model.weights import Table, dual_table, r_table, w_table
from sage_hook.young.border import border_names, column_positions, row_positions
from sage_hook.young.shapes import Parts, Skew, cells


class Crossing(NamedTuple):
    """Two lines that meet. The bottom edge is known, and the right one unless ``from_left``."""

    vertical: int
    horizontal: int
    weights: Table
    from_left: bool = False


def contract(point: Point, crossings: Sequence[Crossing], start: int, end: int = 0) -> Value:
    """Sum the product of the weights of ``crossings`` over all states of the edges between them.

    The bits of ``start`` and of ``end`` say which lines carry a path before and after.
    """
    last = {line: k for k, c in enumerate(crossings) for line in (c.vertical, c.horizontal)}

    def arcs(state: tuple[int, int]) -> Iterator[tuple[tuple[int, int], Value]]:
        k, bits = state
        vertical, horizontal, weights, from_left = crossings[k]
        done = sum(1 << line for line in (vertical, horizontal) if last[line] == k)
        below, side = bits >> vertical & 1, bits >> horizontal & 1
        for (i1, j1, i2, j2), weight in weights.items():
            known, new = (j1, j2) if from_left else (j2, j1)
            after = bits ^ (below ^ i2) << vertical ^ (side ^ new) << horizontal
            if (i1, known) == (below, side) and not (after ^ end) & done:
                yield (k + 1, after), None if weight is point.one else weight

    return Walks(point, (0, start), arcs, lambda s: s[0], lambda s: s[0] == len(crossings)).total()


def spectral(point: Point, outer: Parts) -> list:
    """Return the parameter of each line. A line is numbered by where it meets the border."""
    return [point[name] for name in border_names(outer)]


def _bits(positions: Sequence[int]) -> int:
    return sum(1 << k for k in positions)


def _inside(outer: Parts, region: Skew, weights: Callable[[int, int], Table]) -> list[Crossing]:
    """Return the crossings in the cells of a ``region`` of ``outer``, from the south-east."""
    rows, columns = row_positions(outer), column_positions(outer)
    return [Crossing(columns[j], rows[i], weights(i, j)) for i, j in cells(*region)][::-1]


def five_vertex_weights(point: Point, outer: Parts) -> Callable[[int, int], Table]:
    """Return the weights ``w_{x_i - y_j}`` of the cells."""
    return lambda i, j: w_table(point[f"x{i + 1}"] - point[f"y{j + 1}"], point.one)


def partition_function(
    point: Point, shape: Skew, weights: Callable[[int, int], Table] | None = None
) -> Value:
    """Return the partition function on the outer shape, with the boundary string of the inner."""
    outer = shape.outer
    crossings = _inside(outer, Skew.of(outer), weights or five_vertex_weights(point, outer))
    return _contract_from_border(point, crossings, shape)


def _contract_from_border(point: Point, crossings: Sequence[Crossing], shape: Skew) -> Value:
    """Contract the ``crossings``, starting from the boundary string of the shape."""
    boundary = _bits(row_positions(shape.outer)) ^ _bits(row_positions(shape.inner))
    return contract(point, crossings, boundary)


def strand_partition_function(point: Point, shape: Skew, kappa: Parts) -> Value:
    """Return the partition function with the extra strand along the border of ``kappa``."""
    outer, strand = shape.outer, len(shape.outer) + shape.width
    u = [value - point["t"] for value in spectral(point, outer)]
    rows = dict(zip(row_positions(kappa), row_positions(outer)))
    columns = iter(column_positions(outer))
    along = []
    for k in range(strand):
        if k in rows:
            along.append(Crossing(strand, rows[k], dual_table(u[rows[k]], point.one)))
        else:
            column = next(columns)
            along.append(Crossing(column, strand, r_table(u[column], point.one), from_left=True))
    weights = five_vertex_weights(point, outer)
    crossings = (
        _inside(outer, Skew(outer, kappa), weights)
        + along
        + _inside(outer, Skew.of(kappa), weights)
    )
    return _contract_from_border(point, crossings, shape)


def one_row(point: Point, outer: Parts, mu: Parts, nu: Parts) -> Value:
    """Return ``R(mu, nu)``: a row of ``r`` weights, with ``X(mu)`` below and ``X(nu)`` above."""
    u = [value - point["t"] for value in spectral(point, outer)]
    row = [Crossing(k, len(u), r_table(z, point.one), from_left=True) for k, z in enumerate(u)]
    return contract(point, row, _bits(row_positions(mu)), _bits(row_positions(nu)))
