"""The families in n variables, among Sage's own objects."""

import gc
import subprocess
import sys
import weakref
from itertools import combinations_with_replacement, product
from pathlib import Path

import pytest
import sympy
from plain import partitions, rationals, shapes

import sage_hook as h
from sage_hook import _session as sage
from sage_hook._session import QQ, RR, SR, PolynomialRing, SymmetricFunctions, dumps, latex, loads
from sage_hook._support.start import IS_SAGE_9
from sage_hook.polynomials.rules.products import by_monomials, by_pieri_rule

FS, IM = h.FactorialSchurPolynomials, h.InterpolationMacdonaldPolynomials
SYM = SymmetricFunctions(QQ)
CLASSES = [
    getattr(h, name) for name in h.__all__ if name.endswith("Polynomials") and "Nonsym" not in name
]


@pytest.mark.parametrize("cls", CLASSES)
def test_the_recursion_against_monomials(cls):
    F = cls(
        QQ,
        3,
        **dict(zip(cls._family_.scalars, rationals(2))),
        **dict.fromkeys(cls._family_.sequences, rationals(12)),
    )
    for lam, mu in combinations_with_replacement(
        filter(F.indices().__contains__, partitions(3, 3)), 2
    ):
        frame, factors = F._evaluator_(7), (F._definition_.padded(lam), F._definition_.padded(mu))
        v = frame.values(frame.variables().point())
        expected = {k: c for k, c in by_monomials(v, F._definition_, *factors).items() if c}
        assert {
            k: c for k, c in by_pieri_rule(v, F._definition_, *factors).items() if c
        } == expected


def test_grothendieck_products_with_symbols():
    G = h.FactorialGrothendieckPolynomials(QQ, 3)
    values = {"beta": 3, "a": lambda k: k * k}
    assert (G[2, 1] * G[2]).subs(values) == G[2, 1].subs(values) * G[2].subs(values)


def test_arithmetic_restricts_a_symmetric_function():
    s, schur = FS(QQ, 3, a=0), SYM.s()
    assert s[1] + schur[1] == schur[1] + s[1] == 2 * s[1] and (schur[1] + s[1]).parent() is s
    assert s[1] * SYM.e()[3] == SYM.e()[3] * s[1] == s[2, 1, 1]
    for ring in (PolynomialRing(QQ, "u").fraction_field(), RR):
        other = SymmetricFunctions(ring).p()[1] * ring.gen()
        for result in (s[1] + other, other - s[1], other * s[1], s[1] * other):
            assert isinstance(result.parent(), FS) and result.base_ring() is ring
    assert (0.5 * s[1]).base_ring().precision() == 53


def test_sages_classical_bases_convert_our_elements():
    f, s = FS(QQ, 3, a=0)[2, 1], FS(QQ, 2)
    assert SYM.m()(f) == SYM.s()[2, 1] == SYM.s()(f)
    assert s(SymmetricFunctions(s.base_ring()).e()(s[1])) == s[1]


@pytest.mark.skipif(IS_SAGE_9, reason="Sage 9 offers no hook for other bases and rings")
def test_all_of_sages_bases_convert_our_elements():
    f = FS(QQ, 3, a=0)[2, 1]
    for basis in (
        SYM.s(),
        SYM.m(),
        SYM.p(),
        SymmetricFunctions(QQ["t"].fraction_field()).hall_littlewood().P(),
    ):
        assert basis(f) == basis(SYM.s()[2, 1]) and basis(f).parent() is basis
    I3, s = IM(QQ, 3), FS(QQ, 2)
    assert SymmetricFunctions(I3.base_ring()).macdonald().P()(I3[2, 1]).coefficient([2, 1]) == 1
    for ring in (s.base_ring(), PolynomialRing(QQ, "a1, a2")):
        assert s(SymmetricFunctions(ring).e()(s[1])) == s[1]
    with pytest.raises(TypeError, match="a1 is not a variable"):
        SYM.s()(s[1])


def test_skew_shapes_convert():
    zero, s, P = FS(QQ, 3, a=0), FS(QQ, 2), h.ShiftedJackPolynomials(QQ, 2)
    for S in shapes(5):
        skew = SYM.s()[S.outer()].skew_by(SYM.s()[S.inner()])
        assert zero(S) == zero(skew) and P(S) == P(skew)
        assert s(S) == s(s.skew(S)) and h.Identity(s(S).expand(), s.skew(S)).verify()
    assert str(s("11/1")) == "(-a0+a2)*s[] + s[1]" and s(h.SkewShape("21")) == s[2, 1]


