"""Generalized domino shuffling [Pro03]_: random matchings of a weighted Aztec diamond, in NumPy.

The edges of the diamond of order ``M`` form an ``M`` by ``M`` array of blocks ``[[w, x], [y, z]]``.
Reducing replaces each block by ``[[z, y], [x, w]] / (wz + xy)`` and drops the outer border, which
leaves the diamond of order ``M - 1``. Growing goes back, and gives each empty block the edges
``w, z`` with the chance ``wz / (wz + xy)``, or else ``x, y``.

Only the ratios around the faces matter: ``wz / xy`` in each block, and the same ratio between four
blocks. Each is held as ``digits * 2^(128 power)``, with digits between ``2^-64`` and ``2^64``, so
nothing overflows. A weight of zero is a power so negative that no other weights make up for it.
Powers are integers, so rounding never allows a forbidden edge.

A block is reduced from its neighbours below and to the right, and grown from those above and to the
left. So only a part of each diamond needs any work, which :class:`Diamond` describes.

EXAMPLES::

    sage: import numpy
    sage: from sage_hook.paths.shuffling import Diamond, Shuffle
    sage: logs = numpy.log([[3.0r, 1], [1, 1]])  # one block, with wz = 3 and xy = 1
    sage: shuffle = Shuffle(Diamond(1r, 1r, 1r), logs, numpy.zeros((2, 2), bool))
    sage: shuffle.probabilities().round(9).ravel().tolist()
    [0.75, 0.25, 0.25, 0.75]
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy
from sage.misc.prandom import getrandbits

from sage_hook._support.types import Array
from sage_hook._support.work_limit import can_spare, in_steps, require_memory, ticking

_MOST_CHANCES = 75 * 10**6  # that are held at one time
_BAND = 12000  # blocks that are reduced together; their arrays fit into the processor's cache
_MOST_GAP = 16  # unused places between two rows of a flat array
_LOG_BASE = 128 * math.log(2)

Ratios = tuple[Array, Array]  # the digits and the powers


def _sum(count: int) -> int:
    return count * (count + 1) // 2


def _sum_of_squares(count: int) -> int:
    return _sum(count) * (2 * count + 1) // 3


class Diamond(NamedTuple):
    """An Aztec diamond whose weights are 1 outside its first ``rows`` and ``columns`` of blocks.

    Reducing keeps those weights at 1. In the first ``closed`` rows, all blocks have ``x = y = 1``
    and ``z = 0``. Reducing keeps these too, except that each step opens the last closed row.
    """

    order: int
    rows: int
    columns: int
    closed: int = 0

    def window(self, m: int) -> tuple[int, int, int]:
        """Return the top, the bottom and the width of the part that changes at the order ``m``."""
        top = max(0, self.closed - 1 - (self.order - m))
        return top, min(m, self.rows), min(m, self.columns)

    @property
    def blocks(self) -> int:
        """The number of blocks in the windows of all orders."""
        (a, b), top = sorted((self.rows, self.columns)), max(0, self.closed - 1)
        corners = _sum_of_squares(a) + a * (_sum(b) - _sum(a)) + a * b * (self.order - b)
        return corners - _sum_of_squares(top) - (self.order - top) * _sum(top)

    @property
    def is_moderate(self) -> bool:
        """Whether the chances are worth keeping before a second sample is asked for."""
        return _sum_of_squares(self.order) <= _MOST_CHANCES

    def steps(self, orders: range, job: str) -> Iterator[int]:
        """Iterate over all orders, and tell the meter how many of the blocks are done."""

        def blocks(m: int) -> int:
            top, bottom, width = self.window(m)
            return (bottom - top) * width + _BAND // 4  # the calls of NumPy cost as much as these

        return in_steps(orders, self.blocks + len(orders) * (_BAND // 4), job, blocks)

    def require_room(self) -> None:
        """Refuse a diamond that is too large for the memory."""
        chances = 8 * self.blocks if self.is_moderate else self.blocks // 8
        require_memory(chances + 150 * self.rows * self.columns, "shuffling this shape")


def generator() -> numpy.random.Generator:
    """Return a source of random arrays that follows Sage's seed."""
    return numpy.random.Generator(numpy.random.PCG64(getrandbits(128)))


