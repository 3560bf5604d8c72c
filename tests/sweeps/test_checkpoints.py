"""A checkpoint resumes the same sweep, and never makes a changed claim pass in silence."""

import gzip
import importlib
import json
import os
import runpy
import shutil
import subprocess
import sys
import time
from collections import defaultdict, deque
from contextlib import nullcontext
from fractions import Fraction
from functools import partial, singledispatch
from operator import attrgetter
from pathlib import Path
from types import FunctionType

import numpy
import pytest

import sage_hook
from sage_hook import SkewShapes, get_work_limit, set_work_limit, sweep
from sage_hook import _session as sage
from sage_hook.sweeps import first_format, progress
from sage_hook.sweeps.names import Naming
from sage_hook.sweeps.snapshots import Snapshot

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.filterwarnings("error:resuming")


@pytest.fixture
def run(tmp_path):
    return partial(sweep, convert=False, checkpoint=tmp_path / "run.sobj")


def reading(value):
    """Return a claim whose verdicts do not show what it reads."""
    return lambda k: value is not None


class Bound:
    def __init__(self, bound):
        self.bound = bound

    def __call__(self, k):
        return k < self.bound


def values():
    """Return pairs of values that differ, made anew at each call."""
    one = sage.identity_matrix(20)
    return [
        (sage.GF(101), sage.GF(2)),
        (sage.Mod(1, 101), sage.Mod(1, 2)),
        (Fraction(1, 2), Fraction(1, 3)),
        (numpy.int64(3), numpy.int64(4)),
        (numpy.arange(2000), numpy.arange(2000) * (numpy.arange(2000) != 1000)),
        ((100, None), (2, None)),
        (1, sage.ZZ(1)),
        (one, 2 * one),
        (min, max),
        (partial(pow, 2), partial(pow, 3)),
        (Bound(9), Bound(2)),
        (sage.graphs.PathGraph(3), sage.graphs.CycleGraph(3)),
        (sage.SR.var("z") + 1, sage.SR.var("z") + 2),
        (frozenset("ab"), frozenset("ac")),
        (SkewShapes(2), SkewShapes(3)),
        (sage.cached_function(lambda k: 1), sage.cached_function(lambda k: 2)),
        ([lambda k: 1], [lambda k: 2]),
        ([1, 2], [1, 3]),
        ({}, {1: 2}),
        ({1}, {2}),
    ]


@pytest.mark.parametrize("place", range(len(values())))
def test_a_changed_value_is_refused_and_named(place, run):
    path = run.keywords["checkpoint"]
    assert run(reading(values()[place][0]), range(9))
    saved = path.read_bytes()
    with pytest.raises(ValueError, match=r"different sweep: .*value of the claim"):
        run(reading(values()[place][1]), range(9))
    assert path.read_bytes() == saved and list(path.parent.iterdir()) == [path]
    assert run(reading(values()[place][0]), range(9)).number_resumed() == 9


@pytest.mark.parametrize(
    "pair",
    [
        (iter(k for k in "a"),) * 2,
        (sage.Qp(5)(1, 2), sage.Qp(5)(1)),
        (sage.Family(sage.ZZ, abs),) * 2,
        (deque([1]), deque([1.0])),
        (eval, eval),
    ],
)
def test_what_cannot_be_told_gets_a_warning(pair, run):
    run(reading(pair[0]), range(9))
    with pytest.warns(UserWarning, match="may differ in value of the claim"):
        report = run(reading(pair[1]), range(9))
    assert report and "may differ" in repr(report) and "9 of these results came" in repr(report)