def test_the_ring_of_parameters():
    s, names = FS(QQ, 2), {}
    s.inject_variables(names, verbose=False)
    (a,), c = s.base_ring().gens(), names["a3"] ** 2 * names["am1"] - names["a3"]
    assert a[3] == names["a3"] == s.base_ring().gen(3) and c.variables() == (a[-1], a[3])
    assert (c.degree(), c.degree(a[3]), c.degree("a7"), (1 / c).degree()) == (3, 2, 0, -3)
    assert c(2, 5) == c(am1=2, a3=5) == c.subs({a[-1]: 2, a[3]: 5}) == 45
    assert c.subs(a3=a[20]) == a[20] ** 2 * a[-1] - a[20] and c.factor().value() == c
    am1, a3 = SR.var("am1, a3")
    assert bool(SR(1 / c) == 1 / (a3**2 * am1 - a3)) and "a_{-1}" in latex(c)
    assert sympy.simplify(sympy.sympify(c / a[3]) - sympy.sympify("a3*am1 - 1")) == 0


def test_coefficients_and_substitution():
    s = FS(QQ, 2)
    square = s[1] ** 2
    assert (square[1, 1], square[[2]], square[2], square[5], square["11"]) == (1, 1, 1, 0, 1)
    for values in ({"a2": 0}, {"a2": s.base_ring()("a7"), "a1": 5}):
        f = square.subs(values)
        assert f == f.parent()[1] ** 2 and loads(dumps(f)) == f
        assert f.expand().subs(x1=0, x2=0) == s.base_ring()(square.expand().subs(x1=0, x2=0)).subs(
            values
        )
    assert square.subs(a2=0).subs(a3=1, a1=0).expand() == FS(QQ, 2, a=0)[1].expand() ** 2
    assert (IM(QQ, 2)[1] ** 2).subs(q=2) == IM(QQ, 2, q=2)[1] ** 2
    u = PolynomialRing(QQ, "u").gen()
    assert (FS(u.parent(), 1, a=[u, u**2])[1] ** 2).subs(u=3) == FS(QQ, 1, a=[3, 9])[1] ** 2
    with pytest.raises(ValueError, match="b is not a symbolic parameter"):
        square.subs(b=1)
    with pytest.raises(h.PoleError):
        (IM(QQ, 2)[1] ** 2).subs(q=1, t=1)


def test_between_families_with_different_parameters():
    families = [
        FS(QQ, 2),
        FS(QQ, 2, a=0),
        FS(QQ, 2, a=[1, 2, 4]),
        IM(QQ, 2),
        h.FactorialGrothendieckPolynomials(QQ, 2),
    ]
    for F, G in product(families, repeat=2):
        there = G(F[1, 1])
        assert type(there.parent()).__name__ == type(G).__name__ and F(there)[1, 1] == 1 == len(
            F(there)
        )
    assert FS(FS(QQ, 2).base_ring(), 2, a=0)(FS(QQ, 2)[1]).expand() == FS(QQ, 2)[1].expand()
    assert FS(QQ, 2)[1] not in FS(QQ, 2, a=0)


@pytest.mark.parametrize("cls", CLASSES)
def test_flat_expansions(cls):
    f = cls(QQ, 2)[2]
    flat, nested = f.expand(flat=True), f.expand()
    assert flat.parent().base_ring() is QQ and (flat * flat) / flat == flat
    at = {name: k + 2 for k, name in enumerate(flat.parent().variable_names())}
    values = {k: v for k, v in at.items() if not k.startswith("x")}
    assert flat(**at) == f.subs(values).evaluate([2, 3]) and str(nested)


def test_factored_coefficients():
    f = IM(QQ, 2)[1] * IM(QQ, 2)[2]
    shown = f.factored()
    assert {lam: c.value() for lam, c in shown.items()} == dict(f) and loads(dumps(shown)) == shown
    assert "(1 - q*t)" in repr(shown) and r"\frac" in latex(shown)


