"""A concrete section in service: its secant stiffness, and the stress in its bars."""

import functools
import math

import attrs
import numpy as np
from numpy.typing import ArrayLike

from pilekit.mechanics.concrete_section import ConcreteSection, concrete_section
from pilekit.mechanics.design_section import insert_of
from pilekit.mechanics.steel_section import properties
from pilekit.model.ground import Array
from pilekit.model.piles import Pile
from pilekit.model.reinforcement import BAR_MODULUS
from pilekit.model.sections import Circle, Section

_STRIPS = 40
_FORCE_STEP = 0.01  # of the squash load, between two tables of curvature
_LEAST_STIFFNESS = 0.01  # of the uncracked, so that a section past its strength still gives a solution


def tensile_strength(strength: float) -> float:
    """Return fctm of EN 1992-1-1 Table 3.1 for a characteristic strength, both in kPa."""
    fck = strength / 1000
    if fck <= 50:
        return 300 * math.pow(fck, 2 / 3)
    return 2120 * math.log(1 + (fck + 8) / 10)


def cracks(pile: Pile) -> bool:
    """Return whether the pile's stiffness depends on its forces, as that of concrete with a cage or an insert does."""
    return insert_of(pile.section) is not None or concrete_section(pile, pile.section) is not None


def as_it_cracks_across(pile: Pile) -> Pile:
    """Return a pile with the cracked stiffness of this one along y, where an insert bends about its weak axis."""
    section = pile.section
    if not isinstance(section, Circle) or section.insert is None:
        return pile
    insert = section.insert
    share = insert.plates.flange * insert.plates.flange_width**3 / 6 / insert.second_moment
    steel = attrs.evolve(insert.material, modulus=share * insert.material.modulus)
    return attrs.evolve(pile, section=attrs.evolve(section, insert=attrs.evolve(insert, material=steel)))


def bending_stiffness(pile: Pile, distance: ArrayLike, axial: ArrayLike, moment: ArrayLike) -> Array:
    """Return the secant stiffness (kN·m²) at each `distance` (m) from the head, under its force (kN) and moment (kN·m).

    Cracked concrete has the tension stiffening of EN 1992-1-1 7.4.3 for a short-term load. Past its greatest moment a
    section keeps the stiffness that it had there. Steel is taken after corrosion.
    """
    place, force, bending = np.broadcast_arrays(
        *(np.atleast_1d(np.asarray(v, float)) for v in (distance, axial, moment))
    )
    stiffness = np.empty(place.shape)
    for start, _, section in pile.segments():
        below = place >= start if start else np.full(place.shape, True)
        if pile.material.kind != "concrete":
            stiffness[below] = pile.material.modulus * properties(section, pile.corrosion or 0.0).second_moment
            continue
        stiffness[below] = pile.material.modulus * section.second_moment
        cracking = cracking_moment(pile, section, force)
        cracked = below & (np.abs(bending) > cracking)
        if insert_of(section) is None:
            cracked &= place <= pile.cage_length
        if cracked.any():
            stiffness[cracked] = _secant(pile, section, force[cracked], np.abs(bending[cracked]), cracking[cracked])
    return stiffness


def cracking_moment(pile: Pile, section: Section, axial: Array) -> Array:
    """Return the moment (kN·m) at which a concrete section cracks under an axial force (kN)."""
    stress = tensile_strength(pile.material.strength) + pile.material.prestress + axial / section.area
    return np.maximum(stress, 0) * section.section_modulus


def _secant(pile: Pile, section: Section, axial: Array, moment: Array, cracking: Array) -> Array:
    whole = pile.material.modulus * section.second_moment
    reinforced = concrete_section(pile, section)
    if insert := insert_of(section):
        flexibility = np.full(moment.shape, 1 / (insert.material.modulus * insert.second_moment))
    elif reinforced is None:
        return np.full(moment.shape, whole)
    else:
        steps = np.clip(axial / (_FORCE_STEP * reinforced.area * reinforced.strength), -100, 200)
        flexibility = np.zeros(moment.shape)
        for step in range(math.floor(steps.min()), math.ceil(steps.max()) + 1):
            weight = np.maximum(1 - np.abs(steps - step), 0)
            if weight.any():
                flexibility += weight * np.interp(moment, *_flexibility(reinforced, pile.material.modulus, step))
    share = 1 - (cracking / moment) ** 2
    secant: Array = np.clip(1 / (share * flexibility + (1 - share) / whole), _LEAST_STIFFNESS * whole, whole)
    return secant