CHANGES = {
    "a name that one side lacks": [
        f"def outer({name}): return lambda n: {name}(n)\nclaim = outer(lambda n: n != {bad})"
        for name, bad in (("right", 99), ("wrong", 13))
    ],
    "the order of a dictionary": [
        f"B = dict({B})\nclaim = lambda n: n != next(iter(B.values()))"
        for B in ("a=99, b=13", "b=13, a=99")
    ],
    "eval": [f"B = {B}\nclaim = lambda n: n != eval('B')" for B in (99, 13)],
    "globals": [f"B = {B}\nclaim = lambda n: n != globals()['B']" for B in (99, 13)],
    "the names of arguments": [
        f"def f({a}, {b}): return {a}\nclaim = lambda n: n != f(a=99, b=13)"
        for a, b in ("ab", "ba")
    ],
    "a default factory": [
        f"B = defaultdict(lambda: {B})\nclaim = lambda n: n != B.copy()[0]" for B in (99, 13)
    ],
    "a method of a list": [
        f"class L(list):\n    def f(self): return {B}\nB = L()\nclaim = lambda n: n != B.f()"
        for B in (99, 13)
    ],
    "the labels of a graph": [
        f"G = Graph([(0, 1, {B})])\nclaim = lambda n: n != G.edge_label(0, 1)" for B in (99, 13)
    ],
    "a function inside a Sage object": [
        f"B = {B}\nF = Family(ZZ, lambda k: B)\nclaim = lambda n: bool(n != F[0])" for B in (99, 13)
    ],
    "the key of a cache": [
        f"f = cached_function(lambda n: n != 13, key=lambda n: n and {B})\n"
        "claim = lambda n: f(1) and f(n)"
        for B in ("1", "n")
    ],
}


def typed(code):
    exec(code, names := {**vars(sage), "defaultdict": defaultdict, "__name__": "__main__"})
    return names["claim"]


@pytest.mark.parametrize("change", CHANGES)
def test_no_change_resumes_in_silence(change, run):
    right, wrong = CHANGES[change]
    assert run(typed(right), range(40)) and not sweep(typed(wrong), range(40), convert=False)
    with pytest.raises((ValueError, UserWarning), match="differ"):
        run(typed(wrong), range(40))


def test_ordinary_claims_resume_in_silence(run):
    code = """if 1:
        R = PolynomialRing(QQ, "q, t"); q, t = R.gens(); B = dict(b=1, a=Partition([2, 1]))
        def f(n, m):
            try: return factorial(n) + binomial(n, m) + graphs.PathGraph(3).size() + GF(3)(1).lift()
            except ValueError: return matrix(ZZ, 1, 1)[0, 0] + sqrt(pi) + x + len(Partitions(3))
        def claim(n): return is_prime(7) and q + t + f(n, len(B)) + prod([Integer(1)]) in R
    """
    assert run(typed(code), range(9)) and run(typed(code), range(9)).number_resumed() == 9


def test_a_value_is_a_cache_only_if_it_was_seen_to_change(run):
    cache, bad = {}, [30]

    def claim(k):
        return cache.setdefault(k, k) not in bad

    assert not run(claim, range(40), stop_after=1)
    with pytest.warns(UserWarning, match="may differ in cache of the claim$"):
        assert "31 of these results were decided before" in repr(run(claim, range(40)))
    cache.clear()
    bad[:] = [30, 17]
    with pytest.raises(ValueError, match=r"differs in bad of the claim; .*trust_checkpoint=True"):
        run(claim, range(40))


def test_a_trusted_resume_is_remembered(run):
    run(lambda k: k != 5, range(9), stop_after=1)

    def claim(k):
        return k - 5 != 0

    trusted = run(claim, range(20), trust_checkpoint=True)
    assert trusted.number_checked() == 20 and trusted.counterexamples() == [5]
    for report in (trusted, run(claim, range(20)), sage.loads(sage.dumps(trusted))):
        (remark,) = report.remarks()
        assert remark.startswith("6 of these results") and "trusted" in remark
    fewer = run(claim, range(4), trust_checkpoint=True)
    assert fewer and fewer.number_checked() == 4
    with pytest.raises(ValueError, match=r"the case 0 was saved as 'passed'.*trust_checkpoint"):
        run(lambda k: False, range(4), trust_checkpoint=True)


