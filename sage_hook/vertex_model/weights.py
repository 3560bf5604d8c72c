"""Vertex weights."""

from __future__ import annotations

from reprlib import repr as short_repr
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_integer
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import common_ring, is_zero, polynomial_ring, read_value
from sage_hook.identity.evaluation import Substitution

VERTICES: tuple[tuple[int, ...], ...] = (
    (0, 0, 0, 0),
    (1, 1, 1, 1),
    (1, 0, 1, 0),
    (0, 1, 0, 1),
    (0, 1, 1, 0),
    (1, 0, 0, 1),
)
Table = dict[tuple[int, ...], Any]


def w_table(x: Any, one: Any) -> Table:
    """Return the weights ``w_x`` in any arithmetic. A table leaves out those that are zero."""
    return {VERTICES[0]: x, **dict.fromkeys(VERTICES[2:], one)}


def dual_table(y: Any, one: Any) -> Table:
    """Return the dual weights."""
    return {VERTICES[0]: one, **dict.fromkeys(VERTICES[2:], one / y)}


def r_table(z: Any, one: Any) -> Table:
    """Return the weights ``r_z``."""
    return {vertex: one for vertex in VERTICES if vertex != VERTICES[3]} | {VERTICES[2]: z}


class VertexWeights(Stored):
    r"""
    The six weights of a vertex `(i_1, j_1; i_2, j_2)`, with paths from below and from the left
    that go up and to the right.

    The arguments are, in the paper's order, the weights of `(0,0;0,0)`, `(1,1;1,1)`,
    `(1,0;1,0)`, `(0,1;0,1)`, `(0,1;1,0)` and `(1,0;0,1)`. Call the object to get a weight.

    EXAMPLES::

        sage: from sage_hook import VertexWeights
        sage: W = VertexWeights(1, 2, 3, 4, 5, 6); W
        Vertex weights (1, 2, 3, 4, 5, 6)
        sage: W(1, 0, 1, 0), W(1, 0, 0, 0)
        (3, 0)
    """

    def __init__(self, a1: Any, a2: Any, b1: Any, b2: Any, c1: Any, c2: Any) -> None:
        self._weights = tuple(read_value(w, "a vertex weight") for w in (a1, a2, b1, b2, c1, c2))

    @classmethod
    def _from(cls, table: Any, value: Any, name: str) -> VertexWeights:
        value = polynomial_ring(QQ, [name]).gen() if value is None else read_value(value, name)
        weights = table(value, ZZ.one())
        return cls(*(weights.get(vertex, 0) for vertex in VERTICES))

    @classmethod
    def w(cls, x: Any = None) -> VertexWeights:
        r"""
        Return the five-vertex weights `w_x`.

        EXAMPLES::

            sage: from sage_hook import VertexWeights
            sage: VertexWeights.w()
            Vertex weights (x, 0, 1, 1, 1, 1)
        """
        return cls._from(w_table, x, "x")

    @classmethod
    def w_dual(cls, y: Any = None) -> VertexWeights:
        r"""
        Return the dual weights `\check w_y = w_y / y`.

        EXAMPLES::

            sage: from sage_hook import VertexWeights
            sage: VertexWeights.w_dual(2)
            Vertex weights (1, 0, 1/2, 1/2, 1/2, 1/2)
        """
        if y is not None and is_zero(y):
            raise ValueError("the dual weights need y != 0")
        return cls._from(dual_table, y, "y")

    @classmethod
    def r(cls, z: Any = None) -> VertexWeights:
        r"""
        Return the weights `r_z`.

        EXAMPLES::

            sage: from sage_hook import VertexWeights
            sage: VertexWeights.r()
            Vertex weights (1, 1, z, 0, 1, 1)
        """
        return cls._from(r_table, z, "z")

    def _stored(self) -> tuple:
        return stored(None, "VertexWeights", *self._weights)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, VertexWeights) and self._weights == other._weights

    def __hash__(self) -> int:
        return hash(tuple(map(is_zero, self._weights)))

    def _repr_(self) -> str:
        return f"Vertex weights {self._weights}"

    def __call__(self, i1: Any, j1: Any, i2: Any, j2: Any) -> Any:
        vertex = tuple(read_integer(k, "the number of paths on an edge") for k in (i1, j1, i2, j2))
        return dict(zip(VERTICES, self._weights)).get(vertex, ZZ.zero())

    def _rings(self) -> list:
        return [weight.parent() for weight in self._weights]

    def _table(self, point: Point) -> Table:
        return {
            v: point(weight) for v, weight in zip(VERTICES, self._weights) if not is_zero(weight)
        }

    def is_free_fermion(self) -> bool:
        r"""
        Return whether `a_1 a_2 + b_1 b_2 = c_1 c_2`.

        EXAMPLES::

            sage: from sage_hook import VertexWeights
            sage: VertexWeights.r().is_free_fermion()
            True
            sage: VertexWeights(1, 1, 1, 1, 1, 1).is_free_fermion()
            False
        """
        a1, a2, b1, b2, c1, c2 = map(
            Substitution(*common_ring(self._rings())).point(), self._weights
        )
        return is_zero(a1 * a2 + b1 * b2 - c1 * c2)


def read_weights(value: Any, what: str) -> VertexWeights:
    """Return ``value`` if it is a set of vertex weights."""
    if not isinstance(value, VertexWeights):
        raise TypeError(f"{what} must be VertexWeights, not {short_repr(value)}")
    return value
