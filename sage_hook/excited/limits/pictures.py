"""The marks for the limit shape of excited diagrams: its densities and its frozen boundary."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from math import inf

import numpy

from sage_hook._support.types import Array
from sage_hook._support.work_limit import ticking
from sage_hook.drawing import figures, palette
from sage_hook.drawing.marks import XY, Mark, as_formula, bounds, labels, lines, placed, polygons
from sage_hook.excited.limits.mean_tiling import MeanTiling

Place = Callable[[Array], list[XY]]  # it puts points (row, column) on paper

_PIXELS = 130  # across a picture
_SHADES = 20  # of each lozenge's colour
_COLORS = palette.PALE, palette.BLUE, palette.SKY  # as in a large tiling
_LOZENGES = {  # each with its colour, and its corners as (row, column, height)
    "excited cells": (palette.SKY, [(0, 0, 0), (0, 1, 0), (1, 1, 0), (1, 0, 0)]),
    "left faces": (palette.PALE, [(0, 0, 0), (0, 1, 0), (0, 1, 1), (0, 0, 1)]),
    "right faces": (palette.BLUE, [(0, 0, 0), (1, 0, 0), (1, 0, 1), (0, 0, 1)]),
}


def strokes(curves: Iterable[tuple[Array, Array]], place: Place, width: float) -> Mark:
    """Draw curves, each given with whether its points are settled. The other parts are dotted."""
    pieces = []
    for curve, is_settled in curves:
        is_drawn = is_settled | (numpy.arange(len(curve)) % 10 < 2)
        for drawn, run in groupby(range(len(curve)), is_drawn.__getitem__):
            if drawn and len(numbers := list(run)) > 1:
                pieces.append(place(curve[numbers]))
    return lines(pieces, palette.VERMILION, width)


def shades(tiling: MeanTiling, place: Place, width: float) -> list[Mark]:
    """Mix the colours of the three lozenges by their densities.

    Each pixel is two triangles, since the densities jump along diagonals as well as along rows and
    columns. Triangle number ``m`` of a row begins at ``m // 2`` above and ``(m + 1) // 2`` below.
    """
    runs: dict[tuple, list] = {}
    rows, step = len(tiling.is_cell), max(tiling.is_cell.shape) // _PIXELS + 1
    for top in ticking(range(0, rows, step)):
        bottom, end, last = min(top + step, rows), int(tiling.is_cell[top].sum()), 0
        halves = [table[top, :end:step] for table in (tiling.lower_table, tiling.table)]
        shares = (_SHADES * numpy.stack(halves, axis=1).reshape(-1, 3)).round().astype(int)
        for shade, run in groupby(map(tuple, shares.tolist())):
            first, last = last, last + len(list(run))
            above = [(top, min(m // 2 * step, end)) for m in (first, last)]
            below = [(bottom, min((m + 1) // 2 * step, end)) for m in (last, first)]
            runs.setdefault(shade, []).append(place(numpy.array(above + below) / tiling.k))
    colors = (palette.mixed(_COLORS, shade) for shade in runs)
    return [polygons(some, color, color, width) for some, color in zip(runs.values(), colors)]


def legend(beside: Sequence[Mark], unit: float) -> list[Mark]:
    """Draw the three lozenges with their colours and names, and the frozen boundary."""
    _, bottom, right, top = bounds(beside)
    x, y, size = right + unit, (top + bottom) / 2 + 1.8 * unit, 0.45 * unit
    marks = []
    for k, (color, corners) in enumerate(_LOZENGES.values()):
        lozenge = [polygons([figures.projected(corners)], color, palette.INK, 0.05)]
        marks += placed(lozenge, (x, y - 1.2 * k * unit), 0.55 * unit)
    level = y - 3.6 * unit
    marks.append(lines([[(x - size, level), (x + size, level)]], palette.VERMILION, 0.07 * unit))
    for k, name in enumerate([*_LOZENGES, "frozen boundary"]):
        text = [labels([((0, 0), as_formula(name))], size, inf)]
        marks += placed(text, (x + 0.6 * unit + bounds(text).right, y - 1.2 * k * unit))
    return marks
