"""The LaTeX and the pictures of identities say what the identities do."""

import re
import shutil
import subprocess

import pytest
from formulas_read_back import read_latex, variables_of
from plain import run_test_suite, shapes

import sage_hook as h
from sage_hook import _session as sage
from sage_hook.drawing import palette
from sage_hook.drawing.measure import POINTS_PER_CM, width_of
from sage_hook.identity import galleries

QQ, S = sage.QQ, h.SkewShape("332/21")
q = sage.polygen(QQ, "q")
FOUR = ["mhlf_identity", "moof_identity", "grothendieck_like_identity", "macdonald_identity"]


def read_back(F, **options):
    return read_latex(F.to_latex(**options), variables_of(F))


@pytest.mark.parametrize("name", FOUR)
def test_the_latex_is_the_identity(name):
    for shape in [*shapes(3), h.SkewShape("32/1"), h.SkewShape("222/1")]:
        F = getattr(shape, name)()
        assert read_back(F) == [F.lhs(), F.rhs()]


@pytest.mark.parametrize("name", [*FOUR, "grothendieck_identity", "six_vertex_identity"])
def test_an_abbreviated_formula_is_true_with_its_legend(name):
    for shape in ("", "1", "32/1", "221/1"):
        F = getattr(h.SkewShape(shape), name)()
        for options in ({}, {"width": 5}, {"pictures": True, "width": 6, "terms": 200}):
            assert read_back(F, abbreviate=True, **options) == [F.lhs(), F.rhs()]
    assert r"\text{where}" in F.to_latex(abbreviate=True)
    assert read_back(F, side="left") + read_back(F, side="right") == [F.lhs(), F.rhs()]


def test_names_are_not_used_where_they_vanish():
    F = h.SkewShape("21").grothendieck_like_identity().subs(beta=0)
    assert read_back(F, abbreviate=True) == [F.lhs(), F.rhs()]


def test_whatever_is_too_wide_is_named_or_broken():
    x, y = sage.polygens(QQ, "x, y")
    root = sage.sqrt(2) * sum(sage.SR.var("x") ** k for k in range(20))
    for value in (
        (x + y + 1) ** 6 + 1,
        ((x - y) ** 9 + 3) ** 2 / ((x + 2 * y) ** 8 - 1),
        -(3**200),
        QQ((-(3**200), 7**90)) * x,
        sage.prod(sage.polygens(QQ, "x", 40)),
        1 - root / (1 + root),
    ):
        F = h.Identity(value, 1)
        code, names = F.to_latex(width=5), variables_of(F) | {"sqrt": sage.sqrt}
        assert max(map(width_of, re.findall(r"&(.*?)(?: \\\\)?$", code, re.M))) < 5 * POINTS_PER_CM
        found = read_latex(code, names)[0]
        assert h.Identity(found, value).subs(dict.fromkeys(F.variables(), 2)).verify()


def test_terms_keep_their_signs():
    F = h.SkewShape("21/1").mhlf_identity("z").subs(lambda k: -q).subs(q=q + 1)
    G = h.SkewShape("2/1").mhlf_identity("z").subs(z1=-q)
    collected = h.SkewShape("321/21").mhlf_identity("z").subs(lambda k: -q)
    assert collected.to_latex().startswith(r"-6 \cdot")
    for E in (F, G, collected, h.SkewShape("22/1").macdonald_identity().subs(q=2, t=-3)):
        assert read_back(E) == read_back(E, pictures=True) == [E.lhs(), E.rhs()]
        texts = [t for mark in E.gallery()._marks_() for t in mark.texts if r"\ " in t]
        formula = " ".join(texts).replace(r"\dfrac", r"\frac").replace("\\ ", " ")
        assert read_latex(formula, variables_of(E)) == [E.lhs(), E.rhs()]


def test_hooks_stay_whole():
    F = S.mhlf_identity().subs(lambda k: q**k)
    assert "(1 - q^{4})" in F.to_latex() and "(1 + q)" not in F.to_latex()
    assert read_back(F) == [F.lhs()] * 2 and "(1 + q)" in repr(F)
    code = S.macdonald_identity().to_latex()
    assert "(1 - q^{2} t^{2})" in code and "(1 + q t)" not in code
    ones = S.mhlf_identity("z").subs(lambda k: 1)
    assert ones.to_latex().startswith(r"16 \cdot \frac{1}{120} =")
    assert read_back(ones) == [QQ((2, 15))] * 2


def test_theorem_a4_in_its_own_letters():
    F = h.SkewShape("32/1").grothendieck_like_identity("xy")
    assert r"\frac{\beta^{4}}{Y(1) Y(1,1) Y(2,1) Y(2,2)}" in F.to_latex()
    assert read_back(F) == [F.lhs(), F.rhs()]
    assert all(T.grothendieck_like_identity("xy").verify() for T in shapes(3))
    run_test_suite(F)
    F._rhs = h.SkewShape("32/2").grothendieck_like_identity("xy")._rhs
    assert not F.verify()


