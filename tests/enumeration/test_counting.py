import pytest
from hypothesis import given
from plain import chains, shapes, skew_shapes, staircase
from sage.combinat.skew_tableau import StandardSkewTableaux
from sage.combinat.tableau import SemistandardTableaux
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_hook import SkewShape, WorkLimitError
from sage_hook.arithmetic.determinants import banded_determinant, integer_determinant
from sage_hook.enumeration import counting
from sage_hook.young.border import row_positions

ALGORITHMS = [None, "naruse", "okounkov_olshanski", "aitken", "pieri"]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_against_the_definition(algorithm):
    for S in shapes(7):
        count = S.number_of_standard_tableaux(algorithm)
        assert type(count) is Integer and count == len(chains(S.inner(), S.outer()))


@pytest.mark.parametrize("route", [counting.giambelli, counting.lascoux_pragacz, counting.aitken])
def test_each_determinant(route):
    for S in shapes(9):
        assert counting.count_standard(S._skew_, route) == StandardSkewTableaux(S).cardinality()


@given(skew_shapes(16))
def test_against_sage(S):
    expected = StandardSkewTableaux(S).cardinality()
    for algorithm in ALGORITHMS[:-1]:
        assert S.number_of_standard_tableaux(algorithm) == expected
    for route in (counting.giambelli, counting.lascoux_pragacz):
        assert counting.count_standard(S._skew_, route) == expected


def test_thick_strips():
    # OEIS A278289
    counts = [1, 16, 101376, 1190156828672, 68978321274090930831360]
    for n, count in enumerate(counts, 1):
        assert (
            SkewShape(staircase(2 * n - 1), staircase(n - 1)).number_of_standard_tableaux() == count
        )


def test_tangent_numbers():
    # OEIS A000182
    for n, count in [(3, 16), (5, 7936), (7, 22368256)]:
        assert (
            SkewShape([n, *staircase(n)[:-1]], staircase(n - 1)).number_of_standard_tableaux()
            == count
        )


def test_nonzero_okounkov_olshanski_terms():
    for S in shapes(7):
        lam, n = S.outer(), len(S.outer())
        tableaux = SemistandardTableaux(S.inner(), max_entry=n) if S.inner() else []
        nonzero = [T for T in tableaux if all(lam[n - T[i][j]] != j - i for i, j in T.cells())]
        assert S.number_of_okounkov_olshanski_terms() == max(len(nonzero), 1)
    # OEIS A336674
    for n, count in [(2, 5), (4, 1757), (6, 7286709)]:
        assert (
            SkewShape(staircase(n + 3), staircase(n - 1)).number_of_okounkov_olshanski_terms()
            == count
        )


def test_refusals():
    with pytest.raises(ValueError, match="unknown algorithm 'fast'"):
        SkewShape("21").number_of_standard_tableaux("fast")
    with pytest.raises(WorkLimitError, match="set_work_limit"):
        SkewShape("30^30").number_of_standard_tableaux("pieri")
    with pytest.raises(WorkLimitError):
        SkewShape([10**12, 10**12]).number_of_standard_tableaux()
    assert SkewShape([10**12]).number_of_standard_tableaux() == 1


@given(skew_shapes(14))
def test_banded_elimination(S):
    tops, bottoms = map(row_positions, S._skew_)
    rows = [[Integer(k).binomial(m) for m in bottoms] for k in tops]
    assert banded_determinant(rows) == integer_determinant(rows) == matrix(ZZ, rows).det()


@pytest.mark.parametrize("width", [2, 3, 6, 7])
def test_long_strips_by_all_routes(width):
    S = SkewShape(staircase(40), staircase(40 - width))._skew_
    assert counting.aitken(S) == counting.giambelli(S) == counting.lascoux_pragacz(S)
