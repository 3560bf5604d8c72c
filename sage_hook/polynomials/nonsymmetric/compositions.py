"""Compositions with ``n`` nonnegative parts, and the steps between them. Places count from 0.

EXAMPLES::

    sage: from sage_hook.polynomials.nonsymmetric.compositions import steps_up
    sage: sorted(steps_up((0r, 1r)))
    [(0, 2), (1, 1), (2, 0)]
"""

from __future__ import annotations

from collections.abc import Iterator
from operator import le

from sage_hook._support import costs
from sage_hook._support.arguments import read_integer, read_list, short_repr
from sage_hook._support.types import Given
from sage_hook._support.work_limit import require_memory, tick, ticking

Composition = tuple[int, ...]


def read_composition(gamma: Given, n: int) -> Composition:
    """Return the ``n`` parts of a composition that a user names. Missing parts are 0."""
    given = read_list(gamma, "a composition")
    parts = [read_integer(part, "a part of a composition", None) for part in given]
    if min(parts, default=0) < 0:
        raise ValueError(f"the composition {short_repr(parts)} has a negative part")
    if len(parts) > n:
        raise ValueError(f"the composition {short_repr(parts)} has more than {n} parts")
    require_memory(costs.CELL * n, "this composition")
    return (*parts, *[0] * (n - len(parts)))


def swapped(gamma: Composition, i: int) -> Composition:
    """Swap the parts at the places ``i`` and ``i + 1``."""
    return (*gamma[:i], gamma[i + 1], gamma[i], *gamma[i + 2 :])


def rotated_down(gamma: Composition) -> Composition:
    """Move the first part to the end, and lower it by 1."""
    return (*gamma[1:], gamma[0] - 1)


def descent(gamma: Composition) -> Iterator[tuple[Composition, int | None]]:
    """Yield the compositions on the way from ``gamma`` down to 0, each with its next move.

    A move is the place ``i`` of a swap that takes the first nonzero part to the left, or else
    ``None`` for :func:`rotated_down`.
    """
    require_memory(costs.CELL * sum(gamma), "the recursion for this composition")
    while any(gamma):
        tick()
        first = next(i for i, part in enumerate(gamma) if part)
        yield gamma, first - 1 if first else None
        gamma = swapped(gamma, first - 1) if first else rotated_down(gamma)


def sorting_swaps(gamma: Composition) -> tuple[Composition, list[int]]:
    """Return the partition with these parts, and the places of the swaps from it to ``gamma``."""
    places = []
    while ascents := [i for i in range(len(gamma) - 1) if gamma[i] < gamma[i + 1]]:
        tick()
        places.append(ascents[0])
        gamma = swapped(gamma, ascents[0])
    return gamma, places[::-1]


def leading_order(gamma: Composition) -> tuple:
    """Return a key by which ``x^gamma`` is the largest monomial of ``E_gamma``."""
    return sum(gamma), sorted(gamma, reverse=True), [-part for part in gamma]


def steps_up(gamma: Composition) -> Iterator[Composition]:
    """Yield each composition that one step makes of ``gamma``, once.

    A step chooses some places. It moves the part at each to the next, and the last part, raised by
    1, to the first place. A place whose part would stay the same need not be chosen.
    """
    chosen: list[tuple[int, ...]] = [(i,) for i in range(len(gamma))]
    while chosen:
        tick()
        *earlier, last = places = chosen.pop()
        chosen += [(*places, j) for j in range(last + 1, len(gamma)) if gamma[j] != gamma[last]]
        if gamma[last] + 1 != gamma[places[0]]:
            moved = dict(zip(places, [gamma[last] + 1, *(gamma[i] for i in earlier)]))
            yield tuple(moved.get(i, part) for i, part in enumerate(gamma))


def steps_between(gamma: Composition, eta: Composition) -> dict[Composition, list[Composition]]:
    """Return the compositions on the chains from ``gamma`` to ``eta``, with their steps."""
    bound, level = sorted(eta), [gamma]
    found: dict[Composition, list[Composition]] = {}
    while level:
        for kappa in level:
            found[kappa] = [nu for nu in steps_up(kappa) if all(map(le, sorted(nu), bound))]
        level = list(dict.fromkeys(nu for kappa in level for nu in found[kappa]))
    kept: dict[Composition, list[Composition]] = {eta: []}
    for kappa, larger in ticking(reversed(found.items())):
        if onward := sorted(nu for nu in larger if nu in kept):
            kept[kappa] = onward
    return kept
