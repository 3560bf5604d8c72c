from math import prod

import pytest
from plain import diagrams, run_test_suite, shapes
from sage.combinat.partition import Partition
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

import sage_hook
from sage_hook import PieriRule, SkewShape
from sage_hook.arithmetic.points import Point
from sage_hook.paths.walks import Walks

R = PolynomialRing(QQ, 9, "z")
q = PolynomialRing(QQ, "q").gen()


def content_sum(mu, lam):
    return sum((R.gen(j - i + 4) for i, j in set(lam.cells()) - set(mu.cells())), R.zero())


def excited_sum(mu, lam):
    def hook(i, j):
        return sum(R.gen(c + 4) for c in range(j + 1 - lam.conjugate()[j], lam[i] - i))

    if not lam.contains(mu):
        return 0
    return sum(prod(hook(*u) for u in D) for D in diagrams(SkewShape(lam, mu)))


def test_a_users_own_mhlf():
    rule = PieriRule(content_sum)
    assert rule.check(excited_sum, 5)
    for S in shapes(4):
        F = rule.identity(S, excited_sum)
        assert F.verify() and F.verify(proof=False)
        assert sum(term for _, term in rule.terms(S)) == rule.chain_sum(S) == F.lhs()
    run_test_suite(rule)
    run_test_suite(rule.identity("22/1", excited_sum))


def changed(lam0, mu0, value):
    return lambda mu, lam: value if (lam, mu) == (lam0, mu0) else excited_sum(mu, lam)


@pytest.mark.parametrize(
    ("Z", "message"),
    [
        (changed([2], [1, 1], 1), r"vanishing property fails at lam = \[2\], mu = \[1, 1\]"),
        (changed([2, 1], [1], 1), r"Pieri rule fails at lam = \[2, 1\], mu = \[\]"),
        (changed([], [], 0), r"Z\(lam, lam\) vanishes at lam = \[\]"),
    ],
)
def test_the_first_failure_is_named(Z, message):
    with pytest.raises(ValueError, match=message):
        PieriRule(content_sum).check(Z, 4)


def test_a_false_identity_is_rejected():
    F = PieriRule(content_sum, C=lambda nu, mu: 2).identity("22/1", excited_sum)
    assert not F.verify() and not F.verify(proof=False)


def test_horizontal_strips_give_the_principal_specialization():
    s = SymmetricFunctions(QQ).s()
    rule = PieriRule(lambda mu, lam: q ** (mu.size() - lam.size()) - 1, steps="horizontal_strip")
    for S in shapes(4):
        value = s[S.outer()].skew_by(s[S.inner()]).principal_specialization(q=q)
        assert rule.chain_sum(S) == value * q ** S.size()


def test_own_steps_with_dead_ends():
    def dominoes(mu):
        pairs = ((k, *(k / mu).cells()) for nu in mu.up() for k in nu.up())
        return [k for k, u, v in pairs if u[0] == v[0] or u[1] == v[1]]

    rule = PieriRule(lambda mu, lam: 1, steps=dominoes)
    assert [rule.chain_sum(lam) for lam in ([2, 2], [2, 1], [4, 4], [3, 2, 1])] == [2, 0, 6, 0]
    assert len(list(rule.terms([4, 4]))) == 6


def test_bad_rules():
    with pytest.raises(ValueError, match=r"p vanishes at the shape \[2, 1\] / \[1\]"):
        PieriRule(lambda mu, lam: mu.size() - 1).chain_sum([2, 1])
    with pytest.raises(ValueError, match="does not add cells"):
        PieriRule(content_sum, steps=lambda mu: [mu]).chain_sum([1])
    with pytest.raises(ValueError, match="unknown kind of steps"):
        PieriRule(content_sum, steps="diagonal")
    with pytest.raises(TypeError, match="must be a function"):
        PieriRule(3)
    with pytest.raises(TypeError, match="element of a ring"):
        PieriRule(lambda mu, lam: "1").chain_sum([1])


def test_a_variable_off_the_first_chain():
    def p(mu, lam):
        return q if mu == Partition([1, 1]) else 1

    assert PieriRule(p).chain_sum([2, 1]) == 1 + 1 / q
    assert PieriRule(p, ring=q.parent()).chain_sum([2, 1]) == 1 + 1 / q


def test_a_zero_coefficient_does_not_hide_a_pole_that_cancels_it():
    rule = PieriRule(lambda mu, lam: q if mu else 1, C=lambda nu, mu: 1 if mu else q)
    assert rule.chain_sum([2], at={q: 0}) == 1


def test_a_coefficient_that_depends_on_the_outer_shape():
    def Z(mu, lam):
        return lam.dimension(mu) if lam.contains(mu) else 0

    def size(mu, lam):
        return lam.size() - mu.size()

    rule = PieriRule(size, lambda nu, mu, lam: size(mu, lam))
    assert rule.check(Z, 4) and rule.chain_sum("332/21") == 16
    assert rule.C([2], [1], [3, 1]) == rule.p([1], [3, 1]) == 3 and rule.C([3], [1], [3]) == 0
    with pytest.raises(ValueError, match="depends on lam"):
        rule.C([2], [1])
    assert PieriRule(size, lambda nu, mu, scale=2: scale).C([2], [1]) == 2
    with pytest.raises(ValueError, match=r"mu = \[\]: 2 != 1"):
        PieriRule(size).check(Z, 4)
    with pytest.raises(ValueError, match="infinitely many"):
        PieriRule(size, steps="any").steps([1])


@pytest.mark.parametrize(
    "F",
    [
        sage_hook.InterpolationMacdonaldPolynomials(QQ, 3, q=2),
        sage_hook.ShiftedJackFunctions(QQ),
        sage_hook.FactorialSchurPolynomials(QQ, 3),
    ],
)
def test_the_rule_of_any_multiplier(F):
    def Z(mu, lam):
        return F[mu].value_at(lam)

    for f in (F[1, 1], F[2] + 7 * F[1]):
        rule = F.pieri_rule(f)
        assert rule.identity("332/21", Z).verify() and len(list(rule.terms("332/21"))) == 60
        total = sum(rule.C(nu, [2]) * F[nu] for nu in rule.steps([2]))
        assert (f - f.value_at([2])) * F[2] == total
    assert not rule.identity("22/1", lambda mu, lam: Z(mu, lam) + 1).verify()
    own = F.pieri_rule()
    assert F[1] * F[1] - F[1].value_at([1]) * F[1] == sum(
        own.C(k, [1]) * F[k] for k in own.steps([1])
    )
    run_test_suite(rule)
    with pytest.raises(ValueError, match="constant"):
        F.pieri_rule(F.one())


def test_the_factors_of_walks_hold_their_poles():
    walks = Walks(
        Point(QQ), 0, lambda k: [(k + 1, QQ(7))], int, lambda k: k == 2, lambda k: QQ(3 - k)
    )
    assert list(walks.factors()) == [7, QQ((1, 3)), 7, QQ((1, 2))]
