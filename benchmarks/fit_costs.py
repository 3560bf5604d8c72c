"""Measure each rate in ``sage_hook/_support/costs.py``, beside the value that it has."""

from random import Random
from timeit import repeat

import numpy

from sage_hook import SkewShape
from sage_hook._session import QQ, ZZ, PolynomialRing, matrix
from sage_hook._support import costs
from sage_hook.excited.shuffled import diamond

bits = Random(0).getrandbits


def seconds(job, count):
    """Return the best time of the job, for each of the ``count`` things that it does."""
    return min(repeat(job, number=1, repeat=3)) / count


def integers(length, count=2000):
    return [ZZ(bits(length)) for _ in range(count)]


def determinant(size, length):
    rows = [integers(length, size) for _ in range(size)]
    return lambda: matrix(ZZ, rows).determinant(algorithm="flint")


def measurements():
    short, medium, long = integers(20), integers(3000), integers(10**5, 200)
    yield "OPERATION", seconds(lambda: [a * b - a for a, b in zip(short, short)], len(short))
    yield "ADDITION", seconds(lambda: [a + b for a, b in zip(long, long)], len(long) * 10**5)
    yield "SCHOOLBOOK", seconds(lambda: [a * (a + 1) for a in medium], len(medium) * 3000**2)
    yield (
        "KARATSUBA",
        seconds(lambda: [(a * (a + 1)) // a for a in medium], len(medium) * 3000**1.6),
    )
    yield "ELIMINATION", seconds(determinant(120, 40), 120**3 * (120 * 40 + 600))
    yield "RECOMBINATION", seconds(determinant(30, 3000), 30 * (30 * 3000) ** 2)
    S, F = SkewShape("7^7"), SkewShape("444").mhlf_identity()
    yield "ARC", seconds(lambda: S.number_of_standard_tableaux("pieri"), 12012)  # its arcs
    yield "FACTORED_ARC", seconds(lambda: F.lhs(factored=True), 60)
    f = (1 + sum(PolynomialRing(QQ, 8, "x").gens())) ** 4
    yield "TERM", seconds(lambda: f * (f + 1), f.number_of_terms() ** 2)
    tiny, large = numpy.ones(4), numpy.ones(10**5)
    yield "ARRAY_CALL", seconds(lambda: [tiny.take([0, 1]) for _ in range(1000)], 1000)
    yield "ARRAY_ENTRY", seconds(lambda: numpy.floor(large * large), 2 * len(large))
    E, new = SkewShape("200^200/100^100").excited_diagrams(), numpy.random.default_rng(0).random
    yield (
        "SHUFFLE",  # with new weights each time, since reductions are kept
        seconds(
            lambda: E.random_element(1 + new((200, 200)), exact=False),
            diamond(E._shape_).blocks,
        ),
    )
    yield "BIT", seconds(lambda: ZZ(10**6).factorial(), 10**6 * 20)
    yield "STEP", seconds(lambda: [max(k, 1, 2) for k in range(10**5)], 10**5)


if __name__ == "__main__":
    print(f"{'':14}{'measured':>10}{'in costs.py':>13}")
    for name, measured in measurements():
        print(f"{name:14}{measured:10.1e}{getattr(costs, name):13.1e}", flush=True)
