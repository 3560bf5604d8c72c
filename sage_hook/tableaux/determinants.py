"""Determinants over the integers and over integer polynomials."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ


def bareiss(rows: Sequence[Sequence[Any]]) -> Any:
    """Return the determinant over a ring whose ``//`` is exact division."""
    rest, pivot, sign = list(rows), 1, 1
    while rest:
        k = next((k for k, row in enumerate(rest) if row[0]), None)
        if k is None:
            return rest[0][0]
        (head, *tail), previous = rest.pop(k), pivot
        pivot, sign = head, -sign if k % 2 else sign
        rest = [
            [(a * pivot - row[0] * b) // previous for a, b in zip(row[1:], tail)] for row in rest
        ]
    return sign * pivot


def integer_determinant(rows: Sequence[Sequence[Any]]) -> Any:
    """Return the determinant; making a Sage matrix costs more than a small one does."""
    if len(rows) <= 8:
        return ZZ(bareiss(rows))
    return matrix(ZZ, rows).determinant(algorithm="flint")


def determinant_work(size: int, bits: int) -> int:
    """Estimate the microseconds for a determinant of about so many bits."""
    return size**2 + size**3 * (bits + 600) // 60000 + size * bits**2 // 10**6
