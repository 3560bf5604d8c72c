"""Boards: where diagrams live, and how their cells move.

Each cell of the inner shape travels along a track: its diagonal, or in a poset its colour. Its
entry in a filling says how far it has come, and that is how an excited diagram is held. Excited and
generalized diagrams on a new kind of shape need only a new board.

EXAMPLES::

    sage: from sage_hook.excited.boards import YoungBoard
    sage: from sage_hook.young.shapes import Skew
    sage: board = YoungBoard(Skew((2, 2), (1, 0)))
    sage: [board.moved((0, 0), entry) for (entry,) in board.fillings()]
    [(0, 0), (1, 1)]
    sage: board.integer_sum(board.hook_lengths().get)
    4
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence, Sized
from functools import cached_property
from itertools import chain, pairwise, starmap
from reprlib import repr as short_repr

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._support.types import Given, Index, Value, WeightsLike
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.values import is_function, read_finite
from sage_hook.drawing import palette
from sage_hook.drawing.boxes import diagram_latex
from sage_hook.drawing.hasse import HassePlaces
from sage_hook.drawing.marks import Mark
from sage_hook.drawing.picture import Views
from sage_hook.drawing.styles import CellPlaces, Places, label_text
from sage_hook.drawing.text import LARGEST
from sage_hook.enumeration.embeddings import Embeddings, Passed, Taken
from sage_hook.enumeration.fillings import Fillings
from sage_hook.enumeration.lattices import Entries, EntryLattice
from sage_hook.enumeration.row_paths import count_from
from sage_hook.excited.determinants import count_diagrams, flag, inside_sum
from sage_hook.excited.pfaffians import (
    count_shifted_from,
    random_shifted_diagram,
    shifted_diagram_sum,
)
from sage_hook.paths.walk_measure import WalkMeasure
from sage_hook.posets.heaps import SkewHeap, by_plain_labels
from sage_hook.posets.orders import Order
from sage_hook.young.reading import read_cell
from sage_hook.young.shapes import Cell, Parts, Skew, cells, hook_lengths, trim
from sage_hook.young.shifted import in_type_d, shifted_hooks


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


class Board:
    """A set of cells, of which some can move."""

    area: int  # the number of cells
    noun: str
    subject: object  # for messages

    def cells(self) -> Iterable[Index]:
        """Return all cells: row by row, or in a poset from the top."""
        raise NotImplementedError

    def ordered(self, some: Iterable[Index]) -> list[Index]:
        """Sort some cells as :meth:`cells` lists them."""
        raise NotImplementedError

    def read_cell(self, value: Given) -> Index:
        """Return the cell that a user names."""
        raise NotImplementedError

    def read_weights(
        self, weights: WeightsLike, read: Callable[[Value, str], Value] = read_finite
    ) -> Callable[[Index], Value]:
        """Return the function that gives the weight of a cell, from a user's ``weights``."""
        raise NotImplementedError

    def hook_lengths(self) -> dict[Index, int]:
        """Return the hook length of each cell."""
        raise NotImplementedError

    def hook_length(self, cell: Index) -> int:
        """Return the hook length of one cell."""
        return self.hook_lengths()[cell]

    def inner_cells(self) -> Iterable[Index]:
        """Return the cells of the inner part: the diagram in which nothing has moved."""
        raise NotImplementedError

    def is_inner(self, cell: Index) -> bool:
        """Return whether a cell lies in the inner shape, or in the order filter."""
        raise NotImplementedError

    def must_precede(self, u: Index, v: Index) -> bool:
        """Return whether ``u`` never has a larger entry than ``v``."""
        raise NotImplementedError

    def is_connected(self) -> bool:
        """Return whether the cells outside the inner part are connected."""
        raise NotImplementedError

    def embeddings(self) -> Embeddings:
        """Return the diagrams as maps between the numbers of the cells."""
        raise NotImplementedError

    def places(self) -> Places:
        """Return the means to draw the board."""
        raise NotImplementedError

    def latex(self, marked: Collection[Index]) -> str:
        """Write the board with some cells marked."""
        raise NotImplementedError

    def read_skew_cell(self, value: Given) -> Index:
        """Return the cell that a user names, which must lie outside the inner part."""
        if self.is_inner(cell := self.read_cell(value)):
            raise ValueError(f"{cell!r} is not a cell or an element of {self.subject}")
        return cell

    def views(self) -> Views:
        """Return the drawings of the board itself."""

        def plain() -> list[Mark]:
            return self.places().figure(self.inner_cells(), palette.PALE)

        def hooks() -> list[Mark]:
            return [*plain(), self.places().entries(self.hook_lengths().items())]

        return {self.noun: plain, "hooks": hooks}

    # The diagrams. By default all goes through the embeddings, and a shape has faster ways.

    @cached_property
    def labels(self) -> list[Index]:
        """The cells, by their numbers."""
        return list(self.cells())

    def fillings(self) -> EntryLattice:
        """Return the fillings that stand for the excited diagrams."""
        return self.embeddings()

    def moved(self, start: Index, entry: int) -> Index:
        """Return where the inner cell ``start`` has gone, if it has this ``entry`` in a filling."""
        return self.labels[self.embeddings().image(start, entry)]

    def reachable_cells(self) -> list[Index]:
        """Return the cells that lie in some excited diagram."""
        return [self.labels[u] for u in sorted(set().union(*self.embeddings().reach.values()))]

    def count_from(self, start: Entries) -> Integer:
        """Count the fillings that begin like ``start``, whose last entry may be larger."""
        maps = self.embeddings()
        images = dict(zip(maps.cells, map(maps.image, maps.cells, start)))
        last = max(images, default=None)

        def taken(f: int, u: int) -> Value:
            allowed = f not in images or u == images[f] or (f == last and u > images[f])
            return None if allowed else ZZ.zero()

        return maps.total(Point(ZZ), taken)

    def diagram_sum(self, point: Point, weight: Callable[[Index], Value]) -> Value:
        """Sum, over the excited diagrams, the product of the weights of their cells."""
        return self.embeddings().total(point, lambda f, u: weight(self.labels[u]))

    def integer_sum(self, weight: Callable[[Index], Integer]) -> Integer:
        """Sum, over the excited diagrams, the product of their cells' integer weights."""
        return self.diagram_sum(Point(ZZ), weight)

    def sum_through(self, weight: Callable[[Index], Integer], some: Collection[Index]) -> Integer:
        """Sum the product of integer weights over the diagrams that contain ``some``."""
        return self.embeddings().total(
            Point(ZZ),
            lambda f, u: weight(self.labels[u]),
            lambda u, is_peak: ZZ.zero() if self.labels[u] in some else None,
        )

    def sample(self, weight: Callable[[Index], Integer]) -> set[Index]:
        """Return a diagram with a chance proportional to the product of its positive weights."""
        return self.sample_by_scans(lambda f, u: weight(self.labels[u]), lambda u, is_peak: None)

    def sample_by_scans(self, taken: Taken, passed: Passed) -> set[Index]:
        """Return a diagram with a chance proportional to its term in ``Embeddings.total``."""
        maps = self.embeddings()
        chosen = [f for f in maps.cells if len(maps.reach[f]) == 1]
        for elements, walks in maps.scans(Point(QQ), taken, passed):
            steps = zip(elements, pairwise(WalkMeasure(walks).sample()))
            chosen += [u for u, ((_, before), (_, after)) in steps if before != after]
        return {self.labels[u] for u in chosen}


