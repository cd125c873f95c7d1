"""Checks one project many times over, with other values at a few of its inputs."""

import hashlib
import json
import math
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from pilekit.codes.verdicts import Check, severity, verdict_of
from pilekit.engine.early_failure import Screen, can_screen
from pilekit.engine.fingerprints import code_digests, hashes, versions
from pilekit.engine.situations import Judgements, judge_situations
from pilekit.extension.registry import PLUGIN_ERRORS, Registry, describe_error
from pilekit.model.cache import Cache
from pilekit.model.declare import Spec
from pilekit.model.diagnostics import Diagnostic, prefixed
from pilekit.model.faults import Fault, InputError, suggest
from pilekit.model.loads import LoadSet
from pilekit.model.piles import Pile
from pilekit.model.references import Reference
from pilekit.project.loader import Source, load_plan
from pilekit.project.model import Project
from pilekit.project.plan import Job, Plan
from pilekit.schema.containers import OneOf, Record
from pilekit.schema.shapes import Shape
from pilekit.studies.cases import Case, short_headline
from pilekit.studies.paths import Target
from pilekit.studies.tested_piles import members_unlike_the_tested
from pilekit.studies.variants import Origin, Values, Variants

WEIGHT = "weight"  # stands for the weight of the piles, where an output may be named


@attrs.frozen
class Question:
    """What is asked of each case: all that another process needs to answer it."""

    origin: Origin
    targets: tuple[Target, ...]
    outputs: tuple[str, ...] = ()
    check: str | None = None  # the one check that decides, in place of them all
    within_range: bool = False  # whether a case is incomplete if it passes only beyond a method's range or a test's
    stops_early: bool = False  # whether a case may end at its first failure, which need not be its worst

    def study(self, plan: Plan) -> "Study":
        """Return what answers it."""
        return Study(self, plan)


def opened(project: Source, plugins: Iterable[object]) -> tuple[Origin, Plan]:
    """A project as it stands, which must be sound. Raises InputError if it is not."""
    extra = tuple(plugins)
    plan = load_plan(project, Registry(extra))
    files = tuple(Path(each).absolute() for each in extra if isinstance(each, str | os.PathLike))
    return Origin(plan.document, plan.project.folder or Path(), isinstance(project, Project), files), plan


