r"""Random excited diagrams with a chance proportional to ``t`` to the number of their peaks.

Let ``e(u)`` be the number of steps that the inner cell ``u`` has moved. Let ``sign(c)`` be 1 if the
inner shape has a removable cell of content ``c``, -1 if it has an addable one, and otherwise 0.
Undoing RSK by toggles is a bijection of the excited diagrams, and its result has
``sum sign(c(u)) e(u)`` peaks. So it is enough to give each cell ``(i, j)`` the weight
``t^(i sign(j - i))``.

EXAMPLES::

    sage: from sage_hook.excited.peak_sampling import random_by_peaks
    sage: from sage_hook.young.shapes import Skew
    sage: random_by_peaks(Skew((2r, 2r), (1r, 0r)), QQ(10^30), exact=True)
    (2,)
"""

from __future__ import annotations

import numpy
from sage.rings.rational import Rational

from sage_hook._support.work_limit import ticking
from sage_hook.enumeration.lattices import Entries
from sage_hook.excited.diagrams import ExcitedDiagrams
from sage_hook.young.shapes import Parts, Skew, pad, trim


def random_by_peaks(shape: Skew, t: Rational, exact: bool) -> Entries:
    """Return the filling of a random excited diagram. Each peak weighs ``t``."""
    inner = pad(trim(shape.inner), len(shape.outer) + 1)
    vertical = {part - 1 - i for i, part in enumerate(inner)}  # the contents of the rows' ends

    def weight(i: int, j: int) -> Rational:
        base = t ** ((j - i in vertical) - (j - i - 1 in vertical))
        # A common factor along a diagonal changes nothing, and integers are cheaper.
        return base**i if base >= 1 else base ** (i - len(inner))

    return _toggled(trim(inner), ExcitedDiagrams(shape).random_element(weight, exact)._key_)


def _toggled(inner: Parts, entries: Entries) -> Entries:
    """Take the cells by falling ``i + j``, and toggle all before each on its diagonal.

    ALGORITHM:

    To toggle an entry is to reflect it in the interval that its four neighbours leave. So the
    invariant is that ``e``, the number of moves of each cell, grows along rows and columns.
    """
    if not inner:
        return entries
    is_inner = numpy.greater.outer(inner, range(inner[0]))
    i, j = numpy.nonzero(is_inner)
    e = numpy.zeros(numpy.add(is_inner.shape, 2), int)  # with a border of zeros
    e[i + 1, j + 1] = numpy.array(entries) - 1 - i
    for level in ticking(range((i + j).max(), 1, -1)):
        is_before = numpy.isin(j - i, (j - i)[i + j == level]) & (i + j < level)
        a, b = i[is_before] + 1, j[is_before] + 1
        low, high = numpy.maximum(e[a - 1, b], e[a, b - 1]), numpy.minimum(e[a + 1, b], e[a, b + 1])
        e[a, b] = low + high - e[a, b]
    return tuple((e[i + 1, j + 1] + 1 + i).tolist())
