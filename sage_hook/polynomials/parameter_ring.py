"""Polynomials and fractions in unboundedly many parameters ``a1, a2, ...``.

Sage's ``InfinitePolynomialRing`` names its variables ``a_1``, starts them at 0 and admits no
further finitely many variables without a tower. Here an element wraps an ordinary polynomial or
fraction in as many parameters as it has needed so far.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable
from typing import Any

from sage.categories.fields import Fields
from sage.categories.integral_domains import IntegralDomains
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.ring import CommutativeRing
from sage.structure.element import CommutativeRingElement
from sage.structure.richcmp import op_EQ, op_NE
from sage.structure.unique_representation import UniqueRepresentation

from sage_hook._storage import Stored, stored
from sage_hook.arithmetic.rings import (
    common_ring,
    convert,
    flatten,
    has_fractions,
    numbered,
    polynomial_ring,
    read_value,
    split_name,
    used_names,
)


def _has_variables(parent: Any) -> bool:
    return isinstance(parent, ParameterRing) or bool(flatten(parent)[1])


def _binary(operation: Callable[[Any, Any], Any]) -> Callable:
    def method(self: ParameterRingElement, other: ParameterRingElement) -> ParameterRingElement:
        parent, count = self.parent(), max(self._count, other._count)
        ring = parent._finite_ring(count)
        value = operation(convert(self._value, ring), convert(other._value, ring))
        return parent.element_class(parent, value, count)

    return method


class ParameterRingElement(Stored, CommutativeRingElement):
    r"""
    A coefficient in an algebra with symbolic shifts.

    It mixes with ordinary Sage polynomials by the names of the variables.

    EXAMPLES::

        sage: from sage_hook import FactorialSchurPolynomials
        sage: s = FactorialSchurPolynomials(QQ, 2)
        sage: c = (s[1] * s[1]).coefficient([1]); c
        -a2 + a3
        sage: c * s[1].expand() == (c * s[1]).expand()
        True
    """

    def __init__(self, parent: ParameterRing, value: Any, count: int) -> None:
        CommutativeRingElement.__init__(self, parent)
        if isinstance(value.parent(), FractionField_generic) and value.denominator().is_constant():
            value = value.numerator() * ~value.denominator().constant_coefficient()
        self._value, self._count = value, count

    def _stored(self) -> tuple:
        return stored(self.parent(), "__call__", self._value)

    def _in_finite_ring(self) -> Any:
        return self._value

    def _repr_(self) -> str:
        return repr(self._value)

    def _latex_(self) -> str:
        return str(latex(self._value))

    def __hash__(self) -> int:
        if isinstance(self._value.parent(), FractionField_generic):
            return hash(frozenset(used_names(self._value)))
        return hash(self._value)

    def __bool__(self) -> bool:
        return bool(self._value)

    def _richcmp_(self, other: ParameterRingElement, op: int) -> Any:
        return bool(self - other) == (op == op_NE) if op in (op_EQ, op_NE) else NotImplemented

    _add_, _sub_, _mul_ = _binary(operator.add), _binary(operator.sub), _binary(operator.mul)

    def _neg_(self) -> ParameterRingElement:
        return type(self)(self.parent(), -self._value, self._count)

    def _div_(self, other: ParameterRingElement) -> ParameterRingElement:
        field = self.parent().fraction_field()
        return _binary(operator.truediv)(field(self), field(other))

    def __invert__(self) -> ParameterRingElement:
        return self.parent().one() / self

    def _polynomial_(self, ring: Any) -> Any:
        return ring(convert(self._value, ring))

    def _rational_(self) -> Any:
        return QQ(self._value)

    def _integer_(self, ring: Any = None) -> Any:
        return ZZ(self._value)

    def quo_rem(self, other: Any) -> tuple[ParameterRingElement, ParameterRingElement]:
        """Return the quotient and the remainder."""
        ring, divisor = self.parent(), self.parent()(other)
        quotient = self / divisor if ring.is_field() else _binary(operator.floordiv)(self, divisor)
        return quotient, self - quotient * divisor

    def is_unit(self) -> bool:
        """Return whether the element has an inverse in its ring."""
        return bool(self) if self.parent().is_field() else self._value.is_unit()

    def numerator(self) -> Any:
        """Return the numerator, as an ordinary Sage polynomial."""
        value = self._value
        return value.numerator() if isinstance(value.parent(), FractionField_generic) else value

    def denominator(self) -> Any:
        """Return the denominator, as an ordinary Sage polynomial."""
        value = self._value
        fraction = isinstance(value.parent(), FractionField_generic)
        return value.denominator() if fraction else value.parent().one()

    def factor(self) -> Any:
        """Return the factorization."""
        return self._value.factor()

    def subs(self, in_dict: Any = None, **values: Any) -> Any:
        """Replace parameters, given by name or as generators, by values."""
        known = self._value.parent().gens_dict()
        values.update({str(key): value for key, value in (in_dict or {}).items()})
        return self._value.subs(
            **{k: read_value(v, f"the value of {k}") for k, v in values.items() if k in known}
        )

    substitute = subs


class ParameterRing(Stored, UniqueRepresentation, CommutativeRing):
    """The polynomials, or fractions, in ``names`` and in each of the ``stems`` with any index."""

    Element = ParameterRingElement

    def __init__(self, ground: Any, names: tuple, stems: tuple, fractions: bool) -> None:
        self._ground, self._fixed, self._stems, self._fractions = ground, names, stems, fractions
        CommutativeRing.__init__(
            self, ground, category=Fields() if fractions else IntegralDomains()
        )

    def _stored(self) -> tuple:
        return stored(
            None, "_parameter_ring", self._ground, self._fixed, self._stems, self._fractions
        )

    def _repr_(self) -> str:
        names = ", ".join([*self._fixed, *(f"{stem}1, {stem}2, ..." for stem in self._stems)])
        kind = "Rational functions" if self._fractions else "Polynomials"
        return f"{kind} in {names} over {self._ground}"

    @cached_method
    def _finite_ring(self, count: int) -> Any:
        indexed = [name for stem in self._stems for name in numbered(stem, count)]
        return polynomial_ring(self._ground, [*self._fixed, *indexed])

    def _index(self, name: str) -> int | None:
        """Return how many parameters of each stem a ring needs to hold ``name``, if any does."""
        stem, index = split_name(name)
        if stem in self._stems and index is not None and index > 0:
            return index
        return 0 if name in self._fixed else None

    def _foreign(self, names: Iterable[str]) -> tuple[str, ...]:
        return tuple(name for name in names if self._index(name) is None)

    def _element_constructor_(self, value: Any) -> ParameterRingElement:
        if isinstance(value, str):
            index = self._index(value)
            if index is None:
                raise ValueError(f"{value!r} is not a variable of {self}")
            value = self._finite_ring(max(2, index)).gens_dict()[value]
        value = read_value(value, "a coefficient")
        names = flatten(value.parent())[1]
        if self._foreign(names) and (foreign := self._foreign(used_names(value))):
            raise TypeError(f"{foreign[0]} is not a variable of {self}")
        count = max([2, *(self._index(name) or 0 for name in names)])
        element = self.element_class(self, convert(value, self._finite_ring(count)), count)
        if not (self._fractions or element.denominator().is_one()):
            raise TypeError(f"{value} is not a polynomial")
        return element

    @staticmethod
    def _describe(other: Any) -> tuple[Any, tuple[str, ...], tuple[str, ...], bool]:
        if isinstance(other, ParameterRing):
            return other._ground, other._fixed, other._stems, other._fractions
        ground, names = flatten(other)
        return ground, names, (), has_fractions(other)

    def _coerce_map_from_(self, other: Any) -> bool:
        if not _has_variables(other):
            return self._ground.has_coerce_map_from(other)
        ground, names, stems, fractions = self._describe(other)
        return (
            self._ground.has_coerce_map_from(ground)
            and not self._foreign(names)
            and set(stems) <= set(self._stems)
            and fractions <= self._fractions
        )

    def _pushout_(self, other: Any) -> Any:
        if not _has_variables(other):
            return None
        ground, names, stems, fractions = self._describe(other)
        return ParameterRing(
            common_ring([self._ground, ground])[0],
            self._foreign(names) + self._fixed,
            tuple(sorted({*stems, *self._stems})),
            fractions or self._fractions,
        )

    def _an_element_(self) -> ParameterRingElement:
        return self(f"{self._stems[0]}3") + 1

    def characteristic(self) -> Any:
        """Return the characteristic."""
        return self._ground.characteristic()

    def is_exact(self) -> bool:
        """Return whether the ground field is exact."""
        return self._ground.is_exact()

    def is_field(self, proof: bool = True) -> bool:
        """Return whether the ring has all fractions."""
        return self._fractions

    def fraction_field(self) -> ParameterRing:
        """Return the field of fractions."""
        return ParameterRing(self._ground, self._fixed, self._stems, True)
