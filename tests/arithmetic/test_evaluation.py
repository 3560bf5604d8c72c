from itertools import product

import pytest
from sage.rings.complex_arb import CBF
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RBF
from sage.rings.real_mpfr import RR

from sage_hook import Identity, SkewShape
from sage_hook.arithmetic import substitution

F = SkewShape("332/21").mhlf_identity()
VALUE = F.rhs()
GENERIC = [1, 3, 8, 20, 47, 101]
REMOVABLE = [1, 2, 5, 7, 3, 10]  # t3 + t5 - t1 - t4 vanishes, and no hook does


def at(values):
    return dict(zip(F.variables(), values))


@pytest.fixture(params=["symbolic", "limit"])
def route(request, monkeypatch):
    if request.param == "limit":
        monkeypatch.setattr(substitution, "_QUICK", -1)


@pytest.mark.parametrize("values", [GENERIC, REMOVABLE])
@pytest.mark.parametrize(
    "ring", [ZZ, QQ, GF(1009), GF(2**61 - 1), GF(1009**2, "g"), Zmod(1009 * 1013)]
)
def test_exact_rings(ring, values, route):
    expected = VALUE(*values)
    expected = expected if ring is ZZ else ring(expected)
    for side in (F.lhs, F.rhs):
        value = side(at(map(ring, values)))
        assert value == expected and value.parent() is expected.parent()


@pytest.mark.parametrize("values", [GENERIC, REMOVABLE])
def test_approximate_rings(values, route):
    for ring in (RBF, CBF):
        ball = F.lhs(at(ring(v) / 3 for v in values))
        assert ball.parent() is ring and ball.contains_exact(VALUE(*values) * 3**5)
        assert ball.accuracy() > 30
    for ring in (RR, float):
        assert float(F.lhs(at(map(ring, values)))) == pytest.approx(float(VALUE(*values)))


@pytest.mark.parametrize("ground", [QQ, ZZ, GF(1009), GF(2**61 - 1)])
@pytest.mark.parametrize("values", [GENERIC, REMOVABLE])
def test_polynomial_rings(ground, values, route):
    u = PolynomialRing(ground, "u").gen()
    assert F.lhs(at(u * v for v in values)) * u**5 == ground.fraction_field()(VALUE(*values))


def test_towers_and_fractions():
    z = PolynomialRing(QQ, "z").fraction_field().gen()
    x = PolynomialRing(z.parent(), "x,y").gen()
    value = F.lhs(at(x * v / z for v in GENERIC))
    flat = value.parent().gens_dict()
    assert value == VALUE(*GENERIC) * (flat["z"] / flat["x"]) ** 5


def test_partial_substitution(route):
    t1, t2, t3, t4, t5, t6 = F.variables()
    assert F.lhs({t1: 2}) == VALUE(2, t2, t3, t4, t5, t6)
    assert F.lhs({t1: t2, t2: t1}) == VALUE(t2, t1, t3, t4, t5, t6)
    assert F.lhs({t1: t3 + t5 - t4}) == VALUE(t3 + t5 - t4, t2, t3, t4, t5, t6)
    assert F.lhs({}) == VALUE


def test_every_point_over_a_tiny_field(route):
    K, G = GF(3), SkewShape("321/1").mhlf_identity()
    value, regular = G.rhs(), 0
    for values in product(K, repeat=4):
        point = dict(zip(G.variables(), (K(0), K(1), *values)))
        bottom = value.denominator().change_ring(K)(*point.values())
        if bottom:
            regular += 1
            assert G.lhs(point) == value.numerator().change_ring(K)(*point.values()) / bottom
        else:
            with pytest.raises(ValueError, match="vanishes"):
                G.lhs(point)
    assert regular


@pytest.mark.parametrize("ring", [QQ, GF(1009), RBF, RR])
def test_a_true_pole_names_its_factor(ring, route):
    for side in (F.lhs, F.rhs):
        with pytest.raises(ValueError, match="the denominator t6 - t1 vanishes"):
            side(at(map(ring, [*GENERIC[:5], GENERIC[0]])))


def test_a_hook_that_is_no_pole():
    G = SkewShape("4444/42").mhlf_identity("xy")
    point = {v: 3**k for k, v in enumerate(G.variables())}
    point[G.variables()[0]] = point[G.variables()[4]]  # x1 = y1
    assert G.lhs(point) == G.rhs(point) == SkewShape("4444/42").moof_identity("xy").rhs(point)


def test_removable_poles_beyond_the_symbolic_limit():
    G = SkewShape("6^6/2,1").mhlf_identity("xy")
    point = dict(zip(G.variables(), [1, 3, 5, 7, 9, 11, 0, 2, 4, 6, 8, 10]))
    assert G.lhs(point) == G.rhs(point) != 0


def test_an_indeterminate_point_is_a_pole():
    x, y = PolynomialRing(QQ, "x,y").gens()
    with pytest.raises(ValueError, match="the denominator y vanishes"):
        Identity(x**2 / y, 0).lhs({x: 0, y: 0})


def test_bad_points():
    with pytest.raises(ValueError, match="unknown variable 't7'"):
        F.lhs({"t7": 1})
    with pytest.raises(ValueError, match="given twice"):
        F.lhs({"t1": 1, F.variables()[0]: 2})
    with pytest.raises(ValueError, match="finite"):
        F.lhs({"t1": float("inf")})
    with pytest.raises(ValueError, match="unknown variable"):
        F.lhs_terms({"q": 1})
    for bad in (5, {"t1": "2"}, {"t1": None}, {"t1": GF(5)(1), "t2": GF(7)(1)}):
        with pytest.raises(TypeError):
            F.lhs(bad)
