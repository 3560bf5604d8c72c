"""The exact laws of a uniform standard tableau or linear extension.

Read ``routes.py`` first. It chooses between the sums of ``ideals.py`` and the determinants of
``diagonals.py``, for entries, and of ``cuts.py``, for the order of two cells. ``components.py``
joins the laws of the components of a poset.
"""
