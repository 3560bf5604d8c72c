"""Read the text and the LaTeX of a formula back, as a person would."""

import re

from sage.misc.sage_eval import sage_eval


def _group(text, start):
    """Return what is between the braces that open at ``start``, and the place after them."""
    depth = 0
    for end in range(start, len(text)):
        depth += (text[end] == "{") - (text[end] == "}")
        if not depth:
            return text[start + 1 : end], end + 1
    raise ValueError(f"unbalanced braces in {text}")


def _without(text, command, count, replacement):
    """Replace a command that has so many arguments."""
    while (start := text.find(command + "{")) >= 0:
        end, arguments = start + len(command), []
        for _ in range(count):
            argument, end = _group(text, end)
            arguments.append(argument)
        text = text[:start] + replacement(*arguments) + text[end:]
    return text


def as_python(latex):
    """Turn one formula into Sage's syntax. Names with indices or arguments become one word."""
    text = _without(latex, r"\underset", 2, lambda picture, term: term)
    for command in (r"\vcenter", r"\vphantom"):
        text = _without(text, command, 1, lambda _: "")
    text = re.sub(r"\\q?quad|\\left|\\right|\\,|&|\\\\", " ", text)
    text = re.sub(r"\\mathsf\{(\w)\}", r"\1", text)
    text = re.sub(r"\b([tpY])\(([\d,;]+|\\emptyset)\)", r"\1_of_{\2}", text)
    text = re.sub(r"(\^\{?\*\}?)?_\{([^{}]*)\}", lambda m: _index(m[2]), text)
    text = _without(text, r"\sqrt", 1, lambda inside: f" sqrt({inside}) ")
    text = _without(text, r"\frac", 2, lambda top, bottom: f" (({top})/({bottom})) ")
    text = re.sub(r"\\cdot\b|\\times", "*", text).replace("\\", " ")
    text = text.replace("{", "(").replace("}", ")")
    text = re.sub(r"(?<=[\w).])\s+(?=[\w(])|(?<=[\d)])(?=[a-z(])", "*", text)
    return " ".join(text.split())


def _index(index):
    return index.replace(",", "_").replace("-", "m").replace(r"\emptyset", "_")


def read_latex(latex, names):
    """Return the values of the sides of an equation, with its legend put back in."""
    body = re.sub(r"\\(begin|end)\{aligned\}", "", latex)
    equation, _, legend = body.partition(r"\text{where}")
    pieces = re.split(r"(\w+) =", as_python(legend))[1:]
    names = dict(names)
    for name, formula in list(zip(pieces[::2], pieces[1::2]))[::-1]:
        names[name] = sage_eval(formula.strip(" *,"), dict(names))
    for command, count in ((r"\underset", 2), (r"\vcenter", 1)):  # pictures have = in them
        equation = _without(equation, command, count, lambda *parts: "".join(parts[1:]))
    return [sage_eval(as_python(side), dict(names)) for side in equation.split("=")]


def read_text(text, names):
    """Return the values of the sides of an equation in plain text."""
    body = text.split(":\n")[-1]
    return [sage_eval(" ".join(side.split()), dict(names)) for side in body.split("=")]


def variables_of(F):
    return {str(v): v for v in F.variables()}
