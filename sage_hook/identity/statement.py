"""The general formula of an identity, with its letters explained."""

from __future__ import annotations

import re
from collections.abc import Iterable
from textwrap import fill

from sage_hook._storage import Stored, stored
from sage_hook._support.notebook import Typeset
from sage_hook.drawing.measure import SLIDE_WIDTH
from sage_hook.identity.display import equation_text
from sage_hook.identity.lines import aligned, equation, paragraph
from sage_hook.identity.side import Side

_IN_PLAIN_TEXT = {
    r"\lambda": "lam",
    r"\dots": "...",
    r"\leq": "<=",
    r"\geq": ">=",
    r"\setminus": "-",
    r"\oplus": "(+)",
    r"\emptyset": "[]",
    r"\infty": "oo",
    r"\,": " ",
    r"\notin": "not in",
    r"\check": "dual",
}
_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"  # with up to two levels of braces inside


def _plain(latex: str) -> str:
    """Write a formula, or prose with formulas between dollar signs, without LaTeX's commands."""

    def fraction(match: re.Match) -> str:
        top, bottom = (part if part.isalnum() else f"({part})" for part in match.groups())
        return f"{top}/{bottom}"

    def word(match: re.Match) -> str:
        return _IN_PLAIN_TEXT.get(match[2], f"{' ' * bool(match[1])}{match[2][1:]}")

    text = re.sub(r"\\(?:math\w+|operatorname|text)\{([^{}]*)\}", r"\1", latex)
    text = re.sub(rf"\\frac{_GROUP}{_GROUP}", fraction, text.replace("$", ""))
    return " ".join(re.sub(r"(?:(?<=([^\W_]))|)(\\[A-Za-z]+|\\,)", word, text).split())


class Statement(Typeset, Stored):
    r"""
    The general formula of an identity. It prints, and its ``latex`` fits a slide.

    EXAMPLES::

        sage: from sage_hook import SkewShape
        sage: SkewShape("332/21").naruse_identity().statement()
        Naruse's formula for [3, 3, 2] / [2, 1]:
          f^{lam/mu} = |lam/mu|! sum_D prod_{u in lam - D} 1/(h(u))
        where f^{lam/mu} is the number of standard tableaux of shape lam/mu; D runs
        over the excited diagrams of lam/mu; h(u) is the hook length of u in lam.
    """

    def __init__(
        self, identity: Stored, name: str, lhs: Side, rhs: Side, notes: Iterable[str] = ()
    ) -> None:
        self._identity, self._name, self._sides = identity, name, (lhs, rhs)
        clauses = dict.fromkeys([*lhs.notes, *rhs.notes, *notes])
        self._prose = f"where {'; '.join(clauses)}." if clauses else ""

    def _stored_(self) -> tuple:
        return stored(self._identity, "statement")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Statement) and repr(self) == repr(other)

    def __hash__(self) -> int:
        return hash(self._name)

    def _repr_(self) -> str:
        formula = equation_text(self._name, *([_plain(side.latex)] for side in self._sides))
        return f"{formula}\n{fill(_plain(self._prose), 76)}".strip()

    def _latex_(self) -> str:
        left, right = (side.latex.split("\n") for side in self._sides)
        room = SLIDE_WIDTH - 2
        return aligned([*equation(left, right, room), *paragraph(self._prose, room)])
