"""Interpolation Macdonald polynomials, as in the paper's Appendix B."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import Any

from sage_hook._support.arguments import read_integer
from sage_hook._support.limits import require
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.series import times
from sage_hook.identity.identity import Identity
from sage_hook.identity.side import Side
from sage_hook.polynomials.algebra import InterpolationPolynomials
from sage_hook.polynomials.families.arms_and_legs import phi, psi, psi_prime
from sage_hook.polynomials.family import Factors
from sage_hook.polynomials.parameters import Values
from sage_hook.young.reading import read_shape
from sage_hook.young.shapes import Parts, Skew, cells, conjugate, describe, partition, trim
from sage_hook.young.strips import add_horizontal_strip


def _b(v: Values, arm: int, leg: int) -> Any:
    return (v.one - v.q**arm * v.t ** (leg + 1)) / (v.one - v.q ** (arm + 1) * v.t**leg)


def _monomial(v: Values, a: int, b: int) -> Any:
    return v.q**a * v.t**b


def _pochhammer_ratio(v: Values, a: Any, b: Any, order: int) -> list:
    """Return the series of ``(a y; q) / (b y; q)``, by the q-binomial theorem."""
    steps = ((b - a * v.q**i) / (v.one - v.q ** (i + 1)) for i in range(order))
    return list(accumulate(steps, lambda u, w: u * w, initial=v.one))


class InterpolationMacdonaldPolynomials(InterpolationPolynomials):
    r"""
    The symmetric polynomials in `n` variables, in the interpolation Macdonald basis.

    .. MATH::

        I_\mu(x; q, t) = \sum_R \psi_R(q, t) \prod_{(i,j) \in \mu}
        (x_{R(i,j)} - q^{1-j} t^{R(i,j)+i-2}), \qquad x_i(\lambda) = q^{-\lambda_i} t^{i-1}

    The sum is over reverse tableaux, and its part of top degree is Macdonald's `P_\mu`. Call it
    as ``InterpolationMacdonaldPolynomials(base_ring, n, q=None, t=None)``.

    EXAMPLES::

        sage: from sage_hook import InterpolationMacdonaldPolynomials
        sage: I = InterpolationMacdonaldPolynomials(QQ, 2)
        sage: (I[1] * I[1]).coefficient([1, 1]) == I.psi_prime("11/1")
        True
        sage: InterpolationMacdonaldPolynomials(QQ, 2, q=2, t=1)[2].expand()
        x1^2 + x2^2 - 3/2*x1 - 3/2*x2 + 1
        sage: InterpolationMacdonaldPolynomials(QQ, 2, q=2, t=1/2)[2].expand()
        Traceback (most recent call last):
        ...
        PoleError: I[2] does not exist: the denominator 1 - q*t vanishes at q = 2, t = 1/2
    """

    _title, _letter, _scalars = "Interpolation Macdonald polynomials", "I", ("q", "t")
    _reverse = _divides = True

    def _node(self, v: Values, lam: Parts) -> list:
        return [v.memo(_monomial, -part, i) for i, part in enumerate(lam)]

    def _branching_factors(self, v: Values, nu: Parts, mu: Parts) -> Factors:
        # Each factor is multiplied by the power of q that makes it a polynomial.
        lag = self._n - len(nu)
        return [(-v.memo(_monomial, 0, lag + i), v.memo(_monomial, j, 0)) for i, j in cells(nu, mu)]

    def _branching_constant(self, v: Values, nu: Parts, mu: Parts) -> Any:
        return psi(v, _b, nu, mu) * v.memo(_monomial, -sum(j for _, j in cells(nu, mu)), 0)

    def _pieri_coefficient(self, v: Values, nu: Parts, mu: Parts) -> Any:
        return psi_prime(v, _b, nu, mu)

    def _diagonal(self, v: Values, lam: Parts) -> Any:
        heights = conjugate(lam)
        return v.product(
            _monomial(v, -lam[i], i) - _monomial(v, -j, heights[j] - 1) for i, j in cells(lam)
        )

    def _degree(self, shape: Skew) -> int:
        return sum(shape.outer) * (len(shape.outer) + shape.width) // 2

    def _strip_coefficient(self, formula: Callable, shape: Any, vertical: bool = False) -> Any:
        skew = read_shape(shape)
        require(100 * sum(skew.outer), "this coefficient")
        outer, inner = skew if vertical else skew.conjugate()
        if any(k - m > 1 for k, m in zip(outer, inner)):
            raise ValueError(f"{skew} is not a {'vertical' if vertical else 'horizontal'} strip")
        return self._compute(lambda v: [formula(v, _b, *skew)], 0)[0]

    def psi(self, shape: Any) -> Any:
        r"""
        Return Macdonald's `\psi_{\nu/\mu}(q, t)` for a horizontal strip.

        EXAMPLES::

            sage: from sage_hook import InterpolationMacdonaldPolynomials
            sage: InterpolationMacdonaldPolynomials(QQ, 2).psi("2/1")
            (q*t - q + t - 1)/(q*t - 1)
        """
        return self._strip_coefficient(psi, shape)

    def phi(self, shape: Any) -> Any:
        r"""
        Return Macdonald's `\varphi_{\nu/\mu}(q, t)` for a horizontal strip.

        EXAMPLES::

            sage: from sage_hook import InterpolationMacdonaldPolynomials
            sage: InterpolationMacdonaldPolynomials(QQ, 2).phi("2/1")
            (t - 1)/(q - 1)
        """
        return self._strip_coefficient(phi, shape)

    def psi_prime(self, shape: Any) -> Any:
        r"""
        Return Macdonald's `\psi'_{\nu/\mu}(q, t)` for a vertical strip.

        For one box it is the Pieri coefficient, and equals `\varphi_{\nu/\mu} (1-q)/(1-t)`.

        EXAMPLES::

            sage: from sage_hook import InterpolationMacdonaldPolynomials
            sage: InterpolationMacdonaldPolynomials(QQ, 2).psi_prime("2/1")
            1
        """
        return self._strip_coefficient(psi_prime, shape, vertical=True)

    def skew_cauchy_identity(self, mu: Any, order: Any) -> Identity:
        r"""
        Return the skew Cauchy identity, as a series in `y` up to and including `y^{order}`.

        .. MATH::

            I_\mu(x) \prod_i \frac{(x_i y t; q)_\infty}{(x_i y; q)_\infty}
            = \sum_{\nu \succ \mu} I_\nu(x) \varphi_{\nu/\mu} y^{|\nu/\mu|}
            \prod_i \frac{(y q^{-\mu_i} t^i; q)_\infty}{(y q^{-\nu_i} t^{i-1}; q)_\infty}

        EXAMPLES::

            sage: from sage_hook import InterpolationMacdonaldPolynomials
            sage: F = InterpolationMacdonaldPolynomials(QQ, 2).skew_cauchy_identity([1], 2)
            sage: F.variables(), F.verify()
            ((x1, x2, y, q, t), True)
        """
        inner, order = self._index(mu), read_integer(order, "the order")
        if "y" in self._parameters.names:
            raise ValueError("y names the variable of the series, so it cannot be a parameter")
        room = tuple(part + order for part in inner)

        def series(v: Values, pairs: Iterator[tuple[Any, Any]], lowest: int) -> Any:
            product = [v.one] + [v.point.zero] * (order - lowest)
            for a, b in pairs:
                product = times(v.point, product, _pochhammer_ratio(v, a, b, order - lowest))
            return v.sum(c * v.point["y"] ** k for k, c in enumerate(product, lowest))

        def lhs(point: Point) -> Any:
            v, x = self._at_variables(point, 0)
            return self._value(v, inner, x) * series(v, ((u * v.t, u) for u in x), 0)

        def terms(point: Point) -> Iterator[tuple[Any, Any]]:
            v, x = self._at_variables(point, 0)
            for nu in (inner, *add_horizontal_strip(inner, room)):
                if (size := sum(nu) - sum(inner)) <= order:
                    pairs = zip((u * v.t for u in self._node(v, inner)), self._node(v, nu))
                    value = self._value(v, nu, x) * phi(v, _b, nu, inner)
                    yield partition(nu), value * series(v, pairs, size)

        def work(point: Point) -> int:
            return (order + 1) ** 2 * self._value_work(point, (room[0], *inner[1:]))

        sides = (
            Side(
                lhs,
                work=work,
                text="I_mu(x) prod_i (x_i y t; q)/(x_i y; q)",
                factors=10**3,
                latex=r"I_\mu(x) \prod_i \frac{(x_i y t; q)_\infty}{(x_i y; q)_\infty}",
            ),
            Side.of_terms(
                terms,
                work=work,
                text="sum_nu I_nu(x) phi y^|nu/mu| prod_i (...)",
                factors=10**3,
                latex=r"\sum_\nu I_\nu(x) \varphi_{\nu/\mu} y^{|\nu/\mu|} \prod_i \cdots",
            ),
        )
        name = f"Skew Cauchy identity for I{describe(inner)} up to y^{order}"
        identity = self._identity(name, sides, 0, (*self._variable_names(), "y"))
        return identity._made_by(self, "skew_cauchy_identity", trim(inner), order)
