"""Finite posets: their orders, the axioms of d-complete ones, colours and hooks."""
