r"""
The values of the `E_\gamma` at nodes, their Pieri rule, and their products. Nothing is expanded.

The recursions are those of Knop [Kno97]_ and Sahi [Sah96]_, here with the parameters of the paper.
With the Hecke operator `T_i f = A(x_i, x_{i+1}) f + B(x_i, x_{i+1}) s_i f`, they are

.. MATH::

    E_\gamma &= q^{1-\gamma_1} (x_1 - t^{n-1}) E_\delta(x_2, \dots, x_n, q x_1),
    & \delta &= (\gamma_2, \dots, \gamma_n, \gamma_1 - 1), \\
    E_{s_i \delta} &= \Bigl(T_i + \frac{1 - 1/t}{1 - \bar\delta_i/\bar\delta_{i+1}}\Bigr) E_\delta,
    & \delta_i &> \delta_{i+1}.
"""

from __future__ import annotations

from collections.abc import Iterator

from sage_hook._support.types import Value
from sage_hook._support.work_limit import in_steps, ticking
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.paths.walks import Walks
from sage_hook.polynomials.monomials import Table, add_multiple
from sage_hook.polynomials.nonsymmetric.compositions import (
    Composition,
    descent,
    rotated_down,
    steps_between,
    steps_up,
    swapped,
)
from sage_hook.polynomials.parameters.given import Values

State = tuple[int, Composition]  # the number of moves made, and the composition of the node


def _A(v: Values, u: Value, w: Value) -> Value:
    return (v.one - v.one / v.t) * w / (u - w)


def _B(v: Values, u: Value, w: Value) -> Value:
    return (u / v.t - w) / (u - w)


def _node(v: Values, gamma: Composition) -> list[Value]:
    order = sorted(range(len(gamma)), key=lambda i: (-gamma[i], -i))
    ranks = {i: k for k, i in enumerate(order)}
    return [v.power(v.t, ranks[i]) / v.power(v.q, part) for i, part in ticking(enumerate(gamma))]


def node(v: Values, gamma: Composition) -> list[Value]:
    """Return the ``t^k / q^part``, where ``k`` parts are larger, or equal and further right."""
    return v.memo(_node, gamma)


def _node_sum(v: Values, gamma: Composition) -> Value:
    return v.sum(node(v, gamma))


def gap(v: Values, eta: Composition, gamma: Composition) -> Value:
    """Return the sum of the coordinates of the node of ``eta``, minus that of ``gamma``."""
    return v.memo(_node_sum, eta) - v.memo(_node_sum, gamma)


def swap_constant(v: Values, delta: Composition, i: int) -> Value:
    """Return the ``c`` in ``E_(s_i delta) = (T_i + c) E_delta``."""
    z = node(v, delta)
    return (v.one - v.one / v.t) / (v.one - z[i] / z[i + 1])


def diagonal(v: Values, gamma: Composition) -> Value:
    """Return the value of a member at its own node, a product over the cells."""
    z, factors = node(v, gamma), []
    for i, part in enumerate(gamma):
        for j in ticking(range(1, part + 1)):
            leg = sum(j <= other <= part for other in gamma[:i])
            leg += sum(j <= other + 1 <= part for other in gamma[i + 1 :])
            factors.append(z[i] * (v.one - v.q ** (part - j + 1) * v.t**leg))
    return v.product(factors)


def _step_binomial(v: Values, delta: Composition, gamma: Composition) -> Value:
    """Return ``E_gamma(delta) / E_gamma(gamma)`` for one step from ``gamma`` to ``delta``."""
    z, w, n = node(v, delta), node(v, gamma), len(gamma)
    last = first = next(i for i in range(n) if _differ(delta, gamma, i))
    factors = [(z[first] - v.t ** (n - 1)) / (z[first] / w[first] - v.one)]
    factors += [_B(v, z[j], z[first]) for j in range(first)]
    for j in ticking(range(first + 1, n)):
        last = j if _differ(delta, gamma, j) else last
        factors.append((_A if last == j else _B)(v, z[j], w[last]))
    return v.product(factors)


def _differ(delta: Composition, gamma: Composition, i: int) -> bool:
    """Return whether the nodes differ at the place ``i``, for general ``q`` and ``t``."""

    def rank(parts: Composition) -> int:
        return sum(k > parts[i] for k in parts[:i]) + sum(k >= parts[i] for k in parts[i + 1 :])

    return (delta[i], rank(delta)) != (gamma[i], rank(gamma))


