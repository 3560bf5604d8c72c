"""Sage's own changes of basis for symmetric functions, under the work limit.

EXAMPLES::

    sage: from sage_hook.polynomials.rules.classical import rewritten
    sage: sorted(rewritten({(2r,): 3}, "p", "s").items())
    [((1, 1), -3), ((2,), 3)]
"""

from __future__ import annotations

from functools import lru_cache
from typing import TypeAlias

from sage.combinat.sf.classical import SymmetricFunctionAlgebra_classical
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent

from sage_hook._support.stoppable import stoppable
from sage_hook._support.work_limit import ticking
from sage_hook.polynomials.monomials import Table, add_term
from sage_hook.young.shapes import Parts, partition

SymmetricFunction: TypeAlias = SymmetricFunctionAlgebra_generic.Element


def change_basis(x: SymmetricFunction, basis: Parent) -> SymmetricFunction:
    """Let Sage write one of its symmetric functions in another of its bases."""
    if x.parent() is basis:
        return x
    bases = (x.parent(), basis)
    are_classical = all(isinstance(b, SymmetricFunctionAlgebra_classical) for b in bases)
    is_one_character = len(x) == 1 and {b.prefix() for b in bases} == {"s", "p"}
    quick = 5 if not are_classical else 18 if is_one_character else 10  # cells
    is_large = max((sum(lam) for lam, _ in x), default=0) > quick
    return basis._from_dict(stoppable(lambda: dict(basis(x)), is_large))


@lru_cache(maxsize=4096)
def converted(source: str, target: str, lam: Parts) -> Table:
    """Return the coefficients of a member of one of Sage's bases in another, such as "p" in "s"."""
    functions = SymmetricFunctions(QQ)
    member = getattr(functions, source)()[partition(lam)]
    return {tuple(map(int, mu)): c for mu, c in change_basis(member, getattr(functions, target)())}


def rewritten(table: Table, source: str, target: str) -> Table:
    """Write a combination with exact coefficients in another of Sage's bases."""
    result: Table = {}
    for lam, c in table.items():
        for mu, d in ticking(converted(source, target, lam).items()):
            add_term(result, mu, c * d)
    return {mu: c for mu, c in result.items() if c}
