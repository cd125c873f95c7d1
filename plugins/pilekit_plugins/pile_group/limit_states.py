"""The checks of the group: its lateral resistance, and each pile's section."""

import math
from collections.abc import Sequence

import attrs
import numpy as np
from numpy.typing import NDArray

from pilekit import DEPTH_TOLERANCE, Array, Context, LimitState
from pilekit.mechanics import (
    BOW_WIDTHS,
    SectionCheck,
    SectionForces,
    buckling_stiffness,
    check_section,
    critical_load,
    may_buckle,
    resistance_doubt,
    secant_moduli,
)
from pilekit_plugins.pile_group.declaration import Inputs
from pilekit_plugins.pile_group.model import TWIST
from pilekit_plugins.pile_group.solution import Solution, denoised

_MARGIN = 2  # on the axial force: a pile in firm ground that buckles under less is checked too
_SAME_FORCE = 2e-3  # of the greatest
_TORQUE_AS_SHEAR = 3.0  # times T / D stresses a solid round section as T does, and a hollow one more


def _lateral_demand(context: Context, found: Solution) -> tuple[float, str, str]:
    """Return the size by which the loads are measured, its unit, and what it is."""
    load = context.load
    if force := math.hypot(load.horizontal, load.horizontal_y):
        return force, "kN", "Horizontal load on the cap"
    if moment := math.hypot(load.moment, load.moment_y, load.torsion):
        return moment, "kN*m", "Moment on the cap"
    if found.state is None:
        return abs(load.axial), "kN", "Vertical load on the cap"
    return float(np.hypot(*found.state.head_forces[:, :2].T).sum()), "kN", "Sum of the shears at the heads"


def lateral(context: Context, found: Solution) -> LimitState:
    """Every load on the cap grows in proportion, so that the thrust of raked piles keeps its share."""
    model = found.model
    demand, unit, what = _lateral_demand(context, found)
    if not found.is_pushed:
        demand = 0.0
    return LimitState(
        kind="lateral",
        meaning=f"{what} against that which moves a pile sideways by a tenth of its width",
        demand=demand,
        resistance=demand * found.limit.factor if found.limit else 0.0,
        unit=unit,
        method="p-y",
        facts={"pushover": "single" if model.pinned or model.count == 1 else "group"},
        failed=found.failed,
        unchecked=_why_unchecked(context, found) if demand and found.state else None,
        covers=("lateral", "torsion") if model.count > 1 else ("lateral",),
    )


def _why_unchecked(context: Context, found: Solution) -> str | None:
    for piles in found.model.sets:
        if doubt := resistance_doubt(piles.strata, piles.mesh, context.strength_factor):
            return doubt
    return None


def _forces_in_sections(inputs: Inputs, found: Solution) -> list[Array]:
    """Return each set of axial forces under which the sections are checked. The first is the solution's own."""
    assert found.state is not None
    forces = [denoised(found.state.axial), found.in_stronger_ground]
    if inputs.redistribution:
        forces.append(found.redistributed)
    return forces


def _distinct(forces: Sequence[Array]) -> tuple[NDArray[np.intp], Array]:
    """Return the piles to check and their forces. A pile appears again for each set in which its force differs."""
    first, *others = forces
    piles, axial = [np.arange(first.size)], [first]
    for other in others:
        differing = np.flatnonzero(np.abs(other - first) > _SAME_FORCE * np.abs(first).max())
        piles.append(differing)
        axial.append(other[differing])
    return np.concatenate(piles), np.concatenate(axial)


def _with_point(values: Array, distance: Array, at: float) -> Array:
    """Return values by pile, point and plane, with each pile's own at one more distance (m) from the head."""
    after = int(distance.searchsorted(at))
    share = (at - distance[after - 1]) / (distance[after] - distance[after - 1])
    return np.insert(values, after, (1 - share) * values[:, after - 1] + share * values[:, after], axis=1)


