r"""Young diagrams in LaTeX, for pdflatex with amsmath and for MathJax.

Sage's own Young diagrams use commands that MathJax lacks, and the two space the rows of an array
differently. So a diagram is drawn by rules, and each rule and each entry is put in its place.

EXAMPLES::

    sage: from sage_hook.drawing.boxes import boxes_latex
    sage: print(boxes_latex([range(1)], {(0, 0): 7}))
    {\rlap{\rule[-0.35em]{1.24em}{.04em}}\rlap{\rule[0.85em]{1.24em}{.04em}}...\hbox{7}}\kern1.24em}
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from sage_hook.drawing.measure import EM, width_of
from sage_hook.drawing.text import LARGEST, is_french
from sage_hook.young.shapes import Cell

# Lengths in ems.
_SIDE, _PADDING, _RULE = 1.2, 0.3, 0.04
_AXIS = 0.25  # the height of a minus sign, on which a diagram is centred
_HALF_A_DIGIT = 0.3


def _em(length: float) -> str:
    return f"{round(length, 2) + 0.0:g}em"


def _at(x: float, box: str) -> str:
    """Put a box so far to the right, without moving on."""
    return rf"\rlap{{\kern{_em(x)}{box}}}" if x else rf"\rlap{{{box}}}"


def _runs(edges: Iterable[Cell]) -> Iterator[tuple[int, int, int]]:
    """Join unit edges (line, start) that follow each other, into (line, start, length)."""
    numbered = enumerate(sorted(set(edges)))
    for (line, _), group in groupby(numbered, lambda item: (item[1][0], item[1][1] - item[0])):
        starts = [start for _, (_, start) in group]
        yield line, starts[0], len(starts)


def boxes_latex(rows: Sequence[range], entries: Mapping[Cell, object] | None = None) -> str:
    """Draw square cells, given by the columns of each row, with formulas in some of them."""
    shown = [range(row.start, min(row.stop, LARGEST)) for row in rows[:LARGEST]]
    texts = {(i, j): str((entries or {}).get((i, j), "")) for i, r in enumerate(shown) for j in r}
    if not any(rows):
        return r"\emptyset"
    height = len(shown)
    # From here on, a cell is its column and its level, counted from the bottom.
    cells = {(j, i if is_french() else height - 1 - i): text for (i, j), text in texts.items()}
    side = max([_SIDE, *(width_of(text) / EM + _PADDING for text in set(texts.values()))])
    bottom = _AXIS - height * side / 2
    boxes = []
    for level, j, count in _runs((level + k, j) for j, level in cells for k in (0, 1)):
        rule = rf"\rule[{_em(bottom + level * side)}]{{{_em(count * side + _RULE)}}}{{.04em}}"
        boxes.append(_at(j * side, rule))
    for j, level, count in _runs((j + k, level) for j, level in cells for k in (0, 1)):
        rule = rf"\rule[{_em(bottom + level * side)}]{{.04em}}{{{_em(count * side)}}}"
        boxes.append(_at(j * side, rule))
    for (j, level), text in cells.items():
        if text:
            x = (j + 0.5) * side + _RULE / 2 - width_of(text) / EM / 2
            y = bottom + (level + 0.5) * side - _HALF_A_DIGIT
            entry = text if text.isdigit() else rf"\({text}\)"
            boxes.append(_at(x, rf"\raise{_em(y)}\hbox{{{entry}}}"))
    width = max((row.stop for row in shown if row), default=0) * side + _RULE
    is_cut = len(rows) > LARGEST or any(row.stop > LARGEST for row in rows if row)
    return "{" + "".join(boxes) + rf"\kern{_em(width)}}}" + r"\,\cdots" * is_cut


def diagram_latex(rows: Sequence[range], marked: Collection[Cell]) -> str:
    """Draw a Young diagram with some cells marked. ``marked`` may have a glyph for each."""
    glyphs = marked if isinstance(marked, Mapping) else dict.fromkeys(marked, r"\blacksquare")
    return boxes_latex(rows, glyphs)
