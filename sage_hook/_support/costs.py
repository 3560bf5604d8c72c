"""What work costs. These are the sizes and the rates that several modules share.

The sizes say when an allocation is refused. The rates and the functions below them choose between
algorithms, and tell how long a library call takes; an error in one never changes a result.
``benchmarks/fit_costs.py`` measures the rates anew, except ``PACKED_TERM``.
"""

from __future__ import annotations

from math import comb

# Sizes, in bytes.
SLOT = 24  # an entry of a flat list
CELL = 150  # a cell in a list or a dictionary
MARK = 2500  # a polygon or a label in a picture

# Rates, in seconds.
BIT = 2e-8  # one bit of a long integer that is built by multiplying
STEP = 3e-7  # one turn of a tight loop
OPERATION = 1.5e-7  # on short integers, inside a list comprehension
ADDITION = 2e-11  # for each bit of a sum
SCHOOLBOOK = 5e-14  # for each pair of bits of a product
KARATSUBA = 6e-12  # for a product and a division of long integers, for each bits^1.6
ELIMINATION = 1.7e-11  # in FLINT's determinant, for each size^3 * bits
RECOMBINATION = 1e-12  # and for each size * bits^2
ARC = 2e-6  # one arc of a walk, with numbers
FACTORED_ARC = 6e-5  # the same with symbols, apart from the terms of the polynomials
TERM = 6e-8  # one term of a polynomial in Singular
PACKED_TERM = 1e-8  # and in packed form
ARRAY_CALL = 1.5e-6  # one call of NumPy
ARRAY_ENTRY = 1.2e-9  # and each entry that it handles
SHUFFLE = 2.5e-8  # one block of domino shuffling, reduced and grown

_HUGE = 10**60  # larger counts are all alike, and would overflow a float


def times(count: float, seconds: float) -> float:
    """Return the time for ``count`` jobs that take ``seconds`` each."""
    return min(count, _HUGE) * seconds


def arc(symbols: int, degree: int) -> float:
    """Return the time for one step of a sum with ``symbols`` and numerators of this degree."""
    if not symbols:
        return ARC
    degree = min(degree, _HUGE.bit_length())
    return FACTORED_ARC + times(min(comb(degree + symbols, degree), 1 << degree), PACKED_TERM)


def determinant(size: int, bits: int) -> float:
    """Return the time for an integer determinant whose value has so many bits."""
    words = 600  # each entry costs as much as this many bits, however short it is
    return (
        size**2 * 6 * OPERATION
        + size**3 * (bits + words) * ELIMINATION
        + size * bits**2 * RECOMBINATION
    )


def sparse_factors(nodes: int) -> float:
    """Return the time for factoring the matrix of a planar mesh."""
    return nodes**1.5 * STEP / 20


def path_sums(paths: int, vertices: int) -> float:
    """Return the time for the matrix of a system of paths, with numbers."""
    return vertices * (ARC + paths * 2 * OPERATION) + paths**3 * OPERATION / 10


def row_replacement(size: int, bits: int) -> float:
    """Return the time for updating the cofactors of a matrix when one row changes."""
    return 5 * ARC + size**2 * (2 * OPERATION + KARATSUBA * min(bits, _HUGE) ** 1.6)


def binomials(size: int, border: int) -> float:
    """Return the time for the entries of Aitken's matrix and the factorials that scale them."""
    factorial_bits = border * border.bit_length()
    return size * factorial_bits * BIT + size**2 * (OPERATION + 50 * border * ADDITION)


def dense_aitken(size: int, border: int) -> float:
    """Return the time for Aitken's determinant as a full matrix."""
    return determinant(size, size * border // 2)


def banded_aitken(size: int, border: int, band: int, divisions: int) -> float:
    """Return the time for Aitken's determinant, ``band`` rows at a time."""
    bits = band * border * border.bit_length() // 2
    entries = size * (3 * OPERATION + bits * border * SCHOOLBOOK)
    return size * band * (entries + 4 * divisions * bits**2 * SCHOOLBOOK)


def giambelli(table: int, entry_bits: int, size: int, bits: int, outer_rank: int) -> float:
    """Return the time for a ``table`` of hook values, their determinant, and the hook product."""
    entries = table * (OPERATION + 10 * entry_bits * ADDITION)
    return entries + determinant(size, bits) + outer_rank**2 * 6 * OPERATION


def ribbons(strips: int, border: int) -> float:
    """Return the time for the determinant of Lascoux and Pragacz."""
    bits = border * border.bit_length()
    sums = strips * border**2 / 2 * (OPERATION / 3 + bits * ADDITION)
    return sums + determinant(strips, strips * bits)


def corner_removal(cells: int, size: int, border: int) -> float:
    """Return the time for a random tableau by removing corners, with a matrix of this size."""
    return cells * (row_replacement(size, size * border // 4) + size * border * BIT / 4)


def shifted_removal(cells: int, size: int, width: int) -> float:
    """Return the time for a shifted sample by removing corners, with Pfaffians of this size."""
    each = 100 * ARC + size**2 * ARC + determinant(size, size * (width + 10 * size))
    return cells * (1 + size / 4) * each


def coupling(sweeps: int, cells: int) -> float:
    """Return the time for coupling from the past, which takes about two runs."""
    calls = 26  # in one sweep
    return 2 * sweeps * calls * (ARRAY_CALL + cells * ARRAY_ENTRY)


def modular_chains(states: int, cells: int, rows: int) -> float:
    """Return the time for the sum over standard tableaux modulo a prime, in NumPy."""
    calls = 14 * (8 + rows)  # for each rank
    return calls * (2 * cells * ARRAY_CALL + times(states, ARRAY_ENTRY))
