"""Shifted Jack and shifted Schur polynomials (Okounkov and Olshanski; Knop and Sahi)."""

from __future__ import annotations

from collections.abc import Iterator

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._support.types import PartitionLike, Ring, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.identity.identity import Identity, made_by
from sage_hook.paths.walks import Walks
from sage_hook.polynomials.families.arms_and_legs import arms_and_legs, cell_product, psi, psi_prime
from sage_hook.polynomials.parameters.given import Parameters, Values
from sage_hook.polynomials.parents.integral import WithIntegralForm
from sage_hook.polynomials.parents.skew import WithSkewPolynomials
from sage_hook.polynomials.rules.definition import Factors, FamilyDefinition
from sage_hook.polynomials.rules.identities import binomial_identity
from sage_hook.polynomials.rules.jack_lowering import JackByValues
from sage_hook.polynomials.rules.shortcuts import Shortcuts
from sage_hook.young.shapes import Parts, cells, hook_lengths, trim
from sage_hook.young.strips import interlacing


def _b(v: Values, arm: int, leg: int) -> Value:
    """Return Jack's ``b`` for a cell with this arm and leg."""
    return _lower_hook(v, arm, leg) / _upper_hook(v, arm, leg)


def _lower_hook(v: Values, arm: int, leg: int) -> Value:
    return v.alpha * arm + v.point(leg + 1)


def _upper_hook(v: Values, arm: int, leg: int) -> Value:
    return v.alpha * (arm + 1) + v.point(leg)


def _hook(v: Values, arm: int, leg: int) -> Value:
    """Return the factor of a cell with this arm and leg in a member's value at its own node."""
    return v.point(leg) / v.alpha + (arm + 1)


def _offset(v: Values, i: int, j: int) -> Value:
    """Return ``i / alpha - j``, which the cell ``(i, j)``, counted from 0, adds to a variable."""
    return v.point(i) / v.alpha - j if i else v.point(-j)


class ShiftedSchur(FamilyDefinition):
    """The definition of the shifted Schur polynomials."""

    letter, in_print, shifted = "s", "s^*", "x_i - i"
    reverse = stable = True

    @classmethod
    def shortcuts(cls, parameters: Parameters, n: int | None) -> Shortcuts:
        alpha = parameters.scalars.get("alpha", QQ.one())
        if alpha is None:
            return JackByValues(QQ["alpha"].gen(), n)
        return JackByValues(QQ(alpha), n) if alpha.parent() in (ZZ, QQ) and alpha else Shortcuts()

    def node(self, v: Values, lam: Parts) -> list:
        return [v.point(part) for part in lam]

    def branching_factors(self, v: Values, nu: Parts, mu: Parts) -> Factors:
        return [(v.point(i - j), v.one) for i, j in ticking(cells(nu, mu))]

    def shifts(self, v: Values) -> list:
        return [v.point(i) for i in range(self.n)]

    def diagonal(self, v: Values, lam: Parts) -> Value:
        return v.product(v.point(hook) for row in hook_lengths(lam) for hook in row)


def _top_part(v: Values, family: FamilyDefinition, lam: Parts, x: list[Value]) -> Value:
    """Return the value of Jack's homogeneous polynomial ``P``, by the branching rule."""

    def arcs(nu: Parts) -> Iterator[tuple[Parts, Value]]:
        for mu in interlacing(nu):
            yield mu, family.branching_constant(v, nu, mu) * x[len(mu)] ** (sum(nu) - sum(mu))

    return Walks(v.point, lam, arcs, lambda nu: -len(nu), lambda nu: not nu).total(family.divides)


@metered
class _ShiftedPolynomials(WithSkewPolynomials):
    """What the shifted Schur and the shifted Jack polynomials share."""

    def binomial_identity(self, lam: PartitionLike) -> Identity:
        r"""
        Return the binomial theorem of Okounkov and Olshanski, in the variables ``x1, ..., xn``.

        .. MATH::

            \frac{P_\lambda(1 + x)}{P_\lambda(1, \dots, 1)} = \sum_{\mu \subseteq \lambda}
            \binom{\lambda}{\mu} \frac{P_\mu(x)}{P_\mu(1, \dots, 1)}

        Here `P` is the homogeneous Jack or Schur polynomial. The coefficient is :meth:`binomial`,
        which is a ratio of values of the shifted polynomial.

        INPUT:

        - ``lam`` -- a partition with at most `n` parts

        EXAMPLES::

            sage: from sage_hook import ShiftedJackPolynomials
            sage: ShiftedJackPolynomials(QQ, 2).binomial_identity([2, 1]).verify()
            True
        """
        family, outer = self._definition_, self._definition_.padded(lam)

        def normalized(v: Values, mu: Parts, x: list[Value]) -> Value:
            return _top_part(v, family, mu, x) / _top_part(v, family, mu, [v.one] * family.n)

        identity = binomial_identity(
            self._evaluator_(0),
            outer,
            lambda v, x: normalized(v, outer, [v.one + u for u in x]),
            lambda v, x, mu: family.binomial(v, outer, mu) * normalized(v, mu, x),
            "P_lam(1 + x)/P_lam(1) = sum_mu binomial(lam, mu) P_mu(x)/P_mu(1)",
            r"\frac{P_\lambda(1 + x)}{P_\lambda(1)} = "
            r"\sum_\mu \binom{\lambda}{\mu} \frac{P_\mu(x)}{P_\mu(1)}",
            (
                "$P$ is the homogeneous Jack or Schur polynomial",
                r"$\mu$ runs over the partitions inside $\lambda$",
                r"the binomial coefficient is $P^*_\mu(\lambda)/P^*_\mu(\mu)$, for the shifted one",
            ),
        )
        return made_by(identity, self, "binomial_identity", trim(outer))


