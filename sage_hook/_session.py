"""The global names of a Sage session on either distribution, for doctests and ``make sage``."""

from sage_hook._support.start import start as _start

# The first modules win: passagemath-repl on its own makes ``Integer`` Python's ``int``.
for _module in reversed(_start("graphs", "plot", "repl")):
    globals().update({k: v for k, v in vars(_module).items() if not k.startswith("_")})
