"""Flat polynomial rings: one ground ring, and variables that are known by their names.

Towers such as ``Frac(QQ['z'])['x,y']`` divide wrongly in Sage 9.5 (Sage tickets 35428 and 38928),
and Sage converts between polynomial rings by position when it can. So values from users' rings
are taken apart here and rebuilt by name.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cache, lru_cache, reduce
from math import prod
from operator import add
from reprlib import repr as short_repr

from sage.categories.number_fields import NumberFields
from sage.categories.rings import Rings
from sage.rings.complex_arb import ComplexBallField
from sage.rings.fraction_field import FractionField_generic
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial import polynomial_ring as univariate
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.multi_polynomial_element import MPolynomial_polydict
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polydict import ETuple, PolyDict
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBallField
from sage.structure.element import Expression, coercion_model
from sage.structure.parent import Parent

from sage_hook._support import costs
from sage_hook._support.start import IS_SAGE_9
from sage_hook._support.types import Given, Ring, Value
from sage_hook._support.work_limit import require_memory, stop_with, ticking
from sage_hook.arithmetic.approximate import (
    innermost,
    into,
    is_ball,
    is_complex,
    is_exact,
    is_float,
    is_series,
)
from sage_hook.arithmetic.certainty import is_one
from sage_hook.arithmetic.expressions import leaves
from sage_hook.arithmetic.products import SAFE_EXPONENT, in_pairs, multiply, power, require_bits

# The class of univariate rings has different names in the two Sages.
_POLYNOMIAL_RINGS = (
    MPolynomialRing_base,
    getattr(univariate, "PolynomialRing_generic", None) or univariate.PolynomialRing_general,
)
_CHUNK = 200
_NO_ANSWER = (AttributeError, NotImplementedError, TypeError)  # the last from an abstract method
_MOST_VARIABLES = 2**15 - 1  # the bound in Singular


def indexed(stem: str, index: int) -> str:
    """Name a variable with an integer index: ``z2``, ``z0``, and ``zm2`` for ``z_{-2}``."""
    return f"{stem}{index}" if index >= 0 else f"{stem}m{-index}"


def numbered(stem: str, count: int) -> tuple[str, ...]:
    """Return the names ``stem1``, ``stem2``, ... of ``count`` variables."""
    return indexed_names(stem, range(1, count + 1))


def indexed_names(stem: str, indices: range) -> tuple[str, ...]:
    """Return the names of the variables with this ``stem`` and these ``indices``."""
    count = indices.stop - indices.start
    require_memory(count * costs.CELL, f"naming {count} variables")
    return tuple(indexed(stem, k) for k in ticking(indices))


def split_name(name: str) -> tuple[str, int | None]:
    """Return the stem and the index of a name, as ``("z", -2)`` for ``zm2``; ``q`` has ``None``."""
    match = re.fullmatch(r"([a-z])m([1-9][0-9]*)", name)
    if match:
        return match[1], -int(match[2])
    match = re.fullmatch(r"([A-Za-z]+)(0|[1-9][0-9]*)", name)
    return (match[1], int(match[2])) if match else (name, None)


def read_ring(value: Given, what: str) -> Ring:
    """Return ``value`` if it is a commutative ring."""
    if not isinstance(value, Parent) or value not in Rings().Commutative():
        raise TypeError(f"{what} must be a commutative ring, not {short_repr(value)}")
    return value


@lru_cache(maxsize=256)
def flatten(ring: Ring) -> tuple[Value, tuple[str, ...]]:
    """Return the ground ring and the variables of a tower of polynomials and fractions.

    Fractions without variables, such as those of symmetric functions, are a ground ring. Sage 9.5
    cannot build on them, so there they count as part of the tower.
    """
    if isinstance(ring, FractionField_generic) and (IS_SAGE_9 or flatten(ring.ring())[1]):
        return flatten(ring.ring())
    if isinstance(ring, _POLYNOMIAL_RINGS):
        ground, names = flatten(ring.base_ring())
        return ground, tuple(dict.fromkeys(ring.variable_names() + names))
    return ring, ()


def has_fractions(ring: Ring) -> bool:
    """Return whether some variable of a tower is inverted."""
    if isinstance(ring, _POLYNOMIAL_RINGS):
        return has_fractions(ring.base_ring())
    return isinstance(ring, FractionField_generic) and flatten(ring)[0] is not ring


def used_names(value: Value) -> set[str]:
    """Return the variables that occur in ``value``."""
    if isinstance(value.parent(), FractionField_generic):
        return used_names(value.numerator()) | used_names(value.denominator())
    if not isinstance(value, (Polynomial, MPolynomial)):
        return set()
    if isinstance(value, Polynomial):  # its variable may print with a coefficient, if p-adic
        names = set() if value.is_constant() else {value.variable_name()}
    else:
        names = set(map(str, value.variables()))
    return (
        names.union(*map(used_names, value.coefficients()))
        if flatten(value.base_ring())[1]
        else names
    )


def polynomial_ring(ground: Ring, names: Sequence[str]) -> Ring:
    """Return the ring of polynomials in ``names``; without names, the ground ring."""
    if len(names) > _MOST_VARIABLES:
        raise stop_with(
            f"{len(names)} variables are more than Sage's polynomial rings can hold; "
            "give them values, or use naruse_identity(), which has none"
        )
    if not names:
        return ground
    if ground is not QQ and is_exact(ground) and (clash := _generator_names(ground) & set(names)):
        raise ValueError(f"{min(clash)} names both a variable and a generator of {ground}")
    require_bits(4 * len(names) ** 2, f"a ring with {len(names)} variables")  # in its generators
    try:
        return PolynomialRing(ground, names=tuple(names))
    except AttributeError as error:  # Sage 9.5 asks for methods that not every ring has
        raise ValueError(
            f"this version of Sage has no polynomials in several variables over {ground}"
        ) from error


def _generator_names(ground: Ring) -> set[str]:
    try:
        named = zip(ground.variable_names(), ground.gens())
        return {name for name, generator in named if generator != 1}  # Sage names the 1 of GF(7)
    except (*_NO_ANSWER, ValueError):  # it has none, or infinitely many
        return set()


def generators(ring: Ring) -> dict[str, Value]:
    """Return the variables of a flat ring by name."""
    return dict(zip(ring.variable_names(), ring.gens())) if flatten(ring)[1] else {}


def monomials(polynomial: Value) -> list[tuple[list[tuple[str, int]], Value]]:
    """Return each term as its powers, by name, and its coefficient."""
    names = polynomial.parent().variable_names()
    if isinstance(polynomial, Polynomial):
        return [([(names[0], e)] if e else [], c) for e, c in sorted(polynomial.dict().items())]
    return [
        ([(names[k], e[k]) for k in e.nonzero_positions()], c)
        for e, c in ticking(zip(polynomial.exponents(), polynomial.coefficients()))
    ]


def is_symbolic(ring: Ring) -> bool:
    """Return whether the ring is Sage's ``SR``."""
    return isinstance(ring.zero(), Expression)


