"""Identities between two sums: how they are evaluated, verified and shown.

Read ``side.py`` first, and then ``identity.py``. The named identities are in ``formulas/``.
"""
