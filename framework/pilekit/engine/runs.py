"""Runs an analysis under one set of factors, fetching what it needs from the analyses before it.

Work is kept in a cache under the content that it was done on: that of its analysis, and of every analysis that feeds
it. Whatever is reused brings along the runs that it rested on, so a variant of a project has just the runs of a plain
check.
"""

import functools
from collections.abc import Callable, Collection, Hashable, Sequence
from typing import Any, NamedTuple, TypeVar

import attrs

from pilekit.codes.combinations import Combination
from pilekit.engine.axial_curves import curve_sources, feeders, governing_curves
from pilekit.engine.calls import (
    add_free_length_weight,
    call_analysis,
    faults_placed,
    keep_outcome,
    record_action,
    require_no_faults,
)
from pilekit.engine.datum import facts_from_surface, inputs_from, outcome_from_surface
from pilekit.engine.groups import cap_forces, of_worst_piles, placed_group
from pilekit.engine.load_shedding import holds_for, shedding_sources
from pilekit.engine.memos import Memo, WatchedLoads
from pilekit.engine.run import Doubt, Materials, Run, RunKey
from pilekit.engine.settings import Setting, meets_ground_as_it_lies, setting_of
from pilekit.extension.analysis import Outcome
from pilekit.extension.context import Context
from pilekit.extension.depths import own_scour
from pilekit.extension.registry import PLUGIN_ERRORS, describe_error
from pilekit.model.cache import Cache, content_key, unique_key
from pilekit.model.diagnostics import Note
from pilekit.model.faults import InputError
from pilekit.model.groups import AxialCurves
from pilekit.model.loads import Load, LoadSet, scaled
from pilekit.model.references import Reference
from pilekit.model.situations import PERSISTENT
from pilekit.model.strengths import design_ground
from pilekit.project.plan import Job, JobContent, Plan
from pilekit.schema.links import Link, resolve

UsedRuns = dict[Run, tuple[str, RunKey]]  # each with the id of its analysis
Memos = tuple[Memo, dict[int, Any]]  # an analysis's own values, and its screened outputs
Shown = Collection[tuple[str, str]] | None  # each analysis and output that the caller reads; None for them all
T = TypeVar("T")

_JOBS_WITH_MEMOS = 16  # what an analysis shares among its runs can be large, so only the latest keep theirs


class _UnavailableError(Exception):
    """An output that the run needs has no value."""


class _Call(NamedTuple):
    """One call of an analysis, ready to be made."""

    inputs: Any
    context: Context
    setting: Setting
    design_loads: dict[str, Load]
    screened: dict[int, Any]
    wanted: Collection[str]


