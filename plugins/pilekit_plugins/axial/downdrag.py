"""The load that settling ground hangs on a pile: β (σ'v + p) over the shaft above the neutral plane."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pilekit import DEPTH_TOLERANCE, Array, Axis, Context, Fault, Figure, Ground, Note, Series, Sheet
from pilekit.mechanics import as_tested
from pilekit_plugins.axial import compressibility, firm_ground
from pilekit_plugins.axial.declaration import AxialForce, Downdrag
from pilekit_plugins.axial.mix import Mix

DRAGGING_SETTLEMENT = 0.01  # m of the ground past the pile, at which the drag is full: AASHTO's 0.4 in
_STEPS = 200


class Drag(NamedTuple):
    """The neutral plane, m, and the unfactored drag load above it, kN."""

    plane: float
    load: float


def design_load(drag: Drag, context: Context) -> float:
    """The soil's strength is a load here, so a factor that lowers it elsewhere raises it."""
    return context.action("downdrag", drag.load * context.strength_factor("friction_angle"), "permanent", "downdrag")


def _spans(ground: Ground, depth: float) -> list[tuple[int, float, float]]:
    """The layers above a depth, less a sliver that the depth only just enters."""
    spans = ground.spans(0.0, depth)
    return [(index, top, bottom) for index, top, bottom in spans if index == 0 or bottom - top > DEPTH_TOLERANCE]


def _layers_gone(ground: Ground) -> int:
    """The number of the project's layers that lie above a buried head, or that a situation removes."""
    return len(as_tested(ground, 0.0)[0].layers) - len(ground.layers)


def _beta_by_layer(given: Downdrag, ground: Ground) -> Array:
    if isinstance(given.beta, tuple):
        return np.array(given.beta[_layers_gone(ground) :])
    return np.atleast_1d(given.beta)


def faults(given: Downdrag, context: Context) -> Iterator[Fault]:
    toe = min(context.pile.embedment, context.ground.bottom)
    if given.depth is not None and given.depth > toe + DEPTH_TOLERANCE:
        cause = f"the neutral plane at {context.show(given.depth, 'm')} is below the toe"
        yield Fault(cause, "The pile would settle with the ground; lengthen it.", at="downdrag.depth")
    elif isinstance(given.beta, tuple):
        count = _layers_gone(context.ground) + len(_spans(context.ground, given.depth or toe))
        if len(given.beta) != count:
            end = "neutral plane" if given.depth else "toe"
            cause = f"there are {len(given.beta)} values of beta, and {count} layers above the {end}"
            yield Fault(cause, "Give one value, or one for each of those layers.", at="downdrag.beta")
    for number, (upper, lower) in enumerate(pairwise(given.ground_settlement), 1):
        if lower.depth <= upper.depth or lower.settlement > upper.settlement:
            remedy = "List the points downward, each with the settlement of the ground at its depth."
            place = ("downdrag", "ground_settlement", number)
            yield Fault("this point is not deeper than the last, or it settles more", remedy, at=place)


def down_to(given: Downdrag, ground: Ground, depths: ArrayLike) -> Array:
    """The drag from the surface to each of the ascending depths, in kN for a metre of perimeter."""
    beta = _beta_by_layer(given, ground)

    def drag(depth: Array) -> Array:
        factor: Array = beta[np.minimum(ground.layer_index(depth), beta.size - 1)]
        return factor * (ground.effective_stress(depth) + given.surcharge)

    return ground.integrate(drag, np.append(0.0, np.asarray(depths, float)))[1:]


def ground_settlement(given: Downdrag, ground: Ground, depths: Array) -> Array:
    """Return the ground's settlement (m) at ascending depths: as given, or else under the surcharge."""
    if given.ground_settlement:
        points = given.ground_settlement
        return np.interp(depths, [point.depth for point in points], [point.settlement for point in points])
    return compressibility.settlement(ground, depths, lambda depth: np.full_like(depth, given.surcharge))


