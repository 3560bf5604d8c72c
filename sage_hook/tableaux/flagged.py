r"""
Flagged semistandard tableaux.

EXAMPLES::

    sage: from sage_hook import FlaggedTableaux
    sage: FlaggedTableaux([2, 1], [1, 3]).list()
    [[[1, 1], [2]], [[1, 1], [3]]]
"""

from __future__ import annotations

from collections.abc import Sequence

from sage.combinat.partition import Partition
from sage.combinat.tableau import SemistandardTableau, Tableaux
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_integer, read_list
from sage_hook._support.limits import metered
from sage_hook._support.types import Given, PartitionLike, ShapeLike
from sage_hook.arithmetic.points import Point
from sage_hook.drawing.typeset import tableau_latex, typeset
from sage_hook.enumeration.filling_sets import FillingSet
from sage_hook.enumeration.fillings import Fillings
from sage_hook.enumeration.lattices import Entries
from sage_hook.enumeration.row_paths import below_its_row, count_from, row_paths, tableau_sum
from sage_hook.paths.random_paths import RandomPaths
from sage_hook.young.reading import read_partition, read_rows
from sage_hook.young.shapes import Parts, Skew, cells, describe, partition


def read_flag(flag: Given, rows: int) -> Parts:
    """Return the bounds for the first ``rows`` rows."""
    bounds = [
        read_integer(f, f"row {i} of the flag") for i, f in enumerate(read_list(flag, "the flag"))
    ]
    if len(bounds) < rows:
        raise ValueError(f"the flag {bounds} needs one bound for each of the {rows} rows")
    return tuple(bounds[:rows])


class FlaggedTableau(Stored, SemistandardTableau):
    r"""
    A Sage semistandard tableau that is an element of :class:`FlaggedTableaux`.

    EXAMPLES::

        sage: from sage_hook import FlaggedTableaux
        sage: FlaggedTableaux([2, 1], [2, 3])([[1, 2], [3]]).weight()
        [1, 1, 1]
    """

    _latex_ = tableau_latex

    def _stored_(self) -> tuple:
        return stored(self.parent(), "__call__", [[int(e) for e in row] for row in self])


@metered
class FlaggedTableaux(FillingSet):
    r"""
    The semistandard tableaux of a straight shape with entries at most ``flag[i]`` in row ``i``.

    EXAMPLES::

        sage: from sage_hook import FlaggedTableaux
        sage: F = FlaggedTableaux([3, 3, 2], [3, 4, 5]); F
        Flagged tableaux of shape [3, 3, 2] with flag [3, 4, 5]
        sage: [[1, 1, 2], [2, 3, 4], [4, 5]] in F
        True
    """

    Element = FlaggedTableau
    options = Tableaux.options

    @staticmethod
    def __classcall_private__(cls: type[Parent], shape: ShapeLike, flag: Given) -> FlaggedTableaux:
        parts = read_partition(shape, "the shape")
        return cls.__classcall__(cls, parts, read_flag(flag, len(parts)))

    def __init__(self, shape: PartitionLike, flag: Sequence[int]) -> None:
        self._shape_, self._flag = read_partition(shape), tuple(flag)
        super().__init__(shape, flag)

    def _repr_(self) -> str:
        flag = list(self._flag) if len(self._flag) <= 12 else describe(self._flag)
        return f"Flagged tableaux of shape {describe(self._shape_)} with flag {flag}"

    @cached_method
    def _fillings_(self) -> Fillings:
        return Fillings(cells(self._shape_), lambda i, j: self._flag[i])

    def _from_entries_(self, entries: Entries) -> FlaggedTableau:
        return self.element_class(
            self, self._fillings_().rows([ZZ(e) for e in entries]), check=False
        )

    def _entries_(self, tableau: FlaggedTableau) -> Entries:
        return tuple(int(entry) for row in tableau for entry in row)

    def _count_from_(self, start: Entries) -> Integer:
        return count_from(self._shape_, self._flag, start)

    def _element_constructor_(self, tableau: Given) -> FlaggedTableau:
        rows = read_rows(tableau, "the tableau")
        if tuple(map(len, rows)) != self._shape_:
            raise ValueError(f"the tableau {rows} does not have the shape {describe(self._shape_)}")
        entries = tuple(entry for row in rows for entry in row)
        cell = self._fillings_().fault(entries)
        if cell is not None:
            raise ValueError(
                f"the tableau {rows} is not semistandard with flag {list(self._flag)}: "
                f"see the cell {cell}"
            )
        return self._from_entries_(entries)

    def shape(self) -> Partition:
        r"""
        Return the shape.

        EXAMPLES::

            sage: from sage_hook import FlaggedTableaux
            sage: FlaggedTableaux([2, 1], [2, 3]).shape()
            [2, 1]
        """
        return typeset(partition(self._shape_))

    def flag(self) -> tuple:
        r"""
        Return the bound for each row.

        EXAMPLES::

            sage: from sage_hook import FlaggedTableaux
            sage: FlaggedTableaux([2, 1], [2, 3]).flag()
            (2, 3)
        """
        return tuple(map(ZZ, self._flag))

    @cached_method
    @metered
    def cardinality(self) -> Integer:
        r"""
        Return the number of tableaux, by a determinant.

        EXAMPLES::

            sage: from sage_hook import FlaggedTableaux
            sage: FlaggedTableaux([3, 3, 2], [3, 4, 5]).cardinality()
            155
        """
        return tableau_sum(Point(ZZ), Skew.of(self._shape_), self._flag, lambda e, c: ZZ.one())

    def random_element(self) -> FlaggedTableau:
        r"""
        Return an exactly uniform tableau.

        EXAMPLES::

            sage: from sage_hook import FlaggedTableaux
            sage: F = FlaggedTableaux([9, 9, 7], [10, 20, 30])
            sage: F.random_element() in F
            True
        """
        if not self.cardinality():
            raise ValueError(f"{self} is empty")
        if not self._shape_:
            return self.first()
        (system,) = row_paths(Skew.of(self._shape_), self._flag, below_its_row)
        taken = set(RandomPaths(system, lambda e, c: 1).sample())
        entries = self._fillings_().least(lambda cell, e: (e, cell[1] - cell[0]) in taken)
        return self._from_entries_(entries)
