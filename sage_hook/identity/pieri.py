r"""
The general formalism of the paper's Section 3.

Let `Z_\mu(\lambda)` vanish unless `\mu \subseteq \lambda`, and satisfy the Pieri rule
`p_\mu(\lambda) Z_\mu(\lambda) = \sum_\nu C_{\nu/\mu} Z_\nu(\lambda)`. Applying the rule until it
reaches `\lambda` writes `Z_\mu(\lambda) / Z_\lambda(\lambda)` as a sum over chains.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, partial
from itertools import islice
from reprlib import repr as short_repr

from sage.combinat.partition import Partition, Partitions
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_choice, read_integer
from sage_hook._support.limits import metered, metered_steps, ticking
from sage_hook._support.types import At, Given, IntegerLike, Ring, ShapeLike, Value
from sage_hook.arithmetic.certainty import are_equal, is_zero
from sage_hook.arithmetic.points import Point, to_sage
from sage_hook.arithmetic.rings import flatten, holds, read_ring, used_names
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import hidden_names, read_finite
from sage_hook.identity.chains import ChainSum, Rule
from sage_hook.identity.identity import Identity, identity_between, made_by
from sage_hook.identity.side import ShortSide, Side, Term
from sage_hook.young.reading import read_partition, read_shape
from sage_hook.young.shapes import Parts, Skew, contains, describe, is_strict, pad, partition
from sage_hook.young.strips import STEPS, Steps, estimate_interval

_MOST_STEPS = 10**5
_FEW_ARCS = 10**5  # so many values of p and C are looked at before the first term is asked for


class _UserSum(ChainSum):
    """The sum over chains for a user's functions, each of whose values is read once."""

    def __init__(
        self, shape: Skew, p: Callable, C: Callable | None, kind: str | Callable, ring: Ring
    ) -> None:
        if callable(kind):
            steps = Steps(partial(_own_steps, kind), lambda shape: 4 * estimate_interval(shape))
        else:
            steps = STEPS[kind]
        super().__init__(shape, steps)
        lam = partition(shape.outer)
        self._rings = [] if ring is None else [ring]
        self._seen: dict[tuple, Value] = {}  # one value for each ring and set of hidden variables
        self._variables: Substitution | None = None
        self._p = cache(lambda mu: self._read(p(partition(mu), lam)))
        self._C = C and cache(lambda nu, mu: self._read(C(partition(nu), partition(mu))))

    def _read(self, value: Given) -> Value:
        """Check a value of ``p``, ``C`` or ``Z``, and note its ring."""
        if isinstance(value, Factorization):
            for factor in (value.unit(), *(factor for factor, _ in value)):
                self._read(factor)
            return value
        value = read_finite(value, "a value of p, C or Z")
        kind = value.parent(), frozenset(hidden_names(value))
        if self._variables is not None and kind not in self._seen:
            ground, names = self._variables.source, set(self._variables.names)
            if not (
                holds(ground, flatten(value.parent())[0]) and used_names(value) | kind[1] <= names
            ):
                raise ValueError(
                    f"the value {value} is not in the ring of those along the first chain; "
                    "name a ring that holds them all with ring="
                )
            return value
        self._seen[kind] = value
        return value

    def variables(self, look_at_all: bool = False, others: Iterable[Given] = ()) -> Substitution:
        """Return the variables of the values of ``p`` and ``C``, and of ``others``."""
        point, arcs = Point(QQ), self.steps.estimate(self.shape)
        looking = _Looking(self.shape, self.steps, self._p, self._C)
        if look_at_all or arcs <= _FEW_ARCS:
            looking.value(point)
        else:
            next(looking.terms(point), None)
        for value in others:
            self._read(value)
        self._variables = Substitution.for_values(self._seen.values(), self._rings)
        return self._variables

    def rule(self, point: Point) -> Rule:
        p, C = self._p, self._C
        return lambda mu: point(p(mu)), None if C is None else lambda nu, mu: point(C(nu, mu))

    def degree(self) -> int:
        return 1  # nothing is known of a user's sums


class _Looking(ChainSum):
    """A walk along the chains that calls ``p`` and ``C`` and ignores what they return."""

    def __init__(self, shape: Skew, steps: Steps, p: Callable, C: Callable | None) -> None:
        super().__init__(shape, steps)
        self._p, self._C = p, C

    def rule(self, point: Point) -> Rule:
        def look(function: Callable, *partitions: Parts) -> Value:
            function(*partitions)
            return point.one

        return partial(look, self._p), None if self._C is None else partial(look, self._C)


