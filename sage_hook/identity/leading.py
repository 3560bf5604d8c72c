r"""
The leading term of an identity at a place.

Expand both sides in the distance `\varepsilon` from the place, or at infinity in the reciprocal of
the variable. Let `v` be the smaller of their orders. The coefficients of `\varepsilon^v` form an
identity in the other variables. Single terms can have lower orders, which cancel, so `v` is taken
from the sums.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from sage.structure.element import InfinityElement

from sage_hook._support.types import Given, Value
from sage_hook.arithmetic.approximate import is_exact
from sage_hook.arithmetic.assignments import require_variable
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.arithmetic.laurent import Expansion, Place
from sage_hook.arithmetic.points import Point
from sage_hook.arithmetic.rings import (
    characteristic,
    common_ring,
    flatten,
    is_symbolic,
    polynomial_ring,
    used_names,
)
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.arithmetic.values import hidden_names, read_finite
from sage_hook.identity.side import Side, Term

_FOR_JACK = (
    "; the limit at t = q^alpha and q = 1 is the hook_identity of ShiftedJackPolynomials, "
    "which has a symbolic alpha"
)
_LT = r"\operatorname{lt}"


def read_place(variables: Substitution, at: Given, named: Mapping[str, Given]) -> Place:
    """Return the place that a user names, as ``q=0`` or as ``{q: 0}``."""
    if not (at is None or isinstance(at, Mapping)):
        raise TypeError(f"name a variable and its place, as in q=0, not {at!r}")
    pairs = [*(at or {}).items(), *named.items()]
    if len(pairs) != 1:
        raise ValueError("name one variable and its place, as in q=0 or q=oo")
    name, given = str(pairs[0][0]), pairs[0][1]
    require_variable(name, variables.symbols)
    if variables.has_inexact_values() or not variables.is_rational_function():
        advice = _FOR_JACK if variables.names[:2] == ("q", "t") else ""
        raise ValueError(
            f"a leading term needs exact rational functions, not {variables.ground}{advice}"
        )
    others = polynomial_ring(variables.ground, [k for k in variables.symbols if k != name])
    if isinstance(given, InfinityElement):
        return Place(name, None, others)
    value = read_finite(given, f"the place of {name}")
    numbers = flatten(value.parent())[0]
    if not (is_exact(numbers) or is_symbolic(numbers)):
        raise ValueError(f"the place of {name} must be exact, not {given}")
    if name in used_names(value) or hidden_names(value):
        raise ValueError(f"the place {given} must be a rational function of the other variables")
    if characteristic(numbers) not in (0, characteristic(variables.ground)):
        raise ValueError(f"the place {given} lies in {numbers}, but the identity does not")
    ground, names = common_ring([others, value.parent()])
    kept = [k for k in names if k in {*flatten(others)[1]} | used_names(value)]
    return Place(name, value, polynomial_ring(ground, kept))


class LeadingSide(Side):
    """The coefficient of one power in the series of another side, and in each of its terms."""

    def __init__(
        self, side: Side, variables: Substitution, expansion: Expansion, power: int
    ) -> None:
        self._side, self._variables, self._expansion, self._power = (
            side,
            variables,
            expansion,
            power,
        )
        self.text = f"leading term of {side.text}"
        self.latex = side.latex if side.latex.startswith(_LT) else rf"{_LT}\, {side.latex}"
        self.notes = (*side.notes, rf"${_LT}$ takes the leading term of all that follows it")
        self.prints_terms, self.prints_value = side.prints_terms, side.prints_value

    def value(self, point: Point) -> Value:
        return self._expansion.coefficient(self._power, point)

    def terms_at(self, variables: Substitution, whole: bool = False) -> Iterator[Term]:
        return super().terms_at(variables)  # in the limit, whole hooks have much to cancel

    def terms(self, point: Point) -> Iterator[Term]:
        for index, term in self._side.terms_at(self._variables):
            if not is_zero(
                c := Expansion(term, self._expansion.place).coefficient(self._power, point)
            ):
                yield index, c


def expansions(sides: Iterable[Side], variables: Substitution, place: Place) -> list[Expansion]:
    """Return the series of each whole sum."""
    return [Expansion(side.evaluate(variables), place) for side in sides]


def common_order(sums: Iterable[Expansion]) -> int:
    """Return the least order of some series."""
    orders = [int(expansion.order) for expansion in sums if expansion.order < float("inf")]
    if not orders:
        raise ValueError("both sides are 0, so they have no order and no leading term")
    return min(orders)
