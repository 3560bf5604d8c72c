"""Partitions and skew shapes as plain tuples: reading them, their hooks, strips and borders."""
