"""The partition functions of the five-vertex model, with and without the extra strand.

EXAMPLES::

    sage: from sage_hook.vertex_model.transfer import partition_function
    sage: from sage_hook.arithmetic.points import Point
    sage: from sage_hook.young.shapes import Skew
    sage: R.<x1, x2, y1, y2> = ZZ[]
    sage: partition_function(Point(R, R.gens_dict()), Skew((2, 2), (1, 0)))
    x1 + x2 - y1 - y2
"""

from __future__ import annotations

from collections.abc import Callable

from sage_hook._support.types import Value
from sage_hook.arithmetic.points import Point
from sage_hook.six_vertex import transfer
from sage_hook.six_vertex.transfer import (
    Crossing,
    as_bits,
    contract,
    contract_from_border,
    crossings_in,
)
from sage_hook.six_vertex.weights import VERTICES, Table
from sage_hook.vertex_model.integrable import Lines
from sage_hook.young.border import border_names, column_positions, row_positions
from sage_hook.young.shapes import Parts, Skew

FIVE_VERTICES = Lines(())


def spectral(point: Point, outer: Parts) -> list:
    """Return the parameter of each line. A line is numbered by where it meets the border."""
    return [point[name] for name in border_names(outer)]


def partition_function(
    point: Point, shape: Skew, weights: Callable[[int, int], Table] | None = None
) -> Value:
    """Return the partition function on the outer shape, with the boundary string of the inner."""
    return transfer.partition_function(point, shape, weights or cell_weights(point, FIVE_VERTICES))


def cell_weights(point: Point, lines: Lines) -> Callable[[int, int], Table]:
    """Return the weights of the cells."""
    return lambda i, j: lines.w(point, f"x{i + 1}", f"y{j + 1}")


def strand_partition_function(point: Point, shape: Skew, kappa: Parts, lines: Lines) -> Value:
    """Return the partition function with the extra strand along the border of ``kappa``."""
    outer, names = shape.outer, border_names(shape.outer)
    rows = dict(zip(row_positions(kappa), row_positions(outer)))
    columns, strand = iter(column_positions(outer)), len(names)
    along = []
    for k in range(strand):
        if k in rows:
            along.append(Crossing(strand, rows[k], lines.w_dual(point, names[rows[k]])))
        else:
            column = next(columns)
            along.append(Crossing(column, strand, lines.r(point, names[column]), from_left=True))
    weights = cell_weights(point, lines)
    crossings = (
        crossings_in(outer, Skew(outer, kappa), weights)
        + along
        + crossings_in(outer, Skew.of(kappa), weights)
    )
    return contract_from_border(point, crossings, shape)


def empty_strand(point: Point, outer: Parts, lines: Lines) -> Value:
    """Return the weight of the strand on the north-west side, where it meets no path."""
    crossed = (
        lines.w_dual(point, u) if u[0] == "x" else lines.r(point, u) for u in border_names(outer)
    )
    return point.product(table.get(VERTICES[0], point.zero) for table in crossed)


def one_row(
    point: Point, outer: Parts, mu: Parts, nu: Parts, lines: Lines = FIVE_VERTICES
) -> Value:
    """Return ``R(mu, nu)``: a row of ``r`` weights, with ``X(mu)`` below and ``X(nu)`` above."""
    names = border_names(outer)
    row = [Crossing(k, len(names), lines.r(point, u), from_left=True) for k, u in enumerate(names)]
    return contract(point, row, as_bits(row_positions(mu)), as_bits(row_positions(nu)))
