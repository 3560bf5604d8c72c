r"""
The sum over chains of partitions: Proposition 3.2 and Remark 3.3 of the paper.

.. MATH::

    \frac{Z_\mu(\lambda)}{Z_\lambda(\lambda)}
    = \sum_{\mu = \nu^0 \subset \dots \subset \nu^m = \lambda}
      \prod_{k < m} \frac{C_{\nu^{k+1}/\nu^k}}{p_{\nu^k}(\lambda)}

EXAMPLES::

    sage: from sage_hook.identity.chains import count_chains
    sage: from sage_hook.young.shapes import Skew
    sage: from sage_hook.young.strips import STEPS
    sage: [count_chains(Skew((2, 1), (0, 0)), STEPS[kind]) for kind in ("box", "rook_strip")]
    [2, 3]
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import cast

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._support import costs
from sage_hook._support.types import Index, Value
from sage_hook._support.work_limit import is_within_reach, trial_if_hopeless
from sage_hook.arithmetic.certainty import may_vanish
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.poles import PoleError
from sage_hook.drawing.typeset import skew_tableau
from sage_hook.identity.side import MOST_PRINTED_FACTORS, Side, Term, TexTerm
from sage_hook.paths.walks import Walks
from sage_hook.young.chains import chain_rows
from sage_hook.young.shapes import Parts, Skew, describe, most_movable, trim
from sage_hook.young.strips import STEPS, Steps

# The functions p(nu) and C(nu, mu) of a Pieri rule, on padded tuples. No C means C = 1.
Rule = tuple[Callable[[Parts], Value], Callable[[Parts, Parts], Value] | None]


def nonzero_divisor(value: Value, nu: Parts, outer: Parts) -> Value:
    """Return ``value``, which is ``p`` at the shape ``outer / nu``. It must not be 0."""
    if may_vanish(value):
        raise PoleError(
            f"the denominator p vanishes at the shape {describe(outer)} / {describe(nu)}"
        )
    return value


class ChainSum(Side):
    """The sum over the chains of ``steps`` through a shape. With ``p = C = 1`` it counts them."""

    text = "sum_T prod_k C(T[k])/p(T[<k])"
    latex = r"\sum_T \prod_k \frac{C_{T[=k]}}{p_{T[<k]}(\lambda)}"
    notes: tuple[str, ...] = (
        r"$T$ runs over the chains of steps from $\mu$ to $\lambda$",
        r"$T[<k]$ is the shape before the step $T[=k]$",
        "$C$ and $p$ are those of the Pieri rule",
    )
    divisor_letter = "p"
    knows_poles = True
    reduces = True  # whether partial sums can have factors to cancel other than p

    def __init__(self, shape: Skew, steps: Steps = STEPS["box"]) -> None:
        self.shape, self.steps = shape, steps
        self.prints_terms = shape.size <= MOST_PRINTED_FACTORS

    def rule(self, point: Point) -> Rule:
        """Return ``p`` and ``C`` at the point."""
        return lambda nu: point.one, None

    def degree(self) -> int:
        """Estimate the degree of the numerators of the partial sums."""
        return most_movable(self.shape)

    def tableau(self, chain: Sequence[Index]) -> Index:
        """Return the index of the term of a chain."""
        return skew_tableau(chain_rows(chain))

    def walks(self, point: Point) -> Walks:
        """Return the chains, with their weights."""
        outer, add = self.shape.outer, self.steps.add
        p, C = self.rule(point)
        return Walks(
            point,
            self.shape.inner,
            arcs=lambda mu: ((nu, None if C is None else C(nu, mu)) for nu in add(mu, outer)),
            rank=sum,
            is_end=outer.__eq__,
            divisor=lambda mu: nonzero_divisor(p(mu), mu, outer),
        )

    def summed_walks(self, point: Point) -> Walks:
        """Return walks with the same total. A subclass may know some that are cheaper to sum."""
        return self.walks(point)

    def seconds(self, point: Point) -> float:
        """Estimate the time for the sum."""
        degree = self.degree() if point.symbols else 0
        return costs.times(self.steps.estimate(self.shape), costs.arc(point.symbols, degree))

    def is_within_reach(self) -> bool:
        states = self.steps.estimate(self.shape)
        return is_within_reach(costs.times(states, costs.ARC), costs.times(states, costs.SLOT))

    def value(self, point: Point) -> Value:
        with trial_if_hopeless(self.seconds(point)):
            return self.summed_walks(point).total(self.reduces)

    def terms(self, point: Point) -> Iterator[Term]:
        return ((self.tableau(chain), term) for chain, term in self.walks(point).terms())

    def divisor_scale(self, point: Point) -> Value:
        """Return the factor by which the function ``divisor_letter`` differs from ``p``."""
        return point.one

    def divisor_name(self, nu: Parts) -> str:
        """Write the denominator that belongs to a partition, as in ``p(2,1)``."""
        parts = ",".join(map(str, trim(nu))) or r"\emptyset"
        return f"{self.divisor_letter}({parts})"

    def abbreviated_terms(self, point: Point) -> Iterator[TexTerm]:
        walks, scale = self.walks(point), self.divisor_scale(point)
        if may_vanish(scale):
            raise ZeroDivisionError("the named denominators vanish")
        p = cast(Callable[[Parts], Value], walks.divisor)
        divisor = cache(lambda nu: (self.divisor_name(nu), scale * p(nu)))
        for chain, C in replace(walks, divisor=None).terms():
            divisors = tuple(map(divisor, chain[:-1]))
            yield TexTerm(self.tableau(chain), C * scale ** len(divisors), divisors=divisors)

    def number_of_terms(self, point: Point) -> int:
        return self.walks(point).count()

    def poles(self, point: Point) -> Iterable[Value]:
        return self.walks(point).factors()


def count_chains(shape: Skew, steps: Steps = STEPS["box"]) -> Integer:
    """Return the number of chains of ``steps`` from the inner to the outer shape."""
    return ZZ(ChainSum(shape, steps).value(Point(QQ)))
