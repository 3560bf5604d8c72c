"""Call every public method at growing sizes, under a small work limit and a cap on memory.

The calls run in a fork of this process. The report names those that abort it, run far past the
limit, or fail with an error that is not the package's own. To try another limit:

    python tests/limits_probe.py SECONDS [TEXT IN THE NAME OF THE OBJECT]
"""

import gc
import inspect
import os
import re
import resource
import signal
import sys
import time
from contextlib import suppress
from functools import partial
from itertools import islice

import sage_hook as h
from sage_hook._session import QQ

MEMORY = 4 * 2**30
SLACK = 1.0  # seconds, for a first import and for the page faults of a fork
INHERITED = {"first", "an_element", "random_element", "rank", "unrank", "last", "list", "tuple"}


def shapes():
    for n in (12, 300):
        yield [2 * n] * (2 * n), [n] * n
        yield list(range(2 * n, 0, -1)), list(range(n, 0, -1))
    yield [3 * 10**5, 10**5], [5]
    yield [2] * 30000, [1] * 3
    yield [10**18, 5], [10**18 - 3, 2]


def subjects():
    """Yield the name of an object, its maker, and the arguments by their names."""
    for outer, inner in shapes():
        given = {"cell": (len(outer) - 1, outer[-1] - 1), "u": (0, outer[0] - 1), "k": outer[0]}
        given |= {
            "v": given["cell"],
            "cells": [(0, 0)],
            "kappa": inner,
            "weights": lambda i, j=0: 1 + j + (i if j else 0),
        }
        given |= {"max_entry": outer[0], "r": 10**6, "q": QQ((1, 2))}
        given |= {"size": 10**9}

        def shape(outer=outer, inner=inner):
            return h.SkewShape(outer, inner)

        makers = {"shape": shape, "model": lambda: h.FiveVertexModel(shape())}
        makers["shifted"] = lambda: h.ShiftedSkewShape(*shape())
        for name in dir(h.SkewShape):
            if name.endswith(("_identity", "_diagrams", "_tableaux")) and not name.startswith(
                ("maya", "number", "semistandard_tableaux")
            ):
                makers[name] = lambda name=name: getattr(shape(), name)()
        makers["six vertices"] = lambda: shape().six_vertex_configurations()
        makers["configuration"] = lambda: shape().six_vertex_configurations().first()
        makers["limit"] = lambda: h.LimitShape(shape())
        makers["limit of diagrams"] = lambda: shape().excited_diagrams().limit_shape()
        makers["flagged"] = lambda: h.FlaggedTableaux(inner, [len(outer)] * len(inner))
        makers["shifted tableau"] = lambda: h.ShiftedSkewShape(*shape()).standard_tableaux().first()
        makers["shifted generalized"] = lambda: h.ShiftedGeneralizedExcitedDiagrams(*shape())
        makers["system"] = lambda: h.FiveVertexModel(shape()).strand_identity()
        makers["picture"] = lambda: shape().excited_diagrams().gallery()
        makers["semistandard"] = lambda: shape().semistandard_tableaux(10**5)
        makers["poset"] = lambda: shape().skew_poset()
        makers["extensions"] = lambda: shape().skew_poset().linear_extensions()
        for name in ("excited_diagrams", "naruse_identity", "mhlf_identity"):
            makers[f"poset {name}"] = lambda name=name: getattr(shape().skew_poset(), name)()
            makers[f"shifted {name}"] = lambda name=name: getattr(
                h.ShiftedSkewShape(*shape()), name
            )()
        for name in ("first", "flagged_tableaux", "lozenge_tilings"):
            makers[name] = lambda name=name: getattr(shape().excited_diagrams(), name)()
        makers["rule"] = lambda: h.PieriRule(lambda mu, lam: lam.size() - mu.size())
        given |= {"shape": (outer, inner), "Z": lambda mu, lam: 1, "max_size": outer[0]}
        for name, make in makers.items():
            own = {"x": 1, "y": outer[0] - 1, "level": 0.5} if name.startswith("limit") else {}
            if name in ("six vertices", "configuration"):
                own = {"weights": h.VertexWeights(1, 1, 1, 1, 2, 1)}
            yield f"{name} of {len(outer)} x {outer[0]}", make, given | own
    for lam in ([7, 6, 5, 4, 3, 2, 1], [30], [3000, 20], [10**10]):
        given = {"lam": lam, "mu": lam, "shape": (lam, []), "x": [3] * len(lam), "order": lam[0]}
        given |= {"flag": [len(lam)] * len(lam), "n": 2 * len(lam), "rho": lam, "at": None}
        given |= {"nu": lam, "eta": lam, "gamma": lam[::-1], "k": lam[0], "blocks": [(2, lam[0])]}
        for name in h.__all__:
            if name.endswith(("Polynomials", "Functions")):
                cls = getattr(h, name)
                n = [len(lam)] if "n" in inspect.signature(cls).parameters else []
                kind = getattr(cls, "_family_", h.InterpolationMacdonaldPolynomials._family_)
                for values in (
                    {},
                    dict(zip(kind.scalars, (2, 3, 5, 7))) | dict.fromkeys(kind.sequences, int),
                ):

                    def family(cls=cls, n=n, values=values):
                        return cls(QQ, *n, **values)

                    label = f"{name} {lam} {'numbers' if values else 'symbols'}"
                    yield label, family, given
                    yield f"member of {label}", lambda: family()[lam], given | {"value": 60}
        yield f"integral {lam}", lambda: h.ContourIntegral(lam), given
    for n in (40, 10**4, 10**12):
        yield f"shapes of size {n}", lambda: h.SkewShapes(n), {"r": 10**9}
        yield f"shapes up to {n}", lambda: h.SkewShapes(max_outer_size=n), {"r": 10**9}
        yield f"shifted shapes up to {n}", lambda: h.ShiftedSkewShapes(max_outer_size=n), {}


