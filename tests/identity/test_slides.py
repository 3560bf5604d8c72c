"""TeX judges whether formulas fit: no box may be overfull."""

import re
import shutil
import subprocess
from itertools import islice

import pytest
from plain import run_test_suite

import sage_hook as h
from sage_hook import _session as sage
from sage_hook.drawing.measure import extent

QQ, latex = sage.QQ, sage.latex
FOUR = ["mhlf_identity", "moof_identity", "grothendieck_like_identity", "macdonald_identity"]
BEAMER, ARTICLE = r"\documentclass{beamer}", r"\documentclass[11pt]{article}"


def has_file(name):
    return shutil.which("kpsewhich") and not subprocess.call(
        ["kpsewhich", name], stdout=subprocess.DEVNULL
    )


needs_tex = pytest.mark.skipif(not has_file("beamer.cls"), reason="needs pdflatex with Beamer")


def log_of(path, engine="pdflatex"):
    command = [engine, "-halt-on-error", "-draftmode", path.name]
    run = subprocess.run(command, cwd=path.parent, capture_output=True, input=b"")
    assert run.returncode == 0, run.stdout[-1500:].decode()
    return path.with_suffix(".log").read_text(errors="replace")


def compiled(folder, head, body):
    lines = [head + r"\usepackage{amsmath,amssymb,tikz}\begin{document}", *body, r"\end{document}"]
    (folder / "all.tex").write_text("\n".join(line.replace("\n", " ") for line in lines))
    return log_of(folder / "all.tex")


def overfull(log, body):
    """Return each complaint of TeX with the start of its line, which is one after the head."""
    found = re.findall(r"Overfull \\(.box \(.*?\)).*? lines? (\d+)", log)
    return [(complaint, body[int(line) - 2][:300]) for complaint, line in found]


def frames(formulas):
    return [rf"\begin{{frame}}{{Title}}\[{formula}\]\end{{frame}}" for formula in formulas]


