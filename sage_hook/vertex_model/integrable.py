"""The weights of the three kinds of crossings in the Yang–Baxter equation.

EXAMPLES::

    sage: from sage_hook.vertex_model.integrable import read_crossings
    sage: y, t = polygens(QQ, "y, t")
    sage: read_crossings("rational").r(y, t)
    Vertex weights (y - t + h, y - t + h, y - t, y - t, h, h)
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from sage.rings.rational_field import QQ

from sage_hook._support.arguments import read_choice, read_list
from sage_hook._support.types import Given, Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import generators, polynomial_ring
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.six_vertex.weights import (
    Table,
    VertexWeights,
    dual_table,
    r_table,
    read_weights,
    table_at,
    w_table,
)
from sage_hook.young.shapes import Parts, cells

Weights = Callable[[Value, Value], VertexWeights]


class Crossings(NamedTuple):
    """The weights of a cell ``(x, y)``, and of the strand ``t`` on a row and on a column."""

    w: Weights
    w_dual: Weights
    r: Weights


def _trigonometric_r(y: Value, t: Value, q: Value) -> VertexWeights:
    return VertexWeights(y - q * t, y - q * t, y - t, q * (y - t), (1 - q) * t, (1 - q) * y)


def _rational_r(y: Value, t: Value, h: Value) -> VertexWeights:
    return VertexWeights(y - t + h, y - t + h, y - t, y - t, h, h)


_NAMED: dict[str, tuple[str, Callable, Callable]] = {
    "trigonometric": ("q", VertexWeights.trigonometric, _trigonometric_r),
    "rational": ("h", VertexWeights.rational, _rational_r),
}


def read_crossings(weights: Given) -> Crossings:
    """Return the weights that a user names, or gives as three functions."""
    if not isinstance(weights, str):
        functions = read_list(weights, "the weights of the three crossings")
        if len(functions) != 3 or not all(
            callable(f) and not isinstance(f, VertexWeights) for f in functions
        ):
            raise TypeError(f"the weights must be a name or three functions, not {weights!r}")
        return Crossings(*functions)
    name, w, r = _NAMED[read_choice(weights, _NAMED, "weights")]

    def with_parameter(formula: Callable, u: Value, v: Value) -> VertexWeights:
        ring = polynomial_ring(QQ, [*u.parent().variable_names(), name])
        return formula(ring(u), ring(v), ring(name))

    return Crossings(*(partial(with_parameter, formula) for formula in (w, w, r)))


class Lines:
    """The five-vertex weights of all crossings, by the names of their lines, such as ``"x1"``."""

    def __init__(self, names: Sequence[str]) -> None:
        self.variables = Substitution(QQ, names)

    def w(self, point: Point, x: str, y: str) -> Table:
        """Return the weights of a cell."""
        return w_table(point[x] - point[y], point.one)

    def w_dual(self, point: Point, x: str) -> Table:
        """Return the weights where the strand crosses a row."""
        return dual_table(point[x] - point["t"], point.one)

    def r(self, point: Point, y: str) -> Table:
        """Return the weights where the strand crosses a column, as in the transfer matrix."""
        return r_table(point[y] - point["t"], point.one)


class GivenLines(Lines):
    """The weights at which two lines cross, from a user's functions, called once with symbols."""

    def __init__(self, names: Sequence[str], outer: Parts, crossings: Crossings) -> None:
        z, rows = generators(polynomial_ring(QQ, names)), names[: len(outer)]
        wanted = [("w", f"x{i + 1}", f"y{j + 1}") for i, j in cells(outer)]
        wanted += [("w_dual", x, "t") for x in rows] + [("r", u, "t") for u in names[:-1]]
        self._given = {
            (kind, u, v): read_weights(getattr(crossings, kind)(z[u], z[v]), f"the value of {kind}")
            for kind, u, v in ticking(wanted)
        }
        values = [value for weights in self._given.values() for value in weights._weights_]
        self.variables = Substitution.for_values([*z.values(), *values], first=names)

    def w(self, point: Point, x: str, y: str) -> Table:
        return table_at(point, self._given["w", x, y])

    def w_dual(self, point: Point, x: str) -> Table:
        return table_at(point, self._given["w_dual", x, "t"])

    def r(self, point: Point, y: str) -> Table:
        return table_at(point, self._given["r", y, "t"])


def read_lines(weights: Given, names: Sequence[str], outer: Parts) -> Lines:
    """Return the weights on a shape whose lines have the ``names`` x1, ..., y1, ..., t."""
    return Lines(names) if weights is None else GivenLines(names, outer, read_crossings(weights))
