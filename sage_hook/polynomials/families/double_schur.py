"""The double Schur functions, as a Hopf algebra with a dual basis."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain

from sage.combinat.sf.sf import SymmetricFunctions

from sage_hook._support.arguments import read_integer
from sage_hook._support.types import (
    IntegerLike,
    PartitionLike,
    Ring,
    SequenceLike,
    ShapeLike,
    Value,
)
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.approximate import is_exact
from sage_hook.arithmetic.points import Point, to_sage
from sage_hook.arithmetic.rings import numbered
from sage_hook.identity.identity import Identity, made_by
from sage_hook.identity.side import ShortSide, Term
from sage_hook.polynomials.families.factorial_schur import FactorialSchur, FactorialSchurPolynomials
from sage_hook.polynomials.families.molev import (
    dual_series,
    dual_value,
    in_members,
    in_schur_functions,
    skew_function,
)
from sage_hook.polynomials.monomials import Table, add_multiple
from sage_hook.polynomials.parameters.given import Values
from sage_hook.polynomials.parents.algebra import AlgebraElement
from sage_hook.polynomials.parents.hopf import HopfElement
from sage_hook.polynomials.parents.stable import InterpolationFunctions
from sage_hook.polynomials.rules.classical import SymmetricFunction
from sage_hook.polynomials.rules.evaluator import Evaluator
from sage_hook.young.reading import read_partition, read_shape
from sage_hook.young.shapes import (
    Parts,
    Skew,
    describe,
    pad,
    partition,
    repeated,
    trim,
)
from sage_hook.young.strips import interval


@metered
class DoubleSchurFunctions(InterpolationFunctions):
    r"""
    The symmetric functions, in the basis of Molev's double Schur functions [Mol08]_.

    In `n` variables, `s_\mu` is the factorial Schur polynomial with the shifts
    `a_n, a_{n-1}, \dots`. So the :doc:`node </polynomials>` is `x_i = a_{i-\lambda_i}`, and Sage's
    `p_k` stands for `\sum_i (x_i^k - a_i^k)`.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``a`` -- a dictionary, a function of the index, which may be any integer, or one value for
      all (default: the symbols ``a1``, ``a0``, ``am1``, ...)

    EXAMPLES::

        sage: from sage_hook import DoubleSchurFunctions
        sage: s = DoubleSchurFunctions(QQ)
        sage: s[1] * s[2, 1]
        (am1-a2)*s[2, 1] + s[2, 1, 1] + s[2, 2] + s[3, 1]
        sage: s(SymmetricFunctions(QQ).p()[2])
        (a0+a1)*s[1] - s[1, 1] + s[2]
    """

    _family_, _title_ = FactorialSchur, "Double Schur functions"
    _polynomials_ = FactorialSchurPolynomials
    _mirrored_ = _schur_like_ = True

    def __init__(self, base_ring: Ring, a: SequenceLike = None) -> None:
        super().__init__(base_ring, a=a)

    def _around(self, lam: Parts) -> Evaluator:
        """Return an evaluator whose ``v.a(k)`` is our shift ``a_k``, for all that ``lam`` needs."""
        span = range(1 - max(lam, default=0), len(lam) + 1)
        return Evaluator(FactorialSchur(1), self._parameters_, 0, spans={"a": span})

    def _form_in_latex_(self) -> str:
        return r"s(x \| a)"

    def _by_minors(self, table: Table, image: Callable[[Values, Parts], Table]) -> Table:
        """Apply one of the two linear maps between Schur functions and members."""
        terms = {trim(lam): c for lam, c in table.items()}
        box = repeated(max(chain([0], *terms)), max(map(len, terms), default=0))

        def images(v: Values, coefficient: list[Value]) -> Table:
            result: Table = {}
            for lam, c in zip(terms, coefficient):
                own = {nu: v.point.wrap(d) for nu, d in image(v.plain(), lam).items()}
                add_multiple(v.point, result, c, own)
            return result

        return self._around(tuple(box)).table(images, coefficient=list(terms.values()))

    def _from_schur_(self, table: Table) -> AlgebraElement:
        if not is_exact(self._parameters_.ground):
            return super()._from_schur_(table)
        return self._from_table_(self._by_minors(table, in_members))

    def _to_schur_(self, element: AlgebraElement) -> Table:
        if not is_exact(self._parameters_.ground):
            return super()._to_schur_(element)
        return self._by_minors(element._terms_(), in_schur_functions)

    def _coproduct_(self, x: HopfElement) -> dict[Parts, HopfElement]:
        terms = x._terms_()
        box = (x._width_(),) * max(map(len, terms), default=0)

        def table(v: Values, coefficient: list[Value]) -> dict[tuple[Parts, Parts], Value]:
            factors: dict[Parts, Table] = {}
            w = v.plain()
            for lam, c in zip(terms, coefficient):
                for mu in ticking(interval(pad((), len(lam)), lam)):
                    skew = {nu: v.point.wrap(d) for nu, d in skew_function(w, lam, mu).items()}
                    add_multiple(v.point, factors.setdefault(trim(mu), {}), c, skew)
            return {(mu, nu): c for mu, left in factors.items() for nu, c in left.items()}

        factors: dict[Parts, Table] = {}
        for (mu, nu), c in self._around(box).table(table, coefficient=list(terms.values())).items():
            factors.setdefault(mu, {})[nu] = c
        return {mu: self._from_table_(left) for mu, left in factors.items()}

    def dual_function(self, lam: PartitionLike, max_degree: IntegerLike) -> SymmetricFunction:
        r"""
        Return Molev's dual Schur function `\hat s_\lambda` up to a degree, in Sage's Schur basis.

        The dual functions are infinite series. They are dual to the double Schur functions for the
        Hall scalar product.

        INPUT:

        - ``lam`` -- a partition
        - ``max_degree`` -- the largest degree to keep

        EXAMPLES::

            sage: from sage_hook import DoubleSchurFunctions
            sage: DoubleSchurFunctions(QQ).dual_function([1], 2)
            s[1] + (-a1)*s[1, 1] + a0*s[2]
        """
        parts, most = read_partition(lam), read_integer(max_degree, "the degree")

        def table(v: Values) -> Table:
            return {nu: v.point.wrap(c) for nu, c in dual_series(v.plain(), parts, most).items()}

        terms = self._from_table_(self._around(parts).table(table)).monomial_coefficients()
        return SymmetricFunctions(self.base_ring()).schur()._from_dict(terms, remove_zeros=False)

    def dual_in_variables(self, shape: ShapeLike, m: IntegerLike) -> Value:
        r"""
        Return the dual Schur function of a skew shape, as a rational function of ``y1, ..., ym``.

        .. MATH::

            \hat s_{\lambda/\mu}(y) = \sum_R \prod_{u \in \lambda/\mu}
            Y_{R(u)}(a_{1-c(u)}, a_{-c(u)}),
            \qquad Y_k(g, h) = y_k \frac{\prod_{r < k} (1 - g y_r)}{\prod_{r \leq k} (1 - h y_r)}

        The sum is over the tableaux with entries `1, \dots, m` that decrease weakly along rows and
        strictly down columns, and `c(i, j) = j - i`.

        INPUT:

        - ``shape`` -- a partition or a skew shape
        - ``m`` -- the number of variables

        EXAMPLES::

            sage: from sage_hook import DoubleSchurFunctions
            sage: DoubleSchurFunctions(QQ).dual_in_variables([1], 1)
            (-y1)/(y1*a0 - 1)
        """
        skew, names = read_shape(shape), numbered("y", read_integer(m, "m", 1))
        evaluator = self._around(skew.outer)

        def value(point: Point) -> Value:
            return dual_value(evaluator.values(point), skew, [point[name] for name in names])

        return to_sage(evaluator.variables(names).value(value))

    def cauchy_identity(self, nu: PartitionLike, m: IntegerLike) -> Identity:
        r"""
        Return the Cauchy identity in ``y1, ..., ym``, at the node `x_i = a_{i-\nu_i}`.

        .. MATH::

            \prod_{i,j} \frac{1 - a_i y_j}{1 - x_i y_j}
            = \sum_{\lambda \subseteq \nu} s_\lambda(x) \hat s_\lambda(y)

        Here `\hat s_\lambda` is :meth:`dual_in_variables`.

        INPUT:

        - ``nu`` -- a partition
        - ``m`` -- the number of variables `y_j`

        EXAMPLES::

            sage: from sage_hook import DoubleSchurFunctions
            sage: DoubleSchurFunctions(QQ).cauchy_identity([2, 1], 2).verify()
            True
        """
        parts, names = read_partition(nu), numbered("y", read_integer(m, "m", 1))
        evaluator = self._evaluator_(max(parts, default=0) + 1, len(parts))
        family, shifts = evaluator.family, self._around(parts).values

        def left(point: Point) -> Value:
            a, ys = shifts(point).a, [point[name] for name in names]
            return point.product(
                (point.one - a(i) * y) / (point.one - a(i - part) * y)
                for i, part in enumerate(parts, 1)
                for y in ticking(ys)
            )

        def right(point: Point) -> Iterator[Term]:
            v, w, y = evaluator.values(point), shifts(point), [point[name] for name in names]
            x, rows = family.node(v, family.padded(parts)), parts[: len(y)]
            for lam in map(trim, ticking(interval(pad((), len(rows)), rows))):
                value = family.value(v, family.padded(lam), x)
                yield partition(lam), value * dual_value(w, Skew.of(lam), y)

        side = partial(ShortSide, prints_terms=False)
        lhs = side(
            left,
            text="prod_ij (1 - a_i y_j)/(1 - x_i y_j)",
            latex=r"\prod_{i,j} \frac{1 - a_i y_j}{1 - x_i y_j}",
        )
        rhs = side(
            terms=right,
            text="sum_lam s_lam(x) dual_lam(y)",
            latex=r"\sum_\lambda s_\lambda(x) \hat s_\lambda(y)",
            notes=(
                r"$x_i = a_{i-\nu_i}$",
                r"$s_\lambda$ is the double Schur function, and $\hat s_\lambda$ its dual",
            ),
        )
        name = f"Cauchy identity at the node of {describe(parts)}"
        identity = evaluator.identity(name, lhs, rhs, names)
        return made_by(identity, self, "cauchy_identity", parts, len(names))
