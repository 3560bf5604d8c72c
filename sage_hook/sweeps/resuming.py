"""Make sure that a checkpoint belongs to a sweep, as far as that can be told."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sized
from contextlib import suppress
from itertools import islice
from pathlib import Path

from sage.structure.parent import Parent

from sage_hook._support.types import Given
from sage_hook.sweeps import first_format
from sage_hook.sweeps.cases import Claim
from sage_hook.sweeps.checkpoint import State, refusal
from sage_hook.sweeps.runners import Runner
from sage_hook.sweeps.snapshots import Part, Snapshot, are_same, in_words

_RECHECKED = 5


def snapshot_of(claim: Claim, cases: Iterable, noun: str) -> Snapshot:
    """Return what a checkpoint knows of a sweep before its first case."""
    known: Given = cases if isinstance(cases, Parent) else None
    if known is None and isinstance(cases, Sized):
        with suppress(OverflowError):
            known = len(cases)
    values = {"the claim": claim.function, "the set of cases": known}
    return Snapshot(values | {"proof=": bool(claim.proof), "convert=": noun})


class Resumption:
    """The tests of a saved ``state``. They raise a ``ValueError``, or add to the ``doubts``."""

    def __init__(self, path: Path, state: State) -> None:
        self._path, self._state = path, state
        self._is_first_format = isinstance(state.claim, str)
        self.doubts: list[str] = []
        self.cases: dict[int, Given] = {}  # those that are open, or that the report names
        self._samples: dict[int, Given] = {}

    def _refusal(self, why: str) -> ValueError:
        return refusal(self._path, f"belongs to a different sweep: {why}")

    def compare_claim(self, claim: Claim, cases: Iterable, noun: str) -> None:
        """Compare the code and the values that the claim reads."""
        state, snapshot = self._state, snapshot_of(claim, cases, noun)
        if isinstance(state.claim, str):
            if state.claim != first_format.identity(claim.function, cases, claim.proof, noun):
                raise self._refusal("the claim or the cases differ")
            self.doubts.append("what the claim reads, of which this older format recorded little")
            state.claim = snapshot.plain()
            return
        different, doubtful = snapshot.compare({k: Part(*part) for k, part in state.claim.items()})
        if different:
            raise self._refusal(f"it differs in {' and '.join(map(in_words, different[:3]))}")
        self.doubts += map(in_words, doubtful)
        # From now on the file mixes two runs, so going back to the old value lifts no doubt.
        state.claim |= dict.fromkeys(doubtful, ("", [], True))

    def compare_cases(self, cases: Iterator) -> None:
        """Go through the cases that the checkpoint has seen."""
        state, digest, details, old_digest = self._state, "", "", ""
        pickles, is_doubtful = [], False
        undecided = (k for k, (kind, _) in state.outcomes.items() if kind == "undecided")
        state.open.update(undecided)
        state.outcomes = {k: found for k, found in state.outcomes.items() if k not in state.open}
        samples = self._sample_numbers()
        for k, case in enumerate(islice(cases, state.count)):
            snapshot = Snapshot({"": case})
            digest, details = snapshot.chained(digest, details)
            pickles += snapshot.pickles()
            is_doubtful |= bool(snapshot.doubts)
            if self._is_first_format:
                old_digest = first_format.chained(old_digest, case)
            if k in state.open or k in state.outcomes:
                self.cases[k] = case
            if k in samples:
                self._samples[k] = case
        current = old_digest if self._is_first_format else digest
        same = {state.digest == current, *map(are_same, state.pickles, pickles)}
        if False in same or (state.exhausted and list(islice(cases, 1))):
            raise self._refusal("the cases differ")
        if None in same or is_doubtful or details != state.details:
            self.doubts.append("the cases")
        state.digest, state.pickles = digest, pickles

    def _sample_numbers(self) -> set[int]:
        """Choose a few quick cases, evenly spread, and a counterexample."""
        state = self._state

        def first_quick(numbers: Iterable[int]) -> list[int]:
            return list(
                islice((k for k in numbers if k not in state.open and k not in state.slow), 1)
            )

        last = min(state.count, _RECHECKED) - 1 if self._is_first_format else state.count - 1
        marks = (last * k // (_RECHECKED - 1) for k in range(_RECHECKED))
        failed = (k for k, (kind, _) in state.outcomes.items() if kind == "failed" and k <= last)
        return {k for mark in marks for k in first_quick(range(mark, -1, -1))} | {
            *first_quick(failed)
        }

    def decide_again(self, runner: Runner) -> None:
        """Decide the chosen cases, and compare their outcomes with the saved ones."""
        for k, outcome in sorted(runner.outcomes(iter(self._samples.items()))):
            saved, _ = self._state.outcomes.get(k, ("passed", ""))
            if outcome.verdict not in (saved, "undecided"):
                raise self._refusal(
                    f"the case {self._samples[k]!r} was saved as '{saved}', "
                    f"but now comes out as '{outcome.verdict}'"
                )