def test_fractions_do_not_coerce_into_polynomials():
    ring = FS(QQ, 2).base_ring()
    field, finite = ring.fraction_field(), PolynomialRing(QQ, "a1")
    assert field.has_coerce_map_from(ring) and ring.has_coerce_map_from(finite)
    assert not ring.has_coerce_map_from(field)
    assert not ring.has_coerce_map_from(finite.fraction_field())


PATHS = """
import sage_hook as h
from sage_hook._session import QQ, ZZ, SymmetricFunctions

def bases(ring):
    sym = SymmetricFunctions(ring)
    return [sym.s(), sym.h(), sym.m()] + ([sym.hall_littlewood(t=2).P()] if ring.is_field() else [])

def paths(ring):
    every = bases(ring) + bases(ZZ)
    maps = [a.coerce_map_from(b) for a in every for b in every]
    found = [(f, f and f(f.domain()[2])) for f in maps]
    return repr(found).replace(ring.variable_name(), "u")

def ours(ring):
    made = [h.ShiftedJackFunctions(ring, alpha=-1), h.ShiftedSchurFunctions(ring)]
    made.append(h.ShiftedJackPolynomials(ring, 2, 1))
    return made, [(b(F[1]), F(b[1])) for F in made for b in bases(ring)[:3]]

alone, first, last = (QQ[name].fraction_field() for name in ("uu", "vv", "ww"))
kept = ours(first), bases(last), paths(last), ours(last)
assert paths(first) == paths(last) == paths(alone)
"""


def test_our_parents_change_no_path_among_sages_own():
    subprocess.run([sys.executable, "-c", PATHS], check=True, cwd=Path(h.__file__).parents[1])


def test_parents_are_freed():
    references = []
    for k in range(40):  # the latest 16 are kept
        P = h.ShiftedJackFunctions(QQ, alpha=k + 100)
        assert P(SYM.h()(P[1])) == P[1]
        references.append(weakref.ref(P))
    gc.collect()
    assert not any(reference() for reference in references[:20])


def test_scalars_extend_the_base_ring_and_constants_invert():
    ss, y = h.ShiftedSchurFunctions(QQ), QQ["y"].gen()
    assert (y * ss[2]).degree() == 2 and (y + ss[2]).base_ring() is y.parent()
    assert ~ss(2) == ss(2) ** -1 == QQ((1, 2)) and ss.one_basis() == [] and not ss[1].is_unit()
    assert (1 / (1 - ss[1] * sage.PowerSeriesRing(ss, "u", default_prec=3).gen()))[2] == ss[1] ** 2
    J = h.GrothendieckLikePolynomials(QQ, 2)
    assert ~J[()] * J[()] == 1
    with pytest.raises(ValueError, match="not a constant"):
        ~ss[1]


@pytest.mark.filterwarnings("ignore:the power sums")
def test_between_stable_families_and_other_base_rings():
    ss, s, z = h.ShiftedSchurFunctions(QQ), h.DoubleSchurFunctions(QQ), SR.var("z")
    assert s[1] + ss.one() == s[1] + s[()]
    schur = SymmetricFunctions(SR).s()
    assert schur(z * h.ShiftedSchurFunctions(SR)[1]) == z * schur[1]
    integral = SymmetricFunctions(sage.ZZ).s()
    assert integral(ss[1]) == integral[1]
    assert str(SymmetricFunctions(s.base_ring()).s()[1].expand(2)) == "x0 + x1"
    assert (FS(ss, 2, a=[0, ss[1], ss[2]])[1] ** 2)[1] == ss[2] - ss[1]


def test_coefficients_are_like_polynomials():
    a = FS(QQ, 2).base_ring().gen
    f = (a(1) + a(9)) * (a(-2) + 2)
    assert sage.gcd(f, a(1) ** 2 - a(9) ** 2) == a(1) + a(9) == f // (a(-2) + 2) and f % f == 0
    assert f.derivative(a(9)) == a(-2) + 2 and (1 / f).numerator() == 1
    assert sum(c * m for c, m in zip(f.coefficients(), f.monomials())) == f


def test_the_users_ring_keeps_its_latex():
    before = latex(PolynomialRing(QQ, "zm1,other").gen())
    assert latex(h.SkewShape("21").mhlf_identity("z").variables()[0]) == before
