"""Strictly increasing tableaux of a skew shape."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sage.combinat.skew_tableau import SkewTableau, SkewTableaux
from sage.misc.cachefunc import cached_method
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_integer, read_list
from sage_hook.arithmetic.points import Point
from sage_hook.identity.pieri import CountingRule, chain_rows
from sage_hook.tableaux.finite_sets import FiniteSet, OnShape
from sage_hook.young.reading import read_shape
from sage_hook.young.shapes import Parts, Skew


class StrictlyIncreasingTableau(Stored, SkewTableau):
    """A Sage skew tableau that is an element of :class:`StrictlyIncreasingTableaux`."""

    def _stored(self) -> tuple:
        return stored(self.parent(), "__call__", [list(row) for row in self])

    def __hash__(self) -> int:
        return hash(tuple(self))


class StrictlyIncreasingTableaux(OnShape, FiniteSet):
    r"""
    The tableaux of a skew shape that increase strictly along rows and down columns, and whose
    entries are `1, \dots, m` for some `m`. They are the chains of rook strips.

    EXAMPLES::

        sage: from sage_hook import StrictlyIncreasingTableaux
        sage: StrictlyIncreasingTableaux("22").list()
        [[[1, 3], [2, 4]], [[1, 2], [3, 4]], [[1, 2], [2, 3]]]
    """

    Element = StrictlyIncreasingTableau
    options = SkewTableaux.options

    @staticmethod
    def __classcall_private__(
        cls: Any, shape: Any, inner: Any = None
    ) -> StrictlyIncreasingTableaux:
        return cls.__classcall__(cls, read_shape(shape, inner))

    def __init__(self, shape: Skew) -> None:
        self._shape = shape
        super().__init__(*shape)

    def _repr_(self) -> str:
        return f"Strictly increasing tableaux of shape {self._shape}"

    def _from_chain(self, chain: Sequence[Parts]) -> StrictlyIncreasingTableau:
        return self.element_class(self, chain_rows(chain))

    def _element_constructor_(self, tableau: Any) -> StrictlyIncreasingTableau:
        rows = [read_list(row, "a row") for row in read_list(tableau, "the tableau")]
        given = (
            (i, j, e) for i, row in enumerate(rows) for j, e in enumerate(row) if e is not None
        )
        entries = {(i, j): read_integer(e, "an entry of the tableau", 1) for i, j, e in given}
        if tuple(map(len, rows)) != self._shape.outer or set(entries) != set(self._shape.cells()):
            raise ValueError(f"the tableau {rows} does not have the shape {self._shape}")
        for (i, j), entry in entries.items():
            if entry <= max(entries.get((i - 1, j), 0), entries.get((i, j - 1), 0)):
                raise ValueError(f"the tableau {rows} does not increase strictly at {(i, j)}")
        if len(set(entries.values())) != max(entries.values(), default=0):
            raise ValueError(f"the entries of the tableau {rows} have a gap")
        return self.element_class(self, [[e and ZZ(e) for e in row] for row in rows])

    def __iter__(self) -> Iterator[StrictlyIncreasingTableau]:
        chains = CountingRule("rook_strip")._chains(Point(QQ), self._shape)
        return (self._from_chain(chain) for chain, _ in chains)

    @cached_method
    def cardinality(self) -> Any:
        r"""
        Return the number of tableaux, by recursion on the partitions in between.

        EXAMPLES::

            sage: from sage_hook import StrictlyIncreasingTableaux
            sage: [StrictlyIncreasingTableaux([n, n]).cardinality() for n in range(1, 6)]
            [1, 3, 11, 45, 197]
        """
        return CountingRule("rook_strip").count(self._shape)
