"""The terms of the formula of Okounkov and Olshanski, against their definitions."""

from itertools import product
from math import prod

import pytest
from plain import shapes

from sage_hook import SkewShape
from sage_hook._session import QQ, RBF
from sage_hook.formulas import q_okounkov_olshanski


def by_moves(S):
    """Return each diagram with its broken cells and its active cells, by a search over moves."""
    heights = S.inner().conjugate()
    start = frozenset(map(tuple, S.cells()))
    broken, active = {start: {(heights[j] - i - 1, j - i) for i, j in S.inner().cells()}}, {}
    for D in (todo := [start]):
        active[D] = [
            (i, j)
            for i, j in sorted(D)
            if i and D.isdisjoint(product((i - 1,), (j - 1, j))) and (i, j - 1) not in D
        ]
        for i, j in active[D]:
            if (moved := D - {(i, j)} | {(i - 1, j - 1)}) not in broken:
                broken[moved] = broken[D] - {(i - 1, j)} | {(i, j)}
                todo.append(moved)
    return broken, active


def test_reverse_diagrams_on_all_small_shapes():
    for S in shapes(8):
        (broken, active), A = by_moves(S), S.reverse_excited_diagrams()
        listed = A.list()
        assert len(listed) == len(broken) == A.cardinality() and listed[0].cells() == S.cells()
        terms = dict(S.okounkov_olshanski_identity().rhs_terms())
        assert {R.to_moof_tableau(): R.okounkov_olshanski_term() for R in listed} == terms
        for R in listed:
            D = frozenset(R.cells())
            assert R.broken_cells() == sorted(broken[D]) and R.active_cells() == active[D]
            assert A(D) == A.from_flagged_tableau(R.to_flagged_tableau()) == R
            assert A.from_moof_tableau(R.to_moof_tableau()) == R
            for (i, j), moved in zip(active[D], R.excited_moves()):
                assert (
                    set(moved) == D - {(i, j)} | {(i - 1, j - 1)}
                    and R.excited_move((i, j)) == moved
                )
        assert A.unrank(len(listed) // 2) == listed[len(listed) // 2] and A.rank(listed[0]) == 0


def is_minimal(S, T):
    outer = set(S.outer().cells())
    layer = {(i, j): sum((i + k, j + k) in outer for k in range(9)) for i, j in S.cells()}

    def top(i, j):
        onward = [u for u in ((i - 1, j), (i, j + 1)) if layer.get(u) == layer[i, j]]
        return top(*onward[0]) if onward else i

    return all(
        T[i][j] <= i - top(i, j) and (layer.get((i - 1, j)) != k or T[i][j] == T[i - 1][j] + 1)
        for (i, j), k in layer.items()
    )


def test_minimal_tableaux_on_all_small_shapes():
    for S in shapes(8):
        A, M, E = S.reverse_excited_diagrams(), S.minimal_tableaux(), S.excited_diagrams()
        lowered = [[[e and e - 1 for e in row] for row in U] for U in A.flagged_tableaux()]
        minimal = [T for T in lowered if is_minimal(S, T)]
        assert [T for T in lowered if T in M] == minimal and len(minimal) == E.cardinality()
        for D, T in zip(E, M):
            assert D.to_minimal_tableau() == T and list(map(list, T)) in minimal
            assert (
                E.from_minimal_tableau(T) == D
                and A.from_minimal_tableau(T).to_minimal_tableau() == T
            )


NAMES = [
    f"okounkov_olshanski_{kind}_identity" for kind in ("semistandard", "reverse_plane_partition")
]


@pytest.mark.parametrize("name", NAMES)
def test_the_two_q_forms(name, monkeypatch):
    for S in [*shapes(5), SkewShape("4432/221")]:
        F = getattr(S, name)()
        assert F.verify() and sum(term for _, term in F.rhs_terms([3])) == F.lhs([3])
    assert F.rhs([0]) == F.lhs([0]) and F.rhs([RBF(1) / 3]).overlaps(RBF(F.lhs([QQ((1, 3))])))
    monkeypatch.setattr(q_okounkov_olshanski._ReverseSum, "w", lambda self, e, c: 1 + e)
    assert not F.verify()


def test_labels_that_are_no_terms():
    A = SkewShape("31/2").reverse_excited_diagrams()
    with pytest.raises(ValueError, match=r"labels no term .* \(0, 1\)"):
        A.from_moof_tableau([[1, 1]])
    with pytest.raises(ValueError, match="not minimal"):
        A.first().to_minimal_tableau()


def test_weighted_sums():
    for S in [*shapes(6), SkewShape("5443/22")]:
        diagrams = S.reverse_excited_diagrams()
        weights = {u: 3 + u[0] ** 2 + 17 * u[1] for R in diagrams for u in R}
        expected = sum(prod(weights[u] for u in R) for R in diagrams)
        assert diagrams.weighted_sum(weights) == expected
    with pytest.raises(TypeError, match="a function or a dictionary"):
        diagrams.weighted_sum([[1] * 5] * 4)
