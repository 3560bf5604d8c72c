"""What a Jupyter notebook needs to typeset a result without being asked."""

from __future__ import annotations

import sys

from sage_hook._support.files import Saved
from sage_hook._support.types import Given

_LONGEST = 20_000  # letters of LaTeX; MathJax takes seconds for more


def kernel() -> Given:
    """Return the shell of the Jupyter kernel in which this runs, or ``None``."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return shell if hasattr(shell, "kernel") else None


def unasked_latex(value: Given) -> str | None:
    """Return the LaTeX for a notebook, unless it is too long or the user has set ``%display``."""
    from sage.repl.rich_output import get_display_manager

    if get_display_manager().preferences.text is not None:
        return None
    if not getattr(value, "_is_quickly_typeset_", lambda: True)():
        return None
    code = value._latex_()
    return f"$\\displaystyle {code}$" if len(code) <= _LONGEST else None


class Typeset(Saved):
    """A mixin for an object with LaTeX. Sage's kernel and Python's each ask in their own way."""

    def _repr_latex_(self) -> str | None:
        return unasked_latex(self)

    def _rich_repr_(self, display_manager: Given, **options: Given) -> Given:
        output = display_manager.types.OutputLatex
        if kernel() is None or output not in display_manager.supported_output():
            return None
        code = unasked_latex(self)
        return None if code is None else output(code)