def _faces(edges: Array) -> tuple[Array, Array]:
    """Return ``w + z - x - y`` in each block, and around the upper left corner of each block.

    A row and a column of zeros are added. A block on the upper or left border has its own value.
    """
    edges = numpy.pad(edges, (0, 2))
    w, x, y, z = edges[::2, ::2], edges[::2, 1::2], edges[1::2, ::2], edges[1::2, 1::2]
    inside = w + z - x - y
    between = inside.copy()
    between[1:, 1:] = z[:-1, :-1] + w[1:, 1:] - y[:-1, 1:] - x[1:, :-1]
    return inside, between


def _ratios(order: int, logs: Array, forbidden: Array) -> list[Ratios]:
    """Return the ratios of the weights ``exp(logs)`` in the blocks, and those between blocks."""
    edges = (order + 1) ** 2  # more than a matching has
    zero = -4 * edges * (int(abs(logs).max(initial=0) / _LOG_BASE) + 1)
    if -4 * min(edges, logs.size) * zero >= 2**63:
        raise ValueError("the weights are too far apart for floating point; pass exact=True")
    ratios = []
    for log, zeros in zip(_faces(logs), _faces(forbidden.astype("int8"))):
        power = numpy.rint(log / _LOG_BASE).astype("int64")
        ratios.append((numpy.exp(log - power * _LOG_BASE), power + zero * zeros.astype("int64")))
    return ratios


def _reduce(inside: Ratios, between: Ratios, stride: int) -> Array:
    """Return the chances in a flat run of rows, and reduce all of them but the last.

    The rows are ``stride`` apart. The ratios in the new blocks overwrite those ``between``.

    ALGORITHM:

    A block with the ratio ``r`` has the chance ``r / (1 + r)``. The new block between four old ones
    has the ratio ``chance[nw] chance[se] (1 + r[ne]) (1 + r[sw]) / between[se]``. The invariant is
    that all digits lie between ``2^-64`` and ``2^64``, which the last lines restore.
    """
    (digits, power), n = inside, len(inside[0]) - stride - 1
    nw, ne, sw, se = (slice(k, k + n) for k in (0, 1, stride, stride + 1))
    # The arithmetic is in place, which keeps it in the processor's cache.
    chance = (power >= 0).astype(float)
    total = digits * chance
    total += power <= 0  # 1 + ratio, where a lower power is negligible
    share, up = digits / total, numpy.maximum(power, 0)
    down = power - up
    chance *= share
    digits, power = share[nw] * share[se], down[nw] + down[se]
    digits *= total[ne]
    digits *= total[sw]
    digits /= between[0][se]
    power += up[ne]
    power += up[sw]
    power -= between[1][se]
    # Move multiples of 128 out of the binary exponent, which is in the bits from 52 on.
    bits = digits.view("int64")
    excess = bits - ((1023 - 64) << 52)
    excess >>= 59
    numpy.add(power, excess, out=between[1][nw])
    excess <<= 59
    numpy.subtract(bits, excess, out=between[0][nw].view("int64"))
    return chance


def _moved(edges: Array, rows: int, columns: int) -> Array:
    """Add an empty border, move each edge to the opposite corner of its new block, and crop."""
    moved = w, x, y, z = numpy.zeros((4, edges.shape[1] + 1, edges.shape[2] + 1), edges.dtype)
    w[:-1, :-1], x[:-1, 1:], y[1:, :-1], z[1:, 1:] = edges
    return moved[:, :rows, :columns]


