"""Factorial Schur polynomials: equations (2.1) and (2.3) of the paper."""

from __future__ import annotations

from functools import partial

from sage_hook._support.arguments import read_algorithm
from sage_hook._support.types import Given, PartitionLike, Ring, SequenceLike, ShapeLike, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.approximate import is_exact
from sage_hook.arithmetic.points import Point, to_polynomial
from sage_hook.enumeration.row_paths import tableau_sum
from sage_hook.polynomials.families.schur_routes import ROUTES, molev_sagan
from sage_hook.polynomials.monomials import Table
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parameters.sequences import Constant
from sage_hook.polynomials.parents.algebra import AlgebraElement
from sage_hook.polynomials.parents.conversions import littlewood_richardson
from sage_hook.polynomials.parents.n_variables import InterpolationPolynomials
from sage_hook.polynomials.rules.cell_by_cell import times_tableaux, value_at_node
from sage_hook.polynomials.rules.definition import Factors, FamilyDefinition, Route
from sage_hook.tableaux.flagged import read_flag
from sage_hook.young.border import column_positions, row_positions
from sage_hook.young.reading import read_partition, read_shape
from sage_hook.young.shapes import Parts, Skew, cells


def hook_indices(lam: Parts) -> list[tuple[int, int]]:
    """Return the indices along the border of the ``x_i`` and the ``y_j`` of each cell."""
    rows, columns = row_positions(lam), column_positions(lam)
    return [(rows[i] + 1, columns[j] + 1) for i, j in ticking(cells(lam))]


def _gap(v: Values, m: int, s: int) -> Value:
    return v.a(m) - v.a(s)


class FactorialSchur(FamilyDefinition):
    """The definition of the factorial Schur polynomials."""

    letter, sequences = "s", ("a",)
    in_print = r"s(x \mid a)"
    multiplies_at_nodes = False

    def node(self, v: Values, lam: Parts) -> list:
        return [v.a(k + 1) for k in row_positions(lam)]

    def branching_factors(self, v: Values, nu: Parts, mu: Parts) -> Factors:
        return [(-v.a(len(nu) + j - i), v.one) for i, j in cells(nu, mu)]

    def diagonal(self, v: Values, lam: Parts) -> Value:
        return v.product(v.a(x) - v.a(y) for x, y in hook_indices(lam))

    def route(self, algorithm: str) -> Route:
        return ROUTES.get(read_algorithm(algorithm, ["branching", *ROUTES]), self.value)

    def product(self, v: Values, small: Parts, large: Parts, inside: Parts | None = None) -> Table:
        w = v.plain()
        if is_exact(v.point.ground):
            table = times_tableaux(w.point, small, large, partial(_gap, w), inside=inside)
        else:
            table = molev_sagan(w, small, large)
        return {lam: v.point.wrap(c) for lam, c in table.items() if inside in (None, lam)}

    def from_schur(self, v: Values, lam: Parts) -> Table | None:
        if not is_exact(v.point.ground):
            return None
        w, empty = v.plain(), (0,) * self.n
        table = times_tableaux(w.point, lam, empty, lambda m, s: w.a(m), is_member=False)
        return {mu: v.point.wrap(c) for mu, c in table.items()}

    def node_value(self, v: Values, mu: Parts, lam: Parts) -> Value:
        if not is_exact(v.point.ground):
            return super().node_value(v, mu, lam)
        w = v.plain()
        return v.point.wrap(value_at_node(w.point, mu, lam, partial(_gap, w)))


