"""The jobs, each with its peer and its target."""

from collections.abc import Callable
from functools import partial
from random import Random
from typing import NamedTuple

import peers

from sage_hook import (
    ExcitedDiagrams,
    FactorialSchurPolynomials,
    InterpolationMacdonaldPolynomials,
    SkewShape,
)
from sage_hook import _session as sage

QQ, PRIME = sage.QQ, 2**61 - 1


class Job(NamedTuple):
    name: str
    ours: Callable
    peer: Callable
    target: float  # the least ratio of the peer's time to ours
    our_answer: Callable = str
    peer_answer: Callable = str
    prepare: Callable | None = None


def staircase(k):
    return list(range(k, 0, -1))


def box(n):
    return [2 * n] * (2 * n), [n] * n


def counting(name, outer, inner, target=1):
    # Both sides start from a shape of their own kind; only the count is timed.
    S, sages = SkewShape(outer, inner), sage.SkewPartition([outer, inner])
    return Job(f"count {name}", S.number_of_standard_tableaux, lambda: peers.count(*sages), target)


def random_shape(size):
    """Add cells at random corners, first to the inner shape and then to the outer."""
    chance, parts, shapes = Random(size), [0], []
    for cells in (size // 3 + 1, size):
        for _ in range(cells):
            parts[chance.choice([i for i, k in enumerate(parts) if not i or k < parts[i - 1]])] += 1
            parts += [0] * (parts[-1] > 0)
        shapes.append(parts[:-1])
    return shapes[::-1]


def families():
    for size in (5, 50, 500, 5000):
        side, rows, width = round(size**0.5), size // 2 + 1, round(size**0.3)
        length, blocks = round(size / width + (width - 1) / 2), max(2, round(size**0.3))
        edge = max(1, round((size / blocks) ** 0.5))
        shapes = {
            "zigzag": (staircase(rows), staircase(rows - 2)),
            "thick strip": (staircase(length), staircase(length - width)),
            "rectangle": ([side] * round(size / side), []),
            "disconnected": [
                [edge * k for k in staircase(blocks - gap) for _ in range(edge)] for gap in (0, 1)
            ],
            "random": random_shape(size),
        }
        for kind, (outer, inner) in shapes.items():
            yield counting(f"{kind}, {sum(outer) - sum(inner)} cells", outer, inner)


def at_a_point(polynomial):
    """Evaluate a flat polynomial, ours or schubmult's, at one integer point."""
    names = {
        f"{v}{k}": 7**k + k * k * (v == "x") + 11 * (v == "x") for v in "xa" for k in range(1, 12)
    }
    if hasattr(polynomial, "free_symbols"):
        rename = {s: str(s).replace("_", "").replace("y", "a") for s in polynomial.free_symbols}
        return int(polynomial.subs({symbol: names[name] for symbol, name in rename.items()}))
    return int(polynomial(*(names[name] for name in polynomial.parent().variable_names())))


def top_degree(polynomial):
    terms = polynomial.dict().items()
    return {tuple(e): str(c(q=2, t=3)) for e, c in terms if sum(e) == polynomial.degree()}


def mhlf_jobs():
    outer, inner, t = [10] * 10, [3, 2, 1], [pow(5, k * k + 99, PRIME) for k in range(20)]

    def value(verdict):
        F = SkewShape(outer, inner).mhlf_identity()
        return verdict and int(F.lhs(dict(zip(F.variables(), map(sage.GF(PRIME), t)))))

    yield Job(
        "MHLF at random points, 10^10/321",
        lambda: SkewShape(outer, inner).mhlf_identity().verify(proof=False),
        lambda: peers.mhlf_sum(outer, inner, t, PRIME),
        5,
        value,
        int,
    )
    yield Job(
        "MHLF proved, 66554/332",
        lambda: SkewShape("66554/332").mhlf_identity().verify(),
        lambda: sage.StandardSkewTableaux([staircase(5), staircase(2)]).list(),
        1,
        bool,
        lambda tableaux: len(tableaux) == 101376,
    )


def sampling_jobs():
    def small_tableau():
        return sage.StandardSkewTableaux([staircase(5), staircase(2)]).random_element()

    def is_standard(T):
        return T.is_standard()

    def is_excited(D):
        return D.cells() in D.parent()

    yield Job(
        "random tableau, δ52/δ26",
        lambda: SkewShape(staircase(52), staircase(26)).random_standard_tableau(),
        small_tableau,
        1 / 3,
        is_standard,
        is_standard,
    )
    yield Job(
        "random diagram, 24^24/12^12",
        lambda: ExcitedDiagrams(*box(12)).random_element(),
        lambda: sage.PlanePartitions([12, 12, 12]).random_element(),
        100,
        is_excited,
        lambda P: P in sage.PlanePartitions([12, 12, 12]),
    )
    yield Job(
        "random diagram, 40^40/20^20",
        lambda: ExcitedDiagrams(*box(20)).random_element(),
        small_tableau,
        1,
        is_excited,
        is_standard,
    )


def with_and_without_algebra(job, n):
    """schubmult makes its ring on import, so time ours both ways."""
    algebra = partial(FactorialSchurPolynomials, QQ, n)
    yield job._replace(prepare=algebra)
    yield job._replace(
        name=f"{job.name.split(', n')[0]} + algebra", ours=lambda: job.ours(algebra())
    )


def polynomial_jobs():
    expansion = Job(
        "expand factorial Schur [4,2,1], n = 5",
        lambda s: s[4, 2, 1].expand(),
        lambda: peers.factorial_schur([4, 2, 1], 5).expand(),
        20,
        at_a_point,
        at_a_point,
    )
    yield from with_and_without_algebra(expansion, 5)
    yield Job(
        "expand [4,3,2,1], n = 6, a = 0",
        lambda: FactorialSchurPolynomials(QQ, 6, a=0)[4, 3, 2, 1].expand(),
        lambda: sage.SymmetricFunctions(QQ).s()[4, 3, 2, 1].expand(6),
        200,
        lambda f: {tuple(e): int(c) for e, c in f.dict().items()},
        lambda f: {tuple(e): int(c) for e, c in f.dict().items()},
    )
    yield Job(
        "expand Macdonald [4,3,1], n = 4",
        lambda: InterpolationMacdonaldPolynomials(QQ, 4)[4, 3, 1].expand(),
        lambda: peers.macdonald_p([4, 3, 1], 4),
        30,
        top_degree,
        top_degree,
    )
    square = Job(
        "square factorial Schur [3,2,1], n = 4",
        lambda s: s[3, 2, 1] * s[3, 2, 1],
        lambda: peers.factorial_schur_square([3, 2, 1], 4),
        1,
        lambda f: {tuple(map(int, lam)): at_a_point(c.numerator()) for lam, c in f},
        lambda f: {
            tuple(k for k in w.code[::-1] if k): at_a_point(c) for w, c in f.items() if c != 0
        },
    )
    yield from with_and_without_algebra(square, 4)


def comparisons():
    yield counting("δ150/δ75", staircase(150), staircase(75), 100)
    yield counting("2^300/1^3", [2] * 300, [1] * 3, 1000)
    yield from families()
    yield Job(
        "list the diagrams of 8^8/4^4",
        lambda: sum(1 for _ in ExcitedDiagrams(*box(4))),
        lambda: peers.excited_diagrams(*box(4)),
        5,
    )
    yield from sampling_jobs()
    yield from mhlf_jobs()
    yield from polynomial_jobs()


def growth():
    """Yield a kind of job with two sizes, the second about ten times the first."""

    def strip(k):
        return SkewShape(staircase(2 * k), staircase(k))

    def listing(shape):
        return sum(1 for _ in ExcitedDiagrams(shape))

    def schur(mu, n, **parameters):
        return FactorialSchurPolynomials(QQ, n, **parameters)[mu].expand()

    yield (
        "count δ2k/δk",
        lambda k: strip(k).number_of_standard_tableaux(),
        {"8,475 cells": 75, "84,372 cells": 237},
    )
    yield (
        "random tableau of δ2k/δk",
        lambda k: strip(k).random_standard_tableau(),
        {"1,027 cells": 26, "10,127 cells": 82},
    )
    yield (
        "random diagram in a square",
        lambda n: ExcitedDiagrams(*box(n)).random_element(),
        {"144 cells": 12, "1,444 cells": 38},
    )
    yield "list diagrams", listing, {"232,848": "8^8/4^4", "1,646,568": "9^9/4^4"}
    yield (
        "MHLF at random points",
        lambda n: SkewShape([n] * n, [3, 2, 1]).mhlf_identity().verify(proof=False),
        {"10^10/321": 10, "12^12/321": 12},
    )
    yield (
        "expand factorial Schur, n = 5",
        lambda mu: schur(mu, 5),
        {"24,094 terms": [4, 2, 1], "181,686 terms": [5, 3, 1]},
    )
    yield (
        "expand Macdonald",
        lambda size: InterpolationMacdonaldPolynomials(QQ, size[1])[size[0]].expand(),
        {"[4,3,1], n = 4": ([4, 3, 1], 4), "[5,3,1], n = 5": ([5, 3, 1], 5)},
    )
