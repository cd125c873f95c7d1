"""The inputs and outputs that `bearing_graph` and `driveability` share."""

from collections.abc import Iterator
from typing import Any, Literal

import attrs

from pilekit import Array, Fault, field
from pilekit_plugins.driveability.hammers import Hammer
from pilekit_plugins.driveability.properties import damping, quake

# Modulus in kPa, and restitution. No opened source confirms them.
CUSHION_MATERIALS = {
    "micarta": (1.55e6, 0.8),
    "aluminium-conbest": (3.65e6, 0.8),
    "nylon": (1.2e6, 0.92),
    "hamortex": (8.6e5, 0.77),
    "plywood": (2.07e5, 0.5),
    "oak": (4.14e5, 0.5),
}


@attrs.frozen(kw_only=True)
class Cushion:
    """By its stiffness; or by its material or modulus, its area and its thickness."""

    stiffness: float | None = field(
        "Stiffness in loading", "kN/m", show="MN/m", default=None, minimum=1e3, usual=(2e4, 5e7)
    )
    restitution: float | None = field(
        "Coefficient of restitution; by default the material's", "1", default=None, minimum=0.1, maximum=1
    )
    material: Literal["micarta", "aluminium-conbest", "nylon", "hamortex", "plywood", "oak"] | None = field(
        "Material, for a typical modulus and restitution; plywood is new, and oak across the grain", default=None
    )
    modulus: float | None = field(
        "Young's modulus; by default the material's", "kPa", show="MPa", default=None, minimum=1e3
    )
    area: float | None = field("Area", "m2", show="cm2", default=None, minimum=1e-4, maximum=100)
    thickness: float | None = field("Thickness", "m", show="mm", default=None, minimum=0.001, maximum=2)

    def faults(self) -> Iterator[Fault]:
        if self.stiffness and (self.modulus or self.area or self.thickness):
            yield Fault("the cushion has both a stiffness and the values that give one", "Remove one or the other.")
        elif not self.stiffness and not (self.area and self.thickness and (self.modulus or self.material)):
            yield Fault("the cushion has no stiffness", "Give it, or the area, thickness and material or modulus.")
        if not (self.restitution or self.material):
            yield Fault("the cushion has no restitution", "Give it: about 0.8 for a hammer cushion, 0.5 for wood.")

    @property
    def elasticity(self) -> float:
        """The modulus given, or the material's."""
        return self.modulus or CUSHION_MATERIALS[self.material or ""][0]

    @property
    def spring(self) -> tuple[float, float]:
        """Its stiffness and its restitution."""
        stiffness = self.stiffness or self.elasticity * (self.area or 0.0) / (self.thickness or 1.0)
        return stiffness, self.restitution or CUSHION_MATERIALS[self.material or ""][1]

    @property
    def typical(self) -> bool:
        """Whether it takes a value from its material's name."""
        return not (self.restitution and (self.stiffness or self.modulus))


@attrs.frozen(kw_only=True)
class Smith:
    """Quake and damping, for every layer that has none of its own."""

    shaft_quake: float | None = quake("Displacement that mobilises the shaft friction; commonly 2.5 mm")
    toe_quake: float | None = quake("Displacement that mobilises the bearing; commonly a 60th to a 120th of the width")
    shaft_damping: float | None = damping("Damping on the shaft; commonly 0.16 s/m in sand and 0.66 s/m in clay")
    toe_damping: float | None = damping("Damping under the toe; commonly 0.49 s/m")
    damping_model: Literal["smith", "smith-viscous"] = field(
        "Damping in proportion to the resistance mobilised, or, if viscous, to the ultimate one", default="smith"
    )


@attrs.frozen(kw_only=True)
class ResistanceRow:
    """The resistance with the toe at one depth. Give a depth twice where the bearing jumps."""

    depth: float = field("Depth of the toe", "m", minimum=0, maximum=1000, depth=True)
    shaft: float = field("All the friction from the surface down to this depth", "kN", minimum=0, maximum=1e7)
    toe: float = field("Bearing under the toe", "kN", minimum=0, maximum=1e7)


