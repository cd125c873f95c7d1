"""The second impact, when a ram, helmet or pile that has bounced clear falls back.

Its stresses scatter widely with the mesh and with any input, so they can bar a pass but never make a failure.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import attrs

from pilekit import Context, LimitState, Material, Note
from pilekit_plugins.driveability import limit_states, parallel
from pilekit_plugins.driveability.blow import BalanceError, Blow
from pilekit_plugins.driveability.rig import Rig, Steady

_GROWTH = 1.02
_NOTABLE = 0.5  # of the strength; the bundled codes all allow more
_STRESS_NAMES = {
    "driving_compression": "compression",
    "driving_tension": "tension",
    "follower_stress": "follower's stress",
}


def _chosen(material: Material, struck: Sequence[tuple[str, Steady]]) -> list[tuple[str, Steady]]:
    """Any blow may crack concrete. Where tension is no weaker than compression, only the hardest ones matter."""
    bounced = [pair for pair in struck if pair[1].blow.airborne]
    if not bounced or limit_states.tensile_strength(material) < material.strength:
        return bounced
    hardest = max(bounced, key=lambda pair: pair[1].blow.compression.max())
    chosen = [hardest, max(bounced, key=lambda pair: pair[1].soil.resistance[-1])]
    on_follower = max(bounced, key=lambda pair: pair[1].blow.follower_force)
    if on_follower[1].blow.follower_force:
        chosen.append(on_follower)
    return list(dict.fromkeys(chosen))


class Stresses(NamedTuple):
    """The checks of some blows' stresses, and the remarks on their bounce."""

    states: list[LimitState]
    warnings: list[Note]
    outside: list[Note]


def _with_bounce(state: LimitState, peak: float, place: str, context: Context) -> tuple[LimitState, list[Note]]:
    """The check of one stress with the `peak` that falling back gives it, kPa, and any warning of that."""
    sense = _STRESS_NAMES[state.name]
    shown = context.show(peak, "kPa", "MPa")
    text = f"the ram, helmet or pile bounces at {place}, and falling back raises the {sense} to about {shown}"
    warnings = []
    assert isinstance(state.resistance, float | int)
    if peak > max(_GROWTH * state.demand, _NOTABLE * state.resistance):
        warnings.append(Note("bounce", f"{text}; the utilisation is that of the blow itself"))
    if peak > state.demand:
        remedy = "lower the stroke or soften the cushion"
        reason = Note("bounce_over_limit", f"{text}, which is over the limit", remedy=remedy)
        state = attrs.evolve(state, might_reach={reason: peak})
    return state, warnings


def stresses(rig: Rig, context: Context, struck: Sequence[tuple[str, Steady]]) -> Stresses:
    """Each blow comes with the words for its place."""

    def follow(pair: tuple[str, Steady]) -> Blow | None:
        try:
            return rig.followed(pair[1])
        except BalanceError:
            return None

    pile, chosen = context.pile, _chosen(context.pile.material, struck)
    peaks: dict[str, list[tuple[float, str]]] = {}  # by the check's name: each stress with its place
    lost = []
    for (place, _), blow in zip(chosen, parallel.each(follow, chosen, "Bounce"), strict=True):
        if blow is None:
            lost.append(place)
            continue
        for state in limit_states.all_stresses(rig, pile, [blow]):
            peaks.setdefault(state.name, []).append((state.demand, place))

    blows = [steady.blow for _, steady in struck]
    states, warnings, outside = [], [], []
    for state in limit_states.all_stresses(rig, pile, blows):
        if state.name in peaks:
            doubted, remarks = _with_bounce(state, *max(peaks[state.name]), context)
            states.append(doubted)
            warnings += remarks
        else:
            states.append(state)
    if lost:
        text = f"the bounce at {lost[0]} could not be followed; falling back may raise the stresses"
        outside.append(Note("bounce_lost", text))
    return Stresses(limit_states.with_upright_piles(rig, context, states), warnings, outside)


def omitted(rig: Rig) -> Iterator[Note]:
    if not rig.inputs.gravity:
        yield Note("second_impact", "the second impact of a ram or pile that bounces, as gravity is off")
