"""Excited diagrams of shifted shapes."""

from __future__ import annotations

from math import lcm

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_hook._support.limits import metered, ticking
from sage_hook._support.types import Value, WeightsLike
from sage_hook.arithmetic.points import Point, to_polynomial
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.excited.base import MovableDiagram, MovableDiagrams, ShapeDiagrams
from sage_hook.excited.boards import ShiftedBoard
from sage_hook.excited.measures import positive_weights
from sage_hook.tableaux.fillings import Entries
from sage_hook.tableaux.pfaffians import (
    count_shifted_from,
    random_shifted_diagram,
    shifted_diagram_sum,
)
from sage_hook.young.shifted import read_shifted_shape


@metered
class ShiftedExcitedDiagrams(ShapeDiagrams, MovableDiagrams):
    r"""
    The excited diagrams of a shifted skew shape, in type B: cells on the diagonal move as all do.

    The views for ``plot`` and ``tikz`` are ``"gallery"`` and ``"poset"``, and those of a diagram
    are ``"diagram"`` and ``"hooks"``.

    EXAMPLES::

        sage: from sage_hook import ShiftedExcitedDiagrams
        sage: ascii_art(ShiftedExcitedDiagrams("421/2").list())
        [ # # . .  # . . .  . . . . ]
        [   . .      . #      # #   ]
        [     .  ,     .  ,     .   ]
    """

    Element = MovableDiagram
    _noun_, _kind = "shifted excited diagram", ShiftedBoard
    _board_: ShiftedBoard
    _read = staticmethod(read_shifted_shape)

    @cached_method
    @metered
    def cardinality(self) -> Integer:
        r"""
        Return the number of diagrams, by a Pfaffian.

        EXAMPLES::

            sage: from sage_hook import ShiftedExcitedDiagrams
            sage: ShiftedExcitedDiagrams("421/2").cardinality()
            3
        """
        return shifted_diagram_sum(self._shape_, lambda i, j: 1)

    def _count_from_(self, start: Entries) -> Integer:
        return count_shifted_from(self._shape_, start)

    def random_element(self, weights: WeightsLike = None) -> MovableDiagram:
        r"""
        Return a random diagram, exactly in distribution and in polynomial time.

        INPUT:

        - ``weights`` -- ``None`` for the uniform measure, ``"naruse"`` for a chance proportional
          to the diagram's term, or positive rational weights as for ``D.weight``

        EXAMPLES::

            sage: from sage_hook import ShiftedExcitedDiagrams
            sage: len(ShiftedExcitedDiagrams(range(30, 0, -1), range(15, 0, -1)).random_element())
            120
        """
        weight = positive_weights(self._board_, weights)
        given = {u: weight(u) for u in ticking(self._reachable_cells_())}
        scale = lcm(*(int(w.denominator()) for w in given.values()))
        found = random_shifted_diagram(self._shape_, lambda i, j: ZZ(scale * given.get((i, j), 0)))
        return self.element_class(self, self._least_inside_(found))

    def weighted_sum(self, weights: WeightsLike) -> Value:
        r"""
        Return the sum of ``D.weight(weights)`` over the diagrams, without listing them.

        INPUT:

        - ``weights`` -- a function of a row and a column, or a dictionary of cells

        EXAMPLES::

            sage: from sage_hook import ShiftedExcitedDiagrams
            sage: q = polygen(QQ, "q")
            sage: ShiftedExcitedDiagrams("421/2").weighted_sum(lambda i, j: q^i)
            q^2 + q + 1
        """
        weight, cells = self._board_.read_weights(weights), list(self._board_.cells())
        given = {u: weight(u) for u in ticking(self._reachable_cells_())}

        def total(point: Point) -> Value:
            return self._board_.embeddings().total(point, lambda f, u: point(given[cells[u]]))

        return to_polynomial(Substitution.for_values(given.values()).value(total))
