"""The user's own labels and colours on a picture."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain, repeat
from typing import Protocol

from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.real_mpfr import RR

from sage_hook._support.arguments import read_list
from sage_hook._support.types import Given, Index
from sage_hook.arithmetic.approximate import is_float
from sage_hook.drawing import figures, palette
from sage_hook.drawing.marks import Mark, as_formula, with_math
from sage_hook.drawing.text import diagram_lines
from sage_hook.drawing.tikz import COMMANDS
from sage_hook.young.reading import read_cell
from sage_hook.young.shapes import Cell

_LONGEST_FRACTION = 5  # characters
_PLAIN_COMMANDS = {
    *COMMANDS.values(),
    *("frac", "sqrt", "left", "right", "mathbf", "mathrm", "mathit", "mathcal", "overline"),
    *("epsilon", "phi", "sin", "cos", "tan", "log", "exp", "langle", "rangle", "ldots", "otimes"),
}


class Places(Protocol):
    """The places of a picture that can be marked, labelled and coloured."""

    def figure(self, marked: Iterable[Index], color: str) -> list[Mark]:
        """Draw all places, with some coloured."""

    def text(self, marked: Collection[Index], glyphs: Sequence[str]) -> list[str]:
        """Draw all places as lines of characters, with the first glyph in the ``marked`` ones."""

    def read(self, data: Given) -> dict[Index, Given]:
        """Return what the user gave for each place."""

    def filled(self, places: Iterable[Index], color: str, /) -> Mark:
        """Colour places."""

    def entries(self, texts: Iterable[tuple[Index, object]], /) -> Mark:
        """Write formulas in places."""


class CellPlaces:
    """The cells of a shape, given by the columns of each row."""

    filled, entries = staticmethod(figures.filled), staticmethod(figures.entries)

    def __init__(self, rows: Sequence[range]) -> None:
        self._rows = rows

    def figure(self, marked: Iterable[Cell], color: str) -> list[Mark]:
        """Draw the shape, with some cells coloured."""
        return figures.diagram(self._rows, marked, color)

    def text(self, marked: Collection[Cell], glyphs: Sequence[str]) -> list[str]:
        """Draw the shape as lines of characters, with the first glyph in the ``marked`` cells."""
        return diagram_lines(self._rows, marked, glyphs)

    def read(self, data: Given) -> dict[Cell, Given]:
        """Return what the user gave for each cell."""
        found = read_by_cell(data, [row.start for row in self._rows])
        for i, j in found:
            if i >= len(self._rows) or j not in self._rows[i]:
                raise ValueError(f"the cell {(i, j)} lies outside the shape")
        return found


def read_by_cell(data: Given, starts: Sequence[int] = ()) -> dict[Cell, Given]:
    """Return the values of a dictionary, or of rows that begin in the columns ``starts``."""
    if hasattr(data, "_by_cell_"):
        data = data._by_cell_()
    if isinstance(data, Mapping):
        pairs = [(read_cell(cell), value) for cell, value in data.items()]
    else:
        rows = zip(read_list(data, "the tableau"), chain(starts, repeat(0)))
        pairs = [
            ((i, j), value)
            for i, (row, start) in enumerate(rows)
            for j, value in enumerate(read_list(row, "a row"), start)
        ]
    return {cell: value for cell, value in pairs if value is not None}


def label_text(value: Given) -> str:
    """Write a label as a formula. Text stays text, unless it is between dollar signs."""
    if isinstance(value, str):
        return with_math(value)
    if isinstance(value, float) or (hasattr(value, "parent") and is_float(value.parent())):
        return f"{float(value):.0f}" if 100 <= abs(value) < 10**6 else f"{float(value):.3g}"
    plain = str(value)
    if re.fullmatch(r"[-\d/(), \[\]]+", plain):
        return plain
    formula = str(latex(value)).replace(r"\Bold", r"\mathbf")
    is_plain_latex = set(re.findall(r"\\([A-Za-z]+)", formula)) <= _PLAIN_COMMANDS
    return formula if is_plain_latex else as_formula(plain)


def label_texts(values: Mapping[Index, Given]) -> dict[Index, str]:
    """Write the labels of some places. Fractions are rounded if one of them would not fit."""
    fractions = {u: x for u, x in values.items() if isinstance(x, Rational) and x not in ZZ}
    if any(len(str(x)) > _LONGEST_FRACTION for x in fractions.values()):
        values = {**values, **{u: RR(x) for u, x in fractions.items()}}
    return {u: label_text(value) for u, value in values.items()}


def recolored(marks: Sequence[Mark], colors: Sequence[str]) -> list[Mark]:
    """Put these colours in place of the picture's own, the most prominent first."""
    own = {mark.color for mark in marks if mark.figures}
    if not own & set(palette.REPLACEABLE) or len(own - set(palette.REPLACEABLE)) > 1:
        raise ValueError("this picture has its colours already; pass them to heat_map")
    new = dict(zip((color for color in palette.REPLACEABLE if color in own), colors))
    return [
        mark._replace(
            color=new.get(mark.color, mark.color), outline=new.get(mark.outline, mark.outline)
        )
        for mark in marks
    ]


def annotated(marks: Sequence[Mark], places: Places, labels: Given, colors: Mapping) -> list[Mark]:
    """Colour places above the picture's own areas, and write the labels on top."""
    groups: dict[str, list[Index]] = {}
    for place, color in places.read(colors).items():
        groups.setdefault(palette.read_color(color), []).append(place)
    fills = [places.filled(some, color) for color, some in groups.items()]
    last = max((k + 1 for k, mark in enumerate(marks) if mark.kind == "polygons"), default=0)
    above = list(marks[last:])
    if labels is not None:
        texts = places.entries(label_texts(places.read(labels)).items())
        taken = {figure[0] for figure in texts.figures}
        above = [
            m for m in above if m.kind != "labels" or taken.isdisjoint(f[0] for f in m.figures)
        ]
        above.append(texts)
    return [*marks[:last], *fills, *above]
