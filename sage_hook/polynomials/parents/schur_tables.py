"""The Hopf structure and plethysm, on dictionaries from partitions to Schur coefficients.

The structure constants are rational, so a coefficient may lie in a ring, such as that of balls,
in which Sage's own symmetric functions would lose a term that may be zero.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.points import Point
from sage_hook.polynomials.monomials import Table, add_multiple
from sage_hook.polynomials.rules.change_of_basis import skew_schur
from sage_hook.polynomials.rules.classical import converted
from sage_hook.young.shapes import Parts, Skew, contains


def linear(point: Point, table: Table, image: Callable[[Parts], Table]) -> Table:
    """Apply the linear map that takes each partition to the rational coefficients ``image``."""
    result: Table = {}
    for lam, c in table.items():
        add_multiple(point, result, c, {mu: point(k) for mu, k in image(lam).items()})
    return result


@lru_cache(maxsize=4096)
def skewed(mu: Parts, lam: Parts) -> Table:
    """Return the Schur coefficients of the skew Schur function of ``lam / mu``."""
    return skew_schur(Skew.of(lam, mu)) if contains(lam, mu) else {}


def plethysm(point: Point, f: Table, g: Callable[[int], Table]) -> Table:
    """Return ``f[g]``. In ``g(k)``, the variables of the coefficients are raised to the power k."""

    def in_power_sums(table: Table) -> Table:
        return linear(point, table, lambda lam: converted("s", "p", lam))

    f = in_power_sums(f)
    inner = {k: in_power_sums(g(k)) for k in {k for rho in f for k in rho}}
    result: Table = {}
    for rho, c in f.items():
        terms: Table = {(): point.one}
        for k in rho:
            terms = _product(
                point, terms, {tuple(k * m for m in nu): d for nu, d in inner[k].items()}
            )
        add_multiple(point, result, c, terms)
    return linear(point, result, lambda rho: converted("p", "s", rho))


def _product(point: Point, left: Table, right: Table) -> Table:
    """Multiply two combinations of products of power sums."""
    product: Table = {}
    for nu, c in ticking(right.items()):
        merged = {tuple(sorted(mu + nu, reverse=True)): d for mu, d in left.items()}
        add_multiple(point, product, c, merged)
    return product
