"""The digests of the first format of checkpoints. They must be computed exactly as they were."""

from __future__ import annotations

import dis
import re
from collections.abc import Mapping, Set, Sized
from contextlib import suppress
from functools import partial
from hashlib import sha256
from types import CodeType, FunctionType, MethodType

from sage.structure.element import Element
from sage.structure.parent import Parent

from sage_hook._storage import Stored
from sage_hook._support.types import Given
from sage_hook.sweeps.names import Naming, is_ours
from sage_hook.sweeps.processes.inspection import nested_codes


def identity(claim: Given, cases: Given, proof: bool, noun: str, naming: Naming) -> str:
    """Return the digest of a sweep."""
    text = f"{fingerprint(claim, naming)} {cases_fingerprint(cases, naming)} {proof} {noun}"
    return sha256(text.encode()).hexdigest()


def chained(digest: str, case: Given, naming: Naming) -> str:
    """Return the digest of some cases and one more."""
    return sha256((digest + fingerprint(case, naming)).encode()).hexdigest()


def fingerprint(value: Given, naming: Naming, seen: tuple = ()) -> str:
    """Describe a value by what it is made of. A function is its code and its constants."""
    if any(value is other for other in seen):
        return "..."
    inner = partial(fingerprint, naming=naming, seen=(*seen, value))
    if isinstance(value, Stored):
        return inner(value._stored_()[1][1:])
    if isinstance(value, (list, tuple)):
        return f"({', '.join(map(inner, value))})"
    if isinstance(value, (Mapping, Set)):
        return str(sorted(map(inner, value.items() if isinstance(value, Mapping) else value)))
    if isinstance(value, partial):
        return inner([value.func, value.args, value.keywords])
    if isinstance(value, MethodType):
        return inner([value.__func__, value.__self__])
    if isinstance(value, CodeType):
        return inner([value.co_code, value.co_consts, value.co_names])
    if isinstance(function := _unwrapped(value), FunctionType):
        if str(function.__module__).partition(".")[0] in ("sage", "sage_hook"):
            return naming.parts(function)[1]
        used = [v for v in _used_values(function) if _is_fixed(v, function.__module__)]
        return inner([function.__code__, *used])
    if isinstance(value, type) and is_ours(value):
        return f"<class '{naming(value)}'>"
    return re.sub(r" at 0x[0-9a-f]+", "", repr(value))


def _unwrapped(value: Given) -> Given:
    """Return the function inside a cache."""
    if type(value).__name__ == "CachedFunction":
        return value.f
    return value.__wrapped__ if type(value).__name__ == "_lru_cache_wrapper" else value


def _instructions(code: CodeType) -> list[dis.Instruction]:
    return [step for inner in nested_codes(code) for step in dis.get_instructions(inner)]


def _used_values(function: FunctionType) -> list[Given]:
    """Return the defaults, and the outer variables that a function reads but does not assign."""
    steps = _instructions(function.__code__)
    assigned = {step.argval for step in steps if step.opname in ("STORE_GLOBAL", "STORE_DEREF")}
    outer = {
        s.argval: function.__globals__.get(s.argval) for s in steps if s.opname == "LOAD_GLOBAL"
    }
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
        with suppress(ValueError):
            outer[name] = cell.cell_contents
    defaults = [*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values()]
    return [*defaults, *(value for name, value in outer.items() if name not in assigned)]


def _is_fixed(value: Given, module: str) -> bool:
    """Return whether a value belongs to a claim, and is no list or log that a run may change."""
    if type(value) is tuple:
        return all(_is_fixed(item, module) for item in value)
    if isinstance(function := _unwrapped(value), FunctionType):
        return function.__module__ == module
    return issubclass(type(value), (int, float, str, range, Element, Stored))


def cases_fingerprint(cases: Given, naming: Naming) -> str:
    """Describe what is known of some cases without going through them."""
    if isinstance(cases, Parent):
        return fingerprint(cases, naming)
    return str(len(cases)) if isinstance(cases, Sized) else ""
