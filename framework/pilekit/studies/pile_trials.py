"""Tries one length and cage on one row of a schedule: in whole, or only as far as a failure."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import attrs

from pilekit.engine.early_failure import Failure, Screen
from pilekit.engine.situations import judge_situations
from pilekit.extension.registry import PLUGIN_ERRORS
from pilekit.model.cache import Cache
from pilekit.model.faults import InputError
from pilekit.project.plan import Plan
from pilekit.studies.cases import Case
from pilekit.studies.paths import Target
from pilekit.studies.schedule_sheet import SheetRow
from pilekit.studies.schedule_template import Choice, Template
from pilekit.studies.study import Study
from pilekit.studies.tested_piles import untested_differences

_KEPT = 16  # versions of each analysis: a candidate is seldom met again
_KEPT_PLANS = 512  # many piles differ only in their loads


class Trial(NamedTuple):
    """What came of one candidate. If it stopped at its first failure, its utilisation is only a lower bound."""

    choice: Choice
    case: Case
    plan: Plan | None = None  # if it was checked in whole

    @property
    def passes(self) -> bool:
        return self.case.verdict == "pass"


class Trials:
    """Tries candidates on the row that `begin` names. Only `check` can pass one; the others only show failures."""

    def __init__(self, study: Study, template: Template, targets: Sequence[Target], *, screens: bool) -> None:
        self._study, self._template, self._targets = study, template, targets
        self._loader = study.question.origin.loader(study.variants.base.registry)
        self._cache, self._plans = Cache(_KEPT), Cache(_KEPT_PLANS)
        self._can_screen = screens and study.can_screen(targets)
        self._screen = Screen((), self._cache)
        self._row = SheetRow("", 0)
        self._latest: tuple[Choice, Plan] | None = None

    def begin(self, row: SheetRow) -> None:
        """Start on a row, with no failure known."""
        self._row, self._latest = row, None
        self._screen.forget()

    def plan(self, choice: Choice) -> Plan:
        """Return the plan of a candidate. Raises InputError if it is refused."""
        if self._latest is None or self._latest[0] != choice:
            self._latest = choice, self._loader.load(self._template.document(self._row, choice))
        return self._latest[1]

    def check(self, choice: Choice) -> Trial:
        """Return what `pilekit check` would find, unless that is a pass on the test of an unlike pile."""
        try:
            plan = self.plan(choice)
            found = judge_situations(plan, (), self._cache)
            case = self._study.case_from((), found)
        except (InputError, *PLUGIN_ERRORS) as error:
            return Trial(choice, self._study.case_from_error((), error))
        if case.verdict == "pass":
            from_sheet = list(zip(self._targets, self._row.values, strict=True))
            if reasons := untested_differences(found, self._study.variants.base, from_sheet):
                case = case._replace(verdict="incomplete", reasons=(*case.reasons, *reasons))
        return Trial(choice, case, plan)

    def attempt(self, choice: Choice) -> Trial:
        """Check a candidate as far as its first failure, and in whole if it has none."""
        failed = self.known_failure(choice) or self._screened(choice, self._screen.first_failure)
        return failed or self.check(choice)

    def known_failure_at_length(self, choice: Choice) -> Trial | None:
        """Return a failure of a new length where an earlier candidate had one."""
        return self._screened(choice, self._screen.known_failure, self._plan_to_screen)

    def known_failure(self, choice: Choice) -> Trial | None:
        """Return a failure of another cage, at the latest length, where an earlier candidate had one."""
        return self._screened(choice, self._screen.known_failure_of_variant)

    def worst_known_failure(self, choice: Choice) -> Trial | None:
        """Return the worst of the failures where earlier candidates had one."""
        return self._screened(choice, self._screen.worst_known_failure)

    def quick_failure(self, choice: Choice) -> Trial | None:
        """Return a failure that one factored run shows."""
        return self._screened(choice, self._screen.quick_failure)

    def know_only_failures_of(self, choice: Choice) -> None:
        """Replace the known failures with the worst of a candidate that has just been checked."""
        self._screen.forget()
        self._screened(choice, self._screen.learn_failures)

    def hold_below(self, trial: Trial, check: str, ceiling: float) -> None:
        """Count it as a known failure if a check exceeds the `ceiling`, as in this trial, until `lift_ceilings`."""
        if self._can_screen and trial.plan is not None:
            self._screen.hold_below(trial.plan, check, ceiling)

    def lift_ceilings(self) -> None:
        """Undo `hold_below`."""
        self._screen.lift_ceilings()

    def _screened(
        self, choice: Choice, screen: Callable[[Plan], Failure | None], plan_of: Callable[[Choice], Plan] | None = None
    ) -> Trial | None:
        """Return the failure that a method of the screen finds, or None if the candidate may still pass."""
        if not self._can_screen:
            return None
        try:
            failure = screen((plan_of or self.plan)(choice))
        except (InputError, *PLUGIN_ERRORS):
            return self.check(choice)  # which says why
        if failure is None:
            return None
        return Trial(choice, Case((), "fail", failure.check, failure.utilisation))

    def _plan_to_screen(self, choice: Choice) -> Plan:
        """Return a plan that is good only for showing a failure. It may be an earlier row's, with this row's loads."""
        key = self._template.all_but_loads(self._row, choice)
        earlier = self._plans.get("plans", key)
        if earlier is not None and self._latest is not None:
            return _with_loads_of(self._latest[1], earlier)
        plan = self.plan(choice)
        self._plans.put("plans", key, plan)
        return plan


def _with_loads_of(loaded: Plan, plan: Plan) -> Plan:
    """Return a plan with the loads of another variant of its project."""
    jobs, contents = {}, {}
    for name, job in plan.jobs.items():
        jobs[name] = attrs.evolve(job, loads=loaded.jobs[name].loads)
        contents[name] = plan.contents[name]._replace(loads=loaded.contents[name].loads)
    project = attrs.evolve(plan.project, loads=loaded.project.loads)
    return attrs.evolve(plan, project=project, jobs=jobs, contents=contents)
