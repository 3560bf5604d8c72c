"""Integral forms, characters, cumulants, blocks of rows, and the LaTeX of elements."""

from itertools import product

import pytest
from formulas_read_back import read_latex
from hypothesis import given
from hypothesis import strategies as st
from plain import partitions

import sage_hook as h
from sage_hook import _session as sage
from sage_hook._session import GF, QQ, RR, Partition, Partitions, SymmetricFunctions, latex
from sage_hook.arithmetic.in_print import as_in_print

Z, S = h.ShiftedJackFunctions(QQ), h.ShiftedSchurFunctions(QQ)
M = h.InterpolationMacdonaldFunctions(QQ)
alpha, (q, t) = Z.base_ring().gen(), M.base_ring().gens()
SAGES_JACK = SymmetricFunctions(Z.base_ring()).jack(t=alpha).J()
WITH_J = [Z, M, Z.in_variables(2), M.in_variables(2), h.ShiftedJackPolynomials(QQ, 3, alpha=2)]


def test_top_degrees_are_sages():
    macdonald = SymmetricFunctions(M.base_ring()).macdonald().J()
    for lam in map(Partition, partitions(4, 4)):
        assert Z.J()[lam].top_degree_part() == SAGES_JACK[lam]
        assert M.J()[lam].top_degree_part() == macdonald[lam]
        assert Z.hook_products(lam) == (
            SAGES_JACK.jack_family().P().c1(lam),
            Z.J().hook_products(lam)[1],
        )
        assert Z.hook_products(lam)[1] == alpha ** sum(lam) * Z.diagonal_value(lam)
        assert M.hook_products(lam) == (macdonald.c2(lam), macdonald.c1(lam))


@pytest.mark.parametrize("P", WITH_J, ids=str)
def test_the_integral_form_is_the_same_algebra(P):
    J = P.J()
    f, c = J[2, 1] - 3 * J[1], P.hook_products([2, 1])[0]
    g = c * P[2, 1] - 3 * P.hook_products([1])[0] * P[1]
    assert J.J() is J is P.J() and P(f) == g == f and J(g).parent() is J and repr(J(g)) == repr(f)
    assert repr(J({(2, 1): 1})) == "J[2, 1]" and (f * g).parent() is J and P(f * f) == g * g
    assert f.value_at([3, 2]) == g.value_at([3, 2]) and f.degree() == 3
    assert J.diagonal_value([2, 1]) == J[2, 1].value_at([2, 1]) == c * P.diagonal_value([2, 1])
    assert J.binomial([3, 1], [2]) == P.binomial([3, 1], [2])
    assert f.to_symmetric_function() == g.to_symmetric_function()
    assert J(f.to_symmetric_function()) == f and J.hook_identity("21/1").verify()
    assert repr(sage.loads(sage.dumps(f))) == repr(f) and sage.loads(sage.dumps(J)) is J
    if P._sizes_:
        assert f.expand() == g.expand() and J(g.expand()) == f
        assert J.pieri_rule().chain_sum("21/1") == J[1].value_at([2, 1]) / J.diagonal_value([2, 1])
    else:
        assert f.restrict(2).parent() is P.in_variables(2).J() and f.restrict(2) == g.restrict(2)
        assert f.omega() == g.omega() and f.expand(2) == g.expand(2)
        pieces = (d * J[lam] * J[mu] for (lam, mu), d in f.coproduct())
        assert sum(pieces) == sum(d * P[lam] * P[mu] for (lam, mu), d in g.coproduct())


def test_integral_forms_pass_sages_tests():
    for J in (Z.J(), M.in_variables(2).J()):
        sage.TestSuite(J).run(raise_on_failure=True, elements=[J[1], J[2] - 1])


def test_known_products_of_integral_forms():
    J = Z.J()
    assert J[2] * J[1, 1] == 4 * J[2, 1] + (alpha * J[2, 1, 1] + J[3, 1]) / (alpha + 1)
    assert J[2, 1].value_at([3, 2]) == (18 * alpha**2 + 42 * alpha + 12) / alpha
    # The example in the manual of Alexandersson's program shifted-jack-lr.
    c, c_prime = Z.hook_products([4, 1])
    expected = 108 * alpha**7 + 180 * alpha**6 + 72 * alpha**5
    assert J.structure_constant([3], [2], [4, 1]) * c * c_prime == expected


def test_integral_forms_at_values():
    f = Z.J()[2, 1].subs(alpha=2)
    assert repr(f) == "J[2, 1]" and f.parent() is h.ShiftedJackFunctions(QQ, alpha=2).J()
    inexact = h.ShiftedJackPolynomials(RR, 2, alpha=2.0).J()
    assert abs((inexact[2] * inexact[1, 1])[3, 1] - 1 / 3) < 1e-14
    singular = h.ShiftedJackFunctions(QQ, alpha=-2)
    for call in (
        lambda: singular.J()[2, 1],
        lambda: singular.J()(singular[2, 1]),
        lambda: Z.J()[2, 1].subs(alpha=-2),
    ):
        with pytest.raises(ValueError, match=r"not a basis at alpha = -2.*\[2, 1\]"):
            call()
    with pytest.raises(ValueError, match=r"\[1\] vanishes"):
        h.InterpolationMacdonaldPolynomials(QQ, 2, t=1).J()[1]


