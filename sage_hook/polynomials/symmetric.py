"""Symmetric polynomials as dictionaries from padded partitions to their monomial coefficients."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from heapq import heapify, heappop, heappush
from math import factorial, prod
from operator import add
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_hook._support.limits import require
from sage_hook.arithmetic.rings import (
    common_ring,
    convert,
    flatten,
    generators,
    has_fractions,
    monomials,
    numbered,
    polynomial_ring,
    read_value,
    used_names,
)
from sage_hook.young.shapes import Parts

Table = dict[Parts, Any]


def orbit(exponents: Parts) -> Iterator[Parts]:
    """Yield the distinct rearrangements of a partition, in decreasing lexicographic order."""
    word = list(exponents)
    while True:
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
    """Return the number of distinct rearrangements."""
    return factorial(len(exponents)) // prod(map(factorial, Counter(exponents).values()))


def accumulate(table: Table, scale: Any, terms: Mapping[Parts, Any]) -> None:
    """Add a multiple of ``terms`` to ``table``."""
    for key, value in terms.items():
        total = table[key] + scale * value if key in table else scale * value
        if total:
            table[key] = total
        else:
            table.pop(key, None)


def multiply(left: Table, right: Table) -> Table:
    """Return the product."""
    require(3 * sum(map(orbit_size, left)) * len(right), "this product")
    result: Table = {}
    for a, u in left.items():
        words = list(orbit(a))
        partial: Table = {}
        for b, w in right.items():
            sums = Counter(tuple(sorted(map(add, word, b), reverse=True)) for word in words)
            accumulate(partial, w, {c: k * orbit_size(b) // orbit_size(c) for c, k in sums.items()})
        accumulate(result, u, partial)
    return result


def finite_values(values: Sequence[Any], base: Any) -> tuple[Any, list]:
    """Move values into one flat ring that holds ``base``, or into its fractions if need be."""
    values = [read_value(value, "a coefficient") for value in values]
    rings = sorted({value.parent() for value in values}, key=lambda r: -len(flatten(r)[1]))
    ground, names = common_ring([base, *rings])
    wanted = set(flatten(base)[1])
    if len(wanted) < len(names):
        wanted = wanted.union(*map(used_names, values))
    ring = polynomial_ring(ground, [name for name in names if name in wanted])
    values = [convert(value, ring) for value in values]
    if has_fractions(base) or any(value.parent() is not ring for value in values):
        ring = ring.fraction_field()
    return ring, [ring(value) for value in values]


def to_sage_polynomial(table: Table, n: int, base: Any, symmetric: bool = True) -> Any:
    """Return the polynomial in ``x1, ..., xn``: flat, unless the coefficients are fractions.

    The coefficients may lie in that flat ring already.
    """
    variables, values = numbered("x", n), list(table.values())
    if values and flatten(values[0].parent())[1][:n] == variables:
        ring = polynomial_ring(flatten(base)[0], flatten(values[0].parent())[1][n:])
    else:
        ring, values = finite_values(values, base)
    ground, names = flatten(ring)
    words = [orbit(key) if symmetric else [key] for key in table]
    if not names:
        target = PolynomialRing(ring, variables, n)
        return target({word: value for some, value in zip(words, values) for word in some})
    if has_fractions(ring):
        target = PolynomialRing(ring, variables, n)
    else:
        target = PolynomialRing(ground, variables + names)
        values = [convert(value, target) for value in values]
    zeros = (0,) * (target.ngens() - n)
    products = [
        target(dict.fromkeys([word + zeros for word in some], target.base_ring().one())) * value
        for some, value in zip(words, values)
    ]
    # Adding copies both polynomials, so the shortest go first.
    heap = [(f.number_of_terms(), k, f) for k, f in enumerate([target.zero(), *products])]
    heapify(heap)
    while len(heap) > 1:
        (size, k, f), (other_size, _, g) = heappop(heap), heappop(heap)
        heappush(heap, (size + other_size, k, f + g))
    return heap[0][2]


def from_sage_polynomial(polynomial: Any, n: int) -> Table:
    """Return all coefficients of a polynomial in ``x1, ..., xn``, or in any ``n`` variables."""
    ground, names = flatten(polynomial.parent())
    variables = numbered("x", n)
    outermost = polynomial.parent().variable_names() if names else ()
    if len(outermost) == n and not set(outermost) <= set(variables):
        variables = outermost
    others = polynomial_ring(ground, [name for name in names if name not in variables])
    flat = polynomial_ring(ground, [*variables, *flatten(others)[1]])
    value, bottom = convert(polynomial, flat), flat.one()
    if value.parent() is not flat:
        value, bottom = value.numerator(), value.denominator()
    if used_names(bottom) & set(variables):
        raise ValueError(f"{polynomial} is not a polynomial in {', '.join(variables)}")
    symbols = generators(others)
    table: Table = {}
    for powers, coefficient in monomials(value):
        key = tuple(int(dict(powers).get(name, 0)) for name in variables)
        term = prod((symbols[k] ** e for k, e in powers if k in symbols), start=others(coefficient))
        table[key] = table.get(key, 0) + term
    return table if bottom.is_one() else {k: c / convert(bottom, others) for k, c in table.items()}


def dominant_part(table: Table) -> Table:
    """Return the weakly decreasing exponents of a polynomial, which must be symmetric."""
    dominant = {key: c for key, c in table.items() if list(key) == sorted(key, reverse=True)}
    if sum(map(orbit_size, dominant)) != len(table) or any(
        dominant.get(tuple(sorted(key, reverse=True))) != c for key, c in table.items()
    ):
        raise ValueError("the polynomial is not symmetric in its variables")
    return dominant