def _says_yes(owner: Ring | Value, question: str) -> bool:
    """Ask what Sage's category of rings does not promise to answer. No answer counts as no."""
    try:
        return bool(getattr(owner, question)())
    except _NO_ANSWER:
        return False


def is_field(ring: Ring) -> bool:
    """Return whether the ring is known to be a field."""
    return _says_yes(ring, "is_field")


def is_domain(ring: Ring) -> bool:
    """Return whether the ring is known to have a field of fractions."""
    return is_field(ring) or _says_yes(ring, "is_integral_domain")


def is_unit(value: Value) -> bool:
    """Return whether the value is known to have an inverse in its ring."""
    with suppress(*_NO_ANSWER):
        return bool(value.is_unit())
    with suppress(*_NO_ANSWER, ArithmeticError, ValueError):  # an algebra inverts its constants
        return (~value).parent() is value.parent()
    return False


def characteristic(ring: Ring) -> int:
    """Return the characteristic; an algebra that does not know its own has that of its base."""
    try:
        return int(ring.characteristic())
    except (AttributeError, NotImplementedError):
        return 0 if ring.base_ring() in (None, ring) else characteristic(ring.base_ring())


def common_ring(rings: Iterable[Ring]) -> tuple[Ring, tuple[str, ...]]:
    """Return a ground ring, a field if possible, and variables that serve for all ``rings``."""
    grounds: dict[Ring, None] = {}
    names: dict[str, None] = {}
    for ring in dict.fromkeys(rings):
        ground, own = flatten(ring)
        names.update(dict.fromkeys(own))
        if ground is not ZZ and ground is not QQ:
            grounds[_usable(ground)] = None
    ground = reduce(_common_ground, grounds) if grounds else QQ
    if is_domain(ground) and not is_field(ground) and hasattr(ground, "fraction_field"):
        # Sage's formal fractions never cancel, so they are made only when a division needs them.
        field = ground.fraction_field()
        ground = ground if isinstance(field, FractionField_generic) else field
    return ground, tuple(name for name in names if name not in series_variables(ground))


