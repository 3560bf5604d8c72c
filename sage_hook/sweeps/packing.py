"""Serialize what is typed in a Sage session, for another process."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from inspect import isfunction
from io import BytesIO

import cloudpickle
from sage.misc.cachefunc import CachedFunction, cached_function
from sage.misc.lazy_import import LazyImport

from sage_hook._support.types import Given

_PYTHON_CACHE = type(cache(len))


def _itself(value: Given) -> Given:
    return value


def _key(*arguments: Given) -> tuple:
    return tuple(_key(*a) if isinstance(a, list) else a for a in arguments)


def _cached_anew(function: Callable) -> Callable:
    """Sage does not tell a function's own ``key``, which mostly serves to cache lists."""
    return cached_function(function, key=_key)


def _is_local(function: Given) -> bool:
    """Return whether another process cannot import a function."""
    return function.__module__ in (None, "__main__") or "<" in function.__qualname__


class _Pickler(cloudpickle.Pickler):
    """Cloudpickle takes lambdas and a session's functions, but not the wrappers around them."""

    def reducer_override(self, obj: Given) -> Given:
        if type(obj) is LazyImport:
            return _itself, (obj._get_object(),)
        if type(obj) is CachedFunction and isfunction(obj.f) and _is_local(obj.f):
            return _cached_anew, (obj.f,)
        if type(obj) is _PYTHON_CACHE and _is_local(obj):
            return cache, (obj.__wrapped__,)
        return super().reducer_override(obj)


def dumps(value: Given) -> bytes:
    """Return the bytes that ``pickle.loads`` reads."""
    file = BytesIO()
    _Pickler(file).dump(value)
    return file.getvalue()
