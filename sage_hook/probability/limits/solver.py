r"""
Maximize the entropy of a surface on a mesh, by Newton's method with a barrier.

In a region of area `A`, the limit surface `T` has `0 \leq T \leq 1` and the slopes `p = T_x >
0` and `q = T_y > 0`. Among all such surfaces, it attains the maximum in

.. MATH::

    c = \frac{1}{2} \log A + \max \frac{1}{A} \iint \sigma \, dx \, dy, \qquad
    \sigma(p, q) = \log \Bigl(\frac{p + q}{\pi} \sin \frac{\pi p}{p + q}\Bigr).

No values are prescribed on the boundary. The entropy `\sigma` is concave, and is its own
barrier for `p, q > 0`. The barrier `\tau \log T(1 - T)` keeps the bounds, and `\tau` falls
towards 0.

EXAMPLES::

    sage: from sage_hook.probability.limits.meshes import Mesh
    sage: from sage_hook.probability.limits.regions import region_between
    sage: from sage_hook.probability.limits.solver import maximize
    sage: values, c = maximize(Mesh(region_between([(1, 1)], []), steps=16))
    sage: round(c, 2)  # the truth is 1/2 - 2 log 2 = -0.886...
    -0.89
"""

from __future__ import annotations

from math import inf, log, pi

import numpy

from sage_hook._support import costs
from sage_hook._support.limits import require_time
from sage_hook._support.types import Array, Given
from sage_hook.probability.limits.meshes import Mesh

_MOST_STEPS = 400
_GAP = 1e-8  # the most by which the barriers may lower the result


def entropy(p: Array, q: Array) -> Array:
    """Return ``sigma`` for arrays of positive slopes."""
    return numpy.log((p + q) / pi * numpy.sin(pi * numpy.minimum(p, q) / (p + q)))


def derivatives(p: Array, q: Array) -> tuple[Array, Array]:
    """Return the gradient ``g`` of ``sigma``, and the ``r`` in its Hessian ``-g g^T - r r^T``."""
    s = p + q
    kappa = pi * numpy.sign(q - p) / numpy.tan(pi * numpy.minimum(p, q) / s)  # pi cot(pi p / s)
    return numpy.array([1 + kappa * q / s, 1 - kappa * p / s]) / s, pi * numpy.array([q, -p]) / s**2


class _Objective:
    """The mean entropy on a mesh with the barriers, as a function of the values at the nodes."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh, self.boundary, size = mesh, mesh.boundary(), len(mesh.nodes)
        self.shares, self.tau = mesh.areas / mesh.areas.sum(), 1 / max(len(mesh.triangles), 10)
        # The places in the Hessian to which each triangle, and then each boundary node, adds.
        pairs = mesh.triangles[:, :, None] * size + mesh.triangles[:, None, :]
        places = numpy.append(pairs, self.boundary * (size + 1))
        entries, self._entry_of = numpy.unique(places, return_inverse=True)
        self._pattern = entries % size, numpy.searchsorted(entries, size * numpy.arange(size + 1))

    def slopes(self, T: Array) -> Array:
        """Return ``p`` and ``q`` in each triangle."""
        corners = T[self.mesh.triangles]
        rises = corners[:, 1:] - corners[:, :1]  # differences first, which cancel less
        return numpy.einsum("dtk,tk->dt", self.mesh.slopes[..., 1:], rises)

    def value(self, T: Array) -> float:
        """Return the objective, or minus infinity for a surface that breaks a bound."""
        slopes, rim = self.slopes(T), T[self.boundary]
        if not (slopes.min() > 0 and 0 < rim.min() <= rim.max() < 1):
            return -inf
        barrier = self.tau * numpy.log(rim * (1 - rim)).sum()
        return float((self.shares.clip(self.tau) * entropy(*slopes)).sum() + barrier)

    def _by_corner(self, T: Array) -> list[Array]:
        """Return ``g`` and ``r`` as derivatives by the values at the corners of each triangle."""
        return [
            numpy.einsum("dt,dtk->tk", v, self.mesh.slopes) for v in derivatives(*self.slopes(T))
        ]

    def gradient(self, T: Array) -> Array:
        """Return the derivatives by the values at the nodes."""
        (g, _), rim = self._by_corner(T), T[self.boundary]
        weighted = self.shares.clip(self.tau)[:, None] * g
        gradient = numpy.bincount(self.mesh.triangles.ravel(), weighted.ravel())
        gradient[self.boundary] += self.tau * (1 / rim - 1 / (1 - rim))
        return gradient

    def factors(self, T: Array) -> Given:
        """Return SciPy's sparse factorization of the negative Hessian."""
        from scipy.sparse import csc_matrix
        from scipy.sparse.linalg import splu

        require_time(costs.sparse_factors(len(T)), "one step on this mesh")
        rim, blocks = (
            T[self.boundary],
            sum(v[:, :, None] * v[:, None, :] for v in self._by_corner(T)),
        )
        weighted = self.shares.clip(self.tau)[:, None, None] * blocks
        terms = numpy.append(weighted, self.tau * (1 / rim**2 + 1 / (1 - rim) ** 2))
        matrix = csc_matrix((numpy.bincount(self._entry_of, terms), *self._pattern))
        options = {"SymmetricMode": True}
        return splu(
            matrix, "MMD_AT_PLUS_A", 0, relax=1, panel_size=4, options=options
        )  # no pivoting

    def advanced(self, T: Array, step: Array, gain: float) -> Array:
        """Go along ``step`` as far as is safely feasible and gains a tenth of the ``gain``
        foreseen.
        """
        rim, change = T[self.boundary], step[self.boundary]
        rates = -self.slopes(step) / self.slopes(T), -change / rim, change / (1 - rim)
        length, start = 1 / max(1, *(1.1 * rate.max() for rate in rates)), self.value(T)
        while length > 1e-12 and self.value(T + length * step) < start + length * gain / 10:
            length *= 0.7
        return T + length * step


def maximize(mesh: Mesh) -> tuple[Array, float]:
    """Return the best surface that is linear on each triangle, by its values, and its ``c``."""
    objective, v = _Objective(mesh), mesh.nodes.sum(axis=1)
    T, count, factors = 0.1 + 0.8 * (v - v.min()) / numpy.ptp(v), len(objective.boundary), None
    for _ in range(_MOST_STEPS):
        is_fresh, gradient = factors is None, objective.gradient(T)
        try:
            factors = factors or objective.factors(T)
        except RuntimeError:  # the matrix is singular
            break
        step = factors.solve(gradient)
        if not (gain := float((gradient * step).sum())) >= 0:
            break
        T = objective.advanced(T, step, gain)
        if not (is_fresh and gain < objective.tau * max(1, count / 20)):
            factors = None
        elif objective.tau * (count + (objective.shares < objective.tau).sum()) > _GAP:
            objective.tau /= 5  # and the old factors serve for one more step
        else:
            mean = (objective.shares * entropy(*objective.slopes(T))).sum()
            return T, log(mesh.areas.sum()) / 2 + float(mean)
    raise ValueError(
        "the solver for the limit shape did not converge; the region may have a very narrow part"
    )
