"""Run a packed call in the worker of any executor.

The worker passes each call on to a child process, so that a fatal one does not break its pool.

Sage's libraries may only be used by the main thread of a process: PARI crashes in any other.
Thread pools and Dask run their tasks in other threads, so each such thread goes through a helper
process of its own. A call travels as bytes, and the thread never touches a Sage object.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import threading
import weakref
from contextlib import suppress
from functools import lru_cache
from typing import IO, cast

from sage_hook._support.forks import end_with_writer
from sage_hook._support.types import Given
from sage_hook.processes.children import DIED, Child, Lost, message

_local = threading.local()
_children: dict[int, Child] = {}  # by the number of the process that owns each
_unpacked = lru_cache(maxsize=1)(pickle.loads)  # so the caches of a function serve many calls


class NotUnpacked(Lost):
    """The answer if the worker cannot unpickle the function or its argument."""


def _call(task: tuple[bytes, bytes]) -> Given:
    try:
        function, argument = _unpacked(task[0]), pickle.loads(task[1])
    except Exception as error:  # unpickling can raise anything
        return NotUnpacked(message(error))
    return function(argument)


def call_packed(task: tuple[bytes, bytes], timeout: float | None) -> Given:
    """Apply a pickled function to a pickled argument. Return the result, or :class:`Lost`."""
    if threading.current_thread() is threading.main_thread():
        child = _children.get(os.getpid())
        if child is None or not child.alive:
            child = _children[os.getpid()] = Child(_call)
        child.ask(task, timeout)
        return child.answer()
    if not hasattr(_local, "helper"):
        _local.helper = _Helper()
    try:
        return _local.helper.call_packed(task, timeout)
    except (EOFError, BrokenPipeError):
        del _local.helper
        return DIED


class _Helper:
    """A Python process that runs packed calls until its thread ends."""

    def __init__(self) -> None:
        lifeline, ours = os.pipe()
        process = subprocess.Popen(
            [sys.executable, "-c", f"from {__name__} import serve; serve({lifeline})"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            pass_fds=[lifeline],
            env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
        )
        os.close(lifeline)
        self._tasks, self._answers = cast(tuple[IO, IO], (process.stdin, process.stdout))
        weakref.finalize(self, _stop, process, ours, os.getpid())

    def call_packed(self, task: tuple[bytes, bytes], timeout: float | None) -> Given:
        pickle.dump((task, timeout), self._tasks)
        self._tasks.flush()
        return pickle.load(self._answers)


def _stop(process: subprocess.Popen, lifeline: int, owner: int) -> None:
    if os.getpid() == owner:  # a fork forgets the other threads, and must leave their helpers
        process.kill()
        os.close(lifeline)
        with suppress(BrokenPipeError):
            process.communicate()


def serve(lifeline: int) -> None:
    """Be a helper process. What the functions print goes to the standard error."""
    end_with_writer(lifeline)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    with suppress(EOFError, KeyboardInterrupt):
        while True:
            pickle.dump(call_packed(*pickle.load(sys.stdin.buffer)), answers)
            answers.flush()
