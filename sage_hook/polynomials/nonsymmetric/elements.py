"""A polynomial, written in the nonsymmetric interpolation Macdonald basis."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_integer, read_list
from sage_hook._support.types import Given, IntegerLike, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.points import to_polynomial
from sage_hook.arithmetic.values import read_finite, read_value, simplest
from sage_hook.polynomials.monomials import Table
from sage_hook.polynomials.nonsymmetric import expansion, nodes
from sage_hook.polynomials.nonsymmetric.compositions import Composition
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parameters.sequences import read_named, replace_named
from sage_hook.polynomials.parents.conversions import finite_base, to_sage_polynomial
from sage_hook.polynomials.parents.typesetting import InPrint


@metered
class NonsymmetricPolynomial(InPrint, Stored, CombinatorialFreeModule.Element):
    """A linear combination of nonsymmetric interpolation Macdonald polynomials."""

    _asep_index_: Composition | None = None  # of an ASEP polynomial, which has its own expansion

    def _stored_(self) -> tuple:
        return stored(self.parent(), "__call__", self._terms_())

    def _terms_(self) -> Table:
        """Return the coefficients, by tuples."""
        return {tuple(map(int, k)): simplest(read_value(c, "a coefficient")) for k, c in self}

    def _mul_(self, other: NonsymmetricPolynomial) -> NonsymmetricPolynomial:
        return self.parent().product(self, other)

    def __pow__(self, exponent: IntegerLike, modulus: None = None) -> NonsymmetricPolynomial:
        result = self.parent().one()
        for _ in ticking(range(read_integer(exponent, "the exponent"))):
            result *= self
        return result

    def __getitem__(self, gamma: Given) -> Value:
        return self.coefficient(gamma if hasattr(gamma, "__len__") else [gamma])

    def coefficient(self, gamma: Sequence[IntegerLike]) -> Value:
        r"""
        Return the coefficient of `E_\gamma`.

        INPUT:

        - ``gamma`` -- a composition

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2, q=3, t=10)
            sage: (E[1, 0]^2).coefficient([2, 0])
            1
        """
        index = self.parent()[gamma].leading_support()
        return self.monomial_coefficients(copy=False).get(index, self.base_ring().zero())

    def degree(self) -> Integer:
        r"""
        Return the total degree in the variables; as in Sage, 0 for zero.

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2, q=3, t=10)
            sage: E[1, 2].degree()
            3
        """
        return ZZ(max((sum(gamma) for gamma, _ in self), default=0))

    def _monomials(self) -> Table:
        """Return the coefficients of the monomials."""
        family, gamma = self.parent(), self._asep_index_
        if gamma is not None:
            return family._table_(lambda v, _: expansion.asep_monomials(v, gamma), {})
        return family._table_(expansion.to_monomials, self._terms_())

    def expand(self) -> Value:
        r"""
        Return the Sage polynomial in ``x1, ..., xn``.

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2, q=3, t=10)
            sage: E[1, 0].expand(), E[0, 1].expand()
            (x1 - 10, 27/29*x1 + x2 - 299/29)
        """
        at = self.parent()._at_
        return to_sage_polynomial(self._monomials(), at.n, finite_base(at), symmetric=False)

    def evaluate(self, x: Sequence[Value]) -> Value:
        r"""
        Return the value at a point.

        INPUT:

        - ``x`` -- a list of `n` elements of a commutative ring

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2, q=3, t=10)
            sage: E[0, 1].evaluate([10, 1])
            0
        """
        values = [read_finite(u, "the value of a variable") for u in read_list(x, "x")]
        at = self.parent()._at_
        if len(values) != at.n:
            raise ValueError(f"there are {at.n} variables, but {len(values)} values are given")
        terms = self._terms_()
        self.parent()._require_members_(terms)

        def total(v: Values, x: list[Value], coefficient: list[Value]) -> Value:
            return expansion.value(v, expansion.to_monomials(v, dict(zip(terms, coefficient))), x)

        return to_polynomial(at.value(total, x=values, coefficient=list(terms.values())))

    def value_at(self, eta: Sequence[IntegerLike]) -> Value:
        r"""
        Return the value at the node of a composition, without expanding.

        INPUT:

        - ``eta`` -- a composition

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2, q=3, t=10)
            sage: E[1, 0].value_at([0, 1]), E[1, 0].value_at([2, 0])
            (0, -89/9)
        """
        family, terms = self.parent(), self._terms_()
        node = family._read_(eta)
        family._require_members_(terms)

        def total(v: Values, coefficient: list[Value]) -> Value:
            return v.sum(c * nodes.value_at(v, gamma, node) for gamma, c in zip(terms, coefficient))

        return to_polynomial(family._at_.value(total, coefficient=list(terms.values())))

    def hecke(self, i: IntegerLike) -> NonsymmetricPolynomial:
        r"""
        Return the image under the Hecke operator `T_i`.

        .. MATH::

            T_i f = \frac{(1 - 1/t) x_{i+1} f + (x_i/t - x_{i+1}) s_i f}{x_i - x_{i+1}}

        Here `s_i` swaps `x_i` and `x_{i+1}`. The quadratic relation is `(T_i - 1/t)(T_i + 1) = 0`.

        INPUT:

        - ``i`` -- an integer from 1 to `n - 1`

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2, q=3, t=10)
            sage: E[1, 0].hecke(1)
            E[0, 1] - 27/29*E[1, 0]
        """
        family, place = self.parent(), read_integer(i, "i", None) - 1
        if not 0 <= place < family._at_.n - 1:
            raise ValueError(f"there is no T_{i}: i must be from 1 to n - 1 = {family._at_.n - 1}")

        def by_monomials(v: Values, terms: Table) -> Table:
            image = expansion.hecke_on_monomials(v, expansion.to_monomials(v, terms), place)
            return expansion.from_monomials(v, image)

        if family._has_poles_(self.degree()):
            return family._from_table_(family._table_(by_monomials, self._terms_()))
        table = family._table_(lambda v, terms: nodes.hecke(v, terms, place), self._terms_())
        return family._from_table_(table)

    def subs(self, in_dict: Mapping | None = None, **values: Given) -> NonsymmetricPolynomial:
        r"""
        Give values to symbolic parameters, in the coefficients and in the family alike.

        INPUT:

        - ``in_dict`` -- a dictionary from parameters or their names to values
        - ``values`` -- further values, by name

        EXAMPLES::

            sage: from sage_hook import NonsymmetricInterpolationMacdonaldPolynomials
            sage: E = NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2)
            sage: E[0, 1].subs(q=3, t=10).expand()
            27/29*x1 + x2 - 299/29
        """
        given, n = read_named(in_dict, values), self.parent()._at_.n
        base_ring, parameters = self.parent()._at_.parameters.subs(given)
        family = self.parent()._class_(base_ring, n, **parameters)
        if family._has_poles_(self.degree()):
            monomials = {m: replace_named(c, given) for m, c in self._monomials().items()}
            return family._from_table_(family._table_(expansion.from_monomials, monomials))
        return family._from_table_({k: replace_named(c, given) for k, c in self._terms_().items()})

    substitute = subs
