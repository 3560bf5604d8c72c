"""The progress bar of a sweep. It disappears at the end."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress

from sage_hook._support.limits import WorkLimitError, set_work_limit
from sage_hook._support.types import Given
from sage_hook.shapes.sets import ShapeParent


class _NotebookLine:
    """A file for ``tqdm`` that is one output of a notebook. Unlike a stream, it can be erased."""

    encoding = "utf-8"

    def __init__(self) -> None:
        self._output: Given = None

    def write(self, text: str) -> None:
        from IPython.display import display

        content = {"text/plain": text.strip()}
        if self._output is not None:
            self._output.update(content, raw=True)
        elif text.strip():
            self._output = display(content, raw=True, display_id=True)


def _is_in_notebook() -> bool:
    return "ipykernel" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel")


def _total(cases: Iterable) -> int | None:
    with suppress(WorkLimitError, OverflowError), set_work_limit(1):
        if isinstance(cases, ShapeParent) and cases._set_.is_finite():
            return int(cases.cardinality())
        if isinstance(cases, Sequence):
            return len(cases)
    return None


@contextmanager
def progress_bar(
    cases: Iterable, wanted: bool | None, noun: str, done: int
) -> Iterator[Callable[[int], object]]:
    """Yield the function that moves the bar on by some cases."""
    if not (sys.stderr.isatty() or _is_in_notebook() if wanted is None else wanted):
        yield lambda count: None
        return
    from tqdm import tqdm

    options = {"unit": f" {noun}s", "delay": 0 if wanted else 2, "leave": False}
    file = _NotebookLine() if _is_in_notebook() else sys.stderr
    with tqdm(total=_total(cases), initial=done, file=file, **options) as bar:
        yield bar.update
