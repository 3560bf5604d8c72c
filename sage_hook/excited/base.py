"""What all kinds of diagrams share, in ordinary and in shifted shapes.

Excited moves keep each cell of the inner shape on its diagonal. Recording the row, from 1, where
each one ends up gives a semistandard filling of the inner shape, and that is how an excited
diagram is held.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice, repeat
from reprlib import repr as short_repr

from sage.misc.cachefunc import cached_method
from sage.plot.graphics import Graphics
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from sage_hook._support.arguments import read_integer
from sage_hook._support.costs import CELL, Unit
from sage_hook._support.limits import metered, require, ticking
from sage_hook._support.types import (
    Given,
    IntegerLike,
    PartitionLike,
    ShapeLike,
    Value,
    WeightsLike,
)
from sage_hook.arithmetic.approximate import is_exact
from sage_hook.arithmetic.points import to_polynomial
from sage_hook.arithmetic.products import product
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import is_function, read_finite
from sage_hook.drawing import figures
from sage_hook.drawing.layout import grid, hasse_diagram
from sage_hook.drawing.marks import Mark
from sage_hook.drawing.palette import PALE
from sage_hook.drawing.picture import Drawable, Picture, Views
from sage_hook.drawing.styles import Board, CellBoard
from sage_hook.drawing.text import (
    ASCII,
    UNICODE,
    diagram_latex,
    diagram_lines,
    number_in_brief,
    shortened,
)
from sage_hook.excited.determinants import flag
from sage_hook.tableaux.counting import factorial
from sage_hook.tableaux.filling_sets import FillingSet
from sage_hook.tableaux.fillings import Entries, Fillings
from sage_hook.tableaux.finite_sets import FiniteSet, KeyedElement
from sage_hook.young.reading import read_cell, read_cells, read_shape
from sage_hook.young.shapes import Cell, hook_lengths

_SHOWN_UNASKED = 18


def read_weight(
    weight: WeightsLike, read: Callable[[Value, str], Value] = read_finite
) -> Callable[[int, int], Value]:
    """Return the weight of a cell from a function, a dictionary or a list of rows."""
    if not (is_function(weight) or hasattr(weight, "__getitem__")) or isinstance(weight, str):
        raise TypeError(
            f"weights come as a function, a dictionary or a list of rows, not {short_repr(weight)}"
        )

    def value(i: int, j: int) -> Value:
        if is_function(weight):
            found = weight(ZZ(i), ZZ(j))
        else:
            try:
                found = weight[i, j] if isinstance(weight, Mapping) else weight[i][j]
            except (KeyError, IndexError):
                raise ValueError(f"the cell {(i, j)} has no weight") from None
        return read(found, f"the weight of the cell {(i, j)}")

    return value


@metered
class Diagram(Drawable, KeyedElement):
    """A set of cells in an outer shape."""

    def _views_(self) -> Views:
        parent = self.parent()

        def hooks() -> list[Mark]:
            lengths = parent._hook_lengths_()
            return [*self._marks_(), figures.entries((u, lengths[u]) for u in self.complement())]

        return {"diagram": lambda: figures.diagram(parent._rows_, self._cells_()), "hooks": hooks}

    def _area_(self) -> int:
        return sum(self.parent()._shape_.outer)

    def _board_(self, view: str) -> Board | None:
        return CellBoard(self.parent()._rows_) if view in ("diagram", "hooks", "paths") else None

    def cells(self) -> list[Cell]:
        r"""
        Return the cells, row by row. Rows and columns count from 0.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("332/21").last().cells()
            [(1, 1), (1, 2), (2, 1)]
        """
        return sorted(self._cells_())

    def _cells_(self) -> Sequence[Cell]:
        return self._key_

    def _plain_(self) -> Given:
        return self.cells()

    def __iter__(self) -> Iterator[Cell]:
        return iter(self.cells())

    def __len__(self) -> int:
        return len(self._key_)

    def __contains__(self, cell: Given) -> bool:
        return tuple(cell) in self._cells_()

    def complement(self) -> list[Cell]:
        r"""
        Return the other cells of the outer shape, row by row.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").last().complement()
            [(0, 0), (0, 1), (1, 0)]
        """
        taken, rows = set(self._cells_()), self.parent()._rows_
        require(sum(self.parent()._shape_.outer), CELL, "listing the cells of this shape")
        return [(i, j) for i, row in enumerate(rows) for j in row if (i, j) not in taken]

    def weight(self, weights: WeightsLike) -> Value:
        r"""
        Return the product of the weights of the cells.

        ``weights`` is a function of a row and a column, a dictionary, or a list of rows.

        INPUT:

        - ``weights`` -- a function of a row and a column, a dictionary of cells, or a list of rows

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: D = ExcitedDiagrams("332/21").last()
            sage: D.weight(Partition([3, 3, 2]).hook_lengths())
            3
        """
        weight = read_weight(weights)
        factors = [weight(i, j) for i, j in ticking(self._cells_())]
        rings = {factor.parent() for factor in factors}
        if len(rings - {ZZ, QQ}) <= 1 and all(map(is_exact, rings)):
            return product(factors, ZZ.one())
        variables = Substitution.for_values(factors)
        return to_polynomial(variables.value(lambda point: point.product(map(point, factors))))

    def _repr_(self) -> str:
        return shortened(self.cells())

    def _ascii_art_(self) -> AsciiArt:
        return AsciiArt(diagram_lines(self.parent()._rows_, set(self._cells_()), ASCII))

    def _unicode_art_(self) -> UnicodeArt:
        return UnicodeArt(diagram_lines(self.parent()._rows_, set(self._cells_()), UNICODE))

    def _latex_(self) -> str:
        return diagram_latex(self.parent()._rows_, set(self._cells_()))

    def pp(self) -> None:
        r"""
        Print the diagram inside its outer shape.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("332/21").last().pp()
            . . .
            . # #
            . #
        """
        print(self._ascii_art_())


@metered
class Diagrams(Drawable, FiniteSet):
    """A set of diagrams that belongs to a skew shape."""

    _noun_: str
    _shifted = False

    @staticmethod
    def __classcall__(cls: type[Parent], shape: ShapeLike, inner: PartitionLike = None) -> Parent:
        return super().__classcall__(cls, cls._read(shape, inner))

    _read = staticmethod(read_shape)

    def __init__(self, shape: ShapeLike, inner: PartitionLike = None) -> None:
        self._shape_ = shape = read_shape(shape, inner)
        self._rows_ = self._ranges_(shape.outer)
        super().__init__(*shape)

    def _ranges_(self, parts: Sequence[int]) -> list[range]:
        """Return the columns of each row."""
        return [range(i * self._shifted, i * self._shifted + k) for i, k in enumerate(parts)]

    def _repr_(self) -> str:
        return f"{self._noun_.capitalize()}s of {self._shape_}"

    def _hook_lengths_(self) -> dict[Cell, int]:
        require(sum(self._shape_.outer), CELL, "listing the hook lengths")
        rows = hook_lengths(self._shape_.outer)
        return {(i, j): hook for i, row in enumerate(rows) for j, hook in enumerate(row)}

    def _shape_views_(self) -> Views:
        """Return the drawings of the shape itself."""

        def shape() -> list[Mark]:
            inner = ((i, j) for i, row in enumerate(self._ranges_(self._shape_.inner)) for j in row)
            return figures.diagram(self._rows_, inner, PALE)

        return {
            "shape": shape,
            "hooks": lambda: [*shape(), figures.entries(self._hook_lengths_().items())],
        }

    def _views_(self) -> Views:
        return {"gallery": lambda: self.gallery()._marks_()}

    def _area_(self) -> int:
        return _SHOWN_UNASKED * sum(self._shape_.outer)

    def _unasked_(self) -> Graphics:
        return self.gallery(limit=_SHOWN_UNASKED).plot()

    def gallery(
        self, view: str | None = None, columns: IntegerLike = None, limit: IntegerLike = 200
    ) -> Picture:
        r"""
        Return a picture of the first ``limit`` diagrams, or of all if that is ``None``.

        Each is drawn as by ``D.plot(view)``.

        INPUT:

        - ``view`` -- the name of a view (default: the first)
        - ``columns`` -- the number of columns (default: as fits)
        - ``limit`` -- the most diagrams to draw, or ``None`` for all

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("66554/332").gallery("tiling", columns=4, limit=12)
            Picture of 12 excited diagrams
        """
        total = int(self.cardinality())
        count = total if limit is None else min(total, read_integer(limit, "the limit", 1))
        figures.require_cells(count * sum(self._shape_.outer))
        note = f"and {number_in_brief(total - count)} more" if count < total else ""
        columns = columns if columns is None else read_integer(columns, "columns", 1)
        marks = grid([D._marks_(view) for D in islice(self, count)], columns, note)
        return Picture(marks, f"{count} {self._noun_}{'s' if count > 1 else ''}")

    @cached_method
    def _fillings_(self) -> Fillings:
        """Return the fillings that stand for the excited diagrams."""
        size = sum(self._shape_.inner)
        require(3 * size, CELL, f"a diagram of {size} cells")
        cells = ((i, j) for i, row in enumerate(self._ranges_(self._shape_.inner)) for j in row)
        bounds = flag(self._shape_, self._shifted)
        return Fillings(cells, lambda i, j: bounds[i])

    def _excited_cells_(self, entries: Entries) -> list[Cell]:
        return [(e - 1, j + e - 1 - i) for (i, j), e in zip(self._fillings_().cells, entries)]

    def _least_inside_(self, cells: set[Cell]) -> Entries | None:
        """Return the excited diagram that lies in ``cells`` after the fewest moves, if any."""
        return self._fillings_().least(lambda c, e: (e - 1, c[1] + e - 1 - c[0]) in cells)

    def _read_cells_(self, value: Given) -> set[Cell]:
        """Return distinct cells of the outer shape."""
        listed = value.cells() if isinstance(value, Diagram) else read_cells(value)
        for i, j in listed:
            if i >= len(self._rows_) or j not in self._rows_[i]:
                raise ValueError(f"the cell {(i, j)} lies outside the shape {self._shape_}")
        if len(set(listed)) < len(listed):
            raise ValueError(f"{shortened(listed)} repeats a cell")
        return set(listed)

    def _refusal_(self, cells: set[Cell]) -> ValueError:
        return ValueError(
            f"{shortened(sorted(cells))} is not among the {self._noun_}s of {self._shape_}"
        )


@metered
class MovableDiagram(Diagram):
    """An excited diagram of an ordinary or a shifted shape."""

    def _cells_(self) -> Sequence[Cell]:
        return self.parent()._excited_cells_(self._key_)

    def _moves(self) -> dict[Cell, Value]:
        parent, cells = self.parent(), self._cells_()
        raised = parent._fillings_().raised(self._key_)
        return {cells[k]: parent.element_class(parent, entries) for k, entries in ticking(raised)}

    def naruse_term(self) -> Rational:
        r"""
        Return its term `|\lambda/\mu|! \prod_{u \notin D} 1/h(u)` in Naruse's formula.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: [D.naruse_term() for D in ExcitedDiagrams("332/21")]
            [10, 5/2, 5/2, 5/8, 3/8]
        """
        hooks = self.parent()._hook_lengths_()
        lengths = [ZZ(hooks[u]) for u in self.complement()]
        return factorial(len(lengths)) / product(lengths, ZZ.one())

    def active_cells(self) -> list[Cell]:
        r"""
        Return the cells that can move one step down their diagonal.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("332/21").first().active_cells()
            [(0, 1), (1, 0)]
        """
        return sorted(self._moves())

    def excited_move(self, cell: Given) -> MovableDiagram:
        r"""
        Return the diagram in which ``cell`` has moved one step down its diagonal.

        INPUT:

        - ``cell`` -- a pair of a row and a column, counted from 0

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("332/21").first().excited_move((0, 1))
            [(0, 0), (1, 0), (1, 2)]
        """
        moves, cell = self._moves(), read_cell(cell)
        if cell not in moves:
            raise ValueError(f"{cell} cannot move; the active cells are {shortened(sorted(moves))}")
        return moves[cell]

    def excited_moves(self) -> list[MovableDiagram]:
        r"""
        Return the diagrams that one excited move leads to, in the order of the active cells.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("332/21").first().excited_moves()
            [[(0, 0), (1, 0), (1, 2)], [(0, 0), (0, 1), (2, 1)]]
        """
        return [diagram for _, diagram in sorted(self._moves().items())]


@metered
class MovableDiagrams(Diagrams, FillingSet):
    """The excited diagrams of an ordinary or a shifted shape."""

    _noun_ = "excited diagram"

    def _views_(self) -> Views:
        def poset() -> list[Mark]:
            figures.require_cells(10 * int(self.cardinality()) * sum(self._shape_.outer))
            return hasse_diagram(
                {D: D._marks_() for D in self}, {D: D.excited_moves() for D in self}
            )

        return {**super()._views_(), "poset": poset}

    def _element_constructor_(self, cells: Given) -> MovableDiagram:
        found = self._read_cells_(cells)
        entries = self._least_inside_(found)
        if entries is None or len(entries) < len(found):
            raise self._refusal_(found)
        return self.element_class(self, entries)

    def __iter__(self) -> Iterator[MovableDiagram]:
        return map(self.element_class, repeat(self), self._fillings_())

    def _from_entries_(self, entries: Entries) -> MovableDiagram:
        return self.element_class(self, entries)

    def _entries_(self, diagram: MovableDiagram) -> Entries:
        return diagram._key_

    def last(self) -> MovableDiagram:
        r"""
        Return the diagram in which no cell can move.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("333/1").last()
            [(2, 2)]
        """
        return self.element_class(self, self._fillings_().highest)

    def poset(self) -> Parent:
        r"""
        Return the distributive lattice of the diagrams, whose covers are the excited moves.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: P = ExcitedDiagrams("332/21").poset(); P
            Finite lattice containing 5 elements
            sage: P.bottom(), P.height()
            ([(0, 0), (0, 1), (1, 0)], 4)
        """
        from sage.combinat.posets.lattices import LatticePoset

        count = int(self.cardinality())
        require(
            300 * count + count**2,
            Unit(CELL.seconds, 8),
            f"a poset of {count} diagrams",
            "use excited_moves()",
        )
        return LatticePoset({D: D.excited_moves() for D in self}, cover_relations=True, facade=True)
