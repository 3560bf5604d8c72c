from itertools import product

import pytest
from plain import partitions, shapes

from sage_hook import SkewShape


def test_both_descriptions_agree():
    for S in shapes(8):
        outer, inner = map(set, S.maya_diagrams())
        marked = {k - len(S.outer()) for k, digit in enumerate(S.boundary_string()) if digit == "1"}
        assert S.boundary_string() == S.boundary_string("rim_hooks") and marked == outer ^ inner


def test_rim_hooks_are_translates_of_the_first():
    for S in shapes(7):
        mu = S.inner()
        first = [
            (i, j)
            for i in range(7)
            for j in range(mu.get_part(i), mu.get_part(i - 1) + 1 if i else 7)
        ]
        translates = [{(i + k, j + k) for i, j in first} & set(S.cells()) for k in range(7)]
        assert list(map(set, S.rim_hooks())) == [cells for cells in translates if cells]


def test_exactly_the_valid_strings_are_read_back():
    for lam in partitions(6):
        valid = {S.boundary_string(): S for S in shapes(6) if S.outer() == lam}
        for string in map("".join, product("01", repeat=len(lam) + lam.get_part(0))):
            if string in valid:
                assert SkewShape.from_boundary_string(lam, string) == valid[string]
            else:
                with pytest.raises(ValueError, match="invalid boundary string"):
                    SkewShape.from_boundary_string(lam, string)
    with pytest.raises(ValueError, match="has 4 digits"):
        SkewShape.from_boundary_string([2, 1], "012")
