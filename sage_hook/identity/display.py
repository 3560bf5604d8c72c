"""Write sums of factored terms as text and as LaTeX."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice
from typing import Any

from sage.misc.latex import latex, latex_variable_name
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook.arithmetic.factored import Factored
from sage_hook.arithmetic.rings import flatten, monomials, split_name

_TERMS = 6  # a longer sum shows half as many
_MONOMIALS = 12
_FACTORS = 12


def _variable(name: str, tex: bool) -> str:
    if not tex:
        return name
    stem, index = split_name(name)
    return (
        latex_variable_name(name) if index is None else f"{latex_variable_name(stem)}_{{{index}}}"
    )


def _power(base: str, exponent: int, tex: bool) -> str:
    if exponent == 1:
        return base
    return f"{base}^{{{exponent}}}" if tex else f"{base}^{exponent}"


def _dots(tex: bool) -> str:
    return r"\cdots" if tex else "..."


def _number(value: Any, tex: bool) -> str:
    text = str(latex(value)) if tex else str(value)
    return f"({text})" if " " in str(value) and text[0] not in "[(" else text


def _join(terms: list[str], separator: str = " ") -> str:
    """Join signed terms into a sum."""
    rest = (f"- {term[1:]}" if term.startswith("-") else f"+ {term}" for term in terms[1:])
    return separator.join([*terms[:1], *rest]) or "0"


def polynomial_text(polynomial: Any, tex: bool = False) -> str:
    """Write a polynomial with its positive terms first, as in ``t6 - t1``."""
    terms = []
    for powers, coefficient in monomials(polynomial):
        words = [_power(_variable(name, tex), exponent, tex) for name, exponent in powers]
        number = _number(coefficient, tex)
        sign, number = ("-", number[1:]) if number.startswith("-") else ("", number)
        if number != "1" or not words:
            words.insert(0, number)
        terms.append(sign + (" " if tex else "*").join(words))
    terms.sort(key=lambda term: term.startswith("-"))
    if len(terms) > _MONOMIALS:
        terms = [*terms[:3], _dots(tex), terms[-1]]
    return _join(terms)


def _product(words: list[str], tex: bool) -> str:
    if len(words) > _FACTORS:
        words = [*words[:3], _dots(tex), words[-1]]
    return (" " if tex else "*").join(words) or "1"


def term_text(value: Any, tex: bool = False) -> str:
    """Write one term as a quotient of products."""
    if not isinstance(value, Factored):
        symbolic = flatten(value.parent())[1]
        return _number(value, tex) if symbolic else str(latex(value) if tex else value)
    (rest, _), *factors = value.parts()
    unit = rest.constant_coefficient() if rest.is_constant() else ZZ.one()
    if not rest.is_constant():
        factors.insert(0, (rest, 1))
    sign, top, bottom = "", [_number(unit, tex)], []
    if unit.parent() in (ZZ, QQ):
        sign = "-" if unit < 0 else ""
        top, bottom = [str(abs(unit.numerator()))], [str(unit.denominator())]
    top, bottom = [w for w in top if w != "1"], [w for w in bottom if w != "1"]
    for factor, exponent in factors:
        word = polynomial_text(factor, tex)
        word = f"({word})" if factor.number_of_terms() > 1 or word.startswith("-") else word
        (top if exponent > 0 else bottom).append(_power(word, abs(exponent), tex))
    up, down = _product(top, tex), _product(bottom, tex)
    if not bottom:
        return sign + up
    if tex:
        return rf"{sign}\frac{{{up}}}{{{down}}}"
    return f"{sign}{up}/({down})" if len(bottom) > 1 else f"{sign}{up}/{down}"


def sum_lines(terms: Iterable[Any], tex: bool = False) -> list[str]:
    """Write the first terms of a sum: on one line if they are short, else one on each."""
    first = list(islice(terms, _TERMS + 1))
    words = [term_text(term, tex) for term in (first[: _TERMS // 2] if first[_TERMS:] else first)]
    if first[_TERMS:]:
        words.append(_dots(tex))
    return _join(words, " " if sum(map(len, words)) < 70 else "\n").split("\n")
