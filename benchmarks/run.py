"""Measure each job beside its peer, and how the jobs grow. Exit with 1 if answers disagree."""

import argparse
import platform
import sys
from functools import partial

from harness import duration, measure
from jobs import comparisons, growth
from sage.version import version

from sage_hook import set_work_limit


def compare(job, patience):
    """Return the row of the table, and whether the answers disagree."""
    ours = measure(job.ours, job.our_answer, job.prepare)
    peer = measure(job.peer, job.peer_answer, patience=patience)
    ratio = (peer.seconds if peer else patience) / ours.seconds
    wrong = peer is not None and (ours.answer != peer.answer or ours.answer is False)
    verdict = "met" if ratio >= job.target else "MISSED" if peer else "open"
    bound = "" if peer else "> "
    return [
        job.name,
        duration(ours.seconds),
        bound + duration(peer.seconds if peer else patience),
        bound + (f"{ratio:,.0f}" if ratio >= 10 else f"{ratio:.1f}"),
        f"{job.target:.3g}" if job.target < 100 else f"{job.target:,}",
        "ANSWERS DIFFER" if wrong else verdict + ("" if peer else ", not compared"),
        f"{ours.megabytes:.0f} / " + (f"{peer.megabytes:.0f}" if peer else "?"),
    ], wrong


def show(*cells):
    print(
        "  ".join(f"{c:<{w}}" for c, w in zip(cells, (46, 16, 9, 9, 7, 18, 9))).rstrip(), flush=True
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="skip peers after 10 s, and growth")
    parser.add_argument("only", nargs="?", default="", help="run the jobs whose names contain this")
    options = parser.parse_args()
    set_work_limit(None)
    print(f"Sage {version}, Python {platform.python_version()}, {platform.machine()}\n")
    show("job", "sage_hook", "peer", "ratio", "target", "verdict", "MB, ours / peer")
    failed = False
    for job in comparisons():
        if options.only in job.name:
            row, wrong = compare(job, 10 if options.quick else 90)
            failed |= wrong
            show(*row)
    if not options.quick:
        print()
        show("job", "size", "time", "MB")
        for name, job, sizes in growth():
            for label, size in sizes.items() if options.only in name else ():
                result = measure(partial(job, size), digest=lambda value: None)
                show(name, label, duration(result.seconds), f"{result.megabytes:.0f}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
