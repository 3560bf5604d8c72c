r"""Break LaTeX into lines that are not too wide.

EXAMPLES::

    sage: from sage_hook.identity.lines import broken, paragraph
    sage: broken("a + b c - 2 d e f g h k", room=45)
    ['a + b c', '- 2 d', '\\times e f g', '\\times h k']
    sage: paragraph("where $n$ is the number of rows", room=110)
    ['\\textstyle \\text{where } n \\text{ is the}', '\\textstyle \\text{number of rows}']
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate
from typing import TypeVar

from sage_hook._support.work_limit import ticking
from sage_hook.drawing.measure import width_of

Item = TypeVar("Item")

SIGN = width_of("x + x") - width_of("x x")  # a plus with its spaces
_DIGITS = 8  # of a piece of a number that is wider than a line


def packed(items: Iterable[Item], width: Callable[[Item], float], room: float) -> list[list[Item]]:
    """Fill lines with items, in their order. An item that is too wide gets a line of its own."""
    lines: list[list[Item]] = []
    left = 0.0
    for item in ticking(items):
        if not lines or width(item) > left:
            lines.append([])
            left = room
        lines[-1].append(item)
        left -= width(item)
    return lines


def _split(formula: str, gap: str) -> list[str]:
    """Split at the matches of ``gap`` that lie outside all braces and all ``left`` brackets."""
    parts, depth, start = [], 0, 0
    for match in re.finditer(rf"(\{{|\\left\b)|(\}}|\\right\b)|\\.|({gap})", formula):
        depth += bool(match[1]) - bool(match[2])
        if match[3] and not depth:
            parts.append(formula[start : match.start()])
            start = match.end()
    return [*parts, formula[start:]]


def _in_pieces(number: re.Match) -> str:
    """Write a long decimal number as a sum of short ones times powers of 10."""
    whole, _, decimals = number[0].partition(".")
    digits = whole + decimals
    ends = range(len(digits), 0, -_DIGITS)[::-1]
    pieces = ((int(digits[max(end - _DIGITS, 0) : end]), len(whole) - end) for end in ends)
    return "(" + " + ".join(rf"{k} \cdot 10^{{{e}}}" if e else str(k) for k, e in pieces) + ")"


def _first_group(formula: str) -> tuple[str, str]:
    """Return what stands between the braces with which a formula begins, and what follows them."""
    depths = accumulate((sign == "{") - (sign == "}") for sign in formula)
    end = next(k for k, depth in enumerate(depths) if not depth)
    return formula[1:end], formula[end + 1 :]


def _loosened(word: str) -> str:
    """Write a number, a fraction or a bracket in a form that has spaces to break at."""
    if word.startswith(r"\frac{"):
        top, rest = _first_group(word.removeprefix(r"\frac"))
        bottom, rest = _first_group(rest)
        return f"(({top}) / ({bottom})){rest}"
    if word.startswith(r"{\left("):
        return "".join(_first_group(word))
    if word.startswith(r"\left("):
        inside, _, rest = word.removeprefix(r"\left").rpartition(r"\right")
        return inside + rest
    return re.sub(rf"(?<![\d{{])[\d.]{{{2 * _DIGITS},}}", _in_pieces, word)


def _words(formula: str, room: float) -> Iterator[str]:
    """Yield pieces that fit: summands if possible, and else their factors."""
    if width_of(formula) <= room:
        yield formula
        return
    for gap in (" (?=[+-] )", r"(?<![+-]) "):
        if len(parts := _split(formula, gap)) > 1:
            for part in parts:
                yield from _words(part, room)
            return
    word = formula.lstrip("+-( ")
    loose = formula.removesuffix(word) + _loosened(word)
    yield from [formula] if loose == formula else _words(loose, room)


def broken(formula: str, room: float) -> list[str]:
    """Break a formula between its summands, or else between its factors."""
    lines = packed(_words(formula, room - SIGN), lambda word: width_of(word) + SIGN / 2, room)
    texts = [" ".join(line) for line in lines]
    for k in range(1, len(texts)):
        has_sign = re.search(r"(/|\\cdot|\\times)$", texts[k - 1])
        if not (has_sign or re.match(r"[+/-]|\\cdot\b|\\times", texts[k])):
            texts[k] = rf"\times {texts[k]}"
    return texts


def _in_math_mode(words: Sequence[str]) -> str:
    """Write a line of prose, whose formulas stand between dollar signs."""
    parts = " ".join(words).split("$")
    pieces = (part if k % 2 else rf"\text{{{part}}}" for k, part in enumerate(parts) if part)
    return rf"\textstyle {' '.join(pieces)}"


def paragraph(prose: str, room: float) -> list[str]:
    """Break prose into lines for math mode. Its formulas stand between dollar signs."""
    words = re.findall(r"(?:\$[^$]*\$|[^ $])+", prose)
    lines = packed(words, lambda word: width_of(_in_math_mode([word, ""])), room)
    return list(map(_in_math_mode, lines))


def aligned(rows: Sequence[str]) -> str:
    """Return rows as one formula, flush left."""
    if len(rows) == 1:
        return rows[0]
    return "\\begin{aligned}\n&" + " \\\\\n&".join(rows) + "\n\\end{aligned}"


def equation(left: Sequence[str], right: Sequence[str], room: float) -> list[str]:
    """Return the rows of an equation from those of its sides. A short one takes a single row."""
    rows = [*left, f"= {right[0]}", *right[1:]]
    line = " ".join(rows)
    return [line] if len(rows) == 2 and "tikz" not in line and width_of(line) <= room else rows