def random_shapes(count):
    sage.set_random_seed(4)
    for size in islice([15, 6, 11, 13, 8, 4, 10, 14], count):
        outer = sage.Partitions(size).random_element()
        inside = (mu for mu in sage.Partitions(size // 4) if outer.contains(mu))
        yield h.SkewShape(outer, sage.choice(list(inside)))


def identities_of(owner):
    return [getattr(owner, k)() for k in dir(type(owner)) if re.fullmatch(r"[a-z]\w*_identity", k)]


def of_shapes():
    """Yield the four identities with their relatives and leading terms."""
    for k, S in enumerate([h.SkewShape("4432/21"), *random_shapes(4)]):
        yield from identities_of(S) if k < 2 else (getattr(S, name)() for name in FOUR)
    yield from (S.mhlf_identity("z"), S.mhlf_identity("xy"), S.grothendieck_like_identity("xy"))
    S = h.SkewShape("332/21")
    yield from (S.macdonald_identity().leading_term({v: 0}) for v in "qt")
    yield S.mhlf_identity().leading_term(t6=sage.oo)
    for owner in (h.ShiftedSkewShape("6421/31"), h.SkewPoset.E6([15, 14])):
        yield from identities_of(owner)


def of_the_rest():
    """Yield Pieri rules, and one identity of each other kind."""
    for name in h.__all__:
        if name.endswith("Polynomials") and hasattr(getattr(h, name), "_family_"):
            family = getattr(h, name)(QQ, 3)
            yield family.pieri_identity([3, 1, 0])
    M, integral = h.FiveVertexModel("332/21"), h.ContourIntegral([2, 1], 3)
    for owner in (M, integral):
        yield from identities_of(owner)
    macdonald = h.InterpolationMacdonaldPolynomials(QQ, 2)
    yield from (macdonald.binomial_identity([2]), macdonald.skew_cauchy_identity([1], 1))
    yield h.ShiftedJackPolynomials(QQ, 2).binomial_identity([2])
    E = h.NonsymmetricInterpolationMacdonaldPolynomials(QQ, 3)
    yield from (E.pieri_identity([0, 2, 1]), E.hook_identity([2, 3, 2], [0, 1, 0]))
    yield h.ShiftedJackFunctions(QQ).hook_identity("432/1")
    yield from (h.DoubleSchurFunctions(QQ).cauchy_identity([1], 1), h.YangBaxterEquation())
    yield h.PieriRule(lambda mu, lam: 2).identity("21", lambda mu, lam: 1)
    yield h.Identity(sage.factorial(900), (1 + sage.polygen(QQ)) ** 30 + 1)


@needs_tex
@pytest.mark.parametrize("identities", [of_shapes, of_the_rest])
def test_everything_fits_a_slide(identities, tmp_path):
    every = list(identities())
    large = h.SkewShape("9^9/3,2").mhlf_identity(), h.SkewShape("40^40/9").naruse_identity()
    formulas = [latex(F) for F in (*every, *large)] + [latex(F.statement()) for F in every]
    body = frames(dict.fromkeys(map(str, formulas)))
    assert not overfull(compiled(tmp_path, BEAMER, body), body)


@needs_tex
@pytest.mark.parametrize("head", [BEAMER, ARTICLE])
def test_no_line_is_too_wide(head, tmp_path):
    identities = [getattr(S, name)() for S in random_shapes(2) for name in FOUR]
    identities += [h.SkewShape("4432/21").grothendieck_like_identity(), h.YangBaxterEquation()]
    body = []
    for k, F in enumerate(identities):
        for width, options in (
            (10.8, {}),
            (5 + k, {"abbreviate": True}),
            (8, {"pictures": True, "side": ["left", "right"][k % 2]}),
        ):
            code = F.to_latex(2, width=width, **options)
            body.append(rf"\setbox0\hbox to {width}cm{{$\displaystyle {code}$\hfil}}")
    rule = h.InterpolationMacdonaldPolynomials(QQ, 4).pieri_rule().to_latex("421", "5421")
    body.append(rf"\setbox0\hbox to 10.8cm{{$\displaystyle {rule}$\hfil}}")
    assert not overfull(compiled(tmp_path, head, body), body)


@needs_tex
def test_the_judge_complains_and_the_guess_is_close(tmp_path):
    F = h.SkewShape("332/21").mhlf_identity()
    body = frames([F.to_latex(), F.to_latex(2, width=30)])
    complaints = [text[0] for text, _ in overfull(compiled(tmp_path, BEAMER, body), body)]
    assert sorted(complaints) == ["h", "v"]
    codes = [getattr(S, k)().to_latex(2, side="left") for S in random_shapes(2) for k in FOUR]
    rows = [row for code in codes for row in re.findall(r"&(.*?)(?: \\\\)?$", code, re.M)]
    body = [rf"\setbox0\hbox{{$\displaystyle {row}$}}\typeout{{WIDTH \the\wd0}}" for row in rows]
    widths = map(float, re.findall(r"WIDTH ([\d.]+)pt", compiled(tmp_path, BEAMER, body)))
    ratios = [extent(row).width / width for row, width in zip(rows, widths)]
    assert len(ratios) > 20 and 1 <= min(ratios) <= max(ratios) < 1.2


@needs_tex
@pytest.mark.parametrize("engine", ["pdflatex", "lualatex"])
def test_saved_files_compile(engine, tmp_path):
    if not has_file("luaotfload.sty") and engine == "lualatex":
        pytest.skip("needs lualatex")
    S, path = h.SkewShape("432/1"), tmp_path / "a.tex"
    S.mhlf_identity().save(path)
    log = log_of(path, engine)
    assert "Overfull" not in log and "[3]" in log
    assert (
        path.read_text().count(r"\frac{1}{(t_{3} + t_{5} + t_{7} - t_{1} - t_{2} - t_{4})") == 168
    )
    labels = ["$x$ & $y$", "$x$ is 50% of $y$", "a $x_1$", "ȩ", "í α"]
    S.save(path, labels=dict(zip(S.cells(), labels)))
    assert "[1" in log_of(path, engine)


def test_latex_shows_fewer_terms_then_abbreviates_and_then_states():
    small, large = (h.SkewShape(shape).mhlf_identity() for shape in ("22/1", "9^9/3,2"))
    assert latex(small) == small.to_latex() and latex(large) == latex(large.statement())
    F = h.SkewShape("4432/21").mhlf_identity()
    assert latex(F) in [F.to_latex(terms) for terms in (1, 2, 3)]
    F = h.SkewShape("4432/21").grothendieck_like_identity()
    assert latex(F) in [F.to_latex(1, abbreviate=True), latex(F.statement())]


def test_a_statement_explains_its_letters():
    for F in (*islice(of_shapes(), 12), *of_the_rest()):
        statement = F.statement()
        assert "\nwhere " in repr(statement) and "\\" not in repr(statement), statement
        assert r"\cdots" not in latex(statement)
    run_test_suite(h.SkewShape("21").mhlf_identity().statement())


def test_no_picture_is_a_pickle(tmp_path):
    S = h.SkewShape("22/1")
    F, starts = S.mhlf_identity(), {"pdf": b"%PDF", "eps": b"%!PS", "ps": b"%!PS", "tex": b"\\doc"}
    for suffix, start in starts.items():
        for thing in (S, F):
            thing.save(tmp_path / f"a.{suffix}")
            assert (tmp_path / f"a.{suffix}").read_bytes().startswith(start)
    others = F.statement(), h.ShiftedSchurFunctions(QQ)[1], h.PieriRule(max), h.SkewShapes(2)
    for thing in (S, F, *others):
        for suffix in ("jpg", "GIF", "tikz", *["pdf"] * any(thing is x for x in others)):
            with pytest.raises(ValueError, match="picture"):
                thing.save(tmp_path / f"b.{suffix}")
    assert not list(tmp_path.glob("*.sobj"))
    F.save(tmp_path / "c")
    assert sage.load(str(tmp_path / "c.sobj")) == F


def test_bad_arguments(tmp_path):
    F = h.SkewShape("66554/332").mhlf_identity()
    for options, words in (({"width": 1}, "at least"), ({"side": "top"}, "unknown side")):
        with pytest.raises(ValueError, match=words):
            F.to_latex(1, **options)
    with pytest.raises(h.WorkLimitError, match="terms="):
        F.save(tmp_path / "a.tex")
    F.save(tmp_path / "a.tex", side="right")
    assert (tmp_path / "a.tex").read_text().count(r"\mbox") >= 155
