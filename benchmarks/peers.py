"""What one would use without the package: Sage, schubmult, or a short script."""

from schubmult import DSx, uncode

from sage_hook import _session as sage


def count(outer, inner):
    return sage.StandardSkewTableaux([outer, inner]).cardinality()


def excited_diagrams(outer, inner):
    """Count by breadth-first search over excited moves."""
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
    return len(seen)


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


def macdonald_p(mu, n):
    field = sage.PolynomialRing(sage.QQ, "q,t").fraction_field()
    return sage.SymmetricFunctions(field).macdonald().P()[mu].expand(n)
