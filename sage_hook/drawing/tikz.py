"""Marks as TikZ code that needs no library, and documents for pdflatex and lualatex."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from sage_hook._support.messages import warn
from sage_hook.drawing.marks import Box, Mark, as_words, bounds, escaped

_CM_PER_CELL, _LARGEST_CM, _CM_PER_LETTER = 0.6, 10.4, 0.35
_MOST_POINTS = 90_000  # with two more for each figure; pdflatex runs out of memory soon after
_POINTS_IN_A_LABEL = 17  # it takes as much memory as 2.8 cells
TEXT_WIDTH = 16  # of an article, in centimetres

_GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ",
        """alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma
        tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi
        Omega""".split(),  # noqa: SIM905
    )
)
_SIGNS = {"≤": "leq", "≥": "geq", "≠": "neq", "≈": "approx", "∞": "infty", "±": "pm", "×": "times"}
_SIGNS |= {"·": "cdot", "→": "to", "←": "gets", "∅": "emptyset", "∈": "in", "•": "bullet"}
COMMANDS = _GREEK | _SIGNS  # of plain LaTeX, by their characters
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc")
)

# The page is cut to the picture. Not every installation has the class ``standalone`` for that.
_DOCUMENT = r"""\documentclass{article}
\usepackage{amsmath,amssymb,tikz}
\begin{document}
\setbox0=\hbox{%%
%s}
\ifdefined\pdfpagewidth\else \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\pdfpagewidth=\dimexpr\wd0+8pt\relax \pdfpageheight=\dimexpr\ht0+\dp0+8pt\relax
\hoffset=\dimexpr4pt-1in\relax \voffset=\hoffset
\shipout\box0
\end{document}
"""


_ARTICLE = r"""\documentclass[11pt]{article}
\usepackage{amsmath,amssymb,tikz}
\setlength{\textwidth}{%dcm} \setlength{\oddsidemargin}{0cm}
\setlength{\parindent}{0pt} \setlength{\parskip}{4pt} \raggedright
\begin{document}
%s

\end{document}
"""


def document(picture: str) -> str:
    """Return a document that consists of one picture."""
    return _DOCUMENT % picture


def article(title: str, rows: Sequence[str]) -> str:
    """Return a document with the rows of a long formula. A page may end after each."""
    heading = re.sub(r"[^\x00-\x7f]", lambda sign: _command(sign[0]) or "?", escaped(title))
    lines = (rf"\mbox{{$\displaystyle {{}}{row}$}}" for row in rows)
    return _ARTICLE % (TEXT_WIDTH, "\n\n".join([rf"\textbf{{{heading}}}", *lines]))


def _command(sign: str) -> str | None:
    """Return plain LaTeX for a character, if there is any."""
    letter, *accents = list(unicodedata.normalize("NFD", sign))
    if sign in COMMANDS:
        return rf"\ensuremath{{\{COMMANDS[sign]}}}"
    if sign in "ßæÆøØłŁ–—":
        return rf"\mbox{{{sign}}}"
    if letter.isascii() and letter.isalpha() and len(accents) == 1 and accents[0] in _ACCENTS:
        accent = _ACCENTS[accents[0]]
        base = f"\\{letter}" if letter in "ij" and accent != "c" else letter  # without its dot
        return rf"\mbox{{\{accent}{{{base}}}}}"
    return None


def _for_pdflatex(formula: str) -> str:
    """Rewrite what plain LaTeX lacks in a label, or raise an error that names it."""

    def command(match: re.Match) -> str:
        if code := _command(sign := match[0]):
            return code
        raise ValueError(
            f"pdflatex lacks the character {sign} of the label {as_words(formula) or formula!r}; "
            'write it in LaTeX between dollar signs, or use save("a.pdf")'
        )

    plain = formula.replace(r"\text{", r"\mbox{").replace(r"\dfrac", r"\displaystyle\frac")
    return re.sub(r"[^\x00-\x7f]", command, plain)


def _unit(box: Box, cell: float = 1) -> float:
    """Return the centimetres for the length 1, so that a picture fits on a slide."""
    longest = max(box.right - box.left, box.top - box.bottom, cell)
    return min(_CM_PER_CELL / cell, _LARGEST_CM / longest)


def tikz_width(marks: Sequence[Mark]) -> float:
    """Return the width of :func:`tikz` at the scale 1, in centimetres."""
    box = bounds(marks)
    return (box.right - box.left) * _unit(box)


def tikz(marks: Sequence[Mark], scale: float = 1, cell: float = 1) -> str:
    """Return a ``tikzpicture`` that fits on a slide at the scale 1, with ``cell`` as its unit."""
    points = sum(len(figure) + 2 for mark in marks if not mark.texts for figure in mark.figures)
    if points + _POINTS_IN_A_LABEL * sum(len(mark.texts) for mark in marks) > _MOST_POINTS:
        warn('this picture may be too large for pdflatex; use save("a.pdf"), and include that file')
    box = bounds(marks)
    left, bottom, unit = box.left, box.bottom, scale * _unit(box, cell)
    colors = sorted({color for mark in marks for color in (mark.color, mark.outline) if color})
    code = [r"\begin{tikzpicture}[line cap=round, line join=round]"]
    code += [rf"\definecolor{{c{color}}}{{HTML}}{{{color}}}" for color in colors]
    for mark in marks:
        width = f"line width={mark.size * unit:.4f}cm"
        courses = [
            "--".join(f"({(x - left) * unit:.3f},{(y - bottom) * unit:.3f})" for x, y in figure)
            for figure in mark.figures
        ]
        if mark.kind == "polygons":
            outline = f", draw=c{mark.outline}, {width}" if mark.outline else ""
            code += [rf"\path[fill=c{mark.color}{outline}] {course}--cycle;" for course in courses]
        elif mark.kind == "lines":
            code += [rf"\draw[c{mark.color}, {width}] {course};" for course in courses]
        else:
            style = f"c{mark.color}, inner sep=0, scale={mark.size * unit / _CM_PER_LETTER:.3f}"
            texts = map(_for_pdflatex, mark.texts)
            code += [rf"\node[{style}] at {at} {{${text}$}};" for at, text in zip(courses, texts)]
    return "\n".join([*code, r"\end{tikzpicture}"])
