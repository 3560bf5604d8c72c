import re

import pytest
from plain import run_test_suite, shapes
from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.misc.sage_eval import sage_eval
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from sage_hook import ContourIntegral, FiveVertexModel, Identity, SkewPoset, SkewShape, _session


def read_back(F):
    names = {str(v): v for v in F.variables()}
    sides = F.to_text().split(":\n")[1].replace("\n", " ").split("=")
    return [sage_eval(side.strip(), dict(names)) for side in sides]


def test_the_text_of_all_terms_is_the_identity():
    for S in [*shapes(4), SkewShape("332/21")]:
        for F in (
            S.mhlf_identity("z"),
            S.semistandard_identity(),
            S.skew_poset().reverse_plane_partition_identity(),
        ):
            assert read_back(F) == [F.lhs(), F.rhs()]


def test_hooks_show_in_the_q_analogues():
    S = SkewShape("22/1")
    assert "q/((1 - q)*(1 - q^2)^2) + q^2/((1 - q^2)^2*(1 - q^3))" in repr(
        S.semistandard_identity()
    )
    for F in (
        S.reverse_plane_partition_identity(),
        SkewPoset.E6([15]).reverse_plane_partition_identity("q"),
    ):
        assert "(1 - q^2)" in repr(F).split("=")[1] and "(1 + q" not in repr(F).split("=")[1]


def test_shortened_terms_differ():
    F = SkewShape("66554/332").mhlf_identity()
    terms = [line[2:].removeprefix("+ ") for line in repr(F).splitlines() if "/(" in line]
    assert len(set(terms)) == len(terms) == 6 and "..." in terms[0]
    terms = re.findall(r"(?:&|&\+ |= )\\frac", SkewShape("332/21").mhlf_identity().to_latex())
    assert len(terms) == 16 + 5


def test_factored_values_are_fractions():
    F = SkewShape("22/1").mhlf_identity("z")
    for value in (F.lhs(factored=True), F.lhs([1, 2, 3], True), F.lhs({"z0": 0.5}, True)):
        assert isinstance(value, Factorization) and loads(dumps(value)) == value
    assert latex(F.lhs(factored=True)).startswith(r"\frac{z_{-1} + 2 z_{0} + z_{1}}{")
    assert "z_{-1}" in latex(F) and "zm" not in latex(F)
    assert repr(F.lhs([1, 2, 3], True)) == "2/(3^2*5)"
    assert latex(F.lhs([1, 2, 3], True)) == r"\frac{2}{3^{2} \cdot 5}"


def test_an_integral_is_written_as_one():
    assert latex(ContourIntegral([1])) == (
        r"\frac{1}{(2\pi\sqrt{-1})^{1}} \oint \frac{(u_{1} - a_{1})}{(u_{1} - x_{1})}  \, du"
    )


def test_lists_and_functions_as_values():
    S = SkewShape("332/21")
    F, G = S.mhlf_identity(), S.mhlf_identity("xy")
    assert (
        F.lhs(lambda k: k)
        == F.rhs(range(6))
        == S.mhlf_identity("z").lhs(lambda c: 1)
        == QQ((2, 15))
    )
    assert G.lhs({"x": [6, 5, 3], "y": lambda j: [1, 2, 4][j - 1]}) == QQ((2, 15))
    for at in ([1, 2], lambda k: k):
        with pytest.raises(ValueError, match=r"\(x1, x2, x3, y1, y2, y3\)"):
            G.lhs(at)


def test_subs():
    q, F = PolynomialRing(QQ, "q").gen(), SkewShape("332/21").mhlf_identity()
    G = F.subs(lambda k: q**k)
    assert G.variables() == (q,) and G.verify() and G.verify(proof=False)
    assert G.lhs() == F.lhs(lambda k: q**k) and G.subs(q=2).rhs() == F.lhs(lambda k: 2**k)
    run_test_suite(G)
    false = Identity(q**2, q)
    assert false.subs(q=1).verify() and not false.subs(q=2).verify()
    system = FiveVertexModel("2/1").strand_identity().subs(x1=0)
    assert system.verify() and "x1" not in str(system.lhs()) and loads(dumps(system)) == system


def test_a_failed_check_shows_both_values():
    q = PolynomialRing(QQ, "q").gen()
    with pytest.raises(ValueError, match=r"fails: q\^2 != q"):
        Identity(q**2, q).check()
    with pytest.raises(ValueError, match=r"at \{'q': \d+\}: \d+ != \d+"):
        Identity(q**2, q).check(proof=False)


def test_a_symbolic_bound():
    n = PolynomialRing(QQ, "n").gen()
    for S in shapes(5):
        polynomial = S.number_of_semistandard_tableaux(n)
        assert (
            polynomial(11) == S.number_of_semistandard_tableaux(11)
            and polynomial.parent() is n.parent()
        )
    m = _session.SR.var("m")
    assert SkewShape("11").number_of_semistandard_tableaux(m) == m**2 / 2 - m / 2


def test_no_factor_has_only_minus_signs():
    S = SkewShape("22/1")
    F = S.mhlf_identity().subs(t4=-1, t2=2, t3=-3)
    assert "(3 + t1)" in F.to_text()
    for G in (F, S.grothendieck_like_identity().subs({"a": lambda k: k * k + 1})):
        assert "(-" not in G.to_text() + G.to_latex() + repr(G.lhs(factored=True))
        names = {str(v): v for v in G.variables()}
        for side, text in zip((G.lhs(), G.rhs()), G.to_text().split(":")[-1].split("=")):
            assert sage_eval(" ".join(text.split()), names) == side
