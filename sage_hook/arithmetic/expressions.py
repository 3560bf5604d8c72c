"""Sage's symbolic expressions, as polynomials where they are such, and tests for zero."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import reduce
from operator import add, mul
from operator import pow as operator_pow

from sage.rings.complex_arb import ComplexBallField
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element

from sage_hook._support.types import Ring, Value
from sage_hook.arithmetic.approximate import (
    EXTRA_BITS,
    exact_ring,
    into,
    is_complex,
    is_exact,
    is_finite,
    is_float,
)
from sage_hook.arithmetic.products import power
from sage_hook.arithmetic.rings import common_ring, convert, flatten, generators, polynomial_ring


def read_expression(expression: Value, what: str) -> Value:
    """Return a rational function with numbers for coefficients, if the expression is one.

    An expression with other parts, such as ``sqrt(2)`` or ``pi``, stays as it is.
    """
    if expression.is_callable():
        raise TypeError(f"{what} must be a value, not the function {expression}")
    if expression.is_relational() or expression.is_infinity():
        raise ValueError(f"{what} must be a finite value, not {expression}")
    numbers = [_number(x) for x in _leaves(expression) if x.is_numeric()]
    if not all(map(is_finite, numbers)):
        raise ValueError(f"{what} must be a finite value, not {expression}")
    ground = common_ring(number.parent() for number in numbers)[0]
    if ground is not QQ and is_exact(ground):
        return expression
    try:
        exact = exact_ring(ground) if is_float(ground) else ground
        value = _as_fraction(expression, exact, _number)
    except TypeError:
        if ground is QQ:
            return expression
        if expression.variables():
            raise TypeError(
                f"{what} mixes inexact numbers with symbolic parts in {expression}; "
                "use exact numbers"
            ) from None
        balls = ComplexBallField(ground.precision() + EXTRA_BITS[1])
        ball = _as_fraction(expression, balls, lambda x: _number(x) if x.is_numeric() else balls(x))
        real = ball.imag().is_zero() and not is_complex(ground)
        return into(ground, ball.real()) if real else into(ground.complex_field(), ball)
    return (
        convert(value, polynomial_ring(ground, flatten(value.parent())[1]))
        if ground is not QQ
        else value
    )


def _leaves(expression: Value) -> Iterator[Value]:
    if expression.operator() is None:
        yield expression
    for operand in expression.operands():
        yield from _leaves(operand)


def _number(expression: Value) -> Value:
    if not expression.is_numeric():
        raise TypeError(f"{expression} is not a number")
    return py_scalar_to_element(expression.pyobject())


def _as_fraction(expression: Value, ground: Ring, constant: Callable[[Value], Value]) -> Value:
    """Rebuild an expression over ``ground``; ``constant`` raises ``TypeError`` if that fails."""
    from sage.symbolic.operators import add_vararg, mul_vararg

    ring = polynomial_ring(ground, [str(variable) for variable in expression.variables()])
    field, symbols = ring.fraction_field(), generators(ring)

    def rebuilt(part: Value) -> Value:
        operator, operands = part.operator(), part.operands()
        if part.is_symbol():
            return field(symbols[str(part)])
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


def decide_zero(expression: Value) -> bool | None:
    """Return whether an expression is zero, or ``None`` if that can be proved neither way."""
    if expression.is_trivial_zero():
        return True
    somewhere = {x: QQ((2 * k + 7, 3 * k + 11)) for k, x in enumerate(expression.variables())}
    with suppress(TypeError, ValueError, ArithmeticError, NotImplementedError):
        if not ComplexBallField(256)(expression.subs(somewhere)).contains_zero():
            return False
    with suppress(TypeError, ValueError, ArithmeticError, NotImplementedError):
        from sage.rings.qqbar import QQbar

        return not _as_fraction(expression, QQbar, QQbar)
    return True if expression.expand().is_trivial_zero() else None
