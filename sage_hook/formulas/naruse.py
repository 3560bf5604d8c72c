"""Naruse's hook-length formula, (NHLF) in the paper."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.excited.sums import diagram_sum
from sage_hook.identity.identity import Identity
from sage_hook.identity.pieri import CountingRule
from sage_hook.identity.side import Side
from sage_hook.tableaux.counting import count_standard, factorial
from sage_hook.young.shapes import Skew, hook_lengths

NARUSE_TEXT = "N! sum_D prod_{u not in D} 1/h(u)"
NARUSE_LATEX = r"|\lambda/\mu|! \sum_D \prod_{u \in \lambda \setminus D} \frac{1}{h(u)}"


def tableau_count(rule: CountingRule, shape: Skew, count: Callable[[Skew], Any]) -> Side:
    """Return the sum of 1 over the tableaux. Its value ``count`` knows nothing of diagrams."""
    return replace(
        rule._side(shape),
        value=lambda point: count(shape),
        work=lambda point: 0,
        text="#SYT",
        latex=r"f^{\lambda/\mu}",
        closed=True,
    )


def naruse_sum(shape: Skew) -> Side:
    """Return ``N!`` times the sum over excited diagrams of the inverse hook lengths."""
    hooks = cache(lambda: hook_lengths(shape.outer))
    return diagram_sum(
        ExcitedDiagrams(shape),
        lambda point: lambda i, j: point(hooks()[i][j]),
        lambda point: point(factorial(shape.size)),
        text=NARUSE_TEXT,
        latex=NARUSE_LATEX,
    )


def naruse_identity(shape: Skew) -> Identity:
    """Return the identity."""
    lhs = tableau_count(CountingRule(), shape, count_standard)
    return Identity._between(f"Naruse's formula for {shape}", lhs, naruse_sum(shape))
