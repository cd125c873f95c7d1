"""Checks one analysis: a run for each design case and combination, and the worst of each limit state."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import attrs

from pilekit.codes.applied_cases import AppliedCase, applied_cases, service_recipes, stated_names
from pilekit.codes.checker import BEYOND_ANY_FACTOR, Finding, exceeds_ultimate
from pilekit.codes.combinations import SERVICE, UNFACTORED, Action, Combination, Recipe, combinations, lacks_a_load
from pilekit.codes.facts import pile_facts, state_facts, unmet
from pilekit.codes.model import ChosenCode, CodeValue, DesignCase, MaterialFactor, holds
from pilekit.codes.resistance import FactorUse
from pilekit.codes.verdicts import Check, severity
from pilekit.engine.actions import Actions, grounds_of
from pilekit.engine.applied_factors import applied_factors, applied_values
from pilekit.engine.profiles import Profiles, StateOnGround
from pilekit.engine.pruning import can_govern
from pilekit.engine.run import Doubt, Materials, Run
from pilekit.engine.runs import Runner
from pilekit.extension.context import CODE_VALUE_PREFIX
from pilekit.model.diagnostics import Note
from pilekit.model.faults import Fault, InputError
from pilekit.model.limit_states import LimitState
from pilekit.model.per_case import as_float
from pilekit.model.records import frozen
from pilekit.project.plan import Job


@frozen
class MadeCheck:
    """A check, with the limit state and the run that govern it."""

    check: Check
    state: LimitState
    run: Run
    resistance_factors: Sequence[FactorUse] = ()

    @property
    def covers(self) -> tuple[str, ...]:
        """The needs that it covers."""
        return self.run.covers[self.state.name]


class Tried(NamedTuple):
    """A combination, and its run on each ground."""

    combination: Combination
    runs: list[Run]


class _Governing(NamedTuple):
    finding: Finding
    tried: Tried


class Design:
    """The checks of one analysis."""

    def __init__(self, job: Job, runner: Runner, actions: Actions, first_runs: Sequence[Run]) -> None:
        self._job = job
        self._runner = runner
        self._all_actions = actions
        self._own_actions = actions.own(job)
        self._actions = actions.of(job)
        self._pile_facts = pile_facts(job.pile)
        self._profiles = Profiles(job.grounds)
        self._raised: dict[str, dict[Run, LimitState]] = {}  # every limit state raised, in any run
        self._raised_kinds: set[str | None] = set()
        self.covered: dict[str | None, set[str]] = {ground: set() for ground in grounds_of(job)}
        """The needs that its limit states cover on each ground, in any run so far."""
        self.cases_without_a_load: list[str] = []
        """The cases that its checks need, and that none of its design loads is for."""
        # A load that reaches an earlier analysis too may act through that one in any way.
        promises = {run.grows_with for run in first_runs}
        reaches_upstream = any(source.loads for source in runner.upstream(job))
        self._grows_with = promises.pop() if len(promises) == 1 and not reaches_upstream else None
        self._stated = stated_names(self._actions)
        self._code_defaults = _code_defaults(job, first_runs)
        self._tried: dict[tuple[Recipe, Materials], list[Tried]] = {}
        self._governing: dict[Recipe, Sequence[Combination]] = {}
        self._unfactored = self._try(UNFACTORED, ())
        self._raised_unfactored = set(self._raised_kinds)

    def shown(self) -> tuple[Combination, Run]:
        """Return the run whose outputs are shown: unfactored, fully loaded, on the worst ground and alternative."""
        alternatives = {action.name for action in self._actions if action.alternative or action.kind == "design"}
        fully_loaded = []
        for combination, runs in self._unfactored:
            if all(factor or name in alternatives for name, factor in combination):
                fully_loaded += [(combination, run) for run in runs]
        if len(fully_loaded) == 1:
            return fully_loaded[0]
        return max(fully_loaded, key=lambda each: _nearness_to_failure(each[1]))

    def checks(self) -> list[MadeCheck]:
        """Return the method's own requirements, then each code's checks. Raises InputError if a code refuses."""
        made = []
        if None in self._raised_kinds:
            made += self._check_requirements()
        for chosen in self._job.codes:
            made += self._check_code(chosen)
        if all(each.check.status != "fail" for each in made):
            made += self._requirement_failed_under_factors()
        return made

    def _check_requirements(self) -> list[MadeCheck]:
        """Check the limits and the method's own conditions, in the worst of the codes' service combinations."""
        worst: dict[str, MadeCheck] = {}
        for recipe in service_recipes(self._job.codes, self._job.situation.kind, self._stated):
            if lacks_a_load(self._actions, recipe) and self._requirements_depend_on_loads(recipe):
                self.cases_without_a_load.append(SERVICE)
            for made in self._check_case(None, None, None, recipe):
                standing = worst.get(made.check.id)
                if standing is None or severity(made.check) > severity(standing.check):
                    worst[made.check.id] = made
        return list(worst.values())

    def _requirements_depend_on_loads(self, unloaded: Recipe) -> bool:
        def demands(all_tried: list[Tried]) -> set[tuple[str, float]]:
            states = [state for tried in all_tried for run in tried.runs for state in run.states]
            return {(state.name, state.demand) for state in states if state.kind is None}

        return demands(self._unfactored) != demands(self._try(unloaded, ()))

    def _check_code(self, chosen: ChosenCode) -> list[MadeCheck]:
        made = []
        for kind in self._job.analysis.limit_states:
            for applied in applied_cases(chosen, kind, self._job.situation.kind, self._stated):
                if (
                    kind in self._raised_unfactored
                    and self._own_actions
                    and lacks_a_load(self._actions, applied.recipe)
                ):
                    self.cases_without_a_load.append(applied.case.case)
                # A case with no factors makes no new run, so it cannot raise a kind that is not raised already.
                has_factors = applied.recipe.rows or applied.by_rule or applied.case.materials
                if kind in self._raised_kinds or has_factors or self._code_values(chosen):
                    made += self._check_at_design_and_full_strength(kind, chosen, applied)
        if faults := dict.fromkeys(self._refusals(chosen)):
            raise InputError(*faults)
        checked = {each.state.name for each in made}
        return made + self._without_a_rule(chosen, checked)

    def _code_values(self, chosen: ChosenCode | None) -> list[tuple[str, CodeValue]]:
        """Return those of the code's values that the analysis reads."""
        if chosen is None:
            return []
        known = {**self._code_defaults, **chosen.code.values}
        names = [*self._job.analysis.code_values, *self._code_defaults]
        return [(name, known[name]) for name in names if name in known]

    def _check_at_design_and_full_strength(
        self, kind: str, chosen: ChosenCode, applied: AppliedCase
    ) -> list[MadeCheck]:
        """Reducing the soil's strength can lower the demand, as when moving ground loads the pile."""
        case, recipe = applied.case, applied.recipe
        at_design_strength = self._check_case(kind, chosen, case, recipe)
        if all(row.value == 1 for row in _material_factors(chosen, case)):
            return at_design_strength
        by_id = {each.check.id: each for each in at_design_strength}
        for full in self._check_case(kind, chosen, attrs.evolve(case, materials=None), recipe):
            status = by_id[full.check.id].check.status if full.check.id in by_id else "pass"
            if full.check.status != "pass" and status not in ("fail", full.check.status):
                reason = full.check.reason or "the soil is at its full strength, since weaker soil relieves this check"
                by_id[full.check.id] = attrs.evolve(full, check=attrs.evolve(full.check, reason=reason))
        return list(by_id.values())

    def _check_case(
        self, kind: str | None, chosen: ChosenCode | None, case: DesignCase | None, recipe: Recipe
    ) -> list[MadeCheck]:
        """Return each limit state of a kind, in the combination that is worst for it under a design case."""
        material_factors = _material_factors(chosen, case)
        values = self._code_values(chosen)
        all_tried = self._try(recipe, material_factors, values)
        doubt = self._doubt(
            all_tried, factored=kind is not None and any(row.unfavourable not in (0, 1) for row in recipe.rows)
        )

        governing: dict[str, _Governing] = {}
        cannot_pass: dict[str, Doubt] = {}  # from any combination, whether or not it governs
        for tried in all_tried:
            for name, states in self._states_of(tried, kind, chosen, case).items():
                finding = self._profiles.check(states, case)
                if finding.status == "not-checked" and finding.reason:
                    cannot_pass.setdefault(name, Doubt(finding.reason))
                if name not in governing or _rank(finding) > _rank(governing[name].finding):
                    governing[name] = _Governing(finding, tried)

        made = []
        for name, (finding, tried) in governing.items():
            factors = applied_factors(tried.combination, self._own_actions, recipe, material_factors)
            factors += applied_values(values)
            code = chosen.code.name if chosen else None
            check = finding.check(f"{self._job.id}.{name}", code, case, dict(tried.combination), factors)
            if (bar := cannot_pass.get(name, doubt)) and check.status == "pass":
                check = attrs.evolve(check.barred(bar.reason), gap=bar.gap)
            run = next(run for run in tried.runs if run.ground == finding.ground)
            made.append(MadeCheck(check, self._raised[name][run], run, finding.resistance.factors))
        return made

    def _try(
        self, recipe: Recipe, material_factors: Sequence[MaterialFactor], values: Sequence[tuple[str, CodeValue]] = ()
    ) -> list[Tried]:
        """Run each combination that can govern on every ground, and record the limit states raised."""
        strengths: Materials = tuple(sorted((row.strength, row.value) for row in material_factors if row.value != 1))
        strengths += tuple((CODE_VALUE_PREFIX + name, each.value) for name, each in values)
        if (recipe, strengths) in self._tried:
            return self._tried[recipe, strengths]
        all_tried = self._tried[recipe, strengths] = []
        for combination in self._combinations(recipe):
            runs = [self._runner.run(self._job, ground, strengths, combination) for ground in self.covered]
            for run in runs:
                self.covered[run.ground].update(*run.covers.values())
                for state in run.states:
                    self._raised.setdefault(state.name, {})[run] = state
                    self._raised_kinds.add(state.kind)
            all_tried.append(Tried(combination, runs))
        return all_tried

    def _combinations(self, recipe: Recipe) -> Sequence[Combination]:
        if recipe not in self._governing:
            found: Sequence[Combination] = combinations(self._actions, recipe)
            if self._grows_with is not None:
                loads = {name: load for name, load in self._job.loads.items() if name in self._own_actions}
                found = can_govern(found, loads, self._job.analysis.loads, self._grows_with)
            self._governing[recipe] = found
        return self._governing[recipe]

    def _states_of(
        self, tried: Tried, kind: str | None, chosen: ChosenCode | None, case: DesignCase | None
    ) -> dict[str, list[StateOnGround]]:
        """Return the limit states of a kind to which the case applies, by name, as each ground gives them."""
        found: dict[str, list[StateOnGround]] = {}
        for run in tried.runs:
            for state in run.states:
                if state.kind != kind:
                    continue
                facts = state_facts(state, self._pile_facts, chosen)
                if case is None or holds(case.when, facts):
                    found.setdefault(state.name, []).append((run.ground, state, facts))
        return found

    def _doubt(self, all_tried: Sequence[Tried], *, factored: bool) -> Doubt | None:
        """Return the reason why no check that rests on these runs can pass, or None."""
        for tried in all_tried:
            for run in tried.runs:
                if doubt := self._doubt_of_run(run, factored=factored):
                    return doubt
        if not factored:
            return None
        for run in self._unfactored[0].runs:
            if run.error is None and (target := self._all_actions.unfactored_input(self._job, run)):
                return Doubt(
                    f"{target} depends on actions, and comes in unfactored; pass a load, or give a design value"
                )
        return None

    def _doubt_of_run(self, run: Run, *, factored: bool) -> Doubt | None:
        for name in (*run.own_actions, *run.loads):
            if name not in self._own_actions and (name in run.own_actions or self._job.feels(run.loads[name])):
                return Doubt(f"the action '{name}' appears only under some factors, so it was never factored")
        if run.error is not None:
            return Doubt(str(run.error), f"{self._job.id}.{run.error.id}")
        if factored and not self._own_actions:
            return Doubt("the code factors actions, and this analysis has none to factor")
        return run.doubt

    def _refusals(self, chosen: ChosenCode) -> Iterator[Fault]:
        """Yield each limit state that the code bars, and each load whose category is of the other kind of action."""
        code = chosen.code
        for rule in code.refuses:
            for name, raised in self._raised.items():
                states = [state for state in raised.values() if state.kind]
                if any(holds(rule.when, state_facts(state, self._pile_facts, chosen)) for state in states):
                    yield Fault(f"{code.name} cannot check its {name}: {rule.reason}", rule.remedy)
        for name, load in self._job.loads.items():
            if load.category is None:
                continue
            kinds = {row.action for rows in code.actions.values() for row in rows if row.category == load.category}
            if any(each.category == load.category for each in code.reductions):
                kinds.add("variable")
            if kinds and load.action not in kinds:
                cause = f"the load '{name}' is {load.action}, but under {code.name} {load.category} is {kinds.pop()}"
                yield Fault(cause, "Correct its `action` or its `category`.")

    def _requirement_failed_under_factors(self) -> list[MadeCheck]:
        """A method's own requirement is checked with no factors, but may break down only under them."""
        for name, raised in self._raised.items():
            for run, state in raised.items():
                if state.kind is None and state.failed is not None:
                    check = Check(id=f"{self._job.id}.{name}", status="fail", reason=state.failed)
                    return [MadeCheck(check, state, run)]
        return []

    def _without_a_rule(self, chosen: ChosenCode, checked: set[str]) -> list[MadeCheck]:
        """Return a check that cannot pass for each limit state that was raised, and that the code did not check."""
        made = []
        for name, raised in self._raised.items():
            for run, state in sorted(raised.items(), key=lambda each: -each[1].demand):
                reason = self._why_no_rule(chosen, state, run, checked=name in checked)
                if reason is None:
                    continue
                failure = state.failed
                if failure is None and name not in checked and self._is_overloaded(raised):
                    failure = BEYOND_ANY_FACTOR
                check = Check(
                    id=f"{self._job.id}.{name}",
                    code=chosen.code.name,
                    demand=as_float(state.demand),
                    unit=state.unit,
                    show=state.show,
                    status="not-checked" if failure is None else "fail",
                    reason=failure or reason,
                    meaning=state.meaning,
                )
                made.append(MadeCheck(check, state, run))
                break
        return made

    def _is_overloaded(self, raised: dict[Run, LimitState]) -> bool:
        """Return whether a limit state fails with no factor at all."""
        unfactored = [raised[run] for tried in self._unfactored for run in tried.runs if run in raised]
        return any(exceeds_ultimate(state.demand, state.samples()) for state in unfactored if not state.cautious)

    def _why_no_rule(self, chosen: ChosenCode, state: LimitState, run: Run, *, checked: bool) -> str | None:
        if state.kind is None:  # a method's own requirement needs no code
            return None
        cases = chosen.code.limit_states.get(state.kind, ())
        if checked and cases and not cases[0].when:
            return None
        lack = f"{chosen.code.name} has no rule for {state.kind}"
        if not cases and state.assessment is not None:  # a section needs more rules than one safety factor
            return Note(
                "no_rule",
                lack,
                remedy="give this analysis a `code` that has one, or let your code file extend such a code",
            )
        if not cases:
            return Note(
                "no_rule",
                lack,
                remedy=f"give this analysis a `code` that has one, or set `safety_factors: {{{state.kind}: ...}}`",
            )
        facts = state_facts(state, self._pile_facts, chosen)
        if not any(holds(case.when, facts) for case in cases):
            return f"{lack} with {unmet([case.when for case in cases], facts, 'give one in a code file of your own')}"
        # A code that reduces loads, or leaves some out, may rightly find no demand where they all together give one.
        applied = applied_cases(chosen, state.kind, self._job.situation.kind, self._stated)
        if not checked and any(_acts_in_part(action, each.recipe) for each in applied for action in self._actions):
            return None
        if not checked and any(run in tried.runs for tried in self._unfactored):
            return "the analysis does not raise it under the code's factors"
        return None


