"""Excited diagrams, their other faces, and their relatives."""
