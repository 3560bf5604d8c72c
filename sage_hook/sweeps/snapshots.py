"""What a claim or a case is made of, in a form that another session can compare with its own.

Functions, classes and modules of the user's own are followed into their code and the values that
they read. Containers and plain numbers are written out as text. Any other value is pickled, and
is later compared by type, parent and equality. That proves something for a few trusted types only.
A value of any other type is a *doubt*, and so is code that looks up names as it runs.
"""

from __future__ import annotations

import dis
import pickle
import sys
from collections import Counter, OrderedDict, defaultdict
from collections.abc import Collection, Mapping
from contextlib import suppress
from hashlib import sha256
from inspect import (
    CO_VARARGS,
    CO_VARKEYWORDS,
    isbuiltin,
    isfunction,
    isgetsetdescriptor,
    ismemberdescriptor,
    ismethod,
)
from io import IOBase
from numbers import Number
from pathlib import PurePath
from re import Pattern
from types import CodeType, EllipsisType, FunctionType, ModuleType
from typing import NamedTuple

import numpy
from sage.categories.map import Map
from sage.categories.rings import Rings
from sage.misc.cachefunc import CachedFunction
from sage.misc.lazy_import import LazyImport
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.structure.element import Element, Expression, parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_hook._storage import Stored
from sage_hook._support.types import Given, SageObject
from sage_hook.sweeps.checkpoint import FORMAT
from sage_hook.sweeps.names import Naming, is_ours
from sage_hook.sweeps.processes.inspection import (
    cache_key,
    is_own,
    may_hold_state,
    nested_codes,
    own_attributes,
    own_module,
    wrapped_values,
)
from sage_hook.sweeps.processes.packing import dumps

Names = tuple[str, ...]  # the path of names that leads to a value
Pickle = bytes | None  # None for a value that cannot be pickled

_PLAIN = {type(None), bool, float, complex, str, bytes, range, Integer, Rational}
_CONTAINERS = {list, dict, Counter, OrderedDict, defaultdict}
_TRUSTED: tuple[type, ...] = (Number, PurePath, Pattern, slice, EllipsisType)
_TRUSTED += (numpy.generic, numpy.ndarray, Element, UniqueRepresentation)
# With these words, code can read a value that it does not name.
_DYNAMIC = {"eval", "exec", "sage_eval", "globals", "vars", "__import__", "import_module"}
_DYNAMIC |= {"modules", "__dict__", "__globals__", "f_globals"}
_MOST_BYTES = 2 * 10**6  # of the pickles of one part; of more, only a digest is kept
_UNDEFINED = object()
_HEAP_TYPE = 1 << 9  # the flag of a class that is written in Python


class Part(NamedTuple):
    """One named value. If it ``is_loose``, a difference proves nothing."""

    digest: str
    pickles: list[Pickle]
    is_loose: bool


def _is_trusted(value: Given) -> bool:
    """Return whether two values of this type behave alike if their pickles load as equal ones."""
    if isbuiltin(value) or ismethod(value):  # a method of a Sage object stands for that object
        owner = getattr(value, "__self__", None)
        return owner is None or isinstance(owner, ModuleType) or _is_trusted(owner)
    is_ring_or_graph = value in Rings() or hasattr(value, "edge_iterator")
    if (isinstance(value, _TRUSTED) or is_ring_or_graph) and not isinstance(value, Map):
        return not (isinstance(value, numpy.ndarray) and value.dtype.hasobject)
    modules = [module for name, module in list(sys.modules.items()) if name.startswith("sage.all")]
    return isinstance(value, numpy.ufunc) or any(
        value is name for module in modules for name in vars(module).values()
    )


def in_words(path: Names) -> str:
    """Name a value for a message, as in ``"the code of g of the claim"``."""
    return " of ".join(reversed(path))


def lies_in(path: Names, others: Collection[Names]) -> bool:
    """Return whether a value is one of some others, or a part of one."""
    return any(path[:k] in others for k in range(1, len(path) + 1))


