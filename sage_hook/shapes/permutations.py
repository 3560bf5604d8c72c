"""The methods that take a skew shape to Sage's permutations, and back."""

from __future__ import annotations

from collections import Counter

from sage.combinat.combinatorial_map import combinatorial_map
from sage.combinat.permutation import Permutation
from sage.combinat.skew_partition import SkewPartition

from sage_hook._storage import public
from sage_hook._support.types import Given, SageObject
from sage_hook._support.work_limit import metered
from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.young import permutations
from sage_hook.young.shapes import Skew


@metered
class ShapePermutations(SageObject):
    """A shape with its two permutations."""

    _skew_: Skew

    @combinatorial_map(name="to 321-avoiding permutation")
    def to_permutation(self) -> Permutation:
        r"""
        Return the 321-avoiding permutation whose reduced words are the standard tableaux.

        With `n` rows, it takes `\mu_i + n - i + 1` to `\lambda_i + n - i + 1`, and increases on
        the other places. A word `a_1 \dots a_N` stands for the composition of functions
        `s_{a_1} \circ \dots \circ s_{a_N}`, as in Sage's ``reduced_words``. Sage's ``*`` composes
        the other way.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: S = SkewShape("22/1"); w = S.to_permutation(); w
            [3, 1, 4, 2]
            sage: [T.reduced_word() in w.reduced_words() for T in S.standard_tableaux()]
            [True, True]

        .. SEEALSO:: :meth:`from_permutation`, :meth:`vexillary_permutation`
        """
        return Permutation(permutations.to_321_avoiding(self._skew_))

    @staticmethod
    @metered
    def from_permutation(w: Given) -> SkewPartition:
        r"""
        Return the shape without empty rows whose :meth:`to_permutation` is ``w``.

        INPUT:

        - ``w`` -- a ``Permutation`` or a list that avoids 321

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape.from_permutation([3, 1, 5, 2, 6, 4])
            [3, 3, 2] / [2, 1]
            sage: SkewShape.from_permutation([1, 4, 3, 2])
            Traceback (most recent call last):
            ...
            ValueError: [1, 4, 3, 2] contains the pattern 321, at the places 2, 3, 4
        """
        return public("SkewShape")(permutations.from_321_avoiding(permutations.read_permutation(w)))

    def vexillary_permutation(self) -> Permutation:
        r"""
        Return the 2143-avoiding permutation whose Rothe diagram is the last excited diagram.

        Its double Schubert polynomial is the sum of `\prod_{(i,j) \in D} (x_i - y_j)` over the
        excited diagrams `D`. Shapes with the same excited diagrams have the same permutation.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").vexillary_permutation()
            [1, 4, 3, 2]
        """
        in_row = Counter(i for i, _ in ExcitedDiagrams(self._skew_).last())
        code = [in_row[i] for i in range(len(self._skew_.outer))]
        return permutations.with_code(code)

    @staticmethod
    @metered
    def from_vexillary_permutation(w: Given) -> SkewPartition:
        r"""
        Return the least shape whose :meth:`vexillary_permutation` is ``w``.

        The inner shape is the sorted code of ``w``, and the outer one just holds its Rothe diagram.

        INPUT:

        - ``w`` -- a ``Permutation`` or a list that avoids 2143

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape.from_vexillary_permutation([1, 2, 5, 4, 3])
            [4, 4, 4, 3] / [2, 1]
        """
        return public("SkewShape")(permutations.from_vexillary(permutations.read_permutation(w)))
