"""Sage's skew partitions, made right for shapes with empty rows and put under the work limit."""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial, wraps

from sage.combinat.skew_partition import SkewPartition
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.typeset.unicode_art import UnicodeArt

from sage_hook._support.arguments import read_integer
from sage_hook._support.stoppable import stoppable
from sage_hook._support.types import Given, IntegerLike, Ring, ShapeLike
from sage_hook._support.work_limit import metered
from sage_hook.arithmetic.rings import read_ring
from sage_hook.drawing.boxes import boxes_latex
from sage_hook.drawing.text import LARGEST, UNICODE, diagram_lines
from sage_hook.enumeration.counting import count_standard
from sage_hook.young.shapes import Cell, Skew, contains


def _area(shape: Skew) -> int:
    return sum(shape.outer)


def _is_large_for_specht(shape: Skew) -> bool:
    return shape.size > 4 or _area(shape) > 1000


@metered
class SkewPartitionOverrides(SkewPartition):
    """The methods of a :class:`SkewShape` that replace Sage's."""

    _skew_: Skew

    def _of_our_kind_(self, shape: ShapeLike) -> SkewPartition:
        raise NotImplementedError

    def overlap(self) -> Integer:
        r"""
        Return the least number of columns that two consecutive rows share; a gap counts negative.

        Empty rows at the top and the bottom do not count. For at most one row it is infinite.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("443/41").overlap(), SkewShape("31/2").overlap()
            (2, -1)
        """
        (outer, inner), rows = self._skew_, self._skew_.component_rows()
        pairs = range(rows[0].start, rows[-1].stop - 1) if rows else ()
        return min((ZZ(outer[i + 1] - inner[i]) for i in pairs), default=Infinity)

    def is_ribbon(self) -> bool:
        r"""
        Return whether the shape is connected and has no square of four cells.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").is_ribbon(), SkewShape("332/1").is_ribbon()
            (True, False)
        """
        return self._skew_.is_ribbon()

    def outer_corners(self) -> list[Cell]:
        r"""
        Return the cells of the shape that have none to their right and none below.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("32/3").outer_corners()
            [(1, 1)]
        """
        rows = enumerate(zip(*self._skew_, (*self._skew_.outer[1:], 0)))
        return [(i, end - 1) for i, (end, start, below) in rows if end > max(start, below)]

    def k_conjugate(self, k: IntegerLike) -> SkewPartition:
        r"""
        Return the shape between the `k`-conjugates of the two partitions.

        INPUT:

        - ``k`` -- an integer that is at least the largest part

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("321/21").k_conjugate(3)
            [2, 1, 1, 1, 1] / [2, 1]
        """
        bound = read_integer(k, "k", self._skew_.width)
        if len(self._skew_.outer) > sys.getrecursionlimit() // 4:
            raise ValueError("Sage's k-conjugate recurses too deeply for a shape with so many rows")
        conjugates = stoppable(
            lambda: [p.k_conjugate(bound) for p in self], _area(self._skew_) > 2000
        )
        return self._of_our_kind_(conjugates)

    def quotient(self, k: IntegerLike) -> list[SkewPartition]:
        r"""
        Return the shapes between the `k`-quotients of two partitions with the same `k`-core.

        INPUT:

        - ``k`` -- a positive integer

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("3321/21").quotient(2)
            [[3] / [], [] / []]
        """
        count = read_integer(k, "k", 1)
        (outers, outer_core), (inners, inner_core) = stoppable(
            lambda: [(lam.quotient(count), lam.core(count)) for lam in self],
            is_large=count + len(self._skew_.outer) > 300,
        )
        pairs = list(zip(outers, inners))
        if not (outer_core == inner_core and all(contains(outer, inner) for outer, inner in pairs)):
            raise ValueError(f"{self._skew_} cannot be tiled by ribbons of {count} cells")
        return [self._of_our_kind_(pair) for pair in pairs]

    def specht_module_dimension(self, base_ring: Ring = None) -> Integer:
        r"""
        Return the dimension of the Specht module. Over `\QQ` it counts the standard tableaux.

        INPUT:

        - ``base_ring`` -- a ring (default: `\QQ`); other characteristics need a recent Sage

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").specht_module_dimension()
            16
        """
        if base_ring is None or read_ring(base_ring, "the base ring").characteristic() == 0:
            return count_standard(self._skew_)
        if not hasattr(SkewPartition, "specht_module_dimension"):
            raise ValueError(f"this version of Sage has no Specht modules over {base_ring}")
        rank = partial(super().specht_module_dimension, base_ring)
        return stoppable(rank, _is_large_for_specht(self._skew_))

    def _unicode_art_(self) -> UnicodeArt:
        shape = self._skew_
        if (
            sum(shape.outer) < LARGEST**2
            and shape.size
            and shape.component_rows() == [range(len(shape.outer))]
        ):
            return super()._unicode_art_()
        # Sage draws borders where a row is empty or the rows do not touch.
        rows = [range(start, end) for end, start in zip(*shape)]
        return UnicodeArt(diagram_lines(rows, (), UNICODE) if shape.size else ["∅"])

    def _latex_(self) -> str:
        rows = [range(start, end) for end, start in zip(*self._skew_)]
        return boxes_latex(rows) if self._skew_.size else r"\emptyset"


def _make_stoppable(name: str, is_large: Callable[[Skew], bool]) -> None:
    """Put one of Sage's methods under the work limit."""
    method = getattr(SkewPartition, name, None)
    if method is not None:  # Sage 9.5 lacks some

        @wraps(method)
        def limited(self: SkewPartitionOverrides, *args: Given, **keywords: Given) -> Given:
            return stoppable(partial(method, self, *args, **keywords), is_large(self._skew_))

        setattr(SkewPartitionOverrides, name, metered(limited))


for _name in ("cells", "diagram", "ferrers_diagram", "rows_intersection_set"):
    _make_stoppable(_name, lambda shape: _area(shape) > 10**6)
for _name in ("to_dag", "cell_poset"):
    _make_stoppable(_name, lambda shape: shape.size > 500)
for _name in ("frobenius_rank", "jacobi_trudi"):
    _make_stoppable(_name, lambda shape: len(shape.outer) > 50)
_make_stoppable("columns_intersection_set", lambda shape: _area(shape) > 10**5)
_make_stoppable("pieri_macdonald_coeffs", lambda shape: _area(shape) > 50)
_make_stoppable("specht_module", _is_large_for_specht)
