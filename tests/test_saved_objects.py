"""What a release has saved must load in every later one, on each Sage.

Each file in ``saved`` holds the pickles of the samples below, as one release wrote them on one
Sage. The files are never changed. A new kind of object gets a sample here, and a new file:

    python tests/test_saved_objects.py tests/saved/NAME.json
"""

import base64
import json
import pickletools
import sys
import zlib
from inspect import signature
from pathlib import Path

import pytest

import sage_hook
from sage_hook import _session as sage
from sage_hook._storage import restore

FOLDER = Path(__file__).parent / "saved"


def samples():
    h, QQ = sage_hook, sage.QQ
    S, T = h.SkewShape("332/21"), h.ShiftedSkewShape("421/2")
    E, M, s = S.excited_diagrams(), h.FiveVertexModel(S), h.FactorialSchurPolynomials(QQ, 2)
    nonsymmetric = h.NonsymmetricInterpolationMacdonaldPolynomials(QQ, 2, q=3)
    D, mac = E.last(), h.InterpolationMacdonaldPolynomials(QQ, 2)
    P = h.SkewPoset.E6([15, 14])
    things = {
        "shape": S,
        "shapes": h.SkewShapes(max_outer_size=3),
        "shifted shape": T,
        "shifted shapes": T.parent(),
        "shifted diagram": T.excited_diagrams().last(),
        "shifted identity": T.naruse_identity(),
        "diagram": D,
        "flagged tableau": D.to_flagged_tableau(),
        "paths": D.to_lattice_paths(),
        "tiling": D.to_lozenge_tiling(),
        "configuration": D.to_five_vertex_configuration(),
        "generalized diagram": S.generalized_excited_diagrams()([(0, 0), (0, 1), (1, 0), (1, 2)]),
        "pleasant diagram": S.pleasant_diagrams()([(0, 0)]),
        "increasing tableau": h.StrictlyIncreasingTableaux("21/1")([[None, 1], [1]]),
        "mhlf in z": S.mhlf_identity("z"),
        "own identity": h.Identity(sage.polygen(QQ, "q"), 1),
        "own rule": h.PieriRule(sage.Partition.contains, steps="rook_strip"),
        "product": s[1] * s[2, 1],
        "coefficient": (s[1] * s[1]).coefficient([1]),
        "given shifts": h.FactorialSchurPolynomials(QQ, 2, a=[1, 2, 4])[2],
        "macdonald product": mac[1] * mac[1],
        "skew cauchy": mac.skew_cauchy_identity([1], 2),
        "family rule": mac.pieri_rule(),
        "elliptic": h.EllipticInterpolationFunctions(QQ, 1, a=2, b=3, q=5, t=7, p=QQ((1, 9))),
        "integral": h.ContourIntegral([2, -1], flag=[1, 2]).residue_identity(),
        "model": M,
        "strand": M.strand_identity()[[2]],
        "weights": h.VertexWeights(1, 2, 3, 4, 5, 6),
        "yang-baxter": h.YangBaxterEquation(),
        "picture": h.Picture([("lines", [[(0, 0), (1, 2)]], "222222", 0.1)], "a line"),
        "report": h.sweep(lambda shape: shape.size() > 2, ["2", "3"]),
        "report of cases": h.sweep(bool, range(3), convert=False, stop_after=1),
        "ribbons": h.SkewShapes(3, ribbons=True, inside=[3, 2]),
        "small shifted shapes": h.ShiftedSkewShapes(max_outer_size=3),
        "shifted tableau": h.ShiftedStandardTableau([[None, 1, 3], [2, 4]]),
        "shifted mhlf": T.mhlf_identity(),
        "skew poset": P,
        "poset diagram": P.excited_diagrams().last(),
        "poset naruse": P.naruse_identity(),
        "poset mhlf": P.mhlf_identity(),
        "poset plane partitions": P.reverse_plane_partition_identity("q"),
        "specialised": S.mhlf_identity().subs(t1=0),
        "double schur product": h.DoubleSchurFunctions(QQ)[1, 1] ** 2,
        "bicolored tableau": S.bicolored_tableaux().last(),
        "limit shape": h.LimitShape(S, precision=2),
        "limit polygon": h.LimitShape.from_borders([(0, 2), (1.5, 0)], [(QQ((1, 3)), 1)]),
        "standard tableaux": S.standard_tableaux(),
        "shifted tableaux": T.standard_tableaux(),
        "linear extensions": P.linear_extensions(),
        "semistandard tableau": S.semistandard_tableaux(2).last(),
        "minimal tableau": D.to_minimal_tableau(),
        "reverse diagram": S.reverse_excited_diagrams().last(),
        "flagged skew tableau": S.reverse_excited_diagrams().last().to_flagged_tableau(),
        "shifted mhlf in z": T.mhlf_identity("z"),
        "cauchy": h.DoubleSchurFunctions(QQ).cauchy_identity([2, 1], 2),
        "binomial theorem": mac.binomial_identity([2, 1]),
        "type D diagram": T.excited_diagrams(type="D").last(),
        "six vertices": h.SkewShape("333/1").six_vertex_configurations().first(),
        "six-vertex formula": S.six_vertex_identity("rational"),
        "six-vertex strand": M.strand_identity([1], weights="trigonometric"),
        "eigenvector": M.eigenvector_identity("rational"),
        "trigonometric weights": h.VertexWeights.trigonometric(),
        "leading term": S.macdonald_identity().leading_term(q=0),
        "grothendieck-like in xy": S.grothendieck_like_identity("xy"),
        "limit of diagrams": E.limit_shape("naruse", precision=2),
        "weighted limit": h.LimitShape(S, z=[(-3, 1), (3, 2.5)]),
        "shifted limit": h.LimitShape(T),
        "shifted generalized diagram": T.generalized_excited_diagrams("D").last(),
        "shifted increasing tableau": T.strictly_increasing_tableaux().first(),
        "shifted grothendieck": T.grothendieck_identity("D"),
        "integral macdonald": mac.J()[1] * mac.J()[2],
        "integral jack function": h.ShiftedJackFunctions(QQ).J()[2, 1],
        "jack character": h.ShiftedJackFunctions(QQ).normalized_character([3]),
        "asep": nonsymmetric.asep([0, 2]),
        "nonsymmetric pieri": nonsymmetric.pieri_identity([0, 1]),
        "nonsymmetric hooks": nonsymmetric.hook_identity([1, 2], [0, 1]),
        "statement": S.mhlf_identity().statement(),
    }
    for name in (
        "naruse",
        "moof",
        "grothendieck_like",
        "macdonald",
        "grothendieck",
        "semistandard",
        "okounkov_olshanski",
        "okounkov_olshanski_semistandard",
        "okounkov_olshanski_reverse_plane_partition",
    ):
        things[name] = getattr(S, f"{name}_identity")()
    for name in h.__all__:
        if name.endswith(("Polynomials", "Functions")):
            cls = getattr(h, name)
            things[name] = (cls(QQ, 2) if "n" in signature(cls).parameters else cls(QQ))[2, 1]
    return things


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.json")), ids=lambda path: path.stem)
def test_saved_objects_load(path):
    expected, saved = samples(), json.loads(path.read_text())
    assert len(saved) > 40
    for name, text in saved.items():
        loaded = sage.loads(base64.b64decode(text))
        assert loaded == expected[name] and type(loaded) is type(expected[name]), name


