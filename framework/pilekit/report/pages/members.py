"""The piles, groups, walls and embankments of a project, and their description in words."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import attrs

from pilekit.engine.settings import depth_in
from pilekit.extension.analysis import Analysis
from pilekit.extension.depths import own_scour
from pilekit.extension.outline import Outline
from pilekit.extension.registry import PLUGIN_ERRORS, describe_error
from pilekit.model.display import System, show_quantity
from pilekit.model.ground import Ground
from pilekit.model.groups import PileGroup
from pilekit.model.h_shapes import HShape
from pilekit.model.loads import COMPONENTS, Load
from pilekit.model.piles import Pile
from pilekit.model.reinforcement import Reinforcement
from pilekit.model.sections import Circle, Pipe, Section
from pilekit.model.situations import Situation
from pilekit.report.pages.typeset import unit_text
from pilekit.report.result import WordedResult
from pilekit.report.situations import level_text
from pilekit.report.titles import capitalised, job_of, subject

_SYMBOLS = dict(zip(COMPONENTS, ("N", "H", "M", "Hy", "My", "T"), strict=True))


class Excavation(NamedTuple):
    """The dig in front of a wall."""

    depth: float
    spacing: float  # of the wall's piles
    supports: Mapping[str, float]  # the depth of each


class Embankment(NamedTuple):
    """Fill on capped piles."""

    height: float
    spacing: float
    cap: float
    reinforced: bool


@attrs.define(kw_only=True)
class Structure:
    """One pile, group or wall in one ground, with what its analyses say stands around it."""

    title: str
    pile: Pile | None
    ground: Ground | None
    ground_name: str | None
    group: PileGroup | None = None
    excavation: Excavation | None = None
    embankment: Embankment | None = None
    scour: float = 0.0
    dug: float = 0.0  # the depth of a situation's excavation all round it
    water: float | None = None  # the depth of the highest water table in its situations
    neighbours: tuple[int, int, float] | None = None  # the rows, columns and spacing of a group that it is one of


def structures(result: WordedResult) -> list[Structure]:
    """Return what the project designs, that of the governing check first."""
    plan = result._plan
    found: dict[str, Structure] = {}
    embankment = None
    governing = job_of(result.governing, plan) if result.governing else None
    for job in sorted(plan.jobs.values(), key=lambda job: job is not governing):
        analysis = result.analyses[job.id]
        outline, _ = _outline(job.analysis, analysis.inputs)
        if embankment is None and outline.fill_height:
            embankment = Embankment(outline.fill_height, outline.spacing, outline.cap_width, outline.geosynthetic)
        if job.pile_name is None:
            continue
        title, ground = subject(job, plan), job.grounds.get(analysis.ground or "")
        if title not in found or (ground is not None and found[title].ground is None):
            pile = job.pile_in(analysis.ground)
            found[title] = Structure(title=title, pile=pile, ground=ground, ground_name=analysis.ground)
            found[title].scour = _deepest(result.project.situations.values(), "scour", ground)
        structure = found[title]
        own = [each for name, each in result.project.situations.items() if name in (job.situations or [name])]
        structure.dug = max(structure.dug, _deepest(own, "excavation", structure.ground))
        structure.water = _highest_water(own, structure.ground, structure.water)
        structure.scour = max(structure.scour, own_scour(analysis.inputs))
        if structure.excavation is None and outline.excavation:
            structure.excavation = Excavation(outline.excavation, outline.spacing, outline.supports)
        if structure.neighbours is None and outline.rows * outline.columns > 1:
            structure.neighbours = (outline.rows, outline.columns, outline.spacing)
        if group := job.group:
            structure.group = group.declared
    listed = _without_piles_of_groups(list(found.values()))
    if embankment is not None:
        if not listed:
            name, ground = next(iter(plan.project.grounds.items()), (None, None))
            listed.append(Structure(title="", pile=None, ground=ground, ground_name=name))
            listed[0].water = _highest_water(list(plan.project.situations.values()), ground, None)
        listed[0].embankment = embankment
    return listed


def _without_piles_of_groups(listed: list[Structure]) -> list[Structure]:
    """A group's pile may be analysed alone too, as for driving."""
    grouped = [each.pile for each in listed if each.group is not None]
    return [each for each in listed if each.group is not None or each.pile not in grouped]


def _highest_water(situations: Sequence[Situation], ground: Ground | None, so_far: float | None) -> float | None:
    """Return the least depth of water among the situations, each of which has its own or else the ground's."""
    if ground is None:
        return so_far
    depths = [so_far]
    for situation in situations:
        depth = depth_in(situation, "water_table", ground)
        depths.append(ground.water_table if depth is None else depth)
    if not situations:
        depths.append(ground.water_table)
    return min((depth for depth in depths if depth is not None), default=None)


def _deepest(situations: Iterable[Situation], removal: str, ground: Ground | None) -> float:
    """Return the greatest depth of the situations' scour or excavation."""
    return max([0.0, *(depth_in(situation, removal, ground) or 0.0 for situation in situations)])


def sketch_faults(result: WordedResult) -> list[str]:
    """Return a sentence for each analysis whose plugin could not say what to draw."""
    faults = []
    for job in result._plan.jobs.values():
        if error := _outline(job.analysis, result.analyses[job.id].inputs)[1]:
            faults.append(f"Plugin '{job.plugin.name}' cannot outline '{job.id}': {error}")
    return faults


