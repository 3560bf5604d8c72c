"""The families of interpolation polynomials, as Sage algebras.

Read ``rules/definition.py`` first, and then ``families/factorial_grothendieck.py`` for a short
family. ``parameters/`` holds their parameters, and ``parents/`` makes them Sage parents.
"""
