"""Random nonintersecting paths with positive integer weights, exactly.

EXAMPLES::

    sage: from sage_hook.paths.random_paths import RandomPaths
    sage: from sage_hook.paths.systems import PathSystem
    sage: def arcs(v):  # a step up in column x has the label (x, 0)
    ....:     return [((1, v[1]), None)] * (v[0] == 0) + [((v[0], 1), (v[0], 0))] * (v[1] == 0)
    sage: paths = RandomPaths(PathSystem([(0, 0)], [(1, 1)], arcs, [None]), lambda x, y: x + 1)
    sage: sorted(paths.probabilities().items())
    [((0, 0), 1/3), ((1, 0), 2/3)]
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from copy import copy
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from sage.rings.integer_ring import ZZ

from sage_hook._support.types import Value
from sage_hook._support.work_limit import in_steps, ticking
from sage_hook.arithmetic.adjugate import Adjugate, dot
from sage_hook.arithmetic.choices import choose
from sage_hook.arithmetic.points import Point
from sage_hook.paths.systems import PathSystem, Vertex, Weight


class _Step(NamedTuple):
    """One way for a path to go on from a vertex."""

    target: Vertex | None  # None if the path stops here
    label: Value  # that of the arc, or None
    weight: Value
    row: list  # the weighted number of paths from the target to each sink


class RandomPaths:
    """The measure on a system of paths that is proportional to their weight.

    The weight of all ways to go on from given places is a determinant with one row for each
    path. So the chance of a step is a ratio of two determinants that differ in one row.
    """

    def __init__(self, system: PathSystem, weight: Weight) -> None:
        self._system, self._weight = system, weight
        self._sums = system.path_sums(Point(ZZ), weight, keep=True)
        self._start = Adjugate([self._sums[source] for source in system.sources])
        self._stops = {sink: k for k, sink in enumerate(system.sinks)}

    def _steps(self, vertex: Vertex) -> Iterator[_Step]:
        """Yield each way on from a vertex that leads to a sink."""

        def step(target: Vertex | None, label: Value, row: list) -> _Step:
            return _Step(target, label, 1 if label is None else self._weight(*label), row)

        for target, label in self._system.arcs(vertex):
            if target in self._sums:
                yield step(target, label, self._sums[target])
        if (k := self._stops.get(vertex)) is not None:
            yield step(None, self._system.exits[k], [ZZ(j == k) for j in range(len(self._stops))])

    def sample(self) -> Iterator[Value]:
        """Yield the labels along a random system.

        ALGORITHM:

        The path that is furthest behind moves next, so no path can run into another's past. The
        invariant is that ``adjugate`` belongs to the matrix of Lindström, Gessel and Viennot for
        the places that the paths have reached, up to a factor in each row.
        """
        adjugate = copy(self._start)
        walkers = [(sum(source), i, source) for i, source in enumerate(self._system.sources)]
        heapify(walkers)
        # The numbers shrink as the paths go on, so a step costs as much as there are steps left.
        left = sum(map(sum, self._system.sinks)) - sum(time - 1 for time, *_ in walkers)
        for _ in in_steps(range(left, 0, -1), left * (left + 1) / 2, "this exact sample", int):
            time, i, vertex = heappop(walkers)
            steps = list(self._steps(vertex))
            target, label, _, row = steps[0]
            if len(steps) > 1:  # a forced step only scales a row, which changes no ratio
                weights = [step.weight * adjugate.with_row(i, step.row) for step in steps]
                target, label, _, row = steps[choose(weights, sum(weights))]
                adjugate.replace(i, row)
            if label is not None:
                yield label
            if target is None:
                adjugate.retire(i)
            else:
                heappush(walkers, (time + 1, i, target))

    def probabilities(self) -> dict[Value, Value]:
        """Return the chance that each label is on a path: a derivative of the determinant."""
        arriving = {s: self._start.cofactors[i] for i, s in enumerate(self._system.sources)}
        totals: dict[Value, Value] = defaultdict(ZZ)
        for vertex in in_steps(sorted(self._sums, key=sum), len(self._sums), "finding the chances"):
            here = arriving.pop(vertex)
            for target, label, weight, row in self._steps(vertex):
                onward = here if label is None else [value * weight for value in here]
                if label is not None:
                    totals[label] += dot(onward, row)
                if target is not None:
                    known = arriving.get(target)
                    arriving[target] = [a + b for a, b in zip(known, onward)] if known else onward
        return {label: total / self._start.determinant for label, total in ticking(totals.items())}
