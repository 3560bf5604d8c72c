"""The nonsymmetric interpolation Macdonald polynomials, against their definition."""

from functools import cache
from itertools import permutations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sage_hook as h
from sage_hook import _session as sage
from sage_hook._session import GF, QQ, RR, latex, matrix, prod, vector
from sage_hook.polynomials.nonsymmetric import nodes
from sage_hook.polynomials.nonsymmetric.compositions import steps_between

NS = h.NonsymmetricInterpolationMacdonaldPolynomials
Q, T = QQ((3, 2)), QQ(5)
E, SYMBOLIC = NS(QQ, 3, Q, T), NS(QQ, 3)


def compositions(n, size):
    return [gamma for gamma in product(range(size + 1), repeat=n) if sum(gamma) <= size]


def node(gamma):
    def k(i):
        return sum(g > gamma[i] for g in gamma[:i]) + sum(g >= gamma[i] for g in gamma[i + 1 :])

    return [T ** k(i) / Q**part for i, part in enumerate(gamma)]


@cache
def values_of_monomials(n, size):
    every = compositions(n, size)
    return every, ~matrix(QQ, [[prod(map(pow, node(eta), m)) for m in every] for eta in every])


def by_definition(gamma):
    every, inverse = values_of_monomials(len(gamma), sum(gamma))
    column = inverse.column(every.index(gamma))
    return {m: c / column[every.index(gamma)] for m, c in zip(every, column) if c}


def terms(polynomial):
    return {tuple(m): c for m, c in polynomial.dict().items()}


small = st.sampled_from(compositions(3, 3))


@pytest.mark.parametrize(("n", "size"), [(1, 4), (2, 5), (3, 4), (4, 3)])
def test_the_definition(n, size):
    F = NS(QQ, n, Q, T)
    for gamma in compositions(n, size):
        assert terms(F[gamma].expand()) == by_definition(gamma) and F.node(gamma) == node(gamma)
        assert F.diagonal_value(gamma) == F[gamma].expand()(*node(gamma))


@given(small, st.sampled_from(compositions(3, 5)))
def test_values_and_their_vanishing(gamma, eta):
    value = E[gamma].expand()(*node(eta))
    assert E[gamma].value_at(eta) == value == E[gamma].evaluate(node(eta))
    assert E.binomial(eta, gamma) == value / E.diagonal_value(gamma)
    assert bool(value) == (gamma in steps_between(gamma, eta))


def test_symbols_specialize():
    for gamma in ((0, 2, 1), (1, 0, 3), (0, 0, 2)):
        symbolic = terms(SYMBOLIC[gamma].expand())
        assert {m: c(q=Q, t=T) for m, c in symbolic.items()} == by_definition(gamma)
    f = SYMBOLIC[0, 1, 1] * SYMBOLIC[1, 0, 1]
    assert f.subs(q=Q, t=T) == E[0, 1, 1] * E[1, 0, 1]


def test_the_top_degree_is_sages():
    pytest.importorskip("sage.libs.gap.libgap")
    from sage.combinat.sf.ns_macdonald import E as sages

    for gamma in ((0, 2, 1), (1, 0, 2), (0, 1, 1), (2, 0, 0)):
        expected = {m: c(1 / Q, 1 / T) for m, c in terms(sages(list(gamma))).items()}
        assert {
            m: c for m, c in terms(E[gamma].expand()).items() if sum(m) == sum(gamma)
        } == expected


PARAMETERS = [(QQ, Q, T), (QQ, 1, 3), (QQ, 2, 1), (QQ, 2, 2), (QQ, 2, QQ((1, 8))), (GF(7), 3, 2)]


@settings(max_examples=30)
@given(small, st.sampled_from(compositions(3, 2)), st.sampled_from(PARAMETERS))
def test_products_and_conversions(gamma, delta, parameters):
    F = NS(parameters[0], 3, *parameters[1:])
    try:
        f, polynomial = F[gamma] * F[delta], F[gamma].expand() * F[delta].expand()
    except h.PoleError:
        assert F._has_poles_(sum(gamma) + sum(delta))
    else:
        assert f.expand() == polynomial and F(polynomial) == f
        for eta in [*f.support()[:2], (1, 2, 1)]:
            assert F.structure_constant(gamma, delta, eta) == f[eta]


@pytest.mark.parametrize("F", [E, NS(QQ, 3, 1, 3), NS(QQ, 3, 2, QQ((1, 8)))], ids=str)
def test_hecke_operators(F):
    t = F._at_.parameters.scalars["t"]
    f = F[1, 1, 0] + 2 * F[2, 0, 0] - F[0, 1, 0] + 3 + (F[0, 2, 1] if t > 1 else F[3, 0, 0])
    polynomial = f.expand()
    x, y, z = polynomial.parent().gens()
    expected = ((1 - 1 / t) * z * polynomial + (y / t - z) * polynomial(x, z, y)) / (y - z)
    assert f.hecke(2).expand() == expected
    f -= f[3, 0, 0] * F[3, 0, 0]
    g = f.hecke(1) + f
    assert g.hecke(1) == g / t
    assert f.hecke(1).hecke(2).hecke(1) == f.hecke(2).hecke(1).hecke(2)


