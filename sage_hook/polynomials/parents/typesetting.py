"""The LaTeX of a linear combination of the members of a family."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from sage.combinat.free_module import CombinatorialFreeModule
from sage.misc.latex import LatexExpr
from sage.structure.parent import Parent

from sage_hook._support.notebook import Typeset
from sage_hook._support.types import Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.brackets import ONE
from sage_hook.arithmetic.in_print import as_in_print
from sage_hook.identity.layout import Layout, read_width
from sage_hook.identity.lines import aligned
from sage_hook.identity.side import TexTerm

_MOST_UNASKED = 30_000  # letters of plain text; a notebook does not wait for more to be factored


def member_in_latex(family: Parent, parts: Iterable[Value], prefix: str, form: str) -> str:
    """Write a member, as Sage's ``print_options`` of the family say.

    While those have the usual ``prefix``, it is written in the family's ``form``. That is a letter,
    and may go on with the arguments that follow the index.
    """
    index = LatexExpr(",".join(map(str, parts)) or r"\emptyset")
    options, code = family.print_options(), CombinatorialFreeModule._latex_term(family, index)
    if options["prefix"] != prefix or options["latex_prefix"] is not None:
        return code
    letter, bracket, arguments = form.partition("(")
    return letter + code.removeprefix(prefix) + bracket + arguments


@metered
class InPrint(Typeset):
    """A mixin for an element of a ``CombinatorialFreeModule``."""

    parent: Callable[[], Parent]
    _sorted_items_for_printing: Callable[[], list[tuple[Value, Value]]]

    def _latex_(self) -> str:
        return str(self.to_latex())

    def _is_quickly_typeset_(self) -> bool:
        return len(repr(self)) <= _MOST_UNASKED

    def to_latex(self, width: float | None = None) -> LatexExpr:
        r"""
        Return LaTeX with factored coefficients, in lines that fit; ``latex`` calls this.

        Each hook `1 - q^a t^b` is whole. A factor that is wider than a line gets a name, which is
        defined below the sum. The family's ``print_options`` change the letter and the order.

        INPUT:

        - ``width`` -- the width of a line in cm (default: that of a Beamer slide)

        EXAMPLES::

            sage: from sage_hook import ShiftedJackFunctions
            sage: (ShiftedJackFunctions(QQ)[1]^2).to_latex()
            P^*_{1} + \frac{2 \alpha}{1 + \alpha} P^*_{1,1} + P^*_{2}
        """
        family, layout, terms = self.parent(), Layout(read_width(width)), []
        times = family.print_options()["latex_scalar_mult"]
        for index, c in ticking(self._sorted_items_for_printing()):
            coefficient, member = as_in_print(c), family._latex_term(index)
            if times and coefficient.latex().body != ONE.body:
                member = f"{times} {member}"
            terms.append(TexTerm(index, coefficient, member))
        return LatexExpr(aligned([*layout.sum(terms), *layout.legend()]))
