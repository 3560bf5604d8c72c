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

from collections.abc import Callable, Iterator, Sequence
from pickle import PicklingError
from typing import Any
from warnings import warn

from sage.misc.prandom import randrange
from sage.rings.rational_field import QQ

from sage_hook._storage import Stored, stored
from sage_hook._support.limits import WorkLimitError, require
from sage_hook.arithmetic.factored import INSTEAD
from sage_hook.arithmetic.modular import random_element, random_prime_field
from sage_hook.arithmetic.points import Point, to_sage
from sage_hook.arithmetic.rings import common_ring, generators, polynomial_ring, read_value
from sage_hook.identity.display import sum_lines
from sage_hook.identity.evaluation import Substitution, run
from sage_hook.identity.side import Side

_ROUNDS = 2
_AGREEING_BITS = 24
_DISPLAYED_FACTORS = 60


class Identity(Stored):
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
    """

    # A point with fewer symbols at which equality implies equality everywhere.
    _sufficient_point: Callable[[], Point] | None = None

    def __init__(self, lhs: Any, rhs: Any, name: str = "Identity") -> None:
        values = read_value(lhs, "the left side"), read_value(rhs, "the right side")
        left, right = Side(lambda point: point(values[0])), Side(lambda point: point(values[1]))
        self._set(str(name), left, right, *common_ring(value.parent() for value in values))
        self._call: tuple | None = stored(None, "Identity", *values, str(name))

    def _set(self, name: str, lhs: Side, rhs: Side, ground: Any, names: Sequence[str]) -> None:
        self._name, self._lhs, self._rhs = name, lhs, rhs
        self._ground, self._names = ground, tuple(names)

    @classmethod
    def _between(
        cls, name: str, lhs: Side, rhs: Side, names: Sequence[str] = (), ground: Any = QQ
    ) -> Identity:
        """Return the identity between two sums in the variables ``names``."""
        identity = cls.__new__(cls)
        identity._set(name, lhs, rhs, ground, names)
        identity._call = None
        return identity

    def _made_by(self, owner: Any, method: str, *args: Any) -> Identity:
        """Record the public call that returns this identity, for pickling and comparison."""
        self._call = stored(owner, method, *args)
        return self

    def _stored(self) -> tuple:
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

    def _at(self, at: Any = None) -> Substitution:
        return Substitution(self._ground, self._names, at)

    def _value(self, side: str, at: Any, factored: bool) -> Any:
        return to_sage(self._at(at).value(getattr(self, side)), factored)

    def _terms(self, side: str, at: Any, factored: bool) -> Iterator[tuple[Any, Any]]:
        return ((k, to_sage(term, factored)) for k, term in self._at(at).terms(getattr(self, side)))

    def _lines(self, side: Side, tex: bool) -> list[str]:
        """Write a side term by term, or as its general formula if the terms are out of reach."""
        if side.factors <= _DISPLAYED_FACTORS:
            try:
                if side.closed:
                    return sum_lines([self._at().value(side)], tex)
                return sum_lines((term for _, term in self._at().terms(side)), tex)
            except (WorkLimitError, ZeroDivisionError):
                pass
        return [side.latex if tex else side.text]

    def _repr_(self) -> str:
        left, right = self._lines(self._lhs, False), self._lines(self._rhs, False)
        if len(left) == len(right) == 1 and len(left[0] + right[0]) < 75:
            return f"{self._name}:\n  {left[0]} = {right[0]}"
        lines = [f"  {line}" for line in left] + [f"= {right[0]}"] + [f"  {r}" for r in right[1:]]
        return "\n".join([f"{self._name}:", *lines])

    def _latex_(self) -> str:
        left, right = self._lines(self._lhs, True), self._lines(self._rhs, True)
        if len(left) == len(right) == 1:
            return f"{left[0]} = {right[0]}"
        rows = " \\\\\n&".join([*left, f"= {right[0]}", *right[1:]])
        return f"\\begin{{aligned}}\n&{rows}\n\\end{{aligned}}"

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self._latex_()}$"

    def variables(self) -> tuple:
        r"""
        Return the variables, as generators of one polynomial ring.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").mhlf_identity().variables()
            (t1, t2, t3, t4, t5, t6)
        """
        return tuple(generators(polynomial_ring(self._ground, self._names)).values())

    def lhs(self, at: Any = None, factored: bool = False) -> Any:
        r"""
        Return the left side. In a hook-type identity it is the sum over tableaux.

        INPUT:

        - ``at`` -- a dictionary from some or all variables, or their names, to values in a
          commutative ring. Poles of single terms that cancel in the sum do no harm.
        - ``factored`` -- whether to return a Sage ``Factorization``. A numerator of more than
          300 terms, or an integer without prime factors below `10^5`, is left in one piece.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: F = SkewShape("22/1").mhlf_identity()
            sage: F.lhs(factored=True)
            (-t2 + t3)^-1 * (-t1 + t3)^-1 * (-t2 + t4)^-1 * (-t1 - t2 + t3 + t4) * (-t1 + t4)^-1
            sage: F.lhs(at={"t1": 0, "t2": 1, "t3": 2})
            (1/2*t4 + 1/2)/(t4^2 - t4)
            sage: F.lhs(at={"t1": 0, "t2": 1, "t3": 2, "t4": 1})
            Traceback (most recent call last):
            ...
            PoleError: the denominator t4 - t2 vanishes at t2 = 1, t4 = 1
        """
        return self._value("_lhs", at, factored)

    def rhs(self, at: Any = None, factored: bool = False) -> Any:
        r"""
        Return the right side; the arguments are those of :meth:`lhs`.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: F = SkewShape("332/21").mhlf_identity()
            sage: F.rhs(at={t: k for k, t in enumerate(F.variables())}) * factorial(5)
            16
        """
        return self._value("_rhs", at, factored)

    def lhs_terms(self, at: Any = None, factored: bool = False) -> Iterator[tuple[Any, Any]]:
        r"""
        Iterate lazily over the nonzero terms of the left side, each after its index.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: next(SkewShape("22/1").mhlf_identity("z").lhs_terms(factored=True))
            ([[None, 1], [2, 3]], (zm1 + z0 + z1)^-1 * (zm1 + z0)^-1 * z0^-1)
        """
        return self._terms("_lhs", at, factored)

    def rhs_terms(self, at: Any = None, factored: bool = False) -> Iterator[tuple[Any, Any]]:
        r"""
        Iterate lazily over the nonzero terms of the right side, each after its index.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: [(D.cells(), term) for D, term in SkewShape("22/1").naruse_identity().rhs_terms()]
            [([(0, 0)], 3/2), ([(1, 1)], 1/2)]
        """
        return self._terms("_rhs", at, factored)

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

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").mhlf_identity().verify()
            True
            sage: SkewShape("8^8/3,2,1").mhlf_identity().verify(proof=False)
            True
        """
        if not isinstance(proof, bool):
            raise TypeError(f"proof must be True or False, not {proof!r}")
        if not self._ground.is_exact():
            return self._agree_numerically()
        if proof or not self._names or self._ground is not QQ:
            return self._agree((self._sufficient_point or self._at().point)())
        return all(self._agree_at_random() for _ in range(_ROUNDS))

    def _agree(self, point: Point) -> bool:
        if point.symbols:
            require(self._lhs.work(point) + self._rhs.work(point), "this proof", INSTEAD)
        lhs, rhs = run(self._lhs, point), run(self._rhs, point)
        if point.ring.is_exact():
            return bool(lhs == rhs)
        if not (lhs - rhs).contains_zero():
            return False
        if (lhs - rhs).above_abs() * 2**_AGREEING_BITS <= lhs.below_abs():
            return True
        raise ValueError(f"the balls {lhs} and {rhs} are too wide to tell; raise the precision")

    def _agree_numerically(self) -> bool:
        balls = self._ground
        if not hasattr(balls.one(), "above_abs"):
            raise ValueError(f"cannot verify an identity over {balls}; use exact numbers or balls")
        point = Point(balls, {name: balls(randrange(2**20, 2**21)) / 2**20 for name in self._names})
        warn("this check is numerical, in ball arithmetic, and not a proof", stacklevel=3)
        return self._agree(point)

    def _agree_at_random(self, redraws: int = 3) -> bool:
        field = random_prime_field()
        try:
            return self._agree(Point(field, {name: random_element(field) for name in self._names}))
        except ZeroDivisionError:
            if not redraws:
                raise
            return self._agree_at_random(redraws - 1)
