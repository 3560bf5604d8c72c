"""One value: reading it, and what is certain about it."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from reprlib import repr as short_repr

import numpy
from sage.categories.rings import Rings
from sage.rings.fraction_field import FractionField_generic
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.infinity import Infinity
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, Expression

from sage_hook._support.types import Given, Value
from sage_hook.arithmetic.approximate import (
    EXTRA_BITS,
    balls_for,
    exact_value,
    is_ball,
    is_complex,
    is_exact,
    is_finite,
    is_float,
    is_series,
)
from sage_hook.arithmetic.expressions import decide_zero, read_expression
from sage_hook.arithmetic.rings import flatten, monomials


def read_value(value: Given, what: str) -> Value:
    """Return ``value`` as an element of a Sage ring that ``rings.py`` can take apart."""
    if hasattr(value, "_in_finite_ring_"):
        return value._in_finite_ring_()
    if isinstance(value, numpy.floating) and value.itemsize > 8 and numpy.isfinite(value):
        return RealField(numpy.finfo(value.dtype).nmant + 1)(QQ(value.as_integer_ratio()))
    element = None if isinstance(value, bool) else py_scalar_to_element(value)
    if not isinstance(element, Element) or element.parent() not in Rings():
        raise TypeError(f"{what} must be an element of a ring, not {short_repr(value)}")
    if isinstance(element, LaurentPolynomial):
        return element.parent().polynomial_ring().fraction_field()(element)
    if isinstance(element, Expression):
        return read_expression(element, what)
    return element


def read_finite(value: Given, what: str) -> Value:
    """Do the same, and refuse an infinite float and one that is not a number."""
    element = read_value(value, what)
    ground = flatten(element.parent())[0]
    if (is_float(ground) or is_ball(ground)) and not all(map(is_finite, numbers_in(element))):
        raise ValueError(f"{what} must be finite, not {value}")
    return element


def is_function(value: Given) -> bool:
    """Return whether ``value`` is meant as a function. Polynomials are callable too."""
    if isinstance(value, Expression):
        return bool(value.is_callable())
    is_ring_element = isinstance(value, Element) and hasattr(value, "is_unit")
    return callable(value) and not (is_ring_element or hasattr(value, "__getitem__"))


def numbers_in(value: Value) -> Iterator[Value]:
    """Yield the coefficients at the bottom of a tower of polynomials and fractions."""
    if isinstance(value.parent(), FractionField_generic):
        yield from numbers_in(value.numerator())
        yield from numbers_in(value.denominator())
    elif isinstance(value, (Polynomial, MPolynomial)):
        for coefficient in value.coefficients():
            yield from numbers_in(coefficient)
    else:
        yield value


def is_zero(value: Value) -> bool:
    """Return whether ``value`` is certainly zero. A ball around zero or ``O(z^5)`` is not."""
    if isinstance(value, Expression):
        return decide_zero(value) is True
    if value:
        return False
    if isinstance(value, Element) and is_series(value.parent()):
        return bool(value.prec() == Infinity)
    if hasattr(value, "precision_absolute"):  # a p-adic number
        return bool(value.precision_absolute() == Infinity)
    return True


def may_vanish(value: Value) -> bool:
    """Return whether ``value`` is not certainly different from zero."""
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


def fingerprint(value: Value) -> Hashable:
    """Return a key that two values share only if they are really the same, precision included."""
    ring = value.parent()
    if isinstance(ring, FractionField_generic):
        top, bottom = value.numerator(), value.denominator()
        return fingerprint(top) if bottom.is_one() else (fingerprint(top), fingerprint(bottom))
    if isinstance(value, (Polynomial, MPolynomial)):
        if value.is_constant():
            return fingerprint(value.constant_coefficient())
        return frozenset((frozenset(powers), fingerprint(c)) for powers, c in monomials(value))
    if is_ball(ring):
        ball = balls_for(ring, EXTRA_BITS[0])(value)
        parts = (ball.real(), ball.imag()) if is_complex(ring) else (ball,)
        return tuple((exact_value(part.mid()), exact_value(part.rad())) for part in parts)
    if is_float(ring):
        return exact_value(value)
    if is_series(ring) and ring.ngens() == 1:
        return value.prec(), *zip(value.exponents(), map(fingerprint, value.coefficients()))
    return value if is_exact(ring) else (ring, repr(value))


def simplest(value: Value) -> Value:
    """Return a constant polynomial or fraction as a number, and any other value as it is."""
    if isinstance(value, FractionFieldElement) and value.denominator().is_one():
        return simplest(value.numerator())
    if isinstance(value, (Polynomial, MPolynomial)) and value.is_constant():
        return simplest(value.constant_coefficient())
    return value
