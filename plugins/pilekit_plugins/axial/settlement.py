"""The movement of one pile's head under an axial load."""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import attrs
import numpy as np

from pilekit import Array, AxialCurves, Axis, Figure, Note, Series, Sheet
from pilekit.mechanics import Depths, LoadSettlement, Rod, RodState, sorted_distinct
from pilekit_plugins.axial import springs
from pilekit_plugins.axial.capacity import Capacity
from pilekit_plugins.axial.declaration import Inputs
from pilekit_plugins.axial.method import GRANULAR
from pilekit_plugins.axial.mix import Mix

SOURCE = "API RP 2GEO curves, as openpile 1.0 gives them"
LACKS_TOE_MODULUS = "Fleming's curve for the toe of a bored or CFA pile needs the `modulus` of the layer under it"
_ELEMENTS = 150
_HALVINGS = 12  # of the pile's length, in the search for a neutral plane


def unconfirmed(unit: Mix) -> Iterator[str]:
    met = unit.ground.layers[: unit.toe_layers[0] + 1]
    if unit.pile.installation == "driven" and any(layer.soil in GRANULAR for layer in met):
        yield "for settlement, the t-z curve of sand, taken as that of clay with no softening"


def toe_modulus(unit: Mix, found: Capacity) -> float | None:
    """Return the least modulus within two widths below the toe, kPa; None if the toe's own layer has none."""
    ground, toe = unit.ground, Depths([found.toe.toe_depth])
    if ground.layers[unit.toe_layers[1]].modulus is None:
        return None
    depths = np.minimum(toe.ascending[:, None] + np.linspace(0, 2 * unit.toe_width, 21), ground.bottom)
    [least] = toe.pick(ground.value("modulus", depths, default=np.inf).min(axis=1))
    return least if least < np.inf else None


def warnings(unit: Mix, found: Capacity) -> Iterator[Note]:
    if unit.pile.installation != "driven" and found.bearing and toe_modulus(unit, found) is None:
        yield Note(
            "settlement_springs_for_driven_piles",
            f"the toe's spring is that of driven piles, and a {unit.pile.installation} pile's may be softer",
            remedy="give the layer under the toe its `modulus`",
        )


class Settling(NamedTuple):
    """Ground that settles past the pile, at each node."""

    drag: Array  # kN, from the surface
    settlement: Array  # m


