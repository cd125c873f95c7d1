"""Designs a schedule of piles, and what that gives."""

import contextlib
import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import attrs

from pilekit.api.result import Result, result_of
from pilekit.engine.evaluate import evaluate
from pilekit.files.document import Document
from pilekit.files.text import file_digest, require_writable, write_atomically
from pilekit.model.cache import content_key
from pilekit.model.display import System
from pilekit.model.faults import Fault, InputError, suggest
from pilekit.project.loader import Source
from pilekit.project.plan import Plan
from pilekit.project.schedule import ScheduleSection
from pilekit.report.files import require_html, require_project_name
from pilekit.report.pile_project import write_pile_project
from pilekit.report.schedule_journal import Entry, Journal, entry_of
from pilekit.report.schedule_table import ScheduledPile, ScheduleTable, totals_of, verdicts_of
from pilekit.schema.shapes import keyword
from pilekit.schema.validation import refusal
from pilekit.studies.pile_search import PileDesigner, PileTask, ScheduleQuestion
from pilekit.studies.pile_types import PileType, pile_types, types_for
from pilekit.studies.schedule_sheet import SheetRow, read_sheet
from pilekit.studies.schedule_template import Choice
from pilekit.studies.study import opened
from pilekit.studies.workers import Remote, cluster, run_cases

PathLike = str | os.PathLike[str]
Progress = Callable[[int, int], None]


class OpenSchedule:
    """A project with its sheet read, before any pile is designed."""

    def __init__(self, project: Source, plugins: Iterable[object]) -> None:
        origin, self.plan = opened(project, plugins)
        if self.plan.project.schedule is None:
            remedy = "Add one, with the sheet's `file` and its `columns`."
            raise refusal(self.plan.document, [Fault("the project has no `schedule` section", remedy)])
        self.section = self.plan.project.schedule
        self.sheet = read_sheet(self.section, self.plan, origin.folder)
        self.designer = PileDesigner(ScheduleQuestion(origin, self.sheet.targets), self.plan)
        self.named_files = self.designer.project.named_files(row.values for row in self.sheet.rows)
        inputs = [*self.designer.project.inputs(()), self.sheet.path, *self.named_files]
        self.inputs = [file.absolute() for file in inputs]

    def index_of(self, name: str) -> int:
        """Return the place of a pile in the sheet. Raises InputError if it is not there, or cannot be read."""
        names = [row.name for row in self.sheet.rows]
        if name not in names:
            raise InputError(Fault(f"there is no pile '{name}'", suggest(name, names), file=str(self.sheet.path)))
        if faults := self.sheet.rows[names.index(name)].faults:
            raise InputError(*map(Fault, faults))
        return names.index(name)

    def plan_of(self, row: SheetRow, choice: Choice) -> Plan:
        """Return the plan of one pile, with nothing reused, under a title that names it."""
        document = self.designer.template.document(row, choice)
        title = ": ".join(filter(None, [self.plan.project.title, f"pile {row.name}"]))
        return self.load(attrs.evolve(document, data={**document.data, keyword("title", document.data): title}))

    def load(self, document: Document) -> Plan:
        """Return the plan of a variant of the project. Raises InputError if it is refused."""
        return self.designer.question.origin.loader(self.plan.registry).load(document)


