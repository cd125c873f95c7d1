"""The inputs and outputs of `arching`."""

import math
from collections.abc import Iterator
from typing import Literal

import attrs

from pilekit import Fault, LoadSet, field
from pilekit_plugins.arching.functions import hypot, isclose


@attrs.frozen(kw_only=True)
class Fill:
    """The embankment."""

    height: float = field("Height of the fill above the caps", "m", symbol="H", above=0, maximum=100, usual=(0.5, 20))
    unit_weight: float = field("Unit weight of the fill", "kN/m3", symbol="gamma", above=0, below=50, usual=(14, 24))
    friction_angle: float = field(
        "Friction angle of the fill",
        "deg",
        symbol="phi",
        minimum=1,
        below=60,
        usual=(25, 48),
        strength="friction_angle",
    )


@attrs.frozen(kw_only=True)
class Geosynthetic:
    """Reinforcement that lies on the caps and spans both ways."""

    design_strength: float = field(
        "Long-term strength, already reduced for creep, damage and ageing; both ways unless one across is given",
        "kN/m",
        minimum=0.1,
        usual=(10, 2000),
    )
    design_strength_across: float | None = field(
        "Long-term strength across the embankment", "kN/m", default=None, minimum=0.1, usual=(10, 2000)
    )
    stiffness: float = field(
        "Tension over strain; both ways unless one across is given", "kN/m", minimum=1, maximum=1e7, usual=(200, 30000)
    )
    stiffness_across: float | None = field(
        "Tension over strain across the embankment", "kN/m", default=None, minimum=1, maximum=1e7, usual=(200, 30000)
    )
    strain_limit: float = field(
        "Greatest strain allowed under unfactored loads",
        "1",
        show="%",
        symbol="epsilon_max",
        default=0.06,
        above=0,
        maximum=0.2,
        usual=(0.005, 0.06),
    )
    interaction: float | None = field(
        "Friction of the fill on the geosynthetic over tan(phi), to check sliding",
        "1",
        symbol="a_i",
        default=None,
        above=0,
        maximum=1,
    )
    subgrade_modulus: float = field(
        "Lasting support from the subsoil, for zaeske and concentric-arches",
        "kN/m3",
        symbol="k_s",
        default=0.0,
        minimum=0,
        maximum=1e5,
        usual=(0, 5000),
    )


@attrs.frozen(kw_only=True)
class Inputs:
    """Caps on a grid under a fill."""

    method: Literal["hewlett-randolph", "marston", "zaeske", "concentric-arches"] = field("Arching model")
    spacing: float = field("Spacing of the piles, centre to centre", "m", symbol="s", above=0, maximum=50, usual=(1, 5))
    spacing_across: float | None = field(
        "Spacing across the embankment, for zaeske and concentric-arches; `spacing` is then that along it",
        "m",
        symbol="s_y",
        default=None,
        above=0,
        maximum=50,
        usual=(1, 5),
    )
    cap_width: float | None = field("Side of a square cap", "m", symbol="d", default=None, above=0)
    cap_diameter: float | None = field(
        "Diameter of a round cap, in place of cap_width", "m", symbol="d_c", default=None, above=0
    )
    fill: Fill = field("The embankment")
    surcharge: float = field(
        "Variable surcharge on the fill", "kPa", symbol="p", default=0.0, minimum=0, usual=(0, 100)
    )
    pile_support: Literal["end-bearing", "friction"] | None = field(
        "How the piles carry their load, for marston", default=None
    )
    geosynthetic: Geosynthetic | None = field("Reinforcement on the caps", default=None)
    side_slope: float | None = field(
        "Horizontal run of the side slope for each unit of height",
        "1",
        symbol="n",
        default=None,
        above=0,
        maximum=20,
        usual=(1, 5),
    )
    edge_distance: float | None = field(
        "From the toe of the slope inward to the outer edge of the outer cap",
        "m",
        symbol="L_e",
        default=None,
        minimum=0,
    )

    @property
    def rectangular_method(self) -> bool:
        """Whether the method knows rectangular grids and support from the subsoil, as those of BS 8006 do not."""
        return self.method in ("zaeske", "concentric-arches")

    @property
    def spacings(self) -> tuple[float, float]:
        """Along the embankment and across it."""
        return self.spacing, self.spacing_across or self.spacing

    @property
    def clear_spans(self) -> tuple[float, float]:
        """The shorter and the longer gap between two neighbouring caps."""
        side, (along, across) = self.side, self.spacings
        return min(along, across) - side, max(along, across) - side

    @property
    def area(self) -> float:
        """Of one cell of the grid."""
        return self.spacing * (self.spacing_across or self.spacing)

    @property
    def diagonal(self) -> float:
        """Of one cell of the grid."""
        return hypot(*self.spacings)

    @property
    def diameter(self) -> float:
        """Diameter of the cap, or of the circle of equal area."""
        return self.cap_diameter or 2 * self.side / math.sqrt(math.pi)

    @property
    def side(self) -> float:
        """Side of the cap, or of the square of equal area."""
        return self.cap_width or (self.cap_diameter or 0.0) * math.sqrt(math.pi) / 2

    def faults(self) -> Iterator[Fault]:
        if (self.cap_width is None) == (self.cap_diameter is None):
            yield Fault("the cap is not defined", "Give either cap_width or cap_diameter.")
        elif (across := self.cap_width or self.cap_diameter or 0.0) >= min(self.spacings):
            cause = f"caps {across:g} m across leave no gap at a spacing of {min(self.spacings):g} m"
            yield Fault(
                cause, "Make them smaller than the spacing.", at="cap_width" if self.cap_width else "cap_diameter"
            )
        if self.method == "marston" and self.pile_support is None:
            yield Fault("marston needs pile_support", "Give `pile_support: end-bearing` or `pile_support: friction`.")
        elif self.method != "marston" and self.pile_support is not None:
            yield Fault(f"{self.method} does not use it", "Remove it, or use marston.", at="pile_support")
        if not self.rectangular_method:
            remedy = "Remove it, or use zaeske or concentric-arches."
            if not isclose(*self.spacings):
                yield Fault(f"{self.method} is for square grids", remedy, at="spacing_across")
            if self.geosynthetic and self.geosynthetic.subgrade_modulus:
                cause = f"with {self.method} the geosynthetic takes no support from the subsoil"
                yield Fault(cause, remedy, at="geosynthetic.subgrade_modulus")
        if self.side_slope is None:
            if self.edge_distance is not None:
                yield Fault("the extent of the piles depends on the slope", "Give side_slope.", at="edge_distance")
            if self.geosynthetic and self.geosynthetic.interaction:
                yield Fault("sliding depends on the slope", "Give side_slope.", at="geosynthetic.interaction")


