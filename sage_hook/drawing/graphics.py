"""Marks as Sage graphics. This module loads Sage's plotting, so it is imported on first use."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D
from sage.plot.graphics import Graphics
from sage.plot.primitive import GraphicPrimitive

from sage_hook._support.arguments import read_real
from sage_hook._support.types import Given
from sage_hook.drawing.marks import Mark, as_words, bounds

_INCHES_PER_CELL, _SMALLEST, _LARGEST = 0.45, 1.5, 12
_SEAM = 0.6  # pixels
_CHECK, _ITS_CHECK = r"\check", r"\breve"  # matplotlib lacks the first


@lru_cache(maxsize=1024)
def _letters(text: str) -> Given:
    """Return the outline of a formula with letters of height 1, centred on the origin."""
    words = as_words(text)
    if not (text if words is None else words).strip():
        return Path(numpy.zeros((1, 2)))
    try:
        source = f"${text}$" if words is None else words
        path = TextPath((0, 0), source.replace(_CHECK, _ITS_CHECK), size=20)
    except (ValueError, AttributeError):  # matplotlib knows only a part of LaTeX
        path = TextPath((0, 0), (text if words is None else words).replace("$", r"\$"), size=20)
    middle = (path.vertices[:, 0].min() + path.vertices[:, 0].max()) / 2
    return path.transformed(Affine2D().translate(-middle, -6.5).scale(1 / 20))


class Marks(GraphicPrimitive):
    """All marks of a picture as one primitive.

    Sage's own primitives draw one polygon each, which takes too long for a large tiling, and
    their text keeps its size when the picture shrinks, so labels would overlap.
    """

    def __init__(self, marks: Sequence[Mark], margin: float, fontsize: float | None) -> None:
        self._marks, self._fontsize = marks, fontsize
        left, bottom, right, top = bounds(marks)
        self._box = {
            "xmin": left - margin,
            "xmax": right + margin,
            "ymin": bottom - margin,
            "ymax": top + margin,
        }
        self.extent = right - left + 2 * margin, top - bottom + 2 * margin
        GraphicPrimitive.__init__(self, {})

    def _repr_(self) -> str:
        return f"{sum(len(mark.figures) for mark in self._marks)} marks of a picture"

    def get_minmax_data(self) -> dict[str, float]:
        """Return the bounding box."""
        return self._box

    def _render_on_subplot(self, subplot: Given) -> None:
        inches = subplot.figure.get_size_inches() * subplot.get_position(original=True).size
        points = 72 * min(inches / self.extent)  # in one cell
        for mark in self._marks:
            color, width = f"#{mark.color}", mark.size * points
            if mark.kind == "polygons":
                outline = f"#{mark.outline}" if mark.outline else "none"
                if mark.outline == mark.color:  # it is there to close the seams between polygons
                    width = max(width, _SEAM * 72 / subplot.figure.dpi)
                drawn = PolyCollection(
                    mark.figures, facecolors=color, edgecolors=outline, linewidths=width
                )
            elif mark.kind == "lines":
                drawn = LineCollection(
                    mark.figures, colors=color, linewidths=width, capstyle="round"
                )
            else:
                size = mark.size if self._fontsize is None else self._fontsize / points
                outlines = [
                    _letters(text).transformed(Affine2D().scale(size).translate(*xy))
                    for (xy,), text in zip(mark.figures, mark.texts)
                ]
                drawn = PathCollection(outlines, facecolors=color, edgecolors="none")
            drawn.set_joinstyle("round")
            drawn.set_zorder(0)  # that of Sage's points, so whatever is added lies on top
            subplot.add_collection(drawn)


def require_options(options: Iterable[str], own: Sequence[str]) -> None:
    """Refuse an option that Sage's graphics do not know. The caller's ``own`` are listed too."""
    for name in options:
        if name not in Graphics.SHOW_OPTIONS and not name.startswith("legend_"):
            sages = ", ".join(sorted(k for k in Graphics.SHOW_OPTIONS if "legend" not in k))
            raise TypeError(
                f"unknown option {name!r}; a picture takes {', '.join(own)}, "
                f"and the options of Sage's graphics: {sages}"
            )


def graphics(marks: Sequence[Mark], options: dict[str, Given], unit: float = 1) -> Graphics:
    """Return the Sage graphics, in which the length ``unit`` is about as large as a cell."""
    fontsize = options.get("fontsize")
    if fontsize is not None and (fontsize := read_real(fontsize, "fontsize")) <= 0:
        raise ValueError(f"fontsize must be positive, not {fontsize:g}")
    primitive, picture = Marks(marks, 0.2 * unit, fontsize), Graphics()
    longest = max(primitive.extent)
    scale = min(max(_INCHES_PER_CELL * longest / unit, _SMALLEST), _LARGEST) / longest
    size = [max(scale * side, 0.5) for side in primitive.extent]
    picture.add_primitive(primitive)
    picture._set_extra_kwds({"axes": False, "aspect_ratio": 1, "figsize": size, **options})
    picture.axes(options.get("axes", False))
    picture.set_aspect_ratio(1)
    return picture
