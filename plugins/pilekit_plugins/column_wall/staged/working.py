"""The calculation steps, tables and figures of `staged_wall`."""

from collections.abc import Iterator

import numpy as np

from pilekit import Axis, Figure, Series, Sheet
from pilekit_plugins.column_wall import ground_checks, hong
from pilekit_plugins.column_wall.staged import apparent
from pilekit_plugins.column_wall.staged.declaration import Envelope
from pilekit_plugins.column_wall.staged.history import History, Response, per_metre
from pilekit_plugins.column_wall.staged.model import Model, Phase
from pilekit_plugins.column_wall.staged.solution import Finding, Solution, size, worst

_DEPTH = Axis("Depth", "m", downward=True)
_MOMENT = Axis("Moment in one pile", "kN*m")
_DEFLECTION = Axis("Deflection towards the dig", "m", show="mm")


def explain(solved: Solution, envelope: Envelope, sheet: Sheet, *, draw_stages: bool) -> None:
    _wall(solved, sheet)
    for history in solved.histories:
        _ground(history.model, sheet)
    _stages(solved, sheet)
    _supports(solved, sheet)
    _embedment(solved, sheet)
    if solved.squeezing:
        _squeezing(solved, solved.squeezing, sheet)
    _heave(solved, sheet)
    ground_checks.explain_water(solved.pits, sheet)
    # A run with factors is shown for each check that it governs, so it draws only the envelopes.
    if draw_stages:
        for history in solved.histories:
            for figure in _stage_figures(history):
                sheet.figure(figure)
    for figure in _envelopes(envelope):
        sheet.figure(figure)


def _wall(solved: Solution, sheet: Sheet) -> None:
    inputs, model, actions = solved.inputs, solved.model, solved.actions
    pit = model.phases[-1].pit
    sheet.heading("Wall and excavation")
    sheet.given(inputs, "spacing", "wall_friction")
    sheet.given(inputs.excavation, "width")
    sheet.step("z_t", None, pit.toe, "m", "Depth of the toe")
    sheet.step("H", None, pit.floor, "m", "Deepest floor, with any unplanned excavation of the design code")
    sheet.step("h", "z_t - H", pit.toe - pit.floor, "m", "Embedment")
    sheet.step("EI", None, model.stiffness[0] * inputs.spacing, "kN*m2", "Bending stiffness of one pile, at its head")
    ground_checks.explain_least_pressure(pit, model.samples, sheet)
    factors = (
        ("f_E", actions.earth, "Factor on earth pressure, in limit equilibrium"),
        ("f_W", actions.water, "Factor on net water pressure, in limit equilibrium"),
        ("f_V", actions.weight, "Factor on the weight that drives heave"),
        ("f_Q", solved.surcharge_factor or 1.0, "Factor on the surcharge"),
        ("f_S", solved.effect_factor, "Factor on the forces from the springs, in which the surcharge takes f_Q / f_S"),
    )
    for symbol, value, meaning in factors:
        if value != 1:
            sheet.step(symbol, None, value, "1", meaning)


def _ground(model: Model, sheet: Sheet) -> None:
    samples, phase = model.samples, model.phases[-1]
    values = (samples.cohesion, samples.friction_angle, phase.faces.ka, model.rest_coefficient, phase.faces.kp)
    rows = []
    for layer in np.unique(samples.layer):
        for i in np.flatnonzero(samples.layer == layer)[[0, -1]]:
            label = phase.pit.ground.label(int(layer))
            rows.append((label, samples.depth[i], *(each[i] for each in values), model.modulus[i]))
    columns = [Axis("Layer"), Axis("Depth", "m"), Axis("c or c'", "kPa"), Axis("Friction angle", "deg")]
    columns += [Axis("Ka", "1"), Axis("K0", "1"), Axis("Kp", "1"), Axis("Wall modulus", "kN/m3")]
    sheet.table("Ground, with the clay drained" if phase.pit.drained else "Ground", columns, rows)


def _name(phase: Phase) -> str:
    return phase.label[0].upper() + phase.label[1:]


def _stages(solved: Solution, sheet: Sheet) -> None:
    sheet.heading("Stages")
    rows: list[tuple[float | str | None, ...]] = []
    for history in solved.histories:
        for each in history.responses:
            forces = solved.effect_factor * size(each.moment), solved.effect_factor * size(each.shear)
            rows.append((_name(each.phase), each.phase.pit.floor, *forces, size(each.deflection), each.deflection[0]))
        if history.collapse:
            rows.append((f"{_name(history.collapse)}: no equilibrium", history.collapse.pit.floor, *[None] * 4))
    columns = [Axis("Stage"), Axis("Depth of the floor", "m"), Axis("Moment", "kN*m"), Axis("Shear", "kN")]
    columns += [Axis("Deflection", "m", show="mm"), Axis("At the head", "m", show="mm")]
    sheet.table("The greatest values in one pile", columns, rows)


def _supports(solved: Solution, sheet: Sheet) -> None:
    supports, model = solved.inputs.supports, solved.model
    if not supports:
        return
    sheet.heading("Supports")
    rows: list[list[float | str | None]] = []
    for each in solved.responses:
        forces = {name: solved.effect_factor * force for name, force in each.support_forces.items()}
        if forces:
            rows.append([_name(each.phase), *(forces.get(name) for name in supports)])
    greatest = [solved.support_force(name) for name in supports]
    rows.append(["Greatest", *(each[0] if each else None for each in greatest)])
    propped = [phase for phase in model.phases if phase.step.supports and phase.pit.floor > 0]
    if propped:
        phase = max(propped, key=lambda each: (each.pit.floor, len(each.step.supports)))
        surcharge = phase.step.surcharge * solved.surcharge_factor / solved.effect_factor
        loads = apparent.tributary_loads(model, phase, apparent.apparent_pressure(model, phase, surcharge))
        forces = {name: solved.effect_factor * load / per_metre(supports[name]) for name, load in loads.items()}
        rows.append([f"By FHWA's apparent pressure in {phase.step.label}", *(forces.get(name) for name in supports)])
    rows.append(["Resistance", *(support.resistance for support in supports.values())])
    sheet.table("Force in one support", [Axis("Stage"), *(Axis(name, "kN", depth=False) for name in supports)], rows)


