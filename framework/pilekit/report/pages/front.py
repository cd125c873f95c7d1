"""The first chapter: what is designed, under which loads and code, and the verdict."""

import base64
from collections.abc import Iterable, Sequence

from markupsafe import Markup

from pilekit.codes.verdicts import Check
from pilekit.files.text import read_bytes
from pilekit.model.display import System
from pilekit.model.faults import Fault, InputError
from pilekit.project.model import Meta
from pilekit.report import evidence, remarks
from pilekit.report.pages import layout
from pilekit.report.pages.layout import Block, Row, bold, small, stacked, text
from pilekit.report.pages.members import Structure, Words, sketch_faults, structures
from pilekit.report.pages.overlay import case_name
from pilekit.report.pages.sketch import sketch
from pilekit.report.pages.summary import amounts, macro
from pilekit.report.ratios import utilisation_text
from pilekit.report.result import WordedResult
from pilekit.report.situations import situation_lines
from pilekit.report.titles import capitalised, check_title, governing_cases, has_several_codes, rank

_SYSTEMS = {"si": "SI", "us": "US customary", "tf": "Tonne-force"}
_MOST_STRUCTURES, _MOST_LOADS = 4, 8  # on the first page; the next chapter has them all
_SKETCH = (44, 70)  # mm, the least and the greatest height
_DASH = Markup("–")
_IMAGES = {b"\x89PNG": "image/png", b"\xff\xd8\xff": "image/jpeg", b"GIF8": "image/gif"}


def summary_chapter(result: WordedResult, system: System, room: float, contents: list[Block]) -> list[Block]:
    """Return the chapter. The sketch takes what the rest of a first page, `room` high, leaves."""
    found = structures(result)
    start = [*_title(result, system), _verdict(result)]
    start += _list(remarks.WAIVED, remarks.waivers(result, system, advice=False), "incomplete")
    rest = layout.table(None, _statement(result, found, Words(system)), "ll", [26.0, layout.WIDTH - 26])
    rest += _checks(result, system)
    notes = []
    for heading, tone, items in remarks.by_heading(result, system, advice=False):
        if heading != remarks.WAIVED:
            notes += _list(heading, items, tone)
    notes += _list("Missing from the sketches", sketch_faults(result))
    if found:
        height = _sketch_height(room - 2.5, [start + rest + notes + contents, start + rest + notes, start + rest])
        start.append(Block(sketch(found[0], Words(system), "sketch", height), height + 1.5))
    return start + rest + notes + contents


def _sketch_height(room: float, choices: Sequence[list[Block]]) -> int:
    """Return the height that is left by the first of the choices that leaves enough."""
    least, greatest = _SKETCH
    for blocks in choices:
        left = int(room - layout.height_of(blocks))
        if left >= least:
            return min(left, greatest)
    return least


def _list(title: str, items: Iterable[str], tone: str = "") -> list[Block]:
    return layout.bullets(title, map(text, items), tone)


def _title(result: WordedResult, system: System) -> list[Block]:
    meta, title = result.project.meta or Meta(), text(result.title or "Untitled project")
    logo = logo_of(meta)
    width = layout.WIDTH - (44 if logo else 0)
    kind = text(" · ".join(filter(None, [meta.firm, "Calculation report"])))
    height = 4 * layout.line_count(kind, width, 11.0) + 7 * layout.line_count(title, width, 17.5)
    html = Markup('<header id="s1"><div><p class="kind">{}</p><h1>{}</h1></div>{}</header>').format(kind, title, logo)
    entries = {
        "Project": meta.project,
        "Job number": meta.job_number,
        "Revision": meta.revision,
        "Date": meta.date,
        "Prepared by": meta.prepared_by,
        "Checked by": meta.checked_by,
        "Units": _SYSTEMS[system],
    }
    cells = [small(name) + Markup("<br>") + text(value) for name, value in entries.items()]
    block = layout.table(None, [Row(cells, "boxed")], "l" * 7, [48.0, 21.0, 14.0, 29.0, 23.0, 23.0, 21.0])
    return [Block(html, 3.5 + max(height, 12 if logo else 0), anchor="s1"), *block]


def logo_of(meta: Meta) -> Markup:
    """Return the firm's logo as an embedded image; empty if there is none."""
    if meta.logo is None:
        return Markup()
    content = read_bytes(meta.logo)
    kind = next((kind for start, kind in _IMAGES.items() if content.startswith(start)), None)
    if kind is None and b"<svg" in content[:4096]:
        kind = "image/svg+xml"  # as an image, it can run no script and fetch nothing
    if kind is None:
        remedy = "Give `meta.logo` a PNG, JPEG, GIF or SVG file."
        raise InputError(Fault("is not an image that a report can show", remedy, file=str(meta.logo)))
    return Markup('<img alt="Logo" src="data:{};base64,{}">').format(kind, base64.b64encode(content).decode())


