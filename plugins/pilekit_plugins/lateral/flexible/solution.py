"""From the inputs to the loaded pile in each plane, and to the load that the ground resists."""

import math
from collections.abc import Sequence
from functools import partial

import attrs
import numpy as np

from pilekit import Array, Context, Pile
from pilekit.mechanics import (
    Beam,
    BeamMesh,
    BeamState,
    BeamSystem,
    CrackedBeam,
    Pushover,
    Stratum,
    as_it_cracks_across,
    bending_stiffness,
    cracked_equilibrium,
    cracks,
    equilibrium,
    load_at_limit,
    movement_limit,
    pile_mesh,
    pushover,
    py_strata,
    usual_elements,
)
from pilekit_plugins.lateral.flexible.declaration import Inputs, Profile
from pilekit_plugins.lateral.flexible.two_axes import shared_springs
from pilekit_plugins.lateral.planes import Plane, planes_of

_MOST_TURNS = 200
_SETTLED = 1e-3  # the change in one turn, over the greatest deflection


@attrs.frozen(kw_only=True, eq=False)
class Embedding:
    """The pile on its springs, which does not depend on the loads."""

    strata: Sequence[Stratum]
    mesh: BeamMesh


@attrs.frozen(kw_only=True, eq=False)
class Solution:
    """The pile in one plane."""

    plane: Plane
    strata: Sequence[Stratum]
    system: BeamSystem
    """The uncracked pile, under loads of unit size."""
    size: float
    """The loads, as a factor on the system's."""
    limit: Pushover | None
    """It ends at the load that the ground resists. None if there is no lateral load, and the pile stands."""
    bent: CrackedBeam | None
    """The pile under the loads; None if there is no equilibrium."""
    profile: Profile | None

    @property
    def is_forced(self) -> bool:
        """Whether `size` is a force, and not a moment."""
        return bool(self.system.horizontal) or self.system.forces is not None

    @property
    def unit(self) -> str:
        return "kN" if self.is_forced else "kN*m"

    @property
    def unit_force(self) -> float:
        """The sum of the system's horizontal loads, at the head and along the pile."""
        if self.system.forces is None:
            return self.system.horizontal
        return self.system.horizontal + float(self.system.forces.sum())

    def to_capacity(self) -> Pushover:
        """Return the load-deflection curve, up to a movement of the pile's own width."""
        return pushover(self.system, movement_limit(self.strata, self.system.mesh, 1.0))


def embed(inputs: Inputs, context: Context, pile: Pile) -> Embedding:
    """Return the `pile`, which is the context's own or that turned, on its springs. Both have the same nodes."""

    def make() -> Embedding:
        strata = py_strata(
            context.ground,
            pile,
            context.curve,
            scour=inputs.scour,
            cyclic=inputs.loading == "cyclic",
            cycles=inputs.cycles,
            georgiadis=inputs.layering == "georgiadis",
            slope=inputs.slope,
        )
        multiplier = inputs.p_multiplier or 1.0
        if inputs.group:
            multiplier = inputs.group.multiplier(pile.section.width)
        stiffness = inputs.bending_stiffness
        if stiffness and pile.section != context.pile.section:
            stiffness *= pile.section.second_moment / context.pile.section.second_moment
        elements = inputs.elements or usual_elements(context.pile)
        mesh = pile_mesh(pile, strata, elements=elements, stiffness=stiffness, multiplier=multiplier)
        _require_sound_curves(strata, mesh)
        return Embedding(strata=strata, mesh=mesh)

    return context.once(f"springs {getattr(pile.section, 'axis', '')}", make)


def _require_sound_curves(strata: Sequence[Stratum], mesh: BeamMesh) -> None:
    """Otherwise a faulty curve would show as a pile with no equilibrium."""
    for stratum, (points, springs) in zip(strata, mesh.springs, strict=True):
        for widths in (0, 1e-4, 0.01, 0.1, 1):
            p, slope = springs.reaction(np.full(points.stop - points.start, widths * mesh.width))
            if not (np.isfinite(p + slope).all() and p.min() >= 0) or (not widths and p.any()):
                where = stratum.start.ground.label(stratum.index)
                raise ValueError(f"the p-y curve of {where} must start at the origin, be finite and never be negative")


