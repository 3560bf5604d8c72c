"""A chain of partitions as the tableau that records its steps."""

from __future__ import annotations

from collections.abc import Sequence

from sage.combinat.skew_tableau import SkewTableau, SkewTableaux
from sage.rings.integer_ring import ZZ

from sage_hook.drawing.typeset import typeset
from sage_hook.young.shapes import Parts


def chain_rows(chain: Sequence[Parts]) -> list[list[int | None]]:
    """Return the rows of the tableau that has ``k`` in the cells added by step ``k``."""
    rows: list[list[int | None]] = [[None] * part for part in chain[0]]
    for k, nu in enumerate(chain[1:], 1):
        for row, part in zip(rows, nu):
            row += [ZZ(k)] * (part - len(row))
    return [row for row in rows if row]


def skew_tableau(rows: Sequence[Sequence[int | None]]) -> SkewTableau:
    """Return the Sage skew tableau with these valid rows."""
    parent = SkewTableaux()
    return typeset(parent.element_class(parent, rows))