TWICE = """
import json, sys, warnings
from sage_hook import *
from sage_hook._session import *
warnings.filterwarnings("error", "resuming")
SECOND = sys.argv[1] == "2"
class Same:
    @cached_method
    def holds(self, n): return n > 0
class Edited:
    @cached_method
    def holds(self, n): return n != 53
    if SECOND:
        @cached_method
        def holds(self, n): return n != 7
same, edited, bad = Same(), Edited(), [7 if SECOND else 53]
lam, w, T = Partition([2, 1]), Permutation([2, 1]), Tableau([[1, 2]])
def random_shapes():
    set_random_seed(1)
    return (SkewShapes(6).random_element() for _ in range(10))
sets = Partitions(6), StandardTableaux(3), Compositions(3), SetPartitions(3), BinaryTrees(3)
sweeps = {str(cases): (bool, lambda cases=cases: cases) for cases in sets} | {
    "globals": (lambda n: n < oo and len(lam[1:]) + len(w) + len(T) > 0, lambda: range(9)),
    "random": (bool, random_shapes),
    "same": (lambda n: same.holds(n), lambda: range(1, 41)),
    "edited": (lambda n: edited.holds(n), lambda: range(1, 41)),
    "list": (lambda n: n not in bad, lambda: range(1, 41)),
    "set": (bool, lambda: set(SkewShapes(4))),
}
results = {}
for name, (claim, cases) in sweeps.items():
    try:
        report = sweep(claim, cases(), convert=False, checkpoint=name)
        results[name] = [int(report.number_resumed()), int(report.number_checked())]
    except ValueError as error:
        results[name] = str(error)
assert sweep(sweeps["same"][0], range(1, 41), convert=False, checkpoint="same")
print(json.dumps(results))
"""


def test_resumes_in_a_new_process(tmp_path):
    def results(run):
        environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONHASHSEED": run}
        command = [sys.executable, "-c", TWICE, run]
        return json.loads(subprocess.check_output(command, cwd=tmp_path, env=environment))

    first, second = results("1"), results("2")
    assert "differs in the code of the cached function" in second.pop("edited")
    assert "differs in bad of the claim" in second.pop("list")
    assert "their order differs" in second.pop("set")
    assert second == {name: [first[name][1]] * 2 for name in second} and len(second) == 8


def test_a_case_of_sages_takes_little_room():
    assert len(Snapshot({"": sage.Partitions(6).first()}).pickles()[0]) < 1000


def test_a_random_test_does_not_resume_as_a_proof(run):
    assert run(bool, [1], proof=False)
    with pytest.raises(ValueError, match="differs in proof="):
        run(bool, [1])


def test_a_tilde_is_the_home_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    assert sweep(bool, ["1"], checkpoint="~/run.sobj") and (tmp_path / "run.sobj").exists()


def test_other_code_and_other_cases_are_refused(run):
    report = run(lambda k: k < 9, range(5))
    others = [(lambda k: k < 8, range(5)), (lambda k: k <= 9, range(5))]
    for claim, cases in [*others, (lambda k: k < 9, range(6)), (lambda k: k < 9, range(1, 6))]:
        with pytest.raises(ValueError, match="different sweep"):
            run(claim, cases)
    assert run(lambda k: k < 9, range(5)) == report


def test_cases_that_print_alike(run):
    def graph(edges):
        return [sage.Graph(edges)]

    assert run(bool, graph([(0, 1), (1, 2)]))
    with pytest.raises(ValueError, match="the cases differ"):
        run(bool, graph([(0, 1), (1, 2), (0, 2)]))
    assert run(bool, graph([(1, 2), (0, 1)])).number_resumed() == 1


