"""The geometry of partitions and skew shapes, held as tuples of Python integers.

Read ``shapes.py`` first. ``reading.py`` and ``text.py`` turn what a user types into these tuples.
"""
