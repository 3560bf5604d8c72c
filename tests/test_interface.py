"""The package as a whole: its names, its layers, and what it leaves alone."""

import ast
import inspect
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest
from sage.misc.sageinspect import sage_getargspec, sage_getfile, sage_getsource
from sage.rings.rational_field import QQ

import sage_hook
from sage_hook import WorkLimitError

PACKAGE = Path(sage_hook.__file__).parent
# Each folder has a rank of its own, from the bottom up, and so has each module at the top level.
RANKS = """
    _support _storage _session _scripts _script_worker arithmetic young posets drawing
    paths identity enumeration tableaux excited/faces excited excited/limits bijections
    probability/sampling probability/laws probability/limits probability polynomials
    polynomials/parameters polynomials/rules polynomials/parents polynomials/families
    polynomials/nonsymmetric contour six_vertex vertex_model formulas shapes sweeps/processes sweeps
    __init__ __main__
""".split()  # noqa: SIM905


def imports():
    """Return the modules that each one imports, also in functions and under ``TYPE_CHECKING``."""
    paths = {p.relative_to(PACKAGE).with_suffix("").as_posix(): p for p in PACKAGE.rglob("*.py")}

    def named(path):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, path
                yield from (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))

    return {
        module: {n.removeprefix("sage_hook.").replace(".", "/") for n in named(path)} & set(paths)
        for module, path in paths.items()
    }


def upward_imports(graph):
    def rank(module):
        return RANKS.index(module.rpartition("/")[0] or module)

    return [(a, b) for a, targets in graph.items() for b in targets if rank(b) > rank(a)]


def test_imports_point_down_and_have_no_cycle():
    graph = imports()
    assert len(list(TopologicalSorter(graph).static_order())) == len(graph)
    assert len(set(RANKS)) == len(RANKS) and not upward_imports(graph)


def test_which_modules_reach_up_by_a_public_name():
    """``public`` escapes the test of imports. It returns a shape to the user, or samples one."""
    users = {
        p.relative_to(PACKAGE).as_posix()
        for p in PACKAGE.rglob("*.py")
        if "public(" in p.read_text()
    }
    assert users == {
        "_storage.py",
        "excited/diagrams.py",
        "excited/posets.py",
        "excited/shifted.py",
        "probability/limits/limit_shape.py",
        "shapes/permutations.py",
        "sweeps/names.py",
        "tableaux/flagged.py",
        "tableaux/increasing.py",
        "tableaux/standard.py",
    }


def test_a_cycle_between_two_folders_is_noticed():
    graph = imports()
    assert "young/shapes" in graph["drawing/text"]
    graph["young/chains"].add("drawing/typeset")
    assert upward_imports(graph) == [("young/chains", "drawing/typeset")]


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
            is_sages = getattr(member, "__module__", "") == "sage.combinat.skew_partition"
            if callable(member) and not (isinstance(member, type) or name == "options" or is_sages):
                yield name, member


