"""Test a claim on many shapes."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import nullcontext, suppress
from reprlib import repr as short_repr

import numpy
from sage.misc.prandom import getrandbits
from sage.misc.randstate import seed
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_hook._storage import Stored, stored
from sage_hook._support.limits import WorkLimitError, get_work_limit, set_work_limit
from sage_hook._support.types import Given, ShapeLike
from sage_hook.identity.identity import Identity
from sage_hook.shapes.shifted import ShiftedSkewShape
from sage_hook.shapes.skew import SkewShape, SkewShapes
from sage_hook.sweeps import workers

Outcome = bool | str  # whether the claim holds, or what went wrong

_IN_FLIGHT = 128  # tasks that wait in an executor at one time
_SHOWN = 5


def _order(shape: ShapeLike) -> tuple:
    return shape.outer().size(), shape.size(), list(shape.outer()), list(shape.inner())


class SweepReport(Stored):
    r"""
    What :func:`sweep` found.

    It is true if the sweep was complete, had at least one shape, and every shape passed.

    EXAMPLES::

        sage: from sage_hook import SkewShapes, sweep
        sage: report = sweep(lambda S: S.naruse_identity(), SkewShapes(3)); report
        9 shapes checked: all passed
        sage: bool(report)
        True
    """

    def __init__(
        self, passed: int, counterexamples: Iterable, errors: Iterable, complete: bool
    ) -> None:
        self._passed, self._complete = passed, complete
        self._counterexamples = sorted(counterexamples, key=_order)
        self._errors = sorted(errors, key=lambda pair: _order(pair[0]))

    def _stored_(self) -> tuple:
        return stored(
            None, "SweepReport", self._passed, self._counterexamples, self._errors, self._complete
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SweepReport) and self._stored_() == other._stored_()

    def __hash__(self) -> int:
        return self._passed

    def __bool__(self) -> bool:
        return self._complete and 0 < self._passed == self.number_checked()

    def _repr_(self) -> str:
        count, failed, raised = self.number_checked(), self._counterexamples, self._errors
        head = f"{count} shape{'' if count == 1 else 's'} checked"
        if not self._complete:
            head += " before an interruption"
        if not (failed or raised):
            return f"{head}: all passed" if count else head
        lines = [
            f"{head}: {self._passed} passed, {len(failed)} failed, {len(raised)} raised an error"
        ]
        if failed:
            lines += ["Smallest counterexamples:", *(f"  {S!r}" for S in failed[:_SHOWN])]
        if raised:
            lines += ["Smallest errors:", *(f"  {S!r}: {why}" for S, why in raised[:_SHOWN])]
        return "\n".join(lines)

    def number_checked(self) -> Integer:
        r"""
        Return the number of shapes that passed, failed or raised an error.

        EXAMPLES::

            sage: from sage_hook import SkewShapes, sweep
            sage: sweep(lambda S: S.is_connected(), SkewShapes(3)).number_checked()
            9
        """
        return ZZ(self._passed + len(self._counterexamples) + len(self._errors))

    def number_passed(self) -> Integer:
        r"""
        Return the number of shapes for which the claim holds.

        EXAMPLES::

            sage: from sage_hook import SkewShapes, sweep
            sage: sweep(lambda S: S.is_connected(), SkewShapes(3)).number_passed()
            4
        """
        return ZZ(self._passed)

    def counterexamples(self) -> list:
        r"""
        Return the shapes for which the claim is false, by `|\lambda|` and then by size.

        EXAMPLES::

            sage: from sage_hook import SkewShapes, sweep
            sage: sweep(lambda S: S.is_connected(), SkewShapes(2)).counterexamples()
            [[2, 1] / [1]]
        """
        return list(self._counterexamples)

    def errors(self) -> list[tuple[Given, str]]:
        r"""
        Return the shapes that raised an error, each with its message, in the same order.

        EXAMPLES::

            sage: from sage_hook import sweep
            sage: sweep(lambda S: 1 / S.size() > 0, ["21", "1/1"]).errors()
            [([1] / [1], 'ZeroDivisionError: rational division by zero')]
        """
        return list(self._errors)

    def is_complete(self) -> bool:
        r"""
        Return whether the sweep reached the end of its shapes.

        EXAMPLES::

            sage: from sage_hook import sweep
            sage: sweep(lambda S: False, ["21"]).is_complete()
            True
        """
        return self._complete


def _message(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}"


def _decide(
    claim: Callable[[Given], Given], shape: ShapeLike, proof: bool, limit: float, entropy: int
) -> Outcome:
    """Decide one case, under the caller's work limit and with a seed of its own."""
    try:
        with set_work_limit(limit), seed(entropy):
            result = claim(shape)
            if isinstance(result, Identity):
                return result.verify(proof)
        if not isinstance(result, (bool, numpy.bool_)):
            raise TypeError(f"the claim returned {short_repr(result)}, not an identity or a bool")
        return bool(result)
    except Exception as error:  # whatever the user's function raises belongs in the report
        return _message(error)