def _acts_in_part(action: Action, recipe: Recipe) -> bool:
    return action.kind == "design" or recipe.reduction_of(action) is not None or recipe.levels(action)[0] < 1


def _code_defaults(job: Job, runs: Sequence[Run]) -> dict[str, CodeValue]:
    """Return the values that the inputs of these runs call for, as they stand under a code that lacks them."""
    found = {}
    for run in runs:
        if job.analysis.code_defaults and run.error is None:
            for name, value in job.analysis.code_defaults(run.inputs).items():
                found[name] = CodeValue(value=value, clause="the code gives none, so the cautious value is taken")
    return found


def _material_factors(chosen: ChosenCode | None, case: DesignCase | None) -> Sequence[MaterialFactor]:
    if chosen is None or case is None or case.materials is None:
        return ()
    return chosen.code.materials[case.materials]


def _rank(finding: Finding) -> tuple[bool, float, float]:
    """Orders the combinations of one check: a failure first, then by utilisation, then by demand."""
    return finding.status == "fail", severity(finding)[1], finding.demand


def _nearness_to_failure(run: Run) -> tuple[bool, float, float]:
    """Orders unfactored runs by how near they come to any of their resistances."""
    ratios = []
    for state in run.states:
        if state.kind is not None:
            ratios += [state.demand / (sum(parts.values()) or 1e-300) for parts in state.samples()]
    return run.error is None, max(ratios, default=0.0), sum(ratios)
