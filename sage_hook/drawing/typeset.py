"""Sage's tableaux and partitions, with LaTeX that MathJax can typeset, and with pictures.

Sage's own LaTeX for them shows in a notebook as red source code. Its classes must not change, so
the objects that the package returns get a subclass, which is saved as the plain Sage object.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import chain, repeat

from sage.combinat.partition import Partition
from sage.combinat.plane_partition import PlanePartition
from sage.combinat.skew_partition import SkewPartition
from sage.combinat.skew_tableau import SkewTableau, SkewTableaux
from sage.combinat.tableau import Tableau

from sage_hook._support.types import Given, Index
from sage_hook.drawing.boxes import boxes_latex
from sage_hook.drawing.tableaux import OrdinaryTableau
from sage_hook.drawing.text import LARGEST, mathjax_is_asking


def tableau_latex(rows: Given) -> str:
    """Draw rows of entries, which may begin with ``None``."""
    shown = [row[: LARGEST + 1] for row in list(rows)[: LARGEST + 1]]
    entries = {(i, j): e for i, row in enumerate(shown) for j, e in enumerate(row) if e is not None}
    return boxes_latex([range(row.count(None), len(row)) for row in shown], entries)


def _latex(self: Given) -> str:
    if isinstance(self, Partition):
        return boxes_latex([range(part) for part in self])
    if isinstance(self, SkewPartition):
        outer, inner = self
        return boxes_latex(list(map(range, chain(inner, repeat(0)), outer)))
    return tableau_latex(self)


def _plain(self: Given) -> tuple:
    """Return the ``__reduce__`` value that saves an object as one of Sage's own class."""
    return self.parent(), ([list(row) if hasattr(row, "__len__") else row for row in self],)


@cache
def _subclass(base: Given) -> type:
    """Return a subclass of one of Sage's classes that differs in its LaTeX and pictures only."""
    members: dict[str, object] = {"__reduce__": _plain, "__module__": base.__module__}
    if issubclass(base, PlanePartition):  # its TikZ is what one wants in a paper
        members["_latex_"] = lambda P: _latex(P) if mathjax_is_asking() else base._latex_(P)
        members["_repr_latex_"] = lambda P: f"${_latex(P)}$"
    else:
        members["_latex_"] = _latex
    bases = (OrdinaryTableau, base) if issubclass(base, (Tableau, SkewTableau)) else (base,)
    return type(base)(base.__name__, bases, members | {"__doc__": base.__doc__})


def typeset(new: Index) -> Index:
    """Give a newly made tableau or partition LaTeX that MathJax can typeset, and return it."""
    new.__class__ = _subclass(new.__class__)
    return new


def skew_tableau(rows: Sequence[Sequence[int | None]]) -> SkewTableau:
    """Return the Sage skew tableau with these valid rows."""
    parent = SkewTableaux()
    return typeset(parent.element_class(parent, rows))
