"""Curves as arrays of points (row, column): tracing them, and putting them on paper.

EXAMPLES::

    sage: import numpy
    sage: from sage_hook.drawing.curves import contours
    sage: contours(numpy.array([[1.0r]]), 0.5r)[0].tolist()
    [[-0.5, 0.0], [0.0, -0.5], [0.5, 0.0], [0.0, 0.5], [-0.5, 0.0]]
"""

from __future__ import annotations

from math import floor

import numpy

from sage_hook._support.types import Array
from sage_hook._support.work_limit import ticking
from sage_hook.drawing.marks import XY

_POINTS = 150  # on one curve; more would not show


def thinned(curve: Array) -> Array:
    """Return evenly many of the points of a long curve, with both ends."""
    return curve[numpy.linspace(0, len(curve) - 1, min(len(curve), _POINTS)).round().astype(int)]


def on_paper(points: Array) -> list[XY]:
    """Turn points (row, column) into those of a picture in English notation."""
    return [(y, -x) for x, y in points.tolist()]


def contours(values: Array, level: float) -> list[Array]:
    """Return the closed curves around the entries above a positive ``level``.

    The entry ``values[i, j]`` stands at the point ``(i, j)``, with zeros all around the array.
    """
    from contourpy import contour_generator  # it comes with matplotlib

    tracer = contour_generator(z=numpy.pad(values, 1), line_type="Separate")
    lines = ticking(map(numpy.asarray, tracer.lines(level)))
    curves = [_from_its_top(line[:, ::-1] - 1) for line in lines]
    return sorted(curves, key=lambda curve: _reading_order(curve[0]))


def _reading_order(point: Array) -> tuple[bool, int, float]:
    """Return a key by which the first crossing of a column, row by row, comes first."""
    row, column = point.tolist()
    return not column.is_integer(), floor(row), column


def _from_its_top(curve: Array) -> Array:
    """Let a closed curve start at its top, so that its points do not depend on the tracer."""
    points = curve[:0:-1]
    start = min(range(len(points)), key=lambda k: _reading_order(points[k]))
    return numpy.concatenate([points[start:], points[: start + 1]])
