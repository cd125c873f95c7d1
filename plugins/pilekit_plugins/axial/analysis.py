"""The `axial` analysis."""

from functools import partial

import attrs

from pilekit import Analysis, Context, Fault, LimitState, MemberFacts, Note, Outcome, Outline
from pilekit.mechanics import axial_limit_states, may_buckle, section_omissions
from pilekit_plugins.axial import cage, resistance
from pilekit_plugins.axial.declaration import DRAG_ON_GROUND, Inputs, Outputs
from pilekit_plugins.axial.demand import Demand, missing_settlement_limit
from pilekit_plugins.axial.movement import Movement
from pilekit_plugins.axial.resistance import Resistance
from pilekit_plugins.axial.under_cap import curves_for_cap
from pilekit_plugins.axial.working import explain


def faults(inputs: Inputs, context: Context) -> list[Fault]:
    return context.once("faults", partial(resistance.faults, inputs, context))


def share_below_cage(inputs: Inputs, context: Context) -> float:
    found = context.once("resistance", partial(Resistance, inputs, context))
    return context.once("share below the cage", partial(cage.share_below, found))


def _in_compression(inputs: Inputs, context: Context, found: Resistance, demand: Demand) -> list[LimitState]:
    load, outputs, facts = demand.force + demand.drag_on_ground, found.outcome.outputs, found.compression_facts
    if load <= 0:  # it would not be raised
        return []
    *layers, base = found.in_compression
    shaft = sum(layer.resistance for layer in layers) if found.is_lowered else outputs.shaft
    pile = LimitState(
        kind="compression",
        meaning=f"Axial load{' and downdrag' if demand.drag_on_ground else ''} against the ground's resistance",
        demand=load,
        resistance={"shaft": shaft, "base": base.resistance},
        portions=found.in_compression,
        discounted=found.discounted,
        group_efficiency=outputs.group_efficiency or 1.0,
        unit="kN",
        method=facts.method,
        facts={"soil": facts.soil},
        unchecked=facts.unchecked or found.why_drag_is_unknown,
        might_reach=found.doubts.might_reach(load, found.sure_compression),
    )
    if demand.deepest and (reason := found.why_drag_is_unknown or missing_settlement_limit(inputs, context)):
        cautious = demand.deepest.limit_state(pile, found, demand.force, reason)
        return [attrs.evolve(pile, unchecked=facts.unchecked), cautious]
    alone = [pile, found.punching.limit_state(pile, found.capacity)] if found.punching else [pile]
    if found.block is None:
        return alone
    block = LimitState(
        kind="group_compression",
        meaning="Load on all the piles against the resistance of the group as a block",
        demand=demand.on_block,
        resistance=found.block.compression_under(context),
        unit="kN",
        method=facts.method,
        facts={"soil": found.block.soil},
        unchecked=pile.unchecked or found.block.unchecked,
        might_reach=found.block.might_reach(demand.on_block, found.doubts, found.sure_friction(tension=False)),
    )
    return [*alone, block]


def _in_tension(context: Context, found: Resistance, demand: Demand) -> list[LimitState]:
    """Downdrag never relieves tension. The block's weight includes that of the piles, as soil."""
    states, facts = [], found.tension_facts
    has_short_cage = cage.is_short(found.unit.pile)
    in_uplift = partial(
        LimitState, unit="kN", method=facts.method, facts={"soil": facts.soil}, unchecked=facts.unchecked
    )
    if demand.uplift > 0:
        friction = found.outcome.outputs.tension
        if found.is_lowered:
            friction = sum(layer.resistance for layer in found.in_tension)
        pile = in_uplift(
            kind="tension",
            meaning="Uplift against the friction on the outer shaft",
            demand=demand.uplift,
            resistance=friction,
            portions=found.in_tension,
            might_reach=found.doubts.might_reach(demand.uplift, found.sure_friction(tension=True), tension=True),
        )
        states.append(pile)
        if has_short_cage:
            states.append(cage.in_tension(found, pile, -demand.force))
    if found.block and demand.force < 0:
        meaning = "Uplift on all the piles against the block's weight and the shear on its sides"
        uplift, block = found.block.uplift(demand.force, context), found.block.tension_under(context)
        whole_block = in_uplift(kind="group_tension", meaning=meaning, demand=uplift, resistance=block)
        states.append(whole_block)
        if has_short_cage:
            states.append(cage.block_in_tension(found, whole_block, context))
    return states


def _member_facts(inputs: Inputs, context: Context) -> MemberFacts:
    group, facts = inputs.group, MemberFacts(scour=inputs.scour, downdrag=inputs.downdrag is not None)
    if context.group is not None:
        return attrs.evolve(facts, piles=len(context.group.positions), group_factor_given=True)
    if group is None or group.rows * group.columns == 1:
        return facts
    spacings = []
    if group.columns > 1:
        spacings.append(group.spacing)
    if group.rows > 1:
        spacings.append(group.row_spacing or group.spacing)
    return attrs.evolve(
        facts, group_rows=(group.rows, group.columns), group_spacings=tuple(spacings), piles=group.rows * group.columns
    )


