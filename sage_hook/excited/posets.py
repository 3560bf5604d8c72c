"""Excited diagrams of d-complete posets."""

from __future__ import annotations

from sage.structure.parent import Parent

from sage_hook._storage import public
from sage_hook._support.types import Given
from sage_hook._support.work_limit import metered
from sage_hook.excited.base import MovableDiagram
from sage_hook.excited.boards import PosetBoard
from sage_hook.excited.weighted import WeightedDiagrams
from sage_hook.posets.reading import read_skew_heap


@metered
class PosetExcitedDiagrams(WeightedDiagrams):
    r"""
    The excited diagrams of a skew d-complete poset, given as for :class:`SkewPoset`.

    An excited move takes an element of a diagram to the next lower one of its colour, if that is
    free and no element of the diagram with a neighbouring colour lies in between. The excited
    diagrams come from the filter by such moves. Their views for ``plot`` and ``tikz`` are
    ``"diagram"`` and ``"hooks"``, and those of the set are ``"gallery"`` and ``"poset"``.

    EXAMPLES::

        sage: from sage_hook import PosetExcitedDiagrams
        sage: diamond = Poset({"d": ["b", "c"], "b": ["a"], "c": ["a"]})
        sage: PosetExcitedDiagrams(diamond, ["a"]).list()
        [['a'], ['d']]
    """

    Element = MovableDiagram
    _noun_ = "excited diagram"
    _board_: PosetBoard

    @staticmethod
    def __classcall__(
        cls: type[Parent], poset: Given, order_filter: Given = (), colors: Given = None
    ) -> Parent:
        return super().__classcall__(cls, read_skew_heap(poset, order_filter, colors))

    def __init__(self, poset: Given, order_filter: Given = (), colors: Given = None) -> None:
        self._skew = skew = read_skew_heap(poset, order_filter, colors)
        self._board_ = PosetBoard(skew)
        super().__init__(*skew.arguments())

    def shape(self) -> Given:
        r"""
        Return the poset with its order filter, as a :class:`SkewPoset`.

        EXAMPLES::

            sage: from sage_hook import SkewPoset
            sage: P = SkewPoset.E6([15]); P.excited_diagrams().shape() == P
            True
        """
        return public("SkewPoset")(*self._skew.arguments())
