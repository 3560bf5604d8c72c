"""Determinants over the integers and over integer polynomials."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.matrix.constructor import matrix
from sage.misc.misc_c import prod
from sage.rings.integer import GCD_list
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
    if len(rows) <= 11:
        return ZZ(bareiss(rows))
    # FLINT's time grows with the bound on the determinant, so take out what lines have in common.
    common = ZZ.one()
    for _ in ("rows", "columns"):
        divisors = [GCD_list(row) or 1 for row in rows]
        common *= prod(divisors)
        rows = list(zip(*([entry // d for entry in row] for row, d in zip(rows, divisors))))
    square = matrix(ZZ, rows)
    # Ctrl-C cannot stop FLINT's determinant, so long ones go to NTL. Sage's default needs IML.
    brief = determinant_work(len(rows), len(rows) * square.height().nbits()) < 10**6
    return common * square.determinant(algorithm="flint" if brief else "ntl")


def banded_determinant(rows: Sequence[Sequence[Any]]) -> Any:
    """Return the absolute value of a nonzero determinant whose rows start ever further right.

    This is Bareiss's method on the few rows that have started. A row that starts in the current
    column has small entries, and as a pivot it needs no division.
    """
    active: list[Sequence[Any]] = []
    minor, waiting = ZZ.one(), list(rows[::-1])
    for column in range(len(rows)):
        fresh = []
        while waiting and waiting[-1][column]:
            fresh.append(waiting.pop()[column:])
        active += [[entry * minor for entry in row] for row in fresh[:-1]]
        if fresh:
            head, *tail = fresh[-1]
            active = [[a * head - row[0] * b for a, b in zip(row[1:], tail)] for row in active]
            minor *= head
        else:
            head, *tail = active.pop(next(k for k, row in enumerate(active) if row[0]))
            active = [
                [(a * head - row[0] * b) // minor for a, b in zip(row[1:], tail)] for row in active
            ]
            minor = head
    return abs(minor)


def determinant_work(size: int, bits: int) -> int:
    """Estimate the microseconds for a determinant of about so many bits."""
    return size**2 + size**3 * (bits + 600) // 60000 + size * bits**2 // 10**6
