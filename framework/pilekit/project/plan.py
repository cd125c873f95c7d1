"""A project with every name resolved: what the engine runs."""

import functools
import math
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import attrs

from pilekit.codes.model import ChosenCode
from pilekit.extension.analysis import Analysis
from pilekit.extension.registry import Plugin, Registry
from pilekit.files.document import Document
from pilekit.model.declare import Strength
from pilekit.model.faults import Fault, KeyPath
from pilekit.model.ground import Ground
from pilekit.model.groups import PileGroup, Position
from pilekit.model.limit_states import RequiredResistance
from pilekit.model.loads import COMPONENTS, Component, Load
from pilekit.model.per_case import in_each_case
from pilekit.model.piles import Pile
from pilekit.model.placing import placed, placed_without_ground
from pilekit.model.records import frozen
from pilekit.model.situations import PERSISTENT, Situation
from pilekit.project.model import Project, Waiver
from pilekit.schema.containers import Record
from pilekit.schema.links import Link

Sections = Mapping[str, Mapping[str, Any]]  # grounds, piles, groups and loads by name; BROKEN where faulty


class GroupOfJob(NamedTuple):
    """The group that an analysis runs on."""

    name: str
    declared: PileGroup
    positions: tuple[Position, ...]
    piles: Mapping[str | None, Mapping[str, Pile]]  # by name, as placed in each ground


@frozen(kw_only=True, eq=False)
class Job:
    """One use of an analysis, with all that it runs on."""

    id: str
    path: KeyPath
    analysis: Analysis
    plugin: Plugin
    outputs: Record
    inputs: Any  # an instance of the declared inputs, or a Pending one
    links: tuple[Link, ...]  # among the inputs
    grounds: Mapping[str, Ground]
    pile_name: str | None
    pile: Pile | None
    loads: Mapping[str, Load]
    passed_loads: tuple[Link, ...]
    codes: tuple[ChosenCode, ...]
    situation: Situation = PERSISTENT
    situations: tuple[str, ...] | None = None  # those in which it runs; None for all
    piles: Mapping[str, Pile] = attrs.Factory(dict)  # its pile as placed in each ground; `pile` is the first
    as_it_lies: bool = False  # it is run only to feed an analysis that meets the ground so
    checks_movement: bool = True
    required_resistance: RequiredResistance | None = None  # the engine sets it, for an analysis that reads it
    group: GroupOfJob | None = None
    caps: tuple[str, ...] = ()  # for an analysis of one pile in a group: those that find the force in that pile

    @property
    def components(self) -> Sequence[Component]:
        """The components of its loads that bear on it. Any load on a cap may change the force in a pile."""
        return COMPONENTS if self.caps else self.analysis.loads

    def pile_in(self, ground: str | None) -> Pile | None:
        """Return its pile, in the depths of one of its grounds."""
        return self.piles.get(ground or "", self.pile)

    def feels(self, load: Load) -> bool:
        """Return whether the load has a component that the analysis takes."""
        return any(getattr(load, component) for component in self.components)

    def direction_of(self, load: Load) -> Hashable:
        """Return the way that a load pushes, as far as the analysis can tell; None if it cannot feel it."""
        vector = [getattr(load, component) for component in self.components]
        size = in_each_case(math.hypot, *vector)
        if not size:
            return None
        # The comparison divides a sweep's batch by the load's sign, so that each part has one direction.
        return (self.id, *[(-1 if each < 0 else 1) * round(abs(each) / size, 9) for each in vector])

    def place(self, fault: Fault, ground: str | None) -> Fault:
        """A fault that the analysis raised, at its place in the project."""
        if fault.file is not None:
            return fault
        if fault.at[:1] == ("ground",) and ground is not None:
            entry = ("grounds", ground)
        elif fault.at[:1] == ("pile",) and self.pile_name is not None:
            entry = ("piles", self.pile_name)
        else:
            return fault.under(*self.path, "with")
        return Fault(f"{fault.cause} (analysis '{self.id}')", fault.remedy, at=(*entry, *fault.at[1:]))


class JobContent(NamedTuple):
    """The content keys of what a job was made from. Jobs with equal keys give equal results."""

    structure: bytes  # everything but its loads
    loads: bytes


@frozen(kw_only=True, eq=False)
class ResolvedRule:
    """A project rule, with its limits in the unit of its output."""

    id: str
    content: bytes  # the content key of its entry
    value: Link
    least: float | Link | None
    greatest: float | Link | None

    @property
    def links(self) -> list[Link]:
        """The outputs that it refers to."""
        return [each for each in (self.value, self.least, self.greatest) if isinstance(each, Link)]


@frozen(kw_only=True, eq=False)
class Plan:
    """A validated project."""

    project: Project
    document: Document
    registry: Registry
    jobs: Mapping[str, Job]  # each after those that it refers to
    contents: Mapping[str, JobContent]  # of each job that the project lists
    broken: Mapping[str, str]  # why, for each analysis whose plugin cannot be loaded
    rules: tuple[ResolvedRule, ...]
    layer_strengths: Mapping[str, Strength]  # the plugins' layer properties that codes factor
    waivers: Mapping[str, Waiver]  # by id, in the order of the project
    warnings: tuple[Fault, ...]  # each with its key and line
    files: tuple[Path, ...]  # those that the project names
    situation: str | None = None  # the one that it is for, if it was derived from a project that lists some

    @property
    def design_situation(self) -> Situation:
        """The situation that it is for."""
        return self.project.situations.get(self.situation or "", PERSISTENT)

    def pile_in(self, name: str | None, ground: str | None) -> Pile | None:
        """Return a pile in the depths of a ground, or as some analysis has it. None if there is no such pile."""
        if name is None or name not in self.project.piles:
            return None
        if ground is not None:
            return placed(self.project.piles[name], self.project.grounds[ground].level)
        for job in self.jobs.values():
            if job.pile_name == name:
                return job.pile
        return placed_without_ground(self.project.piles[name], self.project.grounds)

    @functools.cached_property
    def referred(self) -> dict[str, frozenset[str]]:
        """The outputs that an analysis or a rule takes, by the id of their own analysis."""
        links = [link for job in self.jobs.values() for link in (*job.links, *job.passed_loads)]
        links += [link for rule in self.rules for link in rule.links]
        referred: dict[str, frozenset[str]] = {}
        for link in links:
            analysis = link.reference.analysis
            referred[analysis] = referred.get(analysis, frozenset()) | {link.reference.output[0]}
        return referred
