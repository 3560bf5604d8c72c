"""The limit surface of a connected region on two meshes, whose difference estimates the error."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from functools import cached_property, lru_cache
from itertools import groupby, product
from math import log
from typing import NamedTuple

import numpy
from sage.rings.rational import Rational

from sage_hook._support.types import Array
from sage_hook._support.work_limit import suggesting, ticking
from sage_hook.probability.limits.contents import Table
from sage_hook.probability.limits.meshes import Grid, Mesh
from sage_hook.probability.limits.regions import Region, Trapezoid, in_corner
from sage_hook.probability.limits.solver import maximize

_STEPS = 20  # between two corners on the coarse mesh, at the precision 1
_USUAL, _MOST = 12_000, 30_000  # rectangles in the fine mesh, at the precision 1


class Estimate(NamedTuple):
    """A number, and an estimate of its error."""

    value: float
    error: float


def _with_fewer_corners(region: Region) -> Region:
    """Replace each run of about four small trapezoids by one."""

    def along(t: Trapezoid, end: int) -> Rational:
        """Return how far the top, or the bottom, of a trapezoid is along the sides."""
        return 2 * t[end] - t.left[end] - t.right[end]

    length = 4 * (along(region[-1], 1) - along(region[0], 0)) / len(region)

    def band(t: Trapezoid) -> object:
        return t if along(t, 1) - along(t, 0) > length / 2 else (along(t, 0) / length).floor()

    runs = (list(run) for _, run in groupby(region, band))
    return tuple(
        Trapezoid(a.top, b.bottom, (a.left[0], b.left[1]), (a.right[0], b.right[1]))
        for a, b in ((run[0], run[-1]) for run in runs)
    )


def _solved(mesh: Mesh, z: Table | None) -> tuple[Array, float]:
    """Return the best surface on a mesh, and its ``c``."""
    if z is None:
        return maximize(mesh)
    loads = mesh.loads(lambda contents: numpy.interp(contents, *numpy.transpose(z)))
    U, c = maximize(mesh, loads / (mean := loads.sum()))
    return U / mean, c - log(mean)


class Surface:
    """The limit surface of a connected region that begins in row 0 and in column 0.

    The ``fine`` mesh halves each step of the ``coarse`` one, so the errors are about 1 to 4. If the
    corners alone make too many rectangles for that, the coarse mesh has fewer corners instead.
    Under the weights ``z``, the values are those of ``U`` until they are :func:`ranked`.
    """

    def __init__(self, region: Region, precision: int, z: Table | None = None) -> None:
        def rectangles(steps: int) -> float:
            return Grid(region, steps, 2).rectangles() / precision**2

        steps = _STEPS * precision
        while steps > 1 and rectangles(steps) > (_USUAL if steps > 2 else _MOST):
            steps = steps * 7 // 8
        simpler = region if rectangles(steps) <= _MOST else _with_fewer_corners(region)
        if is_nested := simpler == region:
            self.coarse, self.fine = Mesh(region, steps), Mesh(region, steps, 2)
        else:
            self.coarse, self.fine = Mesh(simpler, 1), Mesh(region, 1)
        (self.rough, coarse_c), (self.values, c) = (
            _solved(mesh, z) for mesh in (self.coarse, self.fine)
        )
        # Where the weights jump, halving the steps less than halves the error.
        self._error_per_difference = 1 if z is None else 2
        # The surface is steepest at the border, where both meshes can miss the same thing. The loss
        # from that is about a tenth of the share of the area in the outermost triangles, at most.
        unresolved = self.fine.share_on_border() / 4
        if is_nested:
            correction = (c - coarse_c) / 3  # Richardson's
            self.growth = Estimate(c + correction, abs(correction) + unresolved)
        else:
            self.growth = Estimate(c, abs(c - coarse_c) + unresolved)

    def entry(self, x: float, y: float) -> float:
        """Return the height of the surface at a point of the region."""
        return self.fine.interpolate(self.values, x, y)

    def error(self, x: float, y: float) -> float:
        """Estimate the error at a point, from the largest difference of the two meshes near it.

        The surface can jump along a line through a corner, and both meshes then make the same
        error. So beside such a line, the whole rise of the surface across it is in doubt.
        """
        fine, is_near, across = self.fine, numpy.ones(len(self.values), bool), []
        for axis, (z, lines) in enumerate([(x, fine.xs), (y, fine.ys)]):
            k = int(numpy.searchsorted(lines, z))
            low, high = lines[max(k - 2, 0)], lines[min(k + 2, len(lines) - 1)]
            is_near &= (low <= fine.nodes[:, axis]) & (fine.nodes[:, axis] <= high)
            has_a_corner = any(low <= line <= high for line in fine.corner_lines[axis])
            across.append((low, z, high) if has_a_corner else (z,))
        beside = [(x, y), *filter(fine.holds, product(*across))]
        rise = numpy.ptp([self.entry(*point) for point in beside])
        points, heights = [(x, y), *fine.nodes[is_near]], [self.entry(x, y), *self.values[is_near]]
        rough = [self.coarse.interpolate(self.rough, *point) for point in points]
        difference = abs(numpy.subtract(rough, heights)).max()
        return float(max(rise, self._error_per_difference * difference))

    def level_curves(self, level: float) -> list[Array]:
        """Return the pieces of the curve ``T = level``, as arrays of points from the north-east."""
        nodes, triangles = self.fine.nodes, self.fine.triangles
        above = (self.values[triangles] > level).sum(axis=1)
        crossed = triangles[(above == 1) | (above == 2)]
        low, middle, high = numpy.take_along_axis(
            crossed, self.values[crossed].argsort(axis=1), 1
        ).T

        def crossing(a: Array, b: Array) -> Array:
            share = (level - self.values[a]) / (self.values[b] - self.values[a])
            return nodes[a] + share[:, None] * (nodes[b] - nodes[a])

        is_up = self.values[middle] > level
        start, end = numpy.where(is_up, [low, middle], [middle, high])  # the other crossed edge
        segments = numpy.stack([crossing(low, high), crossing(start, end)], axis=1)
        # The surface rises with x and with y, so x - y is monotone along the curve.
        segments = numpy.take_along_axis(
            segments, (segments @ [1, -1]).argsort(axis=1)[..., None], 1
        )
        segments = segments[(segments @ [1, -1]).sum(axis=1).argsort()]
        gaps = abs(segments[1:, 0] - segments[:-1, 1]).sum(axis=1) > 1e-9 * nodes.max()
        pieces = numpy.split(segments, numpy.flatnonzero(gaps) + 1)
        return [numpy.vstack([piece[:1, 0], piece[:, 1]]) for piece in pieces if len(piece)]


surface_of = lru_cache(maxsize=32)(Surface)


def _shares_below(meshes: Sequence[Mesh], values: Sequence[Array]) -> list[Array]:
    """Return, at each node of each mesh, the share of all their area on which the value is less."""
    heights, areas = map(numpy.concatenate, zip(*map(Mesh.distribution, meshes, values)))
    order = heights.argsort()
    shares = (areas[order].cumsum() - areas[order] / 2) / areas.sum()
    return [numpy.interp(own, heights[order], shares) for own in values]


def ranked(surfaces: Sequence[Surface]) -> list[Surface]:
    """Turn the ``U`` of all parts into ``T``. A part with larger weights is filled earlier."""
    values = _shares_below([s.fine for s in surfaces], [s.values for s in surfaces])
    rough = _shares_below([s.coarse for s in surfaces], [s.rough for s in surfaces])
    copies = list(map(copy, surfaces))
    for surface, *both in zip(copies, values, rough):
        surface.values, surface.rough = both
    return copies


class Surfaces:
    """The limit surface of a whole region, part by part. The contents are those of the region."""

    def __init__(self, parts: Sequence[Region], precision: int, z: Table | None) -> None:
        self._parts, self._precision, self._z = parts, precision, z

    def alone(self, part: Region) -> Surface:
        """Return the surface of one part by itself, moved into the corner with its weights."""
        shift = float(part[-1].left[1] - part[0].top)
        z = None if self._z is None else tuple((c - shift, weight) for c, weight in self._z)
        with suggesting("use a lower precision, or a border with fewer corners"):
            return surface_of(in_corner(part), self._precision, z)

    @cached_property
    def _ranked(self) -> dict[Region, Surface]:
        return dict(zip(self._parts, ranked(list(map(self.alone, ticking(self._parts))))))

    def placed(self, part: Region) -> tuple[Surface, Array]:
        """Return the surface on a part, and the point at which its own origin lies."""
        surface = self.alone(part) if self._z is None else self._ranked[part]
        return surface, numpy.array([part[0].top, part[-1].left[1]], float)
