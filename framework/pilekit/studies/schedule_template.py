"""Types a row of a schedule, and a choice of length and cage, into the project."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import attrs

from pilekit.files.document import Document
from pilekit.model.cache import content_key
from pilekit.model.faults import Fault, InputError, suggest
from pilekit.model.piles import Pile
from pilekit.model.reinforcement import Reinforcement
from pilekit.project.plan import Plan
from pilekit.project.schedule import ScheduleSection
from pilekit.schema.shapes import keyword
from pilekit.schema.validation import refusal
from pilekit.studies.choices import typed
from pilekit.studies.paths import Target, with_values
from pilekit.studies.schedule_sheet import SheetRow

_HEAD = ("head_depth", "head_level")
_TOE = ("toe_depth", "toe_level")
_SHORTEST_CAGE = 6.0  # m


class Choice(NamedTuple):
    """What a search chooses for a pile, as a file would hold it. None leaves it as the row has it."""

    length: str | None = None
    bars: str | None = None
    cage_length: str | None = None


class Template:
    """The project, ready to take the values of any row."""

    def __init__(self, plan: Plan, section: ScheduleSection, targets: Sequence[Target]) -> None:
        """Raises InputError if the section does not fit the project."""
        self.pile_name = _pile_name(plan, section)
        self._targets = targets
        data = plan.document.data
        self._document = plan.document
        self._piles_key = keyword("piles", data)
        self._pile_at = (self._piles_key, self.pile_name)
        prefix = f"piles.{self.pile_name}."
        from_sheet = {target.name.removeprefix(prefix) for target in targets if target.name.startswith(prefix)}
        pile = plan.project.piles[self.pile_name]
        if faults := _conflicts(section, from_sheet):
            raise refusal(plan.document, faults)
        if section.length:
            from_sheet.add("length")

        given = _keeping_the_head(data[self._piles_key][self.pile_name], pile, from_sheet)
        self._data = with_values(_without(data, "schedule"), [(self._pile_at, given)])
        self._ground_places = []
        for job in plan.jobs.values():
            is_of_the_pile = job.pile_name == self.pile_name or (job.pile_name is None and len(plan.project.piles) == 1)
            if job.grounds and is_of_the_pile:
                entry = data[keyword("analyses", data)][job.path[1]]
                self._ground_places.append((keyword("analyses", data), job.path[1], keyword("ground", entry)))
        self._require_ground_is_used(section)
        self.shortest_cage = _shortest_cage(plan, section, pile, from_sheet)  # m; None if no cage is cut

    def _require_ground_is_used(self, section: ScheduleSection) -> None:
        key = keyword("ground", dict(section.columns))
        if key not in section.columns:
            return
        if not self._ground_places:
            cause = "no analysis of the pile takes a ground"
        elif any(target.at in self._ground_places for target in self._targets):
            cause = "another column gives the ground of an analysis"
        else:
            return
        raise refusal(self._document, [Fault(cause, "Remove this column.", at=("schedule", "columns", key))])

    def document(self, row: SheetRow, choice: Choice) -> Document:
        """Return the project of one pile."""
        data, bars = self._data, choice.bars
        for target, value in zip(self._targets, row.values, strict=True):
            if self._names_bars(target, value):
                bars = value
            else:
                data = with_values(data, [(target.at, value)])
        if row.ground is not None:
            data = with_values(data, [(at, row.ground) for at in self._ground_places])

        pile = dict(data[self._piles_key][self.pile_name])
        if choice.length is not None:
            pile[keyword("length", pile)] = choice.length
        key = keyword("reinforcement", pile)
        if bars is not None:
            pile[key] = _with_bars(pile.get(key), bars)
        if choice.cage_length is not None:
            pile[key] = _with_length(pile.get(key), choice.cage_length)
        return attrs.evolve(self._document, data=with_values(data, [(self._pile_at, pile)]))

    def all_but_loads(self, row: SheetRow, choice: Choice) -> bytes:
        """Return a key that the projects of two piles share if they differ only in their loads."""
        values = []
        for target, value in zip(self._targets, row.values, strict=True):
            if not target.name.startswith("loads."):
                values.append(value)
        return content_key([row.ground, values, *choice])

    def renamed(self, plan: Plan, name: str) -> Document:
        """Return the project of a row's plan with the pile's own name, and without the grounds of other rows."""
        data = dict(plan.document.data)
        grounds_key, analyses_key = keyword("grounds", data), keyword("analyses", data)
        if used := {ground for job in plan.jobs.values() for ground in job.grounds}:
            data[grounds_key] = {key: ground for key, ground in data[grounds_key].items() if key in used}
        piles = dict(data[self._piles_key])
        if name not in piles:
            piles[name] = piles.pop(self.pile_name)
            data[self._piles_key], data[analyses_key] = piles, [dict(entry) for entry in data[analyses_key]]
            for entry in data[analyses_key]:
                if entry.get(keyword("pile", entry)) == self.pile_name:
                    entry[keyword("pile", entry)] = name
        return attrs.evolve(plan.document, data=data)

    def bars_as_typed(self, row: SheetRow) -> str | None:
        """Return a row's bars, if the sheet or else the template names them as in 8H20."""
        pile = self.document(row, Choice()).data[self._piles_key][self.pile_name]
        bars = pile.get(keyword("reinforcement", pile))
        if isinstance(bars, dict):
            bars = bars.get(keyword("bars", bars))
        return bars if isinstance(bars, str) and not bars.isdigit() else None

    def build_of(self, row: SheetRow) -> dict[str, tuple[Any, str]]:
        """Return each value that the sheet gives of the pile itself, other than its place, and that cell in words."""
        own = f"piles.{self.pile_name}."
        build = {}
        for target, value, words in zip(self._targets, row.values, row.as_typed, strict=True):
            if f"{target.name}.".startswith(own) and target.name.removeprefix(own) not in ("length", *_HEAD, *_TOE):
                build[target.name] = value, words
        return build

    def _names_bars(self, target: Target, value: Any) -> bool:
        cage = f"piles.{self.pile_name}.reinforcement"
        return target.name in (cage, f"{cage}.bars") and isinstance(value, str) and not value.isdigit()


