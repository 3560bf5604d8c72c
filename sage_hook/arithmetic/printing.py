"""Polynomials and factored values as text and as LaTeX."""

from __future__ import annotations

import re

from sage.misc.latex import latex, latex_variable_name
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._support.types import Value
from sage_hook.arithmetic.factored import Factored
from sage_hook.arithmetic.rings import flatten, monomials, split_name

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


def ellipsis(tex: bool) -> str:
    """Return the dots that stand for what is left out."""
    return r"\cdots" if tex else "..."


def number_text(value: Value, tex: bool) -> str:
    """Write a value as one factor, in brackets if it is a sum."""
    text = str(latex(value)) if tex else str(value)
    return f"({text})" if " " in str(value) and not _is_bracketed(text) else text


def signed_sum(terms: list[str], separator: str = " ") -> str:
    """Join signed terms into a sum."""
    rest = (f"- {term[1:]}" if term.startswith("-") else f"+ {term}" for term in terms[1:])
    return separator.join([*terms[:1], *rest]) or "0"


def polynomial_text(polynomial: Value, tex: bool = False, short: bool = True) -> str:
    """Write a polynomial with its positive terms first, as in ``t6 - t1``."""
    terms = []
    for powers, coefficient in monomials(polynomial):
        words = [_power(_variable(name, tex), exponent, tex) for name, exponent in powers]
        number = number_text(coefficient, tex)
        sign, number = ("-", number[1:]) if number.startswith("-") else ("", number)
        if number != "1" or not words:
            words.insert(0, number)
        terms.append(sign + (" " if tex else "*").join(words))
    terms.sort(key=lambda term: term.startswith("-"))
    if short and len(terms) > _MONOMIALS:
        terms = [*terms[:3], ellipsis(tex), terms[-1]]
    return signed_sum(terms)


def _product(words: list[str], tex: bool, short: bool) -> str:
    if short and len(words) > _FACTORS:
        words = [*words[:3], ellipsis(tex), words[-1]]
    return (" " if tex else "*").join(words) or "1"


def term_text(value: Value, tex: bool = False, short: bool = True) -> str:
    """Write one term as a quotient of products."""
    if not isinstance(value, Factored):
        symbolic = flatten(value.parent())[1]
        return number_text(value, tex) if symbolic else str(latex(value) if tex else value)
    (rest, _), *factors = value.parts()
    unit = rest.constant_coefficient() if rest.is_constant() else ZZ.one()
    if not rest.is_constant():
        factors.insert(0, (rest, 1))
    sign, top, bottom = "", [number_text(unit, tex)], []
    if unit.parent() in (ZZ, QQ):
        sign = "-" if unit < 0 else ""
        top, bottom = [str(abs(unit.numerator()))], [str(unit.denominator())]
    top, bottom = [w for w in top if w != "1"], [w for w in bottom if w != "1"]
    for factor, exponent in factors:
        word = polynomial_text(factor, tex, short)
        word = f"({word})" if factor.number_of_terms() > 1 or word.startswith("-") else word
        (top if exponent > 0 else bottom).append(_power(word, abs(exponent), tex))
    up, down = _product(top, tex, short), _product(bottom, tex, short)
    if not bottom:
        return sign + up
    if tex:
        return rf"{sign}\frac{{{up}}}{{{down}}}"
    return f"{sign}{up}/({down})" if len(bottom) > 1 else f"{sign}{up}/{down}"


def _is_bracketed(text: str) -> bool:
    """Return whether the text is one bracket, as a ball is."""
    return text[0] in "[(" and not re.search(r"[\])]", text[:-1])
