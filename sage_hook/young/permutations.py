"""Skew shapes as permutations, in one-line notation. Places and values count from 1.

A word ``a_1 ... a_N`` stands for the composition of the functions ``s_(a_1), ..., s_(a_N)``, of
which the last acts first.

EXAMPLES::

    sage: from sage_hook.young.permutations import from_321_avoiding, to_321_avoiding
    sage: from sage_hook.young.shapes import Skew
    sage: w = to_321_avoiding(Skew((2, 2), (1, 0))); w, from_321_avoiding(w).inner
    ([3, 1, 4, 2], (1, 0))
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from sage.combinat.permutation import Permutation, from_lehmer_code
from sage.rings.integer import Integer

from sage_hook._support import costs
from sage_hook._support.arguments import read_integer, read_list
from sage_hook._support.messages import shortened
from sage_hook._support.types import Given
from sage_hook._support.work_limit import require_memory, ticking
from sage_hook.young.border import row_positions
from sage_hook.young.shapes import Cell, Skew, pad, trim


def read_permutation(value: Given) -> list[int]:
    """Return a user's permutation as a list."""
    w = [read_integer(k, "a value of the permutation") for k in read_list(value, "the permutation")]
    if missing := set(range(1, len(w) + 1)).difference(w):
        raise ValueError(f"{shortened(w)} is no permutation: it lacks the value {min(missing)}")
    return w


def word_of(cells: Iterable[Cell], rows: int) -> list[Integer]:
    """Return the letters of some cells, from the last to the first."""
    return [Integer(rows + j - i) for i, j in ticking(cells)][::-1]


def _refusal(w: Sequence[int], pattern: str, values: Iterable[int]) -> ValueError:
    places = ", ".join(str(w.index(value) + 1) for value in values)
    return ValueError(f"{shortened(w)} contains the pattern {pattern}, at the places {places}")


def to_321_avoiding(shape: Skew) -> list[int]:
    """Return the permutation that takes the ends of the inner rows to those of the outer rows."""
    size = len(shape.outer) + shape.width
    require_memory(costs.CELL * size, "this permutation")
    image = dict(zip(row_positions(shape.inner), row_positions(shape.outer)))
    others = iter(sorted(set(range(size)).difference(image.values())))
    return [1 + (image[p] if p in image else next(others)) for p in ticking(range(size))]


def from_321_avoiding(w: Sequence[int]) -> Skew:
    """Return the shape without empty rows whose permutation this is."""
    least_from = list(accumulate(w[::-1], min))[::-1]
    for high, middle, low in zip(accumulate(w, max), w, least_from):
        if high > middle > low:
            raise _refusal(w, "321", (high, middle, low))
    places = [p for p, value in enumerate(w, 1) if value > p]
    rows = list(enumerate(places, 1))[::-1]
    return Skew.of([w[p - 1] - k for k, p in rows], [p - k for k, p in rows])


def _smaller_before(values: Iterable[int]) -> Iterator[tuple[int, int, int | None]]:
    """Yield each value, the number of smaller ones before it, and the largest of those."""
    seen: list[int] = []
    for value in ticking(values):
        k = bisect_left(seen, value)
        yield value, k, seen[k - 1] if k else None
        seen.insert(k, value)


def _require_vexillary(w: Sequence[int]) -> None:
    """Refuse the pattern 2143: an inversion 21, followed by an inversion 43 that lies above it.

    ALGORITHM:

    One scan from the left finds, up to each place, the inversion with the least value 2. One from
    the right finds, after each place, that with the largest value 3. It is enough to compare these.
    """
    lowest, seen, two_one = [], list[int](), (len(w) + 1, 0)
    for value in ticking(w):
        k = bisect_left(seen, value)
        if k < len(seen):
            two_one = min(two_one, (seen[k], value))
        seen.insert(k, value)
        lowest.append(two_one)
    highest, three_four = [], (0, 0)
    for value, _, smaller in _smaller_before(reversed(w)):
        highest.append(three_four)
        if smaller is not None:
            three_four = max(three_four, (smaller, value))
    for (two, one), (three, four) in zip(lowest, reversed(highest)):
        if two < three:
            raise _refusal(w, "2143", (two, one, four, three))


def from_vexillary(w: Sequence[int]) -> Skew:
    """Return the least partition around the Rothe diagram, less the sorted code."""
    _require_vexillary(w)
    rows = list(_smaller_before(w[::-1]))
    outer = list(accumulate((last or 0 for _, _, last in rows), max))[::-1]
    return Skew.of(trim(outer), trim(sorted((count for _, count, _ in rows), reverse=True)))


def with_code(code: Sequence[int]) -> Permutation:
    """Return the permutation with this Lehmer code, without fixed points at its end."""
    size = max((i + count for i, count in enumerate(code, 1) if count), default=0)
    require_memory(costs.CELL * size, "this permutation")
    return from_lehmer_code(list(pad(tuple(code[:size]), size)))
