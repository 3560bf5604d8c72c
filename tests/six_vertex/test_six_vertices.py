"""The six-vertex model: each route against all placements of vertices."""

import pickle
from collections import Counter
from itertools import product
from math import prod

import pytest
from hypothesis import given, settings
from plain import fits, run_test_suite, shapes, skew_shapes
from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices
from sage.combinat.six_vertex_model import SixVertexModel
from sage.misc.prandom import randint
from sage.rings.infinity import infinity

from sage_hook import FiveVertexModel, SkewShape, VertexWeights, WorkLimitError, YangBaxterEquation
from sage_hook import _session as sage
from sage_hook._session import GF, QQ, RR, PolynomialRing, matrix
from sage_hook.six_vertex import configurations, coupling, routes
from sage_hook.six_vertex.cell_weights import CellWeights
from sage_hook.six_vertex.weights import VERTICES

SMALL = [*shapes(6), *map(SkewShape, ["333", "333/1", "444/21", "4432/2"])]


def placements(S):
    """Return all ways to fit vertices into the cells, with the boundary string on the border."""
    outer, n, found = S.outer(), len(S.outer()), [{}]
    string, heights = S.boundary_string(), outer.conjugate()
    for i, j in outer.cells():
        found = [
            {**c, (i, j): v}
            for c in found
            for v in VERTICES
            if v[1:3] == (c[i, j - 1][3] if j else 0, c[i - 1, j][0] if i else 0)
            and (j + 1 < outer[i] or v[3] == int(string[j + n - i]))
            and (i + 1 < heights[j] or v[0] == int(string[j + n - 1 - i]))
        ]
    return found


def in_each_cell(S, draw):
    table = {u: VertexWeights(*draw()) for u in S.outer().cells()}
    return lambda i, j: table[i, j]


def generic():
    return [randint(1, 4) for _ in range(6)]


def fermionic():
    a1, a2, b1, b2, c1, _ = generic()
    return a1, a2, b1, b2, c1, QQ((a1 * a2 + b1 * b2, c1))


def monotone():
    a1, a2, b1, b2, c1, _ = generic()
    return a1, a2, b1, b2, c1, QQ((max(a1 * a2, b1 * b2), c1))


def chances_by_listing(C, W):
    masses = [(c, c.weight(W)) for c in C]
    total = sum(mass for _, mass in masses)
    return {
        u: tuple(sum(mass for c, mass in masses if c[u] == v) / total for v in VERTICES)
        for u in C.shape().outer().cells()
    }


def test_the_set(monkeypatch):
    monkeypatch.setattr(configurations, "_LISTED", 0)
    for S in SMALL:
        C, E = S.six_vertex_configurations(), S.excited_diagrams()
        listed = list(iter(C))
        assert sorted(sorted(c.vertices().items()) for c in listed) == sorted(
            sorted(c.items()) for c in placements(S)
        )
        assert (
            C.cardinality() == len(listed) and listed == sorted(listed) and C.last() == listed[-1]
        )
        for k, c in enumerate(listed):
            assert C.rank(c) == k and C.unrank(k) == c == C(c.heights()) == C(c.vertices())
        apart = [c for c in listed if (1, 1, 1, 1) not in c.vertices().values()]
        assert {C(D) for D in E} == set(apart) and {c.to_excited_diagram() for c in apart} == set(E)


@pytest.mark.parametrize("shape", ["", "21/21", "333/1"])
def test_at_home_in_sage(shape):
    C = SkewShape(shape).six_vertex_configurations()
    run_test_suite(C)
    assert pickle.loads(pickle.dumps(C.last())) == C.last()
    assert all(C.first().tikz(view) for view in ("vertices", "colors", "heights")) and C.tikz()


def test_alternating_sign_matrices():
    for shape, n in (("4444", 4), ("54331", 3), ("1", 1)):
        C, every = SkewShape(shape).six_vertex_configurations(), AlternatingSignMatrices(n)
        assert {c.to_alternating_sign_matrix() for c in C} == set(every)
        assert all(C(A).to_alternating_sign_matrix() == A for A in every)


def test_errors_name_the_cell():
    C = SkewShape("22").six_vertex_configurations()
    for call, cell in (
        (lambda: C([[0, 1], [1, 1]]), "1, 1"),
        (lambda: C([[0, 1], [1]]), "1, 1"),
        (lambda: C([[0, 1], [1, 10**30]]), "1, 1"),
        (lambda: C({**C.first().vertices(), (0, 1): (1, 1, 1, 1)}), "0, 1"),
        (lambda: C.first().to_excited_diagram(), "1, 1"),
        (lambda: C.from_alternating_sign_matrix([[1, 1], [0, 0]]), "0, 1"),
        (lambda: C.random_element(lambda i, j: VertexWeights(1, 1, 1, 1, 1, -i), False), "1, 0"),
    ):
        with pytest.raises(ValueError, match=rf"cell \({cell}\)"):
            call()


