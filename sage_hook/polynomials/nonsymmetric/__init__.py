"""The nonsymmetric interpolation Macdonald polynomials.

``compositions.py`` has their indices, ``nodes.py`` their values at nodes, and ``expansion.py``
their monomials. These plain formulas serve ``identities.py``, and the Sage parent in ``algebra.py``
with its ``elements.py``.
"""
