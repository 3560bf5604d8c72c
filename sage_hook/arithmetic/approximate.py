"""Floats and balls: the exact number that a float stands for, and rounding a result once."""

from __future__ import annotations

from functools import cache, lru_cache

from sage.rings import abc
from sage.rings.complex_arb import ComplexBallField
from sage.rings.complex_mpfr import ComplexField
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.lazy_series import LazyModuleElement
from sage.rings.power_series_ring import PowerSeriesRing_generic
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBallField
from sage.rings.real_mpfr import RR, RealField

from sage_hook._support.types import Ring, Value
from sage_hook.arithmetic.products import require_bits

_REAL_FLOATS = (abc.RealField, abc.RealDoubleField)
_COMPLEX_FLOATS = (abc.ComplexField, abc.ComplexDoubleField)
_REAL_BALLS = (abc.RealBallField, abc.RealIntervalField)
_COMPLEX_BALLS = (abc.ComplexBallField, abc.ComplexIntervalField)

# The bits beyond the user's precision with which a computation in balls is tried, in turn.
EXTRA_BITS = (64, 256, 1024, 4096)


def is_float(ring: Ring) -> bool:
    """Return whether the ring is ``RR``, ``RDF``, ``CC`` or the like."""
    return isinstance(ring, _REAL_FLOATS + _COMPLEX_FLOATS)


def is_ball(ring: Ring) -> bool:
    """Return whether the elements of the ring are balls or intervals."""
    return isinstance(ring, _REAL_BALLS + _COMPLEX_BALLS)


def is_complex(ring: Ring) -> bool:
    """Return whether floats or balls are complex."""
    return isinstance(ring, _COMPLEX_FLOATS + _COMPLEX_BALLS)


def is_series(ring: Ring) -> bool:
    """Return whether the ring holds power series or Laurent series."""
    return isinstance(ring, (PowerSeriesRing_generic, LaurentSeriesRing))


def innermost(ring: Ring) -> Ring:
    """Return the ring at the bottom of any tower, or the first one with floats or balls."""
    while not (is_float(ring) or is_ball(ring) or ring.base_ring() in (None, ring)):
        ring = ring.base_ring()
    return ring


@lru_cache(maxsize=256)
def is_exact(ring: Ring) -> bool:
    """Return whether equality is certain. Sage also calls ``RR[x]/(x^2)`` and lazy series exact."""
    if isinstance(ring.one(), LazyModuleElement):
        return False
    return bool(ring.is_exact()) and (
        ring.base_ring() in (None, ring) or is_exact(ring.base_ring())
    )


def balls_for(ring: Ring, extra_bits: int = 0) -> Ring:
    """Return the ball field with ``extra_bits`` more than a ``ring`` of floats or balls has."""
    return (ComplexBallField if is_complex(ring) else RealBallField)(ring.precision() + extra_bits)


@cache
def gaussian_rationals() -> Ring:
    """Return the field of the exact values of complex floats."""
    from sage.rings.number_field.number_field import QuadraticField

    return QuadraticField(-1, "I")


def exact_ring(ring: Ring) -> Ring:
    """Return the ring of the exact values of floats, and of balls without radius."""
    if is_series(ring) and is_float(ring.base_ring()):
        return ring.change_ring(exact_ring(ring.base_ring()))
    if is_float(ring) or is_ball(ring):
        return gaussian_rationals() if is_complex(ring) else QQ
    return ring


def has_radius(number: Value) -> bool:
    """Return whether a number is a ball that holds more than one value."""
    return is_ball(number.parent()) and not balls_for(number.parent())(number).is_exact()


def exact_value(number: Value) -> Value:
    """Return what a float stands for, or the midpoint of a ball. ``QQ(0.1)`` would guess 1/10."""
    ring = number.parent()
    if is_complex(ring):
        return gaussian_rationals()([exact_value(number.real()), exact_value(number.imag())])
    if is_ball(ring):
        number = balls_for(ring)(number).mid()
    if number and not isinstance(ring, abc.RealDoubleField):
        require_bits(abs(int(number.sign_mantissa_exponent()[2])), f"the exact value of {number}")
    return QQ(number.as_integer_ratio())


