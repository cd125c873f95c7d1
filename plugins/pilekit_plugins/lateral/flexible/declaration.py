"""The inputs and outputs of `lateral_py`."""

import itertools
from collections.abc import Iterator
from typing import Literal

import attrs
import numpy as np

from pilekit import Array, Fault, Varying, field
from pilekit_plugins.lateral.structure import allowable_moment_field

_ROWS = ((0.8, 1.0), (0.4, 0.85), (0.3, 0.7))  # p-multipliers at 3 and at 5 widths: FHWA GEC-9, Table 7-1


@attrs.frozen(kw_only=True)
class Group:
    """The pile's place in a group. The loads are still those on this one pile."""

    row: int = field("Its row; 1 leads in the direction of the load", minimum=1)
    spacing: float = field("Distance between the rows' centres", "m", above=0)

    def multiplier(self, width: float) -> float:
        return float(np.interp(self.spacing / width, (3, 5), _ROWS[min(self.row, 3) - 1]))


@attrs.frozen(kw_only=True)
class Movement:
    """A point of the ground's own movement."""

    depth: float = field("Depth", "m", minimum=0, depth=True)
    movement: float = field("Movement, in the direction of a positive load", "m", show="mm", usual=(-1, 1))


@attrs.frozen(kw_only=True)
class DistributedLoad:
    """A horizontal load along the pile, in the direction x, as from a current or the wind."""

    action: Literal["permanent", "variable"] = field("Kind of action; a variable load is also tried absent")
    category: str | None = field("A design code's own class of load", default=None)
    intensity: Varying = field(
        "Force per length: one value, or those at the top and the bottom", "kN/m", usual=(-1000, 1000)
    )
    top_depth: float | None = field(
        "Depth of its top, negative above the ground; the head's", "m", default=None, minimum=-500, depth=True
    )
    bottom_depth: float | None = field(
        "Depth of its bottom; the ground's surface after scour", "m", default=None, minimum=-500, depth=True
    )

    def extent(self, head: float, surface: float) -> tuple[float, float]:
        """Return the depths of its ends, on a pile with its `head` and the ground's `surface` at these depths, m."""
        top = head if self.top_depth is None else self.top_depth
        return top, surface if self.bottom_depth is None else self.bottom_depth


@attrs.frozen(kw_only=True)
class Inputs:
    """Each layer beside the pile names its `py_curve`."""

    head: Literal["free", "fixed", "spring"] = field(
        "Restraint of the head against turning", default="free", label="head restraint"
    )
    rotational_stiffness: float | None = field("Stiffness of a spring head", "kN*m/deg", default=None, above=0)
    loading: Literal["static", "cyclic"] = field("Which form of the curves is used")
    cycles: int | None = field("Number of load cycles, for stiff-clay", default=None, minimum=1)
    layering: Literal["true-depth", "georgiadis"] = field(
        "Depth in a layer's curves: its own, or that at which it would match the resistance above", default="true-depth"
    )
    scour: float = field(
        "Depth to which the ground, and its weight, is removed", "m", default=0.0, minimum=0, scour=True
    )
    slope: float = field(
        "Slope of the ground, taken as falling away from the load", "deg", default=0.0, minimum=0, below=60
    )
    p_multiplier: float | None = field(
        "Factor on every reaction", "1", default=None, above=0, maximum=5, usual=(0, 1), label="p-multiplier"
    )
    group: Group | None = field("Place in a group, for FHWA's p-multiplier", default=None)
    ground_movement: tuple[Movement, ...] = field("Permanent movement of the ground, from the surface down", default=())
    distributed_loads: tuple[DistributedLoad, ...] = field("Loads along the free length", default=())
    bending_stiffness: float | None = field(
        "A constant EI, in place of the section's own", "kN*m2", default=None, above=0
    )
    deflection_limit: float | None = field(
        "Greatest deflection allowed under unfactored loads", "m", default=None, show="mm", above=0, usual=(0, 0.5)
    )
    allowable_moment: float | None = allowable_moment_field()
    elements: int | None = field(
        "Number of elements; if left out, 8 to a pile width, from 200 to 2000",
        default=None,
        minimum=20,
        maximum=20_000,
        label="beam elements",
    )
    share_below_cage: float | None = field(
        "Share of the axial load that passes the end of a short cage; if left out, as the pile's `axial` finds it",
        "1",
        default=None,
        minimum=0,
        maximum=1,
        same_member=True,
    )
    spring_depths: tuple[float, ...] = field(
        "Depths at which `springs` lists the curves", "m", default=(), minimum=0, depth=True
    )

    @property
    def is_loaded_below_the_head(self) -> bool:
        return bool(self.distributed_loads or self.ground_movement)

    def faults(self) -> Iterator[Fault]:
        if self.head == "spring" and self.rotational_stiffness is None:
            yield Fault("a spring head has no stiffness", "Give rotational_stiffness, as in 5e4 kN*m/rad.", at="head")
        if self.head != "spring" and self.rotational_stiffness is not None:
            yield Fault(f"a {self.head} head has no spring", "Use `head: spring`.", at="rotational_stiffness")
        if self.cycles is not None and self.loading == "static":
            yield Fault("static loading has no cycles", "Use `loading: cyclic`.", at="cycles")
        if self.group and self.p_multiplier is not None:
            yield Fault("group and p_multiplier both set the multiplier", "Give one of them.", at="p_multiplier")
        depths = [point.depth for point in self.ground_movement]
        if depths and (depths[0] or any(b <= a for a, b in itertools.pairwise(depths))):
            yield Fault("the depths do not run down from 0", "Start at the surface, in order.", at="ground_movement")


