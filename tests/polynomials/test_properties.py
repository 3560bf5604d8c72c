"""Properties of all families, at ordinary and at degenerate values of their parameters."""

from functools import partial
from inspect import signature
from itertools import product

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from plain import partitions

import sage_hook
from sage_hook import PoleError
from sage_hook._session import GF, QQ, RBF, Qp, SymmetricFunctions, dumps, loads, polygens
from sage_hook._support.start import IS_SAGE_9

NAMES = [
    name
    for name in sage_hook.__all__
    if name.endswith(("Polynomials", "Functions")) and not name.startswith(("Elliptic", "Nonsym"))
]
pytestmark = pytest.mark.parametrize("name", NAMES)

N = 3
H = SymmetricFunctions(QQ).h()
HALF = QQ((1, 2))
# With 4 and 1/2, or -2 and -1/2, some q^a t^b is 1.
RATIONALS = [QQ(k) for k in (0, 1, -1, -2, -HALF, HALF, 4, QQ((3, 7)))]
VALUES = {
    QQ: RATIONALS,
    GF(2): list(GF(2)),
    GF(3): list(GF(3)),
    GF(5): list(GF(5)),
}
INDICES = st.sampled_from([list(lam) for lam in partitions(3, N) if len(set(lam)) == len(lam)])
SMALL_INDICES = st.sampled_from([[], [1], [2], [1, 1]])
RATIONAL_TRIPLES = st.tuples(*[st.sampled_from(RATIONALS)] * 3)


@st.composite
def rings_with_values(draw):
    ring = draw(st.sampled_from([QQ, *VALUES]))
    return ring, draw(st.tuples(*[st.sampled_from(VALUES[ring])] * 3))


def parameters(name, values):
    """Give the scalars the first values, and let each sequence repeat all of them."""
    names = [
        k for k in signature(getattr(sage_hook, name)).parameters if k not in ("base_ring", "n")
    ]
    scalars = dict(zip((k for k in names if k not in ("a", "b")), values))
    sequence = {k: values[k % len(values)] for k in range(-12, 13)}
    if name.startswith(("FactorialSchurPP", "FactorialSchurQ")):
        del sequence[0]
    return scalars | {k: sequence for k in names if k in ("a", "b")}


def family(name, ring, **given):
    cls = getattr(sage_hook, name)
    return cls(ring, N, **given) if "n" in signature(cls).parameters else cls(ring, **given)


def member(F, lam):
    assume(not lam or lam in F.indices())
    return F[lam]


def expanded(f):
    return f.expand(N) if hasattr(f, "restrict") else f.expand()


def unless_undefined(compute):
    """Return ``None`` if a member has a pole, or the members are no basis."""
    try:
        return compute()
    except ValueError as error:
        if not (isinstance(error, PoleError) or "not a basis" in str(error)):
            raise
    return None


@given(rings_with_values(), SMALL_INDICES, INDICES)
@example((QQ, (QQ(-2), QQ(1), QQ(4))), [1], [2])
@example((QQ, (QQ(4), HALF, QQ(1))), [1], [2])
@example((H, (H[1], H[2] + 1, H(1))), [1], [1])
def test_the_expansion_of_a_product_is_the_product_of_the_expansions(name, setting, lam, mu):
    ring, values = setting
    if ring is H and IS_SAGE_9:  # it has no polynomials over this ring
        return
    if ring is H:  # its fractions never cancel, so they grow quickly
        lam, mu = lam[:1] and [1], mu[:1] and [1]
    if (F := unless_undefined(lambda: family(name, ring, **parameters(name, values)))) is None:
        return
    f, g = member(F, lam), member(F, mu)
    if found := unless_undefined(lambda: (expanded(f), expanded(g), f * g)):
        assert expanded(found[2]) == found[0] * found[1]


