r"""
Coefficients as the literature prints them: factored, with each hook `1 - q^a t^b` whole.

EXAMPLES::

    sage: from sage_hook.arithmetic.in_print import as_in_print
    sage: q, t = QQ["q, t"].gens()
    sage: print(as_in_print((q * t + q - t - 1) / (q * t - 1)).latex())
    \frac{(1 - q) (1 - t^{2})}{(1 - t) (1 - q t)}
"""

from __future__ import annotations

from collections import Counter, defaultdict
from functools import cache
from math import gcd

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._support.types import Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.factored import Factored
from sage_hook.arithmetic.factoring import FACTORABLE
from sage_hook.arithmetic.printing import Quotient, quotient_of, written
from sage_hook.arithmetic.rings import flatten, monomials, used_names
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import read_value

_HOOK_VARIABLES = {"q", "t"}
_FACTORABLE_IN_TWO = 5000  # terms; Singular is quick with one or two variables
_LONGEST_HOOK = 60  # the largest d for which a cyclotomic polynomial Phi_d is recognized

Factors = list[tuple[Value, int]]


def factored(coefficient: Value, most_terms: int = FACTORABLE) -> Value:
    """Return a coefficient as ``Factored``, if its ring allows. A long numerator stays whole."""
    value = read_value(coefficient, "a coefficient")
    wrapped = Substitution.for_values([value]).point(flatten(value.parent())[0])(value)
    return wrapped.fully_split(most_terms) if isinstance(wrapped, Factored) else value


def as_in_print(coefficient: Value) -> Quotient:
    """Return the written form of a coefficient, for LaTeX."""
    is_small = len(used_names(read_value(coefficient, "a coefficient"))) <= 2
    value = factored(coefficient, _FACTORABLE_IN_TWO if is_small else FACTORABLE)
    if not isinstance(value, Factored) or value.field.ring.base_ring() is not QQ:
        return written(value, tex=True)
    unit, factors = QQ.one(), []
    for factor, e in value.parts():
        scale = factor.constant_coefficient() if factor.is_constant() else _sign(factor)
        unit *= QQ(scale) ** e
        factors += [] if factor.is_constant() else [(factor * scale, e)]
    if unit < 0 and sum(e for factor, e in factors if _is_odd_in_differences(factor)) % 2:
        unit = -unit  # then the shifts are taken in the other order
        factors = [(-f if _is_odd_in_differences(f) else f, e) for f, e in factors]
    factors = _with_whole_hooks(factors)
    factors.sort(key=lambda pair: _simplest_first(pair[0]))
    return quotient_of(unit, factors, tex=True, short=False)


def _is_odd_in_differences(factor: Value) -> bool:
    """Return whether a factor is like ``a3 - a1``: of odd degree, and 0 at equal shifts."""
    is_in_shifts = not (factor.constant_coefficient() or used_names(factor) & _HOOK_VARIABLES)
    return is_in_shifts and factor.degree() % 2 == 1 and not sum(factor.coefficients())


def _simplest_first(factor: Value) -> tuple:
    return factor.number_of_terms(), factor.degree(), len(str(factor)), str(factor)


def _sign(factor: Value) -> int:
    """Return the sign that makes a factor positive at small ``q`` and ``t``, or at large values.

    Of the shifts, the one with the largest index counts as the largest, as in ``a3 - a1``.
    """
    order = {name: k for k, name in enumerate(flatten(factor.parent())[1])}
    terms = [(dict(powers), c) for powers, c in monomials(factor)]
    if used_names(factor) <= _HOOK_VARIABLES or factor.constant_coefficient():
        _, c = min(terms, key=lambda term: (sum(term[0].values()), sorted(term[0])))
    else:
        _, c = max(terms, key=lambda term: sorted(map(order.__getitem__, term[0]), reverse=True))
    return 1 if c > 0 else -1


@cache
def _cyclotomic_orders() -> dict[tuple, int]:
    """Return ``d`` by the terms of ``Phi_d``. Here ``Phi_1 = 1 - z``."""
    z = ZZ["z"].gen()
    found: dict[int, Value] = {}
    for d in range(1, _LONGEST_HOOK + 1):
        found[d] = 1 - z**d
        for k in range(1, d):
            found[d] //= found[k] if d % k == 0 else 1
    return {tuple((e, c) for e, c in enumerate(f.list()) if c): d for d, f in found.items()}


def _as_cyclotomic(factor: Value) -> tuple[Value, int] | None:
    """Return ``(m, d)`` if a factor is ``Phi_d(m)`` for a monomial ``m`` in ``q`` and ``t``."""
    if not used_names(factor) <= _HOOK_VARIABLES or factor.number_of_terms() > _LONGEST_HOOK:
        return None
    terms = [(dict(powers), c) for powers, c in monomials(factor)]
    exponents = [(int(powers.get("q", 0)), int(powers.get("t", 0))) for powers, _ in terms]
    a, b = (e // gcd(*max(exponents)) for e in max(exponents))
    if any(i * b != j * a for i, j in exponents):
        return None
    key = tuple(sorted((gcd(i, j), c) for (i, j), (_, c) in zip(exponents, terms)))
    d = _cyclotomic_orders().get(key)
    variables = factor.parent().gens_dict()
    return None if d is None else (variables.get("q", 1) ** a * variables.get("t", 1) ** b, d)


def _with_whole_hooks(factors: Factors) -> Factors:
    """Gather the factors ``Phi_d(m)`` into hooks ``1 - m^d``, from the largest ``d`` down.

    A hook takes a factor for each divisor of ``d``. In a fraction with hooks below the bar, what is
    missing goes to the other side. Otherwise only the hooks that are complete are gathered.
    """
    others, pieces = [], {}
    powers: dict[Value, Counter[int]] = defaultdict(Counter)
    for factor, e in ticking(factors):
        if found := _as_cyclotomic(factor):
            powers[found[0]][found[1]], pieces[found] = e, factor
        else:
            others.append((factor, e))
    is_fraction = any(e < 0 for counts in powers.values() for e in counts.values())
    for m, counts in powers.items():
        for d in range(max(counts), 0, -1):
            divisors = [k for k in range(1, d + 1) if d % k == 0]
            e = counts[d] if is_fraction else min(counts[k] for k in divisors)
            counts.subtract(dict.fromkeys(divisors, e))
            others += [(1 - m**d, e)] if e else []
            others += [(pieces[m, d], counts[d])] if counts[d] else []
    return others
