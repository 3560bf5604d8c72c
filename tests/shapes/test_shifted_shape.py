from collections import Counter
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st
from plain import excited_sets, fits, partitions, run_test_suite
from sage.plot.graphics import Graphics

from sage_hook import ShiftedSkewShape, ShiftedSkewShapes, ShiftedStandardTableau
from sage_hook._support import costs

STRICT = [lam for lam in partitions(10) if len(set(lam)) == len(lam)]
SHAPES = [ShiftedSkewShape(lam, mu) for lam in STRICT for mu in STRICT if lam.contains(mu)]


@cache
def linear_extensions(cells):
    last = [(i, j) for i, j in cells if (i + 1, j) not in cells and (i, j + 1) not in cells]
    return sum(linear_extensions(cells - {u}) for u in last) if cells else 1


@pytest.mark.parametrize("algorithm", [None, "naruse", "pieri"])
def test_counts(algorithm):
    for S in SHAPES:
        assert S.number_of_standard_tableaux(algorithm) == linear_extensions(frozenset(S.cells()))


def test_diagrams_and_terms():
    for S in SHAPES:
        E, F = S.excited_diagrams(), S.naruse_identity()
        expected = excited_sets(
            set(ShiftedSkewShape(S.outer()).cells()), ShiftedSkewShape(S.inner()).cells()
        )
        assert set(map(frozenset, E)) == expected and E.cardinality() == len(expected)
        assert all(D in E for D in expected)
        assert (
            F.verify() and sum(t for _, t in F.rhs_terms()) == len(dict(F.lhs_terms())) == F.lhs()
        )


@given(st.sets(st.integers(1, 25), max_size=12), st.integers(0, 6))
def test_random_shapes(parts, cut):
    outer = sorted(parts, reverse=True)
    assert (
        ShiftedSkewShape(outer, [k - cut for k in outer[cut // 2 :] if k > cut])
        .naruse_identity()
        .verify()
    )


def test_a_false_statement_is_rejected():
    F = ShiftedSkewShape("531/3").naruse_identity()
    F._rhs = ShiftedSkewShape("531/21").naruse_identity()._rhs
    assert not F.verify()


@pytest.mark.parametrize("shape", ["531/2", "", "21/21"])
def test_suite_and_pictures(shape):
    S = ShiftedSkewShape(shape)
    E = S.excited_diagrams()
    for instance in (ShiftedSkewShapes(), S, E, S.naruse_identity()):
        run_test_suite(instance)
    assert ShiftedSkewShape(S) == S and E.poset().cardinality() == E.cardinality()
    assert all(isinstance(x.plot(view), Graphics) for x in (S, E, E.last()) for view in x._views_())


def test_parts_must_be_distinct():
    with pytest.raises(ValueError, match="row 1 of the inner shape is as long"):
        ShiftedSkewShape([3, 2], [1, 1])


def test_the_multivariate_formula():
    for S in ShiftedSkewShapes(max_outer_size=7):
        F = S.mhlf_identity()
        at = {t: k for k, t in enumerate(F.variables(), 1)}
        assert F.verify() and F.rhs(at) * S.size().factorial() == S.number_of_standard_tableaux()
        assert sum(term for _, term in F.rhs_terms(at)) == F.lhs(at)


@pytest.mark.parametrize("shape", ["531/2", "4321/1", "52/3"])
def test_random_tableaux(shape, monkeypatch):
    S = ShiftedSkewShape(shape)
    every = {T: 1 for T, _ in S.naruse_identity().lhs_terms()}
    for seconds in (0, 10**9):
        monkeypatch.setattr(costs, "shifted_removal", lambda *sizes, seconds=seconds: seconds)
        assert fits(Counter(S.random_standard_tableau() for _ in range(500)), every)


@pytest.mark.parametrize("shape", ["54321/21", "6431/31", "65432/321", "4321/1"])
def test_random_diagrams(shape):
    E = ShiftedSkewShape(shape).excited_diagrams()
    masses = {D: D.weight(lambda i, j: 1 + (i + 2 * j) % 3) for D in E}
    assert E.weighted_sum(lambda i, j: 1 + (i + 2 * j) % 3) == sum(masses.values())
    assert fits(
        Counter(E.random_element(lambda i, j: 1 + (i + 2 * j) % 3) for _ in range(700)), masses
    )


def test_tableaux_equal_tuples():
    T = ShiftedStandardTableau([[None, 1, 3], [2, 4]])
    assert {((None, 1, 3), (2, 4)): 1}[T]
    run_test_suite(T)
    for rows in ([[1, 2], [3, 4]], [[1, 3], [2]], [[1, None], [2]], [[1, 2], [4]]):
        with pytest.raises(ValueError):
            ShiftedStandardTableau(rows)


def test_finite_sets():
    some = ShiftedSkewShapes(max_outer_size=3)
    run_test_suite(some)
    assert some.cardinality() == 14 and ShiftedSkewShape("21/1") in some.list()
    assert ShiftedSkewShape("31") not in some
    with pytest.raises(TypeError, match="max_outer_size"):
        ShiftedSkewShapes(3)


def test_rows_of_weights_may_start_on_the_diagonal():
    S = ShiftedSkewShape("53/1")
    assert S.hook_lengths() == [[5, 8, 4, 3, 1], [3, 2, 1]]
    assert S.excited_diagrams().weighted_sum(S.hook_lengths()) == 5 + 3
    assert S.excited_diagrams().weighted_sum([[5, 8, 4, 3, 1], [0, 3, 2, 1]]) == 5 + 3
