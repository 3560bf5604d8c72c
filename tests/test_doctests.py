"""Run every example in the package, the manual and the README with Sage's own doctester."""

import os
import re
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PACKAGE = ROOT / "sage_hook"
FILES = sorted(
    path
    for path in [*PACKAGE.rglob("*.py"), *(ROOT / "doc").glob("*.rst")]
    if re.search(r"^ *sage: ", path.read_text(), re.M)
)
# What `sage -t` calls, but in this interpreter, and alike on both Sages.
RUNNER = """
import sys, sage_hook._session
from sage.doctest.control import DocTestController, DocTestDefaults
options = DocTestDefaults(environment="sage_hook._session", optional={"sage"}, timeout=900,
                          force_lib=True, random_seed=0)
sys.exit(DocTestController(options, sys.argv[1:]).run())
"""


def doctest(paths, home):
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "DOT_SAGE": str(home)}
    command = [sys.executable, "-c", RUNNER, *map(str, paths)]
    return subprocess.run(command, env=environment, cwd=home, capture_output=True, text=True)


def assert_all_pass(paths, home):
    result = doctest(paths, home)
    assert result.returncode == 0, result.stdout + result.stderr
    counts = [int(n) for n in re.findall(r"\[(\d+) tests?,", result.stdout)]
    assert counts == [len(re.findall(r"^ *sage: ", p.read_text(), re.M)) for p in paths]


@pytest.mark.parametrize("folder", sorted({str(p.parent.relative_to(ROOT)) for p in FILES}))
def test_examples(folder, tmp_path):
    assert_all_pass([path for path in FILES if path.parent == ROOT / folder], tmp_path)


def test_readme(tmp_path):
    blocks = re.findall(r"```\w*\n(sage: .*?)```", (ROOT / "README.md").read_text(), re.S)
    assert blocks
    page = tmp_path / "readme.rst"
    page.write_text("Examples::\n\n" + textwrap.indent("\n".join(blocks), "    "))
    assert_all_pass([page], tmp_path)


def test_a_wrong_example_fails(tmp_path):
    page = tmp_path / "wrong.rst"
    page.write_text("Wrong::\n\n    sage: 2^3\n    1\n")
    result = doctest([page], tmp_path)
    assert result.returncode == 1
    assert "Got:\n    8" in result.stdout


def test_a_session_has_sages_numbers():
    from sage_hook import _session

    assert (_session.Integer(1) / _session.Integer(2)).parent() is _session.QQ
    assert _session.RealNumber("0.5").parent() is _session.RR
