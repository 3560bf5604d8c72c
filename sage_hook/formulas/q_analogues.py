"""The two q-analogues of Naruse's formula, by Morales, Pak and Panova."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from sage_hook.arithmetic.points import Point
from sage_hook.excited.determinants import CellWeight
from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.excited.peaks import PleasantDiagrams, generalized_sum, generalized_work
from sage_hook.excited.sums import diagram_sum
from sage_hook.identity.identity import Identity
from sage_hook.identity.pieri import PieriRule, Weights
from sage_hook.identity.side import Side
from sage_hook.tableaux.generating_functions import numerator, numerator_work
from sage_hook.young.border import column_positions, row_positions
from sage_hook.young.shapes import Parts, Skew, cells, conjugate, hook_lengths


class _VolumeRule(PieriRule):
    """The cells with the least entry form a step; taking 1 off all others divides by a power of q.

    So a chain stands for all fillings whose entries are in the same order.
    """

    def __init__(self, steps: str) -> None:
        self._kind = steps

    def _weights(self, point: Point, outer: Parts) -> Weights:
        def power(nu: Parts) -> Any:
            return point["q"] ** (sum(outer) - sum(nu))

        return lambda mu: point.one - power(mu), lambda nu, mu: power(nu)


def _fillings(shape: Skew, strict: bool) -> Side:
    """Return the generating function, whose value is a determinant."""

    def value(point: Point) -> Any:
        factors = (point.one - point["q"] ** k for k in range(1, shape.size + 1))
        return point(numerator(shape, strict)) / point.product(factors)

    chains = _VolumeRule("horizontal_strip" if strict else "any")._side(shape)
    work = numerator_work(shape)
    return replace(
        chains,
        value=value,
        work=lambda point: work,
        weights=None,
        text="sum_T q^|T|",
        latex=r"\sum_T q^{|T|}",
        closed=True,
    )


def semistandard_identity(shape: Skew) -> Identity:
    """Return the identity for semistandard tableaux."""

    def hooks(point: Point) -> CellWeight:
        q, lengths, heights = point["q"], hook_lengths(shape.outer), conjugate(shape.outer)
        return lambda i, j: (point.one - q ** lengths[i][j]) / q ** (heights[j] - i - 1)

    rhs = diagram_sum(
        ExcitedDiagrams(shape),
        hooks,
        text="sum_D prod_{u not in D} q^leg(u)/(1 - q^h(u))",
        latex=r"\sum_D \prod_{(i,j) \notin D} \frac{q^{\lambda'_j - i}}{1 - q^{h(i,j)}}",
    )
    name = f"Semistandard tableaux of shape {shape}"
    return Identity._between(name, _fillings(shape, True), replace(rhs, weights=None), ["q"])


def reverse_plane_partition_identity(shape: Skew) -> Identity:
    """Return the identity for reverse plane partitions."""
    outer = shape.outer

    def powers(point: Point) -> dict:
        lengths = hook_lengths(outer)
        return {(i, j): point["q"] ** lengths[i][j] for i, j in cells(outer)}

    def value(point: Point) -> Any:
        # With beta = -1 and these x and y, a cell of a diagram weighs 1 - q^h, and a peak q^h.
        x = [point.one - point["q"] ** k for k in row_positions(outer)]
        y = [point.one - point["q"] ** -k for k in column_positions(outer)]
        total = generalized_sum(point, shape, x, y, -point.one)
        return total / point.product(point.one - power for power in powers(point).values())

    def terms(point: Point) -> Iterator[tuple[Any, Any]]:
        weights = {u: power / (point.one - power) for u, power in powers(point).items()}
        return ((S, point.product(weights[u] for u in S)) for S in PleasantDiagrams(shape))

    rhs = Side(
        value,
        terms,
        lambda point: generalized_work(point, shape, sum(outer) ** 2) + 50 * sum(outer),
        text="sum_S prod_{u in S} q^h(u)/(1 - q^h(u))",
        latex=r"\sum_S \prod_{u \in S} \frac{q^{h(u)}}{1 - q^{h(u)}}",
        factors=sum(outer),
    )
    name = f"Reverse plane partitions of shape {shape}"
    return Identity._between(name, _fillings(shape, False), rhs, ["q"])
