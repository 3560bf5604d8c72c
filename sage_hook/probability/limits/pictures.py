"""The marks for a limit surface: its shades, its level curves and its outline."""

from __future__ import annotations

from collections.abc import Iterable

import numpy

from sage_hook._support.limits import ticking
from sage_hook._support.types import Array
from sage_hook.drawing import palette
from sage_hook.drawing.heat import SHADES
from sage_hook.drawing.marks import XY, Mark, lines, polygons
from sage_hook.probability.limits.surfaces import Surface

_POINTS = 150  # on one curve; more would not show


def thinned(curve: Array) -> Array:
    """Return evenly many of the points of a long curve, with both ends."""
    return curve[numpy.linspace(0, len(curve) - 1, min(len(curve), _POINTS)).round().astype(int)]


def on_paper(points: Array) -> list[XY]:
    """Turn points (row, column) into those of a picture in English notation."""
    return [(y, -x) for x, y in points.tolist()]


def _borders(surface: Surface) -> tuple[Array, Array]:
    """Return the inner and the outer border, both from the north-east to the south-west end."""
    rows, left, right = (surface.fine.trapezoids[:, k].ravel() for k in range(3))
    inner, outer = numpy.column_stack([rows, left]), numpy.column_stack([rows, right])
    return numpy.vstack([outer[:1], inner]), numpy.vstack([outer, inner[-1:]])


def _above(surface: Surface, level: float) -> Array:
    """Return the polygon on which the surface exceeds ``level``.

    It runs along the level curve, and along a border on those diagonals that miss the curve.
    """
    (inner, outer), parts = _borders(surface), []
    start = outer[0]
    for curve in [*map(thinned, surface.level_curves(level)), outer[-1:]]:
        low, high = start @ [1, -1], curve[0] @ [1, -1]
        x, y = (numpy.interp((low + high) / 2, outer @ [1, -1], z) for z in outer.T)
        border = inner if surface.entry(x, y) > level else outer
        parts += [border[(low <= border @ [1, -1]) & (border @ [1, -1] <= high)], curve]
        start = curve[-1]
    return numpy.vstack([*parts, outer[::-1]])


def shades(placed: Iterable[tuple[Surface, Array]], scale: float) -> list[Mark]:
    """Paint surfaces, each with its corner at a given point, from dark to light.

    Then outline them.
    """
    placed, marks = list(placed), []
    for k in ticking(range(SHADES + 1)):
        areas = (corner + _above(surface, (k - 0.5) / SHADES) for surface, corner in placed)
        marks.append(polygons((on_paper(scale * area) for area in areas), palette.ramp(k / SHADES)))
    borders = (corner + border for surface, corner in placed for border in _borders(surface))
    return [*marks, lines((on_paper(scale * border) for border in borders), palette.INK, 0.04)]
