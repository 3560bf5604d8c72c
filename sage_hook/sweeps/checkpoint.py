"""The file that keeps the state of a sweep.

It holds Sage's ``dumps`` of the name of its format and a dictionary of plain data: the fields of
:class:`State`.
"""

from __future__ import annotations

import fcntl
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from sage.misc.persist import dumps, loads

# Format 4 names our methods by their places; see ``names.py``. Format 3 also lacks the caches and
# the doubts, and format 2 the details of a snapshot. In the snapshots of those two, every
# container, and every variable that the claim assigns, is loose.
FORMAT = 5
_FORMATS = {f"sage_hook checkpoint {version}": version for version in range(1, FORMAT + 1)}
# In the first format, the starts of the errors that were no verdict of the claim.
_UNDECIDED = (
    *("TimeoutError: the case was stopped", "ChildProcessError: the process that ran"),
    *("WorkLimitError", "MemoryError", "AlarmInterrupt", "SignalError", "KilledWorker"),
)
_locked: set[Path] = set()  # the system's locks do not keep one process from itself


@dataclass
class State:
    """What a sweep has done. Its cases are numbered as they come."""

    entropy: int  # the seed of case 0
    claim: dict[tuple[str, ...], tuple] | str  # a snapshot's parts; in the first format a digest
    count: int = 0  # of the cases that have been handed out
    digest: str = ""  # of the snapshots of those cases
    details: str = ""  # a digest of the details of those snapshots
    pickles: list[bytes | None] = field(default_factory=list)  # their values that have no text
    exhausted: bool = False  # whether there are no further cases
    open: set[int] = field(default_factory=set)  # the cases that have no outcome yet
    # The verdict and the message of each case that did not pass.
    outcomes: dict[int, tuple[str, str]] = field(default_factory=dict)
    slow: set[int] = field(default_factory=set)  # the cases that are not worth deciding twice
    caches: set[tuple[str, ...]] = field(default_factory=set)  # the parts that were seen to change
    # For each doubt, the ``count`` and the ``open`` cases at the last resume that had it.
    doubts: dict[str, tuple[int, set[int]]] = field(default_factory=dict)
    version: int = FORMAT  # of the names in the digests


def _from_first_format(
    claim: str,
    entropy: int,
    count: int,
    digest: str,
    exhausted: bool,
    unfinished: set[int],
    outcomes: Mapping[int, bool | str | None],
) -> State:
    """Return the state in a file of the first format, which held these values."""

    def converted(outcome: bool | str | None) -> tuple[str, str]:
        if isinstance(outcome, str):
            return "undecided" if outcome.startswith(_UNDECIDED) else "error", outcome
        return "skipped" if outcome is None else "failed", ""

    state = State(entropy, claim, count, digest, exhausted=exhausted, open=unfinished, version=1)
    state.outcomes = {k: converted(outcome) for k, outcome in outcomes.items()}
    return state


def refusal(path: Path, why: str, advice: str = "") -> ValueError:
    """Return the error for a file that cannot serve."""
    advice = f"{advice} remove it, or name another checkpoint".strip()
    return ValueError(f"the file {path} {why}; {advice}")


def load(path: Path) -> State | None:
    """Return the state in a file, or ``None`` if the file is missing or empty."""
    if not (data := path.read_bytes() if path.exists() else b""):
        return None
    try:
        form, *content = loads(data)
        if _FORMATS.get(form) == 1:
            return _from_first_format(*content)
        if form in _FORMATS:
            return State(**content[0] | {"version": _FORMATS[form]})
    except Exception:  # unpickling can raise anything
        form = None
    if str(form).startswith("sage_hook checkpoint"):
        raise ValueError(f"the file {path} has a later format; upgrade sage_hook to resume from it")
    raise refusal(path, "is no checkpoint of a sweep")


def save(path: Path, state: State) -> None:
    """Replace the file in one step, so that it is whole whenever the process is killed."""
    draft = path.with_name(f"{path.name}.part")
    draft.write_bytes(dumps((f"sage_hook checkpoint {FORMAT}", vars(state))))
    os.replace(draft, path)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other sweeps from the file. The system lifts the lock when this process dies."""
    lock = path.with_name(f"{path.name}.lock")
    in_use = ValueError(f"another sweep is running on the checkpoint {path}")
    if lock in _locked:
        raise in_use
    with lock.open("wb") as file:
        try:
            fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if not os.path.samestat(os.fstat(file.fileno()), lock.stat()):
                raise in_use
        except (BlockingIOError, PermissionError, FileNotFoundError):
            raise in_use from None
        except OSError:
            pass  # some file systems of clusters have no locks
        try:
            _locked.add(lock)
            yield
        finally:
            _locked.discard(lock)
            with suppress(OSError):
                lock.unlink()
