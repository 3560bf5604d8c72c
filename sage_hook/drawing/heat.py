"""Heat maps of tableaux and of other numbers in cells."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import groupby
from math import inf
from reprlib import repr as short_repr

from sage.rings.integer_ring import ZZ

from sage_hook._support.arguments import read_integer, read_real
from sage_hook._support.limits import metered, ticking
from sage_hook._support.types import Given, IntegerLike
from sage_hook.drawing import figures, palette
from sage_hook.drawing.marks import XY, Mark, bounds, labels, lines, polygons
from sage_hook.drawing.picture import Picture
from sage_hook.drawing.styles import read_by_cell
from sage_hook.young.shapes import Cell

SHADES = 48


def _shaded(shares: Mapping[Cell, float], stops: Sequence[str], width: float) -> list[Mark]:
    """Colour cells by numbers from 0 to 1. Neighbours in a row with one shade share a polygon."""
    groups: dict[int, list[list[XY]]] = {}
    shades = sorted((i, j, round(SHADES * share)) for (i, j), share in ticking(shares.items()))
    # Along a run of neighbours, the column less the position in the list stays the same.
    placed = ((i, j - k, shade, j) for k, (i, j, shade) in enumerate(shades))
    for (i, _, shade), run in ticking(groupby(placed, lambda cell: cell[:3])):
        columns = [j for *_, j in run]
        start, end = columns[0], columns[-1] + 1
        groups.setdefault(shade, []).append(
            [(start, -i), (end, -i), (end, -i - 1), (start, -i - 1)]
        )
    colors = {k: palette.ramp(k / SHADES, stops) for k in sorted(groups)}
    return [polygons(groups[k], c, c, width / 2) for k, c in colors.items()]


def _level_curves(bands: Mapping[Cell, int], width: float) -> Mark:
    """Draw the edges between cells of different bands, and the outline."""
    edges = []
    for (i, j), band in ticking(bands.items()):
        if bands.get((i, j + 1)) != band:
            edges.append([(j + 1, -i), (j + 1, -i - 1)])
        if bands.get((i + 1, j)) != band:
            edges.append([(j, -i - 1), (j + 1, -i - 1)])
        if (i, j - 1) not in bands:
            edges.append([(j, -i - 1), (j, -i)])
        if (i - 1, j) not in bands:
            edges.append([(j + 1, -i), (j, -i)])
    return lines(edges, palette.INK, width)


def _ticks(low: float, high: float, whole: bool) -> dict[float, str]:
    """Return the labels of the colour bar, by their heights from 0 to 1."""
    if whole:
        return {(k - low) / (high - low or 1): str(k) for k in (low, (low + high) // 2, high)}
    values = {t: low + t * (high - low) for t in (0, 0.5, 1)}
    for digits in range(4, 18):  # as few as put each label within 1% of the bar from its place
        texts = {t: f"{value:.{digits}g}" for t, value in values.items()}
        if all(abs(float(texts[t]) - values[t]) <= (high - low or inf) / 100 for t in values):
            break
    return texts


def color_bar(
    beside: Sequence[Mark], ticks: Mapping[float, str], stops: Sequence[str]
) -> list[Mark]:
    """Draw the scale to the right of a picture."""
    left, bottom, right, top = bounds(beside)
    unit = max(right - left, top - bottom, 3) / 20
    height = max(top - bottom, 6 * unit)
    x, y = right + unit, (top + bottom - height) / 2

    def box(start: float, end: float) -> list[XY]:
        y0, y1 = y + start * height, y + end * height
        return [(x, y0), (x + unit, y0), (x + unit, y1), (x, y1)]

    shades = [
        polygons([box(k / SHADES, 1)], palette.ramp(k / (SHADES - 1), stops)) for k in range(SHADES)
    ]
    middle = x + unit * (1.4 + 0.32 * max(map(len, ticks.values())))
    texts = [((middle, y + t * height), text) for t, text in ticks.items()]
    return [
        *shades,
        lines([2 * box(0, 1)], palette.INK, unit / 18),
        labels(texts, 1.1 * unit, inf),
    ]


def _read_number(value: Given, what: str) -> float:
    """Return a real number as a float, or as a Python integer if it is one."""
    number = read_real(value, what)
    return read_integer(value, what, None) if number.is_integer() and value in ZZ else number


@metered
def heat_map(
    tableau: Given, levels: IntegerLike = 10, *, colors: Given = None, limit: Given = None
) -> Picture:
    r"""
    Return the picture of numbers in cells, coloured from dark to light, with a colour bar.

    INPUT:

    - ``tableau`` -- a tableau, rows of real numbers, or a dictionary from cells to real numbers
    - ``levels`` -- level curves cut the range of the numbers into so many equal parts
    - ``colors`` -- a list of colours to pass through, from the least number to the greatest
    - ``limit`` -- a :class:`LimitShape`, whose level curves are drawn over the picture in red

    EXAMPLES::

        sage: from sage_hook import SkewShape, heat_map
        sage: heat_map(SkewTableau([[None, 1, 3], [2, 4]]), levels=2)
        Picture of a tableau as a heat map
        sage: heat_map(SkewShape("332/21").expected_entries(), colors=["white", "red"])
        Picture of 5 cells as a heat map
    """
    count = read_integer(levels, "levels", 1)
    stops = palette.RAMP if colors is None else palette.read_colors(colors)
    if not (limit is None or hasattr(limit, "_curves_over_")):
        raise TypeError(f"limit must be a LimitShape, not {short_repr(limit)}")
    given = read_by_cell(tableau)
    values = {u: _read_number(value, f"the entry of the cell {u}") for u, value in given.items()}
    are_natural = all(isinstance(value, int) and value >= 0 for value in values.values())
    is_tableau = are_natural and not isinstance(tableau, Mapping)
    subject = f"{'a tableau' if is_tableau else f'{len(values)} cells'} as a heat map"
    if not values:
        return Picture(figures.diagram([]), subject)
    low, high = min(values.values()), max(values.values())
    low = min(low, 1) if is_tableau else low
    span = high - low or 1
    is_whole = is_tableau or (isinstance(low + high, int) and max(-low, high) >= 10**4)
    width = (max(map(max, values)) + 1) / 350
    # A band includes its upper end.
    bands = {u: max(-int((low - value) * count // span), 1) for u, value in values.items()}
    shaded = _shaded({u: (value - low) / span for u, value in values.items()}, stops, width)
    curves = [_level_curves({u: min(b, count) for u, b in bands.items()}, width)]
    if limit is not None:
        curves.append(limit._curves_over_(values, count, 1.5 * width))
    marks = figures.oriented(*shaded, *curves)
    return Picture([*marks, *color_bar(marks, _ticks(low, high, is_whole), stops)], subject)
