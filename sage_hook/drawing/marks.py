"""The marks that make up a picture. Lengths are in cells, and the y axis points up."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sage_hook._support.limits import ticking
from sage_hook.drawing.palette import INK

XY = tuple[float, float]


class Mark(NamedTuple):
    """Polygons, lines or labels in one style. A label is one point with a formula in ``texts``."""

    kind: str
    figures: Sequence[Sequence[XY]]
    color: str
    size: float  # the width of lines, or the height of letters
    outline: str = ""
    texts: Sequence[str] = ()


def polygons(
    figures: Iterable[Sequence[XY]], color: str, outline: str = "", size: float = 0.03
) -> Mark:
    """Return filled polygons."""
    return Mark("polygons", list(ticking(figures)), color, size, outline)


def lines(figures: Iterable[Sequence[XY]], color: str, size: float) -> Mark:
    """Return broken lines."""
    return Mark("lines", list(ticking(figures)), color, size)


_ESCAPED = {letter: f"\\{letter}" for letter in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
_UNESCAPED = {code: letter for letter, code in _ESCAPED.items()}


def as_formula(words: str) -> str:
    """Return the formula that shows this text on one line. It needs no package of LaTeX."""
    if words.isascii() and words.isalnum():
        return rf"\mathrm{{{words}}}"
    return r"\mbox{" + "".join(_ESCAPED.get(c, c) for c in " ".join(words.split())) + "}"


def as_words(formula: str) -> str | None:
    """Return the plain text inside a formula ``mbox{...}``, or ``None`` for any other formula."""
    if not (formula.startswith(r"\mbox{") and formula.endswith("}")):
        return None
    return re.sub("|".join(map(re.escape, _UNESCAPED)), lambda m: _UNESCAPED[m[0]], formula[6:-1])


def _width(text: str) -> float:
    """Estimate the width of a formula, in heights of a letter."""
    if (words := as_words(text)) is not None:
        return 0.58 * len(words)
    return 0.58 * len(re.sub(r"[{}_^]|\\mathrm", "", text).replace("\\ ", " "))


def labels(placed: Iterable[tuple[XY, str]], size: float = 0.5, room: float = 0.84) -> Mark:
    """Return centred formulas, made smaller if one would be wider than ``room``."""
    pairs = list(ticking(placed))
    size = min([size, *(room / max(_width(text), 0.1) for _, text in pairs)])
    return Mark("labels", [[xy] for xy, _ in pairs], INK, size, texts=[text for _, text in pairs])


class Box(NamedTuple):
    """A rectangle with sides parallel to the axes."""

    left: float
    bottom: float
    right: float
    top: float


def bounds(marks: Iterable[Mark]) -> Box:
    """Return the smallest box around what the marks draw."""
    points = []
    for mark in ticking(marks):
        points += [point for figure in mark.figures for point in figure]
        for ((x, y),), text in zip(mark.figures, mark.texts):
            dx, dy = _width(text) * mark.size / 2, 0.6 * mark.size
            points += [(x - dx, y - dy), (x + dx, y + dy)]
    xs, ys = zip(*points or [(0.0, 0.0)])
    return Box(min(xs), min(ys), max(xs), max(ys))


def placed(marks: Sequence[Mark], center: XY, scale: float = 1) -> list[Mark]:
    """Return the marks scaled, with the middle of their bounds at ``center``."""
    left, bottom, right, top = bounds(marks)
    dx, dy = center[0] - scale * (left + right) / 2, center[1] - scale * (bottom + top) / 2
    return [
        mark._replace(
            figures=[[(scale * x + dx, scale * y + dy) for x, y in f] for f in mark.figures],
            size=scale * mark.size,
        )
        for mark in marks
    ]
