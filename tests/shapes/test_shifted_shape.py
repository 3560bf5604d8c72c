from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st
from plain import excited_sets, partitions, run_test_suite
from sage.plot.graphics import Graphics

from sage_hook import ShiftedSkewShape, ShiftedSkewShapes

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
