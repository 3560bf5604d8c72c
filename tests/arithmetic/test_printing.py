"""Text and LaTeX are read back and evaluated, over several kinds of ring."""

import pytest
from formulas_read_back import as_python, read_latex, read_text, variables_of
from hypothesis import given
from hypothesis import strategies as st

import sage_hook as h
from sage_hook import _session as sage
from sage_hook.arithmetic import brackets, printing
from sage_hook.arithmetic.factored import FactoredField

QQ = sage.QQ
i, zeta = sage.NumberField(sage.polygen(QQ) ** 2 + 1, "i").gen(), sage.CyclotomicField(5, "w").gen()
g, z = sage.GF(49, "g").gen(), sage.PowerSeriesRing(QQ, "z", default_prec=6).gen()
NUMBERS = {
    "rationals": [QQ((-3, 2)), QQ((1, 5)), QQ(7)],
    "Gauss": [i, -i / 2, 1 - i, -1 - 2 * i],
    "cyclotomic": [zeta**2, -zeta, zeta - 2],
    "GF(7)": [sage.GF(7)(3), sage.GF(7)(5)],
    "GF(49)": [g, 2 * g + 3],
    "complex": [sage.CC(1, 2), sage.CC(-2, -1), sage.CC(0, -0.5), sage.CC(1e-9)],
    "series": [2 + z, -3 - z**2],
    "symbolic": [sage.sqrt(2), -sage.sqrt(2) / 3, 1 - sage.sqrt(2), -1 / sage.pi],
}
NAMES = {"i": i, "w": zeta, "g": g, "z": z, "sqrt": sage.sqrt, "pi": sage.pi}


def names_for(number):
    is_complex = number.parent() is sage.CC
    return NAMES | dict.fromkeys("iI", sage.CC.gen()) if is_complex else NAMES


def are_close(a, b):
    if b.parent() is sage.SR or b.parent() is sage.CC:
        return abs(sage.CC(a - b)) <= 1e-9 * abs(sage.CC(b))
    return a == b


every_ring = pytest.mark.parametrize("numbers", NUMBERS.values(), ids=NUMBERS)


@every_ring
def test_identities_between_numbers(numbers):
    for c in numbers:
        for F in (
            h.SkewShape("21/1").reverse_plane_partition_identity().subs(q=c),
            h.SkewShape("21/1").mhlf_identity("z").subs(lambda k, c=c: c),
        ):
            names = names_for(c)
            for sides in (
                read_text(F.to_text(), names),
                read_latex(F.to_latex(), names),
                read_latex(F.to_latex(width=5), names),
                read_latex(F.to_latex(pictures=True, width=40), names),
            ):
                assert len(sides) == 2 and all(are_close(side, F.lhs()) for side in sides), F


@every_ring
def test_identities_with_a_variable(numbers):
    for c in numbers:
        u = sage.polygen(c.parent(), "u")
        for values in ([c * u, c * u], [c * u**2, u - c], [-u, c]):
            F = h.SkewShape("2").mhlf_identity("z").subs(values)
            names, expected = names_for(c) | {"u": c.parent()(2)}, F.lhs(at={"u": 2})
            factored = F.lhs(factored=True)
            formulas = repr(factored), as_python(str(sage.latex(factored)))
            found = [sage.sage_eval(formula, dict(names)) for formula in formulas]
            found += read_text(F.to_text(), names) + read_latex(F.to_latex(width=6), names)
            assert all(are_close(value, expected) for value in found), F


@every_ring
def test_coefficients_of_a_pieri_rule(numbers):
    for c in numbers:
        rule = h.PieriRule(lambda mu, lam, c=c: c, lambda nu, mu, c=c: c * nu[0] - c**2)
        names = names_for(c) | {"Z1": 2, "Z2": 3, "Z1_1": 5}
        left, right = read_latex(rule.to_latex([1], [2, 1]), names)
        assert are_close(left, 2 * c) and are_close(right, 3 * (2 * c - c**2) + 5 * (c - c**2))


