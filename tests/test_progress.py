"""A long call shows one line, and a hopeless one ends early with advice that works."""

import io
import re
import sys

import pytest

import sage_hook as h
from sage_hook._support import status, work_limit
from sage_hook.sweeps.processes.children import call_in_fork


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def shown(monkeypatch):
    """Return what a job writes into a terminal, if the meter looks at every tick."""
    monkeypatch.setattr(status, "DELAY", 0)
    monkeypatch.setattr(work_limit, "INTERVAL", 0)

    def run(job, output=Terminal):
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", output())
            patch.setattr(sys, "stderr", Terminal())
            job()
            return sys.stderr.getvalue()

    return run


def proof():
    return h.SkewShape("332/21").mhlf_identity().verify()


def test_the_line_shows_the_limit_the_share_and_the_cheaper_route(shown, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    *lines, last = filter(None, shown(proof).split("\r"))
    assert any(re.search(r"of 120 s; this sum is 5\d% done; or evaluate at", x) for x in lines)
    assert last.isspace() and len(last) == len(lines[-1].strip())


def test_who_sees_nothing(shown):
    assert not shown(proof, output=io.StringIO)
    with h.set_progress(False):
        assert not shown(proof)
    assert not shown(lambda: h.sweep(lambda S: proof(), ["1"], progress=False)).count("sum is")
    assert call_in_fork(lambda: shown(proof), None) == ""


def test_a_job_is_stopped_by_its_pace(monkeypatch):
    monkeypatch.setattr(status, "DELAY", 0)
    monkeypatch.setattr(work_limit, "INTERVAL", 0)
    monkeypatch.setattr(
        work_limit, "_clock", lambda: work_limit._stage.done if work_limit._stage else 0
    )
    with pytest.raises(h.WorkLimitError, match=r"would take about .* pass exact=False"):
        h.skew_shapes.ThickStrip(100, 50).random_standard_tableau()
    assert (
        work_limit.metered(lambda: len(list(work_limit.in_steps(range(100), 100, "it"))))() == 100
    )


def test_no_advice_that_cannot_work(monkeypatch):
    monkeypatch.setattr(work_limit, "_TRIAL", 0.01)
    with pytest.raises(h.WorkLimitError, match="smaller shape") as caught:
        h.SkewShape("20^20/10^10").mhlf_identity().verify()
    assert "proof=False" not in str(caught.value) and "lift" not in str(caught.value)


def test_a_script_that_imports_ipykernel_is_no_notebook(shown, monkeypatch):
    monkeypatch.setitem(sys.modules, "ipykernel", object())
    monkeypatch.delitem(sys.modules, "IPython", raising=False)
    assert "this sum" in shown(proof)