@attrs.frozen(kw_only=True, eq=False)
class Profile:
    """From the head down. A layer boundary has a row for each side."""

    depth: Array = field("Depth; negative above the ground", "m", depth=True)
    deflection: Array = field("Deflection", "m", show="mm")
    rotation: Array = field("Rotation; positive as a positive moment turns the head", "deg")
    moment: Array = field("Bending moment", "kN*m")
    shear: Array = field("Horizontal shear force", "kN")
    reaction: Array = field("Soil reaction; positive against a positive load", "kN/m")
    stiffness: Array = field("Secant EI of the element below", "kN*m2")


@attrs.frozen(kw_only=True, eq=False)
class LoadDeflection:
    """The head of the uncracked pile as the lateral loads grow in proportion, under a steady axial load."""

    horizontal: Array = field("Horizontal load", "kN")
    moment: Array = field("Applied moment", "kN*m")
    deflection: Array = field("Deflection of the head", "m", show="mm")
    rotation: Array = field("Rotation of the head", "deg")


@attrs.frozen(kw_only=True, eq=False)
class SpringPoints:
    """Points of the springs at `spring_depths`, or else at each layer's ends and between, with the p-multiplier."""

    layer: Array = field("Number of the layer, from 1", "1")
    depth: Array = field("Depth", "m", depth=True)
    deflection: Array = field("y", "m", show="mm")
    reaction: Array = field("p", "kN/m")
    cyclic: Array = field("1 for a curve's cyclic form, and 0 for its static one", "1")


@attrs.frozen(kw_only=True)
class Outputs:
    """Those that describe the loaded pile are none where there is no equilibrium."""

    capacity: float | None = field(
        "Greatest horizontal load before the pile moves its own width in the ground",
        "kN",
        default=None,
        label="ultimate lateral load",
    )
    moment_capacity: float | None = field("The head moment that goes with it", "kN*m", default=None)
    resistance: float | None = field(
        "Greatest horizontal load before it moves a tenth of its width; none with no such load",
        "kN",
        default=None,
        label="lateral resistance",
    )
    critical_load: float | None = field("Elastic critical load, where buckling is checked", "kN", default=None)
    head_deflection: float | None = field("Deflection of the head", "m", show="mm", default=None)
    head_rotation: float | None = field("Rotation of the head", "deg", default=None)
    head_moment: float | None = field("Bending moment at the head", "kN*m", default=None)
    max_deflection: float | None = field("Size of the greatest deflection", "m", show="mm", default=None)
    max_moment: float | None = field("Size of the greatest bending moment", "kN*m", default=None)
    max_moment_depth: float | None = field(
        "Depth of the greatest moment", "m", default=None, depth=True, label="depth of that moment"
    )
    max_shear: float | None = field("Size of the greatest shear force", "kN", default=None)
    head_stiffness: float | None = field("Secant force per deflection, with the head as held", "kN/m", default=None)
    sway_stiffness: float | None = field("Secant force per deflection, with no rotation", "kN/m", default=None)
    rocking_stiffness: float | None = field("Secant moment per rotation, with no deflection", "kN*m/deg", default=None)
    coupling_stiffness: float | None = field("Secant moment per deflection, with no rotation", "kN", default=None)
    p_multiplier: float = field("Factor on every reaction", "1", label="p-multiplier")
    loading: str = field("Whether the springs are static or cyclic")
    profile: Profile | None = field("The loaded pile against depth", default=None)
    profile_y: Profile | None = field("The same along y, for a pile that is not round", default=None)
    load_deflection: LoadDeflection | None = field("The load-deflection curve, up to the capacity", default=None)
    springs: SpringPoints | None = field("The springs used", default=None)
