from collections import Counter
from itertools import chain, pairwise

import pytest
from plain import run_test_suite, shapes
from sage.combinat.plane_partition import PlanePartitions

from sage_hook import ExcitedDiagrams, SkewShape

FIGURE = ExcitedDiagrams("66554/332").from_flagged_tableau([[1, 1, 2], [2, 3, 4], [4, 5]])


def test_round_trips_through_plain_data():
    for S in shapes(8):
        E = S.excited_diagrams()
        for D in E:
            paths, tiling = D.to_lattice_paths(), D.to_lozenge_tiling()
            C = D.to_five_vertex_configuration()
            assert E.from_lattice_paths(paths) == E.from_lattice_paths(list(paths)[::-1]) == D
            assert (
                E.from_lozenge_tiling(tiling)
                == E.from_lozenge_tiling(tiling.to_plane_partition())
                == D
            )
            assert (
                E.from_five_vertex_configuration(C)
                == E.from_five_vertex_configuration(C.vertices())
                == D
            )


def test_the_papers_figure():
    assert list(FIGURE.to_lattice_paths()) == [
        ((4, 0), (3, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2), (0, 3), (0, 4), (0, 5)),
        ((4, 1), (4, 2), (3, 2), (3, 3), (2, 3), (2, 4), (1, 4), (1, 5)),
    ]


def test_configurations_fit_together_and_have_the_boundary_string():
    for S in [*shapes(7), FIGURE.parent().shape()]:
        lam, n = S.outer(), len(S.outer())
        for C in ExcitedDiagrams(S).five_vertex_configurations():
            for i, j in lam.cells():
                assert C[i, j][1] == (C[i, j - 1][3] if j else 0)
                assert C[i, j][2] == (C[i - 1, j][0] if i else 0)
            border = {k + n - i - 1: C[i, k - 1][3] for i, k in enumerate(lam)}
            border |= {j + n - h: C[h - 1, j][0] for j, h in enumerate(lam.conjugate())}
            assert "".join(str(border[k]) for k in sorted(border)) == SkewShape(S).boundary_string()


def test_paths_go_up_and_right_and_cover_the_complement():
    for D in FIGURE.parent():
        paths = D.to_lattice_paths()
        assert sorted(u for path in paths for u in path) == D.complement()
        assert {(k - i, m - j) for path in paths for (i, j), (k, m) in pairwise(path)} == {
            (-1, 0),
            (0, 1),
        }


def test_a_rectangle_gives_sages_boxed_plane_partitions():
    def cubes(P):
        return str(sorted(P.cells()))

    tilings = ExcitedDiagrams("55555/33").lozenge_tilings()
    assert {cubes(T.to_plane_partition()) for T in tilings} == set(
        map(cubes, PlanePartitions([2, 3, 2]))
    )


def test_all_tilings_cover_the_same_triangles_once():
    def triangles(T):
        found = Counter()
        for face in chain(*T.lozenges().values()):
            points = sorted((j - i, 2 * h - i - j) for i, j, h in face)
            a, b, c, d = sorted(
                points,
                key=lambda p: -sum((p[0] - q[0]) ** 2 * 3 + (p[1] - q[1]) ** 2 for q in points),
            )
            found.update([frozenset((a, c, d)), frozenset((b, c, d))])
        return found

    region = triangles(FIGURE.to_lozenge_tiling())
    assert set(region.values()) == {1} and len(region) == 40
    assert all(triangles(T) == region for T in FIGURE.parent().lozenge_tilings())


def test_invalid_faces():
    E = ExcitedDiagrams("22/1")
    for method, data in [
        (E.from_lattice_paths, [[(0, 1), (0, 0), (1, 0)]]),
        (E.from_lattice_paths, [[(1, 0)], [(0, 0), (0, 1)]]),
        (E.from_lattice_paths, FIGURE.to_lattice_paths()),
        (E.from_lozenge_tiling, [[2]]),
        (E.from_lozenge_tiling, [[1, 1]]),
        (
            E.from_five_vertex_configuration,
            [[(0, 0, 0, 0), (1, 1, 1, 1)], [(1, 0, 0, 1), (0, 1, 1, 0)]],
        ),
    ]:
        with pytest.raises(ValueError, match="is not among"):
            method(data)


@pytest.mark.parametrize("shape", ["332/21", "", "2/2"])
@pytest.mark.parametrize("name", ["lattice_paths", "lozenge_tilings", "five_vertex_configurations"])
def test_suite(shape, name):
    faces = getattr(ExcitedDiagrams(shape), name)()
    run_test_suite(faces)
    assert len(set(faces)) == faces.cardinality()
