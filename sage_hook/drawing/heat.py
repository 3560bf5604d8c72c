"""Heat maps of tableaux and of other numbers in cells."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from math import ceil, floor, inf, log10
from reprlib import repr as short_repr

from sage.rings.integer_ring import ZZ

from sage_hook._support.arguments import is_sequence, read_integer, read_list, read_real
from sage_hook._support.types import Given, IntegerLike
from sage_hook._support.work_limit import metered, ticking
from sage_hook.drawing import figures, palette
from sage_hook.drawing.marks import XY, Box, Mark, bounds, labels, lines, polygons, tags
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


def _edges(bands: Mapping[Cell, int]) -> Iterator[list[XY]]:
    """Yield the outline, and the edges between cells of different bands."""
    for (i, j), band in ticking(bands.items()):
        if bands.get((i, j + 1)) != band:
            yield [(j + 1, -i), (j + 1, -i - 1)]
        if bands.get((i + 1, j)) != band:
            yield [(j, -i - 1), (j + 1, -i - 1)]
        if (i, j - 1) not in bands:
            yield [(j, -i - 1), (j, -i)]
        if (i - 1, j) not in bands:
            yield [(j + 1, -i), (j, -i)]


def _ticks(low: float, high: float) -> dict[float, str]:
    """Return three to six round numbers for the colour bar, by their heights from 0 to 1."""
    if low == high:
        return {0: f"{low:.15g}"}
    start, span = Fraction(low), Fraction(high) - Fraction(low)
    power = Fraction(10) ** floor(log10(span) - 1)
    step = next(k * power for k in (2, 5, 10, 20) if span <= 5.5 * k * power)
    if isinstance(low + high, int) and span > 1:
        step = max(step, Fraction(1))
    last = floor((start + span) / step + Fraction(1, 10**9))  # the float 0.6 is below 3/5
    values = (k * step for k in range(ceil(start / step), last + 1))
    return {
        float((value - start) / span): f"{float(value):.15g}" if step < 1 else str(value)
        for value in values
    }


def color_bar(
    beside: Sequence[Mark],
    ticks: Mapping[float, str],
    stops: Sequence[str],
    levels: Iterable[float],
) -> list[Mark]:
    """Draw the scale to the right of a picture, with a line across it at each of the ``levels``."""
    left, bottom, right, top = bounds(beside)
    unit = max(right - left, top - bottom, 3) / 20
    height = max(top - bottom, 8 * unit)
    x, y = right + unit, (top + bottom - height) / 2

    def box(start: float) -> list[XY]:
        return Box(x, y + start * height, x + unit, y + height).corners()

    shades = [
        polygons([box(k / SHADES)], palette.ramp(k / (SHADES - 1), stops)) for k in range(SHADES)
    ]
    strokes = [[(x + unit, y + t * height), (x + 1.3 * unit, y + t * height)] for t in ticks]
    strokes += ([(x, y + t * height), (x + unit, y + t * height)] for t in levels)
    texts = [((x + unit * (1.6 + 0.28 * len(s)), y + t * height), s) for t, s in ticks.items()]
    return [
        *shades,
        lines([2 * box(0), *strokes], palette.INK, unit / 18),
        labels(texts, 0.95 * unit, inf),
    ]


def level_tags(curves: Iterable[tuple[Sequence[XY], str]], extent: float) -> list[Mark]:
    """Write its value on each curve, which is given by some points in English notation."""
    wanted = []
    for k, (points, text) in enumerate(curves):
        if len(points):  # neighbours go to different places along their curves
            first, last = min(map(sum, points)), max(map(sum, points))
            diagonal = first + (last - first) * (0.42, 0.58)[k % 2]
            wanted.append((min(points, key=lambda xy: abs(sum(xy) - diagonal)), text))
    (turned,) = figures.oriented(labels(wanted))
    return tags(((xy, text) for (xy,), text in zip(turned.figures, turned.texts)), extent / 28)


def read_levels(levels: Given) -> list[Fraction]:
    """Return the shares of the range at which level curves are drawn."""
    if not is_sequence(levels):
        count = read_integer(levels, "levels", 1)
        return [Fraction(k, count) for k in ticking(range(1, count))]
    shares = sorted({read_real(level, "a level") for level in read_list(levels, "the levels")})
    for share in shares:
        if not 0 < share < 1:
            raise ValueError(f"a level is a share of the range, between 0 and 1, not {share:g}")
    return [Fraction(share).limit_denominator(10**9) for share in shares]


def _read_number(value: Given, what: str) -> float:
    """Return a real number as a float, or as a Python integer if it is one."""
    number = read_real(value, what)
    return read_integer(value, what, None) if number.is_integer() and value in ZZ else number


@metered
def heat_map(
    tableau: Given,
    levels: IntegerLike | Sequence[float] = 10,
    *,
    colors: Given = None,
    limit: Given = None,
) -> Picture:
    r"""
    Return the picture of numbers in cells, coloured from dark to light, with a colour bar.

    The lines across the bar are the levels of the curves.

    INPUT:

    - ``tableau`` -- a tableau, rows of real numbers, or a dictionary from cells to real numbers
    - ``levels`` -- level curves cut the range of the numbers into so many equal parts; or a
      list of their places in that range, such as ``[0.1, 0.9]``
    - ``colors`` -- a list of colours to pass through, from the least number to the greatest
    - ``limit`` -- a :class:`LimitShape`, whose level curves are drawn over the picture in red

    EXAMPLES::

        sage: from sage_hook import SkewShape, heat_map
        sage: heat_map(SkewTableau([[None, 1, 3], [2, 4]]), levels=2)
        Picture of a tableau as a heat map
        sage: heat_map(SkewShape("332/21").expected_entries(), colors=["white", "red"])
        Picture of 5 cells as a heat map
    """
    shares = read_levels(levels)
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
    extent = max(map(max, values)) + 1
    cuts = [Fraction(low) + share * Fraction(span) for share in shares]
    # A band includes its upper end. Integers are compared exactly, and floats as floats.
    ends = [floor(cut) if are_natural else float(cut) for cut in cuts]
    edges = _edges({u: bisect_left(ends, value) for u, value in values.items()})
    drawn = _shaded({u: (value - low) / span for u, value in values.items()}, stops, extent / 350)
    drawn.append(lines(edges, palette.INK, extent / 350))
    if limit is not None:
        drawn.append(limit._curves_over_(values, list(map(float, shares)), extent / 230))
    marks = figures.oriented(*drawn)
    bar = color_bar(marks, _ticks(low, high), stops, map(float, shares))
    return Picture([*marks, *bar], subject)
