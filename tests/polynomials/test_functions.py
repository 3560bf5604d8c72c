"""The four algebras without a number of variables."""

from itertools import product

import pytest
from plain import partitions, run_test_suite, shapes
from sage.combinat.knutson_tao_puzzles import KnutsonTaoPuzzleSolver

import sage_hook as h
from sage_hook._session import (
    GF,
    QQ,
    RR,
    Partitions,
    PolynomialRing,
    SymmetricFunctions,
    dumps,
    factorial,
    falling_factorial,
    loads,
)  # fmt: skip

SYM = SymmetricFunctions(QQ)
PAIRS = {
    h.DoubleSchurFunctions: h.FactorialSchurPolynomials,
    h.ShiftedSchurFunctions: h.ShiftedSchurPolynomials,
    h.ShiftedJackFunctions: h.ShiftedJackPolynomials,
    h.InterpolationMacdonaldFunctions: h.InterpolationMacdonaldPolynomials,
}
each = pytest.mark.parametrize("cls", PAIRS)


def numeric(cls):
    values = dict(zip(cls._family_.scalars, (QQ((2, 3)), 5)))
    return cls(QQ, **values, **dict.fromkeys(cls._family_.sequences, lambda k: k**3 + 2 * k))


@each
def test_products_and_stability(cls):
    A = numeric(cls)
    for lam, mu in product(partitions(3), partitions(2)):
        f = A[lam] * A[mu]
        for n in (1, 3):
            assert f.expand(n) == A[lam].expand(n) * A[mu].expand(n) == f.restrict(n).expand()
    for lam in partitions(4):
        last = A.in_variables(3).node([])[2]
        assert A[lam].evaluate([7, 11, last]) == A[lam].evaluate([7, 11]) == A[lam].expand(2)(7, 11)


@each
def test_values_and_identities(cls):
    A = cls(QQ)
    for S in shapes(4):
        lam, mu = S
        assert A[mu].value_at(lam) == A[mu].restrict(4).value_at(lam) != 0
        assert A.binomial(lam, mu) * A.diagonal_value(mu) == A[mu].value_at(lam)
        assert A.hook_identity(S).verify() and (lam == mu or A[lam].value_at(mu) == 0)
    F = A.hook_identity("31/2")
    F._rhs = A.hook_identity("31/11")._rhs
    assert not F.verify()


@each
def test_power_sums_mean_what_the_manual_says(cls):
    A = numeric(cls)
    alpha = A._parameters_.given.get("alpha", 1)
    shifts = [QQ(i) / alpha if "Shifted" in cls.__name__ else 0 for i in range(4)]
    for lam, k in product(partitions(4), (1, 2, 3, 4)):
        rows = zip(A.in_variables(4).node(lam), A.in_variables(4).node([]), shifts)
        assert A(SYM.p()[k]).value_at(lam) == sum((x - s) ** k - (e - s) ** k for x, e, s in rows)


@each
def test_coercions_both_ways(cls):
    A = cls(QQ)
    sym, f = SymmetricFunctions(A.base_ring()), A[2, 1] + 2 * A[1]
    for basis in (sym.s(), sym.m(), sym.e(), sym.h(), sym.p(), sym.f()):
        assert basis.has_coerce_map_from(A) and A.has_coerce_map_from(basis)
        assert A(basis(f)) == f == basis(f) and basis(f) * basis[1] == f * basis[1]
        assert (f + basis[2]).parent() is A and (basis[2] + f).parent() is basis
    assert (SYM.p()[2] * f).parent() in (A, SYM.p()) and A(3) == 3 * A.one()
    assert A(h.SkewShape("321/11")) == A(SYM.s()[3, 2, 1].skew_by(SYM.s()[1, 1]))
    M = A.transition_matrix(sym.s(), 3)
    assert M.nrows() == 7 and M.determinant() == 1 and A.transition_matrix(A, 2) == 1


def test_sages_own_conversions_do_not_pass_through_ours():
    A = h.ShiftedJackFunctions(PolynomialRing(QQ, "t").fraction_field(), alpha=2)
    sym = SymmetricFunctions(A.base_ring())
    for basis in (sym.hall_littlewood().P(), sym.jack().J(), sym.w()):
        assert "Shifted" not in repr(sym.s().coerce_map_from(basis))
        assert basis(A(basis[2])) == basis[2] and basis.has_coerce_map_from(A)


