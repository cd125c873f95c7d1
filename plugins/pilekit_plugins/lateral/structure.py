"""What the lateral analyses share in checking the pile itself."""

from collections.abc import Iterator, Sequence
from typing import Any

import attrs
import numpy as np

from pilekit import DEPTH_TOLERANCE, Array, Axis, Context, Fault, LimitState, Sheet, field
from pilekit.mechanics import SectionForces
from pilekit_plugins.lateral.planes import Plane, together


def allowable_moment_field() -> Any:
    """The input for a limit of the project's own."""
    meaning = "Greatest moment allowed under unfactored loads; a further check, beside the code's"
    return field(meaning, "kN*m", default=None, above=0)


def scour_fault(context: Context, scour: float) -> Fault | None:
    """Return the fault of a depth of `scour` (m) that leaves the pile no ground."""
    toe = context.pile.embedment
    if scour < toe - 2 * DEPTH_TOLERANCE:
        return None
    return Fault(f"the scour reaches the toe, at {context.show(toe, 'm')}", "Lengthen the pile.", at="scour")


def moment_limit(greatest: float, allowable: float | None, failed: str | None = None) -> Iterator[LimitState]:
    """Yield the check of the `greatest` moment against the project's own limit, if it has one (kN·m)."""
    if allowable is not None:
        yield LimitState(
            kind=None,
            name="moment",
            meaning="Greatest moment against the allowable moment, under unfactored loads",
            demand=greatest,
            resistance=allowable,
            unit="kN*m",
            method="the project's limit",
            failed=failed,
            covers=(),
        )


def share_below_cage(given: float | None, context: Context) -> float:
    """Return the share of the axial load that passes the end of a short cage: that `given`, or else the pile's own."""
    if given is not None:
        return given
    return context.share_below_cage


def section_forces(
    planes: Sequence[Plane],
    distance: Array,
    axial: float | None,
    moments: Sequence[Array],
    shears: Sequence[Array],
    share_below_cage: float = 1.0,
) -> SectionForces:
    """Return the forces at each `distance` from the head (m), from the moment and the shear in each plane.

    Only `share_below_cage` of the axial force reaches the plain concrete below a short cage.
    """
    moment, shear = np.abs(moments), np.abs(shears)
    force: Array | float | None = axial
    if axial and share_below_cage < 1:
        # From the node above the cage's end, since the forces at that end are interpolated.
        above_the_end = distance[max(int(distance.searchsorted(planes[0].pile.cage_length)) - 1, 1)]
        force = axial * np.where(distance >= above_the_end, share_below_cage, 1)
    if planes[-1].name == "y":
        return SectionForces(
            distance=distance, axial=force, moment=moment[0], shear=shear[0], moment_y=moment[1], shear_y=shear[1]
        )
    return SectionForces(distance=distance, axial=force, moment=moment.max(axis=0), shear=shear.max(axis=0))


def lateral_together(planes: Sequence[Plane], states: Sequence[LimitState]) -> LimitState:
    """Return the worst plane's check of the ground. Two axes draw on the same ground, so each lowers the other's."""
    shares = []
    for state in states:
        assert isinstance(state.resistance, float)
        if state.resistance:
            shares.append(state.demand / state.resistance)
        else:
            shares.append(np.inf if state.demand else 0.0)
    worst = states[int(np.argmax(shares))]
    if len(states) == 1 or not 0 < max(shares) < np.inf:
        return worst
    return attrs.evolve(worst, resistance=worst.demand / together(planes, shares))


def explain_loads(context: Context, plane: Plane, sheet: Sheet) -> None:
    """The loads of this run, and the symbols H and M in the plane that is shown."""
    columns = [Axis("Load"), Axis("Action"), Axis("Axial", "kN"), Axis("Horizontal", "kN"), Axis("Moment", "kN*m")]
    names = ["action", "axial", "horizontal", "moment"]
    where = ""
    if context.load.horizontal_y or context.load.moment_y:
        columns += [Axis("Horizontal, y", "kN"), Axis("Moment, y", "kN*m")]
        names += ["horizontal_y", "moment_y"]
        where = {"x": ", along x", "y": ", along y"}.get(plane.name, ", the resultant of x and y")
    if context.loads:
        rows = [(name, *(getattr(load, each) for each in names)) for name, load in context.loads.items()]
        sheet.table("Loads at the head", columns, rows)
    sheet.step("H", None, plane.horizontal, "kN", f"Horizontal load at the head{where}")
    sheet.step("M", None, plane.moment, "kN*m", f"Moment at the head{where}")
