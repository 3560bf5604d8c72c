import json
import re
import shutil
import signal
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from cysignals.pysignals import changesignal
from sage.combinat.partition import Partition
from sage.combinat.skew_tableau import SkewTableau
from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.repl.rich_output import get_display_manager
from sage.rings.rational_field import QQ

import sage_hook as h

ROOT = Path(__file__).parents[2]
MATHJAX = [p for folder in sys.path for p in Path(folder).glob("sphinx-mathjax-offline/*/mathjax")]


def results():
    """Yield one of each kind of thing that has LaTeX."""
    S, T, P = h.SkewShape("443/21"), h.ShiftedSkewShape("531/2"), h.SkewPoset.E6([15])
    E, s = S.excited_diagrams(), h.FactorialSchurPolynomials(QQ, 2)
    D = E.last()
    yield from (S, S.outer(), S.inner(), E.shape(), T, T.outer(), h.SkewShape(""), D)
    yield from (S.random_standard_tableau(), T.random_standard_tableau(), D.to_flagged_tableau())
    yield from (S.strictly_increasing_tableaux().first(), E.flagged_tableaux().shape())
    yield from (P.excited_diagrams().last(), h.SkewShape("50^50/9").random_standard_tableau())
    for owner in (h.SkewShape("32/1"), T, P):
        for name in dir(type(owner)):
            if name.endswith("_identity"):
                F = getattr(owner, name)()
                yield from (F, F.lhs(factored=True))
                yield from (next(side)[0] for side in (F.lhs_terms(), F.rhs_terms()))
    yield from (S.mhlf_identity("z"), h.SkewShape("22/1").mhlf_identity("z").lhs())
    yield from (h.ContourIntegral([2, -1]), h.ContourIntegral([3, 1], 6), h.YangBaxterEquation())
    yield from (s[1] ** 2, (s[1] ** 2).factored(), h.DoubleSchurFunctions(QQ)[1, 1] ** 2)


def formulas():
    written_out = h.FiveVertexModel("2/1").strand_identity(), h.SkewShape("332/21").mhlf_identity()
    return [*map(str, map(latex, results())), *(F.to_latex() for F in written_out)]


def mathjax_errors(some):
    command = ["node", Path(__file__).with_name("mathjax.js"), MATHJAX[0]]
    run = subprocess.run(command, input=json.dumps(some), capture_output=True, text=True)
    assert run.stdout, run.stderr
    return json.loads(run.stdout)


@pytest.mark.skipif(not (MATHJAX and shutil.which("node")), reason="needs node and MathJax")
def test_mathjax_accepts_our_latex():
    D = h.ExcitedDiagrams("332/21").first()
    pictures = [h.heat_map([[1, 2]]), D.to_lozenge_tiling().to_plane_partition()]
    preferences = get_display_manager().preferences
    preferences.text = "latex"
    try:
        some = [*formulas(), *(str(latex(picture)) for picture in pictures)]
    finally:
        del preferences.text
    assert mathjax_errors(some) == []
    assert len(mathjax_errors([pictures[0].tikz(), r"\raisebox{1ex}{x}"])) == 2


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_accepts_it_too(tmp_path):
    head = r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}"
    body = [rf"\[{formula}\]" for formula in formulas()]
    (tmp_path / "all.tex").write_text("\n\n".join([head, *body, r"\end{document}"]))
    command = ["pdflatex", "-halt-on-error", "all.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, input=b"")
    assert result.returncode == 0, result.stdout[-1500:].decode()


def test_results_are_still_sages_objects():
    S = h.SkewShape("332/21")
    D = S.excited_diagrams().last()
    for thing, kind in ((S.random_standard_tableau(), SkewTableau), (S.outer(), Partition)):
        plain = kind(list(thing))
        assert isinstance(thing, kind) and thing == plain and thing.parent() is plain.parent()
    for thing in (S.outer(), D.parent().shape(), D.to_lozenge_tiling().to_plane_partition()):
        assert loads(dumps(thing)) == thing and b"sage_hook" not in dumps(thing, compress=False)
    assert hash(S.outer()) == hash(Partition([3, 3, 2]))


@pytest.mark.skipif(
    not (find_spec("sage.all__sagemath_symbolics") and find_spec("nbclient")),
    reason="needs passagemath",
)
def test_the_kernel_of_make_notebook(tmp_path, monkeypatch):
    import nbformat
    from nbclient import NotebookClient

    folder = tmp_path / "kernels" / "ours"
    folder.mkdir(parents=True)
    argv = [sys.executable, str(ROOT / "doc" / "kernel.py"), "-f", "{connection_file}"]
    specification = {"argv": argv, "display_name": "ours", "env": {"PYTHONPATH": str(ROOT)}}
    (folder / "kernel.json").write_text(json.dumps(specification))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    cells = [
        'S = SkewShape("332/21"); print(log(S.number_of_standard_tableaux()), 2^(1/2), var("q"))',
        "%display latex",
        "heat_map(S.random_standard_tableau())",
        "print(sweep(lambda S: sleep(0.05r) is None, SkewShapes(3), progress=True))",
        "from sage_hook._support import status, work_limit; status.DELAY = work_limit.INTERVAL = 0",
        'for _ in range(3): assert SkewShape("21").mhlf_identity().verify()',
        "%%capture\nS.mhlf_identity().verify()",
        "S",
        "%display default",
        "S.naruse_identity()",
        "ShiftedSchurFunctions(QQ)[2]",
        "%display plain",
        "S.naruse_identity()",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    with changesignal(signal.SIGINT, signal.default_int_handler):  # nbclient would not restore it
        NotebookClient(notebook, kernel_name="ours", timeout=200).execute()
    assert notebook.cells[0].outputs[0].text == "4*log(2) sqrt(2) q\n"
    assert "image/png" in notebook.cells[2].outputs[0].data
    bar, report = notebook.cells[3].outputs
    assert bar.data == {"text/plain": ""} and "all passed" in report.text
    assert [output.data for output in notebook.cells[5].outputs] == [{"text/plain": ""}]
    assert not notebook.cells[6].outputs
    kinds = [set(notebook.cells[k].outputs[-1].data) - {"text/plain"} for k in (7, 9, 10, 12)]
    assert kinds == [{"image/png"}, {"text/latex"}, {"text/latex"}, set()]


def test_a_young_diagram_is_one_grid_of_squares():
    code = str(latex(h.SkewShape("32/1")))
    rules = re.findall(r"(?:kern([\d.]+)em)?\\rule\[(\S+?)em\]\{(\S+?)em\}\{(\S+?)em\}", code)
    lengths = [
        [round(float(k or 0) / 1.2) for k in (x, width, height)] for x, _, width, height in rules
    ]
    across, down = [[0, 2, 0], [0, 3, 0], [1, 2, 0]], [[0, 0, 1], [1, 0, 2], [2, 0, 2], [3, 0, 1]]
    assert lengths == across + down
