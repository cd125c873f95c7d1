"""The `driving_formula` analysis."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import attrs

from pilekit import Analysis, Axis, Context, Fault, HSection, InputError, LimitState, Note, Outcome, Pile, Sheet
from pilekit_plugins.driveability import limit_states
from pilekit_plugins.driveability.assembly import GUIDE_FRICTION, raked_share
from pilekit_plugins.driveability.blow import LEAST_SET
from pilekit_plugins.driveability.criterion import Criterion
from pilekit_plugins.driveability.formula import theory
from pilekit_plugins.driveability.formula.declaration import WITH_EFFICIENCY, Inputs, Outputs
from pilekit_plugins.driveability.hammers import Chosen, Hammer, choose
from pilekit_plugins.driveability.rod import GRAVITY

_GREATEST_SET = 0.2  # m
_REFUSAL_SET = 0.00127  # m: 20 blows to the inch. A formula grows without bound below it, and the pile does not
_MNDOT_ENERGY = 0.85  # of the rated energy, at most
_EQUATIONS = {
    "gates": "1.75 √(1000 E) log10(10 N) − 100, in kip-ft, blows/in and kips",
    "engineering-news": "E / (s + c)",
    "wsdot": "6.6 Feff E ln(10 N), in kip-ft, blows/in and kips",
    "mndot": "40 √E log10(10 / s), in kip-ft, inches and kips",
    "danish": "E / (s + √(E f / 2))",
    "hiley": "E n / (s + c/2)",
}


@attrs.frozen(kw_only=True)
class Formula:
    """One formula, for one hammer on one pile."""

    hammer: Chosen
    stroke: float
    rake: float
    energy: float
    energy_formula: str
    resistance: Callable[[float], float]
    """At a set; it falls as the set grows."""
    term: tuple[str, float, str, str] | None = None
    """The symbol, value, unit and meaning of any further term."""


def _hammer(inputs: Inputs) -> Chosen:
    """A hammer of one's own needs no value that its formula does not read."""
    if isinstance(inputs.hammer, str):
        return choose(inputs.hammer)
    hammer = Hammer(**attrs.asdict(inputs.hammer))
    if hammer.model is None and inputs.formula not in WITH_EFFICIENCY:
        hammer = attrs.evolve(hammer, efficiency=hammer.efficiency or 1.0)
    if hammer.model is None and hammer.rated_stroke is None:
        hammer = attrs.evolve(hammer, rated_stroke=hammer.stroke, rated_energy=hammer.energy)
    return choose(hammer)


def _formula(inputs: Inputs, pile: Pile, rake: float) -> Formula:
    hammer = _hammer(inputs)
    if hammer.stroke is None:
        raise InputError(Fault("a formula needs the diesel's stroke", "Give the one seen on site.", at="hammer"))
    energy, written = hammer.ram_mass * GRAVITY * hammer.stroke, "m_r * g * h"
    if inputs.formula in WITH_EFFICIENCY:
        energy, written = hammer.efficiency * energy, f"eta * {written}"
    elif inputs.formula == "mndot":
        rated = hammer.ram_mass * GRAVITY * (hammer.given.rated_stroke or hammer.stroke)
        energy, written = min(energy, _MNDOT_ENERGY * rated), f"m_r * g * min(h, {_MNDOT_ENERGY} * h_max)"
    if rake:
        energy, written = energy * raked_share(rake), f"{written} * (1 - {GUIDE_FRICTION} * i) / sqrt(1 + i**2)"
    made = partial(Formula, hammer=hammer, stroke=hammer.stroke, rake=rake, energy=energy, energy_formula=written)

    if inputs.formula == "wsdot":
        transfer = theory.wsdot_transfer(hammer.given.kind or "drop", pile.material.kind)
        term = ("F_eff", transfer, "1", "Share of the energy that reaches the pile")
        return made(resistance=partial(theory.wsdot, energy, transfer=transfer), term=term)
    if inputs.formula == "danish":
        flexibility = (
            sum((end - start) / section.area for start, end, section in pile.segments()) / pile.material.modulus
        )
        term = ("f", flexibility, "m/kN", "Flexibility of the pile, L / AE")
        return made(resistance=partial(theory.danish, energy, flexibility=flexibility), term=term)
    if inputs.formula == "hiley":
        volume = sum((end - start) * section.area for start, end, section in pile.segments())
        driven = volume * pile.material.weight / GRAVITY + (inputs.helmet_mass or 0.0)
        efficiency = theory.hiley_efficiency(hammer.ram_mass, driven, inputs.restitution or 0.0)
        hiley = partial(theory.hiley, energy, efficiency=efficiency, compression=inputs.temporary_compression or 0.0)
        return made(resistance=hiley, term=("n", efficiency, "1", "Efficiency of the blow"))
    if inputs.formula == "engineering-news":
        lost_set = theory.engineering_news_lost_set(hammer.given.kind)
        term = ("c", lost_set, "m", "Allowance for the energy lost, by the kind of hammer")
        return made(resistance=partial(theory.engineering_news, energy, lost_set=lost_set), term=term)
    plain = {"gates": theory.gates, "mndot": theory.mndot}
    return made(resistance=partial(plain[inputs.formula], energy))


