"""Vertex weights."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from reprlib import repr as short_repr

from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_integer
from sage_hook._support.types import Given, IntegerLike, Value
from sage_hook.arithmetic.certainty import are_equal, is_zero, may_vanish
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import polynomial_ring
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import read_finite, read_value
from sage_hook.drawing.picture import Drawable, Views
from sage_hook.drawing.styles import label_text
from sage_hook.drawing.vertices import six_vertices

VERTICES: tuple[tuple[int, ...], ...] = (
    (0, 0, 0, 0),
    (1, 1, 1, 1),
    (1, 0, 1, 0),
    (0, 1, 0, 1),
    (0, 1, 1, 0),
    (1, 0, 0, 1),
)
Table = dict[tuple[int, ...], Value]


def w_table(x: Value, one: Value) -> Table:
    """Return the weights ``w_x`` of the vertices whose weight is not zero, in any arithmetic."""
    return {VERTICES[0]: x, **dict.fromkeys(VERTICES[2:], one)}


def dual_table(y: Value, one: Value) -> Table:
    """Return the dual weights ``w_y / y`` of the vertices whose weight is not zero."""
    return {VERTICES[0]: one, **dict.fromkeys(VERTICES[2:], one / y)}


def r_table(z: Value, one: Value) -> Table:
    """Return the weights ``r_z``."""
    return {vertex: one for vertex in VERTICES if vertex != VERTICES[3]} | {VERTICES[2]: z}


def trigonometric_six(x: Value, y: Value, q: Value) -> tuple:
    """Return the six trigonometric weights, in any arithmetic."""
    return x - y, q * (x - y), x - q * y, x - q * y, x - q * x, y - q * y


def rational_six(x: Value, y: Value, h: Value) -> tuple:
    """Return the six rational weights, in any arithmetic."""
    return x - y, x - y, x - y + h, x - y + h, h, h


class VertexWeights(Drawable, Stored):
    r"""
    The six weights of a vertex `(i_1, j_1; i_2, j_2)`, with paths from below and from the left
    that go up and to the right.

    The arguments are, in the paper's order, the weights of `(0,0;0,0)`, `(1,1;1,1)`,
    `(1,0;1,0)`, `(0,1;0,1)`, `(0,1;1,0)` and `(1,0;0,1)`. Call the object to get a weight, and
    ``plot`` to see the six vertices with their weights.

    EXAMPLES::

        sage: from sage_hook import VertexWeights
        sage: W = VertexWeights(1, 2, 3, 4, 5, 6); W
        Vertex weights (1, 2, 3, 4, 5, 6)
        sage: W(1, 0, 1, 0), W(1, 0, 0, 0)
        (3, 0)
    """

    def __init__(self, a1: Value, a2: Value, b1: Value, b2: Value, c1: Value, c2: Value) -> None:
        self._weights_ = tuple(read_finite(w, "a vertex weight") for w in (a1, a2, b1, b2, c1, c2))

    @classmethod
    def _from(cls, table: Given, value: Value, name: str) -> VertexWeights:
        value = polynomial_ring(QQ, [name]).gen() if value is None else read_value(value, name)
        weights = table(value, ZZ.one())
        return cls(*(weights.get(vertex, 0) for vertex in VERTICES))

    @classmethod
    def w(cls, x: Value = None) -> VertexWeights:
        r"""
        Return the five-vertex weights `w_x`.

        INPUT:

        - ``x`` -- a value (default: a symbol)

        EXAMPLES::

            sage: from sage_hook import VertexWeights
            sage: VertexWeights.w()
            Vertex weights (x, 0, 1, 1, 1, 1)
        """
        return cls._from(w_table, x, "x")

    @classmethod
    def w_dual(cls, y: Value = None) -> VertexWeights:
        r"""
        Return the dual weights `\check w_y = w_y / y`.

        INPUT:

        - ``y`` -- a nonzero value (default: a symbol)

        EXAMPLES::

            sage: from sage_hook import VertexWeights
            sage: VertexWeights.w_dual(2)
            Vertex weights (1, 0, 1/2, 1/2, 1/2, 1/2)
        """
        if y is not None and may_vanish(read_finite(y, "y")):
            raise ValueError("the dual weights need y != 0")
        try:
            return cls._from(dual_table, y, "y")
        except (ZeroDivisionError, TypeError):
            raise ValueError(f"the dual weights need an invertible y, not {y}") from None

    @classmethod
    def r(cls, z: Value = None) -> VertexWeights:
        r"""
        Return the weights `r_z` of the crossing in the Yang–Baxter equation.

        INPUT:

        - ``z`` -- a value (default: a symbol)

        EXAMPLES::

            sage: from sage_hook import VertexWeights
            sage: VertexWeights.r()
            Vertex weights (1, 1, z, 0, 1, 1)
        """
        return cls._from(r_table, z, "z")

    @classmethod
    def trigonometric(cls, x: Value = None, y: Value = None, q: Value = None) -> VertexWeights:
        r"""
        Return the integrable weights `(x - y, q(x - y), x - qy, x - qy, (1 - q)x, (1 - q)y)`.

        INPUT:

        - ``x``, ``y``, ``q`` -- values (default: symbols)

        EXAMPLES::

            sage: from sage_hook import VertexWeights
            sage: VertexWeights.trigonometric(3, 1, 1/2)
            Vertex weights (2, 1, 5/2, 5/2, 3/2, 1/2)
        """
        return cls._of(trigonometric_six, x=x, y=y, q=q)

    @classmethod
    def rational(cls, x: Value = None, y: Value = None, h: Value = None) -> VertexWeights:
        r"""
        Return the integrable weights `(x - y, x - y, x - y + h, x - y + h, h, h)`.

        INPUT:

        - ``x``, ``y``, ``h`` -- values (default: symbols)

        EXAMPLES::

            sage: from sage_hook import VertexWeights
            sage: VertexWeights.rational(3, 1)
            Vertex weights (2, 2, h + 2, h + 2, h, h)
        """
        return cls._of(rational_six, x=x, y=y, h=h)

    @classmethod
    def _of(cls, six: Callable[..., tuple], **given: Value) -> VertexWeights:
        """Return the weights that a formula gives. A value that is not given is a symbol."""
        values = [
            polynomial_ring(QQ, [name]).gen() if value is None else read_finite(value, name)
            for name, value in given.items()
        ]
        if len({value.parent() for value in values} - {ZZ, QQ}) > 1:
            values = list(map(Substitution.for_values(values).point().plain(), values))
        return cls(*six(*values))

    def _stored_(self) -> tuple:
        return stored(None, "VertexWeights", *self._weights_)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, VertexWeights) and self._weights_ == other._weights_

    def __hash__(self) -> int:
        return hash(tuple(map(is_zero, self._weights_)))

    def _repr_(self) -> str:
        return f"Vertex weights {self._weights_}"

    def _latex_(self) -> str:
        names = " & ".join("({},{};{},{})".format(*vertex) for vertex in VERTICES)
        weights = " & ".join(str(latex(weight)) for weight in self._weights_)
        return rf"\begin{{array}}{{c|c|c|c|c|c}} {names} \\ \hline {weights} \end{{array}}"

    def _views_(self) -> Views:
        texts = (label_text(weight).replace(r"\frac", r"\dfrac") for weight in self._weights_)
        return {"vertices": lambda: six_vertices(dict(zip(VERTICES, texts)))}

    def _area_(self) -> int:
        return len(VERTICES)

    def __call__(self, i1: IntegerLike, j1: IntegerLike, i2: IntegerLike, j2: IntegerLike) -> Value:
        vertex = tuple(read_integer(k, "the number of paths on an edge") for k in (i1, j1, i2, j2))
        return dict(zip(VERTICES, self._weights_)).get(vertex, ZZ.zero())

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
        a1, a2, b1, b2, c1, c2 = map(variables_of([self]).point(), self._weights_)
        return are_equal(a1 * a2 + b1 * b2, c1 * c2)


def read_weights(value: Given, what: str) -> VertexWeights:
    """Return ``value`` if it is a set of vertex weights."""
    if not isinstance(value, VertexWeights):
        raise TypeError(f"{what} must be VertexWeights, not {short_repr(value)}")
    return value


def variables_of(some: Iterable[VertexWeights]) -> Substitution:
    """Return the variables of the formulas in these weights."""
    return Substitution.for_values(weight for weights in some for weight in weights._weights_)


def table_at(point: Point, weights: VertexWeights) -> Table:
    """Return a user's weights in the arithmetic of a point."""
    return {v: point(w) for v, w in zip(VERTICES, weights._weights_) if not is_zero(w)}
