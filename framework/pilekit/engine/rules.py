"""Checks the project's own rules, with no factors and each variable load both present and absent."""

import math
from typing import Any, NamedTuple

import numpy as np

from pilekit.codes.combinations import Combination, combinations
from pilekit.codes.verdicts import Check, Status, severity
from pilekit.engine.actions import Actions, grounds_of
from pilekit.engine.runs import Runner
from pilekit.model.loads import LoadSet
from pilekit.model.per_case import as_float, in_each_case, is_finite
from pilekit.project.plan import ResolvedRule
from pilekit.schema.links import Link


class _Comparison(NamedTuple):
    demand: float
    resistance: float
    sense: str
    ground: str | None
    combination: Combination

    @property
    def status(self) -> Status:
        return "pass" if self.demand <= self.resistance else "fail"

    @property
    def utilisation(self) -> float | None:
        """None for negatives, whose ratio would mislead."""
        ratio = self.demand / self.resistance if self.demand >= 0 and self.resistance > 0 else math.inf
        return ratio if is_finite(ratio) else None


def check_rule(rule: ResolvedRule, runner: Runner, actions: Actions) -> Check:
    """The rule in the combination, on the ground and at the value of a list where it does worst."""
    spec, target, links = rule.value.shape.spec, rule.value.reference.target, rule.links
    jobs = [runner.plan.jobs[link.reference.analysis] for link in links if link.reference.analysis in runner.plan.jobs]
    found: list[_Comparison] = []
    doubts: list[str | None] = []
    for ground in grounds_of(jobs[0]) if jobs else [None]:
        for combination in combinations(actions.merged(jobs)):
            absent = tuple(each for each in combination if not each[1])
            fetched = {link: runner.fetch(link.reference, ground, (), absent) for link in links}
            doubts += [doubt for _, doubt in fetched.values()]
            if any(value is None for value, _ in fetched.values()):
                continue
            least, greatest = (
                fetched[each][0] if isinstance(each, Link) else each for each in (rule.least, rule.greatest)
            )
            lowest, highest = _extremes(fetched[rule.value][0])
            if in_each_case(math.isnan, lowest):
                doubts.append(f"{target} lacks a value")
                continue
            if least is not None:
                found.append(_Comparison(as_float(least), lowest, "least", ground, combination))
            if greatest is not None:
                found.append(_Comparison(highest, as_float(greatest), "most", ground, combination))
    doubt = next(filter(None, doubts), None)
    common: dict[str, Any] = {"id": rule.id, "unit": spec.unit or "1", "show": spec.show, "source": "project rule"}
    if not found:
        return Check(status="not-checked", reason=doubt, **common)
    worst = max(found, key=severity)
    return Check(
        demand=worst.demand,
        resistance=worst.resistance,
        utilisation=worst.utilisation,
        status=worst.status,
        meaning=f"{target} is at {worst.sense} its limit",
        ground=worst.ground,
        combination=dict(worst.combination),
        **common,
    ).barred(doubt)


def _extremes(output: Any) -> tuple[float, float]:
    """The least and the greatest of a number, a list or a load's axial force; NaN if it lacks a value."""
    if isinstance(output, float):
        return as_float(output), as_float(output)
    values = np.asarray(output.total.axial if isinstance(output, LoadSet) else output, dtype=float)
    return (float(values.min()), float(values.max())) if values.size else (math.nan, math.nan)
