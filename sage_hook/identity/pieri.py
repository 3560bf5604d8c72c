r"""
The general formalism of the paper's Section 3.

Let `Z_\mu(\lambda)` vanish unless `\mu \subseteq \lambda`, and satisfy the Pieri rule
`p_\mu(\lambda) Z_\mu(\lambda) = \sum_\nu C_{\nu/\mu} Z_\nu(\lambda)`. Applying the rule until it
reaches `\lambda` writes `Z_\mu(\lambda) / Z_\lambda(\lambda)` as a sum over chains.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from reprlib import repr as short_repr
from typing import Any

from sage.combinat.partition import Partitions, number_of_partitions
from sage.combinat.skew_tableau import SkewTableaux
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_choice, read_integer
from sage_hook._support.limits import require
from sage_hook.arithmetic.points import Point, to_sage
from sage_hook.arithmetic.rings import common_ring, is_zero, may_vanish, read_ring, read_value
from sage_hook.identity.evaluation import PoleError, Substitution, run
from sage_hook.identity.identity import Identity
from sage_hook.identity.side import Side, operation_work
from sage_hook.paths.walks import Walks
from sage_hook.young.reading import read_partition, read_shape
from sage_hook.young.shapes import Parts, Skew, contains, describe, pad, partition
from sage_hook.young.strips import STEPS, Steps, estimate_interval

Weights = tuple[Callable[[Parts], Any], Callable[[Parts, Parts], Any] | None]

_MOST_STEPS = 10**5


def chain_rows(chain: Sequence[Parts]) -> list[list[int | None]]:
    """Return the rows of the tableau that has ``k`` in the cells added by step ``k``."""
    rows: list[list[int | None]] = [[None] * part for part in chain[0]]
    for k, nu in enumerate(chain[1:], 1):
        for row, part in zip(rows, nu):
            row += [ZZ(k)] * (part - len(row))
    return [row for row in rows if row]


def skew_tableau(rows: Sequence[Sequence[int | None]]) -> Any:
    """Return the Sage skew tableau with these valid rows."""
    parent = SkewTableaux()
    return parent.element_class(parent, rows)


def nonzero_divisor(value: Any, nu: Parts, outer: Parts) -> Any:
    """Return the value of ``p``, unless it vanishes."""
    if may_vanish(value):
        raise PoleError(
            f"the denominator p vanishes at the shape {describe(outer)} / {describe(nu)}"
        )
    return value


class PieriRule(Stored):
    r"""
    A rule `p_\mu(\lambda) Z_\mu(\lambda) = \sum_{\nu \in S^+(\mu)} C_{\nu/\mu} Z_\nu(\lambda)`.

    INPUT:

    - ``p`` -- the function ``p(mu, lam)`` of two Sage partitions
    - ``C`` -- the function ``C(nu, mu)``; by default 1
    - ``steps`` -- ``"box"``, ``"horizontal_strip"``, ``"vertical_strip"``, ``"rook_strip"``,
      ``"any"``, or a function that lists the partitions in `S^+(\mu)`
    - ``ring`` -- a ring with all the variables that ``p`` and ``C`` use; by default it is read
      off their values along one chain

    The functions return numbers, polynomials, rational functions or factorizations.

    EXAMPLES:

    The number of tableaux of shape `\lambda/\mu` satisfies a Pieri rule::

        sage: from sage_hook import PieriRule, SkewShape
        sage: rule = PieriRule(lambda mu, lam: lam.size() - mu.size())
        sage: rule.chain_sum("332/21") * factorial(5)
        16
    """

    _reduces = True  # whether partial sums can have factors to cancel other than p

    def __init__(self, p: Any, C: Any = None, steps: Any = "box", ring: Any = None) -> None:
        self._p = _read_function(p, "p")
        self._C: Any = C if C is None else _read_function(C, "C")
        self._kind: Any = steps if callable(steps) else read_choice(steps, STEPS, "kind of steps")
        self._ring = ring if ring is None else read_ring(ring, "ring")

    def _stored(self) -> tuple:
        return stored(None, "PieriRule", self._p, self._C, self._kind, self._ring)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PieriRule) and self._stored() == other._stored()

    def __hash__(self) -> int:
        return hash(self._kind)

    def _repr_(self) -> str:
        kind = "custom" if callable(self._kind) else self._kind.replace("_", " ")
        return f"Pieri rule with {kind} steps"

    # The package's own rules replace the following four methods.

    def _weights(self, point: Point, outer: Parts) -> Weights:
        """Return ``p`` and ``C`` at ``point``, as functions of padded tuples."""
        lam = partition(outer)

        def C(nu: Parts, mu: Parts) -> Any:
            return point(self._C(partition(nu), partition(mu)))

        return lambda mu: point(self._p(partition(mu), lam)), None if self._C is None else C

    def _rings(self, shape: Skew) -> list[Any]:
        """Return rings that hold the variables of the sum over the chains of ``shape``."""
        if self._ring is not None:
            return [self._ring]
        values, mu, lam = [], shape.inner, partition(shape.outer)
        require(shape.size * (30 + 3 * len(mu)), "this sum")
        while (nu := next(iter(self._steps().add(mu, shape.outer)), None)) is not None:
            values.append(self._p(partition(mu), lam))
            values += [] if self._C is None else [self._C(partition(nu), partition(mu))]
            mu = nu
        return [_ring_of(value) for value in values]

    def _step_work(self, point: Point, shape: Skew) -> int:
        """Estimate the microseconds for each step."""
        return 20 + operation_work(point, 1, 10 * shape.size)

    def _index(self, chain: Sequence[Parts]) -> Any:
        """Return the tableau that indexes the term of a chain."""
        return skew_tableau(chain_rows(chain))

    def _steps(self) -> Steps:
        if callable(self._kind):
            return Steps(self._own_steps, lambda shape: 4 * estimate_interval(shape))
        return STEPS[self._kind]

    def _own_steps(self, mu: Parts, outer: Parts) -> Iterable[Parts]:
        """Call the user's function for the steps, and keep those inside ``outer``."""
        found = [
            read_partition(nu, "a step") for nu in islice(self._kind(partition(mu)), _MOST_STEPS)
        ]
        if len(found) == _MOST_STEPS:
            raise ValueError(f"there are {_MOST_STEPS} or more steps from {describe(mu)}")
        for nu in found:
            if sum(nu) == sum(mu) or not contains(nu, mu):
                raise ValueError(
                    f"the step from {describe(mu)} to {describe(nu)} does not add cells"
                )
        return dict.fromkeys(pad(nu, len(outer)) for nu in found if contains(outer, nu))

    def _walks(self, point: Point, shape: Skew) -> Walks:
        outer, add = shape.outer, self._steps().add
        p, C = self._weights(point, outer)
        return Walks(
            point,
            shape.inner,
            lambda mu: ((nu, C and C(nu, mu)) for nu in add(mu, outer)),
            rank=sum,
            is_end=outer.__eq__,
            divisor=lambda mu: nonzero_divisor(p(mu), mu, outer),
        )

    def _chains(self, point: Point, shape: Skew) -> Iterator[tuple[list, Any]]:
        require(shape.size * (20 + len(shape.outer)), "one tableau of this shape")
        return self._walks(point, shape).terms()

    def _side(self, shape: Skew) -> Side:
        """Return the sum over the chains from the inner to the outer shape."""
        return Side(
            lambda point: self._walks(point, shape).total(self._reduces),
            lambda point: ((self._index(c), t) for c, t in self._chains(point, shape)),
            lambda point: self._steps().estimate(shape) * self._step_work(point, shape),
            lambda point: self._walks(point, shape).weights(),
            text="sum_T prod_k C(T[k])/p(T[<k])",
            latex=r"\sum_T \prod_k \frac{C_{T[=k]}}{p_{T[<k]}(\lambda)}",
            factors=shape.size,
        )

    def _at(self, shape: Skew, at: Any) -> Substitution:
        return Substitution(*common_ring(self._rings(shape)), at)

    def chain_sum(self, shape: Any, at: Any = None, factored: bool = False) -> Any:
        r"""
        Return `\sum \prod_k C_{\nu^{k+1}/\nu^k} / p_{\nu^k}(\lambda)` over the chains of steps
        from `\mu` to `\lambda`.

        It is computed by recursion on the interval `[\mu, \lambda]`. See :meth:`Identity.lhs`
        for ``at`` and ``factored``.

        EXAMPLES::

            sage: from sage_hook import PieriRule
            sage: q = polygen(QQ, "q")
            sage: rule = PieriRule(lambda mu, lam: 1 - q^(lam.size() - mu.size()))
            sage: rule.chain_sum([2, 1], factored=True)
            (2) * (-q + 1)^-3 * (q + 1)^-1 * (q^2 + q + 1)^-1
            sage: rule.chain_sum([2, 1], at={q: 2})
            -2/21
        """
        skew = read_shape(shape)
        return to_sage(self._at(skew, at).value(self._side(skew)), factored)

    def terms(
        self, shape: Any, at: Any = None, factored: bool = False
    ) -> Iterator[tuple[Any, Any]]:
        r"""
        Iterate over the chains with their nonzero terms.

        A chain comes as the skew tableau with `k` in the cells that step `k` adds.

        EXAMPLES::

            sage: from sage_hook import PieriRule
            sage: rule = PieriRule(lambda mu, lam: 2, steps="horizontal_strip")
            sage: list(rule.terms("21/1"))
            [([[None, 2], [1]], 1/4), ([[None, 1], [2]], 1/4), ([[None, 1], [1]], 1/2)]
        """
        skew = read_shape(shape)
        return ((T, to_sage(t, factored)) for T, t in self._at(skew, at).terms(self._side(skew)))

    def identity(self, shape: Any, Z: Any) -> Identity:
        r"""
        Return the claim that the sum over chains is `Z_\mu(\lambda) / Z_\lambda(\lambda)`.

        ``Z(mu, lam)`` takes two Sage partitions.

        EXAMPLES::

            sage: from sage_hook import PieriRule
            sage: rule = PieriRule(lambda mu, lam: lam.size() - mu.size())
            sage: def Z(mu, lam):
            ....:     return lam.dimension(mu) / factorial(lam.size() - mu.size())
            sage: rule.identity("332/21", Z).verify()
            True
        """
        skew, Z = read_shape(shape), _read_function(Z, "Z")
        lam = partition(skew.outer)
        top, bottom = Z(partition(skew.inner), lam), Z(lam, lam)
        ground, names = common_ring([*self._rings(skew), _ring_of(top), _ring_of(bottom)])
        if is_zero(Substitution(ground, names).point()(bottom)):
            raise ValueError(f"Z(lam, lam) vanishes at lam = {lam}")
        rhs = Side(lambda point: point(top) / point(bottom))
        identity = Identity._between(f"Pieri sum for {skew}", self._side(skew), rhs, names, ground)
        return identity._made_by(self, "identity", tuple(skew), Z)

    def check(self, Z: Any, max_size: Any, max_length: Any = None) -> bool:
        r"""
        Check the vanishing property and the Pieri rule for ``Z(mu, lam)``, exactly.

        Both partitions run over those with at most ``max_size`` cells and ``max_length`` rows,
        smallest first. Return ``True``, or raise a ``ValueError`` that names the first failure.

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
        require(100 * size**2, "this check", "lower max_size")
        count = sum(map(number_of_partitions, range(size + 1)))
        require(100 * min(int(count), (size + 1) ** length) ** 2, "this check", "lower max_size")
        shapes = [lam for k in range(size + 1) for lam in Partitions(k, max_length=length)]
        for lam in shapes:
            failure = self._failure(lam, {mu: Z(mu, lam) for mu in shapes})
            if failure:
                raise ValueError(f"{failure[0]} at lam = {lam}, mu = {failure[1]}")
        return True

    def _failure(self, lam: Any, values: dict[Any, Any]) -> tuple[str, Any] | None:
        """Return what fails first for this outer shape, given the values of ``Z`` there."""
        shape = read_shape(lam, ())
        rings = [*self._rings(shape), *map(_ring_of, values.values())]
        point = Substitution(*common_ring(rings)).point()
        p, C = self._weights(point, shape.outer)
        for mu, value in values.items():
            if not lam.contains(mu):
                if not is_zero(point(value)):
                    return "the vanishing property fails", mu
            elif mu == lam and is_zero(point(value)):
                return "Z(lam, lam) vanishes", mu
            else:
                inner = pad(read_partition(mu), len(lam))
                total = point.sum(
                    point(values[partition(nu)]) * (C(nu, inner) if C else point.one)
                    for nu in self._steps().add(inner, shape.outer)
                )
                if not is_zero(p(inner) * point(value) - total):
                    return "the Pieri rule fails", mu
                if mu != lam and is_zero(p(inner)):
                    return "the denominator p vanishes", mu
        return None


class CountingRule(PieriRule):
    """The rule with ``p = C = 1``, whose sum over chains counts them."""

    def __init__(self, steps: str = "box") -> None:
        self._kind = steps

    def _weights(self, point: Point, outer: Parts) -> Weights:
        return lambda mu: point.one, None

    def _step_work(self, point: Point, shape: Skew) -> int:
        return 2 + len(shape.outer) // 10

    def count(self, shape: Skew) -> Any:
        """Return the number of chains."""
        return ZZ(run(self._side(shape), Point(QQ)))


def _read_function(value: Any, what: str) -> Any:
    if not callable(value):
        raise TypeError(f"{what} must be a function of two partitions, not {short_repr(value)}")
    return value


def _ring_of(value: Any) -> Any:
    if isinstance(value, Factorization):
        value = value[0][0] if len(value) else value.unit()
    return read_value(value, "a value of p, C or Z").parent()
