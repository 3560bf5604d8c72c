r"""
Reverse excited diagrams: the terms of the formula of Okounkov and Olshanski, after Morales and Zhu.

A diagram is held as its flagged tableau `U`, which gives each cell of `\lambda/\mu` the row,
from 1, to which it has moved. The rows that column `j` of `U` lacks, among `1, \dots,
\lambda'_j`, form column `j` of a reverse tableau `R` of shape `\mu`. It places the broken
cells, and `n + 1 - R` is the tableau by which MOOF labels the term.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import zip_longest

from sage.combinat.combinatorial_map import combinatorial_map
from sage.combinat.tableau import SemistandardTableau
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from sage_hook._support.arguments import read_collection, short_repr
from sage_hook._support.messages import shortened
from sage_hook._support.types import Given, Index, PartitionLike, ShapeLike, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.points import Point, to_polynomial
from sage_hook.arithmetic.products import factorial, product
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import is_function
from sage_hook.drawing import figures, palette
from sage_hook.drawing.boxes import diagram_latex
from sage_hook.drawing.marks import Mark, lines
from sage_hook.drawing.picture import Drawable, Views
from sage_hook.drawing.styles import CellPlaces, Places
from sage_hook.drawing.text import ASCII, UNICODE, diagram_lines
from sage_hook.drawing.typeset import typeset
from sage_hook.enumeration.counting import hook_product
from sage_hook.enumeration.fillings import Fillings
from sage_hook.enumeration.finite_sets import KeyedElement, SetOfShape
from sage_hook.enumeration.galleries import Gallery
from sage_hook.enumeration.row_paths import tableau_sum
from sage_hook.excited.boards import read_weight
from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.excited.faces.minimal_tableaux import MinimalTableau
from sage_hook.excited.moves import Moves
from sage_hook.tableaux.base import TableauInSet, read_entries, rows_with
from sage_hook.tableaux.flagged import FlaggedSkewTableaux
from sage_hook.young.reading import read_cell, read_shape
from sage_hook.young.shapes import Cell, Skew, cells, conjugate, pad, trim


def moof_tableaux(shape: Skew) -> Fillings:
    """Return the tableaux of the inner shape whose terms are not zero: ``c < outer_{n+1-e}``.

    That difference starts positive in a row and falls by at most one from cell to cell, so it
    cannot turn negative without vanishing on the way.
    """
    n, heights = len(shape.outer), conjugate(shape.outer)
    return Fillings(cells(shape.inner), lambda i, j: n, lambda i, j: n + 1 - heights[max(j - i, 0)])


def _missing_rows(shape: Skew, some: Sequence[Cell], rows: Sequence[int]) -> list[list[int]]:
    """Return, for each column, the rows from 1 that its cells among ``some`` do not have."""
    missing = [set(range(1, height + 1)) for height in ticking(conjugate(shape.outer))]
    for (_, j), row in zip(some, rows):
        missing[j].remove(row)
    return list(map(sorted, missing))


@metered
class ReverseExcitedDiagram(Moves, Drawable, KeyedElement):
    r"""
    An element of :class:`ReverseExcitedDiagrams`.

    Its views for ``plot`` and ``tikz`` are ``"diagram"``, in which the broken cells are struck
    through, and ``"factors"``, in which each has its factor in :meth:`okounkov_olshanski_term`.

    EXAMPLES::

        sage: from sage_hook import SkewShape
        sage: R = SkewShape("22/1").reverse_excited_diagrams().last(); R
        [(0, -1), (0, 1), (1, 1)]
        sage: R.pp()
        # . #
          \ #
    """

    def _moved(self) -> list[Cell]:
        """Return where each cell of the skew shape has gone."""
        starts = self.parent()._fillings_().cells
        return [(row - 1, row - 1 + j - i) for (i, j), row in zip(starts, self._key_)]

    def _reverse_tableau(self) -> dict[Cell, int]:
        """Return the entry of ``R`` in each cell of the inner shape."""
        shape = self.parent()._shape_
        columns = _missing_rows(shape, self.parent()._fillings_().cells, self._key_)
        return {(i, j): columns[j][-1 - i] for i, j in cells(shape.inner)}

    def _factors(self) -> dict[Cell, int]:
        return {(i, j): self.parent()._shape_.outer[i] - j for i, j in self.broken_cells()}

    def _plain_(self) -> list[Cell]:
        return self.cells()

    def _repr_(self) -> str:
        return shortened(self.cells())

    def __iter__(self) -> Iterator[Cell]:
        return iter(self.cells())

    def __len__(self) -> int:
        return len(self._key_)

    def __contains__(self, cell: Given) -> bool:
        try:
            return read_cell(cell, least=None) in self._moved()
        except (TypeError, ValueError):
            return False

    def _glyphs(self, full: str, broken: str) -> tuple[list[range], dict[Cell, str]]:
        """Return the rows of the board and the glyphs of the cells, moved right to column 0."""
        rows = self.parent()._rows_()
        shift = len(rows) - 1
        marked = dict.fromkeys(self.broken_cells(), broken) | dict.fromkeys(self.cells(), full)
        moved = {(i, j + shift): glyph for (i, j), glyph in marked.items()}
        return [range(row.start + shift, row.stop + shift) for row in rows], moved

    def _ascii_art_(self) -> AsciiArt:
        return AsciiArt(diagram_lines(*self._glyphs(ASCII[0], "\\"), ASCII))

    def _unicode_art_(self) -> UnicodeArt:
        return UnicodeArt(diagram_lines(*self._glyphs(UNICODE[0], "⧅"), UNICODE))

    def _latex_(self) -> str:
        return diagram_latex(*self._glyphs(r"\blacksquare", r"\boxtimes"))

    def _area_(self) -> int:
        return self.parent()._area_of_one_()

    def _places_(self, view: str) -> Places:
        return CellPlaces(self.parent()._rows_())

    def _views_(self) -> Views:
        def with_(last: Mark) -> list[Mark]:
            board = figures.diagram(self.parent()._rows_(), self.cells())
            broken = figures.filled(self.broken_cells(), palette.ORANGE)
            return [*board, broken, figures.outline(self.parent()._shape_.outer), last]

        def strokes() -> Mark:
            diagonals = (square[::2] for square in figures.squares(self.broken_cells()))
            return figures.oriented(lines(diagonals, palette.INK, 0.05))[0]

        return {
            "diagram": lambda: with_(strokes()),
            "factors": lambda: with_(figures.entries(self._factors().items())),
        }

    def pp(self) -> None:
        r"""
        Print the diagram, with a backslash in each broken cell.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("22/1").reverse_excited_diagrams().first().pp()
            . \ #
              # #
        """
        print(self._ascii_art_())

    def cells(self) -> list[Cell]:
        r"""
        Return the cells, row by row. Rows and columns count from 0, and a column may be negative.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("22/1").reverse_excited_diagrams().first().cells()
            [(0, 1), (1, 0), (1, 1)]
        """
        return sorted(self._moved())

    def broken_cells(self) -> list[Cell]:
        r"""
        Return the `|\mu|` broken cells, row by row.

        At the start, column `j` of `\mu` gives the diagonal of as many cells that ends in its
        lowest row, in column `j`. When the cell `(i, j)` moves, it takes the place among them of
        `(i - 1, j)`.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: [R.broken_cells() for R in SkewShape("22/1").reverse_excited_diagrams()]
            [[(0, 0)], [(1, 0)]]
        """
        return sorted((row - 1, j - i) for (i, j), row in self._reverse_tableau().items())

    def okounkov_olshanski_term(self) -> Rational:
        r"""
        Return the term of this diagram in the formula of Okounkov and Olshanski.

        It is `|\lambda/\mu|! \prod_{(i,j) \in B} (\lambda_i - j + 1) / \prod_{u \in \lambda} h(u)`.
        Here `B` are the broken cells, counted from 1. The terms add up to `f^{\lambda/\mu}`.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: diagrams = SkewShape("321/1").reverse_excited_diagrams()
            sage: [R.okounkov_olshanski_term() for R in diagrams]
            [8, 16/3, 8/3]
        """
        shape, factors = self.parent()._shape_, list(map(ZZ, self._factors().values()))
        return factorial(shape.size) * product(factors, ZZ.one()) / hook_product(shape.outer)

    def _read_cell_(self, value: Given) -> Cell:
        return read_cell(value, least=None)

    def _moves_(self) -> dict[Cell, Value]:
        parent, key = self.parent(), self._key_
        floors = parent._fillings_().floors(key)
        active = sorted((u, k) for k, u in enumerate(self._moved()) if key[k] > floors[k])
        lowered = ((u, (*key[:k], key[k] - 1, *key[k + 1 :])) for u, k in ticking(active))
        return {u: parent.element_class(parent, entries) for u, entries in lowered}

    @combinatorial_map(name="to flagged tableau")
    def to_flagged_tableau(self) -> TableauInSet:
        r"""
        Return the skew tableau with the row, from 1, to which each cell has moved.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("22/1").reverse_excited_diagrams().last().to_flagged_tableau()
            [[None, 1], [1, 2]]
        """
        return self.parent().flagged_tableaux()._from_entries_(self._key_)

    def to_moof_tableau(self) -> SemistandardTableau:
        r"""
        Return the tableau of shape `\mu` that labels this term in :meth:`SkewShape.moof_identity`.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: [R.to_moof_tableau() for R in SkewShape("22/1").reverse_excited_diagrams()]
            [[[2]], [[1]]]
        """
        outer, inner = self.parent()._shape_
        entries = ((u, len(outer) + 1 - row) for u, row in self._reverse_tableau().items())
        return typeset(SemistandardTableau(rows_with(Skew.of(trim(inner)), entries)))

    def to_minimal_tableau(self) -> MinimalTableau:
        r"""
        Return the flagged tableau less 1, if that is minimal, and otherwise raise an error.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("22/1").reverse_excited_diagrams().last().to_minimal_tableau()
            [[None, 0], [0, 1]]
        """
        rows = [[entry and entry - 1 for entry in row] for row in self.to_flagged_tableau()]
        return ExcitedDiagrams(self.parent()._shape_).minimal_tableaux()(rows)


@metered
class ReverseExcitedDiagrams(SetOfShape, Gallery):
    r"""
    The reverse excited diagrams of a skew shape, given in any way that :class:`SkewShape` accepts.

    They come from the cells of `\lambda/\mu` by moves. A cell below the first row moves one
    step up its diagonal, if the cells to its left, above it and at its goal are free. Iteration
    is lazy, and starts from `\lambda/\mu`. See [MZ20]_.

    EXAMPLES::

        sage: from sage_hook import ReverseExcitedDiagrams
        sage: ReverseExcitedDiagrams("22/1").list()
        [[(0, 1), (1, 0), (1, 1)], [(0, -1), (0, 1), (1, 1)]]
    """

    Element, _noun_ = ReverseExcitedDiagram, "reverse excited diagram"

    def __init__(self, shape: ShapeLike, inner: PartitionLike | None = None) -> None:
        self._shape_ = skew = read_shape(shape, inner)
        self._tableaux = FlaggedSkewTableaux(skew, tuple(range(1, len(skew.outer) + 1)))
        super().__init__(*skew)

    def _repr_(self) -> str:
        return f"Reverse excited diagrams of {self._shape_}"

    def _rows_(self) -> list[range]:
        """Return the columns that a cell can reach in each row."""
        outer = self._shape_.outer
        return [range(i + 1 - len(outer), part) for i, part in enumerate(outer)]

    def _area_of_one_(self) -> int:
        return sum(self._shape_.outer) + len(self._shape_.outer) ** 2 // 2

    def _fillings_(self) -> Fillings:
        return self._tableaux._fillings_()

    def _of(self, tableau: Index) -> ReverseExcitedDiagram:
        return self.element_class(self, self._tableaux._entries_(tableau))

    def _element_constructor_(self, diagram: Given) -> ReverseExcitedDiagram:
        if isinstance(diagram, ReverseExcitedDiagram):
            diagram = diagram.cells()
        given = read_collection(diagram, "a collection of cells")
        listed, fillings = [read_cell(u, least=None) for u in given], self._fillings_()
        refusal = f"this is no reverse excited diagram of {self._shape_}"
        # Each diagonal keeps its cells in order.
        starts, goals = (sorted((j - i, i) for i, j in some) for some in (fillings.cells, listed))
        for start, goal in zip_longest(starts, goals):
            if start is None or goal is None or start[0] != goal[0]:
                c, i = min(filter(None, (start, goal)))
                raise ValueError(f"{refusal}: count the cells on the diagonal of {(i, i + c)}")
        row_of = {(i, i + c): row + 1 for (c, i), (_, row) in zip(starts, goals)}
        entries = tuple(row_of[u] for u in fillings.cells)
        if (u := fillings.fault(entries)) is not None:
            row = row_of[u] - 1
            raise ValueError(f"{refusal}: no moves lead to the cell {(row, row + u[1] - u[0])}")
        return self.element_class(self, entries)

    def _elements_(self) -> Iterator[ReverseExcitedDiagram]:
        return (self.element_class(self, entries) for entries in reversed(self._fillings_()))

    def _element_at_(self, place: int) -> ReverseExcitedDiagram:
        return self._of(self._tableaux.unrank(self.cardinality() - 1 - place))

    def _rank_(self, diagram: ReverseExcitedDiagram) -> int:
        return self.cardinality() - 1 - self._tableaux.rank(diagram.to_flagged_tableau())

    def cardinality(self) -> Integer:
        r"""
        Return the number of diagrams, by a determinant.

        EXAMPLES::

            sage: from sage_hook import ReverseExcitedDiagrams
            sage: ReverseExcitedDiagrams("332/21").cardinality()
            8
        """
        return self._tableaux.cardinality()

    def weighted_sum(self, weights: Given) -> Value:
        r"""
        Return the sum over the diagrams of the product of the weights of their cells.

        It is a determinant, so nothing is listed.

        INPUT:

        - ``weights`` -- a function of a row and a column, or a dictionary of cells; a column may be
          negative, so a list of rows is refused

        EXAMPLES::

            sage: from sage_hook import ReverseExcitedDiagrams
            sage: q = polygen(QQ, "q")
            sage: ReverseExcitedDiagrams("22/1").weighted_sum(lambda i, j: q^i)
            q^2 + q
        """
        if not (is_function(weights) or isinstance(weights, Mapping)):
            raise TypeError(
                f"weights come as a function or a dictionary, not {short_repr(weights)}"
            )
        shape, weight = self._shape_, read_weight(weights)
        tops = pad(conjugate(shape.inner), shape.width)
        reachable = {
            (row, row + j - i)
            for i, j in ticking(shape.cells())
            for row in ticking(range(i - tops[j], i + 1))
        }
        given = {u: weight(*u) for u in ticking(sorted(reachable))}

        def total(point: Point) -> Value:
            def of_entry(entry: int, content: int) -> Value:  # no diagram has any other cell
                return point(given.get((entry - 1, entry - 1 + content), 1))

            return tableau_sum(point, shape, range(1, len(shape.outer) + 1), cache(of_entry))

        return to_polynomial(Substitution.for_values(given.values()).value(total))

    def random_element(self) -> ReverseExcitedDiagram:
        r"""
        Return an exactly uniform diagram.

        EXAMPLES::

            sage: from sage_hook import ReverseExcitedDiagrams
            sage: len(ReverseExcitedDiagrams("332/21").random_element().broken_cells())
            3
        """
        return self._of(self._tableaux.random_element())

    def flagged_tableaux(self) -> FlaggedSkewTableaux:
        r"""
        Return the semistandard tableaux of shape `\lambda/\mu` with entries at most `i` in row `i`.

        EXAMPLES::

            sage: from sage_hook import ReverseExcitedDiagrams
            sage: ReverseExcitedDiagrams("22/1").flagged_tableaux()
            Flagged tableaux of shape [2, 2] / [1] with flag [1, 2]
        """
        return self._tableaux

    def from_flagged_tableau(self, tableau: Given) -> ReverseExcitedDiagram:
        r"""
        Return the diagram of one of the :meth:`flagged_tableaux`.

        INPUT:

        - ``tableau`` -- a skew tableau, or the list of its rows

        EXAMPLES::

            sage: from sage_hook import ReverseExcitedDiagrams
            sage: ReverseExcitedDiagrams("22/1").from_flagged_tableau([[None, 1], [2, 2]])
            [(0, 1), (1, 0), (1, 1)]
        """
        return self._of(self._tableaux(tableau))

    def from_minimal_tableau(self, tableau: Given) -> ReverseExcitedDiagram:
        r"""
        Return the diagram whose flagged tableau is a minimal tableau plus 1.

        So Naruse's formula has at most as many terms as that of Okounkov and Olshanski [MPPa]_.

        INPUT:

        - ``tableau`` -- one of :meth:`SkewShape.minimal_tableaux`, or the list of its rows

        EXAMPLES::

            sage: from sage_hook import ReverseExcitedDiagrams
            sage: ReverseExcitedDiagrams("22/1").from_minimal_tableau([[None, 0], [1, 1]])
            [(0, 1), (1, 0), (1, 1)]
        """
        T = ExcitedDiagrams(self._shape_).minimal_tableaux()(tableau)
        return self.element_class(self, tuple(int(T[i][j]) + 1 for i, j in self._shape_.cells()))

    def from_moof_tableau(self, tableau: Given) -> ReverseExcitedDiagram:
        r"""
        Return the diagram for the label of a term in :meth:`SkewShape.moof_identity`.

        INPUT:

        - ``tableau`` -- a semistandard tableau of shape `\mu` whose term is not zero

        EXAMPLES::

            sage: from sage_hook import ReverseExcitedDiagrams
            sage: ReverseExcitedDiagrams("22/1").from_moof_tableau([[1]])
            [(0, -1), (0, 1), (1, 1)]
        """
        shape = self._shape_
        T = read_entries(Skew.of(shape.inner), tableau)
        if (cell := moof_tableaux(shape).fault(list(T.values()))) is not None:
            raise ValueError(f"the tableau labels no term for {shape}: see the cell {cell}")
        columns = _missing_rows(shape, list(T), [len(shape.outer) + 1 - e for e in T.values()])
        rows = list(map(iter, columns))
        return self.element_class(self, tuple(next(rows[j]) for _, j in shape.cells()))