def objects(shape):
    S = sage_hook.SkewShape(shape)
    makers = [sage_hook.ExcitedDiagrams, sage_hook.FiveVertexModel, sage_hook.PleasantDiagrams]
    makers += [sage_hook.GeneralizedExcitedDiagrams, sage_hook.StrictlyIncreasingTableaux]
    makers += [sage_hook.ShiftedSkewShape, sage_hook.ShiftedExcitedDiagrams]
    makers += [sage_hook.BicoloredTableaux, lambda S: S.bicolored_tableaux().first()]
    makers += [getattr(type(S), name) for name in dir(type(S)) if name.endswith("_identity")]
    makers += [type(S).skew_poset, lambda S: S.skew_poset().excited_diagrams()]
    makers += [lambda S: sage_hook.ShiftedSkewShape(S).random_standard_tableau()]
    makers += [
        lambda S: S.excited_diagrams().lozenge_tilings(),
        lambda S: S.excited_diagrams().flagged_tableaux(),
        lambda S: S.standard_tableaux(),
        lambda S: S.semistandard_tableaux(3),
        lambda S: S.minimal_tableaux(),
        lambda S: S.reverse_excited_diagrams(),
        lambda S: S.reverse_excited_diagrams().first(),
        lambda S: S.skew_poset().linear_extensions(),
        lambda S: S.six_vertex_configurations(),
        lambda S: S.six_vertex_configurations().last(),
        lambda S: S.mhlf_identity().statement(),
        lambda S: S.excited_diagrams().gallery(),
        sage_hook.ShiftedGeneralizedExcitedDiagrams,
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
    yield from (sage_hook.PieriRule(max), sage_hook.LimitShape("1"))
    yield from (D.parent().limit_shape(), sage_hook.sweep(bool, []))
    yield from (sage_hook.SkewShapes(2), sage_hook.ShiftedSkewShapes(max_outer_size=2))
    for name in sage_hook.__all__:
        if name.endswith(("Polynomials", "Functions")):
            cls = getattr(sage_hook, name)
            family = cls(QQ, 2) if "n" in inspect.signature(cls).parameters else cls(QQ)
            yield from (family, family[1])
            yield from [family.J()] if hasattr(family, "J") else []


def test_these_objects_have_every_public_class():
    seen = {base.__name__ for instance in small_objects() for base in type(instance).__mro__}
    public = {k for k in sage_hook.__all__ if isinstance(getattr(sage_hook, k), type)}
    assert public - seen == {"PoleError", "SkipCase", "WorkLimitError", "skew_shapes"}


def test_every_public_name_is_explained():
    assert set(dir(sage_hook)) == {*sage_hook.__all__, "__version__"}
    assert all("EXAMPLES" in getattr(sage_hook, name).__doc__ for name in sage_hook.__all__)
    for instance in small_objects():
        for name, method in own_methods(instance):
            assert "EXAMPLES" in method.__doc__, (instance, name)
            takes_arguments = set(inspect.signature(getattr(method, "f", method)).parameters) - {
                "self"
            }
            assert "INPUT" in method.__doc__ or not takes_arguments, (instance, name)


def test_help_tells_the_truth():
    functions = [getattr(sage_hook, name) for name in sage_hook.__all__]
    functions += [getattr(sage_hook.skew_shapes, name) for name in vars(sage_hook.skew_shapes)]
    functions = [f for f in functions if inspect.isfunction(f)]
    functions += [method for instance in small_objects() for _, method in own_methods(instance)]
    plain = {inspect.unwrap(getattr(f, "f", getattr(f, "__func__", f))): f for f in functions}
    assert len(plain) > 250
    for function, public in plain.items():
        parameters = inspect.signature(function).parameters.values()
        spec = sage_getargspec(public)
        defaults = dict(zip(spec.args[::-1], (spec.defaults or ())[::-1]))
        defaults |= getattr(spec, "kwonlydefaults", None) or {}
        assert defaults == {p.name: p.default for p in parameters if p.default is not p.empty}
        names = [*spec.args, *spec[1:3], *getattr(spec, "kwonlyargs", ())]
        assert set(filter(None, names)) == {p.name for p in parameters}, function
        assert sage_getfile(public).endswith(inspect.getfile(function).rpartition("/sage_hook/")[2])
        assert f"def {function.__name__}(" in sage_getsource(public)


def test_wrong_types_get_a_clear_error():
    for instance in small_objects():
        for name, method in own_methods(instance):
            if arguments := [object()] * len(required(method)):
                with pytest.raises((TypeError, ValueError), match="object") as caught:
                    method(*arguments)
                assert "sage_hook" in str(caught.traceback[-1].path), (instance, name)


# These need cells or a variable, or return nothing.
NOT_FOR_NOTHING = "most_balanced_pair", "limit_shape", "order", "leading_term", "save", "show"


def test_every_method_takes_the_empty_shape():
    for instance in objects(""):
        for name, method in own_methods(instance):
            if not required(method) and name not in NOT_FOR_NOTHING:
                assert method() is not None or name == "pp", (instance, name)


def test_no_module_uses_the_private_attributes_of_another():
    sages = {"_replace", "_set_extra_kwds", "_latex_term", "_repr_term", "_from_dict", "_getframe"}
    sages |= {"_convert_method_name", "_get_object", "_exit", "_descr"}
    for path in PACKAGE.rglob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text())))
        stored = [n for n in nodes if isinstance(getattr(n, "ctx", None), ast.Store)]
        own = {n.name for n in nodes if isinstance(n, ast.FunctionDef)}
        own |= {getattr(n, "attr", None) or getattr(n, "id", None) for n in stored}
        used = {
            n.attr
            for n in nodes
            if isinstance(n, ast.Attribute) and re.fullmatch("_.*[^_]", n.attr)
        }
        assert used <= own | sages, path


@pytest.mark.parametrize(
    "name", [k for k in sage_hook.__all__ if k.endswith(("Polynomials", "Functions"))]
)
def test_a_family_has_a_real_signature(name):
    cls = getattr(sage_hook, name)
    first, *names = sage_getargspec(cls).args[1:]
    family = getattr(cls, "_family_", sage_hook.InterpolationMacdonaldPolynomials._family_)
    assert first == "base_ring" and set(names) - {"n"} == {*family.scalars, *family.sequences}
    values = {k: 2 if k == "n" else 0 if k == "p" else 3 + place for place, k in enumerate(names)}
    assert cls(QQ, *values.values()) is cls(QQ, **values)


def test_mypy_knows_the_interface(tmp_path):
    pytest.importorskip("mypy")
    lines = [
        "from sage.rings.rational_field import QQ",
        "from sage_hook import ExcitedDiagrams, FactorialSchurPolynomials, SkewShape",
        "FactorialSchurPolynomials(QQ, 3, a=0).hook_identity('21').verify()",
        "SkewShape('21').mhlf_identity().verify(proof=False), ExcitedDiagrams('21', '1')",
        "SkewShape([2, 1], [1]).mhlf_identity().verfy()",
        "FactorialSchurPolynomials(QQ, 3, b=0)",
    ]
    (tmp_path / "user.py").write_text("\n".join(lines))
    config = ["--config-file", str(PACKAGE.parent / "pyproject.toml")]
    command = [sys.executable, "-m", "mypy", *config, tmp_path / "user.py", PACKAGE]
    report = subprocess.run(command, capture_output=True, text=True).stdout
    assert re.findall(r"user.py:(\d+): error", report) == ["5", "6"], report
