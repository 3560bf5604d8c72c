"""Sums over the walks in a graded graph: chains, branching rules and transfer matrices.

EXAMPLES::

    sage: from sage_hook.paths.walks import Walks
    sage: from sage_hook.arithmetic.points import Point
    sage: def arcs(k):  # up a stair of four, by one step or, with the weight 10, by two
    ....:     return [(k + 1, None)] + [(k + 2, 10)] * (k < 3)
    sage: Walks(Point(ZZ), 0, arcs, rank=int, is_end=lambda k: k == 4).total()
    131
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush

from sage.rings.integer_ring import ZZ

from sage_hook._support.types import Index, Value
from sage_hook._support.work_limit import in_steps, tick, ticking
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.arithmetic.points import Point

State = Index


@dataclass(frozen=True)
class Walks:
    """The walks from ``start`` to an end, each weighted by the product along it.

    ``arcs(state)`` yields pairs of a state of larger ``rank`` and a weight; ``None`` stands for
    the weight 1. Each state before the end also divides by ``divisor(state)``, if that is given.
    That function raises an error at a pole, and is also called where no walk leads on to an end.
    """

    point: Point
    start: State
    arcs: Callable[[State], Iterable[tuple[State, Value]]]
    rank: Callable[[State], int]
    is_end: Callable[[State], bool]
    divisor: Callable[[State], Value] | None = None

    def _arcs(self, state: State) -> Iterable[tuple[State, Value]]:
        return () if self.is_end(state) else self.arcs(state)

    def _nonzero_arcs(self, state: State) -> Iterator[tuple[State, Value]]:
        return (arc for arc in self._arcs(state) if arc[1] is None or not is_zero(arc[1]))

    def levels(self) -> list[dict[State, list]]:
        """Return the states that a walk can reach, rank by rank, each with its arcs."""
        levels, ranks = [], [self.rank(self.start)]
        waiting = {ranks[0]: {self.start: self.start}}
        while ranks:
            level = {}
            for state in waiting.pop(heappop(ranks)):
                arcs = []
                for target, weight in self._arcs(state):
                    tick()
                    rank = self.rank(target)
                    if rank not in waiting:
                        waiting[rank] = {}
                        heappush(ranks, rank)
                    arcs.append((waiting[rank].setdefault(target, target), weight))
                level[state] = arcs
            levels.append(level)
        return levels

    def total(self, reduce: bool = False) -> Value:
        """Return the sum, from the end backwards; ``reduce`` cancels fully at each state.

        States behind a weight of zero are not summed. Their weights and divisors are still
        evaluated, so that the zero cannot hide a pole which would cancel it.
        """
        point, levels = self.point, self.levels()
        needed, uses = {self.start}, Counter[State]()
        for level in levels:
            for state, arcs in ticking(level.items()):
                uses.update(target for target, _ in arcs)
                if state in needed:
                    needed.update(t for t, weight in arcs if weight is None or not is_zero(weight))
        values: dict[State, Value] = {}
        ahead = len(uses) + 1
        backwards = (item for _ in range(len(levels)) for item in levels.pop().items())
        for state, arcs in in_steps(backwards, ahead, "this sum", is_even=False):
            ahead -= 1
            onward = []
            for target, weight in arcs:
                uses[target] -= 1
                value = values.get(target) if uses[target] else values.pop(target, None)
                if value is not None:
                    onward.append((value, weight))
            if onward:
                summed = onward if state in needed else []
                value = point.sum([v if w is None else point.times(w, v) for v, w in summed])
                if self.divisor is not None:
                    point.expect(ahead)
                    value = point.divide(value, self.divisor(state))
                values[state] = point.reduced(value) if reduce else value
            elif self.is_end(state):
                values[state] = point.one
            elif self.divisor is not None:
                self.divisor(state)
        return values.get(self.start, point.zero)

    def count(self) -> int:
        """Return the number of walks whose weight is not zero."""

        def arcs(state: State) -> Iterator[tuple[State, None]]:
            return ((target, None) for target, _ in self._nonzero_arcs(state))

        return int(Walks(Point(ZZ), self.start, arcs, self.rank, self.is_end).total())

    def terms(self) -> Iterator[tuple[list[State], Value]]:
        """Yield each walk of nonzero weight, as its states, with that weight."""
        states, weights = [self.start], [None]
        pending, fruitful = [self._nonzero_arcs(self.start)], [False]
        products = [self.point.one]  # of the first steps; extended only when a walk is complete
        barren = set()
        while states:
            tick()
            if self.is_end(states[-1]):
                for k in range(len(products), len(states)):
                    value = (
                        products[-1]
                        if weights[k] is None
                        else self.point.times(products[-1], weights[k])
                    )
                    if self.divisor is not None:
                        value = self.point.divide(value, self.divisor(states[k - 1]))
                    products.append(value)
                yield list(states), products[-1]
                fruitful[-1] = True
            arc = next((arc for arc in pending[-1] if arc[0] not in barren), None)
            if arc is not None:
                states.append(arc[0])
                weights.append(arc[1])
                pending.append(self._nonzero_arcs(arc[0]))
                fruitful.append(False)
                continue
            state, _, _ = states.pop(), weights.pop(), pending.pop()
            del products[len(states) :]
            if not fruitful.pop():
                barren.add(state)
                if self.divisor is not None:
                    self.divisor(state)
            elif fruitful:
                fruitful[-1] = True

    def factors(self) -> Iterator[Value]:
        """Yield every factor that occurs in a term. All poles of the sum are among theirs."""
        for level in self.levels():
            for state, arcs in ticking(level.items()):
                yield from (weight for _, weight in arcs if weight is not None)
                if self.divisor is not None and not self.is_end(state):
                    yield self.point.one / self.divisor(state)
