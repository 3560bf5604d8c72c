from collections import Counter
from itertools import product

import pytest
from hypothesis import given
from plain import shapes, skew_shapes, staircase
from sage.combinat.skew_tableau import StandardSkewTableaux
from sage.rings.rational_field import QQ

from sage_hook import SkewShape


@pytest.mark.parametrize("some", [shapes(5), ["5421/21", "3332/11", "442/3", "531/31"]])
def test_against_listing(some):
    for S in map(SkewShape, some):
        cells = list(map(tuple, S.cells()))
        listed = [{u: T[u[0]][u[1]] for u in cells} for T in StandardSkewTableaux(S)]
        share = QQ((1, len(listed)))
        assert S.expected_entries() == {u: share * sum(T[u] for T in listed) for u in cells}
        for k, u in enumerate(cells, 1):
            entries = Counter(T[u] for T in listed)
            assert S.entry_distribution(u) == {e: share * n for e, n in entries.items()}
            places = Counter(v for T in listed for v in cells if T[v] == k)
            assert S.cell_distribution(k) == {v: share * n for v, n in places.items()}
        for u, v in product(cells, repeat=2):
            assert S.sorting_probability(u, v) == share * sum(T[u] < T[v] for T in listed)


@given(skew_shapes(4))
def test_the_mean_entry_counts_the_smaller_ones(S):
    for u in S.cells()[:1]:
        smaller = sum(S.sorting_probability(v, u) for v in S.cells())
        assert S.expected_entries()[tuple(u)] == 1 + smaller


def test_a_shape_past_listing():
    S = SkewShape(staircase(20), staircase(10))
    last = SkewShape(S.outer().remove_cell(7), S.inner()).number_of_standard_tableaux()
    law = S.entry_distribution((7, 12))
    assert law[155] == last / S.number_of_standard_tableaux() and sum(law.values()) == 1


def test_empty_rows_and_columns_cost_nothing():
    far = 10**9
    S = SkewShape([far + 2] + [5] * 3000 + [2, 1], [far] + [5] * 3000)
    near = SkewShape("421/2")
    assert S.entry_distribution((0, far + 1)) == near.entry_distribution((0, 3))
    assert list(S.expected_entries().values()) == list(near.expected_entries().values())
    assert S.sorting_probability((0, far), (3002, 0)) == near.sorting_probability((0, 2), (2, 0))


def test_bad_cells():
    S = SkewShape("332/21")
    for cell in [(0, 0), (2, 2), (-1, 0)]:
        with pytest.raises(ValueError):
            S.entry_distribution(cell)
    with pytest.raises(ValueError, match="at most 5"):
        S.cell_distribution(6)
