"""The limit shapes of random excited diagrams.

Read ``mean_tiling.py`` first. ``limit_shape.py`` has the public class, which ``pictures.py``
draws.
"""
