r"""
The semistandard variant of the hook-length formula: Theorem A.4 of the paper, corrected.

.. MATH::

    \beta^{|\lambda/\mu|} \sum_T \prod_k \frac{1}{Y(T[<k])}
    = \frac{c(\mu)}{c(\lambda)} \sum_{D \in \mathcal{E}(\lambda/\mu)}
    \prod_{(i,j) \in \lambda \setminus D} \frac{1}{x_i - y_j}

The border carries `-a_k/(1+\beta a_k)` in place of `t_k`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from sage.rings.rational_field import QQ

from sage_hook._support.arguments import read_choice
from sage_hook._support.types import Index, Value
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import generators, numbered, polynomial_ring
from sage_hook.drawing.typeset import skew_tableau
from sage_hook.excited.determinants import CellWeight
from sage_hook.formulas.diagram_sum import DiagramSum
from sage_hook.formulas.grothendieck_variables import SumInUnits, in_units
from sage_hook.formulas.mhlf import border_hooks
from sage_hook.formulas.notes import (
    BORDER,
    DIAGRAMS,
    ROWS,
    Y_OF_NU,
)
from sage_hook.identity.identity import Identity, identity_between
from sage_hook.paths.walks import Walks
from sage_hook.polynomials.families.grothendieck_like import (
    GrothendieckLikePolynomials,
    negative,
    normalization,
)
from sage_hook.polynomials.rules.evaluator import Evaluator
from sage_hook.polynomials.rules.identities import FamilySum
from sage_hook.young.border import border_names
from sage_hook.young.chains import chain_rows
from sage_hook.young.shapes import Parts, Skew, conjugate, pad


class SumOverY(SumInUnits, FamilySum):
    """The left side of both Grothendieck identities. Its denominators are ``Y = beta p``."""

    latex = r"\beta^{|\lambda/\mu|} \sum_T \prod_k \frac{1}{Y(T[<k])}"
    divisor_letter = "Y"

    def divisor_scale(self, point: Point) -> Value:
        return self.evaluator.values(point).beta


class _SemistandardSum(SumOverY):
    """A chain of vertical strips is a semistandard tableau of the transposed shape."""

    notes = (
        r"$T$ runs over the semistandard tableaux of shape $\lambda'/\mu'$ whose entries are "
        r"$1, \dots, m$ for some $m$",
        r"$T[<k]$ is $\mu$ with the transposed cells whose entries are below $k$",
        Y_OF_NU,
        ROWS,
    )

    def tableau(self, chain: Sequence[Parts]) -> Index:
        return skew_tableau(chain_rows([pad(conjugate(nu), self.shape.width) for nu in chain]))

    def summed_walks(self, point: Point) -> Walks:
        """Add each strip cell by cell from the top, so that strips share their partial sums.

        A state is a partition and the next row that may grow. The row ``n`` ends a strip.
        """
        outer, n, chains = self.shape.outer, len(self.shape.outer), self.walks(point)
        beta, p = self.evaluator.values(point).beta, chains.divisor

        def open_rows(nu: Parts, first: int) -> Iterator[int]:
            return (i for i in range(first, n) if nu[i] < outer[i] and (not i or nu[i] < nu[i - 1]))

        def at(nu: Parts, first: int) -> tuple[Parts, int]:
            return nu, next(open_rows(nu, first), n)

        def grown(nu: Parts, i: int) -> tuple[Parts, int]:
            return at((*nu[:i], nu[i] + 1, *nu[i + 1 :]), i + 1)

        def arcs(state: tuple[Parts, int]) -> list[tuple[Index, Value]]:
            nu, i = state
            if i == n:
                return [(grown(nu, k), None) for k in open_rows(nu, 0)][::-1]
            return [(at(nu, i + 1), None), (grown(nu, i), beta)]

        return Walks(
            point,
            (self.shape.inner, n),
            arcs,
            rank=lambda state: sum(state[0]) * (n + 1) + state[1],
            is_end=(outer, n).__eq__,
            divisor=lambda state: p(state[0]) if p and state[1] == n else point.one,
        )


class _ExcitedSum(DiagramSum):
    """The sum over excited diagrams, with ``-a_k / (1 + beta a_k)`` along the border."""

    text = "c(mu)/c(lam) sum_D prod_{(i,j) not in D} 1/(x_i - y_j)"
    latex = r"\frac{c(\mu)}{c(\lambda)} \sum_D \prod_{(i,j) \notin D} \frac{1}{x_i - y_j}"
    notes = (
        DIAGRAMS,
        rf"{BORDER} with $t_k = -a_k/(1 + \beta a_k)$",
        r"$c(\mu) = \prod_i \prod_{k \leq \mu_i+n-i} (1 + \beta a_k)$",
    )

    def __init__(self, evaluator: Evaluator, shape: Skew) -> None:
        super().__init__(shape)
        self.evaluator = evaluator

    def hooks(self, point: Point) -> CellWeight:
        v = self.evaluator.values(point)
        return border_hooks([negative(v, k) for k in self.evaluator.spans["a"]], self.shape.outer)

    def factor(self, point: Point) -> Value:
        v = self.evaluator.values(point)
        return normalization(v, self.shape.inner) / normalization(v, self.shape.outer)


def grothendieck_like_identity(shape: Skew, variables: str = "a") -> Identity:
    """Return the semistandard variant of MHLF, in the ``variables`` "a" or "xy"."""
    family = GrothendieckLikePolynomials(QQ, max(len(shape.outer), 1))
    evaluator = family._evaluator_(shape.width + 1)
    lhs, rhs = _SemistandardSum(evaluator, shape), _ExcitedSum(evaluator, shape)
    name, proof_point = f"Grothendieck-like identity for {shape}", partial(in_units, evaluator)
    if read_choice(variables, ("a", "xy"), "variables") == "a":
        return evaluator.identity(name, lhs, rhs, (), proof_point)
    names = ("beta", *numbered("x", evaluator.n), *numbered("y", shape.width))
    symbol, z = generators(polynomial_ring(QQ, names)), border_names(shape.outer) or ["x1"]
    a = {f"a{k}": -symbol[u] / (1 + symbol["beta"] * symbol[u]) for k, u in enumerate(z, 1)}
    in_xy = evaluator.variables(resolve_poles=False).subs(a, symbols=names, resolve_poles=False)
    lhs.is_abbreviated = True  # in these variables, the paper writes the letters Y
    return identity_between(name, lhs, rhs, in_xy, proof_point)
