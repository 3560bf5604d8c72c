"""Look into a user's functions: whose code they are, and what their wrappers hold."""

from __future__ import annotations

import gc
import sys
import sysconfig
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property, partial
from importlib import import_module
from importlib.util import find_spec, resolve_name
from inspect import getattr_static, isbuiltin, ismethod
from operator import attrgetter
from pathlib import Path
from types import CodeType, FunctionType, ModuleType

from sage.misc.cachefunc import CachedFunction, CachedMethod

from sage_hook._support.types import Given


def is_own(module: str | None, file: str | None = None) -> bool:
    """Return whether code is the user's: typed at a prompt, or in a file not installed."""
    if str(module).partition(".")[0] in ("sage", "sage_hook", *sys.builtin_module_names):
        return False
    file = file or getattr(sys.modules.get(str(module)), "__file__", None)
    if file is None or module == "__main__":
        return True
    is_installed = {"site-packages", "dist-packages"} & set(Path(file).parts)
    return not (is_installed or file.startswith(sysconfig.get_path("stdlib")))


def own_module(name: str, package: str | None) -> ModuleType | None:
    """Import a module that a function imports for itself, if it is the user's."""
    with suppress(ImportError, ValueError):
        name = resolve_name(name, package)
        spec = find_spec(name.partition(".")[0])
        if spec and spec.origin not in ("built-in", "frozen") and is_own(spec.name, spec.origin):
            return import_module(name)
    return None


def nested_codes(code: CodeType) -> Iterator[CodeType]:
    """Yield a code object, and those of the functions that are defined inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from nested_codes(constant)


def own_attributes(value: Given) -> dict[str, Given]:
    """Return an object's attributes, without those that a cached method leaves at first use."""
    return {
        name: attribute
        for name, attribute in getattr(value, "__dict__", {}).items()
        if not isinstance(
            getattr_static(type(value), name.removeprefix("_cache__"), 0), CachedMethod
        )
    }


def wrapped_values(value: Given) -> dict[str, Given] | None:
    """Return what a cache, a method or a partial application is made of."""
    if isinstance(value, partial):
        arguments = {"its arguments": value.args, "its keywords": tuple(sorted(value.keywords))}
        return {"its function": value.func, **arguments, **value.keywords}
    if ismethod(value) and isinstance(value.__func__, FunctionType):
        return {value.__name__: value.__func__, "its object": value.__self__}
    if isbuiltin(value) and isinstance(value.__self__, (list, dict, set)):
        return {"its name": value.__name__, "its object": value.__self__}
    if isinstance(value, CachedMethod):
        held = gc.get_referents(value)  # Sage shows its function to the garbage collector alone
        return {"the cached function": next(f for f in held if isinstance(f, CachedFunction))}
    if isinstance(value, CachedFunction):
        return {"the cached function": value.f, "its object": getattr(value, "_instance", None)}
    if isinstance(value, (property, cached_property)):
        return {"its function": value.fget if isinstance(value, property) else value.func}
    if type(value).__name__ in ("_lru_cache_wrapper", "staticmethod", "classmethod"):
        return {"its function": value.__wrapped__}
    return None


def cache_key(cached: CachedFunction) -> Callable | None:
    """Return the ``key`` of a cached function. Sage shows it to the garbage collector alone."""
    held = [value for value in gc.get_referents(cached) if callable(value)]
    return next(
        (value for value in held if value is not cached.f and value is not type(cached)), None
    )


def may_hold_state(wrapper: FunctionType) -> bool:
    """Return whether the user has put a library's wrapper around a function, and it holds more.

    ``functools.singledispatch`` is such a wrapper. One that a library has put around its own
    function is part of that library.
    """
    wrapped, held = vars(wrapper).get("__wrapped__"), []
    for cell in wrapper.__closure__ or ():
        with suppress(ValueError):  # the cell is empty
            held.append(cell.cell_contents)
    exported = None
    with suppress(AttributeError, KeyError):
        exported = attrgetter(wrapper.__qualname__)(sys.modules[wrapper.__module__])
    is_users = is_own(wrapper.__module__) or (exported is not None and exported is wrapped)
    return is_users and any(value is not wrapped for value in held)
