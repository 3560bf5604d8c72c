from math import prod

import pytest
from hypothesis import given
from plain import chains, diagrams, random_point, rationals, shapes, skew_shapes
from sage.arith.misc import factorial

from sage_hook import SkewShape

IDENTITIES = {
    "naruse": SkewShape.naruse_identity,
    "mhlf": SkewShape.mhlf_identity,
    "mhlf z": lambda S: S.mhlf_identity("z"),
    "mhlf xy": lambda S: S.mhlf_identity("xy"),
    "moof": SkewShape.moof_identity,
    "moof z": lambda S: S.moof_identity("z"),
}


@pytest.mark.parametrize("name", IDENTITIES)
def test_proofs(name):
    for S in shapes(6):
        F = IDENTITIES[name](S)
        assert F.verify() and F.lhs() == F.rhs(), S


@pytest.mark.parametrize("name", IDENTITIES)
def test_terms_add_up(name):
    for S in shapes(5):
        F = IDENTITIES[name](S)
        at = random_point(F)
        assert sum(term for _, term in F.lhs_terms(at)) == F.lhs(at)
        assert sum(term for _, term in F.rhs_terms(at)) == F.rhs(at)
        tableaux = [T for T, _ in F.lhs_terms()]
        assert len(set(map(str, tableaux))) == S.number_of_standard_tableaux()
        assert all(T.is_standard() and T.shape() == S for T in tableaux)


@pytest.mark.parametrize("name", IDENTITIES)
@pytest.mark.parametrize("proof", [True, False])
def test_the_right_side_of_another_shape_is_rejected(name, proof):
    F = IDENTITIES[name](SkewShape("4331/21"))
    F._rhs = IDENTITIES[name](SkewShape("4331/3"))._rhs
    assert not F.verify(proof)


def test_both_sides_against_the_printed_sums():
    for S in shapes(6):
        lam, n = S.outer(), len(S.outer())
        t = [None, *rationals(n + lam.get_part(0))]
        at = {f"t{k}": t[k] for k in range(1, len(t))}
        lhs = sum(
            prod(
                1 / sum(t[lam[i] + n - i] - t[nu.get_part(i) + n - i] for i in range(n))
                for nu in chain[:-1]
            )
            for chain in chains(S.inner(), lam)
        )
        rhs = sum(
            prod(
                1 / (t[lam[i] + n - i] - t[j + 1 + n - lam.conjugate()[j]])
                for i, j in set(lam.cells()) - D
            )
            for D in diagrams(S)
        )
        F = S.mhlf_identity()
        assert (F.lhs(at), F.rhs(at)) == (lhs, rhs)


def test_changes_of_variables():
    S = SkewShape("332/21")
    t1, t2, t3, t4, t5, t6 = S.mhlf_identity().variables()
    z = {"zm2": t2 - t1, "zm1": t3 - t2, "z0": t4 - t3, "z1": t5 - t4, "z2": t6 - t5}
    xy = {"y1": t1, "y2": t2, "x3": t3, "y3": t4, "x2": t5, "x1": t6}
    assert S.mhlf_identity("z").lhs(z) == S.mhlf_identity().lhs() == S.mhlf_identity("xy").rhs(xy)
    with pytest.raises(ValueError, match="unknown variables 'w'"):
        S.mhlf_identity("w")


def test_moof_terms_are_the_nonzero_ones():
    for S in shapes(6):
        assert len(list(S.moof_identity().rhs_terms())) == S.number_of_okounkov_olshanski_terms()


@given(skew_shapes(7))
def test_random_shapes(S):
    F = S.mhlf_identity()
    assert F.verify(proof=False) and S.moof_identity().verify(proof=False)
    unit = {t: k for k, t in enumerate(F.variables())}
    assert F.rhs(unit) * factorial(S.size()) == S.number_of_standard_tableaux()
