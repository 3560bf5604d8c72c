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
from typing import TYPE_CHECKING

from sage.misc.cachefunc import cached_method
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.structure.parent import Parent

from sage_hook._support.arguments import read_choice
from sage_hook._support.costs import CELL
from sage_hook._support.limits import metered, require, ticking
from sage_hook._support.types import Given, ShapeLike, Value, WeightsLike
from sage_hook.arithmetic.points import Point, to_polynomial
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import read_value
from sage_hook.drawing import figures
from sage_hook.drawing.layout import captioned_row
from sage_hook.drawing.marks import Mark
from sage_hook.drawing.picture import Views
from sage_hook.excited.base import MovableDiagram, MovableDiagrams, read_weight
from sage_hook.excited.determinants import count_diagrams, flag, inside_sum
from sage_hook.excited.five_vertex import FiveVertexConfiguration, FiveVertexConfigurations
from sage_hook.excited.lattice_paths import LatticePaths, LatticePathSystems
from sage_hook.excited.lozenge_tilings import LozengeTiling, LozengeTilings
from sage_hook.excited.measures import DiagramMeasure, positive_rational
from sage_hook.tableaux.fillings import Entries
from sage_hook.tableaux.finite_sets import OnShape
from sage_hook.tableaux.flagged import FlaggedTableau, FlaggedTableaux
from sage_hook.tableaux.row_paths import count_from
from sage_hook.young.shapes import Cell, hook_lengths, trim

_FACES = {
    "diagram": "excited diagram",
    "tableau": "flagged tableau",
    "paths": "lattice paths",
    "tiling": "lozenge tiling",
    "vertices": "vertex model",
}


@metered
class ExcitedDiagram(MovableDiagram, metaclass=InheritComparisonClasscallMetaclass):
    r"""
    An excited diagram: an element of :class:`ExcitedDiagrams`.

    ``ExcitedDiagram(shape, cells)`` is short for ``ExcitedDiagrams(shape)(cells)``. Its views for
    ``plot`` and ``tikz`` are ``"diagram"``, ``"hooks"``, ``"tableau"``, ``"paths"``, ``"tiling"``,
    ``"vertices"``, and ``"faces"`` for five of them side by side.

    EXAMPLES::

        sage: from sage_hook import ExcitedDiagram
        sage: D = ExcitedDiagram("332/21", [(0, 0), (1, 2), (2, 1)])
        sage: unicode_art(D)
        ■ □ □
        □ □ ■
        □ ■
    """

    @staticmethod
    def __classcall_private__(cls: type[Parent], shape: ShapeLike, cells: Given) -> ExcitedDiagram:
        return (shape if isinstance(shape, ExcitedDiagrams) else ExcitedDiagrams(shape))(cells)

    if TYPE_CHECKING:

        def __init__(self, shape: ShapeLike, cells: Given) -> None: ...

    def _views_(self) -> Views:
        parent = self.parent()

        def tableau() -> list[Mark]:
            inner = parent._ranges_(parent._shape_.inner)
            return [
                *figures.diagram(inner),
                figures.entries(zip(parent._fillings_().cells, self._key_)),
            ]

        def faces() -> list[Mark]:
            return captioned_row({words: self._marks_(view) for view, words in _FACES.items()})

        return {
            **super()._views_(),
            "tableau": tableau,
            "paths": lambda: self.to_lattice_paths()._marks_(),
            "tiling": lambda: self.to_lozenge_tiling()._marks_(),
            "vertices": lambda: self.to_five_vertex_configuration()._marks_(),
            "faces": faces,
        }

    def to_flagged_tableau(self) -> FlaggedTableau:
        r"""
        Return the tableau of shape `\mu` that records the row, from 1, where each cell has gone.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagram
            sage: ExcitedDiagram("332/21", [(0, 0), (1, 2), (2, 1)]).to_flagged_tableau()
            [[1, 2], [3]]
        """
        return self.parent().flagged_tableaux()._from_entries_(self._key_)

    def to_lattice_paths(self) -> LatticePaths:
        r"""
        Return the nonintersecting paths through the other cells.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").first().to_lattice_paths()
            [((1, 0), (1, 1), (0, 1))]
        """
        return self.parent().lattice_paths()._of_(self)

    def to_lozenge_tiling(self) -> LozengeTiling:
        r"""
        Return the lozenge tiling, whose top faces are the cells.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").first().to_lozenge_tiling()
            Lozenge tiling with heights [[1]]
        """
        return self.parent().lozenge_tilings()._of_(self)

    def to_five_vertex_configuration(self) -> FiveVertexConfiguration:
        r"""
        Return the configuration whose empty vertices are the cells.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").first().to_five_vertex_configuration()
            Five-vertex configuration with empty vertices [(0, 0)]
        """
        return self.parent().five_vertex_configurations()._of_(self)


