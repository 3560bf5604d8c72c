"""Turn what a user types into integers, partitions and skew shapes, or say what is wrong."""

from __future__ import annotations

import re
from collections.abc import Set
from reprlib import repr as short_repr

from sage_hook._support.arguments import is_sequence, read_integer, read_list
from sage_hook._support.costs import CELL
from sage_hook._support.limits import require
from sage_hook._support.types import Given, PartitionLike
from sage_hook.young.shapes import Cell, Parts, Skew, pad, trim

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_EMPTY = {"", "∅", r"\emptyset", r"\varnothing"}
_PART = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?)(?:\^(?:([0-9]+)|\{([0-9]+)\}))?")
_LARGE_PARTS = 'write parts above 9 with commas or brackets, as in "12,10/3" or "[12]/[3]"'


def read_cell(value: Given) -> Cell:
    """Return a pair of a row and a column."""
    pair = read_list(value, "a cell")
    if len(pair) != 2:
        raise ValueError(f"a cell is a pair (row, column), not {short_repr(value)}")
    return read_integer(pair[0], "the row of a cell"), read_integer(pair[1], "the column of a cell")


def read_cells(value: Given) -> list[Cell]:
    """Return the cells of a list or a set."""
    items = value if isinstance(value, Set) else read_list(value, "a collection of cells")
    return [read_cell(item) for item in items]


def read_rows(value: Given, what: str) -> list[list[int]]:
    """Return the rows of a tableau of nonnegative integers."""
    return [
        [read_integer(entry, f"an entry of {what}") for entry in read_list(row, f"a row of {what}")]
        for row in read_list(value, what)
    ]


def read_partition(value: Given, what: str = "the partition") -> Parts:
    """Return the nonzero parts of a partition given as a list or as text."""
    if isinstance(value, str):
        if "/" in value:
            raise ValueError(f"{what} must be a partition, not the skew shape {value!r}")
        return _read_text(value).outer
    parts = [
        part if type(part) is int and part >= 0 else read_integer(part, f"row {i} of {what}")
        for i, part in enumerate(read_list(value, what))
    ]
    for i in range(1, len(parts)):
        if parts[i] > parts[i - 1]:
            raise ValueError(
                f"row {i} of {what} is longer than the row above it ({parts[i]} > {parts[i - 1]})"
            )
    return trim(parts)


def read_shape(outer: PartitionLike, inner: PartitionLike = None) -> Skew:
    """Return the skew shape given by two partitions, one, a pair, or text."""
    if inner is None:
        if isinstance(outer, Skew):
            return outer
        if hasattr(outer, "_skew_"):
            return outer._skew_
        if isinstance(outer, str):
            return _read_text(outer)
        items = read_list(outer, "a shape")
        pair = len(items) == 2 and all(map(is_sequence, items))
        outer, inner = items if pair else (items, ())
    elif isinstance(outer, str) and isinstance(inner, str):
        return _read_text(f"{outer}/{inner}")
    lam, mu = read_partition(outer, "the outer shape"), read_partition(inner, "the inner shape")
    for i, (end, start) in enumerate(zip(pad(lam, len(mu)), mu)):
        if start > end:
            raise ValueError(
                f"row {i} of the inner shape is longer than that of the outer shape "
                f"({start} > {end})"
            )
    return Skew(lam, pad(mu, len(lam)))


def _read_text(text: str) -> Skew:
    """Read a shape as papers print it."""
    plain = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: f"^{m[0].translate(_SUPERSCRIPTS)} ", text)
    sides = [side.strip() for side in plain.replace("−", "-").strip().strip("$").split("/")]
    if len(sides) > 2:
        raise ValueError(f"cannot read the shape {short_repr(text)}: it has more than one '/'")
    sides = ["" if side in _EMPTY else side for side in [*sides, ""][:2]]
    if not re.fullmatch("[0-9]*", "".join(sides)):
        parts = [_read_separated(side, text) for side in sides]
        try:
            return read_shape(*parts)
        except ValueError as error:
            packed = next((side for side in sides if re.fullmatch("[0-9]{2,}", side)), None)
            if packed is None:
                raise
            raise ValueError(
                f"{error}; {packed} is one part here, and {','.join(packed)} would be several"
            ) from None
    try:
        for side in sides:
            if re.fullmatch("[1-9]0+", side):
                raise ValueError(f"{side} could be one part or several")
        return read_shape(*([int(digit) for digit in side] for side in sides))
    except ValueError as error:
        raise ValueError(
            f"cannot read {short_repr(text)} as one digit a part: {error}; {_LARGE_PARTS}"
        ) from None


def _read_separated(side: str, text: str) -> list:
    """Read one partition whose parts are separated by commas or spaces."""
    if side[:1] + side[-1:] in ("()", "[]"):
        side = side[1:-1].strip()
    if side in _EMPTY:
        return []
    parts: list = []
    for word in re.split(r"\s*,\s*|\s+", re.sub(r"\s*\^\s*", "^", side.removesuffix(",").strip())):
        match = _PART.fullmatch(word)
        if match is None:
            raise ValueError(
                f"cannot read the shape {short_repr(text)}: {short_repr(word)} is not a part; "
                'write it as in "332/21", "3,3,2/2,1" or "3^2,2/2,1"'
            )
        count = int(match[2] or match[3] or 1)
        require(count, CELL, f"a shape with {count} rows")
        parts += [float(match[1]) if "." in match[1] else int(match[1])] * count
    return parts
