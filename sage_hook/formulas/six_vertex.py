r"""
The hook formula of the six-vertex model. It is not in the paper; :doc:`/six-vertex` has its proof.

.. MATH::

    \sum_{\mu = \nu^0 \subset \dots \subset \nu^m = \lambda} \prod_{k < m}
    \frac{C(\nu^{k+1}/\nu^k)}{t(\nu^k)} = \frac{Z_\mu}{\prod_{(i,j) \in \lambda} (x_i - y_j)}

Each step is a border strip. For the rational weights `C = h`. For the trigonometric ones
`C = (1 - q) q^{\rho - 1} t_a`, where the strip has `\rho` rows and the least content `a - n`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from sage.rings.rational_field import QQ

from sage_hook._support.arguments import read_choice
from sage_hook._support.types import Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.points import Point, SymbolicPoint
from sage_hook.arithmetic.rings import polynomial_ring
from sage_hook.formulas.mhlf import Border, TableauSum, border_hooks
from sage_hook.formulas.notes import (
    BORDER,
    ROWS,
    T_OF_NU,
)
from sage_hook.identity.chains import ChainSum, Rule
from sage_hook.identity.identity import Identity, identity_between
from sage_hook.identity.side import MOST_PRINTED_FACTORS, Side, Term
from sage_hook.six_vertex.configurations import SixVertexConfigurations
from sage_hook.six_vertex.weights import VERTICES, Table, rational_six, trigonometric_six
from sage_hook.vertex_model.transfer import partition_function
from sage_hook.young.border import column_positions, row_positions
from sage_hook.young.shapes import Parts, Skew, cells
from sage_hook.young.strips import BORDER_STRIPS

_PARAMETER = {"trigonometric": "q", "rational": "h"}


class _StripSum(ChainSum):
    """The sum over the chains of border strips."""

    text = "sum_T prod_k C(T[k])/t(T[<k])"
    latex = r"\sum_{T} \prod_{k} \frac{C(T^{-1}[k])}{t(T^{-1}[<k])}"
    divisor_letter, reduces = "t", False

    def __init__(self, shape: Skew, border: Border, parameter: str) -> None:
        super().__init__(shape, BORDER_STRIPS)
        self.border, self.parameter = border, parameter
        self.notes = (
            r"$T$ runs over the chains of border strips from $\mu$ to $\lambda$",
            "$T^{-1}[<k]$ is the shape before the strip $T^{-1}[k]$",
            "$C = h$"
            if parameter == "h"
            else "$C = (1 - q) q^{r-1} t_{n+c}$ for a strip with $r$ rows and least content $c$",
            *(T_OF_NU, BORDER, ROWS),
        )

    def rule(self, point: Point) -> Rule:
        p, _ = TableauSum(self.shape, self.border).rule(point)
        if self.parameter == "h":
            return p, lambda nu, mu: point["h"]
        t, q = self.border.t(point), point["q"]

        def C(nu: Parts, mu: Parts) -> Value:
            rows = [i for i, (k, m) in enumerate(zip(nu, mu)) if k > m]
            return (
                (point.one - q)
                * point.product(q for _ in rows[1:])
                * t[row_positions(mu)[rows[-1]]]
            )

        return p, C


class _ConfigurationSum(Side):
    """The partition function, over that of the outer shape by itself."""

    text = "Z_mu/prod_{(i,j)} (x_i - y_j)"
    latex = r"\frac{Z_\mu}{\prod_{(i,j) \in \lambda} (x_i - y_j)}"
    notes = (r"$Z_\mu$ is the partition function of the six-vertex model of $\lambda/\mu$",)
    knows_poles = True

    def __init__(self, shape: Skew, border: Border, parameter: str) -> None:
        self.shape, self.border, self.parameter = shape, border, parameter
        self.prints_terms = sum(shape.outer) <= MOST_PRINTED_FACTORS

    def _weights(self, point: Point) -> Callable[[int, int], Table]:
        t, outer = self.border.t(point), self.shape.outer
        x, y = [t[k] for k in row_positions(outer)], [t[k] for k in column_positions(outer)]
        six = rational_six if self.parameter == "h" else trigonometric_six
        return lambda i, j: dict(zip(VERTICES, six(x[i], y[j], point[self.parameter])))

    def poles(self, point: Point) -> list[Value]:
        hook = border_hooks(self.border.t(point), self.shape.outer)
        return [point.one / hook(*u) for u in ticking(cells(self.shape.outer))]

    def value(self, point: Point) -> Value:
        z = partition_function(point, self.shape, self._weights(point))
        return z * point.product(self.poles(point))

    def terms(self, point: Point) -> Iterator[Term]:
        weights, scale = self._weights(point), point.product(self.poles(point))
        for c in SixVertexConfigurations(self.shape):
            yield c, scale * point.product(weights(*u)[v] for u, v in c.vertices().items())

    def number_of_terms(self, point: Point) -> int | None:
        is_generic = point.symbols > len(self.border.names)
        return int(SixVertexConfigurations(self.shape).cardinality()) if is_generic else None


def six_vertex_identity(shape: Skew, weights: str, variables: str) -> Identity:
    """Return the hook formula for the ``weights`` "trigonometric" or "rational"."""
    parameter = _PARAMETER[read_choice(weights, _PARAMETER, "weights")]
    border = Border(shape, read_choice(variables, ("t", "xy"), "variables"))

    def proof_point() -> Point:
        """Both sides are invariant under a shift of all ``t``, or else under a scaling."""
        ring = polynomial_ring(QQ, [*border.names[1:], parameter])
        first = ring(parameter == "q")
        return SymbolicPoint(ring, dict(zip([*border.names, parameter], [first, *ring.gens()])))

    sides = _StripSum(shape, border, parameter), _ConfigurationSum(shape, border, parameter)
    name, names = f"Six-vertex hook formula for {shape}", [*border.names, parameter]
    return identity_between(name, *sides, names, proof_point if shape.outer else None)
