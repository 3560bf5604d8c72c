"""Pictures, as Sage graphics, TikZ, text and LaTeX.

Read ``marks.py`` first: a picture is a list of marks. ``picture.py`` gives every drawable object
its ``plot`` and ``tikz``.
"""
