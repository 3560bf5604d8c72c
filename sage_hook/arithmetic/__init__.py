"""Rings, points and the arithmetic in which every formula runs."""
