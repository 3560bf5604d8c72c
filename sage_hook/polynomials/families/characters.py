r"""
Jack characters, free cumulants and blocks of rows, for the shifted symmetric functions.

All go through the power sums `p_k = \sum_i (\lambda_i - (i-1)\epsilon)^k - (-(i-1)\epsilon)^k`,
where `\epsilon = 1/\alpha`. The shifted Schur functions have `\alpha = 1`.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise
from math import comb, isqrt
from operator import attrgetter

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_hook._support import costs
from sage_hook._support.arguments import read_integer, read_list, short_repr
from sage_hook._support.types import Given, IntegerLike, PartitionLike, Value
from sage_hook._support.work_limit import metered, require_memory, ticking
from sage_hook.arithmetic.certainty import may_vanish
from sage_hook.arithmetic.points import to_polynomial
from sage_hook.arithmetic.poles import PoleError
from sage_hook.arithmetic.products import multiply, power
from sage_hook.arithmetic.rings import characteristic, numbered, polynomial_ring, used_names
from sage_hook.arithmetic.values import read_finite, simplest
from sage_hook.polynomials.monomials import Table, add_term
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parents.algebra import AlgebraElement
from sage_hook.polynomials.parents.stable import InterpolationFunction, InterpolationFunctions
from sage_hook.polynomials.rules.classical import rewritten
from sage_hook.young.reading import read_partition
from sage_hook.young.shapes import Parts, trim


def _cumulant(k: int, epsilon: Value, P: Sequence[Value]) -> Value:
    r"""
    Return `R_k` from the list of the `P_j = \epsilon p_j`, which starts at `j = 1`.

    Lagrange inversion of the Cauchy transform of the transition measure [Las09]_ gives

    .. MATH::

        R_k = -\frac{[u^k] \, e^{(1-k) L}}{k - 1}, \qquad
        L = \sum_{m \geq 2} \frac{u^m}{m} \sum_{j < m} \binom{m}{j} (-\epsilon)^{m-j-1} P_j.

    So `R_k` is `P_{k-1}` plus a polynomial in the earlier `P_j`.
    """
    m_L = {
        m: sum(comb(m, j) * (-epsilon) ** (m - j - 1) * P[j - 1] for j in ticking(range(1, m)))
        for m in range(2, k + 1)
    }
    series = [epsilon**0]  # of the exponential, by its differential equation
    for n in range(1, k + 1):
        terms = (multiply(m_L[m], series[n - m]) for m in ticking(range(2, n + 1)))
        series.append(sum(terms, 0 * epsilon) * QQ((1 - k, n)))
    return series[k] * QQ((-1, k - 1))


@lru_cache(maxsize=8)
def _power_sums_in_cumulants(degree: int) -> list[Value]:
    """Return the ``epsilon p_j`` up to ``j = degree``, in terms of epsilon and the ``R_k``."""
    epsilon, *R = polynomial_ring(QQ, ["epsilon", *numbered("R", degree + 1)[1:]]).gens()
    P: list[Value] = []
    for k, cumulant in enumerate(R, 2):
        P.append(cumulant - _cumulant(k, epsilon, [*P, 0 * epsilon]))
    return P


def _sums_of_powers(v: Values, N: Value, count: int) -> list[Value]:
    """Return Faulhaber's sums of the ``i^m`` over ``0 <= i < N``, for each ``m < count``."""
    S: list[Value] = []
    for m in ticking(range(count)):
        lower = v.sum(v.point(comb(m + 1, j)) * S[j] for j in range(m))
        S.append((N ** (m + 1) - lower) * v.point(QQ((1, m + 1))))
    return S


