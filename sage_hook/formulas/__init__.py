"""One file for each named identity, headed by its equation.

Read ``naruse.py`` first, and then ``mhlf.py``.
"""
