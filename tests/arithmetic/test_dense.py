"""Polynomials in two variables as arrays, against Singular."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import sage_hook as h
from sage_hook._session import QQ, PolynomialRing
from sage_hook.arithmetic import dense, factored
from sage_hook.arithmetic.packed import DoesNotFit

R = PolynomialRing(QQ, "q, t")
q, t = R.gens()
pack = dense.DensePacking(R).pack

exponents = st.tuples(st.integers(0, 6), st.integers(0, 6))
polynomials = st.dictionaries(exponents, st.integers(-9, 9), min_size=1).map(R).filter(bool)
DIVISORS = [
    *(q, -t, 1 - q, 1 + t, q * t - 1, q - t, t**2 - q**3, 1 - q**2 * t**3),
    *(1 + q * t + q**2 * t**2, q**2 - q * t + t**2, 1 + q**3 * t**3 + q**4 * t**4),
    *(1 - q**2 + t * q**2 - t * q**3, q**3 + q**4 + q**5 + t + t**3 * q, q**2 + 2 * t - 3 * q * t),
]


@given(polynomials, polynomials)
def test_sums_and_products(f, g):
    for result, expected in ((pack(f) + pack(g), f + g), (pack(f).times(-pack(g)), -f * g)):
        assert result.unpacked() == expected and len(result) == expected.number_of_terms()
        assert not expected or result.probe == pack(expected).probe
        assert not expected or result.bound >= max(map(abs, expected.coefficients()))
    assert not pack(f) + -pack(f)
    assert (pack(f + 10 * q**9 * t**9) + -pack(f)).corner == (9, 9)


@pytest.mark.parametrize("divisor", DIVISORS, ids=str)
@given(f=polynomials)
def test_quotients(divisor, f):
    exact = pack(f * divisor).quotient(pack(divisor))
    assert exact.unpacked() == f and exact.probe == pack(f).probe
    assert (pack(f).quotient(pack(divisor)) is not None) == divisor.divides(f)


@pytest.mark.parametrize("divisor", DIVISORS[2:], ids=str)
def test_the_probe_only_proposes(divisor):
    f = (1 + q + t) ** 3 * divisor + (q - dense._PROBE[0]) * q * t
    assert pack(f).probe % pack(divisor).probe == 0
    assert pack(f).quotient(pack(divisor)) is None


def test_nothing_overflows():
    large = pack(2**62 * (1 + q))
    staircase = sum(min(k + 1, 40 - k) * q**k for k in range(40))  # 20 times its differences
    for operation in (
        lambda: large + large,
        lambda: large.times(pack(1 + q)),
        lambda: pack(2**60 * staircase * (1 - q)).quotient(pack(1 - q)),
        lambda: pack(2**63 * q),
        lambda: pack(q / 2),
        lambda: pack(1 + q**900 * t**900),
        lambda: pack((2 + q) * (1 + t)).quotient(pack(2 + q)),
    ):
        with pytest.raises(DoesNotFit):
            operation()


@pytest.mark.parametrize("largest", [2**63 - 1, 30])
def test_proofs_and_products_on_arrays(largest, monkeypatch):
    def results():
        Im = h.InterpolationMacdonaldPolynomials(QQ, 3)
        F = h.SkewShape("432/1").macdonald_identity()
        return F.verify(), F.lhs(), Im._of_two_members((2, 1), (3, 1))

    monkeypatch.setattr(factored, "_DENSE", 10**9)
    expected = results()
    monkeypatch.setattr(factored, "_DENSE", 2)
    monkeypatch.setattr(factored, "_UNPACKED", 1)
    monkeypatch.setattr(dense, "LARGEST", largest)
    assert results() == expected and expected[0]
    false = h.SkewShape("432/1").macdonald_identity()
    false._rhs = h.SkewShape("432/2").macdonald_identity()._rhs
    assert not false.verify()


def test_a_long_proof_stays_on_arrays(monkeypatch):
    lengths, quotient = [], dense.Dense.quotient
    monkeypatch.setattr(
        dense.Dense, "quotient", lambda p, d: lengths.append(len(p)) or quotient(p, d)
    )
    assert h.SkewShape("54321/1").macdonald_identity().verify()
    assert max(lengths) > 3 * factored._DENSE
