"""The marks that make up a picture. Lengths are in cells, and the y axis points up.

EXAMPLES::

    sage: from sage_hook.drawing.marks import bounds, polygons
    sage: bounds([polygons([[(0, 0), (2, 0), (2, -1)]], "56B4E9")])
    Box(left=0, bottom=-1, right=2, top=0)
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from math import inf
from typing import NamedTuple

from sage_hook._support.work_limit import ticking
from sage_hook.drawing.measure import EM, width_of
from sage_hook.drawing.palette import INK, WHITE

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


def escaped(words: str) -> str:
    """Write plain text for LaTeX's text mode."""
    return "".join(_ESCAPED.get(letter, letter) for letter in words)


def as_formula(words: str) -> str:
    """Return the formula that shows this text on one line. It needs no package of LaTeX."""
    if words.isascii() and words.isalnum():
        return rf"\mathrm{{{words}}}"
    return rf"\mbox{{{escaped(' '.join(words.split()))}}}"


_MATH = re.compile(r"(?<!\\)(\$(?:[^$\\]|\\.)+\$)")  # split gives it the odd places


def with_math(words: str) -> str:
    """Return the formula that shows a text, in which what stands between dollar signs is math."""
    parts = _MATH.split(" ".join(words.split()))
    if len(parts) == 1:
        return as_formula(words)
    if len(parts) == 3 and not parts[0] and not parts[2]:
        return parts[1][1:-1]
    return r"\mbox{" + "".join(p if k % 2 else escaped(p) for k, p in enumerate(parts)) + "}"


def as_words(formula: str) -> str | None:
    """Return the text in a formula ``mbox{...}`` as matplotlib takes it, or else ``None``."""
    if not (formula.startswith(r"\mbox{") and formula.endswith("}")):
        return None
    codes = "|".join(re.escape(code) for code in _UNESCAPED if code != r"\$")
    parts = _MATH.split(formula[6:-1])
    parts[::2] = [re.sub(codes, lambda match: _UNESCAPED[match[0]], part) for part in parts[::2]]
    return "".join(parts)


def _width(text: str) -> float:
    """Estimate the width of a formula, in heights of a letter. Plots have wider signs than TeX."""
    words = as_words(text)
    if words is None and not text.isdigit():
        return 1.1 * width_of(text) / EM
    return 0.58 * len(text if words is None else words.replace("$", ""))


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

    def corners(self) -> list[XY]:
        """Return the four corners."""
        left, bottom, right, top = self
        return [(left, bottom), (right, bottom), (right, top), (left, top)]

    def meets(self, other: Box) -> bool:
        """Return whether two boxes overlap."""
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


def bounds(marks: Iterable[Mark]) -> Box:
    """Return the smallest box around what the marks draw."""
    points = []
    for mark in ticking(marks):
        points += [point for figure in mark.figures for point in figure]
        for ((x, y),), text in zip(mark.figures, mark.texts):
            dx, dy = _width(text) * mark.size / 2, (1.4 if r"\dfrac" in text else 0.6) * mark.size
            points += [(x - dx, y - dy), (x + dx, y + dy)]
    xs, ys = zip(*points or [(0.0, 0.0)])
    return Box(min(xs), min(ys), max(xs), max(ys))


def mapped(
    marks: Iterable[Mark], image: Callable[[float, float], XY], scale: float = 1
) -> list[Mark]:
    """Return the marks with each point moved, and with lines and letters enlarged by ``scale``."""
    return [
        mark._replace(
            figures=[[image(x, y) for x, y in figure] for figure in mark.figures],
            size=scale * mark.size,
        )
        for mark in ticking(marks)
    ]


def placed(marks: Sequence[Mark], center: XY, scale: float = 1) -> list[Mark]:
    """Return the marks scaled, with the middle of their bounds at ``center``."""
    left, bottom, right, top = bounds(marks)
    dx, dy = center[0] - scale * (left + right) / 2, center[1] - scale * (bottom + top) / 2
    return mapped(marks, lambda x, y: (scale * x + dx, scale * y + dy), scale)


def tags(wanted: Iterable[tuple[XY, str]], size: float) -> list[Mark]:
    """Return formulas on white ground, without those that would cover an earlier one."""
    kept: dict[tuple[XY, str], Box] = {}
    for (x, y), text in wanted:
        dx, dy = (_width(text) / 2 + 0.15) * size, 0.55 * size
        box = Box(x - dx, y - dy, x + dx, y + dy)
        if not any(map(box.meets, kept.values())):
            kept[(x, y), text] = box
    return [polygons(map(Box.corners, kept.values()), WHITE), labels(kept, size, inf)]
