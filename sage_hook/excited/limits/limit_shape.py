"""The limit of the random excited diagrams of larger and larger dilations."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import groupby
from math import gcd
from reprlib import repr as short_repr

import numpy
from sage.rings.real_double import RDF

from sage_hook._storage import Stored, stored
from sage_hook._support import costs
from sage_hook._support.arguments import read_integer, read_real
from sage_hook._support.messages import warn
from sage_hook._support.types import Array, Given, IntegerLike, ShapeLike, Value
from sage_hook._support.work_limit import metered, require_time, suggesting, ticking
from sage_hook.arithmetic.values import is_function, value_of
from sage_hook.drawing import figures
from sage_hook.drawing.curves import on_paper
from sage_hook.drawing.marks import XY, Mark
from sage_hook.drawing.picture import Drawable, Views
from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.excited.limits.mean_tiling import MeanTiling
from sage_hook.excited.limits.pictures import Place, legend, shades, strokes
from sage_hook.excited.measures import is_named
from sage_hook.excited.shuffled import diamond, hook_table
from sage_hook.young.reading import read_shape
from sage_hook.young.shapes import Skew, cells

_BLOCKS = 2 * 10**7  # that are shuffled at the precision 1
_SETTLED = 4  # cells of the larger dilation; a boundary that moves further is uncertain


def _undilated(shape: Skew) -> tuple[Skew, int]:
    """Return the least shape of which this is a dilation, and the factor."""
    runs = [len(list(rows)) for _, rows in groupby(zip(*shape))]
    g = gcd(*shape.outer, *shape.inner, *runs) or 1
    return Skew(*(tuple(part // g for part in parts[::g]) for parts in shape)), g


def _distances(curve: Array, others: list[Array]) -> Array:
    """Return how far each point of a curve is from the nearest point of some others."""
    from scipy.spatial import cKDTree

    return (
        cKDTree(numpy.vstack(others)).query(curve)[0]
        if others
        else numpy.full(len(curve), numpy.inf)
    )


@metered
class DiagramLimitShape(Drawable, Stored):
    r"""
    The limit shape of random excited diagrams; see :meth:`ExcitedDiagrams.limit_shape`.

    A point is a pair (row, column) in the outer shape. Each result comes from the chances in a
    large dilation, and its error is estimated from one of half the size. The views for ``plot``
    are ``"densities"``, with the colours of a large tiling, and ``"boundary"``.

    EXAMPLES::

        sage: from sage_hook import ExcitedDiagrams
        sage: L = ExcitedDiagrams("22/1").limit_shape("naruse"); L
        Limit shape of the excited diagrams of [2, 2] / [1], with Naruse's weights
        sage: L.height(1, 1)  # abs tol 1e-3
        0.35096
    """

    _table: Array | None

    def __init__(self, shape: ShapeLike, weights: Given = None, precision: IntegerLike = 1) -> None:
        if not (shape := read_shape(shape)).size:
            raise ValueError(f"the shape {shape} is empty, so it has no limit shape")
        self._shape, self._precision = shape, read_integer(precision, "the precision", 1)
        self._least, self._scale = _undilated(shape)
        with suggesting("use a lower precision, or a shape with the same outline and fewer cells"):
            self._k = self._dilation()
            around = diamond(self._least.dilated(self._k))
            require_time(costs.times(around.blocks, 2 * costs.SHUFFLE), "this limit shape")
            around.require_room()
        self._name, self._table = None, None
        if is_named(weights):
            self._name = weights
        elif isinstance(weights, dict) and weights.keys() == {"table"}:  # as pickles have them
            self._table = numpy.array(weights["table"])
            self._k = len(self._table) // len(self._least.outer)
        else:
            self._table = self._read_weights(weights)

    def _dilation(self) -> int:
        """Return the even factor by which the least shape is dilated."""
        if self._least.width + len(self._least.outer) > 10**5:
            return 2
        blocks = diamond(self._least.dilated(8)).blocks / 8**3
        return 2 * self._precision * max(int((_BLOCKS / blocks) ** (1 / 3) / 2), 1)

    def _read_weights(self, weights: Given) -> Array:
        """Return the weight at the centre of each cell of the larger dilation."""
        if not is_function(weights):
            raise TypeError(f"the weights must be a function of a point, not {short_repr(weights)}")
        outer, step = self._least.dilated(self._k).outer, self._scale / self._k
        table = numpy.ones((len(outer), outer[0]))
        centres = [RDF((k + 0.5) * step) for k in range(max(table.shape))]
        for i, j in ticking(cells(outer)):
            place = f"the weight at ({(i + 0.5) * step:.4g}, {(j + 0.5) * step:.4g})"
            table[i, j] = value_of(weights, place, centres[i], centres[j])
        return table

    def _stored_(self) -> tuple:
        diagrams = ExcitedDiagrams(self._shape)
        weights = self._name if self._table is None else {"table": self._table.tolist()}
        return stored(diagrams, "limit_shape", weights, self._precision)

    def _key(self) -> tuple:
        table = None if self._table is None else self._table.tobytes()
        return self._shape, self._precision, self._name, table

    def __eq__(self, other: object) -> bool:
        return isinstance(other, DiagramLimitShape) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _repr_(self) -> str:
        weights = ", with Naruse's weights" if self._name else ""
        weights = weights if self._table is None else ", with weights"
        precision = f", at the precision {self._precision}" if self._precision > 1 else ""
        return f"Limit shape of the excited diagrams of {self._shape}{weights}{precision}"

    def _tiling(self, step: int) -> MeanTiling:
        """Return the mean tiling of the larger dilation for ``step`` 1, and of the other for 2."""
        outer = self._least.dilated(self._k // step).outer
        if self._table is not None:
            logs = numpy.log(self._table).reshape(len(outer), step, -1, step).mean(axis=(1, 3))
        elif self._name:
            logs = numpy.log(hook_table(outer))
        else:
            logs = numpy.zeros((len(outer), outer[0]))
        return MeanTiling(self._least, self._k // step, logs)

    @cached_property
    def _fine(self) -> MeanTiling:
        return _tiling_of(self, 1)

    @cached_property
    def _coarse(self) -> MeanTiling:
        return _tiling_of(self, 2)

    def _point(self, x: Given, y: Given) -> tuple[float, float]:
        """Return a user's point in the coordinates of the least shape."""
        row, column, outer = read_real(x, "x"), read_real(y, "y"), self._shape.outer
        i = max(int(numpy.ceil(row - 1e-9)) - 1, 0)
        if min(row, column) < -1e-9 or i >= len(outer) or column > outer[i] + 1e-9:
            raise ValueError(f"the point ({x}, {y}) lies outside the shape {self._shape}")
        return row / self._scale, column / self._scale

    def height(self, x: Given, y: Given) -> Value:
        r"""
        Return the length `G` of the diagonal before a point that the diagram leaves free.

        INPUT:

        - ``x``, ``y`` -- the row and the column of a point in the outer shape

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").limit_shape().height(0.5, 1)  # abs tol 1e-3
            0.32452
        """
        return RDF(self._scale * self._fine.height(*self._point(x, y)))

    def height_error(self, x: Given, y: Given) -> Value:
        r"""
        Return an estimate of the error of :meth:`height`, from two dilations.

        INPUT:

        - ``x``, ``y`` -- the row and the column of a point in the outer shape

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").limit_shape().height_error(0.5, 1) < 1e-3
            True
        """
        near = self._near(*self._point(x, y))
        change = max(abs(self._fine.height(*p) - self._coarse.height(*p)) for p in near)
        return RDF(self._scale * (2 * change + self._k**-2))

    def _near(self, x: float, y: float) -> Iterator[tuple[float, float]]:
        """Yield a point, and those a few cells away that lie in the shape."""
        outer, steps = self._least.outer, numpy.arange(-4, 5, 2) / self._k
        yield x, y
        for u in x + steps:
            yield from (
                (u, v) for v in y + steps if 0 <= u < len(outer) and 0 <= v <= outer[int(u)]
            )

    def densities(self, x: Given, y: Given) -> tuple[Value, ...]:
        r"""
        Return the densities of the three lozenges at a point.

        INPUT:

        - ``x``, ``y`` -- the row and the column of a point in the outer shape

        OUTPUT: the slopes `G_x` and `G_y` of the :meth:`height`, and the chance
        `\rho = 1 - G_x - G_y` that a cell there lies in the diagram

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").limit_shape().densities(0.5, 1)  # abs tol 3e-3
            (0.392, 0.304, 0.304)
        """
        return tuple(map(RDF, self._fine.densities(*self._point(x, y)).tolist()))

    def densities_error(self, x: Given, y: Given) -> Value:
        r"""
        Return an estimate of the error of each of the :meth:`densities`, from two dilations.

        INPUT:

        - ``x``, ``y`` -- the row and the column of a point in the outer shape

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").limit_shape().densities_error(0.5, 1) < 0.01
            True
        """
        near = self._near(*self._point(x, y))
        change = max(abs(self._fine.densities(*p) - self._coarse.densities(*p)).max() for p in near)
        return RDF(min(3 * change + 0.1 / self._k, 1))

    @cached_property
    def _moves(self) -> list[Array]:
        """How far each point of the boundary is from that of the smaller dilation."""
        return [_distances(c, self._coarse.frozen_boundary) for c in self._fine.frozen_boundary]

    def _largest_move(self) -> float:
        back = (_distances(c, self._fine.frozen_boundary) for c in self._coarse.frozen_boundary)
        return max((float(some.max()) for some in [*self._moves, *back]), default=0)

    def frozen_boundary(self) -> list[list[tuple[Value, Value]]]:
        r"""
        Return the closed curves outside which only one lozenge occurs, as lists of points.

        If they move with the size of the dilation, you get a warning, and pictures dot those parts.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: (ellipse,) = ExcitedDiagrams("22/1").limit_shape().frozen_boundary()
            sage: max(abs((x - 1)^2 - (x - 1)*(y - 1) + (y - 1)^2 - 3/4) for x, y in ellipse) < 0.02
            True
        """
        if self._largest_move() > _SETTLED / self._k:
            warn(
                "parts of the frozen boundary move with the size, and may be off by "
                f"{self.frozen_boundary_error():.2g}; plot() dots them"
            )
        curves = (self._scale * curve for curve in self._fine.frozen_boundary)
        return [[(RDF(x), RDF(y)) for x, y in curve.tolist()] for curve in curves]

    def frozen_boundary_error(self) -> Value:
        r"""
        Return an estimate of the largest distance of :meth:`frozen_boundary` from the true one.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").limit_shape().frozen_boundary_error() < 0.03
            True
        """
        move = self._largest_move()
        # The threshold falls only as k^(-1/3), so a curve that moves has far to go.
        error = 1 / self._k + move * (4 if move > _SETTLED / self._k else 1)
        return RDF(min(self._scale * error, len(self._shape.outer) + self._shape.width))

    def _strokes(self, place: Place, width: float) -> Mark:
        """Draw the boundary, dotted where it is uncertain. ``place`` puts points on paper."""
        is_settled = (moves <= _SETTLED / self._k for moves in self._moves)
        return strokes(zip(self._fine.frozen_boundary, is_settled), place, width)

    def _over_(self, shape: Skew, view: str, ceiling: int) -> list[Mark]:
        """Draw the boundary over a diagram of a dilation. Its cubes reach up to the ``ceiling``."""
        least, k = _undilated(shape)
        if least != self._least:
            raise ValueError(f"{shape} is no dilation of the shape {self._least} of this limit")
        width = k * (len(least.outer) + least.width) / 330

        def on_ceiling(points: Array) -> list[XY]:
            return figures.projected((x, y, ceiling) for x, y in (k * points).tolist())

        if view == "tiling":
            return [self._strokes(on_ceiling, width)]

        def unmoved(points: Array) -> list[XY]:
            moves = numpy.array([[self._fine.height(*p)] for p in points])
            return on_paper(k * (points - moves))

        place = unmoved if view == "tableau" else lambda points: on_paper(k * points)
        return figures.oriented(self._strokes(place, width))

    def _unit_(self) -> float:
        return max(len(self._shape.outer), self._shape.width) / 12

    def _views_(self) -> Views:
        unit = self._unit_()
        outline = [figures.outline(self._shape.outer)._replace(size=0.04 * unit)]

        def place(points: Array) -> list[XY]:
            return on_paper(self._scale * points)

        def drawn(is_shaded: bool) -> list[Mark]:
            under = shades(self._fine, place, 0.02 * unit) if is_shaded else []
            marks = figures.oriented(*under, self._strokes(place, 0.07 * unit)) + outline
            return marks + legend(marks, unit) if is_shaded else marks

        return {"densities": lambda: drawn(True), "boundary": lambda: drawn(False)}

    def _area_(self) -> int:
        return sum(self._least.outer)


_tiling_of = lru_cache(maxsize=8)(DiagramLimitShape._tiling)  # equal limits share their work
