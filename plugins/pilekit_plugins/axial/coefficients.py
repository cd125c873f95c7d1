"""The α and β methods, with the user's own coefficients: for bored, CFA and driven piles."""

from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np

from pilekit import Array, AxialMethod, Fault, Note, Sheet
from pilekit.mechanics import Depths
from pilekit_plugins.axial.geometry import toe_layers
from pilekit_plugins.axial.method import GRANULAR

_DEEP = 2.5  # widths of embedment from which Nc is 9
_HIGHEST_TABLED = 12e3  # kPa: the API's limit for very dense sand


def cohesion_factor(*, depth: Array, width: float) -> Array:
    """Nc = 6 (1 + 0.2 z/D) ≤ 9, after Skempton."""
    return np.minimum(6 * (1 + 0.2 * depth / width), 9.0)


class Alpha(AxialMethod):
    """f = α su and q = Nc su."""

    title, source, rule = "alpha", "Tomlinson (1957), with the given alpha", "alpha su, up to any limit"
    columns = (("su", "kPa"), ("alpha", "1"))

    def _drains(self, layer: int) -> bool:
        return self.ground.layers[layer].soil in GRANULAR

    @property
    def _is_deep(self) -> bool:
        return self.toe >= _DEEP * self.pile.section.width

    def needs(self, layer: int) -> Sequence[str]:
        return () if self._drains(layer) else ("undrained_strength", "alpha")

    def layer_faults(self, layer: int) -> Iterator[Fault]:
        if self._drains(layer):
            soil = self.ground.layers[layer].soil
            cause = f"{self.ground.label(layer)} is {soil}, which drains, so the alpha method does not cover it"
            remedy = "Use `method: alpha-beta`, or give this layer `axial_method: beta` and its beta."
            yield Fault(cause, remedy, at=("ground", "layers", layer))

    def unconfirmed(self, layers: Sequence[int]) -> Iterator[str]:
        if not self._is_deep and set(toe_layers(self.ground, self.toe)).intersection(layers):
            yield "Nc = 6 (1 + 0.2 z/D) for a toe less than 2.5 widths deep"

    def strength(self, layer: int) -> Literal["undrained_strength"]:
        return "undrained_strength"

    def friction(self, layer: int, depth: Array) -> Array:
        return self.value("alpha", layer, depth) * self.value("undrained_strength", layer, depth)

    def bearing(self, layer: int, depth: Array) -> Array:
        factor = cohesion_factor(depth=depth, width=self.pile.section.width)
        return factor * self.value("undrained_strength", layer, depth)

    def cells(self, layer: int, depth: float) -> Sequence[float | None]:
        return [float(self.value(name, layer, depth)) for name in ("undrained_strength", "alpha")]

    def explain_bearing(self, sheet: Sheet, layer: int, depth: float) -> str:
        strength, width = float(self.value("undrained_strength", layer, depth)), self.pile.section.width
        sheet.step("s_u", None, strength, "kPa", f"Undrained strength at the toe, in {self.ground.label(layer)}")
        sheet.step("z", None, depth, "m", "Depth of the toe")
        sheet.step("D", None, width, "m", "Width of the pile")
        factor, formula = float(cohesion_factor(depth=np.array(depth), width=width)), "min(6 * (1 + 0.2 * z / D), 9)"
        sheet.step("N_c", formula, factor, "1", "Bearing factor", confirmed=self._is_deep)
        return "N_c * s_u"


class Beta(AxialMethod):
    """f = β σ'v and q = Nq σ'v."""

    title, source, rule = "beta", "Burland (1973), with the given beta and Nq", "beta sigma'v, up to any limit"
    columns = (("beta", "1"),)

    def _bears(self, layer: int) -> bool:
        return self.ground.layers[layer].get("bearing_factor") is not None

    def needs(self, layer: int) -> Sequence[str]:
        return ("beta",)

    def layer_faults(self, layer: int) -> Iterator[Fault]:
        if not self._bears(layer) and layer in toe_layers(self.ground, self.toe):
            remedy = "The toe is in this layer. Give its bearing_factor; 0 counts no bearing."
            yield self.ground.missing(layer, "bearing_factor", remedy)

    def warnings(self, layers: Sequence[int]) -> Iterator[Note]:
        for index in layers:
            label, layer = self.ground.label(index), self.ground.layers[index]
            if not self._bears(index) and self.pile.installation == "driven":
                yield Note(
                    "no_bearing_factor",
                    f"{label} has no bearing_factor, so the profile shows no bearing there, which understates driving",
                )
            elif index == toe_layers(self.ground, self.toe)[0] and layer.get("base_limit") is None:
                toe = Depths([min(self.toe, layer.bottom)])
                [bearing] = toe.pick(self.bearing(index, toe.ascending))
                if bearing > _HIGHEST_TABLED:
                    shown = self.context.show(bearing, "kPa", "MPa")
                    yield Note("no_base_limit", f"{label} has no base_limit, and its bearing reaches {shown}")

    def friction(self, layer: int, depth: Array) -> Array:
        return self.value("beta", layer, depth) * self.ground.effective_stress(depth)

    def bearing(self, layer: int, depth: Array) -> Array:
        if not self._bears(layer):
            return np.full_like(depth, np.nan)
        return self.value("bearing_factor", layer, depth) * self.ground.effective_stress(depth)

    def cells(self, layer: int, depth: float) -> Sequence[float | None]:
        return (float(self.value("beta", layer, depth)),)

    def explain_bearing(self, sheet: Sheet, layer: int, depth: float) -> str:
        stress = float(self.ground.effective_stress(depth))
        sheet.step("sigma_v", None, stress, "kPa", f"Effective stress at the toe, in {self.ground.label(layer)}")
        sheet.step("N_q", None, float(self.value("bearing_factor", layer, depth)), "1", "Bearing factor")
        return "N_q * sigma_v"