class Runner:
    """Runs a plan's analyses, each once for each distinct set of factors."""

    def __init__(self, plan: Plan, shown: Shown = None, cache: Cache | None = None) -> None:
        """The runners of a project's variants may share a `cache`, if they have the same `shown`."""
        self.plan = plan
        self._cache = cache or Cache(_JOBS_WITH_MEMOS)
        self._has_variants = cache is not None
        self._contents: dict[str, bytes] = {}  # of each job, with all that feeds it
        self._used: UsedRuns = {}  # by the run or the work under way
        self.runs: dict[str, dict[RunKey, Run]] = {}
        self._shown = shown
        self._memos: dict[str, dict[Hashable, Memos]] = {}
        self._upstream: dict[str, list[Job]] = {}
        self._settings: dict[tuple[Job, str | None, float], Setting] = {}
        self._curves: dict[tuple[str, str | None], dict[str, AxialCurves]] = {}
        self._shares: dict[tuple[str, RunKey], float] = {}
        for job in plan.jobs.values():
            self._register(job)

    def add(self, job: Job) -> None:
        """Add to the plan an analysis that the project does not list, or replace one that has not run."""
        self.plan = attrs.evolve(self.plan, jobs={**self.plan.jobs, job.id: job})
        self._register(job)

    def _register(self, job: Job) -> None:
        upstream: list[Job] = []
        for link in job.links:
            source = self.plan.jobs.get(link.reference.analysis)
            if source is not None:
                upstream += [*self._upstream[source.id], source]
        self._upstream[job.id] = list(dict.fromkeys(upstream))
        self.runs[job.id] = {}
        referred = sorted(self.plan.referred.get(job.id, ()))
        sources = self._source_contents(job.links + job.passed_loads)
        sources += [self._contents.get(cap) for cap in job.caps]
        sources += self._unloaded_contents(job)
        self._contents[job.id] = content_key([*self._own_content(job), referred, sources])

    def _own_content(self, job: Job) -> JobContent:
        """A job that the project does not list is taken to be like no other."""
        content = self.plan.contents.get(job.id) or JobContent(unique_key(), unique_key())
        if job.required_resistance is None:
            return content
        return content._replace(structure=content_key([content.structure, list(job.required_resistance)]))

    def _source_contents(self, links: Sequence[Link]) -> list[bytes | None]:
        return [self._contents.get(link.reference.analysis) for link in links]

    def _unloaded_contents(self, job: Job) -> list[bytes]:
        """Return the content that a job takes from unloaded analyses: a cap's axial curves, or a share below a cage."""
        contents = [self._own_content(source).structure for source in shedding_sources(job, self.plan)]
        for source in curve_sources(job, self.plan):
            contents.append(content_key([source.id, self._own_content(source).structure]))
            contents += [content_key([*self._own_content(each)]) for each in feeders(source, self.plan)]
        return contents

    def upstream(self, job: Job) -> list[Job]:
        """Return the analyses whose outputs reach this one's inputs, at any remove."""
        return self._upstream[job.id]

    def run(self, job: Job, ground: str | None, materials: Materials = (), combination: Combination = ()) -> Run:
        """Return the run with these factors. An action that the combination does not name is taken as it is."""
        factors = tuple(sorted([(name, factor) for name, factor in combination if factor != 1]))
        return self._run(job, RunKey(ground, materials, factors))

    def run_with_loads_of(self, job: Job, cap: Job, key: RunKey) -> Run:
        """Return a run of the analysis of a cap, under the loads of another analysis of its group."""
        if job.loads.keys() == cap.loads.keys() and not job.passed_loads and not cap.passed_loads:
            return self._run(cap, key)
        run = Run(key)  # its loads are not the cap's own, so it is none of the cap's runs
        self._attempt(attrs.evolve(cap, loads=job.loads, passed_loads=job.passed_loads), run, every_output=False)
        return run

    def outcome(self, job: Job, run: Run) -> Outcome:
        """Run the analysis again as in `run`, and return its whole outcome. Raises whatever the plugin raises."""
        return self._execute(job, Run(run.key), every_output=True)

    def setting(self, job: Job, run: Run) -> Setting:
        """Return the ground and the pile that a run is handed. Raises InputError if its situation cannot be."""
        key = (job, run.ground, own_scour(run.inputs))
        if key not in self._settings:
            self._settings[key] = setting_of(*key)
        return self._settings[key]

    def _feeder_of(self, job: Job) -> "Runner":
        """An analysis that meets the ground as it lies is fed by runs in that same ground."""
        if job.as_it_lies or not job.analysis.as_it_lies:
            return self
        for source in self.upstream(job):
            is_buried = any(pile.head_depth for pile in source.piles.values())
            if not meets_ground_as_it_lies(source) and (is_buried or source.situation != PERSISTENT):
                return self.as_it_lies
        return self

    @functools.cached_property
    def as_it_lies(self) -> "Runner":
        """A runner of the same analyses, in the ground before any situation changes it."""
        jobs = {name: attrs.evolve(job, situation=PERSISTENT, as_it_lies=True) for name, job in self.plan.jobs.items()}
        return Runner(attrs.evolve(self.plan, jobs=jobs), ())

    def fetch(
        self, reference: Reference, ground: str | None, materials: Materials, absent: Combination
    ) -> tuple[Any, str | None]:
        """Return an output, from the run with these material factors and no factor on actions, and any doubt."""
        source = self.plan.jobs.get(reference.analysis)
        if source is None:
            return None, f"'{reference.analysis}' did not run"
        if absent:  # only the actions that reach the source are named, so that runs which cannot differ are one
            reaching = [*self.upstream(source), source]
            absent = tuple(each for each in absent if any(_acts_on(each[0], job) for job in reaching))
        if len(source.grounds) <= 1:
            ground = next(iter(source.grounds), None)
        run = self.run(source, ground, materials, absent)
        if run.error is not None and materials:
            return None, f"'{source.id}' gave no result under design strengths: {run.error}"
        if run.error is not None:
            return None, f"'{source.id}' gave no result"
        value = run.output(reference)
        if value is None:
            return None, f"{reference.target} has no value for this input"
        if run.doubt is not None:
            return value, f"it rests on '{source.id}', whose method is outside its range"
        return value, None

    def shared(self, name: Hashable, own: Hashable, analyses: Sequence[str], work: Callable[[], T]) -> T:
        """Return the result of some work that rests on the content `own` and on these analyses alone."""
        content = (own, *[self._contents.get(analysis) for analysis in analyses])
        result: T
        kept = self._cache.get(name, content)
        if kept is None:
            self._used = {}
            result = work()
            self._cache.put(name, content, (result, self._used))
        else:
            result, used = kept
            self._adopt(used)
        self._used = {}
        return result

    def _run(self, job: Job, key: RunKey) -> Run:
        run = self.runs[job.id].get(key)
        if run is None:
            run = self._kept_or_new_run(job, key)
        self._used[run] = job.id, key
        return run

    def _kept_or_new_run(self, job: Job, key: RunKey) -> Run:
        name, content = ("runs", job.id), self._contents[job.id]
        kept: dict[RunKey, Run] | None = self._cache.get(name, content)
        if kept is None:
            kept = {}
            self._cache.put(name, content, kept)
        if key in kept:
            self._adopt({kept[key]: (job.id, key)})
            return kept[key]
        outer, self._used = self._used, {}
        run = kept[key] = self._new_run(job, key)
        run.rests_on, self._used = self._used, outer
        return run

    def _adopt(self, used: UsedRuns) -> None:
        """Count among this plan's runs some that were made for another variant, and all that they rest on."""
        for run, (name, key) in used.items():
            if self.runs[name].setdefault(key, run) is run and run.rests_on:
                self._adopt(run.rests_on)

    def _new_run(self, job: Job, key: RunKey) -> Run:
        every_output = self._shown is None and not self.runs[job.id]
        run = self.runs[job.id][key] = Run(key)
        self._attempt(job, run, every_output=every_output)
        return run

    def _attempt(self, job: Job, run: Run, *, every_output: bool) -> None:
        try:
            self._execute(job, run, every_output=every_output)
        except InputError as error:
            run.error = Note("input_refused", "; ".join(fault.cause for fault in error.faults))
            run.faults = error.faults
        except _UnavailableError as error:
            run.error = Note("input_unavailable", str(error))
        except PLUGIN_ERRORS as error:
            run.error = Note("plugin_broken", f"plugin '{job.plugin.name}' broke: {describe_error(error)}")

    def _new_memos(self, job: Job, key: Hashable) -> Memos:
        """Return what the runs that differ only in their actions share.

        It begins with what was found, before any load was read, for a job that differs only in its loads.
        """
        content = (self._own_content(job).structure, *self._source_contents(job.links), *self._unloaded_contents(job))
        kept = self._cache.get("memos", content)
        if kept is None:
            kept = {}
            self._cache.put("memos", content, kept)
        lasting, screened = kept.setdefault(key, ({}, {}))
        return Memo(lasting), screened

    def _memos_of(self, job: Job, key: Hashable) -> Memos:
        if job.id not in self._memos:
            if len(self._memos) >= _JOBS_WITH_MEMOS:
                for memo, _ in self._memos.pop(next(iter(self._memos))).values():
                    memo.release()
            self._memos[job.id] = {}
        memos = self._memos[job.id]
        if key not in memos:
            memos[key] = self._new_memos(job, key)
        return memos[key]

    def _axial_curves(self, cap: Job, ground: str | None) -> dict[str, AxialCurves]:
        """Return the curves of each kind of pile under a cap."""
        if (cap.id, ground) in self._curves:
            return self._curves[cap.id, ground]
        found: dict[str, list[AxialCurves]] = {}
        for source in curve_sources(cap, self.plan):
            if ground in source.grounds and (curves := self._curves_of(source, ground)):
                found.setdefault(str(source.pile_name), []).append(curves._replace(analysis=source.id))
        self._curves[cap.id, ground] = {name: governing_curves(each) for name, each in found.items()}
        return self._curves[cap.id, ground]

    def _curves_of(self, source: Job, ground: str | None) -> AxialCurves | None:
        """An analysis whose input is faulty or unavailable gives none. Its own runs report why."""
        assert source.analysis.axial_curves is not None
        try:
            return self._ask_unloaded(source, RunKey(ground, (), ()), source.analysis.axial_curves)
        except (InputError, _UnavailableError):
            return None

    def _ask_unloaded(self, source: Job, key: RunKey, question: Callable[[Any, Context], T]) -> T:
        """Call one of an analysis's functions with no load. Raises InputError with any fault that it finds first."""
        call = self._prepare(attrs.evolve(source, loads={}, passed_loads=()), Run(key), every_output=False)
        require_no_faults(source, call.inputs, call.context)
        return question(call.inputs, call.context)

    def _share_below_cage(self, job: Job, run: Run) -> float:
        """Return the greatest share that the pile's analyses in this ground find, with the run's design strengths."""
        shares = []
        for source in shedding_sources(job, self.plan):
            if run.ground not in source.grounds:
                continue
            if not holds_for(source, own_scour(run.inputs)):
                return 1.0
            key = RunKey(run.ground, run.key.materials, ())
            if (source.id, key) not in self._shares:
                self._shares[source.id, key] = self._share_of(source, key)
            shares.append(self._shares[source.id, key])
        return max(shares, default=1.0)

    def _share_of(self, source: Job, key: RunKey) -> float:
        """An analysis whose input is faulty, or that breaks, sheds nothing. Its own runs report why."""
        assert source.analysis.share_below_cage is not None
        try:
            return self._ask_unloaded(source, key, source.analysis.share_below_cage)
        except PLUGIN_ERRORS:
            return 1.0

    def _prepare(self, job: Job, run: Run, *, every_output: bool) -> _Call:
        """Return what the analysis is called with, and fill in the loads and the inputs of `run`."""
        factors = dict(run.key.factors)
        absent = tuple((name, 0.0) for name, factor in run.key.factors if not factor)
        self._gather_inputs(job, run, absent)
        memo, sound = self._memos_of(job, (run.ground, run.key.materials, absent if job.links else ()))

        design_loads = {}
        for name, load in run.loads.items():
            if factor := factors.get(name, 1.0):
                design_loads[name] = scaled(load, factor)
        strengths = dict(run.key.materials)
        with faults_placed(job, run):
            setting = self.setting(job, run)
            inputs = inputs_from(setting.datum, run.inputs) if setting.datum else run.inputs
            group = job.group and placed_group(job, run.ground, own_scour(run.inputs))
        if group and job.analysis.shares_cap_loads:
            group = group._replace(curves=self._axial_curves(job, run.ground))
        ground = setting.ground
        if ground and strengths:
            ground = design_ground(ground, self.plan.layer_strengths, strengths)
        add_free_length_weight(job, run, ground, setting.pile, group, factors, design_loads)
        unfactored = not strengths and len(absent) == len(factors)
        wanted = self._wanted_outputs(job, unfactored=unfactored)
        context = Context(
            ground=ground,
            pile=setting.pile,
            group=group,
            buried_head=setting.lengthened,
            situation=job.situation,
            loads=WatchedLoads(design_loads, memo) if self._has_variants else design_loads,
            strength_factors=strengths,
            design_action=functools.partial(record_action, job, factors, run.own_actions, run.action_values),
            required_resistance=job.required_resistance,
            share_below_cage=self._share_below_cage(job, run),
            memo=memo,
            units=self.plan.project.units,
            curves=self.plan.registry.curve,
            axial_methods=self.plan.registry.axial_method,
            names=self.plan.registry.names,
            characteristic_loads=WatchedLoads(run.loads, memo) if self._has_variants else run.loads,
            wants=None if every_output else wanted.__contains__,
        )
        return _Call(inputs, context, setting, design_loads, sound, wanted)

    def _execute(self, job: Job, run: Run, *, every_output: bool) -> Outcome:
        """Call the analysis, and fill in `run` with what is kept of its outcome."""
        inputs, context, setting, design_loads, sound, wanted = self._prepare(job, run, every_output=every_output)
        with faults_placed(job, run, setting.datum):
            outcome = self._call_on_its_loads(job, run, inputs, context)
        keep_outcome(run, job, outcome, sound, design_loads)
        if setting.datum:
            outcome = outcome_from_surface(setting.datum, outcome)
            run.facts = facts_from_surface(setting, run.facts, own_scour(run.inputs), stated=outcome.member is not None)
        for name in _output_names(job.analysis.outputs):
            value = getattr(outcome.outputs, name)
            if name in wanted or isinstance(value, LoadSet):
                run.outputs[name] = value
        if every_output:
            run.all_outputs = outcome.outputs
        run.doubt = self._outside_its_range(job, run) or run.doubt
        return outcome

    def _outside_its_range(self, job: Job, run: Run) -> Doubt | None:
        """Return the first reason why the run is outside its method's range that no waiver sets aside."""
        for note in run.outside:
            if note.values.get("unused_input"):  # it is a gap, but the results hold
                continue
            if (gap := f"{job.id}.{note.id}") not in self.plan.waivers:
                return Doubt(note, gap)
        return None

    def _call_on_its_loads(self, job: Job, run: Run, inputs: Any, context: Context) -> Outcome:
        """An analysis of one pile in a group has the forces that the cap's analysis finds under the same factors."""
        if not job.caps:
            return call_analysis(job, inputs, context)
        forces = cap_forces(self, job, run)
        if isinstance(forces, str):
            raise _UnavailableError(forces)
        return of_worst_piles(job, run, context, forces, functools.partial(call_analysis, job, inputs))

    def _gather_inputs(self, job: Job, run: Run, absent: Combination) -> None:
        """Fill in the run's loads and inputs, with what other analyses pass to it."""

        def take(reference: Reference, factored: bool = True, absent: Combination = absent) -> Any:
            value, doubt = self._feeder_of(job).fetch(
                reference, run.ground, run.key.materials if factored else (), absent
            )
            if value is None:
                raise _UnavailableError(doubt)
            if doubt is not None and run.doubt is None:
                run.doubt = Doubt(doubt)
            return value

        run.loads = dict(job.loads)
        for link in job.passed_loads:  # with every part present: each is tried absent here, not at its source
            for name, part in take(link.reference, absent=()).parts.items():
                run.loads[f"{link.reference.target}.{name}"] = part
        run.inputs = job.inputs
        if job.links or run.key.materials:
            run.inputs = resolve(job.inputs, take, dict(run.key.materials))

    def _wanted_outputs(self, job: Job, *, unfactored: bool) -> Collection[str]:
        wanted = self.plan.referred.get(job.id, frozenset())
        if unfactored and self._shown:
            return wanted | {output for analysis, output in self._shown if analysis == job.id}
        return wanted


@functools.lru_cache(maxsize=256)
def _output_names(outputs: type) -> tuple[str, ...]:
    return tuple(each.name for each in attrs.fields(outputs))


def _acts_on(action: str, job: Job) -> bool:
    prefixes = (f"{job.id}.", *(f"{link.reference.target}." for link in job.passed_loads))
    return action in job.loads or action.startswith(prefixes)
