from collections import Counter
from itertools import combinations

import numpy
import pytest
from hypothesis import given
from plain import fits, shapes, skew_shapes
from sage.misc.randstate import seed
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RR

from sage_hook import ExcitedDiagrams, SkewShape, WorkLimitError, set_work_limit
from sage_hook.excited import shuffled
from sage_hook.paths import shuffling


def uneven(i, j):
    return 1 + (3 * i + 5 * j * j) % 7


def distance(E, weights):
    exact, floats = E.probabilities(weights), E.probabilities(weights, exact=False)
    assert exact.keys() == floats.keys() and all(p.parent() is RDF for p in floats.values())
    return max((abs(exact[u] - floats[u]) for u in exact), default=0)


@pytest.mark.parametrize("weights", [None, "naruse", uneven])
def test_chances_on_all_small_shapes(weights):
    assert all(distance(S.excited_diagrams(), weights) < 1e-13 for S in shapes(7))


@given(skew_shapes(8))
def test_chances_and_samples_on_any_shape(S):
    E = S.excited_diagrams()
    D = E.random_element(uneven, exact=False)
    assert distance(E, uneven) < 1e-12 and E(D.cells()) == D


def test_chances_on_a_hexagon():
    assert distance(ExcitedDiagrams("24^24/12^12"), "naruse") < 1e-11


@pytest.mark.parametrize("shape", ["4443/21", "5542/31", "4444/22", "5431/321"])
def test_the_law(shape):
    E = ExcitedDiagrams(shape)
    counts = Counter(E.random_element(uneven, exact=False) for _ in range(2000))
    assert fits(counts, {D: D.weight(uneven) for D in E})
    assert not fits(counts, dict.fromkeys(E, 1))


@pytest.mark.parametrize("has_room", [False, True])
def test_chances_that_are_kept_late_or_never(has_room, monkeypatch):
    monkeypatch.setattr(shuffling, "can_spare", lambda size: has_room)
    monkeypatch.setattr(shuffling, "_MOST_CHANCES", 30)
    monkeypatch.setattr(shuffling, "_BAND", 8)
    shuffled._kept.clear()
    E = ExcitedDiagrams("4443/21")
    assert distance(E, "naruse") < 1e-14 and distance(ExcitedDiagrams("8^8/4^4"), uneven) < 1e-13
    counts = Counter(E.random_element("naruse", exact=False) for _ in range(600))
    assert bool(list(shuffled._kept.values())[-1]._chances) == has_room
    assert fits(counts, {D: D.naruse_term() for D in E})
    assert not fits(counts, dict.fromkeys(E, 1))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("q", [QQ(10) ** 400, RR(10) ** -9000, 1e-3])
def test_extreme_weights(q):
    E = ExcitedDiagrams("16^16/8^8")
    D = E.random_element(lambda i, j: q ** (i + j), exact=False)
    assert (E.last() if q > 1 else E.first()) == D
    assert distance(ExcitedDiagrams("5554/22"), lambda i, j: QQ(2) ** (900 * (i * j % 3))) < 1e-9


def test_arrays_seeds_and_changed_weights():
    E, array = ExcitedDiagrams("9^9/4^4"), numpy.fromfunction(uneven, (9, 9))
    with seed(1):
        D = E.random_element(array, exact=False)
    with seed(1):
        assert E.random_element(uneven, exact=False) == D
    array[4, 4] = 1e30
    assert E.probabilities(array, exact=False)[4, 4] > 0.999999


def test_further_samples_reuse_the_reduction(monkeypatch):
    E = ExcitedDiagrams("9^9/4^4")
    E.random_element(uneven, exact=False)
    monkeypatch.setattr(shuffled, "_shuffle", None)
    assert E.random_element(uneven, exact=False) in E


def test_thin_shapes_are_not_shuffled(monkeypatch):
    monkeypatch.setattr(shuffled, "_shuffle", None)
    E = ExcitedDiagrams("3000^3/1500")
    assert len(E.random_element(lambda i, j: RR(2).sqrt() + i, exact=False)) == 1500


@pytest.mark.parametrize("bad", [0, -1.0, float("nan"), float("inf"), 1j])
def test_bad_weights(bad):
    for weights in (lambda i, j: bad, numpy.full((2, 2), bad)):
        with pytest.raises(ValueError, match="weight of the cell"):
            ExcitedDiagrams("22/1").random_element(weights, exact=False)


def test_refusals():
    with set_work_limit(0.3), pytest.raises(WorkLimitError, match="exact=False"):
        ExcitedDiagrams("200^200/100^100").random_element("naruse")
    with pytest.raises(WorkLimitError):
        ExcitedDiagrams("4000^4000/2000^2000").random_element(exact=False)


@pytest.mark.parametrize("shape", ["4443/21", "55555/2", "332/21", "431/42"])
def test_joint_chances(shape):
    E = ExcitedDiagrams(shape)
    masses = {D: D.weight(uneven) for D in E}
    for some in [(), *combinations(E.shape().outer().cells()[:12], 2), E.last().cells()]:
        share = sum(mass for D, mass in masses.items() if set(some) <= set(D))
        assert E.joint_probability(list(some), uneven) == share / sum(masses.values())


@pytest.mark.parametrize("method", ["random_element", "probabilities"])
def test_a_refusal_after_slow_preparations_names_floats_too(method):
    def slow(i, j):
        return sum(range(10**5))

    with set_work_limit(0.001), pytest.raises(WorkLimitError, match="exact=False"):
        getattr(ExcitedDiagrams("4444/22"), method)(slow)


def test_the_windows_give_the_chances_of_the_whole_diamond(monkeypatch):
    """Zeros among the weights, as pushing has them, must not wake a closed row."""
    found = [SkewShape(text)._skew_ for text in ("30^20/10^5,3^9", "30^20,9^6/6^6", "40^3/9")]
    logs = numpy.random.default_rng(0).normal(0, 30, (26, 40))
    logs[16:, :2] = -numpy.inf

    def chances():
        shuffled._kept.clear()
        return [
            list(shuffled.ShuffledMeasure(S, lambda: logs).probabilities.values()) for S in found
        ]

    windowed, orders = chances(), {S: shuffled.diamond(S).order for S in found}
    assert shuffled.diamond(found[0]) == (30, 21, 30, 19)
    monkeypatch.setattr(shuffled, "diamond", lambda S: shuffling.Diamond(*[orders[S]] * 3))
    assert all(numpy.allclose(a, b, rtol=0, atol=1e-11) for a, b in zip(windowed, chances()))


def test_the_number_of_blocks():
    for S in shapes(6):
        diamond = shuffled.diamond(S._skew_)
        windows = map(diamond.window, range(1, diamond.order + 1))
        assert diamond.blocks == sum((bottom - top) * width for top, bottom, width in windows)
