r"""
The hook formula for the increasing tableaux of a shifted shape. With `T_k = 1 + \beta t_k`,

.. MATH::

    \sum_{\text{tableaux}} \prod_k \frac{1}{T(\lambda)/T(\nu^k) - 1}
    = \sum_D \prod_{u \in \lambda \setminus D} \frac{1}{H(u) - 1}.

Here `T(\nu) = \prod_i T_{\nu_i}`, the diagrams `D` are generalized, and the hooks `H(u)` are the
`T_a`, `T_a T_b` and `T_a/T_k`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from sage.rings.rational_field import QQ

from sage_hook._support.types import Index, Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.points import Point, SymbolicPoint
from sage_hook.arithmetic.rings import numbered, polynomial_ring
from sage_hook.excited.shifted import ShiftedGeneralizedExcitedDiagrams
from sage_hook.formulas.grothendieck_variables import SumInUnits
from sage_hook.formulas.notes import (
    GENERALIZED_DIAGRAMS,
)
from sage_hook.identity.chains import Rule
from sage_hook.identity.identity import Identity, identity_between
from sage_hook.identity.side import MOST_PRINTED_FACTORS, Side, Term
from sage_hook.tableaux.increasing import ShiftedIncreasingTableaux
from sage_hook.young.shapes import Cell, Parts, Skew
from sage_hook.young.shifted import in_type_d, shifted_hooks
from sage_hook.young.strips import STRICT_ROOK_STRIPS


def _T(point: Point, k: int) -> Value:
    return point.one + point["beta"] * point[f"t{k}"] if k else point.one


class _IncreasingSum(SumInUnits):
    """The sum over the chains of shifted rook strips."""

    text = "sum_T prod_k 1/(T(lam)/T(nu^k) - 1)"
    latex = r"\sum_{\nu^0, \dots, \nu^m} \prod_{k < m} \frac{1}{T(\lambda)/T(\nu^k) - 1}"
    notes = (
        r"$\nu^0, \dots, \nu^m$ are the shapes through which a strictly increasing tableau grows "
        r"from $\mu$ to $\lambda$",
        r"$T(\nu) = \prod_i T_{\nu_i}$ with $T_k = 1 + \beta t_k$ and $T_0 = 1$",
    )
    divisor_letter = "Y"

    def rule(self, point: Point) -> Rule:
        T, outer = partial(_T, point), set(self.shape.outer)

        def p(nu: Parts) -> Value:
            top, bottom = (point.product(map(T, ks)) for ks in (outer - {*nu}, {*nu} - outer))
            return point.divide(top - bottom, bottom)

        return p, None

    def tableau(self, chain: Sequence[Parts]) -> Index:
        return ShiftedIncreasingTableaux(self.shape)._from_chain_(chain)


class _GeneralizedSum(Side):
    """The sum over generalized diagrams. A peak is optional, so it weighs ``H/(H - 1)``."""

    text = "sum_D prod_{u not in D} 1/(H(u) - 1)"
    latex = r"\sum_{D} \prod_{u \in \lambda \setminus D} \frac{1}{H(u) - 1}"
    notes = (
        GENERALIZED_DIAGRAMS,
        r"the hook $H(u)$ is the $T_a$, $T_a T_b$ or $T_a/T_b$ that is $q^{h(u)}$ at $T_k = q^k$",
        r"$h(u)$ is the shifted hook length",
    )
    knows_poles = True

    def __init__(self, shape: Skew, type: str) -> None:
        self.shape, self.type = shape, type
        self.diagrams = ShiftedGeneralizedExcitedDiagrams(shape, type=type)
        self.prints_terms = sum(shape.outer) <= MOST_PRINTED_FACTORS

    def _factors(self, point: Point) -> dict[Cell, Value]:
        """Return ``1 / (H(u) - 1)`` for each cell."""
        H = shifted_hooks(self.shape.outer, partial(_T, point), multiplicative=True)
        H = in_type_d(H, len(self.shape.outer)) if self.type == "D" else H
        return {u: point.one / (hook - point.one) for u, hook in ticking(H.items())}

    def poles(self, point: Point) -> list[Value]:
        units = (point.one / _T(point, k) for k in ticking(range(self.shape.width + 1)))
        return [*self._factors(point).values(), *units]

    def value(self, point: Point) -> Value:
        factors, maps = self.poles(point), self.diagrams._board_.embeddings()

        def passed(u: int, is_peak: bool) -> Value:
            return point.one + factors[u] if is_peak else factors[u]

        return maps.total(point, lambda f, u: None, passed)

    def terms(self, point: Point) -> Iterator[Term]:
        factors = self._factors(point)
        return ((D, point.product(factors[u] for u in D.complement())) for D in self.diagrams)


def shifted_grothendieck_identity(shape: Skew, type: str) -> Identity:
    """Return the hook formula for increasing tableaux, with the diagrams of ``type`` B or D."""
    names = numbered("t", shape.width)

    def in_units() -> Point:
        """Both sides are functions of the ``T_k`` alone, and in those all factors are binomials."""
        ring = polynomial_ring(QQ, numbered("T", max(shape.width, 2)))
        images = {name: T - 1 for name, T in zip(names, ring.gens())}
        return SymbolicPoint(ring, images | {"beta": ring.one()})

    lhs, rhs = _IncreasingSum(shape, STRICT_ROOK_STRIPS), _GeneralizedSum(shape, type)
    name = f"Grothendieck identity for shifted {shape}"
    return identity_between(name, lhs, rhs, ("beta", *names), in_units)
