r"""
The two `q`-analogues of Naruse's formula, by Morales, Pak and Panova.

.. MATH::

    \sum_{T \in \mathrm{SSYT}(\lambda/\mu)} q^{|T|}
    = \sum_D \prod_{(i,j) \in \lambda \setminus D} \frac{q^{\lambda'_j - i}}{1 - q^{h(i,j)}},
    \qquad
    \sum_{\pi \in \mathrm{RPP}(\lambda/\mu)} q^{|\pi|}
    = \sum_S \prod_{u \in S} \frac{q^{h(u)}}{1 - q^{h(u)}}

Entries start at 0, `D` runs over the excited diagrams and `S` over the pleasant ones.
"""

from __future__ import annotations

from collections.abc import Iterator

from sage_hook._support.types import Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.points import Point
from sage_hook.enumeration.generating_functions import numerator
from sage_hook.excited.determinants import CellWeight, generalized_sum
from sage_hook.excited.peaks import PleasantDiagrams
from sage_hook.formulas.diagram_sum import DiagramSum
from sage_hook.formulas.notes import (
    DIAGRAMS,
    HOOKS,
)
from sage_hook.identity.chains import ChainSum, Rule
from sage_hook.identity.identity import Identity, identity_between
from sage_hook.identity.side import MOST_PRINTED_FACTORS, Side, Term
from sage_hook.young.border import column_positions, row_positions
from sage_hook.young.shapes import Cell, Parts, Skew, cells, conjugate, hook_lengths
from sage_hook.young.strips import STEPS


class FillingSum(ChainSum):
    """The generating function of the fillings with ``strict`` or weak columns.

    Its value is a determinant. In its terms, the cells with the least entry form a step, and
    taking 1 off all others divides by a power of q. So a chain stands for all fillings whose
    entries are in the same order.
    """

    text, latex = "sum_T q^|T|", r"\sum_T q^{|T|}"
    prints_value, knows_poles, keeps_factors_whole = True, False, True

    def __init__(self, shape: Skew, strict: bool) -> None:
        super().__init__(shape, STEPS["horizontal_strip" if strict else "any"])
        self.strict = strict
        fillings = "semistandard tableaux" if strict else "reverse plane partitions"
        self.notes = (
            rf"$T$ runs over the {fillings} of shape $\lambda/\mu$ with entries from 0",
            "$|T|$ is the sum of the entries",
        )

    def rule(self, point: Point) -> Rule:
        def q_power(nu: Parts) -> Value:
            return point["q"] ** (sum(self.shape.outer) - sum(nu))

        return lambda mu: point.one - q_power(mu), lambda nu, mu: q_power(nu)

    def value(self, point: Point) -> Value:
        top, q = point(numerator(self.shape, self.strict)), point["q"]
        return top / point.product(point.one - q**k for k in ticking(range(1, self.shape.size + 1)))


class _ExcitedSum(DiagramSum):
    """The sum over excited diagrams of ``prod q^leg / (1 - q^hook)`` over the other cells."""

    text = "sum_D prod_{u not in D} q^leg(u)/(1 - q^h(u))"
    latex = r"\sum_D \prod_{(i,j) \notin D} \frac{q^{\lambda'_j - i}}{1 - q^{h(i,j)}}"
    notes = DIAGRAMS, HOOKS
    knows_poles, keeps_factors_whole = False, True

    def hooks(self, point: Point) -> CellWeight:
        q, lengths, heights = (
            point["q"],
            hook_lengths(self.shape.outer),
            conjugate(self.shape.outer),
        )
        return lambda i, j: (point.one - q ** lengths[i][j]) / q ** (heights[j] - i - 1)


class _PleasantSum(Side):
    """The sum over pleasant diagrams of ``prod q^hook / (1 - q^hook)`` over their cells."""

    text = "sum_S prod_{u in S} q^h(u)/(1 - q^h(u))"
    latex = r"\sum_S \prod_{u \in S} \frac{q^{h(u)}}{1 - q^{h(u)}}"
    notes = r"$S$ runs over the pleasant diagrams of $\lambda/\mu$", HOOKS
    keeps_factors_whole = True

    def __init__(self, shape: Skew) -> None:
        self.shape, self.prints_terms = shape, sum(shape.outer) <= MOST_PRINTED_FACTORS

    def _powers(self, point: Point) -> dict[Cell, Value]:
        lengths = hook_lengths(self.shape.outer)
        return {(i, j): point["q"] ** lengths[i][j] for i, j in ticking(cells(self.shape.outer))}

    def value(self, point: Point) -> Value:
        # With beta = -1 and these x and y, a cell of a diagram weighs 1 - q^h, and a peak q^h.
        powers, q, outer = self._powers(point), point["q"], self.shape.outer
        x = [point.one - point.power(q, k) for k in ticking(row_positions(outer))]
        y = [point.one - point.power(q, -k) for k in ticking(column_positions(outer))]
        total = generalized_sum(point, self.shape, x, y, -point.one)
        return total / point.product(point.one - q_h for q_h in ticking(powers.values()))

    def terms(self, point: Point) -> Iterator[Term]:
        weights = {u: q_h / (point.one - q_h) for u, q_h in ticking(self._powers(point).items())}
        return ((S, point.product(weights[u] for u in S)) for S in PleasantDiagrams(self.shape))


def semistandard_identity(shape: Skew) -> Identity:
    """Return the hook formula for semistandard tableaux, by the sum of their entries."""
    name = f"Semistandard tableaux of shape {shape}"
    return identity_between(name, FillingSum(shape, strict=True), _ExcitedSum(shape), ["q"])


def reverse_plane_partition_identity(shape: Skew) -> Identity:
    """Return the hook formula for the reverse plane partitions of a shape, by their sum."""
    name = f"Reverse plane partitions of shape {shape}"
    return identity_between(name, FillingSum(shape, strict=False), _PleasantSum(shape), ["q"])
