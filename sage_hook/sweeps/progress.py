"""The state of a sweep, and the checkpoint that keeps it.

The cases are numbered as they come. The state says how many have been handed out, which of those
are still open, and the outcome of each that did not simply pass. It holds no case: a sweep that
resumes goes through its cases again, and compares them with a digest.
"""

from __future__ import annotations

import os
from bisect import insort
from collections.abc import Iterator
from hashlib import sha256
from itertools import islice
from math import inf
from pathlib import Path
from time import monotonic

from sage.misc.persist import dumps, loads
from sage.misc.prandom import getrandbits

from sage_hook._support.types import Given
from sage_hook.sweeps.cases import Outcome
from sage_hook.sweeps.fingerprints import fingerprint
from sage_hook.sweeps.report import SweepReport

_FORMAT = "sage_hook checkpoint 1"
_NO_CASE = object()
_CHEAP = 0.002  # seconds; a slower save waits so that saving takes a tenth of the time at most


class Progress:
    """What a sweep has done. ``identity`` tells it from other sweeps, in the file at ``path``."""

    def __init__(self, path: Path | None, identity: str, stop_after: int | None) -> None:
        self._path, self._stop_after = path, stop_after
        self._identity = sha256(identity.encode()).hexdigest()
        self.entropy, self._count, self._digest, self._exhausted = getrandbits(64), 0, "", False
        self._open: set[int] = set()
        self._outcomes: dict[int, Outcome] = {}
        self._failed: list[int] = []
        self._lost: dict[int, str] = {}  # with their pool of workers; they stay open
        self._cases: dict[int, Given] = {}  # those that are open, or that the report names
        self._next_save = 0.0
        if path is not None and path.exists():
            self._load(path)

    def _refusal(self, why: str) -> ValueError:
        return ValueError(f"the file {self._path} {why}; remove it, or name another checkpoint")

    def _load(self, path: Path) -> None:
        data = path.read_bytes()
        try:
            form, identity, *state = loads(data)
        except Exception:  # unpickling can raise anything
            form = None
        if not (isinstance(form, str) and form == _FORMAT):
            raise self._refusal("is no checkpoint of a sweep")
        if identity != self._identity:
            raise self._refusal("belongs to a different sweep: the claim or the cases differ")
        self.entropy, self._count, self._digest, self._exhausted, self._open, self._outcomes = state
        self._failed = sorted(
            k for k, outcome in self._outcomes.items() if outcome is False and k not in self._open
        )

    def save(self) -> None:
        """Replace the file in one step, so that it is whole whenever the process is killed."""
        if self._path is None:
            return
        start, draft = monotonic(), self._path.with_name(f"{self._path.name}.part")
        state = self.entropy, self._count, self._digest, self._exhausted, self._open, self._outcomes
        draft.write_bytes(dumps((_FORMAT, self._identity, *state)))
        os.replace(draft, self._path)
        took = monotonic() - start
        self._next_save = start + 10 * took if took > _CHEAP else 0

    def _chained(self, digest: str, case: Given) -> str:
        return sha256((digest + fingerprint(case)).encode()).hexdigest() if self._path else ""

    def resume(self, cases: Iterator) -> None:
        """Go through the cases that the checkpoint has seen."""
        digest = ""
        for k, case in enumerate(islice(cases, self._count)):
            digest = self._chained(digest, case)
            if k in self._open or self._outcomes.get(k) is not None:
                self._cases[k] = case
        if digest != self._digest or (self._exhausted and next(cases, _NO_CASE) is not _NO_CASE):
            raise self._refusal("belongs to a different sweep: the cases differ")
        self.save()

    def number_done(self) -> int:
        """Return the number of cases that have an outcome."""
        return self._count - len(self._open)

    def _end(self) -> float:
        """Return the number of the first case that does not count, because of ``stop_after``."""
        if self._stop_after is None or len(self._failed) < self._stop_after:
            return inf
        return self._failed[self._stop_after - 1] + 1

    def is_settled(self) -> bool:
        """Return whether the first counterexamples are known, if only those are asked for."""
        return self._end() < inf and all(k >= self._end() for k in self._open)

    def pending(self, cases: Iterator) -> Iterator[tuple[int, Given]]:
        """Yield the numbered cases that remain to be decided."""
        yield from ((k, self._cases[k]) for k in sorted(self._open) if k < self._end())
        while self._end() == inf:
            if (case := next(cases, _NO_CASE)) is _NO_CASE:
                self._exhausted = True
                return
            k, digest = self._count, self._chained(self._digest, case)
            self._open, self._count, self._digest = self._open | {k}, k + 1, digest
            self._cases[k] = case
            yield k, case

    def record(self, k: int, outcome: Outcome) -> None:
        """Take the outcome of a case."""
        self._outcomes.pop(k, None)
        if outcome is not True:
            self._outcomes[k] = outcome
        self._open.remove(k)
        if outcome is False:
            insort(self._failed, k)
        elif not isinstance(outcome, str):
            del self._cases[k]
        if monotonic() >= self._next_save:
            self.save()

    def lose(self, k: int, why: str) -> None:
        """Report a case as an error, but let a later run try it again."""
        self._lost[k] = why

    def report(self, noun: str) -> SweepReport:
        """Return what has been found."""
        end, stopped = int(min(self._end(), self._count)), self.is_settled()
        unfinished = {k for k in self._open if k < end}
        found = {k: v for k, v in self._outcomes.items() if k < end and k not in unfinished}
        passed = end - len(unfinished) - len(found)
        listed = sorted({**found, **self._lost}.items())
        return SweepReport(
            passed,
            [self._cases[k] for k, outcome in listed if outcome is False],
            [(self._cases[k], why) for k, why in listed if isinstance(why, str)],
            self._exhausted and not stopped and unfinished <= self._lost.keys(),
            sum(outcome is None for _, outcome in listed),
            noun,
            stopped,
        )
