"""The sum over standard tableaux modulo a prime, with NumPy.

This is the recursion of ``ChainSum``, in ``identity/chains.py``, for the rules with ``C = 1`` in
which ``p`` adds a weight for each cell of the remaining shape. A whole rank of the interval is done
at once, and a partition's value sits at its place in the lexicographic order, so a step is a shift
of that place.

EXAMPLES::

    sage: from sage_hook.enumeration.modular_chains import chain_sum
    sage: from sage_hook.young.shapes import Skew
    sage: chain_sum(Skew((3, 3, 2), (2, 1, 0)), lambda i, j: 1, int(1009)) * factorial(5) % 1009
    16
"""

from __future__ import annotations

from collections.abc import Callable

import numpy

from sage_hook._support import costs, work_limit
from sage_hook._support.work_limit import in_steps, require_memory
from sage_hook.arithmetic.modular import invert, multiply
from sage_hook.young.shapes import Skew
from sage_hook.young.strips import completions, estimate_interval


def chain_sum(shape: Skew, weight: Callable[[int, int], int], modulus: int) -> int:
    """Return the sum over standard tableaux of the product of the ``1 / p``, modulo a prime.

    Here ``p`` is the sum of ``weight(i, j)`` over the cells with entries from some ``k`` on.

    ALGORITHM:

    The ranks go down from the outer shape. The invariant is that ``parts`` has the partitions of
    one rank, ``places`` their places in ``values``, ``sums`` their ``p``, and ``values`` the sums
    over the chains from them to the outer shape.
    """
    if shape.width < len(shape.outer):
        return chain_sum(shape.conjugate(), lambda i, j: weight(j, i), modulus)
    outer, inner = shape
    rows, counts = range(len(outer)), list(completions(inner, outer))[::-1]
    require_memory(16 * counts[0][-1] if counts else 0, "this sum")
    # By the length of a row beyond the inner shape: how far its next cell shifts the place,
    shifts = [numpy.diff(numpy.array([0, *some], dtype=numpy.int64)) for some in counts]
    # and the weight of that cell.
    weights = [
        numpy.array([weight(i, j) for j in range(inner[i], outer[i])], numpy.int64) for i in rows
    ]
    values = numpy.ones(counts[0][-1] if counts else 1, dtype=numpy.int64)
    parts = numpy.array(outer, dtype=numpy.int32).reshape(-1, 1)  # one column for each partition
    places, sums = numpy.array([len(values) - 1]), numpy.zeros(1, dtype=numpy.int64)
    for _ in in_steps(range(shape.size), shape.size, "this sum", is_even=False):
        # Each smaller partition comes once: from refilling its first incomplete row.
        smaller, complete = [], numpy.arange(len(places))
        for i in rows:
            row = parts[i, complete]
            chosen = complete[
                (row > inner[i]) & (row > (parts[i + 1, complete] if i < rows[-1] else 0))
            ]
            new = parts[:, chosen]
            new[i] -= 1
            cell = new[i] - inner[i]
            smaller.append((new, places[chosen] - shifts[i][cell], sums[chosen] + weights[i][cell]))
            complete = complete[row == outer[i]]
        parts, places, sums = (numpy.concatenate(arrays, axis=-1) for arrays in zip(*smaller))
        sums %= modulus
        totals = numpy.zeros_like(sums)
        for i in rows:
            (free,) = numpy.nonzero(
                (parts[i] < outer[i]) & (parts[i] < parts[i - 1] if i else True)
            )
            total = totals[free] + values[places[free] + shifts[i][parts[i, free] - inner[i]]]
            totals[free] = total - modulus * (total >= modulus)
        values[places] = multiply(totals, invert(sums, modulus), modulus)
    return int(values[0])


def is_faster(shape: Skew) -> bool:
    """Return whether :func:`chain_sum` beats the recursion in Python."""
    rows, states = min(len(shape.outer), shape.width), estimate_interval(shape)
    return costs.modular_chains(states, shape.size, rows) < costs.times(states * rows, costs.ARC)


def is_within_reach(shape: Skew) -> bool:
    """Return whether :func:`chain_sum` can finish on this machine."""
    rows, states = min(len(shape.outer), shape.width), estimate_interval(shape)
    return work_limit.is_within_reach(costs.modular_chains(states, shape.size, rows), 16 * states)
