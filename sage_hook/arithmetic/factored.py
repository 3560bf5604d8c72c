"""Rational functions that keep their small factors apart.

The sums in this package have denominators that are products of many short polynomials. A
general fraction field multiplies these out and then spends its time on greatest common divisors.
Here a value is one polynomial times powers of irreducible factors, a sum takes out the powers
that its terms share, and cancelling is exact division by a known factor.
A long polynomial that is divided, as in a sum over chains, is held as arrays: see ``packed.py``,
and ``dense.py`` for two variables.

EXAMPLES::

    sage: from sage_hook.arithmetic.factored import FactoredField
    sage: R.<x, y> = QQ[]; field = FactoredField(R)
    sage: value = 1 / field(x - y) - 1 / field(x + y)
    sage: value.denominator_factors(), value.fraction()
    ([x - y, x + y], 2*y/(x^2 - y^2))
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from math import comb, gcd, lcm, prod
from operator import add

from sage.rings.fraction_field import FractionField_generic
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from sage_hook._support import costs
from sage_hook._support.types import Ring, Value
from sage_hook._support.work_limit import suggesting, tick, ticking, trial_if_hopeless
from sage_hook.arithmetic.dense import DensePacking
from sage_hook.arithmetic.factoring import (
    FACTORABLE,
    exact_quotient,
    irreducible_factors,
    lead,
    monomial_factors,
)
from sage_hook.arithmetic.packed import DoesNotFit, LongPolynomial, Packing
from sage_hook.arithmetic.products import in_pairs, multiply, power, product

INSTEAD = "evaluate at a point with at=, or use verify(proof=False)"

_SHORT = 4  # a polynomial with at most this many terms is factored when it is multiplied
_SHORT_PRODUCT = 20  # factors
_PACKED, _UNPACKED = 2000, 40  # terms from which a polynomial is packed, and up to which it is not
_DENSE = 100  # terms from which a polynomial in two variables is packed
_STEPS_TO_GAIN = 100  # with fewer steps ahead, only a very long polynomial begins the packing
_VERY_LONG = 80_000  # terms
_LONG = 300  # the degree from which a polynomial in one variable is cancelled by a gcd


class FactoredField:
    """The table of irreducible factors that the values of one computation share."""

    keeps_factors_whole = False  # for display: then 1 - q^6 is not split, and nothing is cancelled

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        # In one variable, short polynomials are common, and few of them split.
        self.short = _SHORT if isinstance(ring.one(), MPolynomial) else 2
        self._products: dict[frozenset, Value] = {}
        self.factors: list[Value] = []
        self._numbers: dict[Value, int] = {}
        self._splits: dict[Value, tuple[Value, dict[int, int]]] = {}
        self.packing: Packing | DensePacking | None = None
        if ring.base_ring() is QQ and ring.ngens() > 1:
            self.packing = DensePacking(ring) if ring.ngens() == 2 else Packing(ring)
        self.steps_ahead = 0  # of the sum that is running
        self._packed_factors: dict[int, Value] = {}

    @contextmanager
    def while_it_fits(self) -> Iterator[None]:
        """Leave a block that cannot be done in packed form. From then on, Singular does all."""
        try:
            yield
        except DoesNotFit:
            self.packing = None

    def is_worth_packing(self, polynomial: Value) -> bool:
        """Return whether the rest of a sum will save the time that packing takes."""
        if isinstance(self.packing, DensePacking):
            return polynomial.number_of_terms() >= _DENSE
        will_gain = self._packed_factors or self.steps_ahead >= _STEPS_TO_GAIN
        return polynomial.number_of_terms() >= (_PACKED if will_gain else _VERY_LONG)

    def packed(self, polynomial: Value) -> Value:
        """Return a polynomial in packed form."""
        if self.packing is None:
            raise DoesNotFit
        return (
            polynomial if isinstance(polynomial, LongPolynomial) else self.packing.pack(polynomial)
        )

    def packed_factor(self, number: int) -> Value:
        """Return one of the ``factors`` in packed form."""
        if number not in self._packed_factors:
            self._packed_factors[number] = self.packed(self.factors[number])
        return self._packed_factors[number]

    def expand_packed(self, polynomial: Value, powers: Iterable[tuple[int, int]]) -> Value:
        """Return what :meth:`expand` does, in packed form."""
        result = self.packed(polynomial)
        for number, exponent in powers:
            for _ in range(exponent):
                result = result.times(self.packed_factor(number))
        return result

    def __call__(self, value: Value) -> Factored:
        """Wrap an element of the ring or of its fraction field."""
        if isinstance(value.parent(), FractionField_generic):
            return self(value.numerator()) / self(value.denominator())
        return Factored(self, self.ring(value), {})

    def expand(self, polynomial: Value, powers: Iterable[tuple[int, int]]) -> Value:
        """Return ``polynomial`` times ``powers``: pairs of a factor's number and exponent.

        The factors go in one at a time, so that Ctrl-C is heard between them.
        """
        for number, exponent in powers:
            factor = self.factors[number]
            if exponent > 1 and factor.number_of_terms() == 1:
                factor, exponent = power(factor, exponent), 1
            for _ in range(exponent):
                polynomial = multiply(polynomial, factor)
        return polynomial

    def multiplied_out(self, polynomial: Value | None, powers: Sequence[tuple[int, int]]) -> Value:
        """Return ``polynomial``, or 1 for ``None``, times ``powers``, for the user to see.

        A product without a polynomial is kept, since many results share their denominator.
        """
        key = frozenset(powers)
        if polynomial is None and key in self._products:
            return self._products[key]
        if polynomial is not None and not powers:
            return polynomial
        seconds = costs.times(self.most_terms(powers), costs.TERM)
        with suggesting(f"ask for factored=True, or {INSTEAD}"), trial_if_hopeless(seconds):
            if polynomial is not None:
                return self.expand(polynomial, powers)
            return self._products.setdefault(key, self.expand(self.ring.one(), powers))

    def most_terms(self, powers: Sequence[tuple[int, int]]) -> int:
        """Bound the number of terms in a long product; a short one counts as 0."""
        if sum(e for _, e in powers) <= _SHORT_PRODUCT:
            return 0
        factors = [(self.factors[k], e) for k, e in powers]
        variables = len({v for factor, _ in factors for v in factor.variables()})
        degree = sum(int(factor.degree()) * e for factor, e in factors)
        choices = prod(comb(int(factor.number_of_terms()) - 1 + e, e) for factor, e in factors)
        return min(choices, comb(degree + variables, variables))

    def common_factor(self, values: Sequence[Factored]) -> tuple[Factored, list]:
        """Return the powers that all values share, and the polynomials that remain."""
        numbers = {k for value in values for k in value.powers}
        lowest = {k: min(value.powers.get(k, 0) for value in values) for k in numbers}
        rests = [
            self.expand(value.rest, ((k, value.powers.get(k, 0) - e) for k, e in lowest.items()))
            for value in values
        ]
        return Factored(self, self.ring.one(), {k: e for k, e in lowest.items() if e}), rests

    def cancel_together(self, scale: Factored, rests: list[Value]) -> tuple[Factored, list[Value]]:
        """Divide the polynomials by what they all share with the denominator of ``scale``.

        What divides them all divides their sum, so the sum proposes one divisor to try.
        """
        total = in_pairs(add, rests, self.ring.zero()) if scale.denominator_factors() else None
        if not total:
            return scale, rests
        powers = Factored(self, total, scale.powers).reduced().powers
        if powers == scale.powers:
            return scale, rests
        gone = [(k, powers.get(k, 0) - e) for k, e in scale.powers.items()]
        divisor = self.expand(self.ring.one(), gone)
        divisions = [rest.quo_rem(divisor) for rest in ticking(rests)]
        if any(remainder for _, remainder in divisions):
            return scale, rests
        return Factored(self, scale.rest, powers), [quotient for quotient, _ in divisions]

    def split(self, polynomial: Value) -> tuple[Value, dict[int, int]]:
        """Return the constant and the irreducible factors of a nonzero polynomial."""
        known = self._splits.get(polynomial)
        if known is None:
            split = (
                monomial_factors
                if self.keeps_factors_whole
                else partial(irreducible_factors, self.ring)
            )
            pieces = [(polynomial, 1)] if polynomial.degree() == 1 else split(polynomial)
            if len(pieces) == 1 and pieces[0][1] == 1:
                pieces = [(polynomial, 1)]
            else:  # write 1 - q, not q - 1
                pieces = [(-f if f.constant_coefficient() == -1 else f, e) for f, e in pieces]
            powers = {self._number(piece): int(exponent) for piece, exponent in pieces}
            leading = prod(lead(self.factors[k]) ** e for k, e in powers.items())
            known = self._splits[polynomial] = self.ring(lead(polynomial) / leading), powers
        return known

    def _number(self, factor: Value) -> int:
        """Return the number of an irreducible polynomial in the table, entering it if it is new.

        The table keeps the sign that it first saw.
        """
        leading = lead(factor)
        monic = factor if leading.is_one() else factor * ~leading
        if monic not in self._numbers:
            if leading.parent() is QQ:
                tops, bottoms = zip(*(c.as_integer_ratio() for c in factor.coefficients()))
                factor *= QQ((lcm(*bottoms), gcd(*tops)))  # Sage's content is far slower
            self.factors.append(factor)
            self._numbers[monic] = len(self.factors) - 1
        return self._numbers[monic]


class Factored:
    """``rest`` times the factors of ``field`` to the ``powers``, which may be negative."""

    __slots__ = ("_held", "field", "is_reduced", "powers")

    def __init__(self, field: FactoredField, rest: Value, powers: dict[int, int]) -> None:
        if isinstance(rest, LongPolynomial) and len(rest) <= _UNPACKED:
            rest = rest.unpacked()
        self.field, self._held = field, rest  # a Sage polynomial, or a packed one
        self.powers = powers if rest else {}
        self.is_reduced = False  # whether it is known to be in lowest terms

    @property
    def rest(self) -> Value:
        """The polynomial, as Sage's."""
        if isinstance(self._held, LongPolynomial):
            self._held = self._held.unpacked()
        return self._held

    def _operand(self, other: Value) -> Factored:
        if type(other) is Factored:
            return other
        return Factored(self.field, self.field.ring(other), {})

    def _split(self, terms: float) -> Factored:
        """Move ``rest`` among the factors if it is linear or has at most ``terms`` terms."""
        if isinstance(rest := self._held, LongPolynomial):
            if len(rest) > terms:
                return self
            rest = self.rest
        if not rest.is_constant() and (rest.number_of_terms() <= terms or rest.degree() == 1):
            unit, powers = self.field.split(rest)
            return Factored(self.field, unit, _merge(self.powers, powers))
        return self

    def __bool__(self) -> bool:
        return bool(self._held)

    def __eq__(self, other: Value) -> bool:
        return not (self - other)

    def __neg__(self) -> Factored:
        return Factored(self.field, -self._held, self.powers)

    def __add__(self, other: Value) -> Factored:
        tick()
        other = self._operand(other)
        if not (self._held and other._held):
            return self if self._held else other
        mine, theirs = self.powers, other.powers
        is_packed = isinstance(self._held, LongPolynomial) or isinstance(
            other._held, LongPolynomial
        )
        if mine == theirs and not is_packed:
            return Factored(self.field, self._held + other._held, mine)
        shared, left, right = {}, [], []
        for k in mine.keys() | theirs.keys():
            a, b = mine.get(k, 0), theirs.get(k, 0)
            if a > b:
                left.append((k, a - b))
            elif b > a:
                right.append((k, b - a))
            if min(a, b):
                shared[k] = min(a, b)
        if is_packed:
            with self.field.while_it_fits():
                expand = self.field.expand_packed
                total = expand(self._held, left) + expand(other._held, right)
                return Factored(self.field, total, mine if mine == theirs else shared)
        expand = self.field.expand
        return Factored(self.field, expand(self.rest, left) + expand(other.rest, right), shared)

    __radd__ = __add__

    def __sub__(self, other: Value) -> Factored:
        return self + -other

    def __rsub__(self, other: Value) -> Factored:
        return -self + other

    def __mul__(self, other: Value) -> Factored:
        tick()
        short = self.field.short
        a, b = self._split(short), self._operand(other)._split(short)
        left, right = a._held, b._held
        if isinstance(left, LongPolynomial) or isinstance(right, LongPolynomial):
            long, few = (left, right) if isinstance(left, LongPolynomial) else (right, left)
            if not isinstance(few, LongPolynomial) and 0 < few.number_of_terms() <= _UNPACKED:
                with self.field.while_it_fits():
                    rest = long if few.is_one() else long.times(self.field.packed(few))
                    return Factored(self.field, rest, _merge(a.powers, b.powers))
            self.field.packing = None  # to unpack again and again would cost more than it saves
            left, right = a.rest, b.rest
        if left.is_one():
            rest = right
        elif right.is_one():
            rest = left
        else:
            rest = multiply(left, right)
        return Factored(self.field, rest, _merge(a.powers, b.powers))

    __rmul__ = __mul__

    def __invert__(self) -> Factored:
        if not self.rest:
            raise ZeroDivisionError("division by zero")
        value = self._split(float("inf"))
        unit = self.field.ring(~lead(value.rest))
        return Factored(self.field, unit, {k: -e for k, e in value.powers.items()})

    def __truediv__(self, other: Value) -> Factored:
        inverse = ~self._operand(other)
        divisors = [k for k, e in inverse.powers.items() if e < 0]
        value = (self * inverse)._packed_if_long() if divisors else self * inverse
        return value._cancel(inverse.powers, likely=len(divisors) == 1)

    def _packed_if_long(self) -> Factored:
        held, field = self._held, self.field
        if field.packing and not isinstance(held, LongPolynomial) and field.is_worth_packing(held):
            with field.while_it_fits():
                return Factored(field, field.packed(held), self.powers)
        return self

    def __rtruediv__(self, other: Value) -> Factored:
        return ~self * other

    def __pow__(self, exponent: int) -> Factored:
        if exponent <= 0:
            return (~self) ** -exponent if exponent else self._operand(1)
        value = self._split(_SHORT)
        powers = {k: e * exponent for k, e in value.powers.items()}
        return Factored(self.field, power(value.rest, exponent), powers)

    def _cancel(self, candidates: Iterable[int], likely: bool = False) -> Factored:
        """Cancel ``rest`` against the factors of the denominator with the numbers ``candidates``.

        If a factor is ``likely`` to divide, it is divided by at once, without a test.
        """
        if self.field.keeps_factors_whole:
            return Factored(self.field, self._held, self.powers)
        return self.cancelled(candidates, likely)

    def cancelled(self, candidates: Iterable[int] | None = None, likely: bool = False) -> Factored:
        """Cancel as :meth:`_cancel` does, even for display. By default all factors are tried."""
        candidates = list(self.powers if candidates is None else candidates)
        if isinstance(self._held, LongPolynomial):
            with self.field.while_it_fits():
                return self._cancel_packed(candidates)
        rest, powers = self.rest, self.powers
        if rest.is_constant():
            return Factored(self.field, rest, powers)
        if isinstance(rest, Polynomial) and rest.degree() > _LONG:
            return self._cancel_by_gcd([k for k in candidates if powers.get(k, 0) < 0])
        for k in candidates:
            while powers.get(k, 0) < 0 and not rest.is_constant():
                tick()
                quotient = exact_quotient(rest, self.field.factors[k], likely)
                if quotient is None:
                    break
                rest, powers = quotient, _merge(powers, {k: 1})
        return Factored(self.field, rest, powers)

    def _cancel_packed(self, candidates: list[int]) -> Factored:
        rest, powers = self._held, self.powers
        for k in candidates:
            while powers.get(k, 0) < 0 and (quotient := rest.quotient(self.field.packed_factor(k))):
                rest, powers = quotient, _merge(powers, {k: 1})
        return Factored(self.field, rest, powers)

    def _cancel_by_gcd(self, candidates: list[int]) -> Factored:
        """Cancel a long ``rest`` in one variable against the factors ``candidates``, by one gcd."""
        factors = self.field.factors
        bottom = product([power(factors[k], -self.powers[k]) for k in candidates], self.rest**0)
        left = bottom // self.rest.gcd(bottom)
        gone = {k: -self.powers[k] - int(left.valuation(factors[k])) for k in candidates}
        common = product([power(factors[k], e) for k, e in gone.items()], self.rest**0)
        powers = _merge(self.powers, {k: e for k, e in gone.items() if e})
        return Factored(self.field, self.rest // common, powers)

    def reduced(self) -> Factored:
        """Return the same value in lowest terms."""
        if self.is_reduced:
            return self
        value = self._cancel(self.powers)
        value.is_reduced = True
        return value

    def denominator_factors(self) -> list[Value]:
        """Return the distinct factors with a negative power."""
        return [self.field.factors[k] for k, e in self.powers.items() if e < 0]

    def parts(self) -> list[tuple[Value, int]]:
        """Return ``rest`` and the factors, with their exponents, in lowest terms."""
        value = self.reduced()._split(_SHORT)
        return [(value.rest, 1)] + [(self.field.factors[k], e) for k, e in value.powers.items()]

    def fully_split(self, most_terms: int = FACTORABLE) -> Factored:
        """Return the same value with its numerator factored, unless that is long."""
        return self.reduced()._split(most_terms)

    def factorization(self) -> Factorization:
        """Return a Sage factorization. A long numerator stays one factor."""
        (rest, _), *factors = self.fully_split().parts()
        if rest.is_constant():
            return Factorization(factors, unit=rest, sort=False)
        return Factorization([(rest, 1), *factors], unit=self.field.ring.one(), sort=False)

    def polynomials(self) -> tuple[Value, Value]:
        """Return the expanded numerator and denominator, in lowest terms."""
        return self.reduced()._multiplied_out()

    def _multiplied_out(self) -> tuple[Value, Value]:
        """Return the numerator and the denominator as polynomials, without cancelling."""
        field = self.field
        up = [(k, e) for k, e in self.powers.items() if e > 0]
        down = [(k, -e) for k, e in self.powers.items() if e < 0]
        return field.multiplied_out(self.rest, up), field.multiplied_out(None, down)

    def fraction(self) -> FractionFieldElement:
        """Return the element of Sage's fraction field."""
        fractions = self.field.ring.fraction_field()
        if isinstance(self.rest, Polynomial):  # one gcd is the fastest way to lowest terms
            top, bottom = self._multiplied_out()
            return type(fractions.one())(fractions, top, bottom, coerce=False)
        top, bottom = self.polynomials()
        unit = ~lead(bottom)
        return FractionFieldElement(
            fractions, top * unit, bottom * unit, coerce=False, reduce=False
        )


def _merge(a: dict[int, int], b: dict[int, int]) -> dict[int, int]:
    """Return the sum of two dictionaries of exponents. Values share them, so neither is changed."""
    if not (a and b):
        return a or b
    merged = dict(a)
    for k, e in b.items():
        total = merged.get(k, 0) + e
        if total:
            merged[k] = total
        else:
            del merged[k]
    return merged
