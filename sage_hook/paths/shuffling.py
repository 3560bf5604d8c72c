"""Generalized domino shuffling (Propp): random matchings of a weighted Aztec diamond, in NumPy.

The edges of the diamond of order ``M`` form an ``M`` by ``M`` array of blocks ``[[w, x], [y, z]]``.
Reducing replaces each block by ``[[z, y], [x, w]] / (wz + xy)`` and drops the outer border, which
leaves the diamond of order ``M - 1``. Growing goes back, and gives each empty block the edges
``w, z`` with the chance ``wz / (wz + xy)``, or else ``x, y``.

Only the ratios around the faces matter: ``wz / xy`` in each block, and the same ratio between four
blocks. Each is held as ``digits * 2^(128 power)``, with digits between ``2^-64`` and ``2^64``, so
nothing overflows. A weight of zero is a power so negative that no other weights make up for it.
Powers are integers, so rounding never allows a forbidden edge.

EXAMPLES::

    sage: import numpy
    sage: from sage_hook.paths.shuffling import Shuffle
    sage: logs = numpy.log([[3.0r, 1], [1, 1]])  # one block, with wz = 3 and xy = 1
    sage: Shuffle(logs, numpy.zeros((2, 2), bool)).probabilities().round(9).tolist()
    [[0.75]]
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice, repeat

import numpy
from numpy.lib.stride_tricks import as_strided
from sage.misc.prandom import getrandbits

from sage_hook._support.limits import can_spare, require_memory, ticking
from sage_hook._support.types import Array

_MOST_CHANCES = 75 * 10**6  # that are held at one time
_BAND = 12000  # blocks that are reduced together; their arrays fit into the processor's cache
_MOST_GAP = 16  # unused places between two rows of a flat array
_LOG_BASE = 128 * math.log(2)

Ratios = tuple[Array, Array]  # the digits and the powers


def blocks(order: int) -> int:
    """Return the number of blocks in all diamonds up to this order."""
    return order * (order + 1) * (2 * order + 1) // 6


def require_room(order: int) -> None:
    """Refuse a diamond that is too large for the memory."""
    chances = 8 * blocks(order) if blocks(order) <= _MOST_CHANCES else blocks(order) // 8
    require_memory(chances + 150 * order**2, "shuffling this shape")


def generator() -> numpy.random.Generator:
    """Return a source of random arrays that follows Sage's seed."""
    return numpy.random.Generator(numpy.random.PCG64(getrandbits(128)))


def _faces(edges: Array) -> tuple[Array, Array]:
    """Return ``w + z - x - y`` in the blocks, and between them."""
    w, x, y, z = edges[::2, ::2], edges[::2, 1::2], edges[1::2, ::2], edges[1::2, 1::2]
    return w + z - x - y, z[:-1, :-1] + w[1:, 1:] - y[:-1, 1:] - x[1:, :-1]


