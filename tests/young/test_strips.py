import pytest
from plain import partitions, shapes

from sage_hook.young.shapes import pad
from sage_hook.young.strips import STEPS, estimate_interval, interval

KINDS = {
    "box": lambda rows, columns: len(rows) == 1,
    "horizontal_strip": lambda rows, columns: len(set(columns)) == len(columns),
    "vertical_strip": lambda rows, columns: len(set(rows)) == len(rows),
    "rook_strip": lambda rows, columns: len(set(rows)) == len(set(columns)) == len(rows),
    "any": lambda rows, columns: True,
}


def between(S):
    return [nu for nu in partitions(6) if S.outer().contains(nu) and nu.contains(S.inner())]


def test_interval():
    for S in shapes(6):
        outer, inner = S._skew_
        assert list(interval(inner, outer)) == sorted(pad(nu, len(outer)) for nu in between(S))
        assert estimate_interval(S._skew_) == len(between(S))


@pytest.mark.parametrize("kind", KINDS)
def test_steps(kind):
    for S in shapes(6):
        outer, inner = S._skew_
        expected = [
            pad(nu, len(outer))
            for nu in between(S)
            if nu != S.inner() and KINDS[kind](*zip(*(nu / S.inner()).cells()))
        ]
        assert sorted(STEPS[kind].add(inner, outer)) == sorted(expected)
