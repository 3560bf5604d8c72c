"""Formulas for factorial Schur polynomials other than the branching rule.

Each route takes the parameters, a partition with ``n`` parts, and the values of the variables.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import Any

from sage.rings.integer_ring import ZZ

from sage_hook._support.limits import require
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import may_vanish
from sage_hook.arithmetic.series import divided_differences, quotient_series
from sage_hook.excited.determinants import DiagramPaths, inside_sum
from sage_hook.identity.side import operation_work
from sage_hook.polynomials.branching import estimate_branchings
from sage_hook.polynomials.parameters import Values
from sage_hook.tableaux.fillings import Fillings
from sage_hook.tableaux.flagged import flagged_sum
from sage_hook.young.border import row_positions
from sage_hook.young.shapes import Parts, Skew, cells, trim
from sage_hook.young.strips import estimate_between, interlacing

_INSTEAD = "leave the algorithm to its default"


def _determinant_work(v: Values, lam: Parts, degree: int) -> int:
    n = len(lam)
    minors = 2 ** min(n, 999) if v.point.symbols else n**2
    return n * (minors * operation_work(v.point, degree) + (n + lam[0]) * n)


def bialternant(v: Values, lam: Parts, x: Sequence[Any]) -> Any:
    """Return ``det[(x_i - a_1) ... (x_i - a_{lam_j + n - j})] / Delta(x)``."""
    n = len(x)
    require(_determinant_work(v, lam, sum(lam) + n * (n - 1) // 2), "the bialternant", _INSTEAD)
    columns = [[(-v.a(r), v.one) for r in range(1, k + 1)] for k in row_positions(lam)]
    vandermonde = v.product(a - b for a, b in combinations(x, 2))
    if v.point.ring.is_field() and not may_vanish(vandermonde):
        rows = [[v.product(c + u for c, _ in column) for column in columns] for u in x]
        return v.point.determinant(rows) / vandermonde
    # Row operations divide by Delta(x) without a division, also where variables coincide.
    return v.point.determinant([divided_differences(v.point, c, x) for c in reversed(columns)])


def jacobi_trudi_entries(v: Values, degree: int, x: Sequence[Any], top: int) -> list:
    """Return ``sum_r (-1)^r e_r(a_1, ..., a_degree) h_{k - r}(x)`` for ``k`` up to ``top``."""
    return quotient_series(v.point, [(v.one, v.a(r)) for r in range(1, degree + 1)], x, top)


def jacobi_trudi(v: Values, lam: Parts, x: Sequence[Any]) -> Any:
    """Return the determinant of the paper's Proposition 4.3."""
    parts = trim(lam)
    require(_determinant_work(v, lam, 3 * sum(lam) // 2), "this determinant", _INSTEAD)
    rows = []
    for i, (part, degree) in enumerate(zip(parts, row_positions(lam))):
        series = jacobi_trudi_entries(v, degree, x, part + len(parts))
        rows.append(
            [series[part + j - i] if part + j >= i else v.point.zero for j in range(len(parts))]
        )
    return v.point.determinant(rows)


def tableau(v: Values, lam: Parts, x: Sequence[Any]) -> Any:
    """Return the sum over semistandard tableaux, one by one."""
    shape, n = Skew.of(lam), len(x)
    count = flagged_sum(Point(ZZ), shape, (n,) * len(shape.outer), lambda e, c: ZZ.one())
    require(
        int(count) * (sum(lam) + operation_work(v.point, sum(lam))),
        "listing the tableaux",
        _INSTEAD,
    )
    tableaux, total = Fillings(cells(lam), lambda i, j: n), v.point.zero
    for entries in tableaux:
        total += v.product(x[e - 1] - v.a(e + j - i) for (i, j), e in zip(tableaux.cells, entries))
    return total


def excited(v: Values, lam: Parts, x: Sequence[Any]) -> Any:
    """Return the sum of ``prod (x_i - a_j)`` over the excited diagrams in a wide rectangle."""
    shape = Skew((lam[0] + len(x),) * len(x), lam)
    require(DiagramPaths(shape, most_free=0).work(v.point), "this determinant", _INSTEAD)
    return inside_sum(v.point, shape, lambda i, j: x[i] - v.a(j + 1))


ROUTES: dict[str, Callable[[Values, Parts, Sequence[Any]], Any]] = {
    "bialternant": bialternant,
    "tableau": tableau,
    "jacobi_trudi": jacobi_trudi,
    "excited": excited,
}


def molev_sagan(v: Values, lam: Parts, mu: Parts) -> dict[Parts, Any]:
    """Return the coefficients of ``s_lam s_mu``, without dividing.

    The numerator of ``s_mu`` antisymmetrizes a product of ``f_m(x_k)``, one for each variable.
    The branching rule for ``s_lam`` multiplies each by linear factors, and
    ``(x - a_r) f_m = f_{m+1} + (a_{m+1} - a_r) f_m``. Sorting the new indices gives a sign.
    """
    n = len(lam)
    results = estimate_between(mu, [min(m + lam[0], m + sum(lam)) for m in mu])
    work = estimate_branchings(lam) * min(results, (n + 1) ** min(sum(lam), 999))
    require(work * (2 + operation_work(v.point, sum(lam)) // 30), "this product")
    states: dict[Parts, dict[Parts, Any]] = {lam: {(): v.one}}
    for start in row_positions(mu):
        previous, states = states, {}
        for nu, table in previous.items():
            for kappa in interlacing(nu):
                target = states.setdefault(kappa, {})
                shifts = [v.a(len(nu) + j - i) for i, j in cells(nu, kappa)]
                for index, weight in _raised(v, start, shifts).items():
                    for indices, value in table.items():
                        if index not in indices:
                            place = sum(other > index for other in indices)
                            key = (*indices[:place], index, *indices[place:])
                            term = -value * weight if (len(indices) - place) % 2 else value * weight
                            target[key] = target[key] + term if key in target else term
    return {tuple(k - n + 1 + i for i, k in enumerate(key)): c for key, c in states[()].items()}


def _raised(v: Values, start: int, shifts: Sequence[Any]) -> dict[int, Any]:
    """Expand ``f_start(x)`` times the product of ``x - shift`` in the polynomials ``f_m``."""
    terms = [v.one]
    for shift in shifts:
        kept = [c * (v.a(start + m + 1) - shift) for m, c in enumerate(terms)]
        terms = [kept[0], *(a + b for a, b in zip(kept[1:], terms)), terms[-1]]
    return {start + m: c for m, c in enumerate(terms) if c}
