"""What the blows put before the checker, and what a reader should know of them."""

import math
from collections.abc import Iterator, Sequence

import attrs

from pilekit import DEPTH_TOLERANCE, Context, LimitState, Material, Note, Pile
from pilekit_plugins.driveability.assembly import GUIDE_FRICTION, raked_share
from pilekit_plugins.driveability.blow import LEAST_SET, Blow
from pilekit_plugins.driveability.rig import MOST_BLOWS, Rig, Steady

KINDS = ("driving_compression", "driving_tension", "driving_bar_tension", "refusal")
MOBILISING_SET = 0.0025  # m
OMITTED = (
    Note("other_stresses", "fatigue, buckling and uneven stresses during driving"),
    Note("resistance", "the pile's resistance to its loads", answered_by=("compression", "tension", "lateral")),
)
METHOD = "wave-equation"
_LONGEST_SEGMENT = 1.5  # m


def tensile_strength(material: Material) -> float:
    """For concrete, 0.25 √f'c in MPa plus the prestress (FHWA GEC-12, Table 8-5)."""
    if material.kind == "concrete":
        return 250 * math.sqrt(material.strength / 1000) + material.prestress
    return material.strength


def peaks(blows: Sequence[Blow]) -> tuple[float, float]:
    """The greatest compression and tension in any of the blows."""
    compression = max((float(blow.compression.max()) for blow in blows), default=0.0)
    return compression, max((float(blow.tension.max()) for blow in blows), default=0.0)


def stresses(pile: Pile, blows: Sequence[Blow]) -> list[LimitState]:
    material, (compression, tension) = pile.material, peaks(blows)
    meaning = "Peak compression in driving"
    if material.prestress:
        meaning += ", with any prestress"
    squeezed = LimitState(
        kind="driving_compression",
        meaning=meaning,
        demand=compression + material.prestress,
        resistance=material.strength,
        unit="kPa",
        show="MPa",
        method=METHOD,
        facts={"material": material.kind},
    )
    pulled = attrs.evolve(
        squeezed,
        kind="driving_tension",
        name="driving_tension",
        meaning="Peak tension in driving",
        demand=tension,
        resistance=tensile_strength(material),
        facts={"material": material.kind, "prestressed": "yes" if material.prestress else "no"},
    )
    return [squeezed, pulled]


def follower_stress(rig: Rig, blows: Sequence[Blow]) -> list[LimitState]:
    """The check of any follower. Its steel has one limit for both senses."""
    follower = rig.inputs.follower
    if follower is None:
        return []
    state = LimitState(
        kind="driving_compression",
        name="follower_stress",
        meaning="Peak stress in the follower",
        demand=max((blow.follower_force for blow in blows), default=0.0) / follower.area,
        resistance=follower.strength,
        unit="kPa",
        show="MPa",
        method=METHOD,
        facts={"material": "steel"},
    )
    return [state]


def all_stresses(rig: Rig, pile: Pile, blows: Sequence[Blow]) -> list[LimitState]:
    """The checks of the pile's stresses, and of any follower's."""
    return stresses(pile, blows) + follower_stress(rig, blows)


def rake_in_group(context: Context) -> float:
    """The greatest rake that a group gives this pile; 0 with none."""
    return context.required_resistance.rake if context.required_resistance else 0.0


def rake_elsewhere(context: Context) -> float:
    """The greatest rake that a group or another analysis gives this pile; 0 with none."""
    required = context.required_resistance
    return max(required.rake, required.stated_rake) if required else 0.0


def with_upright_piles(rig: Rig, context: Context, states: Sequence[LimitState]) -> list[LimitState]:
    """The stresses of a raked pile, each with the greater one that an upright pile of the same kind may have.

    They grow as the ram's speed, which the slope and the friction of the guides both lessen.
    """
    rake = rig.inputs.rake
    if not rake:
        return list(states)
    if rake_in_group(context):
        reason = "an upright pile of the group is struck harder than this raked one, and would be over the limit"
    elif rig.is_rake_assumed:
        text = "the rake is another analysis's, and an upright pile would be over the limit"
        reason = Note("upright_pile", text, remedy="give this analysis its own `rake`")
    else:
        return list(states)
    growth = 1 / math.sqrt(raked_share(rake))
    return [attrs.evolve(each, might_reach={**each.might_reach, reason: growth * each.demand}) for each in states]


def unreliable(steady: Steady | None, what: str) -> Iterator[Note]:
    """A gap if the blow behind a resistance or a criterion is not one that the hammer would repeat."""
    if steady is not None and steady.stalls:
        text = f"the diesel stalls at {what}, so its stroke there is unknown"
        yield Note("stalls_at_the_end", text, remedy="give the stroke that is seen on site")
    elif steady is not None and not steady.settled:
        text = f"the set or the stroke at {what} still varies after {MOST_BLOWS} blows"
        yield Note("unsettled_at_the_end", text, remedy="give a stroke, or leave out residual_stress")


def bar_strength(pile: Pile) -> float:
    """The bars' yield force over the gross section, kPa; 0 if the pile is prestressed, or they stop short."""
    bars = pile.reinforcement
    if bars is None or pile.material.prestress or (bars.length or math.inf) < pile.length - DEPTH_TOLERANCE:
        return 0.0
    return bars.area * bars.strength / pile.section.area


def with_bars(pile: Pile, states: Sequence[LimitState]) -> list[LimitState]:
    """The same states, with a tension that would crack the concrete put on the bars."""
    cracking, bars, found = tensile_strength(pile.material), bar_strength(pile), []
    for state in states:
        if state.kind == "driving_tension" and cracking < min(bars, max([state.demand, *state.might_reach.values()])):
            meaning = "Peak tension in driving, which cracks the concrete and is carried by the bars"
            found.append(attrs.evolve(state, kind="driving_bar_tension", resistance=bars, meaning=meaning))
        else:
            found.append(state)
    return found


