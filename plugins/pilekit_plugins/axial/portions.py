"""A pile's resistance layer by layer, for codes that factor each by its own method and soil."""

import itertools
import math

from pilekit import DEPTH_TOLERANCE, Portion
from pilekit_plugins.axial.capacity import Capacity
from pilekit_plugins.axial.mix import Mix, soil_of


def _facts(unit: Mix, index: int) -> dict[str, str]:
    return {"method": unit.names[index], "soil": soil_of(unit.ground.layers[index : index + 1])}


def of_shaft(unit: Mix, start: float, *, tension: bool, end: float = math.inf) -> dict[int, Portion]:
    """Return the outer friction of each layer between two depths (m), by the layer's index."""
    end = min(end, unit.shaft_end)
    if start > end - DEPTH_TOLERANCE:
        return {}
    spans, perimeter = unit.ground.spans(start, end), unit.geometry.perimeter
    running = unit.down_to_each([start, *(bottom for _, _, bottom in spans)], tension=tension)
    portions = {}
    for (index, top, bottom), (to_top, to_bottom) in zip(spans, itertools.pairwise(running), strict=True):
        forms = unit.of(index).other_forms(index, top, bottom)
        portions[index] = Portion(
            part="total" if tension else "shaft",
            resistance=perimeter * max(to_bottom - to_top, 0.0),
            facts=_facts(unit, index),
            forms={name: perimeter * value for name, value in forms.items()},
        )
    return portions


def of_base(unit: Mix, found: Capacity) -> Portion:
    """Return the bearing, with any inner friction."""
    return Portion("base", found.toe_resistance, _facts(unit, found.toe.toe_layer), area=found.geometry.gross_area)


def lowered(portion: Portion, efficiency: float) -> Portion:
    """Return a portion of a pile in a group."""
    forms = {name: efficiency * value for name, value in portion.forms.items()}
    return portion._replace(resistance=efficiency * portion.resistance, area=efficiency * portion.area, forms=forms)
