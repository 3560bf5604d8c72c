"""The one line that shows the progress of a long call, and disappears at its end."""

from __future__ import annotations

import os
import sys
from contextlib import ExitStack, suppress
from functools import lru_cache
from multiprocessing import parent_process
from shutil import get_terminal_size

from sage_hook._support.notebook import kernel
from sage_hook._support.types import Given

DELAY = 2.0  # seconds before anything is shown

_session = os.getpid()
_is_on = True


def set_progress(on: bool) -> ExitStack:
    r"""
    Say whether long calls and sweeps show their progress. By default they do.

    After two seconds, a line shows the time used against the :func:`work limit <set_work_limit>`.
    It appears only in a terminal or a notebook. In a ``with`` statement, the old setting returns at
    the end of the block.

    INPUT:

    - ``on`` -- ``True`` or ``False``

    EXAMPLES::

        sage: from sage_hook import SkewShape, set_progress
        sage: with set_progress(False):
        ....:     SkewShape("332/21").mhlf_identity().verify()
        True
    """
    global _is_on
    if on not in (True, False):
        raise TypeError(f"set_progress takes True or False, not {on!r}")
    block = _Block()
    block.callback(set_progress, _is_on)
    _is_on = bool(on)
    return block


class _Block(ExitStack):
    """What a ``with`` statement needs to restore the setting."""

    def __repr__(self) -> str:
        return f"progress: {'on' if _is_on else 'off'}"


def is_watched() -> bool:
    """Return whether someone sees this process's output as it comes, and wants its progress."""
    is_doctest = getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False)
    if not _is_on or is_doctest or os.getpid() != _session or parent_process() is not None:
        return False
    with suppress(AttributeError, ValueError):  # a stream may be closed, or missing
        if kernel() is not None:  # its own streams have this, and those that capture output do not
            return hasattr(sys.stdout, "pub_thread")
        return sys.stdout.isatty() and sys.stderr.isatty()
    return False


@lru_cache(maxsize=1)
def _output_of(request: str) -> Given:
    """Return the output that all lines share while a notebook runs one cell.

    It starts empty. So a console, which cannot update an output, never shows anything.
    """
    from IPython.display import DisplayHandle, publish_display_data

    output = DisplayHandle()
    publish_display_data({}, transient={"display_id": output.display_id})
    return output


class Line:
    """A line that each ``write`` replaces. In a notebook it is one output, which can be erased."""

    encoding = "utf-8"

    def __init__(self) -> None:
        self._text = ""

    def write(self, text: str) -> None:
        """Show a text in place of the last. An empty one erases the line."""
        old, self._text = self._text, text.strip()
        if self._text == old:
            return
        if (shell := kernel()) is None:
            # The cursor goes back to the start, so that whatever is printed next covers the line.
            room = get_terminal_size().columns - 1
            sys.stderr.write(f"\r{self._text[:room].ljust(min(len(old), room))}\r")
            sys.stderr.flush()
        else:
            request = shell.parent_header.get("msg_id", "")
            _output_of(request).update({"text/plain": self._text}, raw=True)