def test_characters_against_sages_jack_polynomials():
    p = SAGES_JACK.realization_of().powersum()
    expansions = {lam: p(SAGES_JACK[lam]) for lam in Partitions(5)}
    for rho in map(Partition, partitions(5, 5)):
        Ch, ones, more = Z.normalized_character(rho), list(rho).count(1), 5 - sum(rho)
        scale = sage.binomial(more + ones, ones) * rho.centralizer_size()
        for lam, J in expansions.items():
            assert Ch.value_at(lam) == scale * J[Partition([*rho, *[1] * more])]
        assert Ch.subs(alpha=1) == S.normalized_character(rho)
        assert Z.J().normalized_character(rho) == Ch


def test_kerov_polynomials():
    def K(F, k):
        return F.normalized_character([k]).in_free_cumulants()

    a, b, (R2, R3, R4, R5) = alpha, 1 - alpha, K(Z, 4).parent().gens()
    assert K(Z, 2) == a**2 * R3 + a * b * R2
    assert K(Z, 3) == a**3 * R4 + 3 * a**2 * b * R3 + (a**2 + 2 * a * b**2) * R2
    lower = (5 * a**3 + 11 * a**2 * b**2) * R3 + (7 * a**2 * b + 6 * a * b**3) * R2
    assert K(Z, 4) == a**4 * R5 + a**3 * b * (6 * R4 + R2**2) + lower
    R2, R3, R4, R5, _, R7 = K(S, 6).parent().gens()
    assert K(S, 6) == R7 + 35 * R5 + 35 * R3 * R2 + 84 * R3  # a known Kerov polynomial


@pytest.mark.parametrize("a", [QQ(1), QQ((2, 3)), QQ(-7)])
def test_cumulants_against_the_transition_measure(a):
    lam, z = Partition([4, 2, 2, 1]), sage.PowerSeriesRing(QQ, "z", default_prec=9).gen()
    G = z * sage.prod(1 - z * (j + 1 - (i + 1) / a) for i, j in lam.corners())
    G /= sage.prod(1 - z * (j - i / a) for i, j in lam.outside_corners())
    F = S if a == 1 else h.ShiftedJackFunctions(QQ, alpha=a)
    cumulants = z / G.reverse()
    for k in range(1, 7):
        assert F.free_cumulant(k).value_at(lam) == cumulants[k]
    assert str((F.free_cumulant(3) * F.free_cumulant(4)).in_free_cumulants()) == "R3*R4"


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 4)), max_size=3))
def test_blocks_of_numbers(blocks):
    blocks.sort(key=lambda block: -block[1])
    lam = [s for r, s in blocks for _ in range(r)]
    for f in (Z[2, 1] + alpha * Z[3] + 1, S[2, 2], Z.J()[2]):
        assert f.value_at_blocks(blocks) == f.value_at(lam)


def test_blocks_of_symbols():
    r, s, u, w = sage.PolynomialRing(QQ, "r, s, u, w").gens()
    value = Z.normalized_character([2]).value_at_blocks([(r, s)])
    x = value.parent().gens_dict()
    assert value == x["r"] * x["s"] * (x["alpha"] * (x["s"] - 1) - (x["r"] - 1))
    two = S.normalized_character([3]).value_at_blocks([(r, s), (u, w)])
    assert two(r=2, s=5, u=3, w=1) == S.normalized_character([3]).value_at([5, 5, 1, 1, 1])
    assert S[1].value_at_blocks([(10**9, 10**9)]) == 10**18


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: S[1].value_at_blocks([(1, 2), (1, 3)]), "no partition: rows of length 3"),
        (lambda: S[1].value_at_blocks([(-1, 2)]), "no partition: -1"),
        (lambda: S[1].value_at_blocks([(1, QQ((1, 2)))]), "no partition: 1/2"),
        (lambda: S[1].value_at_blocks([(1, 2, 3)]), "a block is"),
        (lambda: S.free_cumulant(0), "k"),
        (lambda: Z.in_variables(2).hook_products([1, 1, 1]), "more than n = 2"),
        (lambda: h.ShiftedSchurFunctions(GF(3)).free_cumulant(3), "divides by integers"),
        (lambda: h.ShiftedJackFunctions(QQ, alpha=0).free_cumulant(3), "alpha"),
    ],
)
def test_errors(call, words):
    with pytest.raises((ValueError, h.PoleError), match=words):
        call()


