"""Equilibrium of the cap and all its piles together, by Newton's method with a line search.

Each step straightens the springs, condenses each pile to its head, solves the cap's six equations, and goes back
down the piles. A spring resists the resultant deflection, so the answer does not depend on the choice of x and y.
"""

import functools
import math
from typing import NamedTuple

import attrs
import numpy as np

from pilekit import Array
from pilekit.mechanics import Beam, bending_stiffness, head_response
from pilekit_plugins.pile_group.model import AXIAL, TWIST, GroupModel, PileSet
from pilekit_plugins.pile_group.rods import Rods

_TOLERANCE = 1e-5  # of the soil's whole reaction, left out of balance
_AXIAL_TOLERANCE = 1e-3  # of the greatest force, between that in P-delta and that found
_CRACKING_TOLERANCE = 2e-3  # of the greatest curvature
_MOST_ITERATIONS = 100
_MOST_CRACKING_ITERATIONS = 400
_LEAST_SLOPE = 1e-6  # of the secant: keeps the matrix regular where the springs have yielded
_BRACE = 1e6  # times the stiffness of the first element


class Bed(NamedTuple):
    """The springs of one set of piles, by pile and point, as they are deflected. They have no multiplier."""

    deflection: Array  # m, in each plane
    secant: Array
    slope: Array

    @property
    def reaction(self) -> Array:
        return self.secant[..., None] * self.deflection

    def tangent(self, slope: Array) -> Array:
        """Return the 2 by 2 stiffness that has this slope along the deflection, and the secant across it."""
        size = np.hypot(self.deflection[..., 0], self.deflection[..., 1])[..., None]
        along = np.divide(self.deflection, size, out=np.zeros_like(self.deflection), where=size > 0)
        excess = np.maximum(slope, _LEAST_SLOPE * self.secant) - self.secant
        matrix: Array = (excess[..., None] * along)[..., None] * along[..., None, :]
        matrix[..., 0, 0] += self.secant
        matrix[..., 1, 1] += self.secant
        return matrix


def bed_of(piles: PileSet, unknowns: Array) -> Bed:
    """Return the springs under the deflections at the nodes."""
    deflection = unknowns[:, piles.mesh.node, :2]
    size = np.hypot(deflection[..., 0], deflection[..., 1])
    reaction, slope = piles.reaction(size)
    return Bed(deflection, np.divide(reaction, size, out=slope.copy(), where=size > 0), slope)


class Gauge(NamedTuple):
    """A deflection that is prescribed, so that the factor on the loads is found."""

    set: int
    pile: int
    node: int
    direction: Array
    deflection: float


@attrs.frozen(kw_only=True, eq=False)
class GroupState:
    """The loaded group. Each list has an entry for each set of piles."""

    cap: Array
    """Its six movements, m and rad."""
    factor: float
    """On the loads."""
    head_forces: Array
    """By pile: two shears, two moments, the compression and the torque."""
    unknowns: list[Array]
    """By pile and node: two deflections and two moments."""
    carried: list[Array]
    """The reactions that the beams are in equilibrium with. The springs must come to agree with them."""
    beds: list[Bed]
    bending: list[Array]
    """EI by pile, element and plane."""
    stiffness: Array
    """Of the cap, on the springs of the last step."""

    @property
    def axial(self) -> Array:
        """The force along each pile, kN. Compression is positive."""
        return self.head_forces[:, AXIAL]