def _section_forces(inputs: Inputs, found: Solution, number: int) -> SectionForces:
    """Return the forces in every pile of a set, each under its own axial force, in order of distance from the head."""
    piles, state = found.model.sets[number], found.state
    pile, mesh = piles.pile, piles.mesh
    if state is None:
        return SectionForces(distance=[0.0, pile.length], axial=0.0)
    forces, heads = found.forces[number], denoised(state.head_forces[piles.index])
    distance = mesh.depth[mesh.node] - mesh.depth[0]
    left = np.clip((pile.length - distance) / pile.embedment, 0, 1)  # of a force that the shaft takes evenly
    shear = np.abs(forces.shear)
    size = np.linalg.norm(shear, axis=-1, keepdims=True)
    direction = np.divide(shear, size, out=np.ones_like(shear) * (1, 0), where=size > 0)
    shear += direction * (_TORQUE_AS_SHEAR * np.abs(heads[:, TWIST, None]) / pile.section.width * left)[..., None]

    rows, at_heads = _distinct([each[piles.index] for each in _forces_in_sections(inputs, found)])
    moment, shear = forces.moment[rows], shear[rows]
    below_cage = np.zeros(distance.size, bool)
    if 0 < pile.cage_length < distance[-1] - DEPTH_TOLERANCE:
        moment, shear = (_with_point(each, distance, pile.cage_length) for each in (moment, shear))
        distance = np.sort(np.append(distance, pile.cage_length))
        below_cage = distance >= pile.cage_length
    shares = np.where(below_cage[:, None] & (at_heads > 0), inputs.share_below_cage, 1.0)
    return SectionForces(
        distance=np.repeat(distance, rows.size),
        axial=(shares * at_heads).ravel(),
        moment=moment[..., 0].T.ravel(),
        shear=shear[..., 0].T.ravel(),
        moment_y=moment[..., 1].T.ravel(),
        shear_y=shear[..., 1].T.ravel(),
    )


def _head_restraint(found: Solution) -> float:
    """Return each pile's share of the cap's least stiffness against tilting, kN·m/rad."""
    model, stiffness = found.model, found.system.rods.stiffness
    if model.pinned:
        return 0.0
    arms = np.column_stack([np.ones(model.count), model.plan])
    alone = arms.T @ (stiffness[:, None] * arms)
    about_centre = alone[1:, 1:] - np.outer(alone[0, 1:], alone[0, 1:]) / alone[0, 0]
    least = float(np.linalg.eigvalsh(about_centre)[0]) / model.count
    return least if least > 1e-6 * stiffness.min() else 0.0


def _critical_load(inputs: Inputs, context: Context, found: Solution, number: int) -> float | None:
    """Return the load (kN) at which a set's least supported pile sways, or None if buckling needs no check."""
    piles, state = found.model.sets[number], found.state
    if state is None or not found.model.has_py_curves:
        return None
    force = max(each[piles.index].max() for each in _forces_in_sections(inputs, found))
    if force <= 0:
        return None
    weak = piles.stiffness.min(axis=-1)
    mesh = attrs.evolve(piles.mesh, length=piles.length.max(axis=0), stiffness=weak)
    nominal = weak if inputs.bending_stiffness else buckling_stiffness(piles.pile, mesh)
    stiffness = np.minimum(nominal, state.bending[number].min(axis=(0, 2)))
    deflection = np.linalg.norm(state.beds[number].deflection, axis=-1).max(axis=0).clip(min=BOW_WIDTHS * mesh.width)
    moduli: Array = found.system.multipliers[piles.index].min() * secant_moduli(mesh, deflection)
    critical = critical_load(mesh, stiffness, moduli, restraint=_head_restraint(found))
    factor = context.strength_factor("undrained_strength")
    if _MARGIN * force > critical or may_buckle(piles.pile, context.ground, scour=inputs.scour, strength_factor=factor):
        return critical
    return None


def section_checks(inputs: Inputs, context: Context, found: Solution) -> dict[str, SectionCheck]:
    """Return the check of each kind of pile, by its name. Those of any but the group's own bear that name."""
    checks = {}
    for number, piles in enumerate(found.model.sets):
        critical = _critical_load(inputs, context, found, number)
        forces = _section_forces(inputs, found, number)
        check = check_section(piles.pile, forces, failed=found.failed, critical_load=critical, scour=inputs.scour)
        if number:
            suffix = piles.name.replace(".", "_")
            check.limit_states[:] = [attrs.evolve(each, name=f"{each.name}_{suffix}") for each in check.limit_states]
        checks[piles.name] = check
    return checks
