"""One call of an analysis: the actions that the engine adds to it, its faults, and what is kept of it."""

import contextlib
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import attrs

from pilekit.codes.combinations import Action
from pilekit.engine.free_length import WEIGHT_OF_FREE_LENGTH, free_length_weight
from pilekit.engine.groups import weight_on_cap
from pilekit.engine.run import Run
from pilekit.engine.screening import notes_of, screen
from pilekit.extension.analysis import Outcome
from pilekit.extension.context import Context
from pilekit.extension.coverage import covered_needs
from pilekit.extension.depths import own_scour
from pilekit.model.faults import InputError
from pilekit.model.ground import Ground
from pilekit.model.groups import PlacedGroup
from pilekit.model.limit_states import LimitState
from pilekit.model.loads import CATEGORIES, ActionKind, Load, resultant, scaled
from pilekit.model.member_facts import NO_FACTS, MemberFacts
from pilekit.model.piles import Pile
from pilekit.project.plan import Job


def add_free_length_weight(
    job: Job,
    run: Run,
    ground: Ground | None,
    pile: Pile | None,
    group: PlacedGroup | None,
    factors: Mapping[str, float],
    design_loads: dict[str, Load],
) -> None:
    """The free length adds to a compression load, as a permanent action. It gives no relief in uplift."""
    if pile is None or not pile.stick_up or "axial" not in job.analysis.loads:
        return
    if ground is None and group is None and "section_axial" not in job.analysis.limit_states:
        return  # a test measures what the head can take beside that weight
    if not any(load.axial > 0 for load in run.loads.values()):
        return
    weight = Load(action="permanent", axial=free_length_weight(pile, ground))
    if group is not None:
        weight = weight_on_cap(group, ground)
    name = f"{job.id}.{WEIGHT_OF_FREE_LENGTH}"
    run.own_actions[name] = Action(name, "permanent", direction=job.direction_of(weight))
    if resultant(design_loads.values()).axial > 0:
        design_loads[WEIGHT_OF_FREE_LENGTH] = scaled(weight, factors.get(name, 1.0))


def call_analysis(job: Job, inputs: Any, context: Context) -> Outcome:
    """Return the analysis's outcome. Raises InputError with any fault that it finds first."""
    require_no_faults(job, inputs, context)
    return job.analysis.run(inputs, context)


def require_no_faults(job: Job, inputs: Any, context: Context) -> None:
    """Raise InputError with any faults that the analysis finds in its input."""
    if job.analysis.faults is not None and (faults := tuple(job.analysis.faults(inputs, context))):
        raise InputError(*faults)


@contextlib.contextmanager
def faults_placed(job: Job, run: Run, datum: float = 0.0) -> Iterator[None]:
    """Give the faults of a run their places in the project."""
    try:
        yield
    except InputError as error:
        faults = []
        for fault in error.faults:
            if datum:
                cause = f"{fault.cause} (any depth here is from {datum:g} m below the surface)"
                fault = attrs.evolve(fault, cause=cause)
            faults.append(job.place(fault, run.ground))
        raise InputError(*faults) from None


def _is_limit_on_movement(state: LimitState, job: Job) -> bool:
    takes_loads = bool(job.analysis.loads)
    return takes_loads and state.kind is None and not state.covers and state.unit in ("m", "deg") and not state.failed


def _facts_of_inputs(inputs: Any) -> MemberFacts:
    """Return the facts of an analysis that states none."""
    scour = own_scour(inputs)
    return MemberFacts(scour=scour) if scour else NO_FACTS


def _for_each_pile(job: Job, name: str, given: Sequence[float]) -> tuple[float, ...]:
    forces = tuple(map(float, given))
    if job.group is None or len(forces) != len(job.group.positions) or not all(map(math.isfinite, forces)):
        raise ValueError(f"{name} must have a finite force for each position of the group")
    return forces


def keep_outcome(run: Run, job: Job, outcome: Outcome, sound: dict[int, Any], loads: Mapping[str, Load]) -> None:
    """Screen the outcome, and copy into the run what the verdict rests on."""
    states = screen(outcome, job.analysis, sound)
    if not job.checks_movement:
        states = tuple(state for state in states if not _is_limit_on_movement(state, job))
    run.warnings = notes_of(outcome.warnings, "warning")
    run.outside = notes_of(outcome.outside, "outside")
    run.omitted = notes_of(outcome.omitted, "omitted")
    run.unconfirmed = notes_of(outcome.unconfirmed, "unconfirmed")
    run.facts = outcome.member or _facts_of_inputs(run.inputs)
    if outcome.pile_axial is not None:
        run.pile_axial = _for_each_pile(job, "pile_axial", outcome.pile_axial)
    if outcome.section_axial is not None:
        run.section_axial = _for_each_pile(job, "section_axial", outcome.section_axial)
    if outcome.grows_with is not None:
        run.grows_with = tuple(outcome.grows_with)
    load = resultant(loads.values())
    for state in states:
        run.covers[state.name] = covered_needs(state, job.analysis, load)
        verification = state.facts.get("verification", "")
        if state.kind in ("compression", "tension") and verification.endswith("-test"):
            run.tests |= {(verification, state.facts.get("signal_matching") == "yes")}
        is_ultimate = state.resistance is not None and state.facts.get("criterion") != "yield"
        if state.kind in ("compression", "tension") and verification and is_ultimate:
            run.measured += (state,)
    run.states = tuple([state for state in states if state.raised])


def record_action(
    job: Job,
    factors: Mapping[str, float],
    own_actions: dict[str, Action],
    values: list[float],
    name: str,
    value: float,
    kind: ActionKind,
    category: str | None,
) -> float:
    """Record an analysis's own action in `own_actions` and `values`, and return its design value."""
    action = Action(f"{job.id}.{name}", kind, category)
    if kind not in ("permanent", "variable") or own_actions.setdefault(action.name, action) != action:
        raise ValueError(f"the action '{name}' must be either permanent or variable throughout")
    if category not in (None, *CATEGORIES) and not _in_a_code(category, job):
        raise ValueError(f"the action '{name}' has the unknown category '{category}'")
    values.append(value)
    return value * factors.get(action.name, 1.0)


def _in_a_code(category: str | None, job: Job) -> bool:
    return any(category in chosen.code.categories() for chosen in job.codes)
