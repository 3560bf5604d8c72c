import pytest
from sage.combinat.composition import Compositions
from sage.combinat.plane_partition import PlanePartitions

from sage_hook import SkewShape, skew_shapes


def test_ribbons_are_sages():
    for composition in Compositions(5):
        assert skew_shapes.Ribbon(composition) == SkewShape(composition.to_skew_partition())


def test_zigzags_give_the_euler_numbers():  # OEIS A000111
    counts = [skew_shapes.Zigzag(n).number_of_standard_tableaux() for n in range(7, 11)]
    assert counts == [272, 1385, 7936, 50521]
    assert skew_shapes.Zigzag(7) == skew_shapes.ThickStrip(4, 2) == skew_shapes.Staircase(4, [2, 1])


def test_thick_reverse_hooks_give_hexagons():
    S = skew_shapes.ThickReverseHook(2, 3, 4)
    assert skew_shapes.Rectangle(6, 7, [3, 3]) == S
    assert S.excited_diagrams().cardinality() == PlanePartitions([2, 3, 4]).cardinality()


def test_bad_sizes():
    for make, arguments in [("Zigzag", [-1]), ("Ribbon", [[2, 0]]), ("ThickStrip", [2, 3])]:
        with pytest.raises(ValueError):
            getattr(skew_shapes, make)(*arguments)
