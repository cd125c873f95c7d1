"""One axial method, with the engineer's limits applied and its friction integrated."""

import functools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pilekit import Array, AxialMethod, Context, Fault, Layer, Note
from pilekit.mechanics import Depths
from pilekit_plugins.axial.geometry import toe_layers
from pilekit_plugins.axial.integration import ground_mesh, integral
from pilekit_plugins.axial.limits import base_limit, is_zero, shaft_limit

GRANULAR = ("sand", "sand-silt", "gravel")
COUNT_NOTHING = "axial_method: beta, beta: 0, bearing_factor: 0"
_DEEP_NC = 9


class Shaft(NamedTuple):
    """Friction integrated to each depth of the toe, in kN for a metre of perimeter."""

    outer: Array
    inner: Array
    tension: Array
    distribution: Array | None = None  # as in a ResistanceProfile


class Method:
    """Unit resistances in kPa, for the layers that are given to one method. They hold once it has no faults."""

    def __init__(self, kind: type[AxialMethod], context: Context, layers: Sequence[int]) -> None:
        self.own = kind(context, layers)
        self.ground, self.pile, self.toe = context.ground, context.pile, self.own.toe
        self.toe_layers = toe_layers(self.ground, self.pile.embedment)
        self.met = [index for index in layers if index <= self.toe_layers[1]]
        self.depends_on_toe = kind.friction_by_toe is not AxialMethod.friction_by_toe
        self.shaft_limit = shaft_limit(self.own)
        self.base_limit = base_limit(self.own)

    @property
    def lacks_test(self) -> bool:
        return self.own.test is not None and getattr(self.ground, self.own.test) is None

    def faults(self) -> Iterator[Fault]:
        if self.lacks_test:
            wanted = "a CPT" if self.own.test == "cpt" else "SPTs"
            cause = f"the {self.own.title} method needs {wanted}, and the ground has none"
            yield Fault(cause, f"Give it `{self.own.test}`.", at="ground")
            return
        yield from self.own.faults()
        for index in self.met:
            yield from self.layer_faults(index)

    def layer_faults(self, index: int) -> list[Fault]:
        """Return what one layer lacks for this method."""
        layer = self.ground.layers[index]
        if self.own.soils and layer.soil not in self.own.soils:
            cause = f"{self.ground.label(index)} is {layer.soil}, which the {self.own.title} method does not cover"
            remedy = f"Give this layer its own axial_method. To count nothing from it, add `{COUNT_NOTHING}`."
            return [Fault(cause, remedy, at=("ground", "layers", index))]
        missing = [self.ground.missing(index, name) for name in self.own.needs(index) if layer.get(name) is None]
        return missing or list(self.own.layer_faults(index))

    def outside(self) -> Iterator[str]:
        covered, installation = self.own.installations, self.pile.installation
        if covered and installation not in covered:
            yield Note(
                "not_driven" if tuple(covered) == ("driven",) else "installation_not_covered",
                f"the {self.own.title} method is for {' or '.join(covered)} piles, and this one is {installation}",
            )
        for index in sorted(set(self.toe_layers) & set(self.met)):
            if self.own.strength(index) == "undrained_strength" and _has_lower_nc(self.ground.layers[index]):
                yield Note(
                    "bearing_factor_unused",
                    f"{self.ground.label(index)} has a bearing_factor, which is Nq, but the "
                    f"{self.own.title} method takes its own Nc there",
                    remedy="remove it, and give base_limit to lower the bearing",
                    layer=index + 1,
                )
        yield from self.own.outside(self.met)

    def bearing(self, index: int, depth: Array) -> Array:
        """Return the unit bearing in one layer, up to its limit, before any rule for boundaries."""
        return self.base_limit.cap(np.maximum(self.own.bearing(index, depth), 0.0), index, depth)

    def down_to(self, depths: ArrayLike, *, tension: bool = False) -> Array:
        """Return the friction of its own layers, integrated from the surface to each of the ascending depths."""
        stops = np.asarray(depths, float)
        if self.depends_on_toe:
            by_toe = self.own.friction_by_toe(np.array([self.toe]), stops, tension=tension)
            if by_toe is not None:
                found: Array = by_toe[0]
                return found
        return integral(lambda depth: self._friction(depth, tension), self._mesh, 0.0, stops)

    @functools.cached_property
    def _mesh(self) -> Array:
        readings = getattr(self.ground, self.own.test).depth if self.own.test else None
        return ground_mesh(self.ground, readings)

    def shaft(self, depth: Array) -> Shaft:
        """Return the friction of its own layers, with the toe at each depth."""
        distribution = self.own.friction_by_toe(depth, depth, tension=False)
        pulled = self.own.friction_by_toe(depth, depth, tension=True)
        if distribution is not None and pulled is not None:
            outer, tension = distribution[:, -1], pulled[:, -1]
        else:
            outer = tension = self.down_to(depth)
            if any(self.own.tension_share(index) != 1 for index in self.met):
                tension = self.down_to(depth, tension=True)
        inner = np.zeros_like(depth) if self.own.includes_plug else outer
        return Shaft(outer, inner, tension, distribution)

    def other_forms(self, index: int, top: float, bottom: float) -> dict[str, float]:
        """Return the friction between two depths of one layer, in kN/m, by each other form of the method."""

        def by_form(name: str) -> float:
            def friction(depth: Array) -> Array:
                return self.shaft_limit.cap(self.own.friction_forms(index, depth)[name], index, depth)

            end = Depths([bottom])
            return end.pick(integral(friction, self._mesh, top, end.ascending))[0]

        return {name: by_form(name) for name in self.own.friction_forms(index, np.array([top]))}

    def _friction(self, depth: Array, tension: bool) -> Array:
        """The unit friction at each depth. It is zero in the layers of other methods."""
        found = np.zeros_like(depth)
        layer = self.ground.boundaries[1:-1].searchsorted(depth, "right")
        for index in self.met:
            own = (layer == index).nonzero()[0]
            if own.size:
                friction = np.maximum(self.own.friction(index, depth[own]), 0.0)
                found[own] = self.shaft_limit.cap(friction, index, depth[own])
                if tension:
                    found[own] *= self.own.tension_share(index)
        return found


def _has_lower_nc(layer: Layer) -> bool:
    """With no beta beside it, no method reads a clay's bearing_factor as Nq, so it was meant as Nc."""
    factor = layer.get("bearing_factor")
    if factor is None or layer.get("beta") is not None:
        return False
    return not is_zero(layer, "bearing_factor") and bool(np.min(factor) < _DEEP_NC)
