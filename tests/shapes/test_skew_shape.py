from collections import Counter

import pytest
from plain import fits, run_test_suite, shapes
from sage.combinat.partition import Partition
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.skew_partition import SkewPartition, SkewPartitions
from sage.combinat.skew_tableau import StandardSkewTableaux
from sage.misc.persist import dumps, loads
from sage.rings.rational_field import QQ

from sage_hook import SkewShape, SkewShapes


@pytest.mark.parametrize("size", [None, 0, 4])
def test_suites(size):
    run_test_suite(SkewShapes(size))
    run_test_suite(SkewShapes(size).an_element())


def test_bounded_outer_size():
    run_test_suite(SkewShapes(max_outer_size=3))
    assert set(SkewShapes(max_outer_size=6)) == set(shapes(6))
    assert SkewShapes(max_outer_size=6).cardinality() == len(shapes(6))


def test_membership_agrees_with_iteration():
    listed = SkewShapes(3).list()
    assert listed == SkewPartitions(3).list()
    for S in shapes(6):
        assert (S in SkewShapes(3)) == (S in listed)
    assert [[2], [3]] not in SkewShapes() and 5 not in SkewShapes() and [2, 1] not in SkewShapes()
    with pytest.raises(ValueError, match="not an element"):
        SkewShapes(3)([2, 2])


def test_is_a_sage_skew_partition():
    S, sage = SkewShape("332/21"), SkewPartition([[3, 3, 2], [2, 1]])
    assert sage == S and sage == S and hash(S) == hash(sage) and S in SkewPartitions()
    assert SkewShapes(5)(sage) == S
    assert StandardSkewTableaux(S).cardinality() == 16
    s = SymmetricFunctions(QQ).s()
    assert s(S) == s[3, 3, 2].skew_by(s[2, 1])
    assert S.conjugate() == sage.conjugate() and isinstance(S.conjugate(), SkewShape)


@pytest.mark.parametrize("text", ["1^2000", "[2000]"])
def test_long_shapes_hit_no_recursion_limit(text):
    S = SkewShape(text)
    for algorithm in (None, "naruse", "okounkov_olshanski", "aitken", "pieri"):
        assert S.number_of_standard_tableaux(algorithm) == 1
    assert S.mhlf_identity().verify(proof=False)
    assert next(S.naruse_identity().lhs_terms())[0].is_standard()
    assert "sum_T" in repr(S.moof_identity())


@pytest.mark.parametrize("text", ["2^2000/1^1000", "2000,2000/1000"])
def test_long_skew_shapes(text):
    S = SkewShape(text)
    assert S.excited_diagrams().cardinality() == 1001
    assert sum(1 for _ in S.excited_diagrams()) == 1001
    assert S.naruse_identity().verify()


OPTIONS = [{}, {"connected": True}, {"ribbons": True}, {"inside": [3, 3, 1]}]


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_restricted_sets(options):
    def keeps(S):
        wanted = (
            [S.is_connected()]
            if "connected" in options
            else [S.is_ribbon()]
            if "ribbons" in options
            else []
        )
        return all(wanted) and Partition(options.get("inside", [9] * 9)).contains(S.outer())

    for bounds in [{"size": n} for n in range(7)] + [{"max_outer_size": 6}]:
        some = SkewShapes(**bounds, **options)
        expected = sorted(filter(keeps, SkewShapes(**bounds)))
        assert sorted(some) == expected and some.cardinality() == len(expected)
        assert all(S in some for S in expected) and loads(dumps(some)) is some
    run_test_suite(SkewShapes(3, **options))
    some = SkewShapes(4, **options)
    assert fits(Counter(some.random_element() for _ in range(800)), dict.fromkeys(some, 1))


def test_large_sets():
    assert SkewShapes(30).cardinality() == 210528708959146  # OEIS A225114
    assert [SkewShapes(n).cardinality() for n in range(9)] == [
        SkewPartitions(n).cardinality() for n in range(9)
    ]
    assert SkewShapes(100, ribbons=True).cardinality() == 2**99
    assert SkewShapes(100).random_element() in SkewShapes(100)
    assert SkewShapes(inside=[2, 1]).cardinality() == 1 + 2 + 3 + 3 + 5