def _findings(title: str, findings: list[Finding], depth: str, unit: str, sheet: Sheet) -> None:
    columns = [Axis("Stage"), Axis("Method"), Axis(depth, "m"), Axis("Driving", unit), Axis("Resisting", unit)]
    rows = []
    for each in findings:
        balance = each.balance
        rows.append((_name(each.phase), each.method, each.depth, balance.demand, balance.resistance, balance.safety))
    sheet.table(title, [*columns, Axis("Ratio", "1")], rows)


def _embedment(solved: Solution, sheet: Sheet) -> None:
    sheet.heading("Embedment, by limit equilibrium")
    _findings("Moments in each stage", solved.embedments, "Depth of the pivot", "kN*m/m", sheet)
    found = worst(solved.embedments)
    if found is not None and found.balance.safety is not None:
        meaning = f"Moment of the active and net water pressure{found.phase.when}"
        sheet.step("M_a", None, found.balance.demand, "kN*m/m", meaning)
        sheet.step("M_p", None, found.balance.resistance, "kN*m/m", "Moment of the passive pressure")
        sheet.step("F_e", "M_p / M_a", found.balance.safety, "1", "Resistance over demand")


def _squeezing(solved: Solution, found: Finding, sheet: Sheet) -> None:
    width, ratio = solved.model.pile.section.width, solved.model.clear_ratio
    coefficient = hong.resistance_coefficient(ratio)
    sheet.heading("Clay between the piles")
    sheet.step("d", None, width, "m", "Width of a pile")
    sheet.step("r", "(s - d) / s", ratio, "1", "Clear ratio")
    ground_checks.explain_resistance_coefficient(ratio, sheet)
    sheet.step("z_s", None, found.depth, "m", "Depth at which the clay is nearest to squeezing out")
    sheet.step("c_s", None, found.balance.resistance / coefficient, "kPa", "Undrained strength there")
    sheet.step("p_s", None, found.balance.demand, "kPa", "Lateral pressure there")
    sheet.step("p_u", "c_s * K_r", found.balance.resistance, "kPa", "Resistance")


def _heave(solved: Solution, sheet: Sheet) -> None:
    if solved.heave is not None:
        sheet.heading(f"Basal heave, checked by {solved.heave.method}")
        _findings("Stresses in each stage", solved.heaves, "Depth of the mechanism", "kPa", sheet)


def _stage_figures(history: History) -> Iterator[Figure]:
    """Each step as a section with its pressures, then its deflection and its moment."""
    model, before = history.model, None
    for each in history.responses:
        if before is not None and np.allclose(each.deflection, before.deflection, rtol=0, atol=1e-9):
            continue  # a support that is installed with no prestress changes nothing
        before, name = each, _name(each.phase)
        yield _section(model, each)
        for title, axis, values in (("deflection", _DEFLECTION, each.deflection), ("moment", _MOMENT, each.moment)):
            series = [Series(title.capitalize(), values, model.depth)]
            yield Figure(title=f"{name}: {title}", x=axis, y=_DEPTH, series=series)


def _section(model: Model, response: Response) -> Figure:
    phase, depth = response.phase, model.samples.depth
    reach, floor = 1.1 * max(size(response.behind), size(response.in_front), 1.0), phase.pit.floor
    outline = np.concatenate([[0.0], depth, depth[-1:]])
    series = [
        Series("Behind", np.pad(-response.behind, 1), outline, style="area"),
        Series("In front", np.pad(response.in_front, 1), outline, style="area"),
        Series("Ground and wall", [-reach, 0, 0, 0, reach], [0, 0, depth[-1], floor, floor]),
    ]
    if phase.faces.pore_behind.any() or phase.faces.pore_in_front.any():
        water = np.concatenate([-phase.faces.pore_behind, phase.faces.pore_in_front[::-1]])
        series.append(Series("Water", water, np.concatenate([depth, depth[::-1]]), style="dashed"))
    if levels := [model.inputs.supports[name].depth for name in phase.step.supports]:
        series.append(Series("Supports", [0.0] * len(levels), levels, style="points"))
    x = Axis("Pressure: behind, to the left; in front, to the right", "kPa")
    return Figure(title=f"{_name(phase)}: section and pressures", x=x, y=_DEPTH, series=series)


def _envelopes(envelope: Envelope) -> Iterator[Figure]:
    depth = envelope.depth
    for title, axis, least, greatest in (
        ("Envelope of deflection", _DEFLECTION, envelope.least_deflection, envelope.greatest_deflection),
        ("Envelope of moment", _MOMENT, envelope.least_moment, envelope.greatest_moment),
    ):
        limit_state = "deflection" if axis is _DEFLECTION else None
        series = [
            Series("Greatest", greatest, depth, limit_state=limit_state),
            Series("Least", least, depth, style="dashed"),
        ]
        yield Figure(title=title, x=axis, y=_DEPTH, series=series, leading=True)
    series = [Series("Greatest size", envelope.shear, depth)]
    yield Figure(title="Envelope of shear", x=Axis("Shear in one pile", "kN"), y=_DEPTH, series=series, leading=True)
