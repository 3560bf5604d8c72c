"""Factorial Hall–Littlewood polynomials (Nakagawa and Naruse)."""

from __future__ import annotations

from sage_hook._support.types import Ring, SequenceLike, Value
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parents.n_variables import InterpolationPolynomials
from sage_hook.polynomials.rules.definition import Factors, FamilyDefinition
from sage_hook.young.shapes import Parts, cells


class FactorialHallLittlewood(FamilyDefinition):
    """The definition of the factorial Hall–Littlewood polynomials."""

    letter, scalars, sequences = "P", ("t",), ("a",)
    in_print = r"P(x \mid a; t)"

    def node(self, v: Values, lam: Parts) -> list:
        return [v.a(part + 1) * v.t ** (i - lam.index(part)) for i, part in enumerate(lam)]

    def branching_factors(self, v: Values, nu: Parts, mu: Parts) -> Factors:
        # One row of the t-boson model: a path passes the parts of size j, or starts among them.
        columns = {j for _, j in cells(nu, mu)}
        return [
            (-v.a(j + 1) * v.t ** mu.count(j), v.one)
            if j == 0 or j - 1 in columns
            else (v.zero, v.one - v.t ** mu.count(j))
            for j in columns
        ]

    def pieri_coefficient(self, v: Values, nu: Parts, mu: Parts) -> Value:
        grown = next(new for new, old in zip(nu, mu) if new > old)
        return v.sum(v.t**k for k in range(nu.count(grown)))

    def reach(self, stem: str, width: int) -> int:
        return width


class FactorialHallLittlewoodPolynomials(InterpolationPolynomials):
    r"""
    The symmetric polynomials in `n` variables, in the factorial Hall–Littlewood basis.

    With `r = \ell(\mu)`, and `w` running over the injections from `[r]` to `[n]`,

    .. MATH::

        P_\mu = \frac{1}{\prod_{k \geq 1} [m_k(\mu)]_t!} \sum_w \prod_{i \leq r}
        \prod_{k \leq \mu_i} (x_{w_i} - a_k)
        \prod_{j \notin \{w_1, \dots, w_i\}} \frac{x_{w_i} - t x_j}{x_{w_i} - x_j}.

    Here `m_k(\mu)` counts the parts `k`, and `[m]_t! = \prod_{i \leq m} (1 - t^i)/(1 - t)`. The
    :doc:`node </polynomials>` is `x_i = a_{\lambda_i+1} t^{\#\{k < i : \lambda_k = \lambda_i\}}`.
    The Pieri rule is tested, not proved, and the normalization has not been compared with the
    article of Nakagawa and Naruse.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``n`` -- the number of variables
    - ``a`` -- the shifts, as for :class:`FactorialSchurPolynomials`
    - ``t`` -- a value (default: a symbol)

    EXAMPLES::

        sage: from sage_hook import FactorialHallLittlewoodPolynomials
        sage: P = FactorialHallLittlewoodPolynomials(QQ, 2)
        sage: P[1].expand(), P.node([1, 1])
        (-t*a1 + x1 + x2 - a1, [a2, t*a2])
    """

    _family_, _title_ = FactorialHallLittlewood, "Factorial Hall-Littlewood polynomials"

    def __init__(self, base_ring: Ring, n: int, a: SequenceLike = None, t: Value = None) -> None:
        super().__init__(base_ring, n, a=a, t=t)
