r"""
Long polynomials in two variables with small integer coefficients, as one rectangular array.

The sums for Macdonald polynomials fill most of a rectangle of exponents of `q` and `t`. They are
divided by factors of `1 - q^a t^b`, and by differences of Pieri factors. On an array, each such
division is a running sum. The operations are those of ``packed.py``, and they too raise
:class:`DoesNotFit` rather than overflow.

EXAMPLES::

    sage: from sage_hook.arithmetic.dense import DensePacking
    sage: R.<q, t> = QQ[]; pack = DensePacking(R).pack
    sage: pack(1 - q^3 * t^3).quotient(pack(1 + q * t + q^2 * t^2)).unpacked()
    -q*t + 1
    sage: pack(1 + q^3 * t^3).quotient(pack(1 - q * t)) is None
    True
"""

from __future__ import annotations

from functools import cached_property, lru_cache
from math import gcd

import numpy
from sage.rings.integer_ring import ZZ

from sage_hook._support.types import Array, Ring, Value
from sage_hook._support.work_limit import require_memory, tick
from sage_hook.arithmetic.packed import LARGEST, DoesNotFit, LongPolynomial, small_integers
from sage_hook.arithmetic.rings import polynomial_from

_MOST_PLACES = 2**22  # of an array
_SPARSE = 50  # places for each term, from which a long polynomial is better left to Singular
_LONGEST_PERIOD = 200  # the largest k for which a divisor is tried as a factor of 1 - z^k
_PROBE = (101, 103)  # values of the two variables: where f divides g, f(probe) divides g(probe)

Place = tuple[int, int]  # a row and a column: the exponents of the second and the first variable


