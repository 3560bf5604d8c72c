r"""
The general formalism of the paper's Section 3.

Let `Z_\mu(\lambda)` vanish unless `\mu \subseteq \lambda`, and satisfy the Pieri rule
`p_\mu(\lambda) Z_\mu(\lambda) = \sum_\nu C_{\nu/\mu} Z_\nu(\lambda)`. Applying the rule until it
reaches `\lambda` writes `Z_\mu(\lambda) / Z_\lambda(\lambda)` as a sum over chains.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from inspect import signature
from reprlib import repr as short_repr

from sage.combinat.partition import Partition, Partitions
from sage.misc.cachefunc import CachedFunction, CachedMethodCaller
from sage.rings.integer_ring import ZZ
from sage.structure.factorization import Factorization

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_choice, read_integer
from sage_hook._support.notebook import Typeset
from sage_hook._support.types import At, Given, IntegerLike, PartitionLike, Ring, ShapeLike, Value
from sage_hook._support.work_limit import metered, metered_steps, ticking
from sage_hook.arithmetic.certainty import are_equal, is_zero
from sage_hook.arithmetic.points import to_sage
from sage_hook.arithmetic.printing import term_text
from sage_hook.arithmetic.rings import read_ring
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import read_finite
from sage_hook.identity.identity import Identity, identity_between, made_by
from sage_hook.identity.layout import Layout
from sage_hook.identity.lines import aligned, equation
from sage_hook.identity.side import ShortSide, Side, Term, TexTerm, lettered
from sage_hook.identity.user_sums import UserSum, listed_steps, own_steps
from sage_hook.young.reading import read_partition, read_shape
from sage_hook.young.shapes import Parts, Skew, contains, describe, is_strict, pad, partition, trim
from sage_hook.young.strips import STEPS


@metered
class PieriRule(Typeset, Stored):
    r"""
    A rule `p_\mu(\lambda) Z_\mu(\lambda) = \sum_{\nu \in S^+(\mu)} C_{\nu/\mu} Z_\nu(\lambda)`.

    INPUT:

    - ``p`` -- the function ``p(mu, lam)`` of two Sage partitions
    - ``C`` -- the function ``C(nu, mu)``, or ``C(nu, mu, lam)`` with three required arguments; by
      default 1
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
        self._needs_lam = C is not None and _required_arguments(C) == 3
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

    def _user_sum_(self, shape: Skew) -> UserSum:
        return UserSum(shape, self._p, self._C and self._coefficient_, self._kind, self._ring)

    def _coefficient_(self, nu: Partition, mu: Partition, lam: Partition | None) -> Value:
        if self._C is None:
            return ZZ.one()
        if not self._needs_lam:
            return self._C(nu, mu)
        if lam is None:
            raise ValueError("this C depends on lam, so give three partitions")
        return self._C(nu, mu, lam)

    def _is_index_(self, lam: Parts) -> bool:
        """Return whether the rule is meant for this partition."""
        return self._kind != "strict_box" or is_strict(lam)

    def _latex_(self) -> str:
        C = "" if self._C is None else r"C_{\nu/\mu}" + r"(\lambda)" * self._needs_lam
        kind = "step" if callable(self._kind) else self._kind.replace("_", " ")
        return (
            rf"p_\mu(\lambda) Z_\mu(\lambda) = \sum_{{\nu/\mu \colon \text{{{kind}}}}} "
            rf"{C} Z_\nu(\lambda)"
        )

    def p(self, mu: PartitionLike, lam: PartitionLike) -> Value:
        r"""
        Return `p_\mu(\lambda)`.

        INPUT:

        - ``mu``, ``lam`` -- partitions

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: FactorialSchurPolynomials(QQ, 2).pieri_rule().p([1], [2, 1])
            -a1 + a2 - a3 + a4
        """
        return self._p(partition(read_partition(mu)), partition(read_partition(lam)))

    def C(self, nu: PartitionLike, mu: PartitionLike, lam: PartitionLike | None = None) -> Value:
        r"""
        Return `C_{\nu/\mu}`. It is 0 unless `\nu` is among the :meth:`steps` from `\mu`.

        INPUT:

        - ``nu``, ``mu`` -- partitions
        - ``lam`` -- a partition, if `C` depends on it

        EXAMPLES::

            sage: from sage_hook import ShiftedJackPolynomials
            sage: ShiftedJackPolynomials(QQ, 2).pieri_rule().C([1, 1], [1])
            2*alpha/(alpha + 1)
        """
        outer, inner = (partition(read_partition(parts)) for parts in (nu, mu))
        if outer not in self.steps(inner, outer):
            return ZZ.zero()
        last = None if lam is None else partition(read_partition(lam))
        return self._coefficient_(outer, inner, last)

    def steps(self, mu: PartitionLike, lam: PartitionLike | None = None) -> list[Partition]:
        r"""
        Return the partitions in `S^+(\mu)`, by their sizes.

        INPUT:

        - ``mu`` -- a partition
        - ``lam`` -- if given, only those inside this partition. It is needed if there are
          infinitely many.

        EXAMPLES::

            sage: from sage_hook import PieriRule
            sage: PieriRule(max).steps([2, 1])
            [[3, 1], [2, 2], [2, 1, 1]]
            sage: PieriRule(max, steps="horizontal_strip").steps([1], [2, 2])
            [[2], [1, 1], [2, 1]]
        """
        inner = read_partition(mu)
        outer = self._bound_(inner) if lam is None else read_partition(lam)
        if outer is None and callable(self._kind):
            found = listed_steps(self._kind, inner)
        elif outer is None:
            raise ValueError(f"there are infinitely many steps from {describe(inner)}; give lam")
        elif contains(outer, inner):
            add = partial(own_steps, self._kind) if callable(self._kind) else STEPS[self._kind].add
            found = list(ticking(add(pad(inner, len(outer)), outer)))
        else:
            found = []
        kept = {trim(nu) for nu in found if self._is_index_(trim(nu))}
        return list(map(partition, sorted(kept, key=lambda nu: (sum(nu), [-k for k in nu]))))

    def _bound_(self, mu: Parts) -> Parts | None:
        """Return a partition that holds all steps from ``mu``, if one is known."""
        is_short = self._kind in ("box", "strict_box", "rook_strip")
        return tuple(part + 1 for part in (*mu, 0)) if is_short else None

    def to_latex(self, mu: PartitionLike, lam: PartitionLike) -> str:
        r"""
        Return the rule for two partitions as LaTeX, with its `p`, its steps and their `C`.

        INPUT:

        - ``mu``, ``lam`` -- partitions

        EXAMPLES::

            sage: from sage_hook import ShiftedJackPolynomials
            sage: print(ShiftedJackPolynomials(QQ, 2).pieri_rule().to_latex([1], [3, 1]))
            3 Z_{1} = Z_{2} + \frac{2 \alpha}{1 + \alpha} Z_{1,1}
        """
        steps = self.steps(mu, lam)
        given = [self.p(mu, lam), *(self.C(nu, mu, lam) for nu in steps)]
        values = [x.value() if isinstance(x, Factorization) else x for x in given]
        variables = Substitution.for_values(read_finite(x, "a value of p or C") for x in values)
        point = variables.point()
        left, *right = (
            TexTerm(nu, variables.rounded(point(x)), lettered("Z", nu))
            for nu, x in zip([read_partition(mu), *steps], values)
        )
        layout = Layout()
        rows = equation(layout.sum([left]), layout.sum(right), layout.width)
        return aligned([*rows, *layout.legend()])

    def _sum_(self, shape: Skew, look_at_all: bool) -> tuple[Side, Substitution]:
        """Return the sum over the chains of a shape, and its variables.

        A family has a faster sum.
        """
        side = self._user_sum_(shape)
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
        lam, lhs = partition(skew.outer), self._user_sum_(skew)
        top, bottom = Z(partition(skew.inner), lam), Z(lam, lam)
        variables = lhs.variables(others=[top, bottom])
        if is_zero(variables.point()(bottom)):
            raise ValueError(f"Z(lam, lam) vanishes at lam = {lam}")
        rhs = ShortSide(
            lambda point: point.divide(point(top), point(bottom)),
            latex=r"\frac{Z_\mu(\lambda)}{Z_\lambda(\lambda)}",
            notes=("$Z$ is the given function",),
            text="Z_mu(lam)/Z_lam(lam)",
        )
        identity = identity_between(f"Pieri sum for {skew}", lhs, rhs, variables)
        return made_by(identity, self, "identity", tuple(skew), Z)

    def check(self, Z: Given, max_size: IntegerLike, max_length: IntegerLike | None = None) -> bool:
        r"""
        Check the vanishing property and the Pieri rule for ``Z(mu, lam)``, exactly.

        Both partitions run over those with at most ``max_size`` cells and ``max_length`` rows,
        smallest first. Return ``True``, or raise a ``ValueError`` that names the first failure
        and shows its two sides.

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
            ValueError: the Pieri rule fails at lam = [2], mu = []: 2 != 1
        """
        Z, size = _read_function(Z, "Z"), read_integer(max_size, "max_size")
        length = size if max_length is None else read_integer(max_length, "max_length")
        every = (lam for k in range(size + 1) for lam in Partitions(k, max_length=length))
        shapes = [lam for lam in ticking(every) if self._is_index_(tuple(lam))]
        for lam in shapes:
            self._check_at(lam, {mu: Z(mu, lam) for mu in ticking(shapes)})
        return True

    def _check_at(self, lam: Partition, values: Mapping[Partition, Given]) -> None:
        """Raise an error for what fails first at this outer shape, given the values of ``Z``."""
        side = self._user_sum_(read_shape(lam, ()))
        variables = side.variables(look_at_all=True, others=[*values.values(), self._p(lam, lam)])
        if variables.has_inexact_values():
            raise ValueError(f"cannot check a rule over {variables.ground}; use exact numbers")
        point, outer = variables.point(), side.shape.outer
        p, C = side.rule(point)

        for mu, given in ticking(values.items()):
            value, where = point(given), f"at lam = {lam}, mu = {mu}"
            if not lam.contains(mu):
                _require_equal(value, point.zero, f"the vanishing property fails {where}")
                continue
            if mu == lam and is_zero(value):
                raise ValueError(f"Z(lam, lam) vanishes {where}")
            inner = pad(read_partition(mu), len(lam))
            total = point.sum(
                point(values[partition(nu)]) * (point.one if C is None else C(nu, inner))
                for nu in side.steps.add(inner, outer)
            )
            _require_equal(p(inner) * value, total, f"the Pieri rule fails {where}")
            if mu != lam and is_zero(p(inner)):
                raise ValueError(f"the denominator p vanishes {where}")


def _require_equal(left: Value, right: Value, failure: str) -> None:
    if not are_equal(left, right):
        raise ValueError(f"{failure}: {term_text(left)} != {term_text(right)}")


def _required_arguments(function: Callable) -> int:
    if isinstance(function, CachedFunction):  # a cached method has its object already
        return _required_arguments(function.f) - isinstance(function, CachedMethodCaller)
    with suppress(TypeError, ValueError):  # not all that can be called has a signature
        parameters = signature(function).parameters.values()
        return sum(p.default is p.empty and p.kind <= p.POSITIONAL_OR_KEYWORD for p in parameters)
    return 2


def _read_function(value: Given, what: str) -> Callable:
    if not callable(value):
        raise TypeError(f"{what} must be a function of two partitions, not {short_repr(value)}")
    return value
