"""The columns of a sheet that `columns` does not name.

They are copied through. But one that holds a load, a size, a cage or a borehole would be left out of every pile, and
the piles would pass without it. So the project must either name such a column or list it as `copied`.
"""

import contextlib
import itertools
import re
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from pilekit.files.columns import VOIDS, Column, Table, name_key
from pilekit.files.headers import is_quantity
from pilekit.files.rewrite import flow
from pilekit.model.faults import Fault, InputError, suggest
from pilekit.model.reinforcement import Reinforcement
from pilekit.model.units import same_dimension, unit_in
from pilekit.project.plan import Plan
from pilekit.project.schedule import ScheduleSection
from pilekit.schema.validation import refusal
from pilekit.studies.paths import Target
from pilekit.studies.quantities import grounds_of_pile, quantities_of
from pilekit.studies.sheet_cells import COORDINATES, ground_key
from pilekit.studies.sheet_tables import columns_headed, heading_of

_COUNTS = ("qty", "quantity", "count", "noofpiles", "numberofpiles", "nooff", "본수", "수량")
_LOAD = re.compile(
    r"\b(loads?|forces?|moments?|shear|axial|vertical|horizontal|lateral|tension|uplift|compression|torsion|torque"
    r"|dead|live|imposed|wind|seismic|snow|swl|sls|uls|[gqw]k|[dl]l|[fmvh][xyz]|[nmvh] ?ed"
    r"|(down)?drag|nsf|skin friction|heave|thrust|horiz|vert|comp|tens|[nmvhpf] ?(min|max))\b|^ ?[mvh] ?$"
    r"|하중|모멘트|축력|수평력|전단력|인발"
)
_NO_LOAD = re.compile(r"\b(case|combination|comb|ref|type|no|id|zone|tolerance)\b")
_MATERIAL = re.compile(r"steel|bar|cage|reinforcement|concrete|cement|spoil|철근")
_UNCLEAR_NUMBER = re.compile(r"(±|\+/?-|\()\s*[0-9].*|[0-9.,]+\s*(\(?[TC]\)?|/\s*-?[0-9.,]+)")  # ±420, 450 T, 80/-20
_NOTHING = re.compile(r"[^1-9]*0[^1-9]*|nil|zero|no", re.IGNORECASE)
_FORCE_UNIT = re.compile(r"kN|MN|kip|tf\b")
_FORCE_IN_WORDS = re.compile(rf"[1-9][0-9.,]* ?({_FORCE_UNIT.pattern})")

# A heading that gives a size, and the keys of a pile of which any one replaces the template's.
_SIZES = {
    "width": (re.compile(r"(pile|shaft)?(dia|diam|diameter|ø|size|width)|d|직경|말뚝직경"), ("section", "product")),
    "length": (re.compile(r"(pile)?(length|depth)|l|길이|말뚝길이"), ("length", "toe_depth", "toe_level")),
    "toe_level": (re.compile(r"(pile)?(toe|tip)(level|elevation|elev)?"), ("length", "toe_depth", "toe_level")),
    "head_level": (re.compile(r"(pile)?(cutoff|col|head)(level|elevation|elev)?"), ("head_depth", "head_level")),
}
_USUAL_UNITS = (1.0, 0.001, 0.3048, 0.0254)  # of a size whose column has none, in m
_KIND = re.compile(r"(pile)?(type|section|description)")  # a heading whose cells may hold a width, as in 450 CFA
_MARK = "(ø|φ|dia|cfa|bored|phc|sq)"
_MARKS_A_WIDTH = re.compile(rf"{_MARK} ?[1-9][0-9]{{1,2}}[05]\b|\b[1-9][0-9]{{2,3}} ?(mm)? ?{_MARK}", re.IGNORECASE)
_OTHER_MEMBER = re.compile(r"\b(cap|starter|dowel|blinding|column|beam|slab|wall)", re.IGNORECASE)
_OFF_THE_AXIS = re.compile(r"(pile)?(rake|batter|inclination|ecc|eccentricity)[xy]?")
_BOREHOLE = re.compile(r"(nearest)?(borehole|boring|bh|hole)(no|ref|id)?|시추공")
_CAGE_LENGTH = re.compile(r"(cage|reinforcement|rebar)(length|depth)")
_CONCRETE_GRADE = re.compile(r"C ?([1-9][0-9])/[0-9]{2,3}")


