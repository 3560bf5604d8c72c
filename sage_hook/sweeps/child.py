"""A forked copy of this process that makes calls, and is killed if one takes too long."""

from __future__ import annotations

import os
import pickle
import resource
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from time import process_time

from sage_hook._support.types import Given
from sage_hook.sweeps.packing import dumps

_INTERRUPTED = ...  # the answer after Ctrl-C


class Child:
    """The child lives from call to call, so its caches last. After a timeout a new one is made."""

    def __init__(self, function: Callable[..., Given]) -> None:
        self._function = function
        self._running: tuple[int, Connection] | None = None

    def call(self, timeout: float, *arguments: Given) -> Given:
        """Return the plain data that the function returns, within so many seconds."""
        packed = dumps((timeout, arguments))
        _, connection = self._running = self._running or self._fork()
        try:
            connection.send_bytes(packed)
            has_answered = connection.poll(timeout)
            answer = connection.recv() if has_answered else None
        except (EOFError, OSError):
            self.close()
            raise ChildProcessError("the process that ran this case has died") from None
        if not has_answered:
            self.close()
            raise TimeoutError(f"the case was stopped at its timeout of {timeout:g} s")
        if answer is _INTERRUPTED:
            raise KeyboardInterrupt
        return answer

    def _fork(self) -> tuple[int, Connection]:
        ours, theirs = Pipe()
        sys.stdout.flush()
        if pid := os.fork():
            theirs.close()
            return pid, ours
        try:
            ours.close()
            self._serve(theirs)
        finally:
            os._exit(0)

    def _serve(self, connection: Connection) -> None:
        while True:
            timeout, arguments = pickle.loads(connection.recv_bytes())
            # If the parent is killed, the system still ends a case that would run for ever.
            seconds = int(process_time() + timeout * (os.cpu_count() or 1)) + 5
            with suppress(ValueError):
                resource.setrlimit(
                    resource.RLIMIT_CPU, (seconds, resource.getrlimit(resource.RLIMIT_CPU)[1])
                )
            try:
                answer = self._function(*arguments)
            except KeyboardInterrupt:
                answer = _INTERRUPTED
            sys.stdout.flush()
            connection.send(answer)

    def close(self) -> None:
        """End the child, if there is one."""
        if self._running is not None:
            (pid, connection), self._running = self._running, None
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(pid, signal.SIGKILL)
                os.waitpid(pid, 0)
            connection.close()
