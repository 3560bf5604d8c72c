"""Elliptic interpolation functions (Rains; Coskun and Gustafson)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

from sage.rings.complex_arb import ComplexBallField
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import is_zero, read_value
from sage_hook.identity.identity import Identity
from sage_hook.identity.pieri import nonzero_divisor
from sage_hook.identity.side import Side
from sage_hook.paths.walks import Walks
from sage_hook.polynomials.families.theta import Theta, skew_function, theta
from sage_hook.polynomials.family import InterpolationFamily
from sage_hook.polynomials.hook_sides import FamilyRule
from sage_hook.polynomials.parameters import Values
from sage_hook.young.shapes import Parts, Skew, describe, partition, trim
from sage_hook.young.strips import add_vertical_strip

_PRECISION = 212


class EllipticInterpolationFunctions(InterpolationFamily):
    r"""
    The span of the elliptic interpolation functions `W_\mu(x_1, \dots, x_n; a, b)`.

    They are symmetric and invariant under `x_i \mapsto 1/(a x_i)`, with the nodes
    `x_i = q^{\lambda_i} t^{n-i}`. They are not polynomials, so they have no ``expand`` and no
    products. Call it as ``EllipticInterpolationFunctions(base_ring, n, a=None, b=None, q=None,
    t=None, p=0)``.

    At `p = 0` results are exact. For `0 < |p| < 1` all parameters need numbers, and results are
    complex balls: of 212 bits, or of the precision of the base ring if that is a ball field.

    EXAMPLES::

        sage: from sage_hook import EllipticInterpolationFunctions
        sage: W = EllipticInterpolationFunctions(QQ, 2)
        sage: W[2].value_at([1, 1]), W.hook_identity("21/1").verify()
        (0, True)
        sage: W = EllipticInterpolationFunctions(QQ, 2, a=3, b=5, q=2/7, t=4/3, p=1/10)
        sage: RBF(W[1].evaluate([2, 3]).real()).mid().n(30)
        6.0615095
    """

    _title, _letter, _steps = "Elliptic interpolation functions", "W", "vertical_strip"
    _scalars = ("a", "b", "q", "t", "p")
    _reverse = _divides = True

    @staticmethod
    def __classcall_private__(
        cls: Any, base_ring: Any, n: Any, p: Any = 0, **parameters: Any
    ) -> Any:
        nome = read_value(0 if p is None else p, "p")
        if not is_zero(nome):
            balls = ComplexBallField(
                base_ring.precision() if hasattr(base_ring, "precision") else _PRECISION
            )
            numbers = {name: _ball(balls, name, parameters.get(name)) for name in "abqt"}
            base_ring, nome, parameters = balls, _ball(balls, "p", nome), parameters | numbers
            if not 100 * balls(nome).above_abs() < 99:
                raise ValueError(f"p must have absolute value below 0.99, not {p!s}")
        return cls.__classcall__(cls, base_ring, n, p=nome, **parameters)

    def _theta(self, v: Values) -> Theta:
        p = self._parameters.given["p"]
        return (
            (lambda z: v.one - z)
            if is_zero(p)
            else (lambda z: theta(z, self._parameters.ground(p)))
        )

    def _node(self, v: Values, lam: Parts) -> list:
        return [v.q**part * v.t ** (self._n - i) for i, part in enumerate(lam, 1)]

    def _weight(self, v: Values, nu: Parts, mu: Parts, x: Any) -> Any:
        shift = v.t ** len(mu)
        return skew_function(v, self._theta(v), nu, mu, x / shift, v.a * shift**2, v.b * shift)

    def _degree(self, shape: Skew) -> int:
        return 8 * sum(shape.outer)

    def _value_work(self, point: Point, lam: Parts) -> int:
        return super()._value_work(point, lam) * (3 if point.ring.is_exact() else 100 * self._n)

    def _pair(self, v: Values, u: Any, x: Sequence[Any]) -> Any:
        th = self._theta(v)
        return v.product(th(u * z) * th(u / (v.a * z)) for z in x)

    def _strip_factor(self, v: Values, b: Any, u: Any, nu: Parts, mu: Parts) -> Any:
        """Return the Pieri coefficient, up to a factor that is free of the partitions."""
        th, q, t, n, value = self._theta(v), v.q, v.t, self._n, v.one
        for i, (new, old) in enumerate(zip(nu, mu)):
            if new > old:
                value *= -b / v.a * t ** (i + 1 - n) * self._pair(v, u, [b * q**old / (v.a * t**i)])
            else:
                value *= self._pair(v, u, [q**old * t ** (n - 1 - i)])
        for i, j in combinations(range(n), 2):
            if nu[j] > mu[j] and nu[i] > mu[i]:
                z = b * q ** (mu[i] + mu[j]) * t ** (n - 1 - i - j)
                value *= th(z * q / t) * th(z * t) / (th(z) * th(z * q))
            elif nu[j] > mu[j]:
                z = q ** (mu[i] - mu[j]) * t ** (j - i)
                value *= th(z / t) * th(z * t / q) / (th(z) * th(z / q))
        return value / self._rows_factor(v, b, mu)

    def _rows_factor(self, v: Values, b: Any, mu: Parts) -> Any:
        powers = (v.q ** (2 * part) * v.t ** (self._n - 1 - 2 * i) for i, part in enumerate(mu))
        return v.product(self._theta(v)(b * power) for power in powers)

    def _rule(self) -> _EllipticRule:
        return _EllipticRule(self)

    def pieri_identity(self, mu: Any) -> Identity:
        r"""
        Return the Pieri rule, in the variables and one more, `u`.

        .. MATH::

            \prod_i \frac{\theta(u x_i) \theta(u / a x_i)}{\theta(b x_i) \theta(b / a x_i)}
            W_\mu(x; a, b) = \sum_\nu C_{\nu/\mu}(u) W_\nu(x; a, b/q)

        The sum is over the vertical strips `\nu/\mu`, the empty one included.

        EXAMPLES::

            sage: from sage_hook import EllipticInterpolationFunctions
            sage: F = EllipticInterpolationFunctions(QQ, 3).pieri_identity([2, 1])
            sage: F.verify(proof=False)
            True
        """
        inner, empty = self._index(mu), (0,) * self._n
        if "u" in self._parameters.names:
            raise ValueError("u names a variable of the Pieri rule, so it cannot be a parameter")

        def product(point: Point) -> Any:
            v, x = self._at_variables(point, 0)
            return self._pair(v, point["u"], x) / self._pair(v, v.b, x) * self._value(v, inner, x)

        def terms(point: Point) -> Iterator[tuple[Any, Any]]:
            (v, x), lowered = self._at_variables(point, 0), self._values(point, 0)
            lowered.__dict__["b"] = v.b / v.q
            scale = self._rows_factor(v, v.b, empty) / self._pair(v, v.b, self._node(v, empty))
            for nu in (inner, *add_vertical_strip(inner, tuple(part + 1 for part in inner))):
                coefficient = scale * self._strip_factor(v, v.b, point["u"], nu, inner)
                yield partition(nu), coefficient * self._value(lowered, nu, x)

        sides = (
            Side(product, text="p(x) W_mu(x; b)", latex=r"p(x) W_\mu(x; b)", factors=10**3),
            Side.of_terms(
                terms,
                text="sum_nu C W_nu(x; b/q)",
                latex=r"\sum_\nu C W_\nu(x; b/q)",
                factors=10**3,
            ),
        )
        identity = self._identity(
            f"Pieri rule for W{describe(inner)}", sides, 0, (*self._variable_names(), "u")
        )
        return identity._made_by(self, "pieri_identity", trim(inner))


def _ball(balls: Any, name: str, value: Any) -> Any:
    """Return a parameter as a ball, or as it is if it is rational."""
    try:
        number = read_value(value, name)
        return number if number.parent() in (ZZ, QQ) else balls(number)
    except (TypeError, ValueError):
        raise ValueError(f"for p != 0 the parameter {name} must be a number, not {value}") from None


class _EllipticRule(FamilyRule):
    """The Pieri rule at a node. Each step divides ``b`` by ``q``, so a state counts its steps.

    Taking ``u = 1 / x_i(mu)`` for the first incomplete row ``i`` leaves the strips that meet it.
    The rule for ``mu = lam`` gives the change of the diagonal value with ``b``.
    """

    def _walks(self, point: Point, shape: Skew) -> Walks:
        family: Any = self._family
        lam, v = family._index(shape.outer), family._values(point, 0)
        x = family._node(v, lam)

        def row_and_u(mu: Parts) -> tuple[int, Any]:
            row = next(i for i, (part, end) in enumerate(zip(mu, lam)) if part < end)
            return row, v.one / family._node(v, mu)[row]

        def arcs(state: tuple[Parts, int]) -> Iterator[tuple[tuple[Parts, int], Any]]:
            mu, steps = state
            (row, u), b = row_and_u(mu), v.b / v.q**steps
            for nu in add_vertical_strip(mu, lam):
                if nu[row] > mu[row]:
                    weight = family._strip_factor(v, b, u, nu, mu) * family._rows_factor(v, b, lam)
                    yield (nu, steps + 1), weight

        def divisor(state: tuple[Parts, int]) -> Any:
            return nonzero_divisor(family._pair(v, row_and_u(state[0])[1], x), state[0], lam)

        start = family._index(shape.inner), 0
        return Walks(point, start, arcs, lambda s: sum(s[0]), lambda s: s[0] == lam, divisor)

    def _index(self, chain: Sequence[Any]) -> Any:
        return super()._index([nu for nu, _ in chain])

    def _step_work(self, point: Point, shape: Skew) -> int:
        return super()._step_work(point, shape) * (
            2 if point.ring.is_exact() else 100 * len(shape.outer)
        )
