"""The degree of an element, and the matrices between bases that it orders."""

from __future__ import annotations

from reprlib import repr as short_repr
from typing import NoReturn

from sage.combinat.partition import Partition, Partitions
from sage.combinat.sf.monomial import SymmetricFunctionAlgebra_monomial
from sage.combinat.sf.schur import SymmetricFunctionAlgebra_schur
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import Matrix
from sage.structure.parent import Parent

from sage_hook._support.arguments import read_integer
from sage_hook._support.types import IntegerLike
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.certainty import may_vanish
from sage_hook.polynomials.parameters.ring import joint_ring
from sage_hook.polynomials.parents.algebra import Algebra, AlgebraElement
from sage_hook.polynomials.rules.classical import SymmetricFunction


@metered
class FilteredElement(AlgebraElement):
    """An element that is a polynomial of some degree in its variables."""

    def degree(self) -> Integer:
        r"""
        Return the total degree in the variables; as in Sage, 0 for zero.

        In most families it is the size of the largest partition that occurs.

        EXAMPLES::

            sage: from sage_hook import *
            sage: s = ShiftedSchurFunctions(QQ)
            sage: (s[2, 1] + s[1]).degree(), FactorialGrothendieckPolynomials(QQ, 2)[1].degree()
            (3, 2)
        """
        algebra = self.parent()
        terms = self._terms_() if algebra._family_.graded else algebra._to_schur_(self)
        degree = max(map(sum, terms), default=0)
        if degree and all(may_vanish(c) for lam, c in terms.items() if sum(lam) == degree):
            raise ValueError(f"the degree is unknown: the terms of degree {degree} may be zero")
        return ZZ(degree)

    def homogeneous_component(self, n: IntegerLike) -> NoReturn:
        r"""
        Raise an error, since the members are not homogeneous; see :meth:`top_degree_part`.

        INPUT:

        - ``n`` -- a degree

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: ShiftedSchurFunctions(QQ)[2].to_symmetric_function().homogeneous_component(1)
            -s[1]
        """
        raise ValueError(
            "the members are not homogeneous; use top_degree_part(), or "
            f"to_symmetric_function().homogeneous_component({read_integer(n, 'the degree')})"
        )

    def top_degree_part(self) -> SymmetricFunction:
        r"""
        Return the homogeneous part of the highest degree, in Sage's Schur basis.

        That of a member of a stable family is the Schur function, or Jack's or Macdonald's `P`.

        EXAMPLES::

            sage: from sage_hook import DoubleSchurFunctions
            sage: (DoubleSchurFunctions(QQ)[1]^2).top_degree_part()
            s[1, 1] + s[2]
        """
        degree, top = self.degree(), self
        if self.parent()._family_.graded:
            top = self.parent()._with_terms_({lam: c for lam, c in self if sum(lam) == degree})
        function = top.to_symmetric_function()
        terms = {lam: c for lam, c in function if sum(lam) == degree}
        return function.parent()._from_dict(terms, remove_zeros=False)


@metered
class FilteredAlgebra(Algebra):
    """An algebra whose members are ordered by the sizes of their partitions."""

    def transition_matrix(self, basis: Parent, n: IntegerLike) -> Matrix:
        r"""
        Return the matrix whose rows write the members in another basis.

        The members are not homogeneous, so the rows belong to all their partitions of size at most
        `n`: by size, and then in the order of ``Partitions``. The columns belong to those of the
        other basis, up to the largest size that occurs. In finitely many variables, the Schur and
        monomial functions that vanish there have no column.

        INPUT:

        - ``basis`` -- a basis of Sage's symmetric functions, or another family
        - ``n`` -- the largest size

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: ShiftedSchurFunctions(QQ).transition_matrix(SymmetricFunctions(QQ).s(), 2)
            [ 1  0  0  0]
            [ 0  1  0  0]
            [ 0 -1  1  0]
            [ 0  0  0  1]
        """
        if not isinstance(basis, (SymmetricFunctionAlgebra_generic, Algebra)):
            raise TypeError(
                f"the basis must be one of symmetric functions, not {short_repr(basis)}"
            )
        size = read_integer(n, "n")
        images = [basis(self[lam]) for lam in ticking(_up_to(size, self.indices()))]
        size = max([size, *(sum(mu) for image in images for mu, _ in image)])
        columns = _up_to(size, basis.indices())
        if isinstance(basis, (SymmetricFunctionAlgebra_schur, SymmetricFunctionAlgebra_monomial)):
            columns = [mu for mu in columns if all(len(mu) <= k for k in self._sizes_)]
        rows = [[image.coefficient(mu) for mu in columns] for image in ticking(images)]
        return matrix(joint_ring(image.base_ring() for image in images), rows)


def _up_to(size: int, indices: Parent) -> list[Partition]:
    """Return the partitions among ``indices`` with at most ``size`` cells."""
    return [lam for k in range(size + 1) for lam in ticking(Partitions(k)) if lam in indices]
