"""The walks of a graded graph with weights that are not negative: samples, chances and ranks.

EXAMPLES::

    sage: from sage_hook.arithmetic.points import Point
    sage: from sage_hook.paths.walk_measure import WalkMeasure
    sage: from sage_hook.paths.walks import Walks
    sage: def arcs(k):  # up a stair of three, by one step or by two
    ....:     return [(k + 1, None)] + [(k + 2, None)] * (k < 2)
    sage: measure = WalkMeasure(Walks(Point(QQ), 0, arcs, rank=int, is_end=lambda k: k == 3))
    sage: measure.total, measure.at_rank(1), next(measure.chances())
    (3, [0, 1, 3], (0, 1, 2/3))
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.choices import choose_exact
from sage_hook.paths.walks import State, Walks


class WalkMeasure:
    """The chance of a walk is proportional to its exact weight. The sums are made once."""

    def __init__(self, walks: Walks) -> None:
        self._walks = walks
        self._ways: dict[State, list[tuple[State, Rational]]] = {}  # each arc, with all beyond it
        totals: dict[State, Rational] = {}
        levels = walks.levels()
        while levels:
            for state, arcs in ticking(levels.pop().items()):
                self._ways[state] = [
                    (t, totals[t] if w is None else w * totals[t]) for t, w in arcs
                ]
                totals[state] = sum((w for _, w in self._ways[state]), QQ(walks.is_end(state)))
        self.total = totals[walks.start]

    def sample(self) -> list[State]:
        """Return a random walk."""
        walk = [self._walks.start]
        while not self._walks.is_end(walk[-1]):
            targets, weights = zip(*self._ways[walk[-1]])
            walk.append(targets[choose_exact(weights)])
        return walk

    def chances(self) -> Iterator[tuple[State, State, Rational]]:
        """Yield each arc that a walk may take, with the chance that it does."""
        arriving = defaultdict(QQ.zero, {self._walks.start: QQ.one()})
        for state, ways in ticking(reversed(self._ways.items())):
            if ways and (here := arriving.pop(state, 0)):
                share = here / sum(weight for _, weight in ways)
                for target, weight in ways:
                    arriving[target] += share * weight
                    yield state, target, share * weight

    def rank(self, walk: Sequence[State]) -> Rational:
        """Return the weight of the walks before this one, in the order of the arcs."""
        total = QQ.zero()
        for state, taken in ticking(pairwise(walk)):
            targets, weights = zip(*self._ways[state])
            total += sum(weights[: targets.index(taken)])
        return total

    def at_rank(self, rank: int) -> list[State]:
        """Return the walk that has this :meth:`rank`, if each weighs 1."""
        walk = [self._walks.start]
        while not self._walks.is_end(walk[-1]):
            ways = iter(self._ways[walk[-1]])
            target, weight = next(ways)
            while rank >= weight:
                rank, (target, weight) = rank - weight, next(ways)
            walk.append(target)
        return walk