@pytest.mark.parametrize(
    "code",
    [
        "from helper import f\ndef claim(k): return f(k)",
        "import helper\ndef claim(k): return helper.f(k)",
        "def claim(k):\n    from helper import f\n    return f(k)",
    ],
)
def test_an_edited_helper_is_refused(code, run, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)

    def claim(body):
        (tmp_path / "helper.py").write_text(f"def g(k): return {body}\ndef f(k): return g(k)")
        sys.modules.pop("helper", None)
        importlib.invalidate_caches()
        exec(code, names := {"__name__": "__main__"})
        return names["claim"]

    assert run(claim("True"), range(50))
    with pytest.raises(ValueError, match="the code of g of f"):
        run(claim("k != 17"), range(50))


def test_saved_cases_are_decided_again(run, tmp_path, monkeypatch):
    monkeypatch.setattr(progress, "_QUICK", float("inf"))

    def claim(k):
        return k < int((tmp_path / "bound").read_text())

    (tmp_path / "bound").write_text("100")
    assert run(claim, range(100))
    (tmp_path / "bound").write_text("90")
    with pytest.raises(ValueError, match="the case 99 was saved as 'passed'"):
        run(claim, range(100))


def test_only_the_claims_own_outcomes_are_final(run, overtime):
    def claim(k):
        if k == 1 and get_work_limit() < 1:
            overtime()
            time.sleep(1000)
        return 1 / (k - 3) != 0 and (k != 2 or bool(SkewShapes(7).list()))

    with set_work_limit(1e-4):
        first = run(claim, range(5), timeout=600)
    kinds = ["TimeoutError", "WorkLimitError", "ZeroDivisionError"]
    assert [why.split(":")[0] for _, why in first.errors()] == kinds
    second = run(claim, range(5), timeout=3e6)
    assert [k for k, _ in second.errors()] == [3] and second.number_resumed() == 3


KILLED = """
import os, signal, re
from sage_hook import sweep
from sage_hook._session import GF, Graph, Partitions, SymmetricFunctions, cached_function

from sage_hook.sweeps import progress
progress._SAVING = progress._QUICK = 1e9  # save after each case, and take none for slow

CACHE, WORDS, G, s = {}, {"a", "b", "c"}, Graph({"a": "b c".split()}), SymmetricFunctions(GF(7)).s()
LOG, calls = open("calls", "a", 1), 0

@cached_function
def size(k):
    return CACHE.setdefault(k, Partitions(k).cardinality() + len(WORDS) + G.size() + len(s[1]))

def claim(k):
    global calls
    calls += size(k)
    print(k, file=LOG)
    if k == 37 and not os.path.exists("killed"):
        open("killed", "w").close()
        os.kill(os.getpid(), signal.SIGKILL)
    return 1 / (k - 5) != -1

print(sweep(claim, range(40), convert=False, checkpoint="run.sobj"))
"""


def test_a_killed_sweep_resumes_without_a_warning(tmp_path):
    command = [sys.executable, "-c", f"import sys; sys.path.insert(0, {str(ROOT)!r})\n{KILLED}"]
    runs = [subprocess.run(command, cwd=tmp_path, capture_output=True, text=True) for _ in range(2)]
    assert runs[0].returncode == -9 and "resuming" not in runs[1].stderr
    assert "40 cases checked: 38 passed, 1 failed, 1 raised" in runs[1].stdout
    assert "came from the checkpoint" in runs[1].stdout
    assert (tmp_path / "calls").read_text().split().count("1") == 1


@pytest.mark.parametrize("ncpus", [None, 2])
def test_a_stopped_sweep_goes_on(run, ncpus):
    run = partial(run, ncpus=ncpus)

    def claim(S):
        return S.is_connected()

    for _ in range(2):  # saved counterexamples count too
        assert len(run(claim, SkewShapes(4), stop_after=1).counterexamples()) == 1
    assert run(claim, SkewShapes(4)) == sweep(claim, SkewShapes(4), convert=False)


