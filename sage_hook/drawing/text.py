"""Diagrams as rows of characters."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from math import log10

from sage.combinat.partition import Partitions

from sage_hook.young.shapes import Cell

# The glyphs for a marked cell, a free cell, no cell, and what is cut off.
ASCII = ("#", ".", " ", "...")
UNICODE = ("■", "□", " ", "…")

LARGEST = 40


def _grid(
    rows: Sequence[range], marked: Collection[Cell], glyphs: Sequence[str]
) -> list[list[str]]:
    """Return the glyphs of the north-west corner of a shape, given the columns of each row.

    If ``marked`` is a dictionary, it has a glyph for each marked cell.
    """
    full, free, blank, more = glyphs
    own = marked if isinstance(marked, Mapping) else dict.fromkeys(marked, full)
    grid = []
    for i, row in enumerate(rows[:LARGEST]):
        shown = range(row.start, min(row.stop, LARGEST))
        grid.append([blank] * min(row.start, LARGEST) + [own.get((i, j), free) for j in shown])
        if row.stop > LARGEST:
            grid[-1].append(more)
    return in_convention([*grid, [more]] if len(rows) > LARGEST else grid)


def diagram_lines(
    rows: Sequence[range], marked: Collection[Cell], glyphs: Sequence[str]
) -> list[str]:
    """Draw a shape with some cells marked, as lines of characters."""
    return [" ".join(row) for row in _grid(rows, marked, glyphs)] or ["-"]


def number_in_brief(number: int) -> str:
    """Write a positive integer, or its order of magnitude as a formula if it is long."""
    return str(number) if number < 10**12 else f"about 10^{{{round(log10(number))}}}"


def mathjax_is_asking() -> bool:
    """Return whether LaTeX goes to a notebook, as under ``%display latex`` and in ``show``."""
    from sage.repl.rich_output import get_display_manager

    return bool(get_display_manager().preferences.text == "latex")


def is_russian() -> bool:
    """Return whether Sage is set to draw a shape standing on its corner."""
    return bool(Partitions.options("convention") == "Russian")


def is_french() -> bool:
    """Return whether Sage is set to draw the first row at the bottom."""
    return bool(Partitions.options("convention") == "French")


def in_convention(rows: list) -> list:
    """Return the rows of a drawing from the top down, as Sage's convention has them."""
    return rows[::-1] if is_french() else rows


def vertex_lines(rows: Sequence[Sequence[tuple[int, ...]]], unicode: bool) -> list[str]:
    """Draw the paths of a vertex model, from the rows of its vertices."""
    kinds = (0, 0, 0, 0), (1, 0, 1, 0), (0, 1, 0, 1), (1, 0, 0, 1), (0, 1, 1, 0), (1, 1, 1, 1)
    glyph, lines = dict[tuple, str](zip(kinds, "·│─┌┘┼" if unicode else ".|-++*")), []
    for row in rows[:LARGEST]:
        edges = (glyph[v] + (glyph[0, 1, 0, 1] if v[3] else " ") for v in row[:LARGEST])
        lines.append("".join(edges)[:-1] + ("..." if len(row) > LARGEST else ""))
    if len(rows) > LARGEST:
        lines.append("...")
    return lines or ["-"]
