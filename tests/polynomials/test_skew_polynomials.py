"""Skew polynomials by the branching rule, binomial theorems, and degrees in n variables."""

from itertools import product

import pytest
from plain import shapes
from sage.rings.polynomial.polydict import ETuple

import sage_hook as h
from sage_hook import _session as sage
from sage_hook._session import QQ, RBF
from sage_hook.polynomials.rules.definition import FamilyDefinition

q, t, alpha = QQ((2, 3)), QQ((7, 5)), QQ((5, 3))
FAMILIES = {
    "macdonald": lambda n, R=QQ: h.InterpolationMacdonaldPolynomials(R, n, q=R(q), t=R(t)),
    "jack": lambda n, R=QQ: h.ShiftedJackPolynomials(R, n, alpha=R(alpha)),
    "schur": lambda n, R=QQ: h.ShiftedSchurPolynomials(R, n),
}


def inside(lam):
    return [mu for k in range(sum(lam) + 1) for mu in sage.Partitions(k, outer=lam)]


@pytest.mark.parametrize("name", FAMILIES)
def test_skew_polynomials_split_the_variables(name):
    F, x = FAMILIES[name], [QQ(k) for k in (3, -2, 11, 5)]
    for lam, k in product([[3, 2, 1], [2, 2, 1, 1], [4, 2]], (1, 2, 3)):
        c = t**k if name == "macdonald" else 1
        rest = [u / c for u in x[k:]]
        terms = (
            F(k).skew((lam, mu))(*x[:k]) * c ** sum(mu) * F(4 - k)[mu].evaluate(rest)
            for mu in inside(lam)
        )
        assert sum(terms) == F(4)[lam].evaluate(x)


@pytest.mark.parametrize("name", ["macdonald", "jack"])
def test_a_binomial_coefficient_specializes_the_top_part(name):
    F, functions = FAMILIES[name](4), sage.SymmetricFunctions(QQ)
    m = functions.m()

    def rho(*shape):
        size, f = sum(shape[0]) - sum(shape[1]), F.skew(shape)
        terms = (
            f.dict().get(ETuple([*nu, 0, 0, 0, 0][:4]), 0) * m[nu] for nu in sage.Partitions(size)
        )
        top = sum(terms, m.zero())
        value = (lambda r: 1 / (1 - t**-r)) if name == "macdonald" else lambda r: int(r == 1)
        return sum(c * sage.prod(map(value, nu)) for nu, c in functions.p()(top))

    for lam, mu in shapes(4):
        assert F.binomial(lam, mu) == rho(mu, []) * rho(lam, mu) / rho(lam, [])


def test_skew_polynomials_with_symbols_and_in_other_rings():
    f = h.InterpolationMacdonaldPolynomials(QQ, 1).skew("2/1")
    (x,), (Q, T) = f.parent().gens(), f.base_ring().gens()
    assert f == (1 + Q) * (1 - T) / (1 - Q * T) * (x - 1 / Q)
    for F in FAMILIES.values():
        exact = F(2).skew("321/1")
        assert F(2).skew("32") == F(2)[3, 2].expand() and F(2).skew("2221/1") == 0
        assert F(2, sage.GF(101)).skew("321/1") == exact.change_ring(sage.GF(101))
        balls = F(2, RBF).skew("321/1").dict()
        assert all(balls[powers].contains_exact(c) for powers, c in exact.dict().items())
    generic = h.InterpolationMacdonaldPolynomials(QQ, 2, t=2).skew("31/1")
    at_one = h.InterpolationMacdonaldPolynomials(QQ, 2, q=1, t=2).skew("31/1")
    assert at_one.dict() == {k: c(1) for k, c in generic.dict().items() if c(1)}
    with pytest.raises(h.PoleError, match="does not exist"):
        h.ShiftedJackPolynomials(QQ, 1, alpha=-1).skew("2/1")


