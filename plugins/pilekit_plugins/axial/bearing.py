"""Bearing near the boundaries of layers: punching into weaker ground below, and short entry from weaker ground above.

Where the bearing steps at a boundary, the strong side rises in a straight line from the weak side's value. With
several boundaries in reach, the bearing is the mean, over a zone that grows from the toe to its full reach, of the
weakest value in that zone. For one boundary below, that is Meyerhof's rule. It has no step against depth.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pilekit import DEPTH_TOLERANCE, Array, Note, Sheet
from pilekit.mechanics import Depths
from pilekit_plugins.axial.geometry import PUNCHING, REACH
from pilekit_plugins.axial.mix import Mix

ENTRY_DRIVEN, ENTRY_BORED = 3, 1  # pile widths into a stronger layer that earn its whole bearing
UNCONFIRMED = "the reduction of bearing within 10 widths above weaker ground, and within 3 below it (1 if bored)"


class WeakSide(NamedTuple):
    """The weaker side of a boundary at which the bearing steps."""

    layer: int
    depth: float
    bearing: float  # kPa
    reach: float  # m from the boundary, on its strong side, within which it is felt
    is_below: bool


class Bearing:
    """The unit bearing, in kPa, with the toe at each of some ascending depths, and then at the pile's own."""

    def __init__(self, unit: Mix, above: Array, layer: NDArray[np.intp]) -> None:
        """`layer` is that of each of the depths `above` the pile's own toe."""
        self._unit, self._ground, self._width = unit, unit.ground, unit.toe_width
        self._toe, self.toes = unit.toe, Depths([unit.toe])
        self._own_toe = slice(above.size, None)
        self._ends: list[tuple[float, float]] = []  # the bearing at the top and the base of each layer; NaN if unknown
        self._floors: dict[int, float] = {}
        self.toe_layer = unit.toe_layers[0]
        self.toe_depth = unit.toe
        """For a toe within the tolerance of a boundary, it is the depth of the boundary."""
        self.depth = np.concatenate([above, self.toes.ascending])
        self.layer = np.concatenate([layer, np.full(self.toes.ascending.size, self.toe_layer)])
        self.own = self._in_each_layer(self.depth)
        """Before any reduction."""
        if unit.toe_layers[0] != unit.toe_layers[1]:
            self._choose_toe_layer()
        self._weak_sides = sorted(self._find_weak_sides(), key=lambda side: side.bearing)
        self.reduced = self.own
        self._toe_shares: list[tuple[WeakSide, float]] = []
        self._reduce()

    def at_toe(self, values: Array) -> float:
        """Return the value with the pile's own toe, from an array with one for each depth."""
        return self.toes.pick(values[self._own_toe])[0]

    @property
    def is_reduced_at_toe(self) -> bool:
        return bool(self._toe_shares)

    def _in_each_layer(self, depth: Array) -> Array:
        edges, found = self._ground.boundaries.tolist(), np.zeros_like(depth)
        starts = self.layer.searchsorted(np.arange(len(edges))).tolist()
        for index in range(len(edges) - 1):
            if edges[index] > self._toe + PUNCHING * self._width:
                break
            own = slice(starts[index], starts[index + 1])
            values = self._in_layer(index, np.concatenate([edges[index : index + 2], depth[own]]))
            self._ends.append((float(values[0]), float(values[1])))
            found[own] = values[2:]
        return found

    def _in_layer(self, index: int, depth: Array) -> Array:
        """The method's own bearing. The layers above must have been visited."""
        if not self._unit.has_values(index):
            return np.full_like(depth, np.nan)
        method = self._unit.at_toe(index)
        share = method.own.entry_share(index, depth)
        if share is None:
            found = method.bearing(index, depth)
        else:
            deep = np.maximum(method.own.bearing(index, depth), 0.0)
            entering = np.maximum(share * deep, np.minimum(deep, self._floor(index)))
            found = method.base_limit.cap(entering, index, depth)
        if index <= self._unit.toe_layers[1]:
            return np.where(np.isnan(found), 0.0, found)
        return found

    def _floor(self, index: int) -> float:
        """A method's own rule for entry starts from the bearing above the stratum, and not from nothing."""
        if index not in self._floors:
            at_top = self._unit.at_toe(index).own.entry_share(index, self._ground.boundaries[index : index + 1])
            if at_top is not None and at_top[0] > 0 and index - 1 in self._floors:
                self._floors[index] = self._floors[index - 1]
            else:
                self._floors[index] = float(np.nan_to_num(self._ends[index - 1][1])) if index else 0.0
        return self._floors[index]

    def _is_driven_to_rock(self, index: int) -> bool:
        return self._unit.pile.installation == "driven" and self._ground.layers[index].soil == "rock"

    def _choose_toe_layer(self) -> None:
        """A toe on a boundary bears on the weaker layer, or on rock that it is driven to."""
        upper, lower = self._unit.toe_layers
        above, below = self._ends[upper][1], self._ends[lower][0]
        if above <= below and not self._is_driven_to_rock(lower):
            self.toe_layer, self.toe_depth, bearing = upper, float(self._ground.boundaries[upper + 1]), above
        else:
            self.toe_layer, self.toe_depth, bearing = lower, float(self._ground.boundaries[lower]), below
        self.layer[self._own_toe] = self.toe_layer
        self.depth[self._own_toe] = self.toe_depth
        self.own[self._own_toe] = bearing

    def _reach(self, strong: int, *, is_below: bool) -> float:
        """A method that averages across the boundary has allowed for it, so what step is left fades over its window."""
        window = self._unit.at_toe(strong).own.window
        if window is not None:
            return max(window[is_below], 1.0) * self._width
        if is_below:
            return PUNCHING * self._width
        return (ENTRY_DRIVEN if self._unit.pile.installation == "driven" else ENTRY_BORED) * self._width

    def _find_weak_sides(self) -> Iterator[WeakSide]:
        for lower in range(1, len(self._ends)):
            above, below = self._ends[lower - 1][1], self._ends[lower][0]
            depth = float(self._ground.boundaries[lower])
            if math.isnan(below) or math.isclose(above, below, rel_tol=1e-6):
                continue
            if above < below:
                yield WeakSide(lower - 1, depth, above, self._reach(lower, is_below=False), is_below=False)
            else:
                yield WeakSide(lower, depth, below, self._reach(lower - 1, is_below=True), is_below=True)

    def _reduce(self) -> None:
        """From the weakest side up, each takes the share of the zone that reaches it and no weaker one."""
        if not self._weak_sides:
            return
        on_rock = np.array([self._is_driven_to_rock(index) for index in range(len(self._ends))])[self.layer]
        left, loss = np.ones_like(self.depth), np.zeros_like(self.depth)
        for side in self._weak_sides:
            felt = self.layer < side.layer if side.is_below else (self.layer > side.layer) & ~on_rock
            distance = np.where(felt, np.abs(self.depth - side.depth) / side.reach, 1.0)
            share = np.maximum(left - distance, 0.0)
            left = left - share
            loss += share * np.maximum(self.own - side.bearing, 0.0)
            if (own_share := self.at_toe(share)) > 0 and side.bearing < self.at_toe(self.own):
                self._toe_shares.append((side, own_share))
        if loss.any():
            self.reduced = np.maximum(self.own - loss, 0.0)

    def plug_share(self) -> Array:
        """Return how far each toe may count on a method whose bearing includes the plug.

        It is 1 in that method's layers, and fades towards a layer in which the pile may core.
        """
        includes = [self._unit.at_toe(index).own.includes_plug for index in range(len(self._ends))]
        share: Array = np.array(includes, float)[self.layer]
        if any(includes):
            for index in np.flatnonzero(np.logical_not(includes)).tolist():
                top, bottom = self._ground.boundaries[index : index + 2]
                distance = np.maximum(top - self.depth, self.depth - bottom)
                share = np.minimum(share, np.maximum(distance, 0.0) / self._width)
        return share

    def gaps(self) -> Iterator[Note]:
        """Yield what is not known of the ground under the toe, if any bearing is counted."""
        ground = self._ground
        if not self.at_toe(self.reduced):
            return
        if self._toe + REACH * self._width > ground.bottom + DEPTH_TOLERANCE:
            yield Note(
                "ground_ends",
                f"the ground ends within {REACH} pile widths below the toe, so a weaker layer there would go unseen",
                remedy="describe the deeper ground",
            )
        reach = self._reach(self.toe_layer, is_below=True)
        for index in range(self.toe_layer + 1, len(self._ends)):
            if math.isnan(self._ends[index][0]) and ground.boundaries[index] < self._toe + reach - DEPTH_TOLERANCE:
                yield Note(
                    "layer_unknown",
                    f"{ground.label(index)} lies within {reach / self._width:g} pile widths below the "
                    "toe, and has no values to show that it is not weaker",
                    remedy="give those that its axial method needs for bearing",
                    layer=index + 1,
                )

    def warnings(self) -> Iterator[Note]:
        own = self.at_toe(self.own)
        for side, share in self._toe_shares:
            if share * (own - side.bearing) > 0.05 * own:
                place = f"{side.reach / self._width:g} pile widths {'below' if side.is_below else 'above'} the toe"
                label = self._ground.label(side.layer)
                yield Note("weaker_layer", f"{label} is weaker and lies within {place}, so the bearing is reduced")

    def explain(self, sheet: Sheet) -> None:
        """Write the steps to the unit bearing `q` at the pile's own toe."""
        symbol = "q_0" if self._toe_shares else "q"
        source = self._unit.at_toe(self.toe_layer).own.bearing_source(self.toe_layer)
        sheet.step(symbol, self._explain_own(sheet), self.at_toe(self.own), "kPa", "Unit bearing", source=source)
        terms, nearer = [], "1"
        for number, (side, share) in enumerate(self._toe_shares, 1):
            where = "below" if side.is_below else "above"
            meaning = f"Bearing of {self._ground.label(side.layer)}, which is weaker and lies {where} the toe"
            sheet.step(f"q_{number}", None, side.bearing, "kPa", meaning)
            sheet.step(f"H_{number}", None, abs(self.toe_depth - side.depth), "m", "Distance from the toe to it")
            meaning = f"Distance within which it is felt: {side.reach / self._width:g} widths"
            sheet.step(f"R_{number}", None, side.reach, "m", meaning, confirmed=False)
            sheet.step(f"w_{number}", f"{nearer} - H_{number} / R_{number}", share, "1", "Its weight")
            terms.append(f" - w_{number} * (q_0 - q_{number})")
            nearer = f"H_{number} / R_{number}"
        if terms:
            meaning = "Unit bearing, reduced for the weaker ground near the toe"
            sheet.step("q", "q_0" + "".join(terms), self.at_toe(self.reduced), "kPa", meaning, confirmed=False)

    def _explain_own(self, sheet: Sheet) -> str | None:
        index, depth = self.toe_layer, np.array([self.toe_depth])
        method = self._unit.at_toe(index)
        formula = method.own.explain_bearing(sheet, index, float(depth[0]))
        if formula is None:
            return None
        share = method.own.entry_share(index, depth)
        if share is not None:
            deep = float(method.own.bearing(index, depth)[0])
            sheet.step("q_d", formula, deep, "kPa", "Bearing deep in the stratum")
            sheet.step("q_e", None, share[0] * deep, "kPa", "Its share for the penetration into the stratum")
            sheet.step("q_a", None, self._floor(index), "kPa", "Bearing just above the stratum")
            formula = "max(q_e, min(q_d, q_a))"
        return method.base_limit.explain(sheet, formula, index, float(depth[0]))
