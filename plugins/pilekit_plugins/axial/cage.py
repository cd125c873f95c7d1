"""The axial force at the end of a cage that stops above the toe."""

import attrs

from pilekit import Context, LimitState, Pile, Sheet
from pilekit_plugins.axial import portions
from pilekit_plugins.axial.resistance import Resistance


def is_short(pile: Pile) -> bool:
    return pile.cage_length < pile.length


def _end_depth(found: Resistance) -> float:
    pile = found.unit.pile
    return max(pile.cage_length - pile.stick_up, 0.0)


def in_tension(found: Resistance, whole_pile: LimitState, pull: float) -> LimitState:
    """Return the check that friction along the cage takes all the uplift, so that none reaches plain concrete.

    `pull` is the force at the head (kN), which the pile's weight does not relieve here.
    """
    layers = portions.of_shaft(found.unit, 0.0, tension=True, end=_end_depth(found))
    along = [portions.lowered(portion, found.efficiency(index)) for index, portion in layers.items()]
    demand, sure = max(pull, whole_pile.demand), found.sure_friction(tension=True, end=_end_depth(found))
    return attrs.evolve(
        whole_pile,
        name="cage_tension",
        meaning="Uplift against the friction above the end of the cage",
        demand=demand,
        might_reach=found.doubts.might_reach(demand, sure, tension=True),
        resistance=float(sum(portion.resistance for portion in along)),
        portions=along,
        covers=("cage_tension",),
    )


def block_in_tension(found: Resistance, whole_block: LimitState, context: Context) -> LimitState:
    """Return the check that the caged lengths of a group do not lift as a block, and pull the plain concrete apart."""
    assert found.block is not None
    return attrs.evolve(
        whole_block,
        name="cage_tension_block",
        meaning="Uplift on all the piles against the block above the ends of their cages",
        resistance=found.block.tension_above(_end_depth(found), context),
    )


def explain_block(found: Resistance, context: Context, sheet: Sheet) -> None:
    assert found.block is not None
    depth = _end_depth(found)
    sheet.step("Z_c", None, depth, "m", "Depth of the ends of the cages")
    meaning = "Resistance to uplift of the same block, down to that depth only"
    sheet.step("Q_gtc", None, found.block.tension_above(depth, context), "kN", meaning, confirmed=False)


def share_below(found: Resistance) -> float:
    """Return the greatest share of the head's load that passes the end of the cage.

    The shaft and the base are taken as mobilised in the same proportion. That is cautious, since the upper shaft takes
    its load first. Nothing is taken off under downdrag, nor in a group, whose piles shed their load lower down.
    """
    whole = found.capacity.compression
    if found.transfer or found.block or whole <= 0:
        return 1.0
    layers = portions.of_shaft(found.unit, 0.0, tension=False, end=_end_depth(found))
    return max(1 - sum(portion.resistance for portion in layers.values()) / whole, 0.0)
