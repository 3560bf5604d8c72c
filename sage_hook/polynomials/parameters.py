"""The parameters of a family: each is given by the user, or else a symbol."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from sage_hook._support.arguments import read_integer, read_list
from sage_hook.arithmetic.points import Point, to_sage
from sage_hook.arithmetic.rings import (
    common_ring,
    has_fractions,
    indexed,
    is_finite,
    read_ring,
    read_value,
    split_name,
)
from sage_hook.identity.evaluation import Substitution
from sage_hook.polynomials.parameter_ring import ParameterRing


def _read_sequence(stem: str, given: Any) -> Any:
    """Return a dictionary from indices to values, a function of the index, or one value."""
    if isinstance(given, Mapping):
        pairs = [(read_integer(k, f"an index of {stem}", None), v) for k, v in given.items()]
    elif isinstance(given, (int, float, complex)) or (
        isinstance(given, Element) and hasattr(given, "is_unit")
    ):
        return read_value(given, stem)
    elif callable(given) and not hasattr(given, "__len__"):
        return given
    else:
        pairs = list(enumerate(read_list(given, stem), 1))
    return {
        k: read_value(value, indexed(stem, k)) for k, value in sorted(pairs, key=lambda p: p[0])
    }


class Parameters:
    """Scalars such as ``q``, and sequences such as ``a``, over a base ring.

    ``ground`` and ``names`` describe a flat ring that holds the base ring, the given values and
    the symbolic scalars. The symbolic sequences, named in ``stems``, come on top.
    """

    def __init__(
        self, base_ring: Any, scalars: Mapping[str, Any], sequences: Mapping[str, Any]
    ) -> None:
        self.base_ring, self.sequences = base_ring, tuple(sequences)
        self.scalars = tuple(scalars)
        self.given = {k: read_value(v, k) for k, v in scalars.items() if v is not None}
        self.given |= {k: _read_sequence(k, v) for k, v in sequences.items() if v is not None}
        self.stems = tuple(stem for stem in sequences if stem not in self.given)
        rings = [read_ring(base_ring, "the base ring")]
        if isinstance(base_ring, ParameterRing):
            raise TypeError("the base ring must have finitely many variables")
        for name, given in self.given.items():
            known = given.values() if isinstance(given, dict) else [self.value(name, 1)]
            rings += [value.parent() for value in known]
        self.ground, names = common_ring(rings)
        self.fractions = any(map(has_fractions, rings))
        symbols = [name for name in scalars if name not in self.given]
        own = [name for name in names if split_name(name)[0] not in self.stems]
        self.names = tuple(dict.fromkeys(own + symbols))
        self._key = (self.ground, self.names, self.fractions, *map(_key, self.given.items()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Parameters) and self._key == other._key

    def __hash__(self) -> int:
        return hash((self.ground, self.names, *self.given))

    def __str__(self) -> str:
        words = []
        for name, given in self.given.items():
            if isinstance(given, dict) and list(given) == list(range(1, len(given) + 1)):
                given = list(given.values())
            text = str(given) if isinstance(given, (dict, list, Element)) else "a function"
            words.append(f"{name} = {text if len(text) < 50 else text[:40] + '...'}")
        return ", ".join(words)

    def value(self, name: str, index: int = 0) -> Any:
        """Return a given value; raise ``KeyError`` if a list or dictionary lacks it."""
        given = self.given[name]
        if isinstance(given, Element):
            return given
        if isinstance(given, dict):
            return given[index]
        try:
            return read_value(given(ZZ(index)), indexed(name, index))
        except IndexError:
            raise KeyError(index) from None

    def symbols(self, indices: Mapping[str, range]) -> list[str]:
        """Return the symbolic variables, with the sequences at these indices."""
        return [*self.names, *(indexed(stem, k) for stem in self.stems for k in indices[stem])]

    def point(self, indices: Mapping[str, range], others: Iterable[Any] = ()) -> Point:
        """Return a point for the parameters and for values from the ``others`` rings."""
        functions = [
            self.value(stem, k).parent()
            for stem, given in self.given.items()
            if not isinstance(given, (dict, Element))
            for k in self._known(stem, indices[stem])
        ]
        ground, names = common_ring([self.ground, *others, *functions])
        symbols = self.symbols(indices)
        extra = [name for name in names if name not in symbols]
        return Substitution(ground, extra + symbols).point()

    def _known(self, stem: str, indices: range) -> list[int]:
        """Return the indices at which a given sequence has a value."""
        known = []
        for k in indices:
            try:
                self.value(stem, k)
            except KeyError:
                continue
            known.append(k)
        return known

    def compute(
        self,
        formula: Callable[[Values], Sequence[Any]],
        indices: Mapping[str, range],
        others: Iterable[Any] = (),
        limit: bool = True,
    ) -> Sequence[Any]:
        """Return the values of a formula in the parameters.

        If the given values make it divide by zero and ``limit`` is set, it is computed with
        symbols in their place, and they are substituted at the end. Then only a true pole is an
        error.
        """
        others = list(others)
        taken = {split_name(name)[0] for name in common_ring(others)[1]}
        try:
            results = formula(Values(self, self.point(indices, others), indices))
            if not all(map(is_finite, results)):
                raise ZeroDivisionError("a denominator may vanish")
            return results
        except ZeroDivisionError:
            if not (limit and self.given) or taken & self.given.keys():
                raise
        at = {name: self.value(name) for name in self.scalars if name in self.given}
        for stem in set(self.sequences) & set(self.given):
            at |= {indexed(stem, k): self.value(stem, k) for k in self._known(stem, indices[stem])}
        free = Parameters(QQ, dict.fromkeys(self.scalars), dict.fromkeys(self.sequences))
        point = free.point(indices, others)
        substitution = Substitution(self.ground, list(point.images), at)
        return [substitution.specialize(value) for value in formula(Values(free, point, indices))]


def _key(item: tuple[Any, Any]) -> tuple:
    name, given = item
    if isinstance(given, dict):
        return name, tuple(map(_key, given.items()))
    # A ball is not equal to itself.
    return name, (given.mid(), given.rad()) if hasattr(given, "above_abs") else given


class Values:
    """The parameters in the arithmetic of a point: ``v.q`` is a scalar, ``v.a(3)`` a term."""

    def __init__(self, parameters: Parameters, point: Point, indices: Mapping[str, range]) -> None:
        self.parameters, self.point, self.indices = parameters, point, indices
        self.one, self.sum, self.product = point.one, point.sum, point.product
        self._memo: dict[tuple, Any] = {}

    def __getattr__(self, name: str) -> Any:
        parameters = self.parameters
        if name in parameters.sequences:
            value = cache(lambda index: self._term(name, index))
        elif name in parameters.scalars:
            value = (
                self.point(parameters.given[name]) if name in parameters.given else self.point[name]
            )
        else:
            raise AttributeError(name)
        setattr(self, name, value)
        return value

    def _term(self, stem: str, index: int) -> Any:
        if stem in self.parameters.stems:
            return self.point[indexed(stem, index)]
        try:
            return self.point(self.parameters.value(stem, index))
        except KeyError:
            span = self.indices[stem]
            raise ValueError(
                f"{indexed(stem, index)} is not given: this needs {len(span)} values of {stem}, "
                f"with the indices {span.start} to {span.stop - 1}"
            ) from None

    def memo(self, function: Callable[..., Any], *arguments: int) -> Any:
        """Return ``function(self, *arguments)``, computed once."""
        key = (function, *arguments)
        if key not in self._memo:
            self._memo[key] = function(self, *arguments)
        return self._memo[key]

    def limit(self, formula: Callable[[Values], Any]) -> Any:
        """Return ``formula(self)``, or its limit if its numerator and denominator both vanish."""
        try:
            return formula(self)
        except ZeroDivisionError:
            (value,) = self.parameters.compute(lambda v: [formula(v)], self.indices)
            return self.point(to_sage(value))

    def expanded(self) -> Values:
        """Return the same values as plain Sage elements, for work that does not divide."""
        return Values(self.parameters, Point(self.point.ring, self.point.images), self.indices)
