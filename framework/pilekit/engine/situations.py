"""Judges a project in each of its design situations, as a plan of its own, and gathers what they find."""

from collections.abc import Iterable, Iterator, Sequence

import attrs

from pilekit.codes.verdicts import Check
from pilekit.engine.drainage import drainage_gaps
from pilekit.engine.field_evidence import contradicted_in, unshown_in
from pilekit.engine.judgement import Judgement, distinct, judge
from pilekit.engine.members import Member
from pilekit.engine.places import diagnostic_at
from pilekit.engine.runs import Runner, Shown
from pilekit.engine.settings import removed_in
from pilekit.engine.stages import Stage
from pilekit.engine.waivers import idle_waivers, waive_gap
from pilekit.model.cache import Cache, content_key
from pilekit.model.diagnostics import Diagnostic
from pilekit.model.faults import InputError
from pilekit.model.records import frozen
from pilekit.model.situations import EXCEPTIONAL_KINDS, PERSISTENT, UNNAMED
from pilekit.project.plan import Job, JobContent, Plan, ResolvedRule
from pilekit.project.situation_faults import acts_in, runs_in

# These are true of the project only if they are true in every situation.
_OF_THE_WHOLE = frozenset({"unused_ground", "unused_pile", "unused_code", "unused_factor", "no_load"})
_OF_WAIVERS = frozenset({"waiver_unused", "waiver_refused"})


@frozen(kw_only=True, eq=False)
class Judgements:
    """What the verdict of a project rests on, in all its situations."""

    plan: Plan  # with any analysis that was added for a need
    situations: dict[str, Judgement]  # the persistent ones first
    checks: list[Check]
    diagnostics: list[Diagnostic]

    @property
    def gaps(self) -> list[Diagnostic]:
        """The gaps that no waiver sets aside."""
        return [each for each in self.diagnostics if each.severity == "gap" and each.waived is None]

    @property
    def members(self) -> list[Member]:
        return [member for judgement in self.situations.values() for member in judgement.members]

    def first_stage(self, analysis: str) -> Stage | None:
        """Return what came of an analysis in the first situation in which it runs."""
        for judgement in self.situations.values():
            if analysis in judgement.stages:
                return judgement.stages[analysis]
        return None

    def warnings(self) -> list[Diagnostic]:
        """Return what is unusual, but does not change the verdict."""
        if not self.plan.project.situations:
            return self.situations[UNNAMED].warnings()
        found = gathered({name: judgement.warnings() for name, judgement in self.situations.items()})
        kept = []
        for each in found:
            if each.topic not in _OF_WAIVERS and (each.situation is None or each.topic not in _OF_THE_WHOLE):
                kept.append(each)
        return [*kept, *idle_waivers(self.plan, self.checks, self.diagnostics)]

    def waivers_of_a_range(self) -> list[str]:
        """Return the waivers in force that excuse a method outside its range, or ground that is not described."""
        return list(dict.fromkeys(name for each in self.situations.values() for name in each.waivers_of_a_range()))


def judge_situations(plan: Plan, shown: Shown = None, cache: Cache | None = None) -> Judgements:
    """Judge a plan in each situation. Raises InputError if an analysis refuses its input in any."""
    if not plan.project.situations:
        only = judge(Runner(plan, shown, cache))
        return Judgements(
            plan=only.runner.plan, situations={UNNAMED: only}, checks=only.checks, diagnostics=only.diagnostics
        )

    cache = cache or Cache()  # through which an analysis that no situation changes runs once
    situations = {}
    jobs = dict(plan.jobs)
    for name in sorted(plan.project.situations, key=lambda name: plan.project.situations[name].kind != "persistent"):
        situations[name] = _judge_in(name, plan, shown, cache)
        for job in situations[name].runner.plan.jobs.values():
            jobs.setdefault(job.id, job)

    checks = named_checks({name: each.checks for name, each in situations.items()}, plan)
    found = {}
    for name, each in situations.items():
        found[name] = [*each.diagnostics, *drainage_gaps(each), *_forces_of_the_whole_ground(each.runner.plan)]
        found[name] += [*_unloaded_walls(each), *unshown_in(each, situations), *contradicted_in(each, situations)]
    diagnostics = [*gathered(found), *_of_the_kinds(plan), *_members_left_out(plan, situations)]
    return Judgements(
        plan=attrs.evolve(plan, jobs=jobs),
        situations=situations,
        checks=checks,
        diagnostics=[waive_gap(each, plan) for each in diagnostics],
    )


def named_checks(found: dict[str, list[Check]], plan: Plan) -> list[Check]:
    """Return the checks of every situation, each with its name. Those that no situation changes stand once."""
    if not plan.project.situations:
        return found[UNNAMED]
    checks: list[Check] = []
    seen: set[tuple[object, ...]] = set()
    for name, own in found.items():
        for check in own:
            job = plan.jobs.get(check.id.partition(".")[0])
            if job is not None and _is_the_same_in_all(job):
                identity = (check.id, check.code, check.case, check.status, check.demand, check.resistance)
                if identity in seen:
                    continue
                seen.add(identity)
            checks.append(attrs.evolve(check, situation=name))
    return checks


def gathered(found: dict[str, list[Diagnostic]]) -> list[Diagnostic]:
    """Return the diagnostics of every situation, each with its name. One that holds in them all stands once."""
    in_all = set.intersection(*map(set, found.values()))
    diagnostics = []
    for name, own in found.items():
        for each in own:
            diagnostics.append(each if each in in_all else attrs.evolve(each, situation=name))
    return distinct(diagnostics)


def _is_the_same_in_all(job: Job) -> bool:
    return job.analysis.as_it_lies and not job.analysis.loads


