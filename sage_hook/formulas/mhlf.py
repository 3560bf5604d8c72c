r"""
The multivariate hook-length formula: Theorem 1.1 of the paper, (MHLF).

.. MATH::

    \sum_{T \in \mathrm{SYT}(\lambda/\mu)} \prod_{k=1}^{|\lambda/\mu|} \frac{1}{t(T^{-1}[<k])}
    = \sum_{D \in \mathcal{E}(\lambda/\mu)}
      \prod_{(i,j) \in \lambda \setminus D} \frac{1}{x_i - y_j}

The variables `t_1, t_2, \dots` lie along the border of `\lambda`. Those that end the rows are the
`x_i`, those that end the columns are the `y_j`, and `t(\nu) = \sum_i (x_i - t_{\nu_i+n-i+1})`.
"""

from __future__ import annotations

from itertools import accumulate, pairwise

from sage.rings.rational_field import QQ

from sage_hook._support.arguments import read_choice
from sage_hook._support.types import Value
from sage_hook.arithmetic.modular import is_word_prime_field
from sage_hook.arithmetic.points import Point, SymbolicPoint
from sage_hook.arithmetic.rings import indexed_names, numbered, polynomial_ring
from sage_hook.enumeration import modular_chains
from sage_hook.enumeration.counting import count_standard
from sage_hook.excited.determinants import CellWeight
from sage_hook.formulas.diagram_sum import DiagramSum
from sage_hook.formulas.notes import (
    BEFORE_K,
    BORDER,
    DIAGRAMS,
    ROWS,
    STANDARD_TABLEAUX,
    T_OF_NU,
)
from sage_hook.identity.chains import ChainSum, Rule
from sage_hook.identity.identity import Identity, identity_between
from sage_hook.identity.side import Side
from sage_hook.young.border import border_names, column_positions, row_positions
from sage_hook.young.shapes import Parts, Skew


class Border:
    """The values ``t`` along the border of a shape, in the ``variables`` t, z, or x and y."""

    def __init__(self, shape: Skew, variables: str = "t") -> None:
        self.outer, self.variables = (
            shape.outer,
            read_choice(variables, ("t", "z", "xy"), "variables"),
        )
        rows, columns = len(shape.outer), shape.width
        if variables == "z":
            self.names = indexed_names("z", range(1 - rows, columns))
        elif variables == "xy":
            self.names = numbered("x", rows) + numbered("y", columns)
        else:
            self.names = numbered("t", rows + columns)
        self._in_order = border_names(shape.outer) if variables == "xy" else self.names

    def t(self, point: Point) -> list[Value]:
        """Return the values ``t_1, t_2, ...``. Only their differences matter."""
        values = [point[name] for name in self._in_order]
        return list(accumulate(values, initial=point.zero)) if self.variables == "z" else values

    def translated(self) -> Point:
        """Return the point where the last ``t`` is 0, which makes a proof several times faster.

        Both sides depend on the differences of the ``t`` only, so nothing is lost.
        """
        ring = polynomial_ring(QQ, numbered("t", len(self.outer) + self.outer[0] - 1))
        t = [*ring.gens(), ring.zero()]
        if self.variables == "z":
            t = [b - a for a, b in pairwise(t)]
        return SymbolicPoint(ring, dict(zip(self._in_order, t)))


def border_hooks(t: list[Value], outer: Parts) -> CellWeight:
    """Return the hook ``x_i - y_j`` of a cell, given the values along the border."""
    x, y = [t[k] for k in row_positions(outer)], [t[k] for k in column_positions(outer)]
    return lambda i, j: x[i] - y[j]


class TableauSum(ChainSum):
    """The sum over standard tableaux of ``prod 1 / t(nu)``: the left side of MHLF and of MOOF."""

    text = "sum_T prod_k 1/t(T[<k])"
    latex = (
        r"\sum_{T \in \mathrm{SYT}(\lambda/\mu)} \prod_{k=1}^{|\lambda/\mu|} "
        r"\frac{1}{t(T^{-1}[<k])}"
    )
    notes: tuple[str, ...] = STANDARD_TABLEAUX, BEFORE_K, T_OF_NU, BORDER, ROWS
    divisor_letter = "t"
    reduces = False

    def __init__(self, shape: Skew, border: Border) -> None:
        super().__init__(shape)
        self.border = border
        if border.variables == "z":
            self.notes = (*self.notes, "$z_c = t_{c+n+1} - t_{c+n}$")

    def rule(self, point: Point) -> Rule:
        t, ends = self.border.t(point), set(row_positions(self.shape.outer))

        def p(nu: Parts) -> Value:
            starts = set(row_positions(nu))  # the variables of both partitions cancel
            return point.sum([t[a] - t[b] for a, b in zip(ends - starts, starts - ends)])

        return p, None

    def number_of_terms(self, point: Point) -> int:
        return int(count_standard(self.shape))

    def is_within_reach(self) -> bool:
        return modular_chains.is_within_reach(self.shape)

    def value(self, point: Point) -> Value:
        if not (is_word_prime_field(point.ring) and modular_chains.is_faster(self.shape)):
            return super().value(point)
        z = [int(b - a) for a, b in pairwise(self.border.t(point))]
        last, modulus = len(self.shape.outer) - 1, int(point.ring.characteristic())
        return point(modular_chains.chain_sum(self.shape, lambda i, j: z[j - i + last], modulus))


class _ExcitedSum(DiagramSum):
    """The sum over excited diagrams of ``prod 1 / (x_i - y_j)``: the right side of MHLF."""

    text = "sum_D prod_{(i,j) not in D} 1/(x_i - y_j)"
    latex = (
        r"\sum_{D \in \mathcal{E}(\lambda/\mu)} \prod_{(i,j) \in \lambda \setminus D} "
        r"\frac{1}{x_i - y_j}"
    )
    notes = (DIAGRAMS,)

    def __init__(self, shape: Skew, border: Border) -> None:
        super().__init__(shape)
        self.border = border

    def hooks(self, point: Point) -> CellWeight:
        return border_hooks(self.border.t(point), self.shape.outer)


def border_identity(name: str, shape: Skew, border: Border, rhs: Side) -> Identity:
    """Return the claim that the sum over standard tableaux equals ``rhs``."""
    lhs, proof_point = TableauSum(shape, border), border.translated if shape.outer else None
    return identity_between(f"{name} for {shape}", lhs, rhs, border.names, proof_point)


def mhlf_identity(shape: Skew, variables: str) -> Identity:
    """Return the multivariate hook-length formula, in the ``variables`` "t", "xy" or "z"."""
    border = Border(shape, variables)
    return border_identity("MHLF", shape, border, _ExcitedSum(shape, border))
