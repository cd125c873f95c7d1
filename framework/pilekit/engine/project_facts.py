"""The facts by which a code chooses its factors, as far as they come from all the analyses of a pile together."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import attrs

from pilekit.codes.model import ChosenCode
from pilekit.engine.members import pile_name_of
from pilekit.engine.stages import Stage
from pilekit.model.limit_states import LimitState
from pilekit.project.plan import Job, Plan


class FieldTest(NamedTuple):
    """The results of one kind that an analysis has from the field."""

    analysis: str
    sense: str  # compression or tension
    verification: str
    signal_matched: bool
    results: tuple[float, ...]  # kN, one for each pile
    tested: str  # what `tested_pile` gives


def tested_pile(stage: Stage) -> str:
    """Return the file of the test's record, or else the analysis's id. Two readings of one record test one pile."""
    inputs = stage.shown.inputs
    if attrs.has(type(inputs)):
        for value in attrs.astuple(inputs, recurse=False):
            if isinstance(value, Path):
                return str(value.resolve())
    return stage.job.id


def stages_of_the_pile(job: Job, plan: Plan, stages: Mapping[str, Stage]) -> list[Stage]:
    """Return the stages of this job's pile in any of its grounds, its own among them."""
    return [stage for stage in stages.values() if is_of_the_same_pile(job, stage.job, plan)]


def is_of_the_same_pile(job: Job, other: Job, plan: Plan) -> bool:
    """Return whether the other job is of this one's pile, in any of its grounds."""
    pile_name = pile_name_of(job, plan)
    if other.id != job.id and (pile_name is None or pile_name_of(other, plan) != pile_name):
        return False
    return not job.grounds or not other.grounds or not job.grounds.keys().isdisjoint(other.grounds)


def field_tests(stages: list[Stage]) -> list[FieldTest]:
    """Return each test once: one that another analysis gathers is counted there."""
    tested = [stage for stage in stages if stage.shown.measured]
    gathered = {link.reference.analysis for stage in tested for link in stage.job.links}
    tests = []
    for stage in tested:
        if stage.job.id not in gathered:
            tests += _tests_of(stage)
    return tests


def _tests_of(stage: Stage) -> list[FieldTest]:
    return [_field_test(stage, state) for state in stage.shown.measured]


def _field_test(stage: Stage, state: LimitState) -> FieldTest:
    results = tuple(sum(parts.values()) for parts in state.samples())
    matched = state.facts.get("signal_matching") == "yes"
    return FieldTest(stage.job.id, str(state.kind), state.facts["verification"], matched, results, tested_pile(stage))


def project_facts(stage: Stage, plan: Plan, stages: Mapping[str, Stage]) -> dict[str, str]:
    """Return the number of piles and of tests, and how uplift was tested. What the project does not state is absent."""
    of_the_pile = stages_of_the_pile(stage.job, plan, stages)
    tests = field_tests(of_the_pile)
    facts = {}
    piles = _number_of_piles(of_the_pile)
    if piles is not None:
        facts["piles"] = str(piles)

    if static := _piles_tested([test for test in tests if test.verification == "static-test"]):
        facts["static_tests"] = str(static)
    if dynamic := [test for test in tests if test.verification == "dynamic-test"]:
        facts["matched_tests"] = str(_piles_tested([test for test in dynamic if test.signal_matched]))
        if piles is not None:
            facts["dynamic_percent"] = f"{100 * _piles_tested(dynamic) / piles:.2f}"

    # A test's own check takes the factor of its own kind, whatever else was tested.
    in_uplift = {test.verification for test in _tests_of(stage) or tests if test.sense == "tension"}
    if "static-test" in in_uplift:
        facts["uplift_verification"] = "static-test"
    elif "dynamic-test" in in_uplift:
        facts["uplift_verification"] = "dynamic-test"
    return facts


def _piles_tested(tests: list[FieldTest]) -> int:
    """A pile that has a result in each sense is still one pile."""
    counts = []
    for sense in ("compression", "tension"):
        of_each_record = {test.tested: len(test.results) for test in tests if test.sense == sense}
        counts.append(sum(of_each_record.values()))
    return max(counts)


def _number_of_piles(stages: list[Stage]) -> int | None:
    """Return the least number that any analysis states. Rows in one direction alone do not tell it."""
    counts = []
    for stage in stages:
        for run in stage.first_runs.values():
            if run.facts.piles is not None:
                counts.append(run.facts.piles)
            elif len(run.facts.group_rows) == 2:
                counts.append(math.prod(run.facts.group_rows))
            elif 0 < run.facts.load_share < 1:
                counts.append(round(1 / run.facts.load_share))
    return min(counts, default=None)


def with_facts(job: Job, facts: Mapping[str, str]) -> Job:
    """Return the job with these facts among its codes' options, or the job itself if no code of its asks for them."""
    if not facts or not any(_asks_for(chosen, job, facts) for chosen in job.codes):
        return job
    codes = tuple(attrs.evolve(chosen, options={**chosen.options, **facts}) for chosen in job.codes)
    return attrs.evolve(job, codes=codes)


def _asks_for(chosen: ChosenCode, job: Job, facts: Mapping[str, str]) -> bool:
    conditions = [refusal.when for refusal in chosen.code.refuses]
    for kind in job.analysis.limit_states:
        factors = [factor for rule in chosen.code.combinations for factor in rule.resistances.get(kind, ())]
        for case in chosen.code.limit_states.get(kind, ()):
            conditions.append(case.when)
            factors += case.factors
            for table in case.correlation:
                conditions += [table.when, *(modifier.when for modifier in table.modifiers)]
        for factor in factors:
            conditions += [factor.when, factor.only]
    return any(not facts.keys().isdisjoint(when) for when in conditions)
