"""Long polynomials with small integer coefficients, as two arrays.

A symbolic sum over chains adds long polynomials, multiplies them by short factors and divides them
by short factors. NumPy does those three many times faster than Singular, whose terms are linked
lists. Each monomial is one integer with a few bits for each exponent, so multiplying by a monomial
adds a constant, and keeps the monomials sorted.

An overflow would be a false proof. So each operation first bounds the exponents and the
coefficients of its result, and raises :class:`DoesNotFit` if they may be too large.

EXAMPLES::

    sage: from sage_hook.arithmetic.packed import Packing
    sage: R.<x, y, z> = QQ[]; pack = Packing(R).pack
    sage: pack(x^2 - y^2).quotient(pack(x - y)).times(pack(z - 1)).unpacked()
    x*z + y*z - x - y
    sage: pack(x^2 + y^2).quotient(pack(x - y)) is None
    True
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy
from sage.rings.rational import Rational

from sage_hook._support.types import Array, Ring, Value
from sage_hook._support.work_limit import require_memory, tick
from sage_hook.arithmetic.rings import polynomial_from

_MONOMIAL_BITS = 63
LARGEST = 2**63 - 1  # coefficient
_BYTES = 64  # for each term that is being sorted

Terms = tuple[Array, Array]  # monomials, and their coefficients


class DoesNotFit(Exception):
    """This polynomial or this operation needs Singular."""


class LongPolynomial:
    """A polynomial that is held in arrays: :class:`Packed`, or ``Dense`` of ``dense.py``."""

    def __len__(self) -> int:
        """Return the number of terms."""
        raise NotImplementedError

    def unpacked(self) -> Value:
        """Return the Sage polynomial."""
        raise NotImplementedError

    def times(self, short: Value) -> LongPolynomial:
        """Return the product with a nonzero polynomial of the same kind that has few terms."""
        raise NotImplementedError


def small_integers(polynomial: Value) -> list[int]:
    """Return the coefficients of a polynomial over the rationals, which must each fit a word."""
    coefficients = polynomial.coefficients()
    if not all(map(Rational.is_integer, coefficients)):
        raise DoesNotFit
    integers = list(map(int, coefficients))
    if max(map(abs, integers), default=0) > LARGEST:
        raise DoesNotFit
    return integers


class Packing:
    """The places of the exponents of a ring's variables in one integer."""

    def __init__(self, ring: Ring) -> None:
        self.ring, width = ring, min(_MONOMIAL_BITS // ring.ngens(), 15)
        self.shifts = [width * k for k in range(ring.ngens())]
        self.mask = (1 << width) - 1  # the largest exponent

    def exponents(self, monomial: int) -> list[int]:
        """Return the exponents of one monomial."""
        return [monomial >> shift & self.mask for shift in self.shifts]

    def pack(self, polynomial: Value) -> Packed:
        """Return a polynomial over the rationals in packed form."""
        if max(polynomial.degrees()) > self.mask:
            raise DoesNotFit
        integers = small_integers(polynomial)
        exponents = numpy.array(polynomial.exponents(as_ETuples=False), numpy.int64)
        monomials = (exponents.reshape(-1, len(self.shifts)) << self.shifts).sum(axis=1)
        order = monomials.argsort()
        return Packed(self, monomials[order], numpy.array(integers, "int64")[order])


class Packed(LongPolynomial):
    """A polynomial: its distinct ``monomials`` in increasing order, and their ``coefficients``."""

    def __init__(self, packing: Packing, monomials: Array, coefficients: Array) -> None:
        self.packing, self.monomials, self.coefficients = packing, monomials, coefficients

    def __len__(self) -> int:
        return len(self.monomials)

    def __neg__(self) -> Packed:
        return Packed(self.packing, self.monomials, -self.coefficients)

    def __add__(self, other: Packed) -> Packed:
        terms = [(part.monomials, part.coefficients) for part in (self, other)]
        return self._sum(terms, self._height + other._height)

    def unpacked(self) -> Value:
        """Return the Sage polynomial."""
        ring, packing = self.packing.ring, self.packing
        require_memory(500 * len(self), "this polynomial")
        exponents = (self.monomials[:, None] >> packing.shifts & packing.mask).tolist()
        return polynomial_from(ring, dict(zip(map(tuple, exponents), self.coefficients.tolist())))

    @cached_property
    def _height(self) -> int:
        """The largest absolute value of a coefficient."""
        return max(int(self.coefficients.max(initial=0)), -int(self.coefficients.min(initial=0)))

    def _exponents_of(self, k: int) -> Array:
        """Return the exponent of one variable in each monomial."""
        return self.monomials >> self.packing.shifts[k] & self.packing.mask

    @cached_property
    def _degrees(self) -> list[int]:
        return [int(self._exponents_of(k).max(initial=0)) for k in range(len(self.packing.shifts))]

    def _sum(self, terms: Sequence[Terms], height: int) -> Packed:
        """Add some sorted runs of terms, in which no partial sum exceeds ``height``."""
        if height > LARGEST:
            raise DoesNotFit
        tick()
        require_memory(_BYTES * sum(len(run) for run, _ in terms), "this sum of polynomials")
        if len(terms) == 1:
            return Packed(self.packing, *terms[0])
        monomials, coefficients = map(numpy.concatenate, zip(*terms))
        order = monomials.argsort(kind="stable")  # which merges the runs
        monomials, coefficients = monomials.take(order), coefficients.take(order)
        # A monomial occurs at most once in each run. Each copy passes its sum on to the next.
        repeated = numpy.flatnonzero(monomials[1:] == monomials[:-1])
        for _ in terms[1:]:
            moved = coefficients.take(repeated)
            coefficients[repeated] = 0
            coefficients[repeated + 1] += moved
        kept = numpy.flatnonzero(coefficients != 0)
        return Packed(self.packing, monomials.take(kept), coefficients.take(kept))

    def _multiples(self, short: Packed) -> tuple[list[Terms], int]:
        """Return the products with each term of a polynomial, and a bound for their sums."""
        mask = self.packing.mask
        bounds = self.packing.exponents(int(numpy.bitwise_or.reduce(self.monomials)))
        for k, (bound, degree) in enumerate(zip(bounds, short._degrees)):
            if bound + degree > mask and int(self._exponents_of(k).max()) + degree > mask:
                raise DoesNotFit
        factors = short.coefficients.tolist()
        if (height := self._height * sum(map(abs, factors))) > LARGEST:
            raise DoesNotFit
        require_memory(_BYTES * len(self) * len(short), "this product of polynomials")
        terms = [
            (self.monomials + monomial, self.coefficients if c == 1 else self.coefficients * c)
            for monomial, c in zip(short.monomials.tolist(), factors)
        ]
        return terms, height

    def times(self, short: Packed) -> Packed:
        """Return the product with a nonzero polynomial that has few terms."""
        return self._sum(*self._multiples(short))

    @cached_property
    def _as_divisor(self) -> tuple[int, int, int, Packed]:
        """Write this as ``sign x A - B``, for a monomial ``A`` and a variable ``x`` in neither.

        Return the number of ``x``, the sign, ``A`` and ``B``.
        """
        for k in reversed(range(len(self.packing.shifts))):
            has_x = self._exponents_of(k) > 0
            if self._degrees[k] != 1 or has_x.sum() != 1:
                continue
            if abs(sign := int(self.coefficients[has_x][0])) == 1:
                A = int(self.monomials[has_x][0]) - (1 << self.packing.shifts[k])
                B = Packed(self.packing, self.monomials[~has_x], -self.coefficients[~has_x])
                return k, sign, A, B
        raise DoesNotFit

    def _by_degree(self, k: int) -> list[Packed]:
        """Return the coefficients of the powers of one variable, from the constant term up."""
        degrees = self._exponents_of(k).astype("uint16")
        order, ends = degrees.argsort(kind="stable"), numpy.bincount(degrees).cumsum()[:-1]
        without = self.monomials & ~(self.packing.mask << self.packing.shifts[k])
        parts = (numpy.split(array.take(order), ends) for array in (without, self.coefficients))
        return [Packed(self.packing, *terms) for terms in zip(*parts)]

    def quotient(self, divisor: Packed) -> Packed | None:
        """Return the exact quotient of a nonzero polynomial, or ``None`` if there is none.

        ALGORITHM:

        The divisor is ``sign x A - B``, and ``rest`` is the leading coefficient that remains.
        With ``p = sum p_d x^d``, it has ``q_(d-1) = sign (p_d + B q_d) / A`` from the top down.
        """
        k, sign, A, B = divisor._as_divisor
        needed = [(j, e) for j, e in enumerate(self.packing.exponents(A)) if e]
        *lower, top = self._by_degree(k)
        runs, rest = [], top
        for d, p in reversed(list(enumerate(lower))):
            if any(rest._exponents_of(j).min(initial=e) < e for j, e in needed):
                return None
            q = Packed(self.packing, rest.monomials - A, sign * rest.coefficients)
            runs.append((q.monomials + (d << self.packing.shifts[k]), q.coefficients))
            terms, height = q._multiples(B)
            rest = p._sum([(p.monomials, p.coefficients), *terms], height + p._height)
        if len(rest):
            return None
        monomials, coefficients = map(numpy.concatenate, zip(*reversed(runs)))
        order = monomials.argsort(kind="stable")
        return Packed(self.packing, monomials.take(order), coefficients.take(order))
