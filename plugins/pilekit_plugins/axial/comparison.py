"""The `axial_comparison` analysis: resistance against depth, by every method that the ground's data allow."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import NamedTuple

import attrs

from pilekit import Analysis, Axis, Context, Fault, Figure, InputError, Outcome, ResistanceProfile, Series, Sheet, field
from pilekit_plugins.axial import declaration
from pilekit_plugins.axial.capacity import resistance_profile
from pilekit_plugins.axial.mix import Mix

_POINTS = 120


@attrs.frozen(kw_only=True)
class Inputs:
    """The ground and the pile say the rest. A layer with its own axial_method keeps it under every method."""

    methods: tuple[str, ...] = field("The methods to compare; if left out, every one that applies", default=())


@attrs.frozen(kw_only=True)
class Outputs:
    """Ultimate resistances, for comparison only."""

    compression: Mapping[str, float] = field("Resistance in compression, by method", "kN", chainable=False)
    lowest: float = field("The lowest of them", "kN", chainable=False)
    highest: float = field("The highest of them", "kN", chainable=False)


class Comparison(NamedTuple):
    """The profile by each method that applies, and the reason for each that does not."""

    profiles: dict[str, ResistanceProfile]
    reasons: dict[str, str]


def _reason_against(name: str, unit: Mix) -> str | None:
    """Return why the method does not apply, or None."""
    if name not in unit.names[: unit.toe_layers[1] + 1]:
        return "every layer has another axial_method of its own"
    for method in unit.used:
        covered = method.own.installations
        if covered and unit.pile.installation not in covered:
            return f"the {method.own.title} method is for {' or '.join(covered)} piles"
    for fault in unit.faults():
        return fault.cause
    for method in unit.used:
        for note in method.outside():
            return str(note)
    return None


def _compare(inputs: Inputs, context: Context) -> Comparison:
    found = Comparison({}, {})
    for name in [each.casefold() for each in inputs.methods] or context.axial_method_names():
        try:
            unit = Mix(context, declaration.Inputs(method=name))
            reason = _reason_against(name, unit)
            if reason is None:
                found.profiles[name] = resistance_profile(unit, _POINTS)
        except InputError as error:
            reason = error.faults[0].cause
        if reason is not None:
            found.reasons[name] = reason
    return found


def faults(inputs: Inputs, context: Context) -> Iterator[Fault]:
    found = context.once("comparison", partial(_compare, inputs, context))
    if inputs.methods:
        for name, reason in found.reasons.items():
            yield Fault(f"{name} does not apply: {reason}", "Give what it needs, or leave it out.", at="methods")
    elif not found.profiles:
        yield Fault("no axial method applies to this ground and pile", "Name some in `methods` to see what each lacks.")


def _explain(context: Context, found: Comparison, sheet: Sheet) -> None:
    sheet.heading("Resistance in compression, by each method")
    rows: list[tuple[str, float, float, float, str]] = []
    series = []
    for name, profile in found.profiles.items():
        total, shaft = float(profile.compression[-1]), float(profile.shaft[-1])
        sheet.step(f"R_{len(rows) + 1}", None, total, "kN", f"By {name}")
        record = context.axial_method(name).record
        score = "none" if record is None else f"{record.mean:.2f}, CoV {record.cov:.2f}, {record.tests} tests"
        rows.append((name, shaft, total - shaft, total, score))
        series.append(Series(name, profile.compression, profile.depth))
    forces = [Axis(label, "kN") for label in ("Shaft", "Toe", "Total")]
    sheet.table("At the pile's own toe", [Axis("Method"), *forces, Axis("Record: measured/predicted")], rows)
    if found.reasons:
        sheet.table("Methods that do not apply", (Axis("Method"), Axis("Reason")), found.reasons.items())
    depth = Axis("Depth of the toe", "m", downward=True)
    sheet.figure(Figure(title="Resistance by each method", x=Axis("Resistance", "kN"), y=depth, series=series))


def run(inputs: Inputs, context: Context) -> Outcome:
    found = context.once("comparison", partial(_compare, inputs, context))
    totals = {name: float(profile.compression[-1]) for name, profile in found.profiles.items()}
    outputs = Outputs(compression=totals, lowest=min(totals.values()), highest=max(totals.values()))
    return Outcome(outputs=outputs, explain=partial(_explain, context, found))


AXIAL_COMPARISON = Analysis(
    name="axial_comparison",
    title="axial methods compared",
    summary="resistance against depth by every axial method that the ground's data allow",
    source="each method's own",
    limits=("It checks nothing. Downdrag, groups and under-reams are left out.",),
    inputs=Inputs,
    outputs=Outputs,
    run=run,
    faults=faults,
    ground="required",
    pile="required",
)
