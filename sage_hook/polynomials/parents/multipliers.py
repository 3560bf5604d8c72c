r"""
The Pieri rule of any multiplier.

A member `F_\nu` vanishes at the node of `\mu` unless `\nu \subseteq \mu`.
So for any `f` in the algebra,

.. MATH::

    (f(x) - f(x(\mu))) F_\mu(x) = \sum_{\nu \supsetneq \mu} C_{\nu/\mu} F_\nu(x).
"""

from __future__ import annotations

from sage.combinat.partition import Partition
from sage.misc.cachefunc import cached_method

from sage_hook._storage import stored
from sage_hook._support.types import Value
from sage_hook.arithmetic.poles import PoleError
from sage_hook.identity.pieri import PieriRule
from sage_hook.identity.user_sums import UserSum
from sage_hook.polynomials.parents.elements import Combination
from sage_hook.young.shapes import Parts, Skew


class MultiplierRule(PieriRule):
    """The rule for multiplying by ``f``, at the nodes."""

    def __init__(self, f: Combination) -> None:
        if not f._width_():
            raise ValueError(f"the multiplier {f} is constant, so it has no Pieri rule")
        self._f = f
        super().__init__(self._factor, lambda nu, mu: self._product(mu)[nu], self._larger)

    def _stored_(self) -> tuple:
        return stored(self._f.parent(), "pieri_rule", self._f)

    def __hash__(self) -> int:
        return hash(self._f.parent())

    def _repr_(self) -> str:
        return f"Pieri rule for multiplying by {self._f}"

    def _is_index_(self, lam: Parts) -> bool:
        return lam in self._f.parent()._family_.indices

    @cached_method
    def _product(self, mu: Partition) -> Combination:
        return self._f * self._f.parent()[mu]

    @cached_method
    def _value(self, lam: Partition) -> Value:
        return self._f.parent()._coefficient_(self._f.value_at(lam))

    def _factor(self, mu: Partition, lam: Partition) -> Value:
        return self._value(lam) - self._value(mu)

    def _larger(self, mu: Partition) -> list[Partition]:
        algebra, steps = self._f.parent(), []
        for nu, c in self._product(mu):
            if nu.contains(mu):
                steps += [nu] * (nu != mu)
            elif algebra._is_singular_(nu.size()):  # otherwise c is 0, or a ball around it
                raise PoleError(
                    f"some members have a pole at {algebra._parameters_}, so the product of "
                    f"{self._f} and {algebra[mu]} has the term {algebra.term(nu, c)}, which is no "
                    "step of a Pieri rule"
                )
        return steps

    def _user_sum_(self, shape: Skew) -> UserSum:
        self._f.parent()._evaluator_(0, len(shape.outer)).family.require_shape(shape)
        return super()._user_sum_(shape)
