"""Pictures, and the methods of everything that has one."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from sage.misc.latex import latex

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_choice, read_real
from sage_hook._support.costs import MARK
from sage_hook._support.files import PICTURES, Saved, read_path
from sage_hook._support.types import Given
from sage_hook._support.work_limit import metered, require_memory
from sage_hook.drawing.marks import Mark
from sage_hook.drawing.palette import read_colors
from sage_hook.drawing.styles import Places, annotated, recolored
from sage_hook.drawing.text import mathjax_is_asking
from sage_hook.drawing.tikz import document, tikz

if TYPE_CHECKING:
    from sage.plot.graphics import Graphics

Views = Mapping[str, Callable[[], Sequence[Mark]]]

_MOST_CELLS_UNASKED = 5000
_DPI = 200  # of a file; Sage's 100 is too coarse for print


def require_picture(cells: int) -> None:
    """Refuse a picture of too many cells."""
    require_memory(MARK * cells, f"a picture of {cells} cells")


@metered
class Drawable(Saved):
    """An object with pictures. A notebook shows the first without being asked."""

    def _views_(self) -> Views:
        """Return the drawings by name."""
        raise NotImplementedError

    def _area_(self) -> int:
        """Return about how many cells the first drawing has."""
        raise NotImplementedError

    def _unit_(self) -> float:
        """Return the length that is drawn as large as a cell."""
        return 1

    def _marks_(self, view: str | None = None) -> Sequence[Mark]:
        require_picture(self._area_())
        views = self._views_()
        if isinstance(view, str) and view not in views and hasattr(self, "_area_of_one_"):
            raise ValueError(
                f"unknown view {view!r}; choose from {', '.join(map(repr, views))}, "
                f"or draw the elements of a set by gallery({view!r})"
            )
        return views[next(iter(views)) if view is None else read_choice(view, views, "view")]()

    def _places_(self, view: str) -> Places | None:
        """Return the places that a user can label and colour in a view, if it has any."""
        return None

    def _overlay_(self, view: str | None, limit: Given) -> list[Mark]:
        """Draw a limit shape over a view."""
        raise TypeError("only a diagram takes a limit; for a tableau, use heat_map(T, limit=L)")

    def _styled(self, view: str | None, labels: Given, colors: Given, color: Given) -> list[Mark]:
        if color is not None and colors is not None:
            raise ValueError("give color or colors, not both")
        marks, view = self._marks_(view), view or next(iter(self._views_()))
        colors = colors if color is None else [color]
        if colors is not None and not isinstance(colors, Mapping):
            marks, colors = recolored(marks, read_colors(colors)), None
        if labels is None and colors is None:
            return list(marks)
        if (places := self._places_(view)) is None:
            raise ValueError(f"the view {view!r} has no free cells to label or to colour")
        return annotated(marks, places, labels, colors or {})

    def plot(
        self,
        view: str | None = None,
        *,
        labels: Given = None,
        colors: Given = None,
        color: Given = None,
        limit: Given = None,
        **options: Given,
    ) -> Graphics:
        r"""
        Return a picture as Sage graphics.

        A skew shape has the views ``"shape"``, ``"hooks"``, ``"contents"``, ``"border"``,
        ``"border_t"``, ``"rim_hooks"``, ``"boundary"``, ``"flag"`` and ``"maya"``. An excited
        diagram has ``"diagram"``, ``"moves"``, ``"tableau"``, ``"paths"``, ``"tiling"``,
        ``"vertices"`` and ``"faces"``. A set draws its elements so by ``gallery(view)``. For
        any object, an unknown view gets an error that lists its own.

        INPUT:

        - ``view`` -- the name of a view (default: the first)
        - ``labels`` -- what to write in the cells: a tableau, a list of rows, or a dictionary
        - ``colors`` -- a dictionary from cells to colours; or a list of colours to use in place of
          the picture's own, such as three for the lozenges of a tiling
        - ``color`` -- short for ``colors=[color]``
        - ``limit`` -- for an excited diagram, a limit shape whose frozen boundary is drawn over it;
          the ``limit`` of ``gallery`` is another thing, a number of elements
        - ``options`` -- options of ``Graphics.show``, such as ``figsize``, or ``fontsize`` for the
          labels

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: S = SkewShape("332/21")
            sage: S.plot("hooks")
            Graphics object consisting of 1 graphics primitive
            sage: S.plot(labels=S.expected_entries(), colors={(1, 1): "orange"})
            Graphics object consisting of 1 graphics primitive
        """
        from sage_hook.drawing.graphics import graphics, require_options

        views = ", ".join(map(repr, self._views_()))
        require_options(options, [f"view ({views})", "labels", "colors", "color"])
        over = [] if limit is None else self._overlay_(view, limit)
        return graphics(self._styled(view, labels, colors, color) + over, options, self._unit_())

    def show(self, view: str | None = None, **options: Given) -> None:
        r"""
        Display the picture of :meth:`plot` at once.

        INPUT:

        - ``view``, ``options`` -- as for :meth:`plot`

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").show("hooks")
        """
        self.plot(view, **options).show()

    def save(
        self,
        filename: str | os.PathLike | None = None,
        compress: bool = True,
        *,
        view: str | None = None,
        **options: Given,
    ) -> None:
        r"""
        Write the picture into a file, or else the object itself, for Sage's ``load``.

        INPUT:

        - ``filename`` -- if it ends in ``.png``, ``.pdf``, ``.svg``, ``.eps``, ``.ps`` or
          ``.pgf``, it gets the picture of :meth:`plot`; in ``.tex``, a document for pdflatex or
          lualatex with that of :meth:`tikz`. A name that is no picture's gets the object.
        - ``compress`` -- whether to compress the object
        - ``view``, ``options`` -- as for :meth:`plot`, or for :meth:`tikz`

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").save(tmp_filename(ext=".pdf"), view="hooks")
        """
        if isinstance(compress, str):
            raise TypeError(f"name the view, as in save(filename, view={compress!r})")
        path = read_path(filename)
        if path.suffix.lower() == ".tex":
            path.write_text(document(self.tikz(view, **options)), encoding="utf-8")
        elif path.suffix.lower() in PICTURES:
            self.plot(view, **{"dpi": _DPI, **options}).save(str(path))
        elif view is not None or options:
            raise ValueError(f"the name of a picture ends in {', '.join(PICTURES)}, not {filename}")
        else:
            super().save(filename, compress)

    def tikz(
        self,
        view: str | None = None,
        scale: float = 1,
        *,
        labels: Given = None,
        colors: Given = None,
        color: Given = None,
        limit: Given = None,
    ) -> str:
        r"""
        Return the picture of :meth:`plot` as TikZ code, which needs only ``\usepackage{tikz}``.

        INPUT:

        - ``view`` -- the name of a view (default: the first)
        - ``scale`` -- a factor for the whole picture, with its letters and its lines
        - ``labels``, ``colors``, ``color``, ``limit`` -- as for :meth:`plot`

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: print(SkewShape("332/21").tikz("border", scale=1/2))
            \begin{tikzpicture}...
            \end{tikzpicture}
        """
        factor = read_real(scale, "the scale")
        if factor <= 0:
            raise ValueError(f"the scale must be positive, not {scale}")
        over = [] if limit is None else self._overlay_(view, limit)
        return tikz(self._styled(view, labels, colors, color) + over, factor, self._unit_())

    def _unasked_(self) -> Graphics:
        """Return the graphics for a notebook."""
        return self.plot()

    def _rich_repr_(self, display_manager: Given, **options: Given) -> Given:
        preferences = display_manager.preferences
        if preferences.supplemental_plot == "never" or preferences.graphics == "disable":
            return None
        is_text_wanted = preferences.text not in (None, "latex")  # the settings of %display
        if is_text_wanted and preferences.supplemental_plot != "always":
            return None
        if self._area_() > _MOST_CELLS_UNASKED:
            return None
        return self._unasked_()._rich_repr_(display_manager, **options)

    def _repr_png_(self) -> bytes | None:
        """Serve notebooks with a plain Python kernel; Sage's own asks :meth:`_rich_repr_`."""
        from sage.repl.rich_output import get_display_manager

        manager = get_display_manager()
        has_backend = manager.types.OutputImagePng in manager.supported_output()
        if has_backend or self._area_() > _MOST_CELLS_UNASKED:
            return None
        with TemporaryDirectory() as folder:
            self._unasked_().save(f"{folder}/picture.png")
            return Path(folder, "picture.png").read_bytes()


class Picture(Drawable, Stored):
    r"""
    A finished drawing, with the methods ``plot``, ``show``, ``tikz`` and ``save``.

    Galleries, strands and heat maps come in this form.

    EXAMPLES::

        sage: from sage_hook import ExcitedDiagrams
        sage: picture = ExcitedDiagrams("332/21").gallery("paths"); picture
        Picture of 5 excited diagrams
        sage: picture.plot()
        Graphics object consisting of 1 graphics primitive
    """

    def __init__(self, marks: Sequence[tuple], subject: str) -> None:
        self._drawing, self._subject = [Mark(*mark) for mark in marks], subject

    def _stored_(self) -> tuple:
        return stored(None, "Picture", [tuple(mark) for mark in self._drawing], self._subject)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Picture) and self._drawing == other._drawing

    def __hash__(self) -> int:
        return len(self._drawing)

    def _repr_(self) -> str:
        return f"Picture of {self._subject}"

    def _latex_(self) -> str:
        if mathjax_is_asking():
            return rf"\text{{{self._repr_()}}}"
        latex.add_package_to_preamble_if_available("tikz")
        return self.tikz()

    def _views_(self) -> Views:
        return {"picture": lambda: self._drawing}

    def _area_(self) -> int:
        return 0