@attrs.frozen(kw_only=True, eq=False)
class GroupSystem:
    """The group under its loads."""

    model: GroupModel
    loads: Array
    """Forces along, and moments about, x, y and z (up)."""
    multipliers: Array
    rods: Rods
    torsional_stiffness: Array
    held: Array
    """In columns, the movements of the cap that the piles resist."""

    @functools.cached_property
    def _axial_forces(self) -> Array:
        return self.rods.forces()

    def weights(self, piles: PileSet) -> Array:
        """Return the length of pile that each spring holds, times its multiplier."""
        weights: Array = (self.multipliers[piles.index] * piles.slant)[:, None] * piles.mesh.share
        return weights

    def at_rest(self) -> GroupState:
        """Return the group on straight springs, as stiff as the real ones are under a working load."""
        beds, unknowns, bending = [], [], []
        for piles in self.model.sets:
            size = np.full((piles.index.size, piles.mesh.node.size), piles.mesh.width / 100)
            secant = piles.reaction(size)[0] / size
            beds.append(Bed(np.zeros((*size.shape, 2)), secant, secant))
            unknowns.append(np.zeros((piles.index.size, piles.mesh.depth.size, 4)))
            bending.append(np.tile(piles.stiffness, (piles.index.size, 1, 1)))
        return GroupState(
            cap=np.zeros(6),
            factor=0.0,
            head_forces=np.zeros((self.model.count, 6)),
            unknowns=unknowns,
            carried=[bed.reaction for bed in beds],
            beds=beds,
            bending=bending,
            stiffness=np.zeros((6, 6)),
        )

    def step(self, state: GroupState, slopes: list[Array], axial: Array, gauge: Gauge | None) -> GroupState | None:
        """Return the equilibrium on straight springs through the state's own points, with `axial` in P-delta."""
        model, lateral = self.model, self.model.transfer[:, :AXIAL]
        tangents, responses = [], []
        at_heads = np.empty((model.count, AXIAL, 5))
        # Each pile is condensed to its head: its forces with the head held, and for a unit of each of four movements.
        for piles, bed, slope, bending in zip(model.sets, state.beds, slopes, state.bending, strict=True):
            tangent, weights = bed.tangent(slope), self.weights(piles)[..., None]
            springs = piles.at_nodes(weights[..., None] * tangent)
            forces = piles.at_nodes(weights * (_times(tangent, bed.deflection) - bed.reaction))
            response = head_response(piles.length, bending, axial[piles.index], springs, forces, pinned=model.pinned)
            if response is None:
                return None
            at_heads[piles.index] = response.head_forces
            tangents.append(tangent)
            responses.append(response.unknowns)

        # The cap's equations give its movement with no load, and that which the loads add.
        per_movement = np.empty((model.count, 6, 6))
        per_movement[:, :AXIAL] = at_heads[..., 1:] @ lateral
        per_movement[:, AXIAL] = self._axial_forces
        per_movement[:, TWIST] = self.torsional_stiffness[:, None] * model.transfer[:, TWIST]
        stiffness = model.transfer.reshape(-1, 6).T @ per_movement.reshape(-1, 6)
        sides = np.column_stack([-lateral.reshape(-1, 6).T @ at_heads[..., 0].ravel(), self.loads])
        try:
            unloaded, per_load = (
                self.held @ np.linalg.solve(self.held.T @ stiffness @ self.held, self.held.T @ sides)
            ).T
        except np.linalg.LinAlgError:
            return None
        factor = 1.0
        if gauge is not None:
            at_gauge = gauge.direction @ responses[gauge.set][gauge.pile, gauge.node, :2]
            by_cap = at_gauge[1:] @ lateral[model.sets[gauge.set].index[gauge.pile]]
            if not by_cap @ per_load:
                return None
            factor = float((gauge.deflection - at_gauge[0] - by_cap @ unloaded) / (by_cap @ per_load))
        cap = unloaded + factor * per_load
        if not np.abs(cap).max() < 1e6:
            return None

        # From the cap's movement, back down each pile.
        head_forces = per_movement @ cap
        head_forces[:, :AXIAL] += at_heads[..., 0]
        amounts = np.column_stack([np.ones(model.count), lateral @ cap])
        unknowns, beds, carried = [], [], []
        for piles, old, tangent, shapes in zip(model.sets, state.beds, tangents, responses, strict=True):
            unknowns.append(np.einsum("pnus,ps->pnu", shapes, amounts[piles.index]))
            beds.append(bed_of(piles, unknowns[-1]))
            carried.append(old.reaction + _times(tangent, beds[-1].deflection - old.deflection))
        return attrs.evolve(
            state,
            cap=cap,
            factor=factor,
            head_forces=head_forces,
            unknowns=unknowns,
            carried=carried,
            beds=beds,
            stiffness=stiffness,
        )

    def unbalanced(self, state: GroupState) -> list[Array]:
        """Return the force at each spring that is out of balance, kN."""
        each = zip(self.model.sets, state.beds, state.carried, strict=True)
        return [self.weights(piles)[..., None] * (bed.reaction - carried) for piles, bed, carried in each]

    def is_balanced(self, state: GroupState) -> bool:
        whole = 1e-6 * float(np.abs(self.loads).sum())
        for piles, bed in zip(self.model.sets, state.beds, strict=True):
            whole += float((self.weights(piles)[..., None] * np.abs(bed.reaction)).sum())
        return bool(sum(np.abs(each).sum() for each in self.unbalanced(state)) <= _TOLERANCE * whole)

    def is_stable(self, state: GroupState, axial: Array) -> bool:
        """Whether the cap is stable, and so is the most compressed pile of each set with its head held."""
        if np.linalg.eigvalsh(self.held.T @ state.stiffness @ self.held)[0] <= 0:
            return False
        for piles, bed, bending in zip(self.model.sets, state.beds, state.bending, strict=True):
            if np.abs(bed.deflection).max() > piles.pile.length:
                return False
            worst = int(axial[piles.index].argmax())
            force = float(axial[piles.index[worst]])
            tangent = Bed(*(each[worst] for each in bed)).tangent(bed.slope[worst])
            for plane in (0, 1):
                springs = piles.at_nodes((self.weights(piles)[worst] * tangent[:, plane, plane])[None])[0]
                springs[0] += _BRACE * bending[worst, 0, plane] / piles.length[worst, 0] ** 3
                restraint = 0.0 if self.model.pinned else math.inf
                beam = Beam(piles.length[worst], bending[worst, :, plane], axial=force, restraint=restraint)
                if force and not beam.is_stable(springs):
                    return False
        return True


