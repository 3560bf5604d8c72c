"""Excited diagrams as nonintersecting lattice paths."""

from __future__ import annotations

from sage_hook._support.arguments import read_list
from sage_hook._support.messages import shortened
from sage_hook._support.types import Given, Index, IntegerLike
from sage_hook.drawing import figures
from sage_hook.drawing.picture import Views
from sage_hook.excited.faces.base import Face, Faces
from sage_hook.young.reading import read_cells
from sage_hook.young.rim_hooks import layers, pieces
from sage_hook.young.shapes import Cell, cells


def paths_outside(diagram: Index) -> tuple[tuple[Cell, ...], ...]:
    """Return the paths through the cells outside a diagram, by their first cells from the west."""
    paths = [path for layer in layers(diagram.complement()) for path in pieces(layer)]
    return tuple(sorted(paths, key=lambda path: path[0][1]))


class LatticePaths(Face):
    r"""
    The nonintersecting paths through the cells outside an excited diagram.

    It is a sequence of paths, each a tuple of cells that goes up and to the right.

    EXAMPLES::

        sage: from sage_hook import ExcitedDiagrams
        sage: paths = ExcitedDiagrams("22/1").last().to_lattice_paths(); paths
        [((1, 0), (0, 0), (0, 1))]
        sage: paths[0][-1]
        (0, 1)
    """

    def __len__(self) -> int:
        return len(self._key_)

    def __getitem__(self, k: IntegerLike) -> Index:
        return self._key_[k]

    def _repr_(self) -> str:
        return shortened([p if len(p) < 15 else f"({p[0]}, ..., {p[-1]})" for p in self._key_], 9)

    def _views_(self) -> Views:
        return {"paths": lambda: [*self.to_excited_diagram()._marks_(), figures.paths(self._key_)]}


class LatticePathSystems(Faces):
    """The systems of nonintersecting paths in a skew shape."""

    Element, _noun_, _method = LatticePaths, "lattice path system", "lattice_paths"

    def _encode_(self, diagram: Index) -> tuple:
        return paths_outside(diagram)

    def _decode_(self, key: tuple) -> Index:
        return self._diagrams_(set(cells(self._shape_.outer)).difference(*key))

    def _read(self, data: Given) -> tuple:
        paths = [tuple(read_cells(path)) for path in read_list(data, "the paths")]
        return tuple(sorted(paths, key=lambda path: path[0][1] if path else 0))