def why_settlement_is_unknown(given: Downdrag, ground: Ground, plane: float) -> str | None:
    """Return why the settlement of the ground at the neutral plane cannot be found, or None."""
    if given.ground_settlement:
        return None
    follows = "the pile follows the ground at its neutral plane"
    start = 0.0 if given.depth is None else min(plane + DEPTH_TOLERANCE, ground.bottom)
    below = range(int(ground.layer_index(start)), len(ground.layers))
    if not given.surcharge and any(ground.layers[index].soil != "rock" for index in below):
        return Note(
            "downdrag_settlement_unknown",
            follows,
            remedy="give downdrag its `ground_settlement`, or the `surcharge` that causes it",
        )
    for index in below:
        if not compressibility.is_known(ground.layers[index]):
            return (
                f"{follows}, and the compression of {ground.label(index)} is not known; {compressibility.REMEDY}, "
                "or give downdrag its `ground_settlement`"
            )
    return None


def dragging_depth(given: Downdrag, ground: Ground, toe: float) -> float:
    """Return the depth (m) to which the ground settles past the toe by enough to drag, even as the pile nears failure.

    A plane of equilibrium cannot serve a check of the ground: by its definition it leaves no resistance to spare.
    """
    corners = [point.depth for point in given.ground_settlement]
    depths = np.unique(np.r_[np.linspace(0, toe, _STEPS + 1), ground.boundaries, corners].clip(0, toe))
    settlement = ground_settlement(given, ground, depths)
    past_toe = settlement - settlement[-1]
    if past_toe[0] <= DRAGGING_SETTLEMENT:
        return 0.0
    last = int(np.flatnonzero(past_toe > DRAGGING_SETTLEMENT)[-1])
    return float(np.interp(DRAGGING_SETTLEMENT, past_toe[[last + 1, last]], depths[[last + 1, last]]))


def why_dragging_depth_is_unknown(given: Downdrag, context: Context, depth: float, toe: float) -> str | None:
    """Return why the ground may drag below `depth`, or None. Firm ground below dragging ground needs no values."""
    ground = context.ground
    if given.ground_settlement:
        return None
    cause = "the code adds the drag to the load, and the depth to which the ground drags is not known"
    if not given.surcharge:
        remedy = "give downdrag its `depth`, its `ground_settlement`, or the `surcharge` that causes it"
        return Note("dragging_depth_unknown", cause, remedy=remedy)
    for index, top, bottom in ground.spans(depth, toe):
        layer = ground.layers[index]
        is_bearing_stratum = depth > 0 and firm_ground.is_firm(context, index)
        if bottom - top > DEPTH_TOLERANCE and not is_bearing_stratum and not compressibility.is_known(layer):
            return f"{cause}, as {ground.label(index)} may settle; {compressibility.REMEDY}, or give downdrag a `depth`"
    return None


