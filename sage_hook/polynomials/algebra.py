"""The families that are bases of the symmetric polynomials: expansion, conversion, products."""

from __future__ import annotations

from collections.abc import Sequence
from math import comb
from typing import Any

from sage.categories.algebras_with_basis import AlgebrasWithBasis
from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.modules.free_module_element import vector
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_hook._support.limits import require
from sage_hook.arithmetic.points import to_polynomial
from sage_hook.arithmetic.rings import flatten, has_fractions, read_value, used_names
from sage_hook.identity.evaluation import PoleError, Substitution
from sage_hook.identity.pieri import PieriRule
from sage_hook.identity.side import Side, operation_work
from sage_hook.polynomials import symmetric
from sage_hook.polynomials.branching import estimate_branchings, monomial_coefficients
from sage_hook.polynomials.family import InterpolationFamily
from sage_hook.polynomials.members import FamilyElement
from sage_hook.polynomials.parameters import Values
from sage_hook.polynomials.symmetric import Table
from sage_hook.young.shapes import Parts, contains, describe, pad, partition
from sage_hook.young.strips import estimate_between, interval


class InterpolationPolynomial(FamilyElement):
    """A symmetric polynomial, written in the basis of a family."""

    def expand(self, algorithm: str = "branching") -> Any:
        r"""
        Return the Sage polynomial in ``x1, ..., xn``.

        Symbolic parameters are further variables of its ring. If they occur in denominators,
        they are in its base field instead.

        EXAMPLES::

            sage: from sage_hook import *
            sage: FactorialSchurPolynomials(QQ, 2)[1, 1].expand()
            x1*x2 - x1*a1 - x2*a1 + a1^2
            sage: InterpolationMacdonaldPolynomials(QQ, 2)[1].expand()
            x1 + x2 + (-t - 1)
        """
        return self.parent()._expand(self, algorithm)

    def to_symmetric_function(self) -> Any:
        r"""
        Return the sum of Schur functions with at most `n` parts that is equal in `n` variables.

        For the shifted families these variables are `x_i - (i-1)/\alpha`.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: FactorialSchurPolynomials(QQ, 2)[1, 1].to_symmetric_function()
            a1^2*s[] - a1*s[1] + s[1, 1]
        """
        family = self.parent()
        table = family._monomials(self)
        ring, values = symmetric.finite_values(list(table.values()), family._finite_base())
        functions = SymmetricFunctions(ring)
        schur = functions.s()(functions.m()._from_dict(dict(zip(map(partition, table), values))))
        return schur.parent()._from_dict({lam: c for lam, c in schur if len(lam) <= family._n})


