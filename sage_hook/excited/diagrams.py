r"""
Excited diagrams of a skew shape `\lambda/\mu`.

An excited move slides a cell one step down its diagonal, inside `\lambda`, if the cells to its
right, below it and at its goal are free. An excited diagram is a set of cells obtained from `\mu`
by a sequence of excited moves.

EXAMPLES::

    sage: from sage_hook import ExcitedDiagrams
    sage: ascii_art(ExcitedDiagrams("332/21").list())
    [ # # .  # # .  # . .  # . .  . . . ]
    [ # . .  . . .  # . #  . . #  . # # ]
    [ . .  , . #  , . .  , . #  , . #   ]
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import inf
from typing import TYPE_CHECKING, cast

from sage.combinat.combinatorial_map import combinatorial_map
from sage.misc.cachefunc import cached_method
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational import Rational
from sage.structure.parent import Parent

from sage_hook._storage import public
from sage_hook._support.arguments import is_sequence, read_list
from sage_hook._support.types import Given, IntegerLike, ShapeLike, Value, WeightsLike
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.points import Point, to_polynomial
from sage_hook.arithmetic.products import require_bits
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import read_finite
from sage_hook.drawing import figures
from sage_hook.drawing.layout import captioned_row
from sage_hook.drawing.marks import Mark
from sage_hook.drawing.picture import Views
from sage_hook.enumeration.lattices import Entries
from sage_hook.excited.base import MovableDiagram, ShapeDiagrams
from sage_hook.excited.boards import YoungBoard
from sage_hook.excited.broken import broken_diagonals
from sage_hook.excited.determinants import DiagramPaths, flag, generalized_sum
from sage_hook.excited.faces.five_vertex import FiveVertexConfiguration, FiveVertexConfigurations
from sage_hook.excited.faces.lattice_paths import LatticePaths, LatticePathSystems
from sage_hook.excited.faces.lozenge_tilings import LozengeTiling, LozengeTilings
from sage_hook.excited.faces.minimal_tableaux import MinimalTableau, MinimalTableaux
from sage_hook.excited.measures import DiagramMeasure, Measure, is_named, sampling_seconds
from sage_hook.excited.shuffled import ShuffledMeasure, logarithms, shuffling_seconds
from sage_hook.excited.weighted import WeightedDiagrams
from sage_hook.tableaux.flagged import FlaggedTableau, FlaggedTableaux
from sage_hook.young.permutations import word_of
from sage_hook.young.shapes import Cell, repeated, trim

_QUICK = 0.05  # seconds of shuffling for which no other route is considered
_FACES = {
    "diagram": "excited diagram",
    "tableau": "flagged tableau",
    "paths": "lattice paths",
    "tiling": "lozenge tiling",
    "vertices": "vertex model",
}


def _read_line(values: Given, name: str, count: int) -> list[Value]:
    """Return the values of the rows or of the columns."""
    if not is_sequence(values):
        return repeated(read_finite(values, name), count)
    if len(listed := read_list(values, name)) < count:
        raise ValueError(f"{name} needs {count} values, but has only {len(listed)}")
    return [read_finite(value, f"a value of {name}") for value in ticking(listed[:count])]


@metered
class ExcitedDiagram(MovableDiagram, metaclass=InheritComparisonClasscallMetaclass):
    r"""
    An excited diagram: an element of :class:`ExcitedDiagrams`.

    ``ExcitedDiagram(shape, cells)`` is short for ``ExcitedDiagrams(shape)(cells)``. Its views for
    ``plot`` and ``tikz`` are ``"diagram"``, ``"hooks"``, ``"moves"``, ``"tableau"``, ``"paths"``,
    ``"tiling"``, ``"vertices"``, and ``"faces"`` for five of them side by side.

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
            inner = parent._board_.ranges(parent._shape_.inner)
            return [
                *figures.diagram(inner),
                figures.entries(zip(parent._fillings_().cells, self._key_)),
            ]

        def faces() -> list[Mark]:
            return captioned_row({words: self._marks_(view) for view, words in _FACES.items()})

        return {
            **super()._views_(),
            "moves": lambda: [*self._marks_(), *figures.moves(self.active_cells())],
            "tableau": tableau,
            "paths": lambda: self.to_lattice_paths()._marks_(),
            "tiling": lambda: self.to_lozenge_tiling()._marks_(),
            "vertices": lambda: self.to_five_vertex_configuration()._marks_(),
            "faces": faces,
        }

    def _overlay_(self, view: str | None, limit: Given) -> list[Mark]:
        if not isinstance(limit, public("DiagramLimitShape")):
            raise TypeError(f"limit must be the limit_shape() of excited diagrams, not {limit!r}")
        if view == "faces":
            raise ValueError("a limit is drawn over one face, such as 'tiling'")
        ceiling = self.parent().lozenge_tilings()._height_() if view == "tiling" else 0
        return limit._over_(self.parent()._shape_, view or "diagram", ceiling)

    def broken_diagonals(self) -> list[Cell]:
        r"""
        Return the free cells on which the arrays of semistandard tableaux are positive.

        For the inner shape they are the diagonals that start below and to the right of the ends
        of its rows. When a cell moves onto one of these cells, its left neighbour replaces it.
        See :meth:`SkewShape.hillman_grassl_inverse`.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: E = ExcitedDiagrams("332/21")
            sage: E.first().broken_diagonals(), E.last().broken_diagonals()
            ([(1, 2), (2, 1)], [(1, 0), (2, 0)])
        """
        flagged = self.parent()._fillings_().rows(self._key_)
        return sorted(broken_diagonals(self.parent()._shape_, flagged))

    def reduced_word(self) -> list[Integer]:
        r"""
        Return the letters `n + j - i` of the cells `(i, j)`, from the last to the first.

        With `n` the number of rows of the outer shape, this is a reduced word of the permutation
        that takes each `n - i + 1` to `\mu_i + n - i + 1` and increases on the other places. The
        order of composition is that of :meth:`SkewShape.to_permutation`.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: E = ExcitedDiagrams("332/21")
            sage: E.first().reduced_word()
            [2, 4, 3]
        """
        return word_of(self.cells(), len(self.parent()._shape_.outer))

    @combinatorial_map(name="to flagged tableau")
    def to_flagged_tableau(self) -> FlaggedTableau:
        r"""
        Return the tableau of shape `\mu` that records the row, from 1, where each cell has gone.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagram
            sage: ExcitedDiagram("332/21", [(0, 0), (1, 2), (2, 1)]).to_flagged_tableau()
            [[1, 2], [3]]
        """
        return self.parent().flagged_tableaux()._from_entries_(self._key_)

    @combinatorial_map(name="to minimal tableau")
    def to_minimal_tableau(self) -> MinimalTableau:
        r"""
        Return the minimal tableau: the Hillman–Grassl image of the broken diagonals.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("332/21").first().to_minimal_tableau()
            [[None, None, 0], [None, 0, 1], [0, 1]]
        """
        return self.parent().minimal_tableaux()._of_(self)

    @combinatorial_map(name="to lattice paths")
    def to_lattice_paths(self) -> LatticePaths:
        r"""
        Return the nonintersecting paths through the other cells.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").first().to_lattice_paths()
            [((1, 0), (1, 1), (0, 1))]
        """
        return self.parent().lattice_paths()._of_(self)

    @combinatorial_map(name="to lozenge tiling")
    def to_lozenge_tiling(self) -> LozengeTiling:
        r"""
        Return the lozenge tiling, whose top faces are the cells.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").first().to_lozenge_tiling()
            Lozenge tiling with heights [[1]]
        """
        return self.parent().lozenge_tilings()._of_(self)

    @combinatorial_map(name="to five vertex configuration")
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
class ExcitedDiagrams(ShapeDiagrams, WeightedDiagrams):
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

    .. SEEALSO:: :class:`GeneralizedExcitedDiagrams`, :class:`PleasantDiagrams`
    """

    Element = ExcitedDiagram

    _board_: YoungBoard

    def _measure_(self, weights: WeightsLike, exact: bool) -> Measure:
        """Return the measure: by shuffling, unless it is ``exact`` or that is slower."""
        shape = self._shape_
        if exact:
            return self._exact_measure_(weights, exact)
        seconds = shuffling_seconds(shape)
        paths = DiagramPaths(shape, most_free=inf if weights is None else 3)
        if seconds > max(_QUICK, sampling_seconds(paths, 8 if is_named(weights) else 64)):
            measure = self._exact_measure_(weights, exact)
            if cast(DiagramMeasure, measure).seconds < seconds:
                return measure
        return ShuffledMeasure(
            shape, lambda: logarithms(shape, weights, self._board_.reachable_cells)
        )

    def _measure_of_(self, weights: Mapping[Cell, Rational]) -> DiagramMeasure:
        return DiagramMeasure(self._shape_, weights)

    def _sampled_(self, measure: Measure) -> Entries | None:
        return (
            measure.entries()
            if isinstance(measure, ShuffledMeasure)
            else super()._sampled_(measure)
        )

    def generalized_sum(self, x: Given, y: Given, beta: Value) -> Value:
        r"""
        Return a sum over the generalized excited diagrams, by a determinant.

        .. MATH::

            \sum_D \beta^{|D| - |\mu|} \prod_{(i,j) \in D} (x_i + y_j + \beta x_i y_j)

        It is the double Grothendieck polynomial of :meth:`SkewShape.vexillary_permutation`.

        INPUT:

        - ``x``, ``y`` -- lists with a value for each row and for each column, or one value for all
        - ``beta`` -- a value

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: R.<x1, x2, beta> = ZZ[]
            sage: ExcitedDiagrams("22/1").generalized_sum([x1, x2], 0, beta)
            x1*x2*beta + x1 + x2
        """
        shape, beta = self._shape_, read_finite(beta, "beta")
        xs, ys = _read_line(x, "x", len(shape.outer)), _read_line(y, "y", shape.width)

        def total(point: Point) -> Value:
            rows, columns = ([point(value) for value in ticking(line)] for line in (xs, ys))
            return generalized_sum(point, shape, rows, columns, point(beta))

        return to_polynomial(Substitution.for_values([*xs, *ys, beta]).value(total))

    def h_polynomial(self) -> Polynomial:
        r"""
        Return the sum `h(t)` of `t` to the number of peaks, over the diagrams, without listing.

        Take the Schubert variety of codimension `|\mu|` in a Grassmannian, at its fixed point
        `\lambda`. If it has the dimension `d`, its tangent cone there has the Hilbert series
        `h(t)/(1 - t)^d`. So the multiplicity of the point is `h(1)`, the number of excited
        diagrams, and the point is smooth exactly if `h = 1`.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("4444/21").h_polynomial()
            t^4 + 3*t^3 + 6*t^2 + 3*t + 1
        """
        # No coefficient exceeds the number of diagrams, so they are the digits of one large value.
        base = self.cardinality() + 1
        require_bits(sum(self._shape_.inner) * base.nbits(), "this polynomial")
        return PolynomialRing(ZZ, "t")(ZZ(self.generalized_sum(0, 1, base - 1)).digits(base))

    def limit_shape(self, weights: Given = None, precision: IntegerLike = 1) -> Given:
        r"""
        Return the limit of the random diagrams of larger and larger dilations of the shape.

        INPUT:

        - ``weights`` -- ``None`` for the uniform law, ``"naruse"``, or a positive function of a
          point `(x, y)` of the outer shape, which gives the cell there its weight
        - ``precision`` -- a positive integer (default: 1), by which the dilation is multiplied. The
          errors fall at least as fast, and the time grows as its cube.

        OUTPUT: a :class:`DiagramLimitShape`, which ``plot(limit=...)`` also draws over a diagram

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: S = SkewShape("22/1"); L = S.excited_diagrams().limit_shape()
            sage: L.densities(1, 1)  # abs tol 3e-3
            (0.333, 0.333, 0.333)
            sage: S.dilate(10).excited_diagrams().random_element().plot("tiling", limit=L)
            Graphics object consisting of 1 graphics primitive
        """
        return public("DiagramLimitShape")(self._shape_, weights, precision)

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

    def _vanishing_(self, array: Sequence[Sequence[int]], most_moved: bool) -> ExcitedDiagram:
        """Return the most moved, or the least moved, diagram on which an array of rows is zero."""

        def vanishes(cell: Cell, row: int) -> bool:
            return not array[row - 1][row - 1 + cell[1] - cell[0]]

        scan = self._fillings_().greatest if most_moved else self._fillings_().least
        return self._from_entries_(scan(vanishes))

    def minimal_tableaux(self) -> MinimalTableaux:
        r"""
        Return the minimal tableaux; see :meth:`SkewShape.minimal_tableaux`.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("332/21").minimal_tableaux().cardinality()
            5
        """
        return MinimalTableaux(self)

    def from_minimal_tableau(self, tableau: Given) -> ExcitedDiagram:
        r"""
        Return the diagram with this minimal tableau.

        INPUT:

        - ``tableau`` -- a skew tableau with entries from 0, or the list of its rows

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").from_minimal_tableau([[None, 0], [1, 1]])
            [(1, 1)]
        """
        return self.minimal_tableaux()(tableau).to_excited_diagram()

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
        Return the diagram with these lattice paths, which may be lists of cells.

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
        Return the diagram with this tiling, or with this plane partition of heights.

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
        Return the diagram with this configuration, or with this dictionary or table of vertices.

        INPUT:

        - ``configuration`` -- a configuration, or a dictionary or rows of vertices

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: E = ExcitedDiagrams("22/1")
            sage: E.from_five_vertex_configuration(E.five_vertex_configurations().last())
            [(1, 1)]
        """
        return self.five_vertex_configurations()(configuration).to_excited_diagram()