@attrs.frozen(kw_only=True)
class Outputs:
    """How the embankment's load divides between the piles and the subsoil."""

    efficacy: float = field("Share of the load that arches onto the piles", "1")
    efficacy_crown: float | None = field(
        "Efficacy if the dome fails at its crown (hewlett-randolph)", "1", default=None, label="efficacy at the crown"
    )
    efficacy_cap: float | None = field(
        "Efficacy if the fill fails at the cap (hewlett-randolph)", "1", default=None, label="efficacy at the cap"
    )
    efficacy_strip: float | None = field(
        "Efficacy in plane strain, for comparison; none if H < s/2 (hewlett-randolph)",
        "1",
        default=None,
        chainable=False,
        label="efficacy of a strip",
    )
    governs: Literal["crown", "cap"] | None = field(
        "Which failure gives the efficacy (hewlett-randolph)", default=None, label="governing failure"
    )
    passive_coefficient: float = field("Passive coefficient of the fill", "1")
    spacing_ratio: float = field("s/H, with the longer spacing", "1")
    critical_spacing_ratio: float | None = field(
        "The s/H above which the crown governs (hewlett-randolph)", "1", default=None
    )
    least_fill_height: float = field("Least height of fill for which the method holds", "m")
    subsoil_stress: float = field("Mean vertical stress between the caps, on the ground or the geosynthetic", "kPa")
    arched_load: float = field("Load that arches onto one pile", "kN")
    pile_load: LoadSet = field("Load of a whole cell, to design the pile for: fill permanent, surcharge variable")
    line_load: float | None = field("Mean load along a strip of geosynthetic; the greater way's", "kN/m", default=None)
    lateral_thrust: float | None = field("Outward thrust of the fill on the geosynthetic", "kN/m", default=None)
    tension_along: float | None = field("Tension in the geosynthetic along the embankment", "kN/m", default=None)
    tension_across: float | None = field("Tension across the embankment, with the thrust", "kN/m", default=None)
    strain_along: float | None = field("Strain of the geosynthetic along the embankment", "1", show="%", default=None)
    strain_across: float | None = field("Strain across the embankment, with the thrust", "1", show="%", default=None)
    sag: float | None = field("Greatest sag of the geosynthetic between two caps", "m", show="mm", default=None)
    subsoil_reaction: float | None = field("Greatest stress on the ground under the geosynthetic", "kPa", default=None)
    edge_extent: float | None = field("Greatest edge_distance that the side slope allows", "m", default=None)