def is_finite(number: Value) -> bool:
    """Return whether a float or a ball came through without a division by zero."""
    ring = number.parent() if hasattr(number, "parent") else ZZ
    if is_complex(ring):
        return is_finite(number.real()) and is_finite(number.imag())
    ends = number.endpoints() if is_ball(ring) else [number] if is_float(ring) else []
    return not any(RR(end).is_NaN() or RR(end).is_infinity() for end in ends)


def is_sharp(ball: Value, ring: Ring, last_try: bool = False) -> bool:
    """Return whether a ball fixes all bits of ``ring``, in its real and its imaginary part.

    At the ``last_try``, a part that is negligible beside the other may be zero.
    """
    if last_try and ball.accuracy() > ring.precision() + EXTRA_BITS[-2]:
        return True
    parts = (ball.real(), ball.imag()) if is_complex(ball.parent()) else (ball,)
    return all(part.accuracy() > ring.precision() + 4 for part in parts)


def into(ring: Ring, number: Value) -> Value:
    """Bring a number into a ring: exactly, in an enclosing ball, or rounded once to a float."""
    source = number.parent()
    if source is ring:
        return number
    if source is ZZ and not ring.has_coerce_map_from(ZZ) and not is_float(ring):
        return number * ring.one()  # a product of rings has no other way to take an integer
    if source is ZZ or source is QQ:
        return _float(ring, number, 0) if is_float(ring) else ring(number)
    if is_series(source) and is_series(ring) and source.base_ring() is not ring.base_ring():
        return _series_into(ring, number)
    if is_float(source) and is_ball(ring):
        ball = balls_for(source)(number)
        return ring(ball if is_complex(ring) else ball.real())
    is_sharp_ball = is_ball(source) and not (is_ball(ring) or has_radius(number))
    if (is_float(source) or is_sharp_ball) and not is_float(ring):
        return into(ring, exact_value(number))
    if is_float(ring):
        return _round(ring, number)
    if isinstance(source, (abc.RealIntervalField, abc.ComplexIntervalField)):
        return ring(balls_for(source, EXTRA_BITS[0])(number))
    if is_series(ring) and not is_series(source):
        return ring(into(ring.base_ring(), number))
    if isinstance(ring, abc.ComplexIntervalField) and is_ball(source):
        return ring(ComplexBallField(source.precision())(number))
    return ring(number)


def _series_into(ring: Ring, series: Value) -> Value:
    """Return a power series with its coefficients brought into the base ring of ``ring``."""
    powers = zip(series.exponents(), series.coefficients())
    total = sum((into(ring.base_ring(), c) * ring.gen() ** e for e, c in powers), ring.zero())
    return total.add_bigoh(series.prec()) if series.prec() in ZZ else total


def _round(ring: Ring, number: Value) -> Value:
    """Round a ball, or an algebraic number, to the nearest float."""
    for extra_bits in EXTRA_BITS:
        ball = ComplexBallField(ring.precision() + extra_bits)(number)
        if is_sharp(ball, ring):
            break
    parts = (0 if part.contains_zero() else part.mid() for part in (ball.real(), ball.imag()))
    return _float(ring, *parts)


def _float(ring: Ring, real: Value, imaginary: Value) -> Value:
    """Return the float of ``ring`` with these two parts, or raise an error if it overflows."""
    reals = RealField(ring.precision())
    parts = [reals(real), reals(imaginary)]
    if isinstance(ring, (abc.RealDoubleField, abc.ComplexDoubleField)):
        for part in parts:
            if reals(float(part)) != part:
                raise OverflowError(f"{part} does not fit in {ring}; use RR or CC")
    return ring(*parts) if is_complex(ring) else ring(parts[0])


def with_wide_exponents(ring: Ring) -> Ring:
    """Return Sage's own floats of the same precision, which do not overflow as doubles do."""
    return (ComplexField if is_complex(ring) else RealField)(ring.precision())
