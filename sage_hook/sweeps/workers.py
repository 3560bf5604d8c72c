"""Call a function from the worker of any executor.

Sage's libraries may only be used by the main thread of a process: PARI crashes in any other.
Thread pools and Dask run their tasks in other threads, so each such thread passes its calls to a
helper process of its own. A call travels as bytes, and the thread never touches a Sage object.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import threading
import weakref
from collections.abc import Callable
from contextlib import suppress

from sage_hook._support.types import Given
from sage_hook.sweeps.packing import dumps

_local = threading.local()


def pack(function: Callable[..., Given], *arguments: Given) -> bytes:
    """Serialize a call."""
    return dumps((function, arguments))


def call(packed: bytes) -> Given:
    """Make a packed call, whose result must be plain Python data."""
    if threading.current_thread() is threading.main_thread():
        function, arguments = pickle.loads(packed)
        return function(*arguments)
    if not hasattr(_local, "helper"):
        _local.helper = _Helper()
    try:
        return _local.helper.call(packed)
    except (EOFError, BrokenPipeError):
        del _local.helper
        raise ChildProcessError("the process that ran this case has died") from None


class _Helper:
    """A Python process that makes calls until its thread ends."""

    def __init__(self) -> None:
        command = [sys.executable, "-c", f"from {__name__} import serve; serve()"]
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
        self._process: Given = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
        )
        weakref.finalize(self, _stop, self._process)

    def call(self, packed: bytes) -> Given:
        pickle.dump(packed, self._process.stdin)
        self._process.stdin.flush()
        return pickle.load(self._process.stdout)


def _stop(process: subprocess.Popen) -> None:
    process.kill()
    with suppress(BrokenPipeError):
        process.communicate()


def serve() -> None:
    """Be a helper process. What the calls print goes to the standard error."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    with suppress(EOFError, KeyboardInterrupt):
        while True:
            pickle.dump(call(pickle.load(sys.stdin.buffer)), answers)
            sys.stdout.flush()
            answers.flush()
