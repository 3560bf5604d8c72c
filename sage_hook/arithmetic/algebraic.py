"""Algebraic numbers such as ``sqrt(2)``, moved into one number field, where arithmetic is quick.

EXAMPLES::

    sage: from sage_hook.arithmetic.algebraic import in_one_field
    sage: (root, half), back = in_one_field([sqrt(2), 1/2])
    sage: root.parent().degree(), back(root^3 * half)
    (2, sqrt(2))
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from sage.categories.number_fields import NumberFields
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hook._support.types import Ring, Value
from sage_hook._support.work_limit import ticking
from sage_hook.arithmetic.expressions import CANNOT_EVALUATE, LARGE_DEGREE
from sage_hook.arithmetic.rings import common_ring, is_symbolic
from sage_hook.arithmetic.values import algebraic_degree


class InField(NamedTuple):
    """Some ``numbers`` of one real field, and the way ``back`` to the ring that they came from."""

    numbers: list[Value]
    back: Callable[[Value], Value]


def _may_be_algebraic(ring: Ring) -> bool:
    return is_symbolic(ring) or ring in NumberFields() or hasattr(ring, "polynomial_root")


def _key(value: Value) -> Hashable:
    """Return what only equal numbers share. Comparing the numbers themselves can take minutes."""
    prints_rounded = hasattr(value.parent(), "polynomial_root")
    return value.parent(), id(value) if prints_rounded else repr(value)


def _has_small_field(numbers: Sequence[Value]) -> bool:
    """Return whether elements of ``AA`` generate a field of a degree up to ``LARGE_DEGREE``.

    The field grows by one number at a time, so that no large one is ever built.
    """
    from sage.rings.qqbar import AA, number_field_elements_from_algebraics

    if algebraic_degree(numbers) <= LARGE_DEGREE:
        return True
    primitive = AA.one()
    for number in ticking(numbers):
        if algebraic_degree([number]) > LARGE_DEGREE:
            return False
        field, _, embedding = number_field_elements_from_algebraics([primitive, number])
        if field.degree() > LARGE_DEGREE:
            return False
        primitive = embedding(field.gen())
    return True


def in_one_field(values: Sequence[Value]) -> InField | None:
    """Return real algebraic numbers in a field that knows their signs.

    Return ``None`` if all are plain rationals, if one is no real algebraic number, or if the degree
    of the field may be above ``LARGE_DEGREE``.
    """
    rings = {value.parent() for value in values} - {ZZ, QQ}
    if not rings or not all(map(_may_be_algebraic, rings)):
        return None
    from sage.rings.qqbar import AA, number_field_elements_from_algebraics

    try:
        ring = common_ring(rings)[0]
        keys = list(map(_key, ticking(values)))
        distinct = dict(zip(keys, values))
        algebraic = [AA(value) for value in ticking(distinct.values())]
        if not _has_small_field(algebraic):
            return None
        field, numbers, embedding = number_field_elements_from_algebraics(
            algebraic, minimal=True, embedded=True
        )
    except (*CANNOT_EVALUATE, NotImplementedError):
        return None
    images = dict(zip(distinct, map(field, numbers)))

    def back(number: Value) -> Value:
        if number in QQ:
            return ring(QQ(number))
        return ring(number if is_symbolic(ring) else embedding(number))

    return InField([images[key] for key in keys], back)
