"""The jobs: those that peers do too, and those that are timed at growing sizes."""

import re
from collections.abc import Callable
from functools import partial
from itertools import islice, permutations
from operator import methodcaller
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from time import process_time
from typing import NamedTuple

import peers
from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices
from sage.parallel.decorate import parallel
from symengine import sympify

import sage_hook as h
from sage_hook import ExcitedDiagrams, FactorialSchurPolynomials, SkewShape
from sage_hook import _session as sage

QQ, PRIME = sage.QQ, 2**61 - 1
NONSYMMETRIC = h.NonsymmetricInterpolationMacdonaldPolynomials


class Job(NamedTuple):
    name: str
    ours: Callable
    peers: dict[str, Callable]  # the likely winner first; the name says if it does less
    our_answer: Callable = str
    peer_answer: Callable = str


def staircase(k):
    return list(range(k, 0, -1))


def box(n):
    return [2 * n] * (2 * n), [n] * n


def counting(name, outer, inner):
    """Every side starts from two lists."""
    routes = {"FLINT": peers.flint_count, "Sage": peers.sage_count}
    return Job(
        f"count {name}",
        lambda: SkewShape(outer, inner).number_of_standard_tableaux(),
        {peer: partial(route, outer, inner) for peer, route in routes.items()},
    )


