"""The polynomials ``J`` of the paper's Appendix A."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import Any

from sage_hook.polynomials.algebra import InterpolationPolynomials
from sage_hook.polynomials.families.factorial_schur import hook_indices
from sage_hook.polynomials.family import Factors
from sage_hook.polynomials.parameters import Values
from sage_hook.young.border import row_positions
from sage_hook.young.shapes import Parts, cells


def unit(v: Values, k: int) -> Any:
    """Return ``1 + beta a_k``."""
    return v.one + v.beta * v.a(k)


def negative(v: Values, k: int) -> Any:
    """Return ``z_k = -a_k / (1 + beta a_k)``, the negative of ``a_k`` for :func:`oplus`."""
    return -v.a(k) / v.memo(unit, k)


def oplus(v: Values, u: Any, w: Any) -> Any:
    """Return ``u + w + beta u w``."""
    return v.point.reduced(u + w + v.beta * u * w)


def normalization(v: Values, mu: Parts) -> Any:
    """Return the ``c(mu)`` in ``J_mu(x | a) = c(mu) s_mu(x | z)``."""
    return v.product(v.memo(unit, r) for k in row_positions(mu) for r in range(1, k + 1))


class BetaPolynomials(InterpolationPolynomials):
    """The nodes and the Pieri rule that ``J`` shares with the factorial Grothendieck polynomials.

    The rule ``F_mu prod (1 + beta x_i)(1 + beta a_{mu_i+n-i+1}) = sum beta^{|nu/mu|} F_nu`` is used
    without its term ``nu = mu`` and divided by ``beta``, so that it holds at ``beta = 0`` too.
    """

    _scalars, _sequences, _needs_field = ("beta",), ("a",), True

    def _node(self, v: Values, lam: Parts) -> list:
        return [v.memo(negative, k + 1) for k in row_positions(lam)]

    def _branching_factors(self, v: Values, nu: Parts, mu: Parts) -> Factors:
        return [(v.a(k), v.memo(unit, k)) for k in (len(nu) + j - i for i, j in cells(nu, mu))]

    def _pieri_factor(self, v: Values, mu: Parts, x: Sequence[Any]) -> Any:
        sums = (oplus(v, u, v.a(k + 1)) for u, k in zip(x, row_positions(mu)))
        return reduce(lambda u, w: oplus(v, u, w), sums)

    def _pieri_coefficient(self, v: Values, nu: Parts, mu: Parts) -> Any:
        return v.beta ** (sum(nu) - sum(mu) - 1)


class GrothendieckLikePolynomials(BetaPolynomials):
    r"""
    The symmetric polynomials in `n` variables, in the basis of the paper's `J_\mu`.

    .. MATH::

        J_\mu(x \mid a) = \frac{1}{\Delta(x)} \det\Bigl[\prod_{r=1}^{\mu_j+n-j}
        (x_i + a_r + \beta x_i a_r)\Bigr], \qquad
        x_i(\lambda) = \frac{-a_{\lambda_i+n-i+1}}{1 + \beta a_{\lambda_i+n-i+1}}

    Call it as ``GrothendieckLikePolynomials(base_ring, n, a=None, beta=None)``. The Pieri rule
    adds vertical strips. Note that `J_\varnothing = \prod_i (1 + \beta a_i)^{n-i}` is not 1.

    EXAMPLES::

        sage: from sage_hook import GrothendieckLikePolynomials
        sage: J = GrothendieckLikePolynomials(QQ, 2)
        sage: J[[]].expand()
        beta*a1 + 1
        sage: J[1, 1].value_at([2]), J.pieri_identity([1]).verify()
        (0, True)
    """

    _title, _letter, _steps = "Grothendieck-like polynomials", "J", "vertical_strip"

    def _branching_constant(self, v: Values, nu: Parts, mu: Parts) -> Any:
        return v.product(v.memo(unit, k + 1) for k in row_positions(mu))

    def _diagonal(self, v: Values, lam: Parts) -> Any:
        hooks = (v.memo(negative, x) - v.memo(negative, y) for x, y in hook_indices(lam))
        return normalization(v, lam) * v.product(hooks)
