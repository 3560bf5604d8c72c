"""The policy for numbers: each public computation, in each kind of ring, against the rationals.

The inputs are ``r + s * theta``. The reference is the same computation with a symbol for ``theta``,
over the rationals, into which the exact ``theta`` is substituted at the end.
"""

from functools import cache
from random import Random

import numpy
import pytest
from sage.rings.qqbar import QQbar

import sage_hook as h
from sage_hook import _session as sage
from sage_hook.arithmetic.rings import convert

QQ = sage.QQ
U = sage.PolynomialRing(QQ, "theta")
SHAPE = h.SkewShape("332/21")
FAMILIES = [name for name in h.__all__ if name.endswith("Polynomials") and "Nonsym" not in name]


def at_side(identity, side):
    def compute(x):
        F = identity()
        return {0: getattr(F, side)(dict(zip(F.variables(), x)))}

    return compute


def family(name, x):
    cls = getattr(h, name)
    sequences = {stem: x[2 + 6 * k : 8 + 6 * k] for k, stem in enumerate(cls._family_.sequences)}
    base = x[0].parent() if hasattr(x[0], "parent") else sage.RDF
    return cls(base, 2, **dict(zip(cls._family_.scalars, x)), **sequences)


def monomials(f):
    x = f.parent().gens()[:2]
    keys = [(i, j) for i in range(3) for j in range(3)]
    if f.parent().ngens() == 2:
        return {key: f[key] for key in keys}
    return {key: f.coefficient(dict(zip(x, key))) for key in keys}


def terms(element):
    return {tuple(lam): c for lam, c in element}


def family_computations(name):
    p = sage.SymmetricFunctions(QQ).p()
    return {
        "expand": lambda x: monomials(family(name, x)[2, 1].expand()),
        "product": lambda x: terms(family(name, x)[2] * family(name, x)[1]),
        "evaluate": lambda x: {0: family(name, x)[2, 1].evaluate(x[-2:])},
        "value_at": lambda x: {0: family(name, x)[2].value_at([3, 1])},
        "binomial": lambda x: {0: family(name, x).binomial([3, 2], [2, 1])},
        "node": lambda x: dict(enumerate(family(name, x).node([2, 1]))),
        "diagonal": lambda x: {0: family(name, x).diagonal_value([2, 1])},
        "to Schur": lambda x: terms(family(name, x)[2].to_symmetric_function()),
        "from Sage": lambda x: terms(
            family(name, x)(p[2 if getattr(h, name)._family_.spans_all else 3])
        ),
        "hook identity": lambda x: {0: family(name, x).hook_identity("31/1").lhs()},
        "chain sum": lambda x: {0: family(name, x).pieri_rule().chain_sum("21")},
    }


def elliptic(x):
    return h.EllipticInterpolationFunctions(QQ, 2, *x[:4])


def rule(x):
    return h.PieriRule(lambda mu, lam: x[mu.size() + len(mu)], lambda nu, mu: x[-len(nu)])


COMPUTATIONS = {
    f"{method} {side}": at_side(getattr(SHAPE, method), side)
    for method in dir(SHAPE)
    if method.endswith("_identity") and not method.startswith(("naruse", "okounkov"))
    for side in ("lhs", "rhs")
}
COMPUTATIONS |= {
    f"{name} {job}": compute
    for name in FAMILIES
    for job, compute in family_computations(name).items()
}
COMPUTATIONS |= {
    "terms": lambda x: {
        str(T): t for T, t in SHAPE.mhlf_identity().lhs_terms({f"t{k + 1}": x[k] for k in range(6)})
    },
    "weighted_sum": lambda x: {0: h.ExcitedDiagrams("8^8/4^4").weighted_sum(lambda i, j: x[i + j])},
    "weight": lambda x: {0: SHAPE.excited_diagrams().last().weight(lambda i, j: x[i + 3 * j])},
    "own rule": lambda x: {0: rule(x).chain_sum(SHAPE)},
    "own identity": lambda x: {0: h.Identity(x[0], x[1]).rhs()},
    "six vertices": lambda x: {
        0: h.FiveVertexModel(SHAPE).partition_function(h.VertexWeights(*x[:6]))
    },
    "five vertices": at_side(h.FiveVertexModel(SHAPE).vertical_strip_identity, "rhs"),
    "yang-baxter": lambda x: h.YangBaxterEquation().lhs(dict(zip("xyt", x))),
    "poles": at_side(h.ContourIntegral([2, 1]).residue_identity, "lhs"),
    "infinity": lambda x: {
        0: h.ContourIntegral([2, 1], a=x).residues_at_infinity({"x1": x[-1], "x2": x[-2]})
    },
    "elliptic": lambda x: {0: elliptic(x)[1].evaluate(x[4:6])},
    "elliptic identity": lambda x: {0: elliptic(x).hook_identity("2/1").lhs()},
}


