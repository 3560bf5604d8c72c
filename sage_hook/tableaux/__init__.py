"""The Sage parents of tableaux, with their elements.

Read ``flagged.py`` first. The listing and counting behind them are in ``enumeration/``.
"""
