"""The `bearing_graph` analysis."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from pilekit import Analysis, Array, Context, Fault, InputError, LimitState, Note, Outcome, Pile, ResistanceProfile
from pilekit_plugins.driveability import bounce, easy_driving, inversion, limit_states, mesh, parallel
from pilekit_plugins.driveability.bearing_graph import chart
from pilekit_plugins.driveability.bearing_graph.declaration import Inputs, Outputs
from pilekit_plugins.driveability.bearing_graph.working import Graph, explain
from pilekit_plugins.driveability.criterion import Criterion, lasting_share
from pilekit_plugins.driveability.resistance import Station, missing_bearing, read_profile, station
from pilekit_plugins.driveability.rig import Rig, Steady
from pilekit_plugins.driveability.rod import Soil
from pilekit_plugins.driveability.strata import Strata

_TOLERANCE = 0.0005  # on the capacity at an observed set


def _rising_to(knee: float, depths: Array) -> Array:
    """The integral of a friction that grows from nothing to 1 at the knee, and is constant below."""
    rising = np.minimum(depths, knee)
    return depths - rising + (rising**2 / (2 * knee) if knee else 0.0)


def _unit_station(inputs: Inputs, pile: Pile) -> Station:
    """One kilonewton of resistance, shared between the shaft and the toe."""
    depth, given, share = pile.embedment, inputs.shaft_distribution, inputs.shaft_share
    if isinstance(given, str):
        knee = {"uniform": 0.0, "triangular": depth, "linear-15d": 15 * pile.section.width}[given]
        shape: Callable[[Array], Array] = partial(_rising_to, knee)
    else:
        found = station(read_profile(given, depth, "shaft_distribution")[0], depth)
        if not found.shaft and (share or (share is None and not found.toe)):
            cause = "the profile has no shaft resistance above the toe"
            raise InputError(Fault(cause, "Give another distribution.", at="shaft_distribution"))
        shape = found.friction
        share = found.shaft / (found.shaft + found.toe) if share is None else share
    shaft, whole = share or 0.0, float(shape(np.array([depth]))[0]) or 1.0
    return Station(depth=depth, friction=lambda points: shaft * shape(points) / whole, shaft=shaft, toe=1 - shaft)


def _driver(inputs: Inputs, rig: Rig, unit: Soil) -> Callable[[float], Steady]:
    """Strikes against a resistance, with the setting of the hammer that goes with it."""
    full, soft = rig.throttle(), rig.throttle(inputs.soft_start, "soft_start")
    soft_below = inputs.soft_start.up_to if inputs.soft_start else 0.0

    def drive(resistance: float) -> Steady:
        return rig.drive(unit.scaled(resistance), soft if resistance < soft_below else full)

    return drive


def _observed(inputs: Inputs, rig: Rig, unit: Soil, known: Sequence[Steady]) -> Steady | None:
    """A set observed at the end of driving is that of the hammer's own setting."""
    if not inputs.observed_set:
        return None

    def drive(resistance: float) -> Steady:
        return rig.drive(unit.scaled(resistance))

    start = [steady for steady in known if steady.throttle == rig.throttle()] or [drive(known[0].soil.total)]
    found = inversion.at_set(drive, start, inputs.observed_set, _TOLERANCE)
    if found is None:
        raise InputError(Fault("no resistance gives this set with this hammer", "Check its unit.", at="observed_set"))
    return found


def _strike_all(inputs: Inputs, context: Context, rig: Rig) -> Graph:
    strata, shares = Strata.of(context, inputs.smith, every_toe=False), _unit_station(inputs, context.pile)
    unit = strata.soil(rig.rod, shares, setup=False)
    criterion = Criterion.of(context, lasting_share(strata, shares))
    target = inputs.required_capacity or (criterion.resistance if criterion else None)
    drive = _driver(inputs, rig, unit)
    listed = parallel.each(drive, inputs.resistances, "Bearing graph")
    needed = rig.drive(unit.scaled(target)) if target else None
    observed = _observed(inputs, rig, unit, [*listed, *filter(None, [needed])])
    driven_to = needed if inputs.required_capacity or (criterion and criterion.binding) else None

    # Driving stops at the required capacity, unless the observed set shows that it went further.
    found = [*listed, *filter(None, [observed, driven_to])]
    ends = [driven_to, observed] if driven_to else found
    reached = max(steady.soil.total for steady in ends if steady)
    easy = easy_driving.resistances(rig, context.pile, [steady.soil.total for steady in found], reached)
    if inputs.soft_start and inputs.soft_start.up_to < reached:
        easy.append(inputs.soft_start.up_to)  # the first blow at full power
    found = sorted([*found, *parallel.each(drive, easy, "Easy driving")], key=lambda steady: steady.soil.total)
    return Graph(
        rig=rig,
        strata=strata,
        unit=unit,
        criterion=criterion,
        listed=listed,
        found=found,
        checked=[steady for steady in found if steady.soil.total <= reached],
        needed=needed,
        driven_to=driven_to,
        observed=observed,
    )


