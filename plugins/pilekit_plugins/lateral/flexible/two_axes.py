"""Springs for a pile that moves along two axes at once."""

from functools import partial

import attrs
import numpy as np

from pilekit import Array, Springs
from pilekit.mechanics import BeamMesh


def shared_springs(mesh: BeamMesh, across: Array) -> BeamMesh:
    """Return the mesh of one axis, given the deflection along the other at each of its points (m).

    Each spring reacts to the resultant deflection, and this axis takes its own part of that reaction.
    """
    springs = []
    for points, alone in mesh.springs:
        springs.append((points, attrs.evolve(alone, reaction=partial(_part_of_reaction, alone, across[points]))))
    return attrs.evolve(mesh, springs=tuple(springs))


def _part_of_reaction(alone: Springs, across: Array, along: Array) -> tuple[Array, Array]:
    resultant = np.hypot(along, across)
    reaction, slope = alone.reaction(resultant)
    moved = resultant > 0
    secant = np.divide(reaction, resultant, out=np.array(slope, dtype=float), where=moved)
    cosine = np.divide(along, resultant, out=np.ones(resultant.shape), where=moved)
    return secant * along, secant + (slope - secant) * cosine**2
