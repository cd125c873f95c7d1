"""The resistance that a design's factors assume, which its tests and its driving criterion must then show."""

import math
from collections.abc import Mapping

import attrs

from pilekit.codes.model import Factor
from pilekit.codes.resistance import total
from pilekit.codes.verdicts import Check
from pilekit.engine.design import MadeCheck
from pilekit.engine.project_facts import FieldTest, field_tests, is_of_the_same_pile, stages_of_the_pile
from pilekit.engine.runs import Runner
from pilekit.engine.settings import meets_ground_as_it_lies, removed_in
from pilekit.engine.stages import Stage
from pilekit.model.declare import spec_of
from pilekit.model.limit_states import LimitState, RequiredResistance, is_test
from pilekit.project.plan import Job
from pilekit.schema.links import Pending


def required_resistance(job: Job, runner: Runner, stages: Mapping[str, Stage]) -> RequiredResistance | None:
    """Return the greatest nominal resistance that a check of this job's pile needs in compression, or None.

    A design that rests on the field comes before one that rests on calculation alone. A raked pile with no such
    check needs a resistance of 0, so that its rake is still known.
    """
    of_the_pile = stages_of_the_pile(job, runner.plan, stages)
    rake = max(_greatest_rake(each, job.pile_name) for each in (job, *(stage.job for stage in of_the_pile)))
    stated_rake = 0.0
    for other in runner.plan.jobs.values():
        if other.id != job.id and is_of_the_same_pile(job, other, runner.plan):
            stated_rake = max(stated_rake, _typed_rake(other))
    found = []
    for stage in of_the_pile:
        for checks in by_code(stage, "compression"):
            made = max(checks, key=needed)
            resistance = needed(made) + lost_in_the_situation(made, stage.job, runner)
            source = f"{made.check.id} under {made.check.code}, {made.check.case}"
            binding, load = bool(field_factors(checks)), made.check.demand or 0.0
            found.append(RequiredResistance(resistance, binding, source, load, rake, stated_rake))
    if (rake or stated_rake) and not found:
        return RequiredResistance(0.0, False, "", rake=rake, stated_rake=stated_rake)
    return max(found, key=lambda each: (each.binding, each.resistance), default=None)


def _greatest_rake(job: Job, pile_name: str | None) -> float:
    if job.group is None:
        return 0.0
    return max((math.hypot(at.rake_x, at.rake_y) for at in job.group.positions if at.pile == pile_name), default=0.0)


def _typed_rake(job: Job) -> float:
    for field in attrs.fields(job.analysis.inputs):
        if not spec_of(field).rake:
            continue
        rake = getattr(job.inputs, field.name, None)
        if isinstance(job.inputs, Pending):
            rake = job.inputs.values.get(field.name)
        if isinstance(rake, float):
            return rake
    return 0.0


def with_checks_of_the_tests(stage: Stage, runner: Runner, stages: Mapping[str, Stage]) -> Stage:
    """Return the stage with a check of the pile's tests, for each calculated resistance whose factor rests on them."""
    added = []
    for sense in ("compression", "tension"):
        for checks in by_code(stage, sense):
            factors = field_factors(checks)
            if not factors or is_test(checks[0].state):  # a test is already checked as itself
                continue
            kinds = {kind for factor in factors for kind in factor.shown_by}
            tests = field_tests(stages_of_the_pile(stage.job, runner.plan, stages))
            if tests := [test for test in tests if test.sense == sense and test.verification in kinds]:
                added.append(_check_tests(checks, factors, tests, stage.job, runner))
    if not added:
        return stage
    return attrs.evolve(stage, checks=[*stage.checks, *added])


def by_code(stage: Stage, kind: str) -> list[list[MadeCheck]]:
    """Return each code's checks of a kind, as far as they have a factored resistance."""
    found: dict[str | None, list[MadeCheck]] = {}
    for made in stage.checks:
        if made.state.kind == kind and made.check.resistance and made.check.ultimate:
            found.setdefault(made.check.code, []).append(made)
    return list(found.values())


def field_factors(checks: list[MadeCheck]) -> list[Factor]:
    """Return the factors of these checks that rest on a test or a driving criterion."""
    rows = [use.row for made in checks for use in made.resistance_factors]
    return [row for row in rows if isinstance(row, Factor) and row.shown_by]


def needed(made: MadeCheck) -> float:
    """Return a lone pile's nominal resistance at which the check just passes, with that of the layers left out."""
    check = made.check
    assert check.demand is not None and check.ultimate and check.resistance
    return check.demand * check.ultimate / check.resistance / made.state.group_efficiency + made.state.discounted


def _calculated(made: MadeCheck) -> float:
    return (made.check.ultimate or 0.0) / made.state.group_efficiency + made.state.discounted


def lost_in_the_situation(made: MadeCheck, job: Job, runner: Runner) -> float:
    """Return the resistance that a test or a hammer meets, and that the situation's scour or excavation takes away."""
    run = made.run
    if meets_ground_as_it_lies(job) or not removed_in(job.situation, job.grounds.get(run.ground or "")):
        return 0.0
    before = runner.as_it_lies
    for state in before.run(before.plan.jobs[job.id], run.ground, run.key.materials, run.key.factors).states:
        if state.name == made.state.name:
            return max(whole_resistance(state) - whole_resistance(made.state), 0.0)
    return 0.0


def whole_resistance(state: LimitState) -> float:
    return min(map(total, state.samples()), default=0.0) / state.group_efficiency + state.discounted


def _check_tests(
    checks: list[MadeCheck], factors: list[Factor], tests: list[FieldTest], job: Job, runner: Runner
) -> MadeCheck:
    assumed, what = needed, "Nominal resistance that the loads need"
    if any(factor.shown == "calculated" for factor in factors):
        assumed, what = _calculated, "Calculated resistance"
    made = max(checks, key=assumed)
    weakest = min(tests, key=lambda test: min(test.results))
    demand = assumed(made) + lost_in_the_situation(made, job, runner)
    shown = min(weakest.results)
    check = Check(
        id=f"{made.check.id}_shown",
        code=made.check.code,
        case=made.check.case,
        demand=demand,
        resistance=shown,
        ultimate=shown,
        unit=made.check.unit,
        show=made.check.show,
        utilisation=demand / shown if shown else None,
        status="pass" if demand <= shown else "fail",
        meaning=f"{what}, against the least that '{weakest.analysis}' shows: the factor {factors[0].name} rests on it",
        source=factors[0].clause,
    )
    return MadeCheck(check, made.state, made.run)