def refusal(count: float, meaning: str, method: str = METHOD) -> LimitState:
    return LimitState(
        kind="refusal",
        meaning=meaning,
        demand=count,
        resistance=None,
        unit="1/m",
        show="blows/m",
        method=method,
        failed="the hammer does not move the pile" if count >= 1 / LEAST_SET else None,
    )


def at_own_stroke(rig: Rig, state: LimitState, steady: Steady | None) -> LimitState:
    """A count found at a stroke that the diesel cannot keep up may reach the count at the stroke that it can."""
    if steady is None or not steady.short_of_stroke:
        return state
    count = rig.drive(steady.soil, attrs.evolve(steady.throttle, stroke=None)).blow.count
    reason = "the diesel cannot keep up the given stroke, and at its own the count is over the limit"
    return attrs.evolve(state, might_reach={**state.might_reach, reason: count})


def capacity_shown(required: float, capacity: float, method: str = METHOD) -> LimitState:
    """The required capacity is an ultimate one, so it needs no code."""
    return LimitState(
        kind=None,
        name="required_capacity",
        meaning="Required capacity against the one that the observed set shows",
        demand=required,
        resistance=capacity,
        unit="kN",
        method=method,
    )


def outside(rig: Rig, context: Context) -> Iterator[Note]:
    if context.pile.installation != "driven":
        yield Note("not_driven", f"the wave equation is for driven piles, and this one is {context.pile.installation}")
    if (rake := rake_in_group(context)) > (rig.inputs.rake or 0.0) + 0.01:
        text = f"the group rakes this pile by {rake:.2f}, which weakens the blow more than is allowed for"
        yield Note("raked_in_its_group", text, remedy="leave out `rake`, or give that one")
    if rig.rod.edges[1] > min(_LONGEST_SEGMENT, rig.rod.length / 5) * (1 + 1e-9):
        yield Note(
            "long_segments",
            "segments over 1.5 m or a fifth of the pile are too long to carry the wave",
            remedy="shorten segment_length",
        )


def unconfirmed(rig: Rig) -> Iterator[str]:
    hammer, equipment = rig.hammer, rig.equipment
    if hammer.unconfirmed:
        whose = "catalogue's" if hammer.source else "typical"
        yield f"the {whose} {', '.join(hammer.unconfirmed)} for the {hammer.name}"
    if equipment.assumed:
        yield f"the typical {', '.join(equipment.assumed)}"
    if rig.inputs.rake:
        yield f"the friction of {GUIDE_FRICTION} on a raked ram"
    if hammer.diesel:
        yield "the diesel's gas laws, ignition timing and rate of striking"
    if hammer.given.anvil_mass:
        yield "the restitution of 0.9 between the ram and the anvil"
    if hammer.given.ram_length:
        yield "the damping of 2% in the ram"
    for cushion in (equipment.hammer_cushion, equipment.pile_cushion):
        if cushion and cushion.typical:
            yield f"the typical modulus and restitution of {cushion.material}"


def _assumptions(rig: Rig, context: Context) -> Iterator[Note]:
    if assumed := rig.equipment.assumed:
        yield Note(
            "typical_equipment", f"typical values stand in for {', '.join(assumed)}", remedy="give the contractor's own"
        )
    if context.buried_head and not rig.inputs.follower:
        depth = context.show(context.buried_head, "m")
        text = f"the head ends {depth} below the ground: it is driven as a pile that much longer, to be cut off"
        yield Note("buried_head", text, remedy="or give a follower")
    if context.pile.material.kind == "concrete" and not rig.inputs.pile_damping:
        text = "with no pile_damping the peak tension is on the high side, and grows as the segments shorten"
        yield Note("no_pile_damping", text)


def _remarks_on(steady: Steady, rated_stroke: float) -> Iterator[tuple[str, str]]:
    """The id and the words of each warning that a series of blows calls for."""
    if steady.blow.set < MOBILISING_SET:
        yield "small_set", "the set is under 2.5 mm, too little to mobilise the whole resistance"
    if steady.blow.running:
        yield "pile_runs", "the pile runs, so that its set is greater than shown"
    if steady.stalls:
        yield "diesel_stalls", "the diesel stalls, and is taken as tripped from half its rated stroke for each blow"
    if steady.short_of_stroke:
        yield "stroke_not_kept", "the diesel's fuel cannot keep up the given stroke"
    if (steady.blow.rebound or 0.0) > 1.02 * rated_stroke:
        yield "over_stroke", "the ram is thrown above its rated stroke, so the fuel must be cut back"
    if not steady.settled:
        yield "unsettled", f"the set or the stroke still varies after {MOST_BLOWS} blows, and the last is shown"


def warnings(rig: Rig, context: Context, found: Sequence[tuple[str, Steady]]) -> Iterator[Note]:
    """Each series of blows comes with the words for where it was struck."""
    places_of: dict[tuple[str, str], list[str]] = {}
    for place, steady in found:
        for remark in _remarks_on(steady, rig.hammer.given.rated_stroke or math.inf):
            places = places_of.setdefault(remark, [])
            if place not in places:
                places.append(place)
    for (name, text), places in places_of.items():
        where = " and ".join(places)
        if len(places) > 2:
            where = f"{len(places)} points from {places[0]} to {places[-1]}"
        yield Note(name, f"{text}, at {where}")
    yield from _assumptions(rig, context)