def random_shape(size):
    """Add cells at random corners, first to the inner shape and then to the outer."""
    chance, parts, shapes = Random(size), [0], []
    for cells in (size // 3 + 1, size):
        for _ in range(cells):
            parts[chance.choice([i for i, k in enumerate(parts) if not i or k < parts[i - 1]])] += 1
            parts += [0] * (parts[-1] > 0)
        shapes.append(parts[:-1])
    return shapes[::-1]


def counting_jobs():
    yield counting("δ150/δ75", staircase(150), staircase(75))
    yield counting("zigzag, 501 cells", staircase(251), staircase(249))
    yield counting("random shape, 5,000 cells", *random_shape(5000))
    yield counting("2^300/1^3", [2] * 300, [1] * 3)
    yield counting("7^7", [7] * 7, [])


def at_a_point(polynomial):
    """Evaluate a flat polynomial, ours or schubmult's, at one integer point."""
    names = {
        f"{v}{k}": 7**k + k * k * (v == "x") + 11 * (v == "x") for v in "xa" for k in range(1, 20)
    }
    if hasattr(polynomial, "free_symbols"):
        rename = {s: str(s).replace("_", "").replace("y", "a") for s in polynomial.free_symbols}
        return int(polynomial.subs({symbol: names[name] for symbol, name in rename.items()}))
    return int(polynomial(*(names[name] for name in polynomial.parent().variable_names())))


def top_degree(polynomial):
    terms = polynomial.dict().items()
    return {tuple(e): str(c(q=2, t=3)) for e, c in terms if sum(e) == polynomial.degree()}


def plain_terms(polynomial):
    return {tuple(e): int(c) for e, c in polynomial.dict().items()}


def law_jobs():
    """A peer whose name ends in "another job" is a yardstick, and its answer is not compared."""
    yield Job(
        "most balanced pair of 1000^2",
        lambda: abs(2 * SkewShape([1000] * 2).most_balanced_pair()[2] - 1),
        {"recursion in Python": lambda: peers.most_balanced([1000] * 2)},
    )
    for name, outer, law in (
        (
            "sorting probability in 1000^5",
            [1000] * 5,
            methodcaller("sorting_probability", (0, 1), (1, 0)),
        ),
        ("place of the entry 2 in 40^40", [40] * 40, methodcaller("cell_distribution", 2)),
    ):
        routes = {
            "one count, another job": lambda outer=outer: SkewShape(
                outer
            ).number_of_standard_tableaux(),
            "recursion in Python": partial(peers.sorting_probabilities, outer),
        }
        yield Job(name, lambda outer=outer, law=law: law(SkewShape(outer)), routes)
    large = staircase(20), staircase(10)
    yield Job(
        "law of an entry of shifted δ20/δ10",
        lambda: h.ShiftedSkewShape(*large).entry_distribution((10, 15)),
        {
            "ordinary shape, another job": lambda: SkewShape(*large).entry_distribution((10, 5)),
            "recursion in Python": partial(peers.entry_distribution, *large, (10, 15), True),
        },
    )


def sampling_jobs():
    def frozen_boundary():
        return hexagon(1).limit_shape("naruse").frozen_boundary()

    def surface(z):
        return h.LimitShape("442/21", z=z).entry(1.5, 1.5)

    yardstick = {"a shuffled hexagon of side 300, another job": partial(shuffled, 300)}
    yield Job("frozen boundary of the hexagon", frozen_boundary, yardstick)
    yardstick = {"the uniform one, another job": partial(surface, None)}
    yield Job("weighted limit surface of 442/21", partial(surface, lambda c: 1 + c**2), yardstick)


def six_vertex_jobs():
    def configurations(shape):
        return SkewShape(shape).six_vertex_configurations()

    matrices = AlternatingSignMatrices(30)
    yield Job(
        "five alternating sign matrices, order 30",  # Sage's time varies much with the seed
        lambda: [
            configurations([30] * 30).random_element().to_alternating_sign_matrix()
            for _ in range(5)
        ],
        {"Sage": lambda: [matrices.random_element() for _ in range(5)]},
        *[lambda some: all(A.to_matrix() in matrices for A in some)] * 2,
    )
    for name, method in (("sample", "random_element"), ("chances", "probabilities")):
        ours = methodcaller(method, h.VertexWeights(3, 3, 4, 4, 5, 5), exact=False)
        theirs = methodcaller(method, exact=False)
        yield Job(
            f"free fermions on 200^200/100^100, {name}",
            lambda ours=ours: ours(configurations("200^200/100^100")),
            {"excited diagrams, another job": lambda theirs=theirs: theirs(hexagon(100))},
            bool,
            bool,
        )


def permutation_jobs():
    def sages_order_polynomial():
        cells = sage.SkewPartition([[6, 6, 5, 5, 4], [3, 3]]).cells()
        return sage.Poset((cells, lambda u, v: u[0] <= v[0] and u[1] <= v[1])).order_polynomial()

    def schubert(w):
        ring = sage.PolynomialRing(sage.ZZ, [f"{v}{k}" for v in "xa" for k in range(1, len(w))])
        x, y = ring.gens()[: len(w) - 1], ring.gens()[len(w) - 1 :]
        diagrams = SkewShape.from_vexillary_permutation(w).excited_diagrams()
        return diagrams.weighted_sum(lambda i, j: x[i] - y[j])

    yield Job(
        "order polynomial of 66554/33",
        lambda: SkewShape("66554/33").order_polynomial(),
        {"Sage": sages_order_polynomial},
    )
    w = [1, 2, 6, 7, 5, 3, 4]
    yield Job(
        "double Schubert polynomial of 1267534",
        partial(schubert, w),
        {"schubmult": lambda: peers.DSx(w).expand()},
        at_a_point,
        at_a_point,
    )


def proof_jobs():
    """We prove the identity. The peer only sums its left side, which is compared at one point."""

    def proved(build, shape):
        return (identity := build(SkewShape(shape))).verify() and identity

    def in_t(identity):
        return identity.lhs([*(k**3 + 1 for k in range(1, len(identity.variables()))), 0])

    def in_a(identity):
        a = {f"a{k}": k**3 for k in range(1, len(identity.variables()) - 1)}
        return identity.lhs({"beta": 1, f"a{len(a) + 1}": 0} | a)

    for name, shape, build, kind, answer in (
        (
            "Grothendieck-like",
            "66554/332",
            SkewShape.grothendieck_like_identity,
            "grothendieck",
            in_a,
        ),
        ("MHLF", "66666/332", SkewShape.mhlf_identity, "mhlf", in_t),
        ("MHLF", "666655/332", SkewShape.mhlf_identity, "mhlf", in_t),
    ):
        peer = {"python-flint, left side only": partial(peers.flint_left_side, kind, shape)}
        yield Job(f"prove {name} for {shape}", partial(proved, build, shape), peer, answer, QQ)
    yield Job(
        "prove MHLF for 5443/21",
        lambda: SkewShape("5443/21").mhlf_identity().verify(),
        {"Sage's fractions": partial(peers.mhlf_in_sage, [5, 4, 4, 3], [2, 1])},
    )


def shape_jobs():
    yield Job(
        "list the diagrams of 8^8/4^4",
        lambda: sum(1 for _ in ExcitedDiagrams(*box(4))),
        {"search in Python": lambda: len(peers.excited_diagrams(*box(4)))},
    )
    small = staircase(5), staircase(2)
    yield Job(
        "random tableau of δ5/δ2",
        lambda: SkewShape(*small).random_standard_tableau(),
        {"Sage": lambda: sage.StandardSkewTableaux(list(small)).random_element()},
        sage.SkewTableau.is_standard,
        sage.SkewTableau.is_standard,
    )
    yield Job(
        "uniform hexagon of side 12",
        lambda: ExcitedDiagrams(*box(12)).random_element(),
        {"Sage": lambda: sage.PlanePartitions([12, 12, 12]).random_element()},
        lambda D: D.cells() in D.parent(),
        lambda P: P in sage.PlanePartitions([12, 12, 12]),
    )
    for k in (3, 6):
        strip, cell = (staircase(2 * k), staircase(k)), (k - 1, k - 1)
        yield Job(
            f"law of an entry of δ{2 * k}/δ{k}",
            lambda strip=strip, cell=cell: SkewShape(*strip).entry_distribution(cell),
            {"recursion in Python": partial(peers.entry_distribution, *strip, cell)},
        )
    strip = staircase(10), staircase(5)
    yield Job(
        "all mean entries of δ10/δ5",
        lambda: SkewShape(*strip).expected_entries(),
        {"recursion in Python": partial(peers.expected_entries, *strip)},
        lambda means: sorted(means.items()),
        lambda means: sorted(means.items()),
    )
    yield from law_jobs()
    outer, inner, t = [10] * 10, [3, 2, 1], [pow(5, k * k + 99, PRIME) for k in range(20)]
    yield Job(
        "MHLF's left side modulo p, 10^10/321",
        lambda: SkewShape(outer, inner).mhlf_identity().lhs(list(map(sage.GF(PRIME), t))),
        {"recursion in Python": lambda: peers.mhlf_sum(outer, inner, t, PRIME)},
        int,
        int,
    )


def polynomial_jobs():
    """Our time includes making the algebra."""
    yield Job(
        "expand factorial Schur [4,2,1], n = 5",
        lambda: FactorialSchurPolynomials(QQ, 5)[4, 2, 1].expand(),
        {"schubmult": lambda: peers.factorial_schur([4, 2, 1], 5).expand()},
        at_a_point,
        at_a_point,
    )
    routes = {"symfn": peers.symfn_schur, "Sage, by monomials": peers.sage_schur}
    yield Job(
        "expand Schur [7,5,3,2,1], n = 9",
        lambda: FactorialSchurPolynomials(QQ, 9, a=0)[7, 5, 3, 2, 1].expand(),
        {peer: partial(route, [7, 5, 3, 2, 1], 9) for peer, route in routes.items()},
        plain_terms,
        plain_terms,
    )
    routes = {"symfn": peers.symfn_macdonald, "Sage": peers.sage_macdonald}
    yield Job(
        "expand Macdonald [4,3,1], n = 4",
        lambda: h.InterpolationMacdonaldPolynomials(QQ, 4)[4, 3, 1].expand(),
        {f"{peer}, top degree only": partial(f, [4, 3, 1], 4) for peer, f in routes.items()},
        top_degree,
        top_degree,
    )
    yield Job(
        "square factorial Schur [5,4,2,1], n = 6",
        lambda: FactorialSchurPolynomials(QQ, 6)[5, 4, 2, 1] ** 2,
        {"schubmult": lambda: peers.factorial_schur_square([5, 4, 2, 1], 6)},
        lambda f: {tuple(map(int, lam)): at_a_point(c.numerator()) for lam, c in f},
        lambda f: {
            tuple(k for k in w.code[::-1] if k): at_a_point(c) for w, c in f.items() if c != 0
        },
    )
    yield Job(
        "square factorial Schur P [5,3,1], n = 6",
        lambda: h.FactorialSchurPPolynomials(QQ, 6)[5, 3, 1] ** 2,
        {
            "our factorial Schur, another job": lambda: (
                FactorialSchurPolynomials(QQ, 6)[5, 3, 1] ** 2
            )
        },
    )
    routes = {"lrcalc": peers.lrcalc_square, "symfn": peers.symfn_square}
    yield Job(
        "square Schur [5,4,3,2,1], n = 6",
        lambda: FactorialSchurPolynomials(QQ, 6, a=0)[5, 4, 3, 2, 1] ** 2,
        {peer: partial(route, staircase(5), 6) for peer, route in routes.items()},
        lambda f: {tuple(map(int, lam)): int(c) for lam, c in f},
        dict,
    )


def square_jobs():
    """Coefficients are compared at one point."""
    point = {"alpha": 3, "beta": 5, "q": 2, "t": 3} | {f"a{k}": k**3 + k for k in range(1, 20)}

    def value(c):
        top, bottom = (
            f(*map(point.get, f.parent().variable_names()))
            for f in (c.numerator(), c.denominator())
        )
        return QQ(top / bottom)

    def values(f, size=None):
        return {tuple(map(int, lam)): value(c) for lam, c in f if size in (None, sum(lam))}

    def schubmults(f):
        def at(c):
            return QQ(str(c.subs({s: point[str(s).replace("y_", "a")] for s in c.free_symbols})))

        terms = {tuple(k for k in w.code[::-1] if k): at(sympify(c)) for w, c in f.items()}
        return {lam: c for lam, c in terms.items() if c}

    def symfns(n, f):
        s = sage.SymmetricFunctions(QQ).schur()
        terms = sage.sage_eval(re.sub(r"\w+\[", "s[", str(f)), point | {"s": s})
        return {tuple(map(int, lam)): c for lam, c in terms if len(lam) <= n}

    mu = [3, 2, 1]
    for name, simplified in (("schubmult, simplified", True), ("schubmult, unsimplified", False)):
        yield Job(
            "square Grothendieck [3,2,1], n = 4",
            lambda: h.FactorialGrothendieckPolynomials(QQ, 4)[mu] ** 2,
            {name: partial(peers.grothendieck_square, mu, 4, simplified)},
            values,
            schubmults,
        )
    yield Job(
        "square Grothendieck [4,2,1], n = 4, a = 0",
        lambda: h.FactorialGrothendieckPolynomials(QQ, 4, a=0)[4, 2, 1] ** 2,
        {"schubmult": partial(peers.plain_grothendieck_square, [4, 2, 1], 4)},
        values,
        schubmults,
    )
    for name, family, theirs, lam, n in (
        ("shifted Jack [4,3,2,1], n = 8", h.ShiftedJackPolynomials, "jack", [4, 3, 2, 1], 8),
        (
            "Macdonald [4,2,1], n = 6",
            h.InterpolationMacdonaldPolynomials,
            "macdonald",
            [4, 2, 1],
            6,
        ),
    ):
        yield Job(
            f"square {name}",
            lambda family=family, lam=lam, n=n: family(QQ, n)[lam] ** 2,
            {"symfn, top degree only": partial(peers.symfn_top_square, theirs, lam)},
            partial(values, size=2 * sum(lam)),
            partial(symfns, n),
        )


def picture_jobs():
    """Both sides start from the same stack of cubes, or the same rows, and save a picture."""
    heights = [[max(40 - (i * i + j * j) // 40, 0) for j in range(40)] for i in range(40)]
    rows = [[200 * i + j + 1 for j in range(200)] for i in range(200)]

    def saved(graphics):
        with TemporaryDirectory() as folder:
            graphics.save(f"{folder}/picture.png")
            return Path(folder, "picture.png").stat().st_size > 1000

    yield Job(
        "draw a tiling of side 40",
        lambda: saved(hexagon(40).from_lozenge_tiling(heights).plot("tiling")),
        {"Sage": lambda: saved(sage.PlanePartition(heights, box_size=(40, 40, 40)).plot())},
    )
    yield Job(
        "draw a heat map, 40,000 cells",
        lambda: saved(h.heat_map(sage.Tableau(rows)).plot()),
        {"Sage's matrix_plot": lambda: saved(sage.matrix_plot(list(sage.Tableau(rows))))},
    )


def nonsymmetric_jobs():
    """Sage's E needs GAP, which the extra ``bench`` brings."""

    def top(f):
        return sorted((tuple(m), c(2, 3)) for m, c in f.dict().items() if sum(m) == 6)

    def inverted(f):
        return sorted((tuple(m), c(QQ((1, 2)), QQ((1, 3)))) for m, c in f.dict().items())

    yield Job(
        "expand nonsymmetric E of (0,2,1,3)",
        lambda: NONSYMMETRIC(QQ, 4)[0, 2, 1, 3].expand(),
        {"Sage, top degree only": partial(peers.sage_nonsymmetric(), [0, 2, 1, 3])},
        top,
        inverted,
    )


def hopf_jobs():
    def coefficients(f):
        return sorted((str(key), str(c)) for key, c in f)

    lam, double = staircase(4), partial(h.DoubleSchurFunctions, QQ)
    yield Job(
        "coproduct of double Schur [4,3,2,1]",
        lambda: double()[lam].coproduct(),
        {"through Sage's basis": lambda: peers.coproduct_through_sage(double(), lam)},
        coefficients,
        coefficients,
    )
    yield Job(
        "its dual up to degree 14",
        lambda: double().dual_function(lam, 14),
        {"through Sage's basis": lambda: peers.dual_through_sage(double(), lam, 14)},
        coefficients,
        coefficients,
    )


def busy(k):
    """Use 50 ms of processor time."""
    end = process_time() + 0.05
    while process_time() < end:
        sum(range(1000))
    return True


def sweep_jobs():
    yield Job(
        "sweep 1,000 trivial cases, ncpus=2",
        lambda: bool(h.sweep(bool, range(1, 1001), convert=False, ncpus=2)),
        {"Sage's parallel": lambda: all(x for _, x in parallel(2)(abs)([*range(1, 1001)]))},
    )
    yield Job(
        "sweep 100 cases of 50 ms, ncpus=2",
        lambda: h.sweep(busy, range(100), convert=False, ncpus=2),
        {"one process, another job": lambda: h.sweep(busy, range(100), convert=False)},
    )


def comparisons():
    yield from proof_jobs()
    yield from counting_jobs()
    yield from shape_jobs()
    yield from sampling_jobs()
    yield from six_vertex_jobs()
    yield from permutation_jobs()
    yield from polynomial_jobs()
    yield from square_jobs()
    yield from nonsymmetric_jobs()
    yield from hopf_jobs()
    yield from picture_jobs()
    yield from sweep_jobs()


class Growth(NamedTuple):
    name: str
    job: Callable
    sizes: dict[str, object]
    prepare: Callable | None = None  # what it returns for a size is passed to the job instead


def strip(k):
    return SkewShape(staircase(2 * k), staircase(k))


def hexagon(side):
    return ExcitedDiagrams(*box(side))


def shuffled(side):
    return hexagon(side).random_element("naruse", exact=False)


def pushed(k):
    return strip(k).random_standard_tableau(exact=False)


def draw(diagram):
    with TemporaryDirectory() as folder:
        diagram.plot("tiling").save(f"{folder}/tiling.png")


def trivial_sweep():
    """The time in seconds is the overhead of one case in milliseconds."""
    shapes = list(islice(h.SkewShapes(), 1000))
    with TemporaryDirectory() as folder:
        assert h.sweep(lambda S: True, shapes, checkpoint=f"{folder}/run")


def sides(*lengths):
    return {f"side {side}": side for side in lengths}


def pictured_matrix(n):
    with TemporaryDirectory() as folder:
        SkewShape([n] * n).six_vertex_configurations().random_element().save(f"{folder}/a.png")


def fermionic_sum(n):
    configurations = SkewShape([n] * n).six_vertex_configurations()
    return configurations.weighted_sum(
        lambda i, j: h.VertexWeights(1 + i, 1, 1 + j, 1, 1, 2 + i + j)
    )


def polynomials_without_peers(once):
    def schur(lam):
        return sage.SymmetricFunctions(QQ).schur()[lam]

    def asep():
        E = NONSYMMETRIC(QQ, 4)
        return [E.asep(gamma).expand() for gamma in permutations(range(4))]

    jack, double = partial(h.ShiftedJackFunctions, QQ), partial(h.DoubleSchurFunctions, QQ)
    mu, lam = staircase(5), [5, 3, 2, 1]
    yield once("square double Schur", "[5,3,2,1]", lambda: double()[lam] ** 2)
    yield once("Schur into double Schur", "[5,4,3,2,1]", lambda: double()(schur(mu)))
    yield once(
        "Schur into factorial Schur, n = 6",
        "[5,3,2,1]",
        lambda: FactorialSchurPolynomials(QQ, 6)(schur(lam)),
    )
    yield once("Schur into shifted Jack", "[5,3,2,1]", lambda: jack()(schur(lam)))
    yield once(
        "Jack structure constant",
        "δ6 in δ5 δ5",
        lambda: jack().structure_constant(mu, mu, staircase(6)),
    )
    yield Growth(
        "Kerov polynomial of a Jack character",
        lambda k: jack().normalized_character([k]).in_free_cumulants(),
        {"[10]": 10, "[14]": 14},
    )
    yield once("all ASEP polynomials, expanded", "(3,2,1,0)", asep)
    yield once(
        "prove the nonsymmetric hook identity",
        "010 to 232",
        lambda: NONSYMMETRIC(QQ, 3).hook_identity([2, 3, 2], [0, 1, 0]).verify(),
    )


def growth():
    """Yield the jobs that no peer does, or none at these sizes."""

    def once(name, size, job):
        return Growth(name, lambda _: job(), {size: None})

    def shifted(parts):
        return h.ShiftedSkewShape(list(parts))

    for name, shape in (("moof", "66666/332"), ("grothendieck", "66554/332")):
        build = getattr(SkewShape, f"{name}_identity")
        yield once(
            f"prove {build.__name__}", shape, lambda b=build, s=shape: b(SkewShape(s)).verify()
        )
    for shape in ("7654321/321", "87654321/321"):
        yield once(
            "prove macdonald_identity",
            shape,
            lambda s=shape: SkewShape(s).macdonald_identity().verify(),
        )
    yield from polynomials_without_peers(once)
    yield once(
        "MHLF at random points",
        "12^12/321",
        lambda: SkewShape("12^12/3,2,1").mhlf_identity().verify(proof=False),
    )
    yield once(
        "random tableau of δ2k/δk", "10,127 cells", lambda: strip(82).random_standard_tableau()
    )
    yield Growth(
        "the same with exact=False", pushed, {"101,530 cells": 260, "1,001,642 cells": 817}
    )
    yield once(
        "random shifted staircase tableau",
        "500 rows",
        lambda: shifted(staircase(500)).random_standard_tableau(),
    )
    yield once(
        "place of the largest entry, shifted",
        "119, 117, ..., 1",
        lambda: shifted(range(119, 0, -2)).cell_distribution(3600),
    )
    yield once(
        "random increasing tableau", "20^20", h.StrictlyIncreasingTableaux("20^20").random_element
    )
    yield once(
        "random pleasant diagram", "60^60/30^30", h.PleasantDiagrams(*box(30)).random_element
    )
    yield Growth(
        "hook-weighted hexagon, exact", lambda n: hexagon(n).random_element("naruse"), sides(30)
    )
    yield Growth("draw a tiling and save it", draw, sides(200), shuffled)
    yield Growth("alternating sign matrix, and its picture", pictured_matrix, sides(200))
    yield Growth("exact sum of free fermions", fermionic_sum, sides(40, 80))
    yield once("order polynomial", "20^20/10^10", lambda: SkewShape(*box(10)).order_polynomial())
    yield once(
        "law of an entry of δ2k/δk", "345 cells", lambda: strip(15).entry_distribution((15, 7))
    )
    yield once("sweep with a checkpoint", "1,000 cases", trivial_sweep)
