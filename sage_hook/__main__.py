"""The command line: ``python -m sage_hook 66554/332``, and ``--run`` or ``--doctest`` for files."""

from __future__ import annotations

import argparse
import os
import sys
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice, zip_longest
from pathlib import Path
from typing import NoReturn

from sage_hook import Identity, SkewShape, WorkLimitError, __version__, set_work_limit
from sage_hook._support.files import PICTURES

_IDENTITIES: dict[str, Callable[[SkewShape], Identity]] = {
    "Naruse": SkewShape.naruse_identity,
    "MHLF": SkewShape.mhlf_identity,
    "MOOF": SkewShape.moof_identity,
    "Grothendieck-like": SkewShape.grothendieck_like_identity,
    "Macdonald": SkewShape.macdonald_identity,
}
_DRAWN = 5


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"sage_hook: error: {' '.join(message.split())}\n")


def _parser() -> _Parser:
    parser = _Parser(
        prog="python -m sage_hook",
        description="Count the standard tableaux and the excited diagrams of a skew shape, "
        "and verify the hook-length identities for it.",
        epilog="The exit status is 1 if an identity or an example fails, and 2 for bad input.",
    )
    parser.add_argument(
        "shape", nargs="*", help="a skew shape, such as 66554/332, 12,10/3, 4^4/2^2 or 3 2 1 / 2 1"
    )
    parser.add_argument(
        "--digits",
        action=argparse.BooleanOptionalAction,
        help="read each digit as a part, or each number (default: as the text suggests)",
    )
    parser.add_argument(
        "--seconds",
        type=float,
        default=10,
        metavar="S",
        help="the time allowed for each result; an identity whose proof takes "
        "longer is tested at random points instead (default: 10)",
    )
    parser.add_argument(
        "--plot", metavar="FILE", help=f"instead, draw the shape into a file: {', '.join(PICTURES)}"
    )
    parser.add_argument("--plot-view", metavar="VIEW", help="what to draw, such as hooks or border")
    parser.add_argument(
        "--run",
        metavar="FILE",
        help="instead, run a .sage or .py file; all that follows is passed to it",
    )
    parser.add_argument(
        "--doctest", metavar="FILE", nargs="+", help="instead, test the sage: examples in files"
    )
    parser.add_argument(
        "--long", action="store_true", help="with --doctest, run the examples marked # long time"
    )
    parser.add_argument("--version", action="version", version=f"sage_hook {__version__}")
    return parser


def _with_flags(message: object) -> str:
    """Put the flags of this program in place of the arguments that a message names."""
    text = str(message).replace("digits=True to SkewShape", "--digits")
    return text.replace("digits=False", "--no-digits")


def _read(text: str, digits: bool | None) -> SkewShape:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        shape = SkewShape(text, digits=digits)
    for warning in caught:
        print(f"sage_hook: warning: {_with_flags(warning.message)}", file=sys.stderr)
    return shape


def _within_limit(result: Callable[[], object]) -> object:
    try:
        return str(result())
    except WorkLimitError:
        return "skipped: too large (raise --seconds)"


def _drawings(shape: SkewShape) -> str:
    """Draw the first few diagrams side by side, as many as fit in a terminal."""
    first = islice(shape.excited_diagrams(), _DRAWN)
    drawings = [str(diagram._ascii_art_()).splitlines() for diagram in first]
    width = max(map(len, drawings[0])) + 4
    rows = zip_longest(*drawings[: max(1, 80 // width)], fillvalue="")
    return "\n".join("".join(line.ljust(width) for line in row).rstrip() for row in rows)


def _verdict(build: Callable[[SkewShape], Identity], shape: SkewShape) -> str:
    identity = build(shape)
    with suppress(WorkLimitError):
        return "proved" if identity.verify() else "FAILED"
    return "tested at random points" if identity.verify(proof=False) else "FAILED"


def _with_files(parser: _Parser, options: argparse.Namespace, rest: Sequence[str]) -> int:
    from sage_hook import _scripts  # it loads all of Sage's global names

    paths = list(map(Path, options.doctest or [options.run]))
    for path in paths:
        if not path.is_file():
            parser.error(f"there is no file {path}")
        if options.doctest and path.suffix not in (".sage", ".py", ".rst"):
            parser.error(f"only .sage, .py and .rst files can be tested, not {path}")
    if options.doctest:
        return min(_scripts.doctest(paths, options.long), 1)
    return _scripts.run(paths[0], rest)


def _end_of_our_words(words: Sequence[str]) -> int:
    """Return where the arguments of a script begin: after ``--run FILE`` or ``--run=FILE``."""
    for k, word in enumerate(words):
        flag, equals, _ = word.partition("=")
        if flag in ("--r", "--ru", "--run"):
            return k + (1 if equals else 2)
    return len(words)


def main(arguments: Sequence[str] | None = None) -> int:
    """Print the report for one shape, and return the exit status."""
    parser, words = _parser(), list(sys.argv[1:] if arguments is None else arguments)
    end = _end_of_our_words(words)
    options = parser.parse_intermixed_args(words[:end])
    if sum(map(bool, (options.shape, options.run, options.doctest))) != 1:
        parser.error("give a shape, such as 66554/332, or --run FILE, or --doctest FILE")
    if options.plot is not None and not (options.shape and options.plot.lower().endswith(PICTURES)):
        parser.error(f"--plot needs a shape, and a name that ends in {', '.join(PICTURES)}")
    if not options.shape:
        return _with_files(parser, options, words[end:])
    try:
        shape = _read(" ".join(options.shape), options.digits)
        if options.plot:
            shape.save(options.plot, view=options.plot_view)
            return 0
        limit = set_work_limit(options.seconds)
    except (ValueError, OSError) as error:
        parser.error(_with_flags(error))
    with limit:
        print(f"Shape: {shape!r} ({shape.size()} cells)")
        print("Standard tableaux:", _within_limit(shape.number_of_standard_tableaux))
        print("Excited diagrams:", _within_limit(shape.excited_diagrams().cardinality))
        print(f"\n{_within_limit(lambda: _drawings(shape))}\n")
        verdicts = []
        for name, build in _IDENTITIES.items():
            verdicts.append(_within_limit(partial(_verdict, build, shape)))
            print(f"{name} identity: {verdicts[-1]}", flush=True)
    return int("FAILED" in verdicts)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except BrokenPipeError:  # the reader has seen enough; Python must not flush again at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
