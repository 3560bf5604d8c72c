"""Walks in graded graphs, and nonintersecting lattice paths."""
