"""The functions that a program calls."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from pilekit.api.result import Result, result_of
from pilekit.engine.evaluate import evaluate
from pilekit.extension.registry import Registry
from pilekit.model.display import System
from pilekit.project.loader import Source, load_plan
from pilekit.project.model import Project

# Sizing, sweeps and schedules are imported when they are called, to keep the start-up short.
if TYPE_CHECKING:
    from pilekit.api.schedules import Schedule
    from pilekit.api.sizing import Sizing
    from pilekit.api.sweeps import Sweep


def check(project: Source, *, details: bool = False, plugins: Iterable[object] = ()) -> Result:
    """Check a project: a file's path, a `Project`, or a mapping laid out as a file is.

    With `details` the result holds the calculation steps and figure data too. `plugins` are modules, objects
    or the paths of Python files, to use beside the installed ones.
    Raises `InputError`, with every fault, if the project is refused.
    """
    return result_of(evaluate(load_plan(project, Registry(plugins)), details=details))


def load(project: Source, *, plugins: Iterable[object] = ()) -> Project:
    """Read and validate a project without running it, to change it with `attrs.evolve` before a `check`."""
    return load_plan(project, Registry(plugins)).project


def size(
    project: Source,
    vary: str | Mapping[str, Any],
    *,
    between: Sequence[float | str] | None = None,
    step: float | str | None = None,
    largest: bool = False,
    check: str | None = None,
    minimise: str | None = None,
    jobs: int = 1,
    plugins: Iterable[object] = (),
) -> "Sizing":
    """Find the smallest value of an input at which the project, or the one `check`, passes.

    `vary` is the input's path, with `between=(low, high)` and `step`; or a mapping from paths to their candidates,
    each a list or text as `sweep` takes it. Several inputs need an output, or "weight", to `minimise`.
    Numbers are in the inside units. Raises `InputError` if the project or the question is refused.
    """
    from pilekit.api.sizing import sizing_of
    from pilekit.studies import sizing

    extra = _local(plugins, jobs > 1)
    inputs = sizing.inputs_to_vary(vary, between, step)
    found = sizing.size(project, inputs, largest=largest, check=check, minimise=minimise, jobs=jobs, plugins=extra)
    return sizing_of(found)


def sweep(
    project: Source,
    vary: Mapping[str, Any] | None = None,
    *,
    out: str | os.PathLike[str],
    cases: str | os.PathLike[str] | None = None,
    outputs: Sequence[str] = (),
    samples: int | None = None,
    seed: int = 0,
    chart: str | os.PathLike[str] | None = None,
    units: System | None = None,
    resume: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    plugins: Iterable[object] = (),
) -> "Sweep":
    """Check the project in every case, and write a row for each to the CSV file `out`.

    `vary` maps paths to their values: a list, or text such as "10 m:20 m:11" or "lognormal(30 kPa, 20%)".
    `cases` is a table with a case in each row. Numbers are in the inside units.
    Raises `InputError` if the project or the question is refused; a case that is refused only gets its row.
    """
    from pilekit.api import sweeps

    return sweeps.sweep(
        project,
        list((vary or {}).items()),
        out=out,
        cases=cases,
        outputs=[outputs] if isinstance(outputs, str) else outputs,
        samples=samples,
        seed=seed,
        chart=chart,
        units=units,
        resume=resume,
        jobs=jobs,
        scheduler=scheduler,
        plugins=_local(plugins, jobs > 1 or scheduler is not None),
    )


def schedule(
    project: Source,
    *,
    out: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    units: System | None = None,
    resume: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    plugins: Iterable[object] = (),
) -> "Schedule":
    """Design each pile of the sheet that the project's `schedule` names.

    `out` is a CSV or xlsx file for the rows, and `report` an HTML file. Raises `InputError` if the project or a
    column of the sheet is refused; a pile that is refused only gets its row.
    """
    from pilekit.api import schedules

    return schedules.schedule(
        project,
        out=out,
        report=report,
        piles=(),
        units=units,
        resume=resume,
        jobs=jobs,
        scheduler=scheduler,
        plugins=_local(plugins, jobs > 1 or scheduler is not None),
    )


def _local(plugins: Iterable[object], elsewhere: bool) -> tuple[object, ...]:
    extra = tuple(plugins)
    if elsewhere and not all(isinstance(each, str | os.PathLike) for each in extra):
        raise ValueError("other processes cannot see a plugin that is an object; give its file, or run with jobs=1")
    return extra
