"""Identities, the paper's Pieri formalism, and the arithmetic in which both are evaluated.

A formula is written once, as a function of a point (``points.py``). The point decides whether it
runs on numbers, modulo a prime, or symbolically with its factors kept apart (``factored.py``).
"""
