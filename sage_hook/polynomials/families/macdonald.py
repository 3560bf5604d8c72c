"""Interpolation Macdonald polynomials: Proposition B.1 and equation (B.4) of the paper."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate, chain, pairwise
from math import inf

from sage.combinat.skew_tableau import SkewTableau
from sage.combinat.tableau import Tableau

from sage_hook._support.arguments import read_integer
from sage_hook._support.types import IntegerLike, PartitionLike, Ring, ShapeLike, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.points import Point, to_polynomial
from sage_hook.arithmetic.series import times
from sage_hook.drawing.styles import read_by_cell
from sage_hook.identity.identity import Identity, made_by
from sage_hook.identity.side import ShortSide, Term
from sage_hook.polynomials.families.arms_and_legs import (
    arms_and_legs,
    cell_product,
    phi,
    psi,
    psi_prime,
)
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parents.integral import WithIntegralForm
from sage_hook.polynomials.parents.skew import WithSkewPolynomials
from sage_hook.polynomials.rules.definition import Factors, FamilyDefinition
from sage_hook.polynomials.rules.identities import FamilySum, binomial_identity
from sage_hook.young.reading import read_shape
from sage_hook.young.shapes import Parts, Skew, cells, conjugate, describe, partition, trim
from sage_hook.young.strips import add_horizontal_strip


def _lower_hook(v: Values, arm: int, leg: int) -> Value:
    return v.one - v.q**arm * v.t ** (leg + 1)


def _upper_hook(v: Values, arm: int, leg: int) -> Value:
    return v.one - v.q ** (arm + 1) * v.t**leg


def _b(v: Values, arm: int, leg: int) -> Value:
    """Return Macdonald's ``b`` for a cell with this arm and leg."""
    return _lower_hook(v, arm, leg) / _upper_hook(v, arm, leg)


def _monomial(v: Values, a: int, b: int) -> Value:
    """Return ``q^a t^b``."""
    return v.power(v.q, a) * v.power(v.t, b)


def _pochhammer_ratio(v: Values, a: Value, b: Value, order: int) -> list:
    """Return the series of ``(a y; q) / (b y; q)``, by the q-binomial theorem."""
    steps = ((b - a * v.q**i) / (v.one - v.q ** (i + 1)) for i in ticking(range(order)))
    return list(accumulate(steps, lambda u, w: u * w, initial=v.one))


class InterpolationMacdonald(FamilyDefinition):
    """The definition of the interpolation Macdonald polynomials."""

    letter, scalars = "I", ("q", "t")
    integral_in_print = "J^*(x; q, t)"
    reverse = divides = stable = True
    notes = (
        r"$x_i(\lambda) = q^{-\lambda_i} t^{i-1}$",
        r"$I_\mu(x) = \sum_R \psi_R \prod_{(i,j) \in \mu} (x_{R(i,j)} - q^{1-j} t^{R(i,j)+i-2})$",
        r"$R$ runs over the reverse tableaux of shape $\mu$, with Macdonald's weight $\psi_R$",
    )

    def monomial(self, v: Values, a: int, b: int) -> Value:
        """Return ``q^a t^b``."""
        return v.memo(_monomial, a, b)

    def node(self, v: Values, lam: Parts) -> list:
        return [self.monomial(v, -part, i) for i, part in enumerate(lam)]

    def branching_factors(self, v: Values, nu: Parts, mu: Parts) -> Factors:
        # Each factor is multiplied by the power of q that makes it a polynomial.
        lag = self.n - len(nu)
        return [(-self.monomial(v, 0, lag + i), self.monomial(v, j, 0)) for i, j in cells(nu, mu)]

    def branching_constant(self, v: Values, nu: Parts, mu: Parts) -> Value:
        return psi(v, _b, nu, mu) * self.monomial(v, -sum(j for _, j in cells(nu, mu)), 0)

    def pieri_coefficient(self, v: Values, nu: Parts, mu: Parts) -> Value:
        return psi_prime(v, _b, nu, mu)

    def lowering_factor(self, v: Values, lam: Parts) -> Value:
        # The inverse of the matrix of binomial coefficients is that at 1/q and 1/t, up to scales
        # (Okounkov's inversion formula, [Oko97]). So this is the Pieri factor at 1/q and 1/t.
        return v.sum(self.monomial(v, part, -i) for i, part in enumerate(lam))

    def hook_products(self, v: Values, lam: Parts) -> tuple[Value, Value]:
        lower, upper = (cell_product(v, h, lam, cells(lam)) for h in (_lower_hook, _upper_hook))
        return lower, upper

    def denominators(self, v: Values, size: int) -> Iterator[Value]:
        # The integral form of a member has no poles but q = 0 (Knop; Sahi), and no psi has one
        # in t alone.
        yield v.q
        hooks = arms_and_legs(size, self.n)
        yield from (v.one - v.q**arm * v.t ** (leg + 1) for arm, leg in hooks if arm)

    def diagonal(self, v: Values, lam: Parts) -> Value:
        heights = conjugate(lam)
        return v.product(
            self.monomial(v, -lam[i], i) - self.monomial(v, -j, heights[j] - 1)
            for i, j in ticking(cells(lam))
        )


