"""The stable families of Jack and Macdonald type, without a number of variables."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable

from sage.rings.integer_ring import ZZ

from sage_hook._support.types import PartitionLike, Ring, Value
from sage_hook._support.work_limit import metered, ticking
from sage_hook.arithmetic.values import fingerprint
from sage_hook.polynomials.families.characters import ShiftedFunctions
from sage_hook.polynomials.families.double_schur import (
    DoubleSchurFunctions as DoubleSchurFunctions,  # saved objects of format 1 look for it here
)
from sage_hook.polynomials.families.macdonald import (
    InterpolationMacdonald,
    InterpolationMacdonaldPolynomials,
)
from sage_hook.polynomials.families.shifted_jack import (
    ShiftedJack,
    ShiftedJackPolynomials,
    ShiftedSchur,
    ShiftedSchurPolynomials,
)
from sage_hook.polynomials.parents.algebra import AlgebraElement
from sage_hook.polynomials.parents.integral import IntegralForm, IntegralFunctions, WithIntegralForm
from sage_hook.polynomials.parents.stable import InterpolationFunctions
from sage_hook.young.reading import read_partition
from sage_hook.young.shapes import Parts
from sage_hook.young.strips import add_ribbon


@metered
class ShiftedSchurFunctions(ShiftedFunctions):
    r"""
    The shifted symmetric functions, in the basis of shifted Schur functions `s^*_\mu`.

    The :doc:`node </polynomials>` is `x = \lambda`, and Sage's `p_k` stands for
    `\sum_i (x_i - i + 1)^k - (1 - i)^k`. See [OO97]_.

    INPUT:

    - ``base_ring`` -- a commutative ring

    EXAMPLES::

        sage: from sage_hook import ShiftedSchurFunctions
        sage: s = ShiftedSchurFunctions(QQ)
        sage: s[2, 1].value_at([4, 2, 1]), s[1] * s[1]
        (72, s[1] + s[1, 1] + s[2])
    """

    _family_, _title_ = ShiftedSchur, "Shifted Schur functions"
    _polynomials_, _schur_like_ = ShiftedSchurPolynomials, True

    def __init__(self, base_ring: Ring) -> None:
        super().__init__(base_ring)

    def _function_key_(self) -> Hashable:
        return ShiftedJack.__name__, (), ((fingerprint(ZZ.one()),), ())  # that of Jack at alpha = 1

    def normalized_character(self, rho: PartitionLike) -> AlgebraElement:
        r"""
        Return `p^\#_\rho = \sum_\mu \chi^\mu_\rho s^*_\mu`.

        Here `\chi^\mu_\rho` is a character of the symmetric group. The value at a partition
        `\lambda` of `m` is
        `m (m-1) \cdots (m - |\rho| + 1) \, \chi^\lambda_{\rho \cup 1 \dots 1} / f^\lambda`.

        INPUT:

        - ``rho`` -- a partition, the cycle type

        EXAMPLES::

            sage: from sage_hook import ShiftedSchurFunctions
            sage: p = ShiftedSchurFunctions(QQ).normalized_character([3]); p
            s[1, 1, 1] - s[2, 1] + s[3]
            sage: p.value_at([3, 1])
            0
        """
        parts = read_partition(rho, "rho")
        characters: dict[Parts, int] = {(): 1}
        for part in parts:  # the rule of Murnaghan and Nakayama, which the work limit can stop
            characters, before = Counter(), characters
            for mu, character in before.items():
                for nu, height in ticking(add_ribbon(mu, part)):
                    characters[nu] += -character if height % 2 else character
        return self._from_table_(characters)


class ShiftedJackFunctions(WithIntegralForm, ShiftedFunctions):
    r"""
    The `\alpha`-shifted symmetric functions, in the basis of shifted Jack functions `P^*_\mu`.

    The :doc:`node </polynomials>` is `x = \lambda`. With `e_i = (1-i)/\alpha`, Sage's `p_k` stands
    for `\sum_i (x_i + e_i)^k - e_i^k`.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``alpha`` -- a value (default: a symbol)

    EXAMPLES::

        sage: from sage_hook import ShiftedJackFunctions
        sage: P = ShiftedJackFunctions(QQ, alpha=3)
        sage: P[1] * P[1], P.binomial([3, 1], [2])
        (P[1] + 3/2*P[1, 1] + P[2], 7/2)
    """

    _family_, _title_ = ShiftedJack, "Shifted Jack functions"
    _polynomials_ = ShiftedJackPolynomials

    def __init__(self, base_ring: Ring, alpha: Value = None) -> None:
        super().__init__(base_ring, alpha=alpha)

    def _integral_class_(self) -> type[IntegralForm]:
        return IntegralJackFunctions


class IntegralJackFunctions(IntegralFunctions, ShiftedFunctions):
    """The integral form of the shifted Jack functions."""


class InterpolationMacdonaldFunctions(WithIntegralForm, InterpolationFunctions):
    r"""
    The symmetric functions, in the basis of interpolation Macdonald functions `I_\mu`.

    The :doc:`node </polynomials>` is `x_i = q^{-\lambda_i} t^{i-1}`, and Sage's `p_k` stands for
    `\sum_i (x_i^k - t^{k(i-1)})`.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``q``, ``t`` -- values (default: symbols)

    EXAMPLES::

        sage: from sage_hook import InterpolationMacdonaldFunctions
        sage: I = InterpolationMacdonaldFunctions(QQ, q=2)
        sage: I[1].to_symmetric_function(), I[1].value_at([1, 1])
        (s[1], -1/2*t - 1/2)
    """

    _family_, _title_ = InterpolationMacdonald, "Interpolation Macdonald functions"
    _polynomials_ = InterpolationMacdonaldPolynomials
    _chain_sum_ = InterpolationMacdonaldPolynomials._chain_sum_

    def __init__(self, base_ring: Ring, q: Value = None, t: Value = None) -> None:
        super().__init__(base_ring, q=q, t=t)
