"""The rows of semistandard tableaux as nonintersecting paths."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sage_hook._support.costs import CELL
from sage_hook._support.limits import require
from sage_hook._support.types import Value
from sage_hook.arithmetic.points import Point
from sage_hook.paths.systems import Arc, PathSystem, Vertex, Weight
from sage_hook.tableaux.fillings import Fillings
from sage_hook.young.shapes import Skew


def row_paths(shape: Skew, flag: Sequence[int], from_row: bool = False) -> list[PathSystem]:
    """Return the paths of the semistandard tableaux with a weakly increasing flag.

    Each component has one system, and each row one path: an entry ``e`` in a cell of content
    ``c`` is the step from ``(c, e)`` to ``(c + 1, e)``, with the label ``(e, c)``. With
    ``from_row``, the entries of row ``i`` are also larger than ``i``.
    """
    require(3 * shape.size, CELL, f"a sum over tableaux of {shape.size} cells")
    systems = []
    for rows in shape.component_rows():
        cells = [(i, j) for i in rows for j in range(shape.inner[i], shape.outer[i])]
        fillings = Fillings(cells, lambda i, j: flag[i], lambda i, j: i + 1 if from_row else 1)
        sources = [(shape.inner[i] - i, i + 1 if from_row else 1) for i in rows]
        sinks = [(shape.outer[i] - i, flag[i]) for i in rows]
        arcs = content_arcs(fillings, flag[rows[-1]])
        systems.append(PathSystem(sources, sinks, arcs, [None] * len(rows)))
    return systems


def content_arcs(fillings: Fillings, top: int) -> Callable[[Vertex], list[Arc]]:
    """Return the arcs for the rows of tableaux. Steps that no tableau takes are left out."""
    spans: dict[int, range] = {}
    if not fillings.is_empty():
        for (i, j), low, high in zip(fillings.cells, fillings.lowest, fillings.highest):
            known = spans.get(j - i, range(low, high + 1))
            spans[j - i] = range(min(known.start, low), max(known.stop, high + 1))

    def arcs(vertex: Vertex) -> list[Arc]:
        content, entry = vertex
        up: list[Arc] = [((content, entry + 1), None)] if entry < top else []
        if entry in spans.get(content, ()):
            return [((content + 1, entry), (entry, content)), *up]
        return up

    return arcs


def tableau_sum(point: Point, shape: Skew, flag: Sequence[int], weight: Weight) -> Value:
    """Sum the product of ``weight(entry, content)`` over the tableaux with this flag."""
    return point.product(system.total(point, weight) for system in row_paths(shape, flag))
