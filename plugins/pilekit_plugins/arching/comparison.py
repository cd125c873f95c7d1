"""Sets the chosen arching model beside the others, on the same embankment with no factors."""

import attrs

from pilekit import Context, Note
from pilekit_plugins.arching import models
from pilekit_plugins.arching.declaration import Inputs
from pilekit_plugins.arching.functions import isclose
from pilekit_plugins.arching.share import Pressures

FAR_LESS = 0.7  # of the middle one of the other models' demands
FOR_REINFORCED_FILL = ("marston", "concentric-arches")
_METHODS = ("hewlett-randolph", "marston", "zaeske", "concentric-arches")


def far_less_cautious(inputs: Inputs, context: Context) -> list[Note]:
    """Return a warning if the chosen model asks far less than most of the others that are in their range."""
    demands = {}
    for method in _METHODS:
        variant = _by_method(inputs, method)
        if not variant.rectangular_method and not isclose(*variant.spacings):
            continue
        share = models.share(variant, context)
        if not share.outside or method == inputs.method:
            demands[method] = _demand(variant, share.efficacy)
    chosen = demands.pop(inputs.method)
    if not demands:
        return []
    ranked = sorted(demands.values())
    middle = (ranked[(len(ranked) - 1) // 2] + ranked[len(ranked) // 2]) / 2
    if chosen >= FAR_LESS * middle:
        return []

    what, unit = "stress between the caps", "kPa"
    if inputs.geosynthetic:
        what, unit = "tension along the embankment, with no support from the subsoil,", "kN/m"
    others = ", ".join(f"{method} {context.show(demand, unit)}" for method, demand in demands.items())
    text = f"{inputs.method} is far less cautious than the other models here: its unfactored {what} is "
    text += f"{context.show(chosen, unit)}, against {others}"
    return [Note("less_cautious", text, remedy="check the design by one of those too", chosen=chosen, others=middle)]


def stress_if_unreinforced(inputs: Inputs, context: Context, pressures: Pressures) -> dict[str, float]:
    """Return the stress (kPa) that the subsoil might take, by its reason, if a model for a reinforced fill has none."""
    if inputs.geosynthetic is not None or inputs.method not in FOR_REINFORCED_FILL:
        return {}
    spacing = max(inputs.spacings)
    square = attrs.evolve(_by_method(inputs, "hewlett-randolph"), spacing=spacing, spacing_across=None)
    text = f"{inputs.method} is for a reinforced fill, and the subsoil would fail by hewlett-randolph, which is not"
    reason = Note("unreinforced_fill", text, remedy="add a geosynthetic, or use that method")
    return {reason: pressures.between_caps(square, models.share(square, context).efficacy)}


def _by_method(inputs: Inputs, method: str) -> Inputs:
    """Only some models take support from the subsoil, so none is given it."""
    pile_support = None
    if method == "marston":
        pile_support = inputs.pile_support or "end-bearing"
    geosynthetic = inputs.geosynthetic and attrs.evolve(inputs.geosynthetic, subgrade_modulus=0.0)
    return attrs.evolve(inputs, method=method, pile_support=pile_support, geosynthetic=geosynthetic)  # type: ignore[arg-type]


def _demand(inputs: Inputs, efficacy: float) -> float:
    """Return the tension of the geosynthetic, or with none the stress on the subsoil."""
    pressures = Pressures(inputs.fill.unit_weight * inputs.fill.height, inputs.surcharge)
    stress = pressures.between_caps(inputs, efficacy)
    if inputs.geosynthetic is None:
        return stress
    from pilekit_plugins.arching import reinforcement

    return reinforcement.solve(inputs, inputs.geosynthetic, pressures, stress).along.tension
