r"""
The Pieri rule of a family as an identity, and its hook identity: Proposition 3.2 of the paper.

.. MATH::

    \sum_{\mu = \nu^0 \subset \dots \subset \nu^m = \lambda} \prod_{k < m}
    \frac{C_{\nu^{k+1}/\nu^k}}{p_{\nu^k}(x(\lambda))}
    = \frac{F_\mu(x(\lambda))}{F_\lambda(x(\lambda))}
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from sage_hook._support.types import Index, Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.certainty import may_vanish
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.poles import PoleError
from sage_hook.identity.chains import ChainSum, Rule
from sage_hook.identity.identity import Identity, with_letters
from sage_hook.identity.side import MOST_PRINTED_FACTORS, ShortSide, Side, Term, lettered
from sage_hook.paths.walks import Walks
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.rules.definition import FamilyDefinition
from sage_hook.polynomials.rules.evaluator import Evaluator
from sage_hook.young.shapes import Parts, Skew, describe, pad, partition
from sage_hook.young.strips import STEPS, interval


def family_notes(family: FamilyDefinition, letter: str) -> tuple[str, ...]:
    """Return the clauses that explain the ``letter`` for the members of a family."""
    members = rf"${letter}_\mu$ are the members of the family, and $x(\lambda)$ are their nodes"
    return family.notes if family.notes and letter == family.letter else (members,)


def pieri_identity(evaluator: Evaluator, mu: Parts) -> Identity:
    """Return ``p(x) F_mu(x) = sum C F_nu(x)``."""
    family = evaluator.family
    steps = partial(STEPS[family.steps].add, mu, tuple(part + 1 for part in mu))

    def left(point: Point) -> Value:
        v, x = evaluator.values(point), [point[name] for name in family.variables]
        return family.pieri_factor(v, mu, x) * family.value(v, mu, x)

    def right(point: Point) -> Iterator[Term]:
        v, x = evaluator.values(point), [point[name] for name in family.variables]
        for nu in steps():
            yield partition(nu), family.pieri_coefficient(v, nu, mu) * family.value(v, nu, x)

    notes = (
        *family_notes(family, "F"),
        r"$p_\mu$ vanishes at the node of $\mu$",
        rf"$\nu/\mu$ is a {family.steps.replace('_', ' ')}, with the Pieri coefficient $C$",
    )
    side = partial(ShortSide, prints_terms=10 * (sum(mu) + family.n) <= MOST_PRINTED_FACTORS)
    lhs = side(left, text="p(x) F_mu(x)", latex=r"p_\mu(x) F_\mu(x)", notes=notes)
    rhs = side(terms=right, text="sum_nu C F_nu(x)", latex=r"\sum_\nu C_{\nu/\mu} F_\nu(x)")
    name = f"Pieri rule for {family.letter}{describe(mu)}"

    def left_letters(point: Point) -> list[tuple[Index, Value, str]]:
        v, x = evaluator.values(point), [point[name] for name in family.variables]
        return [(partition(mu), family.pieri_factor(v, mu, x), lettered(family.letter, mu))]

    def right_letters(point: Point) -> Iterator[tuple[Index, Value, str]]:
        v = evaluator.values(point)
        for nu in steps():
            yield partition(nu), family.pieri_coefficient(v, nu, mu), lettered(family.letter, nu)

    identity = evaluator.identity(name, lhs, rhs, family.variables)
    return with_letters(identity, left_letters, right_letters)


def binomial_identity(
    evaluator: Evaluator,
    lam: Parts,
    left: Callable[[Values, list[Value]], Value],
    term: Callable[[Values, list[Value], Parts], Value],
    text: str,
    latex: str,
    notes: tuple[str, ...],
    more: Sequence[str] = (),
) -> Identity:
    """Return ``left(v, x) = sum term(v, x, mu)``, over the partitions ``mu`` inside ``lam``.

    ``text`` and ``latex`` write the equation, and ``notes`` explain it.
    """
    family = evaluator.family

    def at(point: Point) -> tuple[Values, list[Value]]:
        return evaluator.values(point), [point[name] for name in family.variables]

    def right(point: Point) -> Iterator[Term]:
        v, x = at(point)
        return ((partition(mu), term(v, x, mu)) for mu in ticking(interval((0,) * family.n, lam)))

    side = partial(ShortSide, prints_terms=False)
    texts, codes = text.split(" = "), latex.split(" = ")
    lhs = side(lambda point: left(*at(point)), text=texts[0], latex=codes[0], notes=notes)
    rhs = side(terms=right, text=texts[1], latex=codes[1])
    name = f"Binomial theorem for {family.letter}{describe(lam)}"
    return evaluator.identity(name, lhs, rhs, (*family.variables, *more))


class FamilySum(ChainSum):
    """The sum over chains that comes from iterating a family's Pieri rule at a node."""

    def __init__(self, evaluator: Evaluator, shape: Skew) -> None:
        super().__init__(shape, STEPS[evaluator.family.steps])
        self.evaluator, self.lam = evaluator, evaluator.padded(shape.outer)

    def rule(self, point: Point) -> Rule:
        family, v, n = self.evaluator.family, self.evaluator.values(point), self.evaluator.n
        x = family.node(v, self.lam)
        return (
            lambda mu: family.pieri_factor(v, pad(mu, n), x),
            lambda nu, mu: family.pieri_coefficient(v, pad(nu, n), pad(mu, n)),
        )

    def tableau(self, chain: Sequence[Parts]) -> Sequence:
        return self.evaluator.family.indices.chain_tableau(chain)


class NodeRatio(Side):
    """The ratio ``F_mu(x(lam)) / F_lam(x(lam))``, from the family's branching rule."""

    knows_poles = True

    def __init__(self, evaluator: Evaluator, shape: Skew) -> None:
        self.evaluator, self.family = evaluator, evaluator.family
        self.lam, self.mu = map(evaluator.padded, shape)
        F = evaluator.family.letter
        self.text = f"{F}_mu(x(lam))/{F}_lam(x(lam))"
        self.latex = rf"\frac{{{F}_\mu(x(\lambda))}}{{{F}_\lambda(x(\lambda))}}"
        self.notes = family_notes(self.family, F)
        self.prints_terms = 2 * sum(self.lam) <= MOST_PRINTED_FACTORS

    def _diagonal(self, v: Values) -> Value:
        diagonal = self.family.diagonal(v, self.lam)
        if may_vanish(diagonal):
            raise PoleError(f"the diagonal value vanishes at the shape {describe(self.lam)}")
        return diagonal

    def _patterns(self, v: Values) -> Walks:
        return self.family.patterns(v, self.mu, self.family.node(v, self.lam))

    def value(self, point: Point) -> Value:
        family, v = self.evaluator.family, self.evaluator.values(point)
        diagonal = self._diagonal(v)
        return family.value(v, self.mu, family.node(v, self.lam)) / diagonal

    def terms(self, point: Point) -> Iterator[Term]:
        v = self.evaluator.values(point)
        diagonal, tableau = self._diagonal(v), self.family.indices.pattern_tableau
        return (
            (tableau(p, self.family.reverse), t / diagonal) for p, t in self._patterns(v).terms()
        )

    def number_of_terms(self, point: Point) -> int:
        return self._patterns(self.evaluator.values(point)).count()

    def poles(self, point: Point) -> list[Value]:
        v = self.evaluator.values(point)
        return [point.one / self._diagonal(v), *self._patterns(v).factors()]
