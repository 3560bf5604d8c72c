"""Random fillings of a skew shape, with the weight ``q`` to the sum of their entries.

EXAMPLES::

    sage: from sage_hook.probability.sampling.volume_weighted import random_semistandard_rows
    sage: from sage_hook.young.shapes import Skew
    sage: random_semistandard_rows(Skew((2, 2), (1, 0)), 1/10^9, exact=True)  # likely the least
    [[None, 0], [0, 1]]
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial

import numpy
from sage.misc.misc_c import prod
from sage.misc.prandom import getrandbits
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBallField
from sage.rings.real_mpfr import RR

from sage_hook._support.types import Given, Ring, Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.products import power, require_bits
from sage_hook.arithmetic.values import positive_real, read_value
from sage_hook.bijections.hillman_grassl import Rows, to_filling
from sage_hook.excited.diagrams import ExcitedDiagram, ExcitedDiagrams
from sage_hook.excited.measures import positive_rational
from sage_hook.excited.shuffled import ShuffledMeasure, hook_table
from sage_hook.paths.shuffling import generator
from sage_hook.young.border import row_positions
from sage_hook.young.chains import empty_rows
from sage_hook.young.shapes import Skew, conjugate, hook_lengths

_FIRST_BITS = 64  # of a uniform number


def read_ratio(given: Given, exact: bool) -> Rational:
    """Return a ``q`` between 0 and 1. Unless it must be exact, it may be rounded."""
    q = read_value(given, "q")
    try:
        rounded, rest = positive_real(q, "q"), positive_real(1 - q, "q")
    except ValueError:
        raise ValueError(f"q must be a real number between 0 and 1, not {q!s}") from None
    if exact:
        return positive_rational(q, "for an exact sample, q")
    return positive_rational(rounded, "q") if rounded < rest else 1 - positive_rational(rest, "q")


class _Uniform:
    """A uniform real number between 0 and 1, whose binary digits are drawn when they matter."""

    def __init__(self) -> None:
        self._digits, self._bits = getrandbits(_FIRST_BITS), _FIRST_BITS

    def is_below(self, number: Callable[[Ring], Value]) -> bool:
        """Compare with a real number, which ``number(balls)`` encloses in a given ball field."""
        while True:
            require_bits(100 * self._bits, "this sample")
            ball = number(RealBallField(2 * self._bits))
            low, high = (QQ((self._digits + k, 1 << self._bits)) for k in (0, 1))
            if ball > high or ball < low:
                return bool(ball > high)
            self._digits = self._digits << self._bits | getrandbits(self._bits)
            self._bits *= 2


def _from_tails(tail: Callable[[Ring, int], Value], least: int = 0) -> int:
    """Return an integer that is ``v`` or more with a chance proportional to ``tail(balls, v)``.

    It is the last ``v``, from ``least`` on, whose chance exceeds one uniform number. Balls decide
    each comparison exactly, and stay short where a rational ``q^v`` has millions of digits.
    """
    uniform, total = _Uniform(), cache(lambda balls: tail(balls, least))

    def is_reached(v: int) -> bool:
        return uniform.is_below(lambda balls: tail(balls, v) / total(balls))

    low, high = least, None
    while high != low + 1:
        # Double the distance until a value is not reached, and then bisect.
        middle = 2 * low - least + 1 if high is None else (low + high) // 2
        low, high = (middle, high) if is_reached(middle) else (low, middle)
    return low


def _exactly(shape: Skew, q: Rational) -> tuple[ExcitedDiagram, Rows]:
    """Draw the excited diagram, and a geometric number for each cell, exactly."""
    hooks, heights = hook_lengths(shape.outer), conjugate(shape.outer)
    D = ExcitedDiagrams(shape).random_element(
        lambda i, j: (1 - power(q, hooks[i][j])) / power(q, heights[j] - i - 1)
    )

    def geometric(h: int) -> int:
        return _from_tails(lambda balls, v: balls(q) ** (h * v))

    return D, [list(map(geometric, row)) for row in hooks]


def _in_floats(shape: Skew, q: Rational) -> tuple[ExcitedDiagram, Rows]:
    """Draw the excited diagram by shuffling, and a geometric number for each cell, in floats."""
    rate = -float(RR(q).log() if 2 * q < 1 else RR(q - 1).log1p())
    if rate < 1e-15:
        raise ValueError("q is too close to 1 for floating point")

    @cache
    def rates() -> numpy.ndarray:
        return rate * hook_table(shape.outer)

    def logs() -> numpy.ndarray:
        legs = numpy.add.outer(-numpy.arange(1, len(shape.outer) + 1), conjugate(shape.outer))
        return numpy.log(-numpy.expm1(-rates())) + rate * legs

    D = ExcitedDiagrams(shape)._from_entries_(ShuffledMeasure(shape, logs).entries())
    array = (generator().standard_exponential(rates().shape) / rates()).astype("int64")
    return D, [row[:part].tolist() for row, part in zip(array, shape.outer)]


def random_semistandard_rows(shape: Skew, q: Rational, exact: bool) -> list[list[Integer | None]]:
    """Draw the pair ``(D, A)`` of the Hillman–Grassl bijection, and return its tableau.

    ALGORITHM:

    The bijection is that of [MPP1]_, and it keeps the sum of the entries.
    A cell of ``D`` weighs ``(1 - q^hook) / q^leg``. Given ``D``, the entries of ``A`` are
    independent and geometric with the ratio ``q^hook``, from 1 on the broken diagonals.
    """
    D, array = (_exactly if exact else _in_floats)(shape, q)
    for i, j in D:
        array[i][j] = 0
    for i, j in D.broken_diagonals():
        array[i][j] += 1
    return to_filling(shape, array)


def _connected_plane_partition(shape: Skew, q: Rational) -> dict[tuple[int, int], int]:
    """Draw a reverse plane partition of a connected shape, column by column and each downwards.

    ALGORITHM:

    The cells that have their entries fill ``nu``, and bound the rest of row ``i`` by ``a[i]``.
    Up to a factor that is free of ``a``, the fillings of ``outer / nu`` whose row ``i`` is at least
    ``a[i]`` have the total weight ``det q^((a[j] + j) k) / (q; q)_k``, where
    ``k = outer[i] - nu[j] - i + j``.
    """
    if shape.width < len(shape.outer):
        return {(i, j): v for (j, i), v in _connected_plane_partition(shape.conjugate(), q).items()}
    tops, bottoms = map(row_positions, shape)
    a, entries = [0] * len(tops), {}

    @cache
    def pochhammer(balls: Ring, k: int) -> Value:
        return prod((1 - balls(q) ** m for m in ticking(range(1, k + 1))), balls.one())

    def raised(i: int, v: int) -> list[int]:
        return a[:i] + [max(least, v) for least in a[i:]]

    def tail(i: int, balls: Ring, v: int) -> Value:
        ratio = balls(q)

        def entry(k: int, exponent: int) -> Value:
            return ratio ** (exponent * k) / pochhammer(balls, k) if k >= 0 else balls.zero()

        columns = list(enumerate(zip(bottoms, raised(i, v))))
        rows = [[entry(top - m, least + j) for j, (m, least) in columns] for top in tops]
        return Point(balls).determinant(rows)

    for j, i in sorted((j, i) for i, j in shape.cells()):
        entries[i, j] = _from_tails(partial(tail, i), a[i])
        a = raised(i, entries[i, j])
        bottoms[i] += 1
    return entries


def random_plane_partition_rows(shape: Skew, q: Rational) -> list[list[Integer | None]]:
    """Return a reverse plane partition. The components of the shape are independent."""
    rows = empty_rows(shape.outer)
    for span in shape.component_rows():
        for (i, j), entry in _connected_plane_partition(shape.component(span), q).items():
            rows[span.start + i][shape.inner[span[-1]] + j] = Integer(entry)
    return rows