def test_pieri_rules_in_letters():
    integral = h.ContourIntegral([2, 1], 3)
    assert integral.pieri_identity().to_latex().endswith("F_{2,1} = F_{3,1} + F_{2,2} + F_{2,1,1}")
    assert h.ContourIntegral([1, 1]).pieri_identity().to_latex().endswith("= F_{2,1}")
    F = integral.residue_identity()
    assert "(x_{1} - a_{1}) (x_{1} - a_{2})" in F.to_latex()
    code = h.ShiftedJackPolynomials(QQ, 2).pieri_identity([1]).to_latex()
    assert code.endswith(r"P_{1} = P_{2} + \frac{2 \alpha}{1 + \alpha} P_{1,1}")
    assert r"\mathsf{Z}_{2,2}" in h.FiveVertexModel(S).pieri_identity().to_latex()
    with pytest.raises(ValueError, match="at="):
        h.ContourIntegral([2, 1], 3, a=S.border_variables())


def test_a_system_shows_the_cases_that_say_something():
    code = h.YangBaxterEquation().to_latex()
    assert "0 = 0" not in code and r"(0, 0, 1, 0, 1, 0)\colon" in code
    nonzero = {case for case, _ in h.YangBaxterEquation().lhs_terms()}
    assert len(nonzero) <= code.count("colon") <= 20


@pytest.mark.parametrize("listed", [0, 100])
@pytest.mark.parametrize("name", FOUR)
def test_each_term_has_its_picture_and_the_rest_is_counted(name, listed, monkeypatch):
    monkeypatch.setattr(galleries, "_LISTED", listed)
    F = getattr(S, name)()
    code = F.to_latex(terms=2, pictures=True)
    left = [len(list(terms)) - 2 for terms in (F.lhs_terms(), F.rhs_terms())]
    assert list(map(int, re.findall(r"(\d+)\\ \\mathrm\{more", code))) == left
    assert code.count(r"\begin{tikzpicture}") == 4
    first = next(F.lhs_terms())[0]._marks_()[-1].texts
    assert first in [mark.texts for mark in F.gallery(terms=1)._marks_()]


def test_a_huge_sum_is_counted_without_listing():
    code = h.SkewShape("66554/332").mhlf_identity().to_latex(1, pictures=True)
    assert re.findall(r"(\d+)\\ \\mathrm\{more", code) == ["87024937", "154"]


def test_the_pictures_of_the_proofs_show_the_right_edges():
    def paths(marks):
        return [
            f for m in marks if (m.kind, m.color) == ("lines", palette.VERMILION) for f in m.figures
        ]

    assert len(paths(h.VertexWeights.w()._marks_())) == 0 + 4 + 4 * 2
    assert len(paths(h.YangBaxterEquation()._marks_((0, 0, 1, 0, 1, 0)))) == 3 + 3 + 4
    M = h.FiveVertexModel("66554")
    row = M.transfer_matrix_picture("541", "55111")._marks_()
    assert len(paths(row)) == 5 + 5 + 2 * 3
    weights = [text for (xy,), text in zip(row[-1].figures, row[-1].texts) if xy[1] > 0]
    assert weights == ["y_{4} - t", "x_{2} - t"]
    with pytest.raises(ValueError, match="no vertical strip"):
        M.transfer_matrix_picture("1", "3")
    beads = h.SkewShape("66554/541")._marks_("maya")[2].figures
    assert [round(bead[8][0]) - 5 for bead in beads] == [5, 4, 2, 1, -1, 4, 2, -2, -4, -5]
    courses = h.FlaggedTableaux([2], [3])([[1, 3]])._marks_("paths")[2].figures
    assert courses == [[(0, 0.5), (0, 1), (1, 1), (1, 3), (2, 3), (2, 3.5)]]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with TikZ")
def test_it_all_compiles_within_the_width_of_a_page(tmp_path):
    X, Y = h.ShiftedSkewShape("421/2"), h.YangBaxterEquation()
    identities = [getattr(S, name)() for name in FOUR] + [S.grothendieck_like_identity("xy")]
    identities += [X.mhlf_identity(), h.FactorialSchurQPolynomials(QQ, 3).hook_identity(X)]
    formulas = [F.to_latex(2, pictures) for F in identities for pictures in (False, True)]
    formulas += [Y.to_latex(), *map(sage.latex, (h.VertexWeights.r(), h.PieriRule(max), X))]
    body = [rf"\[{formula}\]" for formula in formulas]
    body += [identities[0].gallery(2).tikz(), Y.tikz(), Y.tikz((0, 0, 1, 0, 1, 0)), S.tikz("maya")]
    head = r"\documentclass{article}\usepackage{amsmath,amssymb,tikz}\textwidth16cm\begin{document}"
    (tmp_path / "all.tex").write_text("\n\n".join([head, *body, r"\end{document}"]))
    command = ["pdflatex", "-halt-on-error", "all.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, input=b"").stdout.decode()
    assert "Output written" in log and r"Overfull \hbox" not in log, log[-1500:]
