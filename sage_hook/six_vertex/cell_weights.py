"""A user's vertex weights, for each cell of a shape."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from functools import cached_property

import numpy
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RR

from sage_hook._support import costs
from sage_hook._support.types import Array, Value, WeightsLike
from sage_hook._support.work_limit import require_memory, ticking
from sage_hook.arithmetic.algebraic import InField, in_one_field
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.arithmetic.expressions import LARGE_DEGREE
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import positive_real
from sage_hook.excited.measures import positive_rational
from sage_hook.six_vertex.weights import (
    Table,
    VertexWeights,
    read_weights,
    table_at,
    variables_of,
)
from sage_hook.young.shapes import Cell, Parts, cells

NAMES = "a1", "a2", "b1", "b2", "c1", "c2"
_ALSO_ALLOWED = (
    f"algebraic numbers in a field of a degree up to {LARGE_DEGREE} serve too, "
    "and with exact=False any positive number does"
)


def transposed(six: Sequence[Value]) -> tuple:
    """Return six values for the vertices, after a reflection in the main diagonal."""
    a1, a2, b1, b2, c1, c2 = six
    return a1, a2, b2, b1, c1, c2


class CellWeights:
    """The ``distinct`` weights, and for each cell the number of its own, as an array ``index``."""

    def __init__(self, outer: Parts, weights: WeightsLike) -> None:
        size = len(outer), max(outer, default=0)
        require_memory(costs.SLOT * size[0] * size[1], "a table of these weights")
        self.index = numpy.zeros(size, int)
        self.first_cells: list[Cell] = [(0, 0)]  # that have the distinct weights
        if isinstance(weights, VertexWeights) or not callable(weights):
            given = VertexWeights(1, 1, 1, 1, 1, 1) if weights is None else weights
            self.distinct = [read_weights(given, "the weights of a cell")]
            return
        numbers: dict[int, int] = {}
        self.distinct, self.first_cells = [], []
        for i, j in ticking(cells(outer)):
            own = read_weights(weights(ZZ(i), ZZ(j)), f"the weights of the cell {(i, j)}")
            self.index[i, j] = numbers.setdefault(id(own), len(numbers))
            if len(numbers) > len(self.distinct):
                self.distinct.append(own)
                self.first_cells.append((i, j))

    def transposed(self) -> CellWeights:
        """Return the weights for the conjugate shape, in which ``b1`` and ``b2`` change places."""
        other = self._with([transposed(own._weights_) for own in self.distinct])
        other.index, other.first_cells = self.index.T, [(j, i) for i, j in self.first_cells]
        return other

    def _with(self, distinct: Iterable[Sequence[Value]]) -> CellWeights:
        """Return the weights that have other values in place of the distinct ones."""
        other = copy(self)
        other.distinct = [VertexWeights(*six) for six in distinct]
        for name in ("floats", "algebraic"):
            vars(other).pop(name, None)
        return other

    @cached_property
    def algebraic(self) -> InField | None:
        """The values of all distinct weights in one real number field, if they need one."""
        return in_one_field([value for own in self.distinct for value in own._weights_])

    def in_number_field(self) -> CellWeights:
        """Return the same weights in their :attr:`algebraic` field, if there is one."""
        if self.algebraic is None:
            return self
        numbers = self.algebraic.numbers
        return self._with(numbers[k : k + 6] for k in range(0, len(numbers), 6))

    def in_users_ring(self, value: Value) -> Value:
        """Take a result of :meth:`in_number_field` back to the ring of these weights."""
        return value if self.algebraic is None else self.algebraic.back(value)

    def variables(self) -> Substitution:
        """Return the variables of formulas in these weights."""
        return variables_of(self.distinct)

    def tables(self, point: Point) -> Callable[[int, int], Table]:
        """Return the weights of a cell in the arithmetic of a point."""
        tables = [table_at(point, weights) for weights in ticking(self.distinct)]
        return lambda i, j: tables[self.index[i, j]]

    def of_measure(self, exact: bool) -> list[tuple[Value, ...]]:
        """Return the distinct weights as exact numbers that are not negative.

        Unless they must be ``exact``, they are rounded to rationals.
        """
        is_algebraic = exact and self.algebraic is not None

        def read(given: Value, value: Value, name: str, cell: Cell) -> Value:
            if value.parent() in (ZZ, QQ) and value >= 0:
                return QQ(value)
            if is_zero(value):
                return QQ.zero()
            what = f"unless it is 0, the weight {name} of the cell {cell}"
            if is_algebraic or not exact:
                rounded = positive_real(given, what)
                return value if exact else positive_rational(rounded, what)
            try:
                return positive_rational(value, what)
            except ValueError as error:
                raise ValueError(f"{error}; {_ALSO_ALLOWED}") from None

        in_field = self.in_number_field() if exact else self
        return [
            tuple(map(read, given._weights_, own._weights_, NAMES, [cell] * 6))
            for given, own, cell in ticking(zip(self.distinct, in_field.distinct, self.first_cells))
        ]

    @cached_property
    def floats(self) -> Array | None:
        """The distinct weights as six rows of floats, if all are plain numbers in their range."""
        values = [value for own in self.distinct for value in own._weights_]
        if not {value.parent() for value in values} <= {ZZ, QQ, RR, RDF}:
            values = [value for own in self.of_measure(exact=False) for value in own]
        if max(map(abs, values), default=0) > 1e100:
            return None
        table = numpy.array(list(map(float, values)))
        is_zero_entry = numpy.array([not value for value in values], bool)
        return table.reshape(-1, 6).T if ((table > 1e-100) | is_zero_entry).all() else None

    def in_cells(self, values: Sequence[Value] | Array) -> Array:
        """Return the array that has, in each cell, the value for its weights."""
        return numpy.asarray(values)[self.index]
