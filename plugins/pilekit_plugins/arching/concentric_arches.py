"""The Concentric Arches model of van Eekelen and others (2013), as in CUR 226 (2016). It is unconfirmed.

Hemispheres stand on the square between four caps, and hand what they do not leave there to plane arches on the strips
between two caps. Forces are for the fill's weight alone. Powers are of ratios of lengths, so P is a stress.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from pilekit_plugins.arching.functions import hypot, power

LEAST_HEIGHT = 0.66  # in clear diagonal spans
SQUARE_POLE, STRIP_POLE = 1.5, 2.0  # the Kp at which P and Q are infinite, though the forces are not


class Cell(NamedTuple):
    """One cell of the grid, with its fill."""

    spacings: tuple[float, float]
    side: float
    height: float
    unit_weight: float

    @property
    def clear_area(self) -> float:
        """The square between four caps."""
        return (self.spacings[0] - self.side) * (self.spacings[1] - self.side)

    @property
    def dome(self) -> tuple[float, float]:
        """The radius H3 of the largest hemisphere, and the side L3 of the square that the hemispheres load."""
        radius = min(self.height, hypot(*self.spacings) / 2)
        clear = hypot(*(spacing - self.side for spacing in self.spacings))
        return radius, min(clear / math.sqrt(2), math.sqrt(2) * radius)

    def arch(self, spacing: float) -> tuple[float, float]:
        """The radius of the largest plane arch over a strip, and the length that the arches load."""
        radius = min(self.height, spacing / 2)
        return radius, min(spacing - self.side, 2 * radius)


def corner_series(kp: float) -> float:
    """Σ binom(Kp − 1, n)/(2n + 1), after Pfaff's transformation, which makes each term about half the last."""
    total = term = 1.0
    for n in range(60):
        term *= (n + 1 - kp) / (2 * n + 3)
        total += term
    return power(2, kp - 1) * total


def dome_constants(cell: Cell, kp: float) -> tuple[float, float]:
    """P and Q of the stress P (r/H3)^(2Kp − 2) + Q r on the square."""
    weight = cell.unit_weight * kp
    return weight * (cell.height - cell.dome[0] * (2 * kp - 2) / (2 * kp - 3)), weight / (2 * kp - 3)


def square_force(cell: Cell, kp: float) -> float:
    """The load left on the square. Its three published parts are added here, and their terms in π cancel."""
    radius, length = cell.dome

    def arched(kp: float) -> float:
        p, q = dome_constants(cell, kp)
        by_power = p * length**2 * power(length / (2 * radius), 2 * kp - 2) * corner_series(kp) / kp
        return by_power + q * length**3 * (math.sqrt(2) + math.asinh(1)) / 6

    return _across(SQUARE_POLE, arched, kp) + cell.unit_weight * cell.height * max(cell.clear_area - length**2, 0.0)


def transferred_stress(cell: Cell, square: float) -> float:
    """ptr: what the hemispheres take off the square, spread over the plane arches and the cap."""
    area = cell.side * (sum(cell.arch(spacing)[1] for spacing in cell.spacings) + cell.side)
    return (cell.unit_weight * cell.height * cell.clear_area - square) / area


def arch_constants(cell: Cell, spacing: float, transferred: float, kp: float) -> tuple[float, float]:
    """P and Q of the stress P (x/Hi)^(Kp − 1) + Q x on a strip."""
    top = cell.unit_weight * (cell.height - cell.arch(spacing)[0] * (kp - 1) / (kp - 2)) + transferred
    return kp * top, cell.unit_weight * kp / (kp - 2)


def strip_force(cell: Cell, spacing: float, transferred: float, kp: float) -> float:
    """The load left on the strip between two caps `spacing` apart."""
    radius, length = cell.arch(spacing)

    def arched(kp: float) -> float:
        p, q = arch_constants(cell, spacing, transferred, kp)
        return p * length * power(length / (2 * radius), kp - 1) / kp + q * length**2 / 4

    unarched = cell.unit_weight * cell.height * (spacing - cell.side - length)
    return cell.side * (_across(STRIP_POLE, arched, kp) + unarched)


def efficacy(cell: Cell, kp: float) -> float:
    """The share of the load that arches straight to the cap, part A."""
    square = square_force(cell, kp)
    transferred = transferred_stress(cell, square)
    strips = sum(strip_force(cell, spacing, transferred, kp) for spacing in cell.spacings)
    return 1 - (square + strips) / (cell.unit_weight * cell.height * math.prod(cell.spacings))


def _across(pole: float, function: Callable[[float], float], kp: float) -> float:
    """A function's value, interpolated where it is too near a removable singularity to be evaluated."""
    gap = 1e-5
    if abs(kp - pole) >= gap:
        return function(kp)
    below, above = function(pole - gap), function(pole + gap)
    return below + (above - below) * (kp - pole + gap) / (2 * gap)
