"""Excited diagrams of shifted shapes."""

from __future__ import annotations

from sage.structure.parent import Parent

from sage_hook._support.arguments import read_choice
from sage_hook._support.limits import metered
from sage_hook._support.types import PartitionLike, ShapeLike
from sage_hook.excited.base import MovableDiagram
from sage_hook.excited.boards import ShiftedBoard, TypeDBoard
from sage_hook.excited.weighted import WeightedDiagrams
from sage_hook.young.shifted import read_shifted_shape


@metered
class ShiftedExcitedDiagrams(WeightedDiagrams):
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

    @staticmethod
    def __classcall__(
        cls: type[Parent], shape: ShapeLike, inner: PartitionLike | None = None, type: str = "B"
    ) -> Parent:
        kind = read_choice(type, ("B", "D"), "type")
        return super().__classcall__(cls, read_shifted_shape(shape, inner), None, kind)

    def __init__(
        self, shape: ShapeLike, inner: PartitionLike | None = None, type: str = "B"
    ) -> None:
        skew = read_shifted_shape(shape, inner)
        if type == "B":
            self._board_ = ShiftedBoard(skew)
            super().__init__(*skew)
        else:
            self._board_, self._noun_ = TypeDBoard(skew), "type D excited diagram"
            super().__init__(*skew, type)
