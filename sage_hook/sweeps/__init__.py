"""Test a claim on many cases, with checkpoints and on several cores.

Read ``run.py`` first, and then ``runners.py``.
"""
