"""The marks for shapes, tableaux, paths, tilings and vertex models."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from math import cos, pi, sin, sqrt

from sage_hook._support.limits import ticking
from sage_hook.drawing import palette
from sage_hook.drawing.marks import XY, Mark, labels, lines, polygons
from sage_hook.drawing.text import is_french
from sage_hook.young.border import column_positions, row_positions
from sage_hook.young.shapes import Cell, Parts, cells, conjugate, pad

Corner = tuple[int, int, int]

_MOST_OUTLINED = 2500  # top faces; the outlines of more would hide the colours


def oriented(*marks: Mark) -> list[Mark]:
    """Turn marks from English notation upside down, if Sage is set to the French one."""
    if not is_french():
        return list(marks)
    return [m._replace(figures=[[(x, -y) for x, y in f] for f in m.figures]) for m in marks]


def center(cell: Cell) -> XY:
    """Return the middle of a cell."""
    return cell[1] + 0.5, -cell[0] - 0.5


def squares(some: Iterable[Cell]) -> list[list[XY]]:
    """Return the corners of cells."""
    return [[(j, -i), (j + 1, -i), (j + 1, -i - 1), (j, -i - 1)] for i, j in ticking(some)]


def diagram(
    rows: Sequence[range], marked: Iterable[Cell] = (), color: str = palette.SKY
) -> list[Mark]:
    """Draw a shape, given by the columns of each row, with some cells coloured."""
    every = squares((i, j) for i, row in enumerate(rows) for j in row)
    if not every:
        return [labels([((0, 0), r"\emptyset")], 1, 9)]
    return [*oriented(polygons(every, palette.WHITE, palette.INK)), filled(marked, color)]


def filled(some: Iterable[Cell], color: str) -> Mark:
    """Colour cells."""
    return oriented(polygons(squares(some), color, palette.INK))[0]


def entries(values: Iterable[tuple[Cell, object]]) -> Mark:
    """Write in cells."""
    return oriented(labels((center(cell), str(value)) for cell, value in values))[0]


def _border(parts: Parts) -> list[XY]:
    """Return the south-east border of a partition, from the bottom up."""
    points: list[XY] = [(0, -len(parts))]
    for i in reversed(range(len(parts))):
        points += [(parts[i], -i - 1), (parts[i], -i)]
    return points


def border_labels(parts: Parts, in_t: bool = False) -> list[Mark]:
    """Write ``x_i`` at the end of each row and ``y_j`` at that of each column, or their ``t``."""
    names = []
    for i, (part, k) in enumerate(zip(parts, row_positions(parts))):
        name = f"t_{{{k + 1}}}" if in_t else f"x_{{{i + 1}}}"
        names.append(((part + 0.36, -i - 0.66), name))
    for j, (height, k) in enumerate(zip(conjugate(parts), column_positions(parts))):
        name = f"t_{{{k + 1}}}" if in_t else f"y_{{{j + 1}}}"
        names.append(((j + 0.66, -height - 0.24), name))
    return oriented(lines([_border(parts)], palette.BLUE, 0.08), labels(names, 0.42, 0.62))


def paths(some: Iterable[Sequence[Cell]], color: str = palette.VERMILION) -> Mark:
    """Draw paths that enter their first cell from below and leave their last to the right."""
    return oriented(_strokes(some, color))[0]


def _strokes(some: Iterable[Sequence[Cell]], color: str) -> Mark:
    """Return the lines of paths through cells, in English notation."""
    centers = [list(map(center, path)) for path in some]
    ends = ([(c[0][0], c[0][1] - 0.5), *c, (c[-1][0] + 0.5, c[-1][1])] for c in centers)
    return lines(ends, color, 0.16)


def lozenges(faces: Mapping[str, Sequence[Sequence[Corner]]]) -> list[Mark]:
    """Project the faces of a stack of cubes. The tops have the colour of excited cells."""
    outlined = len(faces["top"]) <= _MOST_OUTLINED
    left = palette.WHITE if outlined else palette.PALE
    colors = {"top": palette.SKY, "left": left, "right": palette.GRID}
    marks = [
        polygons(
            (
                [((j - i) * sqrt(3) / 2, h - (i + j) / 2) for i, j, h in face]
                for face in faces[kind]
            ),
            color,
            palette.INK if outlined else color,
        )
        for kind, color in colors.items()
    ]
    return marks if faces["top"] else diagram([])


def _lattice(outer: Parts, margin: float) -> list[Mark]:
    """Draw the lines of a vertex model with their parameters."""
    rows = [[(-margin, -i - 0.5), (part + margin, -i - 0.5)] for i, part in enumerate(outer)]
    columns = [[(j + 0.5, margin), (j + 0.5, -h - margin)] for j, h in enumerate(conjugate(outer))]
    names = [((-margin - 0.5, -i - 0.5), f"x_{{{i + 1}}}") for i in range(len(rows))]
    names += [((j + 0.5, margin + 0.4), f"y_{{{j + 1}}}") for j in range(len(columns))]
    return [lines(rows + columns, palette.GRID, 0.07), labels(names, 0.45)]


def _arrow(tip: XY, up: bool, size: float = 0.34) -> list[XY]:
    """Return the triangle of an arrowhead that points ``up``, or else to the right."""
    x, y = tip
    if up:
        return [tip, (x - size / 2, y - size), (x + size / 2, y - size)]
    return [tip, (x - size, y - size / 2), (x - size, y + size / 2)]


def dots(points: Iterable[XY], color: str, radius: float) -> Mark:
    """Draw discs."""
    circle = [(radius * cos(k * pi / 16), radius * sin(k * pi / 16)) for k in range(32)]
    return polygons(([(x + dx, y + dy) for dx, dy in circle] for x, y in points), color)


def vertices(outer: Parts, some: Sequence[Sequence[Cell]], empty: Iterable[Cell]) -> list[Mark]:
    """Draw a configuration of the five-vertex model, with its empty vertices marked."""
    if not outer:
        return diagram([])
    strokes = _strokes(some, palette.VERMILION)
    arrows = [_arrow((f[0][0], f[0][1] + 0.25), True) for f in strokes.figures]
    arrows += [_arrow((f[-1][0] + 0.25, f[-1][1]), False) for f in strokes.figures]
    return oriented(
        *_lattice(outer, 0),
        dots(map(center, empty), palette.SKY, 0.2),
        strokes._replace(size=0.12),
        polygons(arrows, palette.VERMILION),
    )


def strand(
    outer: Parts, kappa: Parts, entering: Iterable[int], leaving: Iterable[int]
) -> list[Mark]:
    """Draw the strand along ``kappa``, and arrows at the occupied columns and rows."""
    if not outer:
        return diagram([])
    heights, margin = conjugate(outer), 0.26
    passes: list[list[XY]] = [[(k, -i - 0.75), (k, -i - 0.25)] for i, k in enumerate(kappa)]
    for j, height in enumerate(pad(conjugate(kappa), outer[0])):
        passes.append([(j + 0.25, -height), (j + 0.75, -height)])
    passes.sort(key=lambda ends: sum(ends[0]))
    course = [xy for ends in passes for xy in ends]
    crossings = [((x0 + x1) / 2, (y0 + y1) / 2) for (x0, y0), (x1, y1) in passes]
    arrows = [_arrow((j + 0.5, -heights[j] - 0.14), True, 0.24) for j in entering]
    arrows += [_arrow((outer[i] + 0.4, -i - 0.5), False, 0.24) for i in leaving]
    return oriented(
        *_lattice(outer, margin),
        lines([course], palette.BLUE, 0.1),
        dots(map(center, cells(outer)), palette.INK, 0.07),
        dots(crossings, palette.BLUE, 0.12),
        polygons(arrows, palette.VERMILION),
    )
