"""The linear combinations of the members of a family."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial

from sage.combinat.free_module import CombinatorialFreeModule
from sage.structure.element import parent

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_list
from sage_hook._support.notebook import unasked_latex
from sage_hook._support.types import Given, PartitionLike, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic import brackets
from sage_hook.arithmetic.brackets import Piece, number
from sage_hook.arithmetic.certainty import may_vanish
from sage_hook.arithmetic.in_print import factored
from sage_hook.arithmetic.points import to_polynomial, to_sage
from sage_hook.arithmetic.poles import PoleError
from sage_hook.arithmetic.printing import term_text
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import read_finite, read_value, simplest
from sage_hook.polynomials.monomials import Table
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parameters.sequences import read_named, replace_named
from sage_hook.polynomials.parents.typesetting import InPrint
from sage_hook.young.reading import read_partition
from sage_hook.young.shapes import contains, pad, partition


@metered
class Combination(InPrint, Stored, CombinatorialFreeModule.Element):
    """A linear combination of the members of a family."""

    def _stored_(self) -> tuple:
        return stored(self.parent(), "__call__", self._own_terms_())

    def _own_terms_(self) -> Table:
        """Return the coefficients, in ordinary rings, by the nonzero parts of the partitions."""
        return {tuple(map(int, lam)): simplest(read_value(c, "a coefficient")) for lam, c in self}

    def _terms_(self) -> Table:
        """Return the coefficients of the members that the family's formulas define.

        These differ from the element's own coefficients in a rescaled basis.
        """
        return self.parent()._in_members_(self._own_terms_())

    def _padded_terms_(self, n: int) -> Table:
        """Return the coefficients of the members with at most ``n`` rows, by padded partitions."""
        return {pad(lam, n): c for lam, c in self._terms_().items() if len(lam) <= n}

    def __hash__(self) -> int:
        """Elements of two families can be equal in Sage's ring, and yet be different functions."""
        return hash((self.parent()._function_key_(), super().__hash__()))

    def _width_(self) -> int:
        """Return the largest part that occurs."""
        return max((int(lam[0]) for lam, _ in self if lam), default=0)

    # Sage's own arithmetic skips a factor that equals 1 and drops a term that equals 0, though
    # both may be inexact.

    def _add_(self, other: Combination) -> Combination:
        if self.base_ring().is_exact():
            return super()._add_(other)
        terms = self.monomial_coefficients()
        for lam, c in other:
            terms[lam] = terms[lam] + c if lam in terms else c
        return self.parent()._with_terms_(terms)

    def _sub_(self, other: Combination) -> Combination:
        return super()._sub_(other) if self.base_ring().is_exact() else self + -other

    def _acted_upon_(self, scalar: Value, self_on_left: bool = False) -> Combination | None:
        family, ring = self.parent(), self.base_ring()
        if ring.has_coerce_map_from(parent(scalar)):
            factor = ring(scalar)
        elif family._is_tower_of_base_ring_(parent(scalar)):
            factor = family._coefficient_(scalar)
        else:
            return None
        return family._with_terms_({lam: factor * c for lam, c in self})

    _lmul_ = _rmul_ = _acted_upon_

    def __neg__(self) -> Combination:
        return self.parent()._with_terms_({lam: -c for lam, c in self})

    def __truediv__(self, other: Given) -> Combination:
        if isinstance(other, Combination):
            return self * ~other
        divisor = read_finite(other, "the divisor")
        with suppress(TypeError):  # otherwise the base ring grows
            divisor = read_value(self.parent()._coefficient_(divisor), "the divisor")
        if may_vanish(divisor):
            raise PoleError(f"cannot divide by {divisor}, which may be zero")
        inverse = Substitution.for_values([divisor])
        return self * to_polynomial(inverse.value(lambda p: p.divide(p.one, p(divisor))))

    def _shown(self, coefficient: Callable[[Value], Piece]) -> str:
        """Write the element as text, with each coefficient written by ``coefficient``."""
        name = self.parent()._repr_term
        terms = sorted(self, key=lambda term: (sum(term[0]), list(term[0])))
        products = [brackets.product([coefficient(c), Piece(name(lam))], False) for lam, c in terms]
        return str(brackets.total(products))

    def _repr_(self) -> str:
        if self.base_ring().is_exact():
            return super()._repr_()
        return self._shown(partial(number, tex=False))  # Sage hides what may be zero

    def __getitem__(self, lam: Given) -> Value:
        return self.coefficient(lam if hasattr(lam, "__len__") else [lam])

    def coefficient(self, lam: PartitionLike) -> Value:
        r"""
        Return the coefficient of the basis element ``lam``.

        INPUT:

        - ``lam`` -- a partition

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurPolynomials
            sage: s = ShiftedSchurPolynomials(QQ, 3)
            sage: (s[2] * s[1]).coefficient([2])
            2
        """
        index = partition(self.parent()._family_.indices.read(lam))
        return self.monomial_coefficients(copy=False).get(index, self.base_ring().zero())

    def evaluate(self, x: Sequence[Value], algorithm: str = "branching") -> Value:
        r"""
        Return the value at the list ``x`` of elements of any commutative ring, without expanding.

        INPUT:

        - ``x`` -- a list with a value for each variable
        - ``algorithm`` -- ``"branching"``; only :class:`FactorialSchurPolynomials` has others

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: FactorialSchurPolynomials(QQ, 3, a=[0, 1, 2, 3])[2, 1].evaluate([1, 5, 7])
            245
            sage: FactorialSchurPolynomials(QQ, 2)[1].evaluate([GF(5)(1), 3])
            -a1 - a2 - 1
        """
        values = [read_finite(value, "the value of a variable") for value in read_list(x, "x")]
        evaluator = self.parent()._evaluator_(self._width_(), max(len(values), 1))
        if len(values) != evaluator.n:
            raise ValueError(
                f"there are {evaluator.n} variables, but {len(values)} values are given"
            )
        family, route = evaluator.family, evaluator.family.route(algorithm)
        terms = self._padded_terms_(evaluator.n)

        def total(v: Values, x: list[Value], coefficient: list[Value]) -> Value:
            if not family.divides:
                v, x = v.plain(), list(map(to_polynomial, x))
                coefficient = list(map(to_polynomial, coefficient))
            return v.sum(v.point.times(c, route(v, lam, x)) for lam, c in zip(terms, coefficient))

        try:
            return to_polynomial(evaluator.value(total, x=values, coefficient=list(terms.values())))
        except PoleError as error:
            if hasattr(self, "expand"):  # a polynomial has no pole in its variables
                raise PoleError(f"{self} does not exist: {error}") from None
            raise PoleError(f"cannot evaluate {self} at {values}: {error}") from None

    def value_at(self, lam: PartitionLike) -> Value:
        r"""
        Return the value at the node of the partition ``lam``.

        INPUT:

        - ``lam`` -- a partition

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: s = FactorialSchurPolynomials(QQ, 2)
            sage: s[2].value_at([2, 1]).factor(), s[2].value_at([1, 1])
            ((a3 - a4) * (a1 - a4), 0)
        """
        parts = read_partition(lam)
        terms = {mu: c for mu, c in self._terms_().items() if contains(parts, mu)}
        evaluator = self.parent()._evaluator_(max(parts, default=0) + 1, len(parts))
        family, at = evaluator.family, evaluator.padded(parts)

        known = {mu: self.parent()._shortcuts_.node_value(mu, parts) for mu in terms}
        if terms and all(value is not None for value in known.values()):
            coefficient = self.parent()._coefficient_
            values = (coefficient(c) * coefficient(known[mu]) for mu, c in ticking(terms.items()))
            return to_polynomial(sum(values))

        def total(v: Values, coefficient: list[Value]) -> Value:
            values = (family.node_value(v, evaluator.padded(mu), at) for mu in terms)
            return v.sum(c * value for c, value in zip(coefficient, values))

        return to_polynomial(evaluator.value(total, coefficient=list(terms.values())))

    def subs(self, in_dict: Mapping | None = None, **values: Given) -> Combination:
        r"""
        Give values to symbolic parameters, in the coefficients and in the family alike.

        INPUT:

        - ``in_dict``, ``values`` -- the values, by generator or by name. The name of a sequence,
          such as ``a``, takes a whole sequence.

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: s = FactorialSchurPolynomials(QQ, 2)
            sage: f = (s[1]^2).subs(a2=0); f
            a3*s[1] + s[1, 1] + s[2]
            sage: f.parent()[1].expand()
            x1 + x2 - a1
            sage: (s[1]^2).subs(a=0).parent() is FactorialSchurPolynomials(QQ, 2, a=0)
            True
        """
        given = read_named(in_dict, values)
        try:
            base_ring, parameters = self.parent()._parameters_.subs(given)
        except PoleError as error:
            raise PoleError(
                f"a parameter of the family, which has {self.parent()._parameters_}, has a pole: "
                f"{error}; the polynomial may still have a value, so substitute into its expand()"
            ) from None
        family = self.parent()._with_parameters_(base_ring, parameters)
        return family._specialized_(self, lambda c: replace_named(c, given))

    substitute = subs

    def factored(self) -> FactoredCombination:
        r"""
        Return the coefficients factored, as a dictionary that prints as a sum.

        EXAMPLES::

            sage: from sage_hook import ShiftedJackPolynomials
            sage: P = ShiftedJackPolynomials(QQ, 2)
            sage: (P[2] * P[1]).factored()
            2*P[2] + 2*alpha*(2 + alpha)/((1 + 2*alpha)*(1 + alpha))*P[2, 1] + P[3]
        """
        return FactoredCombination(self)


class FactoredCombination(dict):
    """The factorization of each coefficient of an element, by its partition."""

    def __init__(self, element: Combination) -> None:
        self._element = element
        dict.__init__(self, {lam: to_sage(factored(c), True) for lam, c in ticking(element)})

    def __reduce__(self) -> tuple:
        return stored(self._element, "factored")

    def __repr__(self) -> str:
        return self._element._shown(lambda c: term_text(factored(c), short=False))

    def _latex_(self) -> str:
        return self._element._latex_()

    _repr_latex_ = unasked_latex
