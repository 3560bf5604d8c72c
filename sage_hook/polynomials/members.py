"""The indices and the elements of a family."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import Any

from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.partition import Partitions, _Partitions
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_hook._storage import Stored, stored
from sage_hook.arithmetic.rings import (
    read_value,
    used_names,
)
from sage_hook.polynomials.parameters import Values
from sage_hook.young.reading import read_partition
from sage_hook.young.shapes import describe, partition


class Indices(UniqueRepresentation, Parent):
    """The partitions with at most ``n`` parts, which Sage 9.5 has for each size only."""

    def __init__(self, n: int) -> None:
        self._n = n
        Parent.__init__(self, facade=_Partitions, category=InfiniteEnumeratedSets())

    def _repr_(self) -> str:
        return f"Partitions with at most {self._n} parts"

    def __contains__(self, x: Any) -> bool:
        return x in _Partitions and len(_Partitions(x)) <= self._n

    def _element_constructor_(self, x: Any) -> Any:
        parts = read_partition(x)
        if len(parts) > self._n:
            raise ValueError(f"{describe(parts)} has more than {self._n} parts")
        return partition(parts)

    def __iter__(self) -> Iterator[Any]:
        return (self(lam) for size in count() for lam in Partitions(size, max_length=self._n))


class FamilyElement(Stored, CombinatorialFreeModule.Element):
    """A linear combination of the members of a family."""

    def _stored(self) -> tuple:
        terms = {read_partition(lam): read_value(c, "a coefficient") for lam, c in self}
        return stored(self.parent(), "__call__", terms)

    def coefficient(self, lam: Any) -> Any:
        r"""
        Return the coefficient of the basis element ``lam``.

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurPolynomials
            sage: s = ShiftedSchurPolynomials(QQ, 3)
            sage: (s[2] * s[1]).coefficient([2])
            2
        """
        return self[partition(read_partition(lam))]

    def evaluate(self, x: Any, algorithm: str = "branching") -> Any:
        r"""
        Return the value at the list ``x`` of elements of any commutative ring, without expanding.

        Only factorial Schur polynomials have a choice of ``algorithm``.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: FactorialSchurPolynomials(QQ, 3, a=[0, 1, 2, 3])[2, 1].evaluate([1, 5, 7])
            245
            sage: FactorialSchurPolynomials(QQ, 2)[1].evaluate([GF(5)(1), 3])
            -a1 - a2 - 1
        """
        return self.parent()._evaluate(self, x, algorithm)

    def value_at(self, lam: Any) -> Any:
        r"""
        Return the value at the node of the partition ``lam``.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: s = FactorialSchurPolynomials(QQ, 2)
            sage: s[2].value_at([2, 1]).factor(), s[2].value_at([1, 1])
            ((a3 - a4) * (a1 - a4), 0)
        """
        family = self.parent()
        at = family._index(lam)

        def formula(v: Values) -> list:
            return [v.sum(v.point(c) * family._at_node(v, family._index(mu), at) for mu, c in self)]

        return family._compute(formula, max(at[0] + 1, self._width()), self._rings())[0]

    def _width(self) -> int:
        return max((int(lam[0]) for lam in self.support() if lam), default=0)

    def _rings(self) -> list:
        """Return the rings of the coefficients that are not numbers."""
        values = (read_value(c, "a coefficient") for c in self.coefficients())
        return [value.parent() for value in values if used_names(value)]
