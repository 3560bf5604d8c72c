import signal
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import nullcontext
from itertools import count
from multiprocessing import get_context

import pytest
from cysignals.alarm import alarm, cancel_alarm
from cysignals.pysignals import changesignal
from plain import run_test_suite

from sage_hook import ShiftedSkewShapes, SkewPoset, SkipCase, _session, sweep
from sage_hook.sweeps import runners

EXECUTORS = {
    "none": nullcontext,
    "fork": lambda: ProcessPoolExecutor(1, get_context("fork")),
}


@pytest.mark.parametrize("name", EXECUTORS)
def test_skips_timeouts_alarms_and_stopping(name, overtime, monkeypatch):
    monkeypatch.setattr(runners, "_TESTED", 0)  # a second process would meet the same overtime

    def claim(k):
        if k == 1:
            overtime()
        while k == 1:
            try:
                time.sleep(100)
            except BaseException:
                continue
        if k == 2:
            alarm(0.01)
            time.sleep(100)
        if k == 3:
            raise SkipCase
        return k % 5 < 4

    with EXECUTORS[name]() as executor:
        report = sweep(claim, count(), executor, convert=False, timeout=600, stop_after=2)
    assert report.counterexamples() == [4, 9] and not report.is_complete()
    assert [(k, why.split(":")[0]) for k, why in report.errors()] == [
        (1, "TimeoutError"),
        (2, "AlarmInterrupt"),
    ]
    assert (report.number_passed(), report.number_skipped()) == (5, 1)
    run_test_suite(report)


def test_a_timeout_in_a_pool_of_threads():
    with ThreadPoolExecutor(1) as pool:
        report = sweep(time.sleep, [1000], pool, convert=False, timeout=0.1)
    assert "TimeoutError" in report.errors()[0][1]


def ringing():
    """Yield cases without end, and set the caller's alarm once the sweep is under way."""
    alarm(10**6)
    yield from count()


def waiting(k):
    """Bring the alarm forward in one case, and wait for it."""
    if k == 2:
        alarm(0.001)
        time.sleep(10**6)
    return True


def test_the_callers_alarm_ends_the_sweep():
    try:
        report = sweep(waiting, ringing(), convert=False)
    finally:
        cancel_alarm()
    assert not report.is_complete() and not report.errors()


def test_alarms_under_pythons_own_handler_of_interrupts():
    def claim(k):
        if k == 1:
            alarm(0.01)
            time.sleep(100)
        return True

    with changesignal(signal.SIGINT, signal.default_int_handler):  # as in Jupyter's Python kernel
        report = sweep(claim, range(3), convert=False)
        assert report.number_passed() == 2 and "AlarmInterrupt" in report.errors()[0][1]
        assert not sweep(waiting, ringing(), convert=False).is_complete()
        assert sweep(lambda S: S.mhlf_identity(), ["21"]).is_complete()  # no alarm is left over


@pytest.mark.filterwarnings("error:.*discarded")
def test_claims_from_a_session():
    names = {**vars(_session), "__name__": "__main__"}
    code = """
@cached_function
def fibonacci(n):
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)
claim = lambda S: bool(SymmetricFunctions(QQ).s()(S)) and fibonacci(40 + S.size()) == 267914296
"""
    exec(_session.preparse(code), names)
    with ThreadPoolExecutor(1) as pool:
        assert sweep(names["claim"], ["21/1", "11"], pool)


def test_posets_and_shifted_shapes():
    cases = [SkewPoset.E6([15]), SkewPoset.E6().poset(), *ShiftedSkewShapes(max_outer_size=3)]
    with EXECUTORS["fork"]() as pool:
        assert sweep(lambda S: S.mhlf_identity(), cases, pool).number_passed() == 16
    assert len(sweep(lambda S: False, cases).counterexamples()) == 16
