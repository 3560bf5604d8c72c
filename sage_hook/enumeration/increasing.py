"""Counting and sampling increasing tableaux, by nonintersecting paths.

Less its column, each entry of an increasing tableau is that of a semistandard one. So those with
entries up to ``M``, gaps allowed, are counted by a determinant ``A(M)``. Those that use exactly
``1, ..., m`` are counted by the ``m``-th difference of ``A`` at 0.

EXAMPLES::

    sage: from sage_hook.enumeration.increasing import counts_by_largest_entry
    sage: from sage_hook.young.shapes import Skew
    sage: counts_by_largest_entry(Skew((2r, 2r), (0r, 0r)))
    [0, 0, 0, 1, 2]
"""

from __future__ import annotations

from collections import defaultdict
from itertools import pairwise

from sage.misc.prandom import getrandbits
from sage.rings.integer import Integer

from sage_hook._support import costs
from sage_hook._support.work_limit import in_steps, require_memory, require_time, ticking
from sage_hook.arithmetic.choices import choose
from sage_hook.arithmetic.determinants import integer_determinant
from sage_hook.paths.random_paths import RandomPaths
from sage_hook.paths.systems import Arc, PathSystem, Vertex
from sage_hook.young.shapes import Cell, Skew


def _count_up_to(shape: Skew, M: int) -> Integer:
    """Return ``det binomial(M - i + j, outer_i - inner_j - i + j)``."""

    def entry(i: int, j: int) -> Integer:
        k = shape.outer[i] - shape.inner[j] - i + j
        return Integer(M - i + j).binomial(k) if k >= 0 else Integer(0)

    rows = range(len(shape.outer))
    return integer_determinant([[entry(i, j) for j in rows] for i in ticking(rows)])


def counts_by_largest_entry(shape: Skew) -> list[Integer]:
    """Return, for each ``m``, the number of increasing tableaux with the entries ``1, ..., m``."""
    require_time(costs.times(shape.size**2, costs.OPERATION), "counting increasing tableaux")
    parts = [part.with_fewer_rows() for part in shape.components()]
    values = [Integer(1)] * (shape.size + 1)
    for M in in_steps(range(shape.size + 1), shape.size + 1, "counting increasing tableaux"):
        for part in parts:
            values[M] *= _count_up_to(part, M)
    counts = []
    while values:
        counts.append(values[0])
        values = [after - before for before, after in ticking(pairwise(values))]
    return counts


def _random_up_to(shape: Skew, M: int) -> dict[Cell, int]:
    """Return a uniform increasing tableau with entries up to ``M``, of which there must be one.

    A step from ``(c, e)`` to ``(c + 1, e)`` puts ``e + j`` in a cell ``(i, j)`` of content ``c``.
    """
    if shape.width < len(shape.outer):
        return {(i, j): e for (j, i), e in _random_up_to(shape.conjugate(), M).items()}
    sources = [(part - i, 1 - part) for i, part in enumerate(shape.inner)]
    sinks = [(part - i, M + 1 - part) for i, part in enumerate(shape.outer)]
    right, top = sinks[0][0], sinks[-1][1]
    vertices = (right - sources[-1][0]) * (top - sources[0][1])
    require_memory(vertices * (costs.CELL + len(sinks) * shape.width // 8), "this sample")

    def arcs(vertex: Vertex) -> list[Arc]:
        c, e = vertex
        steps: list[Arc] = [((c + 1, e), vertex), ((c, e + 1), None)]
        return [step for step in steps if step[0][0] <= right and step[0][1] <= top]

    paths = RandomPaths(PathSystem(sources, sinks, arcs, [None] * len(sinks)), lambda c, e: 1)
    levels = defaultdict(list)
    for c, e in sorted(paths.sample(), reverse=True):
        levels[c].append(e)
    return {(i, j): levels[j - i].pop() + j for i, j in shape.cells()}


def random_increasing(shape: Skew, counts: list[Integer]) -> dict[Cell, int]:
    """Return the entries of a uniform increasing tableau, from its ``counts_by_largest_entry``.

    ALGORITHM:

    The bound ``M`` gets a chance proportional to ``A(M) / 2^M``. A tableau with ``m`` values then
    arises in ``binomial(M, m)`` ways, and the sum of those over ``2^M`` is the same for each ``m``.
    """
    heads_left, M = choose(counts, sum(counts)) + 1, -1
    while heads_left:
        heads_left, M = heads_left - getrandbits(1), M + 1
    entries: dict[Cell, int] = {}
    for rows in shape.component_rows():
        part, shift = shape.component(rows), shape.inner[rows[-1]]
        entries |= {(rows.start + i, shift + j): e for (i, j), e in _random_up_to(part, M).items()}
    rank = {value: k for k, value in enumerate(sorted(set(entries.values())), 1)}
    return {cell: rank[value] for cell, value in entries.items()}
