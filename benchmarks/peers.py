"""What one would use without the package: Sage, lrcalc, schubmult, symfn, or a short script."""

import subprocess
from collections import Counter
from functools import cache
from itertools import permutations
from pathlib import Path

import lrcalc
import symfn
from schubmult import DSx, GeneratingSet, grothmult_double, grothmult_py, uncode
from schubmult.mult.groth_double import normalize_coeff
from symengine import Symbol

from sage_hook import _session as sage


def flint_left_side(kind, shape):
    """Sum the left side on python-flint, in a process without Sage; return it at one point."""
    here = Path(__file__).parent
    command = [here.parent / ".venv-flint/bin/python", here / "flint_proofs.py", kind]
    return sage.QQ(subprocess.check_output([*command, *shape.split("/")], text=True).strip())


def fewer_rows(outer, inner):
    """Return the shape or its conjugate, as padded lists."""
    if len(outer) > outer[0]:
        outer, inner = (list(sage.Partition(parts).conjugate()) for parts in (outer, inner))
    return outer, [*inner, *[0] * (len(outer) - len(inner))]


def sage_count(outer, inner):
    if not inner:
        return sage.StandardTableaux(outer).cardinality()
    return sage.StandardSkewTableaux(list(fewer_rows(outer, inner))).cardinality()


def flint_count(outer, inner):
    """Return Aitken's determinant, scaled to binomial coefficients."""
    tops, bottoms = (
        [sage.ZZ(part + k) for k, part in enumerate(parts[::-1])]
        for parts in fewer_rows(outer, inner)
    )
    determinant = sage.matrix(sage.ZZ, [[k.binomial(m) for m in bottoms] for k in tops]).det()
    scale = sage.prod(m.factorial() for m in [sum(tops) - sum(bottoms), *bottoms])
    return scale * determinant // sage.prod(k.factorial() for k in tops)


def _ups(nu, outer):
    """List each row in which ``nu`` can gain a cell, with the partition that results."""
    rows = (i for i, k in enumerate(nu) if k < outer[i] and (not i or k < nu[i - 1]))
    return [(i, (*nu[:i], nu[i] + 1, *nu[i + 1 :])) for i in rows]


def expected_entries(outer, inner):
    """Add up the entries along the chains through each partition in between."""
    inner = (*inner, *[0] * (len(outer) - len(inner)))
    above = cache(lambda nu: sum(above(new) for _, new in _ups(nu, outer)) or 1)
    level, sums = {inner: 1}, Counter()
    for k in range(1, sum(outer) - sum(inner) + 1):
        level, before = Counter(), level
        for nu, ways in before.items():
            for i, new in _ups(nu, outer):
                level[new] += ways
                sums[i, nu[i]] += k * ways * above(new)
    return {cell: sage.QQ((total, above(inner))) for cell, total in sums.items()}


def entry_distribution(outer, inner, cell, shifted=False):
    """Count the chains through each partition in between, from below and from above."""
    inner, (row, column) = (*inner, *[0] * (len(outer) - len(inner))), cell

    def ups(nu):
        rows = (i for i, k in enumerate(nu) if k < outer[i] and (not i or k + shifted < nu[i - 1]))
        return [(*nu[:i], nu[i] + 1, *nu[i + 1 :]) for i in rows]

    above = cache(lambda nu: sum(map(above, ups(nu))) or 1)
    level, law = {inner: 1}, {}
    for k in range(1, sum(outer) - sum(inner) + 1):
        following, count = Counter(), 0
        for nu, ways in level.items():
            for new in ups(nu):
                following[new] += ways
                count += ways * above(new) if nu[row] == column - shifted * row < new[row] else 0
        level = following
        if count:
            law[k] = sage.QQ((count, above(inner)))
    return law


def sorting_probabilities(outer):
    """Count, for each pair of cells in two rows, the tableaux in which the upper comes first."""

    def ups(nu):
        rows = (i for i, k in enumerate(nu) if k < outer[i] and (not i or k < nu[i - 1]))
        return [(i, (*nu[:i], nu[i] + 1, *nu[i + 1 :])) for i in rows]

    levels = [{(0,) * len(outer): 1}]
    for _ in range(sum(outer)):
        levels.append(Counter())
        for nu, ways in levels[-2].items():
            for _, new in ups(nu):
                levels[-1][new] += ways
    above, added = {tuple(outer): 1}, Counter()
    for level in reversed(levels[:-1]):
        for nu, ways in level.items():
            above[nu] = sum(above[new] for _, new in ups(nu))
            for i, new in ups(nu):
                if i == 0:
                    added[nu[0], nu[1]] += ways * above[new]
    counts = {}
    for j in range(outer[0]):
        for k in range(min(j, outer[1])):
            counts[j, k] = counts.get((j, k - 1), 0) + added[j, k]
    return counts, above[(0,) * len(outer)]


def most_balanced(outer):
    counts, total = sorting_probabilities(outer)
    return sage.QQ((min(abs(2 * count - total) for count in counts.values()), total))


def excited_diagrams(outer, inner):
    """List by breadth-first search over excited moves."""
    seen = {frozenset((i, j) for i, part in enumerate(inner) for j in range(part))}
    queue = list(seen)
    for D in queue:
        for i, j in D:
            goal = (i + 1, j + 1)
            fits = i + 1 < len(outer) and j + 1 < outer[i + 1]
            if fits and goal not in D and (i + 1, j) not in D and (i, j + 1) not in D:
                moved = D - {(i, j)} | {goal}
                if moved not in seen:
                    seen.add(moved)
                    queue.append(moved)
    return seen


