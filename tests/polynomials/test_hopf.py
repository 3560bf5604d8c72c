"""The Hopf structure of the algebras without n, and Molev's dual Schur functions."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from plain import run_test_suite

import sage_hook as h
from sage_hook import _session as sage
from sage_hook._session import QQ, RBF
from sage_hook.polynomials.families import double_schur
from sage_hook.polynomials.parents.hopf import HopfAlgebra

D = h.DoubleSchurFunctions(QQ)
ALGEBRAS = [
    D,
    h.DoubleSchurFunctions(sage.ZZ, a={k: k * k for k in range(-9, 10)}),
    h.ShiftedSchurFunctions(QQ),
    h.ShiftedJackFunctions(QQ),
    h.InterpolationMacdonaldFunctions(QQ, q=2, t=3),
]


def up_to(size):
    return [lam for k in range(size + 1) for lam in sage.Partitions(k)]


def in_sage(x, s):
    return s.tensor_square().sum(
        c * sage.tensor([s(x.parent()._sets[0][k]) for k in key]) for key, c in x
    )


@pytest.mark.parametrize("A", ALGEBRAS, ids=str)
def test_the_operations_are_sages(A):
    s = sage.SymmetricFunctions(A.base_ring()).s()
    f, g = A[2, 1] + 3 * A[3] - 2, A[1, 1] - A[1] + 5
    F, G = s(f), s(g)
    assert (s(f.omega()), s(f.antipode()), f.counit()) == (F.omega(), F.antipode(), F.counit())
    assert f.scalar(g) == f.scalar(G) == F.scalar(G) and s(f.skew_by(g)) == F.skew_by(G)
    assert in_sage(f.coproduct(), s) == F.coproduct()
    assert (A[1] * g).coproduct() == A[1].coproduct() * g.coproduct()
    assert not A(0).coproduct() and A(0).scalar(f) == 0 and f.skew_by(2) == 2 * f
    assert sage.loads(sage.dumps(f.coproduct())) == f.coproduct()
    assert A in sage.HopfAlgebrasWithBasis(A.base_ring())
    run_test_suite(A)


def test_plethysm_is_sages():
    R = QQ["q", "t"].fraction_field()
    (q, t), s = R.gens(), sage.SymmetricFunctions(R).s()
    for A in h.InterpolationMacdonaldFunctions(QQ), h.DoubleSchurFunctions(R, a=lambda k: k * q):
        f, g = A[2] + t * A[1], A[1] / (1 - t) + q
        for names in {}, {"include": [q]}, {"exclude": [q]}:
            assert s(f.plethysm(g, **names)) == s(f).plethysm(s(g), **names)
    p, a0 = sage.SymmetricFunctions(D.base_ring()).p(), -D[2].scalar(D[1])
    assert D(p[2]).plethysm(D[2]) == D(p[2, 2] / 2 + p[4] / 2 - a0**2 * p[2])
    with pytest.raises(ValueError, match="not defined over Finite Field"):
        h.ShiftedSchurFunctions(sage.GF(3))[2].plethysm([1])


@pytest.mark.filterwarnings("ignore:the power sums")
def test_omega_reflects_the_shifts():
    A, B = (h.DoubleSchurFunctions(QQ, a=a) for a in (lambda k: k**3, lambda k: (k - 1) ** 3))
    assert all(A[lam].omega() == B[lam.conjugate()] for lam in up_to(4))


@pytest.mark.parametrize("A", [D, h.DoubleSchurFunctions(sage.GF(2), a=lambda k: k // 2)], ids=str)
def test_the_determinant_for_the_coproduct(A):
    for lam in up_to(5):
        expected = HopfAlgebra._coproduct_(A, A[lam])
        assert A._coproduct_(A[lam]) == {mu: x for mu, x in expected.items() if x}


def test_dual_functions_are_dual():
    for lam in up_to(4):
        dual = D.dual_function(lam, 5)
        assert [mu for mu in up_to(5) if D[mu].scalar(dual)] == [lam] and D[lam].scalar(dual) == 1
    assert D.dual_function([2, 1], 2) == 0 and D.dual_function([], 3) == 1


@given(st.sampled_from(up_to(4)), st.lists(st.integers(-1, 2), min_size=9, max_size=9))
def test_duals_in_variables_against_the_bialternant_and_the_series(lam, shifts):
    A, R = h.DoubleSchurFunctions(QQ, a=dict(enumerate(shifts, -4))), QQ["y1", "y2"]
    ys, a = R.gens(), lambda k: shifts[k + 4]

    def entry(y, j):
        r = j - lam.get_part(j)
        top, bottom = (
            sage.prod(1 - a(k) * y for k in ks) for ks in (range(1, r + 1), range(r + 1, 1))
        )
        return y ** (1 - r) * top / bottom

    dual = R.fraction_field()(A.dual_in_variables(lam, 2))
    minor = entry(ys[0], 0) * entry(ys[1], 1) - entry(ys[0], 1) * entry(ys[1], 0)
    assert dual == (len(lam) <= 2) * minor / (ys[0] - ys[1])
    rest = (
        R(A.dual_function(lam, 6).expand(2, ["y1", "y2"])) * dual.denominator() - dual.numerator()
    )
    assert all(sum(powers) > 6 for powers in rest.exponents())


def test_skew_duals_give_the_structure_constants():
    A, lam, mu = h.DoubleSchurFunctions(QQ, a=lambda k: k**3 + 2), [3, 2, 1], [2]
    total = sum((A[mu] * A[nu])[lam] * A.dual_in_variables(nu, 2) for nu in up_to(6))
    factor = sage.prod((1 - 3 * y) / (1 - y) for y in total.parent().gens())
    assert total == A.dual_in_variables((lam, mu), 2) * factor


def test_the_cauchy_identity(monkeypatch):
    for A in D, h.DoubleSchurFunctions(sage.GF(3), a=lambda k: k), h.DoubleSchurFunctions(QQ, a=0):
        assert all(A.cauchy_identity(nu, m).verify() for nu in up_to(3) for m in (1, 2))
    monkeypatch.setattr(double_schur, "dual_value", lambda v, shape, y: y[0] ** shape.size)
    assert not D.cauchy_identity([2, 1], 2).verify()


def results(A):
    f, g = A[2, 1] + A[1], A[1, 1]
    found = [f.omega(), f.antipode(), f.skew_by(g), f.coproduct(), {0: f.scalar(g)}]
    if A.base_ring().characteristic() == 0:
        found.append(g.plethysm(g))
    if hasattr(A, "dual_function"):
        found.append(A.dual_function([1], 4))
    return list(map(dict, found))


@pytest.mark.parametrize("ring", [RBF, sage.GF(101)], ids=str)
def test_other_rings_agree_with_the_rationals(ring):
    for make in (
        lambda R: h.DoubleSchurFunctions(R, a=lambda k: R(k % 3) / 3),
        lambda R: h.InterpolationMacdonaldFunctions(R, q=R(1) / 3, t=R(2) / 7),
    ):
        exact = results(make(QQ))
        if ring is not RBF:
            del exact[5]
        for found, expected in zip(results(make(ring)), exact, strict=True):
            for key in {*found, *expected}:
                c, d = ring(found.get(key, 0)), QQ(expected.get(key, 0))
                assert c.contains_exact(d) and c.rad() < 1e-6 if ring is RBF else c == ring(d)


def test_singular_parameters():
    with pytest.raises(h.PoleError, match="does not exist"):
        h.ShiftedJackFunctions(QQ, alpha=-1)[2].omega()
    generic, A = (h.InterpolationMacdonaldFunctions(QQ, q=q, t=2) for q in (None, 1))
    assert generic[2, 1].antipode().subs(q=1) == A[2, 1].antipode()


def test_the_second_function_may_bring_a_larger_ring():
    D, u = h.DoubleSchurFunctions(QQ), sage.polygen(QQ, "u")
    g = u * sage.SymmetricFunctions(u.parent()).s()[1]
    assert str(D[1].scalar(g)) == "u" and D[2, 1].skew_by(g).parent() is not D