def _criterion_states(inputs: Inputs, pile: Pile, graph: Graph) -> Iterator[LimitState]:
    driven_to, observed = graph.driven_to, graph.observed
    if graph.criterion and (end := observed or driven_to):
        what = "the resistance at the observed set" if observed else "the required_capacity"
        lasting = end.soil.total * lasting_share(graph.strata, _unit_station(inputs, pile), most=np.inf)
        yield from graph.criterion.contradicted_by(lasting, what, limit_states.METHOD)
    if driven_to is None:
        return
    refusal = limit_states.refusal(driven_to.blow.count, "Blow count at the required capacity")
    yield limit_states.at_own_stroke(graph.rig, refusal, driven_to)
    if observed:
        yield limit_states.capacity_shown(driven_to.soil.total, observed.soil.total)
    if graph.criterion and inputs.required_capacity:
        yield from graph.criterion.shown_by(inputs.required_capacity, "the required_capacity", limit_states.METHOD)


def _outputs(inputs: Inputs, graph: Graph) -> Outputs:
    rig, listed, needed = graph.rig, graph.listed, graph.needed
    if inputs.chart_strokes and not needed:
        remedy = "Give a required_capacity, or check the pile's compression in this project."
        raise InputError(Fault("the chart has no resistance to show", remedy, at="chart_strokes"))
    return Outputs(
        resistance=np.array(inputs.resistances, float),
        **rig.columns([steady.blow for steady in listed]),
        capacity=graph.observed.soil.total if graph.observed else None,
        required_set=needed.blow.set if needed else None,
        required_blow_count=needed.blow.count if needed else None,
        required_stroke=needed.blow.stroke if needed else None,
        required_resistance=graph.criterion.resistance if graph.criterion else None,
        chart=chart.chart_of(rig, needed, inputs.chart_strokes) if needed else None,
        balances=tuple(steady.blow.balance for steady in listed),
        histories=tuple(filter(None, (rig.replay(steady).history for steady in listed if inputs.histories))),
    )


def _solve(inputs: Inputs, context: Context, rig: Rig) -> tuple[Outcome, list[mesh.Trial]]:
    pile, graph = context.pile, _strike_all(inputs, context, rig)
    outputs = _outputs(inputs, graph)
    places = [(context.show(steady.soil.total, "kN"), steady) for steady in graph.found]
    checked = places[: len(graph.checked)]
    stresses = bounce.stresses(rig, context, checked)
    trials = mesh.trials(rig, pile, checked, graph.driven_to)
    states = mesh.doubted(rig, [*stresses.states, *_criterion_states(inputs, pile, graph)], trials, context)
    omitted = [
        *limit_states.OMITTED,
        *bounce.omitted(rig),
        Note("shallower_blows", "the blows at shallower depths", answered_by=("driveability",)),
    ]
    if not graph.driven_to:
        omitted.append(Note("refusal", "refusal, as no required_capacity is given", answered_by=("refusal",)))
    outside = [*limit_states.outside(rig, context), *stresses.outside]
    if graph.driven_to:
        outside += limit_states.unreliable(graph.observed or graph.driven_to, "the end of driving")
    if isinstance(inputs.shaft_distribution, ResistanceProfile) and inputs.shaft_share is None:
        outside += missing_bearing(inputs.shaft_distribution, context, top=pile.embedment)
    outcome = Outcome(
        outputs=outputs,
        limit_states=limit_states.with_bars(pile, states),
        explain=partial(explain, inputs, outputs, context, graph),
        warnings=[*limit_states.warnings(rig, context, places), *mesh.warnings(trials), *stresses.warnings],
        outside=outside,
        omitted=omitted,
        unconfirmed=list(limit_states.unconfirmed(rig)),
    )
    return outcome, trials


def run(inputs: Inputs, context: Context) -> Outcome:
    return context.once("graph", lambda: mesh.refined(inputs, context, partial(_solve, inputs, context)))


BEARING_GRAPH = Analysis(
    name="bearing_graph",
    title="driving criterion",
    summary="set, blow count and driving stresses against resistance, by the wave equation",
    source="Smith's lumped-mass model, as In-Mo Lee gives it in Pile Foundations (VI)",
    record="Set beside driving logs in pilekit's validation; its stresses are above those measured on one pile.",
    limits=(
        "An elastic pile under a centred blow, with no mass of soil or plug moving with it.",
        "A resistance is the one met at the time of driving, with no set-up or relaxation.",
        "A set under 2.5 mm does not mobilise the whole resistance.",
    ),
    inputs=Inputs,
    outputs=Outputs,
    run=run,
    ground="optional",
    pile="required",
    limit_states=limit_states.KINDS,
    as_it_lies=True,
    reads_required_resistance=True,
)