def test_the_formulas_that_were_false():
    rule = h.ShiftedJackPolynomials(QQ, 2, alpha=i).pieri_rule()
    assert rule.to_latex([1], [3, 1]).endswith("+ (i + 1) Z_{1,1}")
    q, u = sage.polygen(i.parent(), "q"), sage.polygen(sage.GF(7), "u")
    F = h.SkewShape("2").mhlf_identity("z").subs(z0=i * q, z1=i * q)
    assert read_latex(F.to_latex(), {"i": i, "q": q}) == [-1 / (2 * q**2)] * 2
    value = h.SkewShape("1").mhlf_identity("z").lhs([3 * u], factored=True)
    assert sage.sage_eval(repr(value), {"u": u}) == 1 / (3 * u)


R = sage.PolynomialRing(i.parent(), "x, y")
x, y = R.gens()
FACTORS = [x, -x, i * x, 2 * x * y, x**2, -x - y, y - x, i * x - 1, x * y - 1, (1 + i) * y + x]


@given(
    st.sampled_from([1, -1, *NUMBERS["Gauss"], *NUMBERS["rationals"]]),
    st.lists(st.tuples(st.sampled_from(FACTORS), st.integers(-3, 3)), max_size=4),
    st.booleans(),
)
def test_any_product(unit, powers, whole):
    field = FactoredField(R)
    field.keeps_factors_whole, value = whole, field(R(unit))
    for factor, exponent in powers:
        value *= field(factor) ** exponent
    latex = as_python(str(printing.written(value, tex=True).latex()))
    for text in (str(printing.term_text(value, short=False)), latex):
        assert sage.sage_eval(text, {"x": x, "y": y, "i": i}) == value.fraction()


def test_no_bracket_is_set_in_vain():
    def power(value):
        return str(brackets.power(brackets.number(value, False), 2, False))

    values = 3, -3, QQ((1, 2)), i, 2 * i, zeta**2, 1 + i, sage.RBF(1, 2.0)
    bases = ["3", "(-3)", "(1/2)", "i", "(2*i)", "(w^2)", "(i + 1)", "[+/- 3.01]"]
    assert list(map(power, values)) == [f"{base}^2" for base in bases]
    F = h.Identity(x**2 * y / (x - y) ** 2, -x / y**3)
    assert F.to_text().endswith("x^2*y/(x - y)^2 = -x/y^3")
    assert read_latex(F.to_latex(), variables_of(F)) == [F.lhs(), F.rhs()]


def test_a_long_term_is_shortened_to_what_sets_it_apart():
    field = FactoredField(R)
    shared = sage.prod(field(x + k) for k in range(1, 14))
    first, second = map(str, printing.term_texts([shared * field(y), shared * field(y + 1)], True))
    assert (first, second) == ("y*...*(x + 13)", "(y + 1)*...*(x + 13)")
    assert str(printing.term_text(shared)) == "(x + 1)*(x + 2)*(x + 3)*...*(x + 13)"
    twelve = shared / field(x + 13)
    assert "..." not in str(printing.term_text(twelve))
    assert "..." not in str(printing.polynomial((x + y) ** 11))
    assert str(printing.polynomial((x + y) ** 12)).endswith("66*x^10*y^2 + ... + y^12")


def test_signs_of_a_quotient():
    x, y = brackets.Piece("x"), brackets.Piece("y")
    pairs = [(x, y.negated()), (x.negated(), y), (x.negated(), y.negated())]
    assert [str(brackets.quotient(*pair, tex=False)) for pair in pairs] == ["-x/y", "-x/y", "x/y"]


def test_a_fraction_is_in_sages_normal_form():
    x, y = sage.polygens(QQ, "x, y")
    field = FactoredField(x.parent())
    value = (field(x + 1) / field(3 * x - 2 * y)).fraction()
    assert value.denominator().lc() == 1 and value == (x + 1) / (3 * x - 2 * y)
