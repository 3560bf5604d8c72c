"""Excited diagrams of shifted shapes."""

from __future__ import annotations

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent

from sage_hook._storage import public
from sage_hook._support.arguments import read_choice
from sage_hook._support.types import Given, PartitionLike, ShapeLike
from sage_hook._support.work_limit import metered
from sage_hook.arithmetic.points import Point
from sage_hook.excited.base import Diagrams, MovableDiagram
from sage_hook.excited.boards import ShiftedBoard, TypeDBoard
from sage_hook.excited.peaks import GeneralizedDiagrams
from sage_hook.excited.weighted import WeightedDiagrams
from sage_hook.young.shifted import read_shifted_shape


@metered
class _ShiftedDiagrams(Diagrams):
    """A set of diagrams that belongs to a shifted shape and a type."""

    @staticmethod
    def __classcall__(
        cls: type[Parent], shape: ShapeLike, inner: PartitionLike | None = None, type: str = "B"
    ) -> Parent:
        kind = read_choice(type, ("B", "D"), "type")
        return super().__classcall__(cls, read_shifted_shape(shape, inner), None, kind)

    def __init__(
        self, shape: ShapeLike, inner: PartitionLike | None = None, type: str = "B"
    ) -> None:
        self._skew = skew = read_shifted_shape(shape, inner)
        if type == "B":
            self._board_ = ShiftedBoard(skew)
            super().__init__(*skew)
        else:
            self._board_ = TypeDBoard(skew)
            self._noun_ = self._noun_.replace("shifted", "type D")
            super().__init__(*skew, type)

    def shape(self) -> Given:
        r"""
        Return the shape, as a :class:`ShiftedSkewShape`.

        EXAMPLES::

            sage: from sage_hook import ShiftedExcitedDiagrams
            sage: ShiftedExcitedDiagrams("421/2").shape()
            Shifted [4, 2, 1] / [2]
        """
        return public("ShiftedSkewShape")(*self._skew)


@metered
class ShiftedExcitedDiagrams(_ShiftedDiagrams, WeightedDiagrams):
    r"""
    The excited diagrams of a shifted skew shape, given as for :class:`ShiftedSkewShape`.

    In ``type="B"``, a cell on the diagonal moves as all others do. In ``type="D"`` it moves two
    steps at a time, and only if the four cells on the way are free.

    The views for ``plot`` and ``tikz`` are ``"gallery"`` and ``"poset"``, and those of a diagram
    are ``"diagram"`` and ``"hooks"``.

    In a table of weights, the cell `(i, j)` has ``weights[i][j]``. But if its rows have just the
    lengths of the outer shape, as the table of hook lengths does, each starts on the diagonal.

    EXAMPLES::

        sage: from sage_hook import ShiftedExcitedDiagrams
        sage: ascii_art(ShiftedExcitedDiagrams("421/2").list())
        [ # # . .  # . . .  . . . . ]
        [   . .      . #      # #   ]
        [     .  ,     .  ,     .   ]
    """

    Element = MovableDiagram
    _noun_ = "shifted excited diagram"


@metered
class ShiftedGeneralizedExcitedDiagrams(_ShiftedDiagrams, GeneralizedDiagrams):
    r"""
    The diagrams of a shifted shape, made by excited moves that may leave the old cell in place.

    The arguments are those of :class:`ShiftedExcitedDiagrams`.

    EXAMPLES::

        sage: from sage_hook import ShiftedGeneralizedExcitedDiagrams
        sage: ShiftedGeneralizedExcitedDiagrams("321/1", type="D").list()
        [[(0, 0)], [(2, 2)], [(0, 0), (2, 2)]]
    """

    _noun_ = "generalized shifted excited diagram"

    @cached_method
    @metered
    def cardinality(self) -> Integer:
        r"""
        Return the number of diagrams, without listing them.

        EXAMPLES::

            sage: from sage_hook import ShiftedGeneralizedExcitedDiagrams
            sage: ShiftedGeneralizedExcitedDiagrams("532/2").cardinality()
            17
        """
        return self._sum_(Point(ZZ), lambda cell: ZZ.one())