class InterpolationPolynomials(InterpolationFamily):
    """The algebra of symmetric polynomials in ``n`` variables, in the basis of a family."""

    Element = InterpolationPolynomial

    _graded = True  # whether the leading monomial of each member is that of its partition

    def _shifts(self, v: Values) -> list | None:
        """Return what to subtract from the variables to make the members symmetric, if anything."""
        return None

    def _category_over(self, ring: Any) -> Any:
        return AlgebrasWithBasis(ring).Commutative()

    def _finite_base(self, width: int = 0) -> Any:
        """Return an ordinary ring for the coefficients of the members up to ``width``."""
        ring = self._parameters.point(self._spans(width)).ring
        fractions = self._divides or self._parameters.fractions
        return ring.fraction_field() if fractions and flatten(ring)[1] else ring

    # From the basis to monomials.

    @cached_method
    def _table(self, lam: Parts, as_printed: bool = False) -> Table:
        """Return the monomials of a member: the dominant ones, or all in the printed variables."""
        return {k: self._coefficient(c) for k, c in self._branch(lam, as_printed).items()}

    def _branch(self, lam: Parts, as_printed: bool, rings: Sequence[Any] = ()) -> Table:
        """Compute that table, in a ring that also has the variables of ``rings``."""
        keys: list[Parts] = []

        def formula(v: Values) -> list:
            plain = v.expanded()
            v = v if self._divides else plain
            require(self._table_work(lam), f"expanding {describe(lam)}", "use evaluate()")
            shifts = None if as_printed else self._shifts(plain)

            def factors(nu: Parts, mu: Parts) -> Sequence[tuple[Any, Any]]:
                pairs = self._branching_factors(plain, nu, mu)
                return [(c0 + c1 * shifts[-len(nu)], c1) for c0, c1 in pairs] if shifts else pairs

            table = monomial_coefficients(
                v.point,
                lam,
                lambda nu, mu: self._branching_constant(v, nu, mu),
                factors,
                not as_printed,
            )
            keys[:] = [key[::-1] for key in table] if as_printed and self._reverse else table
            return list(table.values())

        try:
            values = self._compute(formula, lam[0], rings)
        except PoleError as error:
            raise PoleError(f"{self._letter}{describe(lam)} does not exist: {error}") from None
        return {key: value for key, value in zip(keys, values) if value}

    def _table_work(self, lam: Parts) -> int:
        size, symbols = sum(lam), len(self._parameters.symbols(self._spans(lam[0])))
        degree = size if self._graded else self._n * lam[0]
        keys = estimate_between(
            [0] * self._n, [min(lam[0], degree // k) for k in range(1, self._n + 1)]
        )
        if self._divides:
            terms = (
                3 * comb(size**2 // 3 + symbols, symbols)
                if symbols <= 2
                else 4 ** min(size + 3, 999)
            )
        else:
            terms = min(comb(degree + symbols, symbols), 3 ** min(degree, 999)) // 20
        return estimate_branchings(lam) * (50 + keys * (50 + terms) // 100)

    def _monomials(self, element: FamilyElement, as_printed: bool = False) -> Table:
        table: Table = {}
        for lam, c in element:
            symmetric.accumulate(table, c, self._table(self._index(lam), as_printed))
        return table

    @cached_method
    def _shift_values(self) -> list:
        return self._compute(lambda v: self._shifts(v) or [], 0)

    def _expand(self, element: FamilyElement, algorithm: str) -> Any:
        base = self._finite_base(element._width())
        x = PolynomialRing(flatten(base)[0], self._variable_names(), self._n)
        if self._route(algorithm) != self._value:
            zero = symmetric.to_sage_polynomial({}, self._n, base)
            return zero + self._evaluate(element, x.gens(), algorithm)
        shifted = bool(self._shift_values())
        if len(element) == 1 and element.leading_coefficient() == 1:
            # Moving polynomials between rings is slower than computing them, so start in the last.
            flat = flatten(base)[1] and not has_fractions(base)
            table = self._branch(
                self._index(element.leading_support()), shifted, [x] if flat else []
            )
        else:
            table = self._monomials(element, shifted)
        sizes = (symmetric.orbit_size(key) * _terms(c) for key, c in table.items())
        require(sum(sizes) * (10 + self._n) // 10, "listing these monomials", "use evaluate()")
        return symmetric.to_sage_polynomial(table, self._n, base, not shifted)

    def _evaluate(self, element: FamilyElement, x: Any, algorithm: str, limit: bool = False) -> Any:
        values = self._read_point(x)
        try:
            return super()._evaluate(element, values, algorithm, limit)
        except ZeroDivisionError:  # the weights have poles, which may cancel in the coefficients
            polynomial = self._expand(element, "branching")
        at = dict(zip(self._variable_names(), values))
        side = Side(lambda point: point(polynomial))
        return to_polynomial(Substitution(*flatten(polynomial.parent()), at).value(side))

    # From monomials to the basis.

    def _from_function(self, x: Any) -> FamilyElement:
        if isinstance(x, InterpolationPolynomial):
            x = x.expand()
        elif isinstance(getattr(x, "parent", object)(), SymmetricFunctionAlgebra_generic):
            terms = x.parent().realization_of().m()(x)
            return self._from_monomials({self._index(k): c for k, c in terms if len(k) <= self._n})
        polynomial = read_value(x, "the argument")
        if used_names(polynomial) <= set(self._parameters.names):
            return self.from_base_ring(self._coefficient(polynomial))
        table = symmetric.from_sage_polynomial(polynomial, self._n)
        if shifts := self._shift_values():
            ring = PolynomialRing(self.base_ring(), self._variable_names(), self._n)
            moved = [gen + self._coefficient(shift) for gen, shift in zip(ring.gens(), shifts)]
            terms = ring({key: self._coefficient(c) for key, c in table.items()})(*moved)
            table = {tuple(key): c for key, c in ring(terms).dict().items()}
        return self._from_monomials(symmetric.dominant_part(table))

    def _from_monomials(self, table: Table, least: Parts = ()) -> FamilyElement:
        """Write a polynomial in the basis, given that only partitions above ``least`` occur."""
        rest = {key: self._coefficient(c) for key, c in table.items() if c}
        if not rest:
            return self.zero()
        terms = self._eliminate(rest) if self._graded else self._solve(rest, pad(least, self._n))
        return self._from_dict({partition(lam): c for lam, c in terms.items() if c})

    def _eliminate(self, rest: Table) -> Table:
        """Subtract the member for the leading monomial, until nothing is left."""
        terms = {}
        while rest:
            lam = max(rest, key=lambda key: (sum(key), key))
            member = self._table(lam)
            if lam not in member:
                raise self._no_basis()
            terms[lam] = rest[lam] if member[lam] == 1 else rest[lam] / member[lam]
            symmetric.accumulate(rest, -terms[lam], member)
            rest.pop(lam, None)
        return terms

    def _solve(self, table: Table, least: Parts) -> Table:
        """Expand in the members that have at most the same degree in each variable."""
        box = (max(key[0] for key in table),) * self._n
        require(1000 * estimate_between(least, box) ** 2, "this expansion in the basis")
        candidates = list(interval(least, box))
        try:
            return dict(
                zip(candidates, map(self._coefficient, self._interpolate(table, candidates)))
            )
        except ZeroDivisionError:  # nodes coincide
            members = [self._table(lam) for lam in candidates]
        keys = list({key: None for member in [table, *members] for key in member})
        entries = [member.get(key, 0) for member in [table, *members] for key in keys]
        ring, values = symmetric.finite_values(entries, self._finite_base())
        rows = matrix(ring.fraction_field(), len(members) + 1, len(keys), values)
        if rows[1:].rank() < len(members):
            raise self._no_basis()
        return dict(zip(candidates, map(self._coefficient, rows[1:].solve_left(vector(rows[0])))))

    def _interpolate(self, table: Table, candidates: Sequence[Parts]) -> list:
        """Find the coefficients from the values at the nodes, smallest partition first."""
        spans = self._spans(candidates[-1][0] + 1)
        rings = [read_value(c, "a coefficient").parent() for c in table.values()]
        v = Values(self._parameters, self._parameters.point(spans, rings), spans)
        work = (
            len(candidates) ** 2
            * self._n
            * operation_work(v.point, 2 * sum(candidates[-1]) // self._n)
        )
        require(work, "this expansion in the basis", "give numbers for the parameters")
        terms = [(v.point(c), list(symmetric.orbit(key))) for key, c in table.items()]
        found: list = []
        for lam in candidates:
            x = self._node(v, lam)
            value = v.sum(
                c * v.sum(v.product(map(pow, x, word)) for word in words) for c, words in terms
            )
            known = [(mu, c) for mu, c in zip(candidates, found) if c and contains(lam, mu)]
            value -= v.sum(c * self._value(v, mu, x) for mu, c in known)
            found.append(v.point.reduced(value / self._diagonal(v, lam)))
        return list(map(to_polynomial, found))

    def _no_basis(self) -> ValueError:
        return ValueError(f"the {self._title} are not a basis at {self._parameters}")

    # The algebra structure.

    def pieri_rule(self) -> PieriRule:
        r"""
        Return the Pieri rule that the values at the nodes satisfy.

        EXAMPLES::

            sage: from sage_hook import ShiftedJackPolynomials
            sage: P = ShiftedJackPolynomials(QQ, 2)
            sage: rule = P.pieri_rule(); rule
            Pieri rule with box steps
            sage: rule.check(lambda mu, lam: P[mu].value_at(lam), 3, max_length=2)
            True
        """
        return self._rule()

    @cached_method
    def one(self) -> FamilyElement:
        r"""
        Return the constant polynomial 1.

        EXAMPLES::

            sage: from sage_hook import *
            sage: FactorialSchurPolynomials(QQ, 2).one()
            s[]
            sage: GrothendieckLikePolynomials(QQ, 2).one()
            (1/(beta*a1+1))*J[]
        """
        empty = (0,) * self._n
        return self._from_dict(
            {partition(()): self._eliminate({empty: self.base_ring().one()})[empty]}
        )

    def _coerce_map_from_base_ring(self) -> Any:
        return SetMorphism(Hom(self.base_ring(), self, Rings()), self.from_base_ring)

    def from_base_ring(self, r: Any) -> FamilyElement:
        r"""
        Return the constant polynomial ``r``.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: FactorialSchurPolynomials(QQ, 2).from_base_ring(3)
            3*s[]
        """
        return self.one() * self._coefficient(r)

    @cached_method
    def product_on_basis(self, lam: Any, mu: Any) -> FamilyElement:
        r"""
        Return the product of two members, in the basis.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: s = FactorialSchurPolynomials(QQ, 2)
            sage: s[1] * s[2, 1]
            (-a1+a4)*s[2, 1] + s[2, 2] + s[3, 1]
        """
        return self._product(*sorted([self._index(lam), self._index(mu)], key=sum))

    def _product(self, small: Parts, large: Parts) -> FamilyElement:
        table = symmetric.multiply(self._table(small), self._table(large))
        return self._from_monomials(table, tuple(map(max, small, large)))


def _terms(coefficient: Any) -> int:
    """Return the number of terms that a coefficient contributes to a flat polynomial."""
    value = read_value(coefficient, "a coefficient")
    return int(value.number_of_terms()) if hasattr(value, "number_of_terms") else 1
