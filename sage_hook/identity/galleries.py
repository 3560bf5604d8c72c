"""Each term of an identity with its tableau or diagram: in LaTeX, and as a picture."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from math import ceil, inf, sqrt
from typing import NamedTuple

from sage.combinat.partition import Partition

from sage_hook._support.types import Index
from sage_hook._support.work_limit import briefly, ticking
from sage_hook.arithmetic.brackets import Level, Piece, as_summand
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.drawing import figures
from sage_hook.drawing.layout import caption, in_a_row, stacked
from sage_hook.drawing.marks import Mark, as_formula, bounds
from sage_hook.drawing.measure import POINTS_PER_CM, width_of
from sage_hook.drawing.picture import Drawable
from sage_hook.drawing.text import number_in_brief
from sage_hook.drawing.tikz import tikz, tikz_width
from sage_hook.identity.display import latex_terms
from sage_hook.identity.layout import Layout
from sage_hook.identity.side import Letters, Side, TexTerm

_LISTED = 100  # further terms that are counted one by one
_COUNTING_SECONDS = 10
_SCALE = 0.55  # of a picture in LaTeX, unless it would take more than a third of a line
_NARROW = 0.55  # of a line; a picture stands under a term that is so narrow, and else beside it


class Shown(NamedTuple):
    """The first terms of a side with their drawings, and words for those that are ``left``."""

    terms: list[TexTerm]
    drawings: list[Sequence[Mark]]
    left: str


def _drawing(index: Index) -> Sequence[Mark]:
    if isinstance(index, Drawable):
        return index._marks_()
    if isinstance(index, Partition):
        return figures.diagram([range(part) for part in index])
    if type(index).__name__.startswith("ShiftedPrimedTableau"):  # its module is slow to import
        entries = [((i, j), e) for i, row in enumerate(index) for j, e in enumerate(row, i)]
        rows = [range(i, i + len(row)) for i, row in enumerate(index)]
        return [*figures.diagram(rows), figures.entries(entries)]
    return [] if index is None else caption(as_formula(str(index)))


def shown_terms(
    side: Side,
    letters: Letters | None,
    variables: Substitution,
    most: int,
    abbreviate: bool = False,
) -> Shown:
    """Return the first terms of a side, and count the others."""
    terms = ticking(latex_terms(side, letters, variables, False, abbreviate))
    first = list(islice(terms, most))
    left, count = "", 0
    with briefly(_COUNTING_SECONDS):
        left = r"\mathrm{more\ terms}"
        count = sum(1 for _ in islice(terms, _LISTED + 1))
        if count > _LISTED:
            with suppress(ZeroDivisionError):
                count = (side.number_of_terms(variables.point()) or 0) - most
        if count >= 0:
            number = number_in_brief(count).replace("about ", r"\mathrm{about}\ ")
            left = rf"{number}\ \mathrm{{more\ term{'s' * (count > 1)}}}" if count else ""
    return Shown(first, [_drawing(term.label) for term in first], left)


def _picture(drawing: Sequence[Mark], room: float) -> tuple[str, float]:
    """Return a drawing as TikZ in a box that is at most so wide, and the width of that box."""
    if not drawing:
        return "", 0
    width, margin = tikz_width(drawing) * POINTS_PER_CM, 2
    scale = min(_SCALE, (room - margin) / max(width, 1))
    return rf"\hbox{{{tikz(drawing, scale)}}}".replace("\n", " "), scale * width + margin


def pictured_lines(side: Shown, layout: Layout) -> list[str]:
    """Write a sum in LaTeX, with a TikZ picture at each term."""
    pictures = [_picture(drawing, layout.room / 3) for drawing in side.drawings]
    beside = max((width for _, width in pictures), default=0) + width_of(r"\quad")
    terms = [layout.term(term, room=layout.room - beside) for term in side.terms]
    is_narrow = all(
        len(lines) == 1 and width_of(lines[0].body) <= _NARROW * layout.room for lines in terms
    )
    widths = []
    for lines, (picture, width) in zip(terms, pictures):
        last = lines[-1]
        if picture and is_narrow:
            size = last.unsigned().binding(Level.PRODUCT).body
            body = rf"\underset{{{picture}}}{{{size}\vphantom{{\frac{{1}}{{(}}}}}}"
            widths.append(max(width_of(size), width))
        else:
            body = last.body + rf" \quad \vcenter{{\kern2pt{picture}\kern2pt}}" * bool(picture)
            widths.append(width_of(last.body) + beside)
        lines[-1] = last._replace(body=body)
    if side.left:
        terms.append([Piece(side.left)])
        widths.append(width_of(side.left))
    return layout.in_lines(terms, widths)


def _summands(side: Shown, first_sign: str, layout: Layout) -> list[list[Mark]]:
    """Draw each term with its sign, under its drawing."""
    pieces = [layout.term(term)[0] for term in side.terms] + [Piece(side.left)] * bool(side.left)
    summands = []
    for k, (piece, drawing) in enumerate(zip(pieces, [*side.drawings, []])):
        sign, _, size = as_summand(piece).partition(" ") if k else (first_sign, "", str(piece))
        text = caption(rf"{sign}\ {size}".replace(r"\frac", r"\dfrac"))
        summands.append(stacked([drawing, text]) if drawing else text)
    return summands or [caption(rf"{first_sign}\ 0")]


def equation_marks(left: Shown, right: Shown, columns: int | None) -> list[Mark]:
    """Draw an equation. Unless it fits into one line, the right side begins a new one."""
    layout = Layout(inf)
    sides = _summands(left, "", layout), _summands(right, "=", layout)
    legend = [caption(line.replace(r"\frac", r"\dfrac")) for (line,) in layout.definitions()]
    boxes = [bounds(summand) for side in sides for summand in side]
    width = sum(box.right - box.left for box in boxes)
    height = max(box.top - box.bottom for box in boxes)
    if columns is None and width < 6 * height and not legend:
        return in_a_row([*sides[0], *sides[1]])
    lines = []
    for side in sides:
        widest = max(box.right - box.left for box in map(bounds, side))
        count = columns or ceil(sqrt(1.3 * width * height) / widest)
        lines += [in_a_row(side[k : k + count]) for k in range(0, len(side), count)]
    return stacked([*lines, *legend], gap=0.8)
