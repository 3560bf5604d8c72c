r"""
The hook formulas of Naruse and Okada for a d-complete poset `P` less an order filter `F`.

.. MATH::

    \sum_w \prod_k \frac{1}{z(w_1, \dots, w_k)}
    = \sum_D \prod_{u \in P \setminus D} \frac{1}{H(u)},
    \qquad
    \sum_\pi \prod_u z_{c(u)}^{\pi(u)}
    = \sum_D \frac{\prod_{u \in B(D)} z^{H(u)}}{\prod_{u \in P \setminus D} (1 - z^{H(u)})}

Here `w` runs over the linear extensions of `P \setminus F`, `\pi` over its order-reversing maps to
the natural numbers, and `D` over the excited diagrams, whose peaks are `B(D)`. With 1 for every
variable, the first formula counts the linear extensions.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cache, partial
from itertools import pairwise

from sage_hook._support.types import Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.products import factorial
from sage_hook.enumeration.embeddings import Embeddings
from sage_hook.excited.posets import PosetExcitedDiagrams
from sage_hook.identity.identity import Identity, identity_between
from sage_hook.identity.side import MOST_PRINTED_FACTORS, Side, Term
from sage_hook.paths.walks import Walks
from sage_hook.posets.heaps import Heap, SkewHeap
from sage_hook.posets.orders import mask_of, members

_DIAGRAMS = "$D$ runs over the excited diagrams of $F$ in $P$"

State = tuple[int, int]  # the mask of what is left, and the element that went last


def _linear_form(point: Point, heap: Heap, content: Counter[int]) -> Value:
    """Return the sum of the variables of some colours, each as often as ``content`` says."""
    return point.sum(point(n) * point[heap.names[color]] for color, n in content.items())


def _monomial(point: Point, heap: Heap, content: Counter[int], q: bool) -> Value:
    """Return the product of the variables of the colours in ``content``, or of ``q`` for each."""
    if q:
        return point.power(point["q"], content.total())
    return point.product(point.power(point[heap.names[c]], n) for c, n in content.items())


class _Extensions(Side):
    """A sum over the ways to remove maximal elements. It knows nothing of hooks or diagrams."""

    text = "sum_w prod_k 1/z(w_1, ..., w_k)"
    latex = r"\sum_w \prod_k \frac{1}{z(w_1, \dots, w_k)}"
    notes: tuple[str, ...] = (
        r"$w$ runs over the linear extensions of the poset $P$ less the order filter $F$",
        r"$z$ adds the variables of the colours of some elements",
    )

    def __init__(self, skew: SkewHeap) -> None:
        self.skew, self.heap = skew, skew.heap
        self.prints_terms = len(skew.heap.order) <= MOST_PRINTED_FACTORS

    def divisor(self, point: Point, left: int) -> Value:
        """Return the denominator for a mask of what is left."""
        return _linear_form(point, self.heap, self.heap.content(members(left)))

    def step(self, point: Point, state: State, u: int) -> tuple[State, Value]:
        """Return the state after removing ``u``, and the weight of that step."""
        return (state[0] ^ 1 << u, -1), None

    def _walks(self, point: Point, whole: int) -> Walks:
        above, divisor = self.heap.order.above, cache(lambda left: self.divisor(point, left))

        def arcs(state: State) -> Iterator[tuple[State, Value]]:
            maximal = (u for u in members(state[0]) if above[u] & state[0] == 1 << u)
            return (self.step(point, state, u) for u in maximal)

        return Walks(
            point,
            (whole, -1),
            arcs,
            rank=lambda state: -state[0].bit_count(),
            is_end=lambda state: not state[0],
            divisor=lambda state: divisor(state[0]),
        )

    def value(self, point: Point) -> Value:
        """The sum is a product over the components, and a greatest element must go first."""
        order, factors, pending = self.heap.order, [], [set(self.skew.rest())]
        while pending:
            for component in order.components(pending.pop()):
                (first, rest), left = order.peeled(component), mask_of(component)
                for u in ticking(first):
                    factors.append(point.one / self.divisor(point, left))
                    left ^= 1 << u
                if first:
                    pending.append(rest)
                else:
                    factors.append(self._walks(point, left).total())
        return point.product(factors)

    def terms(self, point: Point) -> Iterator[Term]:
        for states, term in self._walks(point, mask_of(self.skew.rest())).terms():
            removed = [(a ^ b).bit_length() - 1 for (a, _), (b, _) in pairwise(states)]
            yield tuple(self.heap.labels[u] for u in reversed(removed)), term


class _ExtensionCount(_Extensions):
    """The number of linear extensions, by removing maximal elements."""

    text, latex = "#extensions", r"e(P \setminus F)"
    notes = (r"$e$ counts the linear extensions of the poset $P$ less the order filter $F$",)
    prints_value = True

    def divisor(self, point: Point, left: int) -> Value:
        return point(left.bit_count())

    def value(self, point: Point) -> Value:
        return factorial(len(self.skew.rest())) * super().value(point)

    def terms(self, point: Point) -> Iterator[Term]:
        return ((extension, point.one) for extension, _ in super().terms(point))


class _PlanePartitions(_Extensions):
    """Stanley's sum: an extension stands for the maps that it sorts, strictly at its descents."""

    text, latex = "sum_pi z^pi", r"\sum_\pi z^\pi"
    notes = (
        r"$\pi$ runs over the order-reversing maps from $P \setminus F$ to $0, 1, 2, \dots$",
        r"$z^\pi$ has the variable of the colour of each $u$ to the power $\pi(u)$",
    )
    keeps_factors_whole = True

    def __init__(self, skew: SkewHeap, q: bool) -> None:
        super().__init__(skew)
        self._q = q

    def _power(self, point: Point, left: int) -> Value:
        return _monomial(point, self.heap, self.heap.content(members(left)), self._q)

    def divisor(self, point: Point, left: int) -> Value:
        return point.one - self._power(point, left)

    def step(self, point: Point, state: State, u: int) -> tuple[State, Value]:
        left, last = state
        return (left ^ 1 << u, u), self._power(point, left) if u < last else None


