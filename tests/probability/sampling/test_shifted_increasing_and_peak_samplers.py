"""Samplers, counts and means that must not list what they describe."""

from collections import Counter

import pytest
from plain import fits, shapes, staircase

from sage_hook import (
    DoubleSchurFunctions,
    FlaggedTableaux,
    ShiftedSkewShape,
    SkewPoset,
    SkewShape,
    SkewShapes,
    StrictlyIncreasingTableaux,
    WorkLimitError,
    skew_shapes,
)
from sage_hook._session import QQ, Partitions
from sage_hook.enumeration import finite_sets, row_paths
from sage_hook.excited.peak_sampling import _toggled
from sage_hook.probability.laws import routes
from sage_hook.probability.sampling import extensions
from sage_hook.tableaux import flagged
from sage_hook.young.shapes import trim


@pytest.fixture(autouse=True)
def _nothing_is_small(monkeypatch):
    monkeypatch.setattr(finite_sets, "_SMALL", 0)
    monkeypatch.setattr(extensions, "_FEW_CELLS", 0)


def is_uniform(every, draw, times=15):
    masses = dict.fromkeys(map(str, every), 1)
    return fits(Counter(str(draw()) for _ in range(times * len(masses))), masses)


@pytest.mark.parametrize("parts", [[4, 2, 1], [5, 3], [4, 3, 2, 1], [5, 3, 2]])
def test_the_shifted_hook_walk(parts):
    X = ShiftedSkewShape(parts)
    assert is_uniform(X.standard_tableaux(), X.random_standard_tableau, 40)


def test_thralls_formula():
    for n in range(11):
        for parts in Partitions(n, max_slope=-1):
            X = ShiftedSkewShape(parts)
            assert X.number_of_standard_tableaux() == X.number_of_standard_tableaux("pieri")


def test_toggling_is_a_bijection_that_counts_peaks():
    for S in [*shapes(7), *map(SkewShape, ("5554/321", "5555/333", "66655/432"))]:
        E, mu = S.excited_diagrams(), S.inner()
        sign = {j - i: 1 for i, j in mu.corners()} | {j - i: -1 for i, j in mu.outside_corners()}
        images = {D: E._from_entries_(_toggled(trim(S._skew_.inner), D._key_)) for D in E}
        assert set(images.values()) == set(E)
        for D, image in images.items():
            moves = zip(mu.cells(), D._key_)
            assert len(image.peaks()) == sum(
                sign.get(j - i, 0) * (e - 1 - i) for (i, j), e in moves
            )


@pytest.mark.parametrize("exact", [True, False])
@pytest.mark.parametrize(
    ("shape", "kind"),
    [("333/21", "generalized_excited"), ("433/2", "generalized_excited"), ("32/1", "pleasant")],
)
def test_uniform_diagrams_with_peaks(shape, kind, exact):
    diagrams = getattr(SkewShape(shape), f"{kind}_diagrams")()
    assert is_uniform(diagrams, lambda: diagrams.random_element(exact))


def test_increasing_tableaux():
    for S in shapes(6):
        tableaux = StrictlyIncreasingTableaux(S)
        assert tableaux.cardinality() == sum(1 for _ in tableaux)
        assert list(tableaux.random_element()) in tableaux
    for shape in ("33", "222/1", "321/21", "331/11"):
        tableaux = StrictlyIncreasingTableaux(shape)
        assert is_uniform(tableaux, tableaux.random_element)


def test_paths_that_leap(monkeypatch):
    monkeypatch.setattr(row_paths, "has_long_gaps", lambda shape, flag: True)
    row_paths.count_from.cache_clear()
    for S in shapes(5, 3):
        for flag in ([4, 4, 4], [2, 5, 3]):
            tableaux = FlaggedTableaux(S, flag)
            listed = list(iter(tableaux))
            assert row_paths.count_tableaux(S._skew_, tableaux._flag) == len(listed)
            assert all(tableaux.unrank(k) == listed[k] for k in range(0, len(listed), 7))


def test_semistandard_tableaux_with_large_entries(monkeypatch):
    tableaux = SkewShape("332/21").semistandard_tableaux(10**30)
    middle = tableaux.cardinality() // 2
    assert tableaux.rank(tableaux.unrank(middle)) == middle
    assert list(tableaux.random_element()) in tableaux
    monkeypatch.setattr(flagged, "_FEW_ENTRIES", 0)
    tableaux = SkewShape("22/1").semistandard_tableaux(5)
    assert is_uniform(tableaux, tableaux.random_element)


def test_means_need_no_table():
    for S in shapes(6):
        laws = {u: S.entry_distribution(u) for u in S.cells()}
        assert S.expected_entries() == {u: sum(k * p for k, p in laws[u].items()) for u in laws}
    assert SkewShape([1000] + [1] * 1000).expected_entries()[0, 700] == 1401
    assert SkewShape([2000, 1000], [1000]).expected_entries()[1, 0] == QQ((2001, 1001))


def test_one_large_table_is_kept(monkeypatch):
    monkeypatch.setattr(routes, "_KEPT_BYTES", 0)
    first, second = (SkewShape([n, 4], [1])._placing_().laws for n in (5, 6))
    first._counted_by_ideals(), second._counted_by_ideals()
    assert first._by_ideals is None and second._by_ideals


@pytest.mark.parametrize(
    "call",
    [
        lambda: SkewShape([10**9, 10**9], [1]).standard_tableaux().first(),
        lambda: SkewPoset.double_tailed_diamond(10**9),
        lambda: SkewShapes(max_outer_size=10**9).cardinality(),
        lambda: DoubleSchurFunctions(QQ).dual_function([1], 10**6),
        lambda: skew_shapes.ThickStrip(100, 50).entry_distribution((40, 35)),
        lambda: skew_shapes.ThickStrip(100, 50).cell_distribution(2000),
        lambda: skew_shapes.ThickStrip(100, 50).sorting_probability((40, 35), (35, 40)),
        lambda: ShiftedSkewShape(staircase(10**5)).random_standard_tableau(),
        lambda: StrictlyIncreasingTableaux([10**6] * 2).cardinality(),
    ],
)
def test_absurd_sizes_are_refused_beforehand(call):
    with pytest.raises(WorkLimitError, match=r"needs about|would take"):
        call()
