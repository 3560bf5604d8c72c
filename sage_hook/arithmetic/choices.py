"""Exact random choices, in proportion to integer, rational or real algebraic weights."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate

from sage.arith.functions import LCM_list
from sage.misc.prandom import getrandbits, randrange
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._support.types import Value


def choose(weights: Iterable[Value], total: Value) -> int:
    """Return a place with probability proportional to its weight; ``total`` is their sum."""
    ticket = randrange(int(total))
    for k, weight in enumerate(weights):
        ticket -= weight
        if ticket < 0:
            return k
    raise ArithmeticError("the weights do not add up to their total")


class Uniform:
    """A uniform number between 0 and 1, of which the first ``bits`` binary ``digits`` are known.

    Further digits come from ``more``, when a comparison needs them.
    """

    def __init__(
        self, digits: int = 0, bits: int = 0, more: Callable[[int], int] = getrandbits
    ) -> None:
        self._digits, self._bits, self._more = digits, bits, more

    def is_below(self, number: Value) -> bool:
        """Compare with a rational or a real algebraic number."""
        while self._digits == (floor := (number * 2**self._bits).floor()):
            self._digits = self._digits << 64 | self._more(64)
            self._bits += 64
        return bool(self._digits < floor)


def choose_exact(weights: Sequence[Value]) -> int:
    """Return a place with probability proportional to its rational or real algebraic weight."""
    if all(weight.parent() in (ZZ, QQ) for weight in weights):
        scale = LCM_list([weight.denominator() for weight in weights])
        whole = [ZZ(weight * scale) for weight in weights]
        return choose(whole, sum(whole))
    uniform, sums = Uniform(), list(accumulate(weights))
    return next(k for k, partial in enumerate(sums) if uniform.is_below(partial / sums[-1]))
