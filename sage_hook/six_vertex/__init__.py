"""The six-vertex model on a shape: its weights, configurations, sums and samples.

Read ``weights.py`` first, and then ``heights.py`` and ``configurations.py``. ``routes.py`` chooses
among the algorithms of ``transfer.py``, ``fermions.py`` and ``coupling.py``.
"""
