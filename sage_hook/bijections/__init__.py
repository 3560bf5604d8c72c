"""The bijections that prove Naruse's formula and its `q`-analogues.

Read ``hillman_grassl.py`` first. Konvalinka's insertion is in ``bumping.py``, and its tableaux are
in ``bicolored.py``.
"""
