"""What the claims about the vertex model of a shape are made of."""

from __future__ import annotations

from functools import partial

from sage_hook._support.costs import CELL
from sage_hook._support.types import Given, PartitionLike
from sage_hook._support.work_limit import require_memory
from sage_hook.arithmetic.points import Formula
from sage_hook.arithmetic.rings import numbered
from sage_hook.enumeration.finite_sets import OnShape
from sage_hook.identity.identity import Identity, identity_between
from sage_hook.identity.side import MOST_PRINTED_FACTORS, ShortSide, Side, Terms
from sage_hook.vertex_model import transfer
from sage_hook.vertex_model.integrable import Lines, read_lines
from sage_hook.young.reading import read_shape
from sage_hook.young.shapes import Parts, Skew
from sage_hook.young.strips import estimate_interval, interval

# The letters that the claims about a vertex model may have, each with its explanation.
_NOTES = {
    r"\mathsf{Z}": r"$\mathsf{Z}_\mu$ is the partition function of $\lambda/\mu$",
    r"\mathcal{R}": r"$\mathcal{R}(\mu, \nu)$ is the weight of one row from $\mu$ to $\nu$",
    r"p_\mu": r"$p_\mu$ adds the $x_i$ where paths leave, less the $y_j$ where they enter",
    r"\sum_D": r"$D$ runs over the excited diagrams of $\lambda/\mu$",
    r"\square": r"$\square$ is one cell",
    r"\chi": r"$\chi$ is 1 if its condition holds, and else 0",
}


def model_side(
    text: str,
    latex: str,
    value: Formula | None = None,
    terms: Terms | None = None,
    prints_terms: bool = True,
) -> Side:
    """Return a side of a claim about a vertex model, with the notes on the letters that it has."""
    notes = tuple(note for letter, note in _NOTES.items() if letter in latex)
    return ShortSide(value, terms, text=text, latex=latex, notes=notes, prints_terms=prints_terms)


class ModelSides(OnShape):
    """The variables of a shape's vertex model, and its partition function as a side."""

    def _names_(self, *more: str) -> tuple[str, ...]:
        return (*numbered("x", len(self._shape_.outer)), *numbered("y", self._shape_.width), *more)

    def _inner_(self, kappa: PartitionLike) -> Parts:
        return read_shape(self._shape_.outer, kappa).inner

    def _side_(
        self, text: str, latex: str, value: Formula | None = None, terms: Terms | None = None
    ) -> Side:
        small = 4 * sum(self._shape_.outer) <= MOST_PRINTED_FACTORS
        return model_side(text, latex, value, terms, small)

    def _z_(self) -> Side:
        """Return the partition function as a side of an identity."""
        return self._side_(
            "Z_mu", r"\mathsf{Z}_\mu", partial(transfer.partition_function, shape=self._shape_)
        )

    def _lines_(self, weights: Given) -> Lines:
        return read_lines(weights, self._names_("t"), self._shape_.outer)

    def _identity_(self, name: str, lhs: Side, rhs: Side, *more: str) -> Identity:
        return identity_between(f"{name} in {self._shape_}", lhs, rhs, self._names_(*more))

    def _partitions_(self) -> list[Parts]:
        """Return the partitions inside the outer shape."""
        whole = Skew.of(self._shape_.outer)
        require_memory(CELL * estimate_interval(whole), "listing the partitions in this shape")
        return sorted(
            interval(whole.inner, whole.outer), key=lambda nu: (sum(nu), [-k for k in nu])
        )
