"""The promises that no single answer shows: each test fails if its mechanism is weakened."""

from collections import Counter
from math import comb

import numpy
import pytest
from plain import fits
from sage.matrix.constructor import matrix
from sage.rings.complex_arb import ComplexBallField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_hook import Identity, SkewShape
from sage_hook.formulas.mhlf import Border
from sage_hook.identity import identity
from sage_hook.identity.side import ShortSide
from sage_hook.polynomials.families.theta import theta
from sage_hook.probability.sampling import coupling
from sage_hook.probability.sampling import uniform as sampling


@pytest.mark.parametrize("variables", ["t", "z", "xy"])
def test_a_proof_leaves_all_differences_free(variables):
    border = Border(SkewShape("431/1")._skew_, variables)
    point = border.translated().plain()
    t = border.t(point)
    jacobian = matrix([[(u - t[0]).derivative(x) for x in point.ring.gens()] for u in t[1:]])
    assert jacobian.rank() == len(t) - 1 == 6


def test_a_proof_rejects_what_holds_on_every_line():
    F = SkewShape("22/1").mhlf_identity()
    true = F._rhs

    def nearly_true(point):
        # Four points that move along one line keep their cross-ratio, up to a constant factor.
        t1, t2, t3, t4 = (point[f"t{k}"] for k in range(1, 5))
        ratio = ((t1 - t2) / (t3 - t4)).reduced()
        return true.value(point) + (point.one if ratio.denominator_factors() else point.zero)

    F._rhs = ShortSide(nearly_true)
    assert not F.verify()


def test_a_random_test_uses_two_independent_primes_of_61_bits():
    F, seen = Identity(PolynomialRing(QQ, "x").gen(), 0), []

    def spy(point):
        seen.append((point.ring.characteristic(), point["x"].lift()))
        return point.zero

    F._lhs = ShortSide(spy)
    for _ in range(20):
        assert F.verify(proof=False)
    primes, values = zip(*seen)
    assert len(set(primes)) == len(set(values)) == 40 and identity._ROUNDS == 2
    assert all(p.is_prime() and p.nbits() == 61 for p in primes) and max(values).nbits() >= 60


def test_coupling_ends_each_run_with_the_same_recent_past(monkeypatch):
    runs, generator = [], numpy.random.PCG64
    monkeypatch.setattr(numpy.random, "PCG64", lambda seed: runs.append(seed) or generator(seed))
    monkeypatch.setattr(coupling, "_first_sweeps", lambda size, chain: 1)
    sampling.by_coupling(SkewShape("443/1")._skew_)
    epochs = list(dict.fromkeys(runs))[:4]
    assert runs[: comb(5, 2)] == [seed for k in range(4) for seed in epochs[k::-1]]


def test_coupling_is_uniform_when_it_has_to_go_far_back(monkeypatch):
    monkeypatch.setattr(coupling, "_first_sweeps", lambda size, chain: 1)
    shape = SkewShape("32/1")._skew_
    counts = Counter(tuple(sampling.by_coupling(shape)) for _ in range(1500))
    assert len(counts) == 5 and fits(counts, dict.fromkeys(counts, 1))


@pytest.mark.parametrize("count", [2, 5, 20])
def test_a_truncated_theta_product_contains_the_true_value(count):
    balls = ComplexBallField(300)
    z, p = balls(3, -2), balls(1, 1) / 5
    assert theta(z, p, count).overlaps(theta(z, p)) and theta(z, p).accuracy() > 280
