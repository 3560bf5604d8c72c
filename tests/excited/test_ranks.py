from itertools import product

import pytest
from hypothesis import given
from plain import partitions, shapes, skew_shapes
from sage.misc.prandom import randrange

from sage_hook import ExcitedDiagrams, FlaggedTableaux, ShiftedExcitedDiagrams


def check_ranks(some):
    listed = list(iter(some))
    assert some.cardinality() == len(listed)
    for place in range(0, len(listed), 1 + len(listed) // 40):
        assert some.rank(listed[place]) == place and some.unrank(place) == listed[place]
    assert not listed or (some.first(), some.last()) == (listed[0], listed[-1])


def test_all_small_shapes():
    for S in shapes(9):
        check_ranks(S.excited_diagrams())


@given(skew_shapes(6))
def test_random_shapes(S):
    E = S.excited_diagrams()
    for some in (E, E.lozenge_tilings(), E.lattice_paths(), E.five_vertex_configurations()):
        check_ranks(some)


def test_any_flag():
    for lam in partitions(5, 3):
        for flag in product((1, 2, 4), repeat=len(lam)):
            check_ranks(FlaggedTableaux(lam, flag))


def test_shifted_shapes():
    strict = [lam for lam in partitions(11) if len(set(lam)) == len(lam)]
    for lam, mu in product([*strict, [7, 6, 5, 4, 3, 2, 1], [8, 7, 6, 4, 3]], strict):
        if len(mu) <= len(lam) and all(m <= k for m, k in zip(mu, lam)):
            check_ranks(ShiftedExcitedDiagrams(lam, mu))


@pytest.mark.parametrize(
    "face", [lambda E: E, lambda E: E.flagged_tableaux(), ExcitedDiagrams.lozenge_tilings]
)
def test_sets_beyond_listing(face):
    some = face(ExcitedDiagrams("12^12/6^6"))
    place, count = randrange(10**12), some.cardinality()
    assert some.rank(some.unrank(place)) == place
    assert (some.rank(some.first()), some.rank(some.last())) == (0, count - 1)
    with pytest.raises(ValueError, match="must be below"):
        some.unrank(count)


def test_all_ranks_of_shifted_diagrams_with_several_rows():
    E = ShiftedExcitedDiagrams("87654/421")
    listed = E.list()
    for place in range(0, len(listed), 7):
        assert E._rank_(listed[place]) == place
