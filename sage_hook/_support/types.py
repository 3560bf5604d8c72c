"""Names for what Sage leaves untyped.

Sage ships no type information, so to a type checker a ``Ring`` or a ``Value`` is ``Any``. To the
reader these names say what a function takes and returns.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias

import numpy

Ring: TypeAlias = Any  # a commutative Sage ring
Value: TypeAlias = Any  # an element of one, or a value in the arithmetic of a point
Array: TypeAlias = numpy.ndarray
Index: TypeAlias = Any  # what labels a term or a state: a tableau, a diagram, a tuple

# What users pass. Each is checked by a function whose name starts with ``read_``.
Given: TypeAlias = Any  # anything at all
IntegerLike: TypeAlias = int | SupportsIndex  # an integer of Python, Sage or NumPy
PartitionLike: TypeAlias = str | Iterable[IntegerLike]  # text, a list of parts or a Sage partition
SequenceLike: TypeAlias = Any  # a list, a dictionary, a function of the index, or one value
WeightsLike: TypeAlias = Any  # a function of a cell, a dictionary, rows, or the name of a measure
At: TypeAlias = Mapping[Any, Value] | Sequence[Value] | Callable[..., Value] | None

if TYPE_CHECKING:

    class SageObject:
        """Sage's base class, spelled out so that a type checker notices a misspelt method."""

        def save(self, filename: str | None = None, compress: bool = True) -> None: ...
        def dumps(self, compress: bool = True) -> bytes: ...
        def rename(self, x: str | None = None) -> None: ...
        def reset_name(self) -> None: ...

else:
    from sage.structure.sage_object import SageObject as SageObject

# One partition or text, a pair of partitions, or a shape of Sage's or of this package.
ShapeLike: TypeAlias = PartitionLike | Iterable[PartitionLike] | SageObject
