"""What a reader of a `pile_group` result must be told."""

from collections.abc import Iterator

import numpy as np

from pilekit import DEPTH_TOLERANCE, Array, Context, Note, PlacedGroup
from pilekit.mechanics import BeamState, curve_warnings, curves_outside_range, stiffness_outside_range
from pilekit_plugins.pile_group import elastic, multipliers
from pilekit_plugins.pile_group.axial_springs import SMALL_STRAIN
from pilekit_plugins.pile_group.declaration import Inputs
from pilekit_plugins.pile_group.model import PileSet
from pilekit_plugins.pile_group.solution import Solution
from pilekit_plugins.pile_group.solver import Bed

_COARSE = 0.4  # element length times β: a beam on linear springs is then about 5% out
_CROWDED = 1.1  # the greatest force over that with no interaction


def _envelope(bed: Bed) -> BeamState:
    """Return the greatest deflection and reaction of any pile at each point, as the state of one pile."""
    size = np.linalg.norm(bed.deflection, axis=-1)
    return BeamState(np.zeros(0), 1.0, size.max(axis=0), (size * bed.secant).max(axis=0), bed.slope.min(axis=0))


def outside(inputs: Inputs, context: Context, found: Solution) -> Iterator[Note]:
    if pair := context.once("crossing", lambda: _first_crossing(found.model.group)):
        text = f"piles {pair[0] + 1} and {pair[1] + 1} run into each other"
        yield Note("crossing_piles", text, remedy="check their rakes, or stagger them")
    if _is_dragged_unevenly(context):
        text = "settling ground moves load from the shorter piles to the longer, and the springs leave that out"
        yield Note("uneven_downdrag", text, remedy="check the longer piles apart, for the load that they may take")
    for piles in found.model.sets:
        yield from stiffness_outside_range(piles.pile, inputs.bending_stiffness)
    if found.state is None or not found.is_pushed:
        return
    if inputs.p_multiplier is None and found.model.widths_apart.min() < multipliers.CLOSEST - 1e-3:
        text = "the table of p-multipliers starts at a spacing of 3 pile widths"
        yield Note("close_spacing", text, remedy="give a p_multiplier of your own")
    for number, piles in enumerate(found.model.sets):
        states = [_envelope(state.beds[number]) for state in (found.state, found.limit) if state]
        yield from curves_outside_range(piles.strata, piles.mesh, states, context.strength_factor, context.curve)
        yield from _fracture_and_mesh(context, piles, states[0], found.state.bending[number].min(axis=(0, 2)))


def _is_dragged_unevenly(context: Context) -> bool:
    """Return whether the ground settles past piles whose toes differ by more than a pile's width."""
    assert context.group is not None
    piles = context.group.piles.values()
    has_downdrag = any(curves.ground_settles for curves in context.group.curves.values())
    return has_downdrag and np.ptp([pile.embedment for pile in piles]) > min(pile.section.width for pile in piles)


def _fracture_and_mesh(context: Context, piles: PileSet, state: BeamState, stiffness: Array) -> Iterator[Note]:
    mesh = piles.mesh
    for stratum, (points, _) in zip(piles.strata, mesh.springs, strict=True):
        if state.strain[points].max() > stratum.curve.fractures_at * mesh.width:
            label = context.ground.label(stratum.index)
            yield Note("fractured", f"a pile moves so far that {label} breaks, and its curve ends", layer=label)
    point = int(state.reaction.argmax())
    element = min(int(mesh.node[point]), mesh.length.size - 1)
    if (state.secant[point] / (4 * stiffness[element])) ** 0.25 * mesh.length[element] > _COARSE:
        yield Note(
            "coarse_mesh", f"{mesh.length.size} elements are too few for soil this stiff", remedy="give more `elements`"
        )


def _first_crossing(group: PlacedGroup) -> list[int]:
    """Return two piles that overlap at some level below the cap, or none."""
    heads = group.plan_at(0.0)
    rakes = group.plan_at(1.0) - heads
    if not rakes.any():
        return []
    piles = [group.piles[str(each.pile)] for each in group.positions]
    lengths, widths = np.array([(pile.length, pile.section.width) for pile in piles]).T
    apart, closing = heads[:, None] - heads, rakes - rakes[:, None]
    nearest = (apart * closing).sum(axis=-1) / (closing**2).sum(axis=-1).clip(min=1e-12)
    nearest = nearest.clip(0, np.minimum(lengths[:, None], lengths))
    clear = np.linalg.norm(apart - closing * nearest[..., None], axis=-1) - (widths[:, None] + widths) / 2
    return list(map(int, np.argwhere(np.triu(clear < -DEPTH_TOLERANCE, k=1))[:1].ravel()))