class Model:
    """The springs of a pile, which do not depend on its load."""

    def __init__(self, inputs: Inputs, unit: Mix, found: Capacity) -> None:
        ground, pile = unit.ground, unit.pile
        toe, plane = unit.toe, inputs.downdrag and inputs.downdrag.depth
        tops = np.array([top for top, _, _ in pile.segments()]) - pile.stick_up
        breaks = np.r_[tops, plane or 0.0, ground.boundaries, np.linspace(0, toe, _ELEMENTS + 1)]
        self.depth: Array = sorted_distinct(np.minimum(breaks, toe))
        middle, buried = (self.depth[:-1] + self.depth[1:]) / 2, np.maximum(self.depth, 0.0)
        area = np.array([section.area for _, _, section in pile.segments()])[np.searchsorted(tops, middle) - 1]
        perimeter, nothing = found.geometry.perimeter, np.zeros_like(middle)
        self._diameter = pile.section.width if inputs.under_ream else found.geometry.diameter
        self._shaft_flexibility = None
        if pile.installation == "driven":
            granular = np.array([layer.soil in GRANULAR for layer in ground.layers])
            in_sand = granular[ground.layer_index(np.maximum(middle, 0.0))]
            shaft_curves = [springs.SAND if sand else springs.CLAY for sand in in_sand]
        else:
            self._shaft_flexibility = inputs.shaft_flexibility or springs.SHAFT_FLEXIBILITY
            movement, share = springs.fleming_shaft(flexibility=self._shaft_flexibility)
            shaft_curves = [(movement * self._diameter / found.geometry.diameter, share)] * middle.size
        base = found.toe_resistance
        self._toe_modulus = None if pile.installation == "driven" else toe_modulus(unit, found)
        self._toe_title, toe_curve = self._toe_curve(unit, found, base)
        self._down = Rod(
            diameter=found.geometry.diameter,
            flexibility=np.diff(self.depth) / (pile.material.modulus * area),
            friction=perimeter * np.diff(unit.down_to(buried)),
            shaft_curves=shaft_curves,
            drag=nothing,
            base=base,
            toe_curve=toe_curve,
            corners=springs.CORNERS,
        )
        self._up = attrs.evolve(self._down, friction=perimeter * np.diff(unit.down_to(buried, tension=True)), base=0.0)
        self.lacks_toe_modulus = pile.installation != "driven" and base > 0 and self._toe_modulus is None
        self.method = "t-z and Q-z springs" if pile.installation == "driven" else "Fleming's hyperbolic springs"
        self._settling: Settling | None = None
        if inputs.downdrag:
            from pilekit_plugins.axial import downdrag

            drag = perimeter * downdrag.down_to(inputs.downdrag, ground, buried)
            self._settling = Settling(drag, downdrag.ground_settlement(inputs.downdrag, ground, buried))
        self._given_plane = min(plane, toe) if plane else None
        # Bounded, as a sweep tries any number of loads.
        self._solved = functools.lru_cache(256)(self._solve)
        self._dragged = functools.lru_cache(64)(self._drag_to)
        self.plane = functools.lru_cache(256)(self._find_plane)

    def _toe_curve(self, unit: Mix, found: Capacity, base: float) -> tuple[str, springs.Curve]:
        index = found.toe.toe_layer
        if self._toe_modulus is not None:
            curve = springs.fleming_base(resistance=base, diameter=found.geometry.diameter, modulus=self._toe_modulus)
            return "Q/Qmax = s D E_b/(0.6 Qmax + s D E_b), after Fleming", curve
        if unit.names[index] == "unified-cpt" and unit.ground.layers[index].soil in GRANULAR:
            return "z/D = 0.01 r/(1 - 0.9 r), of the unified CPT method", springs.UNIFIED_TOE
        return SOURCE, springs.TOE

    def _drag_to(self, plane: float) -> Rod:
        """The pile with unfactored drag, and no friction, above a neutral plane."""
        if self._settling is None:
            return self._down
        above = np.clip((plane - self.depth[:-1]) / np.diff(self.depth), 0.0, 1.0)
        drag = np.diff(self._settling.drag) * above
        return attrs.evolve(self._down, friction=self._down.friction * (1 - above), drag=drag)

    def _find_plane(self, load: float) -> float:
        """The neutral plane: as given, or where the pile under this load settles as much as the ground."""
        if self._settling is None or self._given_plane is not None:
            return self._given_plane or 0.0
        past_toe = self._settling.settlement - self._settling.settlement[-1]
        upper, lower = 0.0, float(self.depth[-1])
        for _ in range(_HALVINGS):
            plane = (upper + lower) / 2
            state = self._dragged(plane).under(max(load, 0.0))
            if state is not None and np.interp(plane, self.depth, past_toe - state.movement) > 0:
                upper = plane
            else:
                lower = plane
        return upper

    @functools.cached_property
    def load_settlement(self) -> LoadSettlement:
        """With any drag above a given neutral plane, and without the ground's own settlement."""
        rod = self._dragged(self._given_plane or 0.0)
        load, settlement = rod.curve.load, rod.curve.movement
        shown = (load >= max(load[0], 0.0) + 1e-3 * abs(load[-1])) & (load > 0)
        rest = rod.under(0.0)
        start = ([0.0], rest.movement[:1]) if rest else ([], [])
        return LoadSettlement(load=np.r_[start[0], load[shown]], settlement=np.r_[start[1], settlement[shown]])

    def curves(self) -> AxialCurves:
        """Return the head's response each way, with no drag."""
        down, up = self._down.curve, self._up.curve
        unsure = LACKS_TOE_MODULUS if self.lacks_toe_modulus else None
        return AxialCurves((down.load, down.movement), (up.load, up.movement), self.method, unsure)

    def _rod(self, load: float) -> Rod:
        return self._dragged(self.plane(load)) if load >= 0 else self._up

    def _solve(self, load: float) -> RodState | None:
        state = self._rod(load).under(abs(load))
        if state is None or load >= 0:
            return state
        return RodState(-state.force, -state.movement)

    def greatest_load(self, load: float) -> float:
        """Return the most that the springs carry at the head, in the direction of this load."""
        return max(float(self._rod(load).curve.load[-1]), 0.0)

    def shortening(self, load: float, depth: float) -> float:
        """Return the shortening of the pile above a depth, under a load that it can carry."""
        state = self._solved(load)
        assert state is not None
        return float(state.movement[0] - np.interp(depth, self.depth, state.movement))

    def ground_settlement(self, depth: float) -> float:
        """Return the settlement of the ground at a depth, where it drags on the pile."""
        return float(np.interp(depth, self.depth, self._settling.settlement)) if self._settling else 0.0

    def settlement(self, load: float) -> float | None:
        """Return the movement of the head, which is no less than that of the ground at a neutral plane."""
        state = self._solved(load)
        if state is None:
            return None
        if self._settling is None or load < 0:
            return float(state.movement[0])
        plane = self.plane(load)
        with_toe = float(state.movement[0] + self._settling.settlement[-1])
        return max(with_toe, self.ground_settlement(plane) + self.shortening(load, plane))

    def _explain_springs(self, rod: Rod, sheet: Sheet) -> None:
        sheet.step("D_e", None, self._diameter, "m", "Diameter that scales the springs")
        sheet.step("c_p", None, rod.flexibility.sum(), "m/kN", "Length over EA, for the whole pile")
        if self._shaft_flexibility is None:
            shares = zip(springs.CLAY[0][1:], springs.CLAY[1][1:], springs.SAND[1][1:], strict=True)
            columns = [Axis("z/D", "1"), Axis("t/tmax, clay", "1"), Axis("t/tmax, sand", "1")]
            sheet.table(f"t-z: {SOURCE}", columns, shares)
        else:
            meaning = "Flexibility of the shaft, in t/tmax = s/(M_s D + s)"
            sheet.step("M_s", None, self._shaft_flexibility, "1", meaning, source="Fleming (1992)")
        if self._toe_modulus is not None:
            sheet.step(
                "E_b", None, self._toe_modulus, "kPa", "Least modulus within two widths below the toe", show="MPa"
            )
        movements = springs.TOE[0][1:]
        rows = zip(movements, np.interp(movements, *rod.toe_curve), strict=True)
        sheet.table(f"Q-z: {self._toe_title}", [Axis("z/D", "1"), Axis("Q/Qmax", "1")], rows)

    def _explain_head(self, load: float, head: float, sheet: Sheet) -> None:
        formula = "w_toe + w_e"
        if self._settling is not None and load >= 0:
            plane = self.plane(load)
            sheet.step("z_w", None, plane, "m", "Depth of the neutral plane for settlement")
            sheet.step("s_n", None, self.ground_settlement(plane), "m", "Settlement of the ground there", show="mm")
            sheet.step("w_n", None, self.shortening(load, plane), "m", "Shortening above it", show="mm")
            sheet.step(
                "s_t", None, self._settling.settlement[-1], "m", "Settlement of the ground at the toe", show="mm"
            )
            formula = "max(s_t + w_toe + w_e, s_n + w_n)"
        meaning = "Settlement of the head under N"
        sheet.step("w", formula, head, "m", meaning, show="mm")

    def explain(self, load: float, sheet: Sheet) -> None:
        sheet.heading("Settlement", bears_on=["settlement"])
        self._explain_springs(self._rod(load), sheet)
        curve, head = self.load_settlement, self.settlement(load)
        series = [Series("Head", curve.load, curve.settlement)] if curve.load.size else []
        if (state := self._solved(load)) and head is not None:
            force, moved = state.force, state.movement
            source = f"equilibrium of {force.size - 1} elements on the springs"
            sheet.step("Q_toe", None, force[-1], "kN", "Force at the toe, with any on the plug", source=source)
            sheet.step("w_toe", None, moved[-1], "m", "Settlement of the toe", show="mm", source=source)
            sheet.step("w_e", None, moved[0] - moved[-1], "m", "Shortening: force over EA, integrated", show="mm")
            self._explain_head(load, head, sheet)
            series.append(Series("This load", [load], [head], style="points"))
            depth = Axis("Depth", "m", downward=True)
            along = (Series("Axial force", force, self.depth),)
            sheet.figure(Figure(title="Force along the pile", x=Axis("Axial force", "kN"), y=depth, series=along))
        if series:
            settlement = Axis("Settlement", "m", show="mm", downward=True)
            sheet.figure(Figure(title="Load against settlement", x=Axis("Load", "kN"), y=settlement, series=series))
