"""Several identities that make one claim together."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from sage.rings.rational_field import QQ

from sage_hook._support.limits import require
from sage_hook.arithmetic.factored import INSTEAD
from sage_hook.arithmetic.points import Point, to_sage
from sage_hook.arithmetic.rings import is_zero
from sage_hook.identity.identity import Identity
from sage_hook.identity.side import Side


class IdentitySystem(Identity):
    r"""
    An identity with several cases, such as the boundary conditions of the Yang–Baxter equation.

    Its sides are dictionaries from the cases to values, and its terms are the nonzero values.

    EXAMPLES::

        sage: from sage_hook import FiveVertexModel
        sage: F = FiveVertexModel("2/1").strand_identity(); F
        Moving the strand in [2] / [1] (3 cases)
        sage: F.lhs()
        {[]: x1 - y1, [1]: x1 - y1, [2]: x1 - y1}
        sage: F[[1]].verify()
        True
    """

    def _set_cases(
        self, name: str, cases: Mapping[Any, tuple[Side, Side]], ground: Any, names: Sequence[str]
    ) -> None:
        self._name, self._ground, self._names, self._call = name, ground, tuple(names), None
        self._cases = {
            case: Identity._between(f"{name}, case {case}", *sides, names, ground)
            for case, sides in cases.items()
        }

    @classmethod
    def _of(
        cls, name: str, cases: Mapping[Any, tuple[Side, Side]], names: Sequence[str]
    ) -> Identity:
        """Return the system with these two sides in each case."""
        system = cls.__new__(cls)
        system._set_cases(name, cases, QQ, names)
        return system

    def _repr_(self) -> str:
        return f"{self._name} ({len(self._cases)} case{'s' * (len(self._cases) != 1)})"

    def _latex_(self) -> str:
        return rf"\text{{{self._repr_().replace('^', '**')}}}"

    def __getitem__(self, case: Any) -> Identity:
        for known, identity in self._cases.items():
            if case == known or (hasattr(case, "__len__") and list(case) == list(known)):
                return identity._made_by(self, "__getitem__", known)
        raise ValueError(f"{case} is not a case of {self}")

    def cases(self) -> list:
        r"""
        Return the cases.

        EXAMPLES::

            sage: from sage_hook import YangBaxterEquation
            sage: YangBaxterEquation().cases()[:2]
            [(0, 0, 0, 0, 0, 0), (0, 0, 0, 0, 0, 1)]
        """
        return list(self._cases)

    def _require(self, point: Point) -> None:
        work = sum(F._lhs.work(point) + F._rhs.work(point) for F in self._cases.values())
        require(work, "going through all cases", f"pick one, {INSTEAD}")

    def _value(self, side: str, at: Any, factored: bool) -> Any:
        self._require(self._at(at).point())
        return {case: F._value(side, at, factored) for case, F in self._cases.items()}

    def _terms(self, side: str, at: Any, factored: bool) -> Iterator[tuple[Any, Any]]:
        substitution = self._at(at)
        values = ((case, substitution.value(getattr(F, side))) for case, F in self._cases.items())
        return ((case, to_sage(value, factored)) for case, value in values if not is_zero(value))

    def _agree(self, point: Point) -> bool:
        self._require(point)
        return all(F._agree(point) for F in self._cases.values())

    def counterexample(self, proof: bool = True) -> Any:
        r"""
        Return the first case in which the sides differ, or ``None``.

        EXAMPLES::

            sage: from sage_hook import VertexWeights, YangBaxterEquation
            sage: y, t = polygens(QQ, "y, t")
            sage: YangBaxterEquation(r=VertexWeights.r(t - y)).counterexample()
            (0, 0, 1, 0, 1, 0)
        """
        if self.verify(proof):
            return None
        return next(case for case, F in self._cases.items() if not F.verify(proof))

    def check(self) -> bool:
        r"""
        Return ``True``, or raise a ``ValueError`` that names a failing case with its two sides.

        EXAMPLES::

            sage: from sage_hook import YangBaxterEquation
            sage: YangBaxterEquation().check()
            True
        """
        case = self.counterexample()
        if case is None:
            return True
        F = self._cases[case]
        raise ValueError(f"{self._name} fails in the case {case}: {F.lhs()} != {F.rhs()}")
