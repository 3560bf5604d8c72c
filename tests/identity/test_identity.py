import pytest
from hypothesis import given
from hypothesis import strategies as st
from plain import run_test_suite
from sage.misc.latex import latex
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_hook import Identity, SkewShape, WorkLimitError, get_work_limit, set_work_limit
from sage_hook._support.work_limit import metered
from sage_hook.arithmetic.factored import FactoredField

R = PolynomialRing(QQ, "x,y")
x, y = R.gens()


@pytest.mark.parametrize("proof", [True, False])
def test_false_statements_are_rejected(proof):
    assert Identity((x**2 - y**2) / (x - y), x + y).verify(proof) is True
    for error in (1, x - y, 2**61 - 1, x * y / 10**30):
        assert Identity(x / y, x / y + error).verify(proof) is False


def test_an_identity_has_no_truth_value():
    with pytest.raises(TypeError, match="verify"):
        bool(Identity(1, 2))


def test_suite():
    for F in (
        SkewShape("22/1").mhlf_identity("z"),
        SkewShape("").naruse_identity(),
        Identity(x, y),
    ):
        run_test_suite(F)
    assert len({SkewShape("21").mhlf_identity(v) for v in ("t", "t", "z")}) == 2


def test_factored_values():
    F = SkewShape("4432/21").mhlf_identity()
    assert F.lhs(factored=True).value() == F.lhs()
    assert str(SkewShape("54321/21").naruse_identity().rhs(factored=True)) == "2^10 * 3^2 * 11"
    assert len(SkewShape("12^12").mhlf_identity().rhs(factored=True)) == 144
    with pytest.raises(WorkLimitError, match="factored=True"):
        SkewShape("12^12").mhlf_identity().rhs()


def test_display():
    F = SkewShape("2/1").mhlf_identity()
    assert repr(F) == "MHLF for [2] / [1]:\n  1/(t3 - t2) = 1/(t3 - t2)"
    assert r"\frac{1}{z_{-1}}" in latex(SkewShape("11/1").mhlf_identity("z"))
    for shape in ("66554/332", "7^7/3,2", "60^60/30^30"):
        for F in (SkewShape(shape).mhlf_identity(), SkewShape(shape).naruse_identity()):
            assert len(repr(F)) < 2000 and len(latex(F)) < 3000


def test_large_symbolic_work_is_refused():
    F = SkewShape("10^10/3,2,1").mhlf_identity()
    for call in (F.lhs, F.verify):
        with pytest.raises(WorkLimitError, match=r"at=.*proof=False.*set_work_limit"):
            call()


def test_the_limit_can_be_moved(by_ticks):
    F = SkewShape("4444/21").mhlf_identity()
    with set_work_limit(0.001), pytest.raises(WorkLimitError):
        F.verify()
    assert get_work_limit() == 120 and F.verify()
    with pytest.raises(ValueError, match="positive"):
        set_work_limit(-1)


def test_a_sum_that_outgrows_its_estimate_is_stopped(by_ticks):
    field = FactoredField(R)
    with set_work_limit(0.001), pytest.raises(WorkLimitError):
        metered(lambda: sum(1 / field(x + k * y + 1) for k in range(200)))()


@pytest.mark.parametrize("operation", ["__add__", "__mul__"])
def test_many_short_steps_are_stopped_too(operation, by_ticks):
    one = FactoredField(R)(R.one())
    with set_work_limit(0.001), pytest.raises(WorkLimitError):
        metered(lambda: list(map(getattr(one, operation), [one] * 10**6)))()


ATOMS = st.sampled_from(
    [x, y, x - y, y - x, 2 * x + 2, 1 - x * y, 1 - x**2 * y**2, x**3 + y + 1, R(3)]
)


@given(
    st.lists(st.tuples(st.sampled_from(["add", "sub", "mul", "truediv"]), ATOMS, ATOMS), max_size=7)
)
def test_factored_arithmetic_against_sage(steps):
    field = FactoredField(R)
    ours, sages = field(R.one()), R.fraction_field().one()
    for name, top, bottom in steps:
        ours = getattr(ours, f"__{name}__")(field(top) / field(bottom))
        sages = getattr(sages, f"__{name}__")(top / bottom)
    value = ours.fraction()
    assert value == sages == ours.factorization().value()
    assert value.numerator().gcd(value.denominator()).is_constant()


@pytest.mark.parametrize(
    "tops, left",
    [
        ([(x - y) * (y + 2), (x - y) ** 2 * x], 1),
        ([x**2 + 1, -(y**2) - 1], 2),  # x - y divides only their sum
        ([x - y, y - x], 2),
    ],
)
def test_cancelling_together_keeps_each_value(tops, left):
    field = FactoredField(R)
    scale, rests = field.cancel_together(1 / field(x - y) ** 2, tops)
    assert [rest * scale.fraction() for rest in rests] == [top / (x - y) ** 2 for top in tops]
    assert scale.fraction().denominator().degree() == left


def test_long_polynomials_in_one_variable_cancel():
    q = PolynomialRing(QQ, "q").gen()
    field, top = FactoredField(q.parent()), (1 - q**360) * (1 - q**4) * (q**9 + 3 * q**2 + 5)
    value = field(top) / (field(1 - q**8) * field(q - 1) ** 3 * field(2 * q + 3))
    assert value.fraction() == top / ((1 - q**8) * (q - 1) ** 3 * (2 * q + 3))
    assert sorted(f.degree() for f in value.denominator_factors()) == [1, 1]