def _pile_name(plan: Plan, section: ScheduleSection) -> str:
    piles = plan.project.piles
    name = section.pile
    if name is None and len(piles) == 1:
        name = next(iter(piles))
    if name is None:
        fault = Fault("the schedule has no template", "Name one of the project's piles as `pile`.", at="schedule")
    elif name not in piles:
        fault = Fault(f"unknown pile '{name}'", suggest(name, piles), at=("schedule", "pile"))
    elif all(job.pile_name != name for job in plan.jobs.values()):
        fault = Fault(f"no analysis uses the pile '{name}'", "Add one that does.", at=("schedule", "pile"))
    else:
        return name
    raise refusal(plan.document, [fault])


def _conflicts(section: ScheduleSection, from_sheet: set[str]) -> list[Fault]:
    """Return a fault for each thing that is both searched and given, and for bars that cannot be read."""
    faults = []
    remedy = "Remove the search or the column."
    if section.length and not from_sheet.isdisjoint(("length", *_TOE)):
        faults.append(Fault("the sheet gives each pile's length or toe", remedy, at=("schedule", "length")))
    if section.length and section.length.between[0] > section.length.between[1]:
        faults.append(Fault("the bounds are in the wrong order", "Give the shortest first.", at=("schedule", "length")))
    cage_keys = ("reinforcement", "reinforcement.bars", "reinforcement.bar_diameter", "reinforcement.area")
    if section.reinforcement and not from_sheet.isdisjoint(cage_keys):
        faults.append(Fault("the sheet gives each pile's bars", remedy, at=("schedule", "reinforcement")))
    for index, bars in enumerate(section.reinforcement):
        try:
            Reinforcement.spelt_out(bars)
        except InputError as error:
            faults += [fault.under("schedule", "reinforcement", index) for fault in error.faults]
    return faults


def _shortest_cage(plan: Plan, section: ScheduleSection, pile: Pile, from_sheet: set[str]) -> float | None:
    """Return the least length of a cut cage, or None if none is cut. Raises InputError if a key would go unused."""
    cage = pile.reinforcement
    has_bars = bool(section.reinforcement or cage or not from_sheet.isdisjoint(("reinforcement", "reinforcement.bars")))
    has_length = "reinforcement.length" in from_sheet or bool(cage and cage.length)
    if not has_bars and section.anchorage != attrs.fields(ScheduleSection).anchorage.default:
        raise refusal(plan.document, [Fault("the piles have no bars", "Remove it.", at=("schedule", "anchorage"))])
    if section.shortest_cage is None:
        return _SHORTEST_CAGE if section.reinforcement and not has_length else None
    if not has_bars:
        fault = Fault("the piles have no bars", "Remove it.")
    elif has_length:
        fault = Fault("the cage's length is given, so no cage is cut", "Remove this or that length.")
    else:
        return section.shortest_cage
    raise refusal(plan.document, [fault.under("schedule", "shortest_cage")])


def _keeping_the_head(given: dict[str, Any], pile: Pile, replaced: set[str]) -> dict[str, Any]:
    """Return the template's pile without what the keys to be `replaced` would contradict."""
    has_head, has_toe = not replaced.isdisjoint(_HEAD), not replaced.isdisjoint(_TOE)
    has_length = "length" in replaced
    if not (has_toe or has_length):
        if has_head and pile.length is not None:
            return _without(given, *_HEAD, *_TOE)
        return _without(given, *_HEAD) if has_head else given
    given = _without(given, "length", *_TOE)
    if has_head or (has_toe and has_length):
        return _without(given, *_HEAD)
    if (pile.head_depth, pile.head_level) != (None, None):
        return given
    if pile.toe_level is not None:
        return {**given, "head_level": typed(pile.toe_level + pile.length, "m")}
    if has_toe or pile.stick_up:
        return {**given, "head_depth": typed(-pile.stick_up, "m")}
    return given


def _with_bars(given: Any, bars: str) -> dict[str, Any]:
    """Return the template's cage, with its cover and its links, and with other bars."""
    if not isinstance(given, dict):
        return {"bars": bars}
    return {"bars": bars, **_without(given, "bars", "bar_diameter", "area")}


def _with_length(cage: Any, length: str) -> dict[str, Any]:
    if not isinstance(cage, dict):
        cage = {"bars": cage}
    return {**cage, keyword("length", cage): length}


def _without(data: dict[str, Any], *keys: str) -> dict[str, Any]:
    spelt = {keyword(key, data) for key in keys}
    return {key: value for key, value in data.items() if key not in spelt}
