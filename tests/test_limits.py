"""No call takes the session down, and none that is quick is refused."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ

import sage_hook as h
from sage_hook import WorkLimitError, set_work_limit
from sage_hook import _session as sage
from sage_hook._support import memory, work_limit
from sage_hook._support.start import IS_SAGE_9
from sage_hook.arithmetic.products import power

PROBE = Path(__file__).with_name("limits_probe.py")
FS, IM = h.FactorialSchurPolynomials, h.InterpolationMacdonaldPolynomials


@pytest.mark.probe
@pytest.mark.parametrize("subjects", [" x |shapes ", "["])
def test_all_methods_at_growing_sizes(subjects):
    command = [sys.executable, PROBE, "0.01", subjects]
    environment = {**os.environ, "PYTHONPATH": str(PROBE.parent.parent)}
    result = subprocess.run(command, capture_output=True, text=True, env=environment)
    assert result.returncode == 0 and "FAULT" not in result.stdout, result.stdout + result.stderr
    assert int(re.search(r"(\d+) calls", result.stdout)[1]) > 1000


@pytest.mark.parametrize(
    "call",
    [
        lambda: h.SkewShape([3 * 10**5, 10**5], [5]).semistandard_identity().rhs(),
        lambda: h.SkewShape([2] * 30000).border_variables(),
    ],
)
def test_steps_that_only_a_larger_limit_reaches(call):
    import limits_probe

    with set_work_limit(0.7):
        assert not limits_probe.fault(call, 0.7)


def test_the_probe_reaches_every_public_class(monkeypatch):
    import limits_probe

    monkeypatch.setattr(limits_probe, "shapes", lambda: [([3, 2], [1])])
    probed = {base.__name__ for cls in limits_probe.classes() for base in cls.__mro__}
    public = {name for name in h.__all__ if isinstance(getattr(h, name), type)}
    errors = {"PoleError", "SkipCase", "WorkLimitError"}
    have_no_size = {"SweepReport", "VertexWeights", "YangBaxterEquation", "skew_shapes"}
    assert public - probed == errors | have_no_size


def test_the_probe_notices_faults():
    import limits_probe

    assert limits_probe.fault(lambda: sum(iter(int, 1)), 0.01) == "ran past the limit"
    assert "KeyError" in limits_probe.fault(lambda: {}[0], 0.01)
    assert not limits_probe.fault(lambda: h.SkewShape("1^99999999999"), 0.01)


@pytest.mark.parametrize(
    "call",
    [
        lambda: FS(QQ, 1)[30].value_at([30]),
        lambda: IM(QQ, 1, q=2, t=3).node([10**10]),
        lambda: h.ExcitedDiagrams([[10**18, 5], [10**18 - 3, 2]]).random_element(),
        pytest.param(
            lambda: h.SkewShape([10**18 + 2, 2], [10**18]).specht_module_dimension(GF(3)),
            marks=pytest.mark.skipif(IS_SAGE_9, reason="it has no Specht modules"),
        ),
        lambda: IM(QQ, 6)[4, 3, 2, 1] ** 2,
        lambda: FS(QQ, 2)[1] ** 60,
        lambda: h.ShiftedSchurPolynomials(QQ, 1)[20000].expand(),
    ],
)
def test_long_work_is_stopped(call):
    with set_work_limit(0.2), pytest.raises(WorkLimitError, match="set_work_limit"):
        call()


def test_work_that_only_looks_long_is_done():
    assert FS(QQ, 1)[40].value_at([2]) == 0
    assert FS(QQ, 1)[40].evaluate([FS(QQ, 1).base_ring().gen(2)]) == 0
    assert h.ShiftedSchurPolynomials(QQ, 1).node([10**10]) == [10**10]


def slow_library_calls():
    x, y, z = sage.SR.var("x, y, z")
    u, p = sage.sin(x) + y + z + 1, sage.SymmetricFunctions(QQ).p()
    roots = {f"t{k}": sage.AA(sage.nth_prime(k)).sqrt() for k in range(1, 9)}
    return [
        lambda: h.ShiftedSchurFunctions(QQ)(p[[1] * 26]),
        lambda: h.SkewShape("4432/21").mhlf_identity().subs(roots).verify(),
        lambda: h.Identity(u**400, u**399 * (u - 1) + u**399).verify(),
        lambda: h.SkewShape("90^90").cell_poset(),
    ]


@pytest.mark.parametrize("call", slow_library_calls())
def test_library_calls_are_stopped(call):
    with set_work_limit(0.3), pytest.raises(WorkLimitError, match="set_work_limit"):
        call()


def test_a_child_returns_results_and_errors():
    schur, s = sage.SymmetricFunctions(QQ).s(), FS(QQ, 2, a=0)
    assert s(schur.realization_of().h()[40]) == s[40]
    roots = {f"t{k}": sage.AA(sage.nth_prime(k)).sqrt() for k in range(1, 6)}
    identity = h.SkewShape("32/2").mhlf_identity()
    assert identity.subs(roots).verify() and 0 < identity.lhs(roots) < 100
    with pytest.raises(h.PoleError):
        h.SkewShape("5").mhlf_identity().lhs({**roots, "t6": roots["t5"]})


def test_small_calls_do_not_fork(monkeypatch):
    monkeypatch.delattr(os, "fork")
    x, root = sage.SR.var("x"), sage.AA(2).sqrt()
    assert h.ShiftedSchurFunctions(QQ)(sage.SymmetricFunctions(QQ).p()[3, 2])
    assert h.SkewShape("22/1").mhlf_identity().subs(t1=root, t2=3 * root).verify()
    assert h.Identity((sage.sqrt(x) + 1) * (sage.sqrt(x) - 1), x - 1).verify()
    assert h.SkewShape("332/21").cell_poset().cardinality() == 5


def test_quick_calls_are_not_refused():
    assert h.SkewShape([300] * 200, [1]).k_conjugate(1000).size() == 59999


def test_a_hopeless_proof_names_the_cheaper_route():
    with pytest.raises(WorkLimitError, match=r"would take about .*proof=False"):
        h.SkewShape("10^10/321").mhlf_identity().verify()


def test_the_memory_budget_follows_the_present_size(monkeypatch):
    monkeypatch.setattr(work_limit, "_MEMORY", 1e8)
    bytearray(b"x" * 3 * 10**8)  # a peak, which must not count

    @work_limit.metered
    def growing():
        kept = []
        for _ in range(25):
            work_limit.charge(0, 0)
            kept.append(bytearray(b"x" * 10**7))

    with pytest.raises(WorkLimitError, match="memory"):
        growing()


def test_large_powers_of_a_monomial():
    q = QQ["q"].gen()
    assert power(-2 * q, 30001).dict() == {30001: (-2) ** 30001}
    assert power(q, 10**6).exponents() == [10**6]


def test_memory_is_limited_too(monkeypatch):
    monkeypatch.setattr(work_limit, "_MEMORY", 3e7)
    with pytest.raises(WorkLimitError, match="memory"):
        h.SkewShape("12^12").number_of_standard_tableaux("pieri")


def test_a_stopped_call_leaves_the_caches_sound(by_ticks):
    P, E = h.ShiftedJackPolynomials(QQ, 3, alpha=17), h.ExcitedDiagrams("13^12/5^5")
    claims = [
        lambda: (P[3, 1] * P[2, 1]).expand() == P[3, 1].expand() * P[2, 1].expand(),
        lambda: sum(E.probabilities("naruse").values()) == 25 and E.random_element("naruse") in E,
    ]
    for claim in claims:
        stops = 0
        while True:
            try:
                with set_work_limit(1e-3 * 1.5**stops):
                    assert claim()
                break
            except WorkLimitError:
                stops += 1
        assert stops > 5 and claim()


@pytest.fixture
def container(monkeypatch, tmp_path):
    """Return a function that puts this process into a control group with some files."""

    def enter(line, folder, files):
        (group := tmp_path / folder).mkdir(parents=True)
        for name, text in files.items():
            (group / f"memory.{name}").write_text(f"{text}\n")
        (tmp_path / "own").write_text(f"{line}\n")
        monkeypatch.setattr(memory, "_GROUPS", tmp_path)
        monkeypatch.setattr(memory, "_OWN_GROUPS", tmp_path / "own")
        monkeypatch.setattr(memory, "_limited_groups", memory._limited_groups.__wrapped__)

    return enter


@pytest.mark.parametrize(
    ("line", "folder", "files"),
    [
        ("0::/job", "job", {"max": 200, "current": 198, "stat": "active_file 168"}),
        ("0::/job", "job", {"max": "max", "high": 200, "current": 30}),
        ("4:cpu,memory:/job", "cpu,memory/job", {"limit_in_bytes": 200, "usage_in_bytes": 30}),
        (
            "4:memory:/job",
            "memory",
            {"limit_in_bytes": 200, "usage_in_bytes": 90, "stat": "total_active_file 60"},
        ),
    ],
)
def test_the_free_memory_of_a_container(line, folder, files, container):
    container(line, folder, files)
    assert memory.free_memory() == 170


def test_no_limit_exceeds_the_free_memory(container):
    files = {"max": 10**9, "current": 9 * 10**8, "stat": f"anon 5\ninactive_file {10**8}"}
    container("0::/job/step", "job", files)
    assert memory.free_memory() == 2 * 10**8
    with set_work_limit(3600), pytest.raises(WorkLimitError, match="than is free") as caught:
        h.SkewShape("11^11/3^3,1").excited_diagrams().list()
    assert "lift" not in str(caught.value)