class Shuffle:
    """The measure in which the edges have the weights ``exp(logs)``, or 0 where ``forbidden``.

    The two arrays and the results cover the first rows and columns of the ``diamond``.

    The chances of a moderate diamond are kept for further samples. A large one is reduced with all
    its coins tossed on the way, since a coin takes one bit. Its chances are kept from the second
    sample on, if they fit into the memory.
    """

    def __init__(self, diamond: Diamond, logs: Array, forbidden: Array) -> None:
        self._diamond, self._ratios = diamond, _ratios(diamond.order, logs, forbidden)
        self._chances = list(self._reduction()) if diamond.is_moderate else []
        self._has_sampled = False

    @property
    def bytes(self) -> int:
        """The memory that this measure holds."""
        return 32 * self._ratios[0][0].size + (8 * self._diamond.blocks if self._chances else 0)

    def _reduction(self) -> Iterator[Array]:
        """Yield the chances in the window of each diamond, from the largest down."""
        ratios = [array.copy() for pair in self._ratios for array in pair]
        for m in self._diamond.steps(
            range(self._diamond.order, 0, -1), "preparing the domino shuffling"
        ):
            top, bottom, width = self._diamond.window(m)
            if ratios[0].shape[1] > width + _MOST_GAP:
                ratios = [array[: bottom + 1, : width + 1].copy() for array in ratios]
            stride, chance = ratios[0].shape[1], numpy.empty((bottom - top, width))
            band = _BAND // stride + 1
            for i in range(top, bottom, band):
                end = min(i + band, bottom)
                flat = [array[i : end + 1].ravel() for array in ratios]  # which is fastest in NumPy
                run = _reduce((flat[0], flat[1]), (flat[2], flat[3]), stride)
                chance[i - top : end - top] = run.reshape(-1, stride)[:-1, :width]
            ratios = ratios[2:] + ratios[:2]
            for array, one in zip(ratios, (1, 0)):  # the digits and the power of the ratio 1
                array[bottom] = array[top:bottom, width] = one
            yield chance

    def _growth(self) -> Iterator[Array]:
        """Yield the chances from the smallest diamond up, in as many passes as memory demands."""
        yield from reversed(self._chances)
        order, rows, columns, _ = self._diamond
        at_once = 1 + _MOST_CHANCES // (1 + rows * columns)
        for left in range(order - len(self._chances), 0, -at_once):
            yield from reversed(list(islice(self._reduction(), max(0, left - at_once), left)))

    def sample(self) -> Array:
        """Return whether each ``w``, ``x``, ``y`` and ``z`` is in a random matching.

        ALGORITHM:

        The diamond grows by one order in three steps: two edges in one block vanish, each other
        edge slides across its block, and each empty block gets two edges by its coin. The invariant
        is that ``edges`` is a random matching of the diamond so far, with its reduced weights.
        """
        uniform, edges = generator().random, numpy.zeros((4, 0, 0), bool)
        if self._has_sampled and not self._chances and can_spare(8 * self._diamond.blocks):
            self._chances = list(self._reduction())
        unkept = () if self._chances else self._reduction()
        coins = [numpy.packbits(uniform(chance.shape) < chance) for chance in unkept]
        for m in self._diamond.steps(range(1, self._diamond.order + 1), "shuffling"):
            top, bottom, width = self._diamond.window(m)
            moved = _moved(edges, bottom, width)
            empty = ~(moved[0] | moved[1] | moved[2] | moved[3])
            edges = moved > moved[::-1]  # two edges in one block vanish
            heads = numpy.zeros_like(empty)
            tossed, is_open = heads[top:].ravel(), empty[top:].ravel()
            if coins:
                tossed |= is_open & numpy.unpackbits(coins.pop(), count=len(tossed)).view(bool)
            else:
                places = numpy.flatnonzero(is_open)
                tossed[places] = uniform(len(places)) < self._chances[-m].take(places)
            edges[::3] |= heads  # w and z
            edges[1:3] |= empty ^ heads  # x and y, in the other empty blocks
        self._has_sampled = True
        return edges

    def probabilities(self) -> Array:
        """Return the chance of each edge: the same growth, with expectations for choices."""
        edges = numpy.zeros((4, 0, 0))
        for m, chance in ticking(enumerate(self._growth(), 1)):
            top, bottom, width = self._diamond.window(m)
            edges = _moved(edges, bottom, width)
            missing = 1 - edges.sum(axis=0)
            heads = missing[top:] * chance
            edges[::3, top:] += heads
            missing[top:] -= heads
            edges[1:3] += missing
        return edges.clip(0, 1)
