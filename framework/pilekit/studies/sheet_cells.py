"""Reads the cells of a schedule's columns. The fault of a cell is added to those of its own row."""

import math
import re
from collections.abc import Mapping
from typing import Any

import attrs

from pilekit.files.columns import Column, Table, name_key
from pilekit.model.faults import Fault, InputError, suggest
from pilekit.model.levels import without_datum
from pilekit.project.plan import Plan
from pilekit.studies.choices import NO_VALUE, ValueReader, typed
from pilekit.studies.paths import Target

COORDINATES = {"x": ("x", "easting", "eastings"), "y": ("y", "northing", "northings")}
_UNREAD_SIGN = re.compile(r"(±|\+/?-)\s*[0-9].*|\([0-9., ]+\)|[0-9.,]+\s*\(?[TC]\)?")  # ±420, (450), 450 T


def find_name_faults(names: Column, faults: list[list[Fault]]) -> None:
    """Add a fault for each name that is missing or repeated."""
    first_lines: dict[str, int] = {}
    for index, (name, line) in enumerate(zip(names.cells, names.lines, strict=True)):
        if not name:
            faults[index].append(names.fault("the pile has no name", "Give it one.", index))
        elif first_lines.setdefault(name, line) != line:
            faults[index].append(names.fault(f"'{name}' is also on line {first_lines[name]}", "Rename one.", index))


def read_values(column: Column, target: Target, faults: list[list[Fault]]) -> list[Any]:
    """Return each cell as a project file would hold it, or None. Raises InputError if the heading is at fault."""
    values = []
    for index in range(len(column.cells)):
        try:
            values.append(_value(column, index, target))
        except InputError as error:
            if error.faults[0].line != column.lines[index]:
                raise  # the heading is at fault
            faults[index] += error.faults
            values.append(None)
    return values


def _value(column: Column, index: int, target: Target) -> Any:
    """An empty cell is refused: taken as no load, it could give a pile that is too short."""
    cell, number = column.cells[index], target.number
    if cell.casefold() in NO_VALUE:
        remedy = "Fill it in; write 0 for no load." if target.name.startswith("loads.") else "Fill it in."
        raise InputError(column.fault("the cell has no value", remedy, index))
    alone = attrs.evolve(column, cells=(cell,), lines=(column.lines[index],))
    if number is None or cell[0] in "[{" or target.takes_bars:
        return ValueReader(attrs.evolve(target, number=None), bare=False).column(alone)[0]
    if number.spec.level:
        alone = attrs.evolve(alone, cells=(without_datum(cell),), unit=column.unit and without_datum(column.unit))
    if target.name.startswith("loads.") and _UNREAD_SIGN.fullmatch(cell):
        remedy = "Write one number, with a minus sign for tension. A load that acts both ways needs a column for each."
        raise InputError(column.fault(f"the sign of '{cell}' is not clear", remedy, index))
    value = float(alone.numbers(number.unit)[0])
    if math.isnan(value):
        raise InputError(column.fault(f"'{cell}' is not a number", "Correct it.", index))
    return typed(value, number.unit)


def read_grounds(column: Column, plan: Plan, faults: list[list[Fault]]) -> list[str | None]:
    """Return the project's name for the ground in each cell, or None."""
    known = plan.project.grounds
    grounds: list[str | None] = []
    for index, cell in enumerate(column.cells):
        alike = [name for name in known if ground_key(name) == ground_key(cell)]
        if cell in known or len(alike) == 1:
            grounds.append(cell if cell in known else alike[0])
        else:
            grounds.append(None)
            cause = f"the project has no ground '{cell}'" if cell else "the cell has no value"
            faults[index].append(column.fault(cause, suggest(cell, known), index))
    return grounds


def ground_key(name: str) -> str:
    """Return what the spellings of a name share. BH1, bh 1 and BH-1 are one borehole, but BH1-1 is not BH11."""
    return re.sub(r"(?<=[^\W\d])[-_ ]+(?=[0-9])", "", name.casefold())


def read_positions(table: Table, named: Mapping[str, Column]) -> list[tuple[float, float] | None]:
    """Return each pile's coordinates. They only place it on the plan, so one that cannot be read is left off it."""
    axes = []
    for axis, usual in COORDINATES.items():
        column = named.get(axis) or next((each for each in table.columns if name_key(each.name) in usual), None)
        if column is None:
            break
        try:
            axes.append(column.numbers("m" if column.unit else None, skipped=[]).tolist())
        except InputError:
            if axis in named:
                raise
    if len(axes) < 2:
        return [None] * len(table.columns[0].cells)
    return [None if math.isnan(x + y) else (x, y) for x, y in zip(*axes, strict=True)]
