from itertools import product
from math import prod

import pytest
from hypothesis import given
from plain import diagrams, rationals, run_test_suite, shapes, skew_shapes
from sage.matrix.constructor import matrix
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_hook import (
    FiveVertexModel,
    VertexWeights,
    WorkLimitError,
    YangBaxterEquation,
    set_work_limit,
)
from sage_hook.six_vertex import weights
from sage_hook.vertex_model import integrable

R = PolynomialRing(QQ, [f"{v}{k}" for v in "xy" for k in range(1, 7)] + ["t"])
x, y, t = R.gens()[:6], R.gens()[6:12], R.gens()[12]
CLAIMS = [
    "excited_diagram_identity",
    "strand_identity",
    "transfer_matrix_identity",
    "vertical_strip_identity",
    "limit_identity",
    "pieri_identity",
]


def test_free_fermions():
    assert all(
        W.is_free_fermion() for W in (VertexWeights.w(), VertexWeights.w_dual(), VertexWeights.r())
    )
    assert VertexWeights(1, 2, 3, 4, 2, 7).is_free_fermion()
    assert not VertexWeights(1, 2, 3, 4, 2, 6).is_free_fermion()


def test_yang_baxter():
    F = YangBaxterEquation()
    assert F.check() and F.verify(proof=False) and F.counterexample() is None
    assert len(F.cases()) == 64 and F.lhs() == F.rhs() and len(list(F.lhs_terms())) > 10
    assert YangBaxterEquation(
        VertexWeights.w(2), VertexWeights.w_dual(5), VertexWeights.r(3)
    ).verify()


def test_wrong_weights_name_a_boundary():
    F = YangBaxterEquation(VertexWeights.w(2), VertexWeights.w_dual(5), VertexWeights.r(4))
    case = F.counterexample()
    assert not F.verify() and F.lhs()[case] != F.rhs()[case] and not F[case].verify()
    with pytest.raises(ValueError, match=r"fails in the case \(0, 0, 1, 0, 1, 0\)"):
        F.check()
    with pytest.raises(TypeError, match="VertexWeights"):
        YangBaxterEquation(w=[1] * 6)


def test_partition_function_against_excited_moves():
    for S in shapes(6):
        expected = sum(prod(x[i] - y[j] for i, j in D) for D in diagrams(S))
        assert FiveVertexModel(S).partition_function() == expected


def six_vertex_by_brute_force(S, W):
    """Try every value on every inner edge."""
    lam, string, n = S.outer(), S.boundary_string(), len(S.outer())
    edges = {("right", i, k - 1): int(string[k + n - i - 1]) for i, k in enumerate(lam)}
    edges |= {("below", h - 1, j): int(string[j + n - h]) for j, h in enumerate(lam.conjugate())}
    free = [
        (side, *u) for side in ("right", "below") for u in lam.cells() if (side, *u) not in edges
    ]
    total = 0
    for bits in product((0, 1), repeat=len(free)):
        e = edges | dict(zip(free, bits))
        total += prod(
            W[i, j](
                e["below", i, j],
                e.get(("right", i, j - 1), 0),
                e.get(("below", i - 1, j), 0),
                e["right", i, j],
            )
            for i, j in lam.cells()
        )
    return total


def test_six_vertex_model():
    for S in shapes(6):
        W = {u: VertexWeights(*rationals(6)) for u in S.outer().cells()}
        value = FiveVertexModel(S).partition_function(lambda i, j, W=W: W[i, j])
        assert value == six_vertex_by_brute_force(S, W)
    ice = VertexWeights(*[1] * 6)  # alternating sign matrices, OEIS A005130
    assert [FiveVertexModel([n] * n).partition_function(ice) for n in (3, 5, 7)] == [7, 429, 218348]


@pytest.mark.parametrize("claim", CLAIMS)
def test_each_step_of_the_proof(claim):
    for S in shapes(5):
        assert getattr(FiveVertexModel(S), claim)().verify(), S


@given(skew_shapes(5))
def test_random_shapes(S):
    M = FiveVertexModel(S)
    assert M.strand_identity(S.inner()).verify(proof=False)
    assert M.vertical_strip_identity().verify(proof=False)
    assert M.partition_function(VertexWeights.w(1)) == M.configurations().cardinality()


@pytest.mark.parametrize("claim", CLAIMS)
def test_wrong_vertex_weights_break_each_step(claim, monkeypatch):
    monkeypatch.setattr(integrable, "r_table", lambda z, one: weights.r_table(z * 2, one))
    monkeypatch.setattr(integrable, "w_table", lambda x, one: weights.w_table(x * x, one))
    identity = getattr(FiveVertexModel("332/21"), claim)()
    assert not identity.verify() and not identity.verify(proof=False)


def test_the_papers_entry_of_the_transfer_matrix():
    M = FiveVertexModel("66554/541")
    index = M.partitions().index
    assert M.transfer_matrix()[index([5, 4, 1]), index([5, 5, 1, 1, 1])] == (y[3] - t) * (x[1] - t)


def test_partition_functions_are_an_eigenvector():
    M = FiveVertexModel("321")
    Z = matrix(
        R, [[R(FiveVertexModel([3, 2, 1], nu).partition_function())] for nu in M.partitions()]
    )
    assert M.transfer_matrix().change_ring(R) * Z == prod(u - t for u in x[:3]) * Z


def test_suites_and_bad_input():
    M = FiveVertexModel("22/1")
    claims = [getattr(M, claim)() for claim in CLAIMS]
    for instance in (M, VertexWeights.r(), YangBaxterEquation(), claims[1][[1]], *claims):
        run_test_suite(instance)
    with pytest.raises(ValueError, match="row 0"):
        M.strand_partition_function([3])
    for call in ("partition_function", "transfer_matrix", "strand_identity"):
        with set_work_limit(0.2), pytest.raises(WorkLimitError):
            getattr(FiveVertexModel("40^40/20^20"), call)()
