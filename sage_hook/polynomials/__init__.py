"""Families of interpolation polynomials: one base, and a short file for each family."""