def _usable(ground: Ring) -> Ring:
    """Return the ring, unless the policy for numbers cannot be kept in it."""
    if not (ground in Rings().Commutative() or _says_yes(ground, "is_commutative")):
        raise TypeError(f"values must lie in a commutative ring, not in {ground}")
    if ground.one() == ground.zero():
        raise ValueError(f"values must lie in a ring in which 1 is not 0, not in {ground}")
    if isinstance(ground, LaurentPolynomialRing_generic) and ground.base_ring() is ZZ:
        return ground.change_ring(QQ)
    inside = innermost(ground)
    simple = inside is ground or (
        is_series(ground) and ground.ngens() == 1 and ground.base_ring() is inside
    )
    if is_float(inside) and not simple:
        raise TypeError(f"the rounding errors in {ground} cannot be controlled; use exact numbers")
    return ground


def _common_ground(a: Ring, b: Ring) -> Ring:
    """Return a ring that holds the numbers of two ground rings, or raise a ``TypeError``."""
    approximate = all(is_ball(ring) or is_float(ring) for ring in (a, b))
    with suppress(TypeError):
        common = coercion_model.common_parent(a, b)
        if is_ball(common) or not (approximate and (is_ball(a) or is_ball(b))):
            return common
    if approximate:  # Sage does not mix balls with floats or intervals, or drops their radii
        balls = ComplexBallField if is_complex(a) or is_complex(b) else RealBallField
        return balls(min(a.precision(), b.precision()))
    if a in NumberFields() and b in NumberFields():
        from sage.rings.qqbar import QQbar

        if QQbar.has_coerce_map_from(a) and QQbar.has_coerce_map_from(b):
            return QQbar
    raise TypeError(f"no ring holds values from {a} and {b}")


def holds(ground: Ring, other: Ring) -> bool:
    """Return whether numbers from ``other`` belong in ``ground``, so that none is forced."""
    try:
        return other is ground or common_ring([ground, other])[0] is ground
    except TypeError:
        return False


def series_variables(ground: Ring) -> dict[str, Value]:
    """Return the variables of series or of Laurent polynomials, which other values may name too."""
    has_some = is_series(ground) or isinstance(ground, LaurentPolynomialRing_generic)
    return dict(zip(ground.variable_names(), ground.gens())) if has_some else {}


@cache
def has_fast_polynomials(ground: Ring) -> bool:
    """Return whether Singular divides and factors polynomials over ``ground``."""
    if ground is QQ:
        return True
    if not (is_exact(ground) and is_field(ground)) or characteristic(ground) >= 2**29:
        return False
    return "libsingular" in type(PolynomialRing(ground, 2, "v")).__name__


def fraction_field(ring: Ring) -> Ring:
    """Return the field of fractions of a domain. In Sage 9.5, not every domain has that method."""
    return ring.fraction_field() if hasattr(ring, "fraction_field") else _formal_fractions(ring)


_formal_fractions = cache(FractionField_generic)


def fraction(top: Value, bottom: Value) -> Value:
    """Return the quotient of two elements of a flat ring, or raise ``ZeroDivisionError``."""
    ring = coercion_model.common_parent(top, bottom)
    ground, names = flatten(ring)
    if isinstance(ring, FractionField_generic):
        return top / bottom
    if names and ring(bottom).is_constant():
        return top * fraction(ground.one(), ring(bottom).constant_coefficient())
    if not (names or is_field(ground)) and is_unit(bottom):
        return top * ~bottom
    if not (is_domain(ground) and bottom):
        raise ZeroDivisionError(f"{bottom} has no inverse over {ground}")
    if not (names or is_field(ground)):
        if is_exact(ground) and top == bottom:
            return ring.one()
        return FractionFieldElement(fraction_field(ring), ring(top), ring(bottom), False, False)
    has_euclid = len(names) == 1 and is_exact(ground) and is_field(ground)
    if names and not (has_euclid or has_fast_polynomials(ground)):
        # Sage has no reliable greatest common divisor here.
        return FractionFieldElement(fraction_field(ring), ring(top), ring(bottom), False, False)
    return top / bottom