@pytest.mark.parametrize("exact", [True, False])
@pytest.mark.parametrize("quick", [-1, 10**9])
def test_no_configuration_has_a_weight(exact, quick, monkeypatch):
    monkeypatch.setattr(routes, "_QUICK", quick)
    C, W = SkewShape("33/1").six_vertex_configurations(), VertexWeights(0, 1, 1, 1, 1, 1)
    for call in (C.random_element, C.probabilities):
        with pytest.raises(ValueError, match="weight 0"):
            call(W, exact)


@pytest.mark.parametrize(("draw", "quick"), [(generic, 10**9), (fermionic, -1)])
def test_sums_and_chances(draw, quick, monkeypatch):
    monkeypatch.setattr(routes, "_QUICK", quick)
    for S in SMALL:
        C, W = S.six_vertex_configurations(), in_each_cell(S, draw)
        assert C.weighted_sum(W) == sum(c.weight(W) for c in C)
        expected, floats = chances_by_listing(C, W), C.probabilities(W, exact=False)
        assert C.probabilities(W) == expected and floats.keys() == expected.keys()
        assert all(abs(p - q) < 1e-12 for u in floats for p, q in zip(floats[u], expected[u]))


@settings(max_examples=20)
@given(skew_shapes())
def test_the_determinant_is_the_transfer_matrix(S):
    C, W = S.six_vertex_configurations(), in_each_cell(S, fermionic)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(routes, "_QUICK", -1)
        by_determinant = C.weighted_sum(W), C.probabilities(W)
        patch.setattr(routes, "_QUICK", 10**9)
        assert by_determinant == (C.weighted_sum(W), C.probabilities(W))


def test_the_determinant_with_a_symbol(monkeypatch):
    monkeypatch.setattr(routes, "_QUICK", -1)
    x = sage.polygen(QQ, "x")
    W = VertexWeights(a1=1, a2=x, b1=2, b2=1 + x, c1=1, c2=3 * x + 2)
    C = SkewShape("443/21").six_vertex_configurations()
    assert C.weighted_sum(W) == sum(c.weight(W) for c in C)


def test_the_chances_in_one_cell():
    C, W = SkewShape("433/1").six_vertex_configurations(), VertexWeights(1, 2, 3, 1, 2, 5)
    assert C.probability([1, 2], W) == chances_by_listing(C, W)[1, 2]
    with pytest.raises(ValueError, match="outside"):
        C.probability((1, 3))


def test_a_wide_shape_is_transposed():
    S = SkewShape([16, 15, 3], [12, 1])
    C, W = S.six_vertex_configurations(), in_each_cell(S, generic)
    assert routes._is_wide(S._skew_) and C.cardinality() == sum(1 for _ in C)
    assert C.weighted_sum(W) == sum(c.weight(W) for c in C)
    assert C.probabilities(W) == chances_by_listing(C, W) and C.random_element(W).heights() in C


def test_the_determinant_in_other_rings(monkeypatch):
    monkeypatch.setattr(routes, "_QUICK", -1)
    C, t = SkewShape("4443/21").six_vertex_configurations(), PolynomialRing(QQ, "t").gen()
    for a, b in ((t, t + 1), (GF(7)(3), 2), (0, 1), (1, 0), (2, -2), (RR(0.5), 2)):
        W = VertexWeights(a, 1, 1, b, 1, a + b)
        assert C.weighted_sum(W) == sum(c.weight(W) for c in C)


@pytest.mark.parametrize("share", [1e-3, 2e-6, 1e-12, 0])
def test_the_accuracy_of_float_chances(share):
    C, p = SkewShape("8^8/3,2").six_vertex_configurations(), QQ(share)
    W = VertexWeights(1, p, 1 - p, 1, 1, 1)
    floats, exact = C.probabilities(W, exact=False), C.probabilities(W)
    assert max(abs(p - q) for u in exact for p, q in zip(floats[u], exact[u])) < 1e-8


def sampler(route, S, W):
    C, heights = S.six_vertex_configurations(), routes.heights_of(S._skew_)
    weights = CellWeights(S._skew_.outer, W)
    if route == "bits":
        return lambda: coupling.uniform_heights(heights)
    if route == "coupling":
        return coupling.MonotoneSampler(heights, weights.of_measure(True), weights.index).sample
    measure = routes.VertexMeasure(C._shape_, weights, route == "transfer")
    return measure._by_transfer if route == "transfer" else measure._by_shuffling


