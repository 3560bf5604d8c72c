"""Each route of each sampler, on shapes with an interior.

Every sample goes through a validating constructor, and a statistic of the samples is compared with
its exact mean. A route is either forced, or seen to be chosen by the package itself.
"""

from collections import Counter

import numpy
import pytest
from plain import staircase
from sage.combinat.skew_tableau import SemistandardSkewTableaux
from sage.misc.persist import dumps, loads

import sage_hook as h
from sage_hook._session import QQ, polygen
from sage_hook.enumeration import finite_sets, increasing
from sage_hook.excited import diagrams as excited_diagrams
from sage_hook.excited import measures, shuffled
from sage_hook.probability.sampling import extensions, uniform, weighted
from sage_hook.six_vertex import coupling, routes
from sage_hook.six_vertex.cell_weights import CellWeights
from sage_hook.six_vertex.weights import VERTICES
from sage_hook.tableaux import flagged

W = h.VertexWeights
q = polygen(QQ, "q")


def has_mean(values, mean):
    """Return whether the mean of some samples is within four standard errors of the true one."""
    values = numpy.array(list(map(float, values)))
    return abs(values.mean() - float(mean)) <= 4 * values.std(ddof=1) / len(values) ** 0.5


def mean_exponent(generating_function, at):
    """Return the mean of ``k`` if it has the weight ``at^k`` times the coefficient of ``q^k``."""
    return at * generating_function.derivative()(at) / generating_function(at)


def test_a_wrong_mean_is_noticed():
    values = [k % 2 for k in range(400)]
    assert has_mean(values, 0.45) and not has_mean(values, 0.39)


@pytest.fixture
def calls(monkeypatch):
    """Return a function that makes another one count its calls."""

    def counted(owner, name):
        original, seen = getattr(owner, name), []
        monkeypatch.setattr(owner, name, lambda *a, **k: seen.append(1) or original(*a, **k))
        return seen

    return counted


# Six vertices.


def check_vertices(C, weights, draw, count):
    samples = [C(draw()) for _ in range(count)]
    chances = C.probabilities(weights)
    for kind in (0, 4):
        found = (Counter(c.vertices().values())[VERTICES[kind]] for c in samples)
        assert has_mean(found, sum(six[kind] for six in chances.values()))
    u = len(C.shape().outer()) // 2, 2
    assert has_mean((c[u] == VERTICES[2] for c in samples), chances[u][2])


def by_cell(i, j):
    return W(1 + i, 1, 1, 1 + j, 2, QQ(2 + i + j) / 2)


@pytest.mark.parametrize("shape", ["55555", "66554/21"])
@pytest.mark.parametrize("route", ["bits", "coupling", "transfer", "shuffling"])
def test_six_vertices_by_force(route, shape):
    C = h.SixVertexConfigurations(shape)
    heights, weights = C._heights_(), None if route == "bits" else by_cell
    given = CellWeights(heights.shape.outer, weights)
    measure = routes.VertexMeasure(heights.shape, given, route != "shuffling")
    draw = {
        "bits": lambda: coupling.uniform_heights(heights),
        "coupling": coupling.MonotoneSampler(heights, given.of_measure(True), given.index).sample,
        "transfer": measure._by_transfer,
        "shuffling": measure._by_shuffling,
    }
    check_vertices(C, weights, draw[route], 120)


@pytest.mark.parametrize(
    ("shape", "weights", "exact", "owner", "route"),
    [
        ("8^8", None, True, coupling, "uniform_heights"),
        ("8^8", W(1, 1, 1, 1, 2, 1), True, coupling.MonotoneSampler, "sample"),
        ("8^8", W(3, 1, 1, 1, 1, 1), True, routes.VertexMeasure, "_by_transfer"),
        ("8^8", W(1, 1, 1, 1, 9, 9), True, routes.VertexMeasure, "_by_transfer"),
        ("12^12/3,2", W(3, 3, 4, 4, 5, 5), False, routes.VertexMeasure, "_by_shuffling"),
        ("20^5/15,3", by_cell, False, routes._TransposedMeasure, "__init__"),
    ],
)
def test_six_vertices_by_choice(shape, weights, exact, owner, route, calls):
    C, seen = h.SixVertexConfigurations(shape), calls(owner, route)
    check_vertices(C, weights, lambda: C.random_element(weights, exact).heights(), 60)
    assert seen


def test_a_large_weighted_sample_is_a_configuration():
    C = h.SixVertexConfigurations("20^20")
    c = C.random_element(W(1, 1, 1, 1, 2, 1))
    assert C(c.heights()) == c == C(c.to_alternating_sign_matrix().to_matrix())


# Standard tableaux and linear extensions.


