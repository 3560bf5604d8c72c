"""One side of an identity."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import comb
from typing import Any

from sage_hook.arithmetic.points import Formula, Point


def _negligible(point: Point) -> int:
    return 0


@dataclass(frozen=True)
class Side:
    """A sum, as functions of a point.

    - ``value`` computes it, by the fastest route;
    - ``terms`` yields its pairs of an index and a term; without it, the value is the only term;
    - ``work`` estimates the microseconds that ``value`` takes;
    - ``weights`` yields short expressions among whose denominators are all its poles;
    - ``text`` and ``latex`` are the general formula, shown if the terms have more than a few
      dozen ``factors``;
    - a ``closed`` side is shown as its value, not as its terms.
    """

    value: Formula
    terms: Callable[[Point], Iterable[tuple[Any, Any]]] | None = None
    work: Callable[[Point], int] = _negligible
    weights: Callable[[Point], Iterable[Any]] | None = None
    text: str = "(a long sum)"
    latex: str = r"\sum \cdots"
    factors: int = 0
    closed: bool = False

    @classmethod
    def of_terms(cls, terms: Callable[[Point], Iterable[tuple[Any, Any]]], **more: Any) -> Side:
        """Return a short sum, whose value comes from adding its terms."""
        return cls(lambda point: point.sum(term for _, term in terms(point)), terms, **more)


def operation_work(point: Point, degree: int, bits: int = 0, products: int = 1) -> int:
    """Estimate the microseconds for one step of a sum at ``point``.

    The numerators met on the way have this ``degree`` in the symbolic variables, and are about as
    long as so many ``products`` of binomials. Rational numbers grow to about so many ``bits``.
    """
    if not point.symbols:
        return 2 + (bits // 500 if point.ring.characteristic() == 0 else 0)
    dense = comb(degree + point.symbols, point.symbols)
    return 60 + min(dense, products * 2 ** min(degree, 10**4)) // 16
