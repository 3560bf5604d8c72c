from itertools import product

import pytest
from hypothesis import given
from plain import random_point, run_test_suite, shapes, skew_shapes
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.skew_tableau import StandardSkewTableaux
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from sage_hook import SkewShape, StrictlyIncreasingTableaux, WorkLimitError

q = PolynomialRing(QQ, "q").gen()
NAMES = ["grothendieck_identity", "semistandard_identity", "reverse_plane_partition_identity"]


@pytest.mark.parametrize("name", NAMES)
def test_proofs_and_terms(name):
    for S in shapes(6):
        assert getattr(S, name)().verify(), S
    for S in shapes(5):
        F = getattr(S, name)()
        at = random_point(F)
        assert sum(t for _, t in F.lhs_terms(at)) == F.lhs(at) == sum(t for _, t in F.rhs_terms(at))


@pytest.mark.parametrize("name", NAMES)
def test_false_statements_are_rejected(name):
    F = getattr(SkewShape("431/2"), name)()
    run_test_suite(F)
    F._rhs = getattr(SkewShape("431/11"), name)()._rhs
    assert not F.verify() and not F.verify(proof=False)


@given(skew_shapes(6))
def test_random_shapes(S):
    assert all(getattr(S, name)().verify(proof=False) for name in NAMES)
    low, high = S.naruse_bounds()
    assert low <= S.major_index_polynomial()(1) == S.number_of_standard_tableaux() <= high


def fillings(S, entries):
    return (dict(zip(S.cells(), values)) for values in product(entries, repeat=S.size()))


def increases(T, gap):
    return all(T.get(u, 99) >= e + gap for (i, j), e in T.items() for u in ((i + 1, j), (i, j + 1)))


def test_strictly_increasing_tableaux():
    for S in shapes(5):
        expected = [
            T
            for T in fillings(S, range(1, S.size() + 1))
            if increases(T, 1) and len(set(T.values())) == max(T.values(), default=0)
        ]
        X = S.strictly_increasing_tableaux()
        listed = [{(i, j): T[i][j] for i, j in S.cells()} for T in X]
        assert sorted(map(str, listed)) == sorted(map(str, expected)) and X.cardinality() == len(
            listed
        )
        assert [T for T, _ in S.grothendieck_identity().lhs_terms()] == X.list()
    X = StrictlyIncreasingTableaux("22/1")
    run_test_suite(X)
    for bad in ([[None, 1], [1, 1]], [[None, 1], [1, 3]], [[1, 2], [2, 3]], 5):
        assert bad not in X


def test_against_sages_principal_specialization():
    s = SymmetricFunctions(QQ).s()
    for S in shapes(6):
        f = s[S.outer()].skew_by(s[S.inner()])
        assert S.semistandard_generating_function() == f.principal_specialization(q=q)
        for n in (1, 2, 4):
            assert S.number_of_semistandard_tableaux(n) == f.principal_specialization(n=n, q=QQ(1))
        assert S.number_of_semistandard_tableaux(0) == (not S.size())


def test_reverse_plane_partitions_by_enumeration():
    series = PowerSeriesRing(QQ, "q", default_prec=5)
    for S in shapes(5):
        expected = sum(q ** sum(T.values()) for T in fillings(S, range(5)) if increases(T, 0))
        f = S.reverse_plane_partition_generating_function()
        assert series(f.numerator()) / series(f.denominator()) == series(expected).add_bigoh(5)


def test_major_index():
    for S in shapes(6):
        rows = ({T[i][j]: i for i, j in S.cells()} for T in StandardSkewTableaux(S))
        expected = sum(q ** sum(k for k in row if row.get(k + 1, -1) > row[k]) for row in rows)
        assert S.major_index_polynomial() == (expected if S.size() else 1)


def test_bounds():
    for S in shapes(7):
        terms = [D.naruse_term() for D in S.excited_diagrams()]
        assert S.naruse_bounds() == (max(terms), max(terms) * len(terms))


def test_special_values_of_q():
    F = SkewShape("32/2").semistandard_identity()
    assert F.lhs({"q": 0}) == F.rhs({"q": 0}) == 1
    with pytest.raises(ValueError, match="vanishes at q = 1"):
        F.rhs({"q": 1})
    with pytest.raises(WorkLimitError):
        SkewShape("200^200/3").major_index_polynomial()


def test_a_numerator_of_high_degree():
    F = SkewShape("120,120/5").semistandard_identity()
    u = PolynomialRing(GF(101), "u").gen()
    assert F.verify(proof=False) and F.lhs({"q": u}) == F.rhs({"q": u})