def as_rational_function(laurent: LaurentPolynomial) -> Value:
    """Return a Laurent polynomial as a fraction of two polynomials."""
    return laurent.parent().polynomial_ring().fraction_field()(laurent)


def substitute(value: Value, images: Mapping[str, Value], ring: Ring) -> Value:
    """Replace the variables of ``value`` by their images, over ``ring`` or its fractions."""
    if isinstance(value.parent(), FractionField_generic):
        top, bottom = value.numerator(), value.denominator()
        return fraction(substitute(top, images, ring), substitute(bottom, images, ring))
    if isinstance(value, LaurentPolynomial) and value.parent() is not flatten(ring)[0]:
        return substitute(as_rational_function(value), images, ring)
    if isinstance(value, Expression) and is_symbolic(ring):
        return _substitute_in_expression(value, images)
    if isinstance(value, Rational) and not is_field(ground := flatten(ring)[0]):
        return fraction(*(ring(into(ground, k)) for k in (value.numerator(), value.denominator())))
    if not isinstance(value, (Polynomial, MPolynomial)):
        return ring(into(flatten(ring)[0], value))
    if isinstance(value, Polynomial) and value.degree() > 0:
        image = images[value.variable_name()]
        is_variable = isinstance(image, Polynomial) and image.is_gen() and is_one(image[1])
        if is_variable and value.base_ring() in (ZZ, QQ):
            return ring(value.list())
        # Horner's rule; Sage's own evaluation recurses, and overflows the stack at high degree.
        total = ring.zero()
        for c in reversed(value.list()):
            total = multiply(total, image) + substitute(c, images, ring)
        return total
    raised = cache(lambda name, exponent: power(images[name], exponent))
    terms = []
    for powers, coefficient in monomials(value):
        term = substitute(coefficient, images, ring)
        for name, exponent in powers:
            term = multiply(term, raised(name, exponent))
        terms.append(term)
    return in_pairs(add, terms, ring.zero())


def _substitute_in_expression(expression: Value, images: Mapping[str, Value]) -> Value:
    """Replace variables in a symbolic expression; raise ``ZeroDivisionError`` at a pole."""
    point = {x: images[str(x)] for x in expression.variables() if str(x) in images}
    try:
        value = expression.subs(point)
    except (ValueError, RuntimeError) as error:  # Sage's words for a division by zero
        raise ZeroDivisionError(str(error)) from None
    if any(leaf.is_infinity() for leaf in leaves(value)):
        raise ZeroDivisionError(f"{expression} is infinite")
    return value


def convert(value: Value, ring: Ring) -> Value:
    """Move ``value`` by the names of its variables into a flat ring, or into its fractions."""
    source, (ground, names) = value.parent(), flatten(ring)
    if source is ring:
        return value
    if source is ground:
        return ring(value)
    if isinstance(source, FractionField_generic):
        if source.ring() is ring and not names:
            return value
        if source.ring() is ring and not value.denominator().is_constant():
            return value
        top, bottom = convert(value.numerator(), ring), convert(value.denominator(), ring)
        if is_one(bottom):
            return top
        if (
            isinstance(top, MPolynomial)
            and source.base_ring() is ground
            and not bottom.is_constant()
        ):  # coprime already
            return FractionFieldElement(fraction_field(ring), top, bottom, False, False)
        return fraction(top, bottom)
    if isinstance(value, MPolynomial) and isinstance(ring, MPolynomialRing_base):
        own = source.variable_names()
        if source.base_ring() is ground and set(own) < set(names):
            if value.degree() < SAFE_EXPONENT:  # Sage copies without checking the exponents
                return ring(value)
        elif own == names and not flatten(source.base_ring())[1]:
            return polynomial_from(
                ring, {key: into(ground, c) for key, c in ticking(value.dict().items())}
            )
    images = generators(ring) | series_variables(ground)
    if is_symbolic(ground):  # it has a variable of every name
        images = {name: ring(ground.var(name)) for name in flatten(source)[1]} | images
    return substitute(value, images, ring)


