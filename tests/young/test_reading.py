import numpy
import pytest
from hypothesis import given
from plain import skew_shapes
from sage.combinat.partition import Partition, Partitions
from sage.combinat.skew_partition import SkewPartition
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook import SkewShape


@pytest.mark.parametrize(
    "arguments",
    [
        ([3, 3, 2], [2, 1]),
        ((3, 3, 2), (2, 1)),
        (Partition([3, 3, 2]), Partition([2, 1])),
        ([[3, 3, 2], [2, 1]],),
        (SkewPartition([[3, 3, 2], [2, 1]]),),
        (Partition([3, 3, 2]) / Partition([2, 1]),),
        ([3, 3, 2, 0, 0], [2, 1, 0, 0, 0, 0]),
        ([ZZ(3), numpy.int8(3), QQ(2)], numpy.array([2, 1])),
        (numpy.array([[3, 3, 2], [2, 1, 0]]),),
        (iter([3, 3, 2]), range(2, 0, -1)),
        ("332", "21"),
        ("332/21",),
        (" 332 / 21 ",),
        ("3320/210",),
        ("3,3,2/2,1",),
        ("3 3 2 / 2 1",),
        ("(3, 3, 2) / (2, 1)",),
        ("[3,3,2]/[2,1]",),
        ("3^2,2/2,1",),
        ("$(3^{2}, 2)/(2, 1)$",),
        ("(3², 2)/(2, 1)",),
    ],
)
def test_ways_to_write_one_shape(arguments):
    assert SkewShape(*arguments).to_list() == [[3, 3, 2], [2, 1]]


@pytest.mark.parametrize(
    "value", [[2, 1], Partition([2, 1]), "21", "21/", "21/0", "21/∅", "(2,1)/()", ([2, 1], [0])]
)
def test_straight_shapes(value):
    assert SkewShape(value).to_list() == [[2, 1], []]


@pytest.mark.parametrize("value", [[], [0], [[], []], "", "/", "0/0", "[]/[]"])
def test_empty_shape(value):
    assert SkewShape(value).to_list() == [[], []]


@pytest.mark.parametrize("text", ["[12]/[3]", "(12)/(3)", "12,/3", "12^1/3"])
def test_large_parts(text):
    assert SkewShape(text).to_list() == [[12], [3]]


@pytest.mark.parametrize("text", ["12/3", "10/2", "20/1", "10"])
def test_packed_text_with_large_parts_shows_the_way(text):
    with pytest.raises(ValueError, match=r"\[12\]/\[3\]"):
        SkewShape(text)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([3, -1],), "row 1 of the outer shape must be nonnegative"),
        (([3, QQ((3, 2))],), "row 1 of the outer shape must be an integer"),
        (([3, 2], [1.5]), "row 0 of the inner shape must be an integer"),
        (([float("nan")],), "row 0 of the outer shape must be an integer"),
        (([float("inf")],), "row 0 of the outer shape must be an integer"),
        (([3, 0, 1],), "row 2 of the outer shape is longer"),
        (([3, 1], [2, 2]), "row 1 of the inner shape is longer than that of the outer"),
        (([3], [1, 1]), "row 1 of the inner shape is longer than that of the outer"),
        (("3,2.5",), "row 1 of the outer shape must be an integer"),
        (("3,-2",), "row 1 of the outer shape must be nonnegative"),
        (("3,,2",), "is not a part"),
        (("(3,2]",), "is not a part"),
        (("3/2/1",), "more than one"),
        (("1^99999999999",), "set_work_limit"),
    ],
)
def test_bad_values(arguments, message):
    with pytest.raises(ValueError, match=message):
        SkewShape(*arguments)


@pytest.mark.parametrize(
    "value", [None, 5, ZZ(5), {3, 2}, {3: 2}, b"21", ["3", "2"], [True], [[2], 1], Partitions()]
)
def test_bad_types(value):
    with pytest.raises(TypeError, match="must be"):
        SkewShape(value)


@given(skew_shapes(12))
def test_repr_reads_back(S):
    assert SkewShape(repr(S)) == S


def test_packed_digits_beside_separators_get_a_hint():
    with pytest.raises(
        ValueError, match=r"row 0 .*; 321 is one part here, and 3,2,1 would be several"
    ):
        SkewShape("10^10/321")
    assert SkewShape("12,10/11").inner() == [11]
