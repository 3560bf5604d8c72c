"""Shifted skew shapes."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from sage.categories.sets_cat import Sets
from sage.combinat.partition import Partition
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_algorithm
from sage_hook._support.costs import CELL
from sage_hook._support.limits import metered, require
from sage_hook._support.types import PartitionLike, ShapeLike, Value
from sage_hook.arithmetic.points import Point
from sage_hook.drawing.picture import Drawable, Views
from sage_hook.drawing.styles import Board, CellBoard
from sage_hook.excited.shifted import ShiftedExcitedDiagrams
from sage_hook.formulas.shifted_naruse import (
    STRICT_STEPS,
    ShiftedNaruseSum,
    shifted_naruse_identity,
)
from sage_hook.identity.chains import count_chains
from sage_hook.identity.identity import Identity, made_by
from sage_hook.tableaux.finite_sets import KeyedElement
from sage_hook.tableaux.pfaffians import count_shifted
from sage_hook.young.shapes import Cell, Skew, partition
from sage_hook.young.shifted import read_shifted_shape

_COUNTS: dict[str, Callable[[Skew], Value]] = {
    "pfaffian": count_shifted,
    "naruse": lambda shape: ZZ(ShiftedNaruseSum(shape).value(Point(QQ))),
    "pieri": lambda shape: count_chains(shape, STRICT_STEPS),
}


@metered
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
    def __classcall_private__(
        cls: type, outer: ShapeLike, inner: PartitionLike = None, *, digits: bool | None = None
    ) -> ShiftedSkewShape:
        return ShiftedSkewShapes()(read_shifted_shape(outer, inner, digits))

    if TYPE_CHECKING:

        def __init__(
            self, outer: ShapeLike, inner: PartitionLike = None, *, digits: bool | None = None
        ) -> None: ...

    @property
    def _strict_(self) -> Skew:
        return Skew(*self._key_)

    def _stored_(self) -> tuple:
        return stored(None, "ShiftedSkewShape", *self._key_)

    def _repr_(self) -> str:
        return f"Shifted {self._strict_}"

    def _ascii_art_(self) -> AsciiArt:
        return self.excited_diagrams().first()._ascii_art_()

    def _unicode_art_(self) -> UnicodeArt:
        return self.excited_diagrams().first()._unicode_art_()

    def _latex_(self) -> str:
        return self.excited_diagrams().first()._latex_()

    def _views_(self) -> Views:
        return self.excited_diagrams()._shape_views_()

    def _area_(self) -> int:
        return sum(self._strict_.outer)

    def _board_(self, view: str) -> Board | None:
        return CellBoard(self.excited_diagrams()._rows_)

    def outer(self) -> Partition:
        r"""
        Return the outer partition.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").outer()
            [4, 2, 1]
        """
        return partition(self._strict_.outer)

    def inner(self) -> Partition:
        r"""
        Return the inner partition.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").inner()
            [2]
        """
        return partition(self._strict_.inner)

    def size(self) -> Integer:
        r"""
        Return the number of cells.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").size()
            5
        """
        return ZZ(self._strict_.size)

    def cells(self) -> list[Cell]:
        r"""
        Return the cells, row by row.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").cells()
            [(0, 2), (0, 3), (1, 1), (1, 2), (2, 2)]
        """
        require(self._strict_.size, CELL, "listing the cells of this shape")
        return [(i, i + j) for i, j in self._strict_.cells()]

    def number_of_standard_tableaux(self, algorithm: str | None = None) -> Integer:
        r"""
        Return the number of standard tableaux.

        The default is a ``"pfaffian"``, in polynomial time. The other values of ``algorithm``
        are ``"naruse"`` and ``"pieri"``.

        INPUT:

        - ``algorithm`` -- the name of an algorithm

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("54321").number_of_standard_tableaux()
            286
        """
        return _COUNTS[read_algorithm(algorithm or "pfaffian", _COUNTS)](self._strict_)

    def excited_diagrams(self) -> ShiftedExcitedDiagrams:
        r"""
        Return the excited diagrams.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("21/1").excited_diagrams().list()
            [[(0, 0)], [(1, 1)]]
        """
        return ShiftedExcitedDiagrams(self._strict_)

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
        return made_by(shifted_naruse_identity(self._strict_), self, "naruse_identity")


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

    def _stored_(self) -> tuple:
        return stored(None, "ShiftedSkewShapes")

    def _repr_(self) -> str:
        return "Shifted skew shapes"

    def _element_constructor_(self, shape: ShapeLike) -> ShiftedSkewShape:
        return self.element_class(self, tuple(read_shifted_shape(shape)))

    def _an_element_(self) -> ShiftedSkewShape:
        return self("421/2")