def _gaps(inputs: Inputs, context: Context, found: Resistance, demand: Demand) -> list[str]:
    gaps = list(found.outcome.outside)
    if demand.force + demand.drag_on_ground > 0:
        gaps += found.toe_gaps
    if demand.deepest is None and (gap := missing_settlement_limit(inputs, context)):
        gaps.append(gap)
    if inputs.downdrag and context.group and any(each.rake_x or each.rake_y for each in context.group.positions):
        text = "ground that settles past a raked pile bends it, and no analysis finds that moment"
        gaps.append(Note("raked_in_settling_ground", text, remedy="check it apart"))
    return gaps


def run(inputs: Inputs, context: Context) -> Outcome:
    found = context.once("resistance", partial(Resistance, inputs, context))
    movement, outputs = None, found.outcome.outputs
    wanted = inputs.settlement_limit or any(map(context.wants, ("settlement", "load_settlement", "group_settlement")))
    if wanted or (inputs.downdrag and inputs.downdrag.ground_settlement):
        movement = context.once("movement", partial(Movement, inputs, context, found))
    demand = Demand(inputs, context, found, movement)
    states = _in_compression(inputs, context, found, demand) + _in_tension(context, found, demand)
    if cage.is_short(context.pile):
        outputs = attrs.evolve(outputs, share_below_cage=share_below_cage(inputs, context))
    if context.wants("profile"):
        outputs = attrs.evolve(outputs, profile=found.profile_before_scour)
    states += axial_limit_states(context.pile, demand.in_section, demand.design_drag, outputs.share_below_cage)
    if found.transfer and demand.drag:
        force = found.transfer.axial_force(demand.permanent, demand.drag)
        outputs = attrs.evolve(
            outputs, downdrag=demand.drag.load, neutral_plane_depth=demand.drag.plane, axial_force=force
        )
    if movement and wanted:
        outputs = attrs.evolve(
            outputs,
            settlement=movement.pile.settlement(demand.force),
            load_settlement=movement.pile.load_settlement,
            group_settlement=movement.group_settlement(demand.force),
        )
        if inputs.settlement_limit:
            states.append(movement.limit_state(demand.force, inputs.settlement_limit, group_rises=demand.group_rises))
    omitted = [*found.outcome.omitted, *section_omissions(context.pile)]
    if inputs.downdrag and may_buckle(context.pile, context.ground):
        omitted.append(Note("buckling_under_downdrag", "buckling with the downdrag added, other than by an estimate"))
    unconfirmed, cap = list(found.outcome.unconfirmed), context.group
    if found.block and cap is not None and any((*cap.eccentricity, *cap.tension_eccentricity)):
        unconfirmed.append("that an eccentric load is resisted by the part of the block centred under it")
    if demand.deepest:
        unconfirmed.append("that rock, and sand or gravel that is not loose, do not drag below ground that settles")
    return attrs.evolve(
        found.outcome,
        unconfirmed=unconfirmed,
        outputs=outputs,
        limit_states=states,
        outside=_gaps(inputs, context, found, demand),
        explain=partial(explain, inputs, context, found, movement, demand),
        omitted=omitted,
        member=attrs.evolve(_member_facts(inputs, context), drag_load=demand.drag.load if demand.drag else 0.0),
    )


def _code_defaults(inputs: Inputs) -> dict[str, float]:
    if inputs.finds_neutral_plane:
        return {DRAG_ON_GROUND: 1.0}
    return {}


def _outline(inputs: Inputs) -> Outline:
    if inputs.group is None:
        return Outline()
    return Outline(spacing=inputs.group.spacing, rows=inputs.group.rows, columns=inputs.group.columns)


AXIAL = Analysis(
    name="axial",
    title="axial resistance",
    outline=_outline,
    summary="axial resistance of a pile or a group, in compression and tension, with downdrag and settlement",
    source=(
        "API RP 2GEO, as groundhog 0.15 and openpile 1.0 give it; the unified CPT method, Lehane et al. (2020, 2022); "
        "Meyerhof's SPT method as in KDS 24 14 51; NAVFAC DM 7.2 for groups"
    ),
    limits=(
        "Each method holds only for the kinds of pile and soil that it was made for.",
        "Bearing is reduced within ten widths above weaker ground, and within three below it (one if bored).",
        "The pile's weight relieves uplift only where the inputs say so.",
        "One pile's settlement is short-term; consolidation counts under a group and with downdrag.",
    ),
    inputs=Inputs,
    outputs=Outputs,
    run=run,
    faults=faults,
    share_below_cage=share_below_cage,
    axial_curves=curves_for_cap,
    code_defaults=_code_defaults,
    ground="required",
    pile="required",
    loads=("axial",),
    limit_states=("compression", "tension", "group_compression", "group_tension", "section_axial", "plain_concrete"),
)
