"""Elliptic interpolation functions (Rains; Coskun and Gustafson)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, combinations
from typing import cast

from sage.rings.complex_arb import ComplexBallField
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._support.types import Given, PartitionLike, Ring, Value
from sage_hook._support.work_limit import metered
from sage_hook.arithmetic.approximate import into, is_ball, is_float
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.values import read_finite
from sage_hook.identity.chains import nonzero_divisor
from sage_hook.identity.identity import Identity, made_by
from sage_hook.identity.side import ShortSide, Term
from sage_hook.paths.walks import Walks
from sage_hook.polynomials.families.theta import Theta, skew_function, theta_at
from sage_hook.polynomials.parameters.given import Parameters, Values
from sage_hook.polynomials.parents.module import FamilyModule, InVariables
from sage_hook.polynomials.rules.definition import FamilyDefinition
from sage_hook.polynomials.rules.identities import FamilySum
from sage_hook.young.shapes import Parts, describe, partition, trim
from sage_hook.young.strips import add_vertical_strip

_PRECISION = 212


class Elliptic(FamilyDefinition):
    """The definition of the elliptic interpolation functions."""

    letter, scalars, steps = "W", ("a", "b", "q", "t", "p"), "vertical_strip"
    reverse = divides = True

    def _theta(self, v: Values) -> Theta:
        return (lambda z: v.one - z) if self.rational else v.memo(theta_at)

    def node(self, v: Values, lam: Parts) -> list:
        return [v.power(v.q, part) * v.t ** (self.n - i) for i, part in enumerate(lam, 1)]

    def weight(self, v: Values, nu: Parts, mu: Parts, x: Value) -> Value:
        shift = v.t ** len(mu)
        return skew_function(v, self._theta(v), nu, mu, x / shift, v.a * shift**2, v.b * shift)

    def pair(self, v: Values, u: Value, x: Sequence[Value]) -> Value:
        """Return the product of ``theta(u z) theta(u / (a z))`` over the ``z`` in ``x``."""
        th = self._theta(v)
        return v.product(th(u * z) * th(u / (v.a * z)) for z in x)

    def strip_factor(self, v: Values, b: Value, u: Value, nu: Parts, mu: Parts) -> Value:
        """Return the Pieri coefficient, up to a factor that is free of the partitions."""
        th, q, t, n, value = self._theta(v), v.q, v.t, self.n, v.one
        for i, (new, old) in enumerate(zip(nu, mu)):
            if new > old:
                value *= -b / v.a * t ** (i + 1 - n) * self.pair(v, u, [b * q**old / (v.a * t**i)])
            else:
                value *= self.pair(v, u, [q**old * t ** (n - 1 - i)])
        for i, j in combinations(range(n), 2):
            if nu[j] > mu[j] and nu[i] > mu[i]:
                z = b * q ** (mu[i] + mu[j]) * t ** (n - 1 - i - j)
                value *= th(z * q / t) * th(z * t) / (th(z) * th(z * q))
            elif nu[j] > mu[j]:
                z = q ** (mu[i] - mu[j]) * t ** (j - i)
                value *= th(z / t) * th(z * t / q) / (th(z) * th(z / q))
        return value / self.rows_factor(v, b, mu)

    def rows_factor(self, v: Values, b: Value, mu: Parts) -> Value:
        """Return the product of ``theta(b q^(2 mu_i) t^(n + 1 - 2i))`` over the rows ``i``."""
        powers = (v.q ** (2 * part) * v.t ** (self.n - 1 - 2 * i) for i, part in enumerate(mu))
        return v.product(self._theta(v)(b * power) for power in powers)


class _EllipticSum(FamilySum):
    """The Pieri rule at a node. Each step divides ``b`` by ``q``, so a state counts its steps.

    Taking ``u = 1 / x_i(mu)`` for the first incomplete row ``i`` leaves the strips that meet it.
    The rule for ``mu = lam`` gives the change of the diagonal value with ``b``.
    """

    def walks(self, point: Point) -> Walks:
        family, lam, v = (
            cast(Elliptic, self.evaluator.family),
            self.lam,
            self.evaluator.values(point),
        )
        x = family.node(v, lam)

        def row_and_u(mu: Parts) -> tuple[int, Value]:
            row = next(i for i, (part, end) in enumerate(zip(mu, lam)) if part < end)
            return row, v.one / family.node(v, mu)[row]

        def arcs(state: tuple[Parts, int]) -> Iterator[tuple[tuple[Parts, int], Value]]:
            mu, steps = state
            (row, u), b = row_and_u(mu), v.b / v.q**steps
            for nu in add_vertical_strip(mu, lam):
                if nu[row] > mu[row]:
                    weight = family.strip_factor(v, b, u, nu, mu) * family.rows_factor(v, b, lam)
                    yield (nu, steps + 1), weight

        def divisor(state: tuple[Parts, int]) -> Value:
            return nonzero_divisor(family.pair(v, row_and_u(state[0])[1], x), state[0], lam)

        start = family.padded(self.shape.inner), 0
        return Walks(point, start, arcs, lambda s: sum(s[0]), lambda s: s[0] == lam, divisor)

    def tableau(self, chain: Sequence[tuple]) -> Sequence:
        return super().tableau([nu for nu, _ in chain])


@metered
class EllipticInterpolationFunctions(InVariables, FamilyModule):
    r"""
    The span of the elliptic interpolation functions `W_\mu(x_1, \dots, x_n; a, b)`.

    They are symmetric and invariant under `x_i \mapsto 1/(a x_i)`, with the
    :doc:`nodes </polynomials>` `x_i = q^{\lambda_i} t^{n-i}`. They are built from
    `\theta(z) = \prod_{k \geq 0} (1 - z p^k)(1 - p^{k+1}/z)`, by the formulas in
    :doc:`/other-families`. They are not polynomials, so they have no ``expand`` and no products.

    The Pieri coefficients were read off small cases: they are tested, not proved. The normalization
    has not been compared with the articles of Rains and of Coskun and Gustafson.

    At `p = 0` results are exact. For `0 < |p| < 1` all parameters need numbers, and results are
    complex balls: of 212 bits, or of the precision of the base ring if that is a ball field.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``n`` -- the number of variables
    - ``a``, ``b``, ``q``, ``t`` -- values (default: symbols)
    - ``p`` -- the nome, a number (default: 0)

    EXAMPLES::

        sage: from sage_hook import EllipticInterpolationFunctions
        sage: W = EllipticInterpolationFunctions(QQ, 2)
        sage: W[2].value_at([1, 1]), W.hook_identity("21/1").verify()
        (0, True)
        sage: W = EllipticInterpolationFunctions(QQ, 2, a=3, b=5, q=2/7, t=4/3, p=1/10)
        sage: RBF(W[1].evaluate([2, 3]).real()).mid().n(30)
        6.0615095
    """

    _family_, _title_ = Elliptic, "Elliptic interpolation functions"
    _chain_sum_ = _EllipticSum

    def __init__(
        self,
        base_ring: Ring,
        n: int,
        a: Value = None,
        b: Value = None,
        q: Value = None,
        t: Value = None,
        p: Value = 0,
    ) -> None:
        super().__init__(base_ring, n, a=a, b=b, q=q, t=t, p=p)
        self._definition_.rational = is_zero(p)

    @staticmethod
    def __classcall_private__(
        cls: type[FamilyModule], *args: Given, **keywords: Given
    ) -> FamilyModule:
        if len(args) == 3 and "p" not in keywords and ("a" in keywords or args[2] == 0):
            # A third argument that cannot be a is the nome.
            return cls.__classcall__(cls, *args[:2], p=args[2], **keywords)
        return cls.__classcall__(cls, *args, **keywords)

    @classmethod
    def _read_parameters_(cls, base_ring: Ring, given: Mapping[str, Given]) -> Parameters:
        p = read_finite(0 if given.get("p") is None else given["p"], "p")
        if is_zero(p):
            return super()._read_parameters_(base_ring, {**given, "p": p})
        approximate = is_float(base_ring) or is_ball(base_ring)
        balls = ComplexBallField(base_ring.precision() if approximate else _PRECISION)
        numbers = {name: _ball(balls, name, given.get(name)) for name in Elliptic.scalars}
        if not 100 * balls(numbers["p"]).above_abs() < 99:
            raise ValueError(f"p must have absolute value below 0.99, not {given['p']!s}")
        return super()._read_parameters_(balls, numbers)

    def pieri_identity(self, mu: PartitionLike) -> Identity:
        r"""
        Return the Pieri rule, in the variables and one more, `u`.

        .. MATH::

            \prod_i \frac{\theta(u x_i) \theta(u / a x_i)}{\theta(b x_i) \theta(b / a x_i)}
            W_\mu(x; a, b) = \sum_\nu C_{\nu/\mu}(u) W_\nu(x; a, b/q)

        The sum is over the vertical strips `\nu/\mu`, the empty one included.

        INPUT:

        - ``mu`` -- a partition

        EXAMPLES::

            sage: from sage_hook import EllipticInterpolationFunctions
            sage: F = EllipticInterpolationFunctions(QQ, 3).pieri_identity([2, 1])
            sage: F.verify(proof=False)
            True
        """
        evaluator = self._evaluator_(0)
        family = cast(Elliptic, evaluator.family)
        inner, empty = family.padded(mu), family.padded(())

        def left(point: Point) -> Value:
            v, x = evaluator.values(point), [point[name] for name in family.variables]
            return (
                family.pair(v, point["u"], x) / family.pair(v, v.b, x) * family.value(v, inner, x)
            )

        def right(point: Point) -> Iterator[Term]:
            v, x = evaluator.values(point), [point[name] for name in family.variables]
            lowered = v.with_scalar("b", v.b / v.q)
            scale = family.rows_factor(v, v.b, empty) / family.pair(v, v.b, family.node(v, empty))
            for nu in chain([inner], add_vertical_strip(inner, tuple(part + 1 for part in inner))):
                coefficient = scale * family.strip_factor(v, v.b, point["u"], nu, inner)
                yield partition(nu), coefficient * family.value(lowered, nu, x)

        notes = (
            "$W$ is the elliptic interpolation function",
            r"$\nu/\mu$ is a vertical strip",
            "$p$ and $C$ are quotients of theta functions",
        )
        side = partial(ShortSide, prints_terms=False)
        lhs = side(left, text="p(x) W_mu(x; b)", latex=r"p(x) W_\mu(x; b)", notes=notes)
        rhs = side(terms=right, text="sum_nu C W_nu(x; b/q)", latex=r"\sum_\nu C W_\nu(x; b/q)")
        identity = evaluator.identity(
            f"Pieri rule for W{describe(inner)}", lhs, rhs, (*family.variables, "u")
        )
        return made_by(identity, self, "pieri_identity", trim(inner))


def _ball(balls: Ring, name: str, value: Value) -> Value:
    """Return a parameter as a ball, or as it is if it is rational."""
    try:
        number = read_finite(value, name)
        return number if number.parent() in (ZZ, QQ) else into(balls, number)
    except (TypeError, ValueError):
        raise ValueError(f"for p != 0 the parameter {name} must be a number, not {value}") from None
