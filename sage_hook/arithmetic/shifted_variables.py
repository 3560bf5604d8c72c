r"""From the variables `b_k = 1 + \beta a_k` back to the `a_k`.

EXAMPLES::

    sage: from sage_hook.arithmetic.shifted_variables import in_the_shifts
    sage: R.<beta, a1, a2> = QQ[]
    sage: in_the_shifts(a1 * a2 - 1)  # these stand for b1 and b2
    (1, beta*a1*a2 + a1 + a2)
"""

from __future__ import annotations

from operator import add

from sage.rings.rational_field import QQ

from sage_hook._support.types import Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.products import in_pairs
from sage_hook.arithmetic.rings import polynomial_from


def in_the_shifts(f: Value) -> tuple[int, Value]:
    """Put ``1 + beta b`` for each variable ``b`` of a polynomial but the first, which is ``beta``.

    Return the power of ``beta`` that divides the result, and the quotient. Singular's own
    substitution, and its division by ``beta``, take quadratic time.
    """
    ring = f.parent()
    for b, degree in zip(ring.gens()[1:], f.degrees()[1:]):  # Taylor's formula turns b into 1 + b
        terms = [f]
        for k in ticking(range(1, degree + 1)):
            terms.append(terms[-1].derivative(b) * QQ((1, k)))
        f = in_pairs(add, terms, ring.zero())
    # Now b becomes beta b, so the new exponent of beta is the total degree.
    exponents = f.exponents(as_ETuples=False)
    lowest = min(map(sum, exponents), default=0)
    rest = {(sum(e) - lowest, *e[1:]): c for e, c in ticking(zip(exponents, f.coefficients()))}
    return lowest, polynomial_from(ring, rest)
