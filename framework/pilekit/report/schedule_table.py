"""A designed schedule as a table: in CSV, and summed up in words."""

import collections
import csv
import io
import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

import attrs

from pilekit.model.display import System, display_unit
from pilekit.report.cells import marked, ratio_cell, text_cell, value_cell
from pilekit.report.text import printable, wrap
from pilekit.studies.cases import VERDICTS, ratio_text

PLAIN_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?")
TOTALLED = ("length", "concrete", "steel")
_MOST_LISTED = 10


@attrs.frozen(kw_only=True)
class ScheduledPile:
    """A row of a schedule: a passing design, or else the nearest miss. Numbers are in m, m3 and t."""

    name: str
    verdict: str
    type: str | None
    length: float | None
    toe_level: float | None
    reinforcement: str | None
    cage_length: float | None
    """Over which the bars are effective."""
    bar_length: float | None
    """With their anchorage."""
    governing: str | None
    utilisation: float | None
    concrete: float | None
    steel: float | None
    reasons: str
    warnings: str
    build: str = ""
    """What the sheet gives of the pile itself, such as its diameter, in the sheet's own words."""
    cells: tuple[str, ...]
    """The sheet's own, under the schedule's `headings`."""
    position: tuple[float, float] | None


def totals_of(piles: Sequence[ScheduledPile]) -> dict[str, float]:
    """Return the length (m), the concrete (m3) and the steel (t) of the piles that pass."""
    passing = [pile for pile in piles if pile.verdict == "pass"]
    return {key: math.fsum(getattr(pile, key) for pile in passing) for key in TOTALLED}


def verdicts_of(piles: Sequence[ScheduledPile]) -> dict[str, int]:
    """Return how many piles have each verdict."""
    counts = collections.Counter(pile.verdict for pile in piles)
    return {verdict: counts[verdict] for verdict in VERDICTS}


class ScheduleTable:
    """The columns of a schedule, in one system of units."""

    def __init__(self, piles: Sequence[ScheduledPile], headings: Sequence[str], system: System) -> None:
        self.piles, self.headings = piles, headings
        length = display_unit("m", None, system)
        self.units = {"length": length, "toe_level": length, "cage_length": length, "bar_length": length}
        self.units |= {"concrete": ("m3", 1.0), "steel": ("t", 1.0)}
        if system == "us":
            self.units |= {"concrete": ("yd3", 0.9144**3), "steel": ("lb", 0.45359237e-3)}
        self.keys = ["name", "verdict", "length", "toe_level", "reinforcement", "cage_length", "bar_length"]
        self.keys += ["governing", "utilisation", "concrete", "steel"]
        if any(pile.type for pile in piles):
            self.keys.insert(2, "type")
        own = [f"{key} [{self.units[key][0]}]" if key in self.units else key for key in self.keys]
        taken = {*own, "reasons", "warnings"}
        copied = [f"{heading} (sheet)" if heading.casefold() in taken else heading for heading in headings]
        self.header = [*own, *copied, "reasons", "warnings"]

    def value(self, pile: ScheduledPile, key: str) -> Any:
        """Return a field of a pile, in the table's units."""
        value = getattr(pile, key)
        if key in self.units and value is not None:
            return float(f"{value / self.units[key][1]:.10g}")
        return value

    def totals(self) -> dict[str, str]:
        """Return each total with its unit."""
        totals = totals_of(self.piles)
        return {key: f"{total / self.units[key][1]:,.1f} {self.units[key][0]}" for key, total in totals.items()}

    def csv(self) -> str:
        """Return the table with a row for each pile and no other, so that a program can read it."""
        writer = csv.writer(text := io.StringIO())
        writer.writerow(map(text_cell, self.header))
        for pile in self.piles:
            own = [_csv_cell(key, self.value(pile, key)) for key in self.keys]
            copied = [cell if PLAIN_NUMBER.fullmatch(cell) else text_cell(cell) for cell in pile.cells]
            writer.writerow([*own, *copied, text_cell(pile.reasons), text_cell(pile.warnings)])
        return marked(text.getvalue())

    def design_text(self, pile: ScheduledPile) -> str:
        """Return a pile's length and cage in words."""
        unit = self.units["length"][0]
        text = f"{self.value(pile, 'length'):.5g} {unit}"
        if pile.reinforcement:
            text += f", {pile.reinforcement} to {self.value(pile, 'cage_length'):.5g} {unit}"
            if pile.bar_length != pile.cage_length:
                text += f" ({self.value(pile, 'bar_length'):.5g} {unit} with anchorage)"
        return text

    def type_text(self, pile: ScheduledPile) -> str:
        """Return all that the piles of a type share, in words."""
        return "; ".join(filter(None, [self.design_text(pile), pile.build]))

    def summary(self, notes: Sequence[str]) -> str:
        """Return the counts, the totals, the types and the first piles that have no passing design."""
        counts = verdicts_of(self.piles)
        lines = [f"Piles: {', '.join(f'{count} {verdict}' for verdict, count in counts.items() if count)}"]
        if counts["pass"]:
            totals = ", ".join(f"{key} {text}" for key, text in self.totals().items())
            lines.append(f"Totals of those that pass: {totals}")
        for name, piles in by_type(self.piles).items():
            lines.append(printable(f"  Type {name}: {len(piles)} of {self.type_text(piles[0])}"))
        misses = [pile for pile in self.piles if pile.verdict != "pass"]
        if misses:
            lines += ["", "With no passing design"]
        for pile in misses[:_MOST_LISTED]:
            lines += wrap(f"{pile.name}: {self.miss_text(pile)}", "  - ", "    ")
        if len(misses) > _MOST_LISTED:
            lines.append(f"  and {len(misses) - _MOST_LISTED} more")
        warned = sum(bool(pile.warnings) for pile in self.piles)
        if warned:
            notes = [*notes, f"the column `warnings` has remarks on {warned} of the piles"]
        for note in notes:
            lines += wrap(note, "Note: ", "  ")
        return "\n".join(lines)

    def miss_text(self, pile: ScheduledPile, check_names: Mapping[Any, str] | None = None) -> str:
        """Return why a pile does not pass. A check that has none of `check_names` goes by its id."""
        parts = [pile.verdict if pile.length is None else f"{pile.verdict} at {self.design_text(pile)}"]
        if pile.verdict == "fail" and pile.utilisation is not None:
            check = (check_names or {}).get(pile.governing, pile.governing)
            parts.append(f"{check} at {ratio_text(pile.utilisation)}")
        return "; ".join(filter(None, [*parts, pile.reasons]))


def by_warning(piles: Sequence[ScheduledPile]) -> Mapping[str, list[ScheduledPile]]:
    """Return the piles that have each warning."""
    found = collections.defaultdict(list)
    for pile in piles:
        for warning in filter(None, pile.warnings.split(" | ")):
            found[warning].append(pile)
    return found


def by_type(piles: Sequence[ScheduledPile]) -> Mapping[str, list[ScheduledPile]]:
    """Return the piles of each type, in the order of the types."""
    found = collections.defaultdict(list)
    for pile in piles:
        if pile.type:
            found[pile.type].append(pile)
    return {name: found[name] for name in sorted(found, key=lambda name: (len(name), name))}


def _csv_cell(key: str, value: Any) -> str:
    return ratio_cell(value) if key == "utilisation" else value_cell(value)
