import gc
import itertools
import math
import os
from pathlib import Path

import pytest
from hypothesis import Phase, settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads would spin in every process
gc.set_threshold(50000)  # searching for garbage as often as Python does takes 3% of the time

import sage_hook  # noqa: E402, F401  (it starts Sage)

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=40,
    database=None,
    phases=[Phase.explicit, Phase.generate, Phase.shrink],
    report_multiple_bugs=False,
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _seeded():
    from sage.misc.randstate import set_random_seed

    set_random_seed(0)


@pytest.fixture
def overtime(tmp_path, monkeypatch):
    """Return a function by which a case of a sweep uses up its timeout, however long that is."""
    from sage_hook.sweeps.processes import children

    jumps = tmp_path / "jumps"
    jumps.touch()
    monkeypatch.setattr(children, "_LONGEST_WAIT", 0.01)
    monkeypatch.setattr(children, "monotonic", lambda: 10**6 * jumps.stat().st_size)
    return lambda: jumps.write_text(jumps.read_text() + "x")


def pytest_collection_finish():
    gc.freeze()  # Sage's million objects need not be searched for garbage again and again


def pytest_collection_modifyitems(items):
    # Sweeps fork a lot, which is cheapest while this process is small. The longest tests are in
    # this folder. If they came last, one core would wait for the other.
    here = Path(__file__).parent
    early = {here / "sweeps": 0, here: 1}
    items.sort(key=lambda item: early.get(item.path.parent, 2))


@pytest.fixture
def by_ticks(monkeypatch):
    """Let the work limit count a thousandth of a second for each tick, in place of the time."""
    from sage_hook._support import work_limit

    looks = itertools.count()
    monkeypatch.setattr(work_limit, "INTERVAL", 0)
    monkeypatch.setattr(work_limit, "_room", lambda: math.inf)
    monkeypatch.setattr(work_limit, "_clock", lambda: next(looks) / 1000)
