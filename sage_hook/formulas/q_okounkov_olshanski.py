r"""
The two `q`-analogues of the formula of Okounkov and Olshanski, after Morales and Zhu.

.. MATH::

    \sum_{T \in \mathrm{SSYT}(\lambda/\mu)} q^{|T|} = \sum_R q^{|U| - |\lambda/\mu|} W(R),
    \qquad
    \sum_{\pi \in \mathrm{RPP}(\lambda/\mu)} q^{|\pi|} = \sum_R q^{p(R)} W(R),
    \qquad
    W(R) = \frac{\prod_{u \in \mu} (1 - q^{w(u, R(u))})}{\prod_{u \in \lambda} (1 - q^{h(u)})}

Here `R` runs over the reverse tableaux of the reverse excited diagrams, `U` is the flagged tableau,
and `w(u, k) = \lambda_k - c(u)`. Further, `p(R)` adds `w(u, k)` for each cell `u` and each `k >
R(u)` that its left and upper neighbours would allow. The code has `T = n + 1 - R` in place of
`R`.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial
from operator import itemgetter

from sage_hook._support.types import Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.points import Point
from sage_hook.excited.reverse import ReverseExcitedDiagrams, moof_tableaux
from sage_hook.formulas.moof import tableau_sum
from sage_hook.formulas.notes import (
    CONTENTS,
    HOOKS,
)
from sage_hook.formulas.q_analogues import FillingSum
from sage_hook.identity.identity import Identity, identity_between
from sage_hook.identity.side import MOST_PRINTED_FACTORS, Side, Term
from sage_hook.paths.walks import Walks
from sage_hook.young.shapes import Skew, cells, conjugate, hook_lengths

_W = (
    r"$R$ runs over the reverse tableaux of shape $\mu$ that belong to reverse excited diagrams",
    r"$W(R) = \prod_{u \in \mu} (1 - q^{w(u, R(u))}) / \prod_{u \in \lambda} (1 - q^{h(u)})$",
    r"$w(u, k) = \lambda_k - c(u)$",
    CONTENTS,
    HOOKS,
)


class _ReverseSum(Side):
    """A sum of ``W(R)`` times a power of ``q``, over the reverse excited diagrams."""

    keeps_factors_whole = True

    def __init__(self, shape: Skew) -> None:
        self.shape, self.prints_terms = shape, sum(shape.outer) <= MOST_PRINTED_FACTORS

    def w(self, entry: int, content: int) -> int:
        return self.shape.outer[-entry] - content

    def exponent(self, entry: int, content: int, least: int) -> int:
        """Return the power of ``q`` for a cell whose neighbours allow entries from ``least``."""
        raise NotImplementedError

    def weight(self, point: Point, entry: int, content: int, least: int = 1) -> Value:
        q, exponent = point["q"], self.exponent(entry, content, least)
        return point.power(q, exponent) * (point.one - point.power(q, self.w(entry, content)))

    def factor(self, point: Point) -> Value:
        """Return what all terms share."""
        hooks = (h for row in hook_lengths(self.shape.outer) for h in ticking(row))
        return point.one / point.product(point.one - point.power(point["q"], h) for h in hooks)

    def terms(self, point: Point) -> Iterator[Term]:
        factor = self.factor(point)
        for D in ReverseExcitedDiagrams(self.shape):
            rows = D.to_moof_tableau()
            T = {(i, j): int(rows[i][j]) for i, j in cells(self.shape.inner)}
            least = {(i, j): max(T.get((i, j - 1), 0), T.get((i - 1, j), 0) + 1) for i, j in T}
            weights = (self.weight(point, T[i, j], j - i, least[i, j]) for i, j in T)
            yield D, factor * point.product(weights)


class _SemistandardSum(_ReverseSum):
    """The columns of ``U`` and ``R`` are complements, so ``|U|`` is a constant less ``|R|``."""

    text, latex = "sum_R q^(|U| - N) W(R)", r"\sum_R q^{|U| - |\lambda/\mu|} W(R)"
    notes = *_W, "$U$ is the flagged tableau of the diagram"

    def exponent(self, entry: int, content: int, least: int) -> int:
        return entry - len(self.shape.outer)

    def factor(self, point: Point) -> Value:
        both = sum(height * (height - 1) // 2 for height in conjugate(self.shape.outer))
        return point.power(point["q"], both) * super().factor(point)

    def value(self, point: Point) -> Value:
        return self.factor(point) * tableau_sum(point, self.shape, partial(self.weight, point))


class _PlanePartitionSum(_ReverseSum):
    """The weight of a cell depends on its neighbours, so the sum is a walk from cell to cell."""

    text, latex = "sum_R q^p(R) W(R)", r"\sum_R q^{p(R)} W(R)"
    notes = (
        *_W,
        "$p(R)$ adds $w(u, k)$ for each $k > R(u)$ that the left and upper neighbours of $u$ allow",
    )

    def exponent(self, entry: int, content: int, least: int) -> int:
        return sum(self.w(e, content) for e in range(least, entry))

    def value(self, point: Point) -> Value:
        tableaux, weight = moof_tableaux(self.shape), cache(partial(self.weight, point))

        def arcs(state: tuple[int, tuple]) -> Iterator[tuple[tuple[int, tuple], Value]]:
            k, last = state  # the number of filled cells, and the last entry in each column
            i, j = tableaux.cells[k]
            least = max(last[j - 1] if j else 0, last[j] + 1)
            for e in range(max(least, tableaux.lowest[k]), tableaux.highest[k] + 1):
                yield (
                    (k + 1, (*last[:j], e, *last[j + 1 : self.shape.inner[i]])),
                    weight(e, j - i, least),
                )

        start, size = (0, (0,) * max(self.shape.inner, default=0)), len(tableaux.cells)
        walks = Walks(point, start, arcs, itemgetter(0), lambda state: state[0] == size)
        return self.factor(point) * walks.total()


def semistandard_identity(shape: Skew) -> Identity:
    """Return the formula for the semistandard tableaux of a shape, by the sum of their entries."""
    name = f"Okounkov-Olshanski formula for semistandard tableaux of shape {shape}"
    return identity_between(name, FillingSum(shape, strict=True), _SemistandardSum(shape), ["q"])


def reverse_plane_partition_identity(shape: Skew) -> Identity:
    """Return the formula for the reverse plane partitions of a shape, by their sum."""
    name = f"Okounkov-Olshanski formula for reverse plane partitions of shape {shape}"
    return identity_between(name, FillingSum(shape, strict=False), _PlanePartitionSum(shape), ["q"])
