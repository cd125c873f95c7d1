"""Gathers the report: the main part in pages, then the appendices."""

import re
from typing import Any, get_args

import attrs
from markupsafe import Markup

from pilekit.codes.verdicts import Check
from pilekit.model.calculation import Figure
from pilekit.model.declare import spec_of
from pilekit.model.display import Detail, System
from pilekit.project.loader import layer_properties
from pilekit.project.model import Meta
from pilekit.project.plan import Job
from pilekit.report import remarks
from pilekit.report.pages import blocks, chapters, front, layout
from pilekit.report.pages.calculations import Chapter, bearing_on
from pilekit.report.pages.echo import Echo
from pilekit.report.pages.layout import Block, Row, text
from pilekit.report.pages.logs import log_notes
from pilekit.report.pages.overlay import figures_of
from pilekit.report.pages.results import further_results
from pilekit.report.pages.sources import sources_table
from pilekit.report.pages.steps import WORKING_UNITS
from pilekit.report.pages.summary import actions_text, amounts, templates
from pilekit.report.result import WordedResult
from pilekit.report.titles import analysis_title, check_title, governing_cases, job_of

_ROOM = {"A4": 261.0, "letter": 243.0}  # mm between the margins, less 5 for fonts that differ
_APPENDICES = {"A": "Sources and their status", "B": "Full working"}


def report(result: WordedResult, system: System, detail: Detail = "full") -> str:
    """Return the whole report. A brief one has no appendices."""
    document = _Document(result, system, detail, stands_alone=True)
    pages = document.pages()
    return (
        templates()
        .get_template("report.html")
        .render(
            result=result,
            title=result.title or "Untitled project",
            meta=result.project.meta or Meta(),
            verdict=remarks.verdict_line(result),
            paper=document.paper,
            page_count=len(pages),
            body=document.body(pages),
        )
    )


def calculation(result: WordedResult, system: System, prefix: str = "", detail: Detail = "brief") -> Markup:
    """Return one result's report as a fragment of a larger document, with `prefix` on each of its anchors."""

    def prefixed(tag: re.Match[str]) -> str:
        return re.sub(r'(\sid="|href="#|url\(#)', lambda start: start[0] + prefix, tag[0])

    document = _Document(result, system, detail, stands_alone=False)
    body = document.body(document.pages())
    return Markup(re.sub(r"<[a-zA-Z][^<>]*>", prefixed, body))  # users' text is already escaped


