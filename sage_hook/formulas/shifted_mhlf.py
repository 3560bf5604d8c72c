r"""
The multivariate hook-length formula for shifted shapes, in type B. With `t_0 = 0`,

.. MATH::

    \sum_T \prod_k \frac{1}{\sum_i (t_{\lambda_i} - t_{T^{-1}[<k]_i})}
    = \sum_D \prod_{u \in \lambda \setminus D} \frac{1}{H(u)},

where the hooks `H(u)` are the `t_{\lambda_i}`, `t_{\lambda_i} + t_{\lambda_j}` and
`t_{\lambda_i} - t_k` that become the hook lengths at `t_k = k`.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from sage_hook._support.types import Index, Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import indexed_names, numbered
from sage_hook.excited.boards import ShiftedBoard
from sage_hook.excited.determinants import CellWeight
from sage_hook.excited.shifted import ShiftedExcitedDiagrams
from sage_hook.formulas.diagram_sum import DiagramSum
from sage_hook.formulas.notes import (
    BEFORE_K,
    DIAGRAMS,
)
from sage_hook.identity.chains import ChainSum, Rule
from sage_hook.identity.identity import Identity, identity_between
from sage_hook.identity.side import MOST_PRINTED_FACTORS
from sage_hook.tableaux.shifted import ShiftedStandardTableau
from sage_hook.young.chains import chain_rows
from sage_hook.young.shapes import Parts, Skew
from sage_hook.young.shifted import shifted_hooks
from sage_hook.young.strips import STEPS


def _t(point: Point, k: int) -> Value:
    """Return ``t_k``. At a point in content variables, it is ``z_0 + ... + z_{k-1}``."""
    if f"t{k}" in point.images:
        return point[f"t{k}"]
    return point.sum(point[f"z{c}"] for c in ticking(range(k)))


class _TableauSum(ChainSum):
    """The sum over shifted standard tableaux, which are chains of strict partitions."""

    text = "sum_T prod_k 1/t(T[<k])"
    latex = r"\sum_{T} \prod_{k} \frac{1}{t(T^{-1}[<k])}"
    notes = (
        r"$T$ runs over the standard tableaux of the shifted shape $\lambda/\mu$",
        BEFORE_K,
        r"$t(\nu) = \sum_i (t_{\lambda_i} - t_{\nu_i})$ with $t_0 = 0$",
    )
    divisor_letter, reduces = "t", False

    def rule(self, point: Point) -> Rule:
        t, outer = partial(_t, point), self.shape.outer
        return lambda nu: point.sum(t(a) - t(b) for a, b in zip(outer, nu) if a != b), None

    def tableau(self, chain: Sequence[Parts]) -> Index:
        return ShiftedStandardTableau(chain_rows(chain))


class _ExcitedSum(DiagramSum):
    """The sum over shifted excited diagrams of ``prod 1 / H(u)`` over the other cells."""

    text = "sum_D prod_{u not in D} 1/H(u)"
    latex = r"\sum_{D} \prod_{u \in \lambda \setminus D} \frac{1}{H(u)}"
    notes = (
        DIAGRAMS,
        r"the hook $H(u)$ is the $t_{\lambda_i}$, $t_{\lambda_i} + t_{\lambda_j}$ or "
        r"$t_{\lambda_i} - t_k$ that becomes the shifted hook length at $t_k = k$",
    )

    def __init__(self, shape: Skew) -> None:
        self.shape, self.prints_terms = shape, sum(shape.outer) <= MOST_PRINTED_FACTORS

    def diagrams(self) -> ShiftedExcitedDiagrams:
        return ShiftedExcitedDiagrams(self.shape)

    def hooks(self, point: Point) -> CellWeight:
        H = shifted_hooks(self.shape.outer, partial(_t, point))
        return lambda i, j: H[i, j]

    def poles(self, point: Point) -> list[Value]:
        hooks = shifted_hooks(self.shape.outer, partial(_t, point))
        return [point.one / hook for hook in ticking(hooks.values())]

    def value(self, point: Point) -> Value:
        inverses, maps = self.poles(point), ShiftedBoard(self.shape).embeddings()
        return maps.total(point, lambda f, u: None, lambda u, is_peak: inverses[u])


def shifted_mhlf_identity(shape: Skew, in_z: bool) -> Identity:
    """Return the multivariate hook-length formula of type B for a shifted shape."""
    lhs, rhs = _TableauSum(shape, STEPS["strict_box"]), _ExcitedSum(shape)
    names = indexed_names("z", range(shape.width)) if in_z else numbered("t", shape.width)
    return identity_between(f"MHLF for shifted {shape}", lhs, rhs, names)
