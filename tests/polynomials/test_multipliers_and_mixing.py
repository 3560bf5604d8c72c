"""Poles in the rule of a multiplier, and elements that pass from one family to another."""

import warnings

import pytest

import sage_hook as h
from sage_hook import _session as sage

QQ = sage.QQ


def test_a_pole_at_a_dead_end_is_an_error():
    s = h.ShiftedSchurPolynomials(QQ, 2)
    for f, shape in ((s[2] - 3 * s[1], "21"), (s[2], "11")):
        rule = s.pieri_rule(f)
        for call in (
            rule.chain_sum,
            lambda shape, rule=rule: list(rule.terms(shape)),
            lambda shape, rule=rule: rule.identity(shape, lambda m, n: s[m].value_at(n)).verify(),
        ):
            with pytest.raises(h.PoleError, match="p vanishes"):
                call(shape)


def test_a_multiplier_takes_the_shapes_of_its_family():
    s, P = h.ShiftedSchurPolynomials(QQ, 2), h.FactorialSchurPPolynomials(QQ, 3)
    for A, shape, words in (
        (s, "211/1", "more than n"),
        (P, "22/1", "strict"),
        (P, "32/11", "strict"),
    ):
        for rule in (A.pieri_rule(), A.pieri_rule(A[2])):
            with pytest.raises(ValueError, match=words):
                rule.chain_sum(shape)


def test_a_multiplier_with_balls_or_at_singular_parameters():
    exact, balls = (h.ShiftedJackPolynomials(K, 2, alpha=K(1) / 3) for K in (QQ, sage.RBF))
    value = exact[1, 1].value_at([3, 2]) / exact.diagonal_value([3, 2])
    assert balls.pieri_rule(balls[2] + balls[1] / 3).chain_sum("32/11").contains_exact(value)
    P = h.ShiftedJackPolynomials(QQ, 3, alpha=-2)
    with pytest.raises(h.PoleError, match=r"pole at alpha = -2.*-8\*P\[1, 1, 1\]"):
        P.pieri_rule(P[1]).steps([2])


def test_a_cached_coefficient_may_depend_on_lam():
    class Rule:
        @sage.cached_method
        def C(self, nu, mu, lam):
            return lam.size()

    for C in (sage.cached_function(lambda nu, mu, lam: lam.size()), Rule().C):
        assert h.PieriRule(lambda mu, lam: 1, C).chain_sum([2]) == 4


def test_mixing_two_families_warns():
    s, Z = h.ShiftedSchurFunctions(QQ), h.ShiftedJackFunctions(QQ, alpha=2)
    other = h.ShiftedJackFunctions(QQ, alpha=3)
    for mixing in (
        lambda: Z[1, 1] == s[1, 1],
        lambda: Z[2] + s[2],
        lambda: Z(other[2]),
        lambda: s[2].scalar(Z[2]),
    ):
        with pytest.warns(UserWarning, match="different functions.*to_symmetric_function"):
            assert mixing()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        one = h.ShiftedJackFunctions(QQ, alpha=1)
        assert one[2] == s[2] and hash(one[2]) == hash(s[2])
        assert Z(s[1, 1].to_symmetric_function()) == Z[1, 1]
        value = sage.cached_function(lambda f: f.value_at([2, 1]))
        assert (value(s[1, 1]), value(Z[1, 1])) == (3, QQ((5, 2)))


def test_a_prime_field_has_no_named_generator():
    for K in (sage.GF(7), sage.Zmod(6)):
        x = sage.polygen(K)
        assert h.Identity(x, x).verify() and h.FactorialSchurPolynomials(K["x"], 2)[1] * x
    with pytest.raises(ValueError, match="both a variable and a generator"):
        h.FactorialSchurPolynomials(sage.GF(49, "x")["x"], 2)[1].expand()


def test_a_binomial_coefficient_lies_in_a_field():
    for A in (h.InterpolationMacdonaldPolynomials(QQ, 2), h.FactorialSchurPolynomials(QQ, 2)):
        assert all(A.binomial([2], mu).parent().is_field() for mu in ([], [1], [2], [1, 1]))


def test_fewer_variables():
    for family in (h.ShiftedSchurPolynomials, h.InterpolationMacdonaldPolynomials):
        two, three = family(QQ, 2), family(QQ, 3)
        assert two(three[2] + three[1, 1, 1]) == two[2]
    with pytest.raises(TypeError, match="depend on their number of variables"):
        h.FactorialSchurPolynomials(QQ, 2)(h.FactorialSchurPolynomials(QQ, 3)[2])


def test_errors_name_their_causes():
    x1, x2 = sage.polygens(QQ, "x1, x2")
    with pytest.raises(ValueError, match=r"x_i - i/alpha.*shifted symmetric"):
        h.ShiftedJackPolynomials(QQ, 2)(x1**2 + x2**2)
    q, t = sage.polygens(QQ, "q, t")
    with pytest.raises(h.PoleError, match=r"a parameter of the family.*expand\(\)"):
        h.InterpolationMacdonaldPolynomials(QQ, 2, q=1 / q, t=1 / t)[2].subs(q=0)
