"""Polynomials and factored values as text and as LaTeX."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from sage.misc.latex import latex, latex_variable_name
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from sage_hook._support.notebook import Typeset
from sage_hook._support.types import Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic import brackets
from sage_hook.arithmetic.brackets import ONE, Level, Piece, ellipsis, number
from sage_hook.arithmetic.certainty import is_one
from sage_hook.arithmetic.factored import Factored
from sage_hook.arithmetic.rings import flatten, monomials, split_name

_MONOMIALS = 12
_FACTORS = 12
_LETTERS = 200  # a longer factor is always shortened


def _variable(name: str, tex: bool) -> Piece:
    if not tex:
        return Piece(name)
    stem, index = split_name(name)
    if index is None:
        return Piece(latex_variable_name(name))
    return Piece(f"{latex_variable_name(stem)}_{{{index}}}")


def polynomial(value: Value, tex: bool = False, short: bool = True) -> Piece:
    """Write a polynomial with its positive terms first, as in ``t6 - t1``."""
    terms: list[Piece] = []
    for powers, coefficient in monomials(value):
        variables = (brackets.power(_variable(name, tex), e, tex) for name, e in powers)
        place = 0 if tex and not powers else len(terms)  # LaTeX has the constant first
        terms.insert(place, brackets.product([number(coefficient, tex), *variables], tex))
    terms.sort(key=lambda term: term.is_negative)
    if short and len(terms) > _MONOMIALS:
        terms = [*terms[:3], ellipsis(tex), terms[-1]]
    return brackets.total(terms)


class Factor(NamedTuple):
    """A ``base`` to a positive power. A long base has a ``brief`` form, with dots."""

    base: Piece
    exponent: int = 1
    brief: Piece | None = None

    def piece(self, tex: bool, is_brief: bool = False) -> Piece:
        """Write the power."""
        return brackets.power(
            self.brief if is_brief and self.brief else self.base, self.exponent, tex
        )


def _shortened(factors: Sequence[Factor], shared: Collection[Factor] | None) -> list[Piece]:
    """Write a long product in brief, as text. It keeps the factors that are not ``shared``."""
    is_own = [shared is not None and factor not in shared for factor in factors]
    pieces = [
        factor.piece(False, is_brief=not own or len(factor.base.body) >= _LETTERS)
        for factor, own in zip(factors, is_own)
    ]
    if len(factors) <= max(_FACTORS, sum(is_own) + 3):
        return pieces
    first = [piece for piece, own in zip(pieces, is_own) if own]
    others = [piece for piece, own in zip(pieces, is_own) if not own]
    return [*(first or others[:3]), ellipsis(False), others[-1]]


class Quotient(NamedTuple):
    """A term as it is written: a sign, and two products of factors that have no sign."""

    is_negative: bool
    top: list[Factor]
    bottom: list[Factor]
    is_number: bool = False  # whether it is one number, which needs no brackets by itself

    def times(self, piece: Piece, exponent: int = 1) -> Quotient:
        """Return the term with one more factor, whose exponent may be negative."""
        is_negative = self.is_negative != (piece.is_negative and exponent % 2 == 1)
        more = [Factor(piece.unsigned(), abs(exponent))] * (piece.body != ONE.body)
        if exponent < 0:
            return Quotient(is_negative, self.top, self.bottom + more)
        return Quotient(is_negative, self.top + more, self.bottom)

    def text(self, short: bool = False, shared: Collection[Factor] | None = None) -> Piece:
        """Write the term as text. Shortening keeps what is not ``shared`` with other terms."""
        if self.is_number and self.top:
            return self.top[0].base.negated(self.is_negative)
        up, down = (
            brackets.product(_shortened(some, shared) if short else _pieces(some, False), False)
            for some in (self.top, self.bottom)
        )
        return (brackets.quotient(up, down, False) if self.bottom else up).negated(self.is_negative)

    def latex(self) -> Piece:
        """Write the term in LaTeX. The bar of a fraction is bracket enough for one factor."""
        if self.is_number and self.top:
            return self.top[0].base.negated(self.is_negative)
        if not self.bottom:
            return brackets.product(_pieces(self.top, True), True).negated(self.is_negative)
        up, down = (
            pieces[0] if len(pieces) == 1 else brackets.product(pieces, True)
            for pieces in (_pieces(self.top, True), _pieces(self.bottom, True))
        )
        return brackets.quotient(up, down, True).negated(self.is_negative)


def _pieces(factors: Iterable[Factor], tex: bool) -> list[Piece]:
    return [factor.piece(tex) for factor in factors]


def _is_polynomial(value: Value) -> bool:
    return bool(flatten(value.parent())[1])


def _has_only_minus_signs(factor: Value) -> bool:
    return _is_polynomial(factor) and all(
        number(coefficient, False).is_negative for _, coefficient in monomials(factor)
    )


def _factor(value: Value, exponent: int, tex: bool, short: bool) -> Factor:
    """Write a power of a polynomial or a prime. If ``short``, a huge one is never whole."""
    if not _is_polynomial(value):
        return Factor(number(value, tex).binding(Level.SUM), exponent)
    if not short or value.number_of_terms() <= _MONOMIALS:
        return Factor(polynomial(value, tex, short=False).binding(Level.SUM), exponent)
    brief = polynomial(value, tex)
    is_huge = value.number_of_terms() > _LETTERS
    return Factor(brief if is_huge else polynomial(value, tex, short=False), exponent, brief)


def quotient_of(
    unit: Value, factors: Iterable[tuple[Value, int]], tex: bool, short: bool
) -> Quotient:
    """Return the written form of ``unit`` times ``factors``, which come with their exponents."""
    top, bottom = list[Factor](), list[Factor]()
    for factor, e in factors:
        if _has_only_minus_signs(factor):
            unit, factor = -unit if e % 2 else unit, -factor
        (top if e > 0 else bottom).append(_factor(factor, abs(e), tex, short))
    numbers = Quotient(False, [], [])
    if unit.parent() in (ZZ, QQ):
        numbers = numbers.times(number(unit.numerator(), tex))
        numbers = numbers.times(number(unit.denominator(), tex), -1)
    else:
        numbers = numbers.times(number(unit, tex))
    return Quotient(numbers.is_negative, numbers.top + top, numbers.bottom + bottom)


def _with_fewest_minus_signs(rest: Value, factors: list[tuple[Value, int]]) -> tuple[Value, list]:
    """Write ``1 - q`` for ``q - 1``, and ``x - y`` for ``-(y - x)``."""
    factors = list(factors)
    for k, (factor, e) in enumerate(factors):
        if factor.constant_coefficient() == -1:
            rest, factors[k] = -rest if e % 2 else rest, (-factor, e)
    for k, (factor, e) in enumerate(factors):
        is_difference = factor.degree() == 1 and not sum(factor.coefficients())
        if rest == -1 and e % 2 and is_difference and not factor.constant_coefficient():
            rest, factors[k] = -rest, (-factor, e)
    return rest, factors


def _whole(value: Value, tex: bool) -> Quotient:
    """Return the written form of a value whose factors are not known."""
    if tex and value.parent() is QQ:
        return quotient_of(value, [], tex, short=False)
    if tex and isinstance(value, FractionFieldElement) and _is_polynomial(value):
        parts = (value.numerator(), 1), (value.denominator(), -1)
        return quotient_of(ZZ.one(), [(f, e) for f, e in parts if not is_one(f)], tex, short=False)
    piece = polynomial(value, tex, False) if tex and _is_polynomial(value) else number(value, tex)
    return Quotient(False, [], []).times(piece)._replace(is_number=not _is_polynomial(value))


def written(value: Value, tex: bool, short: bool = False) -> Quotient:
    """Return the written form of a value: by its factors if it is ``Factored``, or else whole."""
    if isinstance(value, Quotient):
        return value
    if not isinstance(value, Factored):
        return _whole(value, tex)
    (rest, _), *factors = value.parts()
    if value.field.keeps_factors_whole:
        factors.sort(key=lambda pair: pair[0].degree())
    if value.field.keeps_factors_whole and tex:
        rest, factors = _with_fewest_minus_signs(rest, factors)
    if rest.is_constant():
        return quotient_of(rest.constant_coefficient(), factors, tex, short)
    return quotient_of(ZZ.one(), [(rest, 1), *factors], tex, short)


def term_text(value: Value, short: bool = True) -> Piece:
    """Write one term as text: a quotient of products."""
    return written(value, False, short).text(short)


def term_texts(values: Iterable[Value], short: bool) -> list[Piece]:
    """Write each term of a sum as text. Terms that differ look different, even if ``short``."""
    terms = [written(value, False, short) for value in ticking(values)]
    factors = [{*term.top, *term.bottom} for term in terms]
    shared = set.intersection(*factors) if len(terms) > 1 else None
    return [term.text(short, shared) for term in terms]


class FactoredFraction(Typeset, Factorization):
    """A Sage factorization that is written as a fraction."""

    def __reduce__(self) -> tuple:
        return Factorization, (list(self), self.unit(), False, False, False)

    def _text(self, tex: bool) -> str:
        unit = self.unit()
        if _is_polynomial(unit):
            if not (hasattr(unit, "is_constant") and unit.is_constant()):
                return str(latex(unit) if tex else unit)
            unit = unit.constant_coefficient()
        term = quotient_of(unit, self, tex, short=False)
        return str(term.latex() if tex else term.text())

    def __repr__(self) -> str:
        return self._text(False)

    def _latex_(self) -> str:
        return self._text(True)
