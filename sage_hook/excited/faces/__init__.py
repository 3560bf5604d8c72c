"""Other encodings of an excited diagram: lattice paths, tilings and vertex models.

Read ``base.py`` first. Each other file is one encoding.
"""