def inputs(theta):
    chance = Random(1)
    eighth = theta**0 / 8
    return [chance.randrange(2, 999) * eighth + chance.choice([1, 2, 3]) * theta for _ in range(16)]


@cache
def reference(name):
    return COMPUTATIONS[name](inputs(U.gen()))


def at_theta(value, theta):
    fraction = U.fraction_field()(convert(QQ(0) + value, U))
    if theta.parent() in (QQbar, sage.SR):
        theta = sage.ComplexBallField(999)(theta)
    top, bottom = (
        f.change_ring(theta.parent()) for f in (fraction.numerator(), fraction.denominator())
    )
    return top(theta) / bottom(theta)


def close(got, exact):
    bits = got.parent().precision()
    parts = zip((got.real(), got.imag()), (exact.real(), exact.imag()))
    return all(
        abs(QQ(a.as_integer_ratio()) - QQ(b)) * 2 ** (bits - 3) <= abs(QQ(b)) for a, b in parts
    )


def contains(got, exact):
    ball = sage.ComplexBallField(got.parent().precision())(got)
    return ball.overlaps(sage.ComplexBallField(999)(exact)) and ball.diameter() < 1e-3 * max(
        1, abs(exact)
    )


def equal(got, exact):
    return got == exact


def numerically_equal(got, exact):
    balls = sage.ComplexBallField(500)
    ball = balls(got)
    return ball.overlaps(balls(exact)) and ball.diameter() < 1e-50


GAUSS = sage.QuadraticField(-1).gen()
SMALL = QQ(1) / 2**11
z = sage.PowerSeriesRing(QQ, "z", default_prec=6).gen()
# Each kind has the exact theta, the way from an exact input into the ring, and the comparison.
KINDS = {
    "RR": (SMALL, sage.RR, close),
    "100 bits": (SMALL, sage.RealField(100), close),
    "float": (SMALL, float, close),
    "float32": (SMALL, lambda x: numpy.float32(float(x)), close),
    "CC": (GAUSS / 4, sage.CC, close),
    "RBF": (QQ(1) / 3, sage.RBF, contains),
    "exact balls": (SMALL, sage.RBF, contains),
    "CBF": (GAUSS / 3, sage.CBF, contains),
    "RIF": (QQ(1) / 3, sage.RIF, contains),
    "prime field": (sage.GF(1000003)(12345), None, equal),
    "large field": (sage.GF(2**61 - 1)(12345), None, equal),
    "extension": (sage.GF(10007**2, "g").gen(), None, equal),
    "Zmod": (sage.Zmod(1000003 * 1000033)(12345), None, equal),
    "cyclotomic": (sage.CyclotomicField(5).gen(), None, equal),
    "QQbar": (QQbar(2).sqrt(), None, numerically_equal),
    "series": (z, None, equal),
    "p-adic": (sage.Qp(1009, 30)(1009), None, equal),
    "sqrt(2)": (sage.sqrt(sage.ZZ(2)), None, numerically_equal),
    "pi": (sage.pi, None, numerically_equal),
}


@pytest.mark.parametrize("name", COMPUTATIONS)
def test_against_the_rationals(name, capsys):
    for kind, (theta, into_ring, agree) in KINDS.items():
        values = [x if into_ring is None else into_ring(x) for x in inputs(theta)]
        results, expected = COMPUTATIONS[name](values), reference(name)
        for key in results.keys() | expected.keys():
            exact = at_theta(expected.get(key, 0), theta)
            assert agree(results[key], exact) if key in results else exact == 0, (kind, key)
    assert capsys.readouterr().out == ""


def test_the_comparisons_can_fail():
    third = QQ(1) / 3
    assert close(sage.RR(third), third) and not close(sage.RR(third) + 2.0**-48, third)
    assert not contains(sage.RBF(0.3333), third) and not contains(sage.RBF(0, 1.0), third)
    assert not numerically_equal(sage.pi, QQ(355) / 113)


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize(
    "ring", [sage.RR, sage.RBF, sage.CC, sage.GF(2**61 - 1), QQbar, z.parent()]
)
def test_symbolic_parameters_over_each_ring(name, ring):
    F, G = (getattr(h, name)(base, 2) for base in (ring, QQ))
    ours, exact = F[1] * F[1] + F[2], G[1] * G[1] + G[2]
    assert terms(ours).keys() == terms(exact).keys()
    values = {name: k + 2 for k, name in enumerate(G._family_.scalars)}
    values |= {stem: lambda k: k * k + 3 for stem in G._family_.sequences}
    ours, exact = ours.subs(values), exact.subs(values)
    for lam, c in exact:
        assert (
            ours[lam] == ring(c)
            if ring.is_exact() or ring is z.parent()
            else abs(ours[lam] - c) * 10**9 < 1
        )
    assert F[2].expand().degree() == G[2].expand().degree()
