r"""
The monomials of the `E_\gamma` and of the ASEP polynomials, and the way back from monomials.

The two recursions of ``nodes.py`` act on whole polynomials here. Denominators are kept apart until
the end, so the coefficients on the way are polynomials in `q` and `t`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from sage_hook._support.types import Value
from sage_hook._support.work_limit import in_steps, ticking
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.arithmetic.poles import PoleError, specialize
from sage_hook.polynomials.monomials import Table, add_multiple, add_term
from sage_hook.polynomials.nonsymmetric.compositions import (
    Composition,
    descent,
    leading_order,
    sorting_swaps,
    swapped,
)
from sage_hook.polynomials.nonsymmetric.nodes import swap_constant
from sage_hook.polynomials.parameters.given import Values


class _Scaled(NamedTuple):
    """A polynomial: one ``scale`` times ``terms`` whose coefficients have no denominators."""

    scale: Value
    terms: Table


def _divided_difference(exponents: Composition, i: int) -> Iterator[tuple[Composition, bool]]:
    """Yield the monomials of ``w (m - s_i m) / (u - w)``, and whether each has a minus sign.

    Here ``m`` is the monomial with these ``exponents``, and ``u`` and ``w`` are the two variables.
    """
    a, b = exponents[i : i + 2]
    for k in range(min(a, b), max(a, b)):
        yield (*exponents[:i], k, a + b - k, *exponents[i + 2 :]), a < b


def _hecke(v: Values, f: _Scaled, i: int, c: Value) -> _Scaled:
    """Return ``(T_i + c) f``, where ``T_i f = s_i f / t + (1 - 1/t) w (f - s_i f) / (u - w)``."""
    point, inverse = v.point, v.one / v.t
    scale, (of_swap, of_difference, of_f) = point.clear_denominators([inverse, v.one - inverse, c])
    differences: Table = {}
    terms: Table = {}
    for exponents, d in ticking(f.terms.items()):
        add_term(terms, swapped(exponents, i), of_swap * d)
        if of_f:
            add_term(terms, exponents, of_f * d)
        for monomial, is_negative in _divided_difference(exponents, i):
            add_term(differences, monomial, -d if is_negative else d)
    for monomial, d in ticking(differences.items()):
        add_term(terms, monomial, of_difference * d)
    terms = {monomial: d for monomial, d in terms.items() if d}
    if not of_f:
        return _Scaled(f.scale * scale, terms)
    scale, coefficients = point.cancel_together(f.scale * scale, list(terms.values()))
    return _Scaled(scale, dict(zip(terms, coefficients)))


def _raised(v: Values, f: _Scaled, gamma: Composition) -> _Scaled:
    """Return ``q^(1 - gamma_1) (x_1 - t^(n-1)) f(x_2, ..., x_n, q x_1)``."""
    powers = [v.q ** (e + 1 - gamma[0]) for e in ticking(range(max(m[-1] for m in f.terms) + 1))]
    shift = -(v.t ** (len(gamma) - 1))
    scale, factors = v.point.clear_denominators([*powers, *(shift * p for p in powers)])
    terms: Table = {}
    for (*others, e), d in ticking(f.terms.items()):
        add_term(terms, (e + 1, *others), factors[e] * d)
        add_term(terms, (e, *others), factors[len(powers) + e] * d)
    return _Scaled(f.scale * scale, {monomial: d for monomial, d in terms.items() if d})


def _member(v: Values, gamma: Composition) -> _Scaled:
    f, moves = _Scaled(v.one, {(0,) * len(gamma): v.point.ring.one()}), list(descent(gamma))
    for member, i in in_steps(reversed(moves), len(moves), "this polynomial", is_even=False):
        if i is None:
            f = _raised(v, f, member)
        else:
            f = _hecke(v, f, i, swap_constant(v, swapped(member, i), i))
    return f


def _asep(v: Values, gamma: Composition) -> _Scaled:
    lam, places = sorting_swaps(gamma)
    f = v.memo(_member, lam)
    for i in places:
        f = _hecke(v, f, i, v.zero)
    return f


def _monomials(v: Values, build: Callable, letter: str, gamma: Composition) -> Table:
    """Return the coefficients that ``build`` finds, or their limits if a step has a pole."""
    try:
        scale, terms = v.memo(build, gamma)
        return {m: v.point.reduced(v.point.scaled(d, scale)) for m, d in ticking(terms.items())}
    except ZeroDivisionError:
        general = _monomials(v.symbols, build, letter, gamma)
    try:
        return {m: specialize(c, v.point) for m, c in ticking(general.items())}
    except ZeroDivisionError as error:
        raise PoleError(f"{letter}{list(gamma)} does not exist: {error}") from None


def member_monomials(v: Values, gamma: Composition) -> Table:
    """Return the coefficients of ``E_gamma`` by their exponents."""
    return v.memo(_monomials, _member, "E", gamma)


def asep_monomials(v: Values, gamma: Composition) -> Table:
    """Return the coefficients of the ASEP polynomial ``F_gamma`` by their exponents."""
    return _monomials(v, _asep, "F", gamma)


def to_monomials(v: Values, table: Table) -> Table:
    """Return the monomials of a combination of members."""
    result: Table = {}
    for gamma, c in table.items():
        add_multiple(v.point, result, c, member_monomials(v, gamma))
    return result


def from_monomials(v: Values, table: Table) -> Table:
    """Write a polynomial in the members, by taking off its largest monomial again and again."""
    rest, found = dict(table), {}
    while rest:
        gamma = max(ticking(rest), key=leading_order)
        if not is_zero(c := v.point.reduced(rest[gamma])):
            found[gamma] = c
            add_multiple(v.point, rest, -c, member_monomials(v, gamma))
        rest.pop(gamma, None)
    return found


def hecke_on_monomials(v: Values, table: Table, i: int) -> Table:
    """Apply ``T_i`` to a polynomial."""
    scale, coefficients = v.point.clear_denominators(list(table.values()))
    scale, terms = _hecke(v, _Scaled(scale, dict(zip(table, coefficients))), i, v.zero)
    return {monomial: v.point.scaled(d, scale) for monomial, d in terms.items()}


def value(v: Values, table: Table, x: list[Value]) -> Value:
    """Return the value at ``x`` of the polynomial with these monomials."""
    terms = ticking(table.items())
    return v.sum(c * v.product(u**e for u, e in zip(x, m) if e) for m, c in terms)
