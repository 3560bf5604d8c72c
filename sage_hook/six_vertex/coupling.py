"""Exact samples of six-vertex configurations, by coupling from the past.

A free cell has one or two heights that fit its four neighbours, and a step chooses between them by
the weights of the four vertices around it. That keeps two fillings in order if all weights are
positive, and ``c1 c2 >= max(a1 a2, b1 b2)`` in each cell.

This is the method of [PW96]_. Where ``c1 c2`` is far above ``a1 a2 + b1 b2``, the two extreme
fillings take exponentially long to meet; ``MonotoneSampler.meets_within`` tells that beforehand.

The doubled heights ``H = 2 r - i - j`` of two neighbours differ by exactly 1. So the bit of value 2
in ``H`` determines a filling, and for the uniform law all those bits make one Python integer.

EXAMPLES::

    sage: from sage_hook.six_vertex.coupling import uniform_heights
    sage: from sage_hook.six_vertex.heights import Heights
    sage: from sage_hook.young.shapes import Skew
    sage: len({uniform_heights(Heights(Skew((3r,) * 3, (0r,) * 3))) for _ in range(300)})
    7
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product
from math import prod
from random import Random
from typing import NamedTuple

import numpy

from sage_hook._support import costs
from sage_hook._support.types import Array, Value
from sage_hook._support.work_limit import in_steps, ticking
from sage_hook.arithmetic.choices import Uniform
from sage_hook.probability.sampling.coupling import Epochs, coalesced
from sage_hook.six_vertex.heights import A1, A2, B1, B2, C1, C2, Heights, Rows
from sage_hook.young.shapes import Cell

_JOB = "this run of the exact sampler"
_BITS = 53  # binary digits of a uniform number that are drawn at first
_TRIAL_SEED = 0


def is_monotone(weights: Sequence[Value]) -> bool:
    """Return whether a cell with these six weights keeps the fillings in order."""
    a1, a2, b1, b2, c1, c2 = weights
    return min(weights) > 0 and c1 * c2 >= max(a1 * a2, b1 * b2)


def is_stiff(weights: Sequence[Value]) -> bool:
    """Return whether a cell with these six weights may make the coupling exponentially slow."""
    a1, a2, b1, b2, c1, c2 = weights
    return bool(c1 * c2 > 2 * (a1 * a2 + b1 * b2))


def _first_sweeps(heights: Heights) -> int:
    """Guess how many sweeps the extreme fillings take to meet. A wrong guess costs time only."""
    rows, columns = (int(heights.is_free.any(axis).sum()) for axis in (1, 0))
    return (rows + columns) ** 2 * min(rows, columns).bit_length() // 12 + 1


def coupling_seconds(heights: Heights, is_uniform: bool) -> float:
    """Estimate the time for a sample."""
    size = heights.low.size
    sweep = (
        2e-6 + 4e-10 * size if is_uniform else 120 * (costs.ARRAY_CALL + size * costs.ARRAY_ENTRY)
    )
    return _first_sweeps(heights) * sweep


def uniform_heights(heights: Heights) -> Rows:
    """Return a uniform filling.

    ALGORITHM:

    A filling is the integer whose bit number ``i * stride + j`` is the bit of value 2 in the
    doubled height of ``(i, j)``. The four neighbours of a cell have equal heights exactly if they
    have equal bits, and then the cell has two possible heights. All free cells of one parity move
    at once. A cell takes its coin relative to its west neighbour, so the same coin means "up" in
    both fillings, which therefore stay in order.
    """
    i, j = numpy.indices(heights.low.shape)
    stride, size = heights.shape.width + 1, i.size

    def packed(bits: Array) -> int:
        return int.from_bytes(numpy.packbits(bits > 0, bitorder="little").tobytes(), "little")

    extremes = [packed((2 * r - i - j) & 2) for r in (heights.low, heights.high)]
    halves = [packed(heights.is_free & ((i + j) % 2 == parity)) for parity in (0, 1)]

    def swept(bits: int, coins: int) -> int:
        for free in halves:
            west, east, north, south = bits << 1, bits >> 1, bits << stride, bits >> stride
            differ = (west ^ east) | (west ^ north) | (west ^ south)
            can_move = free ^ (free & differ)  # as free & ~differ, without a negative integer
            redrawn = west ^ coins
            bits ^= can_move & (bits ^ redrawn)
        return bits

    def run(epochs: Epochs) -> int | None:
        states = extremes
        for seed, sweeps in epochs:
            toss = Random(seed).getrandbits
            for _ in in_steps(range(sweeps), sweeps, _JOB):
                coins = toss(size)
                states = [swept(b, coins) for b in states]
                states = states[:1] if states[0] == states[-1] else states
        return states[0] if len(states) == 1 else None

    data = coalesced(run, _first_sweeps(heights)).to_bytes(size // 8 + 1, "little")
    bits = numpy.unpackbits(numpy.frombuffer(data, "uint8"), count=size, bitorder="little")
    H = 2 * bits.reshape(i.shape).astype(int) + (i + j) % 2  # modulo 4
    return heights.from_paths_below(numpy.diff(H[1:], axis=1) % 4 == 1)


class _Corner(NamedTuple):
    """One of the four vertices around a cell that has two possible heights."""

    vertex: Cell  # the step from the cell to that of the vertex
    neighbour: Cell  # and to the diagonal neighbour beyond it, which has one of two heights too
    kinds: list[tuple[int, int]]  # for each: the vertex with the lower and the higher height


_CORNERS = (
    _Corner((0, 0), (-1, -1), [(C1, A2), (A1, C2)]),
    _Corner((0, 1), (-1, 1), [(C2, B2), (B1, C1)]),
    _Corner((1, 0), (1, -1), [(C2, B1), (B2, C1)]),
    _Corner((1, 1), (1, 1), [(C1, A1), (A2, C2)]),
)


def _odds(around: Sequence[Sequence[Value]]) -> list[Value]:
    """Return the chance of the higher height, for the 16 cases of the diagonal neighbours."""
    chances = []
    for pairs in product(*(corner.kinds for corner in _CORNERS)):
        lower, higher = (prod(six[k] for six, k in zip(around, kinds)) for kinds in zip(*pairs))
        chances.append(higher / (lower + higher))
    return chances


class _Class(NamedTuple):
    """Free cells that share no vertex, and so can move together."""

    places: Array  # in the flat array of heights
    odds: list[list[Value]]  # of each cell
    thresholds: Array  # the first digits of all those odds

    def rises(self, cases: Array, drawn: Array, moment: str) -> Array:
        """Return whether uniform numbers with the first digits ``drawn`` lie below the odds."""
        thresholds = self.thresholds.take(cases + 16 * numpy.arange(len(drawn)))
        is_below = drawn < thresholds
        for side, k in zip(*numpy.nonzero(drawn == thresholds)):  # further digits decide
            digits = Random(f"{moment} {self.places[k]}").getrandbits
            uniform = Uniform(int(drawn[k]), _BITS, digits)
            is_below[side, k] = uniform.is_below(self.odds[k][cases[side, k]])
        return is_below


class MonotoneSampler:
    """Coupling from the past for the weights ``distinct[index[i, j]]``, which are monotone.

    ALGORITHM:

    The least and the greatest filling follow each other in one flat array, and take the same random
    numbers. A sweep redraws the four classes of free cells in turn. A height is at least those to
    its north and west, and at most one more; it is at most those to its east and south, and at
    least one less. So each step keeps both fillings valid, and the first below the second.
    """

    def __init__(self, heights: Heights, distinct: Sequence[tuple], index: Array) -> None:
        self._heights, self._stride = heights, heights.shape.width + 1
        self._classes = []
        odds: Callable = cache(lambda *numbers: _odds([distinct[k] for k in numbers]))
        first_digits = cache(lambda *numbers: [int((p * 2**_BITS).floor()) for p in odds(*numbers)])
        every = numpy.argwhere(heights.is_free)
        for parities in product((0, 1), repeat=2):
            free = every[(every % 2 == parities).all(axis=1)]
            around = numpy.transpose([index[tuple((free - 1 + c.vertex).T)] for c in _CORNERS])
            digits = numpy.array([first_digits(*numbers) for numbers in ticking(around)], "int64")
            places = free @ [self._stride, 1]
            self._classes.append(_Class(places, [odds(*numbers) for numbers in around], digits))

    def _step(self, r: Array, cells: _Class, drawn: Array, moment: str) -> None:
        """Redraw one class of cells in both fillings, which follow each other in ``r``."""
        both, stride = numpy.array([cells.places, cells.places + len(r) // 2]), self._stride
        N, W, E, S = (r.take(both + step) for step in (-stride, -1, 1, stride))
        lowest = numpy.maximum(numpy.maximum(N, W), numpy.maximum(E, S) - 1)
        highest = numpy.minimum(numpy.minimum(N, W) + 1, numpy.minimum(E, S))
        cases = numpy.zeros_like(both)
        for a, b in (corner.neighbour for corner in _CORNERS):
            is_higher = r.take(both + a * stride + b) > lowest + (a + b) // 2
            cases = 2 * cases + is_higher
        r[both] = lowest + ((lowest < highest) & cells.rises(cases, drawn, moment))

    def _sweeps(self, epochs: Epochs) -> Iterator[Array]:
        """Yield the least and the greatest filling, as two rows, after each sweep of the epochs."""
        r = numpy.concatenate([self._heights.low.ravel(), self._heights.high.ravel()])
        for seed, sweeps in epochs:
            integers = numpy.random.Generator(numpy.random.PCG64(seed)).integers
            for time in in_steps(range(sweeps), sweeps, _JOB):
                for cells in self._classes:
                    drawn = integers(2**_BITS, size=len(cells.places))
                    self._step(r, cells, drawn, f"{seed} {time}")
                yield r.reshape(2, -1)

    def _run(self, epochs: Epochs) -> Array | None:
        """Return the filling in which the two extreme ones end, if they have met."""
        ((least, greatest),) = deque(self._sweeps(epochs), maxlen=1)
        return least if (least == greatest).all() else None

    def meets_within(self, seconds: float) -> bool:
        """Return whether the extreme fillings meet in a trial of about this length.

        The trial has random numbers of its own, and its filling is thrown away. To keep only the
        quick runs as samples would bias the law.
        """
        rate = _first_sweeps(self._heights) / coupling_seconds(self._heights, is_uniform=False)
        trial = self._sweeps([(_TRIAL_SEED, int(min(seconds * rate, 10**15)) + 1)])
        return any((least == greatest).all() for least, greatest in trial)

    def sample(self) -> Rows:
        """Return a random filling."""
        heights = self._heights
        return heights.rows(coalesced(self._run, _first_sweeps(heights)).reshape(heights.low.shape))
