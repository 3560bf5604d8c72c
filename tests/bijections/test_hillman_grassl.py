from collections import Counter
from itertools import product

import pytest
from hypothesis import given
from plain import fits, shapes, skew_shapes
from sage.misc.misc_c import prod
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR

from sage_hook import SkewShape, WorkLimitError, heat_map, set_work_limit


def fillings(S, strict, most):
    """Yield the rows of all fillings from 0 whose sum is at most ``most``."""
    cells = sorted(S.cells())

    def extend(entries, left):
        if len(entries) == len(cells):
            rows = enumerate(S.outer())
            yield tuple(tuple(entries.get((i, j)) for j in range(part)) for i, part in rows)
            return
        i, j = cells[len(entries)]
        low = max(entries.get((i, j - 1), 0), entries.get((i - 1, j), -strict) + strict)
        for entry in range(low, left + 1):
            yield from extend(entries | {(i, j): entry}, left - entry)

    return extend({}, most)


def volume(rows):
    return sum(entry or 0 for row in rows for entry in row)


def marked(D, strict):
    return D.broken_diagonals() if strict else D.peaks()


@pytest.mark.parametrize("strict", [True, False])
def test_a_bijection_on_all_small_shapes(strict):
    for S in shapes(7):
        hooks, E = S.hook_lengths(), S.excited_diagrams()
        most = 2 + min(sum(hooks[i][j] for i, j in marked(D, strict)) for D in E)
        found = Counter()
        for T in fillings(S, strict, most):
            D, A = S.hillman_grassl_inverse(T, semistandard=strict)
            assert tuple(map(tuple, S.hillman_grassl(A))) == T
            assert sum(A[i][j] * hooks[i][j] for i, j in S.outer().cells()) == volume(T)
            assert not any(A[i][j] for i, j in D) and all(A[i][j] for i, j in marked(D, strict))
            found[D, volume(T)] += 1
        # Injective, and each diagram gets as many fillings as it has arrays.
        q = PowerSeriesRing(QQ, "q", default_prec=most + 1).gen()
        for D in E:
            arrays = q ** sum(hooks[i][j] for i, j in marked(D, strict))
            arrays /= prod(1 - q ** hooks[i][j] for i, j in D.complement())
            assert all(found[D, k] == arrays[k] for k in range(most + 1))
        claimed = (
            S.semistandard_generating_function()
            if strict
            else S.reverse_plane_partition_generating_function()
        )
        series = claimed.numerator()(q) / claimed.denominator()(q)
        assert all(sum(found[D, k] for D in E) == series[k] for k in range(most + 1))


@given(skew_shapes(7))
def test_broken_diagonals_follow_the_moves(S):
    D = S.excited_diagrams().random_element()
    legs = (S.outer().leg_length(i, j) for i, j in D.complement())
    assert sum(S.hook_lengths()[i][j] for i, j in D.broken_diagonals()) == sum(legs)
    for i, j in D.active_cells():
        changed = set(D.broken_diagonals()) ^ set(D.excited_move((i, j)).broken_diagonals())
        assert changed == {(i + 1, j), (i + 1, j + 1)}


SAMPLERS = {
    "exact": lambda S, q: S.random_semistandard_tableau(q),
    "floats": lambda S, q: S.random_semistandard_tableau(q, exact=False),
    "reverse": lambda S, q: S.random_reverse_plane_partition(q),
}


def law(S, strict, q, most):
    masses = {T: q ** volume(T) for T in fillings(S, strict, most)}
    total = (
        S.semistandard_generating_function()
        if strict
        else S.reverse_plane_partition_generating_function()
    )
    return masses | {"more": total(q) - sum(masses.values())}


@pytest.mark.parametrize(("name", "shape"), list(product(SAMPLERS, ["332/21", "2221/11"])))
def test_the_laws(name, shape):
    S, q, strict = SkewShape(shape), QQ(2) / 5, name != "reverse"
    most = 2 + volume(SAMPLERS[name](S, q**50))
    drawn = (tuple(map(tuple, SAMPLERS[name](S, q))) for _ in range(500))
    counts = Counter(T if volume(T) <= most else "more" for T in drawn)
    assert fits(counts, law(S, strict, q, most))
    assert not fits(counts, law(S, strict, q * 5 / 4, most))


@pytest.mark.parametrize("name", SAMPLERS)
def test_samples_on_all_small_shapes(name):
    for S in shapes(5):
        T = SAMPLERS[name](S, QQ(9) / 10)
        assert S.hillman_grassl(S.hillman_grassl_inverse(T, name != "reverse")[1]) == T
    assert heat_map(SAMPLERS[name](SkewShape("44/1"), 0.5)).plot()


@pytest.mark.parametrize("name", SAMPLERS)
@pytest.mark.parametrize("q", [0, 1, -0.5, 2, 0.5j, float("nan")])
def test_bad_q(name, q):
    with pytest.raises(ValueError, match="q must be"):
        SAMPLERS[name](SkewShape("22/1"), q)


def test_extreme_q():
    S = SkewShape("30^30/15^15")
    T = S.random_semistandard_tableau(RR(10) ** -400, exact=False)
    assert T[29][0] == 14 and T[29][29] == 29
    assert S.random_semistandard_tableau(1 / QQ(2).sqrt(), exact=False).is_semistandard()
    with set_work_limit(1), pytest.raises(WorkLimitError):
        S.random_semistandard_tableau(1 - 1e-12, exact=False)


@pytest.mark.parametrize(
    ("T", "message"),
    [
        ([[None, 0], [0]], "lengths"),
        ([[1, 1], [2, 2]], "does not have the shape"),
        ([[None, None], [2, 2]], "does not have the shape"),
        ([[None, 1], [2, 1]], "not semistandard: its row"),
        ([[None, 1], [1, 1]], "not semistandard: its column"),
        ([[None, -1], [1, 1]], "nonnegative"),
    ],
)
def test_bad_fillings(T, message):
    with pytest.raises(ValueError, match=message):
        SkewShape("22/1").hillman_grassl_inverse(T)


def test_other_errors():
    S = SkewShape("22/1")
    with pytest.raises(ValueError, match="not a reverse plane partition"):
        S.hillman_grassl_inverse([[None, 2], [1, 1]], semistandard=False)
    with pytest.raises(ValueError, match="no excited diagram"):
        S.hillman_grassl([[1, 0], [0, 1]])
    with set_work_limit(0.2), pytest.raises(WorkLimitError):
        S.hillman_grassl_inverse([[None, 1], [1, 10**12]])


def test_an_array_must_leave_every_row_of_the_inner_shape_empty():
    with pytest.raises(ValueError, match="vanishes on no excited diagram"):
        SkewShape("33/11").hillman_grassl([[0, 0, 0], [1, 0, 0]])
