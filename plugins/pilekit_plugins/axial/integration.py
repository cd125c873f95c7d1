"""Integrates friction down a pile, on a mesh that belongs to the ground.

The integral to one depth is then the same, to the last bit, whatever other depths are asked for with it.
"""

from collections.abc import Callable

import numpy as np

from pilekit import Array, Ground
from pilekit.mechanics import sorted_distinct

_NODES = 0.5 + np.array([-1.0, 0.0, 1.0]) * np.sqrt(0.15)  # three-point Gauss on (0, 1)
_WEIGHTS = np.array([5.0, 8.0, 5.0]) / 18
# Finer towards the surface, where friction in clay grows as a root of depth. A cell at 20 m is 0.13 m long.
_DEPTHS = np.concatenate([np.geomspace(1e-7, 1e-4, 8), (0.015 * np.arange(1, 2200)) ** 2])


def ground_mesh(ground: Ground, readings: Array | None) -> Array:
    """Return the edges of the cells. Friction may jump or turn at a boundary, a water level or a test's reading."""
    water = [ground.water_depth(index) or 0.0 for index in range(len(ground.layers))]
    edges = [_DEPTHS[: _DEPTHS.searchsorted(ground.bottom)], ground.boundaries, np.array(water)]
    if readings is not None:
        edges.append(readings)
    return sorted_distinct(np.concatenate(edges))


def integral(function: Callable[[Array], Array], mesh: Array, start: float, stops: Array) -> Array:
    """Return the integral of a function of depth, from `start` to each of the ascending `stops`."""
    edges = np.concatenate([[start], mesh[mesh.searchsorted(start, "right") : mesh.searchsorted(stops[-1])]])
    last = np.maximum(edges.searchsorted(stops) - 1, 0)  # the cell in which each stop lies

    # The whole cells come first, and then for each stop the part of its own cell that lies above it.
    tops = np.concatenate([edges[:-1], edges[last]])
    heights = np.concatenate([edges[1:], stops]) - tops
    points = tops[:, None] + heights[:, None] * _NODES
    weighted = function(points.ravel()).reshape(points.shape) * _WEIGHTS
    cells = (weighted[:, 0] + weighted[:, 1] + weighted[:, 2]) * heights
    whole, parts = cells[: edges.size - 1], cells[edges.size - 1 :]
    found: Array = np.concatenate([[0.0], whole.cumsum()])[last] + parts
    return found
