r"""
Naruse's hook-length formula: (NHLF) in Section 1 of the paper.

.. MATH::

    f^{\lambda/\mu} = |\lambda/\mu|! \sum_{D \in \mathcal{E}(\lambda/\mu)}
    \prod_{u \in \lambda \setminus D} \frac{1}{h(u)}
"""

from __future__ import annotations

from sage_hook._support.types import Value
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.products import factorial
from sage_hook.enumeration.counting import count_standard
from sage_hook.excited.determinants import CellWeight
from sage_hook.formulas.diagram_sum import DiagramSum
from sage_hook.formulas.notes import (
    DIAGRAMS,
    HOOKS,
)
from sage_hook.identity.chains import ChainSum
from sage_hook.identity.identity import Identity, identity_between
from sage_hook.young.shapes import Skew, hook_lengths


class TableauCount(ChainSum):
    """The sum of 1 over the standard tableaux. Its value knows nothing of diagrams."""

    text, latex = "#SYT", r"f^{\lambda/\mu}"
    notes = (r"$f^{\lambda/\mu}$ is the number of standard tableaux of shape $\lambda/\mu$",)
    prints_value = True

    def value(self, point: Point) -> Value:
        return count_standard(self.shape)


class NaruseSum(DiagramSum):
    """``N!`` times the sum over excited diagrams of ``prod 1 / h(u)`` over the other cells."""

    text = "N! sum_D prod_{u not in D} 1/h(u)"
    latex = r"|\lambda/\mu|! \sum_D \prod_{u \in \lambda \setminus D} \frac{1}{h(u)}"
    notes = DIAGRAMS, HOOKS

    def hooks(self, point: Point) -> CellWeight:
        lengths = hook_lengths(self.shape.outer)
        return lambda i, j: point(lengths[i][j])

    def factor(self, point: Point) -> Value:
        return point(factorial(self.shape.size))


def naruse_identity(shape: Skew) -> Identity:
    """Return Naruse's formula for the number of standard tableaux of a shape."""
    return identity_between(f"Naruse's formula for {shape}", TableauCount(shape), NaruseSum(shape))
