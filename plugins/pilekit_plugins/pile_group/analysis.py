"""The `pile_group` analysis."""

from collections.abc import Iterator
from functools import partial

import attrs
import numpy as np

from pilekit import DEPTH_TOLERANCE, Analysis, Context, Fault, InputError, MemberFacts, Outcome
from pilekit.mechanics import SECTION_KINDS
from pilekit_plugins.pile_group import limit_states, remarks
from pilekit_plugins.pile_group.declaration import Inputs, Outputs
from pilekit_plugins.pile_group.missing_curves import any_may_buckle, faults_of_curves, lacks_curves
from pilekit_plugins.pile_group.movement_limits import movement_limits
from pilekit_plugins.pile_group.outputs import outputs_of
from pilekit_plugins.pile_group.solution import Solution, denoised, solve
from pilekit_plugins.pile_group.working import explain


def faults(inputs: Inputs, context: Context) -> list[Fault]:
    return context.once("faults", lambda: list(dict.fromkeys(_faults(inputs, context))))


def _faults(inputs: Inputs, context: Context) -> Iterator[Fault]:
    group = context.group
    assert group is not None
    for name in ("p_multiplier", "axial_stiffness"):
        values = getattr(inputs, name)
        if isinstance(values, tuple) and len(values) != len(group.positions):
            cause = f"there are {len(values)} values for {len(group.positions)} piles"
            yield Fault(cause, "Give one value, or one for each position.", at=name)
    if inputs.bending_stiffness is not None and sum(len(pile.segments()) for pile in group.piles.values()) > 1:
        yield Fault("these piles have more than one stiffness", "Remove it.", at="bending_stiffness")
    if inputs.share_below_cage < 1 and all(pile.cage_length >= pile.length for pile in group.piles.values()):
        yield Fault("no pile has a cage that stops above its toe", "Remove it.", at="share_below_cage")
    shortest = min(pile.embedment for pile in group.piles.values())
    if inputs.scour >= shortest - 2 * DEPTH_TOLERANCE:
        yield Fault(f"the scour reaches the toe, at {context.show(shortest, 'm')}", "Lengthen the pile.", at="scour")
    elif not lacks_curves(inputs, context) or any_may_buckle(inputs, context):
        yield from faults_of_curves(inputs, context)


def _member_facts(inputs: Inputs, found: Solution) -> MemberFacts:
    model = found.model
    facts = MemberFacts(scour=inputs.scour, piles=model.count, head=model.group.head, group_factor_given=True)
    if model.count == 1:
        return facts
    return attrs.evolve(facts, group_spacings=(float(model.group.distances().min()),))


def _axial_forces(inputs: Inputs, found: Solution) -> tuple[list[float] | None, list[float] | None]:
    """Return the force in each pile that the ground must resist, and the further one that its section must."""
    if found.state is None:
        return None, None
    solved, stronger = denoised(found.state.axial), found.in_stronger_ground
    if not inputs.redistribution:
        return solved.tolist(), stronger.tolist()
    return found.redistributed.tolist(), np.where(np.abs(stronger) > np.abs(solved), stronger, solved).tolist()


def run(inputs: Inputs, context: Context) -> Outcome:
    found = solve(inputs, context)
    if not found.model.has_py_curves and found.is_pushed:
        raise InputError(*dict.fromkeys(faults_of_curves(inputs, context)))
    outputs = outputs_of(context, found)
    lateral = limit_states.lateral(context, found)
    sections = limit_states.section_checks(inputs, context, found)
    states = [lateral]
    warnings, omitted = list(remarks.warnings(inputs, found)), list(remarks.omitted(inputs, found))
    unconfirmed = list(remarks.unconfirmed(inputs, found))
    for check in sections.values():
        states += check.limit_states
        warnings += check.warnings
        omitted += check.omitted
        unconfirmed += check.unconfirmed
    states += movement_limits(inputs, context, found, outputs)
    on_ground, in_sections = _axial_forces(inputs, found)
    return Outcome(
        outputs=outputs,
        limit_states=states,
        pile_axial=on_ground,
        section_axial=in_sections,
        member=_member_facts(inputs, found),
        explain=partial(explain, inputs, context, found, outputs, lateral, sections),
        warnings=list(dict.fromkeys(warnings)),
        outside=list(dict.fromkeys(remarks.outside(inputs, context, found))),
        omitted=list(dict.fromkeys(omitted)),
        unconfirmed=list(dict.fromkeys(unconfirmed)),
    )


PILE_GROUP = Analysis(
    name="pile_group",
    title="forces in the piles",
    summary="forces, movement and lateral resistance of vertical and raked piles under a rigid cap",
    source="each layer's curve names its own; p-multipliers from FHWA GEC-9; interaction after Mylonakis and Gazetas",
    record="Compared with no load test of a group.",
    limits=(
        "The cap is rigid, and neither bears on the ground nor pushes against it. Its strength is not checked.",
        "A pile follows the load-movement curve of the group's axial analysis. With none, it is axially linear.",
        "A raked pile has the p-y curves of a vertical one, and reaches the same level.",
    ),
    inputs=Inputs,
    outputs=Outputs,
    run=run,
    faults=faults,
    ground="required",
    pile="required",
    shares_cap_loads=True,
    loads=("axial", "horizontal", "moment", "horizontal_y", "moment_y", "torsion"),
    unresisted=("axial",),
    limit_states=("lateral", *SECTION_KINDS),
)