def _ratios(logs: Array, forbidden: Array) -> list[Ratios]:
    """Return the ratios of the weights ``exp(logs)`` in the blocks, and those between blocks."""
    edges = (len(logs) // 2 + 1) ** 2  # more than a matching has
    zero = -4 * edges * (int(abs(logs).max(initial=0) / _LOG_BASE) + 1)
    if -4 * edges * zero >= 2**63:
        raise ValueError("the weights are too far apart for floating point; pass exact=True")
    ratios = []
    for log, zeros in zip(_faces(logs), _faces(forbidden.astype("int8"))):
        power = numpy.rint(log / _LOG_BASE).astype("int64")
        ratios.append((numpy.exp(log - power * _LOG_BASE), power + zero * zeros.astype("int64")))
    return ratios


def _flat(square: Array, stride: int) -> Array:
    """Lay out the rows one after another, ``stride`` apart. NumPy is fastest on flat arrays."""
    rows = numpy.ones((len(square), stride), square.dtype)
    rows[:, : len(square)] = square
    return rows.ravel()[: (len(square) - 1) * stride + len(square)]


def _square(flat: Array, side: int, stride: int) -> Array:
    """Return a flat array, whose rows are ``stride`` apart, as a square with this ``side``."""
    return as_strided(flat, (side, side), (stride * flat.itemsize, flat.itemsize))


def _reduce(inside: Ratios, between: Ratios, stride: int, chance: Array, new: Ratios) -> None:
    """Write the ``chance`` in each block of a flat run, and the ``new`` diamond's ratios."""
    (digits, power), n = inside, len(between[0])
    nw, ne, sw, se = (slice(k, k + n) for k in (0, 1, stride, stride + 1))
    # The arithmetic is in place, which keeps it in the processor's cache.
    large = (power >= 0).astype(float)
    total = digits * large
    total += power <= 0  # 1 + ratio, where a lower power is negligible
    share, up = digits / total, numpy.maximum(power, 0)
    down = power - up
    numpy.multiply(share, large, out=chance)
    digits = numpy.multiply(share[nw], share[se], out=new[0])
    power = numpy.add(down[nw], down[se], out=new[1])
    digits *= total[ne]
    digits *= total[sw]
    digits /= between[0]
    power += up[ne]
    power += up[sw]
    power -= between[1]
    # Move multiples of 128 out of the binary exponent, which is in the bits from 52 on.
    bits = digits.view("int64")
    excess = bits - ((1023 - 64) << 52)
    excess >>= 59
    power += excess
    excess <<= 59
    bits -= excess


def _moved(edges: Array) -> Array:
    """Add an empty border, and move each edge to the opposite corner of its new block."""
    order = edges.shape[1] + 1
    moved = w, x, y, z = numpy.zeros((4, order, order), edges.dtype)
    w[:-1, :-1], x[:-1, 1:], y[1:, :-1], z[1:, 1:] = edges
    return moved


class Shuffle:
    """The measure in which the edges have the weights ``exp(logs)``, or 0 where ``forbidden``.

    The chances of a moderate diamond are kept for further samples. A large one is reduced with all
    its coins tossed on the way, since a coin takes one bit. Its chances are kept from the second
    sample on, if they fit into the memory.
    """

    def __init__(self, logs: Array, forbidden: Array) -> None:
        self._order, self._ratios = len(logs) // 2, _ratios(logs, forbidden)
        self._chances = list(self._reduction()) if blocks(self._order) <= _MOST_CHANCES else []
        self._has_sampled = False

    @property
    def bytes(self) -> int:
        """The memory that this measure holds."""
        return 32 * self._order**2 + (8 * blocks(self._order) if self._chances else 0)

    def _reduction(self) -> Iterator[Array]:
        """Yield the chances in each diamond, from the largest down."""
        stride = self._order
        ratios = [_flat(square, stride) for pair in self._ratios for square in pair]
        for m in ticking(range(self._order, 0, -1)):
            if stride > m + _MOST_GAP:
                squares = map(_square, ratios, (m, m, m - 1, m - 1), repeat(stride))
                ratios, stride = [_flat(square, m) for square in squares], m
            (digits, power, *between), reach = ratios, stride + 1
            chance, new = numpy.empty_like(digits), [numpy.empty_like(old) for old in between]
            for k in range(0, max(len(new[0]), 1), _BAND):
                run, gaps = slice(k, k + _BAND + reach), slice(k, k + _BAND)
                inside, around = (digits[run], power[run]), (between[0][gaps], between[1][gaps])
                _reduce(inside, around, stride, chance[run], (new[0][gaps], new[1][gaps]))
            ratios = [*new, digits[reach:-reach], power[reach:-reach]]
            yield _square(chance, m, stride).copy()

    def _growth(self) -> Iterator[Array]:
        """Yield the chances from the smallest diamond up, in as many passes as memory demands."""
        yield from reversed(self._chances)
        done, order = len(self._chances), self._order
        while done < order:
            most = blocks(done) + _MOST_CHANCES
            last = max(m for m in range(done + 1, order + 1) if m == done + 1 or blocks(m) <= most)
            yield from reversed(list(islice(self._reduction(), order - last, order - done)))
            done = last

    def sample(self) -> Array:
        """Return whether each ``w`` is in a random matching."""
        uniform, edges = generator().random, numpy.zeros((4, 0, 0), bool)
        if self._has_sampled and not self._chances and can_spare(8 * blocks(self._order)):
            self._chances = list(self._reduction())
        unkept = () if self._chances else self._reduction()
        coins = [numpy.packbits(uniform(chance.shape) < chance) for chance in unkept]
        for m in ticking(range(1, self._order + 1)):
            moved = _moved(edges)
            empty = ~(moved[0] | moved[1] | moved[2] | moved[3])
            edges = moved > moved[::-1]  # two edges in one block vanish
            if coins:
                heads = empty & numpy.unpackbits(coins.pop(), count=m * m).view(bool).reshape(m, m)
            else:
                heads, places = numpy.zeros((m, m), bool), numpy.flatnonzero(empty)
                heads.ravel()[places] = uniform(len(places)) < self._chances[-m].take(places)
            edges[::3] |= heads
            edges[1:3] |= empty ^ heads
        self._has_sampled = True
        return edges[0]

    def probabilities(self) -> Array:
        """Return the chance of each ``w``: the same growth, with expectations for choices."""
        edges = numpy.zeros((4, 0, 0))
        for chance in ticking(self._growth()):
            edges = _moved(edges)
            missing = 1 - edges.sum(axis=0)
            heads = missing * chance
            edges[::3] += heads
            edges[1:3] += missing - heads
        return edges[0].clip(0, 1)
