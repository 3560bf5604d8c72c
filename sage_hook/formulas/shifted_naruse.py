r"""
Naruse's formula for shifted shapes, in type B. It is (NHLF) with the shifted hook lengths.

.. MATH::

    g^{\lambda/\mu} = |\lambda/\mu|! \sum_D \prod_{u \in \lambda \setminus D} \frac{1}{h(u)}
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sage.rings.integer_ring import ZZ

from sage_hook._support.types import Index, Value
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.products import product
from sage_hook.enumeration.shifted_counting import count_shifted
from sage_hook.excited.pfaffians import shifted_diagram_sum
from sage_hook.excited.shifted import ShiftedExcitedDiagrams
from sage_hook.formulas.naruse import NaruseSum, TableauCount
from sage_hook.identity.identity import Identity, identity_between
from sage_hook.identity.side import Term
from sage_hook.tableaux.shifted import ShiftedStandardTableau
from sage_hook.young.chains import chain_rows
from sage_hook.young.shapes import Parts, Skew
from sage_hook.young.shifted import shifted_hooks
from sage_hook.young.strips import STEPS


class _ShiftedCount(TableauCount):
    """The number of shifted standard tableaux, by a Pfaffian that knows nothing of diagrams."""

    def value(self, point: Point) -> Value:
        return count_shifted(self.shape)

    def tableau(self, chain: Sequence[Parts]) -> Index:
        return ShiftedStandardTableau(chain_rows(chain))


class ShiftedNaruseSum(NaruseSum):
    """``N!`` times the sum over shifted excited diagrams of ``prod 1 / h(u)`` outside them."""

    notes = (
        r"$D$ runs over the excited diagrams of the shifted shape $\lambda/\mu$",
        r"$h(u)$ is the shifted hook length of $u$ in $\lambda$",
    )

    def diagrams(self) -> ShiftedExcitedDiagrams:
        return ShiftedExcitedDiagrams(self.shape)

    def value(self, point: Point) -> Value:
        hooks = shifted_hooks(self.shape.outer)
        inside = shifted_diagram_sum(self.shape, lambda i, j: hooks[i, j])
        return self.factor(point) * inside / product(list(map(ZZ, hooks.values())), ZZ.one())

    def terms(self, point: Point) -> Iterator[Term]:
        return ((D, D.naruse_term()) for D in self.diagrams())


def shifted_naruse_identity(shape: Skew) -> Identity:
    """Return Naruse's formula for the number of standard tableaux of a shifted shape."""
    lhs, rhs = _ShiftedCount(shape, STEPS["strict_box"]), ShiftedNaruseSum(shape)
    return identity_between(f"Naruse's formula for shifted {shape}", lhs, rhs)
