"""The `lateral_py` analysis."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Literal

import attrs
import numpy as np

from pilekit import DEPTH_TOLERANCE, Analysis, Context, Fault, LimitState, MemberFacts, Note, Outcome
from pilekit.mechanics import (
    SECTION_KINDS,
    SectionForces,
    check_section,
    curve_faults,
    deflection_doubt,
    resistance_doubt,
)
from pilekit_plugins.lateral import planes, structure
from pilekit_plugins.lateral.flexible import remarks
from pilekit_plugins.lateral.flexible.declaration import Inputs, Outputs
from pilekit_plugins.lateral.flexible.outputs import outputs_of, shown
from pilekit_plugins.lateral.flexible.solution import Solution, solve
from pilekit_plugins.lateral.flexible.stability import checked_critical_load
from pilekit_plugins.lateral.flexible.working import explain

Sideways = Literal["horizontal", "moment", "horizontal_y", "moment_y"]
_SIDEWAYS: tuple[Sideways, ...] = ("horizontal", "moment", "horizontal_y", "moment_y")
_HELD_MOMENT = Note(
    "held_moment",
    "the section cannot take the moment applied at its fixed head",
    remedy="use a free or a spring head, or waive this if the structure above takes that moment",
)


def faults(inputs: Inputs, context: Context) -> Iterator[Fault]:
    pile = context.pile
    if fault := structure.scour_fault(context, inputs.scour):
        yield fault
        return
    yield from curve_faults(context.ground, pile, context.curve, scour=inputs.scour)
    for last in inputs.ground_movement[-1:]:
        if last.movement and last.depth < pile.embedment - DEPTH_TOLERANCE:
            cause = f"the ground's movement is not known below {context.show(last.depth, 'm')}"
            yield Fault(cause, "End it with a movement of 0, or at the toe.", at="ground_movement")
    if inputs.bending_stiffness is not None and len(pile.segments()) > 1:
        yield Fault("a stepped pile has more than one stiffness", "Remove it.", at="bending_stiffness")
    if inputs.share_below_cage not in (None, 1) and pile.cage_length >= pile.length:
        yield Fault("the pile has no cage that stops above its toe", "Remove it.", at="share_below_cage")
    for index, load in enumerate(inputs.distributed_loads):
        top, bottom = load.extent(-pile.stick_up, inputs.scour)
        if not -pile.stick_up - DEPTH_TOLERANCE <= top < bottom <= pile.embedment + DEPTH_TOLERANCE:
            remedy = "Give depths on the pile, negative above the ground; if left out, it needs a free length."
            yield Fault("the load does not lie along the pile", remedy, at=("distributed_loads", index))
    for index, depth in enumerate(inputs.spring_depths):
        if depth > pile.embedment + DEPTH_TOLERANCE:
            yield Fault("the spring is below the toe", "Remove it.", at=("spring_depths", index))
    if inputs.spring_depths and max(inputs.spring_depths) < inputs.scour - DEPTH_TOLERANCE:
        yield Fault("every spring is above the ground that is left", "Give a deeper one.", at="spring_depths")


def _failure(context: Context, found: Solution, *, two_axes: bool) -> str | None:
    if found.bent is not None:
        return None
    pushed = found.to_capacity()
    if not pushed.states:
        return "no equilibrium, even with no lateral load: the pile buckles, or the soil does not hold it"
    if pushed.factor > found.size and two_axes:
        return "no equilibrium under the loads along both axes"
    if pushed.factor > found.size:
        return "no equilibrium once the concrete has cracked"
    where = "at its peak" if pushed.peaked else "with the pile moved by its own width"
    return f"no equilibrium; the load reached {context.show(pushed.factor, found.unit)}, {where}"


def _member_facts(inputs: Inputs) -> MemberFacts:
    return MemberFacts(
        scour=inputs.scour,
        group_rows=(inputs.group.row,) if inputs.group else (),
        group_spacings=(inputs.group.spacing,) if inputs.group else (),
        group_factor_given=inputs.p_multiplier is not None,
        head=inputs.head,
        moving_ground=any(point.movement for point in inputs.ground_movement),
        needs=("lateral", "bending") if inputs.distributed_loads else (),
    )


def _grows_with(inputs: Inputs) -> tuple[Sideways, ...]:
    """At a spring head the moment of the load opposes the applied one, and a load along the pile may oppose both."""
    if inputs.head == "spring" or inputs.is_loaded_below_the_head:
        return ()
    return _SIDEWAYS


def _lateral(inputs: Inputs, context: Context, found: Solution, failed: str | None) -> LimitState:
    unchecked = None
    if found.size:
        unchecked = resistance_doubt(found.strata, found.system.mesh, context.strength_factor)
    under_a_cap = inputs.group is not None and inputs.head != "free"
    return LimitState(
        kind="lateral",
        meaning=f"{'Load' if found.is_forced else 'Moment'} against that which moves the pile a tenth of its width",
        demand=found.size,
        resistance=found.limit.factor if found.limit else 0.0,
        unit=found.unit,
        method="p-y",
        facts={"pushover": "group" if under_a_cap else "single"},
        failed=failed,
        unchecked=unchecked,
    )


def _section_forces(inputs: Inputs, context: Context, solutions: Sequence[Solution]) -> SectionForces:
    """With no equilibrium, only the axial force is known."""
    mesh = solutions[0].system.mesh
    moments, shears = [], []
    for each in solutions:
        if each.profile is None:
            moments.append(np.zeros(mesh.node.size))
            shears.append(np.zeros(mesh.node.size))
            continue
        # On a section that has turned, the compression has a part across it too.
        across = each.profile.shear + each.system.beam.axial * np.radians(each.profile.rotation)
        moments.append(each.profile.moment)
        shears.append(np.maximum(np.abs(each.profile.shear), np.abs(across)))
    distance = mesh.depth[mesh.node] - mesh.depth[0]
    in_planes = [each.plane for each in solutions]
    share = structure.share_below_cage(inputs.share_below_cage, context)
    return structure.section_forces(in_planes, distance, context.load.axial, moments, shears, share)


def _applied_moment(inputs: Inputs, context: Context) -> Iterator[LimitState]:
    """A moment that is given with a fixed head is often the one that fixes it, so the section there must take it."""
    load = context.load
    if inputs.head != "fixed" or not (load.moment or load.moment_y):
        return
    forces = SectionForces(distance=0.0, axial=load.axial, moment=load.moment, moment_y=load.moment_y)
    for state in check_section(context.pile, forces).limit_states:
        if state.name not in ("bending", "bending_axial"):
            continue
        if state.assessment is not None:  # concrete with no bars has none, and says so itself
            state.assessment.doubt = _HELD_MOMENT
        meaning = "The section at the fixed head, under the moment that is applied there"
        yield attrs.evolve(state, name="applied_moment", meaning=meaning, covers=())


def _deflection_limit(inputs: Inputs, context: Context, outputs: Outputs, failed: str | None) -> Iterator[LimitState]:
    if inputs.deflection_limit is not None:
        yield LimitState(
            kind=None,
            name="deflection",
            meaning="Greatest deflection against the project's limit, under unfactored loads",
            demand=outputs.max_deflection or 0.0,
            resistance=inputs.deflection_limit,
            unit="m",
            show="mm",
            method="the project's limit",
            failed=failed,
            unchecked=deflection_doubt(
                context.pile, inputs.bending_stiffness, context.load.axial, outputs.max_moment or 0.0
            ),
        )


def run(inputs: Inputs, context: Context) -> Outcome:
    solutions = solve(inputs, context)
    pile, in_planes, found = context.pile, [each.plane for each in solutions], shown(solutions)
    # A code may check each kind under other factors, so with no equilibrium every one of them must fail.
    failed = _failure(context, found, two_axes=in_planes[-1].name == "y")
    critical = checked_critical_load(inputs, context, solutions)
    outputs = outputs_of(inputs, context, solutions, critical)
    forces = _section_forces(inputs, context, solutions)
    section = check_section(pile, forces, failed=failed, critical_load=critical, scour=inputs.scour)
    lateral = structure.lateral_together(in_planes, [_lateral(inputs, context, each, failed) for each in solutions])
    return Outcome(
        outputs=outputs,
        member=_member_facts(inputs),
        grows_with=_grows_with(inputs),
        limit_states=[
            lateral,
            *structure.moment_limit(outputs.max_moment or 0.0, inputs.allowable_moment, failed),
            *section.limit_states,
            *_applied_moment(inputs, context),
            *_deflection_limit(inputs, context, outputs, failed),
        ],
        explain=partial(explain, inputs, context, solutions, outputs, lateral, section.explain),
        warnings=[
            *planes.warnings(in_planes),
            *remarks.warnings(inputs, context, found),
            *section.warnings,
        ],
        outside=remarks.outside(inputs, context, solutions),
        omitted=[*remarks.omitted(inputs, context), *section.omitted],
        unconfirmed=[*remarks.unconfirmed(inputs, found), *section.unconfirmed],
    )


LATERAL_PY = Analysis(
    name="lateral_py",
    title="lateral response",
    summary="deflection, bending, buckling and lateral resistance of a pile on nonlinear p-y springs",
    source="each layer's curve names its own; p-multipliers from FHWA GEC-9, and the failure criterion from GEC-10",
    record="Compared with other programs and closed forms, and with no load test.",
    limits=(
        "A vertical Euler-Bernoulli beam, with no shear or moment at its toe. Only concrete with a cage cracks.",
        "Axial compression acts undiminished down to the toe; the ground's resistance to it is not checked here.",
        "The curves come from tests on slender piles, and do not suit a short monopile of large diameter.",
        "Not verified against a source: each curve's range of strength and width, the 1% of the reaction below which "
        "it is not applied, and how far a bending_stiffness may exceed the section's own.",
    ),
    inputs=Inputs,
    outputs=Outputs,
    run=run,
    faults=faults,
    ground="required",
    pile="required",
    loads=("axial", *_SIDEWAYS),
    unresisted=("axial",),
    limit_states=("lateral", *SECTION_KINDS),
)
