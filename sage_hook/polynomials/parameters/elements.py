"""The elements of a ring with unboundedly many parameters."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterator, Mapping
from math import prod

from sage.arith.functions import lcm
from sage.arith.misc import gcd
from sage.misc.derivative import derivative_parse
from sage.misc.latex import latex
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polydict import ETuple
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.element import CommutativeRingElement
from sage.structure.factorization import Factorization
from sage.structure.richcmp import op_EQ, op_NE, richcmp

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_integer
from sage_hook._support.notebook import Typeset
from sage_hook._support.types import Given, IntegerLike, Ring, Value
from sage_hook._support.work_limit import metered
from sage_hook.arithmetic.factoring import factorization_of
from sage_hook.arithmetic.points import to_polynomial
from sage_hook.arithmetic.products import multiply, power
from sage_hook.arithmetic.rings import (
    as_fraction,
    combine,
    convert,
    flatten,
    fraction,
    monomials,
    substitute,
    used_names,
)
from sage_hook.arithmetic.values import simplest
from sage_hook.polynomials.parameters.sequences import read_named, replace_named


@metered
class ParameterRingElement(Typeset, Stored, CommutativeRingElement):
    r"""
    A coefficient in an algebra with symbolic shifts.

    It mixes with ordinary Sage polynomials by the names of the variables.

    EXAMPLES::

        sage: from sage_hook import FactorialSchurPolynomials
        sage: s = FactorialSchurPolynomials(QQ, 2)
        sage: c = (s[1] * s[1]).coefficient([1]); c
        -a2 + a3
        sage: c * s[1].expand() == (c * s[1]).expand()
        True
    """

    def __init__(self, parent: Ring, value: Value, window: tuple[int, int]) -> None:
        """Wrap a value in the ordinary ring with the indices of ``window``, or in its fractions."""
        CommutativeRingElement.__init__(self, parent)
        self._value, self._window = to_polynomial(value), window

    def _stored_(self) -> tuple:
        return stored(self.parent(), "__call__", self._value)

    def _in_finite_ring_(self) -> Value:
        return self._value

    def _repr_(self) -> str:
        return repr(self._value)

    def _latex_(self) -> str:
        return re.sub(r"\\mathit\{([a-z])m\}_\{(\d+)\}", r"\1_{-\2}", str(latex(self._value)))

    def __hash__(self) -> int:
        if isinstance(self._value, FractionFieldElement):
            return hash(frozenset(used_names(self._value)))
        return hash(self._value)

    def __bool__(self) -> bool:
        return bool(self._value)

    def _richcmp_(self, other: ParameterRingElement, op: int) -> bool:
        if op not in (op_EQ, op_NE):  # only numbers have an order, which printing asks for
            a, b = simplest(self._value), simplest(other._value)
            return NotImplemented if used_names(a) or used_names(b) else richcmp(a, b, op)
        equal = not self._combine(operator.sub, other)
        return equal if op == op_EQ else not equal

    def _combine(self, operation: Callable, other: ParameterRingElement) -> ParameterRingElement:
        """Apply ``operation`` to this element and ``other``, in an ordinary common ring."""
        a, b, window = self._value, other._value, self._window
        if other._window != window:
            window = min(window[0], other._window[0]), max(window[1], other._window[1])
            ring = self.parent()._finite_ring_(*window)
            a, b = convert(a, ring), convert(b, ring)
        return type(self)(self.parent(), combine(operation, a, b), window)

    def _add_(self, other: ParameterRingElement) -> ParameterRingElement:
        return self._combine(operator.add, other)

    def _sub_(self, other: ParameterRingElement) -> ParameterRingElement:
        return self._combine(operator.sub, other)

    def _mul_(self, other: ParameterRingElement) -> ParameterRingElement:
        return self._combine(multiply, other)

    def _floordiv_(self, other: ParameterRingElement) -> ParameterRingElement:
        return self.quo_rem(other)[0]

    def _mod_(self, other: ParameterRingElement) -> ParameterRingElement:
        return self.quo_rem(other)[1]

    def _neg_(self) -> ParameterRingElement:
        return type(self)(self.parent(), -self._value, self._window)

    def _div_(self, other: ParameterRingElement) -> ParameterRingElement:
        field = self.parent().fraction_field()
        return field(self)._combine(fraction, field(other))

    def __invert__(self) -> ParameterRingElement:
        return self.parent().one() / self

    def __pow__(self, exponent: IntegerLike, modulus: None = None) -> ParameterRingElement:
        k = read_integer(exponent, "the exponent", None)
        base = ~self if k < 0 else self
        return type(base)(base.parent(), power(base._value, abs(k)), base._window)

    def _polynomial_(self, ring: Ring) -> Value:
        return ring(convert(self._value, ring))

    def _rational_(self) -> Rational:
        return QQ(self._value)

    def _integer_(self, ring: Ring = None) -> Integer:
        return ZZ(self._value)

    def _symbolic_(self, ring: Ring) -> Value:
        return substitute(
            self._value, {k: ring.var(k) for k in flatten(self._value.parent())[1]}, ring
        )

    def _sympy_(self) -> object:
        import sympy

        def expression(polynomial: Value) -> Value:
            return sympy.Add(
                *(
                    sympy.Mul(c._sympy_(), *(sympy.Symbol(name) ** int(e) for name, e in powers))
                    for powers, c in monomials(polynomial)
                )
            )

        return expression(self.numerator()) / expression(self.denominator())

    def __call__(self, *values: Value, **named: Value) -> Value:
        r"""
        Substitute by name as :meth:`subs` does, or by position for the :meth:`variables`.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: a = FactorialSchurPolynomials(QQ, 2).base_ring().gen
            sage: (a(5) - a(2))(a2=1, a5=7), (a(5) - a(2))(1, 7)
            (6, 6)
        """
        if len(values) == 1 and isinstance(values[0], Mapping):
            return self.subs(values[0], **named)
        if values and len(values) != len(self.variables()):
            raise TypeError(f"give one value for each of {self.variables()}, or name them")
        return self.subs(dict(zip(self.variables(), values)), **named)

    def subs(self, in_dict: Mapping | None = None, **values: Value) -> Value:
        r"""
        Replace parameters by values, and return an ordinary polynomial or number.

        INPUT:

        - ``in_dict``, ``values`` -- the values, by generator or by name. The name of a sequence
          takes a whole sequence. Names that do not occur are ignored.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: a = FactorialSchurPolynomials(QQ, 2).base_ring().gen
            sage: (a(5) - a(2)).subs({a(2): 1}), (a(5) - a(2)).subs(a=lambda k: k^2)
            (a5 - 1, 21)
        """
        return replace_named(self._value, read_named(in_dict, values))

    substitute = subs

    def variables(self) -> tuple:
        r"""
        Return the variables that occur.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: a = FactorialSchurPolynomials(QQ, 2).base_ring().gen
            sage: (a(5) - a(2)).variables()
            (a2, a5)
        """
        used = used_names(self._value)
        return tuple(self.parent()(k) for k in flatten(self._value.parent())[1] if k in used)

    def degree(self, variable: Given = None) -> Integer:
        r"""
        Return the degree; that of a fraction is the difference of two.

        INPUT:

        - ``variable`` -- a generator or its name (default: the total degree)

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: a = FactorialSchurPolynomials(QQ, 2).base_ring().gen
            sage: (a(5)^2 * a(2)).degree(), (a(5)^2 * a(2)).degree(a(2))
            (3, 1)
        """
        name = None if variable is None else str(self.parent()(variable))
        if name is not None and not name.isidentifier():
            raise ValueError(f"{name} is not a variable of {self.parent()}")

        def degree_of(polynomial: Value) -> int:
            degrees = (
                sum(e for k, e in powers if name in (None, k))
                for powers, _ in monomials(polynomial)
            )
            return max(degrees, default=-1)

        return ZZ(degree_of(self.numerator()) - degree_of(self.denominator()))

    def quo_rem(self, other: Value) -> tuple[ParameterRingElement, ParameterRingElement]:
        r"""
        Return the quotient and the remainder.

        INPUT:

        - ``other`` -- the divisor

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: a = FactorialSchurPolynomials(QQ, 2).base_ring().gen
            sage: (a(1)^2 + 1).quo_rem(a(1))
            (a1, 1)
        """
        divisor = self.parent()(other)
        is_field = self.parent().is_field()
        quotient = self / divisor if is_field else self._combine(operator.floordiv, divisor)
        return quotient, self - quotient * divisor

    def _polynomial(self) -> Polynomial:
        if isinstance(self._value, FractionFieldElement):
            raise TypeError(f"{self} is not a polynomial; use its numerator()")
        return self._value

    def gcd(self, other: Given) -> ParameterRingElement:
        r"""
        Return the greatest common divisor. In a field it is 0 or 1.

        INPUT:

        - ``other`` -- an element of the ring

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: a = FactorialSchurPolynomials(QQ, 2).base_ring().gen
            sage: gcd(a(1)^2 - a(9)^2, a(1) + a(9)), (a(1)^2 - a(9)^2) // (a(1) + a(9))
            (a1 + a9, a1 - a9)
        """
        ring = self.parent()
        return super().gcd(ring(other)) if ring.is_field() else self._combine(gcd, ring(other))

    def lcm(self, other: Given) -> ParameterRingElement:
        r"""
        Return the least common multiple.

        INPUT:

        - ``other`` -- an element of the ring

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: a = FactorialSchurPolynomials(QQ, 2).base_ring().gen
            sage: lcm(a(1) * a(2), a(2) * a(3))
            a1*a2*a3
        """
        ring = self.parent()
        return super().lcm(ring(other)) if ring.is_field() else self._combine(lcm, ring(other))

    def derivative(self, *variables: Given) -> ParameterRingElement:
        r"""
        Return a partial derivative.

        INPUT:

        - ``variables`` -- variables or their names, each perhaps followed by an order

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: a = FactorialSchurPolynomials(QQ, 2).base_ring().gen
            sage: (a(1)^3 * a(2)).derivative(a(1), 2, "a2"), a(1).derivative(a(7))
            (6*a1, 0)
        """
        result = self
        for variable in derivative_parse(variables):
            if variable is None or not str(self.parent()(variable)).isidentifier():
                raise ValueError(f"name a variable of {self.parent()}, not {variable}")
            result = result._combine(lambda f, x: f.derivative(x), self.parent()(variable))
        return result

    def coefficients(self) -> list[Value]:
        r"""
        Return the nonzero coefficients of a polynomial, in the order of :meth:`monomials`.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: (FactorialSchurPolynomials(QQ, 2)[1]^2)[1].coefficients()
            [-1, 1]
        """
        return self._polynomial().coefficients()

    def monomials(self) -> list[ParameterRingElement]:
        r"""
        Return the monomials of a polynomial.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: (FactorialSchurPolynomials(QQ, 2)[1]^2)[1].monomials()
            [a2, a3]
        """
        return list(map(self.parent(), self._polynomial().monomials()))

    def monomial_coefficient(self, monomial: Given) -> Value:
        r"""
        Return the coefficient of a monomial in a polynomial.

        INPUT:

        - ``monomial`` -- a product of variables, or 1

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: (FactorialSchurPolynomials(QQ, 2)[1]^2)[1].monomial_coefficient("a2")
            -1
        """
        terms = dict(zip(self.monomials(), self.coefficients()))
        return terms.get(self.parent()(monomial), self.parent().base_ring().zero())

    def __iter__(self) -> Iterator[tuple[Value, ParameterRingElement]]:
        return zip(self.coefficients(), self.monomials())

    def exponents(self, as_ETuples: bool = True) -> list:
        r"""
        Return the exponents of the :meth:`variables` that occur, in each of the :meth:`monomials`.

        INPUT:

        - ``as_ETuples`` -- whether to return Sage's ``ETuple``, or else plain tuples

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: R = FactorialSchurPolynomials(QQ, 2).base_ring(); c = R("a2")^2 - 3 * R("a5")
            sage: c.variables(), c.exponents()
            ((a2, a5), [(2, 0), (0, 1)])
        """
        names = list(map(str, self.variables()))
        powers = (dict(next(iter(monomials(m)))[0]) for m in self._polynomial().monomials())
        tuples = [tuple(int(some.get(name, 0)) for name in names) for some in powers]
        return list(map(ETuple, tuples)) if as_ETuples else tuples

    def monomial_coefficients(self, copy: bool = True) -> Mapping:
        r"""
        Return the coefficients of a polynomial by their :meth:`exponents`; also called ``dict``.

        INPUT:

        - ``copy`` -- ignored

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: R = FactorialSchurPolynomials(QQ, 2).base_ring()
            sage: (R("a2")^2 - 3 * R("a5")).monomial_coefficients()
            {(0, 1): -3, (2, 0): 1}
        """
        return dict(zip(self.exponents(), self.coefficients()))

    dict = monomial_coefficients

    def coefficient(self, degrees: Given) -> ParameterRingElement:
        r"""
        Return the coefficient of some powers of variables, as a polynomial in the other variables.

        INPUT:

        - ``degrees`` -- a monomial, or a dictionary from variables to their exponents

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: R = FactorialSchurPolynomials(QQ, 2).base_ring(); a2, a5 = R("a2"), R("a5")
            sage: c = (a2 + a5)^2 + 1; c.coefficient(a2), c.coefficient({a2: 0})
            (2*a5, a5^2 + 1)
        """
        ring = self.parent()
        if not isinstance(degrees, Mapping):
            monomial = ring(degrees)
            if monomial.coefficients() != [1]:
                raise ValueError(f"{monomial} is not a monomial")
            degrees = dict(zip(monomial.variables(), monomial.exponents()[0]))
        wanted = {ring(x): read_integer(e, "an exponent") for x, e in degrees.items()}
        terms = [c * m for c, m in self if all(m.degree(x) == e for x, e in wanted.items())]
        return sum(terms, ring.zero()) // prod((x**e for x, e in wanted.items()), start=ring.one())

    def is_homogeneous(self) -> bool:
        r"""
        Return whether all terms of a polynomial have the same total degree.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: (FactorialSchurPolynomials(QQ, 2)[2]^2)[2].is_homogeneous()
            True
        """
        return len(set(map(sum, self.exponents(as_ETuples=False)))) <= 1

    def is_constant(self) -> bool:
        r"""
        Return whether no variable occurs.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: [c.is_constant() for _, c in sorted(FactorialSchurPolynomials(QQ, 2)[1]^2)]
            [False, True, True]
        """
        return not used_names(self._value)

    def is_unit(self) -> bool:
        r"""
        Return whether the element has an inverse in its ring.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: a = FactorialSchurPolynomials(QQ, 2).base_ring().gen
            sage: a(1).is_unit()
            False
        """
        return bool(self) if self.parent().is_field() else self._value.is_unit()

    def numerator(self) -> Value:
        r"""
        Return the numerator, as an ordinary Sage polynomial.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: a = FactorialSchurPolynomials(QQ, 2).base_ring().gen
            sage: (a(1) / a(2)).numerator()
            a1
        """
        return as_fraction(self._value).numerator()

    def denominator(self) -> Value:
        r"""
        Return the denominator, as an ordinary Sage polynomial.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: a = FactorialSchurPolynomials(QQ, 2).base_ring().gen
            sage: (a(1) / a(2)).denominator()
            a2
        """
        return as_fraction(self._value).denominator()

    def factor(self) -> Factorization:
        r"""
        Return the factorization, into ordinary Sage polynomials.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: a = FactorialSchurPolynomials(QQ, 2).base_ring().gen
            sage: (a(1)^2 - a(2)^2).factor()
            (a1 - a2) * (a1 + a2)
        """
        return factorization_of(self._value)
