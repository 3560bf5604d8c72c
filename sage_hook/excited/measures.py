"""Probability measures on excited diagrams, with a positive weight for each cell."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from math import lcm
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._support.limits import require
from sage_hook.arithmetic.adjugate import replacement_work
from sage_hook.arithmetic.rings import is_finite
from sage_hook.excited.determinants import DiagramPaths
from sage_hook.paths.random_paths import RandomPaths
from sage_hook.young.shapes import Cell, Skew, cells


def positive_rational(value: Any, cell: Cell) -> Any:
    """Return a weight exactly; a floating-point number is the fraction that it stands for."""
    try:
        floating = hasattr(value, "sign_mantissa_exponent") and is_finite(value)
        exact = QQ(value.as_integer_ratio()) if floating else QQ(value)
    except (TypeError, ValueError, ArithmeticError):
        exact = None
    if exact is None or exact <= 0 or value.parent().characteristic():
        raise ValueError(
            f"the weight of the cell {cell} must be a positive rational, not {value!s}"
        )
    return exact


class DiagramMeasure:
    """The chance of a diagram is proportional to the product of the weights of its cells.

    ``weights`` holds those that are not 1.
    """

    def __init__(self, shape: Skew, weights: Mapping[Cell, Any]) -> None:
        # Paths through the free cells carry the inverse weights, whose common denominator is large.
        paths = self._paths = DiagramPaths(shape, most_free=3) if weights else DiagramPaths(shape)
        along = {u: ~w for u, w in weights.items()} if paths.through_free_cells else weights
        # All diagrams have equally many cells, so scaling every weight changes nothing.
        self._scale = ZZ(lcm(*(int(w.denominator()) for w in along.values())))
        self._weights = {u: ZZ(w * self._scale) for u, w in along.items()}
        self._digits = max(w.nbits() for w in [self._scale, *self._weights.values()])
        if paths.size:
            require(sampling_work(paths, self._digits), "sampling these diagrams")

    @cached_property
    def _systems(self) -> list[RandomPaths]:
        def weight(a: int, b: int) -> Any:
            return self._weights.get(self._paths.cell(a, b), self._scale)

        return [RandomPaths(system, weight) for system in self._paths.systems()]

    def sample(self) -> set[Cell]:
        """Return the cells of a random diagram."""
        paths = self._paths
        visited = {paths.cell(*label) for system in self._systems for label in system.sample()}
        if paths.through_free_cells:
            return set(cells(paths.shape.outer)) - visited
        return visited.union(cells(paths.frozen))

    @cached_property
    def probabilities(self) -> dict[Cell, Any]:
        """The chance that each cell of the outer shape is in the diagram."""
        paths = self._paths
        require(sum(paths.shape.outer), "listing the cells of this shape")
        chances = dict.fromkeys(cells(paths.shape.outer), QQ.zero())
        for system in self._systems:
            chances.update({paths.cell(*label): p for label, p in system.probabilities().items()})
        if paths.through_free_cells:
            return {cell: 1 - chance for cell, chance in chances.items()}
        return chances | dict.fromkeys(cells(paths.frozen), QQ.one())


def sampling_work(paths: DiagramPaths, digits: int = 1) -> int:
    """Estimate the microseconds for one sample, with weights of so many bits."""
    shape = paths.shape
    steps = (
        shape.size
        if paths.through_free_cells
        else paths.size * (len(shape.outer) + shape.width) // 2
    )
    updates = steps * replacement_work(paths.size, min(steps * digits // 3, 10**30))
    return updates + sum(shape.outer) * (8 + paths.size * digits // 2)
