r"""
The definition of a family in ``n`` variables: its nodes, its branching rule and its Pieri rule.

A family `F_\mu` has a node `x(\lambda)` for each partition, and `F_\mu(x(\lambda)) = 0` unless
`\mu \subseteq \lambda`. With its Pieri rule, Proposition 3.2 of the paper turns
`F_\mu(x(\lambda)) / F_\lambda(x(\lambda))` into a sum over tableaux.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache

from sage_hook._support.arguments import read_choice
from sage_hook._support.types import PartitionLike, Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.rings import numbered
from sage_hook.paths.walks import Walks
from sage_hook.polynomials.monomials import Table
from sage_hook.polynomials.parameters.given import Parameters, Values
from sage_hook.polynomials.rules.index_sets import IndexSet
from sage_hook.polynomials.rules.shortcuts import Shortcuts
from sage_hook.young.shapes import Parts, Skew, describe, pad

Factors = Sequence[tuple[Value, Value]]
Route = Callable[[Values, Parts, Sequence[Value]], Value]


class FamilyDefinition:
    """A family is a subclass that sets some attributes and defines some formulas.

    Formulas take the parameters as :class:`Values`, and partitions as tuples.
    """

    letter: str
    in_print = ""  # the letter in LaTeX, if that differs; arguments such as "(x)" may follow it
    integral_in_print = ""  # the same for the integral form, if there is one
    notes: tuple[str, ...] = ()  # that explain the members and their nodes, for a statement
    scalars: tuple[str, ...] = ()
    sequences: tuple[str, ...] = ()
    indices = IndexSet()
    steps = "box"  # of the Pieri rule
    reverse = False  # whether the branching rule removes the first variable, not the last
    divides = False  # whether its weights have denominators
    needs_field = False  # whether products have denominators although the weights have none
    graded = True  # whether the leading monomial of each member is that of its partition
    integral = False  # whether ``node_value`` is quick, and products have polynomial coefficients
    spans_all = True  # whether the members span all symmetric polynomials
    stable = False  # whether a member stays the same when the number of variables is lowered
    shifted = ""  # if the members are symmetric only after the ``shifts``: in which variables
    multiplies_at_nodes = True  # whether products need the parameters of the nodes
    rational = True  # whether the formulas are rational functions of the parameters

    def __init__(self, n: int) -> None:
        self.n, self.variables = n, numbered("x", n)

    # What each family defines.

    def node(self, v: Values, lam: Parts) -> list:
        """Return the node of a partition with ``n`` parts."""
        raise NotImplementedError

    def branching_factors(self, v: Values, nu: Parts, mu: Parts) -> Factors:
        """Return the factors ``c0 + c1 x`` of the weight of the step from ``nu`` to ``mu``.

        In the branching rule, that step removes the variable with the number ``len(nu)``.
        """
        raise NotImplementedError

    # What it defines if the default does not fit.

    def branching_constant(self, v: Values, nu: Parts, mu: Parts) -> Value:
        """Return the factor that is free of ``x`` in the branching weight from ``nu`` to ``mu``."""
        return v.one

    def pieri_factor(self, v: Values, mu: Parts, x: Sequence[Value]) -> Value:
        """Return the ``p`` in ``p(x) F_mu(x) = sum C F_nu(x)``, zero at the node of ``mu``."""
        return v.sum(a - b for a, b in zip(x, self.node(v, mu)))

    def pieri_coefficient(self, v: Values, nu: Parts, mu: Parts) -> Value:
        """Return the ``C`` of the Pieri rule."""
        return v.one

    def pieri_scale(self, v: Values, mu: Parts) -> Value:
        """Return the ``s`` for which the Pieri factor is ``s (p(x) - p(mu))``, with one ``p``."""
        return v.one

    def lowering_factor(self, v: Values, lam: Parts) -> Value:
        """Return the ``p'(lam)`` of a recursion that lowers the node, if the family has one.

        With ``W(lam) = F_mu(x(lam)) / F_lam(x(lam))``, and ``nu`` one step below ``lam``, that is
        ``(p'(lam) - p'(mu)) W(lam) = sum_nu C W(nu) (p'(lam) - p'(nu)) / (p(lam) - p(nu))``.
        """
        return None

    def hook_products(self, v: Values, lam: Parts) -> tuple[Value, Value]:
        """Return ``c`` and ``c'``, if the family has an integral form ``c F``."""
        raise NotImplementedError

    def shifts(self, v: Values) -> list[Value]:
        """Return what to subtract from the variables to make the members symmetric."""
        return [v.zero] * self.n

    def product(
        self, v: Values, small: Parts, large: Parts, inside: Parts | None = None
    ) -> Table | None:
        """Return the product of two members, if the family has a better way than its Pieri rule.

        If a partition ``inside`` is given, only its own coefficient is needed.
        """
        return None

    def from_schur(self, v: Values, lam: Parts) -> Table | None:
        """Write a Schur polynomial in the members, if there is a better way than by monomials."""
        return None

    @classmethod
    def shortcuts(cls, parameters: Parameters, n: int | None) -> Shortcuts:
        """Return the faster routes for these parameters, which lie over the rationals."""
        return Shortcuts()

    def denominators(self, v: Values, size: int) -> Iterable[Value]:
        """Yield factors among which are all poles of the members with at most ``size`` cells."""
        return ()

    def reach(self, stem: str, width: int) -> int:
        """Return how many terms of a sequence occur up to the first part ``width``.

        The node of a partition may use those for the next larger width.
        """
        return width + self.n - 1

    def node_value(self, v: Values, mu: Parts, lam: Parts) -> Value:
        """Return ``F_mu(x(lam))`` the quickest way. Identities always take the branching rule."""
        return self.value(v, mu, self.node(v, lam))

    def diagonal(self, v: Values, lam: Parts) -> Value:
        """Return the value of a member at its own node."""
        return self.value(v, lam, self.node(v, lam))

    def weight(self, v: Values, nu: Parts, mu: Parts, x: Value) -> Value:
        """Return the weight at ``x`` of the step from ``nu`` to ``mu`` in the branching rule."""
        constant, factors = v.memo(self.branching)(nu, mu)
        return v.product([constant, *(c0 + c1 * x for c0, c1 in ticking(factors))])

    def route(self, algorithm: str) -> Route:
        """Return the formula for a value that has this name."""
        read_choice(algorithm, ["branching"], "algorithm")
        return self.value

    # What follows.

    def branching(self, v: Values) -> Callable[[Parts, Parts], tuple[Value, Factors]]:
        """Return the function that gives the constant and the factors of a weight."""

        @lru_cache(maxsize=4096)  # many members and many points share them
        def parts(nu: Parts, mu: Parts) -> tuple[Value, Factors]:
            return self.branching_constant(v, nu, mu), self.branching_factors(v, nu, mu)

        return parts

    def is_singular(self, v: Values, size: int) -> bool:
        """Return whether a member with at most ``size`` cells may have a pole at these parameters.

        Such a member can contribute to a sum although its coefficient vanishes. So there the limit
        of a coefficient is not the coefficient of the limit, and each member is evaluated alone.
        """
        return not all(map(v.point.can_divide_by, ticking(self.denominators(v, size))))

    def padded(self, lam: PartitionLike) -> Parts:
        """Return an index with ``n`` parts."""
        parts = self.indices.read(lam)
        if len(parts) > self.n:
            raise ValueError(f"{describe(parts)} has more than n = {self.n} parts")
        return pad(parts, self.n)

    def require_shape(self, shape: Skew) -> None:
        """Raise an error unless both partitions of a shape are indices."""
        self.padded(shape.outer)
        self.padded(shape.inner)

    def binomial(self, v: Values, lam: Parts, mu: Parts) -> Value:
        """Return ``F_mu(x(lam)) / F_mu(x(mu))``."""
        return self.node_value(v, mu, lam) / self.diagonal(v, mu)

    def patterns(self, v: Values, lam: Parts, x: Sequence[Value]) -> Walks:
        """Return the terms of the branching rule: Gelfand–Tsetlin patterns, from the top down."""
        x = x[::-1] if self.reverse else x

        def arcs(nu: Parts) -> Iterator[tuple[Parts, Value]]:
            return ((mu, self.weight(v, nu, mu, x[len(mu)])) for mu in self.indices.interlacing(nu))

        return Walks(v.point, lam, arcs, rank=lambda nu: -len(nu), is_end=lambda nu: not nu)

    def value(self, v: Values, lam: Parts, x: Sequence[Value]) -> Value:
        """Return the value of a member, by the branching rule."""
        return self.patterns(v, lam, x).total(self.divides)
