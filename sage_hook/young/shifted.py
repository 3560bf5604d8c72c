"""Shifted shapes. Row ``i`` of a strict partition starts in column ``i``."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from sage_hook._support.costs import CELL
from sage_hook._support.limits import require
from sage_hook._support.types import Given, PartitionLike, ShapeLike, Value
from sage_hook.young.reading import read_shape
from sage_hook.young.shapes import Cell, Parts, Skew, is_strict
from sage_hook.young.strips import add_box


def read_shifted_shape(outer: ShapeLike, inner: PartitionLike = None, digits: Given = None) -> Skew:
    """Return a skew shape whose two partitions are strict."""
    if isinstance(outer, str):
        outer = outer.removeprefix("Shifted")
    shape = (
        outer._strict_
        if hasattr(outer, "_strict_") and inner is None
        else read_shape(outer, inner, digits)
    )
    for name, parts in zip(("outer", "inner"), shape):
        for i in range(1, len(parts)):
            if parts[i] == parts[i - 1] > 0:
                raise ValueError(
                    f"row {i} of the {name} shape is as long as the row above it, "
                    "but a shifted shape needs distinct parts"
                )
    return shape


def shifted_hooks(parts: Parts, t: Callable[[int], Value] = int) -> dict[Cell, Value]:
    """Return the hooks of type B in the variables ``t(k)``: by default, the hook lengths."""
    require(sum(parts), CELL, f"a shape of {sum(parts)} cells")
    missing = sorted(set(range(1, max(parts, default=0))) - set(parts))
    hooks = {}
    for i, part in enumerate(parts):
        row = [
            t(part),
            *(t(part) + t(other) for other in parts[i + 1 :]),
            *(t(part) - t(k) for k in missing if k < part),
        ]
        hooks.update({(i, j): hook for j, hook in enumerate(row, i)})
    return hooks


def add_strict_box(nu: Parts, outer: Parts) -> Iterator[Parts]:
    """Add one cell to a strict partition."""
    return (new for new in add_box(nu, outer) if is_strict(new))
