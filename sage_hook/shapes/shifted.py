"""Shifted skew shapes."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.combinat.partition import Partition
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_hook._storage import stored
from sage_hook._support.arguments import read_algorithm, read_choice, read_integer, read_switch
from sage_hook._support.types import (
    Given,
    IntegerLike,
    PartitionLike,
    SequenceLike,
    ShapeLike,
    Value,
)
from sage_hook._support.work_limit import metered
from sage_hook.arithmetic.points import Point
from sage_hook.drawing.boxes import boxes_latex
from sage_hook.drawing.typeset import typeset
from sage_hook.enumeration.finite_sets import KeyedElement
from sage_hook.enumeration.generating_functions import shifted_major_index
from sage_hook.enumeration.shifted_counting import count_shifted
from sage_hook.excited.shifted import ShiftedExcitedDiagrams, ShiftedGeneralizedExcitedDiagrams
from sage_hook.formulas.shifted_grothendieck import shifted_grothendieck_identity
from sage_hook.formulas.shifted_mhlf import shifted_mhlf_identity
from sage_hook.formulas.shifted_naruse import ShiftedNaruseSum, shifted_naruse_identity
from sage_hook.identity.chains import count_chains
from sage_hook.identity.identity import Identity, made_by
from sage_hook.probability.limits.limit_shape import LimitShape
from sage_hook.probability.sampling.extensions import random_shifted_cells
from sage_hook.probability.sampling.weighted import random_weighted_shifted_rows
from sage_hook.shapes.base import SkewBase, read_border_values
from sage_hook.shapes.placing import Placing, shifted_placing
from sage_hook.shapes.posets import SkewPoset
from sage_hook.shapes.sets import ShapeParent
from sage_hook.tableaux.increasing import ShiftedIncreasingTableaux
from sage_hook.tableaux.shifted import ShiftedStandardTableau, ShiftedStandardTableaux
from sage_hook.young.reading import read_partition, refuse_loose_parts
from sage_hook.young.shape_sets import ShapeSet
from sage_hook.young.shapes import Cell, Skew, partition
from sage_hook.young.shifted import doubled, read_shifted_shape, shifted_hooks, upper_half
from sage_hook.young.strips import STEPS

_COUNTS: dict[str, Callable[[Skew], Value]] = {
    "pfaffian": count_shifted,
    "naruse": lambda shape: ZZ(ShiftedNaruseSum(shape).value(Point(QQ))),
    "pieri": lambda shape: count_chains(shape, STEPS["strict_box"]),
}


@metered
class ShiftedSkewShape(SkewBase, KeyedElement, metaclass=InheritComparisonClasscallMetaclass):
    r"""
    The shifted skew shape of two strict partitions, given as for :class:`SkewShape`.

    Row `i` starts in column `i`. The views for ``plot`` and ``tikz`` are ``"shape"`` and
    ``"hooks"``.

    EXAMPLES::

        sage: from sage_hook import ShiftedSkewShape
        sage: S = ShiftedSkewShape([4, 2, 1], [2]); S
        Shifted [4, 2, 1] / [2]
        sage: ascii_art(S)
        # # . .
          . .
            .

    .. SEEALSO:: :class:`SkewShape`, :class:`ShiftedExcitedDiagrams`
    """

    @staticmethod
    def __classcall_private__(
        cls: type,
        outer: ShapeLike,
        inner: PartitionLike | None = None,
        *more: Given,
        digits: bool | None = None,
    ) -> ShiftedSkewShape:
        refuse_loose_parts(outer, inner, *more)
        return ShiftedSkewShapes()(read_shifted_shape(outer, inner, digits))

    if TYPE_CHECKING:

        def __init__(
            self,
            outer: ShapeLike,
            inner: PartitionLike | None = None,
            *,
            digits: bool | None = None,
        ) -> None: ...

    @property
    def _strict_(self) -> Skew:
        return Skew(*self._key_)

    def _stored_(self) -> tuple:
        return stored(None, "ShiftedSkewShape", *self._key_)

    def _latex_(self) -> str:
        rows = [range(i + m, i + k) for i, (k, m) in enumerate(zip(*self._strict_))]
        return boxes_latex(rows if self._strict_.size else [])

    def _repr_(self) -> str:
        return f"Shifted {self._strict_}"

    def _placing_(self) -> Placing:
        return shifted_placing(self._strict_)

    def _plane_partitions_(self) -> FractionFieldElement:
        return self.skew_poset()._plane_partitions_()

    def outer(self) -> Partition:
        r"""
        Return the outer partition.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").outer()
            [4, 2, 1]
        """
        return typeset(partition(self._strict_.outer))

    def inner(self) -> Partition:
        r"""
        Return the inner partition.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").inner()
            [2]
        """
        return typeset(partition(self._strict_.inner))

    def size(self) -> Integer:
        r"""
        Return the number of cells.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").size()
            5
        """
        return ZZ(self._strict_.size)

    def cells(self) -> list[Cell]:
        r"""
        Return the cells, row by row.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").cells()
            [(0, 2), (0, 3), (1, 1), (1, 2), (2, 2)]
        """
        return [(i, i + j) for i, j in self._strict_.cells()]

    def dilate(self, k: IntegerLike) -> ShiftedSkewShape:
        r"""
        Return the shape in which each cell has become `k \times k` cells, cut off at the diagonal.

        INPUT:

        - ``k`` -- a nonnegative integer

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("31/1").dilate(2)
            Shifted [6, 5, 2, 1] / [2, 1]
        """
        return ShiftedSkewShapes()(upper_half(doubled(self._strict_).dilated(read_integer(k, "k"))))

    def limit_shape(self, precision: IntegerLike = 1, z: Given = None) -> LimitShape:
        r"""
        Return the :class:`LimitShape` of the dilations of this shape.

        INPUT:

        - ``precision``, ``z`` -- as for :class:`LimitShape`

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").limit_shape().growth_constant()  # abs tol 1e-6
            -0.805111
        """
        return LimitShape(self, precision=precision, z=z)

    def number_of_standard_tableaux(self, algorithm: str | None = None) -> Integer:
        r"""
        Return the number of standard tableaux.

        INPUT:

        - ``algorithm`` -- ``"pfaffian"`` (default), which takes polynomial time; ``"naruse"``, the
          sum over excited diagrams; or ``"pieri"``, the recursion over all strict partitions
          between the inner and the outer one

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("54321").number_of_standard_tableaux()
            286
        """
        return _COUNTS[read_algorithm(algorithm or "pfaffian", _COUNTS)](self._strict_)

    def major_index_polynomial(self) -> Polynomial:
        r"""
        Return `\sum_T q^{\mathrm{maj}(T)}` over the standard tableaux.

        The major index is the sum of the `k` such that `k + 1` is in a lower row than `k`. The sum
        is a recursion over all strict partitions between the inner and the outer one.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("32").major_index_polynomial()
            q^6 + q^3
        """
        return shifted_major_index(self._strict_)

    def excited_diagrams(self, type: str = "B") -> ShiftedExcitedDiagrams:
        r"""
        Return the excited diagrams.

        INPUT:

        - ``type`` -- ``"B"``, in which a cell on the diagonal moves as all others do, or ``"D"``,
          in which it moves two steps at a time. Each type has its own hook lengths, and both give
          the same count in Naruse's formula.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: S = ShiftedSkewShape("321/1")
            sage: S.excited_diagrams().list(), S.excited_diagrams(type="D").list()
            ([[(0, 0)], [(1, 1)], [(2, 2)]], [[(0, 0)], [(2, 2)]])
        """
        return ShiftedExcitedDiagrams(self._strict_, type=type)

    def generalized_excited_diagrams(self, type: str = "B") -> ShiftedGeneralizedExcitedDiagrams:
        r"""
        Return the diagrams made by excited moves that may also leave the old cell in place.

        INPUT:

        - ``type`` -- ``"B"`` or ``"D"``, as for :meth:`excited_diagrams`

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: X = ShiftedSkewShape("532/2")
            sage: [X.generalized_excited_diagrams(type).cardinality() for type in "BD"]
            [17, 9]
        """
        return ShiftedGeneralizedExcitedDiagrams(self._strict_, type=type)

    def strictly_increasing_tableaux(self) -> ShiftedIncreasingTableaux:
        r"""
        Return the tableaux that increase strictly both ways, with the entries 1 to some `m`.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: sorted(ShiftedSkewShape("31").strictly_increasing_tableaux())
            [((1, 2, 3), (3,)), ((1, 2, 3), (4,)), ((1, 2, 4), (3,))]
        """
        return ShiftedIncreasingTableaux(self._strict_)

    def grothendieck_identity(self, type: str = "B") -> Identity:
        r"""
        Return the identity between strictly increasing tableaux and generalized diagrams.

        .. MATH::

            \sum_{\nu^0, \dots, \nu^m} \prod_{k < m} \frac{1}{T(\lambda)/T(\nu^k) - 1}
            = \sum_D \prod_{u \in \lambda \setminus D} \frac{1}{H(u) - 1}

        Here `\nu^k` is `\mu` with the entries up to `k` of a tableau, `T_k = 1 + \beta t_k`,
        `T_0 = 1` and `T(\nu) = \prod_i T_{\nu_i}`. The hooks `t_a`, `t_a + t_b` and `t_a - t_k` of
        :meth:`mhlf_identity` become `H = T_a`, `T_a T_b` and `T_a/T_k`, so that identity is the
        leading term at `\beta = 0`.

        INPUT:

        - ``type`` -- ``"B"`` or ``"D"``, for the :meth:`generalized_excited_diagrams`

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: F = ShiftedSkewShape("321/1").grothendieck_identity()
            sage: F.verify(), F.rhs({"beta": 1, "t1": 1, "t2": 3, "t3": 7})
            (True, 1/1085)
        """
        identity = shifted_grothendieck_identity(self._strict_, type)
        return made_by(identity, self, "grothendieck_identity", type)

    def naruse_identity(self) -> Identity:
        r"""
        Return Naruse's formula of type B.

        It is :meth:`SkewShape.naruse_identity` with the hook lengths `h(i,i) = \lambda_i`,
        `h(i,j) = \lambda_i + \lambda_j` for `i < j \leq n`, and `h(i,n+k)` equal to `\lambda_i`
        minus the `k`-th positive integer that is not a part of `\lambda`.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").naruse_identity()
            Naruse's formula for shifted [4, 2, 1] / [2]:
              7 = 4 + 2 + 1
        """
        return made_by(shifted_naruse_identity(self._strict_), self, "naruse_identity")

    def hook_lengths(self) -> list[list[Integer]]:
        r"""
        Return the hook lengths of the outer shape, row by row; see :meth:`naruse_identity`.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").hook_lengths()
            [[4, 6, 5, 1], [2, 3], [1]]
        """
        hooks = shifted_hooks(self._strict_.outer)
        return [[ZZ(hooks[i, i + j]) for j in range(k)] for i, k in enumerate(self._strict_.outer)]

    def standard_tableaux(self) -> ShiftedStandardTableaux:
        r"""
        Return the set of standard tableaux.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("532/2").standard_tableaux().cardinality()
            54
        """
        return ShiftedStandardTableaux(self._strict_)

    def connected_components(self) -> list[ShiftedSkewShape]:
        r"""
        Return the connected components from the top, each moved up its diagonals into row 0.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("521/3").connected_components()
            [Shifted [5] / [3], Shifted [2, 1] / []]
        """
        outer, inner = self._strict_
        ends = (tuple(i + part for i, part in enumerate(parts)) for parts in (outer, inner))
        spans = (slice(rows.start, rows.stop) for rows in Skew(*ends).component_rows())
        return [ShiftedSkewShapes()(Skew(outer[rows], inner[rows])) for rows in spans]

    def reverse_plane_partition_identity(self, variables: str = "q") -> Identity:
        r"""
        Return the hook formula for reverse plane partitions, a sum over the diagrams of type D.

        INPUT:

        - ``variables`` -- ``"q"`` (default) or ``"z"``; see
          :meth:`SkewPoset.reverse_plane_partition_identity`

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").reverse_plane_partition_identity().verify()
            True
        """
        identity = self.skew_poset().reverse_plane_partition_identity(variables)
        return made_by(identity, self, "reverse_plane_partition_identity", variables)

    def random_standard_tableau(
        self, t: SequenceLike = None, exact: bool = True
    ) -> ShiftedStandardTableau:
        r"""
        Return a random standard tableau, by default a uniform one.

        INPUT:

        - ``t`` -- increasing positive numbers `t_1, \dots, t_{\lambda_1}`. The chance of a
          tableau is then proportional to its term in :meth:`mhlf_identity`, and the shape must
          be small.
        - ``exact`` -- whether ``t`` must be rational, or may be rounded. A shifted shape has no
          sampler in floating point, so this does not make it faster.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("421/2").random_standard_tableau().shape()
            Shifted [4, 2, 1] / [2]
        """
        tableaux, exact = self.standard_tableaux(), read_switch(exact, "exact")
        if t is None:
            return tableaux._from_word_([i for i, _ in random_shifted_cells(self._strict_)])
        values = read_border_values(t, self._strict_.width)
        return tableaux(random_weighted_shifted_rows(self._strict_, values, exact))

    def skew_poset(self) -> SkewPoset:
        r"""
        Return the cells as a d-complete poset less an order filter, whose diagrams are of type D.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("532/2").skew_poset().excited_diagrams().cardinality()
            4
        """
        return SkewPoset.from_shifted_shape(self._strict_)

    def mhlf_identity(self, variables: str = "t") -> Identity:
        r"""
        Return the multivariate formula of type B.

        .. MATH::

            \sum_T \prod_k \frac{1}{\sum_i (t_{\lambda_i} - t_{T^{-1}[<k]_i})}
            = \sum_D \prod_{u \in \lambda \setminus D} \frac{1}{H(u)}

        Here `t_0 = 0`, and `H(u)` is the hook length of :meth:`naruse_identity` with `t_k` in place
        of each number `k`. This form is tested, not proved in general; ``verify()`` proves each
        case.

        INPUT:

        - ``variables`` -- ``"t"`` (default), or ``"z"`` for the content variables `z_c =
          t_{c+1} - t_c`

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: F = ShiftedSkewShape("532/2").mhlf_identity()
            sage: F.variables(), F.verify()
            ((t1, t2, t3, t4, t5), True)
        """
        if variables == "xy":
            raise ValueError(
                "the hooks of a shifted shape are no differences x_i - y_j; "
                "use the variables 't' or 'z'"
            )
        in_z = read_choice(variables, ("t", "z"), "variables") == "z"
        return made_by(
            shifted_mhlf_identity(self._strict_, in_z), self, "mhlf_identity", *["z"] * in_z
        )


@metered
class ShiftedSkewShapes(ShapeParent, UniqueRepresentation, Parent):
    r"""
    A set of shifted skew shapes. Without arguments it contains all of them.

    INPUT:

    - ``max_outer_size`` -- only those with `|\lambda|` up to this
    - ``inside`` -- only those with `\lambda` inside this partition

    EXAMPLES::

        sage: from sage_hook import ShiftedSkewShapes
        sage: ShiftedSkewShapes()("31/1")
        Shifted [3, 1] / [1]
        sage: ShiftedSkewShapes(max_outer_size=1).list()
        [Shifted [] / [], Shifted [1] / [], Shifted [1] / [1]]
    """

    Element = ShiftedSkewShape

    @staticmethod
    def __classcall_private__(
        cls: type[Parent],
        *unnamed: Given,
        max_outer_size: IntegerLike | None = None,
        inside: PartitionLike | None = None,
    ) -> ShiftedSkewShapes:
        if unnamed:
            raise TypeError("name the bound, as in ShiftedSkewShapes(max_outer_size=5)")
        size = None if max_outer_size is None else read_integer(max_outer_size, "max_outer_size")
        parts = None if inside is None else read_partition(inside, "inside")
        return cls.__classcall__(cls, max_outer_size=size, inside=parts)

    def __init__(
        self, *, max_outer_size: IntegerLike | None = None, inside: PartitionLike | None = None
    ) -> None:
        read: Given = {
            "max_outer_size": max_outer_size,
            "inside": inside,
        }  # by __classcall_private__
        self._set_ = ShapeSet(**read, strict=True)
        if self._set_.is_finite():
            Parent.__init__(self, facade=ShiftedSkewShapes(), category=FiniteEnumeratedSets())
        else:
            Parent.__init__(self, category=InfiniteEnumeratedSets())

    def _stored_(self) -> tuple:
        size = self._set_.max_outer_size
        return stored(None, "ShiftedSkewShapes", max_outer_size=size, **self._options_())

    def _repr_(self) -> str:
        return f"Shifted skew shapes{self._set_.describe()}"

    def _element_constructor_(self, shape: ShapeLike) -> ShiftedSkewShape:
        every = ShiftedSkewShapes()
        return every.element_class(every, tuple(self._member_(read_shifted_shape(shape))))

    def __contains__(self, x: Given) -> bool:
        return isinstance(x, ShiftedSkewShape) and x._strict_ in self._set_

    def _an_element_(self) -> ShiftedSkewShape:
        return self("" if self._set_.is_finite() else "421/2")
