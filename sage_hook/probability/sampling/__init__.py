"""Random tableaux and linear extensions.

Read ``uniform.py`` first. It chooses among the samplers, each of which is far faster than the
others on some shapes.
"""
