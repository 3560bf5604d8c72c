"""The five-vertex model of a skew shape, and each step of the paper's Section 5."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.unique_representation import UniqueRepresentation

from sage_hook._storage import Stored, stored
from sage_hook._support.limits import require
from sage_hook.arithmetic.points import Formula, Point, to_polynomial, to_sage
from sage_hook.arithmetic.rings import common_ring, generators, numbered, polynomial_ring
from sage_hook.drawing import figures
from sage_hook.drawing.picture import Drawable, Picture, Views
from sage_hook.excited.determinants import DiagramPaths, inside_sum, most_movable
from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.identity.evaluation import Substitution
from sage_hook.identity.identity import Identity
from sage_hook.identity.side import Side, operation_work
from sage_hook.identity.system import IdentitySystem
from sage_hook.tableaux.finite_sets import OnShape
from sage_hook.vertex_model import transfer
from sage_hook.vertex_model.weights import VertexWeights, read_weights
from sage_hook.young.border import column_positions, row_positions
from sage_hook.young.reading import read_shape
from sage_hook.young.rim_hooks import string_by_maya_diagrams
from sage_hook.young.shapes import Parts, Skew, cells, describe, partition, trim
from sage_hook.young.strips import STEPS, add_box, add_vertical_strip, estimate_interval, interval


class FiveVertexModel(OnShape, Drawable, Stored, UniqueRepresentation):
    r"""
    The five-vertex model on the cells of `\lambda`, with the boundary string `B(\lambda/\mu)`.

    The cell `(i, j)` has the weights `w_{x_i-y_j}`, and the extra strand has the parameter `t`.
    Nothing here but :meth:`configurations` and :meth:`excited_diagram_identity` uses excited
    diagrams. The picture is the configuration of the rim-hooks. The argument ``at`` is that of
    :meth:`Identity.lhs`.

    EXAMPLES::

        sage: from sage_hook import FiveVertexModel
        sage: M = FiveVertexModel("22/1"); M
        Five-vertex model on [2, 2] / [1]
        sage: M.partition_function()
        x1 + x2 - y1 - y2
    """

    @staticmethod
    def __classcall_private__(cls: Any, shape: Any, inner: Any = None) -> FiveVertexModel:
        return cls.__classcall__(cls, read_shape(shape, inner))

    def __init__(self, shape: Skew) -> None:
        self._shape = shape

    def _stored(self) -> tuple:
        return stored(None, "FiveVertexModel", *self._shape)

    def _repr_(self) -> str:
        return f"Five-vertex model on {self._shape}"

    def _views(self) -> Views:
        return {"vertices": lambda: self.configurations().first()._marks()}

    def _area(self) -> int:
        return sum(self._shape.outer)

    def _names(self, *more: str) -> tuple[str, ...]:
        require(100 * self._shape.width, "setting up the variables")
        return (*numbered("x", len(self._shape.outer)), *numbered("y", self._shape.width), *more)

    def _inner(self, kappa: Any) -> Parts:
        return read_shape(self._shape.outer, kappa).inner

    def _side(self, value: Formula, text: str, count: int = 1, extra: int = 0) -> Side:
        """Return a value that takes ``count`` partition functions of slightly higher degree."""
        shape = self._shape
        degree = min(sum(shape.inner) + extra, most_movable(shape) + extra)
        return Side(
            value,
            work=lambda point: count * transfer.transfer_work(point, shape, degree),
            text=text,
            latex=rf"\text{{{text.replace('_', ' ')}}}",
            factors=4 * sum(shape.outer),
        )

    def _z(self) -> Side:
        return self._side(lambda point: transfer.partition_function(point, self._shape), "Z_mu")

    def _strand(self, kappa: Parts) -> Side:
        value = partial(transfer.strand_partition_function, shape=self._shape, kappa=kappa)
        return self._side(value, "Z_mu with the strand", 4, len(kappa))

    def _sum_above(self, kind: str, weight: Callable[[Point, Parts], Any], text: str) -> Side:
        """Return the sum of ``weight`` times ``Z_nu`` over the steps from the inner shape."""
        outer, inner = self._shape
        strips = kind == "vertical_strip"

        def terms(point: Point) -> Iterator[tuple[Any, Any]]:
            for nu in chain([inner] * strips, STEPS[kind].add(inner, outer)):
                yield (
                    partition(nu),
                    weight(point, nu) * transfer.partition_function(point, Skew(outer, nu)),
                )

        room = Skew(tuple(min(k, m + 1) for k, m in zip(outer, inner)), inner)
        count, extra = (estimate_interval(room), len(outer)) if strips else (len(outer), 1)
        side = self._side(Side.of_terms(terms).value, text, count, extra)
        return replace(side, terms=terms)

    def _identity(self, name: str, lhs: Side, rhs: Side, *more: str) -> Identity:
        return Identity._between(f"{name} in {self._shape}", lhs, rhs, self._names(*more))

    def _partitions(self, work: int) -> list[Parts]:
        """Return the partitions inside the outer shape, if each may take so many microseconds."""
        whole = Skew.of(self._shape.outer)
        require(work * estimate_interval(whole), "going through all partitions in this shape")
        return sorted(
            interval(whole.inner, whole.outer), key=lambda nu: (sum(nu), [-k for k in nu])
        )

    def boundary_string(self) -> str:
        r"""
        Return `B(\lambda/\mu)`.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("66554/332").boundary_string()
            '11000000011'
        """
        return string_by_maya_diagrams(self._shape)

    def configurations(self) -> Any:
        r"""
        Return the configurations, as a finite enumerated set.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("66554/332").configurations().cardinality()
            155
        """
        return ExcitedDiagrams(self._shape).five_vertex_configurations()

    def partition_function(
        self, weights: Any = None, at: Any = None, factored: bool = False
    ) -> Any:
        r"""
        Return the partition function `\mathsf{Z}_\mu(\lambda)`, by transfer matrices.

        With ``weights``, which are :class:`VertexWeights` or a function from a row and a column
        to them, return that of the six-vertex model with the same domain and boundary.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel, VertexWeights
            sage: FiveVertexModel("22/1").partition_function(at={"x1": 5, "x2": 3})
            -y1 - y2 + 8

        A square with no inner shape has domain wall boundaries, so the weights 1 count
        alternating sign matrices::

            sage: FiveVertexModel("4444").partition_function(VertexWeights(1, 1, 1, 1, 1, 1))
            42
        """
        if weights is None:
            value = Substitution(QQ, self._names(), at).value(self._z())
        else:
            shape, one = self._shape, isinstance(weights, VertexWeights) or not callable(weights)
            require(transfer.transfer_work(Point(QQ), shape, 0), "this partition function")
            given = {
                u: read_weights(weights if one else weights(*map(ZZ, u)), "the weights of a cell")
                for u in cells(shape.outer)
            }
            side = Side(
                lambda p: transfer.partition_function(p, shape, lambda *u: given[u]._table(p)),
                work=lambda point: transfer.transfer_work(point, shape, len(given)),
            )
            rings = common_ring(ring for W in given.values() for ring in W._rings())
            value = Substitution(*rings, at).value(side)
        return to_sage(value, True) if factored else to_polynomial(value)

    def excited_diagram_identity(self) -> Identity:
        r"""
        Return the claim `\mathsf{Z}_\mu(\lambda) = \sum_D \prod_{(i,j) \in D} (x_i - y_j)`.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("22/1").excited_diagram_identity()
            Excited diagrams in [2, 2] / [1]:
              (x1 + x2 - y1 - y2) = (x1 - y1) + (x2 - y2)
        """
        shape = self._shape

        def hook(point: Point, i: int, j: int) -> Any:
            return point[f"x{i + 1}"] - point[f"y{j + 1}"]

        rhs = Side(
            lambda point: inside_sum(point, shape, partial(hook, point)),
            lambda point: (
                (D, point.product(hook(point, *u) for u in D)) for D in ExcitedDiagrams(shape)
            ),
            lambda point: DiagramPaths(shape, most_free=0).work(point),
            text="sum_D prod_{(i,j) in D} (x_i - y_j)",
            latex=r"\sum_D \prod_{(i,j) \in D} (x_i - y_j)",
            factors=sum(shape.inner),
        )
        return self._identity("Excited diagrams", self._z(), rhs)._made_by(
            self, "excited_diagram_identity"
        )

    def strand_partition_function(self, kappa: Any, at: Any = None) -> Any:
        r"""
        Return the partition function with the extra strand along the border of `\kappa`.

        The paper's two domains are `\kappa = \varnothing` and `\kappa = \lambda`.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("22/1").strand_partition_function([2, 1])
            x1 + x2 - y1 - y2
        """
        side = self._strand(self._inner(kappa))
        return to_polynomial(Substitution(QQ, self._names("t"), at).value(side))

    def strand_identity(self, kappa: Any = None) -> Identity:
        r"""
        Return the claim that the strand along `\kappa` does not change the partition function.

        Without ``kappa``, there is a case for each `\kappa \subseteq \lambda`.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("332/21").strand_identity().verify()
            True
        """
        if kappa is None:
            cases = {partition(k): (self._strand(k), self._z()) for k in self._partitions(500)}
            identity = IdentitySystem._of(
                f"Moving the strand in {self._shape}", cases, self._names("t")
            )
            return identity._made_by(self, "strand_identity")
        inner = self._inner(kappa)
        identity = self._identity(
            f"The strand along {describe(inner)}", self._strand(inner), self._z(), "t"
        )
        return identity._made_by(self, "strand_identity", trim(inner))

    def strand_picture(self, kappa: Any) -> Picture:
        r"""
        Return the picture of the domain with the strand along `\kappa`.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("66554/541").strand_picture([4, 2, 1])
            Picture of the strand along [4, 2, 1]
        """
        outer, inner, string = self._shape.outer, self._inner(kappa), self.boundary_string()
        entering, leaving = (
            [k for k, position in enumerate(positions) if string[position] == "1"]
            for positions in (column_positions(outer), row_positions(outer))
        )
        return Picture(
            figures.strand(outer, inner, entering, leaving), f"the strand along {describe(inner)}"
        )

    def partitions(self) -> list:
        r"""
        Return the partitions inside `\lambda`, which index the transfer matrix.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("21").partitions()
            [[], [1], [2], [1, 1], [2, 1]]
        """
        return list(map(partition, self._partitions(30)))

    def transfer_matrix(self) -> Any:
        r"""
        Return the matrix of the one-row partition functions `\mathcal{R}^t_\lambda(\mu, \nu)`.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("2").transfer_matrix()
            [y1 - t      1      0]
            [     0 y2 - t      1]
            [     0      0 x1 - t]
        """
        outer, ring = self._shape.outer, polynomial_ring(QQ, self._names("t"))
        point, strips = (
            Point(ring, generators(ring)),
            STEPS["vertical_strip"].estimate(Skew.of(outer)),
        )
        require(
            strips * (30 * ring.ngens() + 2 ** min(len(outer), 999) // 8), "this transfer matrix"
        )
        index = {nu: k for k, nu in enumerate(self._partitions(30))}
        entries = {
            (index[mu], index[nu]): transfer.one_row(point, outer, mu, nu)
            for mu in index
            for nu in (mu, *add_vertical_strip(mu, outer))
        }
        return matrix(ring, len(index), len(index), entries, sparse=True)

    def _row_system(
        self, name: str, sides: Callable[[Parts], Iterable[Formula]], method: str
    ) -> Identity:
        """Return a claim about each entry in the row of the inner shape."""
        size = len(self._names("t"))
        cases = {}
        for nu in self._partitions(300 * size):
            lhs, rhs = (
                Side(f, work=lambda p: size * operation_work(p, len(self._shape.outer)))
                for f in sides(nu)
            )
            cases[partition(nu)] = lhs, rhs
        return IdentitySystem._of(f"{name} in {self._shape}", cases, self._names("t"))._made_by(
            self, method
        )

    def transfer_matrix_identity(self) -> Identity:
        r"""
        Return the closed form of the row `\mu` of the transfer matrix, with a case for each `\nu`.

        The entry vanishes unless `\nu/\mu` is a vertical strip. Then it is the product of
        `t_{\mu_i+n-i+1} - t` over the rows with `\nu_i = \mu_i`.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("332/21").transfer_matrix_identity().verify()
            True
        """
        outer, mu = self._shape

        def closed(nu: Parts, point: Point) -> Any:
            if any(k - m not in (0, 1) for k, m in zip(nu, mu)):
                return point.zero
            u = transfer.spectral(point, outer)
            return point.product(
                u[p] - point["t"] for p, k, m in zip(row_positions(mu), nu, mu) if k == m
            )

        def sides(nu: Parts) -> tuple[Formula, Formula]:
            return lambda point: transfer.one_row(point, outer, mu, nu), partial(closed, nu)

        return self._row_system("The transfer matrix", sides, "transfer_matrix_identity")

    def _normalized_row(self, point: Point, nu: Parts) -> Any:
        outer, mu = self._shape
        rows = point.product(point[x] - point["t"] for x in numbered("x", len(outer)))
        return transfer.one_row(point, outer, mu, nu) / rows

    def vertical_strip_identity(self) -> Identity:
        r"""
        Return the expansion over the vertical strips `\nu/\mu`, the empty one included.

        .. MATH::

            \mathsf{Z}_\mu(\lambda) = \frac{1}{\prod_i (x_i - t)}
            \sum_\nu \mathcal{R}^t_\lambda(\mu, \nu) \mathsf{Z}_\nu(\lambda)

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("332/21").vertical_strip_identity().verify()
            True
        """
        rhs = self._sum_above(
            "vertical_strip", self._normalized_row, "sum_nu R(mu,nu) Z_nu/prod_i (x_i - t)"
        )
        return self._identity("Vertical strips", self._z(), rhs, "t")._made_by(
            self, "vertical_strip_identity"
        )

    def _p(self, point: Point) -> Any:
        outer, inner = map(set, map(row_positions, self._shape))
        u = transfer.spectral(point, self._shape.outer)
        return point.sum(u[k] for k in outer - inner) - point.sum(u[k] for k in inner - outer)

    def pieri_factor(self) -> Any:
        r"""
        Return `p_\mu(\lambda)`: the `x_i` where paths leave, minus the `y_j` where they enter.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("66554/541").pieri_factor()
            x1 + x4 + x5 - y1 - y2 - y4
        """
        return to_polynomial(self._p(Substitution(QQ, self._names()).point()))

    def limit_identity(self) -> Identity:
        r"""
        Return the limit that turns :meth:`vertical_strip_identity` into :meth:`pieri_identity`.

        The coefficient of `1/t` in `\mathcal{R}^t_\lambda(\mu, \nu) / \prod_i (x_i - t)` at
        `t = \infty` is `\mathsf{p}_\mu(\lambda)` for `\nu = \mu`, `-1` if `\nu/\mu` is one box,
        and otherwise 0. There is a case for each `\nu`.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: list(FiveVertexModel("22/1").limit_identity().lhs_terms())
            [([1], x1 - y1), ([2], -1), ([1, 1], -1)]
        """
        (outer, mu), n = self._shape, len(self._shape.outer)
        ring = polynomial_ring(QQ, self._names("t"))
        symbols = Point(ring, generators(ring))

        def coefficient(nu: Parts, point: Point) -> Any:
            row = transfer.one_row(symbols, outer, mu, nu)
            in_t = row.polynomial(symbols["t"]) if outer else row
            top, second = (point(in_t[k]) if k >= 0 else point.zero for k in (n, n - 1))
            return (second + top * point.sum(point[x] for x in numbered("x", n))) * (-1) ** n

        def expected(nu: Parts, point: Point) -> Any:
            return self._p(point) if nu == mu else point(-int(nu in add_box(mu, outer)))

        def sides(nu: Parts) -> tuple[Formula, Formula]:
            return partial(coefficient, nu), partial(expected, nu)

        return self._row_system("The limit of large t", sides, "limit_identity")

    def pieri_identity(self) -> Identity:
        r"""
        Return the Pieri rule `p_\mu Z_\mu = \sum_{\nu=\mu+\square} Z_\nu`.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("22/1").pieri_identity()
            Pieri rule in [2, 2] / [1]:
              (x1 - y1)*(x1 + x2 - y1 - y2) = (x1 - y2)*(x1 - y1) + (x2 - y1)*(x1 - y1)
        """
        lhs = self._side(lambda point: self._p(point) * self._z().value(point), "p_mu Z_mu", 1, 1)
        rhs = self._sum_above("box", lambda point, nu: point.one, "sum_nu Z_nu")
        return self._identity("Pieri rule", lhs, rhs)._made_by(self, "pieri_identity")
