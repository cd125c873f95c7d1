"""Bearing of the ground between the caps, as a strip at the surface as wide as the clear span."""

import math
from collections.abc import Iterator

import attrs
import numpy as np

import pilekit
from pilekit.mechanics import Depths, is_undrained

SOURCE = "EN 1997-1, Annex D"


def undrained_bearing(*, undrained_strength: float) -> float:
    """q = (π + 2) su."""
    return (math.pi + 2) * undrained_strength


def surcharge_factor(friction_angle: float) -> float:
    """Nq = exp(π tan φ) tan²(45° + φ/2)."""
    phi = math.radians(friction_angle)
    return math.exp(math.pi * math.tan(phi)) * math.tan(math.pi / 4 + phi / 2) ** 2


def drained_bearing(*, friction_angle: float, unit_weight: float, width: float) -> float:
    """q = ½ γ' B Nγ, with Nγ = 2 (Nq − 1) tan φ. Cohesion is neglected."""
    return unit_weight * width * (surcharge_factor(friction_angle) - 1) * math.tan(math.radians(friction_angle))


@attrs.frozen
class Bearing:
    """The bearing resistance of one layer, from its least values within reach."""

    layer: int
    resistance: float
    undrained_strength: float | None = None
    friction_angle: float | None = None
    unit_weight: float | None = None


def _strength_name(layer: pilekit.Layer) -> str:
    return "undrained_strength" if is_undrained(layer) else "friction_angle"


def faults(ground: pilekit.Ground, width: float) -> Iterator[pilekit.Fault]:
    """What the ground lacks, down to a depth of one clear span."""
    if ground.bottom < width - pilekit.DEPTH_TOLERANCE:
        cause = f"the ground ends at {ground.bottom:g} m, but subsoil bearing reaches {width:g} m"
        yield pilekit.Fault(cause, "Describe the deeper ground.", at="ground.layers")
    for index, _, _ in _within_reach(ground, width):
        name = _strength_name(ground.layers[index])
        if ground.layers[index].get(name) is None:
            yield ground.missing(index, name, f"Give {name}: the subsoil's bearing needs it down to {width:g} m.")


def _within_reach(ground: pilekit.Ground, width: float) -> list[tuple[int, float, float]]:
    spans = ground.spans(0.0, min(width, ground.bottom))
    return [(index, top, end) for index, top, end in spans if index == 0 or top < width - pilekit.DEPTH_TOLERANCE]


def _least(ground: pilekit.Ground, name: str, index: int, top: float, bottom: float) -> float:
    given = ground.layers[index].get(name)
    ends = given if isinstance(given, tuple | list) else (given, given)
    span = Depths([top, bottom])
    return min(span.pick(np.interp(span.ascending, ground.boundaries[index : index + 2], ends)))


def bearing(ground: pilekit.Ground, width: float, depth: float) -> Bearing:
    """The weakest layer within a depth of the surface, taken as if it lay at the surface."""
    spans = _within_reach(ground, depth)
    water_depths = [ground.water_depth(index) for index, _, _ in spans]
    buoyancy = 0.0
    if any(water is not None and water < depth for water in water_depths):
        buoyancy = ground.water_unit_weight
    found = []
    for index, top, bottom in spans:
        if is_undrained(ground.layers[index]):
            strength = _least(ground, "undrained_strength", index, top, bottom)
            found.append(Bearing(index, undrained_bearing(undrained_strength=strength), undrained_strength=strength))
        else:
            angle = _least(ground, "friction_angle", index, top, bottom)
            lightest = min(_least(ground, "unit_weight", *each) for each in spans)
            weight = max(0.0, lightest - buoyancy)
            resistance = drained_bearing(friction_angle=angle, unit_weight=weight, width=width)
            found.append(Bearing(index, resistance, friction_angle=angle, unit_weight=weight))
    return min(found, key=lambda each: each.resistance)
