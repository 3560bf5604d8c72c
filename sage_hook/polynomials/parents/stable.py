r"""
The stable families, as bases of the symmetric functions in any number of variables.

Appending the next coordinate of the node of `\varnothing` changes no member of these families. So
each computation runs in as few variables as its partitions need.

A member is symmetric in some variables `y_i`, which have the values `e_i` at the node of
`\varnothing`. Sage's power sum `p_k` stands for `\sum_i (y_i^k - e_i^k)`, and so its Schur function
`s_\lambda` for the plethystic `s_\lambda[Y - E]`.
"""

from __future__ import annotations

from collections.abc import Collection
from itertools import chain

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.combinat.sf.sf import SymmetricFunctions

from sage_hook._support.arguments import read_integer
from sage_hook._support.types import Given, IntegerLike, Ring, Value
from sage_hook._support.work_limit import metered
from sage_hook.polynomials.monomials import Table
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parents.algebra import AlgebraElement
from sage_hook.polynomials.parents.conversions import expand_in
from sage_hook.polynomials.parents.hopf import HopfAlgebra, HopfElement
from sage_hook.polynomials.parents.n_variables import InterpolationPolynomials
from sage_hook.polynomials.rules.change_of_basis import add_alphabet, from_schur_basis, in_basis
from sage_hook.polynomials.rules.classical import SymmetricFunction, rewritten
from sage_hook.polynomials.rules.definition import FamilyDefinition
from sage_hook.polynomials.rules.evaluator import Evaluator
from sage_hook.young.shapes import Parts


@metered
class InterpolationFunction(HopfElement):
    """A symmetric function, written in the basis of a stable family."""

    def expand(self, n: IntegerLike, flat: bool = False) -> Value:
        r"""
        Return the Sage polynomial in ``x1, ..., xn``.

        INPUT:

        - ``n`` -- the number of variables
        - ``flat`` -- as for the families in `n` variables

        EXAMPLES::

            sage: from sage_hook import DoubleSchurFunctions
            sage: DoubleSchurFunctions(QQ)[2].expand(1)
            x1^2 - x1*a0 - x1*a1 + a0*a1
        """
        rows = read_integer(n, "the number of variables", 1)
        return expand_in(self.parent()._evaluator_(self._width_(), rows), self, flat=flat)

    def restrict(self, n: IntegerLike) -> AlgebraElement:
        r"""
        Return the element of :meth:`in_variables`; members with more than `n` rows vanish.

        INPUT:

        - ``n`` -- the number of variables

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: (ShiftedSchurFunctions(QQ)[1]^2).restrict(1)
            s[1] + s[2]
        """
        return self.parent().in_variables(n)._from_restricted_(self._terms_())

    def to_symmetric_function(self) -> SymmetricFunction:
        r"""
        Return the same function in Sage's Schur basis, over the same base ring.

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: ShiftedSchurFunctions(QQ)[2].to_symmetric_function()
            -s[1] + s[2]
        """
        return self._symmetric_function_(SymmetricFunctions(self.base_ring()).schur())


@metered
class InterpolationFunctions(HopfAlgebra):
    """The symmetric functions, in the basis of a stable family."""

    Element = InterpolationFunction

    _polynomials_: type[InterpolationPolynomials]  # the family in n variables
    _probed_ = range(-8, 9)
    _schur_like_ = False  # whether a member needs only the Schur functions inside its partition

    def __init__(self, base_ring: Ring, **parameters: Given) -> None:
        super().__init__(base_ring, None, **parameters)
        schur = SymmetricFunctions(self.base_ring()).schur()
        to_schur = InterpolationFunction.to_symmetric_function
        # An embedding is kept on our side. So Sage's own bases never look for a path through this
        # algebra, and do not keep it alive.
        self.register_embedding(SetMorphism(Hom(self, schur, Rings()), to_schur))

    def _schur_evaluator_(self, partitions: Collection[Parts]) -> Evaluator:
        """Return an evaluator with enough variables to tell these Schur functions apart."""
        rows = max(map(len if self._schur_like_ else sum, partitions), default=0)
        return self._evaluator_(max([1, *chain(*partitions)]), rows)

    def _in_sages_alphabet_(
        self, v: Values, family: FamilyDefinition, schur: Table, back: bool = False
    ) -> Table:
        """Turn Schur polynomials of ``Y`` into Schur functions of ``Y - E``, or ``back``."""
        e = [x - shift for x, shift in zip(family.node(v, family.padded(())), family.shifts(v))]
        return add_alphabet(v, schur, e, negative=back)

    def _to_schur_(self, element: AlgebraElement) -> Table:
        table = None if self._schur_like_ else self._shortcuts_.to_power_sums(element._terms_())
        return super()._to_schur_(element) if table is None else rewritten(table, "p", "s")

    def _from_schur_(self, table: Table) -> AlgebraElement:
        members = None if self._schur_like_ else self._shortcuts_.from_schur(table)
        if members is not None:
            return self._from_table_(members)
        evaluator = self._schur_evaluator_(table)

        def terms(v: Values, coefficient: list[Value]) -> Table:
            schur = dict(zip(map(evaluator.padded, table), coefficient))
            in_y = self._in_sages_alphabet_(v, evaluator.family, schur, back=True)
            return in_basis(v, evaluator.family, from_schur_basis(v.point, in_y))

        size = max(map(sum, table), default=0)
        return self._solved_(evaluator, terms, size, coefficient=list(table.values()))

    def _from_element_(self, x: AlgebraElement) -> AlgebraElement:
        if x.parent()._sizes_:
            raise ValueError(
                f"a polynomial in {x.parent()._sizes_[0]} variables does not determine a symmetric "
                "function; convert its dictionary of coefficients, or its to_symmetric_function()"
            )
        image = self._from_schur_(x.parent()._to_schur_(x))
        self._warn_unless_alike_(x.parent())
        return image

    def in_variables(self, n: IntegerLike) -> InterpolationPolynomials:
        r"""
        Return the family in `n` variables whose members are the restrictions of these.

        INPUT:

        - ``n`` -- the number of variables

        EXAMPLES::

            sage: from sage_hook import DoubleSchurFunctions
            sage: DoubleSchurFunctions(QQ).in_variables(2).node([2])
            [am1, a2]
        """
        count, given = read_integer(n, "the number of variables", 1), dict(self._parameters_.given)
        for stem, terms in self._parameters_.sequences.items():
            given[stem] = terms.mirrored(count + 1)
        return self._polynomials_(self._parameters_.base_ring, count, **given)
