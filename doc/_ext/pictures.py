"""The directives ``picture`` and ``formula``, which show the last example above them as a figure.

They run the examples of their page, so a figure cannot differ from the code that the reader sees.
Their argument is the caption.
"""

import re
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

from sage_hook import _session

EXAMPLE = re.compile(r"^ *sage: (.*\n(?: *\.\.\.\.:.*\n)*)( *Traceback)?", re.M)


class Example(SphinxDirective):
    required_arguments = 1
    final_argument_whitespace = True

    def run(self):
        page = self.env.temp_data.setdefault("examples", {"line": 0, "names": dict(vars(_session))})
        lines = Path(self.env.doc2path(self.env.docname)).read_text().splitlines(keepends=True)
        examples = EXAMPLE.findall("".join(lines[page["line"] : self.lineno]))
        *before, last = (
            _session.preparse(re.sub(r"^ *\.\.\.\.: ?", "", code, flags=re.M))
            for code, raises in examples
            if not raises
        )
        page["line"] = self.lineno
        with redirect_stdout(StringIO()):
            for code in before:
                exec(code, page["names"])
        shown = self.node(eval(last, page["names"]))
        caption, _ = self.state.inline_text(self.arguments[0], self.lineno)
        return [nodes.figure("", shown, nodes.caption("", "", *caption), align="center")]


class Picture(Example):
    def node(self, graphics):
        path = Path(self.env.srcdir, "_build", "pictures", f"{self.env.docname}-{self.lineno}.png")
        path.parent.mkdir(parents=True, exist_ok=True)
        graphics.save(str(path), dpi=200)  # twice as fine as it is shown
        width = int.from_bytes(path.read_bytes()[16:20], "big") // 2  # from the header of the PNG
        uri = f"/_build/pictures/{path.name}"
        return nodes.image(uri=uri, alt=self.arguments[0], width=f"{width}px")


class Formula(Example):
    def node(self, value):
        code = str(_session.latex(value))
        return nodes.math_block("", rf"\[{code}\]", nowrap=True, number=None, **{"no-wrap": True})


def setup(app):
    app.add_directive("picture", Picture)
    app.add_directive("formula", Formula)
