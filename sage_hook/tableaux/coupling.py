"""Uniform standard tableaux by coupling from the past (Propp and Wilson).

Among the weakly increasing fillings with entries below a bound, those with distinct entries give
each standard tableau equally often. Redrawing an entry uniformly between its neighbours keeps
fillings in order, so when the least and the greatest filling meet, all have, and the result is
exactly uniform. The number of steps is whatever that takes.
"""

from __future__ import annotations

from itertools import count
from random import Random

import numpy
from sage.misc.prandom import getrandbits

from sage_hook._support import costs
from sage_hook._support.limits import ticking
from sage_hook._support.types import Array
from sage_hook.young.shapes import Cell, Skew

_BITS = 53  # of a double; entries are integers far below 2^53, so doubles hold them exactly


def _longest_chain(shape: Skew) -> int:
    """Return the most cells on a path that goes right and down."""
    longest, first = 0, 0
    for i, end in reversed(list(enumerate(shape.outer))):
        first = min(first or i, i)
        while first and shape.inner[first - 1] < end:
            first -= 1
        corners = range(first, i + 1, max(1, (i - first) // 8))
        longest = max(longest, *(i - k + end - shape.inner[k] for k in corners))
    return longest


def _first_sweeps(shape: Skew) -> int:
    """Guess how long the fillings take to meet. A wrong guess costs time only."""
    return _longest_chain(shape) ** 2 * (shape.size.bit_length() + 2) // 4 + 1


def coupling_seconds(shape: Skew) -> float:
    """Estimate the time for a sample."""
    return costs.coupling(_first_sweeps(shape), shape.size)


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


def coupling_from_the_past(shape: Skew) -> list[Cell]:
    """Return the cells in the order of their entries in a uniform standard tableau."""
    cells = sorted(shape.cells(), key=lambda cell: sum(cell) % 2)
    size, evens = len(cells), sum(sum(cell) % 2 == 0 for cell in cells)
    place, bound = {cell: k for k, cell in enumerate(cells)}, 16 * size**2
    margin = bound * 2.0 ** (2 - _BITS)  # above the rounding error plus the undrawn digits

    def neighbours(half: slice, di: int, dj: int) -> Array:
        missing = size if di + dj < 0 else size + 1
        near = numpy.array(
            [place.get((i + di, j + dj), missing) for i, j in cells[half]], dtype=int
        )
        return numpy.array([near, near + size + 2])

    # Cells of one colour of the chessboard do not touch, so they are redrawn together.
    halves = [
        (half, [neighbours(half, *step) for step in ((-1, 0), (0, -1), (1, 0), (0, 1))])
        for half in (slice(0, evens), slice(evens, size))
        if cells[half]
    ]

    def run(epochs: list[tuple[int, int]]) -> Array:
        """Take the least and the greatest filling through the epochs, the oldest first."""
        state = numpy.array([[0.0] * size + [0, bound - 1], [bound - 1.0] * size + [0, bound - 1]])
        for seed, sweeps in reversed(epochs):
            uniform = numpy.random.Generator(numpy.random.PCG64(seed)).random
            for time in ticking(range(sweeps)):
                for half, (above, left, below, right) in halves:
                    low = numpy.maximum(state.take(above), state.take(left))
                    lengths = numpy.minimum(state.take(below), state.take(right)) - low + 1
                    moment = seed, time, half.start
                    state[:, half] = low + _floors(uniform(low.shape[1]), lengths, margin, moment)
        return state[:, :size]

    while True:
        epochs = []
        for doublings in count():
            epochs.append((getrandbits(128), _first_sweeps(shape) << max(doublings - 1, 0)))
            least, greatest = run(epochs)
            if (least == greatest).all():
                break
        if len(numpy.unique(least)) == size:
            return [cells[k] for k in numpy.argsort(least)]
