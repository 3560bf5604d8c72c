"""Random tableaux: their exact laws, their samplers, and their limits.

Each is a folder. Read ``laws/`` first, then ``sampling/`` and ``limits/``.
"""
