r"""How much room TeX gives a formula, found without TeX.

The sizes are upper bounds for Beamer's fonts and for Computer Modern at 11 pt, in points. They
follow Appendix G of D. E. Knuth, *The TeXbook*, as far as our formulas need it. The widths of the
signs were measured with pdflatex, and a test compares whole formulas with it.

EXAMPLES::

    sage: from sage_hook.drawing.measure import extent
    sage: [int(length) for length in extent(r"\frac{1}{x_{1} - y_{2}}")]
    [38, 15, 10]
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

EM = 10.95
POINTS_PER_CM = 72.27 / 2.54
SLIDE_WIDTH, SLIDE_HEIGHT = 307.28, 218.0  # for a display on a default Beamer frame with a title


class Extent(NamedTuple):
    """The size of a box, with its ``height`` above the baseline and its ``depth`` below."""

    width: float = 0
    height: float = 0
    depth: float = 0

    def beside(self, other: Extent) -> Extent:
        """Return the size of this box followed by another."""
        height, depth = max(self.height, other.height), max(self.depth, other.depth)
        return Extent(self.width + other.width, height, depth)


def _table(signs_by_width: dict[float, str]) -> dict[str, float]:
    return {sign: width for width, signs in signs_by_width.items() for sign in signs.split()}


# Widths in ems. A sign that is not listed counts as 1.
_MATH = _table(
    {
        0.28: r". , ; : ' | \cdot \colon \mid",
        0.36: r"[ ] ! i l \iota",
        0.39: "( )",
        0.44: r"t \epsilon \ell",
        0.48: r"j r s \varepsilon",
        0.5: r"0 1 2 3 4 5 6 7 8 9 / * \{ \} \emptyset \setminus",
        0.56: r"a b c e p q z I \delta \zeta \theta \xi \rho \eta \nu \tau",
        0.6: r"f h k n o u v x y \gamma \kappa \lambda \phi",
        0.68: r"d g J L S \alpha \beta \mu \pi \sigma \chi \varphi \omega \in \notin",
        0.78: r"+ - = < > A Z \psi \square \blacksquare \times \oplus \subset \subseteq \leq \geq",
        0.84: r"w B C E F G O P Q R T U V Y",
        1.2: r"M W \cdots \dots \ldots",
    }
)
_TEXT = _table(
    {
        0.32: "i l f j , . ; : '",
        0.4: "r s t I ( ) -",
        0.52: "a c e g o z J 0 1 2 3 4 5 6 7 8 9",
        0.56: "b d h k n p q u v x y S",
        0.84: "m w A B C D E F G H K L N O P Q R T U V X Y Z",
    }
)
_SPACES = {r"\,": 1 / 6, r"\;": 5 / 18, r"\!": 0, "\\ ": 1 / 3, r"\quad": 1, r"\qquad": 2}
_BINARY = {"+", "-", "*", r"\cdot", r"\times", r"\oplus", r"\setminus", r"\pm"}
_RELATIONS = {"=", "<", ">", ":", r"\colon", r"\in", r"\notin", r"\leq", r"\geq", r"\mid", r"\to"}
_RELATIONS |= {r"\subset", r"\subseteq", r"\succ", r"\neq"}
_LARGE = {r"\sum": 1.45, r"\prod": 1.28, r"\oint": 1.0}
_WORDS = {r"\text", r"\mbox", r"\operatorname"}
_FUNCTIONS = {r"\sin", r"\cos", r"\tan", r"\log", r"\exp", r"\det", r"\arctan", r"\arcsin"}
_SILENT = {r"\mathsf", r"\mathrm", r"\mathit", r"\mathbf", r"\hat", r"\check", r"\bar", r"\mathcal"}
_DELIMITERS = {r"\left", r"\right", r"\bigl", r"\bigr", r"\Bigl", r"\Bigr"}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.S)

_DISPLAY, _IN_TEXT, _SCRIPT, _SCRIPT_SCRIPT = range(4)  # TeX's styles
_EMS = (EM, EM, 0.78 * EM, 0.68 * EM)


class _Reader:
    """The tokens of a formula, which are measured as they are read."""

    def __init__(self, formula: str) -> None:
        self._tokens: list[str] = _TOKEN.findall(formula)[::-1]

    def _peek(self) -> str:
        while self._tokens and self._tokens[-1].isspace():
            self._tokens.pop()
        return self._tokens[-1] if self._tokens else "}"

    def _next(self) -> str:
        return self._tokens.pop() if self._peek() and self._tokens else "}"

    def row(self, style: int) -> Extent:
        """Read up to a closing brace. The signs get their spaces, except in a script."""
        total, follows_operand = Extent(), False
        while (token := self._next()) != "}":
            if token == r"\textstyle":
                style = max(style, _IN_TEXT)
                continue
            if token in _RELATIONS:
                space = 10
            elif token in _BINARY:
                space = 8 * follows_operand
            elif token in _LARGE or token in _FUNCTIONS or token in (r"\cdots", r"\operatorname"):
                space = 6
            else:
                space = 3 * (token in (",", ";", r"\left", r"\right"))
            box = self._with_scripts(self._nucleus(token, style), token in _LARGE, style)
            total = total.beside(box).beside(Extent(space * EM / 18 * (style < _SCRIPT)))
            follows_operand = token not in _RELATIONS and token not in _BINARY and token != "("
        return total

    def _argument(self, style: int) -> Extent:
        return self._nucleus(self._next(), style)

    def _nucleus(self, token: str, style: int) -> Extent:
        em = _EMS[style]
        if token == "{":
            return self.row(style)
        if token in (r"\frac", r"\dfrac", r"\binom"):
            fraction = self._fraction(_DISPLAY if token == r"\dfrac" else style)
            return fraction.beside(Extent(1.3 * em * (token == r"\binom")))
        if token in _WORDS:
            letters = (
                _TEXT.get(letter, 0.34 if letter == " " else 1.04) for letter in self._word()
            )
            return Extent(sum(letters) * em, 0.75 * em, 0.25 * em)
        if token in _SILENT:
            return self._argument(style)
        if token in (r"\sqrt", r"\overline"):
            inside = self._argument(style)
            return Extent(inside.width + em, inside.height + 0.3 * em, inside.depth + 0.2 * em)
        if token in _DELIMITERS:
            self._next()
            return Extent(0.8 * em, 1.45 * em, 0.95 * em)
        if token in _LARGE and style == _DISPLAY:
            return Extent(_LARGE[token] * em, 1.05 * em, 0.55 * em)
        if token in _SPACES:
            return Extent(_SPACES[token] * em)
        width = 0.56 * (len(token) - 1) if token in _FUNCTIONS else _MATH.get(token, 1.06)
        return Extent(width * em, 0.75 * em, 0 if token.isdigit() else 0.25 * em)

    def _word(self) -> Iterator[str]:
        """Yield the tokens between a pair of braces, with their spaces."""
        depth = int(self._next() == "{")
        while depth and self._tokens:
            token = self._tokens.pop()
            depth += (token == "{") - (token == "}")
            if token not in "{}":
                yield token

    def _fraction(self, style: int) -> Extent:
        em, inner = _EMS[style], min(style + 1, _SCRIPT_SCRIPT)
        top, bottom = self._argument(inner), self._argument(inner)
        shift, gap = (0.69, 0.14) if style == _DISPLAY else (0.4, 0.06)
        height = top.height + max(shift * em, (0.25 + gap) * em + top.depth)
        depth = bottom.depth + max(shift * em, (gap - 0.25) * em + bottom.height)
        return Extent(max(top.width, bottom.width) + 2.4, height, depth)

    def _with_scripts(self, box: Extent, is_large: bool, style: int) -> Extent:
        """Read the scripts of a box. Those of a large sign in a display go above and below it."""
        em, scripts = _EMS[style], {}
        while self._peek() in ("^", "_"):
            place = self._next()
            scripts[place] = self._argument(min(max(style + 1, _SCRIPT), _SCRIPT_SCRIPT))
        if not scripts:
            return box
        upper, lower = scripts.get("^", Extent()), scripts.get("_", Extent())
        width = max(upper.width, lower.width)
        if is_large and style == _DISPLAY:
            above, below = (s.height + s.depth + 0.3 * em * bool(s.width) for s in (upper, lower))
            return Extent(max(box.width, width), box.height + above, box.depth + below)
        height = max(box.height, upper.height + max(0.42 * em, box.height - 0.38 * em))
        depth = max(box.depth, lower.depth + (0.3 if upper.width or is_large else 0.15) * em)
        return Extent(box.width + width + 0.5, height, depth)


@lru_cache(maxsize=2**15)
def extent(formula: str) -> Extent:
    """Return the size of a displayed formula on one line."""
    return _Reader(formula).row(_DISPLAY)


def width_of(formula: str) -> float:
    """Return the width of a displayed formula on one line."""
    return extent(formula).width


def height_of(rows: list[str]) -> float:
    """Return the whole height of some rows in ``aligned``, each of which has a strut."""
    strut = Extent(0, 9.52, 4.08)
    boxes = [extent(row).beside(strut) for row in rows]
    gaps = (3 if box[1:] == strut[1:] else 4 for box in boxes[1:])
    return sum(box.height + box.depth for box in boxes) + sum(gaps) + 1
