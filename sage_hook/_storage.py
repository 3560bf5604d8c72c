"""The stored form of the package's objects (format 1).

A pickle holds a call to the public interface with plain data: the name of a class and its
arguments, or an object and one of its methods. It holds no attributes, and of the package's
functions it names :func:`restore` alone. Some older pickles name more, which must stay as well:
the manual's page on the architecture lists it.
"""

from __future__ import annotations

import sys
from importlib import import_module
from operator import attrgetter
from typing import TypeVar

from sage_hook._support.files import Saved
from sage_hook._support.types import Given

FORMAT = 1
# These families refuse a shift a0 other than 0. Saved ones may have one, which had no effect.
_WITHOUT_A0 = ("FactorialSchurPPolynomials", "FactorialSchurQPolynomials")

_MOVED = {
    "polynomials.members": "polynomials.parents.indices",
    "polynomials.parameter_ring": "polynomials.parameters.ring",
    "excited.bicolored": "bijections.bicolored",
    "_support.limits": "_support.work_limit",
    "excited.limit_shape": "excited.limits.limit_shape",
    "shapes.objects": "shapes.summation_sets",
    "vertex_model.configurations": "six_vertex.configurations",
    "vertex_model.weights": "six_vertex.weights",
    "processes": "sweeps.processes",
    "processes.children": "sweeps.processes.children",
    "processes.packing": "sweeps.processes.packing",
}

Instance = TypeVar("Instance")


def restore(
    version: int, owner: Given, name: str, args: tuple, keywords: dict[str, Given]
) -> Given:
    """Call ``owner.name``, where no owner means the package. Pickles refer to this function."""
    if version > FORMAT:
        raise ValueError(f"this object was saved in format {version}; upgrade sage_hook to load it")
    shifts = keywords.get("a") if name in _WITHOUT_A0 else None
    if isinstance(shifts, dict) and shifts.get(0) and min(shifts) == 0:
        keywords = {**keywords, "a": {k: value for k, value in shifts.items() if k}}
    return (public(name) if owner is None else getattr(owner, name))(*args, **keywords)


def public(name: str) -> Given:
    """Return a public class or function by its name, which may go on to a static method.

    This is also how an object from a lower folder returns its shape to the user.
    """
    return attrgetter(name)(import_module("sage_hook"))


def stored(owner: Given, name: str, /, *args: Given, **keywords: Given) -> tuple:
    """Return the ``__reduce__`` value of the result of ``owner.name(*args, **keywords)``."""
    return restore, (FORMAT, owner, name, args, keywords)


def saved_as(instance: Instance, call: tuple) -> Instance:
    """Let one newly made object of Sage's own class pickle as this :func:`stored` call."""
    vars(instance)["__reduce_ex__"] = lambda protocol: call
    return instance


def alias_moved_modules() -> None:
    """Keep the old names of the private modules that some pickles mention."""
    for old, new in _MOVED.items():
        sys.modules[f"sage_hook.{old}"] = sys.modules[f"sage_hook.{new}"]


class Stored(Saved):
    """A base that pickles as :meth:`_stored_` says, whatever other bases would add."""

    def _stored_(self) -> tuple:
        """Return :func:`stored` of the public call that makes this object."""
        raise NotImplementedError

    def __reduce__(self) -> tuple:
        return self._stored_()
