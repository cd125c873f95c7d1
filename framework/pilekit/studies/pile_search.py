"""Designs one pile of a schedule: its length, then its cage, then the length of that cage."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import attrs

from pilekit.model.display import display_unit
from pilekit.model.faults import InputError
from pilekit.model.units import parse_quantity
from pilekit.project.plan import Plan
from pilekit.project.schedule import ScheduleSection
from pilekit.studies.cage_search import shortest_cage
from pilekit.studies.cases import Case
from pilekit.studies.choices import Steps, typed
from pilekit.studies.paths import Target
from pilekit.studies.pile_trials import Trial, Trials
from pilekit.studies.quantities import Quantities, quantities_of
from pilekit.studies.schedule_sheet import SheetRow
from pilekit.studies.schedule_template import Choice, Template
from pilekit.studies.study import Question, Study
from pilekit.studies.variants import Origin

_CAGE_STEPS = {"m": 0.5, "ft": 2.0}  # where no length is searched


@attrs.frozen
class ScheduleQuestion:
    """All that another process needs to design the piles of a schedule."""

    origin: Origin
    targets: tuple[Target, ...]

    def study(self, plan: Plan) -> "PileDesigner":
        """Return what answers it."""
        return PileDesigner(self, plan)


class PileTask(NamedTuple):
    """A pile to design, or to check with each of some choices until one passes."""

    row: SheetRow
    choices: tuple[Choice, ...] = ()


class PileDesign(NamedTuple):
    """What was found for a pile: a passing design, or else its nearest miss."""

    choice: Choice
    case: Case
    quantities: Quantities = Quantities()


class PileDesigner:
    """Designs one pile after another. What it finds for one does not depend on those before it."""

    def __init__(self, question: ScheduleQuestion, plan: Plan) -> None:
        section = plan.project.schedule
        assert section is not None
        self.question = question
        self.template = Template(plan, section, question.targets)
        self._section = section
        self._unit, self._unit_size = display_unit("m", None, plan.project.units)
        self._lengths = self._lengths_to_try(section)
        self._searches = bool(section.length or section.reinforcement or section.shortest_cage)
        self.project = Study(Question(question.origin, (), within_range=self._searches), plan)
        self._trials = Trials(self.project, self.template, question.targets, screens=self._searches)

    def digest(self, *more: Any) -> str:
        """Tell this project, with its files and its plugins, from any other."""
        return self.project.digest(*more)

    def case(self, task: PileTask) -> PileDesign:
        """Return the design of a pile. Its verdict always comes from a whole check."""
        row = task.row
        if row.faults:
            return PileDesign(Choice(), Case((), "refused", reasons=row.faults))
        self._trials.begin(row)
        if self._searches and not task.choices:
            trial = self._design(row)
        else:
            for choice in task.choices or [Choice()]:
                trial = self._trials.check(choice)
                if trial.passes:
                    break
        if trial.plan is None:
            return PileDesign(trial.choice, trial.case)
        quantities = quantities_of(trial.plan, self.template.pile_name, self._section.anchorage)
        return PileDesign(trial.choice, trial.case, quantities)

    def _lengths_to_try(self, section: ScheduleSection) -> Sequence[str | None]:
        if section.length is None:
            return [None]
        (low, high), step = section.length.between, section.length.step
        count = int((high - low) / step + 1 + 1e-7)
        return Steps(low / self._unit_size, step / self._unit_size, count, self._unit)

    def _design(self, row: SheetRow) -> Trial:
        """Search with every cage, and again without the last ones if they do not fit this pile."""
        cages: Sequence[str | None] = self._section.reinforcement or [None]
        best = latest = self._shortest_pile(cages)
        while len(cages) > 1 and _cage_may_not_fit(latest):
            cages = cages[:-1]
            self._trials.begin(row)
            latest = self._shortest_pile(cages)
            if _distance(latest) < _distance(best) or latest.passes:
                best = latest
        return best

    def _shortest_pile(self, cages: Sequence[str | None]) -> Trial:
        """Return the shortest design that passes, or else the nearest miss.

        Passing is not monotonic, so every shorter length is shown not to pass with the last cage.
        """
        misses = []
        follows_a_known_failure = False
        for length in self._lengths:
            heaviest = Choice(length, cages[-1])
            known = self._trials.known_failure_at_length(heaviest)
            if known is not None:
                trial = known
            elif follows_a_known_failure:  # it has just stopped failing, so it is likely to pass
                trial = self._first_cage(length, cages)
            else:
                trial = self._trials.attempt(heaviest)
                if trial.passes:
                    trial = self._first_cage(length, cages)
            if trial.passes:
                return trial
            misses.append(trial._replace(plan=None))
            follows_a_known_failure = known is not None
        return self._nearest_miss(misses)

    def _first_cage(self, length: str | None, cages: Sequence[str | None]) -> Trial:
        """Return the first cage that passes at this length, cut short, or else what came of the last."""
        for bars in cages:
            uncut = Choice(length, bars)
            cuts = self._cuts(uncut)
            too_light = None
            if cuts and bars == cages[0] and len(cages) > 1:
                too_light = self._trials.quick_failure(uncut)
            trial = too_light or shortest_cage(self._trials, uncut, cuts)
            if trial.passes:
                break
        return trial

    def _cuts(self, uncut: Choice) -> list[Choice]:
        """Return the pile with each cage that stops short of its toe, the shortest first."""
        shortest = self.template.shortest_cage
        if shortest is None:
            return []
        step = _CAGE_STEPS[self._unit] * self._unit_size
        if self._section.length:
            step = self._section.length.step
        first = math.ceil(shortest / step - 1e-9)
        end = math.ceil(self._length_of(uncut) / step - 1e-6)
        return [uncut._replace(cage_length=typed(n * step / self._unit_size, self._unit)) for n in range(first, end)]

    def _length_of(self, choice: Choice) -> float:
        if choice.length is not None:
            return parse_quantity(choice.length, "m")
        try:
            return quantities_of(self._trials.plan(choice), self.template.pile_name).length or 0.0
        except InputError:
            return 0.0

    def _nearest_miss(self, misses: list[Trial]) -> Trial:
        """A first failure only bounds the utilisation from below, so check in whole until no bound is lower."""
        best = None
        for miss in sorted(misses, key=_distance):
            if best is not None:
                if _distance(miss) >= _distance(best):
                    break
                bound = self._trials.worst_known_failure(miss.choice)
                if bound is not None and _distance(bound) >= _distance(best):
                    continue
            trial = self._trials.check(miss.choice)
            if trial.case.verdict == "fail":
                self._trials.know_only_failures_of(miss.choice)
            if best is None or _distance(trial) < _distance(best):
                best = trial
        assert best is not None
        return best


def _cage_may_not_fit(trial: Trial) -> bool:
    if trial.case.verdict == "refused":
        return True
    return any(check.endswith(".detailing") and status == "fail" for check, status, _ in trial.case.checks)


def _distance(trial: Trial) -> tuple[int, float]:
    """Orders the misses: first one that is checked and fails nothing, then the least utilised."""
    case = trial.case
    if case.utilisation is None:
        return case.unrated_rank
    if case.verdict != "fail":
        return 0, 0.0
    return 1, round(case.utilisation, 3)
