"""`pilekit schedule`."""

import contextlib
import sys
from concurrent.futures import BrokenExecutor
from pathlib import Path
from typing import Any

import click

from pilekit.api import schedules
from pilekit.cli.console import FAIL, PASS, PATH, UNITS, complain, plugin_files, print_json
from pilekit.cli.progress import progress_bar
from pilekit.studies.workers import cores


@click.command()
@click.argument("project", type=PATH)
@click.option("--out", type=PATH, metavar="FILE", help="Write a row for each pile, as .csv or .xlsx.")
@click.option("--report", type=PATH, metavar="FILE.html", help="Write the schedule, a plan and the governing piles.")
@click.option(
    "--pile", type=(str, PATH), multiple=True, metavar="NAME FILE.yaml", help="Write a pile as a project of its own."
)
@click.option("--resume", is_flag=True, help="Finish the schedule that was broken off in --out.")
@click.option("--jobs", type=click.IntRange(1), metavar="N", help="Processes to use; by default, one for each core.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@click.option("--format", "form", type=click.Choice(["text", "json"]), default="text", help="Of the summary.")
@click.option("--units", type=UNITS, help="Units of the output; by default, the project's.")
def schedule(project: Path, pile: tuple[tuple[str, Path], ...], jobs: int | None, form: str, **options: Any) -> None:
    """Design each pile of the sheet that the project's `schedule` names.

    \b
    pilekit schedule P.yaml --out designed.xlsx --report schedule.html

    The exit code is 0 if every pile has a passing design, 1 if not, and 2 if the input is refused.
    """
    if options["resume"] and not options["out"]:
        raise click.UsageError("Give the --out of the run to resume.")
    try:
        with contextlib.redirect_stdout(sys.stderr), progress_bar() as progress:
            found = schedules.schedule(
                project, piles=pile, jobs=jobs or cores(), plugins=plugin_files(), progress=progress, **options
            )
    except (KeyboardInterrupt, BrokenExecutor):
        if options["out"]:
            complain(f"{options['out']} is not written. The same command with --resume finishes it.")
        raise
    if form == "json":
        print_json(found.to_dict())
    else:
        click.echo(found.summary(options["units"]))
    sys.exit(PASS if found else FAIL)
