"""Inputs on which careless arithmetic goes wrong, each with its right value."""

from contextlib import suppress
from itertools import islice, product

import numpy
import pytest

import sage_hook as h
from sage_hook import ExcitedDiagrams, Identity, PieriRule, PoleError, SkewShape, WorkLimitError
from sage_hook._session import (
    CC,
    GF,
    QQ,
    RBF,
    RDF,
    RR,
    SR,
    ZZ,
    CyclotomicField,
    I,
    PolynomialRing,
    PowerSeriesRing,
    RealField,
    Zmod,
    dumps,
    exp,
    latex,
    loads,
    pi,
    sin,
    sqrt,
)  # fmt: skip

FS, FG = h.FactorialSchurPolynomials, h.FactorialGrothendieckPolynomials
IM, SS = h.InterpolationMacdonaldPolynomials, h.ShiftedSchurPolynomials
THIRD = QQ((1, 3))


def terms(element):
    return {tuple(lam): c for lam, c in element}


@pytest.mark.parametrize(
    ("ring", "beta", "a"),
    [(RBF, -1, 0), (RR, THIRD, QQ((1, 7))), (QQ, CyclotomicField(5).gen(), 0), (RDF, 0.1, 0.7)],
)
def test_nodes_that_coincide(ring, beta, a, capsys):
    G = FG(ring, 2, beta=beta, a=a)
    assert terms(G[1] ** 2) == {(1, 1): 1, (2,): 1, (2, 1): G.base_ring()(beta)}
    assert capsys.readouterr().out == ""


def test_a_coefficient_that_may_be_zero_is_kept_and_shown():
    square = FS(QQ, 1, a=lambda k: RBF(k, 1.0))[1] ** 2
    assert all(square[1].contains_exact(k) for k in (-1, 3))
    assert "*s[1] + " in repr(square) and "s_{1}" in latex(square)
    same_ball = RBF(1, 1.0)
    assert (FS(QQ, 1, a=[same_ball] * 2)[1] ** 2)[1].contains_exact(2)
    z = PowerSeriesRing(QQ, "z").gen()
    assert (FS(QQ, 1, a=lambda k: z.add_bigoh(2))[1] ** 2)[1].prec() == 2


@pytest.mark.parametrize("one", [RR(1), 1.0, numpy.float32(1), numpy.longdouble(1), CC(1)])
@pytest.mark.parametrize("shape", ["8^8/4^4", "20^20/10^10"])
def test_determinants_that_cancel(one, shape):
    E = ExcitedDiagrams(shape)
    total = E.weighted_sum(lambda i, j: one)
    assert total == total.parent()(E.cardinality())


def test_a_float_is_its_binary_value():
    F = SkewShape("66554/332").reverse_plane_partition_identity()
    assert F.rhs(at={"q": RR(0.1)}) == RR(F.rhs(at={"q": QQ((0.1).as_integer_ratio())}))
    assert str(F.rhs(at={"q": RR(0.1)})) == "1.41717704641020"
    x = PolynomialRing(QQ, "x").gen()
    assert Identity(10 * x - 1, 0).lhs({x: 0.1}) == 2.0**-54


def test_a_double_that_would_overflow_becomes_a_wider_float():
    total = ExcitedDiagrams("4^4/2^2").weighted_sum(lambda i, j: 1e-200)
    assert total.parent() is RR and abs(total * RR(10) ** 800 - 20) < 1e-12


