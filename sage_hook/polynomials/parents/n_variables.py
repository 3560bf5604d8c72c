"""The families that are bases of the symmetric polynomials in ``n`` variables."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from numbers import Integral

from sage.combinat.partition import Partition
from sage.combinat.sf.sf import SymmetricFunctions

from sage_hook._storage import stored
from sage_hook._support.types import Value
from sage_hook._support.work_limit import metered
from sage_hook.arithmetic.points import to_polynomial
from sage_hook.arithmetic.rings import used_names
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.identity.pieri import PieriRule
from sage_hook.identity.side import Side
from sage_hook.polynomials.monomials import (
    Table,
    add_multiple,
    dominant_part,
    require_symmetric,
    shift_variables,
)
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parents.algebra import AlgebraElement
from sage_hook.polynomials.parents.conversions import (
    expand_in,
    finite_base,
    finite_values,
    from_sage_polynomial,
)
from sage_hook.polynomials.parents.filtered import FilteredAlgebra, FilteredElement
from sage_hook.polynomials.parents.module import InVariables
from sage_hook.polynomials.rules.change_of_basis import from_schur_basis, in_basis
from sage_hook.polynomials.rules.classical import SymmetricFunction
from sage_hook.polynomials.rules.identities import FamilySum
from sage_hook.young.shapes import Parts, Skew, pad, partition


@metered
class InterpolationPolynomial(FilteredElement):
    """A symmetric polynomial, written in the basis of a family."""

    def expand(self, algorithm: str = "branching", flat: bool = False) -> Value:
        r"""
        Return the Sage polynomial in ``x1, ..., xn``.

        Symbolic parameters are further variables of its ring. If they occur in denominators,
        they are in its base field instead.

        INPUT:

        - ``algorithm`` -- ``"branching"``; only :class:`FactorialSchurPolynomials` has others
        - ``flat`` -- whether to return, in that case, a fraction of two polynomials in the
          variables and the parameters. Sage 9.5 divides those safely.

        EXAMPLES::

            sage: from sage_hook import *
            sage: FactorialSchurPolynomials(QQ, 2)[1, 1].expand()
            x1*x2 - x1*a1 - x2*a1 + a1^2
            sage: InterpolationMacdonaldPolynomials(QQ, 2)[1].expand()
            x1 + x2 + (-t - 1)
        """
        if isinstance(algorithm, Integral):
            raise ValueError(
                f"this polynomial has n = {self.parent().number_of_variables()} already, so call "
                f"expand() without a number; only a symmetric function takes expand({algorithm})"
            )
        return expand_in(self.parent()._evaluator_(self._width_()), self, algorithm, flat)

    def to_symmetric_function(self) -> SymmetricFunction:
        r"""
        Return the sum of Schur functions with at most `n` parts that is equal in `n` variables.

        For the shifted families these variables are `x_i - (i-1)/\alpha`.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: FactorialSchurPolynomials(QQ, 2)[1, 1].to_symmetric_function()
            a1^2*s[] - a1*s[1] + s[1, 1]
        """
        table = self.parent()._to_schur_(self)
        base = finite_base(self.parent()._evaluator_(0))
        ring, values = finite_values(list(table.values()), base)
        return SymmetricFunctions(ring).schur()._from_dict(dict(zip(map(partition, table), values)))


@metered
class InterpolationPolynomials(InVariables, FilteredAlgebra):
    """The algebra of symmetric polynomials in ``n`` variables, in the basis of a family."""

    Element = InterpolationPolynomial

    def _from_schur_(self, table: Table) -> AlgebraElement:
        n = self._definition_.n
        kept = {pad(lam, n): c for lam, c in table.items() if len(lam) <= n}
        if (members := self._shortcuts_.from_schur(kept)) is not None:
            return self._from_table_(members)

        def members_of(v: Values, terms: Table) -> Table:
            result: Table = {}
            for lam, c in terms.items():
                if (own := self._definition_.from_schur(v, lam)) is None:
                    return in_basis(v, self._definition_, from_schur_basis(v.point, terms))
                add_multiple(v.point, result, c, own)
            return result

        return self._from_terms(kept, members_of)

    def _from_element_(self, x: AlgebraElement) -> AlgebraElement:
        source, n = x.parent(), self._definition_.n
        if source._sizes_ > self._sizes_ and x._width_():
            if not source._family_.stable:
                raise TypeError(
                    f"the {source._title_} depend on their number of variables, which cannot be "
                    f"lowered to {n}; give values to the last variables of expand()"
                )
            fewer = source._class_()(source._parameters_.base_ring, n, **source._parameters_.given)
            return self(fewer._from_restricted_(x._terms_()))
        if not source._sizes_ and source.in_variables(n)._basis_key_() == self._basis_key_():
            return self._from_restricted_(x._terms_())
        return self._from_polynomial_(expand_in(source._evaluator_(x._width_(), n), x))

    def _from_polynomial_(self, x: Value) -> AlgebraElement:
        family, is_parameter = self._definition_, self._parameters_.has_symbol
        if all(map(is_parameter, used_names(x))):
            return self.from_base_ring(x)
        table = from_sage_polynomial(x, family.n, is_parameter)
        if not family.shifted:
            require_symmetric(table)
            return self._from_monomials(dominant_part(table), lambda v, terms: terms)

        def unshifted(v: Values, coefficient: Iterable[Value]) -> Table:
            return shift_variables(v.point, dict(zip(table, coefficient)), family.shifts(v))

        in_shifted = self._evaluator_(0).table(unshifted, coefficient=list(table.values()))
        require_symmetric(in_shifted, f"the {family.shifted}, so it is not shifted symmetric")
        return self._from_monomials(table, lambda v, c: dominant_part(unshifted(v, c.values())))

    def _from_monomials(
        self, table: Table, monomials: Callable[[Values, Table], Table]
    ) -> AlgebraElement:
        """Return the element with the dominant monomials that a function makes of ``table``."""
        return self._from_terms(table, lambda v, t: in_basis(v, self._definition_, monomials(v, t)))

    def _from_terms(
        self, table: Table, members: Callable[[Values, Table], Table]
    ) -> AlgebraElement:
        """Return the element with the coefficients that a function makes of ``table``."""
        for c in table.values():
            self._coefficient_(c)  # refuse a foreign coefficient before any work
        width = max(map(max, table), default=0)
        evaluator = self._evaluator_(width if self._family_.graded else width + 1)

        def terms(v: Values, coefficient: list[Value]) -> Table:
            return members(v, dict(zip(table, coefficient)))

        size = max(map(sum, table), default=0)
        return self._solved_(evaluator, terms, size, coefficient=list(table.values()))

    def _own_pieri_rule_(self) -> PieriRule:
        return _FamilyRule(self)


class _FamilyRule(PieriRule):
    """The Pieri rule of a family, at its nodes."""

    def __init__(self, parent: InterpolationPolynomials) -> None:
        self._parent, self._family = parent, parent._definition_
        super().__init__(self._factor, self._coefficient, self._family.steps)

    def _stored_(self) -> tuple:
        return stored(self._parent, "pieri_rule")

    def _is_index_(self, lam: Parts) -> bool:
        return lam in self._family.indices

    def _bound_(self, mu: Parts) -> Parts:
        return tuple(part + 1 for part in self._family.padded(mu))

    def _factor(self, mu: Partition, lam: Partition) -> Value:
        family, (inner, outer) = self._family, map(self._family.padded, (mu, lam))
        at = self._parent._evaluator_(outer[0] + 1)
        return to_polynomial(
            at.value(lambda v: family.pieri_factor(v, inner, family.node(v, outer)))
        )

    def _coefficient(self, nu: Partition, mu: Partition) -> Value:
        family, (outer, inner) = self._family, map(self._family.padded, (nu, mu))
        at = self._parent._evaluator_(outer[0])
        return to_polynomial(at.value(lambda v: family.pieri_coefficient(v, outer, inner)))

    def _sum_(self, shape: Skew, look_at_all: bool) -> tuple[Side, Substitution]:
        self._family.require_shape(shape)
        evaluator = self._parent._evaluator_(shape.width + 1)
        return FamilySum(evaluator, shape), evaluator.variables(resolve_poles=False)
