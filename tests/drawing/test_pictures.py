import re
import shutil
import subprocess
from itertools import combinations

import numpy
import pytest
from matplotlib import colormaps
from matplotlib.image import imread
from plain import run_test_suite
from sage.combinat.partition import Partitions
from sage.plot.graphics import Graphics
from sage.repl.rich_output import get_display_manager
from sage.repl.rich_output.backend_base import BackendSimple
from sage.rings.rational_field import QQ

from sage_hook import (
    ExcitedDiagrams,
    FiveVertexModel,
    SkewPoset,
    SkewShape,
    WorkLimitError,
    heat_map,
)
from sage_hook._session import GF, ZZ, point, polygon
from sage_hook.drawing import palette
from sage_hook.drawing.graphics import _letters
from sage_hook.drawing.marks import as_words, bounds
from sage_hook.drawing.styles import label_text


def drawables(shape):
    S = SkewShape(shape)
    E, M = S.excited_diagrams(), FiveVertexModel(S)
    T = next(S.naruse_identity().lhs_terms())[0]
    things = [
        S,
        E,
        E.last(),
        M,
        M.strand_picture(S.inner()),
        T,
        heat_map(T),
        E.gallery("tiling", limit=2),
    ]
    return [(thing, view) for thing in things for view in thing._views_()]


@pytest.mark.parametrize("shape", ["443/21", "", "21/21"])
def test_every_view_renders_inside_its_frame(shape, tmp_path):
    for thing, view in drawables(shape):
        picture = thing.plot(view)
        assert isinstance(picture, Graphics) and not picture.axes()
        picture.save(str(tmp_path / "picture.png"))
        ink = imread(tmp_path / "picture.png")[:, :, :3].min(axis=2) < 0.9
        assert ink.any() and not (ink[[0, -1]].any() or ink[:, [0, -1]].any()), (thing, view)


@pytest.mark.parametrize("view", ["hooks", "border"])
def test_labels_do_not_overlap(view):
    boxes = []
    for mark in SkewShape("12,11^2,10,3^7,2/3")._marks_(view):
        for (xy,), text in zip(mark.figures, mark.texts):
            boxes.append(_letters(text).get_extents().get_points() * mark.size + xy)
    assert len(boxes) > 20
    for (low, high), (other_low, other_high) in combinations(boxes, 2):
        assert numpy.any(high < other_low) or numpy.any(other_high < low)


def test_the_excited_cells_are_the_coloured_ones():
    D = ExcitedDiagrams("332/21").last()
    (mark,) = (mark for mark in D._marks_() if mark.color == palette.SKY)
    assert sorted((-square[0][1], square[0][0]) for square in mark.figures) == D.cells()


def test_the_ramp_gets_lighter():
    light = [
        numpy.dot(list(bytes.fromhex(palette.ramp(k / 20))), [0.21, 0.72, 0.07]) for k in range(21)
    ]
    assert light == sorted(light)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with TikZ")
def test_tikz_and_latex_compile(tmp_path):
    from sage.misc.latex import latex

    S = SkewShape("443/21")
    body = [thing.tikz(view) for shape in (S, "") for thing, view in drawables(shape)]
    body.append(ExcitedDiagrams("20^20/10^10").gallery(limit=1).tikz())
    formulas = [S.mhlf_identity("z"), S.macdonald_identity(), S.excited_diagrams().last()]
    formulas += [SkewShape("9^9/3").moof_identity(), FiveVertexModel("9^9/3").pieri_identity()]
    body += [rf"\[{latex(formula)}\]" for formula in formulas]
    head = r"\documentclass{article}\usepackage{amsmath,amssymb,tikz}\begin{document}"
    (tmp_path / "all.tex").write_text("\n\n".join([head, *body, r"\end{document}"]))
    result = subprocess.run(
        ["pdflatex", "-halt-on-error", "all.tex"], cwd=tmp_path, capture_output=True, input=b""
    )
    assert result.returncode == 0, result.stdout[-1500:].decode()


LABELS = ["", "~", "a\nb", "x^2", "a&b", "50% #1_{", "\\", "$", ("a", 1), "α ≤ é", ZZ, GF(2)]


