"""The steps from the transfer matrix to the Pieri rule, in the paper's Section 5."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix
from sage.structure.sequence import Sequence

from sage_hook._support.arguments import read_switch
from sage_hook._support.types import Given, PartitionLike, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.points import Point, generic_point, to_polynomial
from sage_hook.arithmetic.rings import generators, numbered, polynomial_ring
from sage_hook.drawing import vertices
from sage_hook.drawing.picture import Picture
from sage_hook.drawing.typeset import typeset
from sage_hook.identity.identity import Identity, identity_between, made_by, with_letters
from sage_hook.identity.side import Letters, Side, Term, Terms, lettered
from sage_hook.identity.system import system_of
from sage_hook.vertex_model import transfer
from sage_hook.vertex_model.partition_functions import ModelSides, model_side
from sage_hook.young.border import row_positions
from sage_hook.young.shapes import Parts, Skew, describe, partition
from sage_hook.young.strips import add_box, add_cells, add_vertical_strip, interval


@metered
class PieriSteps(ModelSides):
    """The methods of :class:`FiveVertexModel` that concern one row of vertices."""

    def _terms_above(
        self, partitions: Callable[[], Iterable[Parts]], weight: Callable[[Point, Parts], Value]
    ) -> Terms:
        """Return the terms ``weight`` times ``Z_nu``, for some partitions ``nu``."""

        def terms(point: Point) -> Iterator[Term]:
            for nu in partitions():
                z = transfer.partition_function(point, Skew(self._shape_.outer, nu))
                yield typeset(partition(nu)), weight(point, nu) * z

        return terms

    def _letters(
        self, partitions: Callable[[], Iterable[Parts]], weight: Callable[[Point, Parts], Value]
    ) -> Letters:
        """Return the terms of :meth:`_terms_above`, with the letter ``Z_nu`` for its value."""
        return lambda point: (
            (partition(nu), weight(point, nu), lettered(r"\mathsf{Z}", nu)) for nu in partitions()
        )

    def partitions(self) -> list:
        r"""
        Return the partitions inside `\lambda`, which index the transfer matrix.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("21").partitions()
            [[], [1], [2], [1, 1], [2, 1]]
        """
        return list(map(partition, ticking(self._partitions_())))

    def transfer_matrix(self, weights: Given = None) -> Matrix:
        r"""
        Return the matrix of the one-row partition functions `\mathcal{R}^t_\lambda(\mu, \nu)`.

        INPUT:

        - ``weights`` -- as for :meth:`strand_identity`; the row has the third of them

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("2").transfer_matrix()
            [y1 - t      1      0]
            [     0 y2 - t      1]
            [     0      0 x1 - t]
        """
        outer, lines = self._shape_.outer, self._lines_(weights)
        point, index = (
            lines.variables.point().plain(),
            {nu: k for k, nu in enumerate(self._partitions_())},
        )
        larger = add_vertical_strip if weights is None else add_cells
        entries = {
            (index[mu], index[nu]): transfer.one_row(point, outer, mu, nu, lines)
            for mu in index
            for nu in chain([mu], larger(mu, outer))
        }
        ring = Sequence([point.one, *entries.values()]).universe()
        return matrix(ring, len(index), len(index), entries, sparse=True)

    def eigenvector_identity(self, weights: Given = None) -> Identity:
        r"""
        Return the claim that the partition functions are an eigenvector of the transfer matrix.

        .. MATH::

            \mathcal{R}(\lambda, \lambda) \mathsf{Z}_\mu
            = \sum_{\nu} \mathcal{R}(\mu, \nu) \mathsf{Z}_\nu

        INPUT:

        - ``weights`` -- as for :meth:`strand_identity`

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("32/1").eigenvector_identity("trigonometric").verify()
            True
        """
        (outer, mu), lines = self._shape_, self._lines_(weights)

        def term(point: Point, below: Parts, above: Parts, nu: Parts) -> Value:
            z = transfer.partition_function(
                point, Skew(outer, nu), transfer.cell_weights(point, lines)
            )
            return transfer.one_row(point, outer, below, above, lines) * z

        def terms(point: Point) -> Iterator[Term]:
            return ((typeset(partition(nu)), term(point, mu, nu, nu)) for nu in interval(mu, outer))

        R, Z = r"\mathcal{R}", r"\mathsf{Z}"
        left = partial(term, below=outer, above=outer, nu=mu)
        lhs = self._side_("R(lam,lam) Z_mu", rf"{R}(\lambda, \lambda) {Z}_\mu", left)
        rhs = self._side_("sum_nu R(mu,nu) Z_nu", rf"\sum_\nu {R}(\mu, \nu) {Z}_\nu", terms=terms)
        identity = identity_between(f"The eigenvector in {self._shape_}", lhs, rhs, lines.variables)
        return made_by(identity, self, "eigenvector_identity", weights)

    def transfer_matrix_picture(
        self, mu: PartitionLike, nu: PartitionLike, strings: bool = False
    ) -> Picture:
        r"""
        Return the picture of the row whose weight is the entry `\mathcal{R}(\mu, \nu)`.

        The Maya diagram of `\mu` enters below, and that of `\nu` leaves above. Each vertex has its
        parameter below it, and its weight beside it unless that is 1.

        INPUT:

        - ``mu``, ``nu`` -- partitions inside the outer shape, of which ``nu`` is larger by a
          vertical strip
        - ``strings`` -- whether to draw the same row between the two boundary strings, with the
          lines of the `x_i` pointing down

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("66554").transfer_matrix_picture("541", "55111")
            Picture of the row from [5, 4, 1] to [5, 5, 1, 1, 1]
        """
        below, above = self._inner_(mu), self._inner_(nu)
        subject = f"the row from {describe(below)} to {describe(above)}"
        if any(k - m not in (0, 1) for k, m in zip(above, below)):
            raise ValueError(f"{subject} has the weight 0, as they differ by no vertical strip")
        marks = vertices.row(self._shape_.outer, below, above, read_switch(strings, "strings"))
        return Picture(marks, subject)

    def _row_system(
        self, name: str, sides: Callable[[Parts], tuple[Side, Side]], method: str
    ) -> Identity:
        """Return a claim about each entry in the row of the inner shape."""
        cases = {typeset(partition(nu)): sides(nu) for nu in ticking(self._partitions_())}
        return made_by(
            system_of(f"{name} in {self._shape_}", cases, self._names_("t")), self, method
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
        outer, mu = self._shape_

        def closed(nu: Parts, point: Point) -> Value:
            if any(k - m not in (0, 1) for k, m in zip(nu, mu)):
                return point.zero
            u = transfer.spectral(point, outer)
            return point.product(
                u[p] - point["t"] for p, k, m in zip(row_positions(mu), nu, mu) if k == m
            )

        def sides(nu: Parts) -> tuple[Side, Side]:
            row = partial(transfer.one_row, outer=outer, mu=mu, nu=nu)
            return model_side("R(mu,nu)", r"\mathcal{R}(\mu, \nu)", row), model_side(
                "chi(nu/mu is a vertical strip) prod_{nu_i = mu_i} (t_{mu_i+n-i+1} - t)",
                r"\chi(\nu/\mu \text{ is a vertical strip}) "
                r"\prod_{\nu_i = \mu_i} (t_{\mu_i+n-i+1} - t)",
                partial(closed, nu),
            )

        return self._row_system("The transfer matrix", sides, "transfer_matrix_identity")

    def _normalized_row(self, point: Point, nu: Parts) -> Value:
        """Return the entry ``R(mu, nu)`` of the transfer matrix, over ``prod (x_i - t)``."""
        outer, mu = self._shape_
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
        outer, inner = self._shape_

        def strips() -> Iterable[Parts]:
            return chain([inner], add_vertical_strip(inner, outer))

        terms = self._terms_above(strips, self._normalized_row)
        text = "sum_nu R(mu,nu) Z_nu/prod_i (x_i - t)"
        latex = r"\frac{1}{\prod_i (x_i - t)} \sum_\nu \mathcal{R}(\mu, \nu) \mathsf{Z}_\nu"
        identity = self._identity_(
            "Vertical strips", self._z_(), self._side_(text, latex, terms=terms), "t"
        )
        left = self._letters(lambda: [inner], lambda point, nu: point.one)
        with_letters(identity, left, self._letters(strips, self._normalized_row))
        return made_by(identity, self, "vertical_strip_identity")

    def _p(self, point: Point) -> Value:
        """Return the sum of the ``x_i`` where paths leave, less the ``y_j`` where they enter."""
        outer, inner = map(set, map(row_positions, self._shape_))
        u = transfer.spectral(point, self._shape_.outer)
        return point.sum(u[k] for k in outer - inner) - point.sum(u[k] for k in inner - outer)

    def pieri_factor(self) -> Value:
        r"""
        Return `p_\mu(\lambda)`: the `x_i` where paths leave, minus the `y_j` where they enter.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("66554/541").pieri_factor()
            x1 + x4 + x5 - y1 - y2 - y4
        """
        return to_polynomial(self._p(generic_point(QQ, self._names_())))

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
        (outer, mu), n = self._shape_, len(self._shape_.outer)
        ring = polynomial_ring(QQ, self._names_("t"))
        symbols = Point(ring, generators(ring))

        def coefficient(nu: Parts, point: Point) -> Value:
            row = transfer.one_row(symbols, outer, mu, nu)
            in_t = row.polynomial(symbols["t"]) if outer else row
            top, second = (point(in_t[k]) if k >= 0 else point.zero for k in (n, n - 1))
            return (second + top * point.sum(point[x] for x in numbered("x", n))) * (-1) ** n

        def expected(nu: Parts, point: Point) -> Value:
            return self._p(point) if nu == mu else point(-1 if nu in add_box(mu, outer) else 0)

        def sides(nu: Parts) -> tuple[Side, Side]:
            return model_side(
                "[1/t] R(mu,nu)/prod_i (x_i - t)",
                r"[t^{-1}] \frac{\mathcal{R}(\mu, \nu)}{\prod_i (x_i - t)}",
                partial(coefficient, nu),
            ), model_side(
                "chi(nu = mu) p_mu - chi(nu = mu + square)",
                r"\chi(\nu = \mu) p_\mu - \chi(\nu = \mu + \square)",
                partial(expected, nu),
            )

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
        outer, inner = self._shape_
        lhs = self._side_(
            "p_mu Z_mu",
            r"p_\mu \mathsf{Z}_\mu",
            lambda point: self._p(point) * self._z_().value(point),
        )
        boxes = partial(add_box, inner, outer), lambda point, nu: point.one
        terms = self._terms_above(*boxes)
        rhs = self._side_("sum_nu Z_nu", r"\sum_{\nu = \mu + \square} \mathsf{Z}_\nu", terms=terms)
        left = self._letters(lambda: [inner], lambda point, nu: self._p(point))
        identity = with_letters(
            self._identity_("Pieri rule", lhs, rhs), left, self._letters(*boxes)
        )
        return made_by(identity, self, "pieri_identity")