def check_entries(shape, tableaux, draw, count, start=lambda i: 0):
    """Compare the entries of a middle cell and of the end of the first row with their means."""
    samples = [tableaux([list(row) for row in draw()]) for _ in range(count)]
    cells = list(shape.cells())
    for i, j in (cells[len(cells) // 2], max(u for u in cells if u[0] == 0)):
        mean = sum(k * p for k, p in shape.entry_distribution((i, j)).items())
        assert has_mean((T[i][j - start(i)] for T in samples), mean)


@pytest.mark.parametrize(
    ("route", "shape"),
    [
        ("hook_walk", "65544"),
        ("_rotated_hook_walk", "66666/21"),
        ("remove_corners", "66554/21"),
        ("by_coupling", "66554/21"),
        ("by_pushing", "66554/21"),
    ],
)
def test_standard_tableaux_by_force(route, shape, monkeypatch):
    S = h.SkewShape(shape)
    monkeypatch.setattr(uniform, "_method", lambda *_: getattr(uniform, route))
    check_entries(S, S.standard_tableaux(), S.random_standard_tableau, 120)


@pytest.mark.parametrize(
    ("route", "shape", "exact"),
    [
        ("hook_walk", "9,8,8,6,5", True),
        ("_rotated_hook_walk", "8^5/3,2", True),
        ("remove_corners", "20,18,17,15/4,2", True),
        ("by_coupling", (staircase(14), staircase(10)), True),
        ("by_pushing", (staircase(12), staircase(8)), False),
    ],
)
def test_standard_tableaux_by_choice(route, shape, exact, calls):
    S, seen = h.SkewShape(shape), calls(uniform, route)
    check_entries(S, S.standard_tableaux(), lambda: S.random_standard_tableau(exact=exact), 50)
    assert seen


@pytest.mark.parametrize(
    ("route", "outer", "inner"),
    [
        ("hook_walk", [14, 13, 12, 11, 9, 4], []),
        ("remove_shifted_corners", [25, 20, 10, 6], [2]),
        ("random_extension", [8, 7, 6, 5, 4], [3, 1]),
    ],
)
def test_shifted_tableaux_by_choice(route, outer, inner, calls):
    X, seen = h.ShiftedSkewShape(outer, inner), calls(extensions, route)
    check_entries(X, X.standard_tableaux(), X.random_standard_tableau, 30, start=lambda i: i)
    assert seen


def test_only_a_straight_shifted_shape_takes_the_hook_walk(calls):
    X, seen = h.ShiftedSkewShape(staircase(11), [1]), calls(extensions, "hook_walk")
    assert X.size() > extensions._FEW_CELLS
    assert X.standard_tableaux()(list(X.random_standard_tableau())) and not seen


def test_linear_extensions(calls):
    P, seen = h.SkewPoset.E7([26, 25]), calls(extensions, "coupling_from_the_past")
    samples = [P.linear_extensions().random_element() for _ in range(60)]
    assert seen and all(list(w) in P.linear_extensions() for w in samples)
    u, v, chance = P.most_balanced_pair()
    orders = [P.random_linear_extension() for _ in range(100)]
    assert has_mean((w.index(u) < w.index(v) for w in orders), chance)


@pytest.mark.parametrize("route", ["_by_chains", "_by_clocks"])
def test_tableaux_with_the_weights_of_mhlf(route, calls):
    S, smaller, seen = h.SkewShape("5554/21"), h.SkewShape("5554/31"), calls(weighted, route)
    t = [QQ(k**2) for k in range(1, 10)]
    draw = S.random_standard_tableau
    samples = [S.standard_tableaux()(draw(t, route == "_by_chains")) for _ in range(80)]
    rate = sum(t[4 + j - i] - t[3 + j - i] for i, j in S.cells())
    chance = smaller.mhlf_identity().rhs(t) / S.mhlf_identity().rhs(t) / rate
    assert seen and has_mean((T[0][2] == 1 for T in samples), chance)


# Fillings.


def total(rows):
    return sum(entry or 0 for row in rows for entry in row)


@pytest.mark.parametrize("exact", [True, False])
def test_semistandard_tableaux_by_their_volume(exact):
    S, at = h.SkewShape("5554/21"), QQ((2, 3))
    samples = [S.random_semistandard_tableau(at, exact) for _ in range(80)]
    for T in samples:
        assert T.shape() == S and T in SemistandardSkewTableaux()
    assert has_mean(map(total, samples), mean_exponent(S.semistandard_generating_function(), at))


def test_reverse_plane_partitions():
    S, at = h.SkewShape("4444/1"), QQ((2, 3))
    samples = [S.random_reverse_plane_partition(at) for _ in range(30)]
    for T in samples:
        strict = [[k if k is None else k + i + 1 for k in row] for i, row in enumerate(T)]
        assert T.shape() == S and strict in S.semistandard_tableaux(10**4)
    mean = mean_exponent(S.reverse_plane_partition_generating_function(), at)
    assert has_mean(map(total, samples), mean)


@pytest.mark.parametrize(
    ("route", "flag"),
    [("RandomPaths", [5, 6, 8, 9]), ("_spread_out", [1100] * 4), ("randrange", [90, 90, 90, 1100])],
)
def test_flagged_tableaux_by_choice(route, flag, calls):
    S, seen = h.SkewShape("4444/1"), calls(flagged, route)
    tableaux, bound = h.FlaggedTableaux(S, flag), flag[0] * 2 // 3
    samples = [tableaux(list(tableaux.random_element())) for _ in range(40)]
    bound = max(bound, sorted(T[0][-1] for T in samples)[5])  # so that both outcomes occur
    chance = h.FlaggedTableaux(S, [bound, *flag[1:]]).cardinality() / tableaux.cardinality()
    assert seen and has_mean((T[0][-1] <= bound for T in samples), chance)


def test_increasing_tableaux():
    S = h.SkewShape("5554/21")
    tableaux = S.strictly_increasing_tableaux()
    samples = [tableaux(list(tableaux.random_element())) for _ in range(100)]
    counts = list(enumerate(tableaux._counts()))
    assert tableaux.cardinality() > finite_sets._SMALL
    largest = (max(k or 0 for row in T for k in row) for T in samples)
    assert has_mean(largest, sum(k * count for k, count in counts) / tableaux.cardinality())


def test_the_law_of_the_bound_of_an_increasing_tableau(monkeypatch):
    bounds, counts = [], [0, 0, 0, 1, 2]  # of the square: one has 3 values, and two have 4
    monkeypatch.setattr(increasing, "_random_up_to", lambda shape, M: bounds.append(M) or {})
    for _ in range(5000):
        increasing.random_increasing(h.SkewShape("22")._skew_, counts)
    assert has_mean(bounds, 2 * 11 / 3 + 1)  # m + 1 heads take 2 (m + 1) tosses


# Diagrams.


def check_cells(E, weights, draw, count):
    """Compare the sum of the rows of the cells, and their number on the diagonal's far half."""
    samples, chances = [E(list(draw())) for _ in range(count)], E.probabilities(weights)
    uncertain = sorted(u for u, p in chances.items() if 0 < p < 1)
    for some in (uncertain[: len(uncertain) // 2], uncertain[::2]):
        found = (len(set(D).intersection(some)) for D in samples)
        assert has_mean(found, sum(chances[u] for u in some))


@pytest.mark.parametrize("weights", [None, "naruse", lambda i, j: 1 + i + 2 * j])
@pytest.mark.parametrize(
    ("shape", "exact", "owner", "route", "through_free_cells"),
    [
        ("8^8/3,2,1", True, measures.DiagramMeasure, "sample", False),
        ("8^8/6^5,2", True, measures.DiagramMeasure, "sample", True),
        ("12^11,7/6^4,2", False, shuffled.ShuffledMeasure, "entries", None),
    ],
)
def test_excited_diagrams_by_choice(shape, exact, owner, route, through_free_cells, weights, calls):
    E, seen = h.ExcitedDiagrams(shape), calls(owner, route)
    check_cells(E, weights, lambda: E.random_element(weights, exact), 60)
    assert seen
    if exact:
        assert E._measure_(weights, exact)._paths.through_free_cells == through_free_cells


def test_a_thin_shape_is_not_shuffled(monkeypatch, calls):
    monkeypatch.setattr(excited_diagrams, "shuffling_seconds", lambda shape: 10**6)
    E, seen = h.ExcitedDiagrams("9^5/3,2"), calls(measures.DiagramMeasure, "sample")
    check_cells(E, "naruse", lambda: E.random_element("naruse", exact=False), 60)
    assert seen


@pytest.mark.parametrize(
    "E",
    [
        h.ShiftedSkewShape([9, 8, 7, 6, 5], [3, 1]).excited_diagrams(),
        h.ShiftedSkewShape([9, 8, 7, 6, 5], [3, 1]).excited_diagrams("D"),
        h.SkewPoset.E7([26, 25, 24]).excited_diagrams(),
    ],
    ids=["B", "D", "E7"],
)
def test_excited_diagrams_on_other_boards(E):
    check_cells(E, "naruse", lambda: E.random_element("naruse"), 60)


@pytest.mark.parametrize("exact", [True, False])
@pytest.mark.parametrize(
    "diagrams",
    [
        h.GeneralizedExcitedDiagrams("8^8/3,2,1"),
        h.PleasantDiagrams("66655/21"),
        h.ShiftedGeneralizedExcitedDiagrams([9, 8, 7, 6, 5], [3, 1]),
    ],
    ids=["generalized", "pleasant", "shifted"],
)
def test_diagrams_with_peaks(diagrams, exact):
    samples = [diagrams(list(diagrams.random_element(exact))) for _ in range(100)]
    assert diagrams.cardinality() > finite_sets._SMALL
    assert has_mean(map(len, samples), mean_exponent(diagrams.weighted_sum(lambda i, j: q), 1))


@pytest.mark.parametrize(
    "name", ["reverse_excited_diagrams", "minimal_tableaux", "bicolored_tableaux"]
)
def test_sets_that_borrow_a_sampler(name):
    every = getattr(h.SkewShape("5554/21"), name)()
    samples = [loads(dumps(every.random_element())) for _ in range(60)]  # loading validates
    assert has_mean(map(every.rank, samples), (every.cardinality() - 1) / 2)
