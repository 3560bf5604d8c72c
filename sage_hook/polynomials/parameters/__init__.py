"""The parameters of a family: given values, sequences, and rings of symbols.

Read ``given.py`` first.
"""
