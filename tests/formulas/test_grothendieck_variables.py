import pytest
from plain import random_point, shapes
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_hook import ShiftedSkewShape, SkewShape
from sage_hook.formulas import grothendieck_variables as units


def identities():
    for S in [*shapes(3), SkewShape("332/21")]:
        yield from (S.grothendieck_identity(), S.grothendieck_like_identity())
    yield ShiftedSkewShape("421/1").grothendieck_identity()


def test_the_change_of_variables_changes_no_sum(monkeypatch):
    plain = [F.lhs() for F in identities()]
    monkeypatch.setattr(units, "_FEW_CELLS", -1)
    assert [str(F.lhs()) for F in identities()] == [str(value) for value in plain]


def test_values_and_limits_are_not_taken_for_the_variables(monkeypatch):
    monkeypatch.setattr(units, "_FEW_CELLS", -1)
    F = SkewShape("32/1").grothendieck_like_identity()
    beta, a1, a2, *_ = variables = F.variables()
    modular = list(PolynomialRing(GF(7), variables).gens())
    for at in ({"beta": 0}, {"a1": 0}, {"a1": a2, "a2": a1}, {"beta": -beta}, modular):
        assert F.lhs(at) == F.rhs(at)
    assert F.leading_term(beta=0).verify()


@pytest.mark.parametrize("name", ["grothendieck_identity", "grothendieck_like_identity"])
def test_a_large_sum_has_the_value_of_the_other_side(name):
    F = getattr(SkewShape("4443/11"), name)()
    at = random_point(F)
    assert F.lhs()(**at) == F.rhs(at)


def test_factors_keep_their_order(monkeypatch):
    F = SkewShape("4321").grothendieck_like_identity()
    printed = repr(F.lhs(factored=True))
    monkeypatch.setattr(units, "_FEW_CELLS", 100)
    assert printed == repr(F.lhs(factored=True))
