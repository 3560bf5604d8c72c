"""An interrupt at any point leaves the caches sound."""

import sys

import pytest
from sage.rings.rational_field import QQ

from sage_hook import (
    ExcitedDiagrams,
    FactorialSchurPolynomials,
    InterpolationMacdonaldPolynomials,
    SkewShape,
)


def interrupted(job, calls):
    """Run ``job``, and interrupt it at its so-manieth call inside the package."""

    def trace(frame, event, argument):
        nonlocal calls
        calls -= "sage_hook" in frame.f_code.co_filename
        if not calls:
            raise KeyboardInterrupt

    sys.settrace(trace)
    try:
        job()
    except KeyboardInterrupt:
        return True
    finally:
        sys.settrace(None)
    return False


def test_results_after_interrupts():
    s, mac = (
        FactorialSchurPolynomials(QQ, 3, a=range(9)),
        InterpolationMacdonaldPolynomials(QQ, 2, q=5),
    )
    E, F = ExcitedDiagrams("76543/32"), SkewShape("443/2").mhlf_identity()
    claims = [
        lambda: (s[2, 1] * s[2]).expand() == s[2, 1].expand() * s[2].expand(),
        lambda: (mac[2] * mac[1]).expand() == mac[2].expand() * mac[1].expand(),
        lambda: sum(E.probabilities("naruse").values()) == 5 and E.random_element("naruse") in E,
        F.verify,
    ]
    for claim in claims:
        calls = 7
        while interrupted(claim, calls):
            calls = 3 * calls // 2
        assert calls > 7 and claim()


def test_the_work_limit_returns_after_an_interrupt():
    from sage_hook import get_work_limit, set_work_limit

    with pytest.raises(KeyboardInterrupt), set_work_limit(1):
        raise KeyboardInterrupt
    assert get_work_limit() == 120
