"""Builders for the tests of `pilekit schedule`."""

import csv

import yaml
from click.testing import CliRunner

import support
from pilekit.cli import cli

EXAMPLE = support.ROOT / "projects" / "job-building.yaml"
COLUMNS = {"name": "Ref", "loads.dead.axial": "Load (kN)"}


def saved(folder, rows, header="Ref,Load (kN),Remarks", section=(), **changes):
    """A steel pipe in clay, with a sheet."""
    (folder / "piles.csv").write_text("\n".join(["Block A,,", header, *rows]), encoding="utf-8")
    schedule = {"file": "piles.csv", "columns": COLUMNS, "length": {"between": [12, 23], "step": 1}, **dict(section)}
    data = support.project(schedule={key: value for key, value in schedule.items() if value}, **changes)
    (path := folder / "project.yaml").write_text(yaml.safe_dump(data))
    return path


def run(*arguments):
    return CliRunner().invoke(cli, ["schedule", *map(str, arguments), "--jobs", "1"], catch_exceptions=False)


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
