"""One side of an identity.

EXAMPLES::

    sage: from sage_hook.arithmetic.points import Point
    sage: from sage_hook.identity.side import ShortSide
    sage: side = ShortSide(terms=lambda point: [(k, point["x"] ** k) for k in range(3)])
    sage: side.value(Point(QQ, {"x": 1/2}))
    7/4
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from sage_hook._support.types import Index, Value
from sage_hook._support.work_limit import suggesting, ticking
from sage_hook.arithmetic.points import Formula, Point
from sage_hook.arithmetic.substitution import Poles, Substitution

Term = tuple[Index, Value]
Terms = Callable[[Point], Iterable[Term]]
# Terms for LaTeX, each as its index, a coefficient, and a formula in letters such as F_{2,1}.
Letters = Callable[[Point], Iterable[tuple[Index, Value, str]]]


class TexTerm(NamedTuple):
    """A term for LaTeX: a ``value`` over named ``divisors``, times a formula in ``letters``."""

    label: Index  # its tableau, diagram or the like
    value: Value
    letters: str = ""
    divisors: tuple[tuple[str, Value], ...] = ()


_SMALLER = "use a smaller shape"

MOST_PRINTED_FACTORS = 60  # a sum whose terms have more is shown as its general formula


class Side:
    """A sum. A subclass defines its ``value``, and its ``terms`` if it has more than one."""

    text = "(a long sum)"  # the general formula
    latex = r"\sum \cdots"
    notes: tuple[str, ...] = ()  # clauses that explain its letters, with formulas between dollars
    is_abbreviated = False  # whether its LaTeX always has the ``abbreviated_terms``
    prints_terms = True  # whether the terms are short enough to stand for the general formula
    prints_value = False  # whether the value stands for the terms
    keeps_factors_whole = False  # whether 1 - q^h is written as that, not as its factors
    knows_poles = False  # whether ``poles`` is defined

    def value(self, point: Point) -> Value:
        """Return the sum, by the fastest route."""
        raise NotImplementedError

    def terms(self, point: Point) -> Iterable[Term]:
        """Yield each index with its term."""
        return [(None, self.value(point))]

    def poles(self, point: Point) -> Iterable[Value]:
        """Yield short expressions among whose denominators are all poles of the sum."""
        raise NotImplementedError

    def number_of_terms(self, point: Point) -> int | None:
        """Count the nonzero terms without listing them, if that is possible."""
        return None

    def terms_at(self, variables: Substitution, whole: bool = False) -> Iterator[Term]:
        """Yield the nonzero terms at the user's values; if possible, with each hook ``whole``."""
        count, point = 0, variables.whole_point() if whole else None
        if point is not None:
            with suppress(ZeroDivisionError):  # then a term must be cancelled before it has a value
                for count, term in enumerate(filter(itemgetter(1), self.terms(point)), 1):  # noqa: B007
                    yield term
                return
        yield from islice(variables.terms(self.terms), count, None)

    def abbreviated_terms(self, point: Point) -> Iterator[TexTerm] | None:
        """Return the nonzero terms with names for their denominators, if the side has such."""
        return None

    def is_within_reach(self) -> bool:
        """Return whether the sum can be had at a point modulo a prime, on this machine."""
        return True

    def cheaper_route(self, variables: Substitution) -> str:
        """Say what a user can do if the sum at these values is too much work."""
        return variables.cheaper_route() if self.is_within_reach() else _SMALLER

    def in_any_order(self) -> Side:
        """Return a side with the same value, which may be quicker but reorder its factors."""
        return self

    def evaluate(self, variables: Substitution) -> Value:
        """Return the sum at the user's values."""
        with suggesting(partial(self.cheaper_route, variables)):
            return variables.value(self.value, self.poles if self.knows_poles else None)


class ShortSide(Side):
    """A side that is given by one function: its ``value``, or its few ``terms``."""

    def __init__(
        self,
        value: Formula | None = None,
        terms: Terms | None = None,
        *,
        text: str = Side.text,
        latex: str = Side.latex,
        notes: tuple[str, ...] = (),
        prints_terms: bool = True,
        poles: Poles | None = None,
    ) -> None:
        self._value, self._terms, self._poles = value, terms, poles
        self.text, self.latex, self.prints_terms = text, latex, prints_terms
        self.notes, self.knows_poles = notes, poles is not None

    def value(self, point: Point) -> Value:
        if self._value is None:
            return point.sum(term for _, term in ticking(self.terms(point)))
        return self._value(point)

    def terms(self, point: Point) -> Iterable[Term]:
        return super().terms(point) if self._terms is None else self._terms(point)

    def poles(self, point: Point) -> Iterable[Value]:
        return self._poles(point) if self._poles else ()


def lettered(letter: str, parts: Iterable[int]) -> str:
    """Write a letter with a partition for its index, in LaTeX."""
    index = re.sub(r"(^|,)0(,0)*$", "", ",".join(map(str, parts))) or r"\emptyset"
    return f"{letter}_{{{index}}}"