def pieri_coefficient(v: Values, delta: Composition, gamma: Composition) -> Value:
    """Return the ``C`` of a step in ``(|x| - |node(gamma)|) E_gamma = sum C E_delta``."""

    def formula(w: Values) -> Value:
        ratio = w.memo(diagonal, gamma) / w.memo(diagonal, delta)
        return w.point.reduced(gap(w, delta, gamma) * _step_binomial(w, delta, gamma) * ratio)

    return v.limit(formula)


def value_walks(v: Values, gamma: Composition, eta: Composition) -> Walks:
    """Return the terms of ``E_gamma`` at the node of ``eta``, by the two recursions.

    ALGORITHM:

    Each recursion writes a member at one node by a smaller member at one or two nodes. Where the
    point that it needs is no node, its weight vanishes.
    """
    moves, n = list(descent(gamma)), len(gamma)

    def arcs(state: State) -> Iterator[tuple[State, Value]]:
        done, kappa = state
        (member, i), z = moves[done], node(v, kappa)
        if i is None:
            if kappa[0]:
                weight = (z[0] - v.t ** (n - 1)) / v.q ** (member[0] - 1)
                yield (done + 1, rotated_down(kappa)), weight
            return
        yield (done + 1, kappa), _A(v, z[i], z[i + 1]) + swap_constant(v, swapped(member, i), i)
        if kappa[i] != kappa[i + 1]:
            yield (done + 1, swapped(kappa, i)), _B(v, z[i], z[i + 1])

    return Walks(v.point, (0, eta), arcs, lambda s: s[0], lambda s: s[0] == len(moves))


def value_at(v: Values, gamma: Composition, eta: Composition) -> Value:
    """Return ``E_gamma`` at the node of ``eta``."""
    return value_walks(v, gamma, eta).total(reduce=True)


def hecke(v: Values, table: Table, i: int) -> Table:
    """Apply ``T_i`` to a combination of members, by ``(T_i - 1/t) (T_i + 1) = 0``."""
    result: Table = {}
    for gamma, coefficient in ticking(table.items()):
        other = swapped(gamma, i)
        if other == gamma:
            image = {gamma: v.one / v.t}
        elif gamma[i] > gamma[i + 1]:
            image = {other: v.one, gamma: -swap_constant(v, gamma, i)}
        else:
            c = swap_constant(v, other, i)
            image = {gamma: c - v.one + v.one / v.t, other: (v.one - c) * (c + v.one / v.t)}
        add_multiple(v.point, result, coefficient, image)
    return {gamma: v.point.reduced(c) for gamma, c in ticking(result.items())}


def product(
    v: Values, small: Composition, large: Composition, only: Composition | None = None
) -> Table:
    """Return the coefficients of ``E_small E_large``, or at least that of ``only``.

    ALGORITHM:

    Only the ``eta`` that lie at most ``|small|`` steps above ``large`` occur, and they come by
    their sizes. The Pieri rule gives each ratio ``E_kappa(eta) / E_eta(eta)`` from those one step
    above ``kappa``. The coefficient of ``eta`` is what the earlier terms leave of the value there.
    """
    up: dict[Composition, Table] = {}
    level, allowed = [large], None if only is None else steps_between(large, only)
    for _ in ticking(range(sum(small))):
        for kappa in level:
            larger = steps_up(kappa) if allowed is None else allowed.get(kappa, ())
            up[kappa] = {nu: pieri_coefficient(v, nu, kappa) for nu in larger}
        level = list(dict.fromkeys(nu for kappa in level for nu in up[kappa]))
    found: Table = {}
    for eta in in_steps([*up, *level], len(up) + len(level), "this product", is_even=False):
        ratios = {eta: v.one}
        for kappa, steps in ticking(reversed(up.items())):
            if terms := [C * ratios[nu] for nu, C in steps.items() if nu in ratios]:
                ratios[kappa] = v.point.reduced(v.sum(terms) / gap(v, eta, kappa))
        earlier = v.sum(c * ratios[kappa] for kappa, c in found.items() if kappa in ratios)
        c = v.point.reduced(value_at(v, small, eta) * ratios[large] - earlier)
        if not is_zero(c):
            found[eta] = c
    return found
