"""From tables of coefficients to Sage's polynomials and symmetric functions, and back."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from heapq import heapify, heappop, heappush
from math import prod
from operator import add

from sage.combinat.partition import Partition
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent

from sage_hook._support.stoppable import stoppable
from sage_hook._support.types import Given, Ring, Value
from sage_hook._support.work_limit import in_steps, require_memory, suggesting, tick, ticking
from sage_hook.arithmetic.products import in_pairs, multiply, power
from sage_hook.arithmetic.rings import (
    as_fraction,
    common_ring,
    convert,
    convert_unforced,
    flatten,
    flattened,
    fraction,
    fraction_field,
    generators,
    has_fractions,
    monomials,
    numbered,
    polynomial_from,
    polynomial_ring,
    used_names,
)
from sage_hook.arithmetic.values import read_value
from sage_hook.polynomials.monomials import Table, orbit, orbit_size
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parameters.ring import ParameterRing
from sage_hook.polynomials.parents.elements import Combination
from sage_hook.polynomials.rules.change_of_basis import combination
from sage_hook.polynomials.rules.classical import SymmetricFunction, change_basis
from sage_hook.polynomials.rules.evaluator import Evaluator
from sage_hook.young.shapes import Parts

_MANY_MONOMIALS = 3000  # from which placing one variable at a time is quicker than listing them


def coefficient_in(ring: Ring, value: Given) -> Value:
    """Convert into a base ring, by the names of the variables."""
    if isinstance(ring, ParameterRing):
        return ring(value)
    value = read_value(value, "a coefficient")
    if value.parent() is ring:
        return value
    value = convert_unforced(value, polynomial_ring(*flatten(ring)))
    return as_fraction(value) if has_fractions(ring) and flatten(ring)[1] else ring(value)


def finite_values(values: Sequence[Value], base: Ring) -> tuple[Ring, list[Value]]:
    """Move values into one flat ring that holds ``base``, or into its fractions if need be."""
    values = [read_value(value, "a coefficient") for value in values]
    rings = sorted({value.parent() for value in values}, key=lambda r: -len(flatten(r)[1]))
    ground, names = common_ring([base, *rings])
    wanted = set(flatten(base)[1])
    if len(wanted) < len(names):
        wanted = wanted.union(*map(used_names, values))
    ring = polynomial_ring(ground, [name for name in names if name in wanted])
    values = [convert(value, ring) for value in values]
    if has_fractions(base) or any(value.parent() is not ring for value in values):
        return fraction_field(ring), list(map(as_fraction, values))
    return ring, values


def to_sage_polynomial(table: Table, n: int, base: Ring, symmetric: bool = True) -> MPolynomial:
    """Return the polynomial in ``x1, ..., xn``: flat, unless the coefficients are fractions.

    The coefficients may lie in that flat ring already.
    """
    variables, values = numbered("x", n), list(table.values())
    if values and flatten(values[0].parent())[1][:n] == variables:
        ring = polynomial_ring(flatten(base)[0], flatten(values[0].parent())[1][n:])
    else:
        ring, values = finite_values(values, base)
    ground, names = flatten(ring)
    count = sum(map(orbit_size, ticking(table))) if symmetric and ring is QQ else 0
    if count >= _MANY_MONOMIALS:
        require_memory(3 * (60 + 2 * n) * count, "this polynomial")
        return _by_horner(_in_variables(ring, variables), dict(zip(table, values)))
    words = [orbit(key) if symmetric else [key] for key in table]
    if not names or (has_fractions(ring) and not symmetric):
        terms = {word: value for some, value in zip(words, values) for word in some}
        return polynomial_from(_in_variables(ring, variables), terms)
    if has_fractions(ring):
        target = _in_variables(ring, variables)
    else:
        target = PolynomialRing(ground, variables + names)
        values = [convert(value, target) for value in values]
    zeros, one = (0,) * (target.ngens() - n), target.base_ring().one()
    products = [
        multiply(polynomial_from(target, {word + zeros: one for word in some}), target(value))
        for some, value in zip(words, values)
    ]
    # Adding copies both polynomials, so the shortest go first.
    heap = [(f.number_of_terms(), k, f) for k, f in enumerate([target.zero(), *products])]
    heapify(heap)
    while len(heap) > 1:
        tick()
        (size, k, f), (other_size, _, g) = heappop(heap), heappop(heap)
        heappush(heap, (size + other_size, k, f + g))
    return heap[0][2]


def _by_horner(ring: Ring, table: Table) -> MPolynomial:
    """Return the symmetric polynomial that has these dominant monomials.

    ALGORITHM:

    The variables get their exponents one after the other. For each multiset of the exponents that
    are not yet placed, there is one polynomial in the earlier variables. So Python handles these
    multisets only, and Singular the monomials.
    """
    level = {exponents: ring(c) for exponents, c in table.items()}
    for x in in_steps(ring.gens(), ring.ngens(), "this polynomial", is_even=False):
        terms = defaultdict(list)
        for exponents, f in ticking(level.items()):
            for i, e in enumerate(exponents):
                if not i or exponents[i - 1] > e:
                    terms[exponents[:i] + exponents[i + 1 :]].append((e, f))
        level = {
            rest: in_pairs(add, [f * power(x, e) if e else f for e, f in some], ring.zero())
            for rest, some in ticking(terms.items())
        }
    return level[()]


def _in_variables(ring: Ring, variables: Sequence[str]) -> Ring:
    try:
        return PolynomialRing(ring, variables, len(variables))
    except OverflowError:  # Sage offers Singular a characteristic that it cannot hold
        return PolynomialRing(ring, variables, len(variables), implementation="generic")
    except AttributeError as error:  # Sage 9.5 asks for methods that not every ring has
        raise ValueError(f"this version of Sage has no such polynomials over {ring}") from error


def from_sage_polynomial(polynomial: Value, n: int, is_parameter: Callable[[str], bool]) -> Table:
    """Return all coefficients of a polynomial in ``x1, ..., xn``.

    A ring with ``n`` variables may name them as it likes, but a parameter is never an ``x``.
    """
    ground, names = flatten(polynomial.parent())
    variables = numbered("x", n)
    outermost = polynomial.parent().variable_names() if names else ()
    if (
        len(outermost) == n
        and set(outermost) != set(variables)
        and not any(map(is_parameter, outermost))
    ):
        variables = outermost
    if isinstance(polynomial, MPolynomial) and variables == outermost == names:
        return {tuple(key): c for key, c in ticking(polynomial.dict().items())}
    others = polynomial_ring(ground, [name for name in names if name not in variables])
    flat = polynomial_ring(ground, [*variables, *flatten(others)[1]])
    value = whole = convert(polynomial, flat)
    bottom = flat.one()
    if value.parent() is not flat:
        value, bottom = value.numerator(), value.denominator()
    if used_names(bottom) & set(variables):
        raise ValueError(f"{polynomial} is not a polynomial in {', '.join(variables)}")
    symbols = generators(others)
    table: Table = {}
    for powers, coefficient in monomials(value):
        key = tuple(int(dict(powers).get(name, 0)) for name in variables)
        term = prod((symbols[k] ** e for k, e in powers if k in symbols), start=others(coefficient))
        table[key] = table.get(key, 0) + term
    return (
        table
        if value is whole
        else {k: fraction(c, convert(bottom, others)) for k, c in table.items()}
    )


def schur_table(x: SymmetricFunction) -> Table:
    """Return the Schur coefficients of one of Sage's symmetric functions."""
    in_schur = change_basis(x, x.parent().realization_of().schur())
    return {tuple(map(int, lam)): read_value(c, "a coefficient") for lam, c in in_schur}