class GridBoard(Board):
    """The cells of a partition, or of a strict one whose row ``i`` is ``shifted`` by ``i``."""

    noun, shifted = "shape", False

    def __init__(self, shape: Skew) -> None:
        self.shape, self.area, self.rows = shape, sum(shape.outer), self.ranges(shape.outer)
        self.subject = shape

    def views(self) -> Views:
        views = super().views()

        def contents() -> list[Mark]:
            numbers = (((i, j), j - i) for i, j in self.cells())
            return [*views[self.noun](), self.places().entries(numbers)]

        return {**views, "contents": contents}

    def ranges(self, parts: Sequence[int]) -> list[range]:
        """Return the columns of each row."""
        return [range(i * self.shifted, i * self.shifted + part) for i, part in enumerate(parts)]

    def cells(self) -> Iterator[Cell]:
        return ((i, self.rows[i].start + j) for i, j in cells(self.shape.outer))

    def inner_cells(self) -> Iterator[Cell]:
        return ((i, self.rows[i].start + j) for i, j in cells(self.shape.inner))

    def is_inner(self, cell: Cell) -> bool:
        return cell[1] - self.rows[cell[0]].start < self.shape.inner[cell[0]]

    def must_precede(self, u: Cell, v: Cell) -> bool:
        return u[0] <= v[0] and u[1] <= v[1]

    def is_connected(self) -> bool:
        ends = (tuple(row.stop for row in self.ranges(parts)) for parts in self.shape)
        return len(Skew(*ends).component_rows()) <= 1

    def ordered(self, some: Iterable[Cell]) -> list[Cell]:
        return sorted(some)

    def read_cell(self, value: Given) -> Cell:
        i, j = read_cell(value)
        if i >= len(self.rows) or j not in self.rows[i]:
            raise ValueError(f"the cell {(i, j)} lies outside the shape {self.shape}")
        return i, j

    def read_weights(
        self, weights: WeightsLike, read: Callable[[Value, str], Value] = read_finite
    ) -> Callable[[Cell], Value]:
        """Return the weight of a cell. Rows of weights count from column 0, or from the diagonal.

        They count from the diagonal if the shape is shifted and they have just the lengths of its
        rows.
        """
        if self.shifted and isinstance(weights, (list, tuple)):
            lengths = [len(row) if isinstance(row, Sized) else None for row in weights]
            if lengths == list(map(len, self.rows)):
                weights = [[*[None] * i, *row] for i, row in enumerate(weights)]
        weight = read_weight(weights, read)
        return lambda cell: weight(*cell)

    def places(self) -> CellPlaces:
        return CellPlaces(self.rows)

    def latex(self, marked: Collection[Cell]) -> str:
        return diagram_latex(self.rows, marked)

    def color(self, i: int, j: int) -> int:
        """Return the track along which a cell moves."""
        return j - i

    def embeddings(self) -> Embeddings:
        return self._embeddings

    @cached_property
    def _embeddings(self) -> Embeddings:
        inner = [k for k, cell in enumerate(self.labels) if self.is_inner(cell)]
        return Embeddings(
            Order.of_cells(self.labels), list(starmap(self.color, self.labels)), inner
        )


