from collections import Counter
from itertools import combinations, product
from math import inf

import pytest
from hypothesis import given
from plain import shapes, skew_shapes, staircase

from sage_hook import ShiftedSkewShape, ShiftedSkewShapes, SkewPoset, SkewShape
from sage_hook._session import QQ, Poset, catalan_number
from sage_hook.arithmetic.residues import Residues
from sage_hook.probability.laws import diagonals, ideals
from sage_hook.probability.laws import routes as laws
from sage_hook.probability.laws.routes import Laws


def as_poset(X):
    if isinstance(X, SkewPoset):
        return X.poset().subposet(X.elements())
    return Poset((list(map(tuple, X.cells())), lambda u, v: u[0] <= v[0] and u[1] <= v[1]))


def assert_agrees_with_listing(X):
    P = as_poset(X)
    cells = list(P)
    listed = [{u: k for k, u in enumerate(w, 1)} for w in P.linear_extensions()]
    share = QQ((1, len(listed)))
    assert X.expected_entries() == {u: share * sum(T[u] for T in listed) for u in cells}
    for k, u in enumerate(cells, 1):
        entries = Counter(T[u] for T in listed)
        assert X.entry_distribution(u) == {e: share * n for e, n in entries.items()}
        places = Counter(v for T in listed for v in cells if T[v] == k)
        assert X.cell_distribution(k) == {v: share * n for v, n in places.items()}
    chances = {
        (u, v): share * sum(T[u] < T[v] for T in listed) for u, v in product(cells, repeat=2)
    }
    assert all(X.sorting_probability(*pair) == chance for pair, chance in chances.items())
    free = {pair: chance for pair, chance in chances.items() if 0 < chance < 1}
    assert X.sorting_probabilities() == free and X.is_connected() == P.is_connected()
    if free:
        u, v, chance = X.most_balanced_pair()
        assert chance == free[u, v] and abs(2 * chance - 1) == min(
            abs(2 * p - 1) for p in free.values()
        )
    else:
        with pytest.raises(ValueError, match="no pair of incomparable"):
            X.most_balanced_pair()
    lower, upper = X.naruse_bounds()
    assert lower == max(D.naruse_term() for D in X.excited_diagrams()) <= len(listed) <= upper


@pytest.fixture(params=["cheapest", "ideals", "corner", "far corner", "determinants"])
def route(request, monkeypatch):
    """Force each route, wherever it applies."""
    laws.shape_laws.cache_clear()
    if request.param in ("ideals", "determinants"):
        monkeypatch.setattr(Laws, "_near_a_corner", lambda *arguments: None)
    if request.param != "cheapest":
        seconds = 0 if request.param == "ideals" else inf
        monkeypatch.setattr(Laws, "_ideal_seconds", lambda self: seconds)
    if "corner" in request.param:
        monkeypatch.setattr(laws.Laws, "_determinant_seconds", lambda self, steps: inf)
    if request.param == "far corner":
        near = laws.first_arrivals

        def backwards_only(growth, *arguments):
            return near(growth, *arguments) if growth.steps.__name__ == "down" else None

        monkeypatch.setattr(laws, "first_arrivals", backwards_only)


def test_the_diagonals_of_all_small_shapes():
    for X in [*shapes(7), *ShiftedSkewShapes(max_outer_size=9)]:
        if X.size():
            own = X._placing_().laws
            expected = ideals.entry_counts(own.growths[0])
            total = sum(next(iter(expected.values())).values())
            assert own.diagonals.entry_counts(list(expected), total) == expected


@pytest.mark.parametrize("X", [SkewShape("432/21"), ShiftedSkewShape("7531/52")], ids=str)
def test_a_prime_that_divides_the_count_is_passed_over(X, monkeypatch):
    laws.shape_laws.cache_clear()
    own, total = X._placing_().laws, X.number_of_standard_tableaux()
    unlucky = max(total.prime_divisors())
    assert unlucky > 2 * X.size() + 4
    primes = [int(unlucky), 101, 103, 107, 109, 113]
    monkeypatch.setattr(diagonals, "fields", lambda *_, **__: map(Residues, primes))
    expected = ideals.entry_counts(own.growths[0])
    assert own.diagonals.entry_counts(list(expected), int(total)) == expected


def test_disconnected_posets():
    P = SkewPoset(Poset((range(40), [])))
    assert P.sorting_probability(0, 1) == QQ((1, 2)) == P.most_balanced_pair()[2]
    assert P.cell_distribution(20)[7] == P.entry_distribution(7)[20] == QQ((1, 40))
    S = SkewShape([12, 12, 11, 6, 5, 5, 2, 1], [8, 7, 7, 3, 2, 2])
    assert S.skew_poset().expected_entries() == {
        u: S.size() + 1 - mean for u, mean in S.expected_entries().items()
    }
    assert S.skew_poset().sorting_probabilities() == {
        (v, u): chance for (u, v), chance in S.sorting_probabilities().items()
    }


def test_small_shapes():
    for X in [*shapes(5), *ShiftedSkewShapes(max_outer_size=6)]:
        assert_agrees_with_listing(X)


def test_each_route(route):
    ordinary = map(SkewShape, ["5421/21", "3332/111", "442/3", "531/31"])
    shifted = map(ShiftedSkewShape, ["532/2", "4321", "6421/41", "431/3", "521/2"])
    for X in [*ordinary, *shifted]:
        assert_agrees_with_listing(X)


@pytest.mark.parametrize("route", ["cheapest", "ideals", "corner"], indirect=True)
def test_posets(route):
    for X in [
        SkewPoset.double_tailed_diamond(5),
        SkewPoset.from_tree([[[], []], [[]], []]),
        SkewPoset.from_tree([[[], []], [[]], []], [()]),
        SkewPoset.E6([15, 14, 13]),
        SkewShape("5421/32").skew_poset(),
        SkewShape("332/21").skew_poset(),
        ShiftedSkewShape("431/2").skew_poset(),
    ]:
        assert_agrees_with_listing(X)


def test_two_rows():
    """The values are OEIS A335212."""
    for n, value in [
        *enumerate([0, 1, 4, 8, 8, 9, 110, 572, 2496, 5762], 2),
        (31, 125244830989069),
    ]:
        chance = SkewShape([n, n]).most_balanced_pair()[2]
        assert abs(2 * chance - 1) * catalan_number(n) == value


def test_near_a_corner_of_a_large_shape():
    S = SkewShape([1000] * 5)
    assert S.sorting_probability((0, 1), (1, 0)) == QQ((2997, 4999))
    assert S.sorting_probability((3, 999), (4, 998)) == QQ((2997, 4999))
    assert SkewShape([40] * 40).cell_distribution(2) == {(0, 1): QQ((1, 2)), (1, 0): QQ((1, 2))}
    assert ShiftedSkewShape(staircase(40)).cell_distribution(820) == {(39, 39): 1}


def test_the_pfaffian_on_a_shape_past_listing():
    S = ShiftedSkewShape(staircase(10), [4, 2])
    law = S.entry_distribution((3, 5))
    cells = [(u, v) for u, v in combinations([(1, 7), (3, 5), (4, 4)], 2)]
    own = S._placing_().laws
    cuts, counts = own.diagonals.cuts, ideals.entry_counts(own.growths[0])
    assert law == {k: n / S.number_of_standard_tableaux() for k, n in counts[3, 2].items()}
    chances = S.sorting_probabilities()
    for u, v in cells:
        assert cuts.sorting_probability(*((i, j - i) for i, j in (u, v))) == chances[u, v]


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
