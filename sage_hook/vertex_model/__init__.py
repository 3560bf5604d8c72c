"""The paper's second proof, by the five-vertex model.

Read ``weights.py`` first, and then ``transfer.py`` and ``model.py``.
"""
