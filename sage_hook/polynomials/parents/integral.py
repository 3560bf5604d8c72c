r"""
The integral form `J_\lambda = c_\lambda F_\lambda` of a family: another basis of the same algebra.

All formulas stay those of the members `F_\lambda`. Coefficients are multiplied by the `c_\lambda`
on the way to these formulas, and divided on the way back.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property

from sage.misc.cachefunc import cached_method
from sage.misc.classcall_metaclass import typecall

from sage_hook._storage import stored
from sage_hook._support.types import Given, IntegerLike, PartitionLike, Ring, ShapeLike, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.certainty import may_vanish
from sage_hook.arithmetic.points import to_polynomial, to_sage
from sage_hook.arithmetic.products import multiply
from sage_hook.arithmetic.values import read_value, simplest
from sage_hook.identity.identity import Identity
from sage_hook.polynomials.monomials import Table
from sage_hook.polynomials.parameters.given import Parameters
from sage_hook.polynomials.parents.algebra import Algebra, AlgebraElement
from sage_hook.polynomials.parents.n_variables import InterpolationPolynomials
from sage_hook.polynomials.parents.stable import InterpolationFunctions
from sage_hook.polynomials.rules.change_of_basis import NotABasis
from sage_hook.young.reading import read_partition
from sage_hook.young.shapes import Parts, describe


@metered
class WithIntegralForm(Algebra):
    """A family whose definition has ``hook_products``."""

    def hook_products(self, lam: PartitionLike) -> tuple[Value, Value]:
        r"""
        Return the products `c_\lambda` and `c'_\lambda` over the cells of a partition.

        With the arm `a` and the leg `l` of a cell, Jack's factors are `\alpha a + l + 1` and
        `\alpha a + l + \alpha`, and Macdonald's are `1 - q^a t^{l+1}` and `1 - q^{a+1} t^l`. Sage's
        ``c1`` and ``c2`` are these two for Jack, but come in the other order for Macdonald.

        INPUT:

        - ``lam`` -- a partition

        EXAMPLES::

            sage: from sage_hook import ShiftedJackFunctions
            sage: ShiftedJackFunctions(QQ).hook_products([2, 1])
            (alpha + 2, 2*alpha^3 + alpha^2)
        """
        parts, at = self._index_(lam), self._evaluator_(0)
        products = at.table(lambda v: dict(enumerate(at.family.hook_products(v, parts))))
        return self._coefficient_(products.get(0, 0)), self._coefficient_(products.get(1, 0))

    def J(self) -> IntegralForm:
        r"""
        Return the *integral form*: this algebra in the basis `J_\lambda = c_\lambda F_\lambda`.

        Here `c_\lambda` is the first of the :meth:`hook_products`. The part of top degree is Jack's
        or Macdonald's `J_\lambda`. Elements have the same methods in both bases, and each basis
        converts those of the other. A `J_\lambda` whose `c_\lambda` vanishes is refused.

        EXAMPLES::

            sage: from sage_hook import ShiftedJackFunctions
            sage: P = ShiftedJackFunctions(QQ); J = P.J()
            sage: P(J[2, 1]), J[1] * J[1]
            ((alpha+2)*P[2, 1], J[1] + (alpha/(alpha+1))*J[1, 1] + (1/(alpha+1))*J[2])
        """
        return self._integral_form

    @cached_property
    def _integral_form(self) -> IntegralForm:
        return typecall(self._integral_class_(), self)

    def _integral_class_(self) -> type[IntegralForm]:
        return IntegralPolynomials if self._sizes_ else IntegralFunctions


@metered
class IntegralForm(WithIntegralForm):
    """The basis that :meth:`J` returns."""

    def __init__(self, monic: WithIntegralForm) -> None:
        self._monic, self._family_ = monic, monic._family_
        self._title_ = f"Integral {monic._title_[0].lower()}{monic._title_[1:]}"
        super().__init__(monic._parameters_.base_ring, *monic._sizes_)

    def _read_parameters_(self, base_ring: Ring, given: Mapping[str, Given]) -> Parameters:  # type: ignore[override]
        return self._monic._parameters_

    @cached_property
    def _integral_form(self) -> IntegralForm:
        return self

    def _stored_(self) -> tuple:
        return stored(self._monic, "J")

    def _class_(self) -> Callable[..., IntegralForm]:
        return lambda *args, **parameters: self._monic._class_()(*args, **parameters).J()

    def _basis_key_(self) -> tuple:
        return self._monic._basis_key_()

    def _prefix_(self) -> str:
        return "J"

    def _form_in_latex_(self) -> str:
        return self._family_.integral_in_print

    @cached_method
    def _scale(self, lam: Parts) -> Value:
        """Return ``c``, which must not vanish."""
        c = self.hook_products(lam)[0]
        if may_vanish(read_value(c, "a hook product")):
            where = self._parameters_ if self._parameters_.given else self._parameters_.ground
            raise NotABasis(
                f"the integral form is not a basis at {where}: the hook product c of "
                f"{describe(lam)} vanishes"
            )
        return c

    def _monomial(self, index: PartitionLike) -> AlgebraElement:
        member = super()._monomial(index)
        if member:
            self._scale(read_partition(index))
        return member

    def _in_members_(self, table: Table) -> Table:
        scaled = (multiply(self._coefficient_(c), self._scale(lam)) for lam, c in table.items())
        return dict(zip(table, (simplest(read_value(c, "a coefficient")) for c in ticking(scaled))))

    def _from_table_(self, table: Table) -> AlgebraElement:
        return self._rescaled(self._monic._from_table_(table), self.base_ring().one())

    def _specialized_(self, x: AlgebraElement, image: Callable[[Value], Value]) -> AlgebraElement:
        for lam, _ in x:
            self._monomial(lam)  # which refuses a member that vanishes here
        return super()._specialized_(x, image)

    def _rescaled(self, x: AlgebraElement, factor: Value) -> AlgebraElement:
        """Return an element of the other basis, times a factor, in this basis."""
        ratios = {lam: factor / self._scale(tuple(map(int, lam))) for lam, _ in ticking(x)}
        return self._with_terms_({lam: multiply(c, ratios[lam]) for lam, c in ticking(x)})

    def _of_two_members(
        self, small: Parts, large: Parts, only: Parts | None = None
    ) -> AlgebraElement:
        if not (self[small] and self[large]):
            return self.zero()
        product = self._monic._of_two_members(small, large, only)
        if only is not None:
            product = self._monic.term(only, product[only])
        return self._rescaled(product, self._scale(small) * self._scale(large))

    def diagonal_value(self, lam: PartitionLike, factored: bool = False) -> Value:
        r"""
        Return the value `J_\lambda(x(\lambda))` of a basis element at its own node.

        INPUT:

        - ``lam`` -- a partition
        - ``factored`` -- whether to return a factorization

        EXAMPLES::

            sage: from sage_hook import ShiftedJackFunctions
            sage: ShiftedJackFunctions(QQ).J().diagonal_value([2])
            2*alpha + 2
        """
        parts = read_partition(lam)
        at = self._evaluator_(max(parts, default=0) + 1, len(parts))
        family, padded = at.family, at.padded(parts)
        self._scale(parts)
        value = at.value(lambda v: family.hook_products(v, parts)[0] * family.diagonal(v, padded))
        return to_sage(value, True) if factored else to_polynomial(value)

    def hook_identity(self, shape: ShapeLike) -> Identity:
        r"""
        Return the hook identity of the family, which is stated for its members `J_\mu / c_\mu`.

        INPUT:

        - ``shape`` -- a skew shape

        EXAMPLES::

            sage: from sage_hook import ShiftedJackFunctions
            sage: ShiftedJackFunctions(QQ).J().hook_identity("32/1").verify()
            True
        """
        return self._monic.hook_identity(shape)


@metered
class IntegralPolynomials(IntegralForm, InterpolationPolynomials):
    """The integral form of a family in ``n`` variables."""

    def _own_pieri_rule_(self) -> Given:
        return Algebra._own_pieri_rule_(self)

    def pieri_identity(self, mu: PartitionLike) -> Identity:
        r"""
        Return the Pieri rule of the family, which is stated for its members `J_\mu / c_\mu`.

        INPUT:

        - ``mu`` -- a partition

        EXAMPLES::

            sage: from sage_hook import ShiftedJackPolynomials
            sage: ShiftedJackPolynomials(QQ, 2).J().pieri_identity([1]).verify()
            True
        """
        return self._monic.pieri_identity(mu)


class IntegralFunctions(IntegralForm, InterpolationFunctions):
    """The integral form of a family without ``n``."""

    def _polynomials_(self, base_ring: Ring, n: IntegerLike, **parameters: Given) -> IntegralForm:  # type: ignore[override]
        return self._monic._polynomials_(base_ring, n, **parameters).J()