class YoungBoard(GridBoard):
    """An ordinary shape. An entry is the row, from 1, in which a cell ends up."""

    def flag(self) -> Parts:
        """Return the last row, from 1, that each row of the inner shape can reach."""
        return flag(self.shape)

    def hook_lengths(self) -> dict[Cell, int]:
        return dict(zip(self.cells(), chain.from_iterable(hook_lengths(self.shape.outer))))

    def hook_length(self, cell: Cell) -> int:
        (i, j), outer = cell, self.shape.outer
        return outer[i] - j + sum(part > j for part in outer[i + 1 :])

    def fillings(self) -> Fillings:
        bounds = self.flag()
        return Fillings(self.inner_cells(), lambda i, j: bounds[i])

    def moved(self, start: Cell, entry: int) -> Cell:
        return entry - 1, start[1] + entry - 1 - start[0]

    def reachable_cells(self) -> list[Cell]:
        fillings = self.fillings()
        rows = {j - i: high for (i, j), high in zip(fillings.cells, fillings.highest)}
        return [(i, i + c) for c, end in ticking(rows.items()) for i in range(max(0, -c), end)]

    def count_from(self, start: Entries) -> Integer:
        if not start:
            return count_diagrams(Point(ZZ), self.shape)
        return count_from(Skew.of(self.shape.inner), self.flag(), start)

    def diagram_sum(self, point: Point, weight: Callable[[Cell], Value]) -> Value:
        return inside_sum(point, self.shape, lambda i, j: weight((i, j)))


