"""Pieces of a formula that know their own precedence. All brackets in formulas are set here.

EXAMPLES::

    sage: from sage_hook.arithmetic.brackets import Piece, number, power, product, quotient
    sage: x, c = Piece("x"), number(-3/2, tex=False)
    sage: print(quotient(x, product([c, x], tex=False), tex=False))
    -x/(3/2*x)
    sage: print(power(c, 2, tex=True))
    (-3/2)^{2}
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import NamedTuple

from sage.misc.latex import latex

from sage_hook._support.types import Value


class Level(IntEnum):
    """The last operation of a piece, from that which binds least."""

    SUM = 0
    PRODUCT = 1
    POWER = 2
    ATOM = 3


class Piece(NamedTuple):
    """Text or LaTeX. If the piece ``is_negative``, a minus sign stands before the whole ``body``.

    A sum is never negative, although its first term may begin with a minus sign.
    """

    body: str
    level: Level = Level.ATOM
    is_negative: bool = False

    def __str__(self) -> str:
        return f"-{self.body}" if self.is_negative else self.body

    def unsigned(self) -> Piece:
        """Return the piece without its sign."""
        return self._replace(is_negative=False)

    def binding(self, least: Level) -> Piece:
        """Return the piece, in brackets unless it binds at least so tightly and has no sign."""
        return self if self.level >= least and not self.is_negative else Piece(f"({self})")

    def negated(self, is_negated: bool = True) -> Piece:
        """Return the opposite of the piece, if it ``is_negated``."""
        if not is_negated:
            return self
        factor = self.unsigned().binding(Level.PRODUCT)
        return factor._replace(is_negative=not self.is_negative)


ONE = Piece("1")
_GROUP = re.compile(r"\([^()\[\]]*\)|\[[^()\[\]]*\]")


def _outline(text: str) -> str:
    """Return a text with the sign ``#`` in place of each outermost bracket."""
    count = 1
    while count:
        text, count = _GROUP.subn("#", text)
    return text


def number(value: Value, tex: bool) -> Piece:
    """Return a value as Sage writes it, with the precedence that its plain text has."""
    plain, text = str(value), str(latex(value)) if tex else str(value)
    outline = re.sub(r"(?<=\d)e[+-](?=\d)", "*", _outline(plain))  # 1e-9 is a product in LaTeX
    is_sum = re.search(r"[^^]\+|[^^]-", outline) or (" " in plain and outline != "#")
    if is_sum or plain.startswith("-") != text.startswith("-"):
        return Piece(text, Level.SUM)
    if "*" in outline or "/" in outline:
        level = Level.PRODUCT
    else:
        level = Level.POWER if "^" in outline or "^" in text else Level.ATOM
    return Piece(text.removeprefix("-"), level, text.startswith("-"))


def power(base: Piece, exponent: int, tex: bool) -> Piece:
    """Return a power."""
    if exponent == 1:
        return base
    body = base.binding(Level.ATOM).body
    return Piece(f"{body}^{{{exponent}}}" if tex else f"{body}^{exponent}", Level.POWER)


def _beside(right: str, tex: bool) -> str:
    """Return a factor with what joins it to an earlier one."""
    if not tex:
        return f"*{right}"
    return rf" \cdot {right}" if right[0].isdigit() or right.startswith(r"\frac") else f" {right}"


def product(factors: Iterable[Piece], tex: bool) -> Piece:
    """Return a product, with the signs of its factors in front, and without factors 1."""
    factors = list(factors)
    is_negative = sum(factor.is_negative for factor in factors) % 2 == 1
    kept = [f.unsigned().binding(Level.PRODUCT) for f in factors if f.body != ONE.body] or [ONE]
    body = kept[0].body + "".join(_beside(factor.body, tex) for factor in kept[1:])
    return Piece(body, kept[0].level if len(kept) == 1 else Level.PRODUCT, is_negative)


def quotient(top: Piece, bottom: Piece, tex: bool) -> Piece:
    """Return a quotient, with the signs in front."""
    is_negative = top.is_negative != bottom.is_negative
    if tex:
        return Piece(rf"\frac{{{top.body}}}{{{bottom.body}}}", Level.PRODUCT, is_negative)
    up, down = top.unsigned().binding(Level.PRODUCT), bottom.unsigned().binding(Level.POWER)
    return Piece(f"{up}/{down}", Level.PRODUCT, is_negative)


def as_summand(term: Piece) -> str:
    """Return a term with the sign that adds it to earlier ones."""
    text = str(term)
    return f"- {text[1:]}" if text.startswith("-") else f"+ {text}"


def total(terms: Sequence[Piece], separator: str = " ") -> Piece:
    """Return a sum."""
    if len(terms) <= 1:
        return terms[0] if terms else Piece("0")
    return Piece(separator.join([str(terms[0]), *map(as_summand, terms[1:])]), Level.SUM)


def ellipsis(tex: bool) -> Piece:
    """Return the dots that stand for what is left out."""
    return Piece(r"\cdots" if tex else "...")