@pytest.mark.parametrize("label", LABELS, ids=repr)
def test_labels_stay_text(label, tmp_path):
    SkewPoset(([label], [])).plot().save(str(tmp_path / "label.png"))
    if isinstance(label, str):
        assert as_words(label_text(label)) == " ".join(label.split()).replace("$", r"\$")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with TikZ")
def test_labels_need_only_tikz(tmp_path):
    code = SkewPoset((LABELS, [])).tikz()
    head = r"\documentclass{article}\usepackage{tikz}\begin{document}"
    (tmp_path / "labels.tex").write_text(f"{head}\n{code}\n\\end{{document}}")
    command = ["pdflatex", "-halt-on-error", "labels.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, input=b"")
    assert result.returncode == 0, result.stdout[-1500:].decode()


class Notebook(BackendSimple):
    def supported_output(self):
        types = get_display_manager().types
        return {types.OutputPlainText, types.OutputImagePng}


def test_a_notebook_shows_pictures_unasked():
    manager = get_display_manager()
    E = ExcitedDiagrams("66554/332")
    assert E.first()._repr_png_().startswith(b"\x89PNG")
    previous = manager.switch_backend(Notebook())
    try:
        for thing in (E, E.first(), SkewShape("21"), E.first().to_lozenge_tiling()):
            assert isinstance(thing._rich_repr_(manager), manager.types.OutputImagePng)
        assert SkewShape("100^100")._rich_repr_(manager) is None
        manager.preferences.supplemental_plot = "never"
        assert E._rich_repr_(manager) is None
    finally:
        del manager.preferences.supplemental_plot
        manager.switch_backend(previous)


def test_pictures_pickle_and_refuse_bad_input():
    run_test_suite(ExcitedDiagrams("22/1").gallery())
    with pytest.raises(ValueError, match="unknown view 'cubes'"):
        SkewShape("21").plot("cubes")
    for call in (SkewShape("3000^3000").plot, lambda: ExcitedDiagrams("8^8/4^4").plot("poset")):
        with pytest.raises(WorkLimitError):
            call()


def written(code):
    return sorted(re.findall(r"\{\$(.*)\$\};", code))


def test_labels_colours_and_scale(tmp_path):
    S = SkewShape("22/1")
    assert written(S.tikz(labels=[[None, 2], [1, 3]])) == ["1", "2", "3"]
    assert written(S.tikz(labels=S.expected_entries())) == ["3", "3/2", "3/2"]
    S.plot(labels={(0, 0): "a_b 5%", (0, 1): 0.123456, (1, 0): "$x^2$"}).save(f"{tmp_path}/a.png")
    assert "fill=cFF0000" in S.tikz(colors={(1, 1): "red"})
    code = S.excited_diagrams().first().tikz("tiling", colors=["red", (0, 1, 0), "#0000ff"])
    assert set(re.findall(r"fill=c(\w+)", code)) == {"FF0000", "00FF00", "0000FF"}
    assert "(1.200,1.200)" in S.tikz() and "(2.400,2.400)" in S.tikz(scale=2)
    for options in ({"labels": {(5, 5): 1}}, {"color": "reddish"}, {"scale": 0}):
        with pytest.raises(ValueError):
            S.tikz(**options)


def test_heat_maps_of_dictionaries():
    code = heat_map({(0, 0): -1, (0, 1): 3.0}, colors=["black", "white"]).tikz()
    assert written(code) == ["-1", "0", "1", "2", "3"]
    assert re.findall(r"fill=c(\w+)", code)[:2] == ["000000", "FFFFFF"]
    assert written(heat_map(ExcitedDiagrams("1/1").probabilities()).tikz()) == ["1"]
    with pytest.raises(ValueError, match="finite real"):
        heat_map({(0, 0): float("nan")})


def test_the_french_convention():
    S = SkewShape("21")
    english = S._marks_("hooks")
    Partitions.options.convention = "French"
    try:
        french = S._marks_("hooks")
    finally:
        Partitions.options._reset()
    for mark, turned in zip(english, french):
        assert [[(x, -y) for x, y in figure] for figure in mark.figures] == turned.figures


def test_the_russian_convention():
    if "Russian" not in Partitions.options.convention.__doc__:
        pytest.skip("this Sage has none")
    Partitions.options.convention = "Russian"
    try:
        corner, right, left = (f[0] for f in SkewShape("21")._marks_("hooks")[-1].figures)
    finally:
        Partitions.options._reset()
    assert left[0] < corner[0] == 0 < right[0] and corner[1] < left[1] == right[1]


def test_fractions_are_rounded_where_they_do_not_fit():
    S = SkewShape("66554/332")
    assert "1.95" in (texts := written(S.tikz(labels=S.expected_entries()))) and "4" in texts


def test_what_pdflatex_cannot_take_is_named():
    with pytest.raises(ValueError, match="label '漢'"):
        SkewShape("1").tikz(labels={(0, 0): "漢"})
    with pytest.warns(UserWarning, match=r'save\("a.pdf"\)'):
        SkewShape("130^130").tikz()


def test_levels_of_a_heat_map():
    T = [list(range(20 * i + 1, 20 * i + 21)) for i in range(20)]
    marks = heat_map(T, levels=[0.75, 0.25])._marks_()
    inside = {a[1] for m in marks[:-3] if m.kind == "lines" for a, b in m.figures if a[1] == b[1]}
    assert inside == {0, -5, -15, -20}
    assert [mark.texts for mark in marks if mark.texts] == [["100", "200", "300", "400"]]
    assert [a[1] for a, _ in marks[-2].figures[-2:]] == pytest.approx([-15, -5], abs=0.1)
    assert heat_map(T, levels=[0.25, 0.5, 0.75]) == heat_map(T, levels=4)
    with pytest.raises(ValueError, match="between 0 and 1"):
        heat_map(T, levels=[5])


def test_pictures_share_their_coordinates(tmp_path):
    S = SkewShape("21")
    T = S.random_standard_tableau()
    for marks in (T._marks_(), S.limit_shape()._marks_("curves")[:2], heat_map(T)._marks_()[:4]):
        assert numpy.allclose(bounds(marks), (0, -2, 2, 0))
    for added in (polygon([(0, 0), (1, 0), (1, -1)], color="red"), point((1, -1), color="red")):
        (S.plot() + added).save(str(tmp_path / "sum.png"))
        red, green = imread(tmp_path / "sum.png")[:, :, :2].T
        assert ((red > 0.9) & (green < 0.2)).any()


def test_colours_labels_and_sizes_as_people_give_them():
    assert palette.read_color((1, 0, 0, 0.5)) == palette.read_color((255, 0, 0, 127)) == "FF8080"
    assert (
        palette.read_color((255, 128, 0)) == "FF8000" and palette.read_color([1, 1, 0]) == "FFFF00"
    )
    assert palette.read_colors(colormaps["viridis"])[::8] == ["440154", "FDE725"]
    for wrong in ((256, 0, 0), (1.5, 0, 0), (0, 0), (-1, 0, 0)):
        with pytest.raises(ValueError, match="no colour"):
            palette.read_color(wrong)
    assert label_text("$x$ is 50% of $y$") == r"\mbox{$x$ is 50\% of $y$}"
    assert as_words(label_text("$x$ & $y_1$")) == "$x$ & $y_1$" and label_text("$x$") == "x"
    S = SkewShape("21")
    assert S._marks_("contents")[-1].texts == ["0", "1", "-1"]

    def height_of_a_label(**options):
        letters = S.plot("hooks", **options).matplotlib().axes[0].collections[-1]
        return letters.get_paths()[0].get_extents().height

    assert height_of_a_label(fontsize=24) == pytest.approx(2 * height_of_a_label(fontsize=12))
    with pytest.warns(UserWarning, match="too large for pdflatex"):
        SkewShape("88^88").tikz("hooks")
    with pytest.raises(ValueError, match=r"gallery\('tiling'\)"):
        S.excited_diagrams().plot("tiling")
    for arguments in ((332, 21), (QQ((332, 21)),)):
        with pytest.raises(TypeError, match='"332/21"'):
            SkewShape(*arguments)
