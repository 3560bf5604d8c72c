"""The families in ``n`` variables whose branching rule gives skew polynomials."""

from __future__ import annotations

from sage_hook._support.types import ShapeLike, Value
from sage_hook._support.work_limit import metered
from sage_hook.arithmetic.poles import PoleError
from sage_hook.polynomials.parents.conversions import finite_base, to_sage_polynomial
from sage_hook.polynomials.parents.n_variables import InterpolationPolynomials
from sage_hook.polynomials.rules.change_of_basis import skew_monomials
from sage_hook.young.reading import read_shape


@metered
class WithSkewPolynomials(InterpolationPolynomials):
    """A family whose branching rule removes ``x1`` first, with weights that are free of ``n``."""

    def skew(self, shape: ShapeLike) -> Value:
        r"""
        Return the sum over the reverse tableaux of a skew shape, as a Sage polynomial.

        Each tableau has the weight that it has in the definition of the members. The part of top
        degree is the skew Schur, Jack or Macdonald polynomial.

        INPUT:

        - ``shape`` -- a skew shape, which may have more than `n` rows

        EXAMPLES::

            sage: from sage_hook import *
            sage: ShiftedJackPolynomials(QQ, 1).skew("2/1")
            2/(alpha + 1)*x1 - 2/(alpha + 1)
            sage: InterpolationMacdonaldPolynomials(QQ, 1, q=2, t=3).skew("21/1").factor()
            (1/2) * (x1 - 3) * (2*x1 - 1)
        """
        skew, family = read_shape(shape), self._definition_
        evaluator = self._evaluator_(skew.width)
        try:
            table = evaluator.table(lambda v: skew_monomials(v, family, skew, bool(family.shifted)))
        except PoleError as error:
            raise PoleError(f"the polynomial of {skew} does not exist: {error}") from None
        return to_sage_polynomial(table, family.n, finite_base(evaluator), not family.shifted)
