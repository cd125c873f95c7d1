"""The `driveability` analysis."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

import attrs
import numpy as np

from pilekit import (
    DEPTH_TOLERANCE,
    Analysis,
    Array,
    Context,
    Fault,
    InputError,
    LimitState,
    Note,
    Outcome,
    ResistanceProfile,
)
from pilekit_plugins.driveability import bounce, easy_driving, limit_states, mesh, parallel
from pilekit_plugins.driveability.criterion import Criterion, lasting_share
from pilekit_plugins.driveability.penetration import restart, rock, theory
from pilekit_plugins.driveability.penetration.declaration import REFUSAL_COUNT, Drive, Inputs, Outputs, Restarts, Setup
from pilekit_plugins.driveability.penetration.working import Estimate, Solution, explain
from pilekit_plugins.driveability.resistance import Station, missing_bearing, read_profile, station, stations
from pilekit_plugins.driveability.rig import Rig, Steady, Throttle
from pilekit_plugins.driveability.rod import Soil
from pilekit_plugins.driveability.strata import Strata

if TYPE_CHECKING:  # it is imported only where there is a log
    from pilekit_plugins.driveability.penetration.back_analysis import BackAnalysis

_NEXT_SETTING = 0.01  # m below a change of setting, at which the new one is first tried
Part = tuple[int, float, float]  # a layer, a long-term resistance in it, and its set-up factor


@attrs.frozen(kw_only=True)
class Course:
    """The way down: the resistance at each stop, and the hammer's setting there."""

    rig: Rig
    profile: ResistanceProfile
    stops: Sequence[Station]
    strata: Strata
    throttles: Sequence[tuple[float, Throttle]]
    """Each with the depth down to which it is used."""

    def throttle(self, depth: float) -> Throttle:
        return next(throttle for down_to, throttle in self.throttles if depth <= down_to + DEPTH_TOLERANCE)

    def soil(self, stop: Station, gains: tuple[Array, Array] | None = None) -> Soil:
        return self.strata.soil(self.rig.rod, stop, setup=not self.profile.during_driving, gains=gains)

    def stops_at(self, depth: float) -> list[Station]:
        """On a boundary there are two, with the toe in the layer above and in the one below."""
        found = [stop for stop in self.stops if abs(stop.depth - depth) <= DEPTH_TOLERANCE]
        return found or [station(self.profile, depth)]

    def soil_at(self, depth: float) -> Soil:
        return self.soil(station(self.profile, depth))


def _course(inputs: Inputs, context: Context, rig: Rig) -> tuple[Course, list[str]]:
    toe = context.pile.embedment
    profile, warnings = read_profile(inputs.resistance, toe, "resistance")
    if inputs.during_driving:
        profile = attrs.evolve(profile, during_driving=True)
    # The last blow of each setting and the first of the next are both struck.
    changes = [setting.down_to + below for setting in inputs.settings for below in (0.0, _NEXT_SETTING)]
    stops = stations(profile, toe, inputs.depth_step, changes)
    strata = Strata.of(context, inputs.smith, every_toe=True, entering=stops[-1].entering)
    throttles = [(setting.down_to, rig.throttle(setting, "settings")) for setting in inputs.settings]
    throttles.append((math.inf, rig.throttle()))
    return Course(rig=rig, profile=profile, stops=stops, strata=strata, throttles=throttles), warnings


def _drive(inputs: Inputs, course: Course, soils: Sequence[Soil], label: str) -> Estimate:
    rig, depths = course.rig, [stop.depth for stop in course.stops]

    def blow(i: int) -> Steady | None:
        return rig.drive(soils[i], course.throttle(depths[i])) if soils[i].total > rig.weight else None

    found = parallel.each(blow, range(len(soils)), label)
    columns = rig.columns([steady.blow if steady else None for steady in found])
    depth, resistance, count = np.array(depths), np.array([soil.total for soil in soils]), columns["blow_count"]
    sunk = theory.first_reaching(depth, resistance, rig.weight)
    sunk = depths[-1] if sunk is None else sunk
    refused = theory.first_reaching(depth, count, inputs.refusal_blow_count or REFUSAL_COUNT)
    end = depths[-1] if refused is None else max(refused, sunk)
    rates = np.array([rig.rate(stroke) or np.nan for stroke in columns["stroke"]])
    drive = Drive(
        depth=depth,
        resistance=resistance,
        shaft=resistance - np.array([soil.resistance[-1] for soil in soils]),
        **columns,
        self_weight_penetration=sunk,
        refusal_depth=None if refused is None else end,
        total_blows=theory.summed(depth, count, sunk, end),
        driving_time=None if np.isnan(rates).any() else theory.summed(depth, count / rates, sunk, end),
    )
    return Estimate(label=label, drive=drive, found=found)


