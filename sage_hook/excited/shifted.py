"""Excited diagrams of shifted shapes."""

from __future__ import annotations

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from sage_hook._support.limits import metered
from sage_hook.excited.base import MovableDiagram, MovableDiagrams
from sage_hook.tableaux.fillings import Entries
from sage_hook.tableaux.pfaffians import count_shifted_from, shifted_diagram_sum
from sage_hook.young.shapes import Cell
from sage_hook.young.shifted import read_shifted_shape, shifted_hooks


class ShiftedExcitedDiagrams(MovableDiagrams):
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
    _noun_, _shifted = "shifted excited diagram", True
    _read = staticmethod(read_shifted_shape)

    def _hook_lengths_(self) -> dict[Cell, int]:
        return shifted_hooks(self._shape_.outer)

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
