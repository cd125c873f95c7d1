"""Writes one pile of a schedule as a project of its own."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from pilekit.files.rewrite import flow
from pilekit.files.text import write_atomically
from pilekit.project.plan import Plan
from pilekit.report.files import require_project_name
from pilekit.report.text import wrap

_WIDTH = 110


def write_pile_project(plan: Plan, file: Path, inputs: Sequence[Path], remark: str | None = None) -> None:
    """Write the project of a plan, over none of the `inputs`. Any `remark` stands above it as a comment."""
    require_project_name(file, plan.project.folder, plan.files)
    lines = list(_lines(plan.document.data, ""))
    if remark:
        lines[:0] = wrap(remark, "# ", "# ")
    write_atomically(file, "".join(f"{line}\n" for line in lines), inputs=inputs)


def _lines(data: dict[str, Any] | list[Any], indent: str) -> Iterator[str]:
    """Write each entry on one line where it fits."""
    if isinstance(data, dict):
        entries = [(f"{flow(key)}:", value) for key, value in data.items()]
    else:
        entries = [("-", value) for value in data]
    for start, value in entries:
        line = f"{indent}{start} {flow(value)}"
        if len(line) <= _WIDTH or not isinstance(value, dict | list):
            yield line
        elif start == "-":
            first, *rest = _lines(value, indent + "  ")
            yield from [f"{indent}- {first.lstrip()}", *rest]
        else:
            yield indent + start
            yield from _lines(value, indent + "  ")
