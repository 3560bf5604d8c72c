"""The five-vertex model of a skew shape, and the strand that the paper's Section 5 moves."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from sage.rings.rational_field import QQ
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_hook._storage import Stored, stored
from sage_hook._support.types import At, Given, PartitionLike, ShapeLike, Value, WeightsLike
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.points import Point, to_polynomial, to_sage
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.drawing import vertices
from sage_hook.drawing.picture import Drawable, Picture, Views
from sage_hook.excited.determinants import inside_sum
from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.excited.faces.five_vertex import FiveVertexConfigurations
from sage_hook.identity.identity import Identity, identity_between, made_by
from sage_hook.identity.side import MOST_PRINTED_FACTORS, Side, Term
from sage_hook.identity.system import system_of
from sage_hook.six_vertex.cell_weights import CellWeights
from sage_hook.six_vertex.routes import weighted_sum
from sage_hook.vertex_model import transfer
from sage_hook.vertex_model.integrable import Lines
from sage_hook.vertex_model.partition_functions import model_side
from sage_hook.vertex_model.pieri_steps import PieriSteps
from sage_hook.young.border import column_positions, row_positions
from sage_hook.young.reading import read_shape
from sage_hook.young.rim_hooks import string_by_maya_diagrams
from sage_hook.young.shapes import Parts, describe, partition, trim


@metered
class FiveVertexModel(PieriSteps, Drawable, Stored, UniqueRepresentation):
    r"""
    The five-vertex model on the cells of `\lambda`, with the boundary string `B(\lambda/\mu)`.

    The cell `(i, j)` has the weights `w_{x_i-y_j}`, and the *strand*, a further line that the proof
    moves across the shape, has the parameter `t`; see :doc:`/proofs`. Nothing here but
    :meth:`configurations` and :meth:`excited_diagram_identity` uses excited diagrams. The picture
    is the configuration of the rim-hooks. The argument ``at`` is that of :meth:`Identity.lhs`.

    EXAMPLES::

        sage: from sage_hook import FiveVertexModel
        sage: M = FiveVertexModel("22/1"); M
        Five-vertex model on [2, 2] / [1]
        sage: M.partition_function()
        x1 + x2 - y1 - y2

    .. SEEALSO:: :class:`YangBaxterEquation`, :class:`SixVertexConfigurations`
    """

    @staticmethod
    def __classcall_private__(
        cls: type[Parent], shape: ShapeLike, inner: PartitionLike | None = None
    ) -> FiveVertexModel:
        return cls.__classcall__(cls, read_shape(shape, inner))

    def __init__(self, shape: ShapeLike, inner: PartitionLike | None = None) -> None:
        self._shape_ = read_shape(shape, inner)

    def _stored_(self) -> tuple:
        return stored(None, "FiveVertexModel", *self._shape_)

    def _repr_(self) -> str:
        return f"Five-vertex model on {self._shape_}"

    def _views_(self) -> Views:
        return {"vertices": lambda: self.configurations().first()._marks_()}

    def _area_(self) -> int:
        return sum(self._shape_.outer)

    def _strand(self, kappa: Parts, lines: Lines) -> Side:
        """Return the partition function with the strand along ``kappa``."""
        value = partial(
            transfer.strand_partition_function, shape=self._shape_, kappa=kappa, lines=lines
        )
        return self._side_("Z_mu with the strand", r"\mathsf{Z}_\mu \text{ with the strand}", value)

    def _beside_the_strand(self, lines: Lines) -> Side:
        """Return the partition function, times the weight of a strand that meets no path."""
        if type(lines) is Lines:  # then that weight is 1
            return self._z_()

        def value(point: Point) -> Value:
            z = transfer.partition_function(
                point, self._shape_, transfer.cell_weights(point, lines)
            )
            return transfer.empty_strand(point, self._shape_.outer, lines) * z

        return self._side_(
            "R(lam,lam) Z_mu", r"\mathcal{R}(\lambda, \lambda) \mathsf{Z}_\mu", value
        )

    def boundary_string(self) -> str:
        r"""
        Return the string `B(\lambda/\mu)`, with a 1 where a path crosses the border.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("66554/332").boundary_string()
            '11000000011'
        """
        return string_by_maya_diagrams(self._shape_)

    def configurations(self) -> FiveVertexConfigurations:
        r"""
        Return the configurations, as a finite enumerated set.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("66554/332").configurations().cardinality()
            155
        """
        return ExcitedDiagrams(self._shape_).five_vertex_configurations()

    def partition_function(
        self, weights: WeightsLike = None, at: At = None, factored: bool = False
    ) -> Value:
        r"""
        Return the partition function `\mathsf{Z}_\mu(\lambda)`, by transfer matrices.

        With ``weights``, which are :class:`VertexWeights` or a function from a row and a column
        to them, return that of the six-vertex model with the same domain and boundary.

        INPUT:

        - ``weights`` -- :class:`VertexWeights`, or a function of a row and a column that returns
          them
        - ``at`` -- values for some variables, as for :meth:`Identity.lhs`
        - ``factored`` -- whether to return a Sage ``Factorization``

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
            value = self._z_().evaluate(Substitution(QQ, self._names_()).at(at))
        else:
            value = weighted_sum(self._shape_, CellWeights(self._shape_.outer, weights), at)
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
        shape = self._shape_

        def hook(point: Point, i: int, j: int) -> Value:
            return point[f"x{i + 1}"] - point[f"y{j + 1}"]

        def terms(point: Point) -> Iterator[Term]:
            for D in ExcitedDiagrams(shape):
                yield D, point.product(hook(point, *u) for u in D)

        rhs = model_side(
            "sum_D prod_{(i,j) in D} (x_i - y_j)",
            r"\sum_D \prod_{(i,j) \in D} (x_i - y_j)",
            lambda point: inside_sum(point, shape, partial(hook, point)),
            terms,
            prints_terms=sum(shape.inner) <= MOST_PRINTED_FACTORS,
        )
        identity = self._identity_("Excited diagrams", self._z_(), rhs)
        return made_by(identity, self, "excited_diagram_identity")

    def strand_partition_function(
        self, kappa: PartitionLike, at: At = None, weights: Given = None
    ) -> Value:
        r"""
        Return the partition function with the extra strand along the border of `\kappa`.

        The paper's two domains are `\kappa = \varnothing` and `\kappa = \lambda`.

        INPUT:

        - ``kappa`` -- a partition inside `\lambda`
        - ``at`` -- values for some variables, as for :meth:`Identity.lhs`
        - ``weights`` -- as for :meth:`strand_identity`

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("22/1").strand_partition_function([2, 1])
            x1 + x2 - y1 - y2
        """
        lines = self._lines_(weights)
        return to_polynomial(
            self._strand(self._inner_(kappa), lines).evaluate(lines.variables.at(at))
        )

    def strand_identity(
        self, kappa: PartitionLike | None = None, weights: Given = None
    ) -> Identity:
        r"""
        Return the claim that the strand along `\kappa` does not change the partition function.

        Without ``kappa``, there is a case for each `\kappa \subseteq \lambda`.

        INPUT:

        - ``kappa`` -- a partition inside `\lambda` (default: each in turn)
        - ``weights`` -- ``"trigonometric"``, ``"rational"``, or three functions of `(x, y)`,
          `(x, t)` and `(y, t)` that return the weights of :class:`YangBaxterEquation`. Then the
          partition function is multiplied by the weight of the empty strand.

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("332/21").strand_identity().verify()
            True
            sage: FiveVertexModel("22/1").strand_identity([2, 1], weights="rational").verify()
            True
        """
        lines = self._lines_(weights)
        z = self._beside_the_strand(lines)
        if kappa is None:
            cases = {
                partition(k): (self._strand(k, lines), z) for k in ticking(self._partitions_())
            }
            system = system_of(f"Moving the strand in {self._shape_}", cases, lines.variables)
            arguments: tuple = () if weights is None else (None, weights)
            return made_by(system, self, "strand_identity", *arguments)
        inner = self._inner_(kappa)
        name = f"The strand along {describe(inner)} in {self._shape_}"
        identity = identity_between(name, self._strand(inner, lines), z, lines.variables)
        arguments = (trim(inner),) if weights is None else (trim(inner), weights)
        return made_by(identity, self, "strand_identity", *arguments)

    def strand_picture(self, kappa: PartitionLike) -> Picture:
        r"""
        Return the picture of the domain with the strand along `\kappa`.

        INPUT:

        - ``kappa`` -- a partition inside `\lambda`

        EXAMPLES::

            sage: from sage_hook import FiveVertexModel
            sage: FiveVertexModel("66554/541").strand_picture([4, 2, 1])
            Picture of the strand along [4, 2, 1]
        """
        outer, inner, string = self._shape_.outer, self._inner_(kappa), self.boundary_string()
        entering, leaving = (
            [k for k, position in enumerate(positions) if string[position] == "1"]
            for positions in (column_positions(outer), row_positions(outer))
        )
        return Picture(
            vertices.strand(outer, inner, entering, leaving), f"the strand along {describe(inner)}"
        )
