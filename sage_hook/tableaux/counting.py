"""The number of standard tableaux of a skew shape, in polynomial time.

Three determinants give it. Their sizes are the number of rows (Aitken), the side of the inner
shape's Durfee square (Giambelli) and the number of border strips (Lascoux and Pragacz). Each
connected component takes the cheapest, after transposing or rotating it if that helps.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import accumulate, combinations
from operator import mul, sub
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_hook._support.limits import require
from sage_hook.arithmetic.determinants import (
    banded_determinant,
    determinant_work,
    integer_determinant,
)
from sage_hook.young.border import row_positions, strip_ends
from sage_hook.young.shapes import Parts, Skew, conjugate, durfee, trim

_SMALL = 6  # with so few rows, choosing a route would take longer than Aitken's determinant


def factorial(n: int) -> Any:
    """Return the factorial as a Sage integer."""
    require(n * n.bit_length() ** 2 // 500, f"the factorial of {n}")
    return Integer(n).factorial()


def count_standard(shape: Skew, route: Callable[[Skew], Any] | None = None) -> Any:
    """Return the number of standard tableaux: the entries are dealt out to the components."""
    total, size = ZZ.one(), 0
    for part in shape.components():
        cells = part.size
        size += cells
        if cells < size:
            require(min(cells, size - cells), "counting these tableaux")
            total *= Integer(size).binomial(cells)
        if len(part.outer) > 1 and part.width > 1:
            total *= (route or _count_connected)(part)
    return total


def _count_connected(shape: Skew) -> Any:
    if len(shape.outer) <= _SMALL:
        return aitken(shape)
    turned = shape.rotated()
    routes: list[tuple[int, Callable[[Skew], Any], Skew]] = [
        (_aitken_work(shape), aitken, shape),
        (_giambelli_work(shape), giambelli, shape),
        (_giambelli_work(turned), giambelli, turned),
        (_ribbon_work(shape), lascoux_pragacz, shape),
    ]
    work, route, argument = min(routes, key=lambda choice: choice[0])
    require(work, "counting these tableaux")
    return route(argument)


def aitken(shape: Skew) -> Any:
    """Return ``N! det[1 / (outer_i - inner_j - i + j)!]``, with the entries scaled to binomials."""
    require(_aitken_work(shape), "Aitken's determinant", "leave the algorithm to its default")
    if shape.width < len(shape.outer):
        shape = shape.conjugate()
    tops, bottoms = row_positions(shape.outer), row_positions(shape.inner)
    scale = factorial(shape.size) * prod([factorial(m) for m in bottoms])
    banded = len(tops) > _SMALL and _banded_work(shape) < _dense_work(shape)
    rows = [[k.binomial(m) for m in bottoms] for k in map(Integer, tops)]
    determinant = (banded_determinant if banded else integer_determinant)(rows)
    return scale * determinant // prod([factorial(k) for k in tops])


def _dense_work(shape: Skew) -> int:
    size = len(shape.outer)
    return determinant_work(size, size * (size + shape.width) // 2)


def _banded_work(shape: Skew) -> int:
    """Estimate the elimination of Aitken's matrix, which has few rows at a time if it is thin."""
    size, bottoms = len(shape.outer), row_positions(shape.inner)[::-1]
    starts = [size - bisect_right(bottoms, top) for top in row_positions(shape.outer)]
    band, border = max(i - start for i, start in enumerate(starts)), size + shape.width
    bits = band * border * border.bit_length() // 2
    divisions = size - len(set(starts))
    return size * band * (size * (10**7 + bits * border) + 4 * divisions * bits**2) // (2 * 10**7)


def _aitken_work(shape: Skew) -> int:
    size, border = min(len(shape.outer), shape.width), len(shape.outer) + shape.width
    entries = size * border * border.bit_length() ** 2 // 200 + size**2 * (200 + border) // 1000
    if size <= _SMALL:
        return entries
    upright = shape.conjugate() if size < len(shape.outer) else shape
    return entries + min(_dense_work(upright), _banded_work(upright))


def hook_product(parts: Parts) -> Any:
    """Return the product of the hook lengths, from the Frobenius coordinates."""
    arms, legs = _frobenius(parts)
    top = prod([factorial(k) for k in arms + legs])
    top *= prod([prod([a + b + 1 for b in legs]) for a in arms], ZZ.one())
    gaps = [ZZ(a - b) for side in (arms, legs) for a, b in combinations(side, 2)]
    return top // prod(gaps)