@attrs.frozen(kw_only=True, eq=False, repr=False)
class Schedule:
    """A designed schedule. Numbers are in the inside units. It is true only if every pile passes."""

    piles: tuple[ScheduledPile, ...]
    """In the order of the sheet."""
    headings: tuple[str, ...]
    """Of the sheet's own columns, which each pile carries as `cells`."""
    notes: tuple[str, ...]
    _opened: OpenSchedule
    _rows: Sequence[SheetRow]
    _entries: Sequence[Entry]

    def __bool__(self) -> bool:
        return all(pile.verdict == "pass" for pile in self.piles)

    @property
    def verdicts(self) -> dict[str, int]:
        """How many piles have each verdict."""
        return verdicts_of(self.piles)

    @property
    def totals(self) -> dict[str, float]:
        """The `length` (m), the `concrete` (m3) and the `steel` (t) of the piles that pass."""
        return totals_of(self.piles)

    def result(self, name: str, *, details: bool = False) -> Result:
        """Return a plain check of one pile as it is scheduled."""
        return self._result_of(self._plan_of(name), details=details)

    def _result_to_report(self, pile: ScheduledPile) -> Result:
        """Return a pile's check under its own name and on its own ground, unless that would change what is found."""
        plan = self._plan_of(pile.name)
        with contextlib.suppress(InputError):
            found = self._result_of(
                self._opened.load(self._opened.designer.template.renamed(plan, pile.name)), details=True
            )
            governing = found.governing and (found.governing.id, found.governing.utilisation)
            if (found.verdict, governing) == (pile.verdict, (pile.governing, pile.utilisation)):
                return found
        return self._result_of(plan, details=True)

    def _result_of(self, plan: Plan, *, details: bool) -> Result:
        found = evaluate(plan, details=details)
        sheet = self._opened.sheet.path
        return result_of(attrs.evolve(found, hashes={**found.hashes, sheet.name: file_digest(sheet)}))

    def write(self, path: PathLike, units: System | None = None) -> None:
        """Write the table, as CSV or xlsx."""
        _require_table(Path(path))
        table = self._table(units)
        content: str | bytes
        if Path(path).suffix.lower() == ".csv":
            content = table.csv()
        else:
            from pilekit.report.schedule_workbook import workbook

            project = self._opened.plan.project
            content = workbook(table, self.notes, project.title or "", letter_paper=(units or project.units) == "us")
        write_atomically(Path(path), content, inputs=self._opened.inputs)

    def write_pile(self, name: str, path: PathLike) -> None:
        """Write one pile as a project of its own."""
        plan = self._plan_of(name)
        pile = next(each for each in self.piles if each.name == name)
        remark = None
        if pile.verdict == "incomplete":  # a plain check does not know what the schedule holds against it
            remark = f"In the schedule this pile is incomplete: {pile.reasons}"
        write_pile_project(plan, Path(path), self._opened.inputs, remark)

    def write_report(self, path: PathLike, units: System | None = None) -> None:
        """Write the schedule, its plan and the calculation of each governing pile as one HTML document."""
        from pilekit.report.pages.schedule import governing_piles, schedule_report

        require_html(Path(path))
        results = {}
        for pile in governing_piles(self.piles):
            result = self._result_to_report(pile)
            if result.verdict == pile.verdict:  # else it would show a pass that the schedule does not accept
                results[pile.name] = result
        project = self._opened.plan.project
        piles = []
        for pile, entry in zip(self.piles, self._entries, strict=True):
            piles.append(attrs.evolve(pile, reasons=entry.reasons_for_a_client, warnings=entry.warnings_for_a_client))
        system = units or project.units
        page = schedule_report(project, ScheduleTable(piles, self.headings, system), results, self.notes, system)
        write_atomically(Path(path), page, inputs=self._opened.inputs)

    def to_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        piles = [attrs.asdict(pile) for pile in self.piles]
        about = {"verdicts": self.verdicts, "totals": self.totals, "notes": list(self.notes)}
        return {**about, "headings": list(self.headings), "piles": piles}

    def summary(self, units: System | None = None) -> str:
        """What `pilekit schedule` prints."""
        return self._table(units).summary(self.notes)

    def _table(self, units: System | None) -> ScheduleTable:
        return ScheduleTable(self.piles, self.headings, units or self._opened.plan.project.units)

    def _plan_of(self, name: str) -> Plan:
        row = self._opened.sheet.rows[self._opened.index_of(name)]
        if row not in self._rows:
            raise InputError(Fault(f"the pile '{name}' was not designed", "Design the whole schedule."))
        return self._opened.plan_of(row, self._entries[self._rows.index(row)].choice)

    def __str__(self) -> str:
        return self.summary()

    def __repr__(self) -> str:
        return f"<Schedule of {len(self.piles)} piles: {self.verdicts['pass']} pass>"


def schedule(
    project: Source,
    *,
    out: PathLike | None,
    report: PathLike | None,
    piles: Sequence[tuple[str, PathLike]],
    units: System | None,
    resume: bool,
    jobs: int,
    scheduler: str | None,
    plugins: Iterable[object] = (),
    progress: Progress | None = None,
) -> Schedule:
    """See `pilekit.schedule`. Each of `piles` is written as a project; with no other output, only they are designed."""
    book = OpenSchedule(project, plugins)
    _require_writable(out, report, [file for _, file in piles], book.inputs)
    for _, file in piles:
        require_project_name(Path(file), book.plan.project.folder, book.plan.files)
    rows = book.sheet.rows
    wanted = [rows[index] for index in sorted({book.index_of(name) for name, _ in piles})]
    if wanted and out is None and report is None and not book.section.types:
        rows = wanted

    with cluster(book.designer, scheduler, book.named_files) as remote:
        journal = None
        if out is not None:
            digest = book.designer.digest([file_digest(file) for file in (book.sheet.path, *book.named_files)])
            journal = Journal(Path(out), digest, book.inputs, resume=resume)
        run = _Run(book.designer, journal, jobs, remote, progress)
        entries = run.entries([PileTask(row) for row in rows])
        types = _round_into_types(entries, rows, book, run)

    found = Schedule(
        piles=tuple(_pile(*each, book) for each in zip(rows, entries, types, strict=True)),
        headings=book.sheet.headings,
        notes=(*book.sheet.warnings, *_notes(entries, types, book.section)),
        opened=book,
        rows=rows,
        entries=entries,
    )
    if out is not None:
        found.write(out, units)
    if report is not None:
        found.write_report(report, units)
    for name, file in piles:
        found.write_pile(name, file)
    if journal is not None:
        journal.remove()
    return found