class Study:
    """Answers a question for one case after another, reusing whatever the varied inputs do not reach."""

    def __init__(self, question: Question, plan: Plan) -> None:
        self.question = question
        self.variants = Variants(question.origin, plan, question.targets)
        self.specs = [output_spec(plan, name) for name in question.outputs]
        self._references = [None if name == WEIGHT else Reference(name) for name in question.outputs]
        self.shown = {(each.analysis, each.output[0]) for each in self._references if each}
        self._cache = Cache()
        self.stops_early = question.stops_early and self.can_screen(question.targets)
        self._screen = Screen(self.shown, self._cache) if self.stops_early else None

    def can_screen(self, targets: Iterable[Target]) -> bool:
        """Return whether a failure of one analysis alone is sure to stand, whatever the values of these inputs."""
        if any(target.name.partition(".")[0] not in ("piles", "loads", "grounds") for target in targets):
            return False
        try:
            return can_screen(judge_situations(self.variants.base, self.shown, self._cache))
        except (InputError, *PLUGIN_ERRORS):
            return False

    def digest(self, *more: Any) -> str:
        """Tells this project, with its files and its plugins, from any other."""
        plan = self.variants.base
        codes = [digest for _, digest in code_digests(plan).values()]
        text = json.dumps([plan.document.data, hashes(plan), codes, versions(plan), *more], default=repr)
        return hashlib.sha256(text.encode()).hexdigest()

    def inputs(self, choices: Iterable[Iterable[Any]]) -> list[Path]:
        """The project's file, those that it names, and those that the values to be tried name."""
        plan, folder = self.variants.base, self.question.origin.folder
        own = [folder / plan.document.path.name] if plan.document.path else []
        return [*own, *plan.files, *self.question.origin.plugins, *self.named_files(choices)]

    def named_files(self, choices: Iterable[Iterable[Any]]) -> list[Path]:
        """The files that the values to be tried name."""
        named = dict.fromkeys(text for values in choices for value in values for text in _file_names(value))
        files = [self.question.origin.folder / text.replace("\\", "/") for text in named]
        return [file for file in files if _is_file(file)]

    def case(self, values: Values) -> Case:
        """What `pilekit check` would find with these values typed in."""
        values = self.variants.completed(values)
        try:
            plan = self.variants.plan(values)
            if self._screen and (failure := self._screen.known_failure(plan) or self._screen.first_failure(plan)):
                return Case(values, "fail", failure.check, failure.utilisation)
            return self.case_from(values, judge_situations(plan, self.shown, self._cache))
        except (InputError, *PLUGIN_ERRORS) as error:
            return self.case_from_error(values, error)

    def case_from_error(self, values: Values, error: BaseException) -> Case:
        """Return the case of a project that was refused, or whose check broke off."""
        if isinstance(error, InputError):
            return Case(values, "refused", reasons=tuple(map(self.fault_text, error.faults)))
        return Case(values, "incomplete", reasons=(f"pilekit could not finish: {describe_error(error)}",))

    def checks_as_it_stands(self) -> list[str]:
        """The ids of the checks that the project raises with nothing varied. Raises InputError if it is refused."""
        return [check.id for check in judge_situations(self.variants.base).checks]

    def fault_text(self, fault: Fault) -> str:
        """With no line of the project, where another value stands, and no folder of this machine."""
        if fault.file in (None, str(self.question.origin.document.path)):
            return attrs.evolve(fault, file=None, line=None).headline
        return short_headline(fault)

    def case_from(self, values: Values, found: Judgements) -> Case:
        """Return the case of a project that has been judged."""
        checks, gaps, only = found.checks, found.gaps, self.question.check
        if only is not None:
            checks = [check for check in checks if check.id == only]
            gaps = _bearing_on(only, gaps, found)
            if not checks:
                gaps.append(_gap(only, "not_raised"))
        if self.question.within_range and all(check.status != "fail" for check in checks):
            gaps += [_gap(name, "waiver_of_a_range") for name in found.waivers_of_a_range()]
            gaps += [_gap(name, "smaller_than_tested") for name in members_unlike_the_tested(found, self.variants.base)]
        rated = [check for check in checks if check.status == "fail" or check.utilisation is not None]
        governing = max(rated, key=lambda check: severity(check)[1], default=None)
        reasons = [
            prefixed(f"{check.id}: ", check.reason) for check in checks if check.status != "pass" and check.reason
        ]
        return Case(
            values,
            verdict_of(checks, gaps=bool(gaps)),
            governing.id if governing else None,
            governing.utilisation if governing else None,
            (*reasons, *gaps),
            _worst_of_each(found.checks),
            tuple([_output(found, reference) for reference in self._references]),
            tuple(found.warnings()),
        )


def _worst_of_each(checks: Iterable[Check]) -> tuple[tuple[str, str, float | None], ...]:
    """Return the id, the status and the utilisation of each check, in its worst design case."""
    worst: dict[str, Check] = {}
    for check in checks:
        if check.id not in worst or severity(check) > severity(worst[check.id]):
            worst[check.id] = check
    return tuple([(check.id, check.status, check.utilisation) for check in worst.values()])


def _file_names(value: Any) -> Iterable[str]:
    """Yield each text within a value that ends as a file's name does."""
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list):
        for item in value:
            yield from _file_names(item)
    elif isinstance(value, str) and "." in value[-6:-2]:
        yield value.strip()


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False


def _gap(check: str, topic: str) -> Diagnostic:
    return Diagnostic(id=f"{check}.{topic}", severity="gap", topic=topic, values={"name": check})


def _analyses_behind(check: str, plan: Plan) -> list[str]:
    """Return the analysis that raises a check, or those whose outputs a rule compares."""
    for rule in plan.rules:
        if rule.id == check:
            return [link.reference.analysis for link in rule.links]
    return [check.partition(".")[0]]


