"""Run a formula at the values that a user brings. This is where the policy for numbers is applied.

There are three routes, tried in this order where they apply:

1. **In balls**, for floats and balls, at rising precision until the result is sharp.
2. **Directly**, with each float replaced by its exact value.
3. **With symbols** over the rationals, substituting at the end. This resolves the poles of single
   terms, and serves the rings in which Sage cannot divide polynomials or recognize zero.

Then the result is rounded, once.

EXAMPLES::

    sage: from sage_hook.arithmetic.substitution import Substitution
    sage: def formula(point):
    ....:     return (point["x"]**2 - point.one) / (point["x"] - point.one)
    sage: variables = Substitution(QQ, ["x"])
    sage: [variables.at({"x": x}).value(formula) for x in (3, 0.5, 1)]
    [4, 1.50000000000000, 2]
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from copy import copy
from functools import partial
from typing import TypeVar, cast

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ

from sage_hook._support.stoppable import stoppable
from sage_hook._support.types import At, Index, Ring, Value
from sage_hook._support.work_limit import briefly, ticking
from sage_hook.arithmetic.approximate import (
    EXTRA_BITS,
    balls_for,
    exact_ring,
    has_radius,
    into,
    is_ball,
    is_exact,
    is_float,
    is_series,
    is_sharp,
    with_wide_exponents,
)
from sage_hook.arithmetic.assignments import read_assignment
from sage_hook.arithmetic.certainty import is_zero, may_vanish, numbers_in
from sage_hook.arithmetic.expressions import (
    LARGE_DEGREE,
    admissible_points,
    is_in_domain,
    trial_points,
)
from sage_hook.arithmetic.factored import INSTEAD, Factored
from sage_hook.arithmetic.points import (
    Formula,
    Point,
    SymbolicPoint,
    generic_point,
    point_in,
    to_polynomial,
)
from sage_hook.arithmetic.poles import PoleError, VanishingFactor, limit_at, specialize
from sage_hook.arithmetic.printing import polynomial
from sage_hook.arithmetic.rings import (
    characteristic,
    common_ring,
    convert,
    flatten,
    generators,
    has_fast_polynomials,
    is_domain,
    is_field,
    is_symbolic,
    polynomial_ring,
    series_variables,
    substitute,
    used_names,
)
from sage_hook.arithmetic.values import algebraic_degree, has_finite_numbers, hidden_names

Key = TypeVar("Key", bound=Hashable)
Poles = Callable[[Point], Iterable[Value]]

_ONLY: Index = None  # the key of a single value
_QUICK = 1.0  # seconds of symbolic work that are worth spending to resolve a pole


class Substitution:
    """The variables ``names`` of formulas over the ring ``source``, and values for some of them.

    Values come in stages, each in terms of the variables that the next may replace. Results lie
    over ``ground``, in the variables ``symbols``. Formulas that are not ``rational`` functions,
    such as theta functions, take the first route only.
    """

    at_a_pole = ""  # advice that is added to the message

    def __init__(self, source: Ring, names: Sequence[str], rational: bool = True) -> None:
        self.source, self.names, self.rational = source, tuple(names), rational
        self.ground, self.symbols = source, self.names
        self._stages: tuple[tuple[tuple[str, ...], Mapping[str, Value]], ...] = ()
        self._constants: list[Ring] = []  # their rings; the symbolic ring would hide a float
        self._resolves_poles = False
        self._degree = 1  # bounds that of the number field which the values generate
        # If a variable occurs inside an expression such as sin(z), all variables are Sage's
        # symbolic ones, so that the z of a polynomial is the same z.
        self._in_expressions = False

    @classmethod
    def for_values(
        cls, values: Iterable[Value], rings: Iterable[Ring] = (), first: Sequence[str] = ()
    ) -> Substitution:
        """Return the variables of formulas that are built from these values.

        The results also hold ``rings``, and further variables come ``first``.
        """
        values = list(values)
        rings = list(dict.fromkeys([*rings, *(value.parent() for value in values)]))
        ground, names = common_ring(rings)
        hidden = set().union(*map(hidden_names, values)) if is_symbolic(ground) else set()
        variables = cls(ground, list(dict.fromkeys([*first, *names, *sorted(hidden)])))
        variables._degree = algebraic_degree(values)
        variables._constants = [flatten(ring)[0] for ring in rings]
        variables._in_expressions = bool(hidden)
        return variables

    def subs(
        self,
        values: Mapping[str, Value],
        ground: Ring = QQ,
        symbols: Sequence[str] = (),
        resolve_poles: bool = True,
    ) -> Substitution:
        """Give values to some symbols. The results also hold ``ground`` and these ``symbols``."""
        for name, value in values.items() if self._in_expressions else ():
            if value.parent() in (ZZ, QQ) and not is_in_domain(self.ground.var(name), value):
                raise ValueError(f"{value} lies outside the domain of the variable {name}")
        result = copy(self)
        result.ground, new = common_ring(
            [self.ground, ground, *(v.parent() for v in values.values())]
        )
        hidden = set().union(*map(hidden_names, values.values()))
        if hidden and not symbols:
            result._in_expressions, new = True, (*new, *sorted(hidden))
        kept = [name for name in self.symbols if name not in values or name in new]
        if symbols:
            order = [*(name for name in new if name not in symbols), *symbols, *kept]
        else:
            order = [*kept, *new]
        in_ground = series_variables(result.ground)
        result.symbols = tuple(name for name in dict.fromkeys(order) if name not in in_ground)
        result._degree *= algebraic_degree(values.values())
        result._stages = (*self._stages, (self.symbols, values))
        result._resolves_poles = self._resolves_poles or (
            resolve_poles and bool(values or symbols or ground is not QQ)
        )
        if not result._in_expressions and (clash := hidden & set(result.symbols)):
            raise TypeError(f"the values must be rational functions of the variable {min(clash)}")
        return result

    def at(self, at: At) -> Substitution:
        """Return the substitution with the further values of a public argument ``at=``."""
        return self if at is None else self.subs(read_assignment(self.symbols, at))

    def trial_points(self) -> Iterator[dict[str, Value]]:
        """Yield some rational values for all symbols, inside the domains of symbolic variables."""
        if not self._in_expressions:
            return (dict(zip(self.symbols, some)) for some in trial_points(len(self.symbols)))
        points = admissible_points([self.ground.var(name) for name in self.symbols])
        return (dict(zip(self.symbols, point.values())) for point in points)

    def is_generic(self) -> bool:
        """Return whether no variable has a value."""
        return not self._stages

    def is_rational_function(self) -> bool:
        """Return whether the results are rational functions of the ``symbols``."""
        return self.rational and not self._in_expressions

    def whole_point(self) -> Point | None:
        """Return the point for display, where 1 - q^6 is not split, if these values have one."""
        if not (self.symbols and self.is_rational_function() and has_fast_polynomials(self.ground)):
            return None
        point = cast(SymbolicPoint, self.point())
        point.keeps_factors_whole = point.field.keeps_factors_whole = True
        return point

    def _values(self) -> Iterator[Value]:
        return (value for _, values in self._stages for value in values.values())

    def has_inexact_values(self) -> bool:
        """Return whether a float, a ball or a truncated series is involved anywhere."""
        rings = [*self._constants, self.ground, *(flatten(v.parent())[0] for v in self._values())]
        return not all(is_exact(ring) or is_symbolic(ring) for ring in rings)

    # Points.

    def _working_ground(self) -> Ring:
        """Return the ring in which the values lose nothing: an exact one, if possible."""
        if is_exact(self.ground):
            return self.ground
        uncertain = is_ball(self.source) or any(
            has_radius(number)
            for value in self._values()
            if is_ball(flatten(value.parent())[0])
            for number in numbers_in(value)
        )
        if uncertain:
            return balls_for(self.ground, EXTRA_BITS[0]) if is_ball(self.ground) else self.ground
        if is_series(self.ground):
            return exact_ring(self.ground)
        rings = {self.source, *(flatten(value.parent())[0] for value in self._values())}
        return common_ring(map(exact_ring, rings))[0]

    def point(self, ground: Ring | None = None, first_stage: int = 0) -> Point:
        """Return the point over ``ground`` for the variables that ``first_stage`` replaces."""
        ground = self._working_ground() if ground is None else ground
        ring = ground if self._in_expressions else polynomial_ring(ground, self.symbols)
        in_ground = {name: ring(z) for name, z in series_variables(ground).items()}
        images, move = generators(ring), partial(convert, ring=ring)
        if self._in_expressions:
            images = {name: ring.var(name) for name in self.symbols}
        for names, values in reversed(self._stages[first_stage:]):
            known = in_ground | images
            images = {k: move(values[k]) if k in values else known[k] for k in ticking(names)}
            move = partial(substitute, images=in_ground | images, ring=ring)
        return point_in(ring, images)

    def _runs_directly(self, ground: Ring) -> bool:
        """Return whether formulas can run over ``ground``, or must first run with symbols."""
        if self.source is not QQ or not self.rational:
            return True
        if self.symbols:
            return has_fast_polynomials(ground)
        return not is_symbolic(ground) and (is_field(ground) or bool(characteristic(ground)))

    # Results.

    def stoppable(self, job: Callable[[], Value]) -> Value:
        """Return ``job()``; in a child, if it has algebraic numbers of high degree."""
        return stoppable(job, self._degree > LARGE_DEGREE)

    def cheaper_route(self) -> str:
        """Say what a user can do if a sum at these values is too much work."""
        if self.symbols:
            return INSTEAD
        modular = characteristic(self.ground) > 0
        return "use a smaller shape" if modular else "use a large finite field or a smaller shape"

    def value(self, formula: Formula, poles: Poles | None = None) -> Value:
        """Return the value of a formula, rounded if the values are floats.

        If ``poles`` is given, it yields short expressions whose poles include all of the formula's.
        """
        return self.stoppable(partial(self._value, formula, poles))

    def _value(self, formula: Formula, poles: Poles | None) -> Value:
        if self.ground is QQ and not self.symbols and len(self._stages) == 1 and self.rational:
            with suppress(ZeroDivisionError):  # rational values away from poles need no policy
                return formula(Point(QQ, {k: QQ(v) for k, v in self._stages[0][1].items()}))
        with self._naming_poles():
            value = self._in_balls(lambda point: {_ONLY: formula(point)})
            value = value or self.exact_table(lambda point: {_ONLY: formula(point)}, poles)
        try:
            return self.rounded(value[_ONLY])
        except OverflowError:
            if self.symbols or not is_float(self.ground):
                raise
            return into(with_wide_exponents(self.ground), value[_ONLY])

    def table(
        self, formula: Callable[[Point], Mapping[Key, Value]], take_limits: bool = True
    ) -> dict[Key, Value]:
        """Return the nonzero values of a formula that returns a dictionary, by their keys.

        Without ``take_limits`` the formula sees the values themselves, and never symbols for them.
        """
        return self.stoppable(partial(self._table, formula, take_limits))

    def _table(
        self, formula: Callable[[Point], Mapping[Key, Value]], take_limits: bool
    ) -> dict[Key, Value]:
        table: Mapping[Key, Value] | None
        with self._naming_poles():
            if not take_limits:
                table = self._finite(formula(self.point()))
            elif self.rational or (table := self._in_balls(formula)) is None:
                table = self.exact_table(formula)
        return {
            key: self.rounded(value) for key, value in ticking(table.items()) if not is_zero(value)
        }

    def terms(
        self, formula: Callable[[Point], Iterable[tuple[Index, Value]]]
    ) -> Iterator[tuple[Index, Value]]:
        """Yield the nonzero terms of a sum, each cancelled before the last values enter."""
        with self._naming_poles():
            terms: Iterable[tuple[Index, Value]]
            ground = self._working_ground()
            if not self.rational:
                ground = balls_for(self.ground, EXTRA_BITS[0])
            if self.rational and self._resolves_poles and not self._in_expressions:
                before = self._without_last_stage()
                point = self.point(ground, len(self._stages) - 1)
                terms = ((k, specialize(t, point)) for k, t in before._exact_terms(formula))
            else:
                terms = self._exact_terms(formula, ground)
            for index, term in terms:
                if not _is_defined(term):
                    raise ZeroDivisionError("a denominator may vanish")
                if not is_zero(term):
                    yield index, self.rounded(term)

    def _without_last_stage(self) -> Substitution:
        before = Substitution(self.source, self.names)
        for _, values in self._stages[:-1]:
            before = before.subs(values)
        return before

    def _exact_terms(
        self, formula: Callable[[Point], Iterable[tuple[Index, Value]]], ground: Ring | None = None
    ) -> Iterable[tuple[Index, Value]]:
        """Yield the indices and the terms of a sum over ``ground``, before they are rounded."""
        point = self.point(ground)
        if self._runs_directly(point.ground):
            return formula(point)
        return ((k, specialize(t, point)) for k, t in formula(generic_point(QQ, self.names)))

    def rounded(self, value: Value) -> Value:
        """Bring an exact or a more precise result over ``ground``."""
        ring = value.field.ring if isinstance(value, Factored) else value.parent()
        if flatten(ring)[0] is self.ground or is_exact(self.ground) or self._in_expressions:
            return value
        return convert(to_polynomial(value), polynomial_ring(self.ground, self.symbols))

    # The three routes.

    def _in_balls(
        self, formula: Callable[[Point], Mapping[Key, Value]]
    ) -> Mapping[Key, Value] | None:
        """Return a formula's values as sharp balls, or ``None`` if balls do not give them."""
        if not (is_float(self.ground) or is_ball(self.ground)) or (self.symbols and self.rational):
            return None
        if not self.rational:
            return self._finite(formula(self.point(balls_for(self.ground, EXTRA_BITS[0]))))
        if is_ball(self._working_ground()):
            return None  # the radii of the values bound the accuracy
        for extra_bits in EXTRA_BITS:
            try:
                table = self._finite(formula(self.point(balls_for(self.ground, extra_bits))))
            except ZeroDivisionError:
                continue
            last_try = extra_bits == EXTRA_BITS[-1]
            if all(is_sharp(ball, self.ground, last_try) for ball in table.values()):
                return table
        return None

    @staticmethod
    def _finite(table: Mapping[Key, Value]) -> Mapping[Key, Value]:
        """Return a table of results, or raise ``ZeroDivisionError`` if one is not defined."""
        if not all(map(_is_defined, table.values())):
            raise ZeroDivisionError("a denominator may vanish")
        return table

    def exact_table(
        self, formula: Callable[[Point], Mapping[Key, Value]], poles: Poles | None = None
    ) -> Mapping[Key, Value]:
        """Return the values before they are rounded, all in the arithmetic of one point."""
        with self._naming_poles():
            point = self.point()
            if not self._runs_directly(point.ground):
                with suppress(ZeroDivisionError):
                    return self._with_symbols(formula, point, keep_rationals=True)
                return self._with_symbols(formula, point)
            try:
                return self._finite(formula(point))
            except ArithmeticError as error:  # some rings have their own errors for a division
                if isinstance(error, OverflowError) or not (self._resolves_poles and self.rational):
                    raise
            if poles is None or self.source is not QQ or not _is_exact_field(point.ground):
                return self._with_symbols(formula, point)
            with briefly(_QUICK):
                return self._with_symbols(formula, point)
            return {_ONLY: limit_at(lambda point: formula(point)[_ONLY], poles, point)}

    def _with_symbols(
        self,
        formula: Callable[[Point], Mapping[Key, Value]],
        point: Point,
        keep_rationals: bool = False,
    ) -> Mapping[Key, Value]:
        """Run a formula with symbols, and put the values of ``point`` into its reduced results.

        With ``keep_rationals``, the variables that have rational values keep them from the start.
        """
        if self._in_expressions and self.source is not QQ:
            raise ZeroDivisionError("only a rational function has lowest terms")
        symbolic = Substitution(self.source, self.names)
        if keep_rationals and self._stages:
            given = self._stages[0][1]
            symbolic = symbolic.subs({k: v for k, v in given.items() if v.parent() in (ZZ, QQ)})
        table = formula(symbolic.point())
        return self._finite({key: specialize(v, point) for key, v in ticking(table.items())})

    @contextmanager
    def _naming_poles(self) -> Iterator[None]:
        """Turn each division by zero into the package's own error."""
        try:
            yield
        except PoleError as error:
            if self.at_a_pole in str(error):
                raise
            message = str(error)
        except VanishingFactor as error:
            where = self._describe(used_names(error.factor))
            factor = polynomial(error.factor)
            fault = "vanishes" if is_domain(self.ground) else "vanishes or has no inverse"
            message = f"the denominator {factor} {fault}{where}{self._if_wide()}"
        except ZeroDivisionError:
            message = f"a denominator vanishes{self._describe(self.names)}{self._if_wide()}"
        else:
            return
        raise PoleError(message + self.at_a_pole)

    def _if_wide(self) -> str:
        """Name the other cause that a pole can have in ball arithmetic."""
        return ", or a ball is too wide to tell" if is_ball(self._working_ground()) else ""

    def _describe(self, names: Collection[str]) -> str:
        """Return words such as " at t1 = 2", for those ``names`` that have values."""
        given = [
            f"{name} = {values[name]!s}"
            for variables, values in self._stages
            for name in variables
            if name in values and name in names
        ]
        where = (
            f" at {', '.join(given if len(given) < 9 else [*given[:6], '...'])}" if given else ""
        )
        return where + (f" in {self.ground}" if characteristic(self.ground) else "")


def _is_defined(value: Value) -> bool:
    """Return whether a result came through without a division by a ball around zero.

    Sage divides a fraction in one variable by the leading coefficient of its denominator.
    """
    if isinstance(value, FractionFieldElement) and is_ball(flatten(value.parent())[0]):
        bottom = value.denominator()
        if may_vanish(bottom.leading_coefficient() if isinstance(bottom, Polynomial) else bottom):
            return False
    return has_finite_numbers(value)


def _is_exact_field(ring: Ring) -> bool:
    return is_exact(ring) and is_field(ring)
