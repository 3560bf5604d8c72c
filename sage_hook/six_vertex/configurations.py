r"""
Configurations of the six-vertex model on the cells of `\lambda`, with the boundary string of
`\lambda/\mu`. See :doc:`/six-vertex`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import accumulate
from operator import add

from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices, AlternatingSignMatrix
from sage.combinat.combinatorial_map import combinatorial_map
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import Matrix
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from sage_hook._support.arguments import read_integer, read_list, read_switch
from sage_hook._support.messages import shortened
from sage_hook._support.types import Given, PartitionLike, ShapeLike, Value, WeightsLike
from sage_hook._support.work_limit import metered, metered_steps, ticking
from sage_hook.arithmetic.points import Point, to_polynomial
from sage_hook.drawing import figures, vertices
from sage_hook.drawing.marks import Mark
from sage_hook.drawing.picture import Drawable, Views
from sage_hook.drawing.text import vertex_lines
from sage_hook.drawing.typeset import tableau_latex
from sage_hook.enumeration.finite_sets import KeyedElement, SetOfShape
from sage_hook.enumeration.galleries import Gallery
from sage_hook.excited.diagrams import ExcitedDiagram, ExcitedDiagrams
from sage_hook.excited.faces.five_vertex import FiveVertexConfiguration, Vertex
from sage_hook.paths.walk_measure import WalkMeasure
from sage_hook.six_vertex import routes
from sage_hook.six_vertex.cell_weights import CellWeights
from sage_hook.six_vertex.heights import A1, A2, C1, C2, Heights, Rows
from sage_hook.six_vertex.weights import VERTICES
from sage_hook.young.reading import read_cell, read_shape
from sage_hook.young.shapes import Cell, cells, durfee, has_cell

_LISTED = 50  # ranks, which are found by listing
_MOST_PATHS = 1600  # cells; the first picture of more shows colours


@metered
class SixVertexConfiguration(Drawable, KeyedElement):
    r"""
    A configuration of the six-vertex model: paths that go up and right, and may touch.

    ``c[i, j]`` is the vertex in a cell. The views of ``plot`` are ``"vertices"`` for the paths,
    ``"colors"`` for a colour in each cell, and ``"heights"``.

    EXAMPLES::

        sage: from sage_hook import SkewShape
        sage: c = SkewShape("333").six_vertex_configurations().first(); c
        Six-vertex configuration with heights [[0, 0, 1], [0, 1, 2], [1, 2, 3]]
        sage: unicode_art(c)
        · · ┌
        · ┌─┼
        ┌─┼─┼
        sage: c[2, 2]
        (1, 1, 1, 1)
    """

    @cached_method
    def _kinds(self) -> list[list[int]]:
        return self.parent()._heights_().kinds(self._key_)

    def _vertex_rows(self) -> list[list[Vertex]]:
        return [[VERTICES[kind] for kind in row] for row in self._kinds()]

    def _cells_of(self, kind: int) -> list[Cell]:
        outer, kinds = self.parent()._shape_.outer, self._kinds()
        return [(i, j) for i, j in ticking(cells(outer)) if kinds[i][j] == kind]

    def __getitem__(self, cell: Given) -> Vertex:
        i, j = read_cell(cell)
        if i >= len(self._key_) or j >= len(self._key_[i]):
            raise ValueError(f"the cell {(i, j)} lies outside the shape {self.parent()._shape_}")
        return VERTICES[self._kinds()[i][j]]

    def vertices(self) -> dict[Cell, Vertex]:
        r"""
        Return the vertex `(i_1, j_1; i_2, j_2)` of each cell.

        It counts the paths that come from below, come from the left, go up, and go right.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("2/1").six_vertex_configurations().first().vertices()
            {(0, 0): (0, 0, 0, 0), (0, 1): (1, 0, 0, 1)}
        """
        return {(i, j): v for i, row in enumerate(self._vertex_rows()) for j, v in enumerate(row)}

    def heights(self) -> list[list[Integer]]:
        r"""
        Return, row by row, the number of paths north-west of the south-east corner of each cell.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: [c.heights() for c in SkewShape("22/1").six_vertex_configurations()]
            [[[0, 1], [1, 1]], [[1, 1], [1, 1]]]
        """
        return [list(map(Integer, row)) for row in ticking(self._key_)]

    def weight(self, weights: WeightsLike) -> Value:
        r"""
        Return the product of the weights of the vertices.

        INPUT:

        - ``weights`` -- :class:`VertexWeights`, or a function of a row and a column that returns
          them

        EXAMPLES::

            sage: from sage_hook import SkewShape, VertexWeights
            sage: W = VertexWeights(*polygens(ZZ, "a1, a2, b1, b2, c1, c2"))
            sage: SkewShape("22").six_vertex_configurations().first().weight(W)
            a1*a2*c2^2
        """
        given = CellWeights(self.parent()._shape_.outer, weights)

        def total(point: Point) -> Value:
            table = given.tables(point)
            return point.product(table(*u).get(v, point.zero) for u, v in self.vertices().items())

        return to_polynomial(given.variables().value(total))

    def to_excited_diagram(self) -> ExcitedDiagram:
        r"""
        Return the excited diagram of the empty vertices, if no two paths touch.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: [c.to_excited_diagram() for c in SkewShape("22/1").six_vertex_configurations()]
            [[(0, 0)], [(1, 1)]]
        """
        if touching := self._cells_of(A2):
            raise ValueError(f"two paths touch in the cell {touching[0]}, so this is no diagram")
        return ExcitedDiagrams(self.parent()._shape_)(self._cells_of(A1))

    @combinatorial_map(name="to alternating sign matrix")
    def to_alternating_sign_matrix(self) -> AlternatingSignMatrix:
        r"""
        Return the matrix with 1 where a path turns right and -1 where it turns up.

        The inner shape must be empty. The size is that of the Durfee square of the outer shape.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("333").six_vertex_configurations()[3].to_alternating_sign_matrix()
            [ 0  1  0]
            [ 1 -1  1]
            [ 0  1  0]
        """
        d = self.parent()._matrix_size()
        rows = [[(kind == C2) - (kind == C1) for kind in row[:d]] for row in self._kinds()[:d]]
        matrices = AlternatingSignMatrices(d)
        return matrices.element_class(matrices, matrix(ZZ, d, d, rows, immutable=True))

    def _repr_(self) -> str:
        rows = [shortened(row) for row in self._key_[:50]]
        if len(self._key_) > 12 or sum(map(len, rows)) > 400:
            return f"Six-vertex configuration of {self.parent()._shape_}"
        return f"Six-vertex configuration with heights [{', '.join(rows)}]"

    def _latex_(self) -> str:
        return tableau_latex(self._key_)

    def _ascii_art_(self) -> AsciiArt:
        return AsciiArt(vertex_lines(self._vertex_rows(), unicode=False))

    def _unicode_art_(self) -> UnicodeArt:
        return UnicodeArt(vertex_lines(self._vertex_rows(), unicode=True))

    def _area_(self) -> int:
        return sum(self.parent()._shape_.outer)

    def _views_(self) -> Views:
        outer = self.parent()._shape_.outer

        def paths() -> list[Mark]:
            some = vertices.traced(self._vertex_rows())
            return vertices.configuration(outer, some, self._cells_of(A1))

        def heights() -> list[Mark]:
            numbers = figures.entries(((i, j), self._key_[i][j]) for i, j in cells(outer))
            return [*figures.diagram(list(map(range, outer))), numbers]

        views = {"vertices": paths, "colors": lambda: vertices.colored(outer, self._kinds())}
        order = list(views) if self._area_() <= _MOST_PATHS else list(views)[::-1]
        return {**{name: views[name] for name in order}, "heights": heights}


@metered
class SixVertexConfigurations(SetOfShape, Gallery):
    r"""
    The configurations of the six-vertex model with the boundary string of a skew shape.

    They come in the lexicographic order of their heights. An element is made from its heights, its
    vertices, an excited diagram, an alternating sign matrix, or a configuration of Sage's
    ``SixVertexModel`` with the boundary conditions ``"ice"``.

    EXAMPLES::

        sage: from sage_hook import SixVertexConfigurations
        sage: C = SixVertexConfigurations("22/1"); C
        Six-vertex configurations of [2, 2] / [1]
        sage: C([[1, 1], [1, 1]]) == C.last()
        True
        sage: C([[0, 1], [1, 2]])
        Traceback (most recent call last):
        ...
        ValueError: these heights are no configuration of [2, 2] / [1]: see the cell (1, 1)

    .. SEEALSO:: :class:`FiveVertexModel`, :class:`VertexWeights`, :class:`ExcitedDiagrams`
    """

    Element, _noun_ = SixVertexConfiguration, "six-vertex configuration"

    def __init__(self, shape: ShapeLike, inner: PartitionLike | None = None) -> None:
        self._shape_ = read_shape(shape, inner)
        super().__init__(*self._shape_)

    def _repr_(self) -> str:
        return f"Six-vertex configurations of {self._shape_}"

    def _area_of_one_(self) -> int:
        return sum(self._shape_.outer)

    def _heights_(self) -> Heights:
        return routes.heights_of(self._shape_)

    def _element_constructor_(self, data: Given) -> SixVertexConfiguration:
        if hasattr(data, "to_signed_matrix"):  # Sage's own configurations
            data = self._ice_matrix(data)
        if isinstance(data, AlternatingSignMatrix) or self._is_matrix_of_signs(data):
            return self.from_alternating_sign_matrix(data)
        if isinstance(data, ExcitedDiagram):
            return self.from_excited_diagram(data)
        if isinstance(data, (FiveVertexConfiguration, SixVertexConfiguration)):
            data = data.vertices()
        if isinstance(data, Mapping):
            return self._from_vertices({read_cell(cell): value for cell, value in data.items()})
        rows = [read_list(row, "a row") for row in read_list(data, "a configuration")]
        given = {(i, j): value for i, row in enumerate(rows) for j, value in enumerate(row)}
        if isinstance(given.get((0, 0)), (list, tuple)):
            return self._from_vertices(given)
        self._require_cells(given)
        if not any(self._shape_.inner) and -1 in given.values():
            raise ValueError("no height is negative; for signs, use from_alternating_sign_matrix")
        heights = {u: read_integer(r, f"the height of the cell {u}") for u, r in given.items()}
        return self._from_heights(self._in_rows(heights), "heights")

    @staticmethod
    def _ice_matrix(configuration: Given) -> AlternatingSignMatrix:
        """Return the matrix of a configuration of Sage's ``SixVertexModel``."""
        signs = configuration.to_signed_matrix()
        n = signs.nrows()
        if configuration.parent().boundary_conditions() != ((False,) * n, (True,) * n) * 2:
            raise ValueError(
                "of Sage's six-vertex configurations, only those with the boundary conditions "
                "'ice' convert, as from_alternating_sign_matrix does"
            )
        return AlternatingSignMatrices(n)(signs)

    def _is_matrix_of_signs(self, data: Given) -> bool:
        """Return whether this is a Sage matrix of 0, 1 and -1 that cannot be one of heights."""
        is_matrix = isinstance(data, Matrix) and not any(self._shape_.inner)
        if not (is_matrix and data.nrows() == data.ncols() == self._matrix_size() > 1):
            return False
        return all(entry in (-1, 0, 1) for entry in data.list())

    def _require_cells(self, given: Mapping[Cell, Given]) -> None:
        if wrong := set(cells(self._shape_.outer)).symmetric_difference(given):
            raise ValueError(
                f"this does not have the shape {self._shape_}: see the cell {min(wrong)}"
            )

    def _in_rows(self, values: Mapping[Cell, int]) -> Rows:
        return tuple(
            tuple(values[i, j] for j in range(k)) for i, k in enumerate(self._shape_.outer)
        )

    def _from_heights(self, rows: Rows, what: str) -> SixVertexConfiguration:
        if (cell := self._heights_().fault(rows)) is not None:
            raise ValueError(
                f"these {what} are no configuration of {self._shape_}: see the cell {cell}"
            )
        return self.element_class(self, rows)

    def _from_vertices(self, given: Mapping[Cell, Given]) -> SixVertexConfiguration:
        self._require_cells(given)
        read = {u: tuple(read_list(v, f"the vertex of the cell {u}")) for u, v in given.items()}
        for (i, j), vertex in ticking(sorted(read.items())):
            left, top = read[i, j - 1][3] if j else 0, read[i - 1, j][0] if i else 0
            if vertex not in VERTICES or vertex[1:3] != (left, top):
                raise ValueError(f"the vertex {vertex} does not fit into the cell {(i, j)}")
        below = self._in_rows({u: int(vertex[0]) for u, vertex in read.items()})
        return self._from_heights(tuple(tuple(accumulate(row)) for row in below), "vertices")

    def from_excited_diagram(self, diagram: Given) -> SixVertexConfiguration:
        r"""
        Return the configuration of disjoint paths around the cells of an excited diagram.

        INPUT:

        - ``diagram`` -- an excited diagram of this shape, or its cells

        EXAMPLES::

            sage: from sage_hook import SixVertexConfigurations
            sage: SixVertexConfigurations("22/1").from_excited_diagram([(1, 1)]).heights()
            [[1, 1], [1, 1]]
        """
        taken, heights = set(ExcitedDiagrams(self._shape_)(diagram)), dict[Cell, int]()
        for i, j in ticking(cells(self._shape_.outer)):
            heights[i, j] = heights.get((i - 1, j - 1), 0) + ((i, j) not in taken)
        return self.element_class(self, self._in_rows(heights))

    def _matrix_size(self) -> int:
        """Return the size of the alternating sign matrices for which the configurations stand."""
        if any(self._shape_.inner):
            raise ValueError(f"only an empty inner shape gives matrices, unlike {self._shape_}")
        return durfee(self._shape_.outer)

    def from_alternating_sign_matrix(self, A: Given) -> SixVertexConfiguration:
        r"""
        Return the configuration of an alternating sign matrix. Its heights are the corner sums.

        INPUT:

        - ``A`` -- an alternating sign matrix or its rows, as large as the Durfee square

        EXAMPLES::

            sage: from sage_hook import SixVertexConfigurations
            sage: SixVertexConfigurations("32").from_alternating_sign_matrix([[0, 1], [1, 0]])
            Six-vertex configuration with heights [[0, 1, 1], [1, 2]]
        """
        rows = read_list(A.to_matrix() if isinstance(A, AlternatingSignMatrix) else A, "a matrix")
        entries = [
            [read_integer(a, "an entry", -1) for a in read_list(row, "a row")] for row in rows
        ]
        if list(map(len, entries)) != [d := self._matrix_size()] * d:
            raise ValueError(f"the matrices of the shape {self._shape_} have the size {d}")
        sums = list(
            accumulate((list(accumulate(row)) for row in entries), lambda u, v: [*map(add, u, v)])
        )
        heights = {(i, j): sums[min(i, d - 1)][min(j, d - 1)] for i, j in cells(self._shape_.outer)}
        return self._from_heights(self._in_rows(heights), "entries")

    def _elements_(self) -> Iterator[SixVertexConfiguration]:
        return metered_steps(self.element_class(self, rows) for rows in self._heights_())

    @cached_method
    def _ranks(self) -> WalkMeasure:
        routes.require_transfer(self._heights_())
        return WalkMeasure(self._heights_().walks())

    def _rank_(self, element: SixVertexConfiguration) -> int:
        return self._ranks().rank(self._heights_().walk(element._key_))

    def _element_at_(self, place: int) -> SixVertexConfiguration:
        if place < _LISTED:
            return super()._element_at_(place)
        return self.element_class(self, self._heights_().from_walk(self._ranks().at_rank(place)))

    def last(self) -> SixVertexConfiguration:
        r"""
        Return the configuration with the greatest heights. It is that of the last excited diagram.

        EXAMPLES::

            sage: from sage_hook import SixVertexConfigurations
            sage: SixVertexConfigurations("22").last().heights()
            [[1, 1], [1, 2]]
        """
        return self.element_class(self, self._heights_().rows(self._heights_().high))

    @cached_method
    @metered
    def cardinality(self) -> Integer:
        r"""
        Return the number of configurations, by the transfer matrix.

        With an empty inner shape, it is the product formula for alternating sign matrices.

        EXAMPLES::

            sage: from sage_hook import SixVertexConfigurations
            sage: SixVertexConfigurations("66554/332").cardinality()
            395
        """
        return routes.count(self._shape_)

    def weighted_sum(self, weights: WeightsLike) -> Value:
        r"""
        Return the sum of the weights of all configurations: the partition function.

        Free fermions, with `a_1 a_2 + b_1 b_2 = c_1 c_2` in each cell, take polynomial time. Other
        weights take the transfer matrix, which reaches squares of a side of about 15.

        INPUT:

        - ``weights`` -- :class:`VertexWeights`, or a function of a row and a column that returns
          them

        EXAMPLES::

            sage: from sage_hook import SixVertexConfigurations, VertexWeights
            sage: t = polygen(QQ, "t")
            sage: SixVertexConfigurations("4444").weighted_sum(VertexWeights(1, 1, 1, 1, t, 1))
            2*t^2 + 16*t + 24
        """
        given = CellWeights(self._shape_.outer, weights)
        return to_polynomial(routes.weighted_sum(self._shape_, given))

    def _measure(self, weights: WeightsLike, exact: bool) -> routes.VertexMeasure:
        given = CellWeights(self._shape_.outer, weights)
        return routes.measure_of(self._shape_, given, read_switch(exact, "exact"))

    def random_element(
        self, weights: WeightsLike = None, exact: bool = True
    ) -> SixVertexConfiguration:
        r"""
        Return a configuration with a chance proportional to its weight.

        INPUT:

        - ``weights`` -- as for :meth:`weighted_sum`, and not negative (default: the uniform law).
          An exact sample needs rational or real algebraic numbers; a float stands for its fraction.
        - ``exact`` -- if ``False``, free fermions are sampled in floats, by domino shuffling

        A large shape needs free fermions, or positive weights with
        `c_1 c_2 \geq \max(a_1 a_2, b_1 b_2)` in each cell, and `c_1 c_2` not far above
        `a_1 a_2 + b_1 b_2`.

        EXAMPLES::

            sage: from sage_hook import SixVertexConfigurations, VertexWeights
            sage: C = SixVertexConfigurations("30^30")
            sage: C.random_element().to_alternating_sign_matrix().parent()
            Alternating sign matrices of size 30
            sage: C.random_element(VertexWeights(3, 3, 4, 4, 5, 5), exact=False).heights() in C
            True
        """
        return self.element_class(self, self._measure(weights, exact).sampler())

    def probabilities(self, weights: WeightsLike = None, exact: bool = True) -> dict[Cell, tuple]:
        r"""
        Return the chances of the six vertices in each cell.

        INPUT:

        - ``weights`` -- as for :meth:`random_element`
        - ``exact`` -- if ``False``, return floats, whose error is below `10^{-8}`

        OUTPUT: a dictionary from cells to the chances of `a_1, a_2, b_1, b_2, c_1, c_2`

        EXAMPLES::

            sage: from sage_hook import SixVertexConfigurations
            sage: SixVertexConfigurations("333").probabilities()[1, 1]
            (1/7, 1/7, 1/7, 1/7, 1/7, 2/7)
        """
        return self._measure(weights, exact).chances()

    def probability(self, cell: Given, weights: WeightsLike = None) -> tuple:
        r"""
        Return the exact chances of `a_1, a_2, b_1, b_2, c_1, c_2` in one cell.

        It takes as long as :meth:`probabilities` does for all cells.

        INPUT:

        - ``cell`` -- a pair of a row and a column of the outer shape, counted from 0
        - ``weights`` -- as for :meth:`random_element`

        EXAMPLES::

            sage: from sage_hook import SixVertexConfigurations
            sage: SixVertexConfigurations("333").probability((1, 1))
            (1/7, 1/7, 1/7, 1/7, 1/7, 2/7)
        """
        place = read_cell(cell)
        if not has_cell(self._shape_.outer, *place):
            raise ValueError(f"the cell {place} lies outside the shape {self._shape_}")
        return self.probabilities(weights)[place]