@pytest.mark.parametrize("lam", [(2, 1, 0), (2, 2, 0), (3, 1, 1)])
def test_asep_polynomials(lam):
    orbit = set(permutations(lam))
    Im = h.InterpolationMacdonaldPolynomials(QQ, 3)
    assert sum(map(SYMBOLIC.asep, orbit)) == SYMBOLIC(Im[lam]) == Im[lam]
    for gamma in orbit:
        F = E.asep(gamma)
        assert F.expand() == (F + 0 * F).expand() == sage.loads(sage.dumps(F)).expand()
        assert {m: c for m, c in terms(F.expand()).items() if m in orbit} == {gamma: 1}


def test_the_stationary_law_on_a_ring():
    t, states = QQ((5, 2)), sorted(set(permutations((2, 1, 1, 0))))
    rates = matrix(QQ, len(states))
    for (k, state), i in product(enumerate(states), range(4)):
        after, j = list(state), (i + 1) % 4
        after[i], after[j] = state[j], state[i]
        rate = 1 / t if state[i] > state[j] else 1
        rates[k, states.index(tuple(after))] += rate
        rates[k, k] -= rate
    (law,) = rates.left_kernel().basis()
    F = NS(QQ, 4, q=1, t=t)
    tops = [sum(c for m, c in terms(F.asep(s).expand()).items() if sum(m) == 4) for s in states]
    assert vector(tops) / sum(tops) == law / sum(law)
    assert tops[states.index((2, 1, 0, 1))] / sum(tops) == QQ((49, 624))


@settings(max_examples=15)
@given(small, st.sampled_from(compositions(3, 5)))
def test_identities(gamma, eta):
    F = SYMBOLIC.hook_identity(eta, gamma)
    assert F.verify() and SYMBOLIC.pieri_identity(gamma).verify()
    value = E[gamma].expand()(*node(eta)) / E[eta].expand()(*node(eta))
    assert F.subs(q=Q, t=T).lhs() == value == E.hook_identity(eta, gamma).rhs()
    for chain, _ in E.hook_identity(eta, gamma).lhs_terms():
        assert (chain[0], chain[-1], len(chain)) == (gamma, eta, sum(eta) - sum(gamma) + 1)


def test_a_false_pieri_coefficient_is_rejected(monkeypatch):
    true = nodes.pieri_coefficient

    def false(v, delta, gamma):
        return true(v, delta, gamma) * (v.t if delta == (1, 0, 1) else v.one)

    monkeypatch.setattr(nodes, "pieri_coefficient", false)
    assert not SYMBOLIC.pieri_identity([0, 1, 0]).verify()
    assert not SYMBOLIC.hook_identity([1, 1, 1], [0, 1, 0]).verify()


def test_an_identity_like_any_other(tmp_path):
    F = SYMBOLIC.hook_identity([1, 2, 1], [0, 1, 0])
    assert sum(term for _, term in F.lhs_terms()) == F.rhs() and sage.loads(sage.dumps(F)) == F
    assert F.leading_term(q=0).verify() and F.leading_term(q=1).verify()
    assert r"\bar\eta" in latex(F.statement()) and "p(0,1,0)" in F.to_latex(1, abbreviate=True)
    assert "E_{0,2,0}" in latex(SYMBOLIC.pieri_identity([0, 1, 0]))
    with pytest.raises(h.PoleError):
        F.subs(q=1).lhs()


def test_a_parent_like_any_other():
    sage.TestSuite(NS(QQ, 2)).run(raise_on_failure=True)
    assert NS(sage.ZZ, 3, t=T, q=Q) is E is sage.loads(sage.dumps(E))
    assert latex(2 * E[0, 1] - 1) == "-E_{0,0,0} + 2 E_{0,1,0}" and repr(E[1]) == "E[1, 0, 0]"
    x, y, z = sage.PolynomialRing(QQ, "x, y, z").gens()
    assert E(x * z**2 - y + 4).evaluate([2, 3, 5]) == 51 and E(7) == 7
    assert E(sage.SymmetricFunctions(QQ).p()[2]) == E(x**2 + y**2 + z**2)
    assert abs(E[0, 1, 1].evaluate([0.5, 2, 3]) - E[0, 1, 1].evaluate([QQ((1, 2)), 2, 3])) < 1e-12
    assert NS(QQ, 1, 2, 3)[300].value_at([301]) != 0


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: E[1, -1, 0], ValueError, "negative part"),
        (lambda: E[1, 0, 0, 1], ValueError, "more than 3 parts"),
        (lambda: E[1].hecke(3), ValueError, "no T_3"),
        (lambda: E[1].evaluate([1]), ValueError, "3 variables"),
        (lambda: NS(RR, 2), ValueError, "exact field"),
        (lambda: NS(QQ, 2, q=0.5), ValueError, "exact field"),
        (lambda: NS(QQ, 2, 2, QQ((1, 2)))[0, 1].expand(), h.PoleError, r"E\[0, 1\].*q\*t"),
        (lambda: NS(QQ, 2, 2, QQ((1, 2)))[0, 1].value_at([1, 0]), h.PoleError, "does not exist"),
    ],
)
def test_errors(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_the_work_limit(by_ticks):
    F = NS(QQ, 6)
    gamma, eta = [0, 3, 1, 5, 2, 4], [9, 8, 7, 6, 7, 8]
    for call in (F[gamma].expand, lambda: F[gamma] ** 2, F.hook_identity(eta, gamma).verify):
        with h.set_work_limit(1), pytest.raises(h.WorkLimitError):
            call()