def _times(matrices: Array, vectors: Array) -> Array:
    product: Array = matrices[..., 0] * vectors[..., :1] + matrices[..., 1] * vectors[..., 1:]
    return product


def compression(state: GroupState) -> Array:
    """Return the force in P-delta. Tension would stiffen a pile only as far down as it reaches, which is not known."""
    force: Array = state.axial.clip(min=0)
    return force


def equilibrium(
    system: GroupSystem, start: GroupState, *, gauge: Gauge | None = None, axial: Array | None = None
) -> GroupState | None:
    """Return the stable state under the loads, or None if none is found.

    With a `gauge`, the loads are scaled until it is met, the concrete stays as it is, and `axial` acts in P-delta.
    """
    in_p_delta = compression(start) if axial is None else axial
    state = system.step(start, [bed.slope for bed in start.beds], in_p_delta, gauge)
    cracking = _Cracking(system.model, is_on=gauge is None)
    before = state
    for _ in range(_MOST_CRACKING_ITERATIONS if cracking.is_on else _MOST_ITERATIONS):
        if state is None or before is None:
            return None
        found = compression(state) if axial is None else axial
        is_steady = np.abs(found - in_p_delta).max() <= _AXIAL_TOLERANCE * found.max() + 1e-9
        bending = cracking.next_stiffness(state)
        if is_steady and bending is None and system.is_balanced(state):
            return state if system.is_stable(state, in_p_delta) else None
        # A root-shaped curve throws its tangent past the origin, so a spring that is heading there takes its secant.
        slopes = []
        for bed, old in zip(state.beds, before.beds, strict=True):
            is_closing = (bed.deflection * old.deflection).sum(axis=-1) < 0.5 * (old.deflection**2).sum(axis=-1)
            slopes.append(np.where(is_closing, bed.secant, bed.slope))
        if not is_steady:
            in_p_delta = found
        before = state
        state = system.step(attrs.evolve(state, bending=bending or state.bending), slopes, in_p_delta, gauge)
        if state is not None and is_steady and bending is None:
            state = _line_search(system, before, state)
    return None