def _with_sources(names: Iterable[str], plan: Plan) -> list[Job]:
    """Return these analyses, and those whose outputs or loads reach them at any remove."""
    wanted, jobs = set(names), []
    for job in reversed(list(plan.jobs.values())):  # each comes after its sources
        if job.id in wanted:
            jobs.append(job)
            wanted.update(link.reference.analysis for link in job.links + job.passed_loads)
    return jobs


def _bearing_on(check: str, gaps: list[Diagnostic], found: Judgements) -> list[Diagnostic]:
    """Return the gaps, less those of another analysis or member, or of a load that this analysis would not feel."""
    plan = found.plan
    names = _analyses_behind(check, plan)
    jobs = _with_sources(names, plan)
    analyses = {*names, *(job.id for job in jobs)}
    members = {member.name for member in found.members if any(each.job.id in analyses for each in member.analyses)}
    felt = {component for job in jobs for component in job.components}

    bearing = []
    for gap in gaps:
        components = gap.values.get("components")
        if gap.analysis is not None and gap.analysis not in analyses:
            continue
        if gap.member is not None and gap.member not in members:
            continue
        if gap.topic == "fact_left_out" and gap.values["checked_by"] not in analyses:
            continue
        if components and isinstance(components, tuple) and felt.isdisjoint(components):
            continue
        bearing.append(gap)
    return bearing


def output_spec(plan: Plan, name: str) -> Spec:
    """The declaration of an output that is one value. Raises InputError if there is none of that name."""

    def refusal(cause: str, remedy: str) -> InputError:
        return InputError(Fault(cause, remedy, key=name))

    if name == WEIGHT:
        if not plan.project.piles:
            raise refusal("the project has no pile", "Name an output, as ID.OUTPUT.")
        return Spec(meaning="Weight of the piles", unit="kN")
    analysis, *words = name.split(".")
    if analysis not in plan.jobs:
        raise refusal(f"no analysis has the id '{analysis}'", suggest(analysis, [*plan.jobs, WEIGHT]))
    shape: Shape = plan.jobs[analysis].outputs
    for word in words:
        members = shape.members if isinstance(shape, Record) and shape.cls is not LoadSet else {}
        if word not in members:
            raise refusal(f"'{analysis}' has no output '{word}'", suggest(word, members))
        shape = members[word].shape
    if isinstance(shape, Record) and shape.cls is LoadSet:
        return Spec(meaning=shape.spec.meaning, unit="kN")  # its axial force, as in a rule
    if any(each.form != "scalar" for each in (shape.options if isinstance(shape, OneOf) else [shape])):
        raise refusal(
            "this is not one value", f"`pilekit describe {plan.jobs[analysis].analysis.name}` lists the outputs."
        )
    return shape.spec


def _output(found: Judgements, reference: Reference | None) -> Any:
    if reference is None:
        piles = [found.plan.pile_in(name, None) for name in found.plan.project.piles]
        return math.fsum(_weight(pile) for pile in piles if pile)
    stage = found.first_stage(reference.analysis)
    value = stage.shown.output(reference) if stage else None
    if isinstance(value, LoadSet):
        return value.total.axial
    if isinstance(value, np.generic):
        return value.item()
    return value


def _weight(pile: Pile) -> float:
    """In air, with any insert and without any plug, kN."""
    volume = sum((bottom - top) * section.area for top, bottom, section in pile.segments())
    insert = getattr(pile.section, "insert", None)
    more = insert.area * pile.length * (insert.material.weight - pile.material.weight) if insert else 0.0
    return volume * pile.material.weight + more


def grid(axes: Sequence[Sequence[Any]]) -> Iterable[tuple[Any, ...]]:
    """Every way to take a value from each, the last changing fastest. Unlike `product`, it holds no axis in memory."""
    if not axes:
        return [()]
    last = axes[-1] if len(axes) == 1 or len(axes[-1]) > 10_000 else list(axes[-1])
    return ((*head, value) for head in grid(axes[:-1]) for value in last)
