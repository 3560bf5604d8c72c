"""Leading terms, against Sage's Laurent series and the values of the literature."""

import pytest
from plain import run_test_suite, shapes

import sage_hook as h
from sage_hook import _session as sage

QQ, oo = sage.QQ, sage.Infinity
q, t = sage.polygens(QQ, "q, t")
S = h.SkewShape("332/21")
MACDONALD, IN_Q = S.macdonald_identity(), S.mhlf_identity().subs(lambda k: q**k)


@pytest.mark.parametrize(
    ("F", "place", "order", "value", "counts"),
    [
        (MACDONALD, {"q": 0}, 13, (1 + t) / t**6, [2, 2]),
        (MACDONALD, {"t": 0}, -6, q**13 * (1 + q + q**2) / (1 - q), [1, 1]),
        (MACDONALD, {"q": oo}, -6, -(1 + 2 * t + 2 * t**2 + t**3) / t**11, [1, 8]),
        (MACDONALD.subs(t=q**2), {"q": 1}, -5, QQ((-1, 30)), [16, 8]),
        (IN_Q, {"q": 1}, -5, QQ((2, 15)), [16, 5]),
    ],
)
def test_the_limits_of_the_papers_example(F, place, order, value, counts):
    G = F.leading_term(**place)
    assert F.order(**place) == order and G.lhs() == G.rhs() == value
    assert G.verify() and G.verify(proof=False)
    for terms, count in zip((G.lhs_terms(), G.rhs_terms()), counts):
        labels, values = zip(*terms)
        assert len(labels) == count and sum(values) == value and labels[0].tikz()
    run_test_suite(G)


@pytest.mark.parametrize("place", [0, 1, -1, oo, sage.CyclotomicField(3).gen()], ids=str)
def test_against_sages_series(place):
    u = sage.polygen(QQ, "u")
    field = QQ if place is oo else place.parent() if hasattr(place, "parent") else QQ
    series = sage.LaurentSeriesRing(field, "e", default_prec=12)
    near = 1 / series.gen() if place is oo else place + series.gen()
    for shape in shapes(4)[1:]:
        F = shape.mhlf_identity().subs(lambda k: u**k)
        value = u.parent().fraction_field()(F.rhs())
        expanded = series(value.numerator()(near)) / value.denominator()(near)
        if F.variables():
            G = F.leading_term(u=place)
            assert F.order(u=place) == expanded.valuation()
            assert G.lhs() == sum(term for _, term in G.lhs_terms()) == expanded[F.order(u=place)]


def test_terms_of_lower_order_that_cancel():
    F = S.mhlf_identity().subs(t1=1, t2=2, t4=7, t5=3, t6=10)
    G = F.leading_term(t3=5)  # some terms have a pole here, but the sum has none
    assert F.order(t3=5) == 0 and sum(term for _, term in G.lhs_terms()) == F.lhs({"t3": 5})


def test_a_limit_can_be_specialized_and_taken_again():
    G = MACDONALD.leading_term({q: 0})
    assert G.subs(t=2).lhs() == QQ((3, 64)) and G.leading_term(t=0).lhs() == 1
    assert MACDONALD.leading_term(t=1 / q).verify()
    system = h.YangBaxterEquation().leading_term(t=oo)
    assert isinstance(system, h.IdentitySystem) and system.verify()


def test_unequal_leading_terms_are_rejected():
    assert not h.Identity(q + q**2, 2 * q).leading_term(q=0).verify()
    assert not h.Identity(q, q**2).leading_term(q=0).verify()
    assert not h.Identity(q * 0, q).leading_term(q=0).verify()
    assert h.Identity(q + q**2, q).leading_term(q=0).verify()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: MACDONALD.subs(q=0).order(t=1), "both sides are 0"),
        (lambda: MACDONALD.leading_term(u=0), "unknown variable 'u'"),
        (lambda: MACDONALD.leading_term(q=0.5), "must be exact"),
        (lambda: MACDONALD.leading_term(q=0, t=0), "one variable"),
        (lambda: MACDONALD.leading_term(q=q + 1), "other variables"),
        (lambda: MACDONALD.subs(t=0.5).order(q=0), "exact rational functions"),
        (lambda: MACDONALD.subs(t=0).verify(), "use leading_term"),
    ],
)
def test_errors(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_order_is_the_smaller_of_the_two():
    x = sage.polygen(sage.QQ, "x")
    for F in (h.Identity(x + x**2, x**2), h.Identity(x**2, x + x**2)):
        G = F.leading_term(x=0)
        assert F.order(x=0) == 1 and {G.lhs(), G.rhs()} == {0, 1} and not G.verify()


def test_an_order_is_never_guessed():
    q, one = sage.polygen(sage.QQ, "q"), sage.sin(1) ** 2 + sage.cos(1) ** 2
    with pytest.raises(ValueError, match="cannot decide"):
        h.Identity(q - 1, q - 1).order(q=one)
    root = sage.sqrt(2)
    assert h.Identity(q - 1, q - 1).order(q=(1 + root) * (root - 1)) == 1


def test_a_symbolic_exponent_names_the_jack_identity():
    q, alpha = sage.SR.var("q, alpha")
    with pytest.raises(ValueError, match="hook_identity of ShiftedJackPolynomials"):
        h.SkewShape("2").macdonald_identity().subs(t=q**alpha).leading_term(q=1)
