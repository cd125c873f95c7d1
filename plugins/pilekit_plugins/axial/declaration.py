"""The inputs and outputs of `axial`."""

from typing import Literal

import attrs

from pilekit import Array, ResistanceProfile, field
from pilekit.mechanics import LoadSettlement

DRAG_ON_GROUND = "drag_on_ground"
"""A code's value: 0 if, with no given neutral plane, drag is no load on the ground (Fellenius), and 1 if it is."""


@attrs.frozen(kw_only=True)
class GroundSettlement:
    """The settlement of the ground at one depth, after the pile is installed."""

    depth: float = field("Depth", "m", minimum=0, depth=True)
    settlement: float = field("Settlement of the ground there", "m", show="mm", minimum=0, maximum=20)


@attrs.frozen(kw_only=True)
class Downdrag:
    """Ground that settles past the pile. It drags on the shaft, and gives it no support."""

    depth: float | None = field(
        "Depth of the neutral plane; if left out, it is found from ground_settlement, or else by equilibrium",
        "m",
        symbol="z_n",
        default=None,
        above=0,
        depth=True,
    )
    beta: float | tuple[float, ...] = field(
        "Drag over effective vertical stress: one value, or one for each layer down to that depth or the toe",
        "1",
        above=0,
        maximum=3,
        usual=(0.1, 1),
    )
    surcharge: float = field(
        "Lasting load on the surface that the layers do not include, such as a new fill",
        "kPa",
        symbol="p",
        default=0.0,
        minimum=0,
    )
    ground_settlement: tuple[GroundSettlement, ...] = field(
        "Points from the top down, level beyond the outer ones; if left out, the settlement under the surcharge",
        default=(),
    )


@attrs.frozen(kw_only=True)
class UnderReam:
    """A bell at the toe of a bored pile."""

    diameter: float = field("Diameter of the bell", "m", symbol="D_u", above=0, maximum=20)
    height: float = field("Height of the bell", "m", symbol="h_u", above=0, maximum=20)


@attrs.frozen(kw_only=True)
class Group:
    """Equal piles on a rectangular grid, each of which carries the analysis's loads."""

    rows: int = field("Number of rows", minimum=1, maximum=1000)
    columns: int = field("Number of piles in a row", minimum=1, maximum=1000)
    spacing: float = field("Spacing along a row, centre to centre", "m", above=0, maximum=100)
    row_spacing: float | None = field(
        "Spacing of the rows; if left out, the same", "m", default=None, above=0, maximum=100
    )
    efficiency: float | None = field(
        "Share of a lone pile's resistance that each keeps; if left out, by the spacing and the soil",
        "1",
        default=None,
        above=0,
        maximum=1,
    )


@attrs.frozen(kw_only=True)
class Inputs:
    """The ground and the pile say the rest."""

    method: str = field(
        "Method for each layer with no axial_method of its own: api, unified-cpt, meyerhof-spt, alpha, beta, "
        "alpha-beta (alpha in clay and beta elsewhere), or any other that `pilekit plugins` lists"
    )
    points: int = field(
        "Number of even steps in the profile", default=120, minimum=1, maximum=10_000, label="points in the profile"
    )
    plug_force: float | None = field(
        "What the plug of an open pipe can carry at the pile's own toe, in place of the inner friction",
        "kN",
        default=None,
        minimum=0,
    )
    scour: float = field(
        "Depth to which the ground, and its weight, is removed", "m", symbol="z_s", default=0.0, minimum=0, scour=True
    )
    downdrag: Downdrag | None = field("Negative skin friction, as a permanent action", default=None)
    group: Group | None = field("The group that the pile stands in, for block failure and uplift", default=None)
    group_efficiency: float | None = field(
        "Share of a lone pile's resistance that each keeps under a cap; if left out, by the spacing and the soil",
        "1",
        default=None,
        above=0,
        maximum=1,
    )
    under_ream: UnderReam | None = field("A bell at the toe of a bored pile", default=None)
    weight_in_uplift: bool = field("Whether the pile's buoyant weight relieves uplift on the ground", default=False)
    shaft_flexibility: float | None = field(
        "Fleming's Ms for a bored or CFA pile; if left out, 0.002", "1", default=None, minimum=0.0001, maximum=0.02
    )
    settlement_limit: float | None = field(
        "Greatest movement of the head under unfactored loads, down or up",
        "m",
        show="mm",
        default=None,
        above=0,
        maximum=1,
        usual=(0.001, 0.15),
    )

    @property
    def finds_neutral_plane(self) -> bool:
        return self.downdrag is not None and self.downdrag.depth is None

    @property
    def given_efficiency(self) -> float | None:
        return self.group.efficiency if self.group else self.group_efficiency


@attrs.frozen(kw_only=True, eq=False)
class AxialForce:
    """The force along the pile under the unfactored permanent load and the drag."""

    depth: Array = field("Depth", "m", depth=True)
    force: Array = field("Axial force; compression is positive", "kN")


@attrs.frozen(kw_only=True)
class Outputs:
    """Ultimate resistances, with no pile weight."""

    compression: float = field(
        "Resistance in compression: shaft, inner_shaft and base", "kN", label="resistance in compression"
    )
    tension: float = field("Resistance in tension: the outer shaft", "kN", label="resistance in tension")
    shaft: float = field("Friction on the outer shaft, below any given neutral plane", "kN", label="outer shaft")
    inner_shaft: float = field("Friction on the inner shaft, or the plug force, if the pile cores; else 0", "kN")
    base: float = field("Bearing: on the wall if the pile cores, else on the gross area", "kN")
    unit_bearing: float = field("Bearing of the soil under the toe, reduced near weaker ground", "kPa", show="MPa")
    mode: Literal["plugged", "coring", "partial", "closed"] = field(
        "How the toe acts; closed for a solid or closed pile, partial where the bearing itself allows for the plug",
        label="behaviour of the toe",
        shown_with="inner_shaft",
    )
    plugged: float = field(
        "Resistance in compression with bearing on the gross area",
        "kN",
        label="resistance if plugged",
        shown_with="coring",
    )
    coring: float | None = field(
        "Resistance in compression if coring; none if the mode is closed or partial", "kN", label="resistance if coring"
    )
    section_strength: float = field("Crushing or yield load of the smallest section", "kN")
    downdrag: float | None = field("Drag load on one pile; none without downdrag", "kN", default=None)
    neutral_plane_depth: float | None = field(
        "Depth of the neutral plane; none without downdrag", "m", default=None, depth=True
    )
    share_below_cage: float = field(
        "Greatest share of the head's load that passes the end of a short cage; 1 with no such cage",
        "1",
        default=1.0,
        inert=1.0,
    )
    axial_force: AxialForce | None = field("Axial force against depth; none without downdrag", default=None)
    group_efficiency: float | None = field("Share of `compression` that a pile keeps in its group", "1", default=None)
    group_compression: float | None = field(
        "Resistance of the whole group as a block", "kN", default=None, label="group in compression"
    )
    group_tension: float | None = field(
        "Resistance of that block to uplift, with its weight", "kN", default=None, label="group in tension"
    )
    settlement: float | None = field(
        "Settlement of one pile's head, negative upward; none with no equilibrium",
        "m",
        show="mm",
        default=None,
    )
    group_settlement: float | None = field(
        "Settlement of the group; none where the ground's values do not give it", "m", show="mm", default=None
    )
    load_settlement: LoadSettlement | None = field("Load against settlement", default=None)
    profile: ResistanceProfile | None = field(
        "Resistance against the depth of the toe, to the pile's own; no downdrag or scour", default=None
    )
