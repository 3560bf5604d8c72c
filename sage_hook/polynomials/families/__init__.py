"""One file for each family of polynomials: its definition, and its public class.

Read ``factorial_schur.py`` first. ``stable.py`` has the families without a number of variables.
"""
