"""Excited diagrams of d-complete posets."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent

from sage_hook._support.limits import metered
from sage_hook._support.types import Given, Index, Value, WeightsLike
from sage_hook.arithmetic.points import Point, to_polynomial
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.excited.base import MovableDiagram, MovableDiagrams
from sage_hook.excited.boards import PosetBoard
from sage_hook.excited.measures import positive_weights
from sage_hook.posets.reading import read_skew_heap
from sage_hook.tableaux.fillings import Entries


@metered
class PosetExcitedDiagrams(MovableDiagrams):
    r"""
    The excited diagrams of a d-complete poset less an order filter, given as for
    :class:`SkewPoset`.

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
        skew = read_skew_heap(poset, order_filter, colors)
        self._board_, self._subject_ = PosetBoard(skew), f"a {skew}"
        super().__init__(*skew.arguments())

    @cached_method
    @metered
    def cardinality(self) -> Integer:
        r"""
        Return the number of diagrams, without listing them.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("66554/332").skew_poset().excited_diagrams().cardinality()
            155
        """
        return self._count_from_(())

    def _count_from_(self, start: Entries) -> Integer:
        maps = self._board_.fillings()
        images = dict(zip(maps.cells, map(maps.image, maps.cells, start)))
        last = max(images, default=None)

        def taken(f: int, u: int) -> Value:
            allowed = f not in images or u == images[f] or (f == last and u > images[f])
            return None if allowed else ZZ.zero()

        return maps.total(Point(ZZ), taken)

    def _weights(self, weight: Callable[[Index], Value]) -> dict[int, Value]:
        """Return the weights of the elements that lie in some diagram."""
        labels, reach = self._board_.heap.labels, self._board_.fillings().reach
        return {u: weight(labels[u]) for u in sorted(set().union(*reach.values()))}

    def weighted_sum(self, weights: WeightsLike) -> Value:
        r"""
        Return the sum of ``D.weight(weights)`` over the diagrams, without listing them.

        INPUT:

        - ``weights`` -- a function of an element, or a dictionary

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: q = polygen(QQ, "q")
            sage: SkewShape("332/21").skew_poset().excited_diagrams().weighted_sum(lambda u: q^u[0])
            q^4 + q^3 + 2*q^2 + q
        """
        given = self._weights(self._board_.read_weights(weights))

        def total(point: Point) -> Value:
            values = {u: point(weight) for u, weight in given.items()}
            return self._board_.fillings().total(point, lambda f, u: values[u])

        return to_polynomial(Substitution.for_values(given.values()).value(total))

    def random_element(self, weights: WeightsLike = None) -> MovableDiagram:
        r"""
        Return a random diagram, exactly in distribution.

        INPUT:

        - ``weights`` -- ``None`` for the uniform measure, ``"naruse"`` for a chance proportional
          to the diagram's term, or positive rational weights as for :meth:`weighted_sum`

        EXAMPLES::

            sage: from sage_hook import SkewPoset
            sage: E = SkewPoset.E7(order_filter=[26, 25]).excited_diagrams()
            sage: E.random_element("naruse") in E
            True
        """
        board, maps = self._board_, self._board_.fillings()
        given = self._weights(positive_weights(board, weights))
        chosen = [f for f in maps.cells if len(maps.reach[f]) == 1]
        for elements, walks in maps.scans(Point(QQ), lambda f, u: given[u], lambda u, peak: None):
            steps = zip(elements, pairwise(walks.sample()))
            chosen += [u for u, ((_, before), (_, after)) in steps if before != after]
        return self([board.heap.labels[u] for u in chosen])
