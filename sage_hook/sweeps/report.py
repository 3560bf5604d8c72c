"""What a sweep found."""

from __future__ import annotations

from collections.abc import Iterable

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_hook._storage import Stored, stored
from sage_hook._support.types import Given
from sage_hook.shapes.shifted import ShiftedSkewShape
from sage_hook.shapes.skew import SkewShape

_SHOWN = 5


def _order(case: Given) -> tuple:
    """Put small shapes first. Other cases stay in the order in which they came."""
    if not isinstance(case, (SkewShape, ShiftedSkewShape)):
        return ()
    return case.outer().size(), case.size(), list(case.outer()), list(case.inner())


class SweepReport(Stored):
    r"""
    What :func:`sweep` found.

    It is true if the sweep was complete, checked at least one case, and every checked case passed.

    EXAMPLES::

        sage: from sage_hook import SkewShapes, sweep
        sage: report = sweep(lambda S: S.naruse_identity(), SkewShapes(3)); report
        9 shapes checked: all passed
        sage: bool(report)
        True
    """

    def __init__(
        self,
        passed: int,
        counterexamples: Iterable,
        errors: Iterable,
        complete: bool,
        skipped: int = 0,
        noun: str = "shape",
        stopped: bool = False,
    ) -> None:
        self._passed, self._complete = passed, complete
        self._skipped, self._noun, self._stopped = skipped, noun, stopped
        self._counterexamples = sorted(counterexamples, key=_order)
        self._errors = sorted(errors, key=lambda pair: _order(pair[0]))

    def _stored_(self) -> tuple:
        results = self._passed, self._counterexamples, self._errors, self._complete
        return stored(None, "SweepReport", *results, self._skipped, self._noun, self._stopped)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SweepReport) and self._stored_() == other._stored_()

    def __hash__(self) -> int:
        return self._passed

    def __bool__(self) -> bool:
        return self._complete and 0 < self._passed == self.number_checked()

    def _repr_(self) -> str:
        count, failed, raised = self.number_checked(), self._counterexamples, self._errors
        head = f"{count} {self._noun}{'' if count == 1 else 's'} checked"
        if self._skipped:
            head += f" and {self._skipped} skipped"
        if not self._complete:
            head += " before stopping as asked" if self._stopped else " before an interruption"
        if not (failed or raised):
            return f"{head}: all passed" if count else head
        lines = [
            f"{head}: {self._passed} passed, {len(failed)} failed, {len(raised)} raised an error"
        ]
        first = "Smallest" if self._noun == "shape" else "First"
        if failed:
            lines += [f"{first} counterexamples:", *(f"  {S!r}" for S in failed[:_SHOWN])]
        if raised:
            lines += [f"{first} errors:", *(f"  {S!r}: {why}" for S, why in raised[:_SHOWN])]
        return "\n".join(lines)

    def number_checked(self) -> Integer:
        r"""
        Return the number of cases that passed, failed or raised an error.

        EXAMPLES::

            sage: from sage_hook import SkewShapes, sweep
            sage: sweep(lambda S: S.is_connected(), SkewShapes(3)).number_checked()
            9
        """
        return ZZ(self._passed + len(self._counterexamples) + len(self._errors))

    def number_passed(self) -> Integer:
        r"""
        Return the number of cases for which the claim holds.

        EXAMPLES::

            sage: from sage_hook import SkewShapes, sweep
            sage: sweep(lambda S: S.is_connected(), SkewShapes(3)).number_passed()
            4
        """
        return ZZ(self._passed)

    def number_skipped(self) -> Integer:
        r"""
        Return the number of cases for which the claim raised :class:`SkipCase`.

        EXAMPLES::

            sage: from sage_hook import SkewShapes, sweep
            sage: sweep(lambda S: True, SkewShapes(3)).number_skipped()
            0
        """
        return ZZ(self._skipped)

    def counterexamples(self) -> list:
        r"""
        Return the cases for which the claim is false. Shapes come by `|\lambda|` and then by size.

        EXAMPLES::

            sage: from sage_hook import SkewShapes, sweep
            sage: sweep(lambda S: S.is_connected(), SkewShapes(2)).counterexamples()
            [[2, 1] / [1]]
        """
        return list(self._counterexamples)

    def errors(self) -> list[tuple[Given, str]]:
        r"""
        Return the cases that raised an error, each with its message, in the same order.

        EXAMPLES::

            sage: from sage_hook import sweep
            sage: sweep(lambda S: 1 / S.size() > 0, ["21", "1/1"]).errors()
            [([1] / [1], 'ZeroDivisionError: rational division by zero')]
        """
        return list(self._errors)

    def is_complete(self) -> bool:
        r"""
        Return whether the sweep reached the end of its cases.

        EXAMPLES::

            sage: from sage_hook import sweep
            sage: sweep(lambda S: False, ["21"]).is_complete()
            True
        """
        return self._complete
