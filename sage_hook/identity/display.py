"""Write identities as text and as LaTeX."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice

from sage.rings.rational_field import QQ

from sage_hook._support.limits import ticking
from sage_hook._support.types import Value
from sage_hook.arithmetic.points import SymbolicPoint
from sage_hook.arithmetic.printing import ellipsis, signed_sum, term_texts
from sage_hook.arithmetic.rings import generators, polynomial_ring
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.identity.side import Side, Term

_TERMS = 6  # a longer sum shows half as many


def sum_lines(terms: Iterable[Value], tex: bool, most: int | None, short: bool) -> list[str]:
    """Write the first terms of a sum: on one line if they are short, else one on each."""
    first = list(islice(ticking(terms), None if most is None else most + 1))
    has_more = most is not None and len(first) > most
    if most is not None and has_more:
        del first[most // 2 if short else most :]
    words = term_texts(first, tex, short) + [ellipsis(tex)] * has_more
    return signed_sum(words, " " if sum(map(len, words)) < 70 else "\n").split("\n")


def side_lines(
    side: Side, variables: Substitution, tex: bool, most: int | None = _TERMS, short: bool = True
) -> list[str]:
    """Write a side term by term, or by its value if that says more."""
    if side.keeps_factors_whole and variables.names and variables.is_generic():
        point = SymbolicPoint(ring := polynomial_ring(QQ, variables.names), generators(ring))
        point.field.keeps_factors_whole = True
        terms: Iterable[Term] = (
            [(None, side.value(point))] if side.prints_value else side.terms(point)
        )
    elif side.prints_value:
        terms = [(None, side.evaluate(variables))]
    else:
        terms = variables.terms(side.terms)
    return sum_lines((term for _, term in terms), tex, most, short)


def equation_text(name: str, left: Sequence[str], right: Sequence[str]) -> str:
    """Return an equation as text under its ``name``, from the lines of its two sides."""
    if len(left) == len(right) == 1 and len(left[0] + right[0]) < 75:
        return f"{name}:\n  {left[0]} = {right[0]}"
    lines = [f"  {line}" for line in left] + [f"= {right[0]}"] + [f"  {r}" for r in right[1:]]
    return "\n".join([f"{name}:", *lines])


def equation_latex(left: Sequence[str], right: Sequence[str]) -> str:
    """Return an equation as LaTeX, from the lines of its two sides."""
    if len(left) == len(right) == 1:
        return f"{left[0]} = {right[0]}"
    rows = " \\\\\n&".join([*left, f"= {right[0]}", *right[1:]])
    return f"\\begin{{aligned}}\n&{rows}\n\\end{{aligned}}"