@pytest.mark.filterwarnings("ignore:the power sums")
def test_top_degrees():
    I, P = h.InterpolationMacdonaldFunctions(QQ), h.ShiftedJackFunctions(QQ)  # noqa: E741
    macdonald = SymmetricFunctions(I.base_ring()).macdonald().P()
    jack = SymmetricFunctions(P.base_ring()).jack(t=P.base_ring().gen()).P()
    for lam in partitions(4):
        assert macdonald(I[lam].top_degree_part()) == macdonald[lam] and I[lam].degree() == sum(lam)
        assert jack(P[lam].top_degree_part()) == jack[lam]
        assert I(macdonald(I[lam])) == I[lam] and jack(P[lam]).coefficient(lam) == 1
        assert dict(h.DoubleSchurFunctions(QQ)[lam].top_degree_part()) == {lam: 1}
    s = h.ShiftedSchurFunctions(QQ)
    assert h.ShiftedJackFunctions(QQ, alpha=1)[2, 1] == s[2, 1] and P(s[2]).parent() is P


def test_normalized_characters():
    s = h.ShiftedSchurFunctions(QQ)
    for rho, lam in product(partitions(4), partitions(6)):
        m, k = lam.size(), rho.size()
        character = SYM.s()(SYM.p()[[*rho, *[1] * (m - k)]])[lam] if k <= m else 0
        expected = falling_factorial(m, k) * character / lam.dimension()
        assert s.normalized_character(rho).value_at(lam) == expected
    table = [[c for _, c in sorted(s.normalized_character(rho))] for rho in Partitions(5)]
    assert [sum(c * c for c in row) for row in table] == [rho.aut() for rho in Partitions(5)]
    assert s.normalized_character([1] * 5).value_at([3, 2]) == factorial(5)


def test_double_schur_products_against_puzzles():
    rows, columns = 2, 3
    s, solver = h.DoubleSchurFunctions(QQ), KnutsonTaoPuzzleSolver("HT")
    box = [lam for lam in partitions(6, rows) if lam.get_part(0) <= columns]

    def word(lam):
        ones = {columns - lam.get_part(i) + i for i in range(rows)}
        return "".join("1" if k in ones else "0" for k in range(rows + columns))

    for lam, mu in product(box, repeat=2):
        puzzles = {
            "".join(w): c for w, c in solver.structure_constants(word(lam), word(mu)).items()
        }
        for nu in box:
            theirs = puzzles.get(word(nu), 0)
            y = theirs.parent().gens() if hasattr(theirs, "variables") else ()
            ours = (s[lam] * s[mu])[nu].subs(a=lambda k: 3 ** (k + columns))
            assert ours == (theirs(*(3**k for k in range(len(y)))) if y else theirs)


@each
def test_restriction_is_a_conversion_only(cls):
    A, F = cls(QQ), PAIRS[cls](QQ, 2)
    assert F(A[2, 1] + A[1, 1, 1]).expand() == A[2, 1].expand(2)
    with pytest.raises(TypeError):
        A[1] + F[1]
    with pytest.raises(ValueError, match="does not determine"):
        A(F[1])
    with pytest.raises(TypeError, match=cls.__name__):
        PAIRS[cls](QQ)


@each
def test_other_rings_and_suite(cls):
    A = numeric(cls)
    f = A[2] * A[1]
    for ring in (GF(10007), RR):
        B = A.change_ring(ring)
        assert dict(B[2] * B[1]) == {lam: ring(c) for lam, c in f}
        assert dict(B(SYM.e()[2])) == {lam: ring(c) for lam, c in A(SYM.e()[2])}
    A = cls(QQ)
    run_test_suite(A, elements=[A[1], A[1, 1] + 2])
    for instance in (A[1] * A[1], A.hook_identity("21/1"), (A[1] * A[1]).restrict(2)):
        assert loads(dumps(instance)) == instance
    u = PolynomialRing(QQ, "u").gen()
    assert (A[1] + u * SymmetricFunctions(u.parent()).s()[1]).coefficient([1]) == 1 + u
