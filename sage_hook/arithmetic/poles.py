"""The value of a rational function at a point where single terms of it have poles.

EXAMPLES::

    sage: from sage_hook.arithmetic.poles import specialize
    sage: from sage_hook.arithmetic.points import Point, generic_point
    sage: x = generic_point(QQ, ["x"])["x"]
    sage: specialize(x / (x - 1) - 1 / (x - 1), Point(QQ, {"x": QQ(1)}))
    1
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping

from sage.misc.prandom import randrange
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.rational_field import QQ

from sage_hook._support.types import Ring, Value
from sage_hook.arithmetic.approximate import is_ball
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.arithmetic.factored import Factored
from sage_hook.arithmetic.modular import random_element, random_prime_field
from sage_hook.arithmetic.points import Formula, Point, SymbolicPoint, generic_point, point_in
from sage_hook.arithmetic.rings import (
    convert,
    flatten,
    fraction_field,
    generators,
    polynomial_ring,
    substitute,
)

_MOST_DEGREE = 40  # of a curve; a small field may have no line that avoids all denominators


class PoleError(ValueError, ZeroDivisionError):
    r"""
    A denominator vanishes at the given values, and nothing cancels it.

    It is both a ``ValueError`` and a ``ZeroDivisionError``.

    EXAMPLES::

        sage: from sage_hook import PoleError, SkewShape
        sage: try:
        ....:     SkewShape("1").mhlf_identity().lhs(at={"t1": 3, "t2": 3})
        ....: except PoleError as error:
        ....:     print(error)
        the denominator t2 - t1 vanishes at t1 = 3, t2 = 3
    """


class VanishingFactor(ZeroDivisionError):
    """This factor of a denominator vanishes. Whoever knows the values makes it a ``PoleError``."""

    def __init__(self, factor: Value) -> None:
        super().__init__(f"the denominator {factor} vanishes")
        self.factor = factor


def specialize(value: Value, point: Point) -> Value:
    """Return a symbolic value, taken in lowest terms, at a point."""
    if isinstance(value, Factored):
        parts = value.parts()
    elif isinstance(value, FractionFieldElement):
        parts = [(value.numerator(), 1), (value.denominator(), -1)]
    else:
        return point(value)
    top: list[Value] = []
    bottom: list[Value] = []
    for factor, exponent in parts:
        image = point(factor)
        if exponent < 0 and not point.can_divide_by(image):
            raise VanishingFactor(factor)
        if exponent < 0 and is_ball(point.ring):  # a product of wide balls may contain 0
            image, exponent = ~image, -exponent
        (top if exponent > 0 else bottom).append(point.power(image, abs(exponent)))
    return point.divide(point.product(top), point.product(bottom))


def limit_at(formula: Formula, weights: Callable[[Point], Iterable[Value]], point: Point) -> Value:
    """Return the value of a sum over the rationals, without its symbolic value.

    All its poles are among those of its ``weights``, and ``point`` lies over an exact field.
    """
    _exclude_poles(formula, weights, point)
    symbols = flatten(point.ring)[1]
    name = "_".join(["epsilon", *symbols[:1], str(len(symbols))])
    ring = polynomial_ring(point.ground, [*symbols, name])
    epsilon, start = ring.gens()[-1], {k: convert(v, ring) for k, v in point.images.items()}
    for degree in range(1, _MOST_DEGREE):
        curve = {
            k: v + sum(point.ground(randrange(2**30)) * epsilon ** (e + 1) for e in range(degree))
            for k, v in start.items()
        }
        try:
            value = formula(SymbolicPoint(ring, curve) if symbols else _on_curve(ring, curve))
        except ZeroDivisionError:
            continue
        images = generators(point.ring) | {name: point.ring.zero()}
        return specialize(value, point_in(point.ring, images))
    raise ZeroDivisionError("no curve through this point avoids the poles of the terms")


def _on_curve(ring: Ring, curve: Mapping[str, Value]) -> Point:
    """Return the point whose coordinates are the polynomials ``curve``, among their fractions."""
    fractions = fraction_field(ring)
    return Point(fractions, {name: fractions(value) for name, value in curve.items()})


def _exclude_poles(
    formula: Formula, weights: Callable[[Point], Iterable[Value]], point: Point
) -> None:
    """Raise an error if a denominator that vanishes here is one of the whole sum.

    The restriction of the sum to a random line modulo a large prime has the same factors in
    its denominator, but for a chance of the order of ``degree^2 / 2^60``.
    """
    generic = generic_point(QQ, list(point.images))
    factors = {id(f): f for w in weights(generic) for f in w.denominator_factors()}
    suspects = [factor for factor in factors.values() if is_zero(point(factor))]
    field = random_prime_field()
    ring = polynomial_ring(field, ["s"])
    line = {k: ring([random_element(field), random_element(field)]) for k in point.images}
    denominator = formula(_on_curve(ring, line)).denominator()
    for factor in suspects:
        if denominator.gcd(substitute(factor, line, ring)).degree() > 0:
            raise VanishingFactor(factor)
