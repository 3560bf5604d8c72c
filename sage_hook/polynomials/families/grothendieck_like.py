"""The polynomials ``J``: equations (A.1) and (A.2) and Lemma A.2 of the paper, corrected."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from sage.rings.rational_field import QQ

from sage_hook._support.types import Ring, SequenceLike, Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.certainty import may_vanish
from sage_hook.arithmetic.points import SymbolicPoint, generic_point
from sage_hook.arithmetic.poles import specialize
from sage_hook.polynomials.families.factorial_schur import hook_indices
from sage_hook.polynomials.monomials import Table
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parents.n_variables import InterpolationPolynomials
from sage_hook.polynomials.rules.definition import Factors, FamilyDefinition
from sage_hook.polynomials.rules.products import general_product
from sage_hook.young.border import row_positions
from sage_hook.young.shapes import Parts, cells


def unit(v: Values, k: int) -> Value:
    """Return ``1 + beta a_k``."""
    return v.one + v.beta * v.a(k)


def negative(v: Values, k: int) -> Value:
    """Return ``z_k = -a_k / (1 + beta a_k)``, the negative of ``a_k`` for :func:`oplus`."""
    return -v.a(k) / v.memo(unit, k)


def oplus(v: Values, u: Value, w: Value) -> Value:
    """Return ``u + w + beta u w``."""
    return v.point.reduced(u + w + v.beta * u * w)


def normalization(v: Values, mu: Parts) -> Value:
    """Return the ``c(mu)`` in ``J_mu(x | a) = c(mu) s_mu(x | z)``."""
    return v.product(v.memo(unit, r) for k in row_positions(mu) for r in ticking(range(1, k + 1)))


class BetaFamily(FamilyDefinition):
    """The nodes and the Pieri rule that ``J`` shares with the factorial Grothendieck polynomials.

    The rule ``F_mu prod (1 + beta x_i)(1 + beta a_{mu_i+n-i+1}) = sum beta^{|nu/mu|} F_nu`` is used
    without its term ``nu = mu`` and divided by ``beta``, so that it holds at ``beta = 0`` too.
    """

    scalars, sequences, needs_field = ("beta",), ("a",), True

    def node(self, v: Values, lam: Parts) -> list:
        return [v.memo(negative, k + 1) for k in row_positions(lam)]

    def branching_factors(self, v: Values, nu: Parts, mu: Parts) -> Factors:
        return [(v.a(k), v.memo(unit, k)) for k in (len(nu) + j - i for i, j in cells(nu, mu))]

    def pieri_factor(self, v: Values, mu: Parts, x: Sequence[Value]) -> Value:
        sums = (oplus(v, u, v.a(k + 1)) for u, k in zip(x, row_positions(mu)))
        return reduce(lambda u, w: oplus(v, u, w), sums)

    def pieri_coefficient(self, v: Values, nu: Parts, mu: Parts) -> Value:
        return v.beta ** (sum(nu) - sum(mu) - 1)

    def pieri_scale(self, v: Values, mu: Parts) -> Value:
        return v.product(v.memo(unit, k + 1) for k in row_positions(mu))

    def product(
        self, v: Values, small: Parts, large: Parts, inside: Parts | None = None
    ) -> Table | None:
        if v.point.symbols < 3 or not v.has_all_terms() or may_vanish(v.beta):
            return None
        # In the variables u_k = 1 + beta a_k, the Pieri factors are binomials, and all is short.
        units = {name: "u" + name[1:] for name in v.names_of("a")}
        free = generic_point(QQ, ["beta", *units.values()]).plain()
        images = {a: (free[u] - 1) / free["beta"] for a, u in units.items()}
        w = v.at(SymbolicPoint(free.ring, images | {"beta": free["beta"]}))
        table = general_product(w, self, small, large, inside)
        plain = v.point.plain()
        back = {u: 1 + plain["beta"] * plain[a] for a, u in units.items()} | {"beta": plain["beta"]}
        point = v.point.with_images(back)
        return {
            lam: specialize(c, point) for lam, c in ticking(table.items()) if inside in (None, lam)
        }


class GrothendieckLike(BetaFamily):
    """The definition of the paper's Grothendieck-like polynomials ``J``."""

    letter, steps = "J", "vertical_strip"

    def branching_constant(self, v: Values, nu: Parts, mu: Parts) -> Value:
        return v.product(v.memo(unit, k + 1) for k in row_positions(mu))

    def diagonal(self, v: Values, lam: Parts) -> Value:
        hooks = (v.memo(negative, x) - v.memo(negative, y) for x, y in hook_indices(lam))
        return normalization(v, lam) * v.product(hooks)


class GrothendieckLikePolynomials(InterpolationPolynomials):
    r"""
    The symmetric polynomials in `n` variables, in the basis of the paper's `J_\mu`.

    .. MATH::

        J_\mu(x \mid a) = \frac{1}{\Delta(x)} \det\Bigl[\prod_{r=1}^{\mu_j+n-j}
        (x_i + a_r + \beta x_i a_r)\Bigr], \qquad
        x_i(\lambda) = \frac{-a_{\lambda_i+n-i+1}}{1 + \beta a_{\lambda_i+n-i+1}}

    Here `\Delta(x) = \prod_{i<j} (x_i - x_j)`, and `x(\lambda)` is the :doc:`node </polynomials>`
    of `\lambda`. The Pieri rule adds vertical strips.
    `J_\varnothing = \prod_i (1 + \beta a_i)^{n-i}` is not 1.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``n`` -- the number of variables
    - ``a`` -- the shifts, as for :class:`FactorialSchurPolynomials`
    - ``beta`` -- a value (default: a symbol)

    EXAMPLES::

        sage: from sage_hook import GrothendieckLikePolynomials
        sage: J = GrothendieckLikePolynomials(QQ, 2)
        sage: J[[]].expand()
        beta*a1 + 1
        sage: J[1, 1].value_at([2]), J.pieri_identity([1]).verify()
        (0, True)
    """

    _family_, _title_ = GrothendieckLike, "Grothendieck-like polynomials"

    def __init__(self, base_ring: Ring, n: int, a: SequenceLike = None, beta: Value = None) -> None:
        super().__init__(base_ring, n, a=a, beta=beta)
