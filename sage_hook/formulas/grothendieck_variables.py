r"""
The variables `b_k = 1 + \beta a_k`, in which the Grothendieck identities are cheap.

In these units every denominator of the sum over tableaux is a binomial. The numerators are far
shorter than in the `a_k`, and can be packed; see ``arithmetic/packed.py``.
"""

from __future__ import annotations

from copy import copy

from sage.rings.rational_field import QQ

from sage_hook._support.types import Value
from sage_hook.arithmetic.points import Point, SymbolicPoint
from sage_hook.arithmetic.rings import generators, numbered, polynomial_ring
from sage_hook.arithmetic.shifted_variables import in_the_shifts
from sage_hook.identity.chains import ChainSum
from sage_hook.polynomials.rules.evaluator import Evaluator

_FEW_CELLS = 8  # up to which the change of variables gains nothing


def in_units(evaluator: Evaluator) -> Point:
    """Return the point ``beta = 1``, ``a_k = b_k - 1``, where the last ``b`` is 1.

    Each side is a power of ``beta`` times a function of the ratios of the ``b``, so a proof at this
    point holds everywhere.
    """
    indices = evaluator.spans["a"]
    ring = polynomial_ring(QQ, numbered("b", max(len(indices) - 1, 2)))
    b = [*ring.gens()[: len(indices) - 1], ring.one()]
    return SymbolicPoint(ring, {"beta": ring.one()} | {f"a{k}": b[k - 1] - 1 for k in indices})


class SumInUnits(ChainSum):
    """A sum over tableaux that can be taken in the ``b_k``, if no variable has a value."""

    reduces = False
    _changes_variables = False

    def in_any_order(self) -> SumInUnits:
        side = copy(self)
        side._changes_variables = self.shape.size > _FEW_CELLS
        return side

    def value(self, point: Point) -> Value:
        if not (self._changes_variables and _is_generic(point)):
            return super().value(point)
        (_, beta), *b = generators(point.ring).items()  # each b_k borrows the name of a_k
        units = SymbolicPoint(point.ring, {"beta": beta} | {a: (b_k - 1) / beta for a, b_k in b})
        parts = super().value(units).parts()
        return point.product(_from_units(point, factor) ** e for factor, e in parts)


def _is_generic(point: Point) -> bool:
    """Return whether ``beta`` and then the ``a_k`` stand for themselves, over the rationals."""
    if type(point) is not SymbolicPoint or point.ground is not QQ:
        return False
    return point.ring.variable_names()[0] == "beta" and point.images == generators(point.ring)


def _from_units(point: Point, f: Value) -> Value:
    """Return the value of a polynomial in ``beta`` and the ``b_k`` at ``b_k = 1 + beta a_k``."""
    lowest, rest = in_the_shifts(f)
    return point["beta"] ** lowest * point.wrap(rest)