def warnings(inputs: Inputs, found: Solution) -> Iterator[Note]:
    if found.unresisted:
        text = f"no pile resists a movement of the cap {found.unresisted}; no load acts so, but the cap must be tied"
        yield Note("unrestrained_cap", text)
    if found.state is not None and found.system.rods.mutual is not None and not inputs.redistribution:
        greatest = np.abs(found.state.axial).max()
        if greatest > _CROWDED * np.abs(found.redistributed).max() + 1:
            text = "interaction adds over 10% to the force in the outer piles"
            remedy = "where the code lets a stiff cap share the load again, use `redistribution: true`"
            yield Note("loaded_corners", text, remedy=remedy)
    for piles in found.model.sets:
        is_uncracked = piles.pile.material.kind == "concrete" and inputs.bending_stiffness is None and not piles.cracks
        if is_uncracked and found.is_pushed:
            text = "the concrete is taken as uncracked, which understates deflection"
            yield Note("uncracked_concrete", text, remedy="give its `reinforcement` bars")
        if found.model.has_py_curves:
            yield from curve_warnings(piles.strata)


def _linear_piles(inputs: Inputs, found: Solution) -> list[str]:
    """Return the kinds of pile whose springs come from elastic theory."""
    if inputs.axial_stiffness is not None:
        return []
    return [name for name in found.model.group.piles if name not in found.model.axial.of_kind]


def has_estimated_springs(inputs: Inputs, found: Solution) -> bool:
    """Return whether an axial spring, or the interaction, rests on a modulus that the project does not give."""
    springs = found.model.axial
    if inputs.axial_stiffness is not None:
        return False
    names = _linear_piles(inputs, found) if springs.at_rest.mutual is None else springs.elastic
    return any(springs.elastic[name].is_estimated for name in names)


def ignores_neighbours(inputs: Inputs, found: Solution) -> bool:
    """Return whether interaction is off, though a pile stands in ground that another settles."""
    reach = max(each.reach for each in found.model.axial.elastic.values())
    return not inputs.interaction and bool(found.model.group.distances().min() < reach)


def omitted(inputs: Inputs, found: Solution) -> Iterator[Note]:
    yield Note("cap_strength", "the strength of the cap, and its connection to the piles")
    yield Note("axial_resistance", "the ground's axial resistance", answered_by=("compression", "tension"))
    if inputs.settlement_limit is not None and not found.model.group.curves:
        yield Note("consolidation", "consolidation", remedy="add an `axial` analysis with this `group`")
    if inputs.rotation_limit is not None:
        yield Note("consolidation_tilt", "the tilt that consolidation adds")
    if found.model.count > 1 and (linear := _linear_piles(inputs, found)):
        text = f"axial yield of {', '.join(linear)}, by which a corner pile sheds load, as the springs are elastic"
        yield Note("linear_springs", text, remedy="an `axial` analysis with this `group` gives each pile its curve")
    if ignores_neighbours(inputs, found):
        yield Note("interaction", "axial interaction, which loads the corner piles and adds to the settlement")
    if inputs.deflection_limit is None:
        yield Note("no_deflection_limit", "the cap's deflection, as there is no deflection_limit")


def unconfirmed(inputs: Inputs, found: Solution) -> Iterator[str]:
    model = found.model
    for piles in model.sets:
        for stratum in piles.strata:
            yield from stratum.curve.unconfirmed(stratum.start)
        if inputs.layering == "georgiadis" and model.has_py_curves and len(piles.strata) > 1:
            yield "Georgiadis's equivalent depth"
    if has_estimated_springs(inputs, found):
        yield elastic.ESTIMATE
    if inputs.interaction and model.count > 1:
        yield "Mylonakis and Gazetas's factor of interaction between two piles"
        if model.axial.curves is not None:
            yield f"that the ground between the piles is {SMALL_STRAIN:g} times as stiff as its working modulus"
    if inputs.redistribution and model.count > 1:
        yield "that the code lets a stiff cap move load from the outer piles to the inner ones"
    if inputs.p_multiplier is None and model.has_py_curves and found.system.multipliers.min() < 1:
        yield multipliers.UNCONFIRMED
