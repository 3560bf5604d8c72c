"""A forked copy of this process, which can be stopped whatever it does.

Sage's ``@fork`` makes a process for each call, passes results through files and leaves the
subprocesses of a stopped call running, so it does not serve here.
"""

from __future__ import annotations

import fcntl
import gc
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import Pipe
from multiprocessing.connection import Connection, wait
from warnings import catch_warnings

import psutil


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, ValueError):
            stream.flush()


def end_with_writer(lifeline: int) -> None:
    """Let the system end this process group when the other end of a pipe is closed."""
    os.setpgid(0, 0)
    # The signal is fatal on Linux, even inside a library. Elsewhere it needs a handler.
    handler = signal.SIG_DFL if sys.platform == "linux" else lambda *_: os.killpg(0, signal.SIGKILL)
    signal.signal(signal.SIGIO, handler)
    fcntl.fcntl(lifeline, fcntl.F_SETOWN, -os.getpid())
    fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)
    if wait([lifeline], timeout=0):  # it was closed before the signal was asked for
        os._exit(0)


class Fork:
    """A child process that runs ``serve(connection)``, and does not outlive this process."""

    def __init__(self, serve: Callable[[Connection], None]) -> None:
        # A connection closes when it is dropped, so even a fork that Ctrl-C orphans will end.
        (self.connection, theirs), (lifeline, self._lifeline) = Pipe(), Pipe(duplex=False)
        _flush()
        with catch_warnings(action="ignore", category=DeprecationWarning):  # about other threads
            pid = os.fork()
        if pid:
            theirs.close()
            lifeline.close()
            self.process = psutil.Process(pid)
            return
        try:
            gc.freeze()  # a search for garbage would copy all of the parent's pages
            self.connection.close()
            self._lifeline.close()
            end_with_writer(lifeline.fileno())
            # As in Sage's @fork: the running GP, GAP, Singular and Maxima belong to the parent.
            if interfaces := sys.modules.get("sage.interfaces.quit"):
                interfaces.invalidate_all()
            serve(theirs)
        finally:
            os._exit(0)

    @staticmethod
    def answer(connection: Connection, value: object) -> None:
        """Send a result to the parent, after all that the child has printed."""
        _flush()
        connection.send(value)

    def kill(self) -> None:
        """End the child and its subprocesses. Those of Sage's interfaces have left its group."""
        doomed = [self.process]
        with suppress(psutil.Error):
            self.process.suspend()
            doomed += self.process.children(recursive=True)
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        for process in doomed:
            with suppress(psutil.Error):
                process.kill()
        with suppress(ChildProcessError):
            os.waitpid(self.process.pid, 0)
        self.connection.close()
        self._lifeline.close()
