"""The multi-shell arch of Zaeske (2001), as in EBGEO (2010), chapter 9. It is unconfirmed.

`diagonal` is the diagonal spacing, and `diameter` that of a round cap of the same area.
"""

import math

from pilekit_plugins.arching.functions import power

LEAST_HEIGHT = 0.8  # in clear diagonal spans


def shape_factors(*, diagonal: float, diameter: float, kp: float) -> tuple[float, float, float]:
    """λ1, λ2 and χ."""
    first = (diagonal - diameter) ** 2 / 8
    second = (diagonal**2 + 2 * diameter * diagonal - diameter**2) / (2 * diagonal**2)
    return first, second, diameter * (kp - 1) / (second * diagonal)


def stress_ratio(*, diagonal: float, diameter: float, height: float, kp: float) -> float:
    """The stress between the caps over the mean vertical stress, σzo/(γH + p)."""
    first, second, chi = shape_factors(diagonal=diagonal, diameter=diameter, kp=kp)
    rise = min(height, diagonal / 2)
    whole = power(1 + rise**2 * second / first, -chi)
    half = power(1 + rise**2 * second / (4 * first), -chi)
    return whole + rise / height * (half - whole)


def strip_area(*, spacing: float, other_spacing: float, diameter: float) -> float:
    """The ground that belongs to the strip between two caps `spacing` apart: a rhombus, less the caps."""
    return spacing * other_spacing / 2 - diameter**2 / 2 * math.atan(other_spacing / spacing)
