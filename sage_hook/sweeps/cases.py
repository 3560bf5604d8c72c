"""Decide one case of a sweep."""

from __future__ import annotations

import pickle
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from reprlib import repr as short_repr
from typing import NamedTuple

import numpy
from cysignals.signals import AlarmInterrupt, python_check_interrupt
from sage.misc.randstate import seed

from sage_hook._support.limits import set_work_limit
from sage_hook._support.types import Given
from sage_hook.identity.identity import Identity
from sage_hook.sweeps.child import Child

Outcome = bool | str | None  # whether the claim holds, what went wrong, or that it was skipped


class SkipCase(Exception):
    r"""
    A claim raises this to skip a case of a :func:`sweep`. Skipped cases are counted apart.

    EXAMPLES::

        sage: from sage_hook import SkewShapes, SkipCase, sweep
        sage: def claim(S):
        ....:     if not S.is_connected():
        ....:         raise SkipCase
        ....:     return S.is_ribbon()
        sage: sweep(claim, SkewShapes(3))
        4 shapes checked and 5 skipped: all passed
    """


def message(error: BaseException) -> str:
    """Describe an error."""
    return f"{type(error).__name__}: {error}"


@contextmanager
def recognizing_alarms() -> Iterator[None]:
    """Raise Sage's alarm as ``AlarmInterrupt``, whichever handler of Ctrl-C is in place.

    Under Python's own, as in Jupyter's Python kernel, an alarm looks like Ctrl-C, and then rings
    again in some later computation.
    """
    try:
        yield
    except KeyboardInterrupt:
        python_check_interrupt(signal.SIGINT, None)  # raises the alarm, if it was one
        raise


class Claim(NamedTuple):
    """The user's function, with the settings under which each case runs."""

    function: Callable[[Given], Given]
    proof: bool
    limit: float

    def decide(self, case: Given, entropy: int) -> Outcome:
        """Decide one case, with a seed of its own."""
        alarm_is_the_callers = signal.getitimer(signal.ITIMER_REAL)[0] > 0
        try:
            with set_work_limit(self.limit), seed(entropy), recognizing_alarms():
                result = self.function(case)
                if isinstance(result, Identity):
                    return result.verify(self.proof)
            if not isinstance(result, (bool, numpy.bool_)):
                raise TypeError(
                    f"the claim returned {short_repr(result)}, not an identity or a bool"
                )
            return bool(result)
        except SkipCase:
            return None
        except AlarmInterrupt:
            if alarm_is_the_callers:
                raise
            return "AlarmInterrupt: the claim's own alarm rang"
        except Exception as error:  # whatever the user's function raises belongs in the report
            return message(error)
        finally:
            if not alarm_is_the_callers:  # a forgotten alarm must not ring in a later case
                signal.setitimer(signal.ITIMER_REAL, 0)


def decide_in_time(child: Child, timeout: float, *arguments: Given) -> Outcome:
    """Let a child process decide a case, so that it can be stopped whatever it does."""
    try:
        return child.call(timeout, *arguments)
    except (TimeoutError, ChildProcessError) as error:
        return message(error)


_unpacked = lru_cache(maxsize=1)(pickle.loads)  # so the caches of a claim serve many cases


@cache
def _own_child() -> Child:
    return Child(decide_packed)


def decide_packed(claim: bytes, case: Given, entropy: int, timeout: float | None = None) -> Outcome:
    """Decide a case in a worker."""
    if timeout is None:
        return _unpacked(claim).decide(case, entropy)
    return decide_in_time(_own_child(), timeout, claim, case, entropy)
