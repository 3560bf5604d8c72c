"""Sums, samples and chances of six-vertex configurations, by the route that the weights allow."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import nullcontext, suppress
from functools import cached_property, lru_cache
from typing import cast

from sage.modules.free_module_element import vector
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RR

from sage_hook._support import costs
from sage_hook._support.recent import Recent
from sage_hook._support.types import Array, At, Value
from sage_hook._support.work_limit import (
    get_work_limit,
    is_within_reach,
    refusal,
    require_memory,
    require_time,
    suggesting,
    ticking,
)
from sage_hook.arithmetic.approximate import is_float
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.products import factorial, require_bits
from sage_hook.arithmetic.rings import common_ring
from sage_hook.paths.walk_measure import WalkMeasure
from sage_hook.six_vertex import coupling, fermions, transfer
from sage_hook.six_vertex.cell_weights import CellWeights, transposed
from sage_hook.six_vertex.heights import Heights, Rows
from sage_hook.six_vertex.weights import VERTICES
from sage_hook.young.shapes import Cell, Skew, cells, durfee

_QUICK = 0.02  # seconds of the transfer matrix for which no other route is considered
_FERMIONS = "a1*a2 + b1*b2 = c1*c2"
_FOR_SUMS = f"use exact weights with {_FERMIONS} and b2 != 0 in each cell"
_FOR_CHANCES = f"{_FOR_SUMS}, or pass exact=False with such weights that are all positive"
_FOR_SAMPLES = (
    "use positive weights with c1*c2 >= a1*a2 and c1*c2 >= b1*b2 in each cell, "
    f"or pass exact=False with weights that have {_FERMIONS} > 0"
)
_FOR_STIFF = "use weights with c1*c2 nearer to a1*a2 + b1*b2, where coupling from the past is quick"
_NO_WEIGHT = "all configurations have the weight 0"


@lru_cache(maxsize=4)
def heights_of(shape: Skew) -> Heights:
    """Return the fillings of a shape."""
    return Heights(shape)


def require_transfer(heights: Heights) -> None:
    """Refuse a transfer matrix that is hopelessly large."""
    if not is_within_reach(heights.transfer_seconds):
        require_time(heights.transfer_seconds, "the transfer matrix of this shape")


def _is_wide(shape: Skew) -> bool:
    """Return whether the conjugate has far fewer states, which are the paths across a row."""
    return shape.width > 2 * len(shape.outer) + 8


def _is_fermionic(weights: tuple) -> bool:
    a1, a2, b1, b2, c1, c2 = weights
    return is_zero(a1 * a2 + b1 * b2 - c1 * c2)


def weighted_sum(shape: Skew, weights: CellWeights, at: At = None) -> Value:
    """Return the partition function."""
    if _is_wide(shape):
        return weighted_sum(shape.conjugate(), weights.transposed(), at)
    if heights_of(shape).transfer_seconds <= _QUICK:
        return _sum_in_own_ring(shape, weights, at)
    return weights.in_users_ring(_sum_in_own_ring(shape, weights.in_number_field(), at))


def _is_rounded_fermionic(weights: CellWeights) -> bool:
    """Return whether the weights are floats that are free-fermionic up to a rounding error."""
    rings = {value.parent() for own in weights.distinct for value in own._weights_} - {ZZ, QQ}
    if rings and all(map(is_float, rings)):
        with suppress(ValueError):  # a weight may be complex
            return weights.floats is not None and fermions.is_nearly_fermionic(weights.floats)
    return False


def _sum_in_own_ring(shape: Skew, weights: CellWeights, at: At) -> Value:
    """Return the partition function, by the determinant if the weights allow it."""
    heights = heights_of(shape)

    def total(point: Point) -> Value:
        tables = weights.tables(point)

        def six(i: int, j: int) -> tuple:
            return tuple(tables(i, j).get(vertex, point.zero) for vertex in VERTICES)

        distinct = [six(*cell) for cell in weights.first_cells] if shape.outer else []
        is_served = (_is_fermionic(own) and point.can_divide_by(own[3]) for own in distinct)
        if heights.transfer_seconds > _QUICK and all(is_served):
            return fermions.fermionic_sum(point, shape, six)
        with suggesting(_FOR_SUMS):
            if heights.transfer_seconds > get_work_limit() and _is_rounded_fermionic(weights):
                job = f"these floats miss {_FERMIONS} by a rounding error, and the transfer matrix"
                require_time(heights.transfer_seconds, job)
            if all(not is_zero(weight) for own in distinct for weight in own):
                require_transfer(heights)  # with zeros, it may have far fewer states
            return transfer.partition_function(point, shape, tables)

    return weights.variables().at(at).value(total)


def count(shape: Skew) -> Integer:
    """Return the number of configurations."""
    if not any(shape.inner):  # those of alternating sign matrices, by the product formula
        d = durfee(shape.outer)
        require_bits(20 * d * d, "this number")
        top, bottom = (factorial(*ks) for ks in (range(1, 3 * d, 3), range(d, 2 * d)))
        return top // bottom
    heights = heights_of(shape.conjugate() if _is_wide(shape) else shape)
    require_transfer(heights)
    return Integer(heights.walks().total())


class VertexMeasure:
    """The chance of a configuration is proportional to its weight. Each route is set up once."""

    def __init__(self, shape: Skew, weights: CellWeights, exact: bool) -> None:
        self._shape, self._heights = shape, heights_of(shape)
        self._weights, self._exact = weights, exact

    @cached_property
    def _distinct(self) -> list[tuple]:
        return self._weights.of_measure(self._exact)

    def _six(self, i: int, j: int) -> tuple:
        return self._distinct[self._weights.index[i, j]]

    @cached_property
    def _transfer(self) -> WalkMeasure:
        require_transfer(self._heights)
        measure = WalkMeasure(self._heights.walks(lambda i, j, kind: self._six(i, j)[kind]))
        if not measure.total:
            raise ValueError(_NO_WEIGHT)
        return measure

    def _can_shuffle(self, for_chances: bool) -> bool:
        floats = None if self._exact or not self._shape.outer else self._weights.floats
        return floats is not None and fermions.ShuffledVertices.serves(floats, for_chances)

    @cached_property
    def _shuffled(self) -> fermions.ShuffledVertices:
        return fermions.ShuffledVertices(
            self._shape, self._weights, cast(Array, self._weights.floats)
        )

    def _by_shuffling(self) -> Rows:
        rows = self._heights.from_paths_below(self._shuffled.paths_below())
        has_zero_weight = not cast(Array, self._weights.floats).all()
        if has_zero_weight and not self._has_weight(rows):  # shuffling had no choice but a zero
            raise ValueError(_NO_WEIGHT)
        return rows

    def _has_weight(self, rows: Rows) -> bool:
        """Return whether these heights are a configuration whose weight is not 0."""
        if self._heights.fault(rows):
            return False
        kinds = self._heights.kinds(rows)
        return all(self._six(i, j)[kinds[i][j]] for i, j in cells(self._shape.outer))

    def _by_transfer(self) -> Rows:
        with suggesting(_FOR_SAMPLES):
            return self._heights.from_walk(self._transfer.sample())

    @cached_property
    def sampler(self) -> Callable[[], Rows]:
        """The function that returns random heights."""
        heights, distinct = self._heights, self._weights.distinct
        is_uniform = len(distinct) == 1 and _is_uniform(self._distinct[0])
        if self._can_shuffle(for_chances=False):
            return self._by_shuffling
        if not all(map(coupling.is_monotone, self._distinct)):
            return self._by_transfer
        seconds = coupling.coupling_seconds(heights, is_uniform)
        if heights.transfer_seconds < max(seconds, _QUICK):
            return self._by_transfer
        with suggesting(f"pass exact=False with weights that have {_FERMIONS} > 0"):
            require_time(seconds / 2, "coupling from the past")
        if is_uniform:
            return lambda: coupling.uniform_heights(heights)
        return self._coupling_or_transfer()

    def _coupling_or_transfer(self) -> Callable[[], Rows]:
        """Choose between the two exact samplers for monotone weights, before any sample is drawn.

        How long the coupling takes depends on the weights. So it gets a trial, unless there is
        neither another route nor a reason for doubt.
        """
        coupler = coupling.MonotoneSampler(self._heights, self._distinct, self._weights.index)
        transfer_seconds, limit = self._heights.transfer_seconds, get_work_limit()
        is_stiff = any(map(coupling.is_stiff, self._distinct))

        def by_coupling() -> Rows:
            with suggesting(_FOR_STIFF) if is_stiff else nullcontext():
                return coupler.sample()

        if transfer_seconds > limit and not is_stiff:
            return by_coupling
        with suggesting(_FOR_STIFF):
            if coupler.meets_within(min(transfer_seconds, limit / 4)):
                return by_coupling
            if transfer_seconds > limit:
                raise refusal("with these weights, no exact sampler is quick enough for this shape")
        return self._by_transfer

    def chances(self) -> dict[Cell, tuple]:
        """Return the six chances of each cell."""
        require_memory(4 * costs.CELL * self._heights.area, "a table of all chances")
        if self._can_shuffle(for_chances=True):
            table = self._shuffled.chances()[self._heights.is_cell[1:, 1:]]
            values = iter(vector(RDF, table.ravel()).list())
            return dict(zip(cells(self._shape.outer), zip(*[values] * 6)))
        with suggesting(_FOR_CHANCES):
            chances = self._exact_chances()
        result = self._weights.in_users_ring if self._exact else RDF
        return {u: tuple(map(result, six)) for u, six in ticking(chances.items())}

    def _exact_chances(self) -> dict[Cell, tuple]:
        is_served = all(_is_fermionic(own) and own[3] for own in self._distinct)
        if is_served and self._heights.transfer_seconds > _QUICK:
            field = common_ring({w.parent() for own in self._distinct for w in own})[0]
            if not fermions.fermionic_sum(Point(field), self._shape, self._six):
                raise ValueError(_NO_WEIGHT)
            return dict(fermions.fermionic_chances(field, self._shape, self._six))
        chances = [[QQ.zero()] * 6 for _ in range(self._heights.area)]
        for (k, _, _), (_, _, kind), chance in self._transfer.chances():
            chances[k][kind] += chance
        return dict(zip(cells(self._shape.outer), map(tuple, chances)))


class _TransposedMeasure(VertexMeasure):
    """The measure of a wide shape, by that of its conjugate."""

    def __init__(self, shape: Skew, weights: CellWeights, exact: bool) -> None:
        super().__init__(shape, weights, exact)
        weights.of_measure(exact)  # so that an error names the user's own cell
        self._other = VertexMeasure(shape.conjugate(), weights.transposed(), exact)

    @cached_property
    def sampler(self) -> Callable[[], Rows]:
        other = self._other
        return lambda: self._heights.rows(other._heights.array(other.sampler()).T)

    def chances(self) -> dict[Cell, tuple]:
        chances = self._other.chances()
        return {(i, j): transposed(chances[j, i]) for i, j in cells(self._shape.outer)}


def _is_uniform(weights: tuple) -> bool:
    """Return whether these weights, in all cells, give each configuration the same chance."""
    a1, a2, b1, b2, c1, c2 = weights
    return a1 * a2 == b1 * b2 == c1 * c2 > 0


_latest: Recent[VertexMeasure] = Recent()


def measure_of(shape: Skew, weights: CellWeights, exact: bool) -> VertexMeasure:
    """Return a measure. The latest is kept, so that further samples need not set it up again."""
    values = tuple((value.parent(), value) for own in weights.distinct for value in own._weights_)
    key = shape, exact, weights.index.tobytes(), values
    measure = _TransposedMeasure if _is_wide(shape) else VertexMeasure
    if not {ring for ring, _ in values} <= {ZZ, QQ, RR, RDF}:
        return measure(shape, weights, exact)
    return _latest.made(key, lambda: measure(shape, weights, exact))
