"""The group as the solver sees it: each pile's axes and springs. None of it depends on the size of the loads."""

import math

import numpy as np

from pilekit import Array, Context, PlacedGroup
from pilekit.mechanics import (
    about_other_axis,
    as_it_cracks_across,
    bending_stiffness,
    cracks,
    movement_limit,
    pile_mesh,
    py_strata,
    usual_elements,
)
from pilekit_plugins.pile_group.axial_springs import AxialSprings
from pilekit_plugins.pile_group.declaration import Inputs
from pilekit_plugins.pile_group.missing_curves import STAND_IN, lacks_curves

AXIAL, TWIST = 4, 5  # among a head's movements, after its two deflections and its two rotations


class PileSet:
    """The piles of one kind. They share their depths, and a raked one is longer between them."""

    def __init__(self, name: str, group: PlacedGroup, inputs: Inputs, context: Context, *, along_y: bool) -> None:
        self.name, self.pile = name, group.piles[name]
        self.index = np.array([i for i, position in enumerate(group.positions) if position.pile == name])
        self.slant = np.array([math.hypot(1, group.positions[i].rake_x, group.positions[i].rake_y) for i in self.index])
        facing, turned = self.pile, about_other_axis(self.pile)
        if along_y and turned.section.width < facing.section.width:
            facing = turned
        has_curves = not lacks_curves(inputs, context)
        self.strata = py_strata(
            context.ground,
            facing,
            context.curve if has_curves else lambda _: STAND_IN,
            scour=inputs.scour,
            cyclic=inputs.loading == "cyclic",
            cycles=inputs.cycles,
            georgiadis=inputs.layering == "georgiadis" and has_curves,
        )
        elements = usual_elements(self.pile)
        if not any(context.ground.layers[stratum.index].soil == "rock" for stratum in self.strata):
            elements //= 2
        self.mesh = mesh = pile_mesh(facing, self.strata, elements=inputs.elements or elements)
        self.length = self.slant[:, None] * mesh.length
        self.middle = mesh.depth[:-1] + mesh.length / 2 - mesh.depth[0]
        self.limit = movement_limit(self.strata, mesh)
        self.cracks = inputs.bending_stiffness is None and cracks(self.pile)
        self.cracked_across = as_it_cracks_across(self.pile)
        planes = [bending_stiffness(each, self.middle, 0.0, 0.0) for each in (self.pile, turned)]
        self.stiffness = np.stack(planes, axis=-1)
        """Uncracked EI, by element and plane."""
        if inputs.bending_stiffness is not None:
            self.stiffness *= inputs.bending_stiffness / self.stiffness[:, :1]
        self._springs = []
        for stratum, (points, _) in zip(self.strata, mesh.springs, strict=True):
            self._springs.append((points, stratum.springs(np.tile(mesh.depth[mesh.node[points]], self.index.size))))
        self._first_points = np.flatnonzero(np.diff(mesh.node, prepend=-1))

    def reaction(self, size: Array) -> tuple[Array, Array]:
        """Return a lone pile's reaction (kN/m) and its slope, for the size of the deflection by pile and point."""
        reaction, slope = np.zeros(size.shape), np.zeros(size.shape)
        for points, springs in self._springs:
            force, rate = springs.reaction(size[:, points].ravel())
            reaction[:, points] = force.reshape(len(size), -1)
            slope[:, points] = rate.reshape(len(size), -1)
        return reaction, slope

    def at_nodes(self, at_points: Array) -> Array:
        """Return the sum over each node's points, along the second axis."""
        total: Array = np.add.reduceat(at_points, self._first_points, axis=1)
        return total


class GroupModel:
    """The piles, and how each head follows the cap. The cap moves along and about x, y and z (up)."""

    def __init__(self, group: PlacedGroup, inputs: Inputs, context: Context, *, along_y: bool) -> None:
        self.group = group
        self.count = len(group.positions)
        self.pinned = group.head == "pinned"
        self.has_py_curves = not lacks_curves(inputs, context)
        self.plan = group.plan_at(0.0)
        self.sets = [PileSet(name, group, inputs, context, along_y=along_y) for name in group.piles]
        self.transfer = head_transfer(group)
        self.axial = AxialSprings(group, inputs, context, self.transfer[:, AXIAL])
        alone = [self.axial.elastic[str(position.pile)] for position in group.positions]
        self.torsional_stiffness = np.array([each.torsional for each in alone])
        if inputs.torsional_stiffness is not None:
            self.torsional_stiffness = np.full(self.count, math.degrees(inputs.torsional_stiffness))

        widths = np.array([group.piles[str(position.pile)].section.width for position in group.positions])
        self.widths_apart = group.distances() / np.maximum(widths[:, None], widths)

    def freedoms(self, torsional_stiffness: Array) -> tuple[Array, Array]:
        """Return, in columns, the movements of the cap that some pile resists, and those that none does."""
        centre = self.plan.mean(axis=0)
        radius = max(float(np.hypot(*(self.plan - centre).T).max()), 1.0)
        about_centre = np.diag([1, 1, 1, 1 / radius, 1 / radius, 1 / radius])
        about_centre[:3, 3:] = cross_matrix(np.append(centre, 0.0)) / radius
        resisted = np.ones((self.count, 6), bool)
        resisted[:, 2:AXIAL] = not self.pinned
        resisted[:, TWIST] = torsional_stiffness > 0
        rows = self.transfer[resisted] @ about_centre
        sizes, movements = np.linalg.eigh(rows.T @ rows)
        is_held = sizes > 1e-10 * sizes[-1]
        return about_centre @ movements[:, is_held], about_centre @ movements[:, ~is_held]


def cross_matrix(vector: Array) -> Array:
    """Return the matrix that takes the cross product of this vector with another."""
    x, y, z = vector
    return np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])


def head_transfer(group: PlacedGroup) -> Array:
    """Return each head's six movements in its pile's axes, for a unit of each of the cap's.

    The first plane holds the pile and x, so that an H section faces x as a lone pile does.
    """
    up = np.array([(-each.rake_x, -each.rake_y, 1.0) for each in group.positions])
    up /= np.linalg.norm(up, axis=1, keepdims=True)
    first = np.array([1.0, 0, 0]) - up[:, :1] * up
    first /= np.linalg.norm(first, axis=1, keepdims=True)
    second = np.cross(up, first)
    arm = np.pad(group.plan_at(0.0), ((0, 0), (0, 1)))

    def along(axis: Array) -> Array:
        return np.hstack([axis, np.cross(arm, axis)])

    def about(axis: Array) -> Array:
        return np.hstack([np.zeros_like(axis), axis])

    return np.stack([along(first), along(second), about(second), about(-first), along(-up), about(up)], axis=1)
