"""Reads the sheet of a schedule as it was sent."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import attrs

from pilekit.files.columns import VOIDS, Column, OverlongRow, Table
from pilekit.files.tables import without_totals
from pilekit.model.faults import Fault, InputError
from pilekit.project.plan import Plan
from pilekit.project.schedule import ScheduleSection
from pilekit.schema.validation import refusal
from pilekit.studies.case_table import encoding_warnings, require_one_header, with_bare_rows
from pilekit.studies.cases import short_headline
from pilekit.studies.further_columns import further_columns, notes_on, require_copied_columns, require_no_input_left_out
from pilekit.studies.paths import Target, find_input
from pilekit.studies.sheet_cells import COORDINATES, find_name_faults, read_grounds, read_positions, read_values
from pilekit.studies.sheet_tables import chosen_tables, heading_of, named_columns

_OWN_KEYS = ("name", "ground", "x", "y")


class SheetRow(NamedTuple):
    """One pile, as the sheet gives it."""

    name: str
    line: int
    ground: str | None = None
    values: tuple[Any, ...] = ()  # for each of the sheet's targets, as a file would hold it
    cells: tuple[str, ...] = ()  # under each of the sheet's headings
    as_typed: tuple[str, ...] = ()  # for each of the sheet's targets, its heading and its cell
    position: tuple[float, float] | None = None
    faults: tuple[str, ...] = ()  # why it cannot be designed


@attrs.frozen
class PileSheet:
    """The piles of a schedule."""

    path: Path
    targets: tuple[Target, ...]
    headings: tuple[str, ...]  # of every column but the name
    rows: Sequence[SheetRow]
    warnings: tuple[str, ...]


def read_sheet(section: ScheduleSection, plan: Plan, folder: Path) -> PileSheet:
    """Return the sheet's piles. Raises InputError for a fault of a whole column; that of a cell stays with its row."""
    own, targets = _sort_keys(section.columns, plan)
    path = folder / section.file.replace("\\", "/")
    tables, notes = chosen_tables(path, section, section.columns[own["name"]])
    require_copied_columns(tables, section, plan)
    sheets = [_piles_of(table, section, plan, own, targets) for table in tables]
    sheet = sheets[0]
    if len(sheets) > 1:
        sheet = _joined(sheets, [str(table.sheet) for table in tables])
    return attrs.evolve(sheet, warnings=(*notes, *sheet.warnings))


def _piles_of(
    table: Table, section: ScheduleSection, plan: Plan, own: Mapping[str, str], targets: Mapping[str, Target]
) -> PileSheet:
    path = Path(table.file)
    names = named_columns(table, section.columns)[own["name"]]
    table = without_totals(with_bare_rows(table, names))
    columns = named_columns(table, section.columns)
    names = columns[own["name"]]
    require_one_header(table, [columns[key] for key, target in targets.items() if target.number])

    faults: list[list[Fault]] = [[] for _ in names.cells]
    find_name_faults(names, faults)
    values = [read_values(columns[key], target, faults) for key, target in targets.items()]
    grounds: Sequence[str | None] = [None] * len(faults)
    if "ground" in own:
        grounds = read_grounds(columns[own["ground"]], plan, faults)
    positions = read_positions(table, {axis: columns[own[axis]] for axis in COORDINATES if axis in own})
    copied = _copied_columns(table, names)

    rows = []
    for index, line in enumerate(names.lines):
        if _is_blank(table, index):
            continue
        if names.cells[index] and not any(column.cells[index] for column in copied) and len(faults[index]) > 1:
            remedy = "Fill it in, or start it with # if it is no pile."
            faults[index] = [names.fault("the row holds only a name", remedy, index)]
        row = SheetRow(
            name=names.cells[index] or f"line {line}",
            line=line,
            ground=grounds[index],
            values=tuple(column[index] for column in values),
            cells=tuple(column.cells[index] for column in copied),
            as_typed=tuple(f"{heading_of(columns[key])} {columns[key].cells[index]}" for key in targets),
            position=positions[index],
            faults=tuple(_fault_text(fault) for fault in faults[index]),
        )
        rows.append(row)
    require_no_input_left_out(table, [(target, columns[key]) for key, target in targets.items()], section, plan)
    warnings = [*encoding_warnings(table, table.columns, path), *notes_on(further_columns(table, columns.values()))]
    warnings = [warning.replace(str(path), path.name) for warning in warnings]
    _add_passed_rows(table, len(copied), rows, warnings)
    if not rows:
        raise InputError(Fault("the sheet holds no pile", "Give a row for each, below the header.", file=names.file))
    rows.sort(key=lambda row: row.line)
    return PileSheet(path, tuple(targets.values()), tuple(map(heading_of, copied)), rows, tuple(warnings))