def mhlf_in_sage(outer, inner):
    """Compare the two sides of MHLF in Sage's rational functions, the left one by recursion."""
    n, heights = len(outer), sage.Partition(outer).conjugate()
    t = sage.PolynomialRing(sage.QQ, n + outer[0], "t").fraction_field().gens()

    def total(nu):
        return sum(t[k + n - i - 1] for i, k in enumerate(nu))

    @cache
    def left(nu):
        ways = [left(new) for _, new in _ups(nu, outer)]
        return sum(ways) / (total(outer) - total(nu)) if ways else 1

    cells = sage.Partition(outer).cells()
    hook = {(i, j): t[outer[i] + n - i - 1] - t[j + n - heights[j]] for i, j in cells}
    terms = (sage.prod(hook[u] for u in D) for D in excited_diagrams(outer, inner))
    return left((*inner, *[0] * (n - len(inner)))) == sum(terms) / sage.prod(hook.values())


def mhlf_sum(outer, inner, t, prime):
    """Return the sum over tableaux by the recursion on a dictionary, modulo a prime."""
    n = len(outer)
    inner = [*inner, *[0] * (n - len(inner))]
    top = sum(t[part + n - i - 1] for i, part in enumerate(outer))
    level = {tuple(outer): 1}
    for _ in range(sum(outer) - sum(inner)):
        sums = {}
        for nu, value in level.items():
            for i in range(n):
                if nu[i] > inner[i] and (i == n - 1 or nu[i] > nu[i + 1]):
                    smaller = (*nu[:i], nu[i] - 1, *nu[i + 1 :])
                    sums[smaller] = sums.get(smaller, 0) + value
        level = {
            nu: value
            * pow(top - sum(t[k + n - i - 1] for i, k in enumerate(nu)), -1, prime)
            % prime
            for nu, value in sums.items()
        }
    return level[tuple(inner)]


def factorial_schur(mu, n):
    return DSx(uncode([0] * (n - len(mu)) + mu[::-1]))


def factorial_schur_square(mu, n):
    square = factorial_schur(mu, n) * factorial_schur(mu, n)
    return {w: coefficient.expand() for w, coefficient in square.items()}


def grothendieck_square(mu, n, simplified):
    y, beta = GeneratingSet("y"), Symbol("beta")
    w = uncode([0] * (n - len(mu)) + mu[::-1])
    square = grothmult_double({w: 1}, w, y, y, beta)
    return {u: normalize_coeff(c, y, beta) for u, c in square.items()} if simplified else square


def plain_grothendieck_square(mu, n):
    w = uncode([0] * (n - len(mu)) + mu[::-1])
    return grothmult_py({w: 1}, w, Symbol("beta"))


def sage_nonsymmetric():
    """Return Sage's nonsymmetric Macdonald polynomials, with GAP started outside the timing."""
    from sage.combinat.sf.ns_macdonald import E

    E([0, 1])
    return E


def symfn_top_square(family, mu):
    return getattr(symfn, family).P(mu) * getattr(symfn, family).P(mu)


def sage_schur(mu, n):
    functions = sage.SymmetricFunctions(sage.QQ)
    return functions.m()(functions.s()[mu]).expand(n)


def symfn_schur(mu, n):
    terms = symfn.expand_alphabet([(mu, 1)], "s", n)
    return sage.PolynomialRing(sage.QQ, n, "x")({tuple(e): c for e, c in terms})


def lrcalc_square(mu, n):
    return lrcalc.mult(mu, mu, n)


def symfn_square(mu, n):
    return {nu: c for nu, c in symfn.schur_multiply([(mu, 1)], [(mu, 1)]) if len(nu) <= n}


def coproduct_through_sage(algebra, lam):
    """Take the coproduct in Sage's Schur basis, and convert each Schur function back once."""
    schur = sage.SymmetricFunctions(algebra.base_ring()).schur()
    back, left = cache(lambda nu: algebra(schur[nu])), {}
    for (nu, mu), c in schur(algebra[lam]).coproduct():
        left[mu] = left.get(mu, 0) + c * back(nu)
    return sum(sage.tensor([f, back(mu)]) for mu, f in left.items())


def dual_through_sage(algebra, lam, degree):
    """Read the coefficient of one member in each of Sage's Schur functions."""
    schur = sage.SymmetricFunctions(algebra.base_ring()).schur()
    shapes = (nu for k in range(sum(lam), degree + 1) for nu in sage.Partitions(k, inner=lam))
    return sum(algebra(schur[nu])[lam] * schur[nu] for nu in shapes)


def _from_monomials(coefficients, field, n):
    """Return the polynomial with these coefficients of the monomial symmetric functions."""
    terms = {}
    for nu, coefficient in coefficients:
        terms.update(dict.fromkeys(set(permutations([*nu, *[0] * (n - len(nu))])), coefficient))
    return sage.PolynomialRing(field, n, "x")(terms)


def symfn_macdonald(mu, n):
    ring = sage.PolynomialRing(sage.QQ, "q,t")
    q, t = ring.gens()
    coefficients = [
        (
            nu,
            ring({(a, b): c for a, b, c in top})
            / sage.prod(((1 - q**a * t**b) ** e for a, b, e in bottom), ring.one()),
        )
        for nu, top, bottom in symfn.macdonald_p(mu)
        if len(nu) <= n
    ]
    return _from_monomials(coefficients, ring.fraction_field(), n)


def sage_macdonald(mu, n):
    field = sage.PolynomialRing(sage.QQ, "q,t").fraction_field()
    functions = sage.SymmetricFunctions(field)
    monomials = functions.m()(functions.macdonald().P()[mu])
    return _from_monomials([(nu, c) for nu, c in monomials if len(nu) <= n], field, n)