@pytest.mark.parametrize(
    ("route", "draw"),
    [
        ("bits", lambda: [1] * 6),
        ("coupling", monotone),
        ("transfer", generic),
        ("shuffle", fermionic),
    ],
)
def test_samples(route, draw):
    for S in SMALL[1:]:
        rows = sampler(route, S, in_each_cell(S, draw))()
        assert rows in S.six_vertex_configurations()
    for S in map(SkewShape, ["333", "443/21"]):
        W = in_each_cell(S, draw)
        sample, masses = (
            sampler(route, S, W),
            {c._key_: c.weight(W) for c in S.six_vertex_configurations()},
        )
        counts = Counter(sample() for _ in range(1000))
        assert fits(counts, masses) and not fits(counts, {c: k + 1 for k, c in enumerate(masses)})


def test_ties_of_the_first_digits_are_decided_exactly(monkeypatch):
    monkeypatch.setattr(coupling, "_BITS", 1)
    S, W = SkewShape("22"), VertexWeights(1, 1, 1, 3, 1, 3)
    sample = sampler("coupling", S, W)
    masses = {c._key_: c.weight(W) for c in S.six_vertex_configurations()}
    assert fits(Counter(sample() for _ in range(300)), masses)


def test_the_odds_of_a_step_are_ratios_of_weights():
    S = SkewShape("5554/21")
    C, W = (
        S.six_vertex_configurations(),
        in_each_cell(S, lambda: [randint(1, 99) for _ in range(6)]),
    )
    odds, seen = coupling._odds([W(i, j)._weights_ for i, j in product((1, 2), repeat=2)]), set()
    for c in C:
        r = c.heights()
        r[1][1] += 1
        if r in C:
            h = r[1][1] - 1
            case = 8 * (r[0][0] == h) + 4 * (r[0][2] > h) + 2 * (r[2][0] > h) + (r[2][2] > h + 1)
            assert odds[case] == C(r).weight(W) / (c.weight(W) + C(r).weight(W))
            seen.add(case)
    assert len(seen) > 8


def test_the_route_follows_the_weights():
    C = SkewShape("40^40/9,3").six_vertex_configurations()
    assert C.random_element(VertexWeights(1, 4, 2, 2, 4, 1)).heights() in C
    for call in (C.random_element, C.probabilities, C.weighted_sum):
        with pytest.raises(WorkLimitError, match=r"a1\*a2 \+ b1\*b2 = c1\*c2"):
            call(VertexWeights.rational(3, 1, 1))


@pytest.mark.parametrize("weights", ["trigonometric", "rational"])
def test_the_hook_formula(weights):
    for S in [*shapes(5), SkewShape("333/1")]:
        F = S.six_vertex_identity(weights)
        assert F.verify()
        point = [k**3 + 2 for k in range(len(F.variables()))]
        assert sum(term for _, term in F.rhs_terms(point)) == F.lhs(point)
    false = SkewShape("33/1").six_vertex_identity(weights)
    false._rhs = SkewShape("33/2").six_vertex_identity(weights)._rhs
    assert not false.verify() and not false.verify(proof=False)
    assert pickle.loads(pickle.dumps(F)) == F


@pytest.mark.parametrize("shape", ["22", "332/21", "43/1"])
def test_the_leading_term_is_mhlf(shape):
    S = SkewShape(shape)
    F, mhlf = S.six_vertex_identity("rational").leading_term(h=infinity), S.mhlf_identity()
    point = {f"t{k}": k**3 for k in range(1, len(mhlf.variables()) + 1)}
    assert F.verify() and F.lhs(point) == F.rhs(point) == mhlf.rhs(point)


@pytest.mark.parametrize("weights", ["trigonometric", "rational"])
def test_the_steps_of_the_proof(weights):
    assert YangBaxterEquation(weights).verify()
    for S in shapes(4):
        M = FiveVertexModel(S)
        assert (
            M.strand_identity(weights=weights).verify() and M.eigenvector_identity(weights).verify()
        )
    R = FiveVertexModel("21").transfer_matrix(weights)
    assert R.subs(t=2) * R.subs(t=5) == R.subs(t=5) * R.subs(t=2) and R[0, 4]


def test_a_users_own_weights():
    M = FiveVertexModel("32/1")
    own = [
        lambda u, v, W=W: W(u - v) for W in (VertexWeights.w, VertexWeights.w_dual, VertexWeights.r)
    ]
    assert M.strand_identity(weights=own).verify() and M.transfer_matrix(own) == M.transfer_matrix()
    wrong = [*own[:2], lambda y, t: VertexWeights.r(2 * y - t)]
    assert not M.strand_identity(weights=wrong).verify()
    assert not M.eigenvector_identity(wrong).verify()


