"""A cautious check of a lone pile whose project does not say how deep the ground drags."""

from typing import NamedTuple

import attrs

from pilekit import Context, LimitState, Sheet
from pilekit_plugins.axial import downdrag, firm_ground, portions
from pilekit_plugins.axial.declaration import DRAG_ON_GROUND, Downdrag
from pilekit_plugins.axial.resistance import Resistance

NAME = "deepest_drag"


class DeepestDrag(NamedTuple):
    """The drag if every layer that may settle does so."""

    plane: float  # m
    load: float  # kN, unfactored
    design: float  # kN

    def limit_state(self, pile: LimitState, found: Resistance, force: float, reason: str) -> LimitState:
        """Return the pile's check under this drag and the design `force` at its head. If it misses, `reason` holds."""
        layers = list(portions.of_shaft(found.unit, self.plane, tension=False).values())
        base = portions.of_base(found.unit, found.capacity)
        shaft = float(sum(layer.resistance for layer in layers))
        return attrs.evolve(
            pile,
            name=NAME,
            meaning="Axial load and the drag of every layer that may settle, against the resistance below them",
            demand=force + self.design,
            resistance={"shaft": shaft, "base": base.resistance},
            portions=[*layers, base],
            discounted=found.discounted + max(found.outcome.outputs.shaft - shaft, 0.0),
            unchecked=found.compression_facts.unchecked,
            cautious=reason,
        )

    def explain(self, sheet: Sheet) -> None:
        sheet.heading("Deepest drag", bears_on=[NAME])
        meaning = "Base of the lowest layer along the shaft that may settle; the shaft above gives no resistance"
        sheet.step("z_max", None, self.plane, "m", meaning, confirmed=False)
        sheet.step("Q_max", None, self.load, "kN", "Drag load to that depth")
        sheet.step("N_max", None, self.design, "kN", "With the factors on drag")


def _plane(given: Downdrag, context: Context, found: Resistance) -> float:
    """Rock, and sand or gravel that is not loose, are taken not to settle, but only below other ground that may."""
    ground, toe = found.unit.ground, found.unit.toe
    bottoms = []
    for index, _, bottom in ground.spans(0.0, toe):
        if not firm_ground.is_firm(context, index):
            bottoms.append(bottom)
    return max(max(bottoms, default=toe), downdrag.dragging_depth(given, ground, toe))


def find(given: Downdrag, context: Context, found: Resistance) -> DeepestDrag | None:
    """Return the deepest drag, or None where more than a lone pile's plain resistance would have to be checked."""
    is_plain = not (found.block or found.punching or found.doubts.notes or found.is_lowered or context.group)
    if found.transfer is None or given.ground_settlement or not is_plain:
        return None
    if context.code_value(DRAG_ON_GROUND) == 0 and not firm_ground.is_firm_below(context, found.unit.toe):
        return None  # the code asks for the settlement, and no resistance holds up a toe in ground that settles
    plane = context.once("deepest plane", lambda: _plane(given, context, found))
    drag = found.transfer.at(plane)
    return DeepestDrag(plane, drag.load, downdrag.design_load(drag, context))
