import tracemalloc
from itertools import combinations, islice
from math import prod

import numpy
import pytest
from hypothesis import given
from plain import diagrams, run_test_suite, shapes, skew_shapes, staircase
from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.typeset.ascii_art import ascii_art

from sage_hook import ExcitedDiagram, ExcitedDiagrams, SkewShape, WorkLimitError, set_work_limit


def check_against_moves(S):
    E, expected = S.excited_diagrams(), diagrams(S)
    listed = [frozenset(D.cells()) for D in E]
    assert len(listed) == len(expected) == E.cardinality() and set(listed) == expected
    assert E.first().cells() == S.inner().cells()


def test_all_small_shapes():
    for S in shapes(9):
        check_against_moves(S)


@given(skew_shapes(7))
def test_random_shapes(S):
    check_against_moves(S)


def test_membership_of_every_subset():
    for S in shapes(6):
        E, expected = S.excited_diagrams(), diagrams(S)
        for size in range(S.outer().size() + 1):
            for cells in combinations(S.outer().cells(), size):
                assert (cells in E) == (frozenset(cells) in expected)
    for junk in (None, 3, "ab", [(0, 0), (0, 0)], [(5, 5)], [(-1, -1)], [(0, 0, 0)]):
        assert junk not in ExcitedDiagrams("22/1")


def test_published_counts():
    # OEIS A008793 and A078920
    for n, count in [(3, 980), (4, 232848), (5, 267227532)]:
        assert ExcitedDiagrams([2 * n] * (2 * n), [n] * n).cardinality() == count
    assert ExcitedDiagrams(staircase(11), staircase(9)).cardinality() == 16796


def test_moves_and_poset():
    E = ExcitedDiagrams("4443/21")
    P = E.poset()
    assert P.cardinality() == E.cardinality() and P.is_distributive()
    assert (P.bottom(), P.top()) == (E.first(), E.last())
    for D in E:
        cells = set(D)
        active = [
            (i, j)
            for i, j in D
            if (i + 1, j + 1) in D.complement() and not {(i + 1, j), (i, j + 1)} & cells
        ]
        assert D.active_cells() == active
        for i, j in active:
            assert set(D.excited_move((i, j))) == cells - {(i, j)} | {(i + 1, j + 1)}
        assert set(P.upper_covers(D)) == set(D.excited_moves())
    with pytest.raises(ValueError, match="cannot move"):
        E.first().excited_move((0, 0))
    assert ExcitedDiagrams([]).poset().cardinality() == 1


def test_weighted_sum():
    w = PolynomialRing(QQ, 25, "w").gens()
    for S in [*shapes(5), SkewShape("5544/321"), SkewShape("5533/411")]:
        expected = sum(prod(w[5 * i + j] for i, j in D) for D in diagrams(S))
        E = S.excited_diagrams()
        assert E.weighted_sum(lambda i, j: w[5 * i + j]) == expected
        assert sum(D.weight(lambda i, j: w[5 * i + j]) for D in E) == expected
    with pytest.raises(ValueError, match=r"the cell \(1, 1\) has no weight"):
        ExcitedDiagrams("22/1").weighted_sum({(0, 0): 1})


def test_flagged_tableaux():
    for S in shapes(7):
        E = S.excited_diagrams()
        assert [D.to_flagged_tableau() for D in E] == E.flagged_tableaux().list()
        assert all(E.from_flagged_tableau(D.to_flagged_tableau()) == D for D in E)
    with pytest.raises(ValueError, match="flag"):
        ExcitedDiagrams("22/1").from_flagged_tableau([[3]])


def test_iteration_takes_constant_memory():
    E = ExcitedDiagrams("20^20/10^10")
    E.first()
    tracemalloc.start()
    assert sum(1 for _ in islice(E, 5000)) == 5000
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10**5
    for method in (E.list, E.poset):
        with pytest.raises(WorkLimitError):
            method()


@pytest.mark.parametrize("shape", ["332/21", "", "21/21", "4311/31"])
def test_suite(shape):
    E = ExcitedDiagrams(shape)
    run_test_suite(E)
    run_test_suite(E.last())
    assert E is SkewShape(shape).excited_diagrams()
    assert ExcitedDiagram(shape, E.last().cells()) == E.last()


def test_display():
    D = ExcitedDiagrams("22/1").last()
    assert str(ascii_art(D)) == ". .\n. #"
    assert latex(D).count("square") == 1 and r"\kern1.43em\raise-0.65em\hbox{\(\black" in latex(D)
    large = ExcitedDiagrams("100^100/50^50").first()
    assert len(repr(large)) < 200 and len(str(ascii_art(large))) < 4000


def test_determinants_with_more_than_fifty_paths():
    # From this size on, Sage's default integer determinant needs a library that may be missing.
    n = 55
    macmahon = prod(
        QQ((i + j + n - 1, i + j - 1)) for i in range(1, n + 1) for j in range(1, n + 1)
    )
    assert ExcitedDiagrams([2 * n] * (2 * n), [n] * n).cardinality() == macmahon


def test_a_refused_membership_test_is_not_a_no():
    E = ExcitedDiagrams("[97,7]/[80]")
    with set_work_limit(1e-9):
        for parent, data in [(E, [(0, j) for j in range(80)]), (E.lozenge_tilings(), [])]:
            with pytest.raises(WorkLimitError):
                assert data in parent


def test_weights_as_a_matrix_or_an_array():
    for weights in (matrix([[2, 3], [5, 7]]), numpy.array([[2, 3], [5, 7]])):
        assert ExcitedDiagrams("22/1").weighted_sum(weights) == 9
