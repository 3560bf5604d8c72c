"""The methods of a skew shape that return the sets over which its formulas sum."""

from __future__ import annotations

from sage_hook._support.arguments import read_integer
from sage_hook._support.types import IntegerLike, SageObject
from sage_hook._support.work_limit import metered
from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.excited.faces.minimal_tableaux import MinimalTableaux
from sage_hook.excited.peaks import GeneralizedExcitedDiagrams, PleasantDiagrams
from sage_hook.excited.reverse import ReverseExcitedDiagrams
from sage_hook.six_vertex.configurations import SixVertexConfigurations
from sage_hook.tableaux.flagged import SemistandardTableauxOfShape
from sage_hook.tableaux.increasing import StrictlyIncreasingTableaux
from sage_hook.tableaux.standard import StandardTableauxOfShape
from sage_hook.young.shapes import Skew


@metered
class ShapeObjects(SageObject):
    """A shape with its sets of tableaux and of diagrams."""

    _skew_: Skew

    def standard_tableaux(self) -> StandardTableauxOfShape:
        r"""
        Return the set of standard tableaux. It counts and samples them without listing.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: tableaux = SkewShape("332/21").standard_tableaux()
            sage: tableaux.cardinality(), tableaux.first()
            (16, [[None, None, 1], [None, 2, 3], [4, 5]])
        """
        return StandardTableauxOfShape(self._skew_)

    def semistandard_tableaux(self, max_entry: IntegerLike) -> SemistandardTableauxOfShape:
        r"""
        Return the set of semistandard tableaux with entries from 1 to ``max_entry``, as in Sage.

        INPUT:

        - ``max_entry`` -- a nonnegative integer

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("22/1").semistandard_tableaux(2).list()
            [[[None, 1], [1, 2]], [[None, 1], [2, 2]]]
        """
        return SemistandardTableauxOfShape(self._skew_, read_integer(max_entry, "max_entry"))

    def minimal_tableaux(self) -> MinimalTableaux:
        r"""
        Return the minimal tableaux [MPPa]_, which are in bijection with the excited diagrams.

        Peel the shape into border strips along its outer border. A semistandard tableau with
        entries from 0 is *minimal* if each entry is at most the number of rows from the top of
        its strip down to it, and the entries rise by exactly 1 down each column of a strip.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("22/1").minimal_tableaux().list()
            [[[None, 0], [0, 1]], [[None, 0], [1, 1]]]
        """
        return ExcitedDiagrams(self._skew_).minimal_tableaux()

    def reverse_excited_diagrams(self) -> ReverseExcitedDiagrams:
        r"""
        Return the reverse excited diagrams: the terms of :meth:`okounkov_olshanski_identity`.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: diagrams = SkewShape("332/21").reverse_excited_diagrams()
            sage: sum(R.okounkov_olshanski_term() for R in diagrams)
            16
        """
        return ReverseExcitedDiagrams(self._skew_)

    def generalized_excited_diagrams(self) -> GeneralizedExcitedDiagrams:
        r"""
        Return the generalized excited diagrams, in which a move may leave the old cell in place.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("22/1").generalized_excited_diagrams().cardinality()
            3
        """
        return GeneralizedExcitedDiagrams(self._skew_)

    def pleasant_diagrams(self) -> PleasantDiagrams:
        r"""
        Return the pleasant diagrams: the sets of cells that miss some excited diagram.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("22/1").pleasant_diagrams().cardinality()
            12
        """
        return PleasantDiagrams(self._skew_)

    def six_vertex_configurations(self) -> SixVertexConfigurations:
        r"""
        Return the configurations of the six-vertex model with the boundary string of this shape.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("4444").six_vertex_configurations().cardinality()
            42
        """
        return SixVertexConfigurations(self._skew_)

    def strictly_increasing_tableaux(self) -> StrictlyIncreasingTableaux:
        r"""
        Return the strictly increasing tableaux whose entries have no gap.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("22/1").strictly_increasing_tableaux().cardinality()
            3
        """
        return StrictlyIncreasingTableaux(self._skew_)
