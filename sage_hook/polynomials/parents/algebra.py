"""The families that span an algebra: products, and the way to Sage's symmetric functions."""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Collection
from contextlib import suppress

from sage.categories.algebras_with_basis import AlgebrasWithBasis
from sage.categories.category import Category
from sage.categories.homset import Hom
from sage.categories.morphism import Morphism, SetMorphism
from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.partition import Partition
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.combinat.skew_partition import SkewPartition
from sage.misc.cachefunc import cached_method
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import parent
from sage.structure.parent import Parent

from sage_hook._support.arguments import read_integer
from sage_hook._support.start import IS_SAGE_9
from sage_hook._support.types import Given, IntegerLike, PartitionLike, Ring, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.approximate import is_ball, is_float
from sage_hook.arithmetic.certainty import is_one
from sage_hook.arithmetic.products import multiply, power
from sage_hook.arithmetic.rings import (
    characteristic,
    has_fast_polynomials,
    is_domain,
    is_unit,
    read_ring,
    used_names,
)
from sage_hook.arithmetic.values import read_finite
from sage_hook.identity.pieri import PieriRule
from sage_hook.polynomials.monomials import Table, add_multiple
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parameters.ring import describe_ring, joint_ring
from sage_hook.polynomials.parents.conversions import coefficient_in, offer_conversion, schur_table
from sage_hook.polynomials.parents.elements import Combination
from sage_hook.polynomials.parents.module import FamilyModule
from sage_hook.polynomials.parents.multipliers import MultiplierRule
from sage_hook.polynomials.rules.change_of_basis import (
    NotABasis,
    NotInSpan,
    combination,
    in_schur_basis,
    skew_schur,
)
from sage_hook.polynomials.rules.classical import SymmetricFunction, change_basis
from sage_hook.polynomials.rules.definition import FamilyDefinition
from sage_hook.polynomials.rules.evaluator import Evaluator
from sage_hook.polynomials.rules.products import product_in_basis
from sage_hook.young.reading import read_shape
from sage_hook.young.shapes import Parts, Skew, contains, partition, trim


@metered
class AlgebraElement(Combination):
    """An element of an algebra, written in the basis of a family."""

    def _mul_(self, other: AlgebraElement) -> AlgebraElement:
        return self.parent().product(self, other)

    def __pow__(self, exponent: IntegerLike, modulus: None = None) -> AlgebraElement:
        k = read_integer(exponent, "the exponent", None)
        if k < 0:
            return (~self) ** -k
        if not (k and self._width_()):
            return self.parent().from_base_ring(power(self._constant(), k) if k else 1)
        result = self
        for _ in ticking(range(k - 1)):  # a product is cheap if one factor is small
            result = result * self
        return result

    def _constant(self) -> Value:
        """Return the value of an element that is a multiple of the member for the empty shape."""
        unit = self.parent().one()[()]
        return self[()] if is_one(unit) else self[()] / unit

    def __invert__(self) -> AlgebraElement:
        if self._width_():
            raise ValueError(f"cannot invert {self}, which is not a constant")
        return self.parent().one() / self._constant()

    def is_unit(self) -> bool:
        r"""
        Return whether the element is a constant that has an inverse in the base ring.

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: s = ShiftedSchurFunctions(QQ)
            sage: s(2).is_unit(), ~s(2), s[1].is_unit()
            (True, 1/2*s[], False)
        """
        return not self._width_() and is_unit(self._constant())

    def _symmetric_function_(self, basis: Parent) -> SymmetricFunction:
        """Convert into a basis of Sage's symmetric functions; see :meth:`Algebra.base_extend`."""
        ring, schur = basis.base_ring(), basis.realization_of().schur()
        table = self.parent()._to_schur_(self)
        in_schur = schur._from_dict(
            {partition(k): coefficient_in(ring, c) for k, c in table.items()}
        )
        return change_basis(in_schur, basis)