class _Inverted(InterpolationMacdonald):
    """The interpolation Macdonald polynomials at ``1/q`` and ``1/t``.

    Only the monomials change, since Macdonald's coefficients ``psi`` are the same there.
    """

    def monomial(self, v: Values, a: int, b: int) -> Value:
        return v.memo(_monomial, -a, -b)


class _TableauSum(FamilySum):
    """The left side of the paper's Macdonald identity."""

    latex = (
        r"\sum_{T \in \mathrm{SYT}(\lambda/\mu)} \psi'_T \prod_{k=1}^{|\lambda/\mu|} "
        r"\frac{1}{p(T^{-1}[<k])}"
    )
    notes = (
        r"$T$ runs over the standard tableaux of shape $\lambda/\mu$",
        r"$T^{-1}[<k]$ is $\mu$ with the cells whose entries are below $k$",
        r"$\psi'_T$ is the product of Macdonald's Pieri coefficients over the steps of $T$",
        r"$p(\nu) = \sum_i t^{i-1} (q^{-\lambda_i} - q^{-\nu_i})$",
    )


def _principal_value(lam: Parts, v: Values) -> Value:
    """Return the value of a member at ``z (1, t, t^2, ...)``, as a product over its cells."""
    n, heights, z = len(lam), conjugate(lam), v.point["z"]
    return v.product(
        v.t**i
        * (z - _monomial(v, -j, i))
        * (v.one - _monomial(v, j, n - i))
        / (v.one - _monomial(v, lam[i] - j - 1, heights[j] - i))
        for i, j in ticking(cells(lam))
    )


def _strips_of(tableau: Tableau | SkewTableau) -> list[Skew]:
    """Return the strips of equal entries in a reverse tableau."""
    entries = read_by_cell(tableau)
    for (i, j), entry in entries.items():
        if entry > entries.get((i, j - 1), entry) or entry >= entries.get((i - 1, j), entry + 1):
            raise ValueError(
                "a reverse tableau decreases weakly along rows and strictly down columns: "
                f"see the cell {(i, j)}"
            )
    shapes = [
        [sum(e is None or e >= least for e in row) for row in tableau]
        for least in [inf, *sorted(set(entries.values()), reverse=True)]
    ]
    return [Skew.of(outer, inner) for inner, outer in pairwise(shapes)]


