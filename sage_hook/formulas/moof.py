r"""
The multivariate formula of Okounkov and Olshanski: Proposition 4.12 of the paper, (MOOF).

.. MATH::

    \sum_{T \in \mathrm{SYT}(\lambda/\mu)} \prod_k \frac{1}{t(T^{-1}[<k])}
    = \prod_{(i,j) \in \lambda} \frac{1}{x_i - y_j}
      \sum_{T \in \mathrm{SSYT}(\mu)} \prod_{u \in \mu} (x_{n+1-T(u)} - t_{T(u)+c(u)})

The entries on the right are at most `n`. At `t_k = k` it counts the standard tableaux.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from sage.combinat.tableau import SemistandardTableau
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_hook._support.types import Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.products import factorial
from sage_hook.drawing.typeset import typeset
from sage_hook.enumeration.counting import hook_product
from sage_hook.enumeration.row_paths import ContentArcs
from sage_hook.excited.reverse import moof_tableaux
from sage_hook.formulas.mhlf import Border, border_hooks, border_identity
from sage_hook.formulas.naruse import TableauCount
from sage_hook.formulas.notes import (
    CONTENTS,
    HOOKS,
    INNER_TABLEAUX,
    ROWS,
)
from sage_hook.identity.identity import Identity, identity_between
from sage_hook.identity.side import MOST_PRINTED_FACTORS, Side, Term
from sage_hook.paths.systems import PathSystem
from sage_hook.young.shapes import Skew, cells, trim


def tableau_sum(point: Point, shape: Skew, weight: Callable[[int, int], Value]) -> Value:
    """Sum ``prod weight(entry, content)`` over the inner tableaux with nonzero terms."""
    inner, n = trim(shape.inner), len(shape.outer)
    sources = [(-i, i + 1) for i in range(len(inner))]
    sinks = [(part - i, n) for i, part in enumerate(inner)]
    arcs = ContentArcs(moof_tableaux(shape), n)
    return PathSystem(sources, sinks, arcs, [None] * len(inner)).total(point, weight)


def okounkov_olshanski_count(shape: Skew) -> Integer:
    """Return the number of standard tableaux, by the formula of Okounkov and Olshanski."""
    point = Point(ZZ)
    if len(trim(shape.inner)) > max(shape.inner, default=0):
        shape = shape.conjugate()
    total = tableau_sum(point, shape, lambda e, c: ZZ(shape.outer[-e] - c))
    return factorial(shape.size) * total // hook_product(shape.outer)


def count_nonzero_terms(shape: Skew) -> Integer:
    """Return the number of nonzero terms in the formula of Okounkov and Olshanski."""
    point = Point(ZZ)
    return tableau_sum(point, shape, lambda e, c: point.one)


class _SemistandardSum(Side):
    """The sum over semistandard tableaux of the inner shape: the right side of MOOF."""

    text = "prod_{(i,j)} 1/(x_i - y_j) sum_T prod_u (x_{n+1-T(u)} - t_{T(u)+c(u)})"
    latex = (
        r"\prod_{(i,j) \in \lambda} \frac{1}{x_i - y_j} "
        r"\sum_{T \in \mathrm{SSYT}(\mu)} \prod_{u \in \mu} (x_{n+1-T(u)} - t_{T(u)+c(u)})"
    )
    notes: tuple[str, ...] = INNER_TABLEAUX, CONTENTS
    knows_poles = True

    def __init__(self, shape: Skew, t: Callable[[Point], list[Value]]) -> None:
        self.shape, self.t = shape, t
        self.prints_terms = sum(shape.outer) <= MOST_PRINTED_FACTORS

    def _weight(self, point: Point) -> Callable[[int, int], Value]:
        """Return the factor for an entry ``e`` in a cell of content ``c``."""
        t, outer = self.t(point), self.shape.outer
        return lambda e, c: t[outer[-e] + e - 1] - t[e + c - 1]

    def _hooks(self, point: Point) -> list[Value]:
        hook = border_hooks(self.t(point), self.shape.outer)
        return [hook(i, j) for i, j in ticking(cells(self.shape.outer))]

    def _divisor(self, point: Point) -> Value:
        return point.product(self._hooks(point))

    def value(self, point: Point) -> Value:
        return tableau_sum(point, self.shape, self._weight(point)) / self._divisor(point)

    def terms(self, point: Point) -> Iterator[Term]:
        weight, tableaux = self._weight(point), moof_tableaux(self.shape)
        bottom = self._divisor(point)
        for entries in tableaux:
            top = point.product(weight(e, j - i) for (i, j), e in zip(tableaux.cells, entries))
            yield typeset(SemistandardTableau(tableaux.rows(list(map(ZZ, entries))))), top / bottom

    def number_of_terms(self, point: Point) -> int:
        weight = self._weight(point)
        return int(tableau_sum(Point(ZZ), self.shape, lambda e, c: ZZ(not is_zero(weight(e, c)))))

    def poles(self, point: Point) -> list[Value]:
        return [point.one / hook for hook in self._hooks(point)]


class _CountingSum(_SemistandardSum):
    """The sum of Okounkov and Olshanski: that of MOOF at ``t_k = k``, times ``N!``."""

    text = "N! prod_u 1/h(u) sum_T prod_u (lam_{n+1-T(u)} - c(u))"
    latex = (
        r"\frac{|\lambda/\mu|!}{\prod_{u \in \lambda} h(u)} "
        r"\sum_{T \in \mathrm{SSYT}(\mu)} \prod_{u \in \mu} (\lambda_{n+1-T(u)} - c(u))"
    )
    notes = HOOKS, INNER_TABLEAUX, ROWS, CONTENTS

    def _divisor(self, point: Point) -> Value:
        return super()._divisor(point) / point(factorial(self.shape.size))


def okounkov_olshanski_identity(shape: Skew) -> Identity:
    """Return the formula of Okounkov and Olshanski for the number of standard tableaux."""
    positions = range(len(shape.outer) + shape.width)
    rhs = _CountingSum(shape, lambda point: [point(ZZ(k)) for k in ticking(positions)])
    return identity_between(f"Okounkov-Olshanski formula for {shape}", TableauCount(shape), rhs)


def moof_identity(shape: Skew, variables: str) -> Identity:
    """Return the multivariate formula of Okounkov and Olshanski, in these ``variables``."""
    border = Border(shape, variables)
    return border_identity("MOOF", shape, border, _SemistandardSum(shape, border.t))
