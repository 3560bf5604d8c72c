"""Finite orders, and the d-complete ones with their colours and hooks.

Read ``orders.py`` first, and then ``heaps.py``.
"""
