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

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import combinations, starmap
from math import inf, prod
from operator import itemgetter
from typing import NamedTuple

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational

from sage_hook._support import costs
from sage_hook._support.recent import Recent
from sage_hook._support.work_limit import is_within_reach, require_time, ticking
from sage_hook.enumeration.growth import Growth, Place, poset_growth, shape_growths
from sage_hook.posets.orders import Order
from sage_hook.probability.laws.cuts import Cuts, ShiftedCuts
from sage_hook.probability.laws.diagonals import Diagonals, ShiftedDiagonals
from sage_hook.probability.laws.ideals import (
    PairCounts,
    entry_counts,
    first_arrivals,
    least_ideals,
    mean_entries,
    pair_counts,
    sorting_probability,
)
from sage_hook.young.shapes import Skew, trim
from sage_hook.young.strips import estimate_between, estimate_interval

_TRY = 0.25  # the share of the time of another route that may go into looking for a few counts
_LONGEST_TRY = 3600  # seconds
_MARGIN = 4  # by which the estimate for the determinants may be too high
_KEPT_BYTES = 5 * 10**6

Counts = Mapping[Place, Mapping[int, int]]  # of the linear extensions, by a place and its entry
_large_table: Recent[Counts] = Recent()


class EntryCounts(NamedTuple):
    """How many of ``total`` linear extensions have each entry in each place."""

    total: Integer
    counts: Counts

    def chances(self, place: Place) -> dict[int, Rational]:
        """Return the chance of each entry in one place."""
        return {k: count / self.total for k, count in self.counts[place].items()}


class _Chance(NamedTuple):
    """The chance that the first wanted step, or else the last, writes ``entry`` into ``place``."""

    entry: int
    place: Place
    chance: Rational
    is_last: bool


class _Trial(NamedTuple):
    """An attempt to count near the first or the last corner, and the most work that it may take."""

    from_last: bool
    most_ideals: float
    most_counts: float