def test_nothing_inexact_is_proved():
    x, y = SR.var("x"), PolynomialRing(RR, "y").gen()
    z = PowerSeriesRing(QQ, "z").gen()
    near_pi = QQ((245850922, 78256779))
    pairs = [(x * RR(pi), x * near_pi), (SR(0.5), QQ((1, 2))), (y, y), (1 / y, 1 / y)]
    pairs += [
        (z.add_bigoh(3), z + z**3),
        (sqrt(ZZ(2)) * 0.5, 1 / sqrt(ZZ(2))),
        (sqrt(ZZ(4) * pi), 3.5),
    ]
    for (lhs, rhs), proof in product(pairs, (True, False)):
        with pytest.raises(ValueError, match="cannot verify"):
            Identity(lhs, rhs).verify(proof)
    for wrapped in (sin(x) * 0.5, y.parent().quotient(y**2 + 1).gen()):
        with pytest.raises(TypeError, match="use exact numbers"):
            Identity(wrapped, wrapped)
    with pytest.raises(ValueError, match="cannot check"):
        PieriRule(lambda mu, lam: 1.0).check(lambda mu, lam: 1, 0)
    with pytest.raises(ValueError, match="cannot verify"):
        PieriRule(lambda mu, lam: 0.5 if mu == [1, 1] else 1).identity(
            [2, 1], lambda mu, lam: 1
        ).verify()
    with pytest.raises(ValueError, match="cannot verify"):
        FS(QQ, 1, a=[1, 0.5]).hook_identity([1]).verify()


def test_symbolic_constants_are_decided_or_refused():
    x, two, three = SR.var("x"), ZZ(2), ZZ(3)
    assert Identity(x * sqrt(two) * sqrt(three), x * sqrt(two * three)).verify()
    assert not Identity(x * pi, x * QQ((245850922, 78256779))).verify()
    with pytest.raises(ValueError, match="cannot decide"):
        Identity(sin(2 * x), 2 * sin(x) * sin(x + pi / 2)).verify()
    assert IM(QQ, 2, q=exp(2 * pi * I / 3), t=2).binomial([3], [3]) == 1
    s = FS(QQ, 2, a=lambda k: sqrt(k))
    assert terms(s[1] ** 2) == {(1,): sqrt(three) - sqrt(two), (1, 1): 1, (2,): 1}
    assert s.hook_identity("21/1").verify()


def test_callable_expressions():
    k, j = SR.var("k, j")
    assert str(FS(QQ, 2, a=(k**2).function(k))[1].expand()) == "x1 + x2 - 5"
    assert ExcitedDiagrams("22/1").weighted_sum((k + j + 1).function(k, j)) == 4
    assert PieriRule(lambda mu, lam: k).chain_sum([2], at={k: 2}) == QQ((1, 4))
    assert h.ContourIntegral([1], f=(k**j).function(j, k)).residues_at_poles({"x1": 3}) == 3
    with pytest.raises(TypeError, match="q must be a value, not the function"):
        IM(QQ, 2, q=(k**2).function(k))


def test_a_parameter_is_no_variable():
    x1, a1 = PolynomialRing(QQ, "x1, a1").gens()
    with pytest.raises(ValueError, match="not symmetric"):
        FS(QQ, 2)(x1 + a1)
    assert list(terms(FS(QQ, 1)(PolynomialRing(QQ, "a1").gen()))) == [()]
    q, t = PolynomialRing(QQ, "q, t").gens()
    assert terms(IM(QQ, 2)(q + t)) == {(): q + t}
    with pytest.raises(ValueError, match="x1 names a variable"):
        FS(QQ, 2, a=lambda k: x1 if k == 3 else 0)


def test_the_ring_comes_from_all_values():
    def rule(value):
        return PieriRule(lambda mu, lam: value if mu == [1, 1] else 1)

    assert rule(GF(5)(3)).chain_sum([2, 1]).parent() is GF(5)
    assert rule(GF(5)(3)).chain_sum([2, 1]) == 3
    assert rule(RR(0.5)).chain_sum([2, 1]).parent() is RR
    assert [t.parent() for _, t in rule(GF(5)(3)).terms([2, 1])] == [GF(5)] * 2
    with pytest.raises(ValueError, match="ring="):
        list(islice(PieriRule(lambda mu, lam: 0.5 if mu[-2:] == [11, 1] else 1).terms("12^12"), 2))
    assert FS(QQ, 1, a=lambda k: GF(7)(k) if k > 2 else k).base_ring() is GF(7)
    late = FS(QQ, 1, a=lambda k: 0.5 if k > 30 else k)
    with pytest.raises(TypeError, match="larger base ring"):
        late[30] * late[1]
    for coefficient in (0.5, GF(5)(3), RBF(1)):
        with pytest.raises(TypeError, match="larger base ring"):
            SS(QQ, 1)({(1,): coefficient})


