"""A cache for a few large results.

EXAMPLES::

    sage: from sage_hook._support.recent import Recent
    sage: kept = Recent(room=3, size=len)
    sage: [kept.made(word, word.upper) for word in ("ab", "cd", "ef")], list(kept)
    (['AB', 'CD', 'EF'], ['cd', 'ef'])
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import TypeVar

Result = TypeVar("Result")


class Recent(dict[Hashable, Result]):
    """The latest result, and as many older ones as have a total ``size`` within ``room``."""

    def __init__(self, room: int = 0, size: Callable[[Result], int] = lambda result: 1) -> None:
        self._room, self._size = room, size

    def made(self, key: Hashable, make: Callable[[], Result]) -> Result:
        """Return a kept result, or else make it, after dropping the oldest that do not fit."""
        if key in self:
            result = self.pop(key)
        else:
            while sum(map(self._size, self.values())) > self._room:
                del self[next(iter(self))]
            result = make()
        self[key] = result
        return result
