"""Limit shapes: what a large uniform standard tableau tends to, and how fast their number grows.

Read ``limit_shape.py`` first. It cuts a region into the trapezoids of ``regions.py``, and finds the
surface by maximizing the entropy of ``solver.py`` on two meshes.
"""
