"""Decides whether a limit state passes: its demand against its design resistance, under one design case."""

import attrs

from pilekit.codes.finding import Finding, Found
from pilekit.codes.model import DesignCase
from pilekit.codes.resistance import Facts, NoRuleError, Parts, Resistance, design_resistance, factors_by_portion, total
from pilekit.codes.verdicts import Status, severity
from pilekit.model.limit_states import LimitState, is_test
from pilekit.model.per_case import as_float, is_finite

__all__ = ["BEYOND_ANY_FACTOR", "Facts", "Finding", "Found", "check_limit_state", "exceeds_ultimate"]

BEYOND_ANY_FACTOR = "the code has no factor for this check, but the demand exceeds even the unfactored resistance"


def check_limit_state(found: Found, case: DesignCase | None) -> Finding:
    """Check one limit state, as each ground gives it, and return the finding that governs.

    With no case the limit state is a method's own requirement, and nothing is factored.
    """
    if len(found) > 1 and case and case.correlation and not _is_test(found):
        return _check_grounds_together(found, case)

    findings = []
    for ground, state, facts in found:
        findings.append(_check(ground, state, state.demand, state.samples(), case, facts))
    return _worst(findings)


def _check(
    ground: str | None, state: LimitState, demand: float, samples: list[Parts], case: DesignCase | None, facts: Facts
) -> Finding:
    """Return `fail` if there is a reason to fail, `not-checked` if there is a doubt, and otherwise `pass`."""
    demand = as_float(demand)
    failure = state.failed
    doubt = state.unchecked
    try:
        resistance = design_resistance(state, samples, case, facts)
    except NoRuleError as error:
        resistance = Resistance(ultimate=None, design=None, factors=[], ultimate_parts={}, design_parts={})
        doubt = doubt or error.args[0]
        if failure is None and exceeds_ultimate(demand, samples):
            failure = BEYOND_ANY_FACTOR

    utilisation = None
    if resistance.design is not None:
        utilisation = _utilisation(demand, resistance.design)
        if utilisation is None and failure is None:
            failure = "there is no resistance"
        if doubt is None and demand <= resistance.design:
            doubt = _possible_overload(state, resistance.design)

    status: Status
    if utilisation is not None and utilisation > 1:
        status = "fail"
    elif failure is not None:
        status = "fail"
        utilisation = None  # a figure that says "enough" would contradict the failure
    elif doubt is not None:
        status = "not-checked"
    else:
        status = "pass"
    if status == "fail" and state.cautious is not None and state.failed is None:
        status, failure = "not-checked", state.cautious
    return Finding(status, utilisation, failure or doubt, demand, resistance, state, ground)


def exceeds_ultimate(demand: float, samples: list[Parts]) -> bool:
    """Return whether a check fails under any factor on resistance: none gives more than the mean of the samples."""
    return bool(samples) and demand > sum(map(total, samples)) / len(samples)


def _utilisation(demand: float, resistance: float) -> float | None:
    """Return demand / resistance, or None if that is not a finite number."""
    if resistance == 0:
        return None
    utilisation = demand / resistance
    if not is_finite(utilisation):
        return None
    return utilisation


def _possible_overload(state: LimitState, resistance: float) -> str | None:
    """Return the reason why the demand might exceed the resistance after all, or None."""
    for reason, greater_demand in state.might_reach.items():
        if greater_demand > resistance:
            return reason
    return None


def _worst(findings: list[Finding]) -> Finding:
    if len(findings) == 1:
        return findings[0]
    return max(findings, key=severity)


def _is_test(found: Found) -> bool:
    """Whether the resistance comes from a test. Run on two grounds, it is still one test."""
    return any(is_test(state) for _, state, _ in found)


def _check_grounds_together(found: Found, case: DesignCase) -> Finding:
    """Check the greatest demand against the resistance that the code correlates from all the grounds."""
    states = []
    samples = []
    distinct = []  # grounds may differ in, say, their soil, and so take different factors
    for _, state, facts in found:
        states.append(state)
        samples.extend(state.samples())
        portions = state.portions if factors_by_portion(state, case) else ()
        if (facts, portions) not in distinct:
            distinct.append((facts, portions))

    weakest_ground, weakest_state, _ = min(found, key=_least_resistance)
    state = _with_all_doubts(weakest_state, states)
    demand = max(each.demand for each in states)
    findings = []
    for facts, portions in distinct:
        findings.append(_check(weakest_ground, attrs.evolve(state, portions=portions), demand, samples, case, facts))
    return _worst(findings)._replace(pooled=found)


def _least_resistance(on_ground: tuple[str | None, LimitState, Facts]) -> float:
    _, state, _ = on_ground
    return min(map(total, state.samples()), default=0.0)


def _with_all_doubts(weakest: LimitState, states: list[LimitState]) -> LimitState:
    """Return the weakest ground's limit state, with the failures and doubts of every ground."""
    failed = None
    unchecked = None
    possible_demands: list[tuple[str, float]] = []
    for state in states:
        if failed is None:
            failed = state.failed
        if unchecked is None:
            unchecked = state.unchecked
        possible_demands.extend(state.might_reach.items())

    possible_demands.sort(key=lambda reason_and_demand: reason_and_demand[1])  # so each reason keeps its greatest
    return attrs.evolve(weakest, failed=failed, unchecked=unchecked, might_reach=dict(possible_demands))