def _judge_in(name: str, plan: Plan, shown: Shown, cache: Cache) -> Judgement:
    try:
        return judge(Runner(plan_in(name, plan), shown, cache))
    except InputError as error:
        faults = [attrs.evolve(fault, cause=f"in '{name}', {fault.cause}") for fault in error.faults]
        raise InputError(*faults) from None


def plan_in(name: str, plan: Plan) -> Plan:
    """Return the plan with only the loads, the analyses and the rules of one situation."""
    situation = plan.project.situations[name]
    loads = {key: load for key, load in plan.project.loads.items() if acts_in(load, name, situation)}
    jobs: dict[str, Job] = {}
    contents = dict(plan.contents)
    for job in plan.jobs.values():
        if not runs_in(job, name):
            continue
        jobs[job.id] = own = attrs.evolve(
            job,
            situation=PERSISTENT if _is_the_same_in_all(job) else situation,
            loads={key: load for key, load in job.loads.items() if key in loads},
            checks_movement=_is_the_same_in_all(job) or _limits_hold(name, [job], plan),
        )
        contents[job.id] = JobContent(
            structure=content_key([contents[job.id].structure, attrs.astuple(own.situation), own.checks_movement]),
            loads=content_key([contents[job.id].loads, list(own.loads)]),
        )
    return attrs.evolve(
        plan,
        project=attrs.evolve(plan.project, loads=loads),
        jobs=jobs,
        contents=contents,
        rules=tuple(rule for rule in plan.rules if _rule_holds(name, rule, plan)),
        situation=name,
    )


def _limits_hold(name: str, jobs: Sequence[Job], plan: Plan) -> bool:
    """A limit on some analyses holds in an accidental or seismic situation only if they share no ordinary one."""
    situations = plan.project.situations
    if situations[name].kind not in EXCEPTIONAL_KINDS:
        return True
    for other, situation in situations.items():
        if situation.kind not in EXCEPTIONAL_KINDS and all(runs_in(job, other) for job in jobs):
            return False
    return True


def _rule_holds(name: str, rule: ResolvedRule, plan: Plan) -> bool:
    sources = [plan.jobs[link.reference.analysis] for link in rule.links if link.reference.analysis in plan.jobs]
    return all(runs_in(job, name) for job in sources) and _limits_hold(name, sources, plan)


def _of_the_kinds(plan: Plan) -> Iterator[Diagnostic]:
    situations = plan.project.situations
    if all(each.kind in EXCEPTIONAL_KINDS for each in situations.values()):
        topic = "no_ordinary_situation"
        yield diagnostic_at(plan, ("situations",), id=f"project.{topic}", severity="gap", topic=topic)
    for name, situation in situations.items():
        if situation.kind == "seismic":
            at, topic = ("situations", name), "seismic_scope"
            yield diagnostic_at(plan, at, id=f"{name}.{topic}", severity="scope", topic=topic, situation=name)


def _forces_of_the_whole_ground(plan: Plan) -> Iterator[Diagnostic]:
    """A force that was found in the ground as it lies, such as a plug's, may not be there once ground is removed."""
    for job in plan.jobs.values():
        if job.analysis.as_it_lies or not any(removed_in(job.situation, each) for each in job.grounds.values()):
            continue
        for link in job.links:
            source = plan.jobs.get(link.reference.analysis)
            if source is not None and source.analysis.as_it_lies and link.shape.spec.unit == "kN":
                yield diagnostic_at(
                    plan,
                    link.path,
                    id=f"{job.id}.ground_removed",
                    severity="gap",
                    topic="force_of_the_whole_ground",
                    analysis=job.id,
                    values={"output": link.reference.target},
                    waivable=True,
                )


def _unloaded_walls(judgement: Judgement) -> Iterator[Diagnostic]:
    """A situation removes the ground on both sides of a wall, which relieves it. The front alone may be meant."""
    for member in judgement.members:
        if member.setting.removed and any(analysis.facts.excavation for analysis in member.analyses):
            yield diagnostic_at(
                judgement.runner.plan,
                member.place,
                id=f"{member.name}.wall_unloaded",
                severity="gap",
                topic="wall_unloaded",
                member=member.name,
                waivable=True,
            )


def _members_left_out(plan: Plan, situations: dict[str, Judgement]) -> Iterable[Diagnostic]:
    """A load that a member takes in one situation is on it in every situation in which that load acts."""
    gaps: dict[tuple[str, str], Diagnostic] = {}
    everywhere = [member for judgement in situations.values() for member in judgement.members]
    for name, judgement in situations.items():
        here = {(member.pile_name, member.ground): member for member in judgement.members}
        reached = {load for member in judgement.members for load in member.loads}
        for member in everywhere:
            own = here.get((member.pile_name, member.ground))
            lacking = [load for load in _loads_acting(member, judgement, reached) if not own or load not in own.loads]
            if lacking:
                gaps[member.name, name] = diagnostic_at(
                    plan,
                    member.place,
                    id=f"{member.name}.{name}",
                    severity="gap",
                    topic="situation_unchecked",
                    member=member.name,
                    situation=name,
                    values={"loads": tuple(lacking)},
                    waivable=True,
                )
    return gaps.values()


def _loads_acting(member: Member, judgement: Judgement, reached: set[str]) -> list[str]:
    """Return the loads that the member's analyses take and that act in a situation.

    A load of the project that reaches no member there is left out, since it is a gap already.
    """
    plan = judgement.runner.plan
    given = set(member.loads)
    for analysis in member.analyses:
        task = next((task for task in plan.project.analyses if task.id == analysis.job.id), None)
        if task is not None and task.loads is not None:
            given.update(name for name in task.loads if isinstance(name, str))
    chained = [name for name in member.loads if name not in member.project_loads and name in reached]
    return [*sorted(given & reached & plan.project.loads.keys()), *chained]
