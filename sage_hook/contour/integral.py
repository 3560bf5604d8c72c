"""The contour integrals of the paper's Section 4.

All variables run over one contour, so expanding the Vandermonde product turns the ``n``-fold
integral into the determinant of the single integrals of ``f_i(u) u^k / prod_j (u - x_j)``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import combinations, permutations
from reprlib import repr as short_repr

from sage.misc.cachefunc import cached_method
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_hook._storage import Stored, stored
from sage_hook._support.arguments import read_integer, read_list
from sage_hook._support.notebook import Typeset
from sage_hook._support.types import (
    At,
    Given,
    IntegerLike,
    PartitionLike,
    Ring,
    SequenceLike,
    Value,
)
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.arithmetic.points import Formula, Point, to_polynomial
from sage_hook.arithmetic.rings import numbered, read_ring
from sage_hook.arithmetic.series import quotient_series
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import read_finite
from sage_hook.contour.quadrature import horner, trapezoidal_rule
from sage_hook.enumeration.row_paths import tableau_sum
from sage_hook.identity.identity import Identity, identity_between, made_by, with_letters
from sage_hook.identity.side import MOST_PRINTED_FACTORS, ShortSide, Side, Term, Terms, lettered
from sage_hook.polynomials.parameters.given import Parameters, Values
from sage_hook.tableaux.flagged import FlaggedTableaux, read_flag
from sage_hook.young.reading import read_cell, read_partition
from sage_hook.young.shapes import Skew, pad

Integrals = Callable[[Point, list, list], list]


def _residues(point: Point, f: list, x: list) -> list:
    """Return the residue of ``f(u) / prod (u - x_j)`` at each pole."""
    return [
        point.divide(horner(point, f, u), point.product(u - w for j, w in enumerate(x) if j != k))
        for k, u in enumerate(x)
    ]


_NOTES = (
    r"$F_\mu$ is the contour integral of $\mu$ in the $u_i$, with poles at the $x_j$",
    "residues are those of its integrand",
)


@metered
class ContourIntegral(Typeset, Stored):
    r"""
    The integral `F_{\mu,\mathsf{m}}`, for any sequence `\mu` of integers.

    .. MATH::

        F_{\mu,\mathsf{m}} = \frac{(-1)^{\binom{n}{2}}}{(2\pi\sqrt{-1})^n} \oint \dots \oint
        \prod_{i=1}^n \frac{f_{\mu_i+m_i-i}(u_i)}{\prod_{j \leq m_i} (u_i - x_j)} \Delta(u) \, du

    Here `\Delta(u) = \prod_{i<j} (u_i - u_j)`, each contour goes around all `x_j`, and the `f_j`
    are polynomials. See :doc:`/proofs`.

    INPUT:

    - ``mu`` -- a list of integers, padded with zeros to length ``n``
    - ``n`` -- the number of integrations; by default the length of ``mu``
    - ``flag`` -- the `m_i`; by default all are `n`, which gives `F_\mu`
    - ``f`` -- a function ``f(j, u)`` of an index and the generator of ``base_ring['u']``, or a
      list or dictionary of univariate polynomials from `f_0` on; `f_j = 0` for `j < 0`
    - ``a`` -- without ``f``, the shifts in `f_j(u) = (u - a_1) \cdots (u - a_j)`, as for
      :class:`FactorialSchurPolynomials`

    The methods take ``at`` as :meth:`Identity.lhs` does.

    EXAMPLES::

        sage: from sage_hook import ContourIntegral
        sage: F = ContourIntegral([1], 2); F
        Contour integral for [1, 0] with flag [2, 2]
        sage: F.residues_at_poles()
        x1 + x2 - a1 - a2
        sage: ContourIntegral([0, 2], f=lambda j, u: u^j).residues_at_infinity()
        -x1*x2
    """

    def __init__(
        self,
        mu: PartitionLike,
        n: IntegerLike | None = None,
        flag: Given = None,
        f: Given = None,
        a: SequenceLike = None,
        base_ring: Ring = QQ,
    ) -> None:
        parts = [read_integer(m, f"row {i} of mu", None) for i, m in enumerate(read_list(mu, "mu"))]
        n = len(parts) if n is None else read_integer(n, "n")
        if any(parts[n:]):
            raise ValueError(f"{parts} has more than n = {n} entries")
        if f is not None and a is not None:
            raise ValueError("give the polynomials f or the shifts a, not both")
        self._mu, self._flag = pad(parts[:n], n), (n,) * n if flag is None else read_flag(flag, n)
        self._degrees = [k + m - i - 1 for i, (k, m) in enumerate(zip(self._mu, self._flag))]
        self._top = max([0, *self._degrees])
        self._x = numbered("x", max(self._flag, default=0))
        self._f, self._base_ring = f, read_ring(base_ring, "the base ring")
        self._parameters = Parameters(base_ring, {}, {"a": a} if f is None else {})
        try:
            self._variables(self._degrees)
        except ValueError as error:
            if "names a variable" not in str(error):
                raise
            raise ValueError(
                f"{error}; leave out a=, and pass at={{'a': lambda k: a[k - 1]}} to the method"
            ) from None

    def _stored_(self) -> tuple:
        given = self._parameters.given.get("a")
        arguments = self._mu, len(self._mu), self._flag, self._f, given, self._base_ring
        return stored(None, "ContourIntegral", *arguments)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ContourIntegral) and self._stored_() == other._stored_()

    def __hash__(self) -> int:
        return hash((self._mu, self._flag))

    def _repr_(self) -> str:
        return f"Contour integral for {list(self._mu)} with flag {list(self._flag)}"

    def _latex_(self) -> str:
        n = len(self._mu)

        def product(first: str, letter: str, last: int) -> str:
            if last <= 2:
                return "".join(f"({first} - {letter}_{{{k}}})" for k in range(1, last + 1)) or "1"
            return rf"\prod_{{k=1}}^{{{last}}} ({first} - {letter}_k)"

        def integrand(i: int) -> str:
            u, degree = f"u_{{{i + 1}}}", self._degrees[i]
            is_own = self._f is not None or self._parameters.given
            top = f"f_{{{degree}}}({u})" if is_own or degree < 0 else product(u, "a", degree)
            return rf"\frac{{{top}}}{{{product(u, 'x', self._flag[i])}}}"

        if not n:
            return "1"
        factors = (
            list(map(integrand, range(n)))
            if n <= 4
            else [integrand(0), r"\cdots", integrand(n - 1)]
        )
        signs = r"\oint " * n if n <= 4 else r"\oint \cdots \oint "
        vandermonde = r"\prod_{i<j} (u_i - u_j)" if n > 1 else ""
        scale = rf"\frac{{{(-1) ** (n * (n - 1) // 2)}}}{{(2\pi\sqrt{{-1}})^{{{n}}}}}"
        if n > 2:  # on two lines, to fit a slide
            lines = rf"&{scale} {signs}{vandermonde} \, du \\ &\times {' '.join(factors)}"
            return rf"\begin{{aligned}} {lines} \end{{aligned}}"
        return rf"{scale} {signs}{' '.join(factors)} {vandermonde} \, du"

    @cached_method
    def _own_coefficients(self, j: int) -> list:
        """Return the coefficients of the user's ``f_j``."""
        u = PolynomialRing(self._base_ring, "u").gen()
        if isinstance(self._f, (Mapping, Sequence)) and not isinstance(self._f, str):
            try:
                value = self._f[j]
            except LookupError:
                raise ValueError(f"the polynomial f_{j} is needed but not given") from None
        elif callable(self._f):
            value = self._f(ZZ(j), u)
        else:
            raise TypeError(
                f"f must be a function, a list or a dictionary, not {short_repr(self._f)}"
            )
        value = to_polynomial(read_finite(value, f"f_{j}"))
        if isinstance(value, Polynomial) and value.parent() is not self._base_ring:
            return value.list()
        if not self._base_ring.has_coerce_map_from(value.parent()):
            raise TypeError(f"f_{j} = {value} is not a polynomial in one variable")
        return [value]

    def _variables(self, degrees: Sequence[int]) -> Substitution:
        """Return the variables of an integral with these polynomials."""
        if self._f is None:
            return self._parameters.variables({"a": range(1, max([0, *degrees]) + 1)}, self._x)
        values = [c for j in degrees if j >= 0 for c in self._own_coefficients(j)]
        if set(Substitution.for_values(values, [self._base_ring]).names) & set(self._x):
            raise ValueError("the polynomials f_j cannot depend on the poles x1, x2, ...")
        return Substitution.for_values(values, [self._base_ring], self._x)

    def _values(self, point: Point, top: int = 0) -> Values:
        return Values(point, {"a": range(1, max(top, self._top) + 1)})

    def _polynomial(self, point: Point, j: int) -> list:
        """Return the coefficients of ``f_j``, from the constant term up."""
        if j < 0:
            return []
        if self._f is not None:
            return [point(c) for c in self._own_coefficients(j)]
        v = self._values(point, j)
        return quotient_series(point, [(v.one, v.a(r)) for r in range(1, j + 1)], [], j)[::-1]

    def _integrands(self, point: Point, degrees: Sequence[int]) -> list[tuple[list, list]]:
        """Return the numerator and the poles for each variable of integration."""
        x = [point[name] for name in self._x]
        return [(self._polynomial(point, j), x[:m]) for j, m in zip(degrees, self._flag)]

    def _determinant(self, point: Point, integrals: Integrals, degrees: Sequence[int]) -> Value:
        """Return the integral with the ``f_j`` for ``j`` in ``degrees``, as a determinant.

        ``integrals`` gives each row, from the residues at the poles or at infinity.
        """
        pairs = self._integrands(point, degrees)
        return point.determinant([integrals(point, f, x) for f, x in ticking(pairs)])

    def _at_poles(self, point: Point, f: list, x: list) -> list:
        """Integrate ``f(u) u^k / prod (u - x)`` for each ``k``, by the residues at ``x``."""
        residues = _residues(point, f, x)
        sums = (point.sum(r * u**k for r, u in zip(residues, x)) for k in range(len(self._mu)))
        return list(map(point.reduced, sums))

    def _at_infinity(self, point: Point, f: list, x: list) -> list:
        """Integrate ``f(u) u^k / prod (u - x)`` for each ``k``, by expanding at infinity."""
        n, m = len(self._mu), len(x)
        h = quotient_series(point, [], x, len(f) + n)
        return [
            point.sum(c * h[e + k + 1 - m] for e, c in enumerate(f) if e + k + 1 >= m)
            for k in range(n)
        ]

    def _side(
        self, text: str, latex: str, value: Formula | None, terms: Terms | None = None
    ) -> Side:
        size = sum(map(abs, self._mu)) + len(self._mu) ** 2 // 2
        small = 10 * size <= MOST_PRINTED_FACTORS
        return ShortSide(
            value, terms, text=text, latex=latex, notes=_NOTES, prints_terms=small, poles=self._gaps
        )

    def _gaps(self, point: Point) -> list[Value]:
        """Return all ``1 / (x_i - x_j)``: the only poles that a sum of residues can have."""
        return [point.one / (point[u] - point[w]) for u, w in combinations(self._x, 2)]

    def _products(self, point: Point, j: int, m: int) -> list[Value]:
        """Return the residues of ``f_j`` at ``m`` poles, with ``f_j`` written as a product."""
        a, x = self._values(point, j).a, [point[name] for name in self._x[:m]]
        return [
            residue * point.product(u - a(r) for r in range(1, j + 1))
            for u, residue in zip(x, _residues(point, [point.one] * (j >= 0), x))
        ]

    def _poles(self) -> Side:
        """Return the side of an identity that sums the residues at the poles."""

        def terms(point: Point) -> Iterator[Term]:
            residues = [_residues(point, *pair) for pair in self._integrands(point, self._degrees)]
            if point.keeps_factors_whole and self._f is None:
                residues = [self._products(point, *pair) for pair in zip(self._degrees, self._flag)]
            for poles in ticking(permutations(range(len(self._x)), len(residues))):
                if all(k < m for k, m in zip(poles, self._flag)):
                    gaps = [
                        point[self._x[b]] - point[self._x[a]] for a, b in combinations(poles, 2)
                    ]
                    factors = [row[k] for row, k in zip(residues, poles)]
                    yield tuple(ZZ(k + 1) for k in poles), point.product(factors + gaps)

        value = partial(self._determinant, integrals=self._at_poles, degrees=self._degrees)
        return self._side(
            "(the residues at the poles)", r"\sum \operatorname{Res}_{u_i = x_j}", value, terms
        )

    def _infinity(self) -> Side:
        """Return the side of an identity that takes the residue at infinity."""
        value = partial(self._determinant, integrals=self._at_infinity, degrees=self._degrees)
        return self._side("(the residue at infinity)", r"\operatorname{Res}_{u = \infty}", value)

    def _identity(self, name: str, lhs: Side, rhs: Side, degrees: Sequence[int]) -> Identity:
        return identity_between(f"{name} for {list(self._mu)}", lhs, rhs, self._variables(degrees))

    def variables(self) -> tuple:
        r"""
        Return the poles and the symbolic parameters.

        EXAMPLES::

            sage: from sage_hook import ContourIntegral
            sage: ContourIntegral([2, 1]).variables()
            (x1, x2, a1, a2, a3)
        """
        return self.residue_identity().variables()

    def residues_at_poles(self, at: At = None) -> Value:
        r"""
        Return the exact value, as the sum of the residues at the points `u_i = x_j`.

        INPUT:

        - ``at`` -- values for some variables, as for :meth:`Identity.lhs`

        EXAMPLES::

            sage: from sage_hook import ContourIntegral
            sage: ContourIntegral([2, 1], a=0).residues_at_poles({"x1": 3, "x2": 3})
            54
        """
        return to_polynomial(self._poles().evaluate(self._variables(self._degrees).at(at)))

    def residues_at_infinity(self, at: At = None) -> Value:
        r"""
        Return the exact value, from the residues at infinity: a Jacobi–Trudi determinant.

        INPUT:

        - ``at`` -- values for some variables, as for :meth:`Identity.lhs`

        EXAMPLES::

            sage: from sage_hook import ContourIntegral
            sage: ContourIntegral([2, 1], flag=[1, 3], a=0).residues_at_infinity()
            x1^2*x2 + x1^2*x3
        """
        return to_polynomial(self._infinity().evaluate(self._variables(self._degrees).at(at)))

    def quadrature(self, at: At, precision: IntegerLike = 53) -> Value:
        r"""
        Return a numerical value to the given precision, by the trapezoidal rule on a circle.

        ``at`` gives a complex number for every variable. The circle lies far outside the poles,
        where the rule converges quickly. No residue is used.

        INPUT:

        - ``at`` -- a dictionary with a complex number for each variable
        - ``precision`` -- the number of bits (default: 53)

        EXAMPLES::

            sage: from sage_hook import ContourIntegral
            sage: value = ContourIntegral([2, 1], a=0).quadrature({"x1": 3, "x2": 3})
            sage: abs(value - 54) < 1e-12
            True
        """
        variables, bits = (
            self._variables(self._degrees).at(at),
            read_integer(precision, "the precision", 2),
        )
        if variables.symbols or variables.ground.characteristic():
            missing = ", ".join(variables.symbols or variables.names)
            raise ValueError(f"quadrature needs complex numbers for {missing}")
        return trapezoidal_rule(
            variables, lambda point: self._integrands(point, self._degrees), bits
        )

    def residue_identity(self) -> Identity:
        r"""
        Return the claim that the residues at the poles and at infinity give the same value.

        The terms of the left side are indexed by the numbers `j` of the poles `u_i = x_j`.

        EXAMPLES::

            sage: from sage_hook import ContourIntegral
            sage: ContourIntegral([1, -1, 3], f=lambda j, u: u^j + j).residue_identity().verify()
            True
        """
        identity = self._identity("Residues", self._poles(), self._infinity(), self._degrees)
        with_letters(identity, None, lambda point: [(None, point.one, lettered("F", self._mu))])
        return made_by(identity, self, "residue_identity")

    def pieri_identity(self) -> Identity:
        r"""
        Return the Pieri rule `(\sum_i x_i - a_{\mu_i+n-i+1}) F_\mu = \sum_i F_{\mu+\epsilon_i}`.

        Your own polynomials need `\deg f_j = j`. The rule then comes from the expansion
        `u f_j = \sum_k c_{jk} f_k`: the `c_{jj}` replace the shifts, and the others give the
        terms of the right side.

        EXAMPLES::

            sage: from sage_hook import ContourIntegral
            sage: F = ContourIntegral([1, 1, 0]).pieri_identity()
            sage: F.verify(), [nu for nu, term in F.rhs_terms()]
            (True, [(2, 1, 0), (1, 1, 1)])
        """
        n, degrees = len(self._mu), self._degrees
        if set(self._flag) - {n} or min(degrees, default=0) < 0:
            raise ValueError("the Pieri rule needs the full flag and mu_i + n - i >= 0 in each row")
        for j in range(self._top + 2) if self._f is not None else ():
            if len(self._own_coefficients(j)) != j + 1 or not self._own_coefficients(j)[-1]:
                raise ValueError(f"the Pieri rule needs f_{j} to have degree {j}")

        def expansion(point: Point, j: int) -> dict[int, Value]:
            rest, found = [point.zero, *self._polynomial(point, j)], {}
            for k in range(j + 1, -1, -1):
                f = self._polynomial(point, k)
                found[k] = point.divide(rest[k], f[k])
                rest = [r - found[k] * c for r, c in zip(rest, f)]
            return found

        def p(point: Point) -> Value:
            return point.sum(point[x] - expansion(point, j)[j] for x, j in zip(self._x, degrees))

        def product(point: Point) -> Value:
            return p(point) * self._determinant(point, self._at_poles, degrees)

        def steps(point: Point) -> Iterator[tuple[tuple, Value, list[int]]]:
            """Yield each index on the right, its coefficient, and the degrees of its ``f``."""
            for i, j in enumerate(degrees):
                for k, c in expansion(point, j).items():
                    if k != j and not is_zero(c):
                        nu = tuple(ZZ(m + k - j if r == i else m) for r, m in enumerate(self._mu))
                        yield nu, c, [*degrees[:i], k, *degrees[i + 1 :]]

        def terms(point: Point) -> Iterator[Term]:
            for nu, c, changed in steps(point):
                yield nu, c * self._determinant(point, self._at_infinity, changed)

        def letters(point: Point) -> Iterator[tuple[tuple, Value, str]]:
            distinct = (step for step in steps(point) if len(set(step[2])) == n)  # the others are 0
            return ((nu, c, lettered("F", nu)) for nu, c, _ in distinct)

        lhs = self._side("p(x) F_mu", r"p_\mu(x) F_\mu(x)", product)
        rhs = self._side("sum_nu F_nu", r"\sum_\nu F_\nu(x)", None, terms)
        identity = self._identity("Pieri rule", lhs, rhs, range(self._top + 2))
        with_letters(identity, lambda point: [(None, p(point), lettered("F", self._mu))], letters)
        return made_by(identity, self, "pieri_identity")

    def lattice_path_identity(self, entry: Given = None) -> Identity:
        r"""
        Return the claim that a weighted sum over lattice paths equals the integral.

        A step to the right at height `t` and content `c` has the weight `x_t - a_{t+c}`, where
        `a_k = 0` for `k \leq 0`. By default the paths are the rows of the flagged tableaux of
        shape `\mu`. With ``entry=(i, j)``, counted from 0, there is one path, and the right side
        is that entry of the Jacobi–Trudi matrix.

        INPUT:

        - ``entry`` -- a pair of a row and a column of the matrix (default: the whole determinant)

        EXAMPLES::

            sage: from sage_hook import ContourIntegral
            sage: F = ContourIntegral([2, 1], flag=[2, 3])
            sage: F.lattice_path_identity().verify(), F.lattice_path_identity((0, 1)).verify()
            (True, True)
        """
        if self._f is not None:
            raise ValueError("lattice paths need shifts a, not polynomials f")
        flag, rhs, shift = self._flag, self._infinity(), 0
        if entry is None:
            shape = Skew.of(read_partition(self._mu, "mu"))
            if list(flag) != sorted(flag) or any(m <= i for i, m in enumerate(flag)):
                raise ValueError(f"the flag {list(flag)} must increase weakly and have m_i >= i")
        else:
            entry = row, shift = read_cell(entry)
            if max(entry) >= len(flag) or self._degrees[row] < 0 or self._mu[row] + shift < row:
                raise ValueError(f"no path belongs to the entry {entry}")
            shape, flag = Skew.of([self._mu[row] + shift - row]), flag[row : row + 1]

            def matrix_entry(point: Point) -> Value:
                return self._at_infinity(point, *self._integrands(point, self._degrees)[row])[shift]

            rhs = self._side(rhs.text, rhs.latex, matrix_entry)
        flag = flag[: len(shape.outer)]

        def step(point: Point) -> Callable[[int, int], Value]:
            a = self._values(point).a
            return lambda t, c: point[f"x{t}"] - (a(t + c - shift) if t + c > shift else point.zero)

        def terms(point: Point) -> Iterator[Term]:
            weight = step(point)
            for T in FlaggedTableaux(shape.outer, flag):
                yield T, point.product(weight(int(T[i][j]), j - i) for i, j in shape.cells())

        lhs = ShortSide(
            lambda point: tableau_sum(point, shape, flag, step(point)),
            terms,
            latex=r"\sum_{\text{paths}} \prod_{\text{steps}} (x_t - a_{t+c})",
            notes=("a step to the right has the height $t$ and the content $c$",),
            prints_terms=shape.size <= MOST_PRINTED_FACTORS,
        )
        identity = self._identity("Lattice paths", lhs, rhs, self._degrees)
        return made_by(identity, self, "lattice_path_identity", entry)
