"""Factorial Grothendieck polynomials (McNamara)."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from operator import add

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.rational_field import QQ

from sage_hook._support import costs
from sage_hook._support.types import Ring, SequenceLike, Value
from sage_hook._support.work_limit import require_memory, ticking
from sage_hook.arithmetic.products import power, product
from sage_hook.arithmetic.rings import numbered, polynomial_from, polynomial_ring
from sage_hook.arithmetic.shifted_variables import in_the_shifts
from sage_hook.polynomials.families.factorial_schur import hook_indices
from sage_hook.polynomials.families.grothendieck_like import BetaFamily, negative, oplus, unit
from sage_hook.polynomials.monomials import Table
from sage_hook.polynomials.parameters.given import Parameters, Values
from sage_hook.polynomials.parents.n_variables import InterpolationPolynomials
from sage_hook.polynomials.rules.definition import Factors
from sage_hook.polynomials.rules.shortcuts import Shortcuts
from sage_hook.polynomials.rules.straightening import Straightening
from sage_hook.young.shapes import Parts, pad, trim


class _ByStraightening(Shortcuts):
    """The products for shifts that are all rational or all symbols, and a ``beta`` that is not 0.

    The coefficient of ``G_nu`` is ``beta^(|nu| - |lam| - |mu|)`` times that at ``beta = 1``, in
    which ``u_k = 1 + beta a_k``.
    """

    def __init__(self, parameters: Parameters, n: int) -> None:
        self._parameters, self._n = parameters, n
        self._beta = parameters.scalars["beta"]

    def product(self, small: Parts, large: Parts, only: Parts | None = None) -> Table | None:
        count = max(small, default=0) + max(large, default=0) + self._n
        if "a" in self._parameters.given:
            u, finish = self._with_numbers(count)
        else:
            u, finish = self._with_symbols(count)
        if not u:
            return None
        inside = None if only is None else pad(only, self._n)
        table = Straightening(lambda k: u[k - 1]).product(
            pad(small, self._n), pad(large, self._n), inside
        )
        size = sum(small) + sum(large)
        return {
            trim(nu): finish(c, sum(nu) - size)
            for nu, c in ticking(table.items())
            if inside in (None, nu)
        }

    def _with_numbers(self, count: int) -> tuple[list[Value], Callable[[Value, int], Value]]:
        """Return the ``u_k``, unless one cannot serve, and what multiplies by a power of beta."""
        require_memory(costs.CELL * count, "listing the shifts")
        a = [self._parameters.sequences["a"].term(k) for k in ticking(range(1, count + 1))]
        beta = QQ["beta"].fraction_field().gen() if self._beta is None else QQ(self._beta)
        u = []
        if all(shift is not None and shift.parent() in (ZZ, QQ) for shift in a):
            u = [1 + beta * shift for shift in a] if any(a) else [QQ.one()] * count
        beta_to = cache(lambda exponent: beta**exponent)
        return u if all(u) else [], lambda c, exponent: beta_to(exponent) * c

    def _with_symbols(self, count: int) -> tuple[list[Value], Callable[[Value, int], Value]]:
        """Return Laurent variables ``u_k``, and what writes a coefficient in the ``a_k``."""
        ring = polynomial_ring(QQ, ["beta", *numbered("a", max(count, 2))])
        laurent, (beta, *a) = LaurentPolynomialRing(QQ, ring.variable_names()), ring.gens()

        @cache
        def denominator(exponents: tuple[int, ...]) -> Value:
            factors = [power(1 + beta * shift, e) for shift, e in zip(a, exponents) if e]
            return product(factors, ring.one())

        def finish(c: Value, exponent: int) -> Value:
            terms = c.dict()  # its own numerator is not in lowest terms
            poles = [max(-min(some), 0) for some in zip(*terms)]
            top = polynomial_from(ring, {tuple(map(add, e, poles)): d for e, d in terms.items()})
            lowest, top = in_the_shifts(top)
            top, bottom = top * beta ** (lowest + exponent), denominator(tuple(poles[1:]))
            value = FractionFieldElement(ring.fraction_field(), top, bottom, False, False)
            return value if self._beta is None else _at_beta(value, QQ(self._beta))

        return list(laurent.gens()[1:]), finish


def _at_beta(value: Value, beta: Value) -> Value:
    """Give a value to ``beta``, the first variable of a fraction that stays in lowest terms."""
    ring = polynomial_ring(QQ, value.parent().variable_names()[1:])

    def image(f: Value) -> Value:  # the degree in the shifts tells the power of beta
        terms = ticking(zip(f.exponents(as_ETuples=False), f.coefficients()))
        return polynomial_from(ring, {tuple(e[1:]): c * beta ** e[0] for e, c in terms})

    top, bottom = image(value.numerator()), image(value.denominator())
    unit = ~bottom.lc()
    return FractionFieldElement(ring.fraction_field(), top * unit, bottom * unit, False, False)


class FactorialGrothendieck(BetaFamily):
    """The definition of the factorial Grothendieck polynomials."""

    letter, steps, graded = "G", "rook_strip", False
    in_print = r"G(x \mid a)"

    @classmethod
    def shortcuts(cls, parameters: Parameters, n: int | None) -> Shortcuts:
        beta = parameters.scalars["beta"]
        is_served = beta is None or (beta.parent() in (ZZ, QQ) and beta)
        return _ByStraightening(parameters, n) if n and is_served else Shortcuts()

    def branching_factors(self, v: Values, nu: Parts, mu: Parts) -> Factors:
        # In a set-valued tableau, a corner with nothing below it may hold the largest entry too.
        corners = [len(nu) + part - 1 - i for i, part in enumerate(mu) if part > nu[i + 1]]
        shared = [(v.memo(unit, k), v.beta * v.memo(unit, k)) for k in corners]
        return [*super().branching_factors(v, nu, mu), *shared]

    def diagonal(self, v: Values, lam: Parts) -> Value:
        return v.product(oplus(v, v.memo(negative, x), v.a(y)) for x, y in hook_indices(lam))


class FactorialGrothendieckPolynomials(InterpolationPolynomials):
    r"""
    The symmetric polynomials in `n` variables, in the factorial Grothendieck basis.

    .. MATH::

        G_\mu(x \mid a) = \frac{1}{\Delta(x)} \det\Bigl[(1 + \beta x_i)^{j-1}
        \prod_{r=1}^{\mu_j+n-j} (x_i + a_r + \beta x_i a_r)\Bigr]

    Here `\Delta(x) = \prod_{i<j} (x_i - x_j)`. The :doc:`nodes </polynomials>` are those of
    :class:`GrothendieckLikePolynomials`, and the Pieri rule adds cells in distinct rows and
    columns. `G_\mu` is also the sum over the set-valued tableaux of shape `\mu`.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``n`` -- the number of variables
    - ``a`` -- the shifts, as for :class:`FactorialSchurPolynomials`
    - ``beta`` -- a value (default: a symbol)

    EXAMPLES::

        sage: from sage_hook import FactorialGrothendieckPolynomials
        sage: G = FactorialGrothendieckPolynomials(QQ, 2, a=0)
        sage: G[1].expand()
        x1*x2*beta + x1 + x2
        sage: G[1] * G[1]
        G[1, 1] + G[2] + beta*G[2, 1]
    """

    _family_, _title_ = FactorialGrothendieck, "Factorial Grothendieck polynomials"

    def __init__(self, base_ring: Ring, n: int, a: SequenceLike = None, beta: Value = None) -> None:
        super().__init__(base_ring, n, a=a, beta=beta)