def _own_steps(steps: Callable, mu: Parts, outer: Parts) -> Iterable[Parts]:
    """Return the partitions inside ``outer`` that a user's function ``steps`` lists for ``mu``."""
    found = [read_partition(nu, "a step") for nu in islice(steps(partition(mu)), _MOST_STEPS)]
    if len(found) == _MOST_STEPS:
        raise ValueError(f"there are {_MOST_STEPS} or more steps from {describe(mu)}")
    for nu in found:
        if sum(nu) == sum(mu) or not contains(nu, mu):
            raise ValueError(f"the step from {describe(mu)} to {describe(nu)} does not add cells")
    return dict.fromkeys(pad(nu, len(outer)) for nu in found if contains(outer, nu))


@metered
class PieriRule(Stored):
    r"""
    A rule `p_\mu(\lambda) Z_\mu(\lambda) = \sum_{\nu \in S^+(\mu)} C_{\nu/\mu} Z_\nu(\lambda)`.

    INPUT:

    - ``p`` -- the function ``p(mu, lam)`` of two Sage partitions
    - ``C`` -- the function ``C(nu, mu)``; by default 1
    - ``steps`` -- ``"box"``, ``"horizontal_strip"``, ``"vertical_strip"``, ``"rook_strip"``,
      ``"strict_box"`` for shifted shapes,
      ``"any"``, or a function that lists the partitions in `S^+(\mu)`
    - ``ring`` -- a ring that the results should lie over. All values of ``p`` and ``C`` count
      towards that ring anyway, except in :meth:`terms` and :meth:`identity` on a shape with over
      100,000 steps, where those along one chain do.

    The functions return numbers, polynomials, rational functions or factorizations.

    EXAMPLES:

    The number of tableaux of shape `\lambda/\mu` satisfies a Pieri rule::

        sage: from sage_hook import PieriRule, SkewShape
        sage: rule = PieriRule(lambda mu, lam: lam.size() - mu.size())
        sage: rule.chain_sum("332/21") * factorial(5)
        16
    """

    def __init__(self, p: Given, C: Given = None, steps: Given = "box", ring: Ring = None) -> None:
        self._p = _read_function(p, "p")
        self._C: Value = C if C is None else _read_function(C, "C")
        self._kind: Value = steps if callable(steps) else read_choice(steps, STEPS, "kind of steps")
        self._ring = ring if ring is None else read_ring(ring, "ring")

    def _stored_(self) -> tuple:
        return stored(None, "PieriRule", self._p, self._C, self._kind, self._ring)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PieriRule) and self._stored_() == other._stored_()

    def __hash__(self) -> int:
        return hash(self._kind)

    def _repr_(self) -> str:
        kind = "custom" if callable(self._kind) else self._kind.replace("_", " ")
        return f"Pieri rule with {kind} steps"

    def _user_sum(self, shape: Skew) -> _UserSum:
        return _UserSum(shape, self._p, self._C, self._kind, self._ring)

    def _sum_(self, shape: Skew, look_at_all: bool) -> tuple[Side, Substitution]:
        """Return the sum over the chains of a shape, and its variables.

        A family has a faster sum.
        """
        side = self._user_sum(shape)
        return side, side.variables(look_at_all)

    def chain_sum(self, shape: ShapeLike, at: At = None, factored: bool = False) -> Value:
        r"""
        Return `\sum \prod_k C_{\nu^{k+1}/\nu^k} / p_{\nu^k}(\lambda)` over the chains of steps
        from `\mu` to `\lambda`.

        It is computed by recursion on the interval `[\mu, \lambda]`. See :meth:`Identity.lhs`
        for ``at`` and ``factored``.

        INPUT:

        - ``shape`` -- a skew shape, in any form that :class:`SkewShape` takes
        - ``at`` -- values for some variables, as for :meth:`Identity.lhs`
        - ``factored`` -- whether to return a Sage ``Factorization``

        EXAMPLES::

            sage: from sage_hook import PieriRule
            sage: q = polygen(QQ, "q")
            sage: rule = PieriRule(lambda mu, lam: 1 - q^(lam.size() - mu.size()))
            sage: rule.chain_sum([2, 1], factored=True)
            2/((1 - q)^3*(1 + q)*(1 + q + q^2))
            sage: rule.chain_sum([2, 1], at={q: 2})
            -2/21
        """
        side, variables = self._sum_(read_shape(shape), look_at_all=True)
        return to_sage(side.evaluate(variables.at(at)), factored)

    def terms(self, shape: ShapeLike, at: At = None, factored: bool = False) -> Iterator[Term]:
        r"""
        Iterate over the chains with their nonzero terms.

        A chain comes as the skew tableau with `k` in the cells that step `k` adds.

        INPUT:

        - ``shape`` -- a skew shape, in any form that :class:`SkewShape` takes
        - ``at`` -- values for some variables, as for :meth:`Identity.lhs`
        - ``factored`` -- whether to return a Sage ``Factorization``

        EXAMPLES::

            sage: from sage_hook import PieriRule
            sage: rule = PieriRule(lambda mu, lam: 2, steps="horizontal_strip")
            sage: list(rule.terms("21/1"))
            [([[None, 2], [1]], 1/4), ([[None, 1], [2]], 1/4), ([[None, 1], [1]], 1/2)]
        """
        side, variables = self._sum_(read_shape(shape), look_at_all=False)
        terms = variables.at(at).terms(side.terms)
        return metered_steps((T, to_sage(term, factored)) for T, term in terms)

    def identity(self, shape: ShapeLike, Z: Given) -> Identity:
        r"""
        Return the claim that the sum over chains is `Z_\mu(\lambda) / Z_\lambda(\lambda)`.

        ``Z(mu, lam)`` takes two Sage partitions.

        INPUT:

        - ``shape`` -- a skew shape, in any form that :class:`SkewShape` takes
        - ``Z`` -- a function ``Z(mu, lam)`` of two Sage partitions

        EXAMPLES::

            sage: from sage_hook import PieriRule
            sage: rule = PieriRule(lambda mu, lam: lam.size() - mu.size())
            sage: def Z(mu, lam):
            ....:     return lam.dimension(mu) / factorial(lam.size() - mu.size())
            sage: rule.identity("332/21", Z).verify()
            True
        """
        skew, Z = read_shape(shape), _read_function(Z, "Z")
        lam, lhs = partition(skew.outer), self._user_sum(skew)
        top, bottom = Z(partition(skew.inner), lam), Z(lam, lam)
        variables = lhs.variables(others=[top, bottom])
        if is_zero(variables.point()(bottom)):
            raise ValueError(f"Z(lam, lam) vanishes at lam = {lam}")
        rhs = ShortSide(lambda point: point.divide(point(top), point(bottom)))
        identity = identity_between(f"Pieri sum for {skew}", lhs, rhs, variables)
        return made_by(identity, self, "identity", tuple(skew), Z)

    def check(self, Z: Given, max_size: IntegerLike, max_length: IntegerLike | None = None) -> bool:
        r"""
        Check the vanishing property and the Pieri rule for ``Z(mu, lam)``, exactly.

        Both partitions run over those with at most ``max_size`` cells and ``max_length`` rows,
        smallest first. Return ``True``, or raise a ``ValueError`` that names the first failure.

        INPUT:

        - ``Z`` -- a function ``Z(mu, lam)`` of two Sage partitions
        - ``max_size`` -- the most cells of a partition
        - ``max_length`` -- the most rows of a partition (default: any number)

        EXAMPLES::

            sage: from sage_hook import PieriRule
            sage: def Z(mu, lam):
            ....:     return lam.dimension(mu) if lam.contains(mu) else 0
            sage: PieriRule(lambda mu, lam: 0 if mu == lam else 1).check(Z, 4)
            True
            sage: PieriRule(lambda mu, lam: lam.size() - mu.size()).check(Z, 4)
            Traceback (most recent call last):
            ...
            ValueError: the Pieri rule fails at lam = [2], mu = []
        """
        Z, size = _read_function(Z, "Z"), read_integer(max_size, "max_size")
        length = size if max_length is None else read_integer(max_length, "max_length")
        every = (lam for k in range(size + 1) for lam in Partitions(k, max_length=length))
        shapes = [lam for lam in ticking(every) if self._kind != "strict_box" or is_strict(lam)]
        for lam in shapes:
            self._check_at(lam, {mu: Z(mu, lam) for mu in ticking(shapes)})
        return True

    def _check_at(self, lam: Partition, values: Mapping[Partition, Given]) -> None:
        """Raise an error for what fails first at this outer shape, given the values of ``Z``."""
        side = self._user_sum(read_shape(lam, ()))
        variables = side.variables(look_at_all=True, others=[*values.values(), self._p(lam, lam)])
        if variables.has_inexact_values():
            raise ValueError(f"cannot check a rule over {variables.ground}; use exact numbers")
        point, outer = variables.point(), side.shape.outer
        p, C = side.rule(point)

        def failure(mu: Partition, value: Value) -> str | None:
            if not lam.contains(mu):
                return None if are_equal(value, point.zero) else "the vanishing property fails"
            if mu == lam and is_zero(value):
                return "Z(lam, lam) vanishes"
            inner = pad(read_partition(mu), len(lam))
            total = point.sum(
                point(values[partition(nu)]) * (point.one if C is None else C(nu, inner))
                for nu in side.steps.add(inner, outer)
            )
            if not are_equal(p(inner) * value, total):
                return "the Pieri rule fails"
            return "the denominator p vanishes" if mu != lam and is_zero(p(inner)) else None

        for mu, value in ticking(values.items()):
            if what := failure(mu, point(value)):
                raise ValueError(f"{what} at lam = {lam}, mu = {mu}")


def _read_function(value: Given, what: str) -> Callable:
    if not callable(value):
        raise TypeError(f"{what} must be a function of two partitions, not {short_repr(value)}")
    return value
