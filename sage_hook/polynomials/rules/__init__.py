"""What follows from the definition of a family, in plain Python.

Read ``definition.py`` first, and then ``evaluator.py``, which runs its formulas.
"""
