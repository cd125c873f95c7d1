"""Which layers are taken not to settle, where the project gives no values to show it."""

import math

from pilekit import DEPTH_TOLERANCE, Array, Context
from pilekit_plugins.axial.method import GRANULAR

# Sand or gravel with no stated density is loose under any one of these. All are unconfirmed.
_LEAST_FRICTION_ANGLE = 30.0  # degrees
_LEAST_MODULUS = 10_000.0  # kPa
_LEAST_BLOWS = 10  # N60
_LEAST_CONE_RESISTANCE = 5000.0  # kPa


def is_firm(context: Context, index: int) -> bool:
    """Return whether a layer is rock, or sand or gravel that is not loose."""
    layer = context.ground.layers[index]
    if layer.soil not in GRANULAR:
        return layer.soil == "rock"
    if layer.get("density") is not None:
        return layer.get("density") not in ("very-loose", "loose")
    return not _is_loose_by_its_values(context, index)


def is_firm_below(context: Context, depth: float) -> bool:
    """Return whether all the ground that is described below a depth (m) is firm."""
    for index, top, bottom in context.ground.spans(depth, context.ground.bottom):
        if bottom - top > DEPTH_TOLERANCE and not is_firm(context, index):
            return False
    return True


def _is_loose_by_its_values(context: Context, index: int) -> bool:
    ground, layer = context.ground, context.ground.layers[index]
    top, bottom = ground.boundaries[index : index + 2].tolist()
    middle = (top + bottom) / 2
    if layer.friction_angle is not None:
        angle = _unfactored_angle(float(ground.value("friction_angle", middle)), context)
        if angle < _LEAST_FRICTION_ANGLE:
            return True
    if layer.modulus is not None and ground.value("modulus", middle) < _LEAST_MODULUS:
        return True
    if ground.spt is not None and _mean_is_under(_LEAST_BLOWS, ground.spt.n60(), top, bottom):
        return True
    return ground.cpt is not None and _mean_is_under(_LEAST_CONE_RESISTANCE, ground.cpt.readings(), top, bottom)


def _unfactored_angle(angle: float, context: Context) -> float:
    """Return the friction angle as the project gives it, since a code's factor on strength makes no sand loose."""
    tangent = math.tan(math.radians(angle)) * context.strength_factor("friction_angle")
    return round(math.degrees(math.atan(tangent)), 6)


def _mean_is_under(least: float, log: tuple[Array, Array], top: float, bottom: float) -> bool:
    depths, readings = log
    within = readings[(depths >= top) & (depths < bottom)]
    return bool(within.size and within.mean() < least)