def _long_term(strata: Strata, final: Station, *, during_driving: bool) -> list[Part]:
    """The friction in each layer, and then the bearing."""
    values, toe = strata.values, strata.toe_layer(final)
    parts = [(i, each, values["setup_factor"][i]) for i, each in enumerate(strata.friction(final).tolist())]
    parts.append((toe, final.toe, values["toe_setup_factor"][toe]))
    return [(layer, given * factor if during_driving else given, factor) for layer, given, factor in parts]


def _setup(inputs: Inputs, context: Context, strata: Strata, parts: Sequence[Part]) -> Setup | None:
    if not inputs.times:
        return None
    time, values = np.array(inputs.times, float), strata.values
    changing = sorted({layer for layer, _, factor in parts if factor != 1})
    if lacking := [(i, name) for i in changing for name in ("setup_rate", "setup_time") if np.isnan(values[name][i])]:
        remedy = "A layer with a set-up factor needs setup_rate and setup_time to give the resistance at `times`."
        raise InputError(*(context.ground.missing(i, name, remedy) for i, name in lacking))
    total = np.zeros(len(time))
    for layer, long_term, factor in parts:
        rate, start = (values["setup_rate"][layer], values["setup_time"][layer]) if factor != 1 else (0.0, 1.0)
        total += theory.skov_denver(driving=long_term / factor, long_term=long_term, rate=rate, start=start, time=time)
    return Setup(time=time, resistance=total)


def _warnings(inputs: Inputs, context: Context, strata: Strata, estimates: Sequence[Estimate]) -> Iterator[Note]:
    for estimate in estimates:
        drive, name = estimate.drive, estimate.label.lower()
        runs = drive.depth[(drive.blow_count == 0) & (drive.depth > drive.self_weight_penetration)]
        if not drive.blow_count.any():
            yield Note("sinks", f"with the {name}, the pile sinks to its depth under its own weight and the hammer's")
        elif runs.size:
            yield Note(
                "drops", f"with the {name}, the pile may drop under its weight again at {context.show(runs[0], 'm')}"
            )
        if drive.refusal_depth is not None:
            yield Note(
                "meets_refusal", f"with the {name}, the pile meets refusal at {context.show(drive.refusal_depth, 'm')}"
            )
    yield from restart.warnings(strata, context, inputs.pauses)
    for i, label in enumerate(strata.labels):
        unchanging = strata.values["setup_factor"][i] == strata.values["toe_setup_factor"][i] == 1
        if inputs.times and unchanging and not np.isnan(strata.values["setup_rate"][i]):
            yield Note(
                "setup_rate_unused",
                f"{label} has a setup_rate but no set-up factor, so its resistance does not change with time",
            )


def _restarts(inputs: Inputs, context: Context, course: Course) -> list[Steady]:
    found = []
    for pause in inputs.pauses:
        if pause.depth > context.pile.embedment + DEPTH_TOLERANCE:
            cause = f"the pause at {context.show(pause.depth, 'm')} is below the pile's toe"
            raise InputError(Fault(cause, "Give the depth of the toe when the driving stops.", at="pauses"))
        on_shaft = restart.gains(course.strata, "setup_factor", pause.duration)
        on_toe = restart.gains(course.strata, "toe_setup_factor", pause.duration)
        soils = [course.soil(stop, (on_shaft, on_toe)) for stop in course.stops_at(pause.depth)]
        soil = max(soils, key=lambda each: each.total).scaled(inputs.upper_bound)
        found.append(course.rig.drive(soil, course.throttle(pause.depth + _NEXT_SETTING)))
    return found