@metered
class FactorialSchurPolynomials(InterpolationPolynomials):
    r"""
    The symmetric polynomials in `n` variables, in the basis of factorial Schur polynomials.

    .. MATH::

        s_\mu(x \mid a) = \sum_{T \in \mathrm{SSYT}(\mu)} \prod_{u \in \mu}
        (x_{T(u)} - a_{T(u)+c(u)}), \qquad x_i(\lambda) = a_{\lambda_i+n-i+1}

    The sum is over semistandard tableaux with entries up to `n`, and `c(i, j) = j - i`. At the
    point `x(\lambda)`, the *node* of `\lambda`, only the `s_\mu` with `\mu \subseteq \lambda` can
    be nonzero; see :doc:`/polynomials`. The ``algorithm`` of ``expand`` and ``evaluate`` is
    ``"branching"``, ``"bialternant"``, ``"tableau"``, ``"jacobi_trudi"`` or ``"excited"``.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``n`` -- the number of variables
    - ``a`` -- the shifts: a list that starts at `a_1`, a dictionary, a function of the index, or
      one value for all (default: symbols)

    EXAMPLES::

        sage: from sage_hook import FactorialSchurPolynomials
        sage: s = FactorialSchurPolynomials(QQ, 3); s
        Factorial Schur polynomials in 3 variables over Rational Field
        sage: s[1] * s[2, 1]
        (-a2+a5)*s[2, 1] + s[2, 1, 1] + s[2, 2] + s[3, 1]
        sage: s[2, 1].expand() == s[2, 1].expand(algorithm="bialternant")
        True
        sage: s(SymmetricFunctions(QQ).e()[1])
        (a1+a2+a3)*s[] + s[1]
    """

    _family_, _title_ = FactorialSchur, "Factorial Schur polynomials"
    _without_n_ = "DoubleSchurFunctions"

    def __init__(self, base_ring: Ring, n: int, a: SequenceLike = None) -> None:
        super().__init__(base_ring, n, a=a)

    def _product_on_basis_(self, small: Parts, large: Parts) -> AlgebraElement:
        n, ring = self._definition_.n, self.base_ring()
        # Equal shifts only translate the variables.
        if (
            isinstance(self._parameters_.sequences["a"], Constant)
            and max(map(len, (small, large))) <= n
        ):
            numbers = littlewood_richardson(small, large, n)
            if numbers is not None:
                return self._from_dict({lam: ring(c) for lam, c in numbers.items()})
        return super()._product_on_basis_(small, large)

    def _from_shape_(self, shape: Skew) -> AlgebraElement:
        return self._from_polynomial_(self.skew(shape))

    def flagged(self, mu: PartitionLike, flag: Given) -> Value:
        r"""
        Return the flagged factorial Schur polynomial `F_{\mu,\mathsf{m}}(x \mid a)`.

        It is the sum over the tableaux whose entries in row ``i`` are at most ``flag[i]``.

        INPUT:

        - ``mu`` -- a partition
        - ``flag`` -- a list with the largest entry for each row

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: FactorialSchurPolynomials(QQ, 3).flagged([1, 1], [1, 3]).factor()
            (-1) * (-x2 - x3 + a1 + a2) * (x1 - a1)
        """
        return self.skew(Skew.of(read_partition(mu)), flag)

    def skew(self, shape: ShapeLike, flag: Given = None) -> Value:
        r"""
        Return the sum over the tableaux of a skew shape, flagged or not, as a Sage polynomial.

        A cell below the diagonal can need shifts with indices below 1. As symbols they are
        ``a0``, ``am1``, ...; to give them, use a dictionary or a function.

        INPUT:

        - ``shape`` -- a skew shape, in any form that :class:`SkewShape` takes
        - ``flag`` -- a list with the largest entry for each row (default: `n` in all)

        EXAMPLES::

            sage: from sage_hook import FactorialSchurPolynomials
            sage: FactorialSchurPolynomials(QQ, 2).skew("11/1")
            x1 + x2 - a0 - a1
        """
        skew, n = read_shape(shape), self._definition_.n
        bounds = (n,) * len(skew.outer) if flag is None else read_flag(flag, len(skew.outer))
        if max(bounds, default=0) > n:
            raise ValueError(f"the flag {list(bounds)} exceeds the number of variables, {n}")
        heights = skew.conjugate().inner
        low = min((j - heights[j] + 1 for _, j in skew.cells()), default=1)
        spans = {"a": range(min(low, 1), max((n + j - i for i, j in skew.cells()), default=0) + 1)}

        def total(point: Point) -> Value:
            v = Values(point.plain(), spans)
            return tableau_sum(v.point, skew, bounds, lambda e, c: v.point[f"x{e}"] - v.a(e + c))

        variables = self._parameters_.variables(spans, self._definition_.variables)
        return to_polynomial(variables.value(total))
