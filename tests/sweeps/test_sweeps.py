import os
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from itertools import islice
from multiprocessing import get_context

import pytest
from plain import run_test_suite
from sage.misc.prandom import randrange
from sage.misc.randstate import seed

from sage_hook import Identity, ShiftedSkewShape, SkewShape, SkewShapes, set_work_limit, sweep

SMALL = SkewShapes(max_outer_size=4)


def test_a_true_claim():
    report = sweep(SkewShape.mhlf_identity, SMALL)
    assert report and report.number_checked() == report.number_passed() == 52
    assert sweep(lambda S: S.naruse_identity(), [ShiftedSkewShape("31/1"), "22/1", ([2], [1])])
    assert not sweep(lambda S: True, [])
    run_test_suite(report)


def test_counterexamples_come_smallest_first():
    def hook_formula(S):
        return Identity(S.number_of_standard_tableaux(), S.naruse_bounds()[0])

    report = sweep(hook_formula, SkewShapes(max_outer_size=6).list()[::-1])
    assert not report and report.counterexamples()[:2] == [SkewShape("22/1"), SkewShape("221/1")]
    assert "[2, 2] / [1]" in repr(report) and len(repr(report).splitlines()) == 7


@pytest.mark.parametrize("claim", [lambda S: 1 / 0, lambda S: None, lambda S: 1, lambda S: "yes"])
def test_an_error_never_passes(claim):
    report = sweep(claim, SMALL)
    assert not report and report.number_passed() == 0 and len(report.errors()) == 52


@contextmanager
def dask_executor():
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, distributed.Client(cluster) as client:
        yield client.get_executor()


EXECUTORS = {
    "fork": lambda: ProcessPoolExecutor(2, get_context("fork")),
    "spawn": lambda: ProcessPoolExecutor(1, get_context("spawn")),
    "threads": lambda: ThreadPoolExecutor(2),
    "dask": dask_executor,
}


@pytest.mark.parametrize("name", EXECUTORS)
def test_the_report_does_not_depend_on_the_executor(name):
    claims = [
        lambda S: S.grothendieck_identity(),
        lambda S: 1 / S.size() * randrange(3) > 0,
        lambda S: SkewShape([10**7 + S.size()] * 5).naruse_bounds() is None,
    ]

    def reports(executor):
        with seed(3), set_work_limit(2):
            return [
                sweep(claim, SkewShapes(max_outer_size=6), executor, proof=False)
                for claim in claims
            ]

    expected = reports(None)
    assert expected[0].number_passed() and expected[1].counterexamples() and expected[1].errors()
    assert "WorkLimitError" in expected[2].errors()[0][1]
    with EXECUTORS[name]() as executor:
        assert reports(executor) == expected


def test_an_interrupt_keeps_what_is_done():
    def claim(S):
        if S.outer().size() == 3:
            raise KeyboardInterrupt
        return S.size() < 2

    report = sweep(claim, SkewShapes())
    assert not report and not report.is_complete() and "interruption" in repr(report)
    assert (report.number_passed(), len(report.counterexamples())) == (7, 2)


def test_an_interrupt_with_an_executor():
    def shapes():
        yield from islice(SkewShapes(), 300)
        raise KeyboardInterrupt

    with EXECUTORS["fork"]() as executor:
        report = sweep(lambda S: True, shapes(), executor)
    assert not report and 300 - 128 <= report.number_passed() <= 300


@pytest.mark.parametrize("name", ["fork", "threads"])
def test_a_dying_worker_is_reported(name):
    with EXECUTORS[name]() as executor:
        report = sweep(lambda S: os._exit(1), ["1"], executor)
    assert not report and len(report.errors()) == 1


def test_progress(capsys):
    sweep(lambda S: True, SMALL, progress=True)
    assert "/52" in capsys.readouterr().err
    sweep(lambda S: True, SMALL)
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("arguments", [(True, SMALL), (bool, 5), (bool, "21"), (bool, SMALL, 4)])
def test_bad_arguments(arguments):
    with pytest.raises(TypeError):
        sweep(*arguments)