@metered
class Algebra(FamilyModule):
    """The span of a family that is closed under multiplication."""

    def __init_extra__(self) -> None:
        if IS_SAGE_9:  # it never calls base_extend, so serve the likely rings now
            self._offered = [offer_conversion(ring) for ring in (ZZ, QQ, self.base_ring())]

    def _category_over_(self, ring: Ring) -> Category:
        return AlgebrasWithBasis(ring).Commutative()

    def _schur_evaluator_(self, partitions: Collection[Parts]) -> Evaluator:
        """Return the formulas with which to go from these members to Schur functions."""
        return self._evaluator_(max(map(max, filter(None, partitions)), default=0))

    def _in_sages_alphabet_(self, v: Values, family: FamilyDefinition, schur: Table) -> Table:
        """Turn Schur polynomials of the variables into Sage's Schur functions."""
        return schur

    def _to_schur_(self, element: AlgebraElement) -> Table:
        """Return the coefficients of Sage's Schur functions."""
        terms = element._terms_()
        evaluator = self._schur_evaluator_(terms)

        def table(v: Values, coefficient: list[Value]) -> Table:
            members = zip(map(evaluator.padded, terms), coefficient)
            schur = in_schur_basis(v.point, combination(v, evaluator.family, members))
            return self._in_sages_alphabet_(v, evaluator.family, schur)

        with evaluator.naming_members(terms):
            return evaluator.table(table, coefficient=list(terms.values()))

    def _from_schur_(self, table: Table) -> AlgebraElement:
        """Return the element that has these coefficients of Sage's Schur functions."""
        raise NotImplementedError

    def _solved_(
        self, evaluator: Evaluator, formula: Callable[..., Table], size: int, **inputs: list[Value]
    ) -> AlgebraElement:
        """Return the element that ``formula`` finds, among members of up to ``size`` cells."""
        try:
            return self._from_table_(
                evaluator.table(formula, (), not self._is_singular_(size), **inputs)
            )
        except NotInSpan as error:
            raise ValueError(f"the {self._title_} do not span this polynomial: {error}") from None
        except NotABasis:
            where = self._parameters_ if self._parameters_.given else self._parameters_.ground
            raise NotABasis(f"the {self._title_} are not a basis at {where}") from None

    def _from_symmetric_function_(self, x: SymmetricFunction) -> AlgebraElement:
        """Convert an element of any basis of Sage's symmetric functions."""
        return self._from_schur_(schur_table(x))

    def _convert_(self, x: Given) -> AlgebraElement:
        if isinstance(x, (SkewPartition, str)):
            return self._from_shape_(read_shape(x))
        if self._is_scalar_ring(parent(x)):
            return self.from_base_ring(x)
        if isinstance(x, AlgebraElement):
            with suppress(TypeError):  # the coefficients that occur may fit as they are
                return self._from_other(x)
            return self._over_common_base_ring_(x.parent())._from_other(x)
        if isinstance(x, SymmetricFunctionAlgebra_generic.Element):
            return self._from_symmetric_function_(x)
        value = read_finite(x, "the argument")
        if is_float(value.parent()) or is_ball(value.parent()):
            with suppress(TypeError):
                return self.from_base_ring(value)
            return self.base_extend(value.parent()).from_base_ring(value)
        return self._from_polynomial_(value)

    def _is_scalar_ring(self, ring: Given) -> bool:
        """Return whether these are symmetric functions, or the like, that serve as coefficients."""
        ground = self._parameters_.ground
        return isinstance(ring, CombinatorialFreeModule) and ground.has_coerce_map_from(ring)

    def _is_singular_(self, size: int) -> bool:
        """Return whether a member with at most ``size`` cells may have a pole at our parameters."""
        at = self._evaluator_(0, size)
        return at.family.divides and at.family.is_singular(at.values(at.variables().point()), size)

    def _specialized_(self, x: AlgebraElement, image: Callable[[Value], Value]) -> AlgebraElement:
        """Return the image of an element under a map of the coefficients and the parameters."""
        terms = x._terms_()
        same_kind = characteristic(self.base_ring()) == characteristic(x.base_ring())
        are_kept = all(is_one(c) or (same_kind and not used_names(c)) for c in terms.values())
        if are_kept or not self._is_singular_(max(map(sum, terms), default=0)):
            return super()._specialized_(x, image)
        return self._from_schur_({lam: image(c) for lam, c in x.parent()._to_schur_(x).items()})

    def _from_other(self, x: AlgebraElement) -> AlgebraElement:
        """Convert an element of the same family over another ring, or of another family."""
        same = self._basis_key_() == x.parent()._basis_key_()
        if same and characteristic(self.base_ring()) != characteristic(x.base_ring()):
            return self._specialized_(x, lambda c: c)
        return self._from_table_(x._terms_()) if same else self._from_element_(x)

    def _from_shape_(self, shape: Skew) -> AlgebraElement:
        """Return the element for which a skew shape stands: by default its skew Schur function."""
        return self._from_schur_(skew_schur(shape, *self._sizes_))

    def _from_element_(self, x: AlgebraElement) -> AlgebraElement:
        """Convert an element of another family, whose coefficients the base ring holds."""
        raise NotImplementedError

    def _from_polynomial_(self, x: Polynomial) -> AlgebraElement:
        return self.from_base_ring(x)

    def _basis_key_(self) -> tuple:
        """Return what two algebras share if they differ in their base rings only."""
        return self._class_(), self._sizes_, self._parameters_.values_key

    def _over_common_base_ring_(self, other: Parent) -> Algebra:
        """Return this family over a ring that holds the coefficients of ``other`` too."""
        if self.base_ring().has_coerce_map_from(other.base_ring()):
            return self
        return self.change_ring(joint_ring([self._parameters_.base_ring, other.base_ring()]))

    def _coerce_map_from_(self, other: Parent) -> Callable | None:
        if not isinstance(other, (Algebra, SymmetricFunctionAlgebra_generic)):
            is_unknown = not self.base_ring().has_coerce_map_from(other)
            if is_unknown and self._is_tower_of_base_ring_(other):
                return lambda parent, x: self.from_base_ring(x)
            return None
        if self._is_scalar_ring(other):
            return lambda parent, x: self.from_base_ring(x)
        if isinstance(other, Algebra):
            same = self._basis_key_() == other._basis_key_()
            coerces = same or not (self._sizes_ or other._sizes_)
        else:
            coerces = self._family_.spans_all
        if coerces and self.base_ring().has_coerce_map_from(other.base_ring()):
            return lambda parent, x: self._element_constructor_(x)
        return None

    def _internal_coerce_map_from(self, other: Parent) -> Morphism | None:
        """Keep Sage from reaching ``n`` variables through the embedding of a stable family."""
        if isinstance(other, Algebra) and other is not self and not self._coerce_map_from_(other):
            return None
        return Parent._internal_coerce_map_from(self, other)

    def _pushout_(self, other: Parent) -> Algebra | None:
        """Enlarge the base ring, where Sage would build symmetric functions over this algebra."""
        if isinstance(other, SymmetricFunctionAlgebra_generic):
            return self._over_common_base_ring_(other)
        has_our_variables = any(re.fullmatch(r"x\d+", name) for name in describe_ring(other).names)
        if other in Rings().Commutative() and not (has_our_variables or _is_over_algebra(other)):
            with suppress(TypeError, ValueError):
                return self.change_ring(joint_ring([self._parameters_.base_ring, other]))
        return None

    def base_extend(self, ring: Ring) -> Algebra:
        r"""
        Return the same family over a base ring that holds ``ring`` too.

        INPUT:

        - ``ring`` -- a commutative ring

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurPolynomials
            sage: ShiftedSchurPolynomials(QQ, 2).base_extend(RR)
            Shifted Schur polynomials in 2 variables over Real Field with 53 bits of precision
        """
        # Every basis of Sage's symmetric functions calls this before it first converts one of our
        # elements, and it has no other hook.
        offer_conversion(read_ring(ring, "the base ring"))
        try:
            return self.change_ring(joint_ring([self._parameters_.base_ring, ring]))
        except ValueError as error:
            raise TypeError(str(error)) from None

    @cached_method
    def one(self) -> AlgebraElement:
        r"""
        Return the constant polynomial 1.

        EXAMPLES::

            sage: from sage_hook import *
            sage: FactorialSchurPolynomials(QQ, 2).one()
            s[]
            sage: GrothendieckLikePolynomials(QQ, 2).one()
            (1/(beta*a1+1))*J[]
        """
        return self._from_schur_({(): ZZ.one()})

    def is_integral_domain(self, proof: bool = True) -> bool:
        r"""
        Return whether a product of nonzero elements is never zero.

        INPUT:

        - ``proof`` -- ignored

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: [ShiftedSchurFunctions(K).is_integral_domain() for K in (QQ, Zmod(14))]
            [True, False]
        """
        if not is_domain(self._parameters_.ground):
            return False
        return self._family_.spans_all or bool(self[1] ** 2)  # Schur's Q has 0 in characteristic 2

    def one_basis(self) -> Partition:
        r"""
        Return the empty partition, which indexes the constant 1.

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: ShiftedSchurFunctions(QQ).one_basis()
            []
        """
        if not is_one(self.one()[()]):
            raise ValueError(f"1 is not among the {self._title_}; use one()")
        return partition(())

    def _coerce_map_from_base_ring(self) -> SetMorphism:
        return SetMorphism(Hom(self.base_ring(), self, Rings()), self.from_base_ring)

    def from_base_ring(self, r: Value) -> AlgebraElement:
        r"""
        Return the constant polynomial ``r``.

        INPUT:

        - ``r`` -- an element of the base ring

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: FactorialSchurPolynomials(QQ, 2).from_base_ring(3)
            3*s[]
        """
        c, unit = self._coefficient_(r), self.one()[()]
        return self._from_table_({(): c if is_one(unit) else c * unit})

    def _own_pieri_rule_(self) -> PieriRule:
        return MultiplierRule(self[1])

    def pieri_rule(self, f: Given = None) -> PieriRule:
        r"""
        Return a Pieri rule that the values at the nodes satisfy.

        INPUT:

        - ``f`` -- an element of this algebra, or a partition. Then `p_\mu(\lambda)` is
          `f(x(\lambda)) - f(x(\mu))`, and the `C_{\nu/\mu}` are the coefficients of `f F_\mu`. By
          default it is the rule of :meth:`hook_identity`.

        EXAMPLES::

            sage: from sage_hook import ShiftedJackPolynomials
            sage: P = ShiftedJackPolynomials(QQ, 2)
            sage: rule = P.pieri_rule(); rule
            Pieri rule with box steps
            sage: rule.check(lambda mu, lam: P[mu].value_at(lam), 3, max_length=2)
            True
            sage: P.pieri_rule(P[2]).steps([1])
            [[2], [3], [2, 1]]
        """
        return self._own_pieri_rule_() if f is None else MultiplierRule(self(f))

    def product(self, left: AlgebraElement, right: AlgebraElement) -> AlgebraElement:
        r"""
        Return the product, as ``left * right`` does.

        INPUT:

        - ``left``, ``right`` -- elements of this algebra

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurPolynomials
            sage: s = ShiftedSchurPolynomials(QQ, 2)
            sage: s.product(s[1], s[1] - 1)
            s[1, 1] + s[2]
        """
        left, right = self(left), self(right)
        if not has_fast_polynomials(self._parameters_.ground):
            return self._multiply(left._terms_(), right._terms_())  # with one rounding
        if len(left) == len(right) == 1 and all(is_one(c) for x in (left, right) for _, c in x):
            return self.product_on_basis(left.leading_support(), right.leading_support())
        terms: dict[Partition, Value] = {}
        for (lam, c), (mu, d) in itertools.product(left, right):
            scale = multiply(c, d)
            for nu, e in self.product_on_basis(lam, mu):
                terms[nu] = terms[nu] + multiply(scale, e) if nu in terms else multiply(scale, e)
        return self._from_dict(terms)

    def product_on_basis(self, lam: PartitionLike, mu: PartitionLike) -> AlgebraElement:
        r"""
        Return the product of two members, in the basis.

        INPUT:

        - ``lam`` -- a partition
        - ``mu`` -- a partition

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: s = FactorialSchurPolynomials(QQ, 2)
            sage: s[1] * s[2, 1]
            (-a1+a4)*s[2, 1] + s[2, 2] + s[3, 1]
        """
        return self._product_on_basis_(
            *sorted(map(self._family_.indices.read, (lam, mu)), key=_by_size)
        )

    @cached_method
    def _product_on_basis_(self, small: Parts, large: Parts) -> AlgebraElement:
        return self._of_two_members(small, large)

    def _of_two_members(
        self, small: Parts, large: Parts, only: Parts | None = None
    ) -> AlgebraElement:
        """Return a product, or an element that has its coefficient of the member ``only``."""
        if not (self[small] and self[large]):
            return self.zero()
        table = self._shortcuts_.product(small, large, only)
        if table is None:
            return self._multiply({small: ZZ.one()}, {large: ZZ.one()}, only)
        return self._from_table_(table)

    def structure_constant(self, mu: PartitionLike, nu: PartitionLike, lam: PartitionLike) -> Value:
        r"""
        Return the coefficient of `F_\lambda` in `F_\mu F_\nu`.

        Only the partitions inside `\lambda` are visited, unless the parameters are singular or make
        two nodes coincide.

        INPUT:

        - ``mu``, ``nu``, ``lam`` -- partitions

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials, ShiftedJackFunctions
            sage: FactorialSchurPolynomials(QQ, 2).structure_constant([1], [2, 1], [2, 1])
            -a1 + a4
            sage: ShiftedJackFunctions(QQ).structure_constant([1], [1], [1, 1])
            2*alpha/(alpha + 1)
        """
        *factors, outer = (trim(self._index_(parts)) for parts in (mu, nu, lam))
        small, large = sorted(factors, key=_by_size)
        if self._is_singular_(sum(small) + sum(large)):
            return self.product_on_basis(small, large)[outer]
        if not (contains(outer, small) and contains(outer, large)):
            return self.base_ring().zero()
        return self._of_two_members(small, large, outer)[outer]

    def _multiply(self, left: Table, right: Table, only: Parts | None = None) -> AlgebraElement:
        """Return the product of two elements, given by their coefficients, with one rounding.

        If a partition is given, then ``only`` its coefficient is right.
        """
        if not (left and right):
            return self.zero()
        rows = max(map(len, left)) + max(map(len, right)) if only is None else len(only)
        width = sum(max(max(lam, default=0) for lam in factor) for factor in (left, right))
        width += self._family_.multiplies_at_nodes
        size = max(map(sum, left)) + max(map(sum, right))
        evaluator = self._evaluator_(width, size if self._is_singular_(size) else rows)
        lams, mus = (list(map(evaluator.padded, factor)) for factor in (left, right))

        def product(v: Values, left: list[Value], right: list[Value]) -> Table:
            if len(left) == len(right) == 1 and is_one(left[0]) and is_one(right[0]):
                small, large = sorted([*lams, *mus], key=_by_size)
                inside = None if only is None else evaluator.padded(only)
                return product_in_basis(v, evaluator.family, small, large, inside)
            table: Table = {}
            for (lam, c), (mu, d) in itertools.product(zip(lams, left), zip(mus, right)):
                small, large = sorted([lam, mu], key=_by_size)
                terms = product_in_basis(v, evaluator.family, small, large)
                add_multiple(v.point, table, c * d, terms)
            return table

        coefficients = {"left": list(left.values()), "right": list(right.values())}
        return self._solved_(evaluator, product, size, **coefficients)


def _is_over_algebra(ring: Ring) -> bool:
    """Return whether a ring is built on symmetric functions or the like."""
    base = ring.base_ring()
    is_algebra = isinstance(ring, CombinatorialFreeModule)
    return is_algebra or (base not in (None, ring) and _is_over_algebra(base))


def _by_size(lam: Parts) -> tuple[int, Parts]:
    return sum(lam), lam
