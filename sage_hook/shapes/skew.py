r"""
Skew shapes: the front door of the package.

EXAMPLES::

    sage: from sage_hook import SkewShape
    sage: S = SkewShape("66554/332"); S
    [6, 6, 5, 5, 4] / [3, 3, 2]
    sage: S.number_of_standard_tableaux()
    87024938
    sage: S.excited_diagrams().cardinality()
    155
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import nullcontext
from itertools import cycle
from typing import TYPE_CHECKING

from sage.combinat.skew_partition import SkewPartition, SkewPartitions
from sage.combinat.skew_tableau import SkewTableau
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_algorithm, read_integer, read_switch
from sage_hook._support.types import (
    Given,
    IntegerLike,
    PartitionLike,
    SequenceLike,
    ShapeLike,
    Value,
)
from sage_hook._support.work_limit import metered, suggesting, ticking
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import generators, is_symbolic, polynomial_ring
from sage_hook.drawing import figures, palette
from sage_hook.drawing.marks import Mark
from sage_hook.drawing.picture import Views
from sage_hook.drawing.styles import Places
from sage_hook.drawing.typeset import skew_tableau, typeset
from sage_hook.drawing.vertices import maya
from sage_hook.enumeration.counting import aitken, count_standard
from sage_hook.enumeration.generating_functions import (
    count_semistandard,
    generating_function,
    semistandard_polynomial,
)
from sage_hook.excited.determinants import flag
from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.formulas import mhlf, moof, naruse
from sage_hook.identity.chains import count_chains
from sage_hook.probability.limits.limit_shape import LimitShape
from sage_hook.probability.sampling.uniform import random_standard_rows
from sage_hook.probability.sampling.weighted import random_weighted_rows
from sage_hook.shapes.base import SkewBase, read_border_values
from sage_hook.shapes.bijections import ShapeBijections
from sage_hook.shapes.identities import ShapeIdentities
from sage_hook.shapes.inherited import SkewPartitionOverrides
from sage_hook.shapes.permutations import ShapePermutations
from sage_hook.shapes.placing import Placing, ordinary_means, ordinary_placing
from sage_hook.shapes.posets import SkewPoset
from sage_hook.shapes.series import ShapeSeries
from sage_hook.shapes.sets import ShapeParent
from sage_hook.shapes.summation_sets import ShapeObjects
from sage_hook.young import rim_hooks as rim
from sage_hook.young.border import border_names
from sage_hook.young.reading import read_partition, read_shape, refuse_loose_parts
from sage_hook.young.shape_sets import ShapeSet
from sage_hook.young.shapes import Cell, Skew, hook_lengths, partition

_COUNTS: dict[str, Callable[[Skew], Value]] = {
    "naruse": lambda shape: ZZ(naruse.NaruseSum(shape).value(Point(QQ))),
    "okounkov_olshanski": moof.okounkov_olshanski_count,
    "aitken": lambda shape: count_standard(shape, aitken),
    "pieri": count_chains,
}


@metered
class SkewShape(
    ShapeSeries,
    SkewBase,
    Stored,
    ShapeIdentities,
    ShapeBijections,
    ShapeObjects,
    ShapePermutations,
    SkewPartitionOverrides,
):
    r"""
    A skew shape `\lambda/\mu`. It is a Sage ``SkewPartition`` with more methods.

    INPUT:

    - ``outer``, ``inner`` -- two partitions. Without ``inner``, ``outer`` is a straight shape, a
      pair, a skew partition, or text such as ``"332/21"``.
    - ``digits`` -- for text, whether each digit is a part, or else each number. By default the
      text decides; see :ref:`writing-shapes`.

    Its views for ``plot`` and ``tikz`` are ``"shape"``, ``"hooks"``, ``"border"`` for the labels
    `x_i` and `y_j`, ``"border_t"`` for their names `t_k`, ``"flag"`` for the diagonals along which
    the rows of `\mu` move, ``"rim_hooks"``, ``"boundary"`` for those with the boundary string, and
    ``"maya"``.

    EXAMPLES::

        sage: from sage_hook import SkewShape
        sage: S = SkewShape([3, 3, 2], [2, 1]); S
        [3, 3, 2] / [2, 1]
        sage: S == SkewShape("332/21") == SkewShape("3^2,2/2,1") == SkewShape("(3, 3, 2) / (2, 1)")
        True
        sage: SkewShape([3, 3, 2], [2, 3])
        Traceback (most recent call last):
        ...
        ValueError: row 1 of the inner shape is longer than the row above it (3 > 2)

    .. SEEALSO:: :class:`ShiftedSkewShape`, :class:`SkewPoset`, :class:`SkewShapes`
    """

    @staticmethod
    def __classcall_private__(
        cls: type,
        outer: ShapeLike,
        inner: PartitionLike | None = None,
        *more: Given,
        digits: bool | None = None,
    ) -> SkewShape:
        refuse_loose_parts(outer, inner, *more)
        return SkewShapes()(read_shape(outer, inner, digits))

    if TYPE_CHECKING:

        def __init__(
            self,
            outer: ShapeLike,
            inner: PartitionLike | None = None,
            *,
            digits: bool | None = None,
        ) -> None: ...

    else:

        def __init__(self, parent: Parent, shape: ShapeLike | None = None) -> None:
            self._skew_ = read_shape(shape)
            SkewPartition.__init__(self, parent, [typeset(partition(p)) for p in self._skew_])

    def _of_our_kind_(self, shape: ShapeLike) -> SkewShape:
        return SkewShapes()(shape)

    def _stored_(self) -> tuple:
        return stored(self.parent(), "__call__", tuple(self._skew_))

    def _repr_(self) -> str:
        return str(self._skew_) if len(self._skew_.outer) > 40 else SkewPartition._repr_(self)

    _ascii_art_, pp = SkewPartition._ascii_art_, SkewPartition.pp
    _unicode_art_, _latex_ = SkewPartitionOverrides._unicode_art_, SkewPartitionOverrides._latex_

    def _placing_(self) -> Placing:
        return ordinary_placing(self._skew_)

    def _means_(self) -> dict[Cell, Rational]:
        return ordinary_means(self._skew_)

    def _plane_partitions_(self) -> FractionFieldElement:
        return generating_function(self._skew_, semistandard=False)

    def _places_(self, view: str) -> Places | None:
        return None if view == "maya" else super()._places_(view)

    def _views_(self) -> Views:
        views = self._board_.views()
        shape, (outer, inner) = views["shape"], self._skew_

        def border() -> list[Mark]:
            return [*shape(), *figures.border_labels(outer)]

        def rim_hooks() -> list[Mark]:
            drawn = shape()
            colored = zip(self.rim_hooks(), cycle(palette.CYCLE))
            return [*drawn, *(figures.paths(rim.pieces(hook), color) for hook, color in colored)]

        def boundary() -> list[Mark]:
            return [*rim_hooks(), figures.border_digits(outer, self.boundary_string())]

        return {
            **views,
            "border": border,
            "border_t": lambda: [*shape(), *figures.border_labels(outer, in_t=True)],
            "rim_hooks": rim_hooks,
            "boundary": boundary,
            "flag": lambda: [*border(), *figures.flag_diagonals(inner, flag(self._skew_))],
            "maya": lambda: maya(outer, inner),
        }

    def conjugate(self) -> SkewShape:
        r"""
        Return the transposed shape.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("42/1").conjugate()
            [2, 2, 1, 1] / [1]
        """
        return SkewShapes()(self._skew_.conjugate())

    def rotate(self) -> SkewShape:
        r"""
        Return the shape turned by 180 degrees, in the smallest rectangle that holds `\lambda`.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("431/1").rotate()
            [4, 4, 3] / [3, 1]
        """
        return SkewShapes()(self._skew_.rotated())

    def connected_components(self) -> list[SkewShape]:
        r"""
        Return the connected components from the top, each moved into the corner.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("4421/32").connected_components()
            [[2, 2] / [1], [2, 1] / []]
        """
        return list(map(SkewShapes(), ticking(self._skew_.components())))

    def dilate(self, k: IntegerLike) -> SkewShape:
        r"""
        Return the shape in which each cell has become a square of `k \times k` cells.

        INPUT:

        - ``k`` -- a nonnegative integer

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("21/1").dilate(2)
            [4, 4, 2, 2] / [2, 2]
        """
        return SkewShapes()(self._skew_.dilated(read_integer(k, "k")))

    def limit_shape(self, precision: IntegerLike = 1, z: Given = None) -> LimitShape:
        r"""
        Return the :class:`LimitShape` of the dilations of this shape.

        INPUT:

        - ``precision``, ``z`` -- as for :class:`LimitShape`

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("442/21").limit_shape()
            Limit shape of [4, 4, 2] / [2, 1]
        """
        return LimitShape(self._skew_, precision=precision, z=z)

    def hook_lengths(self) -> list[list[Integer]]:
        r"""
        Return the hook lengths of the outer shape, row by row, as Sage's partitions do.

        Naruse's formula uses them all, those in the inner shape too.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").hook_lengths()
            [[5, 4, 2], [4, 3, 1], [2, 1]]
        """
        return [list(map(ZZ, row)) for row in hook_lengths(self._skew_.outer)]

    def number_of_standard_tableaux(self, algorithm: str | None = None) -> Integer:
        r"""
        Return the number `f^{\lambda/\mu}` of standard tableaux.

        INPUT:

        - ``algorithm`` -- ``"naruse"``, ``"okounkov_olshanski"`` or ``"aitken"``, which are
          determinants and take polynomial time; or ``"pieri"``, the recursion over all partitions
          between `\mu` and `\lambda`. By default the cheapest determinant for the shape is chosen.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("54321/21").number_of_standard_tableaux()
            101376
            sage: SkewShape("54321/21").number_of_standard_tableaux(algorithm="naruse")
            101376
        """
        if algorithm is None:
            return count_standard(self._skew_)
        return _COUNTS[read_algorithm(algorithm, _COUNTS)](self._skew_)

    def number_of_okounkov_olshanski_terms(self) -> Integer:
        r"""
        Return the number of nonzero terms in the formula of Okounkov and Olshanski.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("654321/21").number_of_okounkov_olshanski_terms()
            65
        """
        return moof.count_nonzero_terms(self._skew_)

    def number_of_semistandard_tableaux(self, max_entry: Given) -> Value:
        r"""
        Return the number of semistandard tableaux with entries from 1 to ``max_entry``.

        In :meth:`semistandard_generating_function` the entries run from 0 instead.

        INPUT:

        - ``max_entry`` -- a nonnegative integer; or a symbol, such as a variable of a polynomial
          ring or ``var("n")``, to get the number as a polynomial in it

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").number_of_semistandard_tableaux(3)
            24
            sage: SkewShape("22/1").number_of_semistandard_tableaux(polygen(QQ, "n"))
            1/3*n^3 - 1/3*n
        """
        if hasattr(max_entry, "variables") and max_entry.variables():
            value = semistandard_polynomial(self._skew_)(max_entry)
            return value.expand() if is_symbolic(value.parent()) else value
        return count_semistandard(self._skew_, read_integer(max_entry, "max_entry"))

    def random_standard_tableau(self, t: SequenceLike = None, exact: bool = True) -> SkewTableau:
        r"""
        Return a random standard tableau, as a Sage ``SkewTableau``.

        INPUT:

        - ``t`` -- increasing numbers `t_1, t_2, \dots`, one for each row and each column, as a
          list, a dictionary or a function. The chance of a tableau is proportional to its term in
          :meth:`mhlf_identity`. The default, `t_k = k`, makes all tableaux equally likely.
        - ``exact`` -- whether the law must be exact; ``t`` must then be rational, and a shape with
          ``t`` must be small. Otherwise floating point is used, which reaches a million cells.

        The methods are described in :doc:`/sampling`.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: T = SkewShape("66554/332").random_standard_tableau()
            sage: T.is_standard(), T.shape()
            (True, [6, 6, 5, 5, 4] / [3, 3, 2])
            sage: SkewShape("100^100/50^50").random_standard_tableau(exact=False).size()
            7500

        The cell that comes last is likely to be where `t` grows slowly::

            sage: SkewShape("21/1").random_standard_tableau(t=[0, 1, 2, 10^9])
            [[None, 1], [2]]
        """
        with suggesting("pass exact=False") if read_switch(exact, "exact") else nullcontext():
            if t is None:
                return skew_tableau(random_standard_rows(self._skew_, exact))
            values = read_border_values(t, len(self._skew_.outer) + self._skew_.width)
            return skew_tableau(random_weighted_rows(self._skew_, values, exact))

    def excited_diagrams(self, type: str | None = None) -> ExcitedDiagrams:
        r"""
        Return the set `\mathcal{E}(\lambda/\mu)` of excited diagrams.

        INPUT:

        - ``type`` -- ``None``; only a shifted shape has diagrams of two types

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("22/1").excited_diagrams().list()
            [[(0, 0)], [(1, 1)]]
        """
        self._refuse_type_(type)
        return ExcitedDiagrams(self._skew_)

    def skew_poset(self) -> SkewPoset:
        r"""
        Return the cells as a d-complete poset less an order filter.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").skew_poset()
            Skew poset of 8 elements less a filter of 3
        """
        return SkewPoset.from_shape(self._skew_)

    def border_variables(self) -> tuple:
        r"""
        Return the sequence `a^\lambda`: the `x_i` and `y_j` along the border, from the south-west.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("5432").border_variables()
            (y1, y2, x4, y3, x3, y4, x2, y5, x1)
        """
        variables = generators(polynomial_ring(QQ, mhlf.Border(self._skew_, "xy").names))
        return tuple(variables[name] for name in border_names(self._skew_.outer))

    def maya_diagrams(self) -> tuple[list, list]:
        r"""
        Return `X(\lambda) = \{\lambda_i - i\}` and `X(\mu)`, each with `\ell(\lambda)` points.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("66554/541").maya_diagrams()
            ([5, 4, 2, 1, -1], [4, 2, -2, -4, -5])
        """
        outer, inner = ([ZZ(k - i) for i, k in enumerate(parts, 1)] for parts in self._skew_)
        return outer, inner

    def rim_hooks(self) -> list[list[Cell]]:
        r"""
        Return the cells of `\lambda` in each rim-hook of `\mu`, from the south-west.

        The `k`-th *rim-hook* has the `k`-th cell outside `\mu` on each diagonal.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("33/1").rim_hooks()
            [[(1, 0), (1, 1), (0, 1), (0, 2)], [(1, 2)]]
        """
        return rim.rim_hooks(self._skew_)

    def boundary_string(self, algorithm: str = "maya") -> str:
        r"""
        Return `B(\lambda/\mu)`, with a digit for each edge of the border from the south-west.

        A 1 stands where the two :meth:`maya_diagrams` differ, which is where the :meth:`rim_hooks`
        cross the border.

        INPUT:

        - ``algorithm`` -- ``"maya"`` (default) or ``"rim_hooks"``, for these two descriptions

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("66554/541").boundary_string()
            '11011010001'
            sage: SkewShape("66554/541").boundary_string("rim_hooks")
            '11011010001'
        """
        routes = {"maya": rim.string_by_maya_diagrams, "rim_hooks": rim.string_by_rim_hooks}
        return routes[read_algorithm(algorithm, routes)](self._skew_)

    @staticmethod
    def from_boundary_string(outer: PartitionLike, string: str) -> SkewShape:
        r"""
        Return the shape with this outer partition and this boundary string.

        INPUT:

        - ``outer`` -- a partition
        - ``string`` -- a string of the digits 0 and 1

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape.from_boundary_string([6, 6, 5, 5, 4], "11011010001")
            [6, 6, 5, 5, 4] / [5, 4, 1]
        """
        parts = read_partition(outer, "the outer shape")
        return SkewShapes()(Skew(parts, rim.inner_shape(parts, string)))


@metered
class SkewShapes(ShapeParent, SkewPartitions):
    r"""
    A set of skew shapes. Without arguments it contains all of them.

    INPUT:

    - ``size`` -- only those with so many cells and no empty row or column
    - ``max_outer_size`` -- or else all `\mu \subseteq \lambda` with `|\lambda|` up to this
    - ``inside`` -- only those with `\lambda` inside this partition
    - ``connected``, ``ribbons`` -- whether to keep only such shapes

    EXAMPLES::

        sage: from sage_hook import SkewShapes
        sage: sorted(SkewShapes(2))
        [[1, 1] / [], [2] / [], [2, 1] / [1]]
        sage: SkewShapes(max_outer_size=1).list()
        [[] / [], [1] / [], [1] / [1]]
        sage: SkewShapes(3, ribbons=True, inside=[2, 2]).list()
        [[2, 1] / [], [2, 2] / [1]]
    """

    Element = SkewShape

    @staticmethod
    def __classcall_private__(
        cls: type[Parent],
        size: IntegerLike | None = None,
        max_outer_size: IntegerLike | None = None,
        *,
        inside: PartitionLike | None = None,
        connected: bool = False,
        ribbons: bool = False,
    ) -> SkewShapes:
        if size is not None and max_outer_size is not None:
            raise ValueError("give size or max_outer_size, not both")
        return cls.__classcall__(
            cls,
            None if size is None else read_integer(size, "the size"),
            None if max_outer_size is None else read_integer(max_outer_size, "max_outer_size"),
            inside=None if inside is None else read_partition(inside, "inside"),
            connected=read_switch(connected, "connected"),
            ribbons=read_switch(ribbons, "ribbons"),
        )

    def __init__(
        self,
        size: IntegerLike | None = None,
        max_outer_size: IntegerLike | None = None,
        *,
        inside: PartitionLike | None = None,
        connected: bool = False,
        ribbons: bool = False,
    ) -> None:
        read: Given = size, max_outer_size, inside, connected, ribbons  # by __classcall_private__
        self._set_ = ShapeSet(*read)
        SkewPartitions.__init__(self, not self._set_.is_finite())

    def _stored_(self) -> tuple:
        return stored(
            None, "SkewShapes", self._set_.size, self._set_.max_outer_size, **self._options_()
        )

    def _repr_(self) -> str:
        return f"Skew shapes{self._set_.describe()}"

    def _element_constructor_(
        self, shape: ShapeLike, inner: PartitionLike | None = None
    ) -> SkewShape:
        return self.element_class(self, self._member_(read_shape(shape, inner)))

    def __contains__(self, x: Given) -> bool:
        try:
            return not isinstance(x, str) and len(x) == 2 and read_shape(x[0], x[1]) in self._set_
        except (TypeError, ValueError, LookupError):
            return False
