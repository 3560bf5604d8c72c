"""What is certain about a value.

``==`` does not tell: the ball ``[1 +/- 0.5]`` is not unequal to 1, and ``1 + O(5^2)`` equals it.
So every shortcut for a 0 or a 1 asks :func:`is_zero` or :func:`is_one`, and every division asks
:func:`may_vanish`.
"""

from __future__ import annotations

from collections.abc import Iterator

from sage.rings.fraction_field import FractionField_generic
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.infinity import Infinity
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import Element, Expression

from sage_hook._support.types import Value
from sage_hook.arithmetic.approximate import is_exact, is_series
from sage_hook.arithmetic.expressions import decide_zero


def numbers_in(value: Value) -> Iterator[Value]:
    """Yield the coefficients at the bottom of a tower of polynomials and fractions."""
    if isinstance(value, (Polynomial, MPolynomial)):
        # In one variable, Sage's coefficients() leaves out a ball that contains 0.
        is_inexact = isinstance(value, Polynomial) and not is_exact(value.parent())
        for coefficient in value.list() if is_inexact else value.coefficients():
            yield from numbers_in(coefficient)
    elif isinstance(value.parent(), FractionField_generic):
        yield from numbers_in(value.numerator())
        yield from numbers_in(value.denominator())
    else:
        yield value


def is_zero(value: Value) -> bool:
    """Return whether ``value`` is certainly 0. A ball around zero or ``O(z^5)`` is not."""
    if isinstance(value, Expression):
        return decide_zero(value) is True
    if value:
        return False
    if isinstance(value, Element) and is_series(value.parent()):
        return bool(value.prec() == Infinity)
    if hasattr(value, "precision_absolute"):  # a p-adic number
        return bool(value.precision_absolute() == Infinity)
    return True


def is_one(value: Value) -> bool:
    """Return whether ``value`` is certainly 1. A p-adic number never is."""
    if isinstance(value, Expression):
        return bool((value - 1).is_trivial_zero())
    if not isinstance(value, Element):
        return bool(value == 1)
    if is_exact(value.parent()):
        return bool(value == value.parent().one())
    if isinstance(value, (Polynomial, MPolynomial)):
        return bool(value.is_constant()) and is_one(value.constant_coefficient())
    if isinstance(value, FractionFieldElement):
        return is_one(value.numerator()) and is_one(value.denominator())
    return is_zero(value - 1)


def may_vanish(value: Value) -> bool:
    """Return whether ``value`` is not certainly different from 0."""
    if isinstance(value, Expression):
        return decide_zero(value) is not False
    if isinstance(value, FractionFieldElement):
        return may_vanish(value.numerator())
    if isinstance(value, (Polynomial, MPolynomial)) and not value.base_ring().is_exact():
        return all(map(may_vanish, value.coefficients()))
    return value.contains_zero() if hasattr(value, "contains_zero") else not value


def are_equal(a: Value, b: Value) -> bool:
    """Compare exact values, with certainty: symbolic constants may leave the question open."""
    if isinstance(a, FractionFieldElement) or isinstance(b, FractionFieldElement):
        (a, a_bottom), (b, b_bottom) = map(_as_quotient, (a, b))
        return are_equal(a * b_bottom, b * a_bottom)
    difference = a - b
    if not isinstance(difference, Element):
        return not difference
    if all(map(is_zero, numbers_in(difference))):
        return True
    if may_vanish(difference):
        raise ValueError(f"cannot decide whether {difference} is zero")
    return False


def _as_quotient(value: Value) -> tuple[Value, Value]:
    is_fraction = isinstance(value, FractionFieldElement)
    return (value.numerator(), value.denominator()) if is_fraction else (value, 1)