def _line_search(system: GroupSystem, state: GroupState, trial: GroupState) -> GroupState:
    """Shorten a step that goes well past the least energy along it."""
    changes = [new.deflection - old.deflection for new, old in zip(trial.beds, state.beds, strict=True)]

    def rate_at(found: GroupState) -> float:
        return sum(float(np.vdot(a, b)) for a, b in zip(system.unbalanced(found), changes, strict=True))

    descent = rate_at(state)
    low, at_low, high, at_high, share, found = 0.0, descent, 1.0, 0.0, 1.0, trial
    for attempt in range(30):
        rate = rate_at(found)
        if descent >= 0 or abs(rate) <= -0.5 * descent or (rate < 0 and not attempt):
            break
        if rate < 0:
            low, at_low = share, rate
        else:
            high, at_high = share, rate
        share = low + (high - low) * min(max(at_low / (at_low - at_high), 0.1), 0.9)
        found = _between(system.model, state, trial, share)
    return found


def _between(model: GroupModel, start: GroupState, end: GroupState, share: float) -> GroupState:
    def mixed(old: Array, new: Array) -> Array:
        return old + share * (new - old)

    unknowns = list(map(mixed, start.unknowns, end.unknowns))
    return attrs.evolve(
        end,
        cap=mixed(start.cap, end.cap),
        factor=start.factor + share * (end.factor - start.factor),
        head_forces=mixed(start.head_forces, end.head_forces),
        unknowns=unknowns,
        carried=list(map(mixed, start.carried, end.carried)),
        beds=list(map(bed_of, model.sets, unknowns)),
    )


def _secant_stiffness(piles: PileSet, axial: Array, moment: Array) -> Array:
    """Return EI by pile, element and plane. The resultant moment cracks both planes, and each has its own steel."""
    along_x = along_y = bending_stiffness(piles.pile, piles.middle, axial, moment)
    if piles.cracked_across is not piles.pile:
        along_y = bending_stiffness(piles.cracked_across, piles.middle, axial, moment)
    return np.stack([along_x, along_y], axis=-1)


class _Cracking:
    """Moves each element's EI towards its secant, by a share that shrinks whenever it overshoots."""

    def __init__(self, model: GroupModel, *, is_on: bool) -> None:
        self._sets = model.sets
        self.is_on = is_on and any(piles.cracks for piles in model.sets)
        self._shares = [np.full((*piles.length.shape, 2), 0.4) for piles in model.sets]
        self._errors = [np.zeros((*piles.length.shape, 2)) for piles in model.sets]

    def next_stiffness(self, state: GroupState) -> list[Array] | None:
        """Return the EI to try next, or None if the state has the curvature that its sections have."""
        if not self.is_on:
            return None
        agrees, found = True, list(state.bending)
        for i, piles in enumerate(self._sets):
            if not piles.cracks:
                continue
            moments = (state.unknowns[i][:, :-1, 2:] + state.unknowns[i][:, 1:, 2:]) / 2
            moment, assumed = np.hypot(moments[..., :1], moments[..., 1:]), state.bending[i]
            secant = _secant_stiffness(piles, state.axial[piles.index, None], moment[..., 0])
            if np.abs(moment / secant - moment / assumed).max() > _CRACKING_TOLERANCE * (moment / secant).max():
                agrees = False
            error, share = np.log(secant / assumed), self._shares[i]
            self._shares[i] = np.where(error * self._errors[i] < 0, share / 2, np.minimum(1.3 * share, 1))
            self._errors[i] = error
            found[i] = state.bending[i] * np.exp(self._shares[i] * error)
        return None if agrees else found
