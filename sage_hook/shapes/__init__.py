"""The public classes of shapes and posets, whose methods call the folders below.

Read ``skew.py`` first. ``base.py`` has what all three kinds of shape share.
"""
