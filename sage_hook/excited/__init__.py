"""Excited diagrams and their relatives, with their weighted sums and measures.

Read ``boards.py`` first: a board says where diagrams live and how they move. ``base.py`` has what
all diagrams share, and ``diagrams.py`` those of an ordinary shape.
"""
