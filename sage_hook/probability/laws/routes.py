"""The exact laws of a uniform linear extension, each by the cheapest of three routes.

1. A sum over all order ideals suits few rows, small shapes and posets.
2. Near a corner a few counts suffice.
3. For a shape, determinants or Pfaffians take polynomial time.

EXAMPLES::

    sage: from sage_hook.probability.laws.routes import shape_laws
    sage: from sage_hook.young.shapes import Skew
    sage: shape = Skew((3r, 2r), (0r, 0r))
    sage: sorted(shape_laws(shape, strict=False).entry((0, 1)).items())
    [(2, 3/5), (3, 2/5)]
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from math import inf, prod

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from sage_hook._support import costs
from sage_hook._support.limits import ticking
from sage_hook.enumeration.growth import Growth, Place, poset_growth, shape_growths
from sage_hook.posets.orders import Order
from sage_hook.probability.laws.cuts import Cuts, ShiftedCuts
from sage_hook.probability.laws.ideals import (
    entry_counts,
    first_arrivals,
    pair_counts,
    weighted_steps,
)
from sage_hook.young.shapes import Skew, trim
from sage_hook.young.strips import estimate_between, estimate_interval

_TRY = 0.25  # the share of the time of another route that may go into looking for a few counts


@dataclass
class Laws:
    """The laws for the places of ``growths[0]``. A second growth runs backwards."""

    size: int
    growths: Sequence[Growth]
    ideals: int  # or a bound on their number
    count_seconds: float  # for one ``count_from``
    cuts: Cuts | None = None

    def _ideal_seconds(self) -> float:
        return costs.times(self.ideals * len(self.growths[0].start), costs.ARC)

    def _cut_seconds(self, groups: Iterable[Sequence[Place]]) -> float:
        """Estimate the time for the laws of these cells or pairs, unless the ideals are cheaper."""
        seconds, bound = 0.0, self._ideal_seconds()
        for places in ticking(groups) if self.cuts else ():
            if self.cuts and (seconds := seconds + self.cuts.seconds(*places)) > bound:
                return inf
        return seconds if self.cuts else inf

    def _near_a_corner(
        self, is_wanted: Callable[[int, Place], bool], other_route: float
    ) -> list[tuple[int, Place, Rational, bool]] | None:
        """Return the law of the first wanted step, or of the last, and which of the two it is."""
        seconds = min(other_route, self._ideal_seconds())
        ideals = _TRY * seconds / (costs.ARC * len(self.growths[0].start))
        for budget in (1e-6, 1e-4, 1e-2, 1):  # so that a far corner does not delay a near one
            for is_last, growth in enumerate(self.growths):

                def entry(number: int, is_last: int = is_last) -> int:
                    return self.size + 1 - number if is_last else number

                counts = first_arrivals(
                    growth,
                    lambda number, place: is_wanted(entry(number), place),
                    min(budget * ideals, 1e8 * budget),
                    min(seconds / self.count_seconds, 1e8 * budget),
                )
                if counts is not None:
                    total = sum(counts.values())
                    return [(entry(k), u, n / total, bool(is_last)) for (k, u), n in counts.items()]
        return None

    def _diagonals(self) -> Iterator[list[Place]]:
        """Yield one place on each diagonal of a shape."""
        if self.cuts is not None:
            seen = set()
            for place in self.cuts.shape.cells():
                if (position := self.cuts.reached_by(*place)) not in seen:
                    seen.add(position)
                    yield [place]

    def _by_ideals(self) -> dict[Place, dict[int, Rational]]:
        counts = entry_counts(self.growths[0])
        total = ZZ(sum(next(iter(counts.values()), {}).values()))
        return {u: {k: n / total for k, n in law.items()} for u, law in ticking(counts.items())}

    def _by_cuts(self, place: Place) -> dict[int, Rational]:
        assert self.cuts is not None
        return {k: chance for k, chance in enumerate(self.cuts.entry_law(place), 1) if chance}

    def all_entries(self) -> dict[Place, dict[int, Rational]]:
        """Return the chance of each entry in each place."""
        if self.cuts is None or self._cut_seconds(self._diagonals()) == inf:
            return self._by_ideals()
        return {place: self._by_cuts(place) for place in self.cuts.shape.cells()}

    def entry(self, place: Place) -> dict[int, Rational]:
        """Return the chance of each entry in one place."""
        seconds = self._cut_seconds([[place]])
        if near := self._near_a_corner(lambda k, u: u == place, seconds):
            return {k: chance for k, _, chance, _ in near}
        return self._by_cuts(place) if seconds < inf else self._by_ideals()[place]

    def place(self, entry: int) -> dict[Place, Rational]:
        """Return the chance of each place for one entry."""
        other_route = self._cut_seconds(self._diagonals()) if 3 < entry < self.size - 2 else inf
        if near := self._near_a_corner(lambda k, u: k == entry, other_route):
            return {u: chance for _, u, chance, _ in near}
        return {u: law[entry] for u, law in self.all_entries().items() if entry in law}

    def sorting_probability(self, u: Place, v: Place) -> Rational:
        """Return the chance that ``u`` comes before ``v``, for two incomparable places."""
        seconds = self._cut_seconds([[u, v]])
        if near := self._near_a_corner(lambda k, place: place in (u, v), seconds):
            return sum(chance for _, place, chance, is_last in near if (place == v) == is_last)
        if self.cuts is not None and seconds < inf:
            return self.cuts.sorting_probability(u, v)
        steps = (step for step in weighted_steps(self.growths[0]) if step[1][step[2]] == u[1])
        counts = [(ideal[v[0]] <= v[1], n) for _, ideal, r, n in steps if r == u[0]]
        return QQ((sum(n for is_first, n in counts if is_first), sum(n for _, n in counts)))

    def pairs(self) -> tuple[int, Iterator[tuple[Place, Place, int | Rational]]]:
        """Return a denominator, and over it the chance of each incomparable pair to be in order."""
        if (cuts := self.cuts) is not None:

            def incomparable() -> Iterator[tuple[Place, Place]]:
                return (
                    p for p in ticking(combinations(cuts.shape.cells(), 2)) if cuts.are_free(*p)
                )

            if self._cut_seconds(incomparable()) < inf:
                return 1, ((u, v, self.sorting_probability(u, v)) for u, v in incomparable())
        return pair_counts(self.growths[0])


@lru_cache(maxsize=16)
def shape_laws(shape: Skew, strict: bool) -> Laws:
    """Return the laws of an ordinary shape without empty rows, or of a shifted one."""
    cuts = ShiftedCuts(shape) if strict else Cuts(shape)
    ideals = estimate_interval(shape)
    if strict:  # the strict partitions with each number of parts, less a staircase
        ideals = sum(
            estimate_between(
                [max(m - (k - i), 0) for i, m in enumerate(shape.inner[:k])],
                [part - (k - i) for i, part in enumerate(shape.outer[:k])],
            )
            for k in ticking(range(max(len(trim(shape.inner)), 1), len(shape.outer) + 1))
        )
    count = costs.determinant(cuts.order, cuts.order * cuts.tops[0]) + cuts.order * 30 * costs.ARC
    return Laws(shape.size, shape_growths(shape, strict), ideals, count, cuts)


def poset_laws(
    order: Order, elements: Sequence[int], count_without: Callable[[list[int]], Integer]
) -> tuple[Laws, list[list[int]]]:
    """Return the laws of a convex set, filled from the top, with the element in each place."""
    growth, chains = poset_growth(order, elements, count_without)
    ideals = prod(len(chain) + 1 for chain in chains)
    return Laws(len(elements), [growth], ideals, 100 * len(order) * costs.ARC), chains
