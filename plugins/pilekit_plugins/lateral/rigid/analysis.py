"""The `lateral_layered` analysis."""

from collections.abc import Iterator, Sequence
from functools import partial

import attrs
import numpy as np

from pilekit import Analysis, Context, Fault, LimitState, Load, MemberFacts, Note, Outcome, Sheet
from pilekit.mechanics import SECTION_KINDS, SectionForces, buckling_limit_state, check_section, may_buckle
from pilekit_plugins.lateral import planes, structure
from pilekit_plugins.lateral.buckling import cautious
from pilekit_plugins.lateral.rigid import doubts, theory
from pilekit_plugins.lateral.rigid.declaration import MODEL_FACTORS, Inputs, Outputs
from pilekit_plugins.lateral.rigid.solution import Solution, solve, strength_of
from pilekit_plugins.lateral.rigid.working import explain

RIGID = 0.01  # the least rigidity ratio of a rigid pile, after Meyerhof (1995)
_ONLY_CAUTIOUS = Note(
    "buckling_in_doubt", "a cautious check does not show it safe from buckling", remedy="use lateral_py"
)
_OMITTED = (
    Note("deflection", "deflection", answered_by=("deflection",)),
    Note("axial_resistance", "the ground's axial resistance", answered_by=("compression", "tension")),
    Note("cyclic_loading", "cyclic loading"),
    Note("group_effects", "group effects on the lateral resistance", answered_by=("lateral_group",)),
)


def faults(inputs: Inputs, context: Context) -> Iterator[Fault]:
    ground = theory.down_to(context.ground, context.pile.embedment)
    first = strength_of(ground.layers[0])
    for index, layer in enumerate(ground.layers):
        strength, label, at = strength_of(layer), ground.label(index), ("ground", "layers", index)
        undrained = strength == "undrained_strength"
        if strength is None or (undrained and inputs.method != "broms"):
            remedy = "Use lateral_py, or broms where all the ground is clay." if undrained else "Use lateral_py."
            yield Fault(f"{inputs.method} does not cover {label}, which is {layer.soil}", remedy, at=at)
        elif inputs.method == "broms" and first not in (None, strength):
            cause = f"broms covers sand or clay, not both: {label} is {layer.soil}, under {ground.layers[0].soil}"
            yield Fault(cause, "Use lateral_py.", at=at)
        elif layer.get(strength) is None:
            yield ground.missing(index, strength)


def _outside(context: Context, found: Solution) -> Iterator[Note]:
    ground, ratio = theory.down_to(context.ground, context.pile.embedment), found.outputs.rigidity_ratio
    if ratio is None:
        lacking = ", ".join(ground.label(i) for i, layer in enumerate(ground.layers) if layer.modulus is None)
        yield Note("rigidity_unknown", "the pile's rigidity cannot be judged", remedy=f"give a modulus for {lacking}")
    elif ratio < RIGID:
        yield Note(
            "not_rigid",
            f"the pile is not rigid: its rigidity ratio of {ratio:.3g} is under {RIGID}",
            remedy="use lateral_py",
            rigidity_ratio=ratio,
        )


def _warnings(inputs: Inputs, context: Context, found: Solution) -> Iterator[Note]:
    load, usual = context.load, MODEL_FACTORS[inputs.method]
    if found.outputs.model_factor < usual:
        yield Note(
            "low_model_factor",
            f"the model factor is under the {usual:g} by which {inputs.method} overpredicts the tank tests",
        )
    if load.horizontal * (load.moment + load.horizontal * context.pile.stick_up) < 0:
        yield Note(
            "opposing_moment",
            "at the ground the moment opposes the load; it is taken as acting with it, which is cautious",
        )
    if load.axial > 0:
        yield Note(
            "no_moment_from_tilt", "the axial load adds no moment here as the pile tilts", remedy="use lateral_py"
        )
    if doubts.is_averaged(inputs, context):
        yield Note(
            "averaged_properties",
            "averaged properties hide a weak layer at the surface or the toe, where it matters most",
        )
    if inputs.method == "prasad-chari":
        if doubts.misses_weak_ground(inputs, found):
            yield Note(
                "weak_ground_above_rotation",
                "prasad-chari does not see the weaker ground just above the rotation point",
                remedy="compare another method",
            )
        if doubts.is_unbalanced(inputs, found):
            yield Note(
                "unbalanced_forces",
                "prasad-chari balances the forces worse here than in any tank test",
                remedy="compare another method",
            )


def _in_plane(context: Context, plane: planes.Plane) -> Context:
    if (plane.pile, plane.horizontal, plane.moment) == (context.pile, context.load.horizontal, context.load.moment):
        return context
    load = Load(action="design", axial=context.load.axial, horizontal=plane.horizontal, moment=plane.moment)
    return attrs.evolve(context, pile=plane.pile, loads={plane.name: load})


def _lateral(inputs: Inputs, plane: planes.Plane, outputs: Outputs) -> LimitState:
    alone = outputs.load_height is None
    return LimitState(
        kind="lateral",
        meaning=f"{'Moment' if alone else 'Load'} against the capacity over a model factor of {outputs.model_factor:g}",
        demand=abs(plane.moment if alone else plane.horizontal),
        resistance=float(outputs.moment_capacity if alone else outputs.capacity) / outputs.model_factor,
        unit="kN*m" if alone else "kN",
        method=inputs.method,
    )


