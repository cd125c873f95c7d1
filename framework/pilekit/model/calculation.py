"""A calculation as data: the steps, tables and figures that a report shows."""

from collections.abc import Mapping
from typing import Literal

import attrs
import numpy as np
from numpy.typing import ArrayLike

from pilekit.model.declare import field
from pilekit.model.records import frozen


def _numbers(values: ArrayLike) -> tuple[float, ...]:
    return tuple(np.asarray(values, dtype=float).ravel().tolist())


@frozen(kw_only=True)
class Step:
    """A line of a calculation sheet. Its numbers are in the inside units."""

    section: str = field("The heading that it stands under")
    meaning: str = field("What it is")
    symbol: str = field("Its symbol")
    formula: str | None = field("Its formula, with angles in degrees; null if it is given or found numerically")
    values: Mapping[str, float] = field("The value put in for each symbol of the formula")
    result: float = field("Its value")
    unit: str = field("The unit of the result")
    show: str | None = field("A handier unit for display")
    source: str = field("Where the formula or the value comes from; empty for an input or plain arithmetic")
    confirmed: bool = field("Whether an opened source confirms it")


@frozen
class Axis:
    """What a table's column or a figure's axis holds."""

    label: str
    unit: str | None = None
    """The inside unit; None for text."""
    show: str | None = attrs.field(default=None, kw_only=True)
    downward: bool = attrs.field(default=False, kw_only=True)
    """Values grow down the page, as depth does."""
    depth: bool | None = attrs.field(default=None, kw_only=True)
    """Whether it is a depth below the ground surface. If left out, a length labelled Depth, Top, Bottom, From or To."""
    surface_level: float | None = attrs.field(default=None, kw_only=True)
    """The level at a depth of zero, m. The engine sets it, and the report then shows levels too."""


@frozen(kw_only=True)
class Table:
    """Intermediate values that repeat, such as a row for each layer."""

    section: str
    title: str
    columns: tuple[Axis, ...]
    rows: tuple[tuple[float | str | None, ...], ...]
    record: bool = False
    """It gives methods' records against measurements, and stands with the sources."""


@frozen
class Series:
    """A line, a set of points, a filled outline or a set of bars."""

    label: str
    x: tuple[float, ...] = attrs.field(converter=_numbers)
    y: tuple[float, ...] = attrs.field(converter=_numbers)
    style: Literal["line", "dashed", "points", "area", "bar"] = attrs.field(default="line", kw_only=True)
    """A bar is a series of one point: `x` is its length and `y` its place."""
    labels: tuple[str, ...] = attrs.field(default=(), kw_only=True)
    """Text to write beside each point."""
    limit_state: str | None = attrs.field(default=None, kw_only=True)
    """The name of the limit state whose demand it shows. The report then draws the design resistance beside it."""


@frozen(kw_only=True)
class Figure:
    """What to plot. The report converts the units and does the drawing."""

    title: str
    x: Axis
    y: Axis
    series: tuple[Series, ...] = attrs.field(converter=tuple[Series, ...])
    to_scale: bool = False
    """Both axes have the same scale, as in a drawing."""
    factored: bool = False
    """It shows design values, whichever run it stands with."""
    leading: bool = False
    """It sums up the others, as an envelope of stages does, and is the first to go in a report's main part."""


@frozen(kw_only=True)
class Calculation:
    """How one run of an analysis came to its numbers."""

    steps: tuple[Step, ...]
    tables: tuple[Table, ...]
    figures: tuple[Figure, ...]
    bears_on: Mapping[str, tuple[str, ...]] = field(
        "For each section that bears on only some of the limit states, their names", default=attrs.Factory(dict)
    )
