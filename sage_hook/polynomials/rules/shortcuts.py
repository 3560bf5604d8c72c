"""A family's faster routes for plain parameters: rational numbers, or the symbols themselves."""

from __future__ import annotations

from sage_hook._support.types import Value
from sage_hook.polynomials.monomials import Table
from sage_hook.young.shapes import Parts


class Shortcuts:
    """Routes that work in one of Sage's rings directly, without a point or factored values.

    Partitions have no zeros, and results are Sage elements. A method returns ``None`` where it does
    not serve, as all do here, and then the caller takes the general route.
    """

    def product(self, small: Parts, large: Parts, only: Parts | None = None) -> Table | None:
        """Return the coefficients of a product of members, or at least that of ``only``."""
        return None

    def from_schur(self, table: Table) -> Table | None:
        """Write a combination of Sage's Schur functions in the members."""
        return None

    def from_power_sums(self, table: Table) -> Table | None:
        """Write a combination of Sage's power sums in the members."""
        return None

    def to_power_sums(self, table: Table) -> Table | None:
        """Write a combination of members in Sage's power sums."""
        return None

    def node_value(self, mu: Parts, lam: Parts) -> Value:
        """Return the value of the member ``mu`` at the node of a partition that contains it."""
        return None
