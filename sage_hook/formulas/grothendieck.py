"""The hook formula for strictly increasing tableaux, by Morales, Pak and Panova."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sage.rings.rational_field import QQ

from sage_hook.arithmetic.points import Point
from sage_hook.excited.peaks import GeneralizedExcitedDiagrams, generalized_sum, generalized_work
from sage_hook.identity.identity import Identity
from sage_hook.identity.side import Side
from sage_hook.polynomials.families.factorial_grothendieck import FactorialGrothendieckPolynomials
from sage_hook.polynomials.families.grothendieck_like import oplus
from sage_hook.polynomials.hook_sides import FamilyRule
from sage_hook.tableaux.increasing import StrictlyIncreasingTableaux
from sage_hook.young.border import column_positions
from sage_hook.young.shapes import Parts, Skew, cells


class _IncreasingRule(FamilyRule):
    def _index(self, chain: Sequence[Parts]) -> Any:
        return StrictlyIncreasingTableaux(Skew(chain[-1], chain[0]))._from_chain(chain)


def grothendieck_identity(shape: Skew) -> Identity:
    """Return the identity."""
    family = FactorialGrothendieckPolynomials(QQ, max(len(shape.outer), 1))
    outer, width = shape.outer, shape.width + 1

    def parts(point: Point) -> tuple[Any, list, list, dict]:
        v = family._values(point, width)
        x, y = family._node(v, outer), [v.a(k + 1) for k in column_positions(outer)]
        return v.beta, x, y, {(i, j): oplus(v, x[i], y[j]) for i, j in cells(outer)}

    def value(point: Point) -> Any:
        beta, x, y, hooks = parts(point)
        return generalized_sum(point, shape, x, y, beta) / point.product(hooks.values())

    def terms(point: Point) -> Iterator[tuple[Any, Any]]:
        beta, _, _, hooks = parts(point)
        for D in GeneralizedExcitedDiagrams(shape):
            yield (
                D,
                beta ** (len(D) - sum(shape.inner))
                / point.product(hooks[u] for u in D.complement()),
            )

    rhs = Side(
        value,
        terms,
        lambda point: generalized_work(point, shape, 2 * sum(shape.inner)) + 200 * sum(outer),
        lambda point: [w for hook in parts(point)[3].values() for w in (hook, point.one / hook)],
        "sum_D beta^(|D|-|mu|) prod_{(i,j) not in D} 1/(x_i + y_j + beta x_i y_j)",
        r"\sum_D \beta^{|D|-|\mu|} \prod_{(i,j) \notin D} \frac{1}{x_i \oplus y_j}",
        factors=sum(outer),
    )
    sides = _IncreasingRule(family)._side(shape), rhs
    return family._identity(f"Grothendieck identity for {shape}", sides, width)
