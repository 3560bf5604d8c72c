"""Formulas for factorial Schur polynomials other than the branching rule.

Each route takes the parameters, a partition with ``n`` parts, and the values of the variables.

EXAMPLES::

    sage: from sage_hook.polynomials.families.schur_routes import molev_sagan
    sage: from sage_hook.arithmetic.points import Point
    sage: from sage_hook.polynomials.parameters.given import Values
    sage: v = Values(Point(ZZ, {f"a{k}": 10^k for k in range(1, 5)}), {"a": range(1, 5)})
    sage: sorted(molev_sagan(v, (1, 0), (1, 0)).items())  # s_1^2 = (a3 - a2) s_1 + s_11 + s_2
    [((1, 0), 900), ((1, 1), 1), ((2, 0), 1)]
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations

from sage_hook._support.types import Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.certainty import is_zero, may_vanish
from sage_hook.arithmetic.series import divided_differences, quotient_series
from sage_hook.enumeration.fillings import Fillings
from sage_hook.excited.determinants import inside_sum
from sage_hook.polynomials.parameters.given import Values
from sage_hook.young.border import row_positions
from sage_hook.young.shapes import Parts, Skew, cells, trim
from sage_hook.young.strips import interlacing


def bialternant(v: Values, lam: Parts, x: Sequence[Value]) -> Value:
    """Return ``det[(x_i - a_1) ... (x_i - a_{lam_j + n - j})] / Delta(x)``."""
    columns = [[(-v.a(r), v.one) for r in ticking(range(1, k + 1))] for k in row_positions(lam)]
    if v.point.ring.is_field():
        vandermonde = v.product(a - b for a, b in ticking(combinations(x, 2)))
        if not may_vanish(vandermonde):
            rows = [[v.product(c + u for c, _ in column) for column in columns] for u in x]
            return v.point.determinant(rows) / vandermonde
    # Row operations divide by Delta(x) without a division, also where variables coincide.
    return v.point.determinant([divided_differences(v.point, c, x) for c in reversed(columns)])


def jacobi_trudi(v: Values, lam: Parts, x: Sequence[Value]) -> Value:
    """Return the determinant of the paper's Proposition 4.3."""
    parts = trim(lam)
    rows = []
    for i, (part, degree) in enumerate(zip(parts, row_positions(lam))):
        # The term k of this series is sum_r (-1)^r e_r(a_1, ..., a_degree) h_{k - r}(x).
        factors = [(v.one, v.a(r)) for r in range(1, degree + 1)]
        series = quotient_series(v.point, factors, x, part + len(parts))
        rows.append([series[part + j - i] if part + j >= i else v.zero for j in range(len(parts))])
    return v.point.determinant(rows)


def tableau(v: Values, lam: Parts, x: Sequence[Value]) -> Value:
    """Return the sum over semistandard tableaux, one by one."""
    tableaux, total = Fillings(cells(lam), lambda i, j: len(x)), v.zero
    for entries in ticking(tableaux):
        factors = (x[e - 1] - v.a(e + j - i) for (i, j), e in zip(tableaux.cells, entries))
        total += v.product(factors)
    return total


def excited(v: Values, lam: Parts, x: Sequence[Value]) -> Value:
    """Return the sum of ``prod (x_i - a_j)`` over the excited diagrams in a wide rectangle."""
    shape = Skew((lam[0] + len(x),) * len(x), lam)
    return inside_sum(v.point, shape, lambda i, j: x[i] - v.a(j + 1))


ROUTES: dict[str, Callable[[Values, Parts, Sequence[Value]], Value]] = {
    "bialternant": bialternant,
    "tableau": tableau,
    "jacobi_trudi": jacobi_trudi,
    "excited": excited,
}


def molev_sagan(v: Values, lam: Parts, mu: Parts) -> dict[Parts, Value]:
    """Return the coefficients of ``s_lam s_mu``, one strip at a time, in any ring.

    The numerator of ``s_mu`` antisymmetrizes a product of ``f_m(x_k)``, one for each variable.
    The branching rule for ``s_lam`` multiplies each by linear factors, and
    ``(x - a_r) f_m = f_{m+1} + (a_{m+1} - a_r) f_m``. Sorting the new indices gives a sign.
    """
    n, times = len(lam), v.point.times
    states: dict[Parts, dict[Parts, Value]] = {lam: {(): v.one}}
    for start in row_positions(mu):
        previous, states = states, {}
        for nu, table in previous.items():
            for kappa in interlacing(nu):
                target = states.setdefault(kappa, {})
                shifts = [v.a(len(nu) + j - i) for i, j in cells(nu, kappa)]
                for index, weight in ticking(_raised(v, start, shifts).items()):
                    for indices, value in table.items():
                        if index not in indices:
                            place = sum(other > index for other in indices)
                            key = (*indices[:place], index, *indices[place:])
                            term = times(value, -weight if (len(indices) - place) % 2 else weight)
                            target[key] = target[key] + term if key in target else term
    return {tuple(k - n + 1 + i for i, k in enumerate(key)): c for key, c in states[()].items()}


def _raised(v: Values, start: int, shifts: Sequence[Value]) -> dict[int, Value]:
    """Expand ``f_start(x)`` times the product of ``x - shift`` in the polynomials ``f_m``."""
    terms = [v.one]
    for shift in ticking(shifts):
        kept = [v.point.times(c, v.a(start + m + 1) - shift) for m, c in enumerate(terms)]
        terms = [kept[0], *(a + b for a, b in zip(kept[1:], terms)), terms[-1]]
    return {start + m: c for m, c in enumerate(terms) if not is_zero(c)}
