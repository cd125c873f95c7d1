"""The surfaces of a pile that the soil acts on, and the depths at which its toe is tried."""

import math

import attrs
import numpy as np
from numpy.typing import NDArray

from pilekit import DEPTH_TOLERANCE, Array, Ground, Layer, Pile
from pilekit.mechanics import Depths

REACH = 3  # pile widths below the toe to which the ground must be known
PUNCHING = 10  # pile widths above a weaker layer within which the toe punches into it
MOST_POINTS = 1000  # friction that depends on the toe is held as a square table of the profile's depths


@attrs.frozen(kw_only=True)
class Geometry:
    """What the soil acts on. A stepped pipe has its narrowest bore throughout."""

    perimeter: float
    inner_perimeter: float
    gross_area: float
    wall_area: float

    @classmethod
    def of(cls, pile: Pile) -> "Geometry":
        sections = [section for _, _, section in pile.segments()]
        inner = min(section.inner_perimeter for section in sections)
        toe = sections[-1]
        return cls(
            perimeter=toe.perimeter,
            inner_perimeter=inner,
            gross_area=toe.gross_area,
            wall_area=toe.area if inner else toe.gross_area,
        )

    @property
    def diameter(self) -> float:
        """Of the circle with the gross area."""
        return math.sqrt(4 * self.gross_area / math.pi)

    @property
    def bore(self) -> float:
        """Of the circle with the area of the opening at the toe; 0 if there is none."""
        return math.sqrt(4 * (self.gross_area - self.wall_area) / math.pi)


def toe_layers(ground: Ground, toe: float) -> tuple[int, int]:
    """The layers just above and just below the toe. They differ on a boundary."""
    sides = Depths([max(toe - DEPTH_TOLERANCE, 0.0), min(toe + DEPTH_TOLERANCE, ground.bottom)])
    upper, lower = sides.pick(ground.layer_index(sides.ascending))
    return int(upper), int(lower)


def continues(upper: Layer, lower: Layer) -> bool:
    """Whether two layers are one soil that is split in two: no property but the name changes at their boundary."""
    names = {each.name for each in attrs.fields(Layer)}.union(upper.properties, lower.properties)
    for name in names - {"name", "bottom", "properties"}:
        above, below = upper.get(name), lower.get(name)
        if isinstance(above, tuple):
            above = above[-1]
        if isinstance(below, tuple):
            below = below[0]
        is_close = isinstance(above, float) and isinstance(below, float) and math.isclose(above, below, rel_tol=1e-3)
        if above != below and not is_close:
            return False
    return True


def depths_above_toe(ground: Ground, toe: float, points: int) -> tuple[Array, NDArray[np.intp]]:
    """Return even steps towards the toe, and the layer of each. A boundary comes twice, once in each layer."""
    crossed = ground.boundaries[1 : ground.boundaries.searchsorted(toe - DEPTH_TOLERANCE)]
    even = np.arange(points) * (toe / points)
    apart = np.abs(even - crossed[:, None]).min(axis=0, initial=1.0) > DEPTH_TOLERANCE
    depth = np.concatenate([even[apart], crossed, crossed])
    depth.sort()
    is_first_of_two = np.append(depth[1:] == depth[:-1], False)
    return depth, ground.boundaries[1:-1].searchsorted(depth, "right") - is_first_of_two
