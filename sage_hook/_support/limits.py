"""The one limit on the time and the memory of a call.

A public call starts a meter (:func:`metered`), and the loops that all work goes through look at it
(:func:`tick`). Two things spare the user the wait:

- :func:`require` refuses at once what a plain count shows to be too large. It guards the steps
  that no loop can stop: one allocation, or one call into a library.
- :func:`expecting` takes an estimate, which may be far too high. So work that it puts above the
  limit still gets a short trial.
"""

from __future__ import annotations

import math
import resource
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from dataclasses import dataclass, replace
from functools import update_wrapper
from inspect import isfunction
from time import monotonic, process_time
from typing import TypeVar, cast

from sage.misc.decorators import sage_wraps

from sage_hook._support.costs import Unit
from sage_hook._support.types import Given

Function = TypeVar("Function", bound=Callable)
Item = TypeVar("Item")

SMALLER = "use a smaller input"

_DEFAULT = 120.0
_MEMORY = 2.5e9  # bytes that a call may add, at limits up to the default
_TRIAL = 1.25  # seconds for work that is expected to be too long
_INTERVAL = 0.02  # seconds between two looks at the processor time and the memory
_SMALL = 10**7  # bytes that are not worth a look
_HOOKS = {
    *("__init__", "__call__", "__contains__", "__getitem__", "__pow__", "_mul_"),
    *("_element_constructor_", "_repr_", "_latex_"),
}


class WorkLimitError(ValueError):
    r"""
    A computation was refused or stopped, because it needs too much time or memory.

    EXAMPLES::

        sage: from sage_hook import SkewShape, WorkLimitError
        sage: try:
        ....:     SkewShape("1^99999999999")
        ....: except WorkLimitError:
        ....:     print("refused")
        refused
    """


@dataclass
class _Meter:
    """The state of the running call."""

    deadline: float  # in processor time
    job: str = "this computation"
    instead: str = SMALLER
    estimate: float | None = None  # in seconds, if the deadline is that of a trial


_limit = _DEFAULT
_meter: _Meter | None = None
_next_look = 0.0
_memory_at_start: float | None = None


def get_work_limit() -> float:
    r"""
    Return the work limit, in seconds of processor time.

    EXAMPLES::

        sage: from sage_hook import get_work_limit
        sage: get_work_limit()
        120.0
    """
    return _limit


def set_work_limit(seconds: float | None) -> AbstractContextManager[object]:
    r"""
    Limit each call into the package to so much processor time.

    A call may also add 2.5 GB of memory, and more in proportion at limits above 120 seconds. In a
    ``with`` statement, the old limit returns at the end of the block.

    INPUT:

    - ``seconds`` -- a positive number, or ``None`` to lift the limits on time and memory

    EXAMPLES::

        sage: from sage_hook import get_work_limit, set_work_limit
        sage: with set_work_limit(None):
        ....:     get_work_limit()
        inf
        sage: get_work_limit()
        120.0
    """
    global _limit
    try:
        limit = math.inf if seconds is None else float(seconds)
    except (TypeError, ValueError):
        raise TypeError(f"the work limit must be a number or None, not {seconds!r}") from None
    if not limit > 0:
        raise ValueError(f"the work limit must be positive, not {seconds}")
    block = _Block()
    block.callback(set_work_limit, _limit)
    _limit = limit
    return block


class _Block(ExitStack):
    """What a ``with`` statement needs to restore the limit."""

    def __repr__(self) -> str:
        return f"work limit: {_limit:g} s"


def metered(target: Function) -> Function:
    """Put a function, or the public methods of a class, under the work limit."""
    if isinstance(target, type):
        for name, member in list(vars(target).items()):
            if isfunction(member) and (name in _HOOKS or not name.startswith("_")):
                setattr(target, name, metered(member))
        return cast(Function, target)

    def run(*args: Given, **keywords: Given) -> object:
        global _meter, _memory_at_start, _next_look
        if _meter is not None:
            return target(*args, **keywords)
        try:
            _meter, _memory_at_start = _Meter(process_time() + _limit), None
            _next_look = monotonic() + min(_INTERVAL, _limit)
            return target(*args, **keywords)
        finally:
            _meter = None

    return cast(Function, update_wrapper(sage_wraps(target)(run), target))


