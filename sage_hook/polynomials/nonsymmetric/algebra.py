"""The Sage parent of the nonsymmetric interpolation Macdonald polynomials."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import product as pairs
from operator import add

from sage.categories.algebras_with_basis import AlgebrasWithBasis
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.integer_vector import IntegerVector, IntegerVectors
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.misc.cachefunc import cached_method, weak_cached_function
from sage.misc.classcall_metaclass import typecall
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent

from sage_hook._storage import Stored, stored
from sage_hook._support.types import Given, IntegerLike, Ring, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.approximate import is_exact
from sage_hook.arithmetic.points import to_polynomial, to_sage
from sage_hook.arithmetic.products import multiply
from sage_hook.arithmetic.rings import as_fraction, flatten, is_field, used_names
from sage_hook.arithmetic.values import read_finite
from sage_hook.identity.identity import Identity, made_by
from sage_hook.polynomials.families.macdonald import InterpolationMacdonaldPolynomials
from sage_hook.polynomials.monomials import Table, add_multiple, add_term
from sage_hook.polynomials.nonsymmetric import expansion, identities, nodes
from sage_hook.polynomials.nonsymmetric.compositions import (
    Composition,
    read_composition,
    sorting_swaps,
)
from sage_hook.polynomials.nonsymmetric.elements import NonsymmetricPolynomial
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parents.algebra import Algebra, AlgebraElement
from sage_hook.polynomials.parents.conversions import from_sage_polynomial
from sage_hook.polynomials.parents.module import FamilyCall
from sage_hook.polynomials.parents.typesetting import member_in_latex

CompositionLike = Sequence[IntegerLike]


@weak_cached_function
def _unique(cls: type, symmetric: InterpolationMacdonaldPolynomials) -> Parent:
    parameters = symmetric._parameters_
    return typecall(cls, parameters.base_ring, *symmetric._sizes_, **parameters.given)


@metered
class NonsymmetricInterpolationMacdonaldPolynomials(Stored, CombinatorialFreeModule):
    r"""
    All polynomials in `n` variables, in the nonsymmetric interpolation Macdonald basis.

    A *composition* `\gamma` has `n` nonnegative parts. Its *node* has the coordinates

    .. MATH::

        \bar\gamma_i = q^{-\gamma_i} t^{k_i}, \qquad
        k_i = \#\{j < i : \gamma_j > \gamma_i\} + \#\{j > i : \gamma_j \geq \gamma_i\}.

    `E_\gamma` is the polynomial of degree `|\gamma|` with the coefficient 1 at `x^\gamma` that
    vanishes at the nodes of all other compositions of size at most `|\gamma|`. The parameters are
    those of :class:`InterpolationMacdonaldPolynomials`; :doc:`/nonsymmetric` has the usual ones.
    Calling the algebra converts a Sage polynomial, or an element of a symmetric family.

    INPUT:

    - ``base_ring`` -- an exact field or integral domain
    - ``n`` -- the number of variables
    - ``q``, ``t`` -- exact values (default: symbols)

    EXAMPLES::

        sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
        sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2)
        sage: E[1, 0].expand()
        x1 + (-t)
        sage: E(E[0, 2].expand()), E.hook_identity([1, 2], [0, 1]).verify()
        (E[0, 2], True)
    """

    Element = NonsymmetricPolynomial
    __call__ = FamilyCall()

    @staticmethod
    @metered
    def __classcall__(
        cls: type, base_ring: Ring, n: int, q: Value = None, t: Value = None
    ) -> Parent:
        """Return the same parent for the same parameters, however they are passed."""
        return _unique(cls, InterpolationMacdonaldPolynomials(base_ring, n, q, t))

    def __init__(self, base_ring: Ring, n: int, q: Value = None, t: Value = None) -> None:
        self._symmetric = InterpolationMacdonaldPolynomials(base_ring, n, q, t)
        self._at_, self._class_ = self._symmetric._evaluator_(0), type(self)
        ground, ring = self._at_.parameters.ground, self._symmetric.base_ring()
        if not (is_exact(ground) and is_field(ground)):
            raise ValueError(
                f"the nonsymmetric polynomials need an exact field, not {ground}; give exact "
                "parameters, and put floats into evaluate() or into the expanded polynomial"
            )
        CombinatorialFreeModule.__init__(
            self,
            ring,
            IntegerVectors(length=n),
            category=AlgebrasWithBasis(ring).Commutative(),
            prefix="E",
            bracket=False,
            sorting_key=lambda gamma: (sum(gamma), list(gamma)),
        )

    def _stored_(self) -> tuple:
        parameters = self._at_.parameters
        name = "NonsymmetricInterpolationMacdonaldPolynomials"
        return stored(None, name, parameters.base_ring, self._at_.n, **parameters.given)

    def _repr_(self) -> str:
        return f"Nonsymmetric i{repr(self._symmetric)[1:]}"

    def _latex_(self) -> str:
        return r"\text{Nonsymmetric interpolation Macdonald polynomials}"

    def _latex_term(self, gamma: CompositionLike) -> str:
        return member_in_latex(self, gamma, "E", "E")

    def _read_(self, gamma: CompositionLike) -> Composition:
        return read_composition(gamma, self._at_.n)

    def _index(self, gamma: CompositionLike) -> IntegerVector:
        indices = self.indices()
        return indices.element_class(indices, list(map(ZZ, self._read_(gamma))), check=False)

    def _monomial(self, gamma: CompositionLike) -> NonsymmetricPolynomial:
        return super()._monomial(self._index(gamma))

    def __getitem__(self, gamma: Given) -> NonsymmetricPolynomial:
        return self._monomial(gamma if hasattr(gamma, "__len__") else [gamma])

    def _an_element_(self) -> NonsymmetricPolynomial:
        return self[1] + 2 * self.one()

    def _sum_of_monomials(self, indices: Iterable[CompositionLike]) -> NonsymmetricPolynomial:
        return self.sum(map(self._monomial, indices))

    def sum_of_terms(
        self, terms: Iterable[tuple], distinct: bool = False
    ) -> NonsymmetricPolynomial:
        r"""
        Return the sum of some members with coefficients.

        INPUT:

        - ``terms`` -- pairs of a composition and a coefficient
        - ``distinct`` -- ignored

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2)
            sage: E.sum_of_terms([([0, 2], 3), ([1], 5)])
            5*E[1, 0] + 3*E[0, 2]
        """
        table: Table = {}
        for gamma, c in ticking(terms):
            add_term(table, self._index(gamma), self._symmetric._coefficient_(c))
        return self._from_dict(table)

    def term(self, index: CompositionLike, coeff: Value = None) -> NonsymmetricPolynomial:
        r"""
        Return one member with a coefficient.

        INPUT:

        - ``index`` -- a composition
        - ``coeff`` -- an element of the base ring (default: 1)

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2)
            sage: E.term([0, 2], 3)
            3*E[0, 2]
        """
        return self.sum_of_terms([(index, 1 if coeff is None else coeff)])

    def _from_table_(self, table: Table) -> NonsymmetricPolynomial:
        return self.sum_of_terms(table.items())

    def _table_(
        self, formula: Callable[[Values, Table], Table], terms: Table, take_limits: bool = False
    ) -> Table:
        """Return the table that a formula makes of the table ``terms``, at our parameters."""

        def at(v: Values, coefficient: list[Value]) -> Table:
            return formula(v, dict(zip(terms, coefficient)))

        return self._at_.table(at, (), take_limits, coefficient=list(terms.values()))

    def _has_poles_(self, size: int) -> bool:
        """Return whether a step of the recursion for a member of this size divides by 0."""
        if not self._at_.parameters.given:
            return False
        v = self._at_.values(self._at_.variables().point())
        exponents = ((a, b) for b in range(1, self._at_.n) for a in range(1, size + 1))
        hooks = (v.one - v.q**a * v.t**b for a, b in ticking(exponents))
        return not (v.q and v.t and all(hooks))

    def _require_members_(self, members: Collection[Composition]) -> None:
        """Raise a ``PoleError`` if one of some members does not exist."""
        if self._has_poles_(max(map(sum, members), default=0)):
            self._table_(expansion.to_monomials, dict.fromkeys(members, ZZ.one()))

    def _element_constructor_(self, x: Given) -> NonsymmetricPolynomial:
        if isinstance(x, Mapping):
            return self.sum_of_terms(x.items())
        if isinstance(x, (list, tuple, IntegerVector)):
            return self[x]
        if isinstance(x, NonsymmetricPolynomial):
            if self._is_over_a_larger_ring_than(x.parent()):
                return self._from_table_(x._terms_())
            x = x.expand()
        elif isinstance(x, (AlgebraElement, SymmetricFunctionAlgebra_generic.Element)):
            x = (x if getattr(x.parent(), "_sizes_", 0) else self._symmetric(x)).expand()
        polynomial, is_parameter = read_finite(x, "the argument"), self._at_.parameters.has_symbol
        if all(map(is_parameter, used_names(polynomial))):
            return self.term([], polynomial)
        table = from_sage_polynomial(polynomial, self._at_.n, is_parameter)
        for c in table.values():
            self._symmetric._coefficient_(c)  # refuse a foreign coefficient before any work
        return self._from_table_(self._table_(expansion.from_monomials, table))

    def _is_over_a_larger_ring_than(self, other: Parent) -> bool:
        """Return whether ``other`` has the same members, and coefficients that ours include."""
        symmetric = getattr(other, "_symmetric", other)
        return (
            isinstance(symmetric, Algebra)
            and symmetric._basis_key_() == self._symmetric._basis_key_()
            and self.base_ring().has_coerce_map_from(other.base_ring())
            and self.base_ring().characteristic() == other.base_ring().characteristic()
        )

    def _coerce_map_from_(self, other: Parent) -> Callable | None:
        if self._is_over_a_larger_ring_than(other):
            return lambda parent, x: self._element_constructor_(x)
        return None

    def _pushout_(self, other: Parent) -> Parent | None:
        """Enlarge the base ring by further coefficients, as the symmetric family does."""
        larger = self._symmetric._pushout_(other) if flatten(other)[1] else None
        return None if larger is None else _unique(self._class_, larger)

    def one_basis(self) -> IntegerVector:
        r"""
        Return the composition of 0, which indexes the constant 1.

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2)
            sage: E.one_basis()
            [0, 0]
        """
        return self._index([])

    def number_of_variables(self) -> Integer:
        r"""
        Return `n`.

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2)
            sage: E.number_of_variables()
            2
        """
        return ZZ(self._at_.n)

    def product(
        self, left: NonsymmetricPolynomial, right: NonsymmetricPolynomial
    ) -> NonsymmetricPolynomial:
        r"""
        Return the product, as ``left * right`` does.

        INPUT:

        - ``left``, ``right`` -- elements

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2, q=3, t=10)
            sage: E.product(E[1, 0], E[0, 1]).expand() == E[1, 0].expand() * E[0, 1].expand()
            True
        """
        terms: Table = {}
        for (gamma, c), (delta, d) in pairs(self(left), self(right)):
            scale = multiply(c, d)
            for eta, e in self.product_on_basis(gamma, delta):
                add_term(terms, eta, multiply(scale, e))
        return self._from_dict(terms)

    def product_on_basis(
        self, gamma: CompositionLike, delta: CompositionLike
    ) -> NonsymmetricPolynomial:
        r"""
        Return the product of two members, in the basis.

        INPUT:

        - ``gamma``, ``delta`` -- compositions

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2, q=3, t=10)
            sage: E.product_on_basis([0, 0], [0, 1])
            E[0, 1]
        """
        return self._product(*sorted(map(self._read_, (gamma, delta)), key=lambda k: (sum(k), k)))

    @cached_method
    def _product(self, small: Composition, large: Composition) -> NonsymmetricPolynomial:
        def by_monomials(v: Values, _: Table) -> Table:
            right, table = expansion.member_monomials(v, large), dict[Composition, Value]()
            for m, c in expansion.member_monomials(v, small).items():
                shifted = {tuple(map(add, m, other)): d for other, d in right.items()}
                add_multiple(v.point, table, c, shifted)
            return expansion.from_monomials(v, table)

        if not any(small):
            return self[large]
        if self._has_poles_(sum(small) + sum(large)):
            return self._from_table_(self._table_(by_monomials, {}))
        table = self._table_(lambda v, _: nodes.product(v, small, large), {}, take_limits=True)
        return self._from_table_(table)

    def structure_constant(
        self, mu: CompositionLike, nu: CompositionLike, lam: CompositionLike
    ) -> Value:
        r"""
        Return the coefficient of `E_\lambda` in `E_\mu E_\nu`.

        Only the compositions on the chains to `\lambda` are visited, unless a member has a pole.

        INPUT:

        - ``mu``, ``nu``, ``lam`` -- compositions

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2, q=3, t=10)
            sage: E.structure_constant([1, 0], [1, 0], [1, 0])
            -29/3
        """
        (small, large), eta = sorted(map(self._read_, (mu, nu)), key=sum), self._read_(lam)
        if self._has_poles_(sum(small) + sum(large)):
            return self.product_on_basis(small, large)[eta]
        table = self._table_(lambda v, _: nodes.product(v, small, large, eta), {}, take_limits=True)
        return self._symmetric._coefficient_(table.get(eta, 0))

    def node(self, gamma: CompositionLike) -> list[Value]:
        r"""
        Return the node `\bar\gamma` of a composition.

        INPUT:

        - ``gamma`` -- a composition

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2)
            sage: E.node([0, 2]), E.node([1, 1])
            ([t, 1/q^2], [t/q, 1/q])
        """
        parts = self._read_(gamma)
        z = self._table_(lambda v, _: {(i,): u for i, u in enumerate(nodes.node(v, parts))}, {})
        return [self._symmetric._coefficient_(z.get((i,), 0)) for i in range(len(parts))]

    def diagonal_value(self, gamma: CompositionLike, factored: bool = False) -> Value:
        r"""
        Return the value `E_\gamma(\bar\gamma)` of a member at its own node.

        INPUT:

        - ``gamma`` -- a composition
        - ``factored`` -- whether to return a factorization

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2)
            sage: E.diagonal_value([0, 1])
            (-q + 1)/q
        """
        parts = self._read_(gamma)
        self._require_members_([parts])
        value = self._at_.value(lambda v: nodes.diagonal(v, parts))
        return to_sage(value, True) if factored else to_polynomial(value)

    def binomial(self, eta: CompositionLike, gamma: CompositionLike) -> Value:
        r"""
        Return the generalized binomial coefficient `E_\gamma(\bar\eta) / E_\gamma(\bar\gamma)`.

        INPUT:

        - ``eta``, ``gamma`` -- compositions

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2)
            sage: E.binomial([0, 2], [0, 1])
            (q + 1)/q
        """
        outer, inner = self._read_(eta), self._read_(gamma)
        self._require_members_([inner])
        value = self._at_.value(
            lambda v: nodes.value_at(v, inner, outer) / nodes.diagonal(v, inner)
        )
        return as_fraction(to_polynomial(value))

    def asep(self, gamma: CompositionLike) -> NonsymmetricPolynomial:
        r"""
        Return the interpolation ASEP polynomial `F_\gamma`; see [BDW25]_.

        For a partition it is `E_\gamma`, and `F_{s_i \gamma} = T_i F_\gamma` if
        `\gamma_i > \gamma_{i+1}`. Among the rearrangements of `\gamma`, it has only the monomial
        `x^\gamma`. The `F_\gamma` of all rearrangements of `\lambda` sum to `I_\lambda`.

        INPUT:

        - ``gamma`` -- a composition

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2)
            sage: E.asep([1, 0]).expand(), E.asep([0, 1]).expand()
            (x1 + (-t), x2 - 1)
        """
        parts = self._read_(gamma)
        lam, places = sorting_swaps(parts)

        def by_hecke(v: Values, table: Table) -> Table:
            for i in places:
                table = nodes.hecke(v, table, i)
            return table

        def by_monomials(v: Values, _: Table) -> Table:
            return expansion.from_monomials(v, expansion.asep_monomials(v, parts))

        formula = by_monomials if self._has_poles_(sum(lam)) else by_hecke
        result = self._from_table_(self._table_(formula, {lam: ZZ.one()}))
        result._asep_index_ = parts
        return result

    def pieri_identity(self, gamma: CompositionLike) -> Identity:
        r"""
        Return the Pieri rule `(|x| - |\bar\gamma|) E_\gamma = \sum_\delta C E_\delta`.

        Here `|x| = x_1 + \dots + x_n`. The terms on the right are indexed by the compositions
        `\delta` that are one :doc:`step </nonsymmetric>` above `\gamma`. Each `C` is a product.

        INPUT:

        - ``gamma`` -- a composition

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2)
            sage: F = E.pieri_identity([0, 1]); F.verify(), [delta for delta, _ in F.rhs_terms()]
            (True, [(0, 2), (1, 1), (2, 0)])
        """
        parts = self._read_(gamma)
        return made_by(identities.pieri_identity(self._at_, parts), self, "pieri_identity", parts)

    def hook_identity(self, eta: CompositionLike, gamma: CompositionLike) -> Identity:
        r"""
        Return the hook-type identity for the chains of steps from `\gamma` to `\eta`.

        .. MATH::

            \sum_{\gamma = \kappa^0, \dots, \kappa^m = \eta} \prod_{k < m}
            \frac{C_{\kappa^{k+1}/\kappa^k}}{|\bar\eta| - |\bar\kappa^k|}
            = \frac{E_\gamma(\bar\eta)}{E_\eta(\bar\eta)}

        The left side has the coefficients of :meth:`pieri_identity`, and its terms are indexed by
        their chains. The right side comes from the recursion for the members. If there is no chain,
        both sides are 0.

        INPUT:

        - ``eta``, ``gamma`` -- compositions

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2)
            sage: F = E.hook_identity([1, 1], [0, 0]); F.verify()
            True
            sage: [chain for chain, _ in F.lhs_terms()]
            [((0, 0), (0, 1), (1, 1)), ((0, 0), (1, 0), (1, 1))]
        """
        outer, inner = self._read_(eta), self._read_(gamma)
        identity = identities.hook_identity(self._at_, outer, inner)
        return made_by(identity, self, "hook_identity", outer, inner)
