"""Whether the segments are short enough: the blows that govern are struck again with segments half as long."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import attrs

from pilekit import Context, InputError, LimitState, Note, Outcome, Pile
from pilekit_plugins.driveability import limit_states
from pilekit_plugins.driveability.blow import BalanceError, Blow
from pilekit_plugins.driveability.declaration import Driving
from pilekit_plugins.driveability.rig import Rig, Steady

_TOLERANCE = 0.02
_LEAST_SET = 0.0015  # m, that of refusal; a change in a smaller one is measured against this
_NOTABLE = 0.25  # of the tensile strength; less would have to grow severalfold to matter
_MOST_HALVINGS, _MOST_SEGMENTS = 2, 1000  # each halving takes four times as long
_SHOWN_BY_A_SET = ("required_capacity", "design_resistance")


class Trial(NamedTuple):
    """One blow on two meshes."""

    place: str
    blow: Blow
    finer: Blow

    @property
    def set(self) -> float:
        return (self.finer.set - self.blow.set) / max(self.blow.set, _LEAST_SET)

    @property
    def compression(self) -> float:
        peak = self.blow.compression.max()
        return float(self.finer.compression.max() / peak - 1) if peak else 0.0

    @property
    def change(self) -> float:
        return max(abs(self.set), abs(self.compression))


def trials(rig: Rig, pile: Pile, struck: Sequence[tuple[str, Steady]], counted: Steady | None = None) -> list[Trial]:
    """Of the greatest compression, the least set, any notable tension, a follower's stress and the count checked.

    There are none where the mesh is at its limit.
    """
    if not struck:
        return []
    # A pile that runs takes the longest to follow, and its set has no value to converge to.
    struck = [pair for pair in struck if not pair[1].blow.running] or struck
    chosen = [
        max(struck, key=lambda pair: pair[1].blow.compression.max()),
        min(struck, key=lambda pair: pair[1].blow.set),
        *(pair for pair in struck if pair[1] is counted),
    ]
    pulled = max(struck, key=lambda pair: pair[1].blow.tension.max())
    if pulled[1].blow.tension.max() > _NOTABLE * limit_states.tensile_strength(pile.material):
        chosen.append(pulled)
    if rig.inputs.follower:
        chosen.append(max(struck, key=lambda pair: pair[1].blow.follower_force))
    try:
        return [Trial(place, steady.blow, rig.halved(pile, steady)) for place, steady in dict.fromkeys(chosen)]
    except InputError:
        return []


def warnings(found: Sequence[Trial]) -> Iterator[Note]:
    worst = max(found, key=lambda trial: trial.change, default=None)
    if worst and worst.change > _TOLERANCE:
        yield Note(
            "coarse_mesh",
            f"halving the segments moves the set by {worst.set:+.0%} and the peak compression by "
            f"{worst.compression:+.0%} at {worst.place}",
            remedy="give a shorter segment_length, or some pile_damping",
        )


def doubted(rig: Rig, states: Sequence[LimitState], found: Sequence[Trial], context: Context) -> list[LimitState]:
    """The limit states of driving, each with the greater demand that the finer mesh gives."""
    finer = [trial.finer for trial in found]
    demands = {state.name: state.demand for state in limit_states.all_stresses(rig, context.pile, finer)}
    lost_set = max((-trial.set for trial in found), default=0.0)

    def doubt(state: LimitState) -> LimitState:
        demand = demands.get(state.name, 0.0)
        if state.name in ("refusal", "blow_count"):  # a harder blow than the one counted says nothing of it
            demand = max((each.finer.count for each in found if each.blow.count <= state.demand), default=0.0)
        if state.name in _SHOWN_BY_A_SET and lost_set > _TOLERANCE:
            demand = state.demand * (1 + lost_set)  # a resistance changes less than the set that shows it
        if not 0 < state.demand < demand:
            return state
        remedy = "give a shorter segment_length" + ("" if state.unit == "1/m" else ", or some pile_damping")
        reason = Note(
            "finer_segments",
            f"with segments half as long it reaches {context.show(demand, state.unit, state.show)}",
            remedy=remedy,
        )
        return attrs.evolve(state, might_reach={**state.might_reach, reason: demand})

    return [doubt(state) for state in states]


def refined(inputs: Driving, context: Context, solve: Callable[[Rig], tuple[Outcome, list[Trial]]]) -> Outcome:
    """Solve, and again with shorter segments while the default ones prove too long."""
    pile, is_rake_assumed = context.pile, inputs.rake is None
    if is_rake_assumed:
        inputs = attrs.evolve(inputs, rake=limit_states.rake_elsewhere(context))
    rig = attrs.evolve(Rig.of(inputs, pile, buried_head=context.buried_head), is_rake_assumed=is_rake_assumed)
    outcome, found = solve(rig)
    for _ in range(0 if inputs.segment_length else _MOST_HALVINGS):
        if all(trial.change <= _TOLERANCE for trial in found) or 2 * len(rig.rod.mass) > _MOST_SEGMENTS:
            break
        try:
            outcome, found = solve(rig := rig.finer(pile))
        except (InputError, BalanceError):  # the coarser outcome stands, with its warning
            break
    return outcome
