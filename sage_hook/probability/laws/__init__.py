"""The exact laws of a uniform standard tableau or linear extension.

Read ``routes.py`` first. It chooses between the sums of ``ideals.py`` and the determinants of
``cuts.py``.
"""
