"""The other faces of an excited diagram: lattice paths, lozenge tilings, vertex configurations.

Each face holds its own data. Its parent encodes a diagram into that data, and decodes what a
user gives; data is valid exactly if encoding its diagram gives it back.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage_hook._storage import stored
from sage_hook._support.limits import WorkLimitError
from sage_hook.drawing.picture import Drawable
from sage_hook.drawing.text import shortened
from sage_hook.tableaux.finite_sets import FiniteSet, KeyedElement


class Face(Drawable, KeyedElement):
    """An element of :class:`Faces`."""

    def _area(self) -> int:
        return sum(self.parent()._shape.outer)

    def to_excited_diagram(self) -> Any:
        r"""
        Return the excited diagram.

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("22/1").last().to_lozenge_tiling().to_excited_diagram()
            [(1, 1)]
        """
        return self.parent()._decode(self._key)


class Faces(FiniteSet):
    """A set in bijection with the excited diagrams of a shape."""

    _noun: str
    _method: str  # of the excited diagrams, which returns this set

    def __init__(self, diagrams: Any) -> None:
        self._diagrams, self._shape = diagrams, diagrams._shape
        super().__init__()

    def _stored(self) -> tuple:
        return stored(self._diagrams, self._method)

    def _repr_(self) -> str:
        return f"{self._noun.capitalize()}s of {self._shape}"

    def _encode(self, diagram: Any) -> tuple:
        raise NotImplementedError

    def _decode(self, key: tuple) -> Any:
        raise NotImplementedError

    def _read(self, data: Any) -> tuple:
        raise NotImplementedError

    def _of(self, diagram: Any) -> Any:
        return self.element_class(self, self._encode(diagram))

    def _element_constructor_(self, data: Any) -> Any:
        key = self._read(data._plain() if isinstance(data, self.Element) else data)
        try:
            if self._encode(self._decode(key)) == key:
                return self.element_class(self, key)
        except WorkLimitError:
            raise
        except ValueError:
            pass
        raise ValueError(f"{shortened(key, 6)} is not among the {self._noun}s of {self._shape}")

    def __iter__(self) -> Iterator[Any]:
        return map(self._of, self._diagrams)

    def cardinality(self) -> Any:
        """Return the number of elements, by a determinant."""
        return self._diagrams.cardinality()

    def random_element(self) -> Any:
        """Return an exactly uniform element."""
        return self._of(self._diagrams.random_element())
