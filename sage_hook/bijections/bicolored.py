r"""
Konvalinka's bicoloured tableaux [Ko17]_.

They are the monomials in the sum `E(\mu) = \sum_D \prod_{(i,j) \in D} (x_i - y_j)` over the excited
diagrams of `\lambda/\mu`. Insertion proves the Pieri rule

.. MATH::

    \Bigl(\sum_z z\Bigr) E(\mu) = \sum_{\nu = \mu + \square \subseteq \lambda} E(\nu),

where `z` runs over the insertable variables.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from sage.combinat.tableau import Tableau
from sage.misc.cachefunc import cached_method
from sage.misc.prandom import choice
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.typeset.ascii_art import AsciiArt

from sage_hook._support.arguments import read_list
from sage_hook._support.messages import shortened
from sage_hook._support.types import Given, PartitionLike, Ring, ShapeLike, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.products import power
from sage_hook.arithmetic.products import product as multiplied
from sage_hook.arithmetic.rings import numbered, polynomial_ring
from sage_hook.bijections import bumping
from sage_hook.bijections.bumping import Colored, Variable
from sage_hook.drawing import figures, palette
from sage_hook.drawing.boxes import boxes_latex
from sage_hook.drawing.layout import grid
from sage_hook.drawing.marks import Mark, labels, lines
from sage_hook.drawing.picture import Drawable, Picture, Views, require_picture
from sage_hook.drawing.text import in_convention
from sage_hook.drawing.typeset import typeset
from sage_hook.enumeration.finite_sets import KeyedElement, SetOfShape
from sage_hook.excited.diagrams import ExcitedDiagram, ExcitedDiagrams
from sage_hook.young.reading import read_cell, read_shape
from sage_hook.young.shapes import Cell, Skew, cells, describe, pad, trim

_COLORS = {"x": palette.SKY, "y": palette.ORANGE}


def _rows(T: Colored) -> list[list[str]]:
    """Return the entries as words such as ``0x``."""
    rows: dict[int, list[str]] = {}
    for (i, _), (entry, color) in sorted(T.items()):
        rows.setdefault(i, []).append(f"{entry}{color}")
    return list(rows.values())


def _drawn(T: Colored) -> list[Mark]:
    """Draw a bicoloured tableau: its cells in their colours, and its entries."""
    at = {(i - 1, j - 1): pair for (i, j), pair in T.items()}
    fills = [figures.filled([u for u in at if at[u][1] == c], _COLORS[c]) for c in "xy"]
    return [*fills, figures.entries((u, f"{e}{c}") for u, (e, c) in at.items())]


def _formula(z: Variable) -> str:
    """Return the LaTeX of a variable, with the sign that it has in a hook."""
    return f"x_{{{z[1]}}}" if z[0] == "x" else f"-y_{{{z[1]}}}"


class _Step(NamedTuple):
    """One step of an insertion."""

    cell: Cell  # the one that was written, counted from 0
    tableau: Colored  # as it is after the step
    hand: Variable | None  # the variable that goes in next


@metered
class BicoloredTableau(Drawable, KeyedElement):
    r"""
    An element of :class:`BicoloredTableaux`.

    Its views for ``plot`` and ``tikz`` are ``"tableau"``, and ``"diagram"`` for its variables in
    the cells of its excited diagram.

    EXAMPLES::

        sage: from sage_hook import BicoloredTableaux
        sage: T = BicoloredTableaux("332/21")([["0x", "1y"], ["1x"]]); T
        [[0x, 1y], [1x]]
        sage: ascii_art(T)
        0x 1y
        1x
    """

    def _colored(self) -> Colored:
        inner = cells(self.parent()._shape_.inner)
        return {(i + 1, j + 1): pair for (i, j), pair in zip(inner, self._key_)}

    def _plain_(self) -> list[list[str]]:
        return _rows(self._colored())

    def _repr_(self) -> str:
        return shortened([shortened(row) for row in self._plain_()])

    def _ascii_art_(self) -> AsciiArt:
        rows = self._plain_()
        width = max((len(word) for row in rows for word in row), default=0)
        return AsciiArt(in_convention([" ".join(w.rjust(width) for w in r) for r in rows]) or ["-"])

    def _latex_(self) -> str:
        words = {(i - 1, j - 1): f"{e}{c}" for (i, j), (e, c) in self._colored().items()}
        return boxes_latex([range(part) for part in trim(self.parent()._shape_.inner)], words)

    def _area_(self) -> int:
        return sum(self.parent()._shape_.outer)

    def _views_(self) -> Views:
        T = self._colored()

        def diagram() -> list[Mark]:
            at = {
                (i + e - 1, j + e - 1): bumping.variable(T, (i, j)) for (i, j), (e, _) in T.items()
            }
            return [
                *figures.diagram([range(part) for part in self.parent()._shape_.outer]),
                *(figures.filled([u for u in at if at[u][0] == c], _COLORS[c]) for c in "xy"),
                figures.entries((u, _formula(z)) for u, z in at.items()),
            ]

        return {"tableau": lambda: _drawn(T) if T else figures.diagram([]), "diagram": diagram}

    def weight(self) -> Value:
        r"""
        Return the product of the variables of the entries.

        The entry `e` in row `i` and column `j`, from 1, has the variable `x_{i+e}` or `-y_{j+e}`.

        EXAMPLES::

            sage: from sage_hook import BicoloredTableaux
            sage: BicoloredTableaux("332/21")([["0x", "1y"], ["1x"]]).weight()
            -x1*x3*y3
        """
        T, parent = self._colored(), self.parent()
        factors = [parent._value_(bumping.variable(T, u)) for u in ticking(T)]
        return multiplied(factors, parent._ring_().one())

    def excited_diagram(self) -> ExcitedDiagram:
        r"""
        Return the diagram in which each cell has moved as many steps as its entry says.

        EXAMPLES::

            sage: from sage_hook import BicoloredTableaux
            sage: BicoloredTableaux("332/21")([["0x", "1y"], ["1x"]]).excited_diagram()
            [(0, 0), (1, 2), (2, 1)]
        """
        rows = tuple(i + e for (i, _), (e, _) in self._colored().items())
        return ExcitedDiagrams(self.parent()._shape_)._from_entries_(rows)

    def _steps(self, z: Given) -> Iterator[_Step]:
        T, parent = self._colored(), self.parent()
        steps = bumping.insert(T, parent._read_variable_(z), parent._shape_)
        return (_Step((i - 1, j - 1), T, hand) for (i, j), hand in steps)

    def insert(self, z: Given) -> BicoloredTableau:
        r"""
        Return the tableau with one more cell whose weight is ``z`` times this one's.

        INPUT:

        - ``z`` -- one of :meth:`BicoloredTableaux.insertable_variables`, or its name

        EXAMPLES::

            sage: from sage_hook import BicoloredTableaux
            sage: U = BicoloredTableaux("332/21")([["0x", "1y"], ["1x"]]).insert("x1"); U
            [[0x, 0x, 0y], [1x]]
            sage: U.parent()
            Bicolored tableaux of [3, 3, 2] / [3, 1]
        """
        *_, last = self._steps(z)
        return _element(self.parent()._shape_.outer, last.tableau)

    def uninsert(self, cell: Given) -> tuple[BicoloredTableau, Value]:
        r"""
        Return the tableau and the variable whose insertion gives this tableau and ends in ``cell``.

        INPUT:

        - ``cell`` -- a corner of the inner shape, counted from 0

        EXAMPLES::

            sage: from sage_hook import BicoloredTableaux
            sage: BicoloredTableaux("332/31")([["0x", "0x", "0y"], ["1x"]]).uninsert((0, 2))
            ([[0x, 1y], [1x]], x1)
        """
        (i, j), T, (outer, inner) = read_cell(cell), self._colored(), self.parent()._shape_
        if (i + 1, j + 1) not in T or (i + 2, j + 1) in T or (i + 1, j + 2) in T:
            raise ValueError(f"{i, j} is not a corner of the inner shape {describe(inner)}")
        z = bumping.uninsert(T, (i + 1, j + 1), Skew(outer, (*inner[:i], j, *inner[i + 1 :])))
        return _element(outer, T), self.parent()._value_(z)

    def insertion_steps(self, z: Given) -> list[tuple[Cell, Tableau, str | None]]:
        r"""
        Return the steps of :meth:`insert`.

        INPUT:

        - ``z`` -- as for :meth:`insert`

        OUTPUT:

        For each step: the cell that was written, the tableau after it, and the name of the variable
        that goes in next. If a new cell's entry points outside the outer shape, the cell is given
        up, and its own variable goes in next.

        EXAMPLES::

            sage: from sage_hook import BicoloredTableaux
            sage: BicoloredTableaux("22/1")([["1y"]]).insertion_steps("x1")
            [((0, 0), [['0x']], '-y2'), ((1, 0), [['0x'], ['1y']], '-y2'),
             ((0, 1), [['0x', '0y']], None)]
        """
        return [
            (cell, typeset(Tableau(_rows(T))), hand and re.sub("[_{}]", "", _formula(hand)))
            for cell, T, hand in self._steps(z)
        ]

    def insertion_picture(self, z: Given) -> Picture:
        r"""
        Return the steps of :meth:`insert` side by side, each above the variable that goes in next.

        The cell that was just written has a red frame.

        INPUT:

        - ``z`` -- as for :meth:`insert`

        EXAMPLES::

            sage: from sage_hook import BicoloredTableaux
            sage: BicoloredTableaux("332/21")([["0x", "1y"], ["1x"]]).insertion_picture("x1")
            Picture of the insertion of x1
        """
        first, shape = self.parent()._read_variable_(z), self.parent()._shape_
        outline = figures.diagram([range(part) for part in shape.outer])

        def panel(T: Colored, written: list[Cell], hand: Variable | None) -> list[Mark]:
            frame = lines(
                (2 * square for square in figures.squares(written)), palette.VERMILION, 0.1
            )
            words = rf"\leftarrow {_formula(hand)}" if hand else r"\mathrm{done}"
            caption = labels([((shape.width / 2, -len(shape.outer) - 0.6), words)], 0.55, 9)
            return [*outline, *_drawn(T), *figures.oriented(frame, caption)]

        require_picture(self._area_())
        panels = [panel(self._colored(), [], first)]
        panels += [panel(T, [cell], hand) for cell, T, hand in self._steps(z)]
        return Picture(grid(panels, 5), f"the insertion of {self.parent()._value_(first)}")


def _element(outer: Sequence[int], T: Colored) -> BicoloredTableau:
    """Return the Sage element for a tableau ``T`` whose entries point into the shape ``outer``."""
    parent = BicoloredTableaux(Skew(tuple(outer), pad(list(map(len, _rows(T))), len(outer))))
    return parent.element_class(parent, tuple(T[u] for u in sorted(T)))


@metered
class BicoloredTableaux(SetOfShape):
    r"""
    The bicoloured tableaux of a skew shape, given in any way that :class:`SkewShape` accepts.

    Such a tableau fills the inner shape `\mu` with integers `e \geq 0` that increase weakly along
    rows and columns, each coloured ``x`` or ``y``. Each cell, moved `e` steps down its diagonal,
    must lie in the outer shape. An element is made from its rows, with words such as ``"0x"``.

    EXAMPLES::

        sage: from sage_hook import BicoloredTableaux
        sage: B = BicoloredTableaux("22/1"); B.list()
        [[[0x]], [[0y]], [[1x]], [[1y]]]
        sage: sum(T.weight() for T in B)
        x1 + x2 - y1 - y2
    """

    Element = BicoloredTableau

    def __init__(self, shape: ShapeLike, inner: PartitionLike | None = None) -> None:
        self._shape_ = read_shape(shape, inner)
        self._diagrams = ExcitedDiagrams(self._shape_)
        super().__init__(*self._shape_)

    def _repr_(self) -> str:
        return f"Bicolored tableaux of {self._shape_}"

    @cached_method
    def _ring_(self) -> Ring:
        shape = self._shape_
        return polynomial_ring(QQ, numbered("x", len(shape.outer)) + numbered("y", shape.width))

    def _value_(self, z: Variable) -> Value:
        color, k = z
        gen = self._ring_().gen
        return gen(k - 1) if color == "x" else -gen(len(self._shape_.outer) + k - 1)

    def _read_variable_(self, z: Given) -> Variable:
        known = {f"{'-' * (c == 'y')}{c}{k}": (c, k) for c, k in bumping.insertable(self._shape_)}
        if str(z) not in known:
            raise ValueError(
                f"{z!s} cannot be inserted; the insertable variables of {self._shape_} are "
                f"{shortened(list(known))}"
            )
        return known[str(z)]

    def _colored(self, D: ExcitedDiagram, colors: Sequence[str]) -> BicoloredTableau:
        rows = zip(cells(self._shape_.inner), D._key_, colors)
        return self.element_class(self, tuple((row - i - 1, c) for (i, _), row, c in rows))

    def _element_constructor_(self, given: Given) -> BicoloredTableau:
        given = given._plain_() if isinstance(given, BicoloredTableau) else given
        rows = [read_list(row, "a row") for row in read_list(given, "a bicolored tableau")]
        if tuple(map(len, rows)) != trim(self._shape_.inner):
            raise ValueError(f"the rows must have the lengths {describe(self._shape_.inner)}")
        words = [word for row in rows for word in row]
        for word in ticking(words):
            if not (isinstance(word, str) and re.fullmatch("[0-9]+[xy]", word)):
                raise ValueError(f"an entry must be a word such as '0x' or '2y', not {word!r}")
        T = self.element_class(self, tuple((int(word[:-1]), word[-1]) for word in words))
        if cell := self._diagrams._fillings_().fault(T.excited_diagram()._key_):
            raise ValueError(
                f"the entry of the cell {cell} is less than one before it, or points outside the "
                "outer shape"
            )
        return T

    def _elements_(self) -> Iterator[BicoloredTableau]:
        for D in self._diagrams:
            yield from (self._colored(D, colors) for colors in product("xy", repeat=len(D)))

    def _element_at_(self, place: int) -> BicoloredTableau:
        size = sum(self._shape_.inner)
        digits = format(place % 2**size, f"0{size}b")
        return self._colored(self._diagrams.unrank(place >> size), ["xy"[int(d)] for d in digits])

    def _rank_(self, T: BicoloredTableau) -> int:
        colors = int("0" + "".join(str("xy".index(color)) for _, color in T._key_), 2)
        return (int(self._diagrams.rank(T.excited_diagram())) << len(T._key_)) + colors

    def cardinality(self) -> Integer:
        r"""
        Return `2^{|\mu|}` times the number of excited diagrams.

        EXAMPLES::

            sage: from sage_hook import BicoloredTableaux
            sage: BicoloredTableaux("332/21").cardinality()
            40
        """
        return power(Integer(2), sum(self._shape_.inner)) * self._diagrams.cardinality()

    def random_element(self) -> BicoloredTableau:
        r"""
        Return an exactly uniform tableau.

        EXAMPLES::

            sage: from sage_hook import BicoloredTableaux
            sage: B = BicoloredTableaux("66554/332")
            sage: B.random_element() in B
            True
        """
        D = self._diagrams.random_element()
        return self._colored(D, [choice("xy") for _ in range(len(D))])

    def insertable_variables(self) -> list[Value]:
        r"""
        Return the `x_k` and the `-y_k` that can be inserted.

        They are the `x_k` for which `\lambda_k - k` is none of the `\mu_i - i`, and likewise the
        `-y_k` for the columns. If `x_i - y_j` is the hook length of each cell, their sum is
        `|\lambda/\mu|`.

        EXAMPLES::

            sage: from sage_hook import BicoloredTableaux
            sage: BicoloredTableaux("332/21").insertable_variables()
            [x1, -y1]
        """
        return list(map(self._value_, bumping.insertable(self._shape_)))
