"""Sage's side of a family: modules, algebras, their elements and conversions.

Read ``module.py`` first, and then ``algebra.py``.
"""
