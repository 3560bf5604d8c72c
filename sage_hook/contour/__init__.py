"""The paper's first proof, by contour integrals.

Read ``integral.py`` first.
"""