def test_hooks_are_whole_and_positive():
    Im = M.in_variables(3)
    code = latex(Im[1] * Im[2, 1])
    assert r"\frac{(1 - q) (1 - t^{2})}{(1 - t) (1 - q t)} I_{2,2}" in code
    assert "(1 - q^{2} t^{2})" in code and code.count("+ ") == code.count("I_") + 1
    assert latex((1 + q) * (1 - t**2) * Im[1]) == "(1 + q) (1 - t^{2}) I_{1}"
    assert latex(Im.zero()) == "0" and latex(-Im.one()) == r"-I_{\emptyset}"
    s = h.FactorialSchurPolynomials(QQ, 2)
    assert latex(s[1] ** 2).startswith(r"(a_{3} - a_{2}) s_{1}(x \mid a)")
    assert r"+ (a_{-1} - a_{0}) s_{2,1}" in latex(h.DoubleSchurFunctions(QQ)[2] ** 2)


hooks = st.tuples(
    st.integers(-2, 4), st.integers(0, 4), st.integers(-2, 2), st.sampled_from([1, -1])
)


@given(st.lists(hooks, max_size=5), st.sampled_from([1, QQ((-2, 3)), q - 3 * t + 1, -1 / (q + t)]))
def test_a_printed_coefficient_has_its_value(factors, rest):
    c = sage.prod(((1 + s * q**a * t**b) ** e for a, b, e, s in factors if a or b), rest * q**0)
    assert read_latex(str(as_in_print(c).latex()), {"q": q, "t": t}) == [c]


def test_a_factor_that_only_looks_like_part_of_a_hook():
    c = (1 + t + q**2) / (1 - q)
    assert read_latex(str(as_in_print(c).latex()), {"q": q, "t": t}) == [c]


def test_each_family_has_its_letter_and_obeys_options():
    names = [name for name in h.__all__ if name.endswith("Polynomials")]
    families = [getattr(h, name)(QQ, 2) for name in names]
    families += [h.DoubleSchurFunctions(QQ), Z.J(), M.J()]
    assert len({latex(F[2, 1]) for F in families}) == len(families)
    assert [latex(F[2, 1]) for F in (S, Z, Z.J())] == ["s^*_{2,1}", "P^*_{2,1}", "J^*_{2,1}"]
    F = h.ShiftedJackFunctions(QQ, alpha=17)
    for options, expected in (
        ({"prefix": "X"}, "X_{1} + 2 X_{2}"),
        ({"latex_prefix": r"\pi", "sorting_reverse": True}, r"2 \pi_{2} + \pi_{1}"),
        ({"latex_scalar_mult": r"\cdot"}, r"P^*_{1} + 2 \cdot P^*_{2}"),
    ):
        before = dict(F.print_options())
        F.print_options(**options)
        assert latex(F[1] + 2 * F[2]) == expected
        F.print_options(**{name: before[name] for name in options})


def test_a_long_element_has_lines():
    f = Z[2, 1] ** 2
    assert latex(f).count(r"\\") > f.to_latex(width=25).count(r"\\") > 0


def test_a_coefficient_is_like_a_polynomial():
    for _, c in h.DoubleSchurFunctions(QQ)[2, 1] ** 2:
        x, R = c.variables(), c.parent()
        terms = (d * sage.prod(map(pow, x, e), R.one()) for e, d in c.dict().items())
        assert sum(terms) == c == sum(d * m for d, m in c)
        assert c.is_homogeneous() and (c.is_constant() or not (c + 1).is_homogeneous())
        assert list(c.monomial_coefficients()) == c.exponents()
        for u in x:
            assert sum(c.coefficient({u: k}) * u**k for k in range(4)) == c
            assert c.coefficient(u) == c.coefficient({u: 1})
    assert h.FactorialSchurPolynomials(QQ, 1, a=R("a1") + 1)[1].evaluate([0]) == -R("a1") - 1
    with pytest.raises(TypeError, match="numerator"):
        (1 / R("a1")).dict()


def test_other_conventions():
    """The table on the Macdonald page: each row vanishes at its own nodes, and is monic."""
    n, a, b = 3, QQ(2), QQ(5)
    Im = h.InterpolationMacdonaldPolynomials(QQ, n, q=1 / a, t=1 / b)
    for mu, lam in product([Partition(lam) for lam in partitions(3, n)], repeat=2):
        parts, scale = [*lam, 0, 0, 0][:n], b ** (n - 1)
        x = [a**k * b ** (n - 1 - i) for i, k in enumerate(parts)]
        values = [
            Im[mu].evaluate([a**k / b**i for i, k in enumerate(parts)]),
            Im[mu].evaluate([u / b**i for i, u in enumerate(a**k for k in parts)]),
            scale ** sum(mu) * Im[mu].evaluate([u / scale for u in x]),
        ]
        assert all(bool(value) == lam.contains(mu) for value in values)
    x = Im[2, 1].expand().parent().gens()
    assert (scale**3 * Im[2, 1].evaluate([u / scale for u in x]))[2, 1, 0] == 1
    okounkov = Im[2, 1].evaluate([u / b**i for i, u in enumerate(x)])
    assert okounkov(x[1] / b, b * x[0], x[2]) == okounkov