@pytest.mark.parametrize("outer", ["1", "22", "431", "333", "4432"])
def test_stochastic_weights_and_izergins_determinant(outer):
    lam, q = SkewShape(outer).outer(), QQ((2, 7))
    x, y, d = [k**3 + 50 for k in range(4)], [k**2 + 1 for k in range(4)], lam.frobenius_rank()

    def Z(mu):
        C = SkewShape(lam, mu).six_vertex_configurations()
        return C.weighted_sum(lambda i, j: VertexWeights.trigonometric(x[i], y[j], q))

    b1 = prod(x[i] - q * y[j] for i, j in lam.cells())
    assert sum(map(Z, FiveVertexModel(lam).partitions())) == b1
    square = list(product(range(d), repeat=2))
    entries = [(1 - q) * y[j] / (x[i] - y[j]) / (x[i] - q * y[j]) for i, j in square]
    top = b1 * prod(x[i] - y[j] for i, j in square) * matrix(d, d, entries).det()
    assert Z([]) == top / prod((x[i] - x[j]) * (y[j] - y[i]) for i, j in square if i < j)


def test_sages_matrices_and_configurations_convert():
    C, model = SkewShape("4444").six_vertex_configurations(), SixVertexModel(4, 4, "ice")
    sages_order = [VERTICES[k] for k in (4, 3, 1, 5, 0, 2)]  # as the manual has it
    for own in model:
        c = C(own)
        assert c == C(own.to_signed_matrix()) == C(matrix(c.heights()))
        assert all(c[i, j] == sages_order[own[i][j]] for i, j in product(range(4), repeat=2))
    for wrong in (SixVertexModel(4).first(), [[0, 1, 0, 0], [1, -1, 1, 0], [0, 1, 0, 0], [0] * 4]):
        with pytest.raises(ValueError, match="from_alternating_sign_matrix"):
            C(wrong)


@pytest.mark.parametrize(
    "root", [sage.sqrt(2), sage.AA(2).sqrt(), sage.QuadraticField(2).gen()], ids=str
)
def test_algebraic_weights_are_exact(root, monkeypatch):
    W = VertexWeights(1, 1, 1, 1, root, root)
    assert SkewShape("20^20").six_vertex_configurations().weighted_sum(W) == 2**200
    C = SkewShape("333").six_vertex_configurations()
    assert C.probabilities(W)[1, 1] == tuple(QQ((k, 8)) for k in (1, 1, 1, 1, 2, 2))
    W = VertexWeights(1, 1, 1, root, 1, 1 + root)
    expected = chances_by_listing(C, W)
    for quick in (-1, 10**9):
        monkeypatch.setattr(routes, "_QUICK", quick)
        pairs = [pair for u, six in C.probabilities(W).items() for pair in zip(six, expected[u])]
        assert all(sage.AA(p) == sage.AA(q) for p, q in pairs)


@pytest.mark.parametrize("route", ["coupling", "transfer"])
def test_samples_with_algebraic_weights(route):
    S, W = SkewShape("333"), VertexWeights(1, 1, 1, 1, 3 + sage.sqrt(2), 1)
    sample = sampler(route, S, W)
    masses = {c._key_: c.weight(W) for c in S.six_vertex_configurations()}
    assert fits(Counter(sample() for _ in range(250)), masses)


def test_weights_that_cannot_serve():
    C = SkewShape("20^20").six_vertex_configurations()
    with pytest.raises(WorkLimitError, match=r"rounding error.*exact weights"):
        C.weighted_sum(VertexWeights(1, 1, 1, 1, RR(2).sqrt(), RR(2).sqrt()))
    C, roots = SkewShape("22").six_vertex_configurations(), map(sage.sqrt, (2, 3, 5, 7, 11, 13))
    for six in (roots, [1] * 5 + [sage.pi]):
        with pytest.raises(ValueError, match="exact=False"):
            C.probabilities(VertexWeights(*six))
    with pytest.raises(ValueError, match="positive"):
        C.probabilities(VertexWeights(1, 1, 1, 1, 1, -sage.sqrt(2)))


def test_stiff_weights_take_the_transfer_matrix_or_are_named(monkeypatch):
    W, heights = VertexWeights(1, 1, 1, 1, 100, 100), routes.heights_of(SkewShape("9^9")._skew_)
    monkeypatch.setattr(coupling.MonotoneSampler, "sample", lambda _: pytest.fail("coupled"))
    C = SkewShape("9^9").six_vertex_configurations()
    assert heights.transfer_seconds > routes._QUICK and C.random_element(W).heights() in C
    monkeypatch.setattr(routes, "get_work_limit", lambda: 0.1)
    with pytest.raises(WorkLimitError, match=r"with these weights.*c1\*c2 nearer"):
        SkewShape("30^30").six_vertex_configurations().random_element(W)