def _read_blocks(blocks: Given) -> tuple[list[Value], list[Value]]:
    """Return the numbers of rows and their lengths. Those that are numbers must fit a partition."""
    pairs = [read_list(block, "a block") for block in read_list(blocks, "the blocks")]
    for pair in pairs:
        if len(pair) != 2:
            raise ValueError(
                f"a block is a number of rows and their length, not {short_repr(pair)}"
            )
    rows = [simplest(read_finite(r, "a number of rows")) for r, _ in pairs]
    lengths = [simplest(read_finite(s, "the length of a row")) for _, s in pairs]
    for size in (*rows, *lengths):
        if not used_names(size) and not (size in ZZ and ZZ(size) >= 0):
            raise ValueError(f"the blocks are no partition: {size} is not a nonnegative integer")
    known = [ZZ(s) for r, s in zip(rows, lengths) if r and not used_names(s)]
    for upper, lower in pairwise(known):
        if upper < lower:
            raise ValueError(
                f"the blocks are no partition: rows of length {lower} follow rows of length {upper}"
            )
    return rows, lengths


@metered
class ShiftedFunction(InterpolationFunction):
    """A shifted symmetric function: a polynomial function on partitions."""

    def _power_sums(self) -> Table:
        """Return the coefficients of the power sums."""
        family = self.parent()
        family._require_rationals()
        own = None if family._schur_like_ else family._shortcuts_.to_power_sums(self._terms_())
        return rewritten(self._schur_(), "s", "p") if own is None else own

    def in_free_cumulants(self) -> Value:
        r"""
        Return the polynomial in the free cumulants ``R2, R3, ...`` that equals this function.

        For a normalized character this is its *Kerov polynomial*. Its ring has the variables up to
        `R_{d+1}`, where `d` is the degree.

        EXAMPLES::

            sage: from sage_hook import ShiftedJackFunctions, ShiftedSchurFunctions
            sage: ShiftedSchurFunctions(QQ).normalized_character([5]).in_free_cumulants()
            5*R2^2 + 8*R2 + 15*R4 + R6
            sage: ShiftedJackFunctions(QQ).normalized_character([2]).in_free_cumulants()
            (-alpha^2 + alpha)*R2 + ...alpha^2...*R3
        """
        family, table = self.parent(), self._power_sums()
        degree, alpha = max([1, *map(sum, table)]), family._alpha()
        names, P = numbered("R", degree + 1)[1:], _power_sums_in_cumulants(degree)
        for name in filter(family._parameters_.has_symbol, names):
            raise ValueError(f"{name} names a free cumulant, so it cannot be a parameter")

        @cache
        def product(rho: Parts) -> Value:
            return multiply(P[rho[0] - 1], product(rho[1:])) if rho else P[0] ** 0

        alpha_to, terms = cache(lambda e: alpha**e), dict[Parts, Value]()
        for rho, c in table.items():
            own: Table = {}
            for (e, *exponents), d in ticking(product(rho).dict().items()):
                add_term(own, tuple(exponents), d * alpha_to(len(rho) - e))
            for monomial, d in ticking(own.items()):
                add_term(terms, monomial, family._coefficient_(c) * d)
        return PolynomialRing(family.base_ring(), names, len(names))(terms)

    def value_at_blocks(self, blocks: Sequence[tuple[Value, Value]]) -> Value:
        r"""
        Return the value at the partition with `r_1` rows of length `s_1`, then `r_2` of length
        `s_2`, and so on.

        It is a polynomial in the `r_j` and `s_j`, which may be symbols. For a normalized character
        it is Stanley's polynomial. The time does not grow with the size of the blocks.

        INPUT:

        - ``blocks`` -- the pairs `(r_j, s_j)`; lengths that are numbers must not increase

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: r, s = polygens(QQ, "r, s"); Ch = ShiftedSchurFunctions(QQ).normalized_character
            sage: Ch([2]).value_at_blocks([(r, s)]), Ch([2]).value_at_blocks([(1, 3), (2, 1)])
            (-r^2*s + r*s^2, 0)
        """
        (rows, lengths), table = _read_blocks(blocks), self._power_sums()
        family, largest = self.parent(), max((rho[0] for rho in table if rho), default=0)

        def total(v: Values, rows: list, lengths: list, coefficient: list) -> Value:
            epsilon = v.one if family._schur_like_ else v.one / v.alpha
            p, N = dict.fromkeys(range(1, largest + 1), v.zero), v.zero
            for r, s in zip(rows, lengths):
                S = [b - a for a, b in zip(*(_sums_of_powers(v, M, largest) for M in (N, N + r)))]
                for k in ticking(p):
                    p[k] += v.sum(
                        v.point(comb(k, m)) * s ** (k - m) * (-epsilon) ** m * S[m]
                        for m in range(k)
                    )
                N += r
            return v.sum(c * v.product(p[k] for k in rho) for rho, c in zip(table, coefficient))

        at = family._evaluator_(0)
        value = at.value(total, rows=rows, lengths=lengths, coefficient=list(table.values()))
        return to_polynomial(value)


