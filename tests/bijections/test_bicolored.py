from collections import Counter

import pytest
from hypothesis import given
from plain import fits, run_test_suite, shapes, skew_shapes
from sage.misc.latex import latex
from sage.misc.misc_c import prod
from sage.misc.persist import dumps, loads

from sage_hook import BicoloredTableaux, SkewShape


def test_a_bijection_on_all_small_shapes():
    for S in shapes(7):
        B, outer = S.bicolored_tableaux(), S.outer()
        larger = [nu for nu in S.inner().up() if outer.contains(nu)]
        images = Counter()
        for T in B:
            for z in B.insertable_variables():
                U = T.insert(z)
                (cell,) = set(U.parent().shape().inner().cells()) - set(S.inner().cells())
                assert U.weight() == T.weight() * z and U.uninsert(cell) == (T, z)
                images[repr(U)] += 1
        assert images == Counter(repr(U) for nu in larger for U in BicoloredTableaux(outer, nu))


def test_the_weights_sum_to_the_sum_over_diagrams():
    for S in shapes(7):
        B = S.bicolored_tableaux()
        v = B.first().weight().parent().gens_dict()
        by_diagram = Counter()
        for T in B:
            by_diagram[T.excited_diagram()] += T.weight()
        assert by_diagram == {
            D: prod(v[f"x{i + 1}"] - v[f"y{j + 1}"] for i, j in D) for D in S.excited_diagrams()
        }


@given(skew_shapes(7))
def test_any_insertion_is_undone(S):
    B = S.bicolored_tableaux()
    T = B.random_element()
    assert B.unrank(B.rank(T)) == T == loads(dumps(T))
    for z in B.insertable_variables():
        cell, rows, hand = T.insertion_steps(z)[-1]
        U = T.insert(z)
        assert hand is None and U.parent()(rows) == U and U.uninsert(cell) == (T, z)


def test_the_parent():
    B = SkewShape("332/21").bicolored_tableaux()
    run_test_suite(B)
    assert B is BicoloredTableaux([3, 3, 2], [2, 1]) and [B.rank(T) for T in B] == list(range(40))
    assert fits(Counter(B.random_element() for _ in range(800)), dict.fromkeys(B, 1))
    assert "1y" in latex(B.last()) and "-y_{3}" in B.last().tikz("diagram")
    steps = B.last().insertion_steps("x1")
    assert B.last().insertion_picture("x1").tikz().count("leftarrow") == len(steps)


def test_errors():
    B = BicoloredTableaux("332/21")
    for z in ("x2", "y1", 1, B.insertable_variables()[0] * 2):
        with pytest.raises(ValueError, match=r"cannot be inserted.*\[x1, -y1\]"):
            B.first().insert(z)
    for cell in ((0, 0), (1, 1), (-1, 0)):
        with pytest.raises(ValueError):
            B.first().uninsert(cell)
    for rows, message in (
        ([["0x"]], "lengths"),
        ([["0x", "0z"], ["0x"]], "a word such as"),
        ([["1x", "0x"], ["1x"]], "less than one before it"),
        ([["0x", "2x"], ["0x"]], "outside"),
    ):
        with pytest.raises(ValueError, match=message):
            B(rows)