def _frobenius(parts: Sequence[int]) -> tuple[list[int], list[int]]:
    """Return the arms and the legs of the cells on the diagonal."""
    rank = durfee(parts)
    columns = conjugate([min(part, rank) for part in parts])
    return [parts[i] - i - 1 for i in range(rank)], [columns[i] - i - 1 for i in range(rank)]


def giambelli(shape: Skew) -> Any:
    """Return ``N! s*_inner(outer) / H(outer)``, with the shifted Schur value by Giambelli.

    The values ``s[a, b]`` for the hooks with arm ``a`` and leg ``b`` are integers. They follow
    from those for one row and one column by the recurrence of Olshanski, Regev and Vershik,
    ``s[a + 1, b] + s[a, b + 1] + (a + b + 1) s[a, b] = s[a, 0] s[0, b]``.
    """
    if shape.inner[0] < len(trim(shape.inner)):
        shape = shape.conjugate()
    arms, legs = _frobenius(shape.inner)
    rows = []
    if arms:
        one_row = _one_row_values(shape.outer, arms[0] + legs[0] + 1)
        one_column = _one_row_values(conjugate(shape.outer), legs[0] + 1)
        hooks, sizes = one_row, list(map(Integer, range(1, len(one_row) + 1)))
        for b in range(legs[0] + 1):
            if b in legs:
                rows.append([hooks[a] for a in arms])
            products = map(one_column[b].__mul__, one_row)
            hooks = list(map(sub, map(sub, products, hooks[1:]), map(mul, hooks, sizes[b:])))
    return factorial(shape.size) * integer_determinant(rows[::-1]) // hook_product(shape.outer)


def _one_row_values(parts: Parts, count: int) -> list:
    """Return the shifted Schur values ``s*_(k)(parts)`` for ``k`` from 1 to ``count``."""
    values, partial, rising = [], [1] * len(parts), parts[::-1]
    for k in range(min(count, parts[0])):
        short = bisect_right(rising, k)  # these rows have met a factor 0
        rising, partial = rising[short:], partial[short:]
        partial = list(accumulate(map(mul, partial, [x - k for x in rising])))
        values.append(Integer(partial[-1]))
    return values + [ZZ.zero()] * (count - len(values))


def _giambelli_work(shape: Skew) -> int:
    rows, columns = len(trim(shape.inner)), shape.inner[0]
    digits = sum(shape.outer).bit_length()
    table = (rows + columns) * (min(rows, columns) + len(shape.outer) + shape.width)
    return (
        table * (1000 + (rows + columns) * digits) // 5000
        + determinant_work(durfee(shape.inner), sum(shape.inner) * digits)
        + durfee(shape.outer) ** 2
    )


def lascoux_pragacz(shape: Skew) -> Any:
    """Return the count for a connected shape from those for pieces of its outer border strip."""
    (strips,) = strip_ends(shape)
    starts, ends = sorted(p for p, _ in strips), sorted(q for _, q in strips)
    vertical, first = set(row_positions(shape.outer)), starts[0]
    rows = []
    for start in starts:
        counts = _ribbon_counts([k in vertical for k in range(start + 1, ends[-1])])
        rows.append(
            [
                Integer(end - first).binomial(start - first) * counts[end - start - 1]
                if end > start
                else 0
                for end in ends
            ]
        )
    scale = factorial(shape.size) * prod([factorial(start - first) for start in starts])
    return scale * abs(integer_determinant(rows)) // prod([factorial(end - first) for end in ends])


def _ribbon_counts(goes_up: Sequence[bool]) -> list[int]:
    """Count the tableaux of each initial piece of a ribbon, by the rank of the last entry."""
    by_rank, rising, counts = [ZZ.one()], True, []
    for up in goes_up:
        if up == rising:
            by_rank.reverse()
        by_rank, rising = [ZZ.zero(), *accumulate(by_rank)], not up
        counts.append(by_rank[-1])
    return [*counts, sum(by_rank)]


def _ribbon_work(shape: Skew) -> int:
    strips, border = len(strip_ends(shape)[0]), len(shape.outer) + shape.width
    bits = border * border.bit_length()
    return strips * border**2 * (2500 + bits) // 100000 + determinant_work(strips, strips * bits)