def _lateral_of_all(inputs: Inputs, in_planes: Sequence[planes.Plane], solutions: Sequence[Solution]) -> LimitState:
    laterals = [_lateral(inputs, plane, each.outputs) for plane, each in zip(in_planes, solutions, strict=True)]
    return structure.lateral_together(in_planes, laterals)


def _cautious_demands(
    inputs: Inputs, context: Context, in_planes: Sequence[planes.Plane], found: Solution, lateral: LimitState
) -> Iterator[tuple[str, float]]:
    """Yield what the demand might reach with each thing that the method leaves out, and the reason.

    `context` and `found` are those of the worst plane.
    """
    if not lateral.demand or not isinstance(lateral.resistance, float):
        return
    if context.load.axial > 0:
        yield doubts.TILT, lateral.demand + doubts.added_by_tilt(context, found)
    for reason, others in doubts.other_inputs(inputs, context, found):
        solutions = [solve(others, _in_plane(context, plane)) for plane in in_planes]
        other = _lateral_of_all(others, in_planes, solutions)
        if isinstance(other.resistance, float) and other.resistance:
            yield reason, lateral.resistance * other.demand / other.resistance


def _section_forces(
    pile_planes: Sequence[planes.Plane], solutions: Sequence[Solution], axial: float | None, amplified: float = 1.0
) -> SectionForces:
    """Scaling the diagram at failure keeps its lever arm, which is longer than that of a smaller load."""
    depth = np.unique(np.concatenate([each.outputs.profile.depth for each in solutions]))
    moments, shears = [], []
    for each in solutions:
        profile = each.outputs.profile
        moments.append(amplified * each.share * np.interp(depth, profile.depth, profile.moment))
        shears.append(amplified * each.share * np.interp(depth, profile.depth, profile.shear))
    return structure.section_forces(pile_planes, depth + pile_planes[0].pile.stick_up, axial, moments, shears)


def _cautious_buckling(context: Context) -> cautious.CautiousBuckling | None:
    factor = context.strength_factor("undrained_strength")
    if context.load.axial <= 0 or not may_buckle(context.pile, context.ground, strength_factor=factor):
        return None
    return context.once("critical load", partial(cautious.solve, context))


def run(inputs: Inputs, context: Context) -> Outcome:
    pile, axial = context.pile, context.load.axial
    in_planes = planes.planes_of(context)
    contexts = [_in_plane(context, plane) for plane in in_planes]
    solutions = [solve(inputs, each) for each in contexts]
    worst = int(np.argmax([each.share for each in solutions]))
    found = solutions[worst]

    lateral = _lateral_of_all(inputs, in_planes, solutions)
    might_reach = dict(_cautious_demands(inputs, contexts[worst], in_planes, found, lateral))
    greatest = planes.together(in_planes, [each.share * each.outputs.max_moment for each in solutions])
    section = check_section(pile, _section_forces(in_planes, solutions, None))
    states = [
        attrs.evolve(lateral, might_reach=might_reach),
        *structure.moment_limit(greatest, inputs.allowable_moment),
    ]
    if axial:
        # Steel keeps its check of bending alone. Concrete has no strength in bending apart from its axial force.
        if pile.material.kind != "concrete" or getattr(pile.section, "insert", None):
            states += [state for state in section.limit_states if state.name.startswith("bending")]
        section = check_section(pile, _section_forces(in_planes, solutions, axial))
    states += section.limit_states

    buckling = _cautious_buckling(context)
    if buckling is not None:
        # At the critical load the check is missed whatever the moments are.
        amplified = 1 / (1 - axial / buckling.load) if axial < buckling.load else 1.0
        forces = _section_forces(in_planes, solutions, axial, amplified)
        states.append(buckling_limit_state(pile, forces, buckling.load, doubt=_ONLY_CAUTIOUS))

    def explain_all(sheet: Sheet) -> None:
        explain(inputs, context, in_planes[worst], found, sheet)
        if buckling is not None:
            cautious.explain(buckling, sheet)
        section.explain(sheet)

    return Outcome(
        outputs=found.outputs,
        member=MemberFacts(head="free"),
        limit_states=states,
        explain=explain_all,
        warnings=[
            *planes.warnings(in_planes),
            *_warnings(inputs, contexts[worst], found),
            *section.warnings,
        ],
        outside=[note for each in zip(contexts, solutions, strict=True) for note in _outside(*each)][:1],
        omitted=[*_OMITTED, *section.omitted],
        unconfirmed=[*section.unconfirmed, cautious.UNCONFIRMED] if buckling else section.unconfirmed,
    )


LATERAL_LAYERED = Analysis(
    name="lateral_layered",
    title="lateral resistance as a rigid pile",
    summary="ultimate lateral load of a rigid pile in layered ground",
    source="Kyung, Kang, Hong and Lee (2009); for clay, Broms as NAVFAC DM 7.2 gives it",
    record="Tests on one model pile in one sand are all the evidence; there is none in clay.",
    limits=(
        "A rigid pile with a free head: Ep Ip/(Es L^4) is at least 0.01, so every layer needs its modulus.",
        "Granular ground throughout, with no cohesion counted; or, for broms, clay throughout.",
        "The model factors come from eight tests on one 60 mm pile in dry sand.",
        "Not verified against a source: the check of the compression at a movement of a tenth of the width.",
    ),
    inputs=Inputs,
    outputs=Outputs,
    run=run,
    faults=faults,
    ground="required",
    pile="required",
    loads=("axial", "horizontal", "moment", "horizontal_y", "moment_y"),
    unresisted=("axial",),
    limit_states=("lateral", *SECTION_KINDS),
)
