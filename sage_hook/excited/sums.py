"""The right side that Naruse's formula and its relatives share."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from sage_hook.arithmetic.points import Formula, Point
from sage_hook.excited.determinants import CellWeight, outside_paths, outside_sum
from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.identity.side import Side
from sage_hook.young.shapes import cells


def diagram_sum(
    diagrams: ExcitedDiagrams,
    hooks: Callable[[Point], CellWeight],
    factor: Formula = lambda point: point.one,
    *,
    text: str,
    latex: str,
) -> Side:
    """Return ``factor`` times the sum over diagrams of ``1 / hook`` for each cell outside."""
    shape = diagrams._shape

    def terms(point: Point) -> Iterator[tuple[Any, Any]]:
        hook, scale = hooks(point), factor(point)
        for diagram in diagrams:
            yield diagram, scale / point.product(hook(i, j) for i, j in diagram.complement())

    def weights(point: Point) -> list:
        hook = hooks(point)
        return [factor(point), *(point.one / hook(i, j) for i, j in cells(shape.outer))]

    return Side(
        lambda point: factor(point) * outside_sum(point, shape, hooks(point)),
        terms,
        lambda point: outside_paths(point, shape).work(point),
        weights,
        text,
        latex,
        factors=max(shape.size, sum(shape.outer) // 100),
    )
