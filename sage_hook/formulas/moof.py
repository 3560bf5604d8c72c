"""The formula of Okounkov and Olshanski, and its multivariate form, (MOOF) in the paper.

Both sum over the semistandard tableaux of the inner shape with entries at most ``n``, where an
entry ``e`` of content ``c`` contributes ``t[outer_{n+1-e} + e] - t[e + c]``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from sage.combinat.tableau import SemistandardTableau
from sage.rings.integer_ring import ZZ

from sage_hook._support.limits import require
from sage_hook.arithmetic.points import Point
from sage_hook.excited.determinants import DiagramPaths
from sage_hook.formulas.mhlf import BorderRule, border_hooks
from sage_hook.identity.identity import Identity
from sage_hook.identity.side import Side, operation_work
from sage_hook.paths.systems import PathSystem, paths_work
from sage_hook.tableaux.counting import factorial, hook_product
from sage_hook.tableaux.fillings import Fillings
from sage_hook.tableaux.row_paths import content_arcs
from sage_hook.young.shapes import Skew, cells, conjugate, trim


def _nonzero_tableaux(shape: Skew) -> Fillings:
    """Return the tableaux whose terms are not zero: ``c < outer_{n+1-e}`` in each cell.

    That difference starts positive in a row and falls by at most one from cell to cell, so it
    cannot turn negative without vanishing on the way.
    """
    n, heights = len(shape.outer), conjugate(shape.outer)
    require(5 * sum(shape.inner), "a sum over these tableaux")
    return Fillings(cells(shape.inner), lambda i, j: n, lambda i, j: n + 1 - heights[max(j - i, 0)])


def _tableau_sum(point: Point, shape: Skew, weight: Callable[[int, int], Any]) -> Any:
    """Sum the product of ``weight(entry, content)`` over those tableaux, by a determinant."""
    inner, n = trim(shape.inner), len(shape.outer)
    sources = [(-i, i + 1) for i in range(len(inner))]
    sinks = [(part - i, n) for i, part in enumerate(inner)]
    arcs = content_arcs(_nonzero_tableaux(shape), n)
    return PathSystem(sources, sinks, arcs, [None] * len(inner)).total(point, weight)


def _work(point: Point, shape: Skew) -> int:
    rows, n = len(trim(shape.inner)), len(shape.outer)
    if point.symbols:
        return 2 ** min(rows, 20) * rows * operation_work(point, sum(shape.inner))
    return paths_work(rows, (rows + max(shape.inner, default=0)) * (n + 1 - rows), 2)


def okounkov_olshanski_count(shape: Skew) -> Any:
    """Return the number of standard tableaux."""
    point = Point(ZZ)
    if len(trim(shape.inner)) > max(shape.inner, default=0):
        shape = shape.conjugate()
    require(_work(point, shape), "this sum", "leave the algorithm to its default")
    total = _tableau_sum(point, shape, lambda e, c: ZZ(shape.outer[-e] - c))
    return factorial(shape.size) * total // hook_product(shape.outer)


def count_nonzero_terms(shape: Skew) -> Any:
    """Return the number of tableaux whose terms are not zero."""
    point = Point(ZZ)
    require(_work(point, shape), "counting these terms")
    return _tableau_sum(point, shape, lambda e, c: point.one)


def moof_identity(shape: Skew, variables: str) -> Identity:
    """Return the identity."""
    rule, outer = BorderRule(variables), shape.outer

    def parts(point: Point) -> tuple[Callable[[int, int], Any], list]:
        t = rule.border(point, outer)
        hook = border_hooks(t, outer)
        return lambda e, c: t[outer[-e] + e - 1] - t[e + c - 1], [hook(*u) for u in cells(outer)]

    def value(point: Point) -> Any:
        weight, hooks = parts(point)
        return _tableau_sum(point, shape, weight) / point.product(hooks)

    def terms(point: Point) -> Iterator[tuple[Any, Any]]:
        (weight, hooks), tableaux = parts(point), _nonzero_tableaux(shape)
        bottom = point.product(hooks)
        for entries in tableaux:
            top = point.product(weight(e, j - i) for (i, j), e in zip(tableaux.cells, entries))
            yield SemistandardTableau(tableaux.rows(list(map(ZZ, entries)))), top / bottom

    rhs = Side(
        value,
        terms,
        lambda point: _work(point, shape) + DiagramPaths(Skew.of(outer)).work(point),
        lambda point: [point.one / hook for hook in parts(point)[1]],
        text="prod_{(i,j)} 1/(x_i - y_j) sum_T prod_u (x_{n+1-T(u)} - t_{T(u)+c(u)})",
        latex=r"\prod_{(i,j) \in \lambda} \frac{1}{x_i - y_j} "
        r"\sum_{T} \prod_{u \in \mu} (x_{n+1-T(u)} - t_{T(u)+c(u)})",
        factors=sum(outer),
    )
    return rule.identity_with("MOOF", shape, rhs)
