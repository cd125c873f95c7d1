"""Finds a schedule's tables in its file, and its columns in a table."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from pilekit.files.columns import Column, Table, name_key
from pilekit.files.headers import split_heading
from pilekit.files.tables import read_tables
from pilekit.model.faults import Fault, InputError, suggest
from pilekit.project.schedule import ScheduleSection


def chosen_tables(path: Path, section: ScheduleSection, names: str) -> tuple[list[Table], list[str]]:
    """Return the tables to design, and a note of any others. `names` is the heading of the piles' names.

    Raises InputError if a sheet of piles would be left out, and the project does not say so.
    """
    headings = list(section.columns.values())
    tables = read_tables(path, [*headings, *(split_heading(heading)[0] for heading in headings)])
    if section.sheet is not None:
        chosen = _named_tables(tables, section.sheet)
    else:
        counts = [sum(bool(columns_headed(table, heading)) for heading in headings) for table in tables]
        chosen = [tables[counts.index(max(counts))]]
        of_piles = []
        for table, count in zip(tables, counts, strict=True):
            is_alike = count > len(headings) / 2 or (count > 1 and columns_headed(table, names))
            if is_alike and table.columns[0].cells:
                of_piles.append(table)
        if len(of_piles) > 1:
            cause = f"{len(of_piles)} sheets hold piles: {_sheet_names(of_piles)}"
            remedy = f"Name those to design in the schedule, as in `sheet: [{_sheet_names(of_piles)}]`."
            raise InputError(Fault(cause, remedy, file=str(path)))
        chosen = of_piles or chosen
    unread = [table for table in tables if table not in chosen]
    if not unread:
        return chosen, []
    return chosen, [f"of {path.name}, {_sheet_names(chosen)} is designed, and nothing on {_sheet_names(unread)}"]


def _named_tables(tables: Sequence[Table], wanted: str | Sequence[str]) -> list[Table]:
    file = tables[0].file
    if tables[0].sheet is None:
        raise InputError(Fault("this is no workbook, and has no sheets", "Remove `sheet`.", file=file))
    by_name = {str(table.sheet).strip().casefold(): table for table in tables}
    if isinstance(wanted, str):
        wanted = [wanted]
    if not wanted:
        raise InputError(Fault("`sheet` names no sheet", f"Use any of: {_sheet_names(tables)}.", file=file))
    chosen = {}
    for name in wanted:
        key = name.strip().casefold()
        if key not in by_name:
            remedy = suggest(name, [str(table.sheet) for table in tables])
            raise InputError(Fault(f"there is no sheet '{name}', or it is empty or hidden", remedy, file=file))
        chosen[key] = by_name[key]
    return list(chosen.values())


def _sheet_names(tables: Sequence[Table]) -> str:
    return ", ".join(f"'{table.sheet}'" for table in tables)


def columns_headed(table: Table, heading: str) -> list[Column]:
    """Return the columns under a heading, which may be given with its unit or without."""
    key = name_key(heading)
    whole = [column for column in table.columns if key in (name_key(column.heading), name_key(heading_of(column)))]
    return whole or [column for column in table.columns if name_key(column.name) == key]


def heading_of(column: Column) -> str:
    """Return a column's heading, with its unit if that stood in a row of its own."""
    if column.unit and split_heading(column.heading)[1] != column.unit:
        return f"{column.heading} [{column.unit}]"
    return column.heading


def named_columns(table: Table, headings: Mapping[str, str]) -> dict[str, Column]:
    """Return the column under each of the `headings`, by its key. Raises InputError if there is none, or several."""
    columns, faults = {}, []
    for key, heading in headings.items():
        found = columns_headed(table, heading)
        if len(found) == 1:
            columns[key] = found[0]
            continue
        cause = f"no column is headed '{heading}'"
        remedy = suggest(heading, [column.heading for column in table.columns if column.heading])
        if found:
            cause, remedy = f"{len(found)} columns are headed '{heading}'", "Rename all but one of them."
        faults.append(Fault(cause, remedy, file=table.columns[0].file, line=table.columns[0].header_line, key=key))
    if faults:
        raise InputError(*faults)
    return columns
