"""The two sides of the hook identity of a family."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage_hook._storage import stored
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import (
    may_vanish,
)
from sage_hook.identity.evaluation import PoleError
from sage_hook.identity.pieri import PieriRule, Weights
from sage_hook.identity.side import Side, operation_work
from sage_hook.paths.walks import Walks
from sage_hook.polynomials.branching import pattern_tableau
from sage_hook.young.shapes import Parts, Skew, describe, pad


class FamilyRule(PieriRule):
    """The Pieri rule of a family, at its nodes."""

    def __init__(self, family: Any) -> None:
        self._family, self._kind = family, family._steps

    def _stored(self) -> tuple:
        return stored(self._family, "pieri_rule")

    def _weights(self, point: Point, outer: Parts) -> Weights:
        family, lam = self._family, self._family._index(outer)
        v, n = family._values(point, lam[0] + 1), len(lam)
        x = family._node(v, lam)
        return (
            lambda mu: family._pieri_factor(v, pad(mu, n), x),
            lambda nu, mu: family._pieri_coefficient(v, pad(nu, n), pad(mu, n)),
        )

    def _rings(self, shape: Skew) -> list[Any]:
        return [self._family._parameters.point(self._family._spans(shape.width + 1)).ring]

    def _step_work(self, point: Point, shape: Skew) -> int:
        degree, rows = self._family._degree(shape), len(shape.outer)
        return rows * operation_work(point, 0) + operation_work(point, degree, 50 * shape.size)


def node_ratio(family: Any, shape: Skew) -> Side:
    """Return the member for the inner shape over that for the outer, at the outer node."""
    lam, mu = family._index(shape.outer), family._index(shape.inner)

    def parts(point: Point) -> tuple[Walks, Any]:
        v = family._values(point, lam[0] + 1)
        diagonal = family._diagonal(v, lam)
        if may_vanish(diagonal):
            raise PoleError(f"the diagonal value vanishes at the shape {describe(lam)}")
        return family._patterns(v, mu, family._node(v, lam)), diagonal

    def value(point: Point) -> Any:
        patterns, diagonal = parts(point)
        return patterns.total(family._divides) / diagonal

    def terms(point: Point) -> Iterator[tuple[Any, Any]]:
        patterns, diagonal = parts(point)
        return ((pattern_tableau(p, family._reverse), t / diagonal) for p, t in patterns.terms())

    def weights(point: Point) -> list:
        patterns, diagonal = parts(point)
        return [point.one / diagonal, *patterns.weights()]

    return Side(
        value,
        terms,
        lambda point: family._value_work(point, mu) + 10 * sum(lam) * operation_work(point, 0),
        weights,
        f"{family._letter}_mu(x(lam))/{family._letter}_lam(x(lam))",
        rf"\frac{{{family._letter}_\mu(x(\lambda))}}{{{family._letter}_\lambda(x(\lambda))}}",
        factors=2 * sum(lam),
    )