class LoadTransfer:
    """The drag from above and the resistance from below, each fully mobilised, against depth."""

    def __init__(self, given: Downdrag, unit: Mix, toe_resistance: float) -> None:
        self._given, self._ground, self._perimeter = given, unit.ground, unit.geometry.perimeter
        toe = min(unit.pile.embedment, unit.ground.bottom)
        breaks = np.r_[np.linspace(0, toe, _STEPS + 1), unit.ground.boundaries, given.depth or 0.0]
        self._depth = np.unique(np.minimum(breaks, toe))
        self._drag = self._perimeter * down_to(given, unit.ground, self._depth)
        self._friction = self._perimeter * unit.down_to(self._depth)
        self._resistance = toe_resistance + self._friction[-1] - self._friction

    def at(self, plane: float) -> Drag:
        """Return the drag with the neutral plane at this depth."""
        plane = min(plane, float(self._depth[-1]))
        return Drag(plane, float(np.interp(plane, self._depth, self._drag)))

    def by_equilibrium(self, load: float) -> Drag:
        """Return the plane at which a permanent load and the drag above equal the resistance below."""
        return self.at(float(np.interp(0.0, max(load, 0.0) + self._drag - self._resistance, self._depth)))

    def axial_force(self, load: float, drag: Drag) -> AxialForce:
        """Return the force along the pile. Below the plane it falls by the full friction, until none is left."""
        depth = np.union1d(self._depth, [drag.plane])
        shed = np.interp(depth, self._depth, self._friction) - np.interp(drag.plane, self._depth, self._friction)
        above = load + np.interp(depth, self._depth, self._drag)
        below = np.maximum(load + drag.load - shed, min(load + drag.load, 0.0))
        return AxialForce(depth=depth, force=np.where(depth <= drag.plane, above, below))

    def explain(self, context: Context, load: float, drag: Drag, design: float, sheet: Sheet) -> None:
        given, factor = self._given, context.strength_factor("friction_angle")
        sheet.heading("Downdrag")
        sheet.given(given, "surcharge")
        sheet.step("N_p", None, load, "kN", "Permanent load at the head, unfactored")
        source = ""
        if given.depth is None and given.ground_settlement:
            source = "where the pile, on its springs, settles as much as the ground"
        elif given.depth is None:
            source = "where N_p and the drag above equal the friction below and the whole resistance of the toe"
        sheet.step("z_n", None, drag.plane, "m", "Depth of the neutral plane", source=source)
        meaning = "beta (sigma'v + p), integrated to the neutral plane"
        sheet.step("F_d", None, drag.load / self._perimeter, "kN/m", meaning)
        sheet.step("Q_n", "U * F_d", drag.load, "kN", "Drag load")
        if drag.load:
            meaning = "Factor on the tangent of the friction angle, which raises the drag"
            sheet.step("gamma_phi", None, factor, "1", meaning)
            sheet.step("gamma_n", None, design / (factor * drag.load), "1", "Factor on the drag as an action")
            sheet.step("N_n", "gamma_n * gamma_phi * Q_n", design, "kN", "Drag load in this case")
            self._tabulate(drag.plane, sheet)
        force = self.axial_force(load, drag)
        series = (
            Series("Permanent load and drag", force.force, force.depth),
            Series("Resistance below", self._resistance, self._depth, style="dashed"),
            Series("Neutral plane", [load + drag.load], [drag.plane], style="points"),
        )
        depth = Axis("Depth", "m", downward=True)
        sheet.figure(Figure(title="Axial force with downdrag", x=Axis("Axial force", "kN"), y=depth, series=series))

    def explain_on_ground(self, plane: float, design: float, sheet: Sheet) -> None:
        """Write the drag that is added to the load on the ground."""
        if self._given.depth is not None:
            sheet.step("N_ng", "N_n" if design else None, design, "kN", "The load that it adds on the ground")
            return
        meaning = "Depth to which the ground settles 10 mm more than at the toe; the shaft above gives no resistance"
        sheet.step("z_g", None, plane, "m", meaning, source="AASHTO 2014 3.11.8", confirmed=False)
        sheet.step("Q_ng", None, self.at(plane).load, "kN", "Drag load to that depth")
        sheet.step("N_ng", None, design, "kN", "With the factors on drag: the load that it adds on the ground")

    def _tabulate(self, plane: float, sheet: Sheet) -> None:
        ground, beta, rows = self._ground, _beta_by_layer(self._given, self._ground), []
        for index, top, bottom in _spans(ground, plane):
            stress = float(ground.effective_stress((top + bottom) / 2))
            share = self.at(bottom).load - self.at(top).load
            rows.append((ground.label(index), top, bottom, stress, beta[min(index, beta.size - 1)], share))
        names = (("Layer", None), ("Top", "m"), ("Bottom", "m"), ("sigma'v", "kPa"), ("beta", "1"), ("Drag", "kN"))
        sheet.table("Drag by layer; stress at mid-depth", [Axis(*each) for each in names], rows)
