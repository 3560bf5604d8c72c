"""The sum over chains for a user's own ``p``, ``C`` and steps."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache, partial
from itertools import islice

from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from sage_hook._support.types import Given, Ring, Value
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import flatten, holds, used_names
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import hidden_names, read_finite
from sage_hook.identity.chains import ChainSum, Rule
from sage_hook.young.reading import read_partition
from sage_hook.young.shapes import Parts, Skew, contains, describe, pad, partition
from sage_hook.young.strips import STEPS, Steps, estimate_interval

_MOST_STEPS = 10**5
_FEW_ARCS = 10**5  # so many values of p and C are looked at before the first term is asked for


class UserSum(ChainSum):
    """The sum over chains for a user's functions, each of whose values is read once."""

    def __init__(
        self, shape: Skew, p: Callable, C: Callable | None, kind: str | Callable, ring: Ring
    ) -> None:
        if callable(kind):
            steps = Steps(partial(own_steps, kind), lambda shape: 4 * estimate_interval(shape))
        else:
            steps = STEPS[kind]
        super().__init__(shape, steps)
        lam = partition(shape.outer)
        self._rings = [] if ring is None else [ring]
        self._seen: dict[tuple, Value] = {}  # one value for each ring and set of hidden variables
        self._variables: Substitution | None = None
        self._p = cache(lambda mu: self._read(p(partition(mu), lam)))
        self._C = C and cache(lambda nu, mu: self._read(C(partition(nu), partition(mu), lam)))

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


def listed_steps(steps: Callable, mu: Parts) -> list[Parts]:
    """Return the partitions that a user's function ``steps`` lists for ``mu``."""
    found = [read_partition(nu, "a step") for nu in islice(steps(partition(mu)), _MOST_STEPS)]
    if len(found) == _MOST_STEPS:
        raise ValueError(f"there are {_MOST_STEPS} or more steps from {describe(mu)}")
    for nu in found:
        if sum(nu) == sum(mu) or not contains(nu, mu):
            raise ValueError(f"the step from {describe(mu)} to {describe(nu)} does not add cells")
    return found


def own_steps(steps: Callable, mu: Parts, outer: Parts) -> Iterable[Parts]:
    """Return the partitions inside ``outer`` that a user's ``steps`` list for ``mu``, padded."""
    inside = (nu for nu in listed_steps(steps, mu) if contains(outer, nu))
    return dict.fromkeys(pad(nu, len(outer)) for nu in inside)
