"""The methods of a skew shape that count its fillings by a polynomial or a series."""

from __future__ import annotations

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.polynomial.polynomial_element import Polynomial

from sage_hook._support.arguments import read_integer
from sage_hook._support.types import IntegerLike, SageObject
from sage_hook._support.work_limit import metered
from sage_hook.enumeration.bounded import bounded_generating_function, order_polynomial
from sage_hook.enumeration.generating_functions import generating_function, numerator
from sage_hook.young.shapes import Skew


@metered
class ShapeSeries(SageObject):
    """A shape with the generating functions of its fillings."""

    _skew_: Skew

    def major_index_polynomial(self) -> Polynomial:
        r"""
        Return `\sum_T q^{\mathrm{maj}(T)}` over the standard tableaux.

        The major index is the sum of the `k` such that `k + 1` is in a lower row than `k`.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("32/1").major_index_polynomial()
            q^4 + q^3 + 2*q^2 + q
        """
        return numerator(self._skew_, semistandard=True)

    def _series(
        self, semistandard: bool, max_entry: IntegerLike | None
    ) -> FractionFieldElement | Polynomial:
        if max_entry is None:
            return generating_function(self._skew_, semistandard)
        return bounded_generating_function(
            self._skew_, semistandard, read_integer(max_entry, "max_entry")
        )

    def semistandard_generating_function(
        self, max_entry: IntegerLike | None = None
    ) -> FractionFieldElement | Polynomial:
        r"""
        Return `s_{\lambda/\mu}(1, q, q^2, \dots)`, the sum of `q^{|T|}` with entries from 0.

        INPUT:

        - ``max_entry`` -- if given, the entries run from 0 to this, and the result is a polynomial;
          in :meth:`number_of_semistandard_tableaux` they run from 1

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("11").semistandard_generating_function()
            q/(q^3 - q^2 - q + 1)
            sage: SkewShape("11").semistandard_generating_function(max_entry=2)
            q^3 + q^2 + q
        """
        return self._series(True, max_entry)

    def reverse_plane_partition_generating_function(
        self, max_entry: IntegerLike | None = None
    ) -> FractionFieldElement | Polynomial:
        r"""
        Return the sum of `q^{|\pi|}` over the reverse plane partitions `\pi`.

        They are the fillings with entries from 0 that increase weakly along rows and columns.
        `|\pi|` is the sum of the entries.

        INPUT:

        - ``max_entry`` -- a bound on the entries, which makes the result a polynomial

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("11").reverse_plane_partition_generating_function()
            1/(q^3 - q^2 - q + 1)
            sage: SkewShape("22/1").reverse_plane_partition_generating_function(max_entry=1)
            q^3 + 2*q^2 + q + 1
        """
        return self._series(False, max_entry)

    def order_polynomial(self) -> Polynomial:
        r"""
        Return the number of reverse plane partitions with entries from 1 to `q`, as a polynomial.

        It is Sage's ``order_polynomial`` of the cells, by Kreweras's determinant.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("22/1").order_polynomial()
            1/3*q^3 + 1/2*q^2 + 1/6*q
        """
        return order_polynomial(self._skew_)