def further_columns(table: Table, named: Iterable[Column]) -> list[Column]:
    """Return the columns that are not `named`, other than coordinates."""
    known = {column.heading for column in named}
    coordinates = set(itertools.chain(*COORDINATES.values()))
    return [each for each in table.columns if each.heading not in known and name_key(each.name) not in coordinates]


def require_copied_columns(tables: Sequence[Table], section: ScheduleSection, plan: Plan) -> None:
    """Raise InputError if `copied` has a heading that no table has, or one that `columns` names too."""
    faults = []
    for index, heading in enumerate(section.copied):
        at = ("schedule", "copied", index)
        found, named = set[str](), set[str]()
        for table in tables:
            found.update(column.heading for column in columns_headed(table, heading))
            for each in section.columns.values():
                named.update(column.heading for column in columns_headed(table, each))
        if not found:
            headings = [column.heading for table in tables for column in table.columns if column.heading]
            faults.append(Fault(f"no column is headed '{heading}'", suggest(heading, headings), at=at))
        elif found <= named:
            faults.append(Fault(f"`columns` also names '{heading}'", "Remove it from one of them.", at=at))
    if faults:
        raise refusal(plan.document, faults)


def require_no_input_left_out(
    table: Table, named: Sequence[tuple[Target, Column]], section: ScheduleSection, plan: Plan
) -> None:
    """Raise InputError if a further column holds what the design should take from it. `named` give its inputs."""
    loads = [column for target, column in named if target.name.startswith("loads.")]
    targets = [target for target, _ in named]
    copied_or_named = []
    for heading in (*section.copied, *section.columns.values()):
        copied_or_named += columns_headed(table, heading)
    held = []
    for column in further_columns(table, copied_or_named):
        if _holds_a_load(column) and not _is_a_sum(column, loads):
            held.append((column, "a load"))
        elif _is_of_another_member(column):
            continue
        elif _holds_another_size(column, targets, section, plan):
            held.append((column, "a size or a level of the pile"))
        elif _holds_another_ground(column, section, plan):
            held.append((column, "each pile's ground"))
        elif _holds_another_cage(column, targets, section, plan):
            held.append((column, "each pile's cage"))
        elif _holds_weaker_concrete(column, targets, section, plan):
            held.append((column, "a weaker concrete"))
        elif _OFF_THE_AXIS.fullmatch(name_key(column.name)) and re.search("[1-9]", "".join(_filled(column))):
            held.append((column, "a rake or an eccentricity"))
    copied = flow([*section.copied, *(heading_of(column) for column, _ in held)])
    faults = []
    for column, what in held:
        cause = f"the column '{heading_of(column)}' seems to hold {what}, which the design would leave out"
        remedy = f"Name it in the schedule's `columns`. If it is only to be copied, write `copied: {copied}` there."
        faults.append(Fault(cause, remedy, file=column.file, line=column.header_line))
    if faults:
        raise InputError(*faults)


def notes_on(further: Sequence[Column]) -> Iterator[str]:
    """Yield a note for each column of numbers, forces or boreholes, so that a checker sees what is left out."""
    for column in further:
        filled = _filled(column)
        numbers = sum(map(_is_number, filled))
        if name_key(column.name) in _COUNTS and numbers:
            yield f"the column '{heading_of(column)}' is only copied: the totals count each row as one pile"
        elif (numbers and (column.unit or 2 * numbers > len(filled))) or _may_bear_on_the_design(column):
            yield f"the column '{heading_of(column)}' is only copied, and takes no part in the design"