def parts():
    """Return Sage's own objects that hold ours."""
    h, QQ = sage_hook, sage.QQ
    s = h.FactorialSchurPolynomials(QQ, 2)
    return {
        "indices": s.indices(),
        "basis": s.basis(),
        "stable basis": h.DoubleSchurFunctions(QQ).basis(),
        "elliptic basis": h.EllipticInterpolationFunctions(QQ, 2).basis(),
        "generators": h.FactorialGrothendieckPolynomials(QQ, 2).base_ring().gens(),
    }


@pytest.mark.parametrize("path", sorted(FOLDER.glob("parts/*.json")), ids=lambda path: path.stem)
def test_saved_parts_load(path):
    loaded = {k: sage.loads(base64.b64decode(v)) for k, v in json.loads(path.read_text()).items()}
    expected, lam = parts(), sage.Partition([2, 1])
    assert loaded["indices"] is expected["indices"]
    for name in ("basis", "stable basis", "elliptic basis"):
        assert loaded[name][lam] == expected[name][lam]
    (beta, a), (new_beta, new_a) = loaded["generators"], expected["generators"]
    assert (beta, a[-3]) == (new_beta, new_a[-3]) and sage.loads(sage.dumps(expected)) == expected


def test_save_and_load(tmp_path):
    sage.save(samples(), str(tmp_path / "all"))
    loaded = sage.load(str(tmp_path / "all.sobj"))
    assert loaded == samples() and loaded["mhlf in z"].verify()


def test_pickles_name_one_module_of_the_package():
    data = zlib.decompress(sage.dumps([samples(), parts()]))
    words = (word for _, word, _ in pickletools.genops(data))
    assert {w.split()[0] for w in words if str(w).startswith("sage_hook")} == {"sage_hook._storage"}


def test_a_later_format_is_refused():
    with pytest.raises(ValueError, match="upgrade sage_hook"):
        restore(2, None, "SkewShape", ([1],), {})


if __name__ == "__main__":
    pickles = {name: base64.b64encode(sage.dumps(x)).decode() for name, x in samples().items()}
    with open(sys.argv[1], "x") as file:
        json.dump(pickles, file, indent=0)
