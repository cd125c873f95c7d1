"""The pile's own weight and buoyancy, for uplift."""

import math

from pilekit import Circle, Ground, Pile, Pipe
from pilekit.mechanics import Depths


def buoyant_weight(pile: Pile, ground: Ground) -> float:
    """Return the weight less the buoyancy, kN. A closed pipe is empty, and the plug of an open one is left out."""
    weight = 0.0
    for top, bottom, section in pile.segments():
        weight += section.area * (bottom - top) * pile.material.weight
        if isinstance(section, Circle) and section.insert is not None:
            weight += section.insert.area * (bottom - top) * (section.insert.material.weight - pile.material.weight)
        displaced = section.gross_area if isinstance(section, Pipe) and section.toe == "closed" else section.area
        weight -= displaced * (_water(ground, bottom - pile.stick_up) - _water(ground, top - pile.stick_up))
    return weight


def _water(ground: Ground, depth: float) -> float:
    """The water's pressure at a depth, which may be above the ground."""
    within = Depths([min(max(depth, 0.0), math.nextafter(ground.bottom, 0))])
    [pressure] = within.pick(ground.pore_pressure(within.ascending))
    return max(pressure + ground.water_unit_weight * min(depth, 0.0), 0.0)
