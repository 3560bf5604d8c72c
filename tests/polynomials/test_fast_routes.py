"""The fast products, conversions and values, against expansions and the Pieri recursion."""

from itertools import combinations_with_replacement

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from plain import partitions

import sage_hook as h
from sage_hook import _session as sage
from sage_hook._session import GF, QQ, RR, SymmetricFunctions
from sage_hook.polynomials.parents import conversions
from sage_hook.polynomials.rules.products import by_monomials, by_pieri_rule
from sage_hook.polynomials.rules.shortcuts import Shortcuts

FS, G = h.FactorialSchurPolynomials, h.FactorialGrothendieckPolynomials
JACK, IM = h.ShiftedJackPolynomials, h.InterpolationMacdonaldPolynomials
SYM = SymmetricFunctions(QQ)
s, p = SYM.schur(), SYM.powersum()

small = st.sampled_from([tuple(lam) for lam in partitions(4, 3)])
numbers = st.sampled_from([0, 1, -1, 2, -2, QQ((1, 2)), QQ((-1, 3)), QQ((7, 5))])


def by_route(route, F, lam, mu):
    at = F._evaluator_(sum(lam) + sum(mu) + 1)
    return F(at.table(lambda v: route(v, at.family, at.padded(lam), at.padded(mu)), (), False))


@pytest.mark.parametrize(
    ("cls", "parameters"),
    [
        (FS, {}),
        (JACK, {}),
        (h.ShiftedSchurPolynomials, {}),
        (G, {}),
        (G, {"beta": QQ((-2, 3))}),
        (G, {"a": lambda k: k * k}),
    ],
)
def test_small_products_against_the_pieri_recursion(cls, parameters):
    F = cls(QQ, 3, **parameters)
    for lam, mu in combinations_with_replacement(partitions(3, 3), 2):
        expected = by_route(by_pieri_rule, F, lam, mu)
        assert repr(F[lam] * F[mu]) == repr(expected) and F[lam] * F[mu] == expected


@given(small, small, st.lists(numbers, min_size=12, max_size=12), numbers)
def test_shifts_that_coincide_or_are_singular(lam, mu, a, beta):
    for F in (FS(QQ, 3, a=a), G(QQ, 3, a=a, beta=beta)):
        try:
            product = F[lam] * F[mu]
        except ValueError:  # the members are no basis if some 1 + beta a vanishes
            assert -1 in [beta * shift for shift in a]
        else:
            assert product.expand() == F[lam].expand() * F[mu].expand()


@given(small, small, numbers.filter(bool))
def test_jack_at_numbers(lam, mu, alpha):
    F = JACK(QQ, 3, alpha=alpha)
    try:
        product, image = F[lam] * F[mu], F(s[lam])
    except (h.PoleError, ValueError):
        assert alpha < 0
    else:
        assert product.expand() == F[lam].expand() * F[mu].expand()
        assert image.to_symmetric_function() == s[lam]


@settings(max_examples=12)
@given(small, small, st.sampled_from([(2, 3), (2, 2), (3, QQ((1, 9))), (-1, 5), (4, 1)]))
def test_macdonald_at_numbers(lam, mu, qt):
    F = IM(QQ, 3, *qt)
    try:
        product = F[lam] * F[mu]
    except (h.PoleError, ValueError):
        assert F._is_singular_(sum(lam) + sum(mu))
    else:
        assert product.expand() == F[lam].expand() * F[mu].expand()


def test_macdonald_with_symbols():
    F = IM(QQ, 3)
    assert F[2, 1] * F[2, 1] == by_route(by_monomials, F, (2, 1), (2, 1))


@pytest.mark.parametrize("ring", [GF(5), sage.Zmod(6), RR])
def test_other_rings(ring):
    a = [1, 1, 0, 2, 5, 3, 3, 1]
    F, exact = FS(ring, 3, a=a), FS(QQ, 3, a=a)
    for ours, expected in ((F[2, 1] ** 2, exact[2, 1] ** 2), (F(s[3, 1]), exact(s[3, 1]))):
        assert all(ours[lam] == ring(expected[lam]) for lam in partitions(6, 3))