def _may_bear_on_the_design(column: Column) -> bool:
    """Return whether a column of text names several boreholes, or mentions a force."""
    if _BOREHOLE.fullmatch(name_key(column.name)):
        return len(set(_filled(column))) > 1
    return any(map(_FORCE_IN_WORDS.search, column.cells))


def _filled(column: Column) -> list[str]:
    return [cell for cell in column.cells if cell.casefold() not in VOIDS]


def _is_number(cell: str) -> bool:
    return is_quantity(cell) or bool(_UNCLEAR_NUMBER.fullmatch(cell))


def _holds_a_load(column: Column) -> bool:
    """Return whether any cell is a force or a moment other than zero, by its unit or else by the heading's words."""
    words = re.sub(r"[\W_]+|[0-9]+", " ", column.heading.casefold())
    for cell in _filled(column):
        unit = column.unit or ""
        if _NOTHING.fullmatch(cell) or not (_is_number(cell) or _FORCE_UNIT.match(unit)):  # TBC may be a load too
            continue
        if is_quantity(cell) and not re.fullmatch("[0-9]+[A-Z]", cell):  # 3N and 4T are grid lines
            unit = unit_in(cell) or unit
        if _is_load(words, unit):
            return True
    return False


def _is_load(words: str, unit: str) -> bool:
    """Return whether a number is a load, from the words of its heading and any unit."""
    if unit and unit != "N":  # which is more often a blow count
        with contextlib.suppress(InputError):
            if same_dimension(unit, "t") or same_dimension(unit, "t*m"):  # loads are often given in tonnes or pounds
                return not _MATERIAL.search(words)
            return same_dimension(unit, "kN") or same_dimension(unit, "kN*m")
    return bool(_LOAD.search(words)) and not _NO_LOAD.search(words)


def _is_a_sum(column: Column, loads: Sequence[Column]) -> bool:
    """Return whether a column only adds up some of the loads that are designed for, as a `Total` does."""
    try:
        total = column.numbers("kN")
    except InputError:
        return False
    parts = []
    for load in loads[:10]:
        with contextlib.suppress(InputError):
            parts.append(load.numbers("kN", skipped=[]))
    for count in range(2, len(parts) + 1):
        for some in itertools.combinations(parts, count):
            added = np.sum(some, axis=0)
            both = np.isfinite(added + total)
            if both.any() and np.allclose(added[both], total[both], rtol=0.002, atol=0.0):
                return True
    return False


def _is_of_another_member(column: Column) -> bool:
    """Return whether a column describes what stands on the pile. A depth in mm or inches is that of a cap."""
    return bool(_OTHER_MEMBER.search(column.name)) or (name_key(column.name) == "depth" and column.unit in ("mm", "in"))


def _holds_another_size(column: Column, targets: Sequence[Target], section: ScheduleSection, plan: Plan) -> bool:
    """Return whether a column gives a size that nothing else sets, and that is not the template's in every row."""
    heading, cells = name_key(column.name), _filled(column)
    size = next((key for key, (pattern, _) in _SIZES.items() if pattern.fullmatch(heading)), None)
    if _KIND.fullmatch(heading):
        size, cells = "width", list(filter(_MARKS_A_WIDTH.search, cells))
    name = _template_name(section, plan)
    if size is None or name not in plan.project.piles or _is_set_by_a_column(targets, name, _SIZES[size][1]):
        return False
    if section.length and size in ("length", "toe_level"):
        return False
    own = _templates_size(plan, name, size)
    if size == "width" and own and not all(map(is_quantity, cells)):
        return any(_names_another_width(cell, own) for cell in cells)
    if not any(map(is_quantity, cells)):
        return False
    if own is None:
        return size in ("width", "length")  # a project with no levels has nothing to hold a level against
    return _differs(column, own)


def _is_set_by_a_column(targets: Sequence[Target], pile: str, keys: Sequence[str]) -> bool:
    return any(target.name.startswith(f"piles.{pile}.{key}") for target in targets for key in keys)


def _is_in_any_unit(values: Sequence[float], size: float) -> bool:
    return any(np.allclose(np.multiply(values, unit), size, atol=0.005) for unit in _USUAL_UNITS)


