"""A designed schedule as an xlsx workbook, laid out to be read and printed."""

import io
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import openpyxl
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

from pilekit.report.schedule_table import (
    PLAIN_NUMBER,
    TOTALLED,
    ScheduleTable,
    by_type,
    by_warning,
    totals_of,
    verdicts_of,
)
from pilekit.report.text import printable

_FILLS = {"pass": "D8EFDC", "fail": "F8D7D7", "incomplete": "FDF3DC", "refused": "FDF3DC"}
_FORMATS = {"utilisation": "0.000", "steel": "0.000"}
_FONT, _FONT_SIZE = "Calibri", 11
_LINE_HEIGHT, _MOST_HEIGHT = 15, 409  # points
_MOST_DECIMALS = 4
_WIDEST_ON_USUAL_PAPER = 180  # characters; more would print too small


class _Column(NamedTuple):
    heading: str
    number_format: str = "General"
    widest: int = 40  # characters; longer text wraps


def workbook(table: ScheduleTable, notes: Sequence[str], title: str, *, letter_paper: bool) -> bytes:
    """Return an xlsx file with a sheet of the piles, one of their totals, and one of any notes and warnings."""
    book: Any = openpyxl.Workbook()
    book.active.title = "Schedule"
    marks = {warning: f"W{number}" for number, warning in enumerate(by_warning(table.piles), 1)}
    _write_piles(book.active, table, marks)
    _write_totals(book.create_sheet("Totals"), table)
    remarks = [("Note", note) for note in notes] + [(mark, warning) for warning, mark in marks.items()]
    if remarks:
        _write_table(book.create_sheet("Notes"), [_Column("mark"), _Column("text", widest=110)], remarks)
    for sheet in book:
        _set_up_the_page(sheet, title, letter_paper=letter_paper)
    book.save(content := io.BytesIO())
    return content.getvalue()


def _write_piles(sheet: Any, table: ScheduleTable, marks: dict[str, str]) -> None:
    """Most piles have the same few warnings, so a row only gives their marks."""
    formats = [_FORMATS.get(key, "0.00" if key in table.units else "General") for key in table.keys]
    for cells in zip(*(pile.cells for pile in table.piles), strict=True):
        formats.append(_format_as_typed(cells))
    formats += ["General", "General"]
    rows = []
    for pile in table.piles:
        own = [table.value(pile, key) for key in table.keys]
        copied = [float(cell) if PLAIN_NUMBER.fullmatch(cell) else cell for cell in pile.cells]
        warnings = ", ".join(marks[warning] for warning in pile.warnings.split(" | ") if warning)
        rows.append([*own, *copied, pile.reasons, warnings])
    _write_table(sheet, [_Column(*each) for each in zip(table.header, formats, strict=True)], rows)
    for number, pile in enumerate(table.piles, 2):
        sheet.cell(number, table.keys.index("verdict") + 1).fill = PatternFill("solid", fgColor=_FILLS[pile.verdict])
    sheet.auto_filter.ref = sheet.dimensions
    sheet.freeze_panes = "B2"


def _format_as_typed(cells: Sequence[str]) -> str:
    """Return the format that shows a column's numbers with as many decimals as any of them has."""
    decimals = max((len(cell.partition(".")[2]) for cell in cells if PLAIN_NUMBER.fullmatch(cell)), default=0)
    if 0 < decimals <= _MOST_DECIMALS:
        return "0." + "0" * decimals
    return "General"


