"""Uniform linear extensions of any poset, by coupling from the past [PW96]_.

Among the order-reversing fillings with entries below a bound, those with distinct entries give
each linear extension equally often. Redrawing an entry uniformly between its neighbours keeps
fillings in order, so when the least and the greatest filling meet, all have, and the result is
exactly uniform. The number of steps is whatever that takes.

EXAMPLES::

    sage: from sage_hook.probability.sampling.coupling import coupling_from_the_past
    sage: from sage_hook.posets.orders import Order
    sage: square = Order([[], [0], [0], [1, 2]])
    sage: sorted({tuple(coupling_from_the_past(square)) for _ in range(30)})
    [(0, 1, 2, 3), (0, 2, 1, 3)]
"""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from itertools import chain, count, zip_longest
from random import Random
from typing import NamedTuple, TypeVar

import numpy
from sage.misc.prandom import getrandbits

from sage_hook._support import costs
from sage_hook._support.types import Array
from sage_hook._support.work_limit import in_steps
from sage_hook.posets.orders import Order

_BITS = 53  # of a double; entries are integers far below 2^53, so doubles hold them exactly


Epochs = list[tuple[int, int]]  # the seed and the number of sweeps of each, the oldest first
Sample = TypeVar("Sample")


def coalesced(run: Callable[[Epochs], Sample | None], first_sweeps: int) -> Sample:
    """Put ever longer epochs before the others, until the extreme states of ``run`` end alike."""
    epochs = [(getrandbits(128), first_sweeps)]
    while (state := run(epochs)) is None:
        epochs.insert(0, (getrandbits(128), sum(sweeps for _, sweeps in epochs)))
    return state


def _first_sweeps(size: int, chain: int) -> int:
    """Guess how many sweeps the two extreme fillings take to meet.

    A wrong guess costs time only.
    """
    return chain**2 * (size.bit_length() + 2) // 4 + 1


def coupling_seconds(size: int, chain: int) -> float:
    """Estimate the time for a poset of this ``size``, and this length of its longest ``chain``."""
    return costs.coupling(_first_sweeps(size, chain), size)


def floor_of_product(digits: int, length: int, seed: str) -> int:
    """Return ``floor(u * length)`` for the uniform ``u`` with these first 53 binary digits.

    The further digits of ``u`` depend on ``seed`` alone, and are drawn as far as they matter.
    """
    more, bits = Random(seed), _BITS
    while (digits * length) >> bits != ((digits + 1) * length - 1) >> bits:
        digits, bits = digits << 64 | more.getrandbits(64), bits + 64
    return (digits * length) >> bits


def _floors(u: Array, lengths: Array, margin: float, seed: tuple) -> Array:
    """Return ``floor(u * lengths)`` for both fillings; doubtful products are redone in integers."""
    products = lengths * u
    floors = numpy.floor(products)
    products -= floors
    if products.min() < margin or products.max() > 1 - margin:
        for side, k in zip(*numpy.nonzero((products < margin) | (products > 1 - margin))):
            digits = int(u[k] * 2**_BITS)
            floors[side, k] = floor_of_product(digits, int(lengths[side, k]), f"{seed} {k}")
    return floors


class _Redrawn(NamedTuple):
    """Elements that do not touch, by their places in the array of entries."""

    span: slice  # their own places
    above: list[Array]  # the places of their first, second, ... upper cover, in both fillings
    below: list[Array]  # and of their lower covers


def _classes(order: Order) -> list[list[int]]:
    """Split the elements into classes that have no cover inside; a graded poset has two."""
    classes: dict[int, int] = {}
    for u in chain.from_iterable(order.components(range(len(order)))):
        near = {classes.get(v) for v in (*order.up[u], *order.down[u])}
        classes[u] = next(k for k in count() if k not in near)
    return [[u for u, own in classes.items() if own == k] for k in sorted(set(classes.values()))]


def coupling_from_the_past(order: Order) -> list[int]:
    """Return the elements of a poset that is not empty in a uniform order from the top down.

    ALGORITHM:

    Two fillings start as the least and the greatest, and use the same random numbers. The invariant
    is that every other filling, run with these numbers, lies between the two. A result with equal
    entries stands for no linear extension, and is drawn again; the large bound makes that rare.
    """
    classes, size = _classes(order), len(order)
    elements = list(chain.from_iterable(classes))
    place, bound = {u: k for k, u in enumerate(elements)}, 16 * size**2
    margin = bound * 2.0 ** (2 - _BITS)  # above the rounding error plus the undrawn digits
    first_sweeps = _first_sweeps(size, max(order.depths()) + 1)

    def neighbours(some: list[int], covers: list[list[int]], missing: int) -> list[Array]:
        """Return the places of the first, second, ... neighbour, in both fillings."""
        places = [[place[v] for v in covers[u]] or [missing] for u in some]
        columns = map(numpy.array, zip_longest(*places, fillvalue=missing))
        return [numpy.array([near, near + size + 2]) for near in columns]

    # The elements of one class do not touch, so they are redrawn together.
    steps = [
        _Redrawn(
            slice(place[some[0]], place[some[-1]] + 1),
            neighbours(some, order.up, size),
            neighbours(some, order.down, size + 1),
        )
        for some in classes
    ]

    def run(epochs: Epochs) -> Array | None:
        """Take the least and the greatest filling through the epochs."""
        state = numpy.array([[0.0] * size + [0, bound - 1], [bound - 1.0] * size + [0, bound - 1]])
        for seed, sweeps in epochs:
            uniform = numpy.random.Generator(numpy.random.PCG64(seed)).random
            for time in in_steps(range(sweeps), sweeps, "this run of the exact sampler"):
                for span, above, below in steps:
                    low: Array = reduce(numpy.maximum, map(state.take, above))
                    lengths: Array = reduce(numpy.minimum, map(state.take, below)) - low + 1
                    moment = seed, time, span.start
                    draws = uniform(lengths.shape[1:])
                    state[:, span] = low + _floors(draws, lengths, margin, moment)
        least, greatest = state[:, :size]
        return least if (least == greatest).all() else None

    while True:
        least = coalesced(run, first_sweeps)
        if len(numpy.unique(least)) == size:
            return [elements[k] for k in numpy.argsort(least)]
