r"""
Hook-length formulas for skew shapes.

The package follows G. Panova and L. Petrov, *Hook-length formulas for skew shapes via contour
integrals and vertex models*, arXiv:2409.17842. Its public interface is the names in ``__all__``
and their methods; the submodules are private.

EXAMPLES::

    sage: from sage_hook import *
    sage: S = SkewShape("332/21")
    sage: S.number_of_standard_tableaux()
    16
    sage: S.mhlf_identity().verify()
    True
"""

from sage_hook._support import start as _start  # noqa: F401  (it starts Sage, so it comes first)

# isort: split
from sage_hook._storage import alias_moved_modules as _alias_moved_modules
from sage_hook._support.status import set_progress
from sage_hook._support.work_limit import WorkLimitError, get_work_limit, set_work_limit
from sage_hook.arithmetic.poles import PoleError
from sage_hook.bijections.bicolored import BicoloredTableaux
from sage_hook.contour.integral import ContourIntegral
from sage_hook.drawing.heat import heat_map
from sage_hook.drawing.picture import Picture
from sage_hook.excited.diagrams import ExcitedDiagram, ExcitedDiagrams
from sage_hook.excited.limits.limit_shape import DiagramLimitShape
from sage_hook.excited.peaks import GeneralizedExcitedDiagrams, PleasantDiagrams
from sage_hook.excited.posets import PosetExcitedDiagrams
from sage_hook.excited.reverse import ReverseExcitedDiagrams
from sage_hook.excited.shifted import ShiftedExcitedDiagrams, ShiftedGeneralizedExcitedDiagrams
from sage_hook.identity.identity import Identity
from sage_hook.identity.pieri import PieriRule
from sage_hook.identity.system import IdentitySystem
from sage_hook.polynomials.families.double_schur import DoubleSchurFunctions
from sage_hook.polynomials.families.elliptic import EllipticInterpolationFunctions
from sage_hook.polynomials.families.factorial_grothendieck import FactorialGrothendieckPolynomials
from sage_hook.polynomials.families.factorial_schur import FactorialSchurPolynomials
from sage_hook.polynomials.families.grothendieck_like import GrothendieckLikePolynomials
from sage_hook.polynomials.families.hall_littlewood import FactorialHallLittlewoodPolynomials
from sage_hook.polynomials.families.macdonald import InterpolationMacdonaldPolynomials
from sage_hook.polynomials.families.schur_pq import (
    FactorialSchurPPolynomials,
    FactorialSchurQPolynomials,
)
from sage_hook.polynomials.families.shifted_jack import (
    ShiftedJackPolynomials,
    ShiftedSchurPolynomials,
)
from sage_hook.polynomials.families.spin_whittaker import SpinQWhittakerPolynomials
from sage_hook.polynomials.families.stable import (
    InterpolationMacdonaldFunctions,
    ShiftedJackFunctions,
    ShiftedSchurFunctions,
)
from sage_hook.polynomials.nonsymmetric.algebra import NonsymmetricInterpolationMacdonaldPolynomials
from sage_hook.polynomials.parameters.ring import ParameterRing as _parameter_ring  # noqa: F401  (pickles name it)
from sage_hook.polynomials.parameters.sequences import derived_sequence as _derived_sequence  # noqa: F401  (pickles name it)
from sage_hook.polynomials.parents.indices import Indices as _indices  # noqa: F401  (pickles name it)
from sage_hook.probability.limits.limit_shape import LimitShape
from sage_hook.shapes.catalog import skew_shapes
from sage_hook.shapes.posets import SkewPoset
from sage_hook.shapes.shifted import ShiftedSkewShape, ShiftedSkewShapes
from sage_hook.shapes.skew import SkewShape, SkewShapes
from sage_hook.six_vertex.configurations import SixVertexConfigurations
from sage_hook.six_vertex.weights import VertexWeights
from sage_hook.sweeps.cases import SkipCase
from sage_hook.sweeps.report import SweepReport
from sage_hook.sweeps.run import sweep
from sage_hook.tableaux.flagged import FlaggedTableaux
from sage_hook.tableaux.increasing import StrictlyIncreasingTableaux
from sage_hook.tableaux.shifted import ShiftedStandardTableau
from sage_hook.vertex_model.model import FiveVertexModel
from sage_hook.vertex_model.yang_baxter import YangBaxterEquation

_alias_moved_modules()

__version__ = "0.6.0"

__all__ = [
    "BicoloredTableaux",
    "ContourIntegral",
    "DiagramLimitShape",
    "DoubleSchurFunctions",
    "EllipticInterpolationFunctions",
    "ExcitedDiagram",
    "ExcitedDiagrams",
    "FactorialGrothendieckPolynomials",
    "FactorialHallLittlewoodPolynomials",
    "FactorialSchurPPolynomials",
    "FactorialSchurPolynomials",
    "FactorialSchurQPolynomials",
    "FiveVertexModel",
    "FlaggedTableaux",
    "GeneralizedExcitedDiagrams",
    "GrothendieckLikePolynomials",
    "Identity",
    "IdentitySystem",
    "InterpolationMacdonaldFunctions",
    "InterpolationMacdonaldPolynomials",
    "LimitShape",
    "NonsymmetricInterpolationMacdonaldPolynomials",
    "Picture",
    "PieriRule",
    "PleasantDiagrams",
    "PoleError",
    "PosetExcitedDiagrams",
    "ReverseExcitedDiagrams",
    "ShiftedExcitedDiagrams",
    "ShiftedGeneralizedExcitedDiagrams",
    "ShiftedJackFunctions",
    "ShiftedJackPolynomials",
    "ShiftedSchurFunctions",
    "ShiftedSchurPolynomials",
    "ShiftedSkewShape",
    "ShiftedSkewShapes",
    "ShiftedStandardTableau",
    "SixVertexConfigurations",
    "SkewPoset",
    "SkewShape",
    "SkewShapes",
    "SkipCase",
    "SpinQWhittakerPolynomials",
    "StrictlyIncreasingTableaux",
    "SweepReport",
    "VertexWeights",
    "WorkLimitError",
    "YangBaxterEquation",
    "get_work_limit",
    "heat_map",
    "set_progress",
    "set_work_limit",
    "skew_shapes",
    "sweep",
]


def __dir__() -> list[str]:
    """Offer only the public names to tab completion."""
    return [*__all__, "__version__"]