def classes():
    """Return the classes of the objects at the first size at which they can be made."""
    made = {}
    for label, make, _ in subjects():
        kind = re.sub(r" of \d+ x \d+| \[.*| \d+$", "", label)
        if kind not in made:
            with suppress(ValueError):
                made[kind] = type(make())
    return set(made.values())


def calls(instance, given):
    """Yield the name and the arguments of each method that can be called with ``given``."""
    for name in dir(type(instance)):
        owner = next((c for c in type(instance).__mro__ if name in vars(c)), object)
        ours = owner.__module__.startswith(("sage_hook", "sage.combinat.skew_partition"))
        public = not name.startswith("_") and (ours or name in INHERITED)
        if not (public or (ours and name in ("_repr_", "_latex_", "__pow__"))):
            continue
        method = getattr(instance, name)
        if (
            inspect.isclass(method)
            or not callable(method)
            or name in ("options", "inject_variables", "show")  # the last only displays a plot
        ):
            continue
        try:
            parameters = inspect.signature(getattr(method, "f", method)).parameters.values()
        except (TypeError, ValueError):
            parameters = []
        needed = [
            p.name for p in parameters if p.default is p.empty and p.kind == p.POSITIONAL_OR_KEYWORD
        ]
        needed = ["value" if k == "exponent" else k for k in needed if k != "self"]
        if set(needed) <= set(given):
            yield name, [given[k] for k in needed]


def jobs(is_wanted):
    """Yield the name of an object, that of a call, and the call. The first makes the object."""
    for label, make, given in subjects():
        if is_wanted(label):
            made = []
            yield label, "making it", lambda: made.append(make())
            for instance in made:
                for name, args in calls(instance, given):
                    yield label, name, partial(getattr(instance, name), *args)


def faults(jobs, limit):
    """Run jobs in a fork, until one kills it. Return their names, each with its fault or ``""``."""
    reader, writer = os.pipe()
    if not (pid := os.fork()):
        gc.freeze()  # a search for garbage would copy all of the parent's pages
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        for label, name, job in jobs:
            os.write(writer, f"{label}\t{name}\t".encode())
            signal.setitimer(signal.ITIMER_PROF, 5 * limit + SLACK)
            message = ""
            try:
                result = job()
                if hasattr(result, "__next__"):
                    list(islice(result, 1))
            except (ValueError, NotImplementedError, OverflowError):
                pass
            except BaseException as error:
                message = repr(error)[:200]
            signal.setitimer(signal.ITIMER_PROF, 0)
            os.write(writer, message.encode() + b"\n")
        os._exit(0)
    os.close(writer)
    with os.fdopen(reader) as pipe:
        found = pipe.read()
    if status := os.waitpid(pid, 0)[1]:
        is_late = os.WIFSIGNALED(status) and os.WTERMSIG(status) == signal.SIGPROF
        found += "ran past the limit" if is_late else f"aborted with status {status}"
    return [line.split("\t") for line in found.splitlines()]


def fault(job, limit):
    return faults([("", "", job)], limit)[0][2]


def main(limit, only=""):
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    h.SkewShape("21").plot().matplotlib()
    h.set_work_limit(float(limit))
    count, start, done = 0, time.monotonic(), set()

    def is_wanted(label):
        return label not in done and any(text in label for text in only.split("|"))

    while found := faults(jobs(is_wanted), float(limit)):
        count += len(found)
        for label, name, problem in found:
            done.add(label)
            if problem:
                print(f"FAULT {label}, {name}: {problem}", flush=True)
    print(f"{count - len(done)} calls in {time.monotonic() - start:.0f} s")


if __name__ == "__main__":
    main(*sys.argv[1:])
