r"""
Maximize the entropy of a surface on a mesh, by Newton's method with a barrier.

In a region of area `A`, the limit surface `T` has `0 \leq T \leq 1` and the slopes `p = T_x >
0` and `q = T_y > 0`. Among all such surfaces, it attains the maximum in

.. MATH::

    c = \frac{1}{2} \log A + \max \frac{1}{A} \iint \sigma \, dx \, dy, \qquad
    \sigma(p, q) = \log \Bigl(\frac{p + q}{\pi} \sin \frac{\pi p}{p + q}\Bigr).

No values are prescribed on the boundary. The entropy `\sigma` is concave. The barriers
`\tau \log T(1 - T)` at each node of the boundary and `\tau \log pq` in each triangle keep the
bounds, and `\tau` falls towards 0. Without the second, Newton's steps get stuck in tiny triangles,
and in thin arms, where `\sigma` hardly depends on the larger slope.

Under weights `z` of the contents, the integrand is `\sigma(U_x, U_y) - z(y - x) U`, for any surface
`U \geq 0`. With `z` scaled to the mean 1, the barrier on the boundary is `\tau (\log U - U)`.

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
from sage_hook._support.types import Array, Given
from sage_hook._support.work_limit import require_time
from sage_hook.probability.limits.meshes import Mesh

_MOST_STEPS = 400
_GAP = 1e-7  # the most by which the barriers may lower the result
_FAILED = "the solver for the limit shape did not converge; the region may have a very narrow part"


def entropy(p: Array, q: Array) -> Array:
    """Return ``sigma`` for arrays of positive slopes."""
    return numpy.log((p + q) / pi * numpy.sin(pi * numpy.minimum(p, q) / (p + q)))


def derivatives(p: Array, q: Array) -> tuple[Array, Array]:
    """Return the gradient ``g`` of ``sigma``, and the ``r`` in its Hessian ``-g g^T - r r^T``."""
    s = p + q
    kappa = pi * numpy.sign(q - p) / numpy.tan(pi * numpy.minimum(p, q) / s)  # pi cot(pi p / s)
    return numpy.array([1 + kappa * q / s, 1 - kappa * p / s]) / s, pi * numpy.array([q, -p]) / s**2


class _Objective:
    """The mean entropy on a mesh with the barriers, as a function of the values at the nodes.

    Under weights, their sum with the ``loads`` as coefficients is taken off, and no bound is above.
    """

    def __init__(self, mesh: Mesh, loads: Array | None) -> None:
        self.loads = numpy.zeros(len(mesh.nodes)) if loads is None else loads
        self.ceiling = 1 if loads is None else inf
        self.mesh, self.boundary, size = mesh, mesh.boundary(), len(mesh.nodes)
        self.shares, self.tau = mesh.areas / mesh.areas.sum(), 1 / max(len(mesh.triangles), 10)
        # The places in the Hessian to which each triangle, and then each boundary node, adds.
        pairs = mesh.triangles[:, :, None] * size + mesh.triangles[:, None, :]
        places = numpy.append(pairs, self.boundary * (size + 1))
        entries, self._entry_of = numpy.unique(places, return_inverse=True)
        self._pattern = entries % size, numpy.searchsorted(entries, size * numpy.arange(size + 1))

    def gap(self) -> float:
        """Estimate by how much the barriers lower the maximum."""
        return self.tau * (len(self.boundary) + 2 * (self.shares < self.tau).sum())

    def slopes(self, T: Array) -> Array:
        """Return ``p`` and ``q`` in each triangle."""
        corners = T[self.mesh.triangles]
        rises = corners[:, 1:] - corners[:, :1]  # differences first, which cancel less
        return numpy.einsum("dtk,tk->dt", self.mesh.slopes[..., 1:], rises)

    def _upper_barrier(self, rim: Array) -> tuple[Array, Array, Array]:
        """Return what keeps the boundary low, its derivative, and its negative second one."""
        if self.ceiling == inf:
            return -rim, -numpy.ones_like(rim), numpy.zeros_like(rim)
        return numpy.log(1 - rim), -1 / (1 - rim), 1 / (1 - rim) ** 2

    def mean(self, T: Array) -> float:
        """Return the objective without the barriers."""
        return float((self.shares * entropy(*self.slopes(T))).sum() - (self.loads * T).sum())

    def value(self, T: Array) -> float:
        """Return the objective, or minus infinity for a surface that breaks a bound."""
        slopes, rim = self.slopes(T), T[self.boundary]
        if not (slopes.min() > 0 and 0 < rim.min() <= rim.max() < self.ceiling):
            return -inf
        barriers = (numpy.log(rim) + self._upper_barrier(rim)[0]).sum() + numpy.log(slopes).sum()
        mean = (self.shares * entropy(*slopes)).sum() - (self.loads * T).sum()
        return float(mean + self.tau * barriers)

    def _by_corner(self, by_slope: Array) -> Array:
        """Turn derivatives by ``p`` and ``q`` into those by the corners of each triangle."""
        return numpy.einsum("dt,dtk->tk", by_slope, self.mesh.slopes)

    def gradient(self, T: Array) -> Array:
        """Return the derivatives by the values at the nodes."""
        slopes, rim = self.slopes(T), T[self.boundary]
        g, _ = derivatives(*slopes)
        weighted = self._by_corner(self.shares * g + self.tau / slopes)
        gradient = numpy.bincount(self.mesh.triangles.ravel(), weighted.ravel())
        gradient[self.boundary] += self.tau * (1 / rim + self._upper_barrier(rim)[1])
        return gradient - self.loads

    def factors(self, T: Array) -> Given:
        """Return SciPy's sparse factorization of the negative Hessian."""
        from scipy.sparse import csc_matrix
        from scipy.sparse.linalg import splu

        require_time(costs.sparse_factors(len(T)), "one step on this mesh")
        slopes, rim = self.slopes(T), T[self.boundary]
        # In each triangle, the negative Hessian is the sum of v v^T over four vectors v.
        of_entropy = [self._by_corner(self.shares**0.5 * v) for v in derivatives(*slopes)]
        of_barrier = self.tau**0.5 * self.mesh.slopes / slopes[..., None]
        vectors = numpy.stack([*of_entropy, *of_barrier], axis=2)
        weighted = vectors @ vectors.transpose(0, 2, 1)
        terms = numpy.append(weighted, self.tau * (1 / rim**2 + self._upper_barrier(rim)[2]))
        matrix = csc_matrix((numpy.bincount(self._entry_of, terms), *self._pattern))
        without_pivoting = {"diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}
        try:
            return splu(matrix, "MMD_AT_PLUS_A", relax=1, panel_size=4, **without_pivoting)
        except RuntimeError:  # the matrix is singular
            raise ValueError(_FAILED) from None

    def advanced(self, T: Array, step: Array, gain: float) -> Array:
        """Go along ``step`` as far as is safely feasible, and yields a tenth of the ``gain``."""
        rim, change = T[self.boundary], step[self.boundary]
        rates = -self.slopes(step) / self.slopes(T), -change / rim, change / (self.ceiling - rim)
        length, start = 1 / max(1, *(1.1 * rate.max() for rate in rates)), self.value(T)
        while length > 1e-12 and self.value(T + length * step) < start + length * gain / 10:
            length *= 0.7
        return T + length * step


def _start(mesh: Mesh) -> Array:
    """Return a surface that rises visibly across each step of the grid, however short that is.

    A plane would be so flat across a thin arm that the first Hessian is singular in floats.
    """
    plane = mesh.nodes.sum(axis=1)
    i, j = (
        numpy.interp(z, lines, numpy.linspace(0, 1, len(lines)))
        for z, lines in zip(mesh.nodes.T, (mesh.xs, mesh.ys))
    )
    return 0.1 + 0.8 * (plane - plane.min()) / numpy.ptp(plane) + 1e-5 * (i + j)


def _newton_step(objective: _Objective, T: Array, factors: Given) -> tuple[Array, float]:
    """Return a better surface, and the gain that the ``factors`` of a Hessian foresee."""
    gradient = objective.gradient(T)
    step = factors.solve(gradient)
    gain = float((gradient * step).sum())
    if not gain >= 0:
        raise ValueError(_FAILED)
    return objective.advanced(T, step, gain), gain


def maximize(mesh: Mesh, loads: Array | None = None) -> tuple[Array, float]:
    """Return the best surface that is linear on each triangle, by its values, and its ``c``.

    ALGORITHM:

    Newton's steps go to the maximum for one weight of the barriers, which is then lowered. The
    invariant is that the surface lies strictly within its bounds, and has positive slopes.
    """
    objective, T, steps = _Objective(mesh, loads), _start(mesh), 0
    while True:
        is_centred = False  # whether T is near the maximum for this tau
        while not is_centred:
            if (steps := steps + 1) > _MOST_STEPS:
                raise ValueError(_FAILED)
            factors = objective.factors(T)
            T, gain = _newton_step(objective, T, factors)
            is_centred = gain < objective.tau * max(1, len(objective.boundary) / 20)
        if objective.gap() <= _GAP:
            return T, log(mesh.areas.sum()) / 2 + objective.mean(T)
        objective.tau /= 10
        T, _ = _newton_step(objective, T, factors)  # the old factors serve for one more step