def _verdict(result: WordedResult) -> Block:
    word, _, limits = remarks.verdict_line(result).partition(", ")
    lines = [bold(capitalised(limits)), text(f"Checks: {remarks.tally(result)}")]
    ratio = ""
    if check := result.governing:
        case = case_name(check, with_code=True)
        lines.append(text("Governing: ") + bold(check_title(check, result._plan)) + text(case and f" ({case})"))
        ratio = "" if check.utilisation is None else utilisation_text(check)
    if count := evidence.unverified_count(result):
        lines.append(text(f"Factors and formulas not verified against the standard: {count} (see the last chapter)"))
    content = stacked(*lines)
    height = max(layout.LINE * layout.line_count(content, layout.WIDTH - 75), 10.0) + 6.2
    return Block(macro("verdict")(result.verdict, word, content, ratio), height)


def _statement(result: WordedResult, found: Sequence[Structure], words: Words) -> list[Row]:
    lines = []
    for structure in found[:_MOST_STRUCTURES]:
        if structure.embankment is not None:
            lines.append(("Embankment", words.embankment(structure.embankment)))
        if structure.pile is not None:
            lines.append((structure.title, words.structure(structure)))
    if len(found) > _MOST_STRUCTURES:
        lines.append(("Others", ", ".join(each.title for each in found[_MOST_STRUCTURES:]) + ": see chapter 2."))
    loads = [words.load(name, load) for name, load in result.project.loads.items()]
    if len(loads) > _MOST_LOADS:
        loads[_MOST_LOADS:] = [f"and {len(loads) - _MOST_LOADS} more in chapter 2"]
    passed = [link.reference.target for job in result._plan.jobs.values() for link in job.passed_loads]
    loads += [f"the load from {target}" for target in dict.fromkeys(passed)]
    lines.append(("Loads", "; ".join(loads)))
    lines.append(("Situations", "; ".join(situation_lines(result._plan, words.system))))
    lines += [("Design code", code) for code in design_codes(result)]
    return [Row([bold(name), text(content)]) for name, content in lines if content]


def design_codes(result: WordedResult) -> list[str]:
    """Return each code's title, with its annex and options."""
    codes = []
    for job in result._plan.jobs.values():
        for chosen in job.codes:
            options = [f"{name.replace('_', ' ')}: {value}" for name, value in remarks.options_in_force(chosen).items()]
            codes.append(f"{chosen.code.title} ({'; '.join([chosen.code.name, *options])})")
    return list(dict.fromkeys(codes))


def _checks(result: WordedResult, system: System) -> list[Block]:
    """Return a row for each check, in the code, the case and the situation that govern it."""
    several_codes = has_several_codes(result.checks)
    by_id: dict[str, list[Check]] = {}
    for check in governing_cases(result.checks):
        by_id.setdefault(check.id, []).append(check)
    rows = []
    for under_each_code in by_id.values():
        check = max(under_each_code, key=rank)
        name = text(check_title(check, result._plan)) + " " + small(check.id)
        cells = [name, small(case_name(check, with_code=several_codes) or "–"), *outcome_cells(check, system)]
        rows.append(Row(cells, "governs" if check is result.governing else ""))
    return [layout.subheading("Each check in its governing case"), *check_table(rows)] if rows else []


def outcome_cells(check: Check, system: System) -> list[Markup]:
    """Return a check's demand, resistance, utilisation and status."""
    amount = amounts(check, system)
    ratio = bold(utilisation_text(check).replace("-", "–"))
    return [amount.demand or _DASH, amount.resistance or _DASH, small(amount.unit), ratio, macro("status")(check)]


def check_table(rows: list[Row]) -> list[Block]:
    """Return a table of checks, whose rows end with `outcome_cells`."""
    heads = [text(each) for each in ("Check", "Case", "Demand", "Resistance", "", "Util.", "")]
    longest = max((layout.text_width(row.cells[1].striptags(), 7.0) for row in rows), default=0.0)
    wider = min(max(longest - 20.5, 0.0), 14.0)
    return layout.table(heads, rows, "llrrlrr", [86.0 - wider, 23.0 + wider, 15.0, 17.5, 11.5, 10.0, 16.0])