@pytest.mark.parametrize(
    "cls",
    [h.InterpolationMacdonaldPolynomials, h.ShiftedJackPolynomials, h.ShiftedSchurPolynomials],
)
def test_the_binomial_theorem(cls, monkeypatch):
    assert all(cls(QQ, 2).binomial_identity(lam).verify() for lam in inside([3, 1]))
    assert cls(sage.GF(101), 3).binomial_identity([1, 1, 1]).verify()
    monkeypatch.setattr(FamilyDefinition, "binomial", lambda self, v, lam, mu: v.one)
    assert not cls(QQ, 2).binomial_identity([2, 1]).verify()


def test_the_binomial_theorem_is_about_sages_jack_polynomials():
    P, x = sage.SymmetricFunctions(QQ).jack(t=alpha).P()[3, 1].expand(3), [2, 5, -4]
    value = FAMILIES["jack"](3).binomial_identity([3, 1]).rhs(x)
    assert value == P(*(1 + u for u in x)) / P(1, 1, 1)


def test_a_shifted_skew_shape_converts():
    for cls, lam in product(
        (h.FactorialSchurPPolynomials, h.FactorialSchurQPolynomials), ([4, 2, 1], [4, 2])
    ):
        F = {n: cls(QQ, n, a=lambda k: k * k) for n in (2, 4)}
        terms = (
            F[2](h.ShiftedSkewShape(lam, mu)).evaluate([3, 7]) * F[2][mu].evaluate([2, -5])
            for mu in inside(lam)
            if len(set(mu)) == len(mu)
        )
        assert sum(terms) == F[4][lam].evaluate([3, 7, 2, -5])
    Q = h.FactorialSchurQPolynomials(QQ, 3, a=0)
    assert Q(h.ShiftedSkewShape("42/1")) == Q[4, 1] + Q[3, 2]
    with pytest.raises(h.PoleError, match="2 is no unit"):
        Q.change_ring(sage.GF(2))(h.ShiftedSkewShape("42/1"))


@pytest.mark.parametrize(
    "name", [k for k in h.__all__ if k.endswith("Polynomials") and "Nonsym" not in k]
)
def test_degrees_and_matrices_in_n_variables(name):
    cls = getattr(h, name)
    F = cls(
        QQ,
        2,
        **dict(zip(cls._family_.scalars, (2, 3))),
        **dict.fromkeys(cls._family_.sequences, int),
    )
    s, f = sage.SymmetricFunctions(QQ).s(), F[2, 1] + F[1]
    polynomial = f.expand()
    top = sum(c * m for c, m in polynomial if m.degree() == polynomial.degree())
    assert f.degree() == polynomial.degree() and F(0).degree() == 0
    assert f.top_degree_part().expand(2, ["x1", "x2"]) == top
    columns = [lam for k in range(9) for lam in sage.Partitions(k, max_length=2)]
    assert s(F[1]) == sum(c * s[lam] for c, lam in zip(F.transition_matrix(s, 2)[1], columns))
    assert F.transition_matrix(F, 3).is_one()
    with pytest.raises(ValueError, match="has n = 2 already"):
        f.expand(2)


def test_a_degree_that_balls_cannot_decide():
    f = h.ShiftedSchurPolynomials(RBF, 2)[2] / 3
    with pytest.raises(ValueError, match="may be zero"):
        (f - f).degree()


@pytest.mark.parametrize("ring", [sage.ZZ, sage.GF(3), sage.Zmod(4), sage.RR, RBF])
def test_degrees_and_transitions_over_other_rings(ring):
    def results(R):
        F, G = (h.FactorialSchurPolynomials(R, 2, a=a) for a in (lambda k: k * k, lambda k: 1 - k))
        f = F[2, 1] * F[1] + 2 * F[3]
        return f.degree(), dict(f.top_degree_part()), F.transition_matrix(G, 3)

    (degree, top, matrix), expected = results(ring), results(QQ)[2]
    assert degree == 4 and top == {sage.Partition(p): 1 for p in ([3, 1], [2, 2])}
    assert matrix.base_ring() is (QQ if ring is sage.ZZ else ring)
    assert matrix == expected.change_ring(ring) != 1