@attrs.frozen(kw_only=True)
class Follower:
    """It stands loose on the pile, or on the pile's cushion."""

    length: float = field("Length", "m", minimum=0.2, maximum=60)
    area: float = field("Area of its steel", "m2", show="cm2", minimum=1e-3, maximum=10)
    strength: float = field(
        "Yield strength of its steel; if left out, that of the weakest common grade",
        "kPa",
        show="MPa",
        default=2.35e5,
        minimum=1e5,
        maximum=1.5e6,
    )


@attrs.frozen(kw_only=True)
class Setting:
    """How hard the hammer strikes, in place of its own stroke and fuel. Give one of the three."""

    stroke: float | None = field("Stroke", "m", default=None, minimum=0.01, maximum=10)
    energy: float | None = field("Energy of a blow before losses", "kN*m", show="kJ", default=None, above=0)
    fuel_setting: float | None = field(
        "Diesel: share of the full combustion pressure", "1", default=None, minimum=0.5, maximum=1
    )

    def faults(self) -> Iterator[Fault]:
        if [self.stroke, self.energy, self.fuel_setting].count(None) != 2:
            yield Fault("a setting needs exactly one of stroke, energy and fuel_setting", "Give one of them.")


@attrs.frozen(kw_only=True)
class Driving:
    """The hammer, what lies between it and the pile, and how the blow is modelled."""

    hammer: Hammer | str = field("The hammer; given by its values or by its name in the catalogue")
    hammer_cushion: Cushion | None = field("Cushion above the helmet", default=None)
    helmet_mass: float | None = field(
        "Mass of the helmet, 0 if there is none; if left out, it and any cushion left out are typical of the hammer",
        "t",
        symbol="m_h",
        default=None,
        minimum=0,
        maximum=1000,
    )
    follower: Follower | None = field("A steel follower between the helmet and the pile", default=None)
    rake: float | None = field(
        "Horizontal offset for each unit of depth, as 0.25 for 1 in 4; if left out, the pile's greatest elsewhere",
        "1",
        rake=True,
        default=None,
        minimum=0,
        maximum=1,
    )
    pile_cushion: Cushion | None = field("Cushion between the helmet and the pile", default=None)
    smith: Smith = field("Quake and damping of the soil", default=Smith())
    gravity: bool = field("Whether the weights act during the blow", default=True, label="weights act in the blow")
    residual_stress: bool = field("Whether to repeat each blow until the stress that it leaves settles", default=False)
    pile_damping: float = field(
        "Material damping of the pile, as a share of critical at 1 kHz",
        "1",
        default=0.0,
        minimum=0,
        maximum=0.5,
        usual=(0, 0.1),
    )
    segment_length: float | None = field(
        "Greatest length of a segment; if left out, at most 0.25 m and a 40th of the pile, and less for a hard impact",
        "m",
        default=None,
        minimum=0.005,
    )


def _stress(meaning: str) -> Any:
    return field(meaning, "kPa", show="MPa")


@attrs.frozen(kw_only=True, eq=False)
class Blows:
    """A value for each blow."""

    resistance: Array = field("Static resistance during driving", "kN")
    set: Array = field("Permanent set", "m", show="mm")
    blow_count: Array = field("Blow count; at most 10,000 a metre", "1/m", show="blows/m")
    max_compression: Array = _stress("Peak compression in the pile, without prestress")
    compression_depth: Array = field("Distance of the peak compression below the head", "m", depth=False)
    max_tension: Array = _stress("Peak tension in the pile, without prestress")
    tension_depth: Array = field("Distance of the peak tension below the head", "m", depth=False)
    transferred_energy: Array = field("Greatest energy passed into the pile", "kN*m", show="kJ")
    stroke: Array = field("Stroke", "m")
    energy_error: Array = field("Energy that the balance leaves unaccounted for, over the ram's", "1")
