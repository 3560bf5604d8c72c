"""What an algebra without ``n`` takes from Sage's symmetric functions: a Hopf structure, and more.

Each operation writes its arguments in Schur functions, acts there, and writes the result back.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TypeAlias

from sage.categories.category import Category
from sage.categories.hopf_algebras_with_basis import HopfAlgebrasWithBasis
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings.integer_ring import ZZ

from sage_hook._support.arguments import read_list
from sage_hook._support.messages import warn
from sage_hook._support.types import Given, Ring, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.points import to_polynomial
from sage_hook.arithmetic.rings import (
    characteristic,
    generators,
    used_names,
)
from sage_hook.arithmetic.values import inner_names, read_value
from sage_hook.polynomials.monomials import Table, add_multiple
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parameters.sequences import replace_named
from sage_hook.polynomials.parents.conversions import schur_table
from sage_hook.polynomials.parents.filtered import FilteredAlgebra, FilteredElement
from sage_hook.polynomials.parents.module import FamilyModule
from sage_hook.polynomials.parents.schur_tables import linear, plethysm, skewed
from sage_hook.young.shapes import Parts, conjugate, pad, partition, trim
from sage_hook.young.strips import interval

Tensor: TypeAlias = CombinatorialFreeModule.Element


@metered
class HopfElement(FilteredElement):
    """A symmetric function, with the operations that Sage's symmetric functions have."""

    def _schur_(self) -> Table:
        """Return the coefficients of Sage's Schur functions, by the nonzero parts."""
        return {trim(lam): c for lam, c in self.parent()._to_schur_(self).items()}

    def _beside(self, other: Given) -> tuple[HopfAlgebra, Table]:
        """Return this family over a ring that holds the coefficients of ``other`` too, and the
        Schur coefficients of ``other``."""
        if not isinstance(other, (HopfElement, SymmetricFunctionAlgebra_generic.Element)):
            other = self.parent()(other)
        if isinstance(other, HopfElement):
            self.parent()._warn_unless_alike_(other.parent())
        table = other._schur_() if isinstance(other, HopfElement) else schur_table(other)
        return self.parent()._over_common_base_ring_(other.parent()), table

    def omega(self) -> HopfElement:
        r"""
        Return the image under the involution that conjugates Sage's Schur functions.

        It takes the double Schur function `s_\lambda` to `s_{\lambda'}` with the shifts
        `-a_{1-k}`. The result is written with the shifts `a_k` again.

        EXAMPLES::

            sage: from sage_hook import *
            sage: DoubleSchurFunctions(QQ)[2].omega()
            (-a0-a1)*s[1] + s[1, 1]
        """
        return self.parent()._from_schur_({conjugate(k): c for k, c in self._schur_().items()})

    def scalar(self, other: Given) -> Value:
        r"""
        Return the Hall scalar product, for which Sage's Schur functions are orthonormal.

        INPUT:

        - ``other`` -- a symmetric function, in a basis of this package or of Sage

        EXAMPLES::

            sage: from sage_hook import DoubleSchurFunctions
            sage: s = DoubleSchurFunctions(QQ)
            sage: s[2].scalar(s[1]), s[2].scalar(s.dual_function([1], 2))
            (-a0, 0)
        """
        (algebra, g), f = self._beside(other), self._schur_()
        common = [lam for lam in f if lam in g]
        value = algebra._evaluator_(0).value(
            lambda v, left, right: v.sum(map(v.point.times, left, right)),
            left=[f[lam] for lam in common],
            right=[g[lam] for lam in common],
        )
        return algebra._coefficient_(to_polynomial(value))

    def skew_by(self, other: Given) -> HopfElement:
        r"""
        Return the image under the adjoint, for :meth:`scalar`, of multiplication by ``other``.

        INPUT:

        - ``other`` -- a symmetric function, in a basis of this package or of Sage

        EXAMPLES::

            sage: from sage_hook import DoubleSchurFunctions
            sage: s = DoubleSchurFunctions(QQ)
            sage: s[2, 1].skew_by(s[1])
            (-a0*a1)*s[] + s[1, 1] + s[2]
        """
        algebra, g = self._beside(other)
        return algebra._skewed_(self._schur_(), g)

    def plethysm(
        self, other: Given, include: Sequence | None = None, exclude: Sequence | None = None
    ) -> HopfElement:
        r"""
        Return the plethysm `f[g]` of this function `f` with `g`, in characteristic 0.

        It is also written ``f(g)``.
        As in Sage, `p_k[g]` raises the variables in the coefficients of `g` to the power `k`.
        These are the coefficients of Sage's Schur functions, so they can hold symbolic parameters.
        A parameter that has a number for its value is not raised.

        INPUT:

        - ``other`` -- the symmetric function `g`, in a basis of this package or of Sage
        - ``include`` -- the variables to raise (default: all)
        - ``exclude`` -- the variables not to raise; give at most one of the two lists

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: s = ShiftedSchurFunctions(QQ)
            sage: s[1, 1].plethysm(2 * s[1])
            s[1] + 3*s[1, 1] + s[2]
        """
        if include is not None and exclude is not None:
            raise ValueError("give include or exclude, not both")
        (algebra, g), f = self._beside(other), self._schur_()
        ground = algebra._parameters_.ground
        if characteristic(ground):
            raise ValueError(f"plethysm divides by integers, so it is not defined over {ground}")
        chosen = exclude if include is None else include
        named = set(map(str, read_list(() if chosen is None else chosen, "the list of variables")))

        def is_raised(name: str) -> bool:
            return (name in named) == (include is not None)

        g = {lam: read_value(c, "a coefficient") for lam, c in g.items()}
        for name in filter(is_raised, sorted(set().union(*map(inner_names, g.values())))):
            raise ValueError(
                f"plethysm cannot raise the variable {name} of a series or the like, in {ground}; "
                "exclude it, or use polynomials"
            )

        def raised(c: Value, k: int) -> Value:
            symbols = generators(c.parent())
            return replace_named(c, {x: symbols[x] ** k for x in filter(is_raised, used_names(c))})

        def table(v: Values, left: list[Value], right: list[Value]) -> Table:
            def inner(k: int) -> Table:
                return dict(zip(g, right[(k - 1) * len(g) :]))

            return plethysm(v.point, dict(zip(f, left)), inner)

        powers = range(1, max(map(sum, f), default=0) + 1)
        right = [raised(c, k) for k in ticking(powers) for c in g.values()]
        return algebra._from_schur_(
            algebra._evaluator_(0).table(table, left=list(f.values()), right=right)
        )

    __call__ = plethysm

    def coproduct(self) -> Tensor:
        r"""
        Return the coproduct, for which Sage's power sums `p_k` are primitive.

        EXAMPLES::

            sage: from sage_hook import DoubleSchurFunctions
            sage: DoubleSchurFunctions(QQ)[2].coproduct()
            s[] # s[2] + s[1] # s[1] + s[2] # s[]
        """
        algebra = self.parent()
        terms = {
            (nu, partition(mu)): c
            for mu, left in algebra._coproduct_(self).items()
            for nu, c in left
        }
        return algebra.tensor_square()._from_dict(terms, remove_zeros=False)

    def counit(self) -> Value:
        r"""
        Return the counit. It is the value at the node of the empty partition.

        EXAMPLES::

            sage: from sage_hook import DoubleSchurFunctions
            sage: (DoubleSchurFunctions(QQ)[2] + 3).counit()
            3
        """
        return self[()]

    def antipode(self) -> HopfElement:
        r"""
        Return the antipode, which takes Sage's power sum `p_k` to `-p_k`.

        EXAMPLES::

            sage: from sage_hook import DoubleSchurFunctions
            sage: DoubleSchurFunctions(QQ)[2].antipode()
            (a0-a1)*s[1] + s[1, 1]
        """
        signed = {conjugate(lam): -c if sum(lam) % 2 else c for lam, c in self._schur_().items()}
        return self.parent()._from_schur_(signed)


