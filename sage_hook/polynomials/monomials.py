"""Symmetric polynomials as dictionaries from padded partitions to their monomial coefficients.

EXAMPLES::

    sage: from sage_hook.polynomials.monomials import symmetric_product
    sage: from sage_hook.arithmetic.points import Point
    sage: symmetric_product(Point(ZZ), {(1, 0): 1}, {(1, 0): 1})  # (x1 + x2)^2
    {(1, 1): 2, (2, 0): 1}
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from math import comb, factorial, prod
from operator import add
from typing import TypeVar

from sage_hook._support.types import Value
from sage_hook._support.work_limit import tick, ticking
from sage_hook.arithmetic.certainty import is_zero, may_vanish
from sage_hook.arithmetic.points import Point
from sage_hook.young.shapes import Parts

Table = dict[Parts, Value]
Key = TypeVar("Key")


def orbit(exponents: Parts) -> Iterator[Parts]:
    """Yield the distinct rearrangements of a partition, in decreasing lexicographic order.

    Sage's ``Permutations`` does this too, but makes an element of each, which is far slower.
    """
    word = list(exponents)
    while True:
        tick()
        yield tuple(word)
        i = len(word) - 2
        while i >= 0 and word[i] <= word[i + 1]:
            i -= 1
        if i < 0:
            return
        j = len(word) - 1
        while word[j] >= word[i]:
            j -= 1
        word[i], word[j] = word[j], word[i]
        word[i + 1 :] = word[:i:-1]


def orbit_size(exponents: Parts) -> int:
    """Return the number of distinct rearrangements of some exponents."""
    return factorial(len(exponents)) // prod(map(factorial, Counter(exponents).values()))


def add_term(table: dict[Key, Value], key: Key, value: Value) -> None:
    """Add a value to one coefficient. A sum of 0 stays in the table."""
    table[key] = table[key] + value if key in table else value


def add_multiple(point: Point, table: Table, scale: Value, terms: Mapping[Parts, Value]) -> None:
    """Add a multiple of ``terms`` to ``table``."""
    for key, value in ticking(terms.items()):
        term = point.times(scale, value)
        total = table[key] + term if key in table else term
        if is_zero(total):
            table.pop(key, None)
        else:
            table[key] = total


def symmetric_product(point: Point, left: Table, right: Table) -> Table:
    """Return the product of two symmetric polynomials, given by their dominant monomials."""
    result: Table = {}
    for a, u in left.items():
        words = list(orbit(a))
        partial: Table = {}
        for b, w in right.items():
            sums = Counter(
                tuple(sorted(map(add, word, b), reverse=True)) for word in ticking(words)
            )
            add_multiple(
                point, partial, w, {c: k * orbit_size(b) // orbit_size(c) for c, k in sums.items()}
            )
        add_multiple(point, result, u, partial)
    return result


def dominant_part(table: Table) -> Table:
    """Return the terms of a polynomial whose exponents decrease weakly."""
    return {key: c for key, c in table.items() if list(key) == sorted(key, reverse=True)}


def require_symmetric(table: Table, variables: str = "its variables") -> None:
    """Raise an error if swapping two neighbouring variables certainly changes the polynomial."""
    for key, c in ticking(table.items()):
        for i in range(len(key) - 1):
            swapped = (*key[:i], key[i + 1], key[i], *key[i + 2 :])
            if not may_vanish(c - table.get(swapped, 0)):
                raise ValueError(f"the polynomial is not symmetric in {variables}")


def shift_variables(point: Point, table: Table, shifts: Sequence[Value]) -> Table:
    """Return all coefficients of the polynomial with ``x_i + shifts[i]`` in place of ``x_i``."""
    for i, shift in enumerate(shifts):
        table, before = {}, table
        for key, c in before.items():
            binomial = {
                (*key[:i], k, *key[i + 1 :]): shift ** (key[i] - k) * comb(key[i], k)
                for k in ticking(range(key[i] + 1))
            }
            add_multiple(point, table, c, binomial)
    return table
