"""The package as a whole: its names, its layers, and what it leaves alone."""

import ast
import inspect
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest
from sage.rings.rational_field import QQ

import sage_hook
from sage_hook import WorkLimitError

PACKAGE = Path(sage_hook.__file__).parent
LAYERS = [
    {"_support", "_storage", "_session"},
    {"arithmetic"},
    {"young", "drawing"},
    {"paths"},
    {"identity"},
    {"excited", "tableaux"},
    {"polynomials"},
    {"contour", "vertex_model"},
    {"formulas"},
    {"shapes"},
    {"sweeps"},
]


def imports():
    modules = {
        ".".join(p.relative_to(PACKAGE).with_suffix("").parts): p for p in PACKAGE.rglob("[!_]*.py")
    }
    modules |= {p.stem: p for p in PACKAGE.glob("_[!_]*.py")}
    return {
        name: {
            target
            for node in ast.walk(ast.parse(path.read_text()))
            if isinstance(node, ast.ImportFrom)
            for full in (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))
            if (target := full.removeprefix("sage_hook.")) in modules
        }
        for name, path in modules.items()
    }


def test_imports_point_down_and_have_no_cycle():
    graph, level = imports(), {name: k for k, layer in enumerate(LAYERS) for name in layer}
    assert len(list(TopologicalSorter(graph).static_order())) == len(graph)
    for module, targets in graph.items():
        assert all(level[t.split(".")[0]] <= level[module.split(".")[0]] for t in targets), module


def test_importing_changes_nothing_in_sage():
    code = """if 1:
        import runpy, sys
        runpy.run_path(sys.argv[1])
        classes = [c for m in list(sys.modules) if m.startswith("sage.combinat")
                   for c in vars(sys.modules[m]).values() if isinstance(c, type)]
        before = [dict(vars(c)) for c in classes]
        import sage_hook
        def added(c, old): return [k for k, v in vars(c).items() if k not in old or old[k] is not v]
        changed = [(c, k) for c, old in zip(classes, before) for k in added(c, old)]
        assert len(classes) > 100 and not changed, changed
    """
    subprocess.run(
        [sys.executable, "-c", code, PACKAGE / "_support/start.py"], check=True, cwd=PACKAGE.parent
    )


def own_methods(instance):
    """Yield the public methods that the package defines for an object."""
    for name in dir(type(instance)):
        owner = next((c for c in type(instance).__mro__ if name in vars(c)), object)
        if not name.startswith("_") and owner.__module__.startswith("sage_hook"):
            member = getattr(instance, name)
            if callable(member) and not isinstance(member, type) and name != "options":
                yield name, member


def objects(shape):
    S = sage_hook.SkewShape(shape)
    makers = [sage_hook.ExcitedDiagrams, sage_hook.FiveVertexModel, sage_hook.PleasantDiagrams]
    makers += [sage_hook.GeneralizedExcitedDiagrams, sage_hook.StrictlyIncreasingTableaux]
    makers += [sage_hook.ShiftedSkewShape, sage_hook.ShiftedExcitedDiagrams]
    makers += [
        method for name, method in vars(sage_hook.SkewShape).items() if name.endswith("_identity")
    ]
    makers += [
        lambda S: S.excited_diagrams().lozenge_tilings(),
        lambda S: S.excited_diagrams().flagged_tableaux(),
    ]
    yield S
    for make in makers:
        try:
            yield make(S)
        except WorkLimitError:
            continue


def required(method):
    parameters = inspect.signature(getattr(method, "f", method)).parameters
    return [
        p
        for p in parameters.values()
        if p.default is p.empty and p.kind != p.VAR_KEYWORD and p.name != "self"
    ]


def small_objects():
    D = sage_hook.ExcitedDiagrams("32/1").last()
    yield from objects("32/1")
    yield from (D, D.to_lattice_paths(), D.to_lozenge_tiling(), D.to_five_vertex_configuration())
    yield from (
        sage_hook.ContourIntegral([1]),
        sage_hook.VertexWeights.w(),
        sage_hook.YangBaxterEquation(),
    )
    yield sage_hook.PieriRule(max)
    for name in sage_hook.__all__:
        if name.endswith(("Polynomials", "Functions")):
            yield from (getattr(sage_hook, name)(QQ, 2), getattr(sage_hook, name)(QQ, 2)[1])


def test_every_public_name_is_explained():
    assert set(dir(sage_hook)) == {*sage_hook.__all__, "__version__"}
    assert all("EXAMPLES" in getattr(sage_hook, name).__doc__ for name in sage_hook.__all__)
    for instance in small_objects():
        for name, method in own_methods(instance):
            assert method.__doc__, (instance, name)


def test_wrong_types_get_a_clear_error():
    for instance in small_objects():
        for name, method in own_methods(instance):
            if arguments := [object()] * len(required(method)):
                with pytest.raises((TypeError, ValueError), match="object") as caught:
                    method(*arguments)
                assert "sage_hook" in str(caught.traceback[-1].path), (instance, name)


def test_every_method_takes_the_empty_shape():
    for instance in objects(""):
        for name, method in own_methods(instance):
            if not required(method):
                assert method() is not None, (instance, name)


def test_every_method_answers_or_refuses_a_huge_shape():
    refusals = 0
    for instance in objects((range(10**9, 10**9 - 3000, -1), range(10**8, 10**8 - 1500, -1))):
        assert len(repr(instance)) < 500
        for _, method in own_methods(instance):
            if not required(method):
                try:
                    method()
                except WorkLimitError:
                    refusals += 1
    assert refusals > 40