def metered_steps(items: Iterable[Item]) -> Iterator[Item]:
    """Iterate, with the whole limit for each item."""
    iterator, end = iter(items), object()
    while (item := _next(iterator, end)) is not end:
        yield cast(Item, item)


@metered
def _next(iterator: Iterator[object], end: object) -> object:
    return next(iterator, end)


def tick() -> None:
    """Stop the running call if it has used up its time or its memory."""
    global _next_look
    if _meter is None or monotonic() < _next_look:
        return
    _next_look = monotonic() + min(_INTERVAL, _limit)
    if process_time() > _meter.deadline:
        if _meter.estimate is None:
            raise _refusal(f"{_meter.job} was stopped at the limit of {_limit:g} s", _meter.instead)
        raise _too_long(_meter.estimate, _meter.job, _meter.instead)
    if _room() < 0:
        raise _refusal(f"{_meter.job} was stopped at the limit on memory", _meter.instead)


def ticking(items: Iterable[Item]) -> Iterator[Item]:
    """Iterate, with a :func:`tick` before each item."""
    for item in items:
        tick()
        yield item


def require(count: float, unit: Unit, job: str, instead: str | None = None) -> None:
    """Refuse ``job`` at once if so many units are certainly beyond the limit."""
    count, instead = min(count, 1e200), instead or (_meter.instead if _meter else SMALLER)
    seconds, size = count * unit.seconds, count * unit.bytes
    if seconds > _limit:
        raise _too_long(seconds, job, instead)
    if _meter is not None and _meter.estimate is not None and seconds > 5 * _TRIAL:
        raise _too_long(max(_meter.estimate, seconds), _meter.job, _meter.instead)
    if size > _SMALL and size > _room():
        raise _refusal(f"{job} needs about {size / 1e9:.2g} GB, too much memory", instead)
    tick()


def expecting(seconds: float, job: str, instead: str = SMALLER) -> AbstractContextManager[None]:
    """Name the work of a block for messages, and cut it to a trial if it looks too long."""
    if _meter is None or _meter.estimate is not None:
        return nullcontext()
    if seconds <= _limit:
        return _using(replace(_meter, job=job, instead=instead))
    return _using(_Meter(min(_meter.deadline, process_time() + _TRIAL), job, instead, seconds))


def briefly(seconds: float) -> AbstractContextManager[None]:
    """Stop a block after so many seconds, for a caller that has another way."""
    if _meter is None:
        return nullcontext()
    return _using(replace(_meter, deadline=min(_meter.deadline, process_time() + seconds)))


@contextmanager
def _using(meter: _Meter) -> Iterator[None]:
    global _meter
    outer, _meter = _meter, meter
    try:
        yield
    finally:
        if _meter is meter:  # after an interrupt, the call may have ended already
            _meter = outer


def _room() -> float:
    """Return how many more bytes the running call may take."""
    global _memory_at_start
    if _limit == math.inf:
        return math.inf
    virtual, resident = _memory()
    if _memory_at_start is None or _meter is None:
        _memory_at_start = resident
    used = resident - _memory_at_start
    room = _MEMORY * max(1, _limit / _DEFAULT) - used
    # Singular and GMP abort when the system refuses them memory, so stay well below any cap.
    cap = resource.getrlimit(resource.RLIMIT_AS)[0]
    return room if cap == resource.RLIM_INFINITY else min(room, (cap - virtual - used / 2) * 0.7)


def _memory() -> tuple[float, float]:
    """Return the virtual and the resident size of the process, in bytes."""
    try:
        with open("/proc/self/statm", "rb") as file:
            virtual, resident = map(int, file.read().split()[:2])
    except OSError:  # macOS knows the peak only
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        return peak, peak
    return virtual * resource.getpagesize(), resident * resource.getpagesize()


def _too_long(seconds: float, job: str, instead: str) -> WorkLimitError:
    about = f"{seconds:.3g}" if seconds < 10**6 else f"10^{int(math.log10(seconds))}"
    return _refusal(f"{job} would take about {about} s, above the limit of {_limit:g} s", instead)


def _refusal(reason: str, instead: str) -> WorkLimitError:
    return WorkLimitError(f"{reason}; {instead}, or lift the limit with set_work_limit(None)")
