r"""
Excited diagrams of a skew shape `\lambda/\mu`.

An excited move slides a cell one step down its diagonal, inside `\lambda`, if the cells to its
right, below it and at its goal are free. The excited diagrams are what such moves make of `\mu`.

EXAMPLES::

    sage: from sage_hook import ExcitedDiagrams
    sage: ascii_art(ExcitedDiagrams("332/21").list())
    [ # # .  # # .  # . .  # . .  . . . ]
    [ # . .  . . .  # . #  . . #  . # # ]
    [ . .  , . #  , . .  , . #  , . #   ]
"""

from __future__ import annotations

from functools import cache
from typing import Any

from sage.misc.cachefunc import cached_method
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._limits import require
from sage_hook.excited.base import MovableDiagram, MovableDiagrams, read_weight
from sage_hook.excited.determinants import DiagramPaths, count_diagrams, flag, inside_sum
from sage_hook.identity.evaluation import Substitution
from sage_hook.identity.points import Point, to_polynomial
from sage_hook.identity.rings import common_ring
from sage_hook.identity.side import Side
from sage_hook.tableaux.counting import factorial
from sage_hook.tableaux.flagged import FlaggedTableaux
from sage_hook.young.shapes import hook_lengths, trim


class ExcitedDiagram(MovableDiagram, metaclass=InheritComparisonClasscallMetaclass):
    r"""
    An excited diagram: an element of :class:`ExcitedDiagrams`.

    ``ExcitedDiagram(shape, cells)`` is short for ``ExcitedDiagrams(shape)(cells)``.

    EXAMPLES::

        sage: from sage_hook import ExcitedDiagram
        sage: D = ExcitedDiagram("332/21", [(0, 0), (1, 2), (2, 1)])
        sage: unicode_art(D)
        ■ □ □
        □ □ ■
        □ ■
    """

    @staticmethod
    def __classcall_private__(cls: Any, shape: Any, cells: Any) -> ExcitedDiagram:
        return (shape if isinstance(shape, ExcitedDiagrams) else ExcitedDiagrams(shape))(cells)

    def naruse_term(self) -> Any:
        r"""
        Return its term `|\lambda/\mu|! \prod_{u \notin D} 1/h(u)` in Naruse's formula.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: [D.naruse_term() for D in ExcitedDiagrams("332/21")]
            [10, 5/2, 5/2, 5/8, 3/8]
        """
        shape = self.parent()._shape
        hooks = hook_lengths(shape.outer)
        return factorial(shape.size) / Point(QQ).product(
            ZZ(hooks[i][j]) for i, j in self.complement()
        )

    def to_flagged_tableau(self) -> Any:
        r"""
        Return the tableau of shape `\mu` that records the row, from 1, where each cell has gone.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagram
            sage: ExcitedDiagram("332/21", [(0, 0), (1, 2), (2, 1)]).to_flagged_tableau()
            [[1, 2], [3]]
        """
        return self.parent().flagged_tableaux()._from_entries(self._key)


class ExcitedDiagrams(MovableDiagrams):
    r"""
    The excited diagrams of a skew shape, given in any way that :class:`SkewShape` accepts.

    Iteration is lazy and takes constant memory. It starts from the inner shape.

    EXAMPLES::

        sage: from sage_hook import ExcitedDiagrams
        sage: E = ExcitedDiagrams([3, 3, 2], [2, 1]); E
        Excited diagrams of [3, 3, 2] / [2, 1]
        sage: [(0, 0), (1, 2), (2, 1)] in E, [(1, 1), (0, 1), (1, 0)] in E
        (True, False)
    """

    Element = ExcitedDiagram

    def shape(self) -> Any:
        r"""
        Return the shape, as a Sage skew partition.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("332/21").shape()
            [3, 3, 2] / [2, 1]
        """
        return self._shape.skew_partition()

    @cached_method
    def cardinality(self) -> Any:
        r"""
        Return the number of diagrams, by a determinant.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("12^12/6^6").cardinality()
            1478619421136
        """
        return count_diagrams(Point(ZZ), self._shape)

    def weighted_sum(self, weights: Any) -> Any:
        r"""
        Return the sum of ``D.weight(weights)`` over the diagrams, by a determinant.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: q = polygen(QQ, "q")
            sage: ExcitedDiagrams("332/21").weighted_sum(lambda i, j: q^i)
            q^4 + q^3 + 2*q^2 + q
        """
        weight, fillings = cache(read_weight(weights)), self._fillings()
        paths = DiagramPaths(self._shape, most_free=0)
        require(paths.work(Point(QQ)), "this sum")
        reach: dict[int, int] = {}  # for each diagonal, the rows in which a cell can lie
        for (i, j), high in zip(fillings.cells, fillings.highest):
            reach[j - i] = high
        rings = (
            weight(i, i + c).parent() for c, rows in reach.items() for i in range(max(0, -c), rows)
        )
        side = Side(
            lambda point: inside_sum(point, self._shape, lambda i, j: point(weight(i, j))),
            work=paths.work,
        )
        return to_polynomial(Substitution(*common_ring(rings)).value(side))

    @cached_method
    def flagged_tableaux(self) -> FlaggedTableaux:
        r"""
        Return the flagged tableaux that are in bijection with the diagrams.

        The flag is `f_i = \max\{j : \lambda_j - j \geq \mu_i - i\}`.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("66554/332").flagged_tableaux()
            Flagged tableaux of shape [3, 3, 2] with flag [3, 4, 5]
        """
        return FlaggedTableaux(trim(self._shape.inner), flag(self._shape))

    def from_flagged_tableau(self, tableau: Any) -> ExcitedDiagram:
        r"""
        Return the diagram of a flagged tableau.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("66554/332").from_flagged_tableau([[1, 1, 2], [2, 3, 4], [4, 5]])
            [(0, 0), (0, 1), (1, 0), (1, 3), (2, 2), (3, 1), (3, 4), (4, 3)]
        """
        rows = self.flagged_tableaux()(tableau)
        return self.element_class(self, tuple(int(entry) for row in rows for entry in row))