class ShiftedSchurPolynomials(_ShiftedPolynomials):
    r"""
    The polynomials symmetric in the `x_i - i`, in the basis of shifted Schur polynomials.

    .. MATH::

        s^*_\mu(x) = \sum_R \prod_{u \in \mu} (x_{R(u)} - c(u)), \qquad x(\lambda) = \lambda

    The sum is over the *reverse tableaux* of shape `\mu`, whose entries from `1, \dots, n` decrease
    weakly along rows and strictly down columns, and `c(i, j) = j - i`. The point `x(\lambda)` is
    the :doc:`node </polynomials>` of `\lambda`.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``n`` -- the number of variables

    EXAMPLES::

        sage: from sage_hook import ShiftedSchurPolynomials
        sage: s = ShiftedSchurPolynomials(QQ, 2)
        sage: s[1, 1].expand()
        x1*x2 + x2
        sage: s[2, 1].value_at([4, 2])
        40
    """

    _family_, _title_ = ShiftedSchur, "Shifted Schur polynomials"
    _without_n_ = "ShiftedSchurFunctions"

    def __init__(self, base_ring: Ring, n: int) -> None:
        super().__init__(base_ring, n)


class ShiftedJack(ShiftedSchur):
    """The definition of the shifted Jack polynomials."""

    letter, scalars, divides = "P", ("alpha",), True
    in_print, integral_in_print, shifted = "P^*", "J^*", "x_i - i/alpha"

    def branching_factors(self, v: Values, nu: Parts, mu: Parts) -> Factors:
        return [(v.memo(_offset, i, j), v.one) for i, j in ticking(cells(nu, mu))]

    def branching_constant(self, v: Values, nu: Parts, mu: Parts) -> Value:
        return psi(v, _b, nu, mu)

    def pieri_coefficient(self, v: Values, nu: Parts, mu: Parts) -> Value:
        return psi_prime(v, _b, nu, mu)

    def hook_products(self, v: Values, lam: Parts) -> tuple[Value, Value]:
        lower, upper = (cell_product(v, h, lam, cells(lam)) for h in (_lower_hook, _upper_hook))
        return lower, upper

    def denominators(self, v: Values, size: int) -> Iterator[Value]:
        # The integral form of a member has no poles but alpha = 0 (Knop and Sahi).
        yield v.alpha
        yield from (v.alpha * arm + (leg + 1) for arm, leg in arms_and_legs(size, self.n))

    def shifts(self, v: Values) -> list:
        return [_offset(v, i, 0) for i in range(self.n)]

    def diagonal(self, v: Values, lam: Parts) -> Value:
        return cell_product(v, _hook, lam, cells(lam))


class ShiftedJackPolynomials(WithIntegralForm, _ShiftedPolynomials):
    r"""
    The polynomials symmetric in the `x_i - i/\alpha`, in the basis of shifted Jack polynomials.

    .. MATH::

        P^*_\mu(x; \alpha) = \sum_R \psi_R(\alpha) \prod_{(i,j) \in \mu}
        \Bigl(x_{R(i,j)} - (j-1) + \frac{i-1}{\alpha}\Bigr), \qquad x(\lambda) = \lambda

    The sum is over reverse tableaux, as for :class:`ShiftedSchurPolynomials`. Its part of top
    degree is Jack's `P_\mu = \sum_R \psi_R(\alpha) x^R`, which has the same weights `\psi_R`.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``n`` -- the number of variables
    - ``alpha`` -- a value (default: a symbol)

    EXAMPLES::

        sage: from sage_hook import ShiftedJackPolynomials
        sage: P = ShiftedJackPolynomials(QQ, 2)
        sage: P[1, 1].expand()
        x1*x2 + 1/alpha*x2
        sage: P.binomial([3, 1], [2])
        (3*alpha + 5)/(alpha + 1)
    """

    _family_, _title_ = ShiftedJack, "Shifted Jack polynomials"
    _without_n_ = "ShiftedJackFunctions"

    def __init__(self, base_ring: Ring, n: int, alpha: Value = None) -> None:
        super().__init__(base_ring, n, alpha=alpha)