class DensePacking:
    """The maker of arrays for a polynomial ring in two variables over the rationals."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring

    def pack(self, polynomial: Value) -> Dense:
        """Return a nonzero polynomial as an array."""
        coefficients = small_integers(polynomial)
        exponents = polynomial.exponents(as_ETuples=False)
        return self.from_terms({(i, j): c for (j, i), c in zip(exponents, coefficients)})

    def from_terms(self, terms: dict[Place, int]) -> Dense:
        """Return the polynomial that has these nonzero coefficients."""
        rows, columns = zip(*terms)
        top, left = min(rows), min(columns)
        height, width = max(rows) - top + 1, max(columns) - left + 1
        if height * width > _SPARSE * max(len(terms), 100):
            raise DoesNotFit
        array = _zeros(height, width)
        array[numpy.subtract(rows, top), numpy.subtract(columns, left)] = list(terms.values())
        q, t = _PROBE
        probe = sum(c * t ** (i - top) * q ** (j - left) for (i, j), c in terms.items())
        return Dense(self, array, (top, left), probe, max(map(abs, terms.values())))


class Dense(LongPolynomial):
    """The polynomial in ``array`` times the monomial at ``corner``.

    No border of the array is all zero, and it is never changed. Its polynomial has the value
    ``probe`` at ``_PROBE``, and no coefficient above ``bound`` in size.
    """

    def __init__(
        self, packing: DensePacking, array: Array, corner: Place, probe: int, bound: int
    ) -> None:
        self.packing, self.array, self.corner = packing, array, corner
        self.probe, self.bound = probe, bound

    def __len__(self) -> int:
        return int(numpy.count_nonzero(self.array))

    def __bool__(self) -> bool:
        return self.array.size > 0

    def __neg__(self) -> Dense:
        return Dense(self.packing, -self.array, self.corner, -self.probe, self.bound)

    @cached_property
    def _terms(self) -> list[tuple[int, int, int]]:
        """The row, the column and the coefficient of each term of the array, in reading order."""
        rows, columns = self.array.nonzero()
        return list(zip(rows.tolist(), columns.tolist(), self.array[rows, columns].tolist()))

    @cached_property
    def _norm(self) -> int:
        return sum(abs(c) for _, _, c in self._terms)

    def _bound_times(self, factor: int) -> int:
        """Return a bound for the coefficients times ``factor``, which fits a word."""
        if self.bound * factor > LARGEST:
            self.bound = max(int(self.array.max()), -int(self.array.min()))
        if self.bound * factor > LARGEST:
            raise DoesNotFit
        return self.bound * factor

    def unpacked(self) -> Value:
        """Return the Sage polynomial."""
        require_memory(500 * len(self), "this polynomial")
        top, left = self.corner
        terms: dict[tuple[int, ...], int] = {(left + j, top + i): c for i, j, c in self._terms}
        return polynomial_from(self.packing.ring, terms)

    def __add__(self, other: Dense) -> Dense:
        tick()
        bound = (self._bound_times(2) + other._bound_times(2)) // 2
        top, left = map(min, self.corner, other.corner)
        parts = [(part, part.corner[0] - top, part.corner[1] - left) for part in (self, other)]
        height = max(i + part.array.shape[0] for part, i, _ in parts)
        width = max(j + part.array.shape[1] for part, _, j in parts)
        array, probe, (q, t) = _zeros(height, width), 0, _PROBE
        for part, i, j in parts:
            _window(array, i, j, part.array)[...] += part.array
            probe += part.probe * t**i * q**j
        array, i, j = _without_zero_borders(array)
        return Dense(self.packing, array, (top + i, left + j), probe // (t**i * q**j), bound)

    def times(self, short: Dense) -> Dense:
        """Return the product with a nonzero polynomial that has few terms."""
        tick()
        bound = self._bound_times(short._norm)
        corner = self.corner[0] + short.corner[0], self.corner[1] + short.corner[1]
        array = _product(self.array, short)
        return Dense(self.packing, array, corner, self.probe * short.probe, bound)

    def quotient(self, divisor: Dense) -> Dense | None:
        """Return the exact quotient by a primitive polynomial, or ``None`` if there is none.

        ALGORITHM:

        The values at one point rule out nearly every divisor that fails. Otherwise divide as power
        series modulo 2^64, which finds the quotient modulo 2^64 if there is one. Multiply back: if
        no coefficient of that product can overflow, an equality holds over the integers.
        """
        corner = self.corner[0] - divisor.corner[0], self.corner[1] - divisor.corner[1]
        if min(corner) < 0 or (divisor.probe and self.probe % divisor.probe):
            return None
        height, width = (a - b + 1 for a, b in zip(self.array.shape, divisor.array.shape))
        if min(height, width) < 1:
            return None
        if not divisor.probe:
            raise DoesNotFit
        tick()
        probe = self.probe // divisor.probe
        if divisor.array.size == 1:
            return Dense(self.packing, _product(self.array, divisor), corner, probe, self.bound)
        cofactor, widened = divisor._widened
        array = _series_quotient(_product(self.array, cofactor), widened)[:height, :width]
        if not numpy.array_equal(_product(array, divisor), self.array):
            return None
        result = Dense(self.packing, array, corner, probe, 2 * LARGEST)
        result._bound_times(divisor._norm)
        return result

    @cached_property
    def _widened(self) -> tuple[Dense, Dense]:
        """A cofactor, and its product with this, whose first two terms are ``m - m z^k``.

        Here ``z`` is a step along the line of all terms if that serves, or else along a row.
        """
        (top, left, _), (bottom, right, _) = self._terms[0], self._terms[-1]
        terms = [(i - top, j - left, c) for i, j, c in self._terms]
        steps = gcd(bottom - top, right - left)
        line = (bottom - top) // steps, (right - left) // steps
        is_on_a_line = all(i * line[1] == j * line[0] for i, j, _ in terms)
        for down, across in [line, (0, 1)] if is_on_a_line else [(0, 1)]:
            edge = tuple((gcd(i, j), c) for i, j, c in terms if i * across == j * down)
            if rest := _cofactor(edge):
                cofactor = self.packing.from_terms({(k * down, k * across): c for k, c in rest})
                return cofactor, self.times(cofactor)
        raise DoesNotFit


@lru_cache(maxsize=1024)
def _cofactor(terms: tuple[tuple[int, int], ...]) -> list[tuple[int, int]]:
    """Return the terms of ``(1 - z^k) / f`` for the least ``k``, or none; ``f`` has ``terms``."""
    ring = ZZ["z"]
    f, z = ring(dict(terms)), ring.gen()
    if abs(f.leading_coefficient()) == 1:
        for k in range(1, _LONGEST_PERIOD + 1):
            quotient, remainder = (1 - z**k).quo_rem(f)
            if not remainder:
                return [(e, int(c)) for e, c in enumerate(quotient.list()) if c]
    return []


def _zeros(height: int, width: int) -> Array:
    if height * width > _MOST_PLACES:
        raise DoesNotFit
    return numpy.zeros((height, width), numpy.int64)


def _window(array: Array, i: int, j: int, like: Array) -> Array:
    """Return the view of ``array`` that starts at ``(i, j)`` and has the shape of ``like``."""
    return array[i : i + like.shape[0], j : j + like.shape[1]]


def _without_zero_borders(array: Array) -> tuple[Array, int, int]:
    """Return the least part of an array that has all its terms, and where that starts."""
    rows, columns = (numpy.flatnonzero(array.any(axis=axis)).tolist() for axis in (1, 0))
    if not rows:
        return array[:0, :0], 0, 0
    return array[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1], rows[0], columns[0]


def _product(array: Array, short: Dense) -> Array:
    """Return the product of an array with that of a short polynomial, modulo 2^64."""
    if short.array.size == 1:
        c = short._terms[0][2]
        return array if c == 1 else array * c
    (height, width), (more_rows, more_columns) = array.shape, short.array.shape
    result = _zeros(height + more_rows - 1, width + more_columns - 1)
    for i, j, c in short._terms:
        window = result[i : i + height, j : j + width]
        if c == -1:
            window -= array
        else:
            window += array if c == 1 else c * array
    return result


def _series_quotient(array: Array, divisor: Dense) -> Array:
    """Divide as power series, modulo 2^64, by a polynomial whose first terms are 1 and -1.

    ALGORITHM:

    Read the rows one after the other, as one series in ``z``. After a shift, the divisor is ``1 -
    z^k`` plus terms ``c z^d`` from later rows. So the quotient has ``b_m = a_m + b_(m-k) - sum c
    b_(m-d)``. In a block that is no longer than each ``d``, the last sum needs earlier blocks only,
    and the rest is a running sum with the stride ``k``.
    """
    height, width = array.shape[0], array.shape[1] + divisor.array.shape[1]
    (_, first, _), *others = divisor._terms
    (k, _), *far = [(i * width + j - first, c) for i, j, c in others]
    size = height * width
    block = k * (far[0][0] // k if far else -(-size // k))
    start = far[-1][0] if far else k  # zeros before the series, for the terms that look back
    flat = numpy.zeros(start + first + size + block, numpy.int64)
    flat[start : start + size].reshape(height, width)[:, : array.shape[1]] = array
    flat[start : start + first] = 0  # such terms are no multiples of the divisor's first
    start += first
    factors = numpy.array([c for _, c in far], numpy.int64)
    places = numpy.array([start - d for d, _ in far], int)[:, None] + numpy.arange(block)
    for done in range(0, size, block):
        b = flat[start + done : start + done + block]
        if far:
            b -= factors @ flat[done:].take(places)
            b[:k] += flat[start + done - k : start + done]
        strides = b.reshape(-1, k)
        strides.cumsum(axis=0, out=strides)
    return flat[start : start + size].reshape(height, width)