def _set_for(formula: Formula, resistance: float) -> float:
    """The greatest set that shows the resistance, by bisection; the least set if none does."""
    low, high = LEAST_SET, _GREATEST_SET
    for _ in range(50):
        middle = math.sqrt(low * high)
        if formula.resistance(middle) >= resistance:
            low = middle
        else:
            high = middle
    return low


def _shown_by(formula: Formula, set_: float) -> float:
    return max(formula.resistance(max(set_, _REFUSAL_SET)), 0.0)


def _setup_factors(context: Context) -> list[float]:
    """Return 1, and the factors that the layers along the pile and at its toe give."""
    if not context.has_ground:
        return [1.0]
    ground = context.ground
    toe = min(context.pile.embedment, ground.bottom)
    layers = [ground.layers[index] for index, _, _ in ground.spans(0.0, toe)]
    layers_at_toe = [*layers[-1:], ground.layers[int(ground.layer_index(toe))]]  # they differ on a boundary
    factors = [layer.get("setup_factor") for layer in layers]
    factors += [layer.get("toe_setup_factor") for layer in layers_at_toe]
    return [1.0, *map(float, filter(None, factors))]


def _limit_states(
    inputs: Inputs, context: Context, formula: Formula, outputs: Outputs, setup_factors: list[float]
) -> Iterator[LimitState]:
    """A formula does not tell the shaft from the toe, so the least set-up factor is the share of it all that lasts."""
    required, capacity, lasting = inputs.required_capacity, outputs.capacity, min(setup_factors)
    shown = [_shown_by(formula, each) for each in inputs.seen_sets] or [required or 0.0]
    facts = {
        "verification": "driving-formula",
        "formula": inputs.formula,
        "shape": "h" if isinstance(context.pile.section, HSection) else "other",
        "sets": "observed" if inputs.seen_set else "required",
        "elastic_movement": "measured" if inputs.compression_measured else "unmeasured",
    }
    yield LimitState(
        kind="driving_formula",
        name="compression",
        meaning="Load on the pile against the resistance by a dynamic formula",
        demand=context.load.axial,
        resistance=tuple(lasting * each for each in shown),
        unit="kN",
        method=inputs.formula,
        facts=facts,
        covers=["compression"],
    )
    if criterion := Criterion.of(context, lasting):
        yield from criterion.shown_by(min(shown), "that by the formula", inputs.formula)
        if inputs.seen_set:
            at_most = min(shown) * max(setup_factors)
            yield from criterion.contradicted_by(at_most, "the resistance by the formula", inputs.formula)
    if required and capacity is not None:
        yield limit_states.capacity_shown(required, capacity, inputs.formula)
    if required and outputs.required_blow_count:
        count = outputs.required_blow_count
        refusal = limit_states.refusal(count, "Blow count at the required capacity", inputs.formula)
        if formula.resistance(LEAST_SET) < required:
            refusal = attrs.evolve(refusal, failed="no set shows the required capacity with this hammer")
        yield refusal


