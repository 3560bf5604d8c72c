"""The names of files: which get a picture, and which get the object itself."""

from __future__ import annotations

import os
from pathlib import Path

from sage_hook._support.types import Given, SageObject

PICTURES = (".png", ".pdf", ".svg", ".eps", ".ps", ".pgf", ".tex")
_OTHER_PICTURES = (".jpg", ".jpeg", ".gif", ".tif", ".tiff", ".bmp", ".webp", ".tikz", ".dvi")


def read_path(filename: Given) -> Path:
    """Return the path of a file, unless it names a kind of picture that nothing here writes."""
    if not (filename is None or isinstance(filename, (str, os.PathLike))):
        raise TypeError(f"the name of a file must be text or a path, not {filename!r}")
    path = Path(filename or "").expanduser()
    if path.suffix.lower() in _OTHER_PICTURES:
        raise ValueError(f"the name of a picture ends in {', '.join(PICTURES)}, not {filename}")
    return path


class Saved(SageObject):
    """A base whose ``save`` never writes a pickle under the name of a picture."""

    def save(self, filename: str | os.PathLike | None = None, compress: bool = True) -> None:
        r"""
        Write the object into a file, for Sage's ``load``.

        INPUT:

        - ``filename`` -- its name, which must not be that of a picture
        - ``compress`` -- whether to compress the object

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: ShiftedSchurFunctions(QQ)[2].save("a.pdf")
            Traceback (most recent call last):
            ...
            ValueError: this object has no picture for a.pdf; use latex() for its formula, ...
        """
        if read_path(filename).suffix.lower() in PICTURES:
            raise ValueError(
                f"this object has no picture for {filename}; use latex() for its formula, "
                "or a name that ends in .sobj for the object itself"
            )
        if filename is None and not hasattr(self, "_default_filename"):
            raise ValueError("give the name of a file")
        super().save(None if filename is None else os.fspath(filename), compress)
