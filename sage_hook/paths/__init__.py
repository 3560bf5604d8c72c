"""Sums and samples over paths: in graded graphs, in lattices, and in the Aztec diamond.

Read ``walks.py`` first, and then ``systems.py`` for nonintersecting paths.
"""