class _Document:
    def __init__(self, result: WordedResult, system: System, detail: Detail, *, stands_alone: bool) -> None:
        """A part of a larger document has no contents, and leaves to it what is said of the program."""
        if detail not in get_args(Detail):
            raise ValueError(f"the detail must be 'brief' or 'full', not {detail!r}")
        self._result, self._system, self._detail = result, system, detail
        self._stands_alone = stands_alone
        self.paper = "letter" if system == "us" else "A4"
        properties = {each.name: spec_of(each) for each in layer_properties(result._plan.registry)}
        self._inputs = Echo(system, result.project.folder, properties)
        self._outputs = attrs.evolve(self._inputs, digits=4, most_listed=4)
        self._titles = {"1": "Summary"}
        self._further_figures: dict[str, list[Figure]] = {}

    def pages(self) -> list[list[Block]]:
        """Return the pages of the main part."""
        room, rest = _ROOM[self.paper], self._chapters()

        def paginated(page_of: dict[str, int]) -> list[list[Block]]:
            contents = self._contents(page_of) if self._stands_alone else []
            return layout.paginate(front.summary_chapter(self._result, self._system, room, contents) + rest, room)

        pages = paginated({})
        if not self._stands_alone:
            return pages
        page_of: dict[str, int] = {}
        for number, page in enumerate(pages, 1):  # the page numbers do not change the height of the contents
            page_of |= {block.anchor: number for block in page if block.anchor}
        return paginated(page_of)

    def body(self, pages: list[list[Block]]) -> Markup:
        """Return the main part and any appendices."""
        body = Markup("\n").join(Markup('<div class="sheet">{}</div>').format(layout.joined(page)) for page in pages)
        if self._detail == "full":
            body += Markup(templates().get_template("appendices.html").render(self._appendices()))
        return body

    def _checks_of(self, job: Job | None) -> list[Check]:
        return [check for check in self._result.checks if job_of(check, self._result._plan) is job]

    def _chapters(self) -> list[Block]:
        result, found = self._result, []

        def start(title: str, note: str = "") -> Chapter:
            number = str(len(self._titles) + 1)
            self._titles[number] = title
            found.append(layout.heading(number, title, f"s{number}", note))
            return Chapter(number, self._system, self._outputs)

        found += chapters.design_basis(result, start("Ground, piles and loads"), self._inputs)
        for name, job in result._plan.jobs.items():
            chapter, checks = start(analysis_title(job, result._plan), name), self._checks_of(job)
            main, self._further_figures[name] = figures_of(
                result.analyses[name].calculation, checks, chapters.design_load_of(result, job) or "Unfactored"
            )
            found += chapters.analysis_chapter(result, job, checks, main, chapter, self._inputs)
        if rules := self._checks_of(None):
            start("The project's own rules")
            found += chapters.check_blocks(rules, self._system)
        start("Verification and signatures")
        return found + chapters.closing(result, self._system, with_review=self._stands_alone)

    def _contents(self, page_of: dict[str, int]) -> list[Block]:
        entries = [(number, title, str(page_of.get(f"s{number}", 0))) for number, title in self._titles.items()]
        if self._detail == "full":
            entries += [(letter, title, f"{letter}-1") for letter, title in _APPENDICES.items()]
        cells = []
        for number, title, page in entries:
            link = Markup('<a href="#s{}">{}</a>').format(number, text(title))
            cells.append([layout.bold(number), link, text(page)])
        half = -(-len(cells) // 2)
        cells.append([Markup()] * 3)
        rows = [Row(cells[index] + cells[index + half], "contents") for index in range(half)]
        return [layout.subheading("Contents"), *layout.table(None, rows, "rlrrlr", [7.0, 70.0, 10.0, 12.0, 70.0, 10.0])]

    def _appendices(self) -> dict[str, Any]:
        result, plan = self._result, self._result._plan
        analyses = [self._working(job, f"B{number}") for number, job in enumerate(plan.jobs.values(), 1)]
        checks = []
        governing = governing_cases(result.checks)
        others = [check for check in result.checks if all(check is not each for each in governing)]
        for check in governing:
            sections = [each["sections"].get(id(check)) for each in analyses]
            section = next(filter(None, sections), None)
            actions = actions_text(check, chapters.unfelt_loads(result, job_of(check, plan)))
            checks.append((check, check_title(check, plan), amounts(check, self._system), actions, section))
        logs = [log.readings for ground in result.project.grounds.values() for log in log_notes(ground, self._inputs)]
        return {
            "result": result,
            "system": self._system,
            "titles": _APPENDICES,
            "sources": sources_table(result, self._system),
            "working_units": WORKING_UNITS[self._system],
            "analyses": analyses,
            "checks": checks,
            "other_cases": layout.joined(chapters.derived_checks(others, self._system, several_codes=True)),
            "logs": [blocks.whole(log) for log in logs if log],
        }

    def _working(self, job: Job, number: str) -> dict[str, Any]:
        """Return the unfactored run, then each run that governs a check, as far as it differs from one shown."""
        found, chapter = self._result.analyses[job.id], Chapter(number, self._system, self._outputs)
        first = chapter.next("section")
        working = chapter.working(found.calculation, in_main_part=chapters.main_tables(found.calculation))
        shown = {first: found.calculation} if found.calculation else {}
        governed: dict[int, list[Check]] = {}  # checks that one run governs share its calculation
        sections = {}
        for check in governing_cases(self._checks_of(job)):
            if check.calculation is None or check.calculation == found.calculation:
                sections[id(check)] = first if shown else None
            else:
                governed.setdefault(id(check.calculation), []).append(check)
        runs = []
        for checks in governed.values():
            assert checks[0].calculation is not None
            own = bearing_on(checks[0].calculation, [check.id.rpartition(".")[2] for check in checks])
            nearest = min(shown, key=lambda n: sum(step not in shown[n].steps for step in own.steps), default=None)
            changes, section = chapter.working(own, shown.get(nearest or "")), chapter.next("section")
            runs.append({"number": section, "working": changes, "since": nearest, "checks": checks})
            shown[section] = own
            sections |= {id(check): section for check in checks}
        return {
            "job": job,
            "found": found,
            "design_load": chapters.design_load_of(self._result, job),
            "title": analysis_title(job, self._result._plan),
            "number": number,
            "first": first,
            "working": working,
            "outputs": further_results(found.outputs, found.calculation, self._outputs),
            "plots": layout.joined(blocks.figures(chapter.plots(self._further_figures[job.id], tall=56.0))),
            "runs": runs,
            "sections": sections,
        }
