from itertools import product

import pytest
from plain import partitions, run_test_suite
from sage.combinat.tableau import SemistandardTableau, SemistandardTableaux

from sage_hook import FlaggedTableaux


def test_all_small_flags_against_sage():
    for mu in partitions(5, 3)[1:]:
        every = SemistandardTableaux(mu, max_entry=4).list()
        for flag in product(range(5), repeat=len(mu)):
            F = FlaggedTableaux(mu, flag)
            expected = [T for T in every if all(row[-1] <= f for row, f in zip(T, flag))]
            assert sorted(map(list, F)) == sorted(map(list, expected))
            assert F.cardinality() == len(expected)
            assert [T for T in every if T in F] == expected


@pytest.mark.parametrize("arguments", [([2, 1], [2, 3]), ([], []), ([3, 1], [3, 2])])
def test_suite(arguments):
    F = FlaggedTableaux(*arguments)
    run_test_suite(F)
    assert isinstance(F.first(), SemistandardTableau) and F.first().parent() is F
    assert hash(F.first()) == hash(SemistandardTableau(list(F.first())))


def test_bad_input():
    with pytest.raises(ValueError, match="one bound for each of the 2 rows"):
        FlaggedTableaux([2, 1], [3])
    with pytest.raises(ValueError, match=r"see the cell \(0, 1\)"):
        FlaggedTableaux([2, 1], [1, 3])([[1, 2], [3]])
    assert "tableau" not in FlaggedTableaux([1], [1])