def littlewood_richardson(lam: Parts, mu: Parts, n: int) -> dict[Partition, int] | None:
    """Return the product of two Schur polynomials by ``lrcalc``, if that is installed."""
    try:
        from sage.libs.lrcalc.lrcalc import mult
    except ImportError:
        return None
    if not lam or sum(mu) > 200:
        return None
    return stoppable(partial(mult, list(mu), list(lam), min(n, len(lam) + len(mu))), sum(lam) > 20)


def offer_conversion(ring: Ring) -> Parent:
    """Tell Sage's bases over ``ring`` which method converts our elements; return their algebra."""
    try:
        functions = SymmetricFunctions(ring)
    except ValueError:  # Sage 9 has none over some rings
        return None
    for basis in functions.realizations():
        basis._convert_method_name = basis._convert_method_name or "_symmetric_function_"
    return functions


def finite_base(evaluator: Evaluator) -> Ring:
    """Return an ordinary ring for the coefficients of the members."""
    variables = evaluator.variables()
    ring = polynomial_ring(variables.ground, variables.symbols)
    fractions = evaluator.family.divides or evaluator.parameters.fractions
    return fraction_field(ring) if fractions and variables.symbols else ring


def expand_in(
    evaluator: Evaluator, element: Combination, algorithm: str = "branching", flat: bool = False
) -> Value:
    """Return an element as a Sage polynomial in the variables of the evaluator."""
    family, base = evaluator.family, finite_base(evaluator)
    parameters = flatten(base)[1]
    if family.route(algorithm) != family.value:
        zero = to_sage_polynomial({}, evaluator.n, base)
        polynomial = zero + element.evaluate(
            PolynomialRing(QQ, family.variables, evaluator.n).gens(), algorithm
        )
    else:
        terms = element._padded_terms_(evaluator.n)
        as_printed = bool(family.shifted)
        # Moving polynomials between rings is slower than computing them, so start in the last.
        in_last_ring = (
            parameters and not has_fractions(base) and not any(map(used_names, terms.values()))
        )

        def monomials(v: Values, coefficient: list[Value]) -> Table:
            return combination(v, family, zip(terms, coefficient), as_printed)

        with evaluator.naming_members(terms), suggesting("use evaluate()"):
            more = family.variables if in_last_ring else ()
            table = evaluator.table(monomials, more, coefficient=list(terms.values()))
        polynomial = to_sage_polynomial(table, evaluator.n, base, not as_printed)
    return flattened(polynomial) if flat else polynomial
