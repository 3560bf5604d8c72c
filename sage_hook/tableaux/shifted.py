"""Standard tableaux of shifted shapes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING

from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.list_clone import ClonableArray
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from sage_hook._storage import stored
from sage_hook._support.arguments import read_integer, read_list
from sage_hook._support.types import Given
from sage_hook._support.work_limit import metered
from sage_hook.drawing.boxes import boxes_latex
from sage_hook.drawing.tableaux import DrawnTableau
from sage_hook.drawing.text import in_convention
from sage_hook.enumeration.finite_sets import KeyedElement
from sage_hook.tableaux.standard import StandardTableauxOfShape
from sage_hook.young.shapes import Cell, Skew, trim
from sage_hook.young.shifted import read_shifted_shape


def _entry(value: Given) -> Integer | None:
    if hasattr(value, "is_primed"):  # an entry of Sage's ShiftedPrimedTableau
        if value.is_primed():
            raise ValueError(f"a standard tableau has no primed entry such as {value}")
        value = value.integer()
    return None if value is None else ZZ(read_integer(value, "an entry"))


def _read_rows(rows: Given) -> list[list[Integer | None]]:
    return [list(map(_entry, read_list(row, "a row"))) for row in read_list(rows, "the tableau")]


def _of_rows(name: str) -> Given:
    """Return a special method, such as ``__len__`` for "len", that acts on the tuple of rows."""

    def method(*arguments: Given) -> Given:
        plain = (x._key_ if isinstance(x, ShiftedTableau) else x for x in arguments)
        return getattr(tuple, f"__{name}__")(*plain)

    return method


@metered
class ShiftedTableau(DrawnTableau, KeyedElement):
    """A filling of a shifted shape. It acts as the tuple of its rows."""

    def __init__(self, parent: Given, rows: Iterable[Iterable]) -> None:
        KeyedElement.__init__(self, parent, tuple(map(tuple, rows)))
        self._strict: Skew = parent._shape_

    def _repr_(self) -> str:
        return repr(self._key_)

    def _sage_input_(self, builder: Callable, coerced: bool) -> object:
        return builder(self._key_)

    __eq__ = _of_rows("eq")
    __ne__ = _of_rows("ne")
    __lt__ = _of_rows("lt")
    __le__ = _of_rows("le")
    __gt__ = _of_rows("gt")
    __ge__ = _of_rows("ge")
    __len__ = _of_rows("len")
    __iter__ = _of_rows("iter")
    __getitem__ = _of_rows("getitem")
    __contains__ = _of_rows("contains")
    __hash__ = _of_rows("hash")
    __add__ = _of_rows("add")
    __mul__ = _of_rows("mul")
    __rmul__ = _of_rows("rmul")

    def __bool__(self) -> bool:
        return bool(self._key_)

    def _acted_upon_(self, count: Given, self_on_left: bool) -> tuple | None:
        return self._key_ * int(count) if isinstance(count, Integer) else None

    def __radd__(self, other: tuple) -> tuple:
        return other + self._key_

    def __getattr__(self, name: str) -> Given:
        if name in ("count", "index"):
            return getattr(self._key_, name)
        raise AttributeError(f"'ShiftedStandardTableau' object has no attribute {name!r}")

    def _by_cell_(self) -> dict[Cell, Integer]:
        return {
            (i, j): e for i, row in enumerate(self) for j, e in enumerate(row, i) if e is not None
        }

    def _rows(self) -> list[range]:
        return [range(i + row.count(None), i + len(row)) for i, row in enumerate(self)]

    def _lines(self) -> list[str]:
        width = len(str(self._strict.size))
        rows = [
            [""] * i + ["." if e is None else str(e) for e in row] for i, row in enumerate(self)
        ]
        return in_convention([" ".join(e.rjust(width) for e in row) for row in rows]) or ["-"]

    def _ascii_art_(self) -> AsciiArt:
        return AsciiArt(self._lines())

    def _unicode_art_(self) -> UnicodeArt:
        return UnicodeArt(self._lines())

    def _latex_(self) -> str:
        return boxes_latex(self._rows(), self._by_cell_())

    def _rows_(self) -> list[range]:
        return [range(i, i + len(row)) for i, row in enumerate(self)]

    def shape(self) -> KeyedElement:
        r"""
        Return the shifted skew shape.

        EXAMPLES::

            sage: from sage_hook import ShiftedStandardTableau
            sage: ShiftedStandardTableau([[None, 1, 3], [2, 4]]).shape()
            Shifted [3, 2] / [1]
        """
        return self.parent().shape()

    def size(self) -> Integer:
        r"""
        Return the number of entries.

        EXAMPLES::

            sage: from sage_hook import ShiftedStandardTableau
            sage: ShiftedStandardTableau([[None, 1, 3], [2, 4]]).size()
            4
        """
        return ZZ(self._strict.size)

    def entries(self) -> dict[Cell, Integer]:
        r"""
        Return the entry of each cell. Row `i` starts in column `i`.

        EXAMPLES::

            sage: from sage_hook import ShiftedStandardTableau
            sage: ShiftedStandardTableau([[None, 1], [2]]).entries()
            {(0, 1): 1, (1, 1): 2}
        """
        return self._by_cell_()

    def pp(self) -> None:
        r"""
        Print the tableau.

        EXAMPLES::

            sage: from sage_hook import ShiftedStandardTableau
            sage: ShiftedStandardTableau([[1, 2], [3]]).pp()
            1 2
              3
        """
        print(self._ascii_art_())


@metered
class ShiftedStandardTableau(ShiftedTableau, metaclass=InheritComparisonClasscallMetaclass):
    r"""
    A standard tableau of a shifted skew shape: an element of its ``standard_tableaux()``.

    It behaves as the tuple of its rows, and is equal to that. Python lets no Sage element be an
    instance of ``tuple``; where one is required, as by ``flatten``, ``json`` and ``Set``,
    pass ``tuple(T)``.

    INPUT:

    - ``rows`` -- the rows, each from the diagonal on, with ``None`` in the inner shape; or a Sage
      ``ShiftedPrimedTableau`` without primes

    EXAMPLES::

        sage: from sage_hook import ShiftedStandardTableau
        sage: T = ShiftedStandardTableau([[None, 1, 3], [2, 4]]); T
        ((None, 1, 3), (2, 4))
        sage: ascii_art(T)
        . 1 3
          2 4
        sage: T[1][0], T == ((None, 1, 3), (2, 4))
        (2, True)
    """

    @staticmethod
    def __classcall_private__(cls: type, rows: Given) -> ShiftedStandardTableau:
        read = _read_rows(rows)
        shape = read_shifted_shape(list(map(len, read)), [row.count(None) for row in read])
        if not all(read) or any(None in row[m:] for row, m in zip(read, shape.inner)):
            raise ValueError("the rows must not be empty, and None may only begin a row")
        return ShiftedStandardTableaux(shape)(read)

    if TYPE_CHECKING:

        def __init__(self, rows: Given) -> None: ...

    else:

        def __init__(self, parent: Given, rows: Iterable[Iterable] | None = None) -> None:
            if rows is None:  # a subclass, or ``type(T)``, was called with the rows alone
                rows = ShiftedStandardTableau(parent)
                parent = rows.parent()
            ShiftedTableau.__init__(self, parent, rows)

    def _stored_(self) -> tuple:
        return stored(None, "ShiftedStandardTableau", self._key_)

    def to_shifted_primed_tableau(self) -> ClonableArray:
        r"""
        Return the same tableau as Sage's ``ShiftedPrimedTableau``.

        EXAMPLES::

            sage: from sage_hook import ShiftedStandardTableau
            sage: T = ShiftedStandardTableau([[None, 1, 3], [2, 4]])
            sage: T.to_shifted_primed_tableau()
            [(None, 1, 3), (2, 4)]
            sage: ShiftedStandardTableau(_) == T
            True
        """
        from sage.combinat.shifted_primed_tableau import ShiftedPrimedTableau

        rows = [[e for e in row if e is not None] for row in self]
        return ShiftedPrimedTableau(rows, skew=list(trim(self._strict.inner)) or None)


Sequence.register(ShiftedTableau)


@metered
class ShiftedStandardTableaux(StandardTableauxOfShape):
    r"""
    The standard tableaux of a shifted skew shape. Each is a :class:`ShiftedStandardTableau`.

    EXAMPLES::

        sage: from sage_hook import ShiftedSkewShape
        sage: ShiftedSkewShape("31").standard_tableaux().list()
        [((1, 2, 3), (4,)), ((1, 2, 4), (3,))]
    """

    Element: Given = ShiftedStandardTableau
    _noun_, _is_shifted_ = "shifted standard tableau", True

    def _element_constructor_(self, tableau: Given) -> ShiftedStandardTableau:
        return super()._element_constructor_(_read_rows(tableau))

    def shape(self) -> KeyedElement:
        r"""
        Return the shifted skew shape.

        EXAMPLES::

            sage: from sage_hook import ShiftedSkewShape
            sage: ShiftedSkewShape("31").standard_tableaux().shape()
            Shifted [3, 1] / []
        """
        return self._owner_()
