"""Arithmetic modulo large primes: random fields, and NumPy arrays of residues.

EXAMPLES::

    sage: import numpy
    sage: from sage_hook.arithmetic.modular import invert, multiply
    sage: p = int(2^61 - 1); a = numpy.array([2, p - 1], "int64")
    sage: multiply(a, invert(a, p), p).tolist()
    [1, 1]
"""

from __future__ import annotations

import numpy
from sage.misc.prandom import randrange
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ

from sage_hook._support.types import Array, Ring, Value
from sage_hook.arithmetic.rings import characteristic, is_field

LARGEST_MODULUS = 2**62


def random_prime_field() -> Ring:
    """Return the field modulo a prime drawn uniformly from those of 61 bits."""
    while True:
        candidate = ZZ(randrange(2**60 + 1, 2**61, 2))
        if candidate.is_pseudoprime():  # the Baillie-PSW test has no error below 2^64
            return GF(candidate, proof=False)


def random_element(field: Ring) -> Value:
    """Return a uniform element of a prime field."""
    return field(randrange(int(field.order())))


def multiply(a: Array, b: Array, modulus: int) -> Array:
    """Multiply arrays of residues, with ``b`` cut into two halves of 31 bits.

    ALGORITHM:

    Each quotient is below ``2^33``, so doubles give it to within one. The remainder then fits in
    64 bits, and is right although the products that form it wrap around.
    """

    def remainder(wrapped: Array, approximate: Array) -> Array:
        return (wrapped - (approximate / modulus).astype(numpy.int64) * modulus) % modulus

    high, low, real = b >> 31, b & (2**31 - 1), a.astype(float)
    upper = remainder(a * high, real * high)
    return remainder((upper << 31) + a * low, upper * 2.0**31 + real * low)


def invert(values: Array, modulus: int) -> Array:
    """Invert residues in pairs: ``1/a = b/(ab)``, so that only a few need Euclid's algorithm."""
    if len(values) <= 16:
        if not values.all():
            raise ZeroDivisionError("a denominator p vanishes")
        return numpy.array([pow(int(value), -1, modulus) for value in values], dtype=numpy.int64)
    padded = numpy.append(values, [1]) if len(values) % 2 else values
    pairs = padded.reshape(2, -1)
    inverses = invert(multiply(pairs[0], pairs[1], modulus), modulus)
    return multiply(pairs[::-1], inverses, modulus).ravel()[: len(values)]


def is_word_prime_field(ring: Ring) -> bool:
    """Return whether the ring is a prime field whose residues fit into 62 bits."""
    return 0 < characteristic(ring) < LARGEST_MODULUS and is_field(ring) and ring.is_prime_field()