def _run_in(
    executor: Executor, cases: Iterator[tuple], record: Callable[[Given, Outcome], None]
) -> None:
    """Keep the executor busy, without ever listing all cases."""
    pending: dict[Future, Given] = {}

    def collect(futures: Iterable[Future]) -> None:
        for future in futures:
            shape, error = pending.pop(future), future.exception()
            if isinstance(error, KeyboardInterrupt):
                raise error
            record(shape, future.result() if error is None else _message(error))

    try:
        for case in cases:
            pending[executor.submit(workers.call, workers.pack(_decide, *case))] = case[1]
            if len(pending) >= _IN_FLIGHT:
                collect(wait(pending, return_when=FIRST_COMPLETED).done)
        while pending:
            collect(wait(pending, return_when=FIRST_COMPLETED).done)
    finally:
        stopped = [future for future in pending if not future.cancel()]
        collect([future for future in stopped if future.done() and not future.exception()])


def _progress_bar(shapes: Given, progress: bool | None) -> Given:
    if not (sys.stderr.isatty() or "ipykernel" in sys.modules if progress is None else progress):
        return nullcontext()
    from tqdm import tqdm

    if isinstance(shapes, SkewShapes):
        total = None
        with suppress(WorkLimitError), set_work_limit(1):
            total = int(shapes.cardinality()) if shapes.is_finite() else None
    else:
        total = len(shapes) if isinstance(shapes, Sequence) else None
    return tqdm(total=total, unit=" shapes", delay=0 if progress else 2, leave=False)


def sweep(
    claim: Callable[[Given], Given],
    shapes: Iterable,
    executor: Executor | None = None,
    proof: bool = True,
    progress: bool | None = None,
) -> SweepReport:
    r"""
    Test a claim on each of some shapes, and return a :class:`SweepReport`.

    INPUT:

    - ``claim`` -- a function from a shape to an :class:`Identity` or a bool
    - ``shapes`` -- any iterable of shapes, such as ``SkewShapes(max_outer_size=k)``
    - ``executor`` -- any ``concurrent.futures.Executor`` to do the work. The report does not
      depend on it, but the claim then runs in other processes, so its side effects are lost.
    - ``proof`` -- passed to :meth:`Identity.verify`
    - ``progress`` -- whether to show a bar; by default, after two seconds of an interactive run

    A shape for which the claim raises an error is reported, and does not count as passed. Ctrl-C
    ends the sweep, and the report has what was done.

    EXAMPLES::

        sage: from sage_hook import SkewShapes, sweep
        sage: sweep(lambda S: S.mhlf_identity(), SkewShapes(max_outer_size=4))
        52 shapes checked: all passed
        sage: sweep(lambda S: S.excited_diagrams().cardinality() == 1, SkewShapes(max_outer_size=5))
        110 shapes checked: 107 passed, 3 failed, 0 raised an error
        Smallest counterexamples:
          [2, 2] / [1]
          [2, 2, 1] / [1]
          [3, 2] / [1]
    """
    if not callable(claim):
        raise TypeError(f"the claim must be a function of a shape, not {short_repr(claim)}")
    if isinstance(shapes, (str, SkewShape)) or not isinstance(shapes, Iterable):
        raise TypeError(
            "shapes must be an iterable of shapes, such as SkewShapes(max_outer_size=5), "
            f"not {short_repr(shapes)}"
        )
    if not (executor is None or isinstance(executor, Executor)):
        raise TypeError(
            f"{short_repr(executor)} is not an Executor; for Dask, pass client.get_executor()"
        )
    entropy, limit = getrandbits(64), get_work_limit()
    cases = (
        (
            claim,
            S if isinstance(S, (SkewShape, ShiftedSkewShape)) else SkewShapes()(S),
            proof,
            limit,
            entropy + k,
        )
        for k, S in enumerate(shapes)
    )
    passed, counterexamples, errors, complete = 0, [], [], True
    with _progress_bar(shapes, progress) as bar:

        def record(shape: ShapeLike, outcome: Outcome) -> None:
            nonlocal passed
            if isinstance(outcome, str):
                errors.append((shape, outcome))
            elif outcome:
                passed += 1
            else:
                counterexamples.append(shape)
            if bar is not None:
                bar.update()

        try:
            if executor is None:
                for case in cases:
                    record(case[1], _decide(*case))
            else:
                _run_in(executor, cases, record)
        except (KeyboardInterrupt, BrokenExecutor):
            complete = False
    return SweepReport(passed, counterexamples, errors, complete)
