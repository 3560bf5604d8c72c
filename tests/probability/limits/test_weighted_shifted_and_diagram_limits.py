"""Limit shapes of weighted tableaux, of shifted tableaux and of excited diagrams."""

import pickle
from itertools import accumulate
from math import exp, hypot, inf, log, sin

import numpy
import pytest
from sage.misc.prandom import choice, uniform

from sage_hook import (
    ExcitedDiagrams,
    LimitShape,
    ShiftedSkewShape,
    SkewShape,
    WorkLimitError,
    heat_map,
    skew_shapes,
)
from sage_hook._session import RR
from sage_hook.excited.limits import limit_shape
from sage_hook.young.shifted import shifted_hooks


def hook_integral(outer, z, k=300):
    """Return c for a straight shape, from the product of its hooks at two sizes."""

    def mean(k):
        lam = SkewShape(outer).dilate(k).outer()
        n, rows, columns = len(lam), numpy.array(lam, int), numpy.array(lam.conjugate(), int)
        t = numpy.cumsum([0, *(z(c / k) / k for c in range(1 - n, int(lam[0])))])
        i, j = numpy.nonzero(numpy.greater.outer(rows, range(lam[0])))
        return numpy.log(t[rows[i] + n - 1 - i] - t[j + n - columns[j]]).mean()

    return log(sum(SkewShape(outer).outer())) / 2 - 1 - (2 * mean(k) - mean(k // 2))


@pytest.mark.parametrize("outer", ["1", "21", "311"])
def test_weighted_growth_constants(outer):
    a, b = uniform(-1, 1), uniform(1, 3)

    def z(c):
        return exp(a * c) * (2 + sin(b * c))

    L = LimitShape(outer, z=z)
    error = abs(L.growth_constant() - hook_integral(outer, z))
    assert error < min(1e-4, L.growth_constant_error())


@pytest.mark.parametrize(
    ("shape", "k", "z"),
    [("442/21", 38, lambda c: 1 + c**2), ("31/1", 58, lambda c: 1 + 2 * (c > 0))],
)
def test_weighted_surfaces_against_samples(shape, k, z):
    S = SkewShape(shape).dilate(k)
    t = list(accumulate((z(c / k) for c in range(1 - len(S.outer()), S.outer()[0])), initial=0))
    some, samples = S.cells()[::53], [S.random_standard_tableau(t, exact=False) for _ in range(8)]
    entries = numpy.array([[T[i][j] / S.size() for i, j in some] for T in samples], float)
    noise = (entries.var(axis=0, ddof=1).mean() / 8) ** 0.5

    def distance(L):
        surface = numpy.array([L.entry((i + 0.5) / k, (j + 0.5) / k) for i, j in some], float)
        return ((entries.mean(axis=0) - surface) ** 2).mean() ** 0.5

    L = LimitShape(shape, z=z)
    assert distance(L) < 2 * noise < distance(LimitShape(shape)) / 5
    assert pickle.loads(pickle.dumps(L)) == L != LimitShape(shape) and L.tikz()


@pytest.mark.parametrize("shape", ["1", "421/2", "52/3", "41/2"])
def test_shifted_growth_constants(shape):
    X, ks = ShiftedSkewShape(shape), [8, 12, 16, 20, 24]
    sizes = [int(X.dilate(k).size()) for k in ks]
    logs = [RR(X.dilate(k).number_of_standard_tableaux()).log() for k in ks]
    rows = [[N, k, log(k), 1, 1 / k] for N, k in zip(sizes, ks)]
    values = [float(f) - N * log(N) / 2 for f, N in zip(logs, sizes)]
    L = LimitShape(X)
    assert abs(L.growth_constant() - numpy.linalg.solve(rows, values)[0]) < 1e-4
    assert X.dilate(1) == X and X.dilate(6) == X.dilate(2).dilate(3) == L.approximation(
        36 * L.area()
    )
    assert pickle.loads(pickle.dumps(L)) == L


def test_a_weighted_shifted_growth_constant():
    X = ShiftedSkewShape("31")

    def c(k):
        Y = X.dilate(k)
        t = numpy.cumsum([0, *(1 + c / k for c in range(3 * k))])
        hooks = list(shifted_hooks(Y._strict_.outer, t.__getitem__).values())
        return log(len(hooks)) / 2 - 1 - numpy.log(hooks).mean()

    assert abs(LimitShape(X, z=lambda c: 1 + c).growth_constant() - (2 * c(300) - c(150))) < 1e-4


def test_a_shifted_surface():
    X = ShiftedSkewShape("31")
    L, T = LimitShape(X), X.dilate(60).random_standard_tableau()
    assert all(
        abs(T[i][j - i] / T.size() - L.entry(i / 60, j / 60)) < 0.04
        for i, j in X.dilate(60).cells()[::97]
    )
    assert all(x <= y + 1e-6 for curve in L.level_curves(0.5) for x, y in curve)
    assert heat_map(T, limit=L) != heat_map(T) and L.tikz()


@pytest.mark.parametrize(
    ("shape", "weights", "point", "height", "densities"),
    [
        ("22/1", None, (0.5, 1), 0.32452, (0.392, 0.304, 0.304)),
        ("22/1", "naruse", (0.5, 1), 0.21182, (0.272, 0.333, 0.394)),
        ("22/1", lambda x, y: 4 - x - y, (1, 1), 0.35096, (0.304, 0.304, 0.392)),
        ("6^6/3^3", "naruse", (3, 3), 3 * 0.35096, (0.304, 0.304, 0.392)),
        ("332/21", "naruse", (1, 1), 0.1112, (0.242, 0.242, 0.516)),
    ],
)
def test_heights_and_densities(shape, weights, point, height, densities):
    L = ExcitedDiagrams(shape).limit_shape(weights)
    assert abs(L.height(*point) - height) < 2e-4 and L.densities(*point) == pytest.approx(
        densities, abs=4e-3
    )
    assert pickle.loads(pickle.dumps(L)) == L


@pytest.mark.parametrize("sides", [(1, 1, 1), (1, 2, 3), (5, 1, 1)])
def test_hexagons_have_their_ellipses(sides):
    S = skew_shapes.Hexagon(*sides)
    (rows, columns), (a, b) = ((len(parts), parts[0]) for parts in (S.outer(), S.inner()))
    # It has the widths of the hexagon along x, y and y - x.
    xx, yy, across = rows**2 / 4, columns**2 / 4, (a + b) ** 2 / 4
    shape = numpy.array([[xx, (xx + yy - across) / 2], [(xx + yy - across) / 2, yy]], float)
    angles = numpy.linspace(0, 6.3, 5000)
    circle = numpy.array([numpy.cos(angles), numpy.sin(angles)])
    ellipse = (numpy.linalg.cholesky(shape) @ circle).T + numpy.array([rows, columns], float) / 2
    L = S.excited_diagrams().limit_shape()
    (curve,) = L.frozen_boundary()
    error = max(numpy.hypot(*(ellipse - numpy.array(p, float)).T).min() for p in curve)
    assert error < min(0.01 * rows, L.frozen_boundary_error()) and curve[0] == curve[-1]


def test_the_estimates_cover_the_errors_of_a_small_dilation(monkeypatch):
    for shape in ("333/21", "432/21", "442/11"):
        a, b, E = uniform(-1, 1), uniform(-1, 1), ExcitedDiagrams(shape)
        weights = choice(["naruse", lambda x, y, a=a, b=b: exp(a * x * x / 3 + b * y)])
        monkeypatch.setattr(limit_shape, "_BLOCKS", 3 * 10**5)
        rough, fine = E.limit_shape(weights), E.limit_shape(weights, precision=4)
        for _ in range(30):
            i, j = choice(SkewShape(shape).outer().cells())
            p = i + uniform(0, 1), j + uniform(0, 1)
            assert abs(rough.height(*p) - fine.height(*p)) < rough.height_error(*p)
            assert hypot(
                *numpy.subtract(rough.densities(*p), fine.densities(*p))
            ) < 2 * rough.densities_error(*p)


def test_a_boundary_that_moves_says_so():
    L = ExcitedDiagrams("22/1").limit_shape(lambda x, y: exp(3 * y * sin(4 * x)))
    with pytest.warns(UserWarning, match="move with the size"):
        L.frozen_boundary()
    assert L.frozen_boundary_error() > 0.1 and len(L._strokes(list, 1).figures) > 5


def test_the_boundary_over_each_face():
    S = SkewShape("22/1")
    L, D = S.excited_diagrams().limit_shape(), S.dilate(4).excited_diagrams().last()
    for view in ("diagram", "paths", "tiling", "vertices", "tableau"):
        (over,), under = D._overlay_(view, L), D._marks_(view)
        points = numpy.array([p for mark in under for figure in mark.figures for p in figure])
        curve = numpy.vstack(over.figures)
        assert (points.min(axis=0) - 0.1 < curve).all() and (curve < points.max(axis=0) + 0.1).all()
        assert (numpy.ptp(curve, axis=0) > 0.7 * numpy.ptp(points, axis=0)).all()
    assert D.to_lozenge_tiling().tikz(limit=L) == D.tikz("tiling", limit=L) != D.tikz("tiling")
    assert ExcitedDiagrams("21").limit_shape().frozen_boundary() == [] and L.tikz()


def test_errors_name_the_place():
    E = ExcitedDiagrams("22/1")
    for call, words in (
        (lambda: E.limit_shape(lambda x, y: 1 - x), r"weight at \(1\.0"),
        (lambda: E.limit_shape(lambda x, y: inf), "weight at"),
        (lambda: E.limit_shape().height(1, 2.5), r"point \(1, 2.5\)"),
        (lambda: ExcitedDiagrams("21/21").limit_shape(), "empty"),
        (lambda: ExcitedDiagrams("33/1").first().plot(limit=E.limit_shape()), "no dilation"),
        (lambda: LimitShape("1", z=lambda c: c), r"z\(-1\)"),
        (lambda: LimitShape("1", z=lambda c: 1 / abs(c)), r"z\(0\)"),
        (lambda: LimitShape(ShiftedSkewShape("21")).entry(1.5, 0.5), r"point \(1.5, 0.5\)"),
    ):
        with pytest.raises(ValueError, match=words):
            call()
    with pytest.raises(WorkLimitError, match="lower precision"):
        E.limit_shape(precision=100)


def test_the_error_beside_a_jump_of_the_weights():
    L = LimitShape("3,1", z=lambda c: 1 if c < 0.5 else 1e-3)
    at_precision_3 = 0.72688
    assert L.entry_error(0.3594, 2.0035) > abs(L.entry(0.3594, 2.0035) - at_precision_3) + 2e-4
