"""Finite sets that show themselves as a gallery of their first elements."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from sage.plot.graphics import Graphics

from sage_hook._support.arguments import read_integer
from sage_hook._support.types import (
    Index,
    IntegerLike,
)
from sage_hook._support.work_limit import metered
from sage_hook.drawing import figures
from sage_hook.drawing.layout import grid
from sage_hook.drawing.marks import Mark
from sage_hook.drawing.picture import Drawable, Picture, Views, require_picture
from sage_hook.drawing.text import number_in_brief
from sage_hook.enumeration.finite_sets import FiniteSet

_SHOWN_UNASKED = 18


@metered
class Gallery(Drawable, FiniteSet):
    """A finite set of objects that can be drawn. One of them is called a ``_noun_``."""

    _noun_: str

    def _area_of_one_(self) -> int:
        """Return about how many cells the drawing of one element has."""
        raise NotImplementedError

    def _marks_of_(self, element: Index, view: str | None) -> Sequence[Mark]:
        """Draw one element."""
        return element._marks_(view)

    def _views_(self) -> Views:
        return {"gallery": lambda: self.gallery()._marks_()}

    def _area_(self) -> int:
        return _SHOWN_UNASKED * self._area_of_one_()

    def _unasked_(self) -> Graphics:
        return self.gallery(limit=_SHOWN_UNASKED).plot()

    def gallery(
        self, view: str | None = None, columns: IntegerLike | None = None, limit: IntegerLike = 200
    ) -> Picture:
        r"""
        Return a picture of the first ``limit`` elements, or of all if that is ``None``.

        A diagram ``D`` is drawn as by ``D.plot(view)``.

        INPUT:

        - ``view`` -- the name of a view (default: the first)
        - ``columns`` -- the number of columns (default: as fits)
        - ``limit`` -- the most elements to draw, or ``None`` for all; the ``limit`` of ``plot`` is
          another thing, a limit shape

        EXAMPLES::

            sage: from sage_hook import ExcitedDiagrams
            sage: ExcitedDiagrams("66554/332").gallery("tiling", columns=4, limit=12)
            Picture of 12 excited diagrams
        """
        total = int(self.cardinality())
        count = total if limit is None else min(total, read_integer(limit, "the limit", 1))
        note = f"and {number_in_brief(total - count)} more" if count < total else ""
        columns = columns if columns is None else read_integer(columns, "columns", 1)
        require_picture(count * self._area_of_one_())
        drawings = [self._marks_of_(x, view) for x in islice(self, count)]
        marks = grid(drawings or [figures.diagram([])], columns, note)
        plural = "" if count == 1 else "x" if self._noun_.endswith("tableau") else "s"
        return Picture(marks, f"{count} {self._noun_}{plural}")
