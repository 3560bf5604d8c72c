"""Each method that a shape inherits from Sage, against its definition on the set of cells."""

import re
from itertools import pairwise

import pytest
from plain import shapes
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.skew_partition import SkewPartition
from sage.graphs.graph import Graph
from sage.misc.latex import latex
from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ
from sage.typeset.ascii_art import ascii_art
from sage.typeset.unicode_art import unicode_art

from sage_hook import SkewShape

CHECKED = """cell_poset cells column_lengths columns_intersection_set conjugate diagram
ferrers_diagram frobenius_rank inner inner_corners is_connected is_overlap is_ribbon jacobi_trudi
k_conjugate outer outer_corners outside_corners overlap pieri_macdonald_coeffs pp quotient
row_lengths rows_intersection_set size specht_module specht_module_dimension to_dag to_list"""


def cells_of(S):
    return set(S.outer().cells()) - set(S.inner().cells())


def edges(cells):
    return [((i, j), v) for i, j in cells for v in ((i + 1, j), (i, j + 1)) if v in cells]


def test_no_method_of_sages_is_forgotten():
    assert {k for k in vars(SkewPartition) if not k.startswith("_")} <= set(CHECKED.split())


def test_connectedness_overlap_and_ribbons():
    corrected = 0
    for S in shapes(6):
        cells = cells_of(S)
        connected = Graph([sorted(cells), edges(cells)], format="vertices_and_edges").is_connected()
        assert S.is_connected() == connected == S.is_overlap(1) == (S.overlap() > 0)
        assert S.is_ribbon() == (connected and all((i + 1, j + 1) not in cells for i, j in cells))
        if connected:
            rows = sorted({i for i, _ in cells})
            shared = [sum((k, j) in cells for m, j in cells if m == i) for i, k in pairwise(rows)]
            assert S.overlap() == min(shared, default=Infinity)
        corrected += SkewPartition.overlap(S) <= 0 and connected and bool(cells)
    assert corrected == 86


def test_cells_rows_columns_and_corners():
    for S in shapes(6):
        cells, lam, mu = cells_of(S), S.outer(), S.inner()
        assert S.cells() == sorted(cells) and S.size() == len(cells)
        assert S.row_lengths() == [sum(u[0] == i for u in cells) for i in range(len(lam))]
        assert S.column_lengths() == [sum(u[1] == j for u in cells) for j in range(lam.get_part(0))]
        assert set(S.outer_corners()) == cells - {u for u, _ in edges(cells)}
        assert S.inner_corners() == (mu.outside_corners() if lam else [])
        assert set(S.rows_intersection_set()) == {
            u for u in lam.cells() if any(u[0] == i for i, _ in cells)
        }
        assert set(S.columns_intersection_set()) == {
            u for u in lam.cells() if any(u[1] == j for _, j in cells)
        }
        assert S.hook_lengths() == lam.hook_lengths()
        outside = [(i, j) for i, j in cells if not {(i - 1, j), (i, j - 1)} & cells]
        inside = [
            (i, j)
            for i, j in cells
            if {(i - 1, j), (i, j - 1)} <= cells and (i - 1, j - 1) not in cells
        ]
        on_diagonals = [sum((i + k, j + k) in cells for k in range(6)) for i, j in outside + inside]
        assert S.frobenius_rank() == sum(on_diagonals[: len(outside)]) - sum(
            on_diagonals[len(outside) :]
        )


def test_graphs_and_determinants():
    s = SymmetricFunctions(QQ).s()
    for S in shapes(5):
        cells, count = cells_of(S), S.number_of_standard_tableaux()
        assert set(S.to_dag(format="tuple").edges(labels=False, sort=False)) == set(edges(cells))
        assert set(map(tuple, S.cell_poset().cover_relations())) == set(edges(cells))
        assert (
            S.specht_module_dimension() == S.cell_poset().linear_extensions().cardinality() == count
        )
        assert s(S.jacobi_trudi().determinant()) == s[S.outer()].skew_by(s[S.inner()])


def test_methods_that_return_shapes_return_ours():
    for S in shapes(5):
        assert cells_of(S.conjugate()) == {(j, i) for i, j in cells_of(S)}
        assert S.k_conjugate(5) == S.conjugate() and isinstance(S.k_conjugate(5), SkewShape)
        pairs = zip(S.outer().quotient(2), S.inner().quotient(2))
        if S.outer().core(2) != S.inner().core(2) or not all(a.contains(b) for a, b in pairs):
            with pytest.raises(ValueError, match="cannot be tiled"):
                S.quotient(2)
        else:
            assert all(isinstance(part, SkewShape) for part in S.quotient(2))
            assert 2 * sum(part.size() for part in S.quotient(2)) == S.size()


SIDES = [(0, 0, "-"), (1, 0, "-"), (0, 0, "|"), (0, 1, "|")]


def test_drawings_show_the_cells():
    for S in shapes(5):
        assert str(ascii_art(S)).count("*") == S.size() and str(unicode_art(S))
        rules = re.findall(r"\\rule\[\S+?\]\{(\S+?)em\}\{(\S+?)em\}", latex(S))
        sides = ({(i + a, j + b, k) for a, b, k in SIDES} for i, j in S.cells())
        assert sum(round(max(map(float, rule)) / 1.2) for rule in rules) == len(set().union(*sides))
    assert latex(SkewShape([], [])) == r"\emptyset"
