"""Numbers and symbols: how a formula is evaluated in any ring that a user brings.

Read ``points.py`` first, and then ``substitution.py``, which chooses the point. ``factored.py``
has the rational functions in which proofs are computed.
"""
