"""Test a claim on many cases."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import closing, nullcontext, suppress
from functools import partial
from pathlib import Path
from reprlib import repr as short_repr

from sage_hook._support.arguments import read_integer, read_real, read_switch
from sage_hook._support.limits import WorkLimitError, get_work_limit, set_work_limit
from sage_hook._support.types import Given, IntegerLike
from sage_hook.shapes.posets import SkewPoset
from sage_hook.shapes.sets import ShapeParent
from sage_hook.shapes.shifted import ShiftedSkewShape
from sage_hook.shapes.skew import SkewShape, SkewShapes
from sage_hook.sweeps import workers
from sage_hook.sweeps.cases import (
    Claim,
    Outcome,
    decide_in_time,
    decide_packed,
    message,
    recognizing_alarms,
)
from sage_hook.sweeps.child import Child
from sage_hook.sweeps.fingerprints import cases_fingerprint, fingerprint
from sage_hook.sweeps.packing import dumps
from sage_hook.sweeps.progress import Progress
from sage_hook.sweeps.report import SweepReport

Record = Callable[[int, Outcome], None]

_IN_FLIGHT = 128  # tasks that wait in an executor at one time


def _run_here(
    claim: Claim, cases: Iterator, timeout: float | None, state: Progress, record: Record
) -> None:
    with closing(Child(claim.decide)) as child:
        for k, case in state.pending(cases):
            if timeout is None:
                record(k, claim.decide(case, state.entropy + k))
            else:
                record(k, decide_in_time(child, timeout, case, state.entropy + k))


def _run_in(
    executor: Executor,
    claim: Claim,
    cases: Iterator,
    timeout: float | None,
    state: Progress,
    record: Record,
) -> None:
    """Keep the executor busy, without ever listing all cases."""
    packed, running = dumps(claim), dict[Future, int]()

    def collect(futures: Iterable[Future]) -> None:
        for future in futures:
            k, error = running.pop(future), future.exception()
            if isinstance(error, KeyboardInterrupt):
                raise error
            if isinstance(error, BrokenExecutor):
                state.lose(k, message(error))
            else:
                record(k, future.result() if error is None else message(error))

    try:
        for k, case in state.pending(cases):
            task = workers.pack(decide_packed, packed, case, state.entropy + k, timeout)
            running[executor.submit(workers.call, task)] = k
            if len(running) >= _IN_FLIGHT:
                collect(wait(running, return_when=FIRST_COMPLETED).done)
        while running and not state.is_settled():
            collect(wait(running, return_when=FIRST_COMPLETED).done)
    finally:
        stopped = [future for future in running if not future.cancel()]
        collect([future for future in stopped if future.done() and not future.exception()])


def _progress_bar(cases: Given, progress: bool | None, noun: str, done: int) -> Given:
    if not (sys.stderr.isatty() or "ipykernel" in sys.modules if progress is None else progress):
        return nullcontext()
    from tqdm import tqdm

    total = len(cases) if isinstance(cases, Sequence) else None
    if isinstance(cases, ShapeParent):
        with suppress(WorkLimitError), set_work_limit(1):
            total = int(cases.cardinality()) if cases._set_.is_finite() else None
    delay = 0 if progress else 2
    return tqdm(total=total, initial=done, unit=f" {noun}s", delay=delay, leave=False)


def _converted(case: Given) -> Given:
    if isinstance(case, (SkewShape, ShiftedSkewShape, SkewPoset)):
        return case
    if hasattr(case, "cover_relations_iterator"):
        return SkewPoset(case)
    try:
        return SkewShapes()(case)
    except TypeError as error:
        raise TypeError(f"{error}; for cases that are no shapes, pass convert=False") from None


def sweep(
    claim: Callable[[Given], Given],
    shapes: Iterable,
    executor: Executor | None = None,
    proof: bool = True,
    progress: bool | None = None,
    *,
    convert: bool = True,
    stop_after: IntegerLike = None,
    timeout: float | None = None,
    checkpoint: str | os.PathLike | None = None,
) -> SweepReport:
    r"""
    Test a claim on each of some cases, and return a :class:`SweepReport`.

    INPUT:

    - ``claim`` -- a function from a case to an :class:`Identity` or a bool. It may raise
      :class:`SkipCase`.
    - ``shapes`` -- any iterable of cases, such as ``SkewShapes(max_outer_size=k)``
    - ``executor`` -- any ``concurrent.futures.Executor`` to do the work. The report does not
      depend on it, but the claim then runs in other processes, so its side effects are lost.
    - ``proof`` -- passed to :meth:`Identity.verify`
    - ``progress`` -- whether to show a bar; by default, after two seconds of an interactive run
    - ``convert`` -- whether to turn each case into a shape or a skew poset
    - ``stop_after`` -- the number of counterexamples at which to end
    - ``timeout`` -- the seconds after which a case is stopped and reported as an error. The claim
      then runs in another process too.
    - ``checkpoint`` -- a file that keeps the progress. If it exists, the same sweep resumes from
      it, and a different one is refused.

    A case for which the claim raises an error is reported, and does not count as passed. Ctrl-C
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
        sage: sweep(lambda n: is_prime(n^2 + n + 41), range(100), convert=False, stop_after=1)
        41 cases checked before stopping as asked: 40 passed, 1 failed, 0 raised an error
        First counterexamples:
          40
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
    most = None if stop_after is None else read_integer(stop_after, "stop_after", 1)
    seconds = None if timeout is None else read_real(timeout, "the timeout")
    if seconds is not None and seconds <= 0:
        raise ValueError(f"the timeout must be positive, not {timeout}")
    noun = "shape" if read_switch(convert, "convert") else "case"
    path = None if checkpoint is None else Path(checkpoint)
    identity = f"{fingerprint(claim)} {cases_fingerprint(shapes)} {proof} {noun}" if path else ""
    state, cases = (
        Progress(path, identity, most),
        map(_converted, shapes) if convert else iter(shapes),
    )
    state.resume(cases)
    with _progress_bar(shapes, progress, noun, state.number_done()) as bar:

        def record(k: int, outcome: Outcome) -> None:
            state.record(k, outcome)
            if bar is not None:
                bar.update()

        run = _run_here if executor is None else partial(_run_in, executor)
        try:
            with suppress(KeyboardInterrupt, BrokenExecutor), recognizing_alarms():
                run(Claim(claim, proof, get_work_limit()), cases, seconds, state, record)
        finally:
            state.save()
    return state.report(noun)