def _write_totals(sheet: Any, table: ScheduleTable) -> None:
    columns = [_Column("piles that pass"), _Column("number", "0")]
    for key, number_format in zip(TOTALLED, ("#,##0.0", "#,##0.0", "#,##0.00"), strict=True):
        columns.append(_Column(f"{key} [{table.units[key][0]}]", number_format))
    groups = [(f"{name}: {table.type_text(piles[0])}", piles) for name, piles in by_type(table.piles).items()]
    untyped = [pile for pile in table.piles if pile.verdict == "pass" and not pile.type]
    if groups and untyped:
        groups.append(("Of no type", untyped))
    rows: list[list[Any]] = []
    for label, piles in [*groups, ("Total", list(table.piles))]:
        totals = [total / table.units[key][1] for key, total in totals_of(piles).items()]
        rows.append([label, verdicts_of(piles)["pass"], *totals])
    total_row = len(rows) + 1
    if left_out := len(table.piles) - verdicts_of(table.piles)["pass"]:
        rows.append(["With no passing design, and not in the total", left_out, None, None, None])
    _write_table(sheet, [columns[0]._replace(widest=60), *columns[1:]], rows)
    for cell in sheet[total_row]:
        cell.font = Font(name=_FONT, size=_FONT_SIZE, bold=True)


def _write_table(sheet: Any, columns: Sequence[_Column], rows: Sequence[Sequence[Any]]) -> None:
    """Write ruled rows under a header that each printed page repeats."""
    rule = Border(bottom=Side(style="thin", color="D0D5DB"))
    header_lines, row_lines = 1, [1] * len(rows)
    for index, column in enumerate(columns):
        values = [row[index] for row in rows]
        width = _width(column, values)
        is_numeric = any(isinstance(value, float | int) for value in values)
        alignment = Alignment(horizontal="left", vertical="top", indent=1, wrap_text=True)
        if is_numeric:
            alignment = Alignment(horizontal="right", vertical="top", wrap_text=True)
        for number, value in enumerate([column.heading, *values], 1):
            cell = sheet.cell(number, index + 1)
            cell.alignment, cell.border = alignment, rule
            _write_cell(cell, value, column.number_format)
        heading = sheet.cell(1, index + 1)
        heading.font = Font(name=_FONT, size=_FONT_SIZE, bold=True, color="FFFFFF")
        heading.fill = PatternFill("solid", fgColor="1F3A5F")
        sheet.column_dimensions[heading.column_letter].width = width + (3 if is_numeric else 4)
        header_lines = max(header_lines, math.ceil(len(column.heading) / width))
        for number, value in enumerate(values):
            if isinstance(value, str):
                row_lines[number] = max(row_lines[number], math.ceil(len(value) / width))
    # The header has a spare line, for the buttons of the filter.
    for number, lines in enumerate([header_lines + 1, *row_lines], 1):
        if lines > 1:
            sheet.row_dimensions[number].height = min(lines * _LINE_HEIGHT, _MOST_HEIGHT)
    sheet.print_title_rows = "1:1"


def _width(column: _Column, values: Sequence[Any]) -> int:
    """Return the characters that fit a column's values, and the longest word of its heading."""
    lengths = [len(word) + 1 for word in column.heading.split()]
    for value in values:
        if isinstance(value, str):
            lengths.append(len(value))
        elif value is not None:
            lengths.append(len(f"{value:,.0f}") + len(column.number_format.partition(".")[2]) + 1)
    return min(max([4, *lengths]), column.widest)


def _write_cell(cell: Any, value: Any, number_format: str) -> None:
    """Text is marked as text, so that none of it is run as a formula."""
    if value is None or value == "":
        return
    if isinstance(value, str):
        cell.value = printable(value)
        cell.data_type = "s"
    else:
        cell.value = value
        cell.number_format = number_format


def _set_up_the_page(sheet: Any, title: str, *, letter_paper: bool) -> None:
    """Fit every column on the width of a page."""
    sheet.page_setup.orientation = "landscape"
    usual, large = sheet.PAPERSIZE_A4, sheet.PAPERSIZE_A3
    if letter_paper:
        usual, large = sheet.PAPERSIZE_LETTER, sheet.PAPERSIZE_TABLOID
    width = sum(column.width for column in sheet.column_dimensions.values())
    sheet.page_setup.paperSize = large if width > _WIDEST_ON_USUAL_PAPER else usual
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
    sheet.page_margins.left = sheet.page_margins.right = 0.4
    if title:
        sheet.oddHeader.left.text = printable(title)[:100].replace("&", "&&")  # a single one starts a code
    sheet.oddFooter.left.text = "&A"
    sheet.oddFooter.right.text = "Page &P of &N"