@attrs.define
class _Run:
    """Does one list of tasks after another, but for those that the journal has."""

    designer: PileDesigner
    journal: Journal | None
    jobs: int
    remote: Remote | None
    progress: Progress | None
    done: int = 0

    def entries(self, tasks: Sequence[PileTask]) -> list[Entry]:
        entries = self.journal.entries[self.done : self.done + len(tasks)] if self.journal else []
        waiting = tasks[len(entries) :]
        designs = run_cases(self.designer, waiting, len(waiting), jobs=self.jobs, remote=self.remote)
        with contextlib.closing(designs):
            for design in designs:
                entries.append(entry_of(design))
                if self.journal:
                    self.journal.add(entries[-1])
                if self.progress:
                    self.progress(self.done + len(entries), self.done + len(tasks))
        self.done += len(tasks)
        return entries


def _round_into_types(
    entries: list[Entry], rows: Sequence[SheetRow], book: OpenSchedule, run: _Run
) -> list[str | None]:
    """Give each passing pile the first type in which it also passes. Return the name of each pile's type."""
    designs = {}
    for index, entry in enumerate(entries):
        if book.section.types and entry.verdict == "pass":
            designs[index] = PileType(_family(rows[index], entry, book), entry.choice)
    types = pile_types(list(designs.values()), book.section.types or 0, book.section.reinforcement)
    changed = [index for index, design in designs.items() if design not in types]
    tasks = [PileTask(rows[index], types_for(designs[index], types)) for index in changed]
    for index, entry in zip(changed, run.entries(tasks), strict=True):
        if entry.verdict == "pass":
            entries[index], designs[index] = entry, designs[index]._replace(choice=entry.choice)

    lengths = {design: entries[index].quantities.length or 0.0 for index, design in designs.items()}
    in_use = sorted([each for each in types if each in lengths], key=lengths.__getitem__)
    names: dict[PileType | None, str] = {each: f"T{number}" for number, each in enumerate(in_use, 1)}
    return [names.get(designs.get(index)) for index in range(len(entries))]


def _family(row: SheetRow, entry: Entry, book: OpenSchedule) -> bytes:
    """Return a key to all that the sheet fixes of what is built. Only a length that was searched can be rounded up."""
    values = [value for value, _ in book.designer.template.build_of(row).values()]
    if entry.choice.length is None:
        values.append(f"{entry.quantities.length:.3f}")
    return content_key(values)


def _pile(row: SheetRow, entry: Entry, pile_type: str | None, book: OpenSchedule) -> ScheduledPile:
    sizes = entry.quantities
    bars, build = None, ""
    if sizes.length is not None:
        build = ", ".join(words for _, words in book.designer.template.build_of(row).values())
        bars = entry.choice.bars or book.designer.template.bars_as_typed(row) or sizes.bars
    return ScheduledPile(
        name=row.name,
        verdict=entry.verdict,
        type=pile_type,
        length=sizes.length,
        toe_level=sizes.toe_level,
        reinforcement=bars,
        cage_length=sizes.cage_length,
        bar_length=sizes.bar_length,
        governing=entry.governing,
        utilisation=entry.utilisation,
        concrete=sizes.concrete,
        steel=sizes.steel,
        reasons=entry.reasons,
        warnings=entry.warnings,
        build=build,
        cells=row.cells,
        position=row.position,
    )


def _notes(entries: Sequence[Entry], types: Sequence[str | None], section: ScheduleSection) -> list[str]:
    notes, anchorage = [], section.anchorage
    if any(entry.quantities.cage_length != entry.quantities.length for entry in entries if entry.quantities.bars):
        notes.append(
            f"bars are effective over `cage_length`; `bar_length` and the steel add {anchorage:g} diameters of "
            "anchorage, which is not checked against the code"
        )
    if not section.types:
        return notes
    typed = [name for name in types if name]
    if len(set(typed)) > section.types:
        notes.append(f"there are {len(set(typed))} types, not {section.types}, as the sheet has that many sizes")
    if untyped := sum(entry.verdict == "pass" for entry in entries) - len(typed):
        notes.append(f"the piles that pass in no type keep their own designs: {untyped} in all")
    return notes


def _require_writable(
    out: PathLike | None, report: PathLike | None, others: Iterable[PathLike], inputs: Sequence[Path]
) -> None:
    """Find at the start what would otherwise go wrong at the end."""
    if out is not None:
        _require_table(Path(out))
    if report is not None:
        require_html(Path(report))
    taken = set()
    for file in map(Path, filter(None, [out, report, *others])):
        require_writable(file, inputs)
        if file.resolve() in taken:
            raise InputError(Fault("is named for two outputs", "Give each its own file.", file=str(file)))
        taken.add(file.resolve())


def _require_table(path: Path) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(Fault("is not the name of a table", "End it in .csv or .xlsx.", file=str(path)))