def head_restraint(inputs: Inputs) -> float:
    """Return the stiffness of the head against turning, kN·m/rad."""
    if inputs.head == "fixed":
        return math.inf
    return math.degrees(inputs.rotational_stiffness or 0.0)  # it is given per degree, and only for a spring head


def _movement(inputs: Inputs, context: Context, mesh: BeamMesh) -> Array | float:
    moving = any(point.movement for point in inputs.ground_movement)
    factor = context.action("ground_movement", float(moving), "permanent", "earth-pressure")
    if not factor:
        return 0.0
    depths, movements = np.array([(point.depth, point.movement) for point in inputs.ground_movement]).T
    return factor * np.interp(mesh.depth[mesh.node], depths, movements)


def _nodal_forces(inputs: Inputs, context: Context, mesh: BeamMesh) -> Array | None:
    """Return the distributed loads as a force at each node, kN, with the same sum and the same moment."""
    if not inputs.distributed_loads:
        return None
    depth, forces = mesh.depth, np.zeros(mesh.depth.size)
    for number, load in enumerate(inputs.distributed_loads, 1):
        factor = context.action(f"distributed_load_{number}", 1.0, load.action, load.category)
        ends = load.extent(-context.pile.stick_up, inputs.scour)
        top, bottom = depth[:-1].clip(*ends), depth[1:].clip(*ends)
        for point in (0.5 - 3**-0.5 / 2, 0.5 + 3**-0.5 / 2):  # Gauss's two, in the loaded part of each element
            at = top + point * (bottom - top)
            force = factor * np.interp(at, ends, np.broadcast_to(load.intensity, 2)) * (bottom - top) / 2
            lower = force * (at - depth[:-1]) / mesh.length
            forces[:-1] += force - lower
            forces[1:] += lower
    return forces if forces.any() else None


def loaded(inputs: Inputs, context: Context, plane: Plane, mesh: BeamMesh) -> tuple[BeamSystem, float]:
    """Return the system under loads of unit size in the true proportions, and their true size."""
    movement: Array | float = 0.0
    forces = None
    if plane.name != "y":
        movement, forces = _movement(inputs, context, mesh), _nodal_forces(inputs, context, mesh)
    spread = 0.0 if forces is None else float(np.abs(forces).sum())
    size = abs(plane.horizontal) + spread or abs(plane.moment)
    system = BeamSystem(
        mesh=mesh,
        # Tension would stiffen the pile only as far down as it reaches, which is not known here.
        beam=Beam(mesh.length, mesh.stiffness, axial=max(context.load.axial, 0.0), restraint=head_restraint(inputs)),
        horizontal=plane.horizontal / size if size else 1.0,
        moment=plane.moment / size if size else 0.0,
        movement=movement,
        forces=None if forces is None else forces / size,
    )
    return system, size


def profile(bent: CrackedBeam) -> Profile:
    system, state = bent.system, bent.state
    node, depth = system.mesh.node, system.mesh.depth[system.mesh.node]
    taken = np.cumsum(np.diff(depth) * (state.reaction[1:] + state.reaction[:-1]) / 2)
    applied: Array | float = system.horizontal
    if system.forces is not None:
        applied = applied + np.append(0, np.cumsum(system.forces)[1:])[node]
    return Profile(
        depth=depth,
        deflection=state.deflection[node],
        rotation=np.degrees(system.beam.rotations(state.unknowns))[node],
        moment=state.moment[node],
        shear=state.factor * applied - np.append(0, taken),
        reaction=state.reaction,
        stiffness=np.append(bent.stiffness, bent.stiffness[-1])[node],
    )


