"""The one limit on the size of a computation.

Each expensive routine estimates its running time from the size of its input, before it starts.
No clock is read, so a call is accepted or refused alike on every machine.
"""

from __future__ import annotations

import math
from contextlib import AbstractContextManager, ExitStack
from typing import Any

_limit = 120.0


class WorkLimitError(ValueError):
    r"""
    A computation was refused because its estimated time is above the work limit.

    EXAMPLES::

        sage: from sage_hook import SkewShape, WorkLimitError
        sage: try:
        ....:     SkewShape("20^20/5^5").mhlf_identity().lhs()
        ....: except WorkLimitError:
        ....:     print("refused")
        refused
    """


def get_work_limit() -> float:
    r"""
    Return the work limit, in estimated seconds.

    EXAMPLES::

        sage: from sage_hook import get_work_limit
        sage: get_work_limit()
        120.0
    """
    return _limit


def set_work_limit(seconds: Any) -> AbstractContextManager[Any]:
    r"""
    Refuse computations estimated to take longer than ``seconds``; ``None`` lifts the limit.

    In a ``with`` statement, the old limit returns at the end of the block.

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


def affordable(microseconds: float) -> bool:
    """Return whether work of this estimated length is within the limit."""
    return microseconds <= _limit * 1e6


def require(microseconds: float, job: str, instead: str = "use a smaller input") -> None:
    """Refuse ``job`` if its estimated length is above the limit."""
    if affordable(microseconds):
        return
    if microseconds < 10**12:
        estimate = f"about {microseconds / 1e6:.3g} s"
    else:
        estimate = f"about 10^{int(math.log10(microseconds)) - 6} s"
    raise WorkLimitError(
        f"{job} would take {estimate}, above the limit of {_limit:g} s; "
        f"{instead}, or lift the limit with set_work_limit(None)"
    )