class _Diagrams(Side):
    """A sum over the excited diagrams of a product over the other elements."""

    text = "sum_D prod_{u not in D} 1/H(u)"
    latex = r"\sum_D \prod_{u \in P \setminus D} \frac{1}{H(u)}"
    notes: tuple[str, ...] = (
        _DIAGRAMS,
        "$H(u)$ adds the variables of the colours in the hook of $u$",
    )
    knows_poles = True

    def __init__(self, skew: SkewHeap) -> None:
        self.skew, self.heap = skew, skew.heap
        self.prints_terms = len(skew.heap.order) <= MOST_PRINTED_FACTORS

    def weight(self, point: Point, u: int, is_peak: bool) -> Value:
        """Return the factor of an element outside a diagram."""
        return point.one / _linear_form(point, self.heap, self.heap.hooks[u])

    def poles(self, point: Point) -> list[Value]:
        return [self.weight(point, u, False) for u in ticking(range(len(self.heap.order)))]

    def value(self, point: Point) -> Value:
        maps = Embeddings(self.heap.order, self.heap.colors, self.skew.inner)
        return maps.total(point, lambda f, u: None, cache(partial(self.weight, point)))

    def terms(self, point: Point) -> Iterator[Term]:
        weight, place = cache(partial(self.weight, point)), self.heap.place
        for D in PosetExcitedDiagrams(self.skew):
            peaks = set(D.peaks())
            yield D, point.product(weight(place[u], u in peaks) for u in ticking(D.complement()))


class NaruseOkadaSum(_Diagrams):
    """The number of linear extensions, by hook lengths."""

    text = "N! sum_D prod_{u not in D} 1/h(u)"
    latex = r"|P \setminus F|! \sum_D \prod_{u \in P \setminus D} \frac{1}{h(u)}"
    notes = _DIAGRAMS, "$h(u)$ is the hook length of $u$ in $P$"

    def weight(self, point: Point, u: int, is_peak: bool) -> Value:
        return point.one / point(self.heap.hook_lengths[u])

    def value(self, point: Point) -> Value:
        return factorial(len(self.skew.rest())) * super().value(point)

    def terms(self, point: Point) -> Iterator[Term]:
        return ((D, D.naruse_term()) for D in PosetExcitedDiagrams(self.skew))


class _PeakSum(_Diagrams):
    """The sum over diagrams of ``z^H / (1 - z^H)`` on peaks and ``1 / (1 - z^H)`` elsewhere."""

    text = "sum_D prod_{u in B(D)} z^H(u) / prod_{u not in D} (1 - z^H(u))"
    latex = r"\sum_D \frac{\prod_{u \in B(D)} z^{H(u)}}{\prod_{u \notin D} (1 - z^{H(u)})}"
    notes = (
        _DIAGRAMS,
        r"$B(D)$ are the peaks of $D$",
        r"$z^{H(u)}$ multiplies the variables of the colours in the hook of $u$",
    )
    keeps_factors_whole = True

    def __init__(self, skew: SkewHeap, q: bool) -> None:
        super().__init__(skew)
        self._q = q

    def weight(self, point: Point, u: int, is_peak: bool) -> Value:
        z_H = _monomial(point, self.heap, self.heap.hooks[u], self._q)
        return (z_H if is_peak else point.one) / (point.one - z_H)


def _names(skew: SkewHeap) -> list[str]:
    return list(skew.heap.names.values())


def poset_naruse_identity(skew: SkewHeap) -> Identity:
    """Return the formula for the number of linear extensions."""
    name = f"Naruse's formula for a {skew}"
    return identity_between(name, _ExtensionCount(skew), NaruseOkadaSum(skew))


def poset_mhlf_identity(skew: SkewHeap) -> Identity:
    """Return the multivariate hook formula of a skew poset, with a variable for each colour."""
    return identity_between(f"MHLF for a {skew}", _Extensions(skew), _Diagrams(skew), _names(skew))


def poset_plane_partition_identity(skew: SkewHeap, q: bool) -> Identity:
    """Return the hook formula for order-reversing maps.

    With ``q``, all colours share a variable.
    """
    name, names = f"Reverse plane partitions of a {skew}", ["q"] if q else _names(skew)
    return identity_between(name, _PlanePartitions(skew, q), _PeakSum(skew, q), names)
