"""The methods by which an identity shows itself: as text, as LaTeX, and as a picture."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from math import inf
from typing import TYPE_CHECKING, NamedTuple, cast

from sage_hook._storage import Stored
from sage_hook._support.arguments import read_choice, read_integer, read_switch
from sage_hook._support.files import PICTURES, read_path
from sage_hook._support.notebook import Typeset
from sage_hook._support.types import Given, IntegerLike
from sage_hook._support.work_limit import briefly, metered, stop_with, suggesting
from sage_hook.arithmetic.substitution import Substitution
from sage_hook.drawing.marks import Mark
from sage_hook.drawing.measure import SLIDE_HEIGHT, height_of
from sage_hook.drawing.picture import Picture
from sage_hook.drawing.tikz import TEXT_WIDTH, article
from sage_hook.identity.display import equation_text, first_terms, latex_terms, text_lines
from sage_hook.identity.galleries import equation_marks, pictured_lines, shown_terms
from sage_hook.identity.layout import Layout, read_width
from sage_hook.identity.lines import aligned, equation
from sage_hook.identity.side import Letters, Side, TexTerm
from sage_hook.identity.statement import Statement

if TYPE_CHECKING:
    from sage.plot.graphics import Graphics

_DISPLAY_SECONDS = 2.0
_UNASKED = 6  # terms; a longer sum shows half as many
# What ``latex`` tries, until it fits a slide: the most terms, and whether they are abbreviated.
_ATTEMPTS = [(_UNASKED, False), (3, False), (2, False), (1, False), (3, True), (2, True), (1, True)]
_PICTURED = 20  # terms of each side
_IN_A_DOCUMENT = 10_000  # terms of each side


class Wanted(NamedTuple):
    """What a user asks of the LaTeX of an identity."""

    most: int | None  # terms
    pictures: bool
    abbreviate: bool
    side: str | None


def _read_wanted(terms: Given, pictures: Given, abbreviate: Given, side: Given) -> Wanted:
    return Wanted(
        None if terms is None else read_integer(terms, "terms", 1),
        read_switch(pictures, "pictures"),
        read_switch(abbreviate, "abbreviate"),
        None if side is None else read_choice(side, ("left", "right"), "side"),
    )


@metered
class Written(Typeset):
    """A mixin for an identity."""

    _name: str
    _lhs: Side
    _rhs: Side
    _variables: Substitution
    _letters_: tuple[Letters | None, Letters | None] = None, None  # see ``with_letters``

    def _both_sides(self) -> list[tuple[Side, Letters | None]]:
        return list(zip((self._lhs, self._rhs), self._letters_))

    def _shows_terms(self, side: Side, letters: Letters | None = None) -> bool:
        """Return whether the first terms of a side are short enough to be shown unasked."""
        is_rational = self._variables.rational or not self._variables.symbols
        return is_rational and (side.prints_terms or letters is not None)

    def _brief(self, side: Side) -> list[str]:
        """Write the first terms of a side, or its general formula if they are out of reach."""
        if self._shows_terms(side):
            with suppress(ZeroDivisionError), briefly(_DISPLAY_SECONDS):
                return text_lines(side, self._variables, _UNASKED, True)
        return [side.text]

    def _repr_(self) -> str:
        return equation_text(self._name, self._brief(self._lhs), self._brief(self._rhs))

    def _latex_(self) -> str:
        """Show fewer terms, then abbreviate them, and in the end show the statement."""
        sides = self._both_sides()

        @cache
        def first(k: int, abbreviate: bool) -> list[TexTerm] | None:
            if self._shows_terms(*sides[k]):
                with suppress(ZeroDivisionError), briefly(_DISPLAY_SECONDS):
                    terms = latex_terms(*sides[k], self._variables, abbreviate=abbreviate)
                    return first_terms(terms, _UNASKED + 1)[0]
            return None

        def lines(k: int, layout: Layout, most: int, abbreviate: bool) -> list[str]:
            if (terms := first(k, abbreviate)) is None:
                return sides[k][0].latex.split("\n")
            return layout.sum(*first_terms(terms, most, short=most == _UNASKED))

        if first(0, False) is not None or first(1, False) is not None:
            with briefly(2 * _DISPLAY_SECONDS):
                for attempt in _ATTEMPTS:
                    layout = Layout()
                    left, right = (lines(k, layout, *attempt) for k in (0, 1))
                    rows = [*equation(left, right, layout.width), *layout.legend()]
                    if height_of(rows) <= SLIDE_HEIGHT:
                        return aligned(rows)
        return self.statement()._latex_()

    def _as_text_(self, most: int | None) -> str:
        sides = (text_lines(side, self._variables, most, False) for side, _ in self._both_sides())
        return equation_text(self._name, *sides)

    def _as_rows_(self, layout: Layout, wanted: Wanted) -> list[str]:
        """Return the rows of the LaTeX, without the legend."""

        def lines(side: Side, letters: Letters | None) -> list[str]:
            if wanted.pictures:
                most = wanted.most or _PICTURED
                shown = shown_terms(side, letters, self._variables, most, wanted.abbreviate)
                return pictured_lines(shown, layout)
            terms = latex_terms(side, letters, self._variables, abbreviate=wanted.abbreviate)
            return layout.sum(*first_terms(terms, wanted.most))

        left, right = self._both_sides()
        if wanted.side is not None:
            return lines(*(left if wanted.side == "left" else right))
        return equation(lines(*left), lines(*right), layout.width)

    def _as_marks_(self, most: int, columns: int | None) -> list[Mark]:
        left, right = (shown_terms(*side, self._variables, most) for side in self._both_sides())
        return equation_marks(left, right, columns)

    def _general_sides_(self) -> Sequence[Side]:
        """Return the two sides whose general formulas make the statement."""
        return self._lhs, self._rhs

    def statement(self) -> Statement:
        r"""
        Return the general formula, with its letters explained. Its ``latex`` fits a slide.

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: print(latex(SkewShape("332/21").mhlf_identity().statement()))
            \begin{aligned}
            &\sum_{T \in \mathrm{SYT}(\lambda/\mu)} \prod_{k=1}^{|\lambda/\mu|} \frac{1}{t(...
            &\textstyle \text{where } T \text{ runs over the standard tableaux...
            \end{aligned}
        """
        left, right = self._general_sides_()
        return Statement(cast(Stored, self), self._name, left, right)

    def to_text(self, terms: IntegerLike | None = None) -> str:
        r"""
        Return the identity as text, with every factor of every term.

        INPUT:

        - ``terms`` -- the most terms on each side (default: all)

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: print(SkewShape("4443/21").naruse_identity().to_text(terms=2))
            Naruse's formula for [4, 4, 4, 3] / [2, 1]:
              ... = ... + ... + ...
        """
        with suggesting("pass terms="):
            return self._as_text_(None if terms is None else read_integer(terms, "terms", 1))

    def to_latex(
        self,
        terms: IntegerLike | None = None,
        pictures: bool = False,
        *,
        abbreviate: bool = False,
        width: float | None = None,
        side: str | None = None,
    ) -> str:
        r"""
        Return the identity as LaTeX for math mode, which needs ``amsmath``.

        No line is too wide, at 11 pt or less. Hooks and the denominators `p(\nu)` are not split
        into factors, and equal terms are collected. A factor that is wider than a line gets a name,
        which a legend defines. For a formula that also fits the height of a slide, use ``latex``.

        INPUT:

        - ``terms`` -- the most terms on each side (default: all, or 20 with pictures). Of a system,
          it is also the most cases.
        - ``pictures`` -- whether each term comes with its tableau or diagram. That needs ``tikz``.
        - ``abbreviate`` -- whether each denominator of a chain is written by its partition, as in
          `t(2,1)`, and defined once in the legend
        - ``width`` -- in centimetres (default: 10.8, as on a Beamer slide)
        - ``side`` -- ``"left"`` or ``"right"``, for that side alone

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: print(SkewShape("22/1").naruse_identity().to_latex())
            2 = \frac{3}{2} + \frac{1}{2}
            sage: SkewShape("22/1").mhlf_identity().to_latex(pictures=True).count("begin{tikz")
            4
            sage: print(SkewShape("2").mhlf_identity().to_latex(abbreviate=True, side="left"))
            \begin{aligned}
            &\frac{1}{t(\emptyset) t(1)} \\
            &\text{where} \quad t(\emptyset) = t_{3} - t_{1}, \quad t(1) = t_{3} - t_{2}
            \end{aligned}
        """
        return aligned(self._rows(_read_wanted(terms, pictures, abbreviate, side), width))

    def _rows(self, wanted: Wanted, width: float | None) -> list[str]:
        layout = Layout(read_width(width))
        with suggesting("pass terms="):
            return [*self._as_rows_(layout, wanted), *layout.legend()]

    def _sides_(self) -> list[Side]:
        """Return all sides, in pairs."""
        return [self._lhs, self._rhs]

    def _require_few_terms(self, chosen: str | None) -> None:
        """Refuse to write all terms if they would fill hundreds of pages."""
        sides = self._sides_()
        for side in {"left": sides[::2], "right": sides[1::2], None: sides}[chosen]:
            count: float | None = 1 if side.prints_value else None
            with suppress(ZeroDivisionError), briefly(_DISPLAY_SECONDS):
                count = count or side.number_of_terms(self._variables.point())
            if count is None:
                terms, has_more = first_terms(side.terms_at(self._variables), _IN_A_DOCUMENT)
                count = inf if has_more else len(terms)
            if count > _IN_A_DOCUMENT:
                raise stop_with(
                    f"a side has more than {_IN_A_DOCUMENT} terms, too many for a document; pass "
                    "terms= with the number that you want, or use statement()"
                )

    def _document(
        self,
        terms: IntegerLike | None = None,
        pictures: bool = False,
        abbreviate: bool = False,
        side: str | None = None,
    ) -> str:
        wanted = _read_wanted(terms, pictures, abbreviate, side)
        if wanted.most is None:
            with suggesting("pass terms="):
                self._require_few_terms(wanted.side)
            wanted = wanted._replace(most=_IN_A_DOCUMENT)
        return article(self._name, self._rows(wanted, TEXT_WIDTH))

    def save(
        self, filename: str | os.PathLike | None = None, compress: bool = True, **options: Given
    ) -> None:
        r"""
        Write the identity into a file: as a document, as a picture, or for Sage's ``load``.

        INPUT:

        - ``filename`` -- if it ends in ``.tex``, it gets a document for pdflatex or lualatex with
          every term, on as many pages as that takes. With ``.pdf``, ``.png`` and the like it gets
          the :meth:`gallery`. A name that is no picture's gets the object.
        - ``compress`` -- whether to compress the object
        - ``options`` -- for a document, ``terms``, ``pictures``, ``abbreviate`` and ``side``, as
          for :meth:`to_latex`; for a picture, those of :meth:`plot`

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").mhlf_identity().save(tmp_filename(ext=".tex"))
            sage: SkewShape("66554/332").mhlf_identity().save(tmp_filename(ext=".tex"))
            Traceback (most recent call last):
            ...
            WorkLimitError: a side has more than 10000 terms, too many for a document; ...
        """
        path = read_path(filename)
        if path.suffix.lower() == ".tex":
            for name in options.keys() - {"terms", "pictures", "abbreviate", "side"}:
                raise TypeError(
                    f"a document takes terms, pictures, abbreviate and side, not {name}"
                )
            path.write_text(self._document(**options), encoding="utf-8")
        elif path.suffix.lower() in PICTURES:
            picture = self.gallery(options.pop("terms", _PICTURED), options.pop("columns", None))
            picture.save(path, **options)
        elif options:
            raise ValueError(f"the name of a picture ends in {', '.join(PICTURES)}, not {filename}")
        else:
            super().save(filename, compress)

    def plot(
        self, terms: IntegerLike = _PICTURED, columns: IntegerLike | None = None, **options: Given
    ) -> Graphics:
        r"""
        Return the :meth:`gallery` as Sage graphics.

        INPUT:

        - ``terms``, ``columns`` -- as for :meth:`gallery`
        - ``options`` -- options of ``Graphics.show``, such as ``figsize``

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("22/1").mhlf_identity().plot()
            Graphics object consisting of 1 graphics primitive
        """
        return self.gallery(terms, columns).plot(**options)

    def show(
        self, terms: IntegerLike = _PICTURED, columns: IntegerLike | None = None, **options: Given
    ) -> None:
        r"""
        Display the picture of :meth:`plot` at once.

        INPUT:

        - ``terms``, ``columns``, ``options`` -- as for :meth:`plot`

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("22/1").mhlf_identity().show()
        """
        self.plot(terms, columns, **options).show()

    def gallery(
        self, terms: IntegerLike = _PICTURED, columns: IntegerLike | None = None
    ) -> Picture:
        r"""
        Return a picture of the identity, in which each term stands under its tableau or diagram.

        INPUT:

        - ``terms`` -- the most terms on each side. The picture says how many are left.
        - ``columns`` -- the number of terms in a line (default: as fits)

        EXAMPLES::

            sage: from sage_hook import SkewShape
            sage: SkewShape("332/21").mhlf_identity().gallery(terms=4)
            Picture of the terms of MHLF for [3, 3, 2] / [2, 1]
        """
        count = columns if columns is None else read_integer(columns, "columns", 1)
        marks = self._as_marks_(read_integer(terms, "terms", 1), count)
        return Picture(marks, f"the terms of {self._name}")
