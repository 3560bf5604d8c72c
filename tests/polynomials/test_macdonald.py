import pytest
from plain import partitions, shapes
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_hook import InterpolationMacdonaldPolynomials
from sage_hook.polynomials.families import macdonald

K = PolynomialRing(QQ, "q,t").fraction_field()
q, t = K.gens()
SYM = SymmetricFunctions(K)
P = SYM.macdonald().P()
I3 = InterpolationMacdonaldPolynomials(QQ, 3)


def test_top_degree_is_macdonald_p():
    for mu in partitions(5, 3):
        top = {tuple(e): c for e, c in I3[mu].expand().dict().items() if sum(e) == mu.size()}
        assert top == {tuple(e): c for e, c in P[mu].expand(3).dict().items()}


def test_strip_coefficients_against_sages_pieri_rules():
    Q, e = SYM.macdonald().Q(), SYM.e()
    for mu in partitions(3):
        for r in (1, 2):
            assert all(I3.phi((nu, mu)) == c for nu, c in P(Q[r]) * P[mu])
            assert all(I3.psi((nu, mu)) == c for nu, c in Q[r] * Q[mu])
            assert all(I3.psi_prime((nu, mu)) == c for nu, c in P(e[r]) * P[mu])
    with pytest.raises(ValueError, match="not a horizontal strip"):
        I3.psi("22/1")


@pytest.mark.parametrize(
    "given", [{"q": t}, {"t": 0}, {"t": 1}, {"q": 1}, {"t": -1}, {"q": 2, "t": 2}, {"q": 3, "t": 1}]
)
def test_specializations(given):
    F = InterpolationMacdonaldPolynomials(QQ, 3, **given)
    for mu in partitions(4, 3):
        expected = {e: c.subs(**given) for e, c in I3[mu].expand().dict().items()}
        assert F[mu].expand().dict() == {e: c for e, c in expected.items() if c}
        assert F[mu].evaluate([2, 3, 5]) == F[mu].expand()(2, 3, 5)
    assert (F[1] * F[2]).expand() == F[1].expand() * F[2].expand()
    assert F.binomial([3, 1], [1, 1]) == I3.binomial([3, 1], [1, 1]).subs(**given)


@pytest.mark.parametrize("given", [{"q": 0}, {"q": 1 / t}, {"q": -1, "t": -1}])
def test_a_missing_polynomial_names_the_parameters(given):
    F = InterpolationMacdonaldPolynomials(QQ, 2, **given)
    for call in (F[2].expand, lambda: F[2].evaluate([1, 2])):
        with pytest.raises(ValueError, match=r"I\[2\] does not exist.* q = "):
            call()
    assert F[1].expand().degree() == 1


def test_a_base_ring_that_has_the_parameters():
    assert InterpolationMacdonaldPolynomials(K, 3)[2].expand() == I3[2].expand()
    assert I3(P[2, 1]).coefficient([2, 1]) == 1


def test_skew_cauchy(monkeypatch):
    F = InterpolationMacdonaldPolynomials(QQ, 2)
    assert F.skew_cauchy_identity([1], 2).verify()
    for mu in partitions(3, 3):
        assert I3.skew_cauchy_identity(mu, 3).verify(proof=False)
    monkeypatch.setattr(macdonald, "phi", macdonald.psi)
    assert not F.skew_cauchy_identity([1], 2).verify()


def test_macdonald_identity():
    for S in shapes(6):
        assert S.macdonald_identity().verify(), S


@pytest.mark.parametrize("given", [{"q": t}, {"t": 1}, {"q": 3, "t": 1}])
def test_identities_at_special_parameters(given):
    F = InterpolationMacdonaldPolynomials(QQ, 3, **given)
    assert F.hook_identity("332/21").verify() and F.hook_identity("32/2").verify(proof=False)
    assert F.pieri_identity([2, 1]).verify() and F.skew_cauchy_identity([1], 2).verify(proof=False)
