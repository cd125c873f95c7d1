"""From unit resistances to a pile's resistance: with its own toe, and with the toe at each depth above that."""

from typing import Literal

import attrs
import numpy as np
from numpy.typing import NDArray

from pilekit import Array, ResistanceProfile
from pilekit_plugins.axial.bearing import Bearing
from pilekit_plugins.axial.geometry import Geometry, depths_above_toe
from pilekit_plugins.axial.mix import Mix


@attrs.frozen(kw_only=True, eq=False)
class Capacity:
    """The resistance with the pile's own toe. Forces are in kN, and downdrag is left out."""

    geometry: Geometry
    shaft: float
    inner: float
    base: float
    tension: float
    inner_friction: float  # ∫ f dz on the inside, kN/m
    bearing: float  # kPa
    toe: Bearing
    plug_share: float  # of the way from coring to plugged, next to a method whose bearing includes the plug
    plugged: float
    coring: float | None

    @property
    def compression(self) -> float:
        return self.shaft + self.inner + self.base

    @property
    def toe_resistance(self) -> float:
        """The bearing, with any inner friction."""
        return self.base + self.inner

    @property
    def mode(self) -> Literal["plugged", "coring", "partial", "closed"]:
        if self.coring is None:
            return "partial" if self.geometry.inner_perimeter else "closed"
        return "coring" if self.coring < self.plugged else "plugged"


class _AtEachDepth:
    """The resistances with the toe at some ascending depths `above` the pile's own, and then at its own."""

    def __init__(self, unit: Mix, above: Array, layer: NDArray[np.intp], plug_force: float | None) -> None:
        self._geometry = unit.geometry
        self.bearing = Bearing(unit, above, layer)
        self._depth = np.concatenate([above, self.bearing.toes.ascending])
        self.friction = unit.shaft(self._depth)
        self.plug_share = self.bearing.plug_share()
        self._inner: Array = self.friction.inner * unit.geometry.inner_perimeter
        if plug_force is not None:
            # A shorter pile has another plug. In the toe's layer it is scaled as Coulomb's and Nagai's forces are.
            stress = unit.ground.effective_stress(self._depth)
            in_toe_layer = np.ones(self._depth.size, bool)
            in_toe_layer[: above.size] = layer == unit.toe_layers[0]
            self._inner = np.where(in_toe_layer, plug_force * (stress / self.bearing.at_toe(stress)), self._inner)

    def _on_plug(self, unit_bearing: Array) -> Array:
        return unit_bearing * (self._geometry.gross_area - self._geometry.wall_area)

    def held_inside(self, unit_bearing: Array) -> Array:
        """Return what the soil inside an open pile carries if the pile cores."""
        return self._inner + self.plug_share * np.maximum(self._on_plug(unit_bearing) - self._inner, 0.0)

    def profile(self, unit_bearing: Array, unreduced: ResistanceProfile | None = None) -> ResistanceProfile:
        """Return the lesser of plugged and coring at each depth."""
        geometry, distribution = self._geometry, self.friction.distribution
        held = self.held_inside(unit_bearing)
        cores = (held < self._on_plug(unit_bearing)) & (self.plug_share < 1)
        shaft = self.friction.outer * geometry.perimeter
        inside = np.where(cores, held, 0.0)
        base = unit_bearing * np.where(cores, geometry.wall_area, geometry.gross_area)
        return ResistanceProfile(
            depth=self._depth,
            shaft=shaft,
            inner=inside,
            base=base,
            compression=shaft + inside + base,
            tension=self.friction.tension * geometry.perimeter,
            distribution=None if distribution is None else distribution * geometry.perimeter,
            unreduced=unreduced,
        )


def capacity(unit: Mix, plug_force: float | None = None) -> Capacity:
    """Return the resistance with the pile's own toe."""
    found = _AtEachDepth(unit, np.empty(0), np.empty(0, np.intp), plug_force)
    geometry, at_toe, reduced = unit.geometry, found.bearing.at_toe, found.bearing.reduced
    forces = found.profile(reduced)
    shaft, bearing, plug_share = at_toe(forces.shaft), at_toe(reduced), at_toe(found.plug_share)
    coring = None
    if geometry.inner_perimeter and plug_share < 1:
        coring = shaft + at_toe(found.held_inside(reduced)) + bearing * geometry.wall_area
    return Capacity(
        geometry=geometry,
        shaft=shaft,
        inner=at_toe(forces.inner),
        base=at_toe(forces.base),
        tension=at_toe(forces.tension),
        inner_friction=at_toe(found.friction.inner),
        bearing=bearing,
        toe=found.bearing,
        plug_share=plug_share,
        plugged=shaft + bearing * geometry.gross_area,
        coring=coring,
    )


def resistance_profile(unit: Mix, points: int, plug_force: float | None = None) -> ResistanceProfile:
    """Return the resistance at `points` even steps to the toe, and on both sides of each boundary."""
    found = _AtEachDepth(unit, *depths_above_toe(unit.ground, unit.toe, points), plug_force)
    bearing = found.bearing
    if bearing.reduced is bearing.own:
        return found.profile(bearing.own)
    return found.profile(bearing.reduced, unreduced=found.profile(bearing.own))
