from collections import Counter
from itertools import combinations, product
from math import factorial

import pytest
from hypothesis import given
from hypothesis import strategies as st
from plain import fits, run_test_suite, shapes, staircase
from sage.combinat.posets.poset_examples import posets
from sage.combinat.posets.posets import Poset
from sage.combinat.root_system.cartan_type import CartanType
from sage.misc.misc_c import prod
from sage.misc.persist import dumps, loads
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from sage_hook import ShiftedSkewShapes, SkewPoset, SkewShape
from sage_hook.posets.examples import as_shape
from sage_hook.posets.orders import Order
from sage_hook.probability.sampling.coupling import coupling_from_the_past


@st.composite
def heaps(draw):
    """Play the numbers game on a random tree, from a random dominant weight."""
    size = draw(st.integers(1, 7))
    edges = [(k, draw(st.integers(max(0, k - 3), k - 1))) for k in range(1, size)]
    weight, word = [int(draw(st.integers(0, 3)) == 0 or k == size // 2) for k in range(size)], []
    while len(word) < 11 and 1 in weight:
        word.append(letter := draw(st.sampled_from([k for k, w in enumerate(weight) if w == 1])))
        weight[letter] = -1
        for a, b in edges:
            weight[a + b - letter if letter in (a, b) else letter] += letter in (a, b)
    P = SkewPoset.from_word(word[::-1], edges).poset()
    return SkewPoset(
        P, P.order_filter(draw(st.lists(st.sampled_from(P.list()[len(word) // 2 :]), max_size=2)))
    )


def extensions(S):
    return [tuple(w) for w in S.poset().subposet(S.elements()).linear_extensions()]


def clear_and_moves(S):
    """Return the plain definitions, from the colours and the Sage poset."""
    P, color = S.poset(), S.colors()
    adjacent = {frozenset(map(color.get, pair)) for pair in P.cover_relations()}

    def clear(D, v, u):
        return not any({color[w], color[u]} in adjacent for w in P.interval(v, u) if w in D)

    def moves(D):
        for u in D:
            lower = [v for v in P if color[v] == color[u] and P.is_less_than(v, u)]
            if lower and lower[-1] not in D and clear(D, lower[-1], u):
                yield D - {u} | {lower[-1]}

    return clear, moves


@given(heaps())
def test_random_heaps(S):
    P, color, E = S.poset(), S.colors(), S.excited_diagrams()
    assert S.number_of_linear_extensions() == len(extensions(S))
    assert tuple(S.random_linear_extension()) in extensions(S)
    clear, moves = clear_and_moves(S)
    found = [frozenset(S.order_filter())]
    for D in found:
        found += [new for new in moves(D) if new not in found]
    assert set(map(frozenset, E)) == set(found) and E.cardinality() == len(found)
    for k, D in enumerate(E):
        assert E.rank(D) == k and E.unrank(k) == D == E(D.cells())
        assert set(map(frozenset, D.excited_moves())) == set(moves(frozenset(D)))
        pairs = ((y, x) for y in D for x in D.complement() if color[x] == color[y])
        assert set(D.peaks()) == {x for y, x in pairs if P.is_less_than(y, x) and clear(D, y, x)}
    assert E.weighted_sum(lambda u: u + 2) == sum(prod(u + 2 for u in D) for D in E)
    assert S.naruse_identity().verify() and S.mhlf_identity().verify(proof=False)
    assert S.reverse_plane_partition_identity().verify(proof=False)


def test_the_axioms_on_all_small_posets():
    level, connected = {Poset()}, Counter()
    for size in range(1, 7):
        level = {
            Poset(([*P, -1], P.cover_relations() + [[u, -1] for u in below])).canonical_label()
            for P in level
            for below in P.antichains()
        }
        for P in level:
            try:
                S = SkewPoset(P)
            except ValueError as error:
                assert "not d-complete" in str(error)
                continue
            connected[size] += P.is_connected()
            count = P.linear_extensions().cardinality()
            assert count * prod(S.hook_lengths().values()) == factorial(size)
    # The 1, 1, 2, 4, 9, 20 rooted trees, and 1, 2, 8 posets around a diamond.
    assert len(level) == 318 and list(connected.values()) == [1, 1, 2, 5, 11, 28]


@pytest.mark.parametrize(
    ("covers", "message"),
    [
        ({0: [3], 3: [1, 2], 1: [4], 2: [4]}, "no element completes"),
        ({0: [1, 2], 1: [3], 2: [3], 4: [3]}, r"top 3 .* also covers \[4\]"),
        ({0: [2, 3], 1: [2, 3], 2: [4], 3: [4]}, "both . and . can be the bottom"),
        ({0: [1, 2]}, "its dual is d-complete"),
    ],
)
def test_posets_that_are_refused(covers, message):
    with pytest.raises(ValueError, match=message):
        SkewPoset(Poset(covers))


def test_other_bad_input():
    chain = posets.ChainPoset(3)
    for call, message in [
        (
            lambda: SkewPoset(chain, [0]),
            "has 0, but not the greater element 1; it is an order ideal",
        ),
        (lambda: SkewPoset(chain, [7]), "7 is not an element"),
        (lambda: SkewPoset(([1, 2], [(1, 2), (2, 1)])), "cycle"),
        (lambda: SkewPoset.from_word([1, 2, 1], [(1, 2)]), "not dominant minuscule"),
        (lambda: SkewPoset.from_word([1], [(1, 2), (2, 3), (3, 1)]), "cycle"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()


def test_young_diagrams_give_the_papers_diagrams_and_formula():
    for S in shapes(5):
        P = SkewPoset(S)
        assert [D.cells() for D in P.excited_diagrams()] == [
            D.cells() for D in S.excited_diagrams()
        ]
        assert [D.peaks() for D in P.excited_diagrams()] == [
            D.peaks() for D in S.excited_diagrams()
        ]
        assert P.mhlf_identity().rhs() == P.mhlf_identity().lhs() == S.mhlf_identity("z").lhs()
        rpp = S.reverse_plane_partition_generating_function()
        assert P.reverse_plane_partition_identity("q").rhs() == rpp


def test_shapes_are_recognised_in_any_order():
    for S in [*shapes(6), *ShiftedSkewShapes(max_outer_size=9)]:
        P = SkewPoset(S.skew_poset().poset(), S.skew_poset().order_filter())
        assert not S.outer() or as_shape(P._heap.order) is not None
        assert (
            P.number_of_linear_extensions()
            == P.naruse_identity().rhs()
            == S.number_of_standard_tableaux()
        )
    assert as_shape(SkewPoset.E6()._heap.order) is None


def test_plane_partitions_by_listing():
    S, q = SkewPoset.double_tailed_diamond(4, [5]), PowerSeriesRing(QQ, "q", default_prec=5).gen()
    covers = [(a, b) for a, b in S.poset().cover_relations() if b != 5]
    maps = (pi for pi in product(range(5), repeat=5) if all(pi[a] >= pi[b] for a, b in covers))
    F = S.reverse_plane_partition_identity("q")
    assert (F.lhs({"q": q}) - sum(q ** sum(pi) for pi in maps)).valuation() >= 5
    assert (
        sum(term for _, term in F.lhs_terms()) == sum(term for _, term in F.rhs_terms()) == F.rhs()
    )


def test_minuscule_posets():
    assert SkewPoset.E6().number_of_linear_extensions() == 78 == len(extensions(SkewPoset.E6()))
    assert SkewPoset.E7().naruse_identity().lhs() == 13110
    P = SkewPoset.E7().poset()
    for top in P.antichains():
        assert SkewPoset.E7(P.order_filter(top)).mhlf_identity().verify(proof=False)
    assert SkewPoset.from_word([2, 1, 3, 2], CartanType("A3")).number_of_linear_extensions() == 2


def test_a_wrong_hook_is_noticed():
    S = SkewPoset.E6([15, 14])
    S._heap.hook_lengths[3] += 1
    S._heap.hooks[3][1] += 1
    identities = S.naruse_identity(), S.mhlf_identity(), S.reverse_plane_partition_identity()
    assert not any(F.verify(proof=False) for F in identities)


def test_samples_are_uniform():
    two = SkewPoset.double_tailed_diamond(3).poset().disjoint_union(posets.ChainPoset(2))
    for S in (SkewPoset(two), SkewPoset.E6(range(9, 16)), SkewPoset.from_tree([[], [[], []]])):
        counts = Counter(tuple(S.random_linear_extension()) for _ in range(700))
        assert fits(counts, dict.fromkeys(extensions(S), 1))
    E = SkewShape("4443/21").skew_poset().excited_diagrams()
    counts = Counter(E.random_element("naruse") for _ in range(1000))
    assert fits(counts, {D: D.naruse_term() for D in E})


def test_coupling_on_a_poset_that_is_not_graded():
    pentagon = Order([[], [0], [0], [2], [1, 3]])
    counts = Counter(tuple(coupling_from_the_past(pentagon)) for _ in range(600))
    assert fits(counts, dict.fromkeys([(0, 1, 2, 3, 4), (0, 2, 1, 3, 4), (0, 2, 3, 1, 4)], 1))


def test_large_posets():
    tree = SkewPoset.from_tree({k: k // 2 for k in range(2, 1024)}, range(1, 64))
    assert tree.naruse_identity().verify() and len(tree.random_linear_extension()) == 960
    S = SkewShape(staircase(14), staircase(7))
    assert S.skew_poset().naruse_identity().rhs() == S.number_of_standard_tableaux()


def test_suites_pickles_and_pictures(tmp_path):
    labelled = Poset({"d": [1, (2, 3)], 1: ["a"], (2, 3): ["a"], "x": []}, facade=False)
    for S in (SkewPoset(labelled, [labelled("a")]), SkewPoset.E6([15]), SkewPoset(Poset())):
        E = S.excited_diagrams()
        run_test_suite(S)
        run_test_suite(E)
        for thing in (E.last(), S.mhlf_identity(), S.reverse_plane_partition_identity("q")):
            assert loads(dumps(thing)) == thing
        for thing in (S, E, E.last()):
            for view in thing._views_():
                thing.plot(view).save(f"{tmp_path}/picture.png")
    centers = [xy for (xy,) in SkewPoset.E7()._marks_("hooks")[-1].figures]
    assert all(abs(a - c) + abs(b - d) > 0.99 for (a, b), (c, d) in combinations(centers, 2))
