"""Evaluate a sum at a point, also where its terms have poles that cancel."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from reprlib import repr as short_repr
from typing import Any

from sage.misc.prandom import randrange
from sage.rings.rational_field import QQ

from sage_hook._support.limits import require
from sage_hook.arithmetic.factored import INSTEAD, Factored
from sage_hook.arithmetic.modular import random_element, random_prime_field
from sage_hook.arithmetic.points import Point, point_over
from sage_hook.arithmetic.rings import (
    common_ring,
    generators,
    has_fast_polynomials,
    is_finite,
    is_zero,
    may_vanish,
    polynomial_ring,
    read_value,
    substitute,
)
from sage_hook.identity.display import polynomial_text
from sage_hook.identity.side import Side

_QUICK = 2 * 10**6  # microseconds of symbolic work that are worth spending to resolve a pole


class PoleError(ValueError, ZeroDivisionError):
    """A denominator vanishes. Users catch it as either of its bases."""


def run(side: Side, point: Point) -> Any:
    """Return the value at ``point``, unless that is too much work."""
    if point.symbols:
        require(side.work(point), "this symbolic sum", INSTEAD)
    else:
        modular = point.ring.characteristic() > 0
        instead = (
            "use a smaller shape" if modular else "use a large finite field or a smaller shape"
        )
        require(side.work(point), "this sum", instead)
    return side.value(point)


class Substitution:
    """Values for some of the variables ``names`` of formulas over the field ``ground``."""

    def __init__(self, ground: Any, names: Sequence[str], at: Any = None) -> None:
        self.source, self.names = ground, tuple(names)
        self.values = _read_values(self.names, {} if at is None else at)
        self.ground, extra = common_ring([ground, *(v.parent() for v in self.values.values())])
        kept = [name for name in self.names if name not in self.values or name in extra]
        self.symbols = tuple(dict.fromkeys([*kept, *extra]))

    def point(self) -> Point:
        """Return a point at which formulas can run."""
        if self.symbols and not has_fast_polynomials(self.ground):
            ring = polynomial_ring(self.ground, self.symbols)
            images = generators(ring)
            images.update({k: substitute(v, dict(images), ring) for k, v in self.values.items()})
            return Point(ring, images)
        return point_over(self.ground, self.symbols, self.values)

    def generic_point(self) -> Point:
        """Return the point at which all variables are symbols."""
        return Substitution(self.source, self.names).point()

    def value(self, side: Side) -> Any:
        """Return the value of the sum as a rational function, at these values."""
        if not self.values:
            return run(side, self.point())
        if self._runs_directly():
            try:
                value = run(side, self.point())
                if self.symbols or is_finite(value):
                    return value
            except ZeroDivisionError:
                pass
            if self._suits_a_limit(side):
                self._exclude_poles(side)
                return self._limit(side)
        return self.specialize(run(side, self.generic_point()))

    def terms(self, side: Side) -> Iterator[tuple[Any, Any]]:
        """Yield the nonzero terms at these values."""
        require(side.factors * (side.factors * 4 if self.names else 20), "one term of this sum")
        if side.terms is None:
            terms: Any = [(None, self.value(side))]
        elif self.values:
            terms = ((k, self.specialize(t)) for k, t in side.terms(self.generic_point()))
        else:
            terms = side.terms(self.point())
        return ((index, term) for index, term in terms if not is_zero(term))

    def specialize(self, value: Any) -> Any:
        """Substitute into a symbolic value, in lowest terms."""
        point = self.point()
        if isinstance(value, Factored):
            parts = value.parts()
        else:
            parts = [(value.numerator(), 1), (value.denominator(), -1)]
        images = [(point(factor), exponent) for factor, exponent in parts]
        for (factor, exponent), (image, _) in zip(parts, images):
            if exponent < 0 and (may_vanish(image) or not self._can_divide_by(image)):
                raise self._pole(factor)
        top = point.product(image**e for image, e in images if e > 0)
        return top / point.product(image**-e for image, e in images if e < 0)

    def _runs_directly(self) -> bool:
        return not self.symbols or has_fast_polynomials(self.ground)

    def _can_divide_by(self, value: Any) -> bool:
        return bool(self.symbols) or self.ground.is_field() or value.is_unit()

    def _pole(self, factor: Any) -> PoleError:
        names = [str(v) for v in factor.variables() if str(v) in self.values]
        where = ", ".join(f"{name} = {self.values[name]!s}" for name in names)
        return PoleError(f"the denominator {polynomial_text(factor)} vanishes at {where}")

    def _suits_a_limit(self, side: Side) -> bool:
        """Return whether to resolve poles without the symbolic value."""
        if side.weights is None or self.source is not QQ:
            return False
        exact_field = self.ground.is_exact() and self.ground.is_field()
        return exact_field and side.work(self.generic_point()) > _QUICK

    def _exclude_poles(self, side: Side) -> None:
        """Raise an error if a denominator that vanishes here is one of the whole sum.

        The restriction of the sum to a random line modulo a large prime has the same factors in
        its denominator, but for a chance of the order of ``degree^2 / 2^60``.
        """
        assert side.weights is not None
        generic, point = self.generic_point(), self.point()
        require(100 * side.work(Point(QQ)), "resolving the poles of the terms", "move the point")
        factors = {id(f): f for w in side.weights(generic) for f in w.denominator_factors()}
        suspects = [factor for factor in factors.values() if is_zero(point(factor))]
        field = random_prime_field()
        ring = polynomial_ring(field, ["s"])
        images = {k: ring([random_element(field), random_element(field)]) for k in self.names}
        fractions = ring.fraction_field()
        line = Point(fractions, {name: fractions(image) for name, image in images.items()})
        denominator = side.value(line).denominator()
        for factor in suspects:
            if denominator.gcd(substitute(factor, images, ring)).degree() > 0:
                raise self._pole(factor)

    def _limit(self, side: Side) -> Any:
        """Return the value of a sum that is regular here, as its limit along a curve."""
        name = "_".join(["epsilon", *self.symbols[:1], str(len(self.symbols))])
        ring = polynomial_ring(self.ground, [*self.symbols, name])
        epsilon, symbols = ring.gens()[-1], generators(ring)
        start = {k: substitute(v, symbols, ring) for k, v in self.values.items()}
        for degree in count(1):  # a small field may have no line that avoids all denominators
            curve = {k: v + epsilon * self._direction(epsilon, degree) for k, v in start.items()}
            try:
                if self.symbols:
                    value = run(side, point_over(self.ground, list(symbols), curve))
                else:
                    fractions = ring.fraction_field()
                    value = side.value(
                        Point(fractions, {k: fractions(v) for k, v in curve.items()})
                    )
            except ZeroDivisionError:
                if degree > 40:
                    raise
                continue
            break
        return Substitution(self.ground, list(symbols), {name: 0}).specialize(value)

    def _direction(self, epsilon: Any, degree: int) -> Any:
        return sum(self.ground(randrange(2**30)) * epsilon**k for k in range(degree))


def _read_values(names: tuple[str, ...], at: Any) -> dict[str, Any]:
    """Check the dictionary that a user gave as ``at=``."""
    if not isinstance(at, Mapping):
        raise TypeError(f"at= takes a dictionary from variables to values, not {short_repr(at)}")
    known, values = set(names), {}
    for key, value in at.items():
        name = str(key)
        if name not in known:
            listed = ", ".join(names if len(names) < 15 else [*names[:3], "...", names[-1]])
            raise ValueError(f"unknown variable {name!r}; the variables are ({listed})")
        if name in values:
            raise ValueError(f"the variable {name} is given twice")
        values[name] = read_value(value, f"the value of {name}")
        if not is_finite(values[name]):
            raise ValueError(f"the value of {name} must be finite, not {value}")
    return values
