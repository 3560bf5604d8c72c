"""Naruse's hook-length formula, (NHLF) in the paper."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.excited.sums import diagram_sum
from sage_hook.identity.evaluation import run
from sage_hook.identity.identity import Identity
from sage_hook.identity.pieri import PieriRule, Weights
from sage_hook.identity.points import Point
from sage_hook.identity.side import Side
from sage_hook.tableaux.counting import count_standard, factorial
from sage_hook.young.shapes import Parts, Skew, hook_lengths


class CountingRule(PieriRule):
    """The rule with ``p = C = 1``, whose sum over chains counts them."""

    def __init__(self, steps: str = "box") -> None:
        self._kind = steps

    def _weights(self, point: Point, outer: Parts) -> Weights:
        return lambda mu: point.one, None

    def _step_work(self, point: Point, shape: Skew) -> int:
        return 2 + len(shape.outer) // 10

    def count(self, shape: Skew) -> Any:
        """Return the number of chains."""
        return ZZ(run(self._side(shape), Point(QQ)))


def naruse_sum(shape: Skew) -> Side:
    """Return ``N!`` times the sum over excited diagrams of the inverse hook lengths."""
    hooks = cache(lambda: hook_lengths(shape.outer))
    return diagram_sum(
        ExcitedDiagrams(shape),
        lambda point: lambda i, j: point(hooks()[i][j]),
        lambda point: point(factorial(shape.size)),
        text=f"{shape.size}! sum_D prod_{{u not in D}} 1/h(u)",
        latex=rf"{shape.size}! \sum_D \prod_{{u \in \lambda \setminus D}} \frac{{1}}{{h(u)}}",
    )


def naruse_identity(shape: Skew) -> Identity:
    """Return the identity. Its left side is a determinant that knows nothing of diagrams."""
    lhs = replace(
        CountingRule()._side(shape),
        value=lambda point: count_standard(shape),
        work=lambda point: 0,
        text="#SYT",
        latex=r"f^{\lambda/\mu}",
        closed=True,
    )
    return Identity._between(f"Naruse's formula for {shape}", lhs, naruse_sum(shape))
