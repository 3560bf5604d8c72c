"""The Yang–Baxter equation: Proposition 5.2 of the paper."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

from sage.rings.rational_field import QQ

from sage_hook._support.types import Given
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import polynomial_ring
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.drawing.layout import caption, in_a_row
from sage_hook.drawing.marks import Mark
from sage_hook.drawing.picture import Drawable, Views
from sage_hook.drawing.vertices import triangle
from sage_hook.identity.display import latex_terms
from sage_hook.identity.galleries import Shown, equation_marks
from sage_hook.identity.identity import made_by
from sage_hook.identity.side import ShortSide, Side, Term
from sage_hook.identity.system import IdentitySystem
from sage_hook.six_vertex.weights import VertexWeights, read_weights, variables_of
from sage_hook.vertex_model.integrable import read_crossings

_LEFT = r"\sum_k w(i_3,k_1;k_3,j_1) \, \check w(i_2,i_1;k_2,k_1) \, r(k_3,k_2;j_3,j_2)"
_RIGHT = r"\sum_k w(k_3,i_1;j_3,k_1) \, \check w(k_2,k_1;j_2,j_1) \, r(i_3,i_2;k_3,k_2)"
_NOTES = (
    "each $i$, $j$ and $k$ is 0 or 1, the number of paths on an edge",
    "the three factors are the weights of the vertices of a triangle",
)


class YangBaxterEquation(Drawable, IdentitySystem):  # type: ignore[misc]  # its own plot and show
    r"""
    The Yang–Baxter equation, with a case for each boundary `(i_1, i_2, i_3, j_1, j_2, j_3)`.

    .. MATH::

        \sum_k w(i_3,k_1;k_3,j_1) \, \check w(i_2,i_1;k_2,k_1) \, r(k_3,k_2;j_3,j_2)
        = \sum_k w(k_3,i_1;j_3,k_1) \, \check w(k_2,k_1;j_2,j_1) \, r(i_3,i_2;k_3,k_2)

    The three :class:`VertexWeights` default to `w_{x-y}`, `\check w_{x-t}` and `r_{y-t}`. The name
    ``"trigonometric"`` or ``"rational"`` stands for the three weights of :doc:`/six-vertex`.
    ``plot()`` draws the equation. A boundary in place of the view draws that case, with its terms.

    EXAMPLES::

        sage: from sage_hook import VertexWeights, YangBaxterEquation
        sage: YangBaxterEquation().verify()
        True
        sage: YangBaxterEquation()[0, 1, 0, 0, 1, 0]
        Yang-Baxter equation, case (0, 1, 0, 0, 1, 0):
          1/(x - t) = 1/(x - t)
        sage: YangBaxterEquation(r=VertexWeights.r(0)).counterexample()
        (0, 0, 1, 0, 1, 0)
        sage: YangBaxterEquation().plot((0, 0, 1, 0, 1, 0))
        Graphics object consisting of 1 graphics primitive
    """

    _variables: Substitution

    def __init__(
        self,
        w: VertexWeights | str | None = None,
        w_dual: VertexWeights | None = None,
        r: VertexWeights | None = None,
    ) -> None:
        x, y, t = polynomial_ring(QQ, ["x", "y", "t"]).gens()
        if isinstance(w, str) and w_dual is None and r is None:
            named = read_crossings(w)
            w, w_dual, r = named.w(x, y), named.w_dual(x, t), named.r(y, t)
        weights = (
            VertexWeights.w(x - y) if w is None else read_weights(w, "w"),
            VertexWeights.w_dual(x - t) if w_dual is None else read_weights(w_dual, "w_dual"),
            VertexWeights.r(y - t) if r is None else read_weights(r, "r"),
        )

        def terms(boundary: tuple, left: bool, point: Point) -> Iterator[Term]:
            i1, i2, i3, j1, j2, j3 = boundary
            for k1, k2, k3 in product((0, 1), repeat=3):
                if left:
                    vertices = (i3, k1, k3, j1), (i2, i1, k2, k1), (k3, k2, j3, j2)
                else:
                    vertices = (k3, i1, j3, k1), (k2, k1, j2, j1), (i3, i2, k3, k2)
                if all(v[0] + v[1] == v[2] + v[3] for v in vertices):
                    yield (
                        (k1, k2, k3),
                        point.product(point(W(*v)) for W, v in zip(weights, vertices)),
                    )

        def side(boundary: tuple, is_left: bool) -> Side:
            own = partial(terms, boundary, is_left)
            return ShortSide(terms=own, latex=_LEFT if is_left else _RIGHT, notes=_NOTES)

        cases = {b: (side(b, True), side(b, False)) for b in product((0, 1), repeat=6)}
        self._set_cases_("Yang-Baxter equation", cases, variables_of(weights))
        made_by(self, None, "YangBaxterEquation", *weights)

    def _area_(self) -> int:
        return 1

    def _views_(self) -> Views:
        def equation() -> list[Mark]:
            return in_a_row([triangle(True), caption("=", 0.8), triangle(False)])

        return {"equation": equation}

    def _marks_(self, view: Given = None) -> Sequence[Mark]:
        if view is None or isinstance(view, str):
            return super()._marks_(view)
        case, boundary = self[view], tuple(view)

        def shown(side: Side, is_left: bool) -> Shown:
            terms = list(latex_terms(side, None, self._variables))
            paths = ((*boundary[:3], *term.label, *boundary[3:]) for term in terms)
            return Shown(terms, [triangle(is_left, some) for some in paths], "")

        left, right = map(shown, case._sides_(), (True, False))
        return equation_marks(left, right, None)