@dataclass
class Laws:
    """The laws for the places of ``growths[0]``. A second growth runs backwards."""

    size: int
    growths: Sequence[Growth]
    ideals: int  # or a bound on their number
    count_seconds: float  # for one ``count_from``
    diagonals: Diagonals | None = None  # for a shape
    ideals_before: Callable[[Place], Sequence[int]] | None = None  # a place, in each growth
    _small_table: Counts | None = None
    _key: object = field(default_factory=object)  # under which a large table is kept

    @property
    def _by_ideals(self) -> Counts | None:
        """The table of all laws, if it has been counted and is still kept."""
        return self._small_table or _large_table.get(self._key)

    def _ideal_seconds(self) -> float:
        """Estimate the time for a sum over all ideals."""
        return costs.times(self.ideals, self._step_seconds())

    def _require_ideals(self) -> None:
        """Refuse a hopeless sum over the ideals of a shape. For a poset the bound is too crude."""
        seconds = costs.times(self.ideals, self._step_seconds())
        if self.diagonals and not self._by_ideals and not is_within_reach(seconds):
            require_time(seconds, "finding these laws")

    def _step_seconds(self) -> float:
        """Estimate the time for all steps from one ideal."""
        return costs.ARC * len(self.growths[0].start)

    def _determinant_seconds(self, steps: Iterable[float]) -> float:
        """Add up the estimated times of the ``steps``; return ``inf`` if the ideals are cheaper."""
        seconds, bound = 0.0, self._ideal_seconds()
        for step in ticking(steps):
            seconds += step
            if seconds > bound:
                return inf
        return seconds

    def _entry_seconds(self, place: Place | None) -> float:
        """Estimate the time of the diagonals for the law of one place, or for those of all."""
        if self.diagonals is None or self._by_ideals:
            return inf
        places = [place] if place else self.diagonals.cuts.shape.cells()
        return self._determinant_seconds([self.diagonals.seconds(places)])

    def _trials(self, seconds: float, places: Sequence[Place]) -> Iterator[_Trial]:
        """Yield the attempts near a corner that are worth making before a route of ``seconds``.

        The budgets grow, so that a far corner does not delay a near one. If it is known how many
        ideals come before the ``places``, only a growth that can arrive gets a large budget.
        """
        step, counts = self._step_seconds(), seconds / self.count_seconds
        for budget in (1e-6, 1e-4, 1e-2, 1):
            if budget > 1e-4 and places and self.ideals_before:
                ideals, k = min((n, k) for u in places for k, n in enumerate(self.ideals_before(u)))
                if (needed := costs.times(ideals, step)) < seconds and is_within_reach(needed):
                    yield _Trial(k == 1, inf, counts)
                return
            most_ideals = budget * min(_TRY * seconds, _LONGEST_TRY) / step
            for k in range(len(self.growths)):
                yield _Trial(k == 1, most_ideals, min(counts, 1e8 * budget))

    def _near_a_corner(
        self, is_wanted: Callable[[int, Place], bool], other_route: float, places: Sequence[Place]
    ) -> list[_Chance]:
        """Return the law of the first step for which ``is_wanted(entry, place)``, or of the last.

        Such a step comes no later than any of the ``places``. Return nothing if this is not
        quicker than the ideals and than ``other_route`` seconds.
        """
        for trial in self._trials(min(other_route, self._ideal_seconds()), places):
            if chances := self._try(trial, is_wanted):
                return chances
        return []

    def _try(self, trial: _Trial, is_wanted: Callable[[int, Place], bool]) -> list[_Chance]:
        """Return the law of the wanted step, or nothing if the trial runs out of its budget."""

        def entry(step: int) -> int:
            return self.size + 1 - step if trial.from_last else step

        counts = first_arrivals(
            self.growths[trial.from_last],
            lambda step, place: is_wanted(entry(step), place),
            trial.most_ideals,
            trial.most_counts,
        )
        if counts is None:
            return []
        total = sum(counts.values())
        return [
            _Chance(entry(step), place, count / total, trial.from_last)
            for (step, place), count in counts.items()
        ]

    def _counted_by_ideals(self) -> EntryCounts:
        """Return the table of all laws. Of the large tables, only the latest is kept."""
        self._require_ideals()
        counts = self._by_ideals or entry_counts(self.growths[0])
        total = ZZ(sum(next(iter(counts.values())).values()))
        if sum(map(len, counts.values())) * (costs.CELL + total.nbits() // 8) > _KEPT_BYTES:
            _large_table.made(self._key, lambda: counts)
        else:
            self._small_table = counts
        return EntryCounts(total, counts)

    def entry_counts(self, place: Place | None = None) -> EntryCounts:
        """Count the linear extensions by their entry in one place, or in each."""
        if self.diagonals is None or self._entry_seconds(place) == inf:
            return self._counted_by_ideals()
        growth = self.growths[0]
        places = [place] if place else list(self.diagonals.cuts.shape.cells())
        require_time(self._entry_seconds(place) / _MARGIN, "finding these laws")
        total = growth.count_from(growth.start)
        return EntryCounts(total, self.diagonals.entry_counts(places, int(total)))

    def means(self) -> dict[Place, Rational]:
        """Return the mean entry of each place."""
        if not self._by_ideals and self._entry_seconds(None) == inf:
            self._require_ideals()
            return mean_entries(self.growths[0])
        total, counts = self.entry_counts()
        return {u: sum(k * n for k, n in law.items()) / total for u, law in ticking(counts.items())}

    def entry(self, place: Place) -> dict[int, Rational]:
        """Return the chance of each entry in one place."""
        other_route = 0 if self._by_ideals else self._entry_seconds(place)
        if near := self._near_a_corner(lambda k, u: u == place, other_route, [place]):
            return {step.entry: step.chance for step in near}
        return self.entry_counts(place).chances(place)

    def place(self, entry: int) -> dict[Place, Rational]:
        """Return the chance of each place for one entry."""
        other_route = self._entry_seconds(None) if 3 < entry < self.size - 2 else inf
        if self._by_ideals or not self._is_near_an_end(entry):
            other_route = 0
        if near := self._near_a_corner(lambda k, u: k == entry, other_route, ()):
            return {step.place: step.chance for step in near}
        total, counts = self.entry_counts()
        return {u: law[entry] / total for u, law in counts.items() if entry in law}

    def _is_near_an_end(self, entry: int) -> bool:
        """Return whether the ideals of all sizes up to an entry, or down to it, may be few."""
        if self.ideals_before is None:
            return True
        nearer_first = sorted(zip((entry - 1, self.size - entry), self.growths), key=itemgetter(0))
        ideals = (least_ideals(growth, steps) for steps, growth in nearer_first)
        return any(is_within_reach(costs.times(count, self._step_seconds())) for count in ideals)

    def sorting_probability(self, u: Place, v: Place) -> Rational:
        """Return the chance that ``u`` comes before ``v``, for two incomparable places."""
        cuts = self.diagonals.cuts if self.diagonals else None
        seconds = self._determinant_seconds([cuts.seconds(u, v)]) if cuts else inf
        if near := self._near_a_corner(lambda k, place: place in (u, v), seconds, (u, v)):
            return sum(step.chance for step in near if (step.place == v) == step.is_last)
        if cuts and seconds < inf:
            require_time(seconds / _MARGIN, "finding this chance")
            return cuts.sorting_probability(u, v)
        self._require_ideals()
        return sorting_probability(self.growths[0], u, v)

    def pairs(self) -> PairCounts:
        """Return the chance of each incomparable pair to be in order."""
        if self.diagonals is not None:
            cuts = self.diagonals.cuts

            def incomparable() -> Iterator[tuple[Place, Place]]:
                pairs = ticking(combinations(cuts.shape.cells(), 2))
                return (pair for pair in pairs if cuts.are_free(*pair))

            if self._determinant_seconds(starmap(cuts.seconds, incomparable())) < inf:
                chances = ((u, v, self.sorting_probability(u, v)) for u, v in incomparable())
                return PairCounts(1, chances)
        self._require_ideals()
        return pair_counts(self.growths[0])


def _estimate_ideals(shape: Skew, strict: bool) -> int:
    """Estimate the number of partitions, or of strict ones, between the two of a shape."""
    if not strict:
        return estimate_interval(shape)
    return sum(  # the strict partitions with each number of parts, less a staircase
        estimate_between(
            [max(m - (k - i), 0) for i, m in enumerate(shape.inner[:k])],
            [part - (k - i) for i, part in enumerate(shape.outer[:k])],
        )
        for k in ticking(range(max(len(trim(shape.inner)), 1), len(trim(shape.outer)) + 1))
    )


@lru_cache(maxsize=16)
def shape_laws(shape: Skew, strict: bool) -> Laws:
    """Return the laws of an ordinary shape without empty rows, or of a shifted one."""
    cuts = ShiftedCuts(shape) if strict else Cuts(shape)
    diagonals = ShiftedDiagonals(cuts) if strict else Diagonals(cuts)
    (outer, inner), rows = shape, range(len(shape.outer))

    def ideals_before(place: Place) -> list[int]:
        r, p = place
        without = [min(outer[i], max(p - strict * (i - r), 0)) for i in rows[r:]]
        having = [max(inner[i], p + 1 + strict * (r - i)) for i in rows[: r + 1]]
        parts = Skew((*outer[:r], *without), inner), Skew(outer, (*having, *inner[r + 1 :]))
        return [_estimate_ideals(part, strict) for part in parts]

    count = costs.determinant(cuts.order, cuts.order * cuts.tops[0]) + cuts.order * 30 * costs.ARC
    growths, ideals = shape_growths(shape, strict), _estimate_ideals(shape, strict)
    return Laws(shape.size, growths, ideals, count, diagonals, ideals_before)


def poset_laws(
    order: Order, elements: Sequence[int], count_without: Callable[[list[int]], Integer]
) -> tuple[Laws, list[list[int]]]:
    """Return the laws of a convex set, filled from the top, with the element in each place."""
    growth, chains = poset_growth(order, elements, count_without)
    ideals = prod(len(chain) + 1 for chain in chains)
    return Laws(len(elements), [growth], ideals, 100 * len(order) * costs.ARC), chains
