"""The `schedule` section of a project."""

from collections.abc import Mapping

from pilekit.model.declare import field
from pilekit.model.records import frozen


@frozen(kw_only=True)
class LengthSearch:
    """The lengths to try for each pile of a schedule."""

    between: tuple[float, float] = field("The shortest and the longest", "m", above=0, maximum=500)
    step: float = field("The step from the shortest", "m", minimum=0.001)


@frozen(kw_only=True)
class ScheduleSection:
    """A sheet of piles for `pilekit schedule` to design. A check of the project ignores it."""

    file: str = field("The CSV or xlsx sheet, with a pile in each row")
    sheet: str | tuple[str, ...] | None = field(
        "The workbook's sheet to design, or several; needed if more than one holds piles", default=None
    )
    pile: str | None = field("The template for every row; if left out, the only pile", default=None)
    columns: Mapping[str, str] = field(
        "The sheet's heading for `name`, and for any of `ground`, `x`, `y` and an input's path"
    )
    copied: tuple[str, ...] = field(
        "The headings of columns that look like a load or a size, but are only to be copied", default=()
    )
    length: LengthSearch | None = field("The lengths to try; if left out, each pile keeps its own", default=None)
    reinforcement: tuple[str, ...] = field("The bars to try, such as 8H20, from the lightest", default=())
    shortest_cage: float | None = field(
        "Cages are cut, but no shorter than this. If left out, it is 6 m with `reinforcement`, and else none is cut",
        "m",
        default=None,
        above=0,
        maximum=500,
    )
    anchorage: float = field(
        "The bars of a cut cage run on by this many diameters. The default is a custom, and no code's rule",
        "1",
        default=40.0,
        minimum=0,
        maximum=200,
    )
    types: int | None = field("Round the designs up into at most this many pile types", default=None, minimum=1)
