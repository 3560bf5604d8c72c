"""Turn what a user types into integers, partitions and skew shapes, or say what is wrong."""

from __future__ import annotations

import re
from numbers import Rational
from reprlib import repr as short_repr

from sage.combinat.composition import Composition
from sage.combinat.core import Core
from sage.combinat.integer_lists.lists import IntegerList
from sage.combinat.integer_vector import IntegerVector
from sage.combinat.partition import Partition
from sage.combinat.skew_partition import SkewPartition
from sage.structure.element import Vector
from sage.structure.sequence import Sequence_generic

from sage_hook._support.arguments import (
    is_sequence,
    read_collection,
    read_integer,
    read_list,
    read_switch,
)
from sage_hook._support.types import Given, SageObject
from sage_hook.young.shapes import Cell, Parts, Skew, parts_from, skew_from
from sage_hook.young.text import read_text

# The objects of Sage's that are lists of parts. Others, such as permutations, only look like one.
_LISTS_OF_PARTS: tuple[type, ...] = (Partition, Core, Composition)
_LISTS_OF_PARTS += (IntegerVector, IntegerList, Vector, Sequence_generic)


def _read_parts(value: Given, what: str) -> list:
    """Return the items of a list, unless it is a Sage object with another meaning."""
    if isinstance(value, SageObject) and not isinstance(value, _LISTS_OF_PARTS):
        ways = [name for name in ("shape", "to_partition") if hasattr(type(value), name)]
        advice = f"pass its .{ways[0]}()" if ways else "if it lists parts, pass it as a list"
        raise TypeError(f"{what} must be a list of parts, not {short_repr(value)}; {advice}")
    return read_list(value, what)


def read_cell(value: Given, least: int | None = 0) -> Cell:
    """Return a pair of a row and a column, of which the column is at least ``least``."""
    pair = read_list(value, "a cell")
    if len(pair) != 2:
        raise ValueError(f"a cell is a pair (row, column), not {short_repr(value)}")
    return read_integer(pair[0], "the row of a cell"), read_integer(
        pair[1], "the column of a cell", least
    )


def read_cells(value: Given) -> list[Cell]:
    """Return the cells of a list or a set."""
    return [read_cell(item) for item in read_collection(value, "a collection of cells")]


def read_rows(value: Given, what: str) -> list[list[int]]:
    """Return the rows of a tableau of nonnegative integers."""
    return [
        [read_integer(entry, f"an entry of {what}") for entry in read_list(row, f"a row of {what}")]
        for row in read_list(value, what)
    ]


def read_partition(value: Given, what: str = "the partition", digits: bool | None = None) -> Parts:
    """Return the nonzero parts of a partition given as a list or as text."""
    if not isinstance(value, str):
        return parts_from(_read_parts(value, what), what)
    shape = read_text(value, digits)
    if "/" in value or any(shape.inner):
        raise ValueError(f"{what} must be a partition, not the skew shape {short_repr(value)}")
    return shape.outer


def refuse_loose_parts(*arguments: Given) -> None:
    """Raise an error if the arguments of a shape are its parts, or are more than two."""
    if isinstance(arguments[0], Rational):
        parts = [k for k in arguments if k is not None]
        text = "/".join(map(str, parts))
        has_digits = all(list(word) == sorted(word, reverse=True) for word in text.split("/"))
        if has_digits and re.fullmatch("[1-9]{2,}(/[1-9]+)?", text):
            raise TypeError(f'a shape is text or a list, not a number: write "{text}", with quotes')
        raise TypeError(f"the parts of a shape must be in a list: write {short_repr(parts)}")
    if len(arguments) > 2:
        raise TypeError(f"a shape is one or two partitions, not {len(arguments)}")


def read_shape(outer: Given, inner: Given = None, digits: Given = None) -> Skew:
    """Return the skew shape given by two partitions, one, a pair, or text."""
    if digits is not None:
        digits = read_switch(digits, "digits")
    if inner is None:
        if isinstance(outer, Skew):
            return outer
        if hasattr(outer, "_skew_"):
            return outer._skew_
        if isinstance(outer, str):
            return read_text(outer, digits)
        items = list(outer) if isinstance(outer, SkewPartition) else _read_parts(outer, "a shape")
        pair = len(items) == 2 and all(map(is_sequence, items))
        outer, inner = items if pair else (items, ())
    elif isinstance(outer, str) and isinstance(inner, str) and "*" not in outer + inner:
        return read_text(f"{outer}/{inner}", digits)
    return skew_from(
        read_partition(outer, "the outer shape", digits),
        read_partition(inner, "the inner shape", digits),
    )