def test_a_second_run_is_refused_at_once(run):
    def second_run():
        with pytest.raises(ValueError, match="another sweep is running"):
            run(bool, [1])
        yield 1

    code = "import fcntl, sys; f = open(sys.argv[1], 'w'); fcntl.lockf(f, 2); print(); input()"
    command = [sys.executable, "-uc", code, f"{run.keywords['checkpoint']}.lock"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        next(second_run())
        other.communicate(b"\n")
    assert run(bool, second_run())


def test_empty_and_foreign_files(run):
    path = run.keywords["checkpoint"]
    path.touch()
    assert run(bool, range(10**20), stop_after=1, progress=True).counterexamples() == [0]
    path.write_text("my thesis")
    with pytest.raises(ValueError, match="no checkpoint"):
        run(bool, range(5))
    assert path.read_text() == "my thesis"


@pytest.mark.skipif(sys.version_info[:2] != (3, 11), reason="the file was written on Python 3.11")
@pytest.mark.parametrize("version", [1, 2, 3, 4, 5])
def test_the_files_of_all_releases_resume(version, tmp_path):
    name = f"format{version}-python3.11.sobj"
    folder, path = ROOT / "tests" / "saved" / "checkpoints", tmp_path / name
    claim = runpy.run_path(str(folder / "claim.py"), run_name="claim")["claim"]
    shutil.copy(folder / name, path)
    with pytest.raises(ValueError, match="different sweep"):
        sweep(claim, SkewShapes(max_outer_size=4), checkpoint=path)
    with pytest.warns(UserWarning, match="older format") if version == 1 else nullcontext():
        report = sweep(claim, SkewShapes(max_outer_size=5), checkpoint=path)
    assert report == sweep(claim, SkewShapes(max_outer_size=5)) and report.number_resumed() == 31
    assert sweep(claim, SkewShapes(max_outer_size=5), checkpoint=path).number_resumed() == 110


def test_a_wrapper_that_may_hold_state_is_a_doubt(run):
    def claim_with(registered):
        helper = singledispatch(lambda k: True)
        helper.register(int, registered)
        return lambda k: helper(k)

    run(claim_with(lambda k: k != 53), range(40))
    with pytest.warns(UserWarning, match="may differ in helper of the claim"):
        run(claim_with(lambda k: k != 7), range(40))
    assert Snapshot({"": singledispatch(abs)}).doubts
    assert not Snapshot({"": (sage.plot, sage.cached_function(abs), sweep)}).doubts


def digest_of(value, naming):
    if naming.version == 1:
        return first_format.chained("", value, naming)[:8]
    return Snapshot({"": value}, naming=naming).parts["",].digest[:8]


@pytest.mark.parametrize("version", [1, 2, 3, 4, 5])
def test_every_public_name_keeps_its_digest(version):
    """Each release has written its own column of the table, which never changes."""
    table = json.loads(
        gzip.decompress((ROOT / "tests/saved/checkpoints/names.json.gz").read_bytes())
    )
    lost = []
    for name, digest in table[str(version)].items():
        value = attrgetter(name)(sage_hook)
        if isinstance(value, (type, FunctionType)) and all(
            digest_of(value, naming) != digest for naming in Naming(version).with_rivals()
        ):
            lost.append(name)
    assert not lost and len(table[str(version)]) > 300


@pytest.mark.skipif(sys.version_info[:2] != (3, 11), reason="the file was written on Python 3.11")
def test_a_method_that_has_moved_resumes(run, tmp_path):
    shutil.copy(ROOT / "tests/saved/checkpoints/format3-method.sobj", tmp_path / "run.sobj")
    models = [sage_hook.FiveVertexModel(shape) for shape in ("21", "22/1")]
    with pytest.raises(ValueError, match="differs in the claim"):
        run(sage_hook.FiveVertexModel.strand_identity, models)
    for _ in range(2):
        assert run(sage_hook.FiveVertexModel.pieri_identity, models).number_resumed() == 2