class ShiftedBoard(YoungBoard):
    """The cells of a strict partition, in type B: those on the diagonal move as all others do."""

    shifted, diagram_sum, hook_length = True, Board.diagram_sum, Board.hook_length

    def flag(self) -> Parts:
        return tuple(sum(k >= part for k in self.shape.outer) for part in trim(self.shape.inner))

    def hook_lengths(self) -> dict[Cell, int]:
        return shifted_hooks(self.shape.outer)

    def count_from(self, start: Entries) -> Integer:
        return count_shifted_from(self.shape, start) if start else self.integer_sum(lambda u: 1)

    def integer_sum(self, weight: Callable[[Cell], Integer]) -> Integer:
        return shifted_diagram_sum(self.shape, lambda i, j: weight((i, j)))

    def sample(self, weight: Callable[[Cell], Integer]) -> set[Cell]:
        return random_shifted_diagram(self.shape, lambda i, j: weight((i, j)))


class TypeDBoard(GridBoard):
    """The cells of a strict partition, in type D: those on the diagonal move two steps at once."""

    shifted = True

    def color(self, i: int, j: int) -> int:
        return j - i or -(i % 2)

    def hook_lengths(self) -> dict[Cell, int]:
        return in_type_d(shifted_hooks(self.shape.outer), len(self.rows))

    def count_from(self, start: Entries) -> Integer:
        return super().count_from(start) if start else self.integer_sum(lambda u: 1)

    def integer_sum(self, weight: Callable[[Cell], Integer]) -> Integer:
        return shifted_diagram_sum(self.shape, lambda i, j: weight((i, j)), type_d=True)


class PosetBoard(Board):
    """The elements of a d-complete poset. An entry counts from the top of its colour."""

    noun = "poset"

    def __init__(self, skew: SkewHeap) -> None:
        self.subject = f"a {skew}"
        self.skew, self.heap, self.area = skew, skew.heap, len(skew.heap.order)
        self._embeddings = Embeddings(self.heap.order, self.heap.colors, skew.inner)

    def cells(self) -> Iterable[Index]:
        return self.heap.labels

    def ordered(self, some: Iterable[Index]) -> list[Index]:
        return sorted(some, key=self.heap.place.__getitem__)

    def read_cell(self, value: Given) -> Index:
        return self.heap.labels[self.heap.number(value)]

    def read_weights(
        self, weights: WeightsLike, read: Callable[[Value, str], Value] = read_finite
    ) -> Callable[[Index], Value]:
        if not (is_function(weights) or isinstance(weights, Mapping)):
            raise TypeError(
                f"weights come as a function or a dictionary, not {short_repr(weights)}"
            )
        weights = by_plain_labels(weights) if isinstance(weights, Mapping) else weights

        def weight(u: Index) -> Value:
            if isinstance(weights, Mapping) and u not in weights:
                raise ValueError(f"the element {u!r} has no weight")
            return read(
                weights[u] if isinstance(weights, Mapping) else weights(u), f"the weight of {u!r}"
            )

        return weight

    def hook_lengths(self) -> dict[Index, int]:
        return dict(zip(self.heap.labels, self.heap.hook_lengths))

    def inner_cells(self) -> list[Index]:
        return [self.heap.labels[u] for u in self.skew.inner]

    def is_inner(self, cell: Index) -> bool:
        return self.heap.place[cell] in self.skew.inner

    def must_precede(self, u: Index, v: Index) -> bool:
        return bool(self.heap.order.above[self.heap.place[u]] >> self.heap.place[v] & 1)

    def is_connected(self) -> bool:
        return len(self.heap.order.components(self.skew.rest())) <= 1

    def embeddings(self) -> Embeddings:
        return self._embeddings

    def array(self, marked: Collection[Index]) -> str:
        """Draw the elements by rank, for MathJax."""
        glyphs = {"#": r"\bullet", ".": r"\circ"}
        lines = self.places().text(set(marked), "#.")[:LARGEST]
        rows = [
            "&".join(glyphs.get(letter, "") for letter in line[: 2 * LARGEST]) for line in lines
        ]
        return "\\begin{smallmatrix}" + "\\\\".join(rows) + "\\end{smallmatrix}"

    def places(self) -> HassePlaces:
        return HassePlaces(self.heap)

    def latex(self, marked: Collection[Index]) -> str:
        return rf"\left\{{{', '.join(map(label_text, self.ordered(marked)))}\right\}}"
