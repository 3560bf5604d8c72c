from itertools import combinations

import pytest
from hypothesis import given
from plain import diagrams, run_test_suite, shapes, skew_shapes

from sage_hook import GeneralizedExcitedDiagrams, PleasantDiagrams, SkewShape


def subsets(cells):
    return {frozenset(c) for size in range(len(cells) + 1) for c in combinations(cells, size)}


def pleasant(S):
    return set().union(*(subsets(set(S.outer().cells()) - D) for D in diagrams(S)))


@pytest.mark.parametrize(
    ("cls", "definition"),
    [(GeneralizedExcitedDiagrams, lambda S: diagrams(S, keep=True)), (PleasantDiagrams, pleasant)],
)
def test_against_the_definition(cls, definition):
    for S in [*shapes(6), *map(SkewShape, ["333/1", "333/21", "333/22", "442/2", "3322/11"])]:
        expected, listed = definition(S), [frozenset(D) for D in cls(S)]
        assert len(listed) == len(expected) == cls(S).cardinality() and set(listed) == expected
        assert set(filter(cls(S).__contains__, subsets(S.outer().cells()))) == expected
    for shape in ("22/1", ""):
        run_test_suite(cls(shape))


@given(skew_shapes(5))
def test_random_generalized_diagrams(S):
    E, expected = S.generalized_excited_diagrams(), diagrams(S, keep=True)
    assert E.cardinality() == len(expected) and all(D in E for D in expected)
