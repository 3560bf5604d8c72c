"""Shifted skew shapes."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.categories.sets_cat import Sets
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_algorithm
from sage_hook._support.limits import require
from sage_hook.arithmetic.points import Point
from sage_hook.drawing.picture import Drawable, Views
from sage_hook.excited.shifted import ShiftedExcitedDiagrams
from sage_hook.formulas.shifted_naruse import (
    ShiftedCountingRule,
    shifted_naruse_identity,
    shifted_naruse_sum,
)
from sage_hook.identity.evaluation import run
from sage_hook.identity.identity import Identity
from sage_hook.tableaux.finite_sets import KeyedElement
from sage_hook.tableaux.pfaffians import count_shifted
from sage_hook.young.shapes import Cell, Skew, partition
from sage_hook.young.shifted import read_shifted_shape

_COUNTS: dict[str, Callable[[Skew], Any]] = {
    "pfaffian": count_shifted,
    "naruse": lambda shape: ZZ(run(shifted_naruse_sum(shape), Point(QQ))),
    "pieri": ShiftedCountingRule().count,
}


class ShiftedSkewShape(Drawable, KeyedElement, metaclass=InheritComparisonClasscallMetaclass):
    r"""
    The shifted skew shape of two strict partitions, given as for :class:`SkewShape`.

    Row `i` starts in column `i`. The views for ``plot`` and ``tikz`` are ``"shape"`` and
    ``"hooks"``.

    EXAMPLES::

        sage: from sage_hook import ShiftedSkewShape
        sage: S = ShiftedSkewShape([4, 2, 1], [2]); S
        Shifted [4, 2, 1] / [2]
        sage: ascii_art(S)
        # # . .
          . .
            .
    """

    @staticmethod
    def __classcall_private__(cls: Any, outer: Any, inner: Any = None) -> ShiftedSkewShape:
        return ShiftedSkewShapes()(read_shifted_shape(outer, inner))

    @property
    def _strict(self) -> Skew:
        return Skew(*self._key)

    def _stored(self) -> tuple:
        return stored(None, "ShiftedSkewShape", *self._key)

    def _repr_(self) -> str:
        return f"Shifted {self._strict}"

    def _ascii_art_(self) -> Any:
        return self.excited_diagrams().first()._ascii_art_()

    def _unicode_art_(self) -> Any:
        return self.excited_diagrams().first()._unicode_art_()

    def _latex_(self) -> str:
        return self.excited_diagrams().first()._latex_()

    def _views(self) -> Views:
        return self.excited_diagrams()._shape_views()

    def _area(self) -> int:
        return sum(self._strict.outer)

    def outer(self) -> Any:
        r"""
        Return the outer partition.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").outer()
            [4, 2, 1]
        """
        return partition(self._strict.outer)

    def inner(self) -> Any:
        r"""
        Return the inner partition.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").inner()
            [2]
        """
        return partition(self._strict.inner)

    def size(self) -> Any:
        r"""
        Return the number of cells.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").size()
            5
        """
        return ZZ(self._strict.size)

    def cells(self) -> list[Cell]:
        r"""
        Return the cells, row by row.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").cells()
            [(0, 2), (0, 3), (1, 1), (1, 2), (2, 2)]
        """
        require(self._strict.size, "listing the cells of this shape")
        return [(i, i + j) for i, j in self._strict.cells()]

    def number_of_standard_tableaux(self, algorithm: str | None = None) -> Any:
        r"""
        Return the number of standard tableaux.

        The default is a ``"pfaffian"``, in polynomial time. The other values of ``algorithm``
        are ``"naruse"`` and ``"pieri"``.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("54321").number_of_standard_tableaux()
            286
        """
        return _COUNTS[read_algorithm(algorithm or "pfaffian", _COUNTS)](self._strict)

    def excited_diagrams(self) -> ShiftedExcitedDiagrams:
        r"""
        Return the excited diagrams.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("21/1").excited_diagrams().list()
            [[(0, 0)], [(1, 1)]]
        """
        return ShiftedExcitedDiagrams(self._strict)

    def naruse_identity(self) -> Identity:
        r"""
        Return Naruse's formula of type B.

        It is :meth:`SkewShape.naruse_identity` with the hook lengths `h(i,i) = \lambda_i`,
        `h(i,j) = \lambda_i + \lambda_j` for `i < j \leq n`, and `h(i,n+k)` equal to `\lambda_i`
        minus the `k`-th positive integer that is not a part of `\lambda`.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").naruse_identity()
            Naruse's formula for shifted [4, 2, 1] / [2]:
              7 = 4 + 2 + 1
        """
        return shifted_naruse_identity(self._strict)._made_by(self, "naruse_identity")


class ShiftedSkewShapes(Stored, UniqueRepresentation, Parent):
    r"""
    The set of all shifted skew shapes.

    EXAMPLES::

        sage: from sage_hook import ShiftedSkewShapes
        sage: ShiftedSkewShapes()("31/1")
        Shifted [3, 1] / [1]
    """

    Element = ShiftedSkewShape

    def __init__(self) -> None:
        Parent.__init__(self, category=Sets().Infinite())

    def _stored(self) -> tuple:
        return stored(None, "ShiftedSkewShapes")

    def _repr_(self) -> str:
        return "Shifted skew shapes"

    def _element_constructor_(self, shape: Any) -> ShiftedSkewShape:
        return self.element_class(self, tuple(read_shifted_shape(shape)))

    def _an_element_(self) -> ShiftedSkewShape:
        return self("421/2")
