r"""
Identities between two independently computed sums.

EXAMPLES::

    sage: from sage_hook import SkewShape
    sage: F = SkewShape("22/1").mhlf_identity(); F
    MHLF for [2, 2] / [1]:
      1/((t4 - t1)*(t3 - t1)*(t3 - t2)) + 1/((t4 - t1)*(t4 - t2)*(t3 - t2))
    = 1/((t4 - t2)*(t3 - t1)*(t3 - t2)) + 1/((t4 - t1)*(t4 - t2)*(t3 - t1))
    sage: F.verify()
    True
    sage: F.lhs(at={"t1": 1, "t2": 2, "t3": 4, "t4": 8})
    1/28
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from math import inf
from pickle import PicklingError
from typing import TypeVar

from sage.misc.prandom import randrange
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_switch
from sage_hook._support.messages import warn
from sage_hook._support.types import At, Given, Value
from sage_hook._support.work_limit import briefly, metered, metered_steps, suggesting
from sage_hook.arithmetic.approximate import balls_for, is_ball
from sage_hook.arithmetic.assignments import read_assignment
from sage_hook.arithmetic.certainty import are_equal, may_vanish
from sage_hook.arithmetic.expressions import CANNOT_EVALUATE
from sage_hook.arithmetic.modular import random_element, random_prime_field
from sage_hook.arithmetic.points import Point, to_sage
from sage_hook.arithmetic.printing import term_text
from sage_hook.arithmetic.rings import characteristic, flatten, generators, polynomial_ring
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import read_finite
from sage_hook.identity.leading import LeadingSide, common_order, expansions, read_place
from sage_hook.identity.side import Letters, ShortSide, Side, Term
from sage_hook.identity.writing import Written

AnyIdentity = TypeVar("AnyIdentity", bound="Identity")

_GIVEN = ("$L$ and $R$ are the two given values",)
_ROUNDS = 2
_AGREEING_BITS = 24
_REDRAWS = 3  # of a random point at which a denominator vanishes
_WITNESS_SECONDS = 1.0  # for finding a difference at small rational values


@metered
class Identity(Written, Stored):
    r"""
    The claim that two sums are equal, with the means to compute and compare them.

    Shapes, polynomial families and :class:`PieriRule` make identities. To state one of your
    own between two values that you have already, call ``Identity(lhs, rhs)``.

    EXAMPLES::

        sage: from sage_hook import Identity, SkewShape
        sage: SkewShape("332/21").naruse_identity()
        Naruse's formula for [3, 3, 2] / [2, 1]:
          16 = 10 + 5/2 + 5/2 + 5/8 + 3/8

        sage: x, y = polygens(QQ, "x, y")
        sage: Identity(1/x + 1/y, (x + y)/(x*y)).verify()
        True
        sage: Identity(1/x + 1/y, 1/(x + y)).verify()
        False

    .. SEEALSO:: :class:`IdentitySystem`, :class:`PieriRule`, :func:`sweep`
    """

    _call: tuple | None = None  # the public call that returns this identity
    _proof_point: Callable[[], Point] | None = None  # see identity_between

    def __init__(self, lhs: Value, rhs: Value, name: str = "Identity") -> None:
        left, right = read_finite(lhs, "the left side"), read_finite(rhs, "the right side")
        self._name, self._variables = str(name), Substitution.for_values([left, right])
        self._lhs: Side = ShortSide(lambda point: point(left), text="L", latex="L", notes=_GIVEN)
        self._rhs: Side = ShortSide(lambda point: point(right), text="R", latex="R")
        self._call = stored(None, "Identity", left, right, self._name)

    def _stored_(self) -> tuple:
        if self._call is None:
            raise PicklingError(f"{self._name} is part of another identity; save that one")
        return self._call

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, Identity) and self._call is not None and self._call == other._call
        )

    def __hash__(self) -> int:
        return hash(self._name)

    def __bool__(self) -> bool:
        raise TypeError("an identity is a claim, not a truth value; call its verify()")

    def _terms(self, side: Side, at: At, factored: bool) -> Iterator[Term]:
        terms = self._variables.at(at).terms(side.terms)
        return metered_steps((index, to_sage(term, factored)) for index, term in terms)

    def subs(self, at: At = None, **values: Value) -> Identity:
        r"""
        Return the identity in which some variables have values.

        If both sides vanish there, or have a pole, see :meth:`leading_term`.

        INPUT:

        - ``at`` -- values as for :meth:`lhs`
        - ``values`` -- further values, by the names of their variables

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: F = SkewShape("22/1").mhlf_identity("z").subs(zm1=1, z1=1); F
            MHLF for [2, 2] / [1] at zm1 = 1, z1 = 1:
              1/((2 + z0)*(1 + z0)*z0) + 1/((2 + z0)*(1 + z0)*z0)
            = 1/((1 + z0)^2*z0) + 1/((2 + z0)*(1 + z0)^2)
            sage: F.variables(), F.verify()
            ((z0,), True)
        """
        names = self._variables.symbols
        given = read_assignment(names, {} if at is None else at)
        if twice := given.keys() & values.keys():
            raise ValueError(f"the variable {min(twice)} is given twice")
        given |= read_assignment(names, values)
        if not given:
            return self
        words = [f"{name} = {value!s}" for name, value in given.items()]
        where = ", ".join(words if len(words) < 9 else [*words[:6], "..."])
        variables = self._variables.subs(given)
        variables.at_a_pole = "; for a limit, use leading_term in place of subs"
        result = self._with_sides_(f"{self._name} at {where}", self._sides_(), variables)
        return made_by(result, self, "subs", given)

    def _with_sides_(self, name: str, sides: Sequence[Side], variables: Substitution) -> Identity:
        """Return an identity of this kind, with ``sides`` in place of those of :meth:`_sides_`."""
        return identity_between(name, sides[0], sides[1], variables)

    def order(self, at: Mapping | None = None, **place: Given) -> Integer:
        r"""
        Return the smaller of the orders with which the two sides vanish at a place.

        The order of a pole is negative. At infinity, `1/q` has the order 1.

        INPUT:

        - ``at``, ``place`` -- one variable and its place, as for :meth:`leading_term`

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: F = SkewShape("332/21").macdonald_identity()
            sage: F.order(q=0), F.order(t=0), F.order(q=oo)
            (13, -6, -6)
        """
        where = read_place(self._variables, at, place)
        return ZZ(common_order(expansions(self._sides_(), self._variables, where)))

    def leading_term(self, at: Mapping | None = None, **place: Given) -> Identity:
        r"""
        Return the identity between the leading coefficients of the two sides at a place.

        Each side is expanded by itself: in powers of `\varepsilon = q - a` at the place `q = a`,
        and of `\varepsilon = 1/q` at infinity. Each term is replaced by its coefficient of
        `\varepsilon^v`, where `v` is the :meth:`order`, and those that become 0 are dropped. This
        costs as much as :meth:`lhs` and :meth:`rhs`.

        INPUT:

        - ``place`` -- one variable, with an exact number, a rational function of the other
          variables, or ``oo``
        - ``at`` -- or else the same as a dictionary

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: F = SkewShape("332/21").macdonald_identity().leading_term(q=0)
            sage: F.lhs(), F.verify()
            ((t + 1)/t^6, True)
            sage: [R for R, term in F.rhs_terms()]
            [[[2, 1], [1]], [[2, 2], [1]]]
        """
        where = read_place(self._variables, at, place)
        sums = expansions(self._sides_(), self._variables, where)
        power = common_order(sums)
        sides = [
            LeadingSide(side, self._variables, expansion, power)
            for side, expansion in zip(self._sides_(), sums)
        ]
        value = Infinity if where.value is None else where.value
        name = f"{self._name}, leading term at {where.name} = {value}"
        result = self._with_sides_(name, sides, Substitution(*flatten(where.ring)))
        return made_by(result, self, "leading_term", {where.name: value})

    def variables(self) -> tuple:
        r"""
        Return the variables, as generators of one polynomial ring.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").mhlf_identity().variables()
            (t1, t2, t3, t4, t5, t6)
        """
        ring = polynomial_ring(self._variables.ground, self._variables.symbols)
        return tuple(generators(ring).values())

    def lhs(self, at: At = None, factored: bool = False) -> Value:
        r"""
        Return the left side. In a hook-type identity it is the sum over tableaux.

        INPUT:

        - ``at`` -- values in a commutative ring: a dictionary from some or all variables, or their
          names; a list for all :meth:`variables`; or a function of the index, as in ``lambda k: k``
          for `t_k = k`. In a dictionary, a letter such as ``"x"`` may have a list or a function.
          Poles of single terms that cancel in the sum do no harm.
        - ``factored`` -- whether to return a Sage ``Factorization``. A numerator of more than
          300 terms, or an integer without prime factors below `10^5`, is left in one piece.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: F = SkewShape("22/1").mhlf_identity()
            sage: F.lhs(factored=True)
            (t3 + t4 - t1 - t2)/((t3 - t2)*(t3 - t1)*(t4 - t2)*(t4 - t1))
            sage: F.lhs(at={"t1": 0, "t2": 1, "t3": 2})
            (1/2*t4 + 1/2)/(t4^2 - t4)
            sage: F.lhs(at={"t1": 0, "t2": 1, "t3": 2, "t4": 1})
            Traceback (most recent call last):
            ...
            PoleError: the denominator t4 - t2 vanishes at t2 = 1, t4 = 1
        """
        side = self._lhs if factored else self._lhs.in_any_order()  # users' doctests hold the order
        return to_sage(side.evaluate(self._variables.at(at)), factored)

    def rhs(self, at: At = None, factored: bool = False) -> Value:
        r"""
        Return the right side; the arguments are those of :meth:`lhs`.

        INPUT:

        - ``at`` -- values for some variables, as for :meth:`Identity.lhs`
        - ``factored`` -- whether to return a Sage ``Factorization``

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: F = SkewShape("332/21").mhlf_identity()
            sage: F.rhs(at=lambda k: k) * factorial(5)
            16
        """
        return to_sage(self._rhs.evaluate(self._variables.at(at)), factored)

    def lhs_terms(self, at: At = None, factored: bool = False) -> Iterator[Term]:
        r"""
        Iterate lazily over the nonzero terms of the left side, as pairs (index, term).

        INPUT:

        - ``at`` -- values for some variables, as for :meth:`Identity.lhs`
        - ``factored`` -- whether to return a Sage ``Factorization``

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: next(SkewShape("22/1").mhlf_identity("z").lhs_terms(factored=True))
            ([[None, 1], [2, 3]], 1/((zm1 + z0 + z1)*(zm1 + z0)*z0))
        """
        return self._terms(self._lhs, at, factored)

    def rhs_terms(self, at: At = None, factored: bool = False) -> Iterator[Term]:
        r"""
        Iterate lazily over the nonzero terms of the right side, as pairs (index, term).

        INPUT:

        - ``at`` -- values for some variables, as for :meth:`Identity.lhs`
        - ``factored`` -- whether to return a Sage ``Factorization``

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: [(D.cells(), term) for D, term in SkewShape("22/1").naruse_identity().rhs_terms()]
            [([(0, 0)], 3/2), ([(1, 1)], 1/2)]
        """
        return self._terms(self._rhs, at, factored)

    def verify(self, proof: bool = True) -> bool:
        r"""
        Return whether the two sides are equal.

        By default both sides are computed as exact rational functions, which is a proof.

        With ``proof=False`` they are compared at two random points, each modulo its own random
        prime of 61 bits. ``False`` is still certain. If the difference of the sides has a
        nonzero numerator of degree `d` with coefficients of `b` bits, ``True`` has probability
        at most about `((d + b)/2^{60})^2`: below `10^{-18}` while `d + b < 10^9`. An identity
        without variables, or over a field other than `\QQ`, is always compared exactly.

        An identity in ball arithmetic can only be checked numerically, and a warning says so.
        ``False`` is certain. ``True`` means that the balls agree to at least 24 bits; if they
        are too wide for either answer, a ``ValueError`` is raised.

        INPUT:

        - ``proof`` -- whether to prove the identity, or else to test it at random points

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").mhlf_identity().verify()
            True
            sage: SkewShape("8^8/3,2,1").mhlf_identity().verify(proof=False)
            True
        """
        read_switch(proof, "proof")
        variables = self._variables
        if is_ball(variables.ground):
            warn("this check is numerical, in ball arithmetic, and not a proof")
            return self._agree_numerically()
        if variables.has_inexact_values():
            raise ValueError(
                f"cannot verify an identity over {variables.ground}: floats and truncated series "
                "prove nothing; use exact numbers or balls"
            )
        if not proof and variables.symbols and variables.ground is QQ:
            return all(self._agree_at_random() for _ in range(_ROUNDS))
        with suggesting(partial(self._lhs.cheaper_route, variables)):
            return variables.stoppable(self._agree_exactly)

    def _agree_exactly(self, with_proof_point: bool = True) -> bool:
        """Compare the sides as rational functions, in the proof's variables if it has any."""
        if self._proof_point is not None and with_proof_point:
            # The random test rejects a side that lacks the symmetry on which the proof relies.
            holds = are_equal(*self._both(self._proof_point()).values())
            return holds and all(self._agree_at_random() for _ in range(_ROUNDS))
        return are_equal(*self._variables.exact_table(self._both).values())

    def check(self, proof: bool = True) -> bool:
        r"""
        Return ``True``, or raise a ``ValueError`` that shows the two sides.

        INPUT:

        - ``proof`` -- as for :meth:`verify`. Without it, the sides are shown at a random point.

        EXAMPLES::

            sage: from sage_hook import Identity
            sage: x = polygen(QQ, "x")
            sage: Identity((1 + x)^2, 1 + x^2, "The dream").check()
            Traceback (most recent call last):
            ...
            ValueError: The dream fails: (1 + x)^2 != (1 + x^2)
        """
        if self.verify(proof):
            return True
        variables, where = self._variables, ""
        if not proof and variables.symbols and variables.ground is QQ:
            field = random_prime_field()
            at = {name: random_element(field) for name in variables.symbols}
            variables, where = variables.subs(at), f" in {field} at {at}"
        sides = (str(term_text(side.evaluate(variables))) for side in (self._lhs, self._rhs))
        raise ValueError(f"{self._name} fails{where}: {' != '.join(sides)}")

    @metered
    def _witness_(self, proof: bool) -> str:
        """Say where the sides of a false identity differ, and give their values there."""
        variables = self._variables
        points: list[dict[str, Value]] = []
        with suppress(*CANNOT_EVALUATE):
            points = list(variables.trial_points()) if variables.symbols else []
        attempts: list[tuple[list[dict], float]] = [(points, _WITNESS_SECONDS), ([{}], inf)]
        if variables.symbols and variables.ground is QQ:  # far cheaper for a large shape
            field = random_prime_field()
            attempts.insert(1, ([{k: random_element(field) for k in variables.symbols}], inf))
        for some, seconds in attempts:
            with briefly(seconds):
                if text := next(filter(None, map(self._difference_at, some)), ""):
                    return text
        return ""

    def _difference_at(self, at: dict[str, Value]) -> str:
        """Describe the two sides at the values ``at`` if they differ there, or else return ""."""
        try:
            variables = self._variables.subs(at, resolve_poles=False) if at else self._variables
            lhs, rhs = (to_sage(side.evaluate(variables)) for side in (self._lhs, self._rhs))
        except CANNOT_EVALUATE:
            return ""
        where = ", ".join(f"{name} = {value}" for name, value in at.items())
        if characteristic(variables.ground):
            where += f" in {variables.ground}"
        return "" if may_vanish(lhs - rhs) else f"{lhs} != {rhs}" + (f" at {where}" if at else "")

    def _both(self, point: Point) -> dict[str, Value]:
        return {"lhs": self._lhs.value(point), "rhs": self._rhs.value(point)}

    def _agree_numerically(self) -> bool:
        """Compare the sides as balls, at a random rational point."""
        at = {name: QQ(randrange(2**20, 2**21)) / 2**20 for name in self._variables.symbols}
        variables, balls = self._variables.subs(at), balls_for(self._variables.ground)
        lhs, rhs = (balls(side.evaluate(variables)) for side in (self._lhs, self._rhs))
        if not (lhs - rhs).contains_zero():
            return False
        if (lhs - rhs).above_abs() * 2**_AGREEING_BITS <= lhs.below_abs():
            return True
        raise ValueError(f"the balls {lhs} and {rhs} are too wide to tell; raise the precision")

    def _agree_at_random(self, redraws: int = _REDRAWS) -> bool:
        """Compare the sides at a random point modulo a prime; at a pole, try ``redraws`` more."""
        field = random_prime_field()
        at = {name: random_element(field) for name in self._variables.symbols}
        try:
            return are_equal(*self._both(self._variables.subs(at).point()).values())
        except ZeroDivisionError:
            if redraws:
                return self._agree_at_random(redraws - 1)
        return self._agree_exactly(False)  # the given parameters make a denominator vanish


def identity_between(
    name: str,
    lhs: Side,
    rhs: Side,
    variables: Substitution | Sequence[str] = (),
    proof_point: Callable[[], Point] | None = None,
) -> Identity:
    """Return the identity between two sums, over the rationals if only names are given.

    A ``proof_point`` names cheaper variables for the proof: it gives each variable as a function of
    them. Both sides must have a symmetry by which equality there implies equality everywhere.
    """
    identity = Identity.__new__(Identity)
    identity._name, identity._lhs, identity._rhs = name, lhs, rhs
    identity._proof_point = proof_point
    identity._variables = (
        variables if isinstance(variables, Substitution) else Substitution(QQ, variables)
    )
    return identity


def made_by(identity: AnyIdentity, owner: object, method: str, *args: object) -> AnyIdentity:
    """Record the public call that returns an identity, for pickling and comparison."""
    identity._call = stored(owner, method, *args)
    return identity


def with_letters(identity: Identity, left: Letters | None, right: Letters | None) -> Identity:
    """Let the LaTeX of an identity write some terms in letters, such as ``F_{2,1}``."""
    identity._letters_ = left, right
    return identity
