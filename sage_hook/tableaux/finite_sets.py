"""What the package's finite enumerated sets and their elements share."""

from __future__ import annotations

import builtins
from itertools import islice
from operator import indexOf
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.richcmp import richcmp
from sage.structure.sage_object import SageObject
from sage.structure.unique_representation import UniqueRepresentation

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_integer
from sage_hook._support.limits import WorkLimitError, require
from sage_hook.young.shapes import Skew


class OnShape(SageObject):
    """An object that belongs to a skew shape."""

    _shape: Skew

    def shape(self) -> Any:
        r"""
        Return the shape, as a Sage skew partition.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("332/21").shape()
            [3, 3, 2] / [2, 1]
        """
        return self._shape.skew_partition()


class FiniteSet(Stored, UniqueRepresentation, Parent):
    """A finite enumerated set whose element constructor validates its input."""

    def __init__(self, *arguments: Any) -> None:
        """Keep the plain ``arguments`` from which the public constructor rebuilds this set."""
        self._arguments = arguments
        Parent.__init__(self, category=FiniteEnumeratedSets())

    def _stored(self) -> tuple:
        return stored(None, type(self).__name__.removesuffix("_with_category"), *self._arguments)

    def __contains__(self, x: Any) -> bool:
        try:
            self(x)
        except WorkLimitError:
            raise
        except (TypeError, ValueError):
            return False
        return True

    def list(self) -> builtins.list:
        r"""
        Return all elements. To go through a large set in constant memory, iterate over it.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").list()
            [[(0, 0)], [(1, 1)]]
        """
        require(20 * int(self.cardinality()), "listing this set", "iterate over it")
        return builtins.list(iter(self))

    def _require_scan(self, count: Any) -> None:
        require(3 * int(count), "going through this set one by one", "use a smaller shape")

    def unrank(self, r: Any) -> Any:
        """Return the element at place ``r`` of the iteration, from 0."""
        place = read_integer(r, "the rank")
        if place >= self.cardinality():
            raise ValueError(f"the rank must be below {self.cardinality()}, not {place}")
        self._require_scan(place)
        return next(islice(iter(self), place, None))

    def rank(self, x: Any) -> Any:
        """Return the place of an element in the iteration."""
        self._require_scan(self.cardinality())
        return ZZ(indexOf(iter(self), self(x)))

    def last(self) -> Any:
        """Return the last element."""
        return self.unrank(max(self.cardinality() - 1, 0))


class KeyedElement(Stored, Element):
    """An immutable element that is determined, within its parent, by a tuple."""

    def __init__(self, parent: Any, key: tuple) -> None:
        Element.__init__(self, parent)
        self._key = key

    def _plain(self) -> Any:
        """Return the plain data from which the parent rebuilds this element."""
        return self._key

    def _stored(self) -> tuple:
        return stored(self.parent(), "__call__", self._plain())

    def _richcmp_(self, other: KeyedElement, op: int) -> bool:
        return richcmp(self._key, other._key, op)

    def __hash__(self) -> int:
        return hash(self._key)

    def __bool__(self) -> bool:
        return True