def _struck(course: Course, estimates: Sequence[Estimate]) -> list[tuple[Station, Steady]]:
    """Every blow against every bound, from the top down. There is none where the pile sinks."""
    found = []
    for index, stop in enumerate(course.stops):
        for estimate in estimates:
            if steady := estimate.found[index]:
                found.append((stop, steady))
    return found


def _easy_blows(context: Context, course: Course, struck: Sequence[tuple[Station, Steady]]) -> list[Steady]:
    """Where even the least resistance is high, blows against less, with the setting of the hammer used there."""
    if not struck:
        return []
    easiest = min((steady for _, steady in struck), key=lambda steady: steady.soil.total)
    soil = easiest.soil
    resistances = easy_driving.resistances(course.rig, context.pile, [soil.total], soil.total)
    return [course.rig.drive(soil.scaled(each / soil.total), course.throttle(0.0)) for each in resistances]


def _refusal(inputs: Inputs, rig: Rig, counted: Sequence[Steady], on_rock: bool) -> Iterator[LimitState]:
    hardest = max(counted, key=lambda steady: steady.blow.count, default=None)
    meaning = "Greatest blow count down to " + ("the rock" if on_rock else "the pile's own depth")
    state = limit_states.refusal(hardest.blow.count if hardest else 0.0, meaning)
    state = limit_states.at_own_stroke(rig, state, hardest)
    yield state
    if inputs.refusal_blow_count:
        meaning = "Greatest blow count against the project's own limit"
        yield attrs.evolve(state, kind=None, name="blow_count", resistance=inputs.refusal_blow_count, meaning=meaning)


def _back_analysis(inputs: Inputs, context: Context, course: Course) -> "BackAnalysis | None":
    if inputs.log is None:
        return None
    from pilekit_plugins.driveability.penetration.back_analysis import back_analyse
    from pilekit_plugins.driveability.penetration.log import read_log

    return back_analyse(course.rig, context, read_log(inputs.log), course.soil_at, course.throttle)


def _shown_by_the_log(criterion: Criterion, course: Course, shown: float) -> Iterator[LimitState]:
    """The checks of the design against the resistance `shown` at the end of the log, kN."""
    yield from criterion.shown_by(shown, "that at the end of the log", limit_states.METHOD)
    lasting = shown * lasting_share(course.strata, course.stops[-1], most=np.inf)
    yield from criterion.contradicted_by(lasting, "the resistance at the end of the log", limit_states.METHOD)


def _predict(inputs: Inputs, context: Context, course: Course) -> tuple[Outputs, list[Estimate], list[Steady]]:
    """The outputs but for the log, the drive against each bound, and the blow after each pause."""
    parts = _long_term(course.strata, course.stops[-1], during_driving=course.profile.during_driving)
    setup = _setup(inputs, context, course.strata, parts)
    soils = [course.soil(stop) for stop in course.stops]
    best = _drive(inputs, course, soils, "Best estimate")
    lower, upper = (
        None if factor == 1 else _drive(inputs, course, [soil.scaled(factor) for soil in soils], label)
        for label, factor in (("Lower bound", inputs.lower_bound), ("Upper bound", inputs.upper_bound))
    )
    restarted = _restarts(inputs, context, course)
    restarts = Restarts(
        depth=np.array([pause.depth for pause in inputs.pauses]),
        resistance=np.array([steady.soil.total for steady in restarted]),
        **course.rig.columns([steady.blow for steady in restarted]),
    )
    outputs = Outputs(
        **attrs.asdict(best.drive, recurse=False),
        lower=lower.drive if lower else None,
        upper=upper.drive if upper else None,
        end_of_driving=soils[-1].total,
        long_term=float(sum(long_term for _, long_term, _ in parts)),
        setup=setup,
        restarts=restarts if restarted else None,
        log=None,
    )
    return outputs, [each for each in (lower, best, upper) if each], restarted