@metered
class ShiftedFunctions(InterpolationFunctions):
    """The shifted symmetric functions, in the basis of Schur or of Jack type."""

    Element = ShiftedFunction

    def _alpha(self) -> Value:
        """Return ``alpha`` in the base ring."""
        at = self._evaluator_(0)
        alpha = self._coefficient_(
            1 if self._schur_like_ else to_polynomial(at.value(attrgetter("alpha")))
        )
        if may_vanish(read_finite(alpha, "alpha")):
            raise PoleError("the power sums divide by alpha, which vanishes")
        return alpha

    def _require_rationals(self) -> None:
        if characteristic(ground := self._parameters_.ground):
            raise ValueError(f"this divides by integers, so it is not defined over {ground}")

    def _from_power_sums(self, table: Table) -> AlgebraElement:
        own = None if self._schur_like_ else self._shortcuts_.from_power_sums(table)
        if own is None:
            return self._from_schur_(rewritten(table, "p", "s"))
        return self._from_table_(own)

    def normalized_character(self, rho: PartitionLike) -> AlgebraElement:
        r"""
        Return the *Jack character* `\mathrm{Ch}_\rho`, in the normalization of [Las09]_.

        Let `\lambda` have `m \geq |\rho|` cells, and let `\rho` have `m_1` parts equal to 1. The
        value at `\lambda` is `\binom{m - |\rho| + m_1}{m_1} z_\rho` times the coefficient of
        `p_{\rho \cup 1 \dots 1}` in Jack's `J_\lambda`. At a smaller partition it is 0.

        INPUT:

        - ``rho`` -- a partition

        ALGORITHM:

        If `p_\rho = \sum b_\mu P_\mu` in Jack's homogeneous polynomials, then
        `\mathrm{Ch}_\rho = \alpha^{|\rho| - \ell(\rho)} \sum b_\mu P^*_\mu`.

        EXAMPLES::

            sage: from sage_hook import ShiftedJackFunctions
            sage: ShiftedJackFunctions(QQ).normalized_character([2]).value_at([3, 1])
            6*alpha - 2
        """
        parts = read_partition(rho, "rho")
        scale = power(self._alpha(), sum(parts) - len(parts))
        p = self._from_power_sums({parts: ZZ.one()})
        return self._with_terms_({mu: scale * b for mu, b in p if sum(mu) == sum(parts)})

    def free_cumulant(self, k: IntegerLike) -> AlgebraElement:
        r"""
        Return the free cumulant `R_k` of the transition measure of a diagram, as a function.

        The cells of the diagram have the width 1 and the height `1/\alpha`, as in [Las09]_. So
        `R_1 = 0`, and `R_2` is the number of cells divided by `\alpha`.

        INPUT:

        - ``k`` -- a positive integer

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: ShiftedSchurFunctions(QQ).free_cumulant(3)
            -s[1, 1] + s[2]
        """
        order = read_integer(k, "k", 1)
        self._require_rationals()
        if order == 1:
            return self.zero()
        terms = 3 ** min(isqrt(order), 99)  # fewer than the partitions of the order
        require_memory(costs.CELL * terms, "this cumulant")
        epsilon, *p = polynomial_ring(QQ, ["epsilon", *numbered("p", order - 1)]).gens()
        inverse, table = ~self._alpha(), dict[Parts, Value]()
        for (e, *counts), c in _cumulant(order, epsilon, [epsilon * f for f in p]).dict().items():
            rho = [j for j, count in enumerate(counts, 1) for _ in range(count)]
            add_term(table, trim(tuple(reversed(rho))), c * inverse**e)
        return self._from_power_sums(
            {rho: simplest(read_finite(c, "c")) for rho, c in table.items()}
        )
