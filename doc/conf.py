"""Sphinx configuration. Build the manual with ``make doc``."""

import sys
from pathlib import Path
from typing import ClassVar

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers import PythonLexer
from pygments.token import Generic

import sage_hook

sys.path.insert(0, str(Path(__file__).parent / "_ext"))

project = "sage_hook"
release = sage_hook.__version__
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax", "pictures"]
default_role = "math"
exclude_patterns = ["_build"]
highlight_language = "sage"
mathjax3_config = {"tex": {"macros": {name * 2: rf"\mathbb{{{name}}}" for name in "NQZ"}}}
html_theme = "furo"
html_title = "sage_hook"
html_show_copyright = False
autodoc_class_signature = "separated"
autodoc_default_options = {
    "members": True,
    "exclude-members": "Element, options, __init__, __new__",
}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
add_module_names = False


class SageSession(RegexLexer):
    """Prompts with Python after them, and plain output."""

    tokens: ClassVar = {
        "root": [
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


def setup(app):
    app.add_lexer("sage", SageSession)