def _remarks(inputs: Inputs, context: Context, course: Course, outputs: Outputs) -> Outcome:
    """An outcome with what the analysis leaves out or cannot vouch for, and no checks yet."""
    rig = course.rig
    outside, omitted = list(limit_states.outside(rig, context)), [*limit_states.OMITTED, *bounce.omitted(rig)]
    if isinstance(inputs.resistance, ResistanceProfile):
        outside += missing_bearing(course.profile, context, top=0.0)
    if inputs.pauses and course.profile.during_driving:
        outside += restart.missing_set_up(course.strata, context, max(pause.depth for pause in inputs.pauses))
    if not inputs.pauses:
        omitted.append(Note("set_up", "set-up during a pause in driving"))
    return Outcome(outputs=outputs, outside=outside, omitted=omitted, unconfirmed=list(limit_states.unconfirmed(rig)))


def _solve(inputs: Inputs, context: Context, rig: Rig) -> tuple[Outcome, list[mesh.Trial]]:
    course, warnings = _course(inputs, context, rig)
    outputs, estimates, restarted = _predict(inputs, context, course)
    warnings += _warnings(inputs, context, course.strata, estimates)
    struck = _struck(course, estimates)
    level = rock.bearing_level(context, course.stops[-1])
    counted = [steady for stop, steady in struck if not rock.is_on(level, stop, course.stops[-1])] + restarted
    states = list(_refusal(inputs, rig, counted, on_rock=level is not None))

    places = [(context.show(stop.depth, "m"), steady) for stop, steady in struck]
    for pause, steady in zip(inputs.pauses, restarted, strict=True):
        places.append((f"the restart at {context.show(pause.depth, 'm')}", steady))
    places += [(context.show(s.soil.total, "kN"), s) for s in _easy_blows(context, course, struck)]
    criterion, outside = None, list[Note]()
    if analysed := _back_analysis(inputs, context, course):
        outputs = attrs.evolve(outputs, log=analysed.logged)
        warnings += analysed.log.warnings
        outside += analysed.outside(context, level)
        for depth, steady in zip(analysed.logged.depth.tolist(), analysed.found, strict=True):
            places.append((f"{context.show(depth, 'm')} in the log", steady))
        if criterion := Criterion.of(context, lasting_share(course.strata, course.stops[-1])):
            outside += limit_states.unreliable(analysed.found[-1], "the end of the log")
            states += _shown_by_the_log(criterion, course, analysed.found[-1].soil.total)

    stresses = bounce.stresses(rig, context, places)
    trials = mesh.trials(rig, context.pile, places, max(counted, key=lambda steady: steady.blow.count, default=None))
    solution = Solution(
        rig=rig,
        strata=course.strata,
        during_driving=course.profile.during_driving,
        estimates=estimates,
        blows=[steady.blow for _, steady in places],
        greatest_count=states[0].demand,
        rock_level=level,
        criterion=criterion,
    )
    remarks = _remarks(inputs, context, course, outputs)
    states = mesh.doubted(rig, [*stresses.states, *states], trials, context)
    outcome = attrs.evolve(
        remarks,
        limit_states=limit_states.with_bars(context.pile, states),
        explain=partial(explain, outputs, context, solution),
        warnings=[*warnings, *limit_states.warnings(rig, context, places), *mesh.warnings(trials), *stresses.warnings],
        outside=[*remarks.outside, *outside, *stresses.outside],
    )
    return outcome, trials


def run(inputs: Inputs, context: Context) -> Outcome:
    return context.once("drive", lambda: mesh.refined(inputs, context, partial(_solve, inputs, context)))


DRIVEABILITY = Analysis(
    name="driveability",
    summary="blow count and driving stresses against depth, by the wave equation",
    source="Smith's lumped-mass model, as In-Mo Lee gives it in Pile Foundations (VI); set-up after FHWA GEC-12",
    record="Set beside driving logs in pilekit's validation; its stresses are above those measured on one pile.",
    limits=(
        "An elastic pile under a centred blow, with no mass of soil or plug moving with it.",
        "The whole length is driven from the start. Depths are measured along a raked pile.",
        "The resistance during driving is the long-term one over each layer's set-up factor, unless so given.",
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
