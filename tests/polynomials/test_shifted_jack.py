from math import prod

import pytest
from plain import partitions
from sage.arith.misc import falling_factorial
from sage.combinat.partition import Partition
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_hook import ShiftedJackPolynomials, ShiftedSchurPolynomials

K = PolynomialRing(QQ, "alpha").fraction_field()
alpha = K.gen()


def test_shifted_schur_counts_tableaux():
    s = ShiftedSchurPolynomials(QQ, 4)
    for lam in partitions(6, 4):
        for mu in partitions(4, 4):
            skew = lam.dimension(mu) if lam.contains(mu) else 0
            expected = skew * falling_factorial(lam.size(), mu.size()) / lam.dimension()
            assert s[mu].value_at(lam) == expected


def test_alpha_one_is_shifted_schur():
    for mu in partitions(4, 3):
        jack = ShiftedJackPolynomials(QQ, 3, alpha=1)[mu]
        assert jack.expand() == ShiftedSchurPolynomials(QQ, 3)[mu].expand()


def test_top_degree_is_jack_p():
    P = SymmetricFunctions(K).jack(t=alpha).P()
    for mu in partitions(4, 3):
        ours = ShiftedJackPolynomials(QQ, 3)[mu].expand().dict()
        top = {tuple(e): c for e, c in ours.items() if sum(e) == mu.size()}
        assert top == {tuple(e): c for e, c in P[mu].expand(3).dict().items()}


@pytest.mark.parametrize(
    ("mu", "lam", "value"),
    [
        ([1], [2], 4 * alpha**2 * (1 + alpha)),
        ([2], [3], 36 * alpha**3 * (1 + alpha) ** 2 * (1 + 2 * alpha)),
        ([1] * 6, [1] * 6, 518400 * prod((k + alpha) ** 2 for k in range(1, 6)) / alpha**4),
    ],
)
def test_published_values(mu, lam, value):
    # From P. Alexandersson's table of Jack structure constants in the symmetric functions catalog.
    def hooks(nu, last):
        nu = Partition(nu)
        return prod(alpha * nu.arm_length(*u) + nu.leg_length(*u) + last for u in nu.cells())

    scale = hooks(lam, alpha) * hooks(lam, 1) * hooks(mu, 1)
    assert scale * ShiftedJackPolynomials(QQ, len(lam))[mu].value_at(lam) == value