@pytest.mark.parametrize(
    ("F", "lam"),
    [
        (FS(QQ, 5), (4, 3, 1)),
        (JACK(QQ, 5), (4, 2, 1)),
        (G(QQ, 4), (3, 2)),
        (G(QQ, 4, a=0), (4, 2, 1)),
    ],
)
def test_larger_squares_at_a_point(F, lam):
    values = {"alpha": QQ((3, 7)), "beta": QQ((2, 3)), "a": lambda k: k**3 + 1}
    known = F._parameters_.names + F._parameters_.stems
    values = {name: value for name, value in values.items() if name in known}
    x = [QQ((k * k + 2, 11)) for k in range(F.number_of_variables())]
    assert (F[lam] ** 2).subs(values).evaluate(x) == F[lam].subs(values).evaluate(x) ** 2


@pytest.mark.parametrize("cls", [h.ShiftedJackFunctions, h.DoubleSchurFunctions])
def test_conversions_without_n(cls, monkeypatch):
    F, f = cls(QQ), s[3, 2] - 2 * s[2, 1, 1] + s[1] + 3
    image, schur = F(f), F[3, 1, 1].to_symmetric_function()
    assert dict(image.to_symmetric_function()) == dict(f) and F(schur) == F[3, 1, 1]
    monkeypatch.setattr(F, "_shortcuts_", Shortcuts())
    monkeypatch.setattr("sage_hook.polynomials.families.double_schur.is_exact", lambda ring: False)
    assert F(f) == image and F[3, 1, 1].to_symmetric_function() == schur


@pytest.mark.parametrize("cls", [FS, JACK, h.FactorialSchurQPolynomials])
def test_values_at_nodes(cls):
    F = cls(QQ, 3)
    for lam, mu in (
        [(5, 3, 1), (3, 1)],
        [(4, 2), (3, 2)],
        [(3, 2, 1), (4,)],
        [(4, 3, 2), (3, 2, 1)],
    ):
        value = F[mu].evaluate(F.node(lam))
        assert F[mu].value_at(lam) == value == F.binomial(lam, mu) * F.diagonal_value(mu)


def test_expansion_one_variable_at_a_time(monkeypatch):
    f = FS(QQ, 6, a=lambda k: k)[4, 3, 2]
    polynomial = f.expand()
    assert polynomial.number_of_terms() > conversions._MANY_MONOMIALS
    monkeypatch.setattr(conversions, "_MANY_MONOMIALS", 10**9)
    assert f.expand() == polynomial and f.expand().parent() is polynomial.parent()


@pytest.mark.parametrize(
    "F",
    [
        *(cls(QQ, 3) for cls in (FS, G, JACK, IM, h.GrothendieckLikePolynomials)),
        *(h.FactorialSchurPPolynomials(QQ, 3), FS(QQ, 3, a=0), FS(RR, 3, a=1), JACK(QQ, 3).J()),
        *(h.DoubleSchurFunctions(QQ), h.ShiftedJackFunctions(QQ), IM(QQ, 2, 2, 1)),
        *(h.InterpolationMacdonaldFunctions(QQ).J(), h.FactorialHallLittlewoodPolynomials(QQ, 2)),
    ],
    ids=str,
)
def test_one_structure_constant(F):
    product = F[2] * F[2, 1]
    for lam in partitions(6, 3):
        if sage.Partition(lam) in F.indices():
            assert F.structure_constant([2, 1], [2], lam) == product[lam]


def test_a_structure_constant_visits_little(by_ticks):
    Z = h.ShiftedJackFunctions(QQ)
    mu = [5, 4, 3, 2, 1]
    with h.set_work_limit(10):
        assert Z.structure_constant(mu, mu, [6, *mu])(alpha=1) > 0
        with pytest.raises(h.WorkLimitError):
            Z[mu] ** 2
    with pytest.raises(ValueError, match="more than n = 2"):
        JACK(QQ, 2).structure_constant([1], [1, 1], [1, 1, 1])


@pytest.mark.parametrize("F", [FS(QQ, 7), G(QQ, 6), JACK(QQ, 9), IM(QQ, 7)], ids=str)
def test_the_limit_stops_a_product(F, by_ticks):
    with h.set_work_limit(1), pytest.raises(h.WorkLimitError):
        F[6, 5, 4, 3, 2] ** 2
    assert (F[1] ** 2)[2] != 0
