"""Factorial Schur P- and Q-polynomials (Ivanov; Ikeda and Naruse)."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from sage_hook._support.messages import warn
from sage_hook._support.types import Given, Ring, SequenceLike, Value
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.arithmetic.poles import PoleError
from sage_hook.arithmetic.rings import characteristic, is_unit
from sage_hook.excited.boards import ShiftedBoard
from sage_hook.polynomials.monomials import Table
from sage_hook.polynomials.parameters.given import Parameters, Values
from sage_hook.polynomials.parents.algebra import AlgebraElement
from sage_hook.polynomials.parents.n_variables import InterpolationPolynomials
from sage_hook.polynomials.rules.change_of_basis import NotABasis, in_basis, skew_monomials
from sage_hook.polynomials.rules.definition import Factors, FamilyDefinition
from sage_hook.polynomials.rules.evaluator import Evaluator
from sage_hook.polynomials.rules.index_sets import StrictIndexSet
from sage_hook.young.shapes import Parts, Skew, cells, trim
from sage_hook.young.shifted import shifted_hooks


def _a(v: Values, k: int) -> Value:
    return v.a(k) if k else v.zero


class FactorialSchurP(FamilyDefinition):
    """The definition of the factorial Schur ``P``-polynomials."""

    letter, sequences = "P", ("a",)
    in_print = r"P(x \mid a)"
    indices, steps, spans_all = StrictIndexSet(), "strict_box", False
    integral = True

    def node(self, v: Values, lam: Parts) -> list:
        return [_a(v, part) for part in lam]

    def branching_factors(self, v: Values, nu: Parts, mu: Parts) -> Factors:
        def factor(i: int, c: int) -> tuple[Value, Value]:
            if (
                c == 0 or i == len(mu) or c > mu[i]
            ):  # on the diagonal, or after another k: the entry is k
                return -_a(v, c), v.one
            if c == nu[i + 1]:  # above another k or k': the entry is k'
                return v.a(c), v.one
            return v.zero, v.point(2)  # it may be either

        return [factor(i, c) for i, c in cells(nu, mu)]

    def node_value(self, v: Values, mu: Parts, lam: Parts) -> Value:
        # The sum over the shifted excited diagrams of the product of the hooks in them.
        hooks = list(shifted_hooks(trim(lam), v.a).values())
        return ShiftedBoard(Skew.of(lam, mu)).embeddings().total(v.point, lambda f, u: hooks[u])

    def diagonal(self, v: Values, lam: Parts) -> Value:
        return self.node_value(v, lam, lam)

    def reach(self, stem: str, width: int) -> int:
        return width - 1


class FactorialSchurQ(FactorialSchurP):
    """The definition of the factorial Schur ``Q``-polynomials."""

    letter, in_print = "Q", r"Q(x \mid a)"

    def branching_constant(self, v: Values, nu: Parts, mu: Parts) -> Value:
        return v.point(2 ** (len(trim(nu)) - len(trim(mu))))

    def pieri_factor(self, v: Values, mu: Parts, x: Sequence[Value]) -> Value:
        return v.point(2) * super().pieri_factor(v, mu, x)

    def pieri_coefficient(self, v: Values, nu: Parts, mu: Parts) -> Value:
        return v.point(1 if len(trim(nu)) > len(trim(mu)) else 2)

    def node_value(self, v: Values, mu: Parts, lam: Parts) -> Value:
        return v.point(2 ** len(trim(mu))) * super().node_value(v, mu, lam)


class _StrictPolynomials(InterpolationPolynomials):
    """What the algebras of ``P`` and of ``Q`` share: their shift ``a_0`` is 0."""

    @classmethod
    def _read_parameters_(cls, base_ring: Ring, given: Mapping[str, Given]) -> Parameters:
        parameters = super()._read_parameters_(base_ring, given)
        shifts = parameters.given.get("a")
        if isinstance(shifts, Mapping) and not is_zero(shifts.get(0, 0)):
            fault = f"a0 is 0 for the {cls._title_}, and cannot be {shifts[0]}"
            if min(shifts) == 0:
                raise ValueError(fault)
            warn(f"{fault}; the shifts with indices below 1 are not used")
        return parameters

    def _convert_(self, x: Given) -> AlgebraElement:
        """Convert a shifted skew shape into the sum over its tableaux, and the rest as usual."""
        shape = getattr(x, "_strict_", None)
        return super()._convert_(x) if shape is None else self._from_shifted_shape_(shape)

    def _from_shifted_shape_(self, shape: Skew) -> AlgebraElement:
        family, evaluator = self._definition_, self._evaluator_(shape.width + 1)

        def terms(v: Values) -> Table:
            return in_basis(v, family, skew_monomials(v, family, shape, False))

        return self._solved_(evaluator, terms, shape.size)


class FactorialSchurPPolynomials(_StrictPolynomials):
    r"""
    The algebra spanned by the factorial Schur `P`-polynomials in `n` variables.

    They are indexed by strict partitions `\mu`, and belong to shifted shapes as factorial Schur
    polynomials belong to ordinary ones. `P_\mu` is a sum over the fillings of the shifted shape
    `\mu` with `1' < 1 < 2' < \dots < n` that increase weakly along rows and columns, with each `k'`
    at most once in a row, each `k` at most once in a column, and no prime on the diagonal. In the
    cell `(i, j)`, the entry `k` weighs `x_k - a_{j-i}` and `k'` weighs `x_k + a_{j-i}`, where
    `a_0 = 0`. The :doc:`node </polynomials>` is `x_i = a_{\lambda_i}`. See [Iv99]_ and [IN09]_.

    The span is smaller than all symmetric polynomials: those in it do not depend on `u` when
    `x_1 = u` and `x_2 = -u`. So Sage's symmetric functions convert, but do not coerce.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``n`` -- the number of variables
    - ``a`` -- the shifts: a list that starts at `a_1`, a dictionary, a function of the index, or
      one value for all (default: symbols)

    EXAMPLES::

        sage: from sage_hook import FactorialSchurPPolynomials, ShiftedSkewShape
        sage: P = FactorialSchurPPolynomials(QQ, 3)
        sage: P[2] * P[2, 1]
        (a1*a2+a2^2)*P[2, 1] + (a1+a2+a3)*P[3, 1] + P[3, 2] + P[4, 1]
        sage: P.hook_identity(ShiftedSkewShape("532/2")).verify()
        True
        sage: P[2].value_at([5, 3, 2]).subs(a1=1, a2=2, a3=3, a5=5)
        90
    """

    _family_, _title_ = FactorialSchurP, "Factorial Schur P polynomials"

    def __init__(self, base_ring: Ring, n: int, a: SequenceLike = None) -> None:
        super().__init__(base_ring, n, a=a)


class FactorialSchurQPolynomials(_StrictPolynomials):
    r"""
    The algebra spanned by the factorial Schur `Q`-polynomials `Q_\mu = 2^{\ell(\mu)} P_\mu`.

    See :class:`FactorialSchurPPolynomials`, which has the same arguments.

    If 2 is no unit of the base ring, the polynomials `Q_\mu` may be linearly dependent, or zero.
    The algebra is then the formal one, with a basis `Q_\mu` that multiplies as it does over `\ZZ`.
    So over ``GF(2)`` the element ``Q[1]`` is not 0, although its ``expand()`` is, and a polynomial
    does not determine an element.

    EXAMPLES::

        sage: from sage_hook import FactorialSchurPPolynomials, FactorialSchurQPolynomials
        sage: Q = FactorialSchurQPolynomials(QQ, 2)
        sage: Q[1]^2, FactorialSchurPPolynomials(QQ, 2)(Q[2, 1])
        (2*a1*Q[1] + 2*Q[2], 4*P[2, 1])
    """

    _family_, _title_ = FactorialSchurQ, "Factorial Schur Q polynomials"

    def __init__(self, base_ring: Ring, n: int, a: SequenceLike = None) -> None:
        super().__init__(base_ring, n, a=a)

    def _from_shifted_shape_(self, shape: Skew) -> AlgebraElement:
        ground = self._parameters_.ground
        if characteristic(ground) and not is_unit(ground(2)):
            raise PoleError(
                f"a polynomial does not determine an element over {ground}, since 2 is no unit; "
                "convert the shape over ZZ, and then the result"
            )
        return super()._from_shifted_shape_(shape)

    def _solved_(
        self, evaluator: Evaluator, formula: Callable[..., Table], size: int, **inputs: list[Value]
    ) -> AlgebraElement:
        ground = self._parameters_.ground
        try:
            return super()._solved_(evaluator, formula, size, **inputs)
        except (PoleError, NotABasis):
            if is_unit(ground(2)):
                raise
        raise PoleError(f"the {self._title_} are not a basis over {ground}, since 2 is no unit")
