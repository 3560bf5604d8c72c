"""Which partitions can occur in a product of interpolation Jack or Macdonald polynomials.

EXAMPLES::

    sage: from sage_hook.polynomials.rules.support import may_occur
    sage: [lam for lam in Partitions(4) if may_occur((2r,), (1r, 1r))(tuple(lam))]
    [[3, 1], [2, 2], [2, 1, 1]]
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import accumulate, chain, repeat
from operator import le

from sage_hook.young.shapes import Parts, conjugate


def may_occur(mu: Parts, nu: Parts) -> Callable[[Parts], bool]:
    """Return a test for the partitions in a product of members of Jack or Macdonald type.

    A member has only monomials whose partial sums are at most those of its rows. So the partial
    sums of the rows are at most those of ``mu`` plus those of ``nu``. By duality, the same holds
    for the columns.
    """

    def bounds(first: Parts, second: Parts) -> list[int]:
        pairs = zip(chain(first, repeat(0, len(second))), chain(second, repeat(0)))
        return list(accumulate(a + b for a, b in pairs))

    rows, columns = bounds(mu, nu), bounds(conjugate(mu), conjugate(nu))

    def test(lam: Parts) -> bool:
        if len(lam) > len(rows) or not all(map(le, accumulate(lam), rows)):
            return False
        return all(map(le, accumulate(conjugate(lam)), columns))

    return test
