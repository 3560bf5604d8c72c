"""Naruse's formula for shifted shapes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ

from sage_hook.arithmetic.points import Point
from sage_hook.excited.shifted import ShiftedExcitedDiagrams
from sage_hook.formulas.naruse import NARUSE_LATEX, NARUSE_TEXT, tableau_count
from sage_hook.identity.identity import Identity
from sage_hook.identity.pieri import CountingRule, chain_rows
from sage_hook.identity.side import Side
from sage_hook.tableaux.counting import factorial
from sage_hook.tableaux.pfaffians import count_shifted, shifted_diagram_sum, shifted_sum_work
from sage_hook.young.shapes import Parts, Skew
from sage_hook.young.shifted import add_strict_box, shifted_hooks
from sage_hook.young.strips import STEPS, Steps


class ShiftedCountingRule(CountingRule):
    """The chains of strict partitions. A tableau is a tuple of rows, with ``None`` inside."""

    def _steps(self) -> Steps:
        return STEPS["box"]._replace(add=add_strict_box)

    def _index(self, chain: Sequence[Parts]) -> Any:
        return tuple(map(tuple, chain_rows(chain)))


def shifted_naruse_sum(shape: Skew) -> Side:
    """Return ``N!`` times the sum over excited diagrams of the inverse hook lengths."""

    def value(point: Point) -> Any:
        hooks = shifted_hooks(shape.outer)
        inside = shifted_diagram_sum(shape, lambda i, j: hooks[i, j])
        return factorial(shape.size) * inside / prod(list(map(ZZ, hooks.values())), ZZ.one())

    return Side(
        value,
        lambda point: ((D, D.naruse_term()) for D in ShiftedExcitedDiagrams(shape)),
        lambda point: shifted_sum_work(shape),
        text=NARUSE_TEXT,
        latex=NARUSE_LATEX,
        factors=max(shape.size, sum(shape.outer) // 100),
    )


def shifted_naruse_identity(shape: Skew) -> Identity:
    """Return the identity."""
    lhs = tableau_count(ShiftedCountingRule(), shape, count_shifted)
    return Identity._between(
        f"Naruse's formula for shifted {shape}", lhs, shifted_naruse_sum(shape)
    )