@functools.lru_cache(maxsize=2048)
def _flexibility(section: ConcreteSection, modulus: float, step: int) -> tuple[Array, Array]:
    """Return ascending moments, and curvature over moment at each, for the fully cracked section."""
    curvature = np.geomspace(2e-5, 1.2e-2, 48) / section.width
    moment = moment_at_curvature(section, modulus, step * _FORCE_STEP * section.area * section.strength, curvature)
    rising = moment > np.maximum.accumulate(np.append(0.0, moment[:-1])) * 1.002
    if not rising.any():
        return np.zeros(1), np.array([1 / (_LEAST_STIFFNESS * modulus * section.second_moment)])
    return moment[rising], curvature[rising] / moment[rising]


def _strips(section: ConcreteSection) -> tuple[Array, Array]:
    area, first_moment = section.beyond(np.linspace(-0.5, 0.5, _STRIPS + 1) * section.width)
    return -np.diff(area), np.diff(first_moment) / np.diff(area)


def moment_at_curvature(section: ConcreteSection, modulus: float, axial: float, curvature: Array) -> Array:
    """Return the moment (kN·m) at each curvature (1/m) under an axial force, or 0 where the concrete is crushed.

    The concrete follows EN 1992-1-1 Eq. 3.14 at its mean strength, and takes no tension.
    """
    mean = section.strength + 8000
    peak = min(0.7 * (mean / 1000) ** 0.31, 2.8) / 1000
    ultimate = 0.0035 if section.strength <= 50e3 else max(peak, (2.8 + 27 * ((98 - mean / 1000) / 100) ** 4) / 1000)
    k = max(1.05 * modulus * peak / mean, 1.05)
    area, y = _strips(section)
    bar_y = section.bar_places()[1]
    tilt, bar_tilt = curvature[:, None] * y / peak, BAR_MODULUS * (curvature[:, None] * bar_y - section.prestrain)

    def stresses(centre: Array) -> tuple[Array, Array]:
        ratio = np.minimum(np.maximum(tilt + centre[:, None] / peak, 0), k)
        steel = bar_tilt + BAR_MODULUS * centre[:, None]
        steel = np.minimum(np.maximum(steel, -section.bar_strength), section.bar_strength)
        return mean * ratio * (k - ratio) / (1 + (k - 2) * ratio), steel * section.bar_area

    reach = curvature * section.width / 2
    low, top = -reach - section.bar_strength / BAR_MODULUS, np.minimum(ultimate - reach, peak)
    high = top
    for _ in range(22):
        middle = (low + high) / 2
        concrete, steel = stresses(middle)
        too_little = concrete @ area + steel.sum(axis=1) < axial
        low, high = np.where(too_little, middle, low), np.where(too_little, high, middle)
    concrete, steel = stresses((low + high) / 2)
    return np.where(high < top, concrete @ (area * y) + steel @ bar_y, 0.0)


def elastic_strains(section: ConcreteSection, modulus: float, axial: float, moment: float) -> tuple[float, float]:
    """Return the strain at the centre and the curvature of the cracked elastic section, by Newton's method."""
    area, y = _strips(section)
    bar_y = section.bar_places()[1]
    arms = np.stack([np.ones(y.size + bar_y.size), np.append(y, bar_y)])
    rigidity = np.append(modulus * area, np.full(bar_y.size, BAR_MODULUS * section.bar_area))
    load = np.array([axial + section.prestress * section.area, moment])
    active = np.full(rigidity.size, True)
    for _ in range(50):
        plane = np.linalg.solve((arms * rigidity * active) @ arms.T, load)
        compressed = plane @ arms > 0
        compressed[y.size :] = True
        if (compressed == active).all():
            break
        active = compressed
    return float(plane[0]), float(plane[1])
