"""Write sums of factored terms as text and as LaTeX."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice

from sage_hook._support.types import Value
from sage_hook.arithmetic.printing import ellipsis, signed_sum, term_text

_TERMS = 6  # a longer sum shows half as many


def sum_lines(terms: Iterable[Value], tex: bool = False) -> list[str]:
    """Write the first terms of a sum: on one line if they are short, else one on each."""
    first = list(islice(terms, _TERMS + 1))
    words = [term_text(term, tex) for term in (first[: _TERMS // 2] if first[_TERMS:] else first)]
    if first[_TERMS:]:
        words.append(ellipsis(tex))
    return signed_sum(words, " " if sum(map(len, words)) < 70 else "\n").split("\n")
