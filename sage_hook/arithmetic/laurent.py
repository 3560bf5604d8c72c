"""Laurent series of rational functions in one of their variables, factor by factor.

EXAMPLES::

    sage: from sage_hook.arithmetic.laurent import Expansion, Place
    sage: from sage_hook.arithmetic.points import Point, generic_point
    sage: q = generic_point(QQ, ["q"])["q"]
    sage: series = Expansion(1 / (1 - q^2), Place("q", QQ(1), QQ))
    sage: series.order, [series.coefficient(k, Point(QQ)) for k in (-2, -1, 0, 1)]
    (-1, [0, -1/2, 1/4, -1/8])
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, chain, islice, repeat
from math import inf
from typing import NamedTuple

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.polynomial.polynomial_element import Polynomial

from sage_hook._support.types import Ring, Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.certainty import are_equal, is_zero
from sage_hook.arithmetic.factored import Factored
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import convert, generators
from sage_hook.arithmetic.series import times


class Place(NamedTuple):
    """The variable ``name`` near a ``value``, or near infinity if that is ``None``.

    The series is in the distance from the value, or in the reciprocal of the variable. Its
    coefficients lie in ``ring``, a flat ring in the other variables, or among its fractions.
    """

    name: str
    value: Value
    ring: Ring

    def series(self, polynomial: Value) -> tuple[int, Iterator[Value]]:
        """Return the order of a nonzero polynomial, and its coefficients from there on."""
        variable = generators(polynomial.parent()).get(self.name)
        if variable is None:
            parts = [polynomial]
        elif isinstance(polynomial, Polynomial):
            parts = polynomial.list()
        else:
            parts = polynomial.polynomial(variable).list()
        from_top = [convert(c, self.ring) for c in ticking(reversed(parts))]
        if self.value is None:
            order, coefficients = 1 - len(parts), iter(from_top)
        else:
            order, coefficients = 0, self._taylor(from_top)
        while are_equal(first := next(coefficients), 0):  # which refuses to guess
            order += 1
        return order, chain([first], coefficients, repeat(self.ring.zero()))

    def _taylor(self, from_top: list[Value]) -> Iterator[Value]:
        """Yield the remainders of dividing again and again by the variable less the value."""
        a = convert(self.value, self.ring)
        while from_top:
            if not is_zero(a):
                from_top = list(accumulate(ticking(from_top), lambda total, c: total * a + c))
            yield from_top.pop()


class Expansion:
    """The series of a value at a place. That of 0 has the ``order`` infinity."""

    def __init__(self, value: Value, place: Place) -> None:
        self.place = place
        if is_zero(value):
            self._factors, self.order = [], inf
            return
        if isinstance(value, Factored):
            self._factors = value.parts()
        elif isinstance(value, FractionFieldElement):
            self._factors = [(value.numerator(), 1), (value.denominator(), -1)]
        else:
            self._factors = [(value, 1)]
        self.order = sum(e * place.series(f)[0] for f, e in self._factors)

    def coefficient(self, k: int, point: Point) -> Value:
        """Return the coefficient of the power ``k``, at a point for the other variables."""
        if k < self.order:
            return point.zero
        length = int(k - self.order) + 1
        total = [point.one] + [point.zero] * (length - 1)
        for factor, exponent in ticking(self._factors):
            series = list(map(point, islice(self.place.series(factor)[1], length)))
            if exponent < 0:
                series = _inverse(point, series)
            for _ in range(abs(exponent)):
                total = times(point, total, series)
        return total[-1]


def _inverse(point: Point, series: list[Value]) -> list[Value]:
    """Return the reciprocal of a series whose first coefficient is not 0."""
    inverse = [point.divide(point.one, series[0])]
    for _ in ticking(series[1:]):
        rest = point.sum(a * b for a, b in zip(series[1:], reversed(inverse)))
        inverse.append(-rest * inverse[0])
    return inverse
