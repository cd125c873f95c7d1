"""Efficacy after Hewlett and Randolph (1988), as set out by Lee (2017), whose equation numbers these are.

`cap_ratio` is β = d/s, `spacing_ratio` is s/H and `kp` is Rankine's passive coefficient of the fill.
"""

import math

from pilekit_plugins.arching.functions import expm1, log1p, power


def passive_coefficient(friction_angle: float) -> float:
    """Kp = tan²(45° + φ/2), with φ in degrees."""
    return math.tan(math.radians(45 + friction_angle / 2)) ** 2


def strip_efficacy(*, cap_ratio: float, spacing_ratio: float, kp: float) -> float:
    """Plane strain, with the arch's weight neglected (Eq. 5). It needs H ≥ s/2."""
    return 1 - (1 - spacing_ratio / 2) * power(1 - cap_ratio, kp)


def crown_intercept(*, cap_ratio: float, kp: float) -> float:
    """A = (1 − β)^(2(Kp − 1)) of Eq. 10."""
    return power(1 - cap_ratio, 2 * (kp - 1))


def crown_slope(*, cap_ratio: float, kp: float) -> float:
    """m[(1 − β) − A], so that C − AB of Eq. 10 is this times s/H. Written to stay finite at Kp = 1.5."""
    log, exponent = log1p(-cap_ratio), 2 * kp - 3
    ratio = -expm1(exponent * log) / exponent if exponent else -log
    return math.sqrt(2) * (kp - 1) * (1 - cap_ratio) * ratio


def crown_efficacy(*, cap_ratio: float, spacing_ratio: float, kp: float) -> float:
    """Failure at the crown of the dome (Eq. 10). It needs H ≥ s/√2."""
    stress = crown_intercept(cap_ratio=cap_ratio, kp=kp) + crown_slope(cap_ratio=cap_ratio, kp=kp) * spacing_ratio
    return 1 - (1 - cap_ratio**2) * stress


def cap_load_ratio(*, cap_ratio: float, kp: float) -> float:
    """α, the load on a cap over that on the subsoil when the fill fails at the cap (Eq. 16)."""
    return 2 * kp / (kp + 1) * (power(1 - cap_ratio, -kp) - (1 + cap_ratio * kp)) / (1 + cap_ratio)


def cap_efficacy(*, cap_ratio: float, kp: float) -> float:
    """Failure at the cap (Eq. 17)."""
    alpha = cap_load_ratio(cap_ratio=cap_ratio, kp=kp)
    return alpha / (1 + alpha)


def critical_spacing_ratio(*, cap_ratio: float, kp: float) -> float:
    """The s/H above which the crown governs (Eq. 19, with its misprinted ξ corrected)."""
    at_cap = 1 / ((1 + cap_load_ratio(cap_ratio=cap_ratio, kp=kp)) * (1 - cap_ratio**2))
    return (at_cap - crown_intercept(cap_ratio=cap_ratio, kp=kp)) / crown_slope(cap_ratio=cap_ratio, kp=kp)
