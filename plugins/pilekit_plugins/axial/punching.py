"""Punching into weak ground that lies below the zone from which a CPT or SPT method takes its bearing."""

from typing import NamedTuple

import attrs
import numpy as np

from pilekit import LimitState, Sheet
from pilekit_plugins.axial.capacity import Capacity
from pilekit_plugins.axial.geometry import PUNCHING
from pilekit_plugins.axial.mix import Mix

REACH = 4  # widths below the toe, EN 1997-1 7.6.2.1
UNCONFIRMED = "the bearing against punching: a spread of 2V:1H, or Meyerhof's rule if that gives more"
_COVERS = np.linspace(0.5, REACH, 36)  # widths
_LEAST_LOSS = 0.01


class Punching(NamedTuple):
    """The weak ground that governs. Lengths are in m, and bearings in kPa."""

    cover: float  # from the toe to the weak ground
    width: float
    weak: float
    strong: float

    @property
    def bearing(self) -> float:
        widths = self.cover / self.width
        return max(self.weak * (1 + widths) ** 2, self.weak + (self.strong - self.weak) * widths / PUNCHING)

    def limit_state(self, pile: LimitState, found: Capacity) -> LimitState:
        """Return the check of compression again, with the base that the weak ground allows."""
        *layers, base = pile.portions
        share = min(self.bearing * found.geometry.gross_area / found.toe_resistance, 1.0)
        base = base._replace(resistance=share * base.resistance)
        return attrs.evolve(
            pile,
            name="punching",
            meaning=f"{pile.meaning}, if the toe punches into the weak ground below it",
            resistance={"shaft": sum(layer.resistance for layer in layers), "base": base.resistance},
            portions=[*layers, base],
        )

    def explain(self, sheet: Sheet) -> None:
        sheet.heading("Punching into weak ground below the toe")
        sheet.step("B_t", None, self.width, "m", "Width of the toe")
        sheet.step("H_w", None, self.cover, "m", f"Distance to the weak ground: the worst within {REACH} widths")
        sheet.step("q_w", None, self.weak, "kPa", "Bearing of that ground, by its own method")
        formula = f"max(q_w * (1 + H_w / B_t)**2, q_w + (q - q_w) * H_w / ({PUNCHING} * B_t))"
        sheet.step("q_punch", formula, self.bearing, "kPa", "Bearing on the gross area", confirmed=False)


def find(unit: Mix, found: Capacity) -> Punching | None:
    """Return the punching that lowers the base, or None. Between layers, other methods have `Bearing`'s own rule."""
    method, ground, width = unit.at_toe(found.toe.toe_layer).own, unit.ground, unit.toe_width
    if method.test is None or (method.window and method.window[1] >= REACH):
        return None
    # A toe this far into the weak ground has none of the strong ground in its window.
    entry = method.window[0] if method.window else 0.0
    depths = found.toe.toe_depth + (_COVERS + entry) * width
    depths = depths[depths < ground.bottom]
    layers, trials = ground.layer_index(depths), []
    for index in filter(unit.has_values, np.unique(layers).tolist()):
        own = np.flatnonzero(layers == index)
        for cover, weak in zip(_COVERS[own], unit.at_toe(index).bearing(index, depths[own]), strict=True):
            if weak < found.bearing:
                trials.append(Punching(float(cover * width), width, float(weak), found.bearing))
    worst = min(trials, key=lambda each: each.bearing, default=None)
    if worst is None or worst.bearing * found.geometry.gross_area > (1 - _LEAST_LOSS) * found.toe_resistance:
        return None
    return worst
