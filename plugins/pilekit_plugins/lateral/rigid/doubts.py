"""Cautious checks of what the chosen method for a rigid pile leaves out."""

from collections.abc import Iterator

import attrs

from pilekit import Context, Note
from pilekit.mechanics import FAILURE_WIDTHS
from pilekit_plugins.lateral.rigid import theory
from pilekit_plugins.lateral.rigid.declaration import Inputs
from pilekit_plugins.lateral.rigid.solution import Solution, solve

_UNBALANCED = 0.4  # of the capacity: the greatest force residual among the tank tests is 0.36
TILT: str = Note("tilt", "it would fail with the moment of the axial load as the pile tilts", remedy="use lateral_py")


def misses_weak_ground(inputs: Inputs, found: Solution) -> bool:
    """Return whether there is weaker ground between the peak of Prasad and Chari's pressure and the rotation point."""
    if inputs.method != "prasad-chari":
        return False
    turn = found.outputs.rotation_depth
    peak = float(found.ground.value("friction_angle", 0.6 * turn, "above"))
    return theory.least(found.ground, "friction_angle", 0.6 * turn, turn) < peak - 1


def is_unbalanced(inputs: Inputs, found: Solution) -> bool:
    """Return whether Prasad and Chari's pressure balances the forces worse than in any of the tank tests."""
    if inputs.method != "prasad-chari" or inputs.toe_density:
        return False
    return abs(found.outputs.force_residual) > _UNBALANCED * found.outputs.capacity > 0


def is_averaged(inputs: Inputs, context: Context) -> bool:
    """Return whether the averages stand for ground that changes with depth."""
    if inputs.properties != "averaged":
        return False
    layers = theory.down_to(context.ground, context.pile.embedment).layers
    values = (layers[0].unit_weight, layers[0].friction_angle, layers[0].undrained_strength)
    return len(layers) > 1 or any(isinstance(value, tuple) for value in values)


def other_inputs(inputs: Inputs, context: Context, found: Solution) -> Iterator[tuple[str, Inputs]]:
    """Yield the inputs that see a weak layer which these may not, each with what it means if the pile fails by them."""
    if is_averaged(inputs, context):
        text = "it would fail with each layer's own properties, which the averages hide"
        inputs = attrs.evolve(inputs, properties="layered")
        found = solve(inputs, context)
        yield Note("averaged_layers", text, remedy="use those"), inputs
    in_equilibrium = attrs.evolve(inputs, method="petrasovits-award", model_factor=None, toe_density=False)
    if misses_weak_ground(inputs, found):
        text = "it would fail by petrasovits-award, which sees the weak ground above the rotation point"
        yield Note("weak_ground_missed", text, remedy="use that"), in_equilibrium
    elif is_unbalanced(inputs, found):
        text = "it would fail by petrasovits-award, which balances the forces where prasad-chari does not"
        yield Note("forces_not_balanced", text, remedy="use that"), in_equilibrium


def added_by_tilt(context: Context, found: Solution) -> float:
    """Return the horizontal load (kN), or the moment if it is alone (kN·m), that the compression adds at failure."""
    pile, turn, height = context.pile, found.outputs.rotation_depth, found.outputs.load_height
    sway = FAILURE_WIDTHS * pile.section.width * (pile.stick_up + turn) / turn
    moment = max(context.load.axial, 0.0) * sway
    if height is None:
        return moment
    return moment / (height + turn)
