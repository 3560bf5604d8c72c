"""The south-east border of a partition, and the border strips of a skew shape.

The border of a partition with ``n`` rows has ``n + outer[0]`` edges. Their positions count from
0 at the south-west end, so the edge at position ``k`` carries the paper's variable ``t_{k+1}``
and is the point ``k - n`` of its Maya diagram.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import add

from sage_hook.young.shapes import Skew, conjugate


def row_positions(parts: Sequence[int]) -> list[int]:
    """Return the position of the edge that ends each row: the paper's ``x_i``."""
    return list(map(add, parts, range(len(parts) - 1, -1, -1)))


def column_positions(parts: Sequence[int]) -> list[int]:
    """Return the position of the edge that ends each column: the paper's ``y_j``."""
    return [j + len(parts) - height for j, height in enumerate(conjugate(parts))]


def border_names(parts: Sequence[int]) -> list[str]:
    """Return the names ``x1, ..., y1, ...`` in the order of the border."""
    names = {k: f"x{i + 1}" for i, k in enumerate(row_positions(parts))}
    names.update({k: f"y{j + 1}" for j, k in enumerate(column_positions(parts))})
    return [names[k] for k in range(len(names))]


def strip_ends(shape: Skew) -> list[list[tuple[int, int]]]:
    """Return the positions where the border strips enter and leave, for each component.

    They are the points where the Maya diagrams of the two partitions differ, and they pair off
    like brackets.
    """
    outer, inner = set(row_positions(shape.outer)), set(row_positions(shape.inner))
    components: list[list[tuple[int, int]]] = []
    entered: list[int] = []
    for k in sorted(outer ^ inner):
        if k in inner:
            if not entered:
                components.append([])
            entered.append(k)
        else:
            components[-1].append((entered.pop(), k))
    return components


def from_row_positions(positions: Sequence[int]) -> tuple[int, ...]:
    """Return the partition whose :func:`row_positions` these are."""
    return tuple(k - len(positions) + i for i, k in enumerate(positions, 1))
