r"""Sums in LaTeX, in lines of a given width.

A term is a product of fractions, one for each line. A factor that is wider than a line gets a name,
and so does each denominator of a chain if the terms are abbreviated. One legend defines all names.

EXAMPLES::

    sage: from sage_hook.identity.layout import Layout
    sage: from sage_hook.identity.side import TexTerm
    sage: x = polygen(QQ, "x"); layout = Layout(width=120)
    sage: layout.sum([TexTerm(None, 1 / (1 + x)^4)] * 2)
    ['2 \\cdot \\frac{1}{\\mathsf{A}_{1}}']
    sage: layout.legend()
    ['\\text{where}', '\\mathsf{A}_{1} = 1 + 4 x + 6 x^{2}', '\\quad + 4 x^{3} + x^{4}']
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from math import inf

from sage_hook._support.arguments import read_real
from sage_hook._support.types import Given
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic import brackets
from sage_hook.arithmetic.brackets import ONE, Piece, as_summand
from sage_hook.arithmetic.printing import Factor, Quotient, written
from sage_hook.drawing.measure import POINTS_PER_CM, SLIDE_WIDTH, width_of
from sage_hook.identity.lines import SIGN, broken, packed
from sage_hook.identity.side import TexTerm

_INDENT = width_of(r"\quad") + SIGN  # before a further line of a term; or "= -" before the first
_BAR = 3  # by which a fraction is wider than its factors
_LEAST_WIDTH = 5  # centimetres


def read_width(width: Given) -> float:
    """Return in points a width that is given in centimetres."""
    if width is None:
        return SLIDE_WIDTH
    if (centimetres := read_real(width, "the width")) < _LEAST_WIDTH:
        raise ValueError(f"the width is in cm, and must be at least {_LEAST_WIDTH}, not {width}")
    return centimetres * POINTS_PER_CM


def _factor_width(piece: Piece) -> float:
    """Return the width that a factor adds to a product."""
    return width_of(brackets.product([Piece("x"), piece], True).body) - width_of("x")


class Layout:
    """The lines of one formula, at most ``width`` points wide, and the names that they use."""

    def __init__(self, width: float = SLIDE_WIDTH) -> None:
        self.width = width - 2  # older versions of amsmath put a thin space before "aligned"
        self.room = self.width - _INDENT  # for one line of a term
        self._defined: dict[str, Quotient] = {}
        self._names: dict[Piece, Piece] = {}  # of the factors that are too wide

    def _fitting(self, factor: Factor, room: float) -> Factor:
        """Return a factor, with a name for its base if that is too wide."""
        if _factor_width(factor.piece(True)) <= room:
            return factor
        if factor.base not in self._names:
            name = self._names[factor.base] = Piece(rf"\mathsf{{A}}_{{{len(self._names) + 1}}}")
            self._defined[name.body] = Quotient(False, [Factor(factor.base)], [], is_number=True)
        return Factor(self._names[factor.base], factor.exponent)

    def _fractions(self, term: Quotient, room: float) -> list[Piece]:
        """Return fractions that fit, and whose product is a term."""
        tops, bottoms = (
            packed(
                (self._fitting(factor, room - _BAR) for factor in factors),
                lambda factor: _factor_width(factor.piece(True)),
                room - _BAR,
            )
            for factors in (term.top, term.bottom)
        )
        halves: Iterable[tuple] = zip_longest(tops or [[]], bottoms, fillvalue=[])
        first, *more = (Quotient(False, top, bottom).latex() for top, bottom in halves)
        return [first.negated(term.is_negative), *more]

    def _lines(
        self, term: Quotient, room: float, before: Piece = ONE, after: Piece = ONE
    ) -> list[Piece]:
        """Return the lines of a term between two more factors. The first line has its sign."""
        is_alone = before == after == ONE
        whole = term.latex() if is_alone else brackets.product([before, term.latex(), after], True)
        if room == inf or width_of(whole.body) <= room:
            return [whole]
        if is_alone and not term.bottom and [factor.exponent for factor in term.top] == [1]:
            first, *more = broken(whole.body, room)
            return [whole._replace(body=first), *(Piece(rf"\quad {line}") for line in more)]
        factors = [f.unsigned() for f in (before, *self._fractions(term, room), after) if f != ONE]
        head, *rest = (
            brackets.product(line, True) for line in packed(factors, _factor_width, room)
        )
        return [head.negated(term.is_negative), *(Piece(rf"\quad \times {line}") for line in rest)]

    def term(self, term: TexTerm, count: int = 1, room: float | None = None) -> list[Piece]:
        """Return the lines of ``count`` times a term. The first has its sign."""
        return self._lines(
            self._coefficient(term),
            self.room if room is None else room,
            before=Piece(str(count)),
            after=Piece(term.letters or ONE.body),
        )

    def _coefficient(self, term: TexTerm) -> Quotient:
        """Return the value of a term over its named divisors, which enter the legend."""
        quotient = written(term.value, tex=True)
        for name, value in term.divisors:
            if name not in self._defined:
                self._defined[name] = written(value, tex=True)
            quotient = quotient.times(Piece(name), -1)
        return quotient

    def sum(self, terms: Sequence[TexTerm], has_more: bool = False) -> list[str]:
        """Return the lines of a sum, with equal terms collected."""
        keys = [(self._coefficient(term).latex(), term.letters) for term in ticking(terms)]
        counts, by_key = Counter(keys), dict(zip(keys, terms))
        summands = [self.term(by_key[key], count) for key, count in ticking(counts.items())]
        rows = self.in_lines(summands, [width_of(lines[0].body) for lines in summands])
        if not has_more:
            return rows
        dots = as_summand(brackets.ellipsis(True))
        last = f"{rows[-1]} {dots}"
        return [*rows[:-1], last] if width_of(f"= {last}") <= self.width else [*rows, dots]

    def in_lines(self, summands: Sequence[list[Piece]], widths: Iterable[float]) -> list[str]:
        """Put summands side by side as far as they fit. One of several lines stands alone."""
        needed = [inf if len(lines) > 1 else w + SIGN for lines, w in zip(summands, widths)]
        rows = []
        for some in packed(range(len(summands)), needed.__getitem__, self.room + SIGN):
            heads = (as_summand(summands[k][0]) if k else str(summands[k][0]) for k in some)
            rows += [" ".join(heads), *map(str, summands[some[-1]][1:])]
        return rows or ["0"]

    def definitions(self) -> list[list[str]]:
        """Return the lines that define each name. A definition may bring further names."""
        found: list[list[str]] = []
        while len(found) < len(self._defined):
            for name, value in list(self._defined.items())[len(found) :]:
                if not value.bottom and [factor.exponent for factor in value.top] == [1]:
                    value = value._replace(is_number=True)  # so that it has no brackets
                room = min(self.room, self.width - width_of(f"{name} = -"))
                if room < self.room / 2:
                    lines = [name, *map(str, self._lines(value, self.room))]
                    found.append([lines[0], f"= {lines[1]}", *lines[2:]])
                else:
                    first, *more = self._lines(value, room)
                    found.append([f"{name} = {first}", *map(str, more)])
        return found

    def legend(self) -> list[str]:
        """Return the lines that define all names so far."""
        definitions = self.definitions()
        if not definitions:
            return []
        gap = width_of(r", \quad")

        def needed(lines: list[str]) -> float:
            return inf if len(lines) > 1 else width_of(lines[0]) + gap

        rows = []
        for some in packed([[r"\text{where}"], *definitions], needed, self.width):
            line = r", \quad ".join(lines[0] for lines in some)
            rows += [line.replace(r"\text{where},", r"\text{where}"), *some[-1][1:]]
        return rows
