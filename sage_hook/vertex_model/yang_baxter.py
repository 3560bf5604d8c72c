"""The Yang–Baxter equation: Proposition 5.2 of the paper."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import product

from sage.rings.rational_field import QQ

from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import polynomial_ring
from sage_hook.identity.identity import made_by
from sage_hook.identity.side import ShortSide, Term
from sage_hook.identity.system import IdentitySystem
from sage_hook.vertex_model.weights import VertexWeights, read_weights, variables_of


class YangBaxterEquation(IdentitySystem):
    r"""
    The Yang–Baxter equation, with a case for each boundary `(i_1, i_2, i_3, j_1, j_2, j_3)`.

    .. MATH::

        \sum_k w(i_3,k_1;k_3,j_1) \, \check w(i_2,i_1;k_2,k_1) \, r(k_3,k_2;j_3,j_2)
        = \sum_k w(k_3,i_1;j_3,k_1) \, \check w(k_2,k_1;j_2,j_1) \, r(i_3,i_2;k_3,k_2)

    The three :class:`VertexWeights` default to `w_{x-y}`, `\check w_{x-t}` and `r_{y-t}`.

    EXAMPLES::

        sage: from sage_hook import VertexWeights, YangBaxterEquation
        sage: YangBaxterEquation().verify()
        True
        sage: YangBaxterEquation()[0, 1, 0, 0, 1, 0]
        Yang-Baxter equation, case (0, 1, 0, 0, 1, 0):
          1/(x - t) = 1/(x - t)
        sage: YangBaxterEquation(r=VertexWeights.r(0)).counterexample()
        (0, 0, 1, 0, 1, 0)
    """

    def __init__(
        self,
        w: VertexWeights | None = None,
        w_dual: VertexWeights | None = None,
        r: VertexWeights | None = None,
    ) -> None:
        x, y, t = polynomial_ring(QQ, ["x", "y", "t"]).gens()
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

        cases = {
            b: (ShortSide(terms=partial(terms, b, True)), ShortSide(terms=partial(terms, b, False)))
            for b in product((0, 1), repeat=6)
        }
        self._set_cases_("Yang-Baxter equation", cases, variables_of(weights))
        made_by(self, None, "YangBaxterEquation", *weights)
