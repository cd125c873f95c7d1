"""`pilekit check`."""

import contextlib
import functools
import sys
from pathlib import Path
from typing import Any, get_args

import attrs
import click

from pilekit.api import functions
from pilekit.api.result import Result
from pilekit.cli.console import (
    EXIT_CODES,
    PATH,
    REFUSED,
    UNITS,
    complain,
    paint,
    plugin_files,
    print_json,
    report_faults,
    worst_exit,
)
from pilekit.files.text import decode, guessed_encoding, read_bytes
from pilekit.model.display import Detail, System
from pilekit.model.faults import InputError
from pilekit.model.version import FORMAT_VERSION
from pilekit.report import files
from pilekit.report.tables import file_names
from pilekit.report.terminal import summary
from pilekit.report.text import WIDTH, printable
from pilekit.report.working import working

Outcomes = list[tuple[Path, Result | InputError]]
_SIGNS = dict.fromkeys(map(ord, "\xa0°²³µ·"))  # of units, which would have been refused if misread


@click.command()
@click.argument("projects", nargs=-1, required=True, type=PATH, metavar="PROJECT...")
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json", "junit"]),
    default="text",
    help="JSON is in the inside units.",
)
@click.option("--units", type=UNITS, help="Units of the output; by default, the project's.")
@click.option("--steps", is_flag=True, help="Show every calculation step and factor too.")
@click.option("--notes", is_flag=True, help="Show every note, and each factor and formula that is not verified.")
@click.option(
    "--report",
    type=PATH,
    metavar="FILE.html",
    help="Write the calculation report; of several projects, FILE-PROJECT.html for each.",
)
@click.option(
    "--detail",
    type=click.Choice(get_args(Detail)),
    help="A brief report leaves out the appendices of sources and working; by default it is full.",
)
@click.option(
    "--tables",
    type=PATH,
    metavar="DIR",
    help="Write every profile as CSV; of several projects, into DIR/PROJECT.",
)
def check(
    projects: tuple[Path, ...],
    form: str,
    units: System | None,
    steps: bool,
    notes: bool,
    report: Path | None,
    detail: Detail | None,
    tables: Path | None,
) -> None:
    """Run each project and print its design summary.

    The exit code is 0 for a pass, 1 for a fail, 2 if the input is refused and 3 if the check is incomplete.
    """
    if detail and not report:
        raise click.UsageError("--detail is that of the report; add --report FILE.html.")
    if report:
        files.require_html(report)
    results: Outcomes = []
    for path in projects:
        if form == "text" and len(projects) > 1:
            click.echo(paint(f"{f'== {printable(path)} ':=<{WIDTH}}", "quiet"))
        try:
            with contextlib.redirect_stdout(sys.stderr):  # a plugin's print must not spoil the JSON
                result = functions.check(path, details=steps or report is not None, plugins=plugin_files())
        except InputError as error:
            report_faults(error)
            results.append((path, error))
            continue
        results.append((path, result))
        _note_code_page(path)
        if form == "text":
            system = units or result.project.units
            if steps:
                click.echo(f"{working(result, system)}\n")
            click.echo(summary(result, system, paint, notes=notes or steps))

    _print_all(results, form, units, steps=steps)
    codes = [EXIT_CODES[each.verdict] if isinstance(each, Result) else REFUSED for _, each in results]
    if (report or tables) and not _write(results, report, tables, units, detail or "full"):
        codes.append(REFUSED)
    sys.exit(worst_exit(codes))


def _note_code_page(path: Path) -> None:
    """Apart from the result, which is the same however the file was saved."""
    content = read_bytes(path) if path.is_file() else b""  # a pipe can be read only once
    if (guess := guessed_encoding(content)) and not decode(content, str(path)).translate(_SIGNS).isascii():
        complain(f"Warning: {path} is not sound UTF-8, and was read as {guess.upper()}; check the names.")


def _write(results: Outcomes, report: Path | None, tables: Path | None, units: System | None, detail: Detail) -> bool:
    """Write each project's files, once the inputs of them all are known. False if any could not be written."""
    spare = [path for path, _ in results]
    spare += [file for _, each in results if isinstance(each, Result) for file in files.inputs_of(each)]
    write_report = functools.partial(files.write_report, detail=detail)
    written = True
    for name, (_, result) in zip(_names([path for path, _ in results]), results, strict=True):
        page = report.with_stem(f"{report.stem}-{name}") if report and name else report
        if not isinstance(result, Result):
            if page and page.exists():
                complain(f"{page} is left from an earlier run, and is not the report of this input.")
            continue
        for write, target in ((write_report, page), (files.write_tables, tables and tables / name)):
            try:
                if target and write(result, target, units or result.project.units, spare) == []:
                    complain(f"No analysis gives a profile, so {target} gets no table.")
            except InputError as error:
                report_faults(error)
                written = False
    return written


def _names(paths: list[Path]) -> list[str]:
    """What tells each project's files from the others': its name, after its folder's if that is not enough."""
    if len(paths) == 1:
        return [""]
    stems = [path.stem.casefold() for path in paths]
    return file_names(
        path.stem if stems.count(path.stem.casefold()) == 1 else f"{path.absolute().parent.name}-{path.stem}"
        for path in paths
    )


def _without_steps(result: Result | InputError) -> Result | InputError:
    """So that asking for a report does not change the JSON."""
    if isinstance(result, InputError):
        return result
    return attrs.evolve(
        result,
        analyses={name: attrs.evolve(each, calculation=None) for name, each in result.analyses.items()},
        checks=tuple(attrs.evolve(each, calculation=None) for each in result.checks),
    )


def _print_as_json(results: Outcomes) -> None:
    """One project gives its result; several give a list, in which a refused one keeps its place."""
    if len(results) > 1:
        print_json([{"file": str(path), **_data_of(outcome)} for path, outcome in results])
        return
    _, only = results[0]
    if isinstance(only, Result):
        print_json(only.to_dict())


def _data_of(outcome: Result | InputError) -> dict[str, Any]:
    if isinstance(outcome, Result):
        return outcome.to_dict()
    return {"pilekit": FORMAT_VERSION, "verdict": "refused", "faults": list(map(str, outcome.faults))}


def _print_all(results: Outcomes, form: str, units: System | None, *, steps: bool) -> None:
    """Print what covers all the projects: the JSON, the JUnit XML or the list of verdicts."""
    if form == "json":
        _print_as_json(results if steps else [(path, _without_steps(each)) for path, each in results])
    elif form == "junit":
        from pilekit.report.junit import junit

        click.echo(junit([(path.as_posix(), each) for path, each in results], units))
    elif len(results) > 1:
        click.echo(paint("=" * WIDTH, "quiet"))
        for path, outcome in results:
            verdict = outcome.verdict if isinstance(outcome, Result) else "refused"
            click.echo(f"{paint(f'{verdict.upper():<11}', verdict.replace('refused', 'fail'))} {printable(path)}")
