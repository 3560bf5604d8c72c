"""Tableaux: listing, counting and sampling them, and their nonintersecting lattice paths."""
