"""The terms that an identity shows, and its plain text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, starmap
from typing import TypeVar

from sage_hook._support.types import Index
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.brackets import ellipsis, total
from sage_hook.arithmetic.certainty import is_zero
from sage_hook.arithmetic.printing import term_texts
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.identity.side import Letters, Side, Term, TexTerm

Item = TypeVar("Item")


def first_terms(
    terms: Iterable[Item], most: int | None, short: bool = False
) -> tuple[list[Item], bool]:
    """Return the terms to show, and whether there are more. Of more, ``short`` shows only half."""
    first = list(islice(ticking(terms), None if most is None else most + 1))
    if most is None or len(first) <= most:
        return first, False
    return first[: most // 2 if short else most], True


def text_lines(side: Side, variables: Substitution, most: int | None, short: bool) -> list[str]:
    """Write a side as text: on one line if its terms are short, else one on each."""
    whole = side.keeps_factors_whole and variables.is_generic()
    terms: Iterable[Term] = side.terms_at(variables, whole)
    if side.prints_value:
        terms = [_value(side, variables, whole)]
    first, has_more = first_terms(terms, most, short)
    words = term_texts((value for _, value in first), short) + [ellipsis(False)] * has_more
    is_one_line = sum(len(str(word)) for word in words) < 70
    return str(total(words, " " if is_one_line else "\n")).split("\n")


def _value(side: Side, variables: Substitution, whole: bool) -> Term:
    """Return a side as its only term."""
    if whole and (point := variables.whole_point()) is not None:
        with suppress(ZeroDivisionError):
            return None, side.value(point)
    return None, side.evaluate(variables)


def latex_terms(
    side: Side,
    letters: Letters | None,
    variables: Substitution,
    summed: bool = True,
    abbreviate: bool = False,
) -> Iterator[TexTerm]:
    """Yield the terms of a side for LaTeX; if ``summed``, its value where that says more."""
    if letters is not None:
        for label, value, formula in letters(variables.whole_point() or variables.point()):
            if not is_zero(value):
                yield TexTerm(label, variables.rounded(value), formula)
    elif side.prints_value and summed:
        yield TexTerm(*_value(side, variables, whole=True))
    elif (abbreviate or side.is_abbreviated) and not side.prints_value:
        yield from _abbreviated(side, variables)
    else:
        yield from starmap(TexTerm, side.terms_at(variables, whole=True))


def _abbreviated(side: Side, variables: Substitution) -> Iterator[TexTerm]:
    """Yield terms with named denominators, until one vanishes; then the others, cancelled."""
    count, point = 0, variables.whole_point()
    if point is not None and (terms := side.abbreviated_terms(point)) is not None:
        with suppress(ZeroDivisionError):
            for term in terms:
                yield term
                count += 1
            return
    yield from starmap(TexTerm, islice(side.terms_at(variables, whole=True), count, None))


def index_latex(index: Index) -> str:
    """Write a partition, or a tuple of numbers."""
    return f"({', '.join(map(str, index))})" if len(index) else r"\emptyset"


def equation_text(name: str, left: Sequence[str], right: Sequence[str]) -> str:
    """Return an equation as text under its ``name``, from the lines of its two sides."""
    if len(left) == len(right) == 1 and len(left[0] + right[0]) < 75:
        return f"{name}:\n  {left[0]} = {right[0]}"
    lines = [f"  {line}" for line in left] + [f"= {right[0]}"] + [f"  {r}" for r in right[1:]]
    return "\n".join([f"{name}:", *lines])
