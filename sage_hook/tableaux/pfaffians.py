"""Pfaffians for shifted shapes. Each is positive, so it is the root of a determinant."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

from sage.matrix.constructor import matrix
from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._support import costs
from sage_hook._support.costs import CELL, SECOND
from sage_hook._support.limits import require
from sage_hook.arithmetic.determinants import determinant, integer_determinant
from sage_hook.arithmetic.points import Point
from sage_hook.paths.systems import Arc, PathSystem, Vertex
from sage_hook.tableaux.counting import factorial
from sage_hook.tableaux.fillings import Entries
from sage_hook.young.shapes import Parts, Skew, cells, trim


def count_shifted(shape: Skew) -> Integer:
    """Return the number of standard tableaux, by the Pfaffian of Pragacz, Józefiak and Nimmo."""
    outer, inner = shape.outer, trim(shape.inner)
    inner += (0,) * ((len(outer) + len(inner)) % 2)
    size = len(outer) + len(inner)
    require(costs.determinant(size, size * shape.width), SECOND, "counting these tableaux")
    scale = factorial(shape.size) * prod(map(factorial, inner)) / prod(map(factorial, outer))
    rows = [
        [QQ((k - m, k + m)) for m in outer] + [Integer(k).binomial(m) for m in inner] for k in outer
    ]
    rows += [[-Integer(k).binomial(m) for k in outer] + [0] * len(inner) for m in inner]
    return ZZ(scale * determinant(QQ, [list(map(QQ, row)) for row in rows]).sqrt())


def shifted_diagram_sum(shape: Skew, weight: Callable[[int, int], int]) -> Integer:
    """Sum the product of positive integer weights over the shifted excited diagrams."""
    return _pfaffian(_path_ends(shape.outer, trim(shape.inner), weight))


def _path_ends(
    outer: Parts, inner: Parts, weight: Callable[[int, int], int], more: Sequence[Vertex] = ()
) -> list[list[Integer]]:
    """Return the weighted number of paths for each row of the inner shape and each last row.

    A row of the inner shape is a path, read from its end, that stops on the diagonal in any row.
    """
    n = len(outer)
    require(costs.path_sums(n, n * max(inner, default=0)), SECOND, "this sum over diagrams")
    require(n * max(inner, default=0), CELL, "this sum over diagrams")

    def arcs(vertex: Vertex) -> Iterator[Arc]:
        left, row = -vertex[0], -vertex[1]
        if 0 < left <= outer[row]:
            yield (1 - left, -row), (row, row + left - 1)
        if left and row:
            yield (-left, 1 - row), None

    sources, sinks = [(-part, 1 - n) for part in inner], [*more, *((0, -i) for i in range(n))]
    return PathSystem(sources, sinks, arcs, [None] * len(sinks)).matrix(Point(ZZ), weight)


def _pfaffian(ends: list[list[Integer]]) -> Integer:
    """Sum the determinants over all choices of columns, by Stembridge's Pfaffian."""
    if len(ends) % 2:  # one more path, which stays at a further end
        ends = [[*row, 0] for row in ends] + [[0] * len(ends[0]) + [1]]
    before = matrix(ZZ, [list(accumulate(row)) for row in ends]) * matrix(ZZ, ends).transpose()
    return integer_determinant([list(row) for row in before - before.transpose()]).isqrt()


def count_shifted_from(shape: Skew, start: Entries) -> Integer:
    """Count the shifted diagrams whose fillings begin like ``start``; its last entry may be larger.

    The fixed cells push the others down. The path of the row that is under way must stop at its
    first open cell: so count with one more end there, and subtract the systems that do not use it.
    """
    inner = trim(shape.inner)
    *fixed, ((row, done), least) = zip(cells(inner), start)
    first_row = {diagonal - 1: entry for (_, diagonal), entry in fixed}
    first_row[done] = max(first_row.get(done, 0), least - 1)

    def allowed(i: int, j: int) -> int:
        return 1 if i >= first_row.get(j - i, 0) else 0

    if not done:
        return _pfaffian(_path_ends(shape.outer, inner[row:], allowed))
    ends = _path_ends(shape.outer, inner[row:], allowed, [(-done, 1 - least)])
    return _pfaffian(ends) - _pfaffian([sums[1:] for sums in ends])
