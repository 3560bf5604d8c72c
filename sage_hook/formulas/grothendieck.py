r"""
The hook formula for strictly increasing tableaux, by Morales, Pak and Panova; see Remark A.1.

.. MATH::

    \beta^{|\lambda/\mu|} \sum_T \prod_k \frac{1}{Y(T[<k])}
    = \sum_D \beta^{|D|-|\mu|} \prod_{(i,j) \in \lambda \setminus D} \frac{1}{x_i \oplus y_j}

Here `D` runs over the generalized excited diagrams, and `u \oplus v = u + v + \beta u v`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from sage.rings.rational_field import QQ

from sage_hook._support.types import Index, Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.points import Point
from sage_hook.excited.determinants import generalized_sum
from sage_hook.excited.peaks import GeneralizedExcitedDiagrams
from sage_hook.formulas.grothendieck_like import SumOverY
from sage_hook.formulas.grothendieck_variables import in_units
from sage_hook.formulas.notes import (
    GENERALIZED_DIAGRAMS,
    ROWS,
    Y_OF_NU,
)
from sage_hook.identity.identity import Identity
from sage_hook.identity.side import MOST_PRINTED_FACTORS, Side, Term
from sage_hook.polynomials.families.factorial_grothendieck import FactorialGrothendieckPolynomials
from sage_hook.polynomials.families.grothendieck_like import oplus
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.rules.evaluator import Evaluator
from sage_hook.tableaux.increasing import StrictlyIncreasingTableaux
from sage_hook.young.border import column_positions
from sage_hook.young.chains import chain_rows
from sage_hook.young.shapes import Cell, Parts, Skew, cells


class _IncreasingSum(SumOverY):
    """The sum over chains of rook strips, each labelled by its strictly increasing tableau."""

    notes = (
        r"$T$ runs over the strictly increasing tableaux of shape $\lambda/\mu$ whose entries are "
        r"$1, \dots, m$ for some $m$",
        r"$T[<k]$ is $\mu$ with the cells whose entries are below $k$",
        Y_OF_NU,
        ROWS,
    )

    def tableau(self, chain: Sequence[Parts]) -> Index:
        return StrictlyIncreasingTableaux(self.shape)(chain_rows(chain))


class _GeneralizedSum(Side):
    """The sum over generalized diagrams of ``1 / (x_i + y_j + beta x_i y_j)`` outside them."""

    text = "sum_D beta^(|D|-|mu|) prod_{(i,j) not in D} 1/(x_i + y_j + beta x_i y_j)"
    latex = r"\sum_D \beta^{|D|-|\mu|} \prod_{(i,j) \notin D} \frac{1}{x_i \oplus y_j}"
    notes = (
        GENERALIZED_DIAGRAMS,
        r"$x \oplus y = x + y + \beta x y$",
        r"$x_i \oplus a_{\lambda_i+n-i+1} = 0$ and $y_j = a_{j+n-\lambda'_j}$",
    )
    knows_poles = True

    def __init__(self, evaluator: Evaluator, shape: Skew) -> None:
        self.evaluator, self.shape = evaluator, shape
        self.prints_terms = sum(shape.outer) <= MOST_PRINTED_FACTORS

    def _border(self, v: Values) -> tuple[list[Value], list[Value]]:
        """Return the ``x_i`` and the ``y_j``."""
        outer = self.shape.outer
        return self.evaluator.family.node(v, outer), [v.a(k + 1) for k in column_positions(outer)]

    def _hooks(self, v: Values) -> dict[Cell, Value]:
        x, y = self._border(v)
        return {(i, j): oplus(v, x[i], y[j]) for i, j in ticking(cells(self.shape.outer))}

    def value(self, point: Point) -> Value:
        v = self.evaluator.values(point)
        total = generalized_sum(point, self.shape, *self._border(v), v.beta)
        return total / point.product(self._hooks(v).values())

    def terms(self, point: Point) -> Iterator[Term]:
        v = self.evaluator.values(point)
        hooks, least = self._hooks(v), sum(self.shape.inner)
        for D in GeneralizedExcitedDiagrams(self.shape):
            yield D, v.beta ** (len(D) - least) / point.product(hooks[u] for u in D.complement())

    def poles(self, point: Point) -> list[Value]:
        hooks = self._hooks(self.evaluator.values(point)).values()
        return [*hooks, *(point.one / hook for hook in hooks)]


def grothendieck_identity(shape: Skew) -> Identity:
    """Return the hook formula for the strictly increasing tableaux of a shape."""
    family = FactorialGrothendieckPolynomials(QQ, max(len(shape.outer), 1))
    evaluator = family._evaluator_(shape.width + 1)
    lhs, rhs = _IncreasingSum(evaluator, shape), _GeneralizedSum(evaluator, shape)
    return evaluator.identity(
        f"Grothendieck identity for {shape}", lhs, rhs, (), partial(in_units, evaluator)
    )
