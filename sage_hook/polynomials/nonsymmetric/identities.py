r"""
The Pieri rule of the `E_\gamma`, and the hook identity that iterating it at a node gives.

The argument is that of the paper's Proposition 3.2, with compositions for partitions.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial

from sage_hook._support.types import Index, Value
from sage_hook.arithmetic.certainty import may_vanish
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.poles import PoleError
from sage_hook.identity.chains import ChainSum, Rule
from sage_hook.identity.identity import Identity, with_letters
from sage_hook.identity.side import MOST_PRINTED_FACTORS, ShortSide, Term
from sage_hook.polynomials.nonsymmetric import nodes
from sage_hook.polynomials.nonsymmetric.compositions import Composition, steps_between, steps_up
from sage_hook.polynomials.nonsymmetric.expansion import member_monomials, value
from sage_hook.polynomials.rules.evaluator import Evaluator
from sage_hook.young.shapes import Skew
from sage_hook.young.strips import STEPS

_NOTES = (
    r"$E_\gamma$ is the nonsymmetric interpolation Macdonald polynomial",
    r"$\bar\gamma_i = q^{-\gamma_i} t^{k_i}$, where $k_i$ counts the larger parts, and the equal "
    "ones to the right",
    r"$|x| = x_1 + \dots + x_n$",
    "a step moves some parts each to the next of their places, and the last, plus 1, to the first",
)


def _index(gamma: Composition) -> str:
    return ",".join(map(str, gamma))


def pieri_identity(evaluator: Evaluator, gamma: Composition) -> Identity:
    """Return ``(|x| - |node(gamma)|) E_gamma = sum C E_delta``, with each member expanded."""
    variables = evaluator.family.variables

    def factor(point: Point) -> Value:
        z = nodes.node(evaluator.values(point), gamma)
        return point.sum(point[name] - coordinate for name, coordinate in zip(variables, z))

    def coefficients(point: Point) -> Iterator[tuple[Composition, Value, str]]:
        v = evaluator.values(point)
        for delta in sorted(steps_up(gamma)):
            yield delta, nodes.pieri_coefficient(v, delta, gamma), f"E_{{{_index(delta)}}}"

    def member(point: Point, delta: Composition) -> Value:
        v = evaluator.values(point)
        return value(v, member_monomials(v, delta), [point[name] for name in variables])

    def right(point: Point) -> Iterator[Term]:
        return ((delta, C * member(point, delta)) for delta, C, _ in coefficients(point))

    side = partial(ShortSide, prints_terms=False)
    lhs = side(
        lambda point: factor(point) * member(point, gamma),
        text="(|x| - |x(gamma)|) E_gamma(x)",
        latex=r"(|x| - |\bar\gamma|) E_\gamma(x)",
        notes=_NOTES,
    )
    rhs = side(
        terms=right,
        text="sum_delta C E_delta(x)",
        latex=r"\sum_\delta C_{\delta/\gamma} E_\delta(x)",
        notes=(r"$\delta$ is one step above $\gamma$, with the Pieri coefficient $C$",),
    )
    identity = evaluator.identity(f"Pieri rule for E{list(gamma)}", lhs, rhs, variables)
    letters = f"E_{{{_index(gamma)}}}"
    return with_letters(identity, lambda point: [(gamma, factor(point), letters)], coefficients)


class _ChainsOfSteps(ChainSum):
    """The sum over the chains from ``gamma`` to ``eta``, from the Pieri coefficients alone."""

    text = "sum_chains prod_k C(kappa[k+1], kappa[k])/p(kappa[k])"
    latex = r"\sum_{\kappa} \prod_{k < m} \frac{C_{\kappa^{k+1}/\kappa^k}}{p(\kappa^k)}"
    notes = (
        r"$\kappa$ runs over the chains of steps $\gamma = \kappa^0, \dots, \kappa^m = \eta$",
        r"$C$ is the Pieri coefficient of a step, and $p(\kappa) = |\bar\eta| - |\bar\kappa|$",
    )

    def __init__(self, evaluator: Evaluator, eta: Composition, gamma: Composition) -> None:
        steps = STEPS["box"]._replace(
            add=lambda kappa, _: self._steps.get(kappa, ()), estimate=lambda _: len(self._steps)
        )
        super().__init__(Skew(eta, gamma), steps)
        self._evaluator = evaluator

    @cached_property
    def _steps(self) -> dict[Composition, list[Composition]]:
        return steps_between(self.shape.inner, self.shape.outer)

    def rule(self, point: Point) -> Rule:
        v, eta = self._evaluator.values(point), self.shape.outer

        def p(kappa: Composition) -> Value:
            if may_vanish(gap := nodes.gap(v, eta, kappa)):
                raise PoleError(f"the denominator p vanishes at the composition {list(kappa)}")
            return gap

        return p, partial(nodes.pieri_coefficient, v)

    def degree(self) -> int:
        return sum(self.shape.inner)

    def tableau(self, chain: Sequence[Index]) -> Index:
        return tuple(chain)

    def divisor_name(self, nu: Composition) -> str:
        return f"p({_index(nu)})"


def hook_identity(evaluator: Evaluator, eta: Composition, gamma: Composition) -> Identity:
    """Return the sum over chains as ``E_gamma / E_eta`` at the node of ``eta``.

    Both of these values come from the recursions for the members, so no Pieri coefficient enters.
    """

    def ratio(point: Point) -> Value:
        v = evaluator.values(point)
        if may_vanish(bottom := nodes.value_at(v, eta, eta)):
            raise PoleError(f"the diagonal value vanishes at the composition {list(eta)}")
        return nodes.value_at(v, gamma, eta) / bottom

    def poles(point: Point) -> Iterable[Value]:
        v = evaluator.values(point)
        yield point.one / nodes.diagonal(v, eta)
        for member in (gamma, eta):
            yield from nodes.value_walks(v, member, eta).factors()

    rhs = ShortSide(
        ratio,
        text="E_gamma(x(eta))/E_eta(x(eta))",
        latex=r"\frac{E_\gamma(\bar\eta)}{E_\eta(\bar\eta)}",
        notes=_NOTES,
        prints_terms=2 * sum(eta) <= MOST_PRINTED_FACTORS and sum(gamma) <= 4,
        poles=poles,
    )
    name = f"Nonsymmetric Macdonald identity from {list(gamma)} to {list(eta)}"
    return evaluator.identity(name, _ChainsOfSteps(evaluator, eta, gamma), rhs)
