"""Listing, ranking and counting tableaux, and the base classes of finite Sage sets.

Read ``fillings.py`` first. ``counting.py`` counts standard tableaux, and ``finite_sets.py`` is
what makes a set of objects a Sage parent.
"""
