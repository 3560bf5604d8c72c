"""Points: the values of the variables, in the arithmetic that suits them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from sage_hook._support.limits import require
from sage_hook.arithmetic.determinants import integer_determinant
from sage_hook.arithmetic.factored import INSTEAD, Factored, FactoredField
from sage_hook.arithmetic.rings import (
    balanced_product,
    balanced_sum,
    convert,
    flatten,
    generators,
    is_zero,
    polynomial_ring,
    read_value,
    substitute,
)


class Point:
    """Values for named variables, as elements of one Sage ring.

    ``point["t1"]`` is the value of a variable, and ``point(f)`` that of a number, polynomial
    or rational function. Formulas combine these with the arithmetic operators.
    """

    def __init__(self, ring: Any, images: Mapping[str, Any] | None = None) -> None:
        self.ring, self.images = ring, images or {}
        self.symbols = len(flatten(ring)[1])  # the number of variables that stay symbolic
        self._is_generic = all(self.images.get(k) == v for k, v in generators(ring).items())
        self._values: dict[str, Any] = {}
        self.zero, self.one = self.wrap(ring.zero()), self.wrap(ring.one())

    def wrap(self, element: Any) -> Any:
        """Bring an element of ``ring``, or a fraction of two, into this arithmetic."""
        return element

    def __getitem__(self, name: str) -> Any:
        if name not in self._values:
            self._values[name] = self.wrap(self.images[name])
        return self._values[name]

    def __call__(self, value: Any) -> Any:
        if type(value) is int:
            return self.wrap(self.ring(value))
        if isinstance(value, Factorization):
            return self(value.unit()) * self.product(self(f) ** int(e) for f, e in value)
        value = read_value(value, "a weight")
        if self._is_generic and value.parent() is self.ring:
            return self.wrap(value)
        try:
            return self.wrap(substitute(value, self.images, self.ring))
        except KeyError as error:
            raise ValueError(
                f"the variable {error.args[0]} is not among those of the identity; "
                "name a ring that holds them all with ring="
            ) from None

    def sum(self, values: Iterable[Any]) -> Any:
        """Return the sum."""
        return balanced_sum(list(values), self.zero)

    def product(self, values: Iterable[Any]) -> Any:
        """Return the product."""
        return balanced_product(list(values), self.one)

    def reduced(self, value: Any) -> Any:
        """Return ``value`` in lowest terms."""
        return value

    def clear_denominators(self, values: Sequence[Any]) -> tuple[Any, Sequence[Any]]:
        """Write the values as one of this arithmetic times elements of ``ring``."""
        return self.one, values

    def determinant(self, rows: Sequence[Sequence[Any]]) -> Any:
        """Return the determinant."""
        if len(rows) <= 3 or self.symbols:
            return self._determinant_by_minors(rows)
        if self.ring is ZZ:
            return integer_determinant(rows)
        if self.ring.is_exact():
            return matrix(self.ring, rows).determinant()
        return matrix(self.ring, rows).determinant(algorithm="df")  # no division by wide balls

    def _determinant_by_minors(self, rows: Sequence[Sequence[Any]]) -> Any:
        """Expand without division, keeping one minor for each set of columns."""
        minors = {0: self.one}
        for row in reversed(rows):
            require(200 * len(minors) * len(row) ** 2, "this symbolic determinant", INSTEAD)
            larger: dict[int, list] = {}
            for j, entry in enumerate(row):
                if is_zero(entry):
                    continue
                for used, minor in minors.items():
                    if not used >> j & 1:
                        signed = -entry if (used % (1 << j)).bit_count() % 2 else entry
                        larger.setdefault(used | 1 << j, []).append(signed * minor)
            minors = {used: self.sum(terms) for used, terms in larger.items()}
        return self.sum(minors.values())


class SymbolicPoint(Point):
    """Values in a flat polynomial ring or its fractions, computed with factors kept apart."""

    def __init__(self, ring: Any, images: Mapping[str, Any]) -> None:
        self.field = FactoredField(ring)
        super().__init__(ring, images)

    def wrap(self, element: Any) -> Factored:
        return self.field(element)

    def reduced(self, value: Factored) -> Factored:
        return value.reduced()

    def clear_denominators(self, values: Sequence[Factored]) -> tuple[Any, Sequence[Any]]:
        return self.field.common_factor(values)


Formula = Callable[[Point], Any]


def point_over(ground: Any, names: Sequence[str], values: Mapping[str, Any]) -> Point:
    """Return the point with these values, at which each other name stands for itself."""
    ring = polynomial_ring(ground, names)
    images = generators(ring) if names else {}
    images.update({name: convert(value, ring) for name, value in values.items()})
    return SymbolicPoint(ring, images) if names else Point(ring, images)


def to_sage(value: Any, factored: bool = False) -> Any:
    """Turn the result of a formula into what the user gets."""
    if isinstance(value, Factored):
        return value.factorization() if factored else value.fraction()
    if not factored:
        return value
    if value and value.parent() in (ZZ, QQ):
        top, bottom = value.numerator(), value.denominator()
        return top.factor(limit=10**5) / bottom.factor(limit=10**5)
    return Factorization([], unit=value)


def to_polynomial(value: Any) -> Any:
    """Like :func:`to_sage`, but a value without denominator comes as a polynomial."""
    if isinstance(value, Factored) and not value.reduced().denominator_factors():
        return value.polynomials()[0]
    return to_sage(value)
