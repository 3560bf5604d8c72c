"""Rings, points and the arithmetic in which every formula runs.

A formula is written once, as a function of a ``Point``, which gives its variables their values. A
``Substitution`` takes whatever values a user brings, chooses the point, and finishes the result.
It alone applies the policy for numbers, which the manual states on its page "Numbers".

============================  ==================================================================
``values``                    reading one value; whether it is zero
``rings``                     the ring that holds several; moving between rings by name
``approximate``               floats and balls: their exact values, and rounding once
``products``                  products and powers that keep the work limit
``factored``, ``points``      the arithmetic of a formula
``substitution``, ``poles``   running a formula, also where single terms have poles
============================  ==================================================================
"""
