"""Sage's symbolic expressions: rational functions among them, admissible points, and zero."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial, reduce
from itertools import cycle
from math import comb, prod
from operator import add, mul
from operator import pow as operator_pow

from sage.rings.complex_arb import ComplexBallField
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_hook._support.stoppable import stoppable
from sage_hook._support.types import Ring, Value
from sage_hook.arithmetic.approximate import into
from sage_hook.arithmetic.products import power

# How Sage says that it cannot evaluate an expression. Some functions ask Maxima, if it is there.
CANNOT_EVALUATE = (TypeError, ValueError, ArithmeticError, RuntimeError, ImportError)

LARGE_DEGREE = 16  # of a number field in which Sage may need minutes to recognize zero
_LARGE = 100  # terms of an expanded expression
_DECLARED: dict[str, Callable[[Value], bool]] = {
    "complex": lambda value: True,
    "real": lambda value: True,
    "rational": lambda value: True,
    "integer": lambda value: value in ZZ,
    "noninteger": lambda value: value not in ZZ,
    "even": lambda value: value / 2 in ZZ,
    "odd": lambda value: (value - 1) / 2 in ZZ,
}


def leaves(expression: Value) -> Iterator[Value]:
    """Yield the numbers, constants and variables of an expression."""
    if expression.operator() is None:
        yield expression
    for operand in expression.operands():
        yield from leaves(operand)


def rational_function(expression: Value, ground: Ring, constant: Callable[[Value], Value]) -> Value:
    """Rebuild an expression as a fraction over ``ground``, or raise a ``TypeError``."""
    from sage.symbolic.operators import add_vararg, mul_vararg

    names = [str(variable) for variable in expression.variables()]
    field = (PolynomialRing(ground, names) if names else ground).fraction_field()

    def rebuilt(part: Value) -> Value:
        operator, operands = part.operator(), part.operands()
        if part.is_symbol():
            return field.gen(names.index(str(part)))
        if operator in (add_vararg, mul_vararg):
            return reduce(add if operator is add_vararg else mul, map(rebuilt, operands))
        if (
            operator is operator_pow
            and operands[1].is_numeric()
            and isinstance(operands[1].pyobject(), (int, Integer))
        ):
            return field(power(rebuilt(operands[0]), int(operands[1])))
        if part.variables():
            raise TypeError(f"{part} is not a rational function with algebraic coefficients")
        return field(into(ground, constant(part)))

    return rebuilt(expression)


def is_in_domain(variable: Value, number: Value) -> bool:
    """Return whether a rational number lies in the domain that a variable was declared with."""
    return (number in ZZ or not variable.is_integer()) and (
        number > 0 or not variable.is_positive()
    )


def _meets_assumptions(point: Mapping[Value, Value]) -> bool:
    """Return whether the point certainly satisfies all that is assumed of its variables."""
    from sage.symbolic.assumptions import assumptions

    for assumption in assumptions(*point) if point else ():
        if hasattr(assumption, "is_relational"):
            sides = (side.subs(point) for side in (assumption.lhs(), assumption.rhs()))
            if not assumption.operator()(*map(ComplexBallField(256), sides)):
                return False
        else:
            name, _, feature = str(assumption).partition(" is ")
            values = [value for variable, value in point.items() if str(variable) == name]
            if feature not in _DECLARED or not all(map(_DECLARED[feature], values)):
                return False
    return True


def trial_points(count: int) -> Iterator[list[Value]]:
    """Yield a few lists of ``count`` rational numbers: integers and fractions, of either sign."""
    if not count:
        yield []
        return
    for start, step, bottom in ((2, 1, 1), (3, 2, 1), (7, 5, 11), (5, 3, 1), (1000, 106, 1)):
        for signs in ([1], [-1], [1, -1]):
            yield [
                sign * QQ((start + step * k * (k + 1) // 2, bottom))
                for k, sign in zip(range(count), cycle(signs))
            ]


def admissible_points(variables: Sequence[Value]) -> Iterator[dict[Value, Value]]:
    """Yield rational values for symbolic ``variables`` that their domains and ``assume`` allow."""
    for numbers in trial_points(len(variables)):
        point = {
            x: number if is_in_domain(x, number) else QQ(abs(number).numerator())
            for x, number in zip(variables, numbers)
        }
        with suppress(*CANNOT_EVALUATE):
            if _meets_assumptions(point):
                yield point


def point_where_nonzero(expression: Value) -> dict[Value, Value] | None:
    """Return an admissible point at which a ball around the expression misses 0, if any."""
    for point in admissible_points(expression.variables()):
        with suppress(*CANNOT_EVALUATE):
            if not ComplexBallField(256)(expression.subs(point)).contains_zero():
                return point
    return None


def decide_zero(expression: Value) -> bool | None:
    """Return whether an expression is zero, or ``None`` if that can be proved neither way."""
    if expression.is_trivial_zero():
        return True
    if point_where_nonzero(expression) is not None:
        return False
    roots: dict[str, int] = {}
    is_large = _terms(expression, roots) > _LARGE or prod(roots.values()) > LARGE_DEGREE
    return stoppable(partial(_simplifies_to_zero, expression), is_large)


def _terms(expression: Value, roots: dict[str, int]) -> int:
    """Bound the number of terms after expanding, and note the degree of each root of a number."""
    from sage.symbolic.operators import add_vararg

    operator, operands = expression.operator(), expression.operands()
    sizes = [min(_terms(operand, roots), 2 * _LARGE) for operand in operands]
    if operator is operator_pow and operands[1].is_numeric() and operands[1] in QQ:
        exponent = QQ(operands[1])
        if not operands[0].variables():
            roots[str(expression)] = int(exponent.denominator())
        whole = min(int(abs(exponent).ceil()), 2 * _LARGE)
        return comb(sizes[0] + whole - 1, whole)
    return sum(sizes) if operator is add_vararg else prod(sizes)


def _simplifies_to_zero(expression: Value) -> bool | None:
    """Return whether exact algebra shows an expression to be zero, or ``None`` if it cannot."""
    with suppress(*CANNOT_EVALUATE):
        from sage.rings.qqbar import QQbar

        if not (value := rational_function(expression, QQbar, QQbar)):
            return True
        if not expression.variables() or value.numerator().is_constant():
            return False
    return True if expression.expand().is_trivial_zero() else None