def as_fraction(value: Value) -> Value:
    """Return a polynomial as an element of its fraction field, without any cancelling."""
    ring = value.parent()
    if isinstance(ring, FractionField_generic) or not flatten(ring)[1]:
        return value
    if isinstance(value, Polynomial) and has_fast_polynomials(ring.base_ring()):
        return fraction_field(ring)(value)
    return FractionFieldElement(fraction_field(ring), value, ring.one(), False, False)


def convert_unforced(value: Value, ring: Ring) -> Value:
    """Move ``value`` by its variables' names into a flat ring, if it belongs there."""
    (source, _), (ground, names) = flatten(value.parent()), flatten(ring)
    foreign = used_names(value) - {*names, *series_variables(ground)}
    if foreign and not is_symbolic(ground):
        raise TypeError(f"{min(foreign)} is not a variable of {ring}; put it in the base ring")
    approximate = is_float(source) or (is_ball(source) and is_ball(ground))
    same_kind = is_exact(source) and characteristic(source) == characteristic(ground)
    if (
        holds(ground, source)
        or same_kind
        or (approximate and (is_float(ground) or is_ball(ground)))
    ):
        with suppress(TypeError, ValueError):
            return convert(value, ring)
    raise TypeError(f"{value} from {source} does not lie in {ground}; use a larger base ring")


def combine(operation: Callable[[Value, Value], Value], a: Value, b: Value) -> Value:
    """Add, subtract, multiply or divide in a flat ring or its fractions, over any ground ring."""
    are_fractions = isinstance(a, FractionFieldElement) or isinstance(b, FractionFieldElement)
    if not are_fractions or has_fast_polynomials(flatten(a.parent())[0]):
        return operation(a, b)
    (p, q), (r, s) = ((x.numerator(), x.denominator()) for x in map(as_fraction, (a, b)))
    if operation is multiply:
        return fraction(multiply(p, r), multiply(q, s))
    if operation is fraction:
        return fraction(multiply(p, s), multiply(q, r))
    return fraction(operation(multiply(p, s), multiply(r, q)), multiply(q, s))


def polynomial_from(ring: Ring, terms: Mapping[tuple[int, ...], Value]) -> Value:
    """Return the polynomial with these coefficients, which lie in the base ring.

    Singular takes quadratic time for a long dictionary, so it gets short ones.
    """
    if "libsingular" not in type(ring).__name__:
        return MPolynomial_polydict(
            ring, PolyDict({ETuple(key): c for key, c in ticking(terms.items()) if c})
        )
    items = list(terms.items())
    chunks = [ring(dict(items[k : k + _CHUNK])) for k in ticking(range(0, len(items), _CHUNK))]
    return in_pairs(add, chunks, ring.zero())


def flattened(polynomial: Value) -> Value:
    """Return a polynomial over a fraction field in one flat ring, or in its fractions."""
    if not has_fractions(polynomial.parent()):
        return polynomial
    ground, names = flatten(polynomial.parent())
    ring, coefficients = polynomial_ring(ground, names), polynomial.coefficients()
    denominators = list({c.denominator() for c in coefficients})
    fast = has_fast_polynomials(ground)
    bottom = in_pairs(
        lambda a, b: a.lcm(b) if fast else a * b, denominators, polynomial.base_ring().ring().one()
    )
    cofactor = {
        d: bottom // d if fast else prod(e for e in denominators if e is not d)
        for d in denominators
    }
    zeros = (0,) * (len(names) - polynomial.parent().ngens())
    terms = [
        ring({(*key, *zeros): 1}) * convert(c.numerator() * cofactor[c.denominator()], ring)
        for key, c in ticking(zip(polynomial.exponents(), coefficients))
    ]
    top = in_pairs(add, terms, ring.zero())
    if bottom.is_constant():
        return fraction(top, convert(bottom, ring))
    return FractionFieldElement(fraction_field(ring), top, convert(bottom, ring), False, False)