def _differs(column: Column, size: float) -> bool:
    """Return whether a column of numbers has any but this `size` (m)."""
    try:
        values = column.numbers(None, skipped=[])
    except InputError:
        return True
    values = values[np.isfinite(values)]
    return not (values.size and _is_in_any_unit(values.tolist(), size))


def _names_another_width(cell: str, width: float) -> bool:
    """Return whether a text such as Ø450 or 450 dia has a size in it, but not this `width` (m)."""
    numbers = [float(each) for each in re.findall(r"[0-9]+\.[0-9]+|[0-9]{2,}", cell)]
    return bool(numbers) and not any(_is_in_any_unit([number], width) for number in numbers)


def _holds_another_cage(column: Column, targets: Sequence[Target], section: ScheduleSection, plan: Plan) -> bool:
    """Return whether a column gives lighter bars than the template's, or another length, which nothing else sets."""
    name = _template_name(section, plan)
    pile = plan.project.piles.get(name)
    if pile is None or section.reinforcement:
        return False
    if _CAGE_LENGTH.fullmatch(name_key(column.name)):
        if section.shortest_cage or _is_set_by_a_column(targets, name, ["reinforcement.length"]):
            return False
        return any(map(is_quantity, _filled(column))) and _differs(column, pile.cage_length)
    if not _MATERIAL.search(column.heading.casefold()):  # 1B12 may be the mark of a beam
        return False
    if any(target.name in (f"piles.{name}.reinforcement", f"piles.{name}.reinforcement.bars") for target in targets):
        return False
    own = pile.reinforcement.area if pile.reinforcement else 0.0
    return any(area < 0.99 * own for area in _areas_of_bars(column))


def _areas_of_bars(column: Column) -> Iterator[float]:
    """Yield the area of the bars that each cell starts with, as in 6H16 x 9 m, in m2."""
    for cell in set(_filled(column)):
        for text in (cell, *cell.replace(",", " ").split()[:1]):
            with contextlib.suppress(InputError):
                keys = Reinforcement.spelt_out(text)
                diameter, unit = keys["bar_diameter"].split()
                yield int(keys["bars"]) * np.pi / 4 * (float(diameter) * {"mm": 0.001, "in": 0.0254}[unit]) ** 2


def _holds_weaker_concrete(column: Column, targets: Sequence[Target], section: ScheduleSection, plan: Plan) -> bool:
    """Return whether a column has a grade such as C25/30 that is below the template's, and nothing else sets it."""
    name = _template_name(section, plan)
    pile = plan.project.piles.get(name)
    if pile is None or pile.material.kind != "concrete" or _is_set_by_a_column(targets, name, ["material", "product"]):
        return False
    grades = filter(None, map(_CONCRETE_GRADE.match, column.cells))
    return any(1000 * int(grade[1]) < pile.material.strength - 1 for grade in grades)


def _template_name(section: ScheduleSection, plan: Plan) -> str:
    return section.pile or next(iter(plan.project.piles), "")


def _templates_size(plan: Plan, name: str, size: str) -> float | None:
    pile = plan.pile_in(name, None)
    assert pile is not None
    if size == "width":
        return pile.section.width
    if size == "length":
        return pile.length
    toe_level = quantities_of(plan, name).toe_level
    if size == "head_level" and toe_level is not None:
        return toe_level + pile.length
    return toe_level


def _holds_another_ground(column: Column, section: ScheduleSection, plan: Plan) -> bool:
    """Return whether a column of boreholes names one of the project's grounds that is not in use."""
    if any(key.casefold().rpartition(".")[2] == "ground" for key in section.columns):
        return False
    cells = {ground_key(cell) for cell in _filled(column)}
    in_use = set(map(ground_key, grounds_of_pile(plan, _template_name(section, plan))))
    known = set(map(ground_key, plan.project.grounds))
    is_of_boreholes = cells <= known or bool(_BOREHOLE.fullmatch(name_key(column.name)))
    return is_of_boreholes and bool((cells & known) - in_use)
