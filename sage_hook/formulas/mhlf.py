"""The multivariate hook-length formula, (MHLF) in the paper."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Any

from sage.rings.rational_field import QQ

from sage_hook._support.arguments import read_choice
from sage_hook._support.limits import WorkLimitError
from sage_hook.arithmetic.modular import LARGEST_MODULUS
from sage_hook.arithmetic.points import Point, SymbolicPoint
from sage_hook.arithmetic.rings import MOST_VARIABLES, indexed, numbered, polynomial_ring
from sage_hook.excited.determinants import CellWeight, most_movable
from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.excited.sums import diagram_sum
from sage_hook.identity.identity import Identity
from sage_hook.identity.pieri import PieriRule, Weights
from sage_hook.identity.side import Side, operation_work
from sage_hook.tableaux import modular
from sage_hook.young.border import border_names, column_positions, row_positions
from sage_hook.young.shapes import Parts, Skew


class BorderRule(PieriRule):
    """The rule with ``C = 1`` and ``p = sum_i t[outer_i + n - i + 1] - t[nu_i + n - i + 1]``.

    The values ``t`` along the border are written in the ``variables`` t, z, or x and y.
    """

    _reduces = False

    def __init__(self, variables: str = "t") -> None:
        self._kind, self._variables = "box", read_choice(variables, ("t", "z", "xy"), "variables")

    def names(self, shape: Skew) -> tuple[str, ...]:
        """Return the names of the variables."""
        rows, columns = len(shape.outer), shape.width
        if rows + columns > MOST_VARIABLES:
            raise WorkLimitError(
                f"{shape} needs more than the {MOST_VARIABLES} variables that a Sage ring can "
                "hold; use naruse_identity(), which has none"
            )
        if self._variables == "z":
            return tuple(indexed("z", content) for content in range(1 - rows, columns))
        if self._variables == "xy":
            return numbered("x", rows) + numbered("y", columns)
        return numbered("t", rows + columns)

    def border(self, point: Point, outer: Parts) -> list:
        """Return the values ``t_1, t_2, ...``. Only their differences matter."""
        values = [point[name] for name in self._border_names(outer)]
        return list(accumulate(values, initial=point.zero)) if self._variables == "z" else values

    def identity_with(self, name: str, shape: Skew, rhs: Side) -> Identity:
        """Return the identity with a right side that is built from differences of the border."""
        identity = Identity._between(
            f"{name} for {shape}", self._side(shape), rhs, self.names(shape)
        )
        if shape.outer:
            identity._sufficient_point = lambda: self._translated(shape)
        return identity

    def _translated(self, shape: Skew) -> Point:
        """Return the point where the last ``t`` is 0, which makes a proof several times faster."""
        ring = polynomial_ring(QQ, numbered("t", len(shape.outer) + shape.width - 1))
        t = [*ring.gens(), ring.zero()]
        if self._variables == "z":
            t = [b - a for a, b in pairwise(t)]
        return SymbolicPoint(ring, dict(zip(self._border_names(shape.outer), t)))

    def _border_names(self, outer: Parts) -> Sequence[str]:
        return border_names(outer) if self._variables == "xy" else self.names(Skew.of(outer))

    def _weights(self, point: Point, outer: Parts) -> Weights:
        t = self.border(point, outer)
        ends = set(row_positions(outer))

        def p(nu: Parts) -> Any:
            starts = set(row_positions(nu))  # the variables of both partitions cancel
            return point.sum([t[a] - t[b] for a, b in zip(ends - starts, starts - ends)])

        return p, None

    def _step_work(self, point: Point, shape: Skew) -> int:
        bits = 10 * shape.size
        return len(shape.outer) // 4 + operation_work(point, most_movable(shape), bits)

    def _side(self, shape: Skew) -> Side:
        plain = super()._side(shape)

        def is_modular(point: Point) -> bool:
            ring = point.ring
            suits = (
                ring.is_field()
                and ring.is_prime_field()
                and 0 < ring.characteristic() < LARGEST_MODULUS
            )
            return suits and modular.chain_sum_work(shape) < plain.work(point)

        def value(point: Point) -> Any:
            if not is_modular(point):
                return plain.value(point)
            z = [int(b - a) for a, b in pairwise(self.border(point, shape.outer))]
            last, modulus = len(shape.outer) - 1, int(point.ring.characteristic())
            return point(modular.chain_sum(shape, lambda i, j: z[j - i + last], modulus))

        return replace(
            plain,
            value=value,
            work=lambda p: modular.chain_sum_work(shape) if is_modular(p) else plain.work(p),
            text="sum_T prod_k 1/t(T[<k])",
            latex=r"\sum_{T} \prod_{k} \frac{1}{t(T^{-1}[<k])}",
        )


def border_hooks(t: list, outer: Parts) -> CellWeight:
    """Return the hook ``x_i - y_j`` of a cell, given the values along the border."""
    x, y = [t[k] for k in row_positions(outer)], [t[k] for k in column_positions(outer)]
    return lambda i, j: x[i] - y[j]


def mhlf_identity(shape: Skew, variables: str) -> Identity:
    """Return the identity."""
    rule = BorderRule(variables)
    rhs = diagram_sum(
        ExcitedDiagrams(shape),
        lambda point: border_hooks(rule.border(point, shape.outer), shape.outer),
        text="sum_D prod_{(i,j) not in D} 1/(x_i - y_j)",
        latex=r"\sum_{D} \prod_{(i,j) \in \lambda \setminus D} \frac{1}{x_i - y_j}",
    )
    return rule.identity_with("MHLF", shape, rhs)