@metered
class InterpolationMacdonaldPolynomials(WithIntegralForm, WithSkewPolynomials):
    r"""
    The symmetric polynomials in `n` variables, in the interpolation Macdonald basis.

    .. MATH::

        I_\mu(x; q, t) = \sum_R \psi_R(q, t) \prod_{(i,j) \in \mu}
        (x_{R(i,j)} - q^{1-j} t^{R(i,j)+i-2}), \qquad x_i(\lambda) = q^{-\lambda_i} t^{i-1}

    The sum is over the *reverse tableaux* of shape `\mu`, whose entries from `1, \dots, n` decrease
    weakly along rows and strictly down columns. The weight `\psi_R` is the product of :meth:`psi`
    over the strips of equal entries, so the part of top degree is Macdonald's `P_\mu`. The point
    `x(\lambda)` is the :doc:`node </polynomials>` of `\lambda`.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``n`` -- the number of variables
    - ``q``, ``t`` -- values (default: symbols)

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

    _family_, _title_ = InterpolationMacdonald, "Interpolation Macdonald polynomials"
    _without_n_, _chain_sum_ = "InterpolationMacdonaldFunctions", _TableauSum

    def __init__(self, base_ring: Ring, n: int, q: Value = None, t: Value = None) -> None:
        super().__init__(base_ring, n, q=q, t=t)

    def _strip_coefficient(
        self, formula: Callable, shape: ShapeLike, vertical: bool = False
    ) -> Value:
        is_tableau = isinstance(shape, (Tableau, SkewTableau)) and not vertical
        strips = _strips_of(shape) if is_tableau else [read_shape(shape)]
        for strip in strips:
            outer, inner = strip if vertical else strip.conjugate()
            if any(k - m > 1 for k, m in zip(outer, inner)):
                kind = "vertical" if vertical else "horizontal"
                raise ValueError(f"{strip} is not a {kind} strip")

        def product(v: Values) -> Value:
            return v.product(formula(v, _b, *strip) for strip in strips)

        return to_polynomial(self._evaluator_(0).value(product))

    def psi(self, shape: ShapeLike) -> Value:
        r"""
        Return Macdonald's `\psi_{\nu/\mu}(q, t)` for a horizontal strip, or `\psi_R`.

        INPUT:

        - ``shape`` -- a skew shape, in any form that :class:`SkewShape` takes; or a reverse tableau
          `R`, as a Sage ``Tableau`` or ``SkewTableau``, for the product over its strips

        EXAMPLES::

            sage: from sage_hook import InterpolationMacdonaldPolynomials
            sage: InterpolationMacdonaldPolynomials(QQ, 2).psi("2/1")
            (q*t - q + t - 1)/(q*t - 1)
            sage: InterpolationMacdonaldPolynomials(QQ, 3, t=0).psi(Tableau([[3, 1], [2]]))
            1
        """
        return self._strip_coefficient(psi, shape)

    def phi(self, shape: ShapeLike) -> Value:
        r"""
        Return Macdonald's `\varphi_{\nu/\mu}(q, t)` for a horizontal strip, or `\varphi_R`.

        INPUT:

        - ``shape`` -- a skew shape, in any form that :class:`SkewShape` takes; or a reverse tableau
          `R`, as a Sage ``Tableau`` or ``SkewTableau``, for the product over its strips

        EXAMPLES::

            sage: from sage_hook import InterpolationMacdonaldPolynomials
            sage: InterpolationMacdonaldPolynomials(QQ, 2).phi("2/1")
            (t - 1)/(q - 1)
        """
        return self._strip_coefficient(phi, shape)

    def psi_prime(self, shape: ShapeLike) -> Value:
        r"""
        Return Macdonald's `\psi'_{\nu/\mu}(q, t)` for a vertical strip.

        For one box it is the Pieri coefficient, and equals `\varphi_{\nu/\mu} (1-q)/(1-t)`.

        INPUT:

        - ``shape`` -- a skew shape, in any form that :class:`SkewShape` takes

        EXAMPLES::

            sage: from sage_hook import InterpolationMacdonaldPolynomials
            sage: InterpolationMacdonaldPolynomials(QQ, 2).psi_prime("2/1")
            1
        """
        return self._strip_coefficient(psi_prime, shape, vertical=True)

    def binomial_identity(self, lam: PartitionLike) -> Identity:
        r"""
        Return Okounkov's binomial theorem, in the variables ``x1, ..., xn`` and ``z``.

        .. MATH::

            \frac{I_\lambda(z x; q, t)}{I_\lambda(z e; q, t)} = \sum_{\mu \subseteq \lambda}
            (z t^{n-1})^{|\mu|} \binom{\lambda}{\mu}_{1/q, 1/t}
            \frac{I_\mu(t^{1-n} x; 1/q, 1/t)}{I_\mu(z e; q, t)}

        Here `e = (1, t, \dots, t^{n-1})`, and the coefficient is :meth:`binomial` at the inverted
        parameters. The right side takes its denominators from their product formula.

        INPUT:

        - ``lam`` -- a partition with at most `n` parts

        EXAMPLES::

            sage: from sage_hook import InterpolationMacdonaldPolynomials
            sage: InterpolationMacdonaldPolynomials(QQ, 2).binomial_identity([2, 1]).verify()
            True
        """
        family, inverted = self._definition_, _Inverted(self._definition_.n)
        outer, n = family.padded(lam), family.n

        def left(v: Values, x: list[Value]) -> Value:
            z = v.point["z"]
            top = family.value(v, outer, [z * u for u in x])
            return top / family.value(v, outer, [z * v.t**i for i in range(n)])

        def term(v: Values, x: list[Value], mu: Parts) -> Value:
            z, scale = v.point["z"], v.t ** (n - 1)
            ratio = inverted.value(v, mu, [u / scale for u in x]) / v.limit(
                partial(_principal_value, mu)
            )
            return (z * scale) ** sum(mu) * inverted.binomial(v, outer, mu) * ratio

        text = (
            "I_lam(z x)/I_lam(z e) = sum_mu (z t^(n-1))^|mu| binomial(lam, mu; 1/q, 1/t) "
            "I_mu(t^(1-n) x; 1/q, 1/t)/I_mu(z e)"
        )
        latex = (
            r"\frac{I_\lambda(z x)}{I_\lambda(z e)} = \sum_\mu (z t^{n-1})^{|\mu|} "
            r"\binom{\lambda}{\mu}_{1/q, 1/t} \frac{I_\mu(t^{1-n} x; 1/q, 1/t)}{I_\mu(z e)}"
        )
        notes = (
            "$I$ is the interpolation Macdonald polynomial in $n$ variables",
            r"$e = (1, t, \dots, t^{n-1})$",
            r"$\mu$ runs over the partitions inside $\lambda$",
            r"the binomial coefficient is $I_\mu(x(\lambda))/I_\mu(x(\mu))$, at $1/q$ and $1/t$",
        )
        evaluator = self._evaluator_(0)
        identity = binomial_identity(evaluator, outer, left, term, text, latex, notes, ["z"])
        return made_by(identity, self, "binomial_identity", trim(outer))

    def skew_cauchy_identity(self, mu: PartitionLike, order: IntegerLike) -> Identity:
        r"""
        Return the skew Cauchy identity, as a series in `y` up to and including `y^{order}`.

        .. MATH::

            I_\mu(x) \prod_i \frac{(x_i y t; q)_\infty}{(x_i y; q)_\infty}
            = \sum_{\nu \succ \mu} I_\nu(x) \varphi_{\nu/\mu} y^{|\nu/\mu|}
            \prod_i \frac{(y q^{-\mu_i} t^i; q)_\infty}{(y q^{-\nu_i} t^{i-1}; q)_\infty}

        The sum is over the horizontal strips `\nu/\mu`, and
        `(z; q)_\infty = \prod_{k \geq 0} (1 - z q^k)`.

        INPUT:

        - ``mu`` -- a partition
        - ``order`` -- the last power of `y` that is compared

        EXAMPLES::

            sage: from sage_hook import InterpolationMacdonaldPolynomials
            sage: F = InterpolationMacdonaldPolynomials(QQ, 2).skew_cauchy_identity([1], 2)
            sage: F.variables(), F.verify()
            ((x1, x2, y, q, t), True)
        """
        family, evaluator = self._definition_, self._evaluator_(0)
        inner, order = family.padded(mu), read_integer(order, "the order")
        room = tuple(part + order for part in inner)

        def series(v: Values, pairs: Iterator[tuple[Value, Value]], lowest: int) -> Value:
            product = [v.one] + [v.zero] * (order - lowest)
            for a, b in pairs:
                product = times(v.point, product, _pochhammer_ratio(v, a, b, order - lowest))
            return v.sum(c * v.point["y"] ** k for k, c in enumerate(product, lowest))

        def left(point: Point) -> Value:
            v, x = evaluator.values(point), [point[name] for name in family.variables]
            return family.value(v, inner, x) * series(v, ((u * v.t, u) for u in x), 0)

        def right(point: Point) -> Iterator[Term]:
            v, x = evaluator.values(point), [point[name] for name in family.variables]
            for nu in ticking(chain([inner], add_horizontal_strip(inner, room))):
                if (size := sum(nu) - sum(inner)) <= order:
                    pairs = zip((u * v.t for u in family.node(v, inner)), family.node(v, nu))
                    value = family.value(v, nu, x) * phi(v, _b, nu, inner)
                    yield partition(nu), value * series(v, pairs, size)

        side = partial(ShortSide, prints_terms=False)
        lhs = side(
            left,
            text="I_mu(x) prod_i (x_i y t; q)/(x_i y; q)",
            latex=r"I_\mu(x) \prod_i \frac{(x_i y t; q)_\infty}{(x_i y; q)_\infty}",
        )
        rhs = side(
            terms=right,
            text="sum_nu I_nu(x) phi y^|nu/mu| prod_i (...)",
            latex=r"\sum_\nu I_\nu(x) \varphi_{\nu/\mu} y^{|\nu/\mu|} \prod_i "
            r"\frac{(y q^{-\mu_i} t^i; q)_\infty}{(y q^{-\nu_i} t^{i-1}; q)_\infty}",
            notes=(
                "$I$ is the interpolation Macdonald polynomial",
                r"$\nu/\mu$ is a horizontal strip, with Macdonald's weight $\varphi_{\nu/\mu}$",
                r"$(z; q)_\infty = \prod_{k \geq 0} (1 - z q^k)$",
            ),
        )
        name = f"Skew Cauchy identity for I{describe(inner)} up to y^{order}"
        identity = evaluator.identity(name, lhs, rhs, (*family.variables, "y"))
        return made_by(identity, self, "skew_cauchy_identity", trim(inner), order)