def _settle(system: BeamSystem, size: float, strata: Sequence[Stratum]) -> BeamState | None:
    """Return the uncracked pile under its loads."""
    state = equilibrium(system, system.guess(), factor=size)
    if state is not None and state.slope.min() >= 0:
        return state
    # Starting from the curve keeps to the branch that loading follows, where softening soil offers more than one.
    curve = pushover(system, movement_limit(strata, system.mesh, 1.0)).states
    starts = [each for each in curve if 0 < each.factor <= size][-1:] or curve[:1]
    if starts:
        return equilibrium(system, starts[0], factor=size) or state
    return None


def bend(
    inputs: Inputs,
    context: Context,
    plane: Plane,
    strata: Sequence[Stratum],
    system: BeamSystem,
    size: float,
    across: Array | float = 0.0,
) -> CrackedBeam | None:
    """Return the pile under its loads, cracked if it has a cage, or None if there is no equilibrium.

    `across` is each element's moment about the other axis (kN·m), which helps to crack it.
    """
    state, pile, mesh = _settle(system, size, strata), context.pile, system.mesh
    if state is None:
        return None
    if inputs.bending_stiffness is not None or not cracks(pile):
        return CrackedBeam(system, state, mesh.stiffness)
    middle = mesh.depth[:-1] + mesh.length / 2 - mesh.depth[0]
    if plane.name == "y":
        pile = as_it_cracks_across(pile)

    def stiffness(moment: Array) -> Array:
        return bending_stiffness(pile, middle, context.load.axial, np.hypot(moment, across))

    return cracked_equilibrium(system, state, stiffness)


def _solve_plane(inputs: Inputs, context: Context, plane: Plane) -> Solution:
    found = embed(inputs, context, plane.pile)
    system, size = loaded(inputs, context, plane, found.mesh)
    bent, limit = bend(inputs, context, plane, found.strata, system, size), None
    if size or bent is None:
        push = partial(load_at_limit, system, movement_limit(found.strata, found.mesh))
        if system.forces is None and not inputs.ground_movement:
            shape = f"{plane.name == 'y'} {system.horizontal} {system.moment:.12g} {system.beam.axial}"
            limit = context.once(f"limit {shape}", push)
        else:
            limit = push()
    return Solution(
        plane=plane,
        strata=found.strata,
        system=system,
        size=size,
        limit=limit,
        bent=bent,
        profile=None if bent is None else profile(bent),
    )


def solve(inputs: Inputs, context: Context) -> list[Solution]:
    """Return the pile in each plane that its loads call for."""
    planes = planes_of(context, fixed_head=inputs.head == "fixed", loaded_along_x=inputs.is_loaded_below_the_head)
    solutions = [_solve_plane(inputs, context, plane) for plane in planes]
    if planes[-1].name == "y":
        return _on_shared_springs(inputs, context, solutions)
    return solutions


def _on_shared_springs(inputs: Inputs, context: Context, alone: list[Solution]) -> list[Solution]:
    """Solve each axis in turn, with the soil and the concrete softened by the other, until neither changes."""
    solutions = list(alone)
    if not all(each.bent is not None and each.bent.state.strain.any() for each in alone):
        return solutions
    for turn in range(_MOST_TURNS):
        own, other = solutions[turn % 2], solutions[1 - turn % 2]
        assert own.bent is not None and other.bent is not None
        mesh, beside = own.system.mesh, other.bent.state
        system = attrs.evolve(own.system, mesh=shared_springs(mesh, beside.strain))
        across = (beside.moment[:-1] + beside.moment[1:]) / 2
        bent = bend(inputs, context, own.plane, own.strata, system, own.size, across)
        if bent is None:
            break
        solutions[turn % 2] = attrs.evolve(own, bent=bent, profile=profile(bent))
        change = np.abs(bent.state.strain - own.bent.state.strain).max()
        if turn and change <= _SETTLED * np.abs(bent.state.strain).max():
            return solutions
    return [_with_no_equilibrium(each) for each in alone]


def _with_no_equilibrium(found: Solution) -> Solution:
    return attrs.evolve(found, bent=None, profile=None)