def test_equal_looking_parameters_give_different_families():
    R = PowerSeriesRing(QQ, "z")
    z = R.gen()
    rough, fine = FS(R, 1, a=z.add_bigoh(2)), FS(R, 1, a=z + 7 * z**2)
    assert rough is not fine and fine[1].expand().constant_coefficient()[2] == -7
    tenth = QQ((1, 10))
    assert len({id(FS(RR, 1, a=a)) for a in (tenth, RR(tenth), RealField(100)(tenth))}) == 3
    assert FS(QQ, 1, a=RBF(1, 0.5)) is FS(QQ, 1, a=RBF(1, 0.5)) is not FS(QQ, 1, a=RBF(1, 0.25))
    assert FS(QQ, 3, [1, 2, 3]) is FS(base_ring=QQ, n=3, a={3: 3, 1: 1, 2: 2})


def test_a_function_that_changes():
    scale = 1

    def a(k):
        return scale * k

    old = FS(QQ, 1, a=a)
    assert terms(old[1] ** 2) == {(1,): 1, (2,): 1} and FS(QQ, 1, a=a) is old
    scale = 10
    assert terms(FS(QQ, 1, a=a)[1] ** 2) == {(1,): 10, (2,): 1}
    assert terms(old[2] * old[1]) == {(2,): 2, (3,): 1}
    with pytest.raises(ValueError, match="has changed"):
        old[40] * old[1]


def test_exponents_do_not_overflow_silently():
    A = FS(QQ, 2).base_ring()
    try:
        value = A("a1") ** 65537 * A("a4")
    except OverflowError as error:
        assert "exponent" in str(error)
    else:
        assert value.degree() == 65538


@pytest.mark.parametrize("part", [2**16, 2**31 - 1, 2**32 + 1])
@pytest.mark.filterwarnings("error")
def test_huge_exponents_are_right_or_refused(part):
    with suppress(OverflowError, WorkLimitError):
        assert h.SpinQWhittakerPolynomials(QQ, 2).node([part])[0].degree() == part + 1


def test_degenerate_parameters_and_rings():
    with pytest.raises(ValueError, match="not a basis"):
        FG(QQ, 2, beta=-1, a=lambda k: k)[1] ** 2
    assert SS(GF(2), 2).binomial([3], [2]) == 1
    with pytest.raises(PoleError, match="vanishes"):
        h.ShiftedJackPolynomials(GF(2), 2, alpha=1)[2].evaluate([QQ((1, 2)), 1])
    assert IM(Zmod(6), 2, q=0, t=1).pieri_identity([]).verify()
    with pytest.raises(PoleError, match="q vanishes"):
        IM(Zmod(6), 2, q=0, t=1).pieri_identity([1]).verify()
    with pytest.raises(ValueError, match="give values to the parameters"):
        IM(Zmod(6), 2)
    with pytest.raises(ValueError, match="1 is not 0"):
        SS(Zmod(1), 2)
    with pytest.raises(PoleError):
        PieriRule(lambda mu, lam: Zmod(6)(2)).chain_sum([2])


def test_series_over_floats_and_their_variable():
    z = PowerSeriesRing(RR, "z", default_prec=4).gen()
    value = SkewShape("1").mhlf_identity().lhs({"t1": 0.1 * z, "t2": 1})
    assert value.base_ring() is RR and value[3] == RR(QQ((0.1).as_integer_ratio()) ** 3)
    exact = PowerSeriesRing(QQ, "z").gen()
    at = {"t1": PolynomialRing(QQ, "z").gen(), "t2": exact + 2}
    assert SkewShape("1").mhlf_identity().lhs(at) == QQ((1, 2))


def test_inexact_elements_are_stored_whole():
    square = FS(RR, 2, a=[0.1, 0.2, 0.7])[1] ** 2
    assert loads(dumps(square)) == square and square[1] == 0.7 - 0.2


def test_quadrature_of_a_tiny_value():
    value = h.ContourIntegral([2, 1], a=0).quadrature({"x1": 2.0**-40, "x2": 2.0**-40})
    assert abs(value * 2**119 - 1) < 1e-14
