"""The ground and the pile that an analysis is handed, in a design situation.

An analysis knows only a pile whose head is at or above the ground surface. So it is handed the ground below any scour,
excavation or buried head, with depths from there: the datum. `engine/datum.py` converts its depths both ways.
"""

from typing import NamedTuple

import attrs

from pilekit.model.faults import Fault, InputError
from pilekit.model.ground import DEPTH_TOLERANCE, Ground
from pilekit.model.levels import depth_of
from pilekit.model.per_case import Depths
from pilekit.model.piles import Pile
from pilekit.model.placing import up_to_the_surface, with_ends
from pilekit.model.situations import LEVEL_KEYS, PERSISTENT, Situation
from pilekit.project.plan import Job

_STRESS_KEPT = 0.9  # a smaller loss to rising water is within the scatter of tests


class Setting(NamedTuple):
    """What an analysis is handed. Depths here are those of the project's ground, m."""

    ground: Ground | None
    pile: Pile | None
    datum: float = 0.0  # the depth from which its ground and its pile are measured
    removed: float = 0.0  # the depth to which the situation removes the ground
    lengthened: float = 0.0  # what was added to a pile with a buried head, in the ground as it lies
    is_softened: bool = False  # by the situation's higher water; found only for a member


def meets_ground_as_it_lies(job: Job) -> bool:
    """Return whether no situation changes the ground of this analysis."""
    return job.as_it_lies or job.analysis.as_it_lies


def setting_of(job: Job, ground_name: str | None, own_scour: float = 0.0) -> Setting:
    """Return what an analysis is handed on one of its grounds. Raises InputError if the situation cannot be."""
    ground, pile = job.grounds.get(ground_name or ""), job.pile_in(ground_name)
    if not meets_ground_as_it_lies(job):
        return setting_in(job.situation, ground, pile, own_scour)
    if pile is None or not pile.head_depth:
        return Setting(ground, pile)
    return Setting(ground, up_to_the_surface(pile), lengthened=pile.head_depth)


def setting_in(situation: Situation, ground: Ground | None, pile: Pile | None, own_scour: float = 0.0) -> Setting:
    """Return a ground and a placed pile as they are in a situation.

    An analysis removes the ground of its `own_scour` itself, but for the part above a buried head, which it never sees.
    """
    head = (pile and pile.head_depth) or 0.0
    if situation == PERSISTENT and not head:
        return Setting(ground, pile)
    removed = removed_in(situation, ground)
    gone = max(removed, min(own_scour, head))
    datum = max(gone, head)
    if pile is not None and datum:
        if datum > pile.embedment - 2 * DEPTH_TOLERANCE:
            cause = f"the ground is removed to {datum:g} m, which reaches the toe at {pile.embedment:g} m"
            raise InputError(Fault(cause, "Lengthen the pile.", at="pile"))
        pile = with_ends(pile, pile.length, round(pile.embedment - datum, 9))
    if ground is not None:
        ground = _cut(_with_water_and_drainage(ground, situation), gone, datum)
    return Setting(ground, pile, datum, removed)


def removed_in(situation: Situation, ground: Ground | None) -> float:
    """Return the depth to which a situation removes the ground, m. Scour and excavation are both from the surface."""
    return max(depth_in(situation, "scour", ground) or 0.0, depth_in(situation, "excavation", ground) or 0.0, 0.0)


def depth_in(situation: Situation, key: str, ground: Ground | None) -> float | None:
    """Return a depth that a situation gives as a depth or as a level, or None."""
    level = getattr(situation, LEVEL_KEYS[key])
    if level is not None and ground is not None and ground.level is not None:
        return depth_of(level, ground.level)
    depth: float | None = getattr(situation, key)
    return depth


def _with_water_and_drainage(ground: Ground, situation: Situation) -> Ground:
    water = depth_in(situation, "water_table", ground)
    if water is not None:
        ground = _with_water_table(ground, water)
        if faults := [fault.under("ground") for fault in ground.faults()]:
            raise InputError(*faults)
    if situation.drainage == "drained":
        ground = attrs.evolve(ground, layers=tuple(attrs.evolve(layer, drained=True) for layer in ground.layers))
    return ground


def _with_water_table(ground: Ground, water: float) -> Ground:
    """Water that rises above the surface raises each layer's own water as much, or its weight would add strength."""
    rise = min(ground.water_table or 0.0, 0.0) - water
    layers = list(ground.layers)
    for index, layer in enumerate(layers):
        if rise > 0 and layer.piezometric_depth is not None:
            layers[index] = attrs.evolve(layer, piezometric_depth=layer.piezometric_depth - rise)
    return attrs.evolve(ground, water_table=water, layers=tuple(layers))


def softens(situation: Situation, ground: Ground, pile: Pile) -> bool:
    """Return whether the situation's water takes much of the effective stress from drained soil along the pile."""
    water = depth_in(situation, "water_table", ground)
    if water is None:
        return False
    spans = ground.spans(0.0, min(pile.embedment, ground.bottom))
    if ground.layers[spans[-1][0]].soil == "rock":
        return False
    wet = _with_water_table(ground, water)
    before = after = 0.0
    for index, top, bottom in spans:
        if ground.layers[index].undrained_strength is None:
            middle = Depths([(top + bottom) / 2])
            before += (bottom - top) * middle.pick(ground.effective_stress(middle.ascending))[0]
            after += (bottom - top) * middle.pick(wet.effective_stress(middle.ascending))[0]
    return after < _STRESS_KEPT * before


def _cut(ground: Ground, gone: float, datum: float) -> Ground:
    """The ground above `gone` goes with its weight. That from there to the `datum` keeps its weight."""
    if not datum:
        return ground
    from pilekit.mechanics.scour import remove_top

    if gone:
        ground = remove_top(ground, gone, cause="scour or excavation")
        for fault in ground.uplift_faults():
            raise InputError(attrs.evolve(fault, at=("ground", "layers", int(fault.at[1]) + ground.layers_gone)))
    if datum > gone:
        ground = remove_top(ground, datum - gone, cause="pile's head", keep_weight=True)
    return ground
