"""Free fermions: weights with ``a1 a2 + b1 b2 = c1 c2`` in each cell.

From the last cell to the first, each acts on two neighbouring places of the Maya diagram, by the
matrix ``[[c2, a2], [a1, c1]] / b2``. The partition function is the product of all ``b2`` times a
minor of the product of these matrices. In floats, domino shuffling gives samples and chances.

EXAMPLES::

    sage: from sage_hook import SkewShape, VertexWeights
    sage: C = SkewShape("20^20").six_vertex_configurations()
    sage: C.weighted_sum(VertexWeights(1, 1, 1, 1, 2, 1)) == 2^190
    True
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._support.stoppable import stoppable
from sage_hook._support.types import Array, Ring, Value
from sage_hook._support.work_limit import in_steps, ticking
from sage_hook.arithmetic.adjugate import Adjugate
from sage_hook.arithmetic.determinants import bareiss
from sage_hook.arithmetic.points import Point
from sage_hook.excited.measures import common_denominator
from sage_hook.excited.shuffled import diamond, shuffle_of
from sage_hook.six_vertex.cell_weights import CellWeights
from sage_hook.young.border import row_positions
from sage_hook.young.shapes import Cell, Skew, cells

Six = Callable[[int, int], tuple]  # the six weights of a cell

_FEW_SYMBOLS = 2  # up to which eliminating is quicker than expanding by minors
_SMALL_INVERSE = 10  # rows of a matrix over a number field, up to which Sage inverts it at once
_ROUNDING = 1e-13  # by which floats may miss the free-fermion condition
_LEAST_SHARE = 1e-6  # of a1 a2 and of b1 b2 in c1 c2; the chances lose that many digits


def _columns(point: Point, shape: Skew, six: Six, seen: list | None = None) -> list[list]:
    """Return the square matrix, by columns. ``seen`` gets the two on which each cell acts."""
    n, starts = len(shape.outer), row_positions(shape.inner)
    v = [[point.one if k == m else point.zero for m in starts] for k in range(n + shape.width)]
    every = list(cells(shape.outer))
    for i, j in in_steps(every[::-1], len(every), "this determinant"):
        a1, a2, _, b2, c1, c2 = six(i, j)
        a1, a2, c1, c2 = (point.divide(weight, b2) for weight in (a1, a2, c1, c2))
        k = n - 1 + j - i
        if seen is not None:
            seen.append((v[k], v[k + 1]))
        pairs = list(zip(v[k], v[k + 1]))
        v[k], v[k + 1] = [c2 * x + a1 * y for x, y in pairs], [a2 * x + c1 * y for x, y in pairs]
    return v[:n][::-1]


def fermionic_sum(point: Point, shape: Skew, six: Six) -> Value:
    """Return the partition function, if no ``b2`` is zero."""
    factor = point.product(six(i, j)[3] for i, j in ticking(cells(shape.outer)))
    columns = _columns(point, shape, six)
    if 0 < point.symbols <= _FEW_SYMBOLS and point.ground in (ZZ, QQ):
        scales, polynomials = zip(*map(point.clear_denominators, columns))
        return factor * point.product(scales) * point.wrap(bareiss(list(map(list, polynomials))))
    return factor * point.determinant(columns)


def _dual_basis(field: Ring, basis: list[list]) -> list:
    """Return the vectors whose scalar products with those of a basis form the unit matrix."""
    if field is not QQ:
        square = matrix(field, basis)
        return stoppable(square.inverse, len(basis) > _SMALL_INVERSE).columns()
    scale = common_denominator(x for column in basis for x in column)
    adjugate = Adjugate([[scale * x for x in column] for column in basis])
    cofactors = (vector(QQ, adjugate.cofactors[k]) for k in range(len(basis)))
    return [row * scale / adjugate.determinant for row in cofactors]


def fermionic_chances(field: Ring, shape: Skew, six: Six) -> Iterator[tuple[Cell, tuple]]:
    """Yield each cell with its six chances, for weights in a number field whose sum is not zero.

    ALGORITHM:

    To keep ``b2`` and one other vertex in a cell changes its matrix ``M`` by some ``D``. That
    multiplies the determinant by ``det(1 + D g)``, where ``g`` is a block of the inverse. The
    invariant is that ``rows`` are those of the inverse, carried through the earlier cells.
    """
    n, seen = len(shape.outer), list[tuple]()
    columns = _columns(Point(field), shape, six, seen)
    rows = _dual_basis(field, columns[::-1]) + [vector(field, n)] * shape.width
    for i, j in in_steps(cells(shape.outer), len(seen), "finding the chances"):
        a1, a2, _, b2, c1, c2 = six(i, j)
        k, M = n - 1 + j - i, matrix(field, [[c2, a2], [a1, c1]]) / b2
        before = [vector(field, column) for column in seen.pop()]
        g = matrix(field, [[row * column for column in before] for row in rows[k : k + 2]])
        rest = 1 - M * g
        only_b2 = rest.det()
        # The determinant is linear in one entry of M: its coefficient is that of g adj(rest).
        (p_c2, p_a2), (p_a1, p_c1) = M.elementwise_product((g * rest.adjugate()).transpose())
        yield (i, j), (p_a1, p_a2, 1 - only_b2 - p_a1 - p_a2 - p_c1 - p_c2, only_b2, p_c1, p_c2)
        rows[k], rows[k + 1] = (x * rows[k] + y * rows[k + 1] for x, y in M)


def is_nearly_fermionic(floats: Array) -> bool:
    """Return whether six rows of weights are free-fermionic up to rounding, with ``c1 c2 > 0``."""
    a1, a2, b1, b2, c1, c2 = floats
    return bool(((abs(a1 * a2 + b1 * b2 - c1 * c2) <= _ROUNDING * c1 * c2) & (c1 * c2 > 0)).all())


class ShuffledVertices:
    """The measure in floating point. A cell has the block ``[[a1, b2], [b1, a2]] / c1``."""

    def __init__(self, shape: Skew, weights: CellWeights, floats: Array) -> None:
        a1, a2, b1, b2, c1, c2 = floats
        around = diamond(shape)._replace(closed=0)
        around.require_room()
        with numpy.errstate(divide="ignore"):
            blocks = [weights.in_cells(numpy.log(weight / c1)) for weight in (a1, b2, b1, a2)]
        self._shuffle, self._size = shuffle_of(shape, around, blocks), weights.index.shape
        self._shares = [weights.in_cells(pair / (c1 * c2)) for pair in (a1 * a2, b1 * b2)]

    @staticmethod
    def serves(floats: Array, for_chances: bool) -> bool:
        """Return whether the weights are free-fermionic, and fit for samples or for chances."""
        a1, a2, b1, b2, c1, c2 = floats
        least = _LEAST_SHARE * c1 * c2 if for_chances else 0
        return is_nearly_fermionic(floats) and bool(
            (numpy.minimum(a1 * a2, b1 * b2) >= least).all()
        )

    def paths_below(self) -> Array:
        """Return whether each cell has a path on its lower edge, in a random configuration."""
        _, _, y, z = self._shuffle.sample()[:, : self._size[0], : self._size[1]]
        return y | z

    def chances(self) -> Array:
        """Return the six chances of each cell."""
        w, x, y, z = self._shuffle.probabilities()[:, : self._size[0], : self._size[1]]
        p, p_prime = self._shares
        c2 = w * z / p + x * y / p_prime
        a, b = p * c2, p_prime * c2
        return numpy.dstack([w - a, z - a, y - b, x - b, 1 + c2 - w - x - y - z, c2]).clip(0, 1)