def _outline(analysis: Analysis, inputs: Any) -> tuple[Outline, str | None]:
    """Return the outline, or an empty one and the error. The inputs are None if a reference gave no value."""
    if analysis.outline is None or inputs is None:
        return Outline(), None
    try:
        outline: object = analysis.outline(inputs)
    except PLUGIN_ERRORS as error:  # a plugin's slip in a sketch must not cost the report
        return Outline(), describe_error(error)
    if not isinstance(outline, Outline):
        return Outline(), "it returned no Outline"
    return outline, None


@attrs.frozen
class Words:
    """Describes structures in one system of units."""

    system: System

    def amount(self, value: float, unit: str, show: str | None = None) -> str:
        """Return a quantity with its unit."""
        number, _, name = show_quantity(value, unit, show, self.system).partition(" ")
        return f"{number.replace('-', '−')}\N{NO-BREAK SPACE}{unit_text(name)}"

    def length(self, value: float) -> str:
        """Return a length along a pile or in the ground."""
        return self.amount(round(value, 6), "m")

    def size(self, value: float) -> str:
        """Return a dimension of a section."""
        return self.amount(value, "m", "mm")

    def place(self, depth: float, ground: Ground | None) -> str:
        """Return a level where the ground has one, and a depth otherwise."""
        if ground is not None and ground.level is not None:
            return level_text(ground.level - depth, self.system).replace("-", "−").replace(" ", "\N{NO-BREAK SPACE}")
        if abs(depth) < 1e-6:
            return "ground level"
        return f"{self.length(abs(depth))} {'deep' if depth > 0 else 'above ground'}"

    def structure(self, structure: Structure) -> str:
        """Return a pile, group or wall in a few sentences."""
        pile, ground = structure.pile, structure.ground
        if pile is None:
            return ""
        made = "CFA" if pile.installation == "cfa" else pile.installation
        strength = self.amount(pile.material.strength, "kPa", "MPa")
        shape = pile.product or self._section(pile.section)
        sentences = [f"{made} {pile.material.kind} ({strength}), {shape}, {self.length(pile.length)} long"]
        if ground is not None:
            head, toe = self.place(pile.embedment - pile.length, ground), self.place(pile.embedment, ground)
            sentences.append(f"head at {head} and toe at {toe}, in {structure.ground_name}")
        if pile.reinforcement:
            sentences.append(self._cage(pile.reinforcement))
        sentences += self._surroundings(structure)
        return " ".join(f"{capitalised(each)}." for each in sentences)

    def embankment(self, fill: Embankment) -> str:
        """Return an embankment in a sentence."""
        start = f"{self.length(fill.height)} of fill on {self.length(fill.cap)} caps at {self.length(fill.spacing)}"
        return f"{start} centres, {'with' if fill.reinforced else 'with no'} geosynthetic."

    def load(self, name: str, load: Load) -> str:
        """Return a load with each component that it has."""
        parts = []
        for component, symbol in _SYMBOLS.items():
            if value := getattr(load, component):
                unit = "kN" if symbol[0] in "NH" else "kN*m"
                parts.append(f"{symbol}\N{NO-BREAK SPACE}{self.amount(value, unit)}")
        return f"{name} ({load.case or load.category or load.action}): {', '.join(parts) or 'none'}"

    def _surroundings(self, structure: Structure) -> Iterator[str]:
        if (group := structure.group) is not None:
            layout = group.layout()
            raked = sum(bool(each.rake_x or each.rake_y) for each in layout)
            yield f"{len(layout)} piles with {group.head} heads" + (f", {raked} of them raked" if raked else "")
        if structure.neighbours is not None:
            rows, columns, spacing = structure.neighbours
            yield f"one of a group of {rows} × {columns} at {self.length(spacing)} centres"
        if (dig := structure.excavation) is not None:
            yield f"piles at {self.length(dig.spacing)} centres, retaining {self.length(dig.depth)}"

    def _section(self, section: Section) -> str:
        if isinstance(section, Pipe):
            return f"{section.toe} pipe {self.size(section.diameter)} × {self.size(section.wall)}"
        if isinstance(section, HShape):
            return self._h_shape(section)
        if isinstance(section, Circle):
            insert = f" with an insert {self._h_shape(section.insert)}" if section.insert else ""
            return f"{self.size(section.diameter)} diameter{insert}"
        return f"{self.size(section.width)} square"

    def _h_shape(self, shape: HShape) -> str:
        return shape.designation or f"H {self.size(shape.plates.depth)} × {self.size(shape.plates.flange_width)}"

    def _cage(self, cage: Reinforcement) -> str:
        if cage.bars is None or cage.bar_diameter is None:
            return f"reinforcement of {self.amount(cage.area, 'm2', 'cm2')}"
        parts = [f"{cage.bars} bars of {self.size(cage.bar_diameter)} ({self.amount(cage.strength, 'kPa', 'MPa')})"]
        parts.append("full length" if cage.length is None else f"{self.length(cage.length)} long")
        if cage.links:
            parts.append(f"{self.size(cage.links.diameter)} {cage.links.form} at {self.size(cage.links.spacing)}")
        if cage.cover is not None:
            parts.append(f"cover {self.size(cage.cover)}")
        return ", ".join(parts)