@metered
class HopfAlgebra(FilteredAlgebra):
    """The symmetric functions as a Hopf algebra, in the basis of a family."""

    def _category_over_(self, ring: Ring) -> Category:
        return HopfAlgebrasWithBasis(ring).Commutative()

    def _warn_unless_alike_(self, source: FamilyModule) -> None:
        """Warn if an element comes from a family in which Sage's power sums are other functions."""
        if source._function_key_() != self._function_key_():
            warn(
                f"the power sums p_k are different functions in {source} and in {self}, so an "
                "element changes its values at partitions on the way; if you mean the element of "
                "Sage's ring, convert its to_symmetric_function(), which is silent"
            )

    def _skewed_(self, f: Table, g: Table) -> HopfElement:
        """Return ``f`` skewed by ``g``, from the Schur coefficients of both."""

        def table(v: Values, left: list[Value], right: list[Value]) -> Table:
            result: Table = {}
            for mu, c in zip(g, right):
                terms = linear(v.point, dict(zip(f, left)), partial(skewed, mu))
                add_multiple(v.point, result, c, terms)
            return result

        evaluator = self._evaluator_(0)
        return self._from_schur_(evaluator.table(table, left=[*f.values()], right=[*g.values()]))

    def _coproduct_(self, x: HopfElement) -> dict[Parts, HopfElement]:
        """Return, for each member, the factor on its left in the coproduct of ``x``."""
        f = x._schur_()
        factors: dict[Parts, HopfElement] = {}
        for nu in {trim(nu) for lam in f for nu in ticking(interval(pad((), len(lam)), lam))}:
            left = self._skewed_(f, {nu: ZZ.one()})
            for mu, c in self._from_schur_({nu: ZZ.one()})._own_terms_().items():
                factors[mu] = factors.get(mu, self.zero()) + self._coefficient_(c) * left
        return factors

    def coproduct(self, x: Given) -> Tensor:
        r"""
        Return ``x.coproduct()``.

        INPUT:

        - ``x`` -- an element of this algebra

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: ShiftedSchurFunctions(QQ).coproduct([1])
            s[] # s[1] + s[1] # s[]
        """
        return self(x).coproduct()

    def counit(self, x: Given) -> Value:
        r"""
        Return ``x.counit()``.

        INPUT:

        - ``x`` -- an element of this algebra

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: ShiftedSchurFunctions(QQ).counit(3)
            3
        """
        return self(x).counit()

    def antipode(self, x: Given) -> HopfElement:
        r"""
        Return ``x.antipode()``.

        INPUT:

        - ``x`` -- an element of this algebra

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: ShiftedSchurFunctions(QQ).antipode([1])
            -s[1]
        """
        return self(x).antipode()

    coproduct_on_basis, counit_on_basis, antipode_on_basis = coproduct, counit, antipode
