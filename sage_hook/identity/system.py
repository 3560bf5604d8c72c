"""Several identities that make one claim together."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice

from sage.rings.rational_field import QQ

from sage_hook._support.types import At, Given, Index, Value
from sage_hook._support.work_limit import metered, metered_steps, ticking
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.drawing.layout import caption, grid, stacked
from sage_hook.drawing.marks import Mark
from sage_hook.drawing.measure import width_of
from sage_hook.identity.display import first_terms, index_latex
from sage_hook.identity.identity import Identity, identity_between, made_by
from sage_hook.identity.layout import Layout
from sage_hook.identity.side import Side, Term
from sage_hook.identity.writing import Wanted


@metered
class IdentitySystem(Identity):
    r"""
    An identity with several cases, such as the boundary conditions of the Yang–Baxter equation.

    Its sides are dictionaries from the cases to values, and its terms are the nonzero values.
    All cases share one ``order``. Its ``latex`` is the general formula, and ``to_latex`` has the
    cases that have a term.

    EXAMPLES::

        sage: from sage_hook import FiveVertexModel
        sage: F = FiveVertexModel("2/1").strand_identity(); F
        Moving the strand in [2] / [1] (3 cases)
        sage: F.lhs()
        {[]: x1 - y1, [1]: x1 - y1, [2]: x1 - y1}
        sage: F[[1]].verify()
        True
    """

    _name: str
    _variables: Substitution

    def _set_cases_(
        self, name: str, cases: Mapping[Index, tuple[Side, Side]], variables: Substitution
    ) -> None:
        self._name, self._variables = name, variables
        self._cases = {
            case: identity_between(f"{name}, case {case}", lhs, rhs, variables)
            for case, (lhs, rhs) in ticking(cases.items())
        }

    def _repr_(self) -> str:
        return f"{self._name} ({len(self._cases)} case{'' if len(self._cases) == 1 else 's'})"

    def _latex_(self) -> str:
        return self.statement()._latex_()

    def _general_sides_(self) -> Sequence[Side]:
        return self._sides_()[:2]

    def _telling_(self) -> dict[Index, Identity]:
        """Return the cases that have some term, or else the first."""
        telling = {
            case: F
            for case, F in ticking(self._cases.items())
            if any(next(side.terms_at(self._variables), None) for side in F._sides_())
        }
        return telling or dict(islice(self._cases.items(), 1))

    def _as_text_(self, most: int | None) -> str:
        return "\n".join(F._as_text_(most) for F in ticking(self._cases.values()))

    def _as_rows_(self, layout: Layout, wanted: Wanted) -> list[str]:
        cases, has_more = first_terms(self._telling_().items(), wanted.most)
        rows = []
        for case, F in cases:
            own, name = F._as_rows_(layout, wanted), rf"{index_latex(case)}\colon"
            line = rf"{name} \quad {own[0]}"
            is_short = len(own) == 1 and not wanted.pictures and width_of(line) <= layout.width
            rows += [line] if is_short else [name, *own]
        return rows + [r"\vdots"] * has_more

    def _as_marks_(self, most: int, columns: int | None) -> list[Mark]:
        cases = self._telling_().items()
        drawings = [stacked([caption(index_latex(k)), F._as_marks_(most, None)]) for k, F in cases]
        return grid(drawings, columns or 3)

    def _sides_(self) -> list[Side]:
        return [side for F in self._cases.values() for side in F._sides_()]

    def _with_sides_(
        self, name: str, sides: Sequence[Side], variables: Substitution
    ) -> IdentitySystem:
        system = IdentitySystem.__new__(IdentitySystem)
        system._set_cases_(name, dict(zip(self._cases, zip(sides[::2], sides[1::2]))), variables)
        return system

    def __getitem__(self, case: Given) -> Identity:
        for known, identity in self._cases.items():
            if case == known or (hasattr(case, "__len__") and list(case) == list(known)):
                return made_by(identity, self, "__getitem__", known)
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

    def lhs(self, at: At = None, factored: bool = False) -> dict[Index, Value]:
        r"""
        Return the left side in each case.

        INPUT:

        - ``at``, ``factored`` -- as for :meth:`Identity.lhs`

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("1").strand_identity().lhs()
            {[]: 1, [1]: 1}
        """
        return {case: F.lhs(at, factored) for case, F in ticking(self._cases.items())}

    def rhs(self, at: At = None, factored: bool = False) -> dict[Index, Value]:
        r"""
        Return the right side in each case.

        INPUT:

        - ``at``, ``factored`` -- as for :meth:`Identity.lhs`

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("1").strand_identity().rhs()
            {[]: 1, [1]: 1}
        """
        return {case: F.rhs(at, factored) for case, F in ticking(self._cases.items())}

    def lhs_terms(self, at: At = None, factored: bool = False) -> Iterator[Term]:
        r"""
        Iterate over the cases whose left side is not zero, each with that side.

        INPUT:

        - ``at``, ``factored`` -- as for :meth:`Identity.lhs`

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: list(FiveVertexModel("1").strand_identity().lhs_terms())
            [([], 1), ([1], 1)]
        """
        return self._nonzero(Identity.lhs, at, factored)

    def rhs_terms(self, at: At = None, factored: bool = False) -> Iterator[Term]:
        r"""
        Iterate over the cases whose right side is not zero, each with that side.

        INPUT:

        - ``at``, ``factored`` -- as for :meth:`Identity.lhs`

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: list(FiveVertexModel("1").strand_identity().rhs_terms())
            [([], 1), ([1], 1)]
        """
        return self._nonzero(Identity.rhs, at, factored)

    def _nonzero(self, side: Callable, at: At, factored: bool) -> Iterator[Term]:
        self._variables.at(at)  # bad values are refused now, not at the first term
        values = ((case, side(F, at, factored)) for case, F in self._cases.items())
        return metered_steps(
            (case, value)
            for case, value in values
            if not is_zero(value.unit() if factored else value)
        )

    def verify(self, proof: bool = True) -> bool:
        r"""
        Return whether the two sides are equal in every case.

        INPUT:

        - ``proof`` -- as for :meth:`Identity.verify`

        EXAMPLES::

            sage: from sage_hook import YangBaxterEquation
            sage: YangBaxterEquation().verify()
            True
        """
        return self.counterexample(proof) is None

    def counterexample(self, proof: bool = True) -> Index:
        r"""
        Return the first case in which the sides differ, or ``None``.

        INPUT:

        - ``proof`` -- whether to prove the identity, or else to test it at random points

        EXAMPLES::

            sage: from sage_hook import VertexWeights, YangBaxterEquation
            sage: y, t = polygens(QQ, "y, t")
            sage: YangBaxterEquation(r=VertexWeights.r(t - y)).counterexample()
            (0, 0, 1, 0, 1, 0)
        """
        return next((case for case, F in ticking(self._cases.items()) if not F.verify(proof)), None)

    def _witness_(self, proof: bool) -> str:
        case = self.counterexample(proof)
        return f"{self._cases[case]._witness_(proof)}, in the case {case}"

    def check(self, proof: bool = True) -> bool:
        r"""
        Return ``True``, or raise a ``ValueError`` that names a failing case with its two sides.

        INPUT:

        - ``proof`` -- as for :meth:`Identity.verify`

        EXAMPLES::

            sage: from sage_hook import YangBaxterEquation
            sage: YangBaxterEquation().check()
            True
        """
        case = self.counterexample(proof)
        if case is None:
            return True
        F = self._cases[case]
        raise ValueError(f"{self._name} fails in the case {case}: {F.lhs()} != {F.rhs()}")


def system_of(
    name: str, cases: Mapping[Index, tuple[Side, Side]], names: Sequence[str] | Substitution
) -> IdentitySystem:
    """Return the system with these two sides in each case, over the rationals."""
    system = IdentitySystem.__new__(IdentitySystem)
    variables = names if isinstance(names, Substitution) else Substitution(QQ, names)
    system._set_cases_(name, cases, variables)
    return system