@given(rings_with_values(), INDICES)
@example((QQ, (QQ(-2), QQ(1), QQ(4))), [2, 1])
@example((QQ, (QQ(4), HALF, QQ(1))), [2, 1])
@example((H, (H[1], H[2] + 1, H(1))), [1])
def test_conversions_go_there_and_back(name, setting, lam):
    ring, values = setting
    if (F := unless_undefined(lambda: family(name, ring, **parameters(name, values)))) is None:
        return
    if ring is H and IS_SAGE_9:  # it has no polynomials over this ring
        return
    f = member(F, lam[:1] and [1] if ring is H else lam) - F[()]
    if (back := unless_undefined(lambda: F(f.to_symmetric_function()))) is not None:
        assert expanded(back - f) == 0  # the members may be linearly dependent
    if not hasattr(f, "restrict"):
        if (back := unless_undefined(lambda: F(f.expand()))) is not None:
            assert expanded(back - f) == 0
        if ring is not H:
            x = polygens(ring, "x1, x2, x3")
            cube = (x[0] + x[1] + x[2]) ** 3
            if (there := unless_undefined(lambda: F(cube))) is not None:
                assert there.expand() == cube


@pytest.mark.skipif(IS_SAGE_9, reason="it has no polynomials over this ring")
def test_scalars_that_are_symmetric_functions(name):
    F, c = family(name, H), H[2] + 1
    f = F[1] / c
    assert f * c == F[1] == f + H[2] * f and loads(dumps(f)) == f != F[1]
    assert (c * F[()] * F[1]) / c == F[()] * F[1] and expanded(f) * c == expanded(F[1])


@settings(max_examples=20)
@given(RATIONAL_TRIPLES, SMALL_INDICES, st.sampled_from([[1], [2]]))
@example((QQ(-2), QQ(1), QQ(4)), [1], [2])
@example((QQ(4), HALF, QQ(1)), [1], [2])
def test_specialising_commutes_with_multiplying(name, values, lam, mu):
    F, given = family(name, QQ), parameters(name, values)
    f, g = member(F, lam), member(F, mu)
    factors = unless_undefined(lambda: [expanded(x.subs(given)) for x in (f, g)])
    if factors and (late := unless_undefined(lambda: (f * g).subs(given))) is not None:
        assert expanded(late) == factors[0] * factors[1]
        if (early := unless_undefined(lambda: f.subs(given) * g.subs(given))) is not None:
            assert early == late


INEXACT = {
    "balls": (
        RBF,
        lambda centre: RBF(centre, 2.0**-4),
        [0, QQ((1, 16)), QQ((-1, 16))],
        lambda ball, exact: ball.contains_exact(exact),
    ),
    "5-adic numbers": (
        Qp(5),
        lambda centre: Qp(5)(centre, absprec=3),
        [0, 125, -250],
        lambda number, exact: (number - exact).is_zero(),
    ),
}


@settings(max_examples=20)
@given(
    st.sampled_from(list(INEXACT)),
    st.tuples(*[st.sampled_from(RATIONALS[:-1])] * 3),
    st.sampled_from(RATIONALS[:-1]),
    SMALL_INDICES,
)
@example("balls", (QQ(4), QQ(-2), QQ(4)), QQ(1), [])
@example("5-adic numbers", (QQ(-2), QQ(4), QQ(4)), QQ(1), [1])
def test_an_inexact_result_holds_the_exact_ones(name, kind, centres, scalar, lam):
    ring, around, offsets, holds = INEXACT[kind]

    def results(ring, values, c):
        F = family(name, ring, **parameters(name, values))
        f = c * member(F, lam)
        return dict(f * F[1]), expanded(f).dict(), {(): f.evaluate([2, 3, 5])}

    wide = unless_undefined(lambda: results(ring, list(map(around, centres)), around(scalar)))
    for first, second in product(offsets, repeat=2) if wide else ():
        values = [centres[0] + first, centres[1] + second, centres[2] - first]
        exact = unless_undefined(partial(results, QQ, values, scalar + second))
        for tables in zip(wide, exact or ()):
            for key in {*tables[0], *tables[1]}:
                if key in tables[0] or kind == "balls":  # Sage's polynomials drop an O(5^k)
                    assert holds(tables[0].get(key, ring(0)), tables[1].get(key, QQ(0))), key
