"""The limit of large skew shapes, with the surface that their uniform standard tableaux tend to."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Collection, Iterator
from itertools import chain
from math import log, sqrt

import numpy
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.structure.element import Element

from sage_hook._storage import Stored, public, stored
from sage_hook._support.arguments import read_algorithm, read_integer, read_real
from sage_hook._support.messages import shortened
from sage_hook._support.types import (
    Array,
    Given,
    IntegerLike,
    PartitionLike,
    ShapeLike,
    Value,
)
from sage_hook._support.work_limit import metered, suggesting, ticking
from sage_hook.drawing import figures, palette
from sage_hook.drawing.curves import on_paper, thinned
from sage_hook.drawing.heat import color_bar, level_tags
from sage_hook.drawing.marks import XY, Mark, lines, mapped
from sage_hook.drawing.picture import Drawable, Views
from sage_hook.probability.limits import pictures, regions
from sage_hook.probability.limits.contents import mirrored, read_table
from sage_hook.probability.limits.dilations import MOST_CELLS, growth_by_counts, suits_counts
from sage_hook.probability.limits.regions import Region, Trapezoid
from sage_hook.probability.limits.surfaces import Estimate, Surface, Surfaces
from sage_hook.young.reading import read_shape
from sage_hook.young.shapes import Cell
from sage_hook.young.shifted import doubled, upper_half

_SIDE = 12  # the picture is as large as one of so many cells


@metered
class LimitShape(Drawable, Stored):
    r"""
    The limit of the dilations of a skew shape, or a region between two borders.

    As shapes with `N` cells tend to the region, their number `f` of standard tableaux grows as
    `\log f = \frac{1}{2} N \log N + c N + o(N)`, and a uniform tableau, divided by `N`, tends to a
    surface. Both are computed numerically, with an estimate of the error; see :doc:`/limit-shapes`.
    A point is a pair (row, column), so the cell `(i, j)` is the square from `(i, j)` to
    `(i + 1, j + 1)`. The views for ``plot`` and ``tikz`` are ``"surface"`` and ``"curves"``.

    INPUT:

    - ``shape``, ``inner`` -- as for :class:`SkewShape`; or a :class:`ShiftedSkewShape`
    - ``precision`` -- a positive integer (default: 1). The meshes get so many times as fine, so the
      errors fall about as its square.
    - ``z`` -- a positive function of the content `y - x`, or pairs of a content and a value between
      which it is linear. Then a tableau weighs its term in the multivariate formula, with
      `z(c/k)` for the content `c` of the `k`-th dilation, and `f` is `N!` times the sum of those.

    EXAMPLES::

        sage: from sage_hook import LimitShape
        sage: L = LimitShape("442/21"); L
        Limit shape of [4, 4, 2] / [2, 1]
        sage: L.growth_constant()  # abs tol 1e-6
        -0.535794
        sage: LimitShape("442/21", z=lambda c: 1 + c^2).growth_constant()  # abs tol 2e-4
        -1.93048

    .. SEEALSO:: :meth:`ExcitedDiagrams.limit_shape`, :func:`heat_map`
    """

    def __init__(
        self,
        shape: ShapeLike,
        inner: PartitionLike | None = None,
        *,
        precision: IntegerLike = 1,
        z: Given = None,
    ) -> None:
        if hasattr(shape, "_strict_"):  # its surface is that of the region with its mirror image
            if inner is not None:
                raise TypeError(f"{shape} has its own inner shape")
            self._set(regions.region_of(doubled(shape._strict_)), precision, f"of {shape}", z, True)
            self._call = stored(None, "LimitShape", shape, **self._options())
        else:
            skew = read_shape(shape, inner)
            self._set(regions.region_of(skew), precision, f"of {skew}", z)
            self._call = stored(None, "LimitShape", *skew, **self._options())

    def _set(
        self, region: Region, precision: IntegerLike, words: str, z: Given, shifted: bool = False
    ) -> None:
        self._region, self._words, self._parts = region, words, regions.components(region)
        self._precision, self._shifted = read_integer(precision, "the precision", 1), shifted
        spans = list(map(regions.contents, self._parts))
        if shifted:
            spans = [(max(low, 0), high) for low, high in spans if high > 0]
        self._z = None if z is None else read_table(z, spans)
        table = mirrored(self._z) if self._z and shifted else self._z
        self._surfaces = Surfaces(self._parts, self._precision, table)

    def _options(self) -> dict[str, Given]:
        return {"precision": self._precision, **({"z": self._z} if self._z else {})}

    @staticmethod
    def from_borders(
        outer: Given, inner: Given = None, *, precision: IntegerLike = 1, z: Given = None
    ) -> LimitShape:
        r"""
        Return the region between two broken lines.

        A border bounds all points with nonnegative coordinates that lie north-west of some point
        on it. Coordinates that differ by less than `10^{-6}` of the largest are merged.

        INPUT:

        - ``outer``, ``inner`` -- lists of points (row, column), along which the rows rise and the
          columns fall, or the other way round. Without ``inner``, nothing is removed.
        - ``precision``, ``z`` -- as for :class:`LimitShape`

        EXAMPLES::

            sage: from sage_hook import LimitShape
            sage: LimitShape.from_borders([(0, 2), (2, 0)], [(0, 1), (1, 0)])
            Limit shape between [(0, 2), (2, 0)] and [(0, 1), (1, 0)]
        """
        given = {"outer": outer, "inner": () if inner is None else inner}
        borders = [regions.read_border(b, f"the {name} border") for name, b in given.items()]
        texts = [shortened([f"({float(x):g}, {float(y):g})" for x, y in b], 8) for b in borders]
        words = f"between {texts[0]} and {texts[1]}" if borders[1] else f"inside {texts[0]}"
        limit = LimitShape.__new__(LimitShape)
        limit._set(regions.region_between(*borders), precision, words, z)
        limit._call = stored(None, "LimitShape.from_borders", *borders, **limit._options())
        return limit

    def _stored_(self) -> tuple:
        return self._call

    def _key(self) -> tuple:
        return self._region, self._precision, self._z, self._shifted

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LimitShape) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _repr_(self) -> str:
        precision = f", at the precision {self._precision}" if self._precision > 1 else ""
        return f"Limit shape {self._words}{' with weights' if self._z else ''}{precision}"

    def _surface(self, part: Region) -> tuple[Surface, Array]:
        """Return the surface of a connected part, and the point at which its own origin lies."""
        return self._surfaces.placed(part)

    def _drawn_parts(self) -> list[Region]:
        """Return the connected parts, less those that are only mirror images."""
        return [part for part in self._parts if not self._shifted or regions.contents(part)[1] > 0]

    def _parts_at(self, x: Rational, y: Rational, slack: Rational) -> list[Region]:
        """Return the connected parts that hold a point, or are within ``slack`` of it."""

        def holds(t: Trapezoid) -> bool:
            low, high = t.sides_at(min(max(x, t.top), t.bottom))
            return t.top - slack <= x <= t.bottom + slack and low - slack <= y <= high + slack

        def near(part: Region) -> Region:
            k = bisect_left(part, x - slack, key=lambda t: t.bottom)
            return part[k : k + 2]

        first = bisect_left(self._parts, x - slack, key=lambda part: part[-1].bottom)
        return [part for part in self._parts[first : first + 2] if any(map(holds, near(part)))]

    def _at(self, x: Given, y: Given, method: Callable[..., float]) -> list[float]:
        """Return a method of the surface at a user's point; two values where two parts touch."""
        row, column = regions.read_coordinate(x, "x"), regions.read_coordinate(y, "y")
        parts = self._parts_at(row, column, slack := QQ((1, 10**12)) * max(row, column))
        if not parts or (self._shifted and row > column + slack):
            raise ValueError(f"the point ({x}, {y}) lies outside the limit shape {self._words}")
        return [
            method(self._surface(p)[0], float(row - p[0].top), float(column - p[-1].left[1]))
            for p in parts
        ]

    def area(self) -> Rational:
        r"""
        Return the area of the region.

        EXAMPLES::

            sage: from sage_hook import LimitShape
            sage: LimitShape.from_borders([(0, 1), (1, 0)]).area()
            1/2
        """
        return regions.area(self._region) / (2 if self._shifted else 1)

    def approximation(self, size: IntegerLike) -> Element:
        r"""
        Return a skew shape that looks like the region, with about ``size`` cells.

        INPUT:

        - ``size`` -- a positive integer

        EXAMPLES::

            sage: from sage_hook import LimitShape
            sage: LimitShape.from_borders([(0, 2), (2, 0)], [(0, 1), (1, 0)]).approximation(24)
            [8, 7, 6, 5, 4, 3, 2, 1] / [4, 3, 2, 1]
        """
        square = read_integer(size, "the size", 1) / self.area()
        scale = square.sqrt() if square.is_square() else QQ(sqrt(square).as_integer_ratio())
        shape = regions.shape_at_scale(self._region, scale)
        return (
            public("ShiftedSkewShape")(*upper_half(shape))
            if self._shifted
            else public("SkewShape")(shape)
        )

    def _growth_of(self, part: Region, algorithm: str | None) -> Estimate:
        if self._z and algorithm == "counts":
            raise ValueError(
                "only uniform tableaux are counted, so with z the algorithm is the mesh"
            )
        if self._z:
            return self._surfaces.alone(part).growth
        own = regions.in_corner(part)
        side = regions.cell_size(own)
        if algorithm == "counts":
            if side is None:
                raise ValueError("a region with a sloped side is no dilation, so it is not counted")
            with suggesting('give the corners as small fractions, or pass algorithm="mesh"'):
                return growth_by_counts(regions.shape_at_scale(own, 1 / side), self._precision)
        if algorithm is None and side is not None and regions.area(own) <= MOST_CELLS * side**2:
            shape = regions.shape_at_scale(own, 1 / side)
            if suits_counts(shape):
                return growth_by_counts(shape, self._precision)
        return self._surface(part)[0].growth

    def _growth(self, algorithm: str | None) -> Estimate:
        """Return ``sum a (c - log(a) / 2)`` over the parts, with their shares ``a`` of the area."""
        route = algorithm if algorithm is None else read_algorithm(algorithm, ["counts", "mesh"])
        value, error = -log(2) / 2 if self._shifted else 0.0, 0.0
        whole = regions.area(self._region)
        for part in ticking(self._parts):
            a, c = float(regions.area(part) / whole), self._growth_of(part, route)
            value, error = value + a * (c.value - log(a) / 2), error + a * c.error
        return Estimate(value, error)

    def growth_constant(self, algorithm: str | None = None) -> Value:
        r"""
        Return the `c` in `\log f = \frac{1}{2} N \log N + c N + o(N)`, in ``RDF``.

        INPUT:

        - ``algorithm`` -- ``"counts"``, which extrapolates the exact counts of some dilations, or
          ``"mesh"``. By default, counts serve for each connected part that is a small shape.

        EXAMPLES::

            sage: from sage_hook import LimitShape
            sage: LimitShape("1").growth_constant()  # abs tol 1e-9
            -0.886294361
        """
        return RDF(self._growth(algorithm).value)

    def growth_constant_error(self, algorithm: str | None = None) -> Value:
        r"""
        Return an estimate of the error of :meth:`growth_constant`, from two meshes or two fits.

        INPUT:

        - ``algorithm`` -- as for :meth:`growth_constant`

        EXAMPLES::

            sage: from sage_hook import LimitShape
            sage: LimitShape("1").growth_constant_error() < 1e-7
            True
        """
        return RDF(self._growth(algorithm).error)

    def entry(self, x: Given, y: Given) -> Value:
        r"""
        Return the limit of the entry at a point, divided by the number of cells, in ``RDF``.

        INPUT:

        - ``x``, ``y`` -- the row and the column of a point in the region

        EXAMPLES::

            sage: from sage_hook import LimitShape
            sage: LimitShape("1").entry(0.5, 0.1)  # abs tol 1e-3
            0.17815
        """
        return RDF(numpy.mean(self._at(x, y, Surface.entry)))

    def entry_error(self, x: Given, y: Given) -> Value:
        r"""
        Return an estimate of the error of :meth:`entry`, from two meshes.

        The surface can jump along a row or a column through a corner. Beside such a line, the
        estimate is at least the whole rise of the surface across it.

        INPUT:

        - ``x``, ``y`` -- the row and the column of a point in the region

        EXAMPLES::

            sage: from sage_hook import LimitShape
            sage: LimitShape("1").entry_error(0.5, 0.1) < 0.005
            True
        """
        return RDF(max(self._at(x, y, Surface.error)) + numpy.ptp(self._at(x, y, Surface.entry)))

    def _curves(self, level: float) -> Iterator[Array]:
        for surface, corner in map(self._surface, ticking(self._drawn_parts())):
            for curve in surface.level_curves(level):
                kept = (
                    pictures.above_the_diagonal(corner + curve) if self._shifted else corner + curve
                )
                if len(kept) > 1:
                    yield kept

    def level_curves(self, level: Given) -> list[list[tuple[Value, Value]]]:
        r"""
        Return the curve on which :meth:`entry` equals ``level``, as lists of points (row, column).

        There is one list for each piece of the curve, from the north-east to the south-west.

        INPUT:

        - ``level`` -- a number strictly between 0 and 1

        EXAMPLES::

            sage: from sage_hook import LimitShape
            sage: (curve,) = LimitShape("1").level_curves(1/2)
            sage: max(abs(x + y - 1) for x, y in curve) < 0.001
            True
        """
        if not 0 < (height := read_real(level, "the level")) < 1:
            raise ValueError(f"the level must lie strictly between 0 and 1, not {level}")
        return [[(RDF(x), RDF(y)) for x, y in curve.tolist()] for curve in self._curves(height)]

    def _on_paper(self, level: float, scale: float) -> list[list[XY]]:
        """Return the pieces of a level curve for a picture, enlarged by ``scale``."""
        return [on_paper(scale * thinned(c)) for c in self._curves(level)]

    def _curves_over_(self, cells: Collection[Cell], levels: list[float], width: float) -> Mark:
        """Draw the level curves at the scale at which the region has the area of these cells."""
        scale, half = sqrt(len(cells) / self.area()), QQ((1, 2))
        unit, some = 1 / QQ(scale.as_integer_ratio()), list(cells)[:: len(cells) // 500 + 1]
        outside = [
            (i, j)
            for i, j in some
            if not self._parts_at((i + half) * unit, (j + half) * unit, unit)
        ]
        if 10 * len(outside) > len(some):
            raise ValueError(
                f"the cells do not look like the limit shape {self._words}: "
                f"at their scale, {outside[0]} and many more lie outside it"
            )
        pieces = (piece for level in levels for piece in self._on_paper(level, scale))
        return lines(pieces, palette.VERMILION, width)

    def _unit_(self) -> float:
        return float(max(self._region[-1].bottom, self._region[0].right[0])) / _SIDE

    def _views_(self) -> Views:
        unit = self._unit_()

        def drawn(is_shaded: bool) -> list[Mark]:
            *shades, outline = pictures.shades(
                map(self._surface, self._drawn_parts()), 1 / unit, self._shifted
            )
            curves = {f"{k / 10}": self._on_paper(k / 10, 1 / unit) for k in range(1, 10)}
            color = palette.INK if is_shaded else palette.BLUE
            strokes = lines(chain(*curves.values()), color, 0.03)
            marks = figures.oriented(*(shades if is_shaded else ()), strokes, outline)
            if is_shaded:
                ticks = {k / 5: f"{k / 5:g}" for k in range(6)}
                marks += color_bar(marks, ticks, palette.RAMP, map(float, curves))
            else:
                marks += level_tags(((list(chain(*c)), text) for text, c in curves.items()), _SIDE)
            return mapped(marks, lambda x, y: (unit * x, unit * y), unit)

        return {"surface": lambda: drawn(True), "curves": lambda: drawn(False)}

    def _area_(self) -> int:
        return 100 * len(self._region)  # a notebook does not solve for hundreds of corners unasked