def _explain(inputs: Inputs, formula: Formula, outputs: Outputs, lasting: float, sheet: Sheet) -> None:
    hammer, equation = formula.hammer, _EQUATIONS[inputs.formula]
    sheet.heading(f"Hammer: {hammer.name}")
    sheet.step("g", None, GRAVITY, "m/s2", "Gravity")
    sheet.step("m_r", None, hammer.ram_mass, "t", "Mass of the ram")
    sheet.step("h", None, formula.stroke, "m", "Stroke")
    if inputs.formula in WITH_EFFICIENCY:
        sheet.step("eta", None, hammer.efficiency, "1", "Efficiency")
    if inputs.formula == "mndot":
        sheet.step("h_max", None, hammer.given.rated_stroke or formula.stroke, "m", "Rated stroke")
    if formula.rake:
        sheet.step("i", None, formula.rake, "1", "Rake of the pile")
    sheet.step("E", formula.energy_formula, formula.energy, "kN*m", "Energy of a blow", show="kJ")
    sheet.heading("Resistance")
    if formula.term:
        symbol, value, unit, meaning = formula.term
        sheet.step(symbol, None, value, unit, meaning, show="mm" if unit == "m" else None)
    if inputs.temporary_compression:
        sheet.given(inputs, "temporary_compression")
    if inputs.further_sets:
        rows = [(number, each, _shown_by(formula, each)) for number, each in enumerate(inputs.seen_sets, 1)]
        sheet.table("Each pile", [Axis("Pile"), Axis("Set", "m", show="mm"), Axis("Resistance", "kN")], rows)
    if outputs.capacity is not None:
        sheet.step("s", None, max(inputs.seen_sets), "m", "Greatest observed set", show="mm")
        if max(inputs.seen_sets) < _REFUSAL_SET:
            meaning = "Set at refusal, taken in its place, since a smaller one shows no more resistance"
            sheet.step("s_min", None, _REFUSAL_SET, "m", meaning, show="mm", confirmed=False)
        sheet.step("R", None, outputs.capacity, "kN", "Nominal resistance", source=equation)
    if inputs.required_capacity and outputs.required_set:
        sheet.step("R_req", None, inputs.required_capacity, "kN", "Required capacity")
        sheet.step("s_req", None, outputs.required_set, "m", "Set that shows it", show="mm", source=equation)
        sheet.step("N_req", "1 / s_req", 1 / outputs.required_set, "1/m", "Blow count to drive to", show="blows/m")
    if lasting < 1:
        sheet.step("f_r", None, lasting, "1", "Share of the resistance that is left after relaxation, and is checked")


def _outside(inputs: Inputs, context: Context, formula: Formula) -> Iterator[Note]:
    if inputs.formula == "engineering-news" and formula.hammer.given.kind is None:
        text = "the hammer has no kind, and engineering-news gives a drop hammer far less resistance than this"
        yield Note("hammer_kind_unknown", text, remedy="give the hammer its `kind`")
    if context.pile.installation != "driven":
        yield Note("not_driven", f"a dynamic formula is for driven piles, and this one is {context.pile.installation}")


def run(inputs: Inputs, context: Context) -> Outcome:
    formula = _formula(inputs, context.pile, max(inputs.rake, limit_states.rake_elsewhere(context)))
    required_set = _set_for(formula, inputs.required_capacity) if inputs.required_capacity else None
    outputs = Outputs(
        energy=formula.energy,
        capacity=min((_shown_by(formula, each) for each in inputs.seen_sets), default=None),
        required_set=required_set,
        required_blow_count=1 / required_set if required_set else None,
    )
    setup_factors = _setup_factors(context)
    return Outcome(
        outputs=outputs,
        limit_states=list(_limit_states(inputs, context, formula, outputs, setup_factors)),
        explain=partial(_explain, inputs, formula, outputs, min(setup_factors)),
        outside=list(_outside(inputs, context, formula)),
        omitted=[
            Note("driving_stresses", "driving stresses", answered_by=("driving_compression",)),
            Note("set_up", "set-up, and any relaxation that no layer states"),
            Note("downdrag", "downdrag", answered_by=("downdrag",)),
            Note("axial_group", "group effects on the axial resistance", answered_by=("axial_group",)),
        ],
        unconfirmed=[f"the form of the {inputs.formula} formula"],
    )


DRIVING_FORMULA = Analysis(
    name="driving_formula",
    summary="resistance from the set at the end of driving, or the set to drive to, by a dynamic formula",
    source="FHWA GEC-12, chapter 13; the Danish and Hiley formulae",
    limits=(
        "For the end of driving only: not for a restrike.",
        "A formula scatters widely, and its result holds only with its own factor.",
        "Eurocode 7 also asks that static tests in similar ground have shown the formula to be valid.",
    ),
    inputs=Inputs,
    outputs=Outputs,
    run=run,
    ground="optional",
    pile="required",
    loads=("axial",),
    limit_states=("driving_formula", "refusal"),
    as_it_lies=True,
    reads_required_resistance=True,
)
