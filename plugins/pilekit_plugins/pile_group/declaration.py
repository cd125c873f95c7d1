"""The inputs and outputs of `pile_group`."""

from collections.abc import Iterator
from typing import Literal

import attrs

from pilekit import Array, Fault, field

Matrix = tuple[tuple[float, ...], ...]


@attrs.frozen(kw_only=True)
class Inputs:
    """Each layer beside the piles names its `py_curve`, unless no pile moves sideways or may buckle."""

    loading: Literal["static", "cyclic"] = field("Which form of the curves is used")
    cycles: int | None = field("Number of load cycles, for stiff-clay", default=None, minimum=1)
    layering: Literal["true-depth", "georgiadis"] = field(
        "Depth in a layer's curves: its own, or that at which it would match the resistance above", default="true-depth"
    )
    scour: float = field(
        "Depth to which the ground, and its weight, is removed", "m", default=0.0, minimum=0, scour=True
    )
    interaction: bool = field(
        "Whether each pile settles under the axial force in its neighbours", default=True, label="pile interaction"
    )
    redistribution: bool = field(
        "Whether the ground's resistance is checked with the interaction evened out; the sections keep it",
        default=False,
    )
    p_multiplier: float | tuple[float, ...] | None = field(
        "Factor on every reaction: one value, or one for each position; if left out, by the layout and the load",
        "1",
        default=None,
        above=0,
        maximum=5,
        usual=(0, 1),
        label="p-multiplier",
    )
    axial_stiffness: float | tuple[float, ...] | None = field(
        "Linear stiffness of a lone pile: one value, or one for each position; if left out, its curve from `axial`",
        "kN/m",
        default=None,
        minimum=1,
        maximum=1e10,
    )
    torsional_stiffness: float | None = field(
        "Torque per twist at each head; if left out, elastic theory, and none for an H pile",
        "kN*m/deg",
        default=None,
        minimum=0,
        maximum=1e10,
    )
    bending_stiffness: float | None = field(
        "A constant EI for bending along x, in place of the section's own", "kN*m2", default=None, above=0
    )
    share_below_cage: float = field(
        "Greatest share of a pile's compression that passes the end of a short cage",
        "1",
        default=1.0,
        minimum=0,
        maximum=1,
        usual=(0.2, 1),
        inert=1.0,
        same_member=True,
    )
    deflection_limit: float | None = field(
        "Greatest sideways movement of any head under unfactored loads",
        "m",
        default=None,
        show="mm",
        above=0,
        usual=(0, 0.5),
    )
    settlement_limit: float | None = field(
        "Greatest vertical movement of any head, likewise",
        "m",
        default=None,
        show="mm",
        above=0,
        usual=(0, 0.15),
    )
    rotation_limit: float | None = field("Greatest rotation of the cap, likewise", "deg", default=None, above=0)
    elements: int | None = field(
        "Elements in each pile; if left out, 4 to a width, from 100 to 1000; twice that in rock",
        default=None,
        minimum=20,
        maximum=2000,
        label="beam elements",
    )

    def faults(self) -> Iterator[Fault]:
        if self.cycles is not None and self.loading == "static":
            yield Fault("static loading has no cycles", "Use `loading: cyclic`.", at="cycles")
        if self.redistribution and not self.interaction:
            yield Fault("there is no interaction to even out", "Remove `interaction: false`.", at="redistribution")


@attrs.frozen(kw_only=True)
class CapMovement:
    """The cap at the point where the loads act. Each is positive in the sense of its load."""

    settlement: float = field("Movement down", "m", show="mm")
    deflection: float = field("Movement along x", "m", show="mm")
    deflection_y: float = field("Movement along y", "m", show="mm", label="deflection along y")
    rotation: float = field("Rotation, in the sense of the moment", "deg")
    rotation_y: float = field("Rotation, in the sense of the moment towards y", "deg", label="rotation towards y")
    twist: float = field("Rotation in plan, anticlockwise seen from above", "deg")


@attrs.frozen(kw_only=True)
class CapStiffness:
    """The symmetric 6 by 6 secant stiffness, in three blocks. The axes are x, y and z up, and right-handed."""

    translation: Matrix = field("Force along each axis (rows) per movement along each (columns)", "kN/m")
    coupling: Matrix = field("Moment about each axis (rows) per movement along each (columns)", "kN")
    rotation: Matrix = field("Moment about each axis per rotation about each", "kN*m/deg", show="kN*m/rad")


@attrs.frozen(kw_only=True, eq=False)
class Envelope:
    """The greatest resultant in any pile, from the heads down."""

    depth: Array = field("Depth; negative above the ground", "m", depth=True)
    deflection: Array = field("Deflection across the pile", "m", show="mm")
    moment: Array = field("Bending moment", "kN*m")
    shear: Array = field("Shear force", "kN")


@attrs.frozen(kw_only=True)
class Outputs:
    """Lists are in the order of the positions. Those of the loaded group are none where there is no equilibrium."""

    pile: tuple[int, ...] = field("Number of each pile", "1")
    pile_axial: tuple[float, ...] | None = field("Force along each pile; compression is positive", "kN", default=None)
    pile_shear: tuple[float, ...] | None = field("Resultant shear at each head", "kN", default=None)
    pile_moment: tuple[float, ...] | None = field("Resultant moment at each head", "kN*m", default=None)
    pile_max_moment: tuple[float, ...] | None = field("Greatest resultant moment in each pile", "kN*m", default=None)
    pile_torque: tuple[float, ...] | None = field("Torque at each head, as `torsion` acts", "kN*m", default=None)
    max_axial: float | None = field("Greatest force along any pile", "kN", default=None, label="greatest axial force")
    min_axial: float | None = field(
        "Least force along any pile; negative in tension", "kN", default=None, label="least axial force"
    )
    max_moment: float | None = field("Greatest moment in any pile", "kN*m", default=None)
    max_deflection: float | None = field("Greatest sideways movement of any head", "m", show="mm", default=None)
    max_settlement: float | None = field("Greatest vertical movement of any head", "m", show="mm", default=None)
    movement: CapMovement | None = field("Movement of the cap", default=None)
    stiffness: CapStiffness | None = field("Stiffness of the group at the point where the loads act", default=None)
    envelope: Envelope | None = field("The piles against depth", default=None)
    p_multiplier: tuple[float, ...] = field("Factor on each pile's reactions", "1", label="p-multiplier")
    axial_stiffness: tuple[float, ...] = field("Axial stiffness of each pile alone; on a curve, its secant", "kN/m")
