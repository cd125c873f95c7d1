"""Writes a result's report and tables."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from pilekit.files.text import write_atomically
from pilekit.model.display import Detail, System
from pilekit.model.faults import Fault, InputError
from pilekit.report.result import WordedResult
from pilekit.report.tables import tables


def inputs_of(result: WordedResult) -> list[Path]:
    """The project's file, and every file that it names."""
    plan = result._plan
    if plan.document.path is None or plan.project.folder is None:
        return list(plan.files)
    # The working folder may have changed since the check.
    return [plan.project.folder / plan.document.path.name, *plan.files]


def require_html(path: Path) -> None:
    """Refuse a name that is not a report's: `--report *.yaml` would else put one in place of a project."""
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(Fault("is not the name of an HTML file", "End the report's name in .html.", file=str(path)))


def require_project_name(path: Path, folder: Path | None, named: Sequence[Path]) -> None:
    """Refuse a name that is not a project's, or that is outside the `folder` from which it finds the files `named`."""
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(Fault("is not the name of a project", "End it in .yaml.", file=str(path)))
    if named and folder and path.absolute().parent.resolve() != folder.resolve():
        cause = f"from there the project would not find {named[0].name}"
        raise InputError(Fault(cause, "Write it beside the project.", file=str(path)))


def write_report(
    result: WordedResult,
    path: Path,
    system: System,
    spare: Iterable[Path] = (),
    detail: Detail = "full",
) -> None:
    """Write the report, over none of the result's inputs and none of the files to `spare`."""
    from pilekit.report.pages.document import report

    require_html(path)
    write_atomically(path, report(result, system, detail), inputs=[*inputs_of(result), *spare])


def write_tables(result: WordedResult, folder: Path, system: System, spare: Iterable[Path] = ()) -> list[Path]:
    """Write each table into the folder, which is made if need be."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = f"cannot be made a folder: {error.strerror or error}"
        raise InputError(Fault(cause, "Name a folder for the tables.", file=str(folder))) from None
    inputs = [*inputs_of(result), *spare]
    texts = {folder / name: text for name, text in tables(result, system).items()}
    for path, text in texts.items():
        write_atomically(path, text, inputs=inputs)
    return list(texts)