class Snapshot:
    """The ``parts`` of some named values, each under the path of names that leads to it.

    The last parts are *details*, such as the order of a dictionary. They rarely matter, so a
    difference in one is a doubt. ``doubts`` has the paths of the values that cannot be compared.
    The values at the paths ``caches`` are not looked into. The ``naming`` is that of some format.
    """

    def __init__(
        self,
        values: Mapping[str, Given],
        caches: Collection[Names] = (),
        naming: Naming | None = None,
    ) -> None:
        self._caches, self._name = caches, naming or Naming()
        self._our_functions: set[Names] = set()  # older formats looked into their wrappers
        self.parts: dict[Names, Part] = {}
        self.doubts: list[Names] = []
        self._path: Names = ()
        self._pickles: list[Pickle] = []
        self._seen: dict[int, tuple[Given, Names]] = {}
        self._modules: dict[Names, ModuleType] = {}
        self._details: list[tuple[Names, str, Given]] = []  # those that are not yet parts
        self._words: set[str] = set()  # by which the code may ask a module for a value
        self._add(values)
        self._add_from_modules()
        self._main = len(self.parts)
        for path, name, value in self._details:
            self._path = path
            self._add({name: value})
            self._add_from_modules()
        if "getattr" in self._words:
            self.doubts += self._modules
        for path in list(self.parts)[self._main :]:
            self.parts[path] = self.parts[path]._replace(is_loose=True)

    def plain(self) -> dict[Names, tuple]:
        """Return the parts as the plain data that a checkpoint holds."""
        return {path: tuple(part) for path, part in self.parts.items()}

    def pickles(self) -> list[Pickle]:
        """Return the pickles in the parts that are not details."""
        return [data for part in list(self.parts.values())[: self._main] for data in part.pickles]

    def chained(self, digest: str, details: str) -> tuple[str, str]:
        """Extend a digest of earlier snapshots, and one of their details, by this snapshot."""
        own = [part.digest for part in self.parts.values()]
        first, second = (
            sha256((old + "".join(new)).encode()).hexdigest() if new else old
            for old, new in ((digest, own[: self._main]), (details, own[self._main :]))
        )
        return first, second

    def compare(self, old: Mapping[Names, Part]) -> tuple[list[Names], list[Names]]:
        """Return the paths at which some older parts differ from these, and where they may."""
        different, doubtful = list[Names](), list[Names]()
        for path in {**self.parts, **old}:
            if lies_in(path[:-1], self._our_functions):
                continue
            both, above = [parts[path] for parts in (old, self.parts) if path in parts], path[:-1]
            if len(both) == 2:
                first, second = both
                same = {
                    first.digest == second.digest,
                    *map(are_same, first.pickles, second.pickles),
                }
            else:  # a function's code fixes the names that it reads, but an object may gain some
                is_read = all((*above, "the code") in parts for parts in (old, self.parts))
                same = {False if is_read else None}
            if same != {True}:
                is_certain = False in same and not any(part.is_loose for part in both)
                (different if is_certain else doubtful).append(path)
        return different, doubtful

    def changes_since(self, old: Mapping[Names, Part]) -> set[Names]:
        """Return the paths of the values that have come, gone or changed within one session."""
        return {*self.compare(old)[0], *(self.parts.keys() ^ old.keys())}

    def _add_from_modules(self) -> None:
        """Add each value of the user's modules whose name occurs in the code."""
        while wanted := [
            (path, word)
            for path, module in self._modules.items()
            for word in sorted(self._words & vars(module).keys())
            if (*path, word) not in self.parts and not word.startswith("__")
        ]:
            for self._path, word in wanted:
                self._add({word: vars(self._modules[self._path])[word]})

    def _detail(self, name: str, value: Given) -> None:
        self._details.append((self._path, name, value))

    def _doubt_if(self, condition: object) -> None:
        if condition:
            self.doubts.append(self._path)

    def _add(self, values: Mapping[str, Given]) -> None:
        """Make a part of each value, below the current one."""
        outer = self._path, self._pickles
        for name, value in values.items():
            self._path, self._pickles = (*outer[0], name), []
            text = "a cache" if self._path in self._caches else self._text(value)
            digest = sha256(text.encode(errors="replace"))
            if is_large := sum(len(data or b"") for data in self._pickles) > _MOST_BYTES:
                digest.update(b"".join(filter(None, self._pickles)))
            self.parts[self._path] = Part(
                digest.hexdigest(), [] if is_large else self._pickles, is_large
            )
        self._path, self._pickles = outer

    def _text(self, value: Given) -> str:
        kind = type(value)
        if kind is int:
            return hex(value)  # Python refuses to write a long one in decimal
        if kind in _PLAIN:
            return f"{kind.__name__} {value!r}"
        if kind is tuple:
            return f"({', '.join(map(self._text, value))})"
        if value is _UNDEFINED:
            return "undefined"
        try:
            if kind is LazyImport:
                value = value._get_object()
            count, text = len(self.doubts), self._compound_text(value)
            if kind is LazyImport:  # it is one of Sage's global names
                del self.doubts[count:]
            return text
        except Exception:  # looking into a user's object can raise anything
            self._pickles.append(None)
            return self._name(kind)

    def _compound_text(self, value: Given) -> str:
        kind = type(value)
        if isinstance(value, Stored):
            *call, keywords = value._stored_()[1][1:]
            return self._text((*call, *keywords.items()))
        if kind in (set, frozenset) and all(type(x) in (int, *_PLAIN) for x in value):
            return f"{kind.__name__} {sorted(map(self._text, value))}"
        if isinstance(value, (list, dict)):
            return self._container_text(value)
        if isinstance(value, CodeType):
            arguments = value.co_varnames[: value.co_argcount + value.co_kwonlyargcount]
            stars = value.co_flags & (CO_VARARGS | CO_VARKEYWORDS)
            if len(arguments) > 1 or stars or value.co_exceptiontable:
                outline = arguments, value.co_argcount, stars, value.co_exceptiontable
                self._detail(f"the outline {len(self._details)}", outline)
            return self._text((value.co_code, value.co_consts, value.co_names, len(arguments)))
        self._doubt_if((isbuiltin(value) or isfunction(value)) and value.__name__ in _DYNAMIC)
        if isinstance(value, CachedFunction) and (key := cache_key(value)) is not None:
            self._detail("the key", key)
        if (wrapped := wrapped_values(value)) is not None:
            self._add(wrapped)
            return self._name(kind)
        if isinstance(value, (FunctionType, type, ModuleType)) or is_own(kind.__module__):
            if id(value) in self._seen:
                return str(self._seen[id(value)][1])
            self._seen[id(value)] = value, self._path
            return self._code_text(value)
        if isinstance(value, IOBase):
            self._doubt_if(value.readable())
            return f"file {getattr(value, 'name', '')}"
        if kind in (set, frozenset):
            self._detail("the elements", tuple(sorted(value, key=repr)))
        else:
            self._doubt_if(not _is_trusted(value))
        self._pickles.append(dumps(value, self._notice))
        return self._name(kind)

    def _notice(self, inner: Given) -> None:
        """Follow the user's code inside a pickled value, which may hold no more than its name."""
        if isinstance(inner, (FunctionType, type)) and is_own(inner.__module__):
            self._detail(inner.__name__, inner)

    def _container_text(self, value: list | dict) -> str:
        if id(value) in self._seen:
            return "..."
        self._seen[id(value)] = value, self._path
        path, texts = self._path, []
        if type(value) not in _CONTAINERS or isinstance(value, defaultdict):
            state = (
                type(value),
                getattr(value, "default_factory", None),
                getattr(value, "__dict__", 0),
            )
            self._detail("the kind", state)
        items = list(value.items() if isinstance(value, dict) else value)
        if isinstance(value, dict) and all(type(key) is str for key in value):
            items.sort(key=lambda item: item[0])
            if len(items) > 1:
                self._detail(f"the order {len(self._details)}", tuple(value))
        for k, item in enumerate(items):
            self._path = (*path, f"[{k}]")
            texts.append(self._text(item))
        self._path = path
        del self._seen[id(value)]
        return f"{type(value).__name__} {texts}"

    def _code_text(self, value: Given) -> str:
        """Describe a module, a class, a function, or an instance of the user's own class."""
        if isinstance(value, ModuleType):
            if is_own(value.__name__):
                self._modules[self._path] = value
            return value.__name__
        if isinstance(value, FunctionType):
            return self._function_text(value)
        if "cython_function" in type(value).__name__:
            self._detail("the name", self._name(value))
            self._doubt_if(is_own(value.__module__))
            return "()"
        if not isinstance(value, type):
            slots = (
                name for name in dir(value) if ismemberdescriptor(getattr(type(value), name, 0))
            )
            state = {name: getattr(value, name, _UNDEFINED) for name in slots}
            self._add({"its class": type(value), **state, **own_attributes(value)})
            bases = [base for base in (tuple, int, float, str) if isinstance(value, base)]
            # A base that is written in C or Cython may hold more than its attributes show.
            compiled = {base for base in type(value).__mro__ if not base.__flags__ & _HEAP_TYPE}
            self._doubt_if(compiled - {object, SageObject, *bases})
            return self._text(tuple(base(value) for base in bases))
        if is_own(value.__module__):
            members = {
                name: member
                for name, member in vars(value).items()
                if (isinstance(member, FunctionType) or not name.startswith(("__", "_abc")))
                and not (ismemberdescriptor(member) or isgetsetdescriptor(member))
            }
            for name, member in vars(value).items():
                if name not in members and isinstance(
                    member, (staticmethod, classmethod, property)
                ):
                    self._detail(name, member)
            self._add({**members, **{f"its base {b.__name__}": b for b in value.__bases__}})
            return f"{value.__qualname__} {sorted(k for k, m in members.items() if callable(m))}"
        return self._name(value)

    def _function_text(self, function: FunctionType) -> str:
        code, scope, read = function.__code__, function.__globals__, {}
        if not is_own(scope.get("__name__"), scope.get("__file__")):
            if is_ours(function) and "<locals>" not in function.__qualname__:
                self._our_functions.add(self._path)
                if self._name.version == FORMAT:
                    return self._name(function)
            if hasattr(function, "__wrapped__"):
                self._doubt_if(may_hold_state(function))
                self._add({"the wrapped function": function.__wrapped__})
            elif function.__closure__ and "<locals>" in function.__qualname__:
                self._pickles.append(dumps(function, self._notice))
            return self._name(function)
        for inner in nested_codes(code):
            self._doubt_if(_DYNAMIC.intersection(inner.co_names))
            self._words.update(inner.co_names, (c for c in inner.co_consts if isinstance(c, str)))
            steps = list(dis.get_instructions(inner))
            for k, step in enumerate(steps):
                name = step.argval
                if step.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
                    read[name] = scope.get(name, _UNDEFINED)
                elif step.opname == "IMPORT_NAME":
                    dots = "." * steps[k - 2].argval if steps[k - 2].argval in (1, 2, 3) else ""
                    read[f"the module {name}"] = own_module(dots + name, scope.get("__package__"))
        for name, cell in zip(code.co_freevars, function.__closure__ or ()):
            with suppress(ValueError):
                read[name] = cell.cell_contents
        defaults = zip(
            code.co_varnames[: code.co_argcount][::-1], (function.__defaults__ or ())[::-1]
        )
        read |= dict(defaults) | (function.__kwdefaults__ or {}) | vars(function)
        self._add({"the code": code})
        self._add(read)
        return "function"


def are_same(old: Pickle, new: Pickle) -> bool | None:
    """Compare two pickled values by type, parent and equality. ``None`` if that tells nothing."""
    if old is None or new is None:
        return None
    if old == new:
        return True
    try:
        a, b, twin = map(pickle.loads, (old, new, new))
        if not _are_equal(b, twin):  # it equals only itself
            return None
        if not _are_equal(a, b) or not _are_equal(b, a):
            return False
        is_inexact = isinstance(b, Element) and not parent(b).is_exact()
        return None if is_inexact and not isinstance(b, Expression) else True
    except Exception:  # unpickling and comparing can raise anything
        return None


def _are_equal(a: Given, b: Given) -> bool:
    # Older files hold copies of Sage's element classes, so classes are known by their names.
    if Naming()(type(a)) != Naming()(type(b)) or parent(a) != parent(b):
        return False
    if isinstance(a, numpy.ndarray):
        return a.dtype == b.dtype and numpy.array_equal(a, b)
    if hasattr(a, "edge_iterator") and a == b:  # equal graphs may have different labels
        return all(b.has_edge(*edge) for edge in a.edge_iterator())
    return bool(a.is_trivially_equal(b) if isinstance(a, Expression) else a == b)
