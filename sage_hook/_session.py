"""The global names of a Sage session on either distribution, for doctests and ``make sage``."""

from sage_hook._sage import start as _start

for _module in _start("graphs", "plot", "repl"):
    globals().update({k: v for k, v in vars(_module).items() if not k.startswith("_")})
