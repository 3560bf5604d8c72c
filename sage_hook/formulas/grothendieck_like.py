"""The semistandard variant of the hook-length formula: the paper's Appendix A, corrected."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.rational_field import QQ

from sage_hook.arithmetic.points import Point
from sage_hook.excited.determinants import CellWeight
from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.excited.sums import diagram_sum
from sage_hook.formulas.mhlf import border_hooks
from sage_hook.identity.identity import Identity
from sage_hook.identity.pieri import chain_rows, skew_tableau
from sage_hook.polynomials.families.grothendieck_like import (
    GrothendieckLikePolynomials,
    negative,
    normalization,
)
from sage_hook.polynomials.hook_sides import FamilyRule
from sage_hook.young.shapes import Parts, Skew, conjugate, pad


class _SemistandardRule(FamilyRule):
    """A chain of vertical strips is a semistandard tableau of the transposed shape."""

    def _index(self, chain: Sequence[Parts]) -> Any:
        width = max(chain[-1], default=0)
        return skew_tableau(chain_rows([pad(conjugate(nu), width) for nu in chain]))


def grothendieck_like_identity(shape: Skew) -> Identity:
    """Return the identity."""
    family = GrothendieckLikePolynomials(QQ, max(len(shape.outer), 1))
    width = shape.width + 1

    def hooks(point: Point) -> CellWeight:
        v = family._values(point, width)
        return border_hooks([negative(v, k) for k in v.indices["a"]], shape.outer)

    def factor(point: Point) -> Any:
        v = family._values(point, width)
        return normalization(v, shape.inner) / normalization(v, shape.outer)

    rhs = diagram_sum(
        ExcitedDiagrams(shape),
        hooks,
        factor,
        text="c(mu)/c(lam) sum_D prod_{(i,j) not in D} 1/(x_i - y_j)",
        latex=r"\frac{c(\mu)}{c(\lambda)} \sum_D \prod_{(i,j) \notin D} \frac{1}{x_i - y_j}",
    )
    sides = _SemistandardRule(family)._side(shape), rhs
    return family._identity(f"Grothendieck-like identity for {shape}", sides, width)
