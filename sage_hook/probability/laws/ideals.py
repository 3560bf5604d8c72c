"""Sums over the order ideals of a poset, which a linear extension fills one element at a time.

The poset is covered by chains; in a shape they are the rows. An ideal is the tuple of its lengths
on the chains, and the *place* ``(r, p)`` is the element that takes chain ``r`` from ``p`` to
``p + 1``. If ``f`` counts the ways to an ideal and ``g`` the ways on from it, then ``f g``
extensions pass along each step.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from itertools import accumulate

from sage.rings.integer import Integer

from sage_hook._support.limits import ticking
from sage_hook.enumeration.growth import Growth, Place
from sage_hook.young.shapes import Parts


def weighted_steps(growth: Growth) -> Iterator[tuple[int, Parts, int, int]]:
    """Yield each step: its entry, the ideal before it, its chain, and the extensions through it."""
    levels, level = [], {growth.start: 1}
    while level:
        following: dict[Parts, int] = defaultdict(int)
        for ideal, f in ticking(level.items()):
            for _, larger in growth.steps(ideal):
                following[larger] += f
        levels.append(level)
        level = following
    onward = dict.fromkeys(levels.pop(), 1)
    while levels:
        entry, later, onward = len(levels), onward, {}
        for ideal, f in ticking(levels.pop().items()):
            total = 0
            for r, larger in growth.steps(ideal):
                total += (g := later[larger])
                yield entry, ideal, r, f * g
            onward[ideal] = total


def entry_counts(growth: Growth) -> dict[Place, dict[int, int]]:
    """Return how many extensions have each entry in each place."""
    counts: dict[Place, dict[int, int]] = defaultdict(lambda: defaultdict(int))
    for entry, ideal, r, count in weighted_steps(growth):
        counts[r, ideal[r]][entry] += count
    return counts


def pair_counts(growth: Growth) -> tuple[int, Iterator[tuple[Place, Place, int]]]:
    """Return the number of extensions, and for each incomparable pair how many have it in order.

    An element comes before those of another chain that lie beyond the ideal to which it is added.
    """
    chains, total = len(growth.start), 0
    table: dict[Place, list[dict[int, int]]] = defaultdict(
        lambda: [defaultdict(int) for _ in range(chains)]
    )
    for entry, ideal, r, count in weighted_steps(growth):
        if entry == 1:
            total += count
        if r + 1 < chains:
            lengths = table[r, ideal[r]]
            for other in range(r + 1, chains):
                lengths[other][ideal[other]] += count

    def pairs() -> Iterator[tuple[Place, Place, int]]:
        for u in ticking(sorted(table)):
            for other, counts in enumerate(table.pop(u)):
                between = range(min(counts, default=0), max(counts, default=0))
                for q, count in zip(between, accumulate(counts[q] for q in between)):
                    yield u, (other, q), count

    return total, pairs()


def first_arrivals(
    growth: Growth, is_wanted: Callable[[int, Place], bool], most_ideals: float, most_counts: float
) -> dict[tuple[int, Place], Integer] | None:
    """Count the extensions by the first of their steps that is wanted: by its number and place.

    Near the start only a few ideals come before such a step. If there are more, return ``None``.
    """
    level, arrivals, number = {growth.start: 1}, [], 0
    while level:
        following: dict[Parts, int] = defaultdict(int)
        number += 1
        for ideal, f in ticking(level.items()):
            for r, other in growth.steps(ideal):
                if is_wanted(number, place := (r, min(ideal[r], other[r]))):
                    arrivals.append((number, place, other, f))
                else:
                    following[other] += f
            if (most_ideals := most_ideals - 1) < 0 or len(arrivals) > most_counts:
                return None
        level = following
    counts: dict[tuple[int, Place], Integer] = defaultdict(Integer)
    count_from = cache(growth.count_from)
    for number, place, ideal, f in ticking(arrivals):
        counts[number, place] += f * count_from(ideal)
    return counts
