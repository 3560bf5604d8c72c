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
from sage_hook.sweeps.checkpoint import FORMAT, State, refusal
from sage_hook.sweeps.names import Naming
from sage_hook.sweeps.runners import Runner
from sage_hook.sweeps.snapshots import Names, Part, Snapshot, are_same, in_words, lies_in

_RECHECKED = 5
_CASES_DIFFER = "the cases differ, or their order"
_SET_DIFFERS = (
    "the cases differ, or their order differs, as that of a set does from one session to the next "
    "(sort it, and start anew)"
)


def snapshot_of(claim: Claim, cases: Iterable, noun: str, naming: Naming | None = None) -> Snapshot:
    """Return what a checkpoint knows of a sweep before its first case."""
    known: Given = cases if isinstance(cases, Parent) else None
    if known is None and isinstance(cases, Sized):
        with suppress(OverflowError):
            known = len(cases)
    values = {"the claim": claim.function, "the set of cases": known}
    return Snapshot(values | {"proof=": bool(claim.proof), "convert=": noun}, naming=naming)


def _parts(state: State) -> dict[Names, Part]:
    assert not isinstance(state.claim, str)
    return {path: Part(*part) for path, part in state.claim.items()}


def note_caches(state: State, claim: Claim) -> None:
    """Take each value that the claim reads for a cache, if it has changed since this run began."""
    now = Snapshot({"the claim": claim.function}, state.caches)
    old = {path: part for path, part in _parts(state).items() if path[0] == "the claim"}
    changes = now.changes_since(old) | state.caches
    state.caches = {path for path in changes if not lies_in(path[:-1], changes)}


class Resumption:
    """The tests of a saved ``state``. They raise a ``ValueError``, or add to the ``doubts``.

    If the file ``is_trusted``, a difference in the claim or in the cases is only a doubt.
    """

    def __init__(self, path: Path, state: State, is_trusted: bool) -> None:
        self._path, self._state, self._is_trusted = path, state, is_trusted
        self._is_first_format = state.version == 1
        self._naming = Naming(state.version)
        self.doubts: list[str] = []
        self.cases: dict[int, Given] = {}  # those that are open, or that the report names
        self._samples: dict[int, Given] = {}

    def _differs(self, what: str, why: str) -> None:
        if not self._is_trusted:
            advice = "if you know that its results still hold, pass trust_checkpoint=True; or else"
            raise refusal(self._path, f"belongs to a different sweep: {why}", advice)
        self.doubts.append(what)

    def compare_claim(self, claim: Claim, cases: Iterable, noun: str) -> None:
        """Compare the code and the values that the claim reads."""
        state, found = self._state, []
        for naming in self._naming.with_rivals():
            found.append(self._differences(claim, cases, noun, naming))
            if not found[-1][0]:
                self._naming = naming
                break
        certain, uncertain = min(found, key=lambda both: len(both[0]))
        if certain and self._is_first_format:
            self._differs(certain[0], "the claim or the cases differ")
        elif certain:
            what = " and ".join(certain[:3])
            self._differs(what, f"it differs in {what}")
        self.doubts += uncertain
        state.claim = snapshot_of(claim, cases, noun).plain()

    def _differences(
        self, claim: Claim, cases: Iterable, noun: str, naming: Naming
    ) -> tuple[list[str], list[str]]:
        """Return in words what differs from the saved claim, and what may."""
        state = self._state
        if self._is_first_format:
            digest = first_format.identity(claim.function, cases, claim.proof, noun, naming)
            doubt = "what the claim reads, of which this older format recorded little"
            return [] if state.claim == digest else ["the claim or the cases"], [doubt]
        snapshot = snapshot_of(claim, cases, noun, naming)
        different, doubtful = snapshot.compare(_parts(state))
        certain = [path for path in different if not lies_in(path, state.caches)]
        uncertain = dict.fromkeys([*snapshot.doubts, *doubtful, *different])
        return list(map(in_words, certain)), [in_words(p) for p in uncertain if p not in certain]

    def compare_cases(self, cases: Iterator, is_a_set: bool) -> None:
        """Go through the cases that the checkpoint has seen."""
        state, digest, details = self._state, "", ""
        old_digest, old_details = "", ""  # in the names of the file's format
        pickles, is_doubtful, count = [], False, 0
        undecided = (k for k, (kind, _) in state.outcomes.items() if kind == "undecided")
        state.open.update(undecided)
        samples = self._sample_numbers()
        for k, case in enumerate(islice(cases, state.count)):
            snapshot, count = Snapshot({"": case}), k + 1
            digest, details = snapshot.chained(digest, details)
            pickles += snapshot.pickles()
            is_doubtful |= bool(snapshot.doubts)
            if self._is_first_format:
                old_digest = first_format.chained(old_digest, case, self._naming)
                old_details = details
            else:
                is_older = state.version < FORMAT
                old = Snapshot({"": case}, naming=self._naming) if is_older else snapshot
                old_digest, old_details = old.chained(old_digest, old_details)
            if k in state.open or k in state.outcomes:
                self.cases[k] = case
            if k in samples:
                self._samples[k] = case
        same = {state.digest == old_digest, *map(are_same, state.pickles, pickles)}
        state.exhausted &= not self._is_trusted  # a trusted sweep may have further cases
        if False in same or (state.exhausted and list(islice(cases, 1))):
            self._differs("the cases", _SET_DIFFERS if is_a_set else _CASES_DIFFER)
        elif None in same or is_doubtful or old_details != state.details:
            self.doubts.append("the cases")
        state.count, state.digest, state.details, state.pickles = count, digest, details, pickles
        state.version = FORMAT
        state.open &= self.cases.keys()
        state.outcomes = {k: state.outcomes[k] for k in self.cases if k not in state.open}

    def record_doubts(self) -> None:
        """Write into the state what its reports must say of the results that it has now."""
        state, doubts = self._state, " and ".join(self.doubts[:5])
        words = [f"by a sweep that may differ from this one in {doubts}"] if doubts else []
        words += ["and were trusted because of trust_checkpoint=True"] * self._is_trusted
        if words:
            state.doubts[", ".join(words)] = state.count, set(state.open)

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
                raise refusal(
                    self._path,
                    f"belongs to a different sweep: the case {self._samples[k]!r} was saved as "
                    f"'{saved}', but now comes out as '{outcome.verdict}'",
                    "not even trust_checkpoint=True resumes from it, so",
                )
