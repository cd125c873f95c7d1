"""The methods of all the layers, as one."""

import functools
import pkgutil
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import attrs
import numpy as np
from numpy.typing import ArrayLike

from pilekit import Array, AxialMethod, Circle, Context, Fault, InputError, Layer, Note
from pilekit.mechanics import Depths, is_undrained
from pilekit_plugins.axial import METHODS
from pilekit_plugins.axial.declaration import Inputs
from pilekit_plugins.axial.geometry import Geometry
from pilekit_plugins.axial.method import GRANULAR, Method, Shaft


@functools.cache
def _built_in(name: str) -> type[AxialMethod]:
    found: type[AxialMethod] = pkgutil.resolve_name(METHODS[name])
    return found


def _find(context: Context, name: str) -> type[AxialMethod]:
    try:
        return context.axial_method(name)
    except LookupError:  # a context that a program built by hand has no plugins
        if name not in METHODS:
            raise
        return _built_in(name)


def _name(layer: Layer, method: str) -> str:
    name: str = (layer.get("axial_method") or method).casefold()
    if name == "alpha-beta":
        return "alpha" if layer.soil == "clay" else "beta"
    return name


def name_faults(inputs: Inputs, context: Context) -> Iterator[Fault]:
    """Yield a fault for each method that no plugin provides."""
    named: list[tuple[str | None, tuple[str | int, ...]]] = [(inputs.method, ("method",))]
    for index, layer in enumerate(context.ground.layers):
        named.append((layer.get("axial_method"), ("ground", "layers", index, "axial_method")))
    for name, place in named:
        if name is None or name.casefold() == "alpha-beta":
            continue
        try:
            _find(context, name.casefold())
        except InputError as error:
            yield from (Fault(fault.cause, fault.remedy, at=place) for fault in error.faults)


def soil_of(layers: Sequence[Layer]) -> str:
    """The `soil` fact that codes choose factors by."""
    soils = {layer.soil for layer in layers}
    if soils <= set(GRANULAR):
        return "sand"
    return soils.pop() if soils in ({"clay"}, {"rock"}) else "mixed"


def _strengths_behind(layer: Layer, method: str) -> Iterator[Literal["undrained_strength", "friction_angle"]]:
    """The strengths that a method's values stand for, where they derive from none."""
    if method != "beta" and (is_undrained(layer) or layer.soil == "silt"):
        yield "undrained_strength"
    if method == "beta" or not is_undrained(layer):
        yield "friction_angle"


class Facts(NamedTuple):
    method: str
    soil: str
    unchecked: str | None


class Mix:
    """Gives each layer to its own method, or else to the analysis's."""

    def __init__(self, context: Context, inputs: Inputs) -> None:
        self.ground, self.pile = context.ground, context.pile
        self.names = [_name(layer, inputs.method) for layer in self.ground.layers]
        self._methods = self._at_toe = self._methods_in(context)
        self.used = [each for each in self._methods.values() if each.met]
        self.toe, self.toe_layers = self.used[0].toe, self.used[0].toe_layers
        self.geometry, self.toe_width = Geometry.of(self.pile), self.pile.section.width
        self.idle_length = 0.0
        """The length above the toe that has no friction."""
        if bell := inputs.under_ream:
            # The toe bears as that of a pile as wide as the bell.
            wide = attrs.evolve(self.pile, section=Circle(diameter=bell.diameter))
            self._at_toe = self._methods_in(attrs.evolve(context, pile=wide, memo={}))
            area = wide.section.gross_area
            self.geometry = attrs.evolve(self.geometry, gross_area=area, wall_area=area)
            self.toe_width, self.idle_length = bell.diameter, bell.height + self.pile.section.width

    def _methods_in(self, context: Context) -> dict[str, Method]:
        methods = {}
        for name in dict.fromkeys(self.names):
            layers = [index for index, own in enumerate(self.names) if own == name]
            methods[name] = Method(_find(context, name), context, layers)
        return methods

    def of(self, index: int) -> Method:
        return self._methods[self.names[index]]

    def at_toe(self, index: int) -> Method:
        """Return the method that gives a layer's bearing."""
        return self._at_toe[self.names[index]]

    def faults(self) -> Iterator[Fault]:
        for method in dict.fromkeys([*self.used, *map(self.at_toe, self.toe_layers)]):
            yield from method.faults()

    def has_values(self, index: int) -> bool:
        """Whether a layer has what its method needs. One below the toe may lack it."""
        if index <= self.toe_layers[1]:
            return True
        method = self.at_toe(index)
        return not method.lacks_test and not method.layer_faults(index)

    def facts(self, context: Context, last: int) -> Facts:
        """What a limit state says of the layers down to this one."""
        return Facts(
            method=self.names[0] if len(set(self.names[: last + 1])) == 1 else "mixed",
            soil=soil_of(self.ground.layers[: last + 1]),
            unchecked=next(self._unfactored(context, last), None),
        )

    def _unfactored(self, context: Context, last: int) -> Iterator[str]:
        """Why the layers down to this one cannot pass the case at hand."""
        for index, layer in enumerate(self.ground.layers[: last + 1]):
            method = self.of(index).own
            if method.strength(index) is not None:
                continue
            for strength in _strengths_behind(layer, self.names[index]):
                if context.strength_factor(strength) == 1:
                    continue
                text = f"the code factors the {strength.replace('_', ' ')}, which the {method.title} values "
                text += f"for {layer.soil} do not use"
                yield Note("strength_not_factored", text, remedy="choose another approach")

    def down_to(self, depths: ArrayLike, *, tension: bool = False) -> Array:
        """Friction integrated from the surface to each of the ascending depths, kN/m, with the pile's own toe."""
        return self._down_to(np.minimum(np.asarray(depths, float), self.shaft_end), tension)

    def down_to_each(self, depths: Sequence[float], *, tension: bool = False) -> list[float]:
        """Return the same for a few depths, which may follow from the pile's length."""
        stops = Depths([min(depth, self.shaft_end) for depth in depths])
        return stops.pick(self._down_to(stops.ascending, tension))

    def _down_to(self, stops: Array, tension: bool) -> Array:
        found = self.used[0].down_to(stops, tension=tension)
        for method in self.used[1:]:
            found = found + method.down_to(stops, tension=tension)
        return found

    @property
    def shaft_end(self) -> float:
        """The depth down to which the shaft has friction."""
        return max(self.toe - self.idle_length, 0.0)

    def shaft(self, depth: Array) -> Shaft:
        shafts = [method.shaft(np.maximum(depth - self.idle_length, 0.0)) for method in self.used]
        if len(shafts) == 1:
            return shafts[0]
        distribution = None
        if any(each.distribution is not None for each in shafts):
            reached = np.minimum.outer(np.arange(depth.size), np.arange(depth.size))
            tables = [each.outer[reached] if each.distribution is None else each.distribution for each in shafts]
            distribution = np.sum(tables, axis=0)
        outer, inner, tension = np.sum([each[:3] for each in shafts], axis=0)
        return Shaft(outer, inner, tension, distribution)
