"""Calls of a few seconds from all over the package. The work limit must refuse none of them.

This is the converse of ``tests/limits_probe.py``. Each call is timed with the limit lifted, and
then made under a limit of four times that time, which is stricter than the default.
"""

from functools import partial

from harness import duration, measure

import sage_hook
from sage_hook import WorkLimitError, _session, set_work_limit

CALLS = """
skew_shapes.ThickStrip(400, 200).number_of_standard_tableaux()
skew_shapes.Zigzag(2501).number_of_standard_tableaux()
SkewShape("9^9/321").number_of_standard_tableaux("pieri")
SkewShape("160^160/80^80").number_of_standard_tableaux("naruse")
SkewShape("13^13/9,5,2").major_index_polynomial()
ShiftedSkewShape(range(130, 0, -1), range(65, 0, -1)).number_of_standard_tableaux()
SkewShapes(1200).cardinality()
SkewShape("66554/332").mhlf_identity().verify()
SkewShape("66554/332").moof_identity().verify()
SkewShape("65543/321").grothendieck_like_identity().verify()
SkewShape("66554/332").macdonald_identity().verify()
SkewShape("12^12/321").mhlf_identity().verify(proof=False)
SkewShape("12^12/4^4").semistandard_identity().verify()
FiveVertexModel("5544/32").strand_identity().verify()
ContourIntegral([5, 3, 2, 1]).residue_identity().verify()
ExcitedDiagrams("56^56/28^28").random_element()
ExcitedDiagrams("48^48/24^24").random_element("naruse")
ExcitedDiagrams("80^80/40^40").probabilities("naruse")
ExcitedDiagrams("300^300/150^150").probabilities("naruse", exact=False)
PleasantDiagrams("120^120/60^60").cardinality()
skew_shapes.ThickStrip(90, 45).random_standard_tableau()
skew_shapes.ThickStrip(400, 200).random_standard_tableau(exact=False)
skew_shapes.ThickStrip(22, 11).random_reverse_plane_partition(1/2)
skew_shapes.ThickStrip(14, 7).expected_entries()
SkewShape("500^2").most_balanced_pair()
FactorialSchurPolynomials(QQ, 6)[5, 3, 2].expand()
FactorialSchurPolynomials(QQ, 6)[5, 4, 2, 1]^2
FactorialGrothendieckPolynomials(QQ, 4)[4, 2, 1]^2
InterpolationMacdonaldPolynomials(QQ, 6)[3, 2, 1]^2
ShiftedJackFunctions(QQ)[5, 4, 2, 1]^2
ShiftedSchurFunctions(QQ)(SymmetricFunctions(QQ).p()[[1] * 9])
"""


def moderate_calls():
    return CALLS.strip().splitlines()


def _is_done(call, limit):
    set_work_limit(limit)
    try:
        eval(_session.preparse(call), vars(_session) | vars(sage_hook))
    except WorkLimitError:
        return False
    return True


def try_within_limit(call):
    """Return the row of the table, and whether the call was refused."""
    seconds = measure(partial(_is_done, call, None), bool).seconds
    limit = 4 * max(seconds, 1)
    done = measure(partial(_is_done, call, limit), bool).answer
    return [call, duration(seconds), duration(limit), "" if done else "REFUSED", ""], not done
