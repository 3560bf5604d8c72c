"""The names by which a checkpoint knows this package's classes, functions and methods.

A method is named by a public class that has it, so it may move between files and private classes.
Formats 1 to 4 wrote the place of the definition instead. ``released_names.json`` has those places,
and never changes. Each of its rows has the name of a class or a function, some formats, the name
that they wrote for it, its bases, and its own methods under the prefix that they wrote for those.

EXAMPLES::

    sage: from sage_hook import FiveVertexModel
    sage: from sage_hook.sweeps.names import Naming
    sage: Naming()(FiveVertexModel.pieri_identity)
    'sage_hook.FiveVertexModel.pieri_identity'
    sage: Naming(3)(FiveVertexModel.pieri_identity)
    'sage_hook.vertex_model.model.FiveVertexModel.pieri_identity'
"""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from sage_hook._storage import public
from sage_hook._support.types import Given
from sage_hook.sweeps.checkpoint import FORMAT

_LAST_WITH_PLACES = 4  # the last format that wrote where a method is defined


class _Released(NamedTuple):
    """A class or a function, as one format knew it. A name is written ``module:qualified name``."""

    name: str
    bases: list[str]
    methods: dict[str, str]


@cache
def _released(version: int) -> dict[str, _Released]:
    rows = json.loads(Path(__file__).with_name("released_names.json").read_text())
    return {name: _Released(*rest) for name, formats, *rest in rows if version in formats}


def is_ours(value: Given) -> bool:
    """Return whether a class or a function belongs to this package."""
    return str(getattr(value, "__module__", "")).partition(".")[0] == "sage_hook"


def _heirs(cls: type) -> Iterator[type]:
    yield cls
    subclasses: list[type] = type.__subclasses__(cls)
    for subclass in filter(is_ours, subclasses):
        yield from _heirs(subclass)


def _owners(function: Given) -> list[str]:
    """Return the classes that have a function as a method: the public ones first, oldest first."""
    home, _, method = function.__qualname__.rpartition(".")
    cls = getattr(sys.modules[function.__module__], home, None)
    if not isinstance(cls, type):
        return []
    names = {
        heir.__name__
        for heir in _heirs(cls)
        if next((base for base in heir.__mro__ if method in vars(base)), None) is cls
    }
    exported, old = public("__all__"), _released(_LAST_WITH_PLACES)
    return sorted(names, key=lambda name: (name not in exported, name not in old, name))


class Naming:
    """The names of one format.

    Several classes may share a method today that each had for itself then. The name is that of the
    class ``preferred``, or else of the first, and ``rivals`` collects the others.
    """

    def __init__(self, version: int = FORMAT, preferred: str = "") -> None:
        self.version, self._preferred = version, preferred
        self.rivals: dict[str, None] = {}

    def __call__(self, value: Given) -> str:
        """Return the dotted name of a class or a function."""
        return ".".join(self.parts(value))

    def parts(self, value: Given) -> tuple[str, str]:
        """Return the module and the qualified name of a class or a function."""
        module, name = str(getattr(value, "__module__", "")), value.__qualname__
        if not is_ours(value):
            return module, name
        if self.version > _LAST_WITH_PLACES:
            return "sage_hook", self._public_name(value)
        if (place := self._place(value)) is None:
            return module, name
        module, name = place.split(":")
        return f"sage_hook.{module}", name

    @staticmethod
    def _public_name(value: Given) -> str:
        owners = [] if isinstance(value, type) else _owners(value)
        if not owners:
            return value.__qualname__
        is_public = owners[0] in public("__all__")
        return f"{owners[0]}.{value.__name__}" if is_public else value.__name__

    def _place(self, value: Given) -> str | None:
        """Return what an older format wrote, if its release had this class or function."""
        table = _released(self.version)
        if value.__qualname__ in table:
            return table[value.__qualname__].name
        places = {}
        for owner in [] if isinstance(value, type) else _owners(value):
            classes = [owner, *table[owner].bases] if owner in table else []
            groups = (group for cls in classes for group in table[cls].methods.items())
            prefixes = [prefix for prefix, methods in groups if value.__name__ in methods.split()]
            if prefixes:
                places[owner] = f"{prefixes[0]}.{value.__name__}"
        if len(set(places.values())) > 1:
            self.rivals |= dict.fromkeys(places)
        return places.get(self._preferred) or next(iter(places.values()), None)

    def with_rivals(self) -> Iterator[Naming]:
        """Yield this naming, and then one for each of the ``rivals`` that it has met."""
        yield self
        yield from (Naming(self.version, rival) for rival in self.rivals)
