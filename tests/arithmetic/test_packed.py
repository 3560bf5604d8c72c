"""Packed polynomials against Singular, also with the widths forced down until they do not fit."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_hook import SkewShape
from sage_hook._session import QQ, PolynomialRing
from sage_hook.arithmetic import factored, packed
from sage_hook.arithmetic.packed import DoesNotFit, Packing

R = PolynomialRing(QQ, "x, y, z")
x, y, z = R.gens()
DIVISORS = [x - y, x * y - z, z + 2 * x - 3, y * z**2 - x, 1 - x * y * z, x, x**2 - 2 * y**2]


def polynomials(degree, height):
    exponents = st.tuples(*[st.integers(0, degree)] * 3)
    terms = st.dictionaries(exponents, st.integers(-height, height).filter(bool), min_size=1)
    return terms.map(R)


def agrees(operation, expected):
    """Return whether the operation fits. If it does, its result must be right."""
    try:
        result = operation()
    except DoesNotFit:
        return False
    assert (None if result is None else result.unpacked()) == expected
    return True


def compare(f, g, d):
    pack = Packing(R).pack
    quotient = f // d if d.divides(f) else None
    return [
        agrees(lambda: pack(f) + pack(g), f + g),
        agrees(lambda: pack(f).times(pack(g)), f * g),
        agrees(lambda: pack(f * d).quotient(pack(d)), f),
        agrees(lambda: pack(f).quotient(pack(d)), quotient),
    ]


@given(polynomials(4, 5), polynomials(2, 5), st.sampled_from(DIVISORS[:-1]))
def test_the_three_operations(f, g, d):
    assert all(compare(f, g, d))


@settings(max_examples=150)
@given(polynomials(7, 2**62), polynomials(4, 3), st.sampled_from(DIVISORS), st.integers(6, 12))
def test_an_overflow_is_never_a_result(f, g, d, bits):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(packed, "_MONOMIAL_BITS", bits)
        compare(f, g, d)


def test_what_just_fits(monkeypatch):
    monkeypatch.setattr(packed, "_MONOMIAL_BITS", 9)
    pack, half = Packing(R).pack, 2**62
    assert pack(x**7 * y**7 * z**7).unpacked() == x**7 * y**7 * z**7
    assert agrees(lambda: pack(x**4 + x**3).times(pack(x**3)), x**7 + x**6)
    assert agrees(lambda: pack(-(2**63 - 1) * x), -(2**63 - 1) * x)
    assert agrees(lambda: pack(half * x) + pack((half - 1) * x), (2**63 - 1) * x)
    assert agrees(lambda: pack((2**63 - 1) * x).times(pack(y)), (2**63 - 1) * x * y)
    assert agrees(lambda: pack(x * y).quotient(pack(x * y * z - 1)), None)


def test_what_does_not_fit(monkeypatch):
    monkeypatch.setattr(packed, "_MONOMIAL_BITS", 9)
    pack = Packing(R).pack
    for operation in (
        lambda: pack(x**8),
        lambda: pack(x / 2),
        lambda: pack(x / 2 + y),
        lambda: pack(-(2**63) * x + y),
        lambda: pack(-(2**62) * x - y) + pack(-(2**62 + 1) * x),
        lambda: pack(2**62 * (x + y)).times(pack(x + y)),
        lambda: pack(2**62 * (x - y)).times(pack(x - y)),
        lambda: pack(2**62 * z**2 + 2**62 * x * z).quotient(pack(z - x)),
        lambda: pack(x**2 + 2 * x * y).quotient(pack(2 * x + 4 * y)),
        lambda: pack(x**7).times(pack(x)),
        lambda: pack(2**62 * x) + pack(2**62 * x),
        lambda: pack(2**32 * x).times(pack(2**32 * y)),
        lambda: pack(x**2 * y**7).quotient(pack(2 * y - x)),
    ):
        with pytest.raises(DoesNotFit):
            operation()


@pytest.mark.parametrize(("bits", "largest"), [(63, 2**63 - 1), (14, 2**63 - 1), (0, 1), (63, 3)])
@pytest.mark.parametrize("name", ["mhlf", "moof", "grothendieck_like", "grothendieck"])
def test_proofs_at_any_width(name, bits, largest, monkeypatch):
    def identity(shape):
        return getattr(SkewShape(shape), f"{name}_identity")()

    monkeypatch.setattr(factored, "_PACKED", 10**9)
    expected = identity("443/21").lhs()
    monkeypatch.setattr(factored, "_PACKED", 2)
    monkeypatch.setattr(factored, "_STEPS_TO_GAIN", 0)
    monkeypatch.setattr(factored, "_UNPACKED", 1)
    monkeypatch.setattr(packed, "_MONOMIAL_BITS", bits)
    monkeypatch.setattr(packed, "LARGEST", largest)
    true, false = identity("443/21"), identity("443/21")
    assert true.verify() and true.lhs() == expected
    false._rhs = identity("443/2")._rhs
    assert not false.verify()


def test_a_long_proof_is_packed(monkeypatch):
    lengths, quotient = [], packed.Packed.quotient
    monkeypatch.setattr(
        packed.Packed, "quotient", lambda p, d: lengths.append(len(p)) or quotient(p, d)
    )
    assert SkewShape("66554/332").mhlf_identity().verify() and max(lengths) > factored._PACKED


def test_a_sum_near_its_end_is_not_packed(monkeypatch):
    monkeypatch.setattr(packed.Packing, "pack", lambda *_: pytest.fail("packed"))
    assert SkewShape("55553/3332").mhlf_identity().verify()
