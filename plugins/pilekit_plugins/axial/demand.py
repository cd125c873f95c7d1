"""The loads on the pile in one run: those at its head, the drag, and its own weight in uplift."""

from typing import TYPE_CHECKING

from pilekit import Context, Note, Sheet
from pilekit_plugins.axial.declaration import DRAG_ON_GROUND, Inputs
from pilekit_plugins.axial.movement import Movement
from pilekit_plugins.axial.resistance import Resistance
from pilekit_plugins.axial.weight import buoyant_weight

if TYPE_CHECKING:
    from pilekit_plugins.axial.deepest_drag import DeepestDrag
    from pilekit_plugins.axial.downdrag import Drag


def missing_settlement_limit(inputs: Inputs, context: Context) -> Note | None:
    """Return the gap if the code checks the drag by settlement, and the analysis has no limit on that."""
    if context.code_value(DRAG_ON_GROUND) != 0 or inputs.settlement_limit is not None:
        return None
    text = (
        "with a neutral plane that is found, this code checks the drag by the settlement that it "
        "brings, and not against the ground's resistance"
    )
    remedy = "give this analysis its own `settlement_limit`, or the plane's `depth`"
    return Note("downdrag_needs_settlement", text, remedy=remedy)


def _force_in_section(context: Context) -> float:
    """Under a cap, a pile takes more if the ground is stronger than calculated, as it sheds less."""
    force = context.load.axial
    if context.group is None or not force:
        return force
    greatest, least = context.group.in_section
    return max(force, greatest) if force > 0 else min(force, least)


class Demand:
    """Forces in kN. They are design values, except `permanent` and `drag`."""

    def __init__(self, inputs: Inputs, context: Context, found: Resistance, movement: Movement | None) -> None:
        self.force = context.load.axial
        self.in_section = _force_in_section(context)
        self.permanent = self.design_drag = self.drag_on_ground = 0.0
        self.drag: Drag | None = None
        self.deepest: DeepestDrag | None = None
        """The drag of a cautious check, which stands in for what the project does not say."""
        if inputs.downdrag:
            self._find_drag(inputs, context, found, movement)

        piles = found.block.count if found.block else 1
        self.on_block = piles * (self.force + self.drag_on_ground)
        if context.group:
            self.on_block = context.group.compression + piles * self.drag_on_ground
        is_lifted = context.group.tension > context.group.compression if context.group else self.force < 0
        self.group_rises = found.block is not None and is_lifted

        self._weight = self._design_weight = 0.0
        # Under a cap, a pile may be pulled in some combinations though no load pulls it.
        if context.group or any(load.axial < 0 for load in context.loads.values()):
            self._weight = buoyant_weight(context.pile, context.ground)
            if self._weight < 0:
                self._design_weight = -context.action("buoyancy", -self._weight, "permanent", "water")
            elif inputs.weight_in_uplift:
                self._design_weight = context.action("pile_weight", self._weight, "permanent")
        self.uplift = -self.force - self._design_weight
        """On the ground. The section takes the whole pull at the head."""

    def _find_drag(self, inputs: Inputs, context: Context, found: Resistance, movement: Movement | None) -> None:
        from pilekit_plugins.axial import deepest_drag, downdrag

        assert inputs.downdrag and found.transfer
        loads = context.characteristic_loads.values()
        self.permanent = sum(load.axial for load in loads if load.action == "permanent")
        if not inputs.finds_neutral_plane:
            self.drag = found.transfer.at(found.plane)
        elif movement and inputs.downdrag.ground_settlement:
            self.drag = found.transfer.at(movement.pile.plane(self.permanent))
        else:
            self.drag = found.transfer.by_equilibrium(self.permanent)
        self.design_drag = downdrag.design_load(self.drag, context)
        if found.plane:
            self.drag_on_ground = downdrag.design_load(found.transfer.at(found.plane), context)
        if self.force > 0 and (found.why_drag_is_unknown or missing_settlement_limit(inputs, context)):
            self.deepest = deepest_drag.find(inputs.downdrag, context, found)

    def explain_uplift(self, sheet: Sheet) -> None:
        if not self._design_weight or (self.force >= 0 and self.uplift <= 0):
            return
        sheet.step("W", None, self._weight, "kN", "Weight of the pile less its buoyancy; a closed pipe is empty")
        sheet.step("gamma_W", None, self._design_weight / self._weight, "1", "Its factor, as a permanent action")
        sheet.step("N_t", "-N - gamma_W * W", self.uplift, "kN", "Uplift on the ground")