@metered
class ExcitedDiagrams(OnShape, MovableDiagrams):
    r"""
    The excited diagrams of a skew shape, given in any way that :class:`SkewShape` accepts.

    Iteration is lazy and takes constant memory. It starts from the inner shape. The views for
    ``plot`` and ``tikz`` are ``"gallery"`` and ``"poset"``.

    EXAMPLES::

        sage: from sage_hook import ExcitedDiagrams
        sage: E = ExcitedDiagrams([3, 3, 2], [2, 1]); E
        Excited diagrams of [3, 3, 2] / [2, 1]
        sage: [(0, 0), (1, 2), (2, 1)] in E, [(1, 1), (0, 1), (1, 0)] in E
        (True, False)
    """

    Element = ExcitedDiagram

    @cached_method
    @metered
    def cardinality(self) -> Integer:
        r"""
        Return the number of diagrams, by a determinant.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("12^12/6^6").cardinality()
            1478619421136
        """
        return count_diagrams(Point(ZZ), self._shape_)

    def _count_from_(self, start: Entries) -> Integer:
        return count_from(trim(self._shape_.inner), flag(self._shape_), start)

    def _reachable_cells(self) -> list[Cell]:
        """Return the cells that lie in some diagram."""
        fillings = self._fillings_()
        rows = {j - i: high for (i, j), high in zip(fillings.cells, fillings.highest)}
        require(sum(end - max(0, -c) for c, end in rows.items()), CELL, "listing these cells")
        return [(i, i + c) for c, end in rows.items() for i in range(max(0, -c), end)]

    def _measure(self, weights: WeightsLike) -> DiagramMeasure:
        if weights is None or isinstance(weights, str):
            return self._named_measure(weights and read_choice(weights, ["naruse"], "measure"))
        weight = read_weight(weights, read_value)
        given = {u: positive_rational(weight(*u), u) for u in ticking(self._reachable_cells())}
        return DiagramMeasure(self._shape_, given)

    @cached_method
    def _named_measure(self, name: str | None) -> DiagramMeasure:
        return (
            self._measure(hook_lengths(self._shape_.outer))
            if name
            else DiagramMeasure(self._shape_, {})
        )

    def random_element(self, weights: WeightsLike = None) -> ExcitedDiagram:
        r"""
        Return a random diagram, exactly in distribution.

        It is uniform by default. With ``weights="naruse"`` its chance is proportional to its term
        in Naruse's formula, and with positive rational weights to ``D.weight(weights)``.

        INPUT:

        - ``weights`` -- ``None``, ``"naruse"``, or positive weights as for ``D.weight``

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: E = ExcitedDiagrams("20^20/10^10")
            sage: E.random_element() in E
            True
            sage: E.random_element(weights=lambda i, j: 2^i).to_lozenge_tiling()
            Lozenge tiling with heights [[...]]
        """
        return self.element_class(self, self._least_inside_(self._measure(weights).sample()))

    def probabilities(self, weights: WeightsLike = None) -> dict[Cell, Value]:
        r"""
        Return, for each cell of `\lambda`, the exact chance that :meth:`random_element` has it.

        INPUT:

        - ``weights`` -- as for :meth:`random_element`

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").probabilities("naruse")
            {(0, 0): 3/4, (0, 1): 0, (1, 0): 0, (1, 1): 1/4}
        """
        return dict(self._measure(weights).probabilities)

    def probability(self, cell: Given, weights: WeightsLike = None) -> Rational:
        r"""
        Return the exact chance that :meth:`random_element` has this cell.

        INPUT:

        - ``cell`` -- a pair of a row and a column, counted from 0
        - ``weights`` -- as for :meth:`random_element`

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("332/21").probability((0, 0))
            4/5
        """
        (cell,) = self._read_cells_([cell])
        return self._measure(weights).probabilities[cell]

    def weighted_sum(self, weights: WeightsLike) -> Value:
        r"""
        Return the sum of ``D.weight(weights)`` over the diagrams, by a determinant.

        INPUT:

        - ``weights`` -- a function of a row and a column, a dictionary of cells, or a list of rows

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: q = polygen(QQ, "q")
            sage: ExcitedDiagrams("332/21").weighted_sum(lambda i, j: q^i)
            q^4 + q^3 + 2*q^2 + q
        """
        weight, shape = read_weight(weights), self._shape_
        given = {u: weight(*u) for u in ticking(self._reachable_cells())}

        def total(point: Point) -> Value:
            return inside_sum(point, shape, cache(lambda i, j: point(given[i, j])))

        return to_polynomial(Substitution.for_values(given.values()).value(total))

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
        return FlaggedTableaux(trim(self._shape_.inner), flag(self._shape_))

    def from_flagged_tableau(self, tableau: Given) -> ExcitedDiagram:
        r"""
        Return the diagram of a flagged tableau.

        INPUT:

        - ``tableau`` -- a tableau, or the list of its rows

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("66554/332").from_flagged_tableau([[1, 1, 2], [2, 3, 4], [4, 5]])
            [(0, 0), (0, 1), (1, 0), (1, 3), (2, 2), (3, 1), (3, 4), (4, 3)]
        """
        rows = self.flagged_tableaux()(tableau)
        return self.element_class(self, tuple(int(entry) for row in rows for entry in row))

    def lattice_paths(self) -> LatticePathSystems:
        r"""
        Return the systems of nonintersecting lattice paths, as a finite enumerated set.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").lattice_paths()
            Lattice path systems of [2, 2] / [1]
        """
        return LatticePathSystems(self)

    def from_lattice_paths(self, paths: Given) -> ExcitedDiagram:
        r"""
        Return the diagram of its paths, or a list of lists of cells.

        INPUT:

        - ``paths`` -- a system of paths, or a list of lists of cells

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: E = ExcitedDiagrams("22/1")
            sage: E.from_lattice_paths([[(1, 0), (0, 0), (0, 1)]])
            [(1, 1)]
        """
        return self.lattice_paths()(paths).to_excited_diagram()

    def lozenge_tilings(self) -> LozengeTilings:
        r"""
        Return the lozenge tilings, as a finite enumerated set.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").lozenge_tilings()
            Lozenge tilings of [2, 2] / [1]
        """
        return LozengeTilings(self)

    def from_lozenge_tiling(self, tiling: Given) -> ExcitedDiagram:
        r"""
        Return the diagram of its tiling, or of a plane partition of heights.

        INPUT:

        - ``tiling`` -- a tiling, or a plane partition of heights

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: E = ExcitedDiagrams("22/1")
            sage: E.from_lozenge_tiling(PlanePartition([[0]]))
            [(1, 1)]
        """
        return self.lozenge_tilings()(tiling).to_excited_diagram()

    def five_vertex_configurations(self) -> FiveVertexConfigurations:
        r"""
        Return the configurations of the five-vertex model, as a finite enumerated set.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").five_vertex_configurations()
            Five-vertex configurations of [2, 2] / [1]
        """
        return FiveVertexConfigurations(self)

    def from_five_vertex_configuration(self, configuration: Given) -> ExcitedDiagram:
        r"""
        Return the diagram of its configuration, or of a dictionary or rows of vertices.

        INPUT:

        - ``configuration`` -- a configuration, or a dictionary or rows of vertices

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: E = ExcitedDiagrams("22/1")
            sage: E.from_five_vertex_configuration(E.five_vertex_configurations().last())
            [(1, 1)]
        """
        return self.five_vertex_configurations()(configuration).to_excited_diagram()