def _add_passed_rows(table: Table, copied: int, rows: list[SheetRow], warnings: list[str]) -> None:
    """A row that the table's reader could not split must not drop out unnoticed, so it becomes a refused pile."""
    for fault in table.warnings:
        if fault.line and isinstance(fault, OverlongRow):
            rows.append(SheetRow(f"line {fault.line}", fault.line, cells=("",) * copied, faults=(_fault_text(fault),)))
        else:
            warnings.append(short_headline(fault))


def _copied_columns(table: Table, names: Column) -> list[Column]:
    return [each for each in table.columns if each.heading != names.heading and (each.heading or any(each.cells))]


def _is_blank(table: Table, index: int) -> bool:
    """Return whether a row is a ruled line, or a row of units that has none."""
    return all(column.cells[index].casefold() in VOIDS for column in table.columns)


def _sort_keys(columns: Mapping[str, str], plan: Plan) -> tuple[dict[str, str], dict[str, Target]]:
    """Return the schedule's own keys as they are spelt, and the input that each other key names."""
    own, targets, faults = {}, dict[str, Target](), []
    for key in columns:
        at = ("schedule", "columns", key)
        if key.casefold() in _OWN_KEYS:
            own[key.casefold()] = key
            continue
        try:
            target = find_input(plan, key)
        except InputError as error:
            faults += [Fault(fault.cause, fault.remedy, at=at) for fault in error.faults]
            continue
        for other in targets.values():
            if target.overlaps(other):
                faults.append(Fault(f"it overlaps {other.name}", "Give a column for one of them.", at=at))
        targets[key] = target
    if "name" not in own:
        faults.append(Fault("no column names the piles", "Add `name:` and its heading.", at=("schedule", "columns")))
    if faults:
        raise refusal(plan.document, faults)
    return own, targets


def _joined(sheets: Sequence[PileSheet], names: Sequence[str]) -> PileSheet:
    """Return the piles of several sheets as one, with each pile's sheet in a further column."""
    columns = list(dict.fromkeys(column for sheet in sheets for column in _numbered(sheet.headings)))
    rows = []
    first_sheets: dict[str, str] = {}
    for sheet, sheet_name in zip(sheets, names, strict=True):
        own_columns = _numbered(sheet.headings)
        for row in sheet.rows:
            cells = dict(zip(own_columns, row.cells, strict=True))
            faults = row.faults
            if not faults and first_sheets.setdefault(row.name, sheet_name) != sheet_name:
                cause = f"'{row.name}' is also on the sheet '{first_sheets[row.name]}'"
                file = f"{sheet.path.name} [{sheet_name}]"
                faults = (_fault_text(Fault(cause, "Rename one.", file=file, line=row.line)),)
            rows.append(row._replace(cells=(sheet_name, *(cells.get(each, "") for each in columns)), faults=faults))
    return attrs.evolve(
        sheets[0],
        headings=("sheet", *(heading for heading, _ in columns)),
        rows=rows,
        warnings=tuple(dict.fromkeys(warning for sheet in sheets for warning in sheet.warnings)),
    )


def _numbered(headings: Sequence[str]) -> list[tuple[str, int]]:
    """Return each heading, and how many like it stand before it."""
    return [(heading, headings[:index].count(heading)) for index, heading in enumerate(headings)]


def _fault_text(fault: Fault) -> str:
    return f"{short_headline(fault)}. {fault.remedy}".strip()
