from collections import Counter
from fractions import Fraction

import numpy
import pytest
from hypothesis import given
from plain import fits, shapes, skew_shapes, staircase
from sage.combinat.skew_tableau import SkewTableau, StandardSkewTableaux
from sage.misc.prandom import choice
from sage.misc.randstate import seed

from sage_hook import FlaggedTableaux, SkewShape, WorkLimitError, set_work_limit
from sage_hook.probability.sampling import coupling
from sage_hook.probability.sampling import uniform as sampling


def uniform(S):
    orders = (sorted(T.cells(), key=lambda u, T=T: T[u[0]][u[1]]) for T in StandardSkewTableaux(S))
    return {tuple(order): 1 for order in orders}


@pytest.mark.parametrize(
    ("method", "shape"),
    [
        (sampling.hook_walk, "421"),
        (sampling._rotated_hook_walk, "333/21"),
        (sampling.remove_corners, "432/21"),
        (sampling.remove_corners, "3321/11"),
        (sampling.by_coupling, "332/1"),
        (sampling.by_coupling, "431/2"),
    ],
)
def test_each_method_is_uniform(method, shape):
    S = SkewShape(shape)
    assert fits(Counter(tuple(method(S._skew_)) for _ in range(1500)), uniform(S))


def test_a_biased_sampler_fails():
    def any_corner(S):
        order = []
        while S.size():
            order.append(choice([u for u in S.outer().corners() if u in S.cells()]))
            S = SkewShape(S.outer().remove_cell(order[-1][0]), S.inner())
        return tuple(order[::-1])

    S = SkewShape("332/1")
    assert not fits(Counter(any_corner(S) for _ in range(1500)), uniform(S))


def test_disconnected_shapes_are_uniform():
    S = SkewShape("5421/321")
    counts = Counter(str(S.random_standard_tableau()) for _ in range(3000))
    assert fits(counts, dict.fromkeys(map(str, StandardSkewTableaux(S)), 1))


def test_the_exact_path_of_the_coupling_gives_the_same_floors():
    u, lengths = numpy.random.default_rng(0).random(200), numpy.arange(1.0, 401).reshape(2, 200)
    assert (coupling._floors(u, lengths, 1, ()) == numpy.floor(u * lengths)).all()
    third = 2**53 // 3  # these digits leave it open whether u is below 1/3
    floors = Counter(coupling.floor_of_product(third, 3, str(k)) for k in range(900))
    below = Fraction(2**53, 3) - third
    assert fits(floors, {0: below, 1: 1 - below})


def test_all_small_shapes():
    for S in shapes(6):
        T = S.random_standard_tableau()
        assert isinstance(T, SkewTableau) and T.is_standard() and T.shape() == S


@given(skew_shapes(25))
def test_random_shapes_and_seeds(S):
    with seed(1):
        T = S.random_standard_tableau()
    with seed(1):
        assert S.random_standard_tableau() == T
    assert T.is_standard() and T.shape() == S


@pytest.mark.parametrize("shape", [(staircase(30), staircase(15)), "2000,1990/3", "2^1990,1^10/1"])
def test_large_shapes(shape):
    S = SkewShape(shape)
    assert S.random_standard_tableau().is_standard()


def test_a_huge_shape_is_refused():
    with set_work_limit(0.2), pytest.raises(WorkLimitError):
        SkewShape(staircase(600), staircase(300)).random_standard_tableau()


@pytest.mark.parametrize("flag", [[2, 4], [4, 3]])
def test_flagged_tableaux_are_uniform(flag):
    F = FlaggedTableaux([3, 1], flag)
    assert fits(Counter(F.random_element() for _ in range(1000)), dict.fromkeys(F, 1))
