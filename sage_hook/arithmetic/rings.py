"""Flat polynomial rings: one ground field, and variables that are known by their names.

Towers such as ``Frac(QQ['z'])['x,y']`` divide wrongly in Sage 9.5 (Sage tickets 35428 and 38928),
and Sage converts between polynomial rings by position when it can. So values from users' rings
are taken apart here and rebuilt by name.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from operator import add, mul
from reprlib import repr as short_repr
from typing import Any

from sage.categories.rings import Rings
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial import polynomial_ring as univariate
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, Expression, coercion_model
from sage.structure.parent import Parent

# The class of univariate rings has different names in the two Sages.
_POLYNOMIAL_RINGS = (
    MPolynomialRing_base,
    getattr(univariate, "PolynomialRing_generic", None) or univariate.PolynomialRing_general,
)
MOST_VARIABLES = 2**15 - 1  # the bound in Singular


def indexed(stem: str, index: int) -> str:
    """Name a variable with an integer index: ``z2``, ``z0``, and ``zm2`` for ``z_{-2}``."""
    return f"{stem}{index}" if index >= 0 else f"{stem}m{-index}"


def numbered(stem: str, count: int) -> tuple[str, ...]:
    """Return the names with indices 1 to ``count``."""
    return tuple(f"{stem}{k}" for k in range(1, count + 1))


def split_name(name: str) -> tuple[str, int | None]:
    """Undo :func:`indexed`."""
    match = re.fullmatch(r"([a-z])m([1-9][0-9]*)", name)
    if match:
        return match[1], -int(match[2])
    match = re.fullmatch(r"([A-Za-z]+)(0|[1-9][0-9]*)", name)
    return (match[1], int(match[2])) if match else (name, None)


def read_value(value: Any, what: str) -> Any:
    """Return ``value`` as an element of a Sage ring that this module can take apart."""
    if hasattr(value, "_in_finite_ring"):
        return value._in_finite_ring()
    element = None if isinstance(value, bool) else py_scalar_to_element(value)
    if not isinstance(element, Element) or element.parent() not in Rings():
        raise TypeError(f"{what} must be an element of a ring, not {short_repr(value)}")
    if isinstance(element, LaurentPolynomial):
        return element.parent().polynomial_ring().fraction_field()(element)
    if isinstance(element, Expression):
        names = [str(variable) for variable in element.variables()]
        try:
            return polynomial_ring(QQ, names).fraction_field()(element)
        except (TypeError, ValueError, NotImplementedError):
            return element
    return element


def read_ring(value: Any, what: str) -> Any:
    """Return ``value`` if it is a commutative ring."""
    if not isinstance(value, Parent) or value not in Rings().Commutative():
        raise TypeError(f"{what} must be a commutative ring, not {short_repr(value)}")
    return value


def flatten(ring: Any) -> tuple[Any, tuple[str, ...]]:
    """Return the ground ring and the variables of a tower of polynomials and fractions."""
    if isinstance(ring, FractionField_generic):
        return flatten(ring.ring())
    if isinstance(ring, _POLYNOMIAL_RINGS):
        ground, names = flatten(ring.base_ring())
        return ground, tuple(dict.fromkeys(ring.variable_names() + names))
    return ring, ()


def has_fractions(ring: Any) -> bool:
    """Return whether some variable of a tower is inverted."""
    if isinstance(ring, _POLYNOMIAL_RINGS):
        return has_fractions(ring.base_ring())
    return isinstance(ring, FractionField_generic)


def used_names(value: Any) -> set[str]:
    """Return the variables that occur in ``value``."""
    if isinstance(value.parent(), FractionField_generic):
        return used_names(value.numerator()) | used_names(value.denominator())
    if not isinstance(value, (Polynomial, MPolynomial)):
        return set()
    names = set(map(str, value.variables()))
    return (
        names.union(*map(used_names, value.coefficients()))
        if flatten(value.base_ring())[1]
        else names
    )


def common_ring(rings: Iterable[Any]) -> tuple[Any, tuple[str, ...]]:
    """Return a ground ring, a field if possible, and variables that serve for all ``rings``."""
    grounds = []
    names: list[str] = []
    for ring in dict.fromkeys(rings):
        ground, own = flatten(ring)
        names += own
        if not ground.is_commutative():
            raise TypeError(f"values must lie in a commutative ring, not in {ground}")
        if ground is not ZZ and ground is not QQ:
            grounds.append(ground)
    try:
        ground = coercion_model.common_parent(*grounds) if grounds else QQ
    except TypeError:
        raise TypeError(f"no ring holds values from {' and '.join(map(str, grounds))}") from None
    if not ground.is_field() and ground.is_integral_domain():
        ground = ground.fraction_field()
    return ground, tuple(dict.fromkeys(names))


def polynomial_ring(ground: Any, names: Sequence[str]) -> Any:
    """Return the ring of polynomials in ``names``; without names, the ground ring."""
    if len(names) > MOST_VARIABLES:
        raise ValueError(f"{len(names)} variables are more than Sage's polynomial rings can hold")
    return PolynomialRing(ground, names=tuple(names)) if names else ground


def generators(ring: Any) -> dict[str, Any]:
    """Return the variables of a flat ring by name."""
    return dict(zip(ring.variable_names(), ring.gens())) if flatten(ring)[1] else {}


def has_fast_polynomials(ground: Any) -> bool:
    """Return whether Singular divides and factors polynomials over ``ground``."""
    if ground is QQ:
        return True
    if not (ground.is_exact() and ground.is_field() and ground.characteristic() < 2**29):
        return False
    return "libsingular" in type(PolynomialRing(ground, 2, "v")).__name__


def monomials(polynomial: Any) -> list[tuple[list[tuple[str, int]], Any]]:
    """Return each term as its powers, by name, and its coefficient."""
    names = polynomial.parent().variable_names()
    if isinstance(polynomial, Polynomial):
        return [([(names[0], e)] if e else [], c) for e, c in sorted(polynomial.dict().items())]
    return [
        ([(names[k], e[k]) for k in e.nonzero_positions()], c)
        for e, c in zip(polynomial.exponents(), polynomial.coefficients())
    ]


def substitute(value: Any, images: Mapping[str, Any], ring: Any) -> Any:
    """Replace the variables of ``value`` by their images, over ``ring`` or its fractions."""
    if isinstance(value.parent(), FractionField_generic):
        top, bottom = value.numerator(), value.denominator()
        return substitute(top, images, ring) / substitute(bottom, images, ring)
    if not isinstance(value, (Polynomial, MPolynomial)):
        return ring(value)
    if isinstance(value, Polynomial) and value.degree() > 0:
        image = images[value.variable_name()]
        if isinstance(image, Polynomial) and image.is_gen() and value.base_ring() in (ZZ, QQ):
            return ring(value.list())
        # Horner's rule; Sage's own evaluation recurses, and overflows the stack at high degree.
        total = ring.zero()
        for c in reversed(value.list()):
            total = total * image + substitute(c, images, ring)
        return total
    terms = []
    for powers, coefficient in monomials(value):
        term = substitute(coefficient, images, ring)
        for name, exponent in powers:
            term = term * images[name] ** exponent
        terms.append(term)
    return balanced_sum(terms, ring.zero())


def convert(value: Any, ring: Any) -> Any:
    """Move ``value`` by the names of its variables into a flat ring, or into its fractions."""
    source = value.parent()
    if source is ring:
        return value
    if source is ring.base_ring():
        return ring(value)
    if isinstance(source, FractionField_generic):
        top, bottom = convert(value.numerator(), ring), convert(value.denominator(), ring)
        return top if bottom.is_one() else top / bottom
    if isinstance(value, MPolynomial) and source.base_ring() is ring.base_ring():
        own, wanted = set(source.variable_names()), set(flatten(ring)[1])
        if own < wanted:
            return ring(value)
    return substitute(value, generators(ring), ring)


def _in_pairs(operation: Callable[[Any, Any], Any], items: list, empty: Any) -> Any:
    """Combine neighbours again and again, so that long results are copied only a few times."""
    while len(items) > 1:
        items = [*map(operation, items[::2], items[1::2]), *items[len(items) // 2 * 2 :]]
    return items[0] if items else empty


balanced_sum, balanced_product = partial(_in_pairs, add), partial(_in_pairs, mul)


def is_zero(value: Any) -> bool:
    """Return whether ``value`` is certainly zero; a ball around zero is not."""
    return bool(value == 0)


def may_vanish(value: Any) -> bool:
    """Return whether ``value`` is zero, or a ball or interval that contains zero."""
    return value.contains_zero() if hasattr(value, "contains_zero") else is_zero(value)


def is_finite(value: Any) -> bool:
    """Return whether an approximate number came through without a division by zero."""
    ring = value.parent() if isinstance(value, Element) else None
    if ring is None or not hasattr(ring, "precision") or ring.is_exact():
        return True
    size = abs(value)
    size = RR(size.upper() if hasattr(size, "upper") else size)
    return not (size.is_NaN() or size.is_infinity())
