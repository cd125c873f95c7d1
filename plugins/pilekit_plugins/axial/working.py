"""The calculation steps and the figure of `axial`."""

import numpy as np

from pilekit import DEPTH_TOLERANCE, Axis, Context, Figure, Series, Sheet
from pilekit.mechanics import PlugForce, carrier_in_compression, carrier_in_tension
from pilekit_plugins.axial import api, cage, efficiency, scour
from pilekit_plugins.axial.declaration import Inputs
from pilekit_plugins.axial.demand import Demand
from pilekit_plugins.axial.method import Method
from pilekit_plugins.axial.movement import Movement
from pilekit_plugins.axial.resistance import Resistance

_MOST_TERMS = 20  # of a sum that is written out


def explain(
    inputs: Inputs, context: Context, found: Resistance, movement: Movement | None, demand: Demand, sheet: Sheet
) -> None:
    if inputs.scour:
        scour.explain(inputs, context, sheet)
    _shaft(inputs, found, sheet)
    _base(inputs, found, sheet)
    profile = found.profile
    series = {"Compression": profile.compression, "Outer shaft": profile.shaft, "Base": profile.base}
    if profile.inner.any():  # without it the parts would not add up
        series["Inner shaft or plug"] = profile.inner
    if not np.array_equal(profile.tension, profile.shaft):
        series["Tension"] = profile.tension
    state = ""
    if inputs.downdrag:
        state = ", with no downdrag"
    elif inputs.scour:
        state = ", after scour"
    sheet.figure(
        Figure(
            title=f"Resistance against depth{state}",
            x=Axis("Calculated resistance", "kN"),
            y=Axis("Depth of the toe", "m", downward=True),
            series=tuple(Series(label, values, profile.depth) for label, values in series.items()),
        )
    )
    if found.punching:
        found.punching.explain(sheet)
    if found.transfer and demand.drag:
        found.transfer.explain(context, demand.permanent, demand.drag, demand.design_drag, sheet)
        if found.plane:
            found.transfer.explain_on_ground(found.plane, demand.drag_on_ground, sheet)
    if demand.deepest:
        demand.deepest.explain(sheet)
    _section(context, demand, sheet)
    demand.explain_uplift(sheet)
    if found.block:
        found.block.explain(demand.force, demand.drag_on_ground, context, sheet)
        is_pulled = demand.force < 0 or (context.group is not None and context.group.tension > 0)
        if is_pulled and cage.is_short(context.pile):
            cage.explain_block(found, context, sheet)
        _efficiency(inputs, found, sheet)
    if movement:
        movement.explain(demand.force, sheet)


def _efficiency(inputs: Inputs, found: Resistance, sheet: Sheet) -> None:
    if not found.is_lowered:
        return
    ground = found.unit.ground
    rows = [(ground.label(index), found.efficiency(index)) for index in range(found.unit.toe_layers[1] + 1)]
    source = "as given" if inputs.given_efficiency else f"by the spacing; in sand, {efficiency.SOURCE}"
    sheet.table(f"Efficiency of a pile in the group, {source}", [Axis("Layer"), Axis("Efficiency", "1")], rows)
    shaft = sum(portion.resistance for portion in found.in_compression[:-1])
    sheet.step("Q_se", None, shaft, "kN", "Outer shaft, with each layer's efficiency")
    sheet.step("Q_be", None, found.in_compression[-1].resistance, "kN", "Base, with that of its layer")
    sheet.step("Q_te", None, sum(portion.resistance for portion in found.in_tension), "kN", "Tension, likewise")


def _records(used: list[Method], sheet: Sheet) -> None:
    rows: list[tuple[str | float | None, ...]] = []
    for method in used:
        if record := method.own.record:
            rows.append((method.own.title, str(record.tests), record.mean, record.cov, record.source))
        else:
            rows.append((method.own.title, "none", None, None, "This method has no record against load tests"))
    columns = [Axis("Method"), Axis("Tests"), Axis("Mean", "1"), Axis("CoV", "1"), Axis("Source")]
    sheet.table("Measured over predicted resistance", columns, rows, record=True)


def _shaft(inputs: Inputs, found: Resistance, sheet: Sheet) -> None:
    outputs, used = found.outcome.outputs, found.unit.used
    perimeter = found.capacity.geometry.perimeter
    sheet.heading("Shaft")
    sheet.step("U", None, perimeter, "m", "Outer perimeter")
    _records(used, sheet)
    if inputs.under_ream:
        sheet.given(inputs.under_ream, "diameter", "height")
        meaning = "Depth at which friction ends, one diameter of shaft above the bell"
        sheet.step("z_f", None, found.unit.shaft_end, "m", meaning, confirmed=False)
    parts = ["F"] if len(used) == 1 else [f"F_{number + 1}" for number in range(len(used))]
    for symbol, method in zip(parts, used, strict=True):
        method.own.explain_friction(sheet, method.met)
        method.shaft_limit.tabulate(sheet, method.met)
        meaning = f"Friction integrated {'to the toe' if symbol == 'F' else 'over its layers'}: {method.own.rule}"
        friction = method.shaft(np.array([found.unit.shaft_end])).outer[0]
        sheet.step(symbol, None, friction, "kN/m", meaning, source=method.own.source)
        _layers(method, found.unit.shaft_end, perimeter, sheet)
    if len(used) > 1:
        sheet.step("F", " + ".join(parts), found.capacity.shaft / perimeter, "kN/m", "Friction integrated to the toe")
    if found.plane:
        sheet.step("F_n", None, found.lost / perimeter, "kN/m", "Its part above the neutral plane, which is lost")
    sheet.step("Q_s", "U * (F - F_n)" if found.plane else "U * F", outputs.shaft, "kN", "Outer shaft")
    formula = "U * F"
    if outputs.tension != found.capacity.shaft:
        sheet.step("F_t", None, outputs.tension / perimeter, "kN/m", "Friction in tension, integrated to the toe")
        formula = "U * F_t"
    sheet.step("Q_t", formula, outputs.tension, "kN", "Resistance in tension")


def _layers(method: Method, end: float, perimeter: float, sheet: Sheet) -> None:
    ground, rows = method.ground, []
    for index, top, bottom in ground.spans(0.0, end):
        if index in method.met and bottom - top > DEPTH_TOLERANCE:
            layer, middle = ground.layers[index], (top + bottom) / 2
            friction = float(np.diff(method.down_to([top, bottom]))[0])
            start = layer.name or layer.soil, top, bottom, float(ground.effective_stress(middle))
            shaft = friction * perimeter
            rows.append((*start, *method.own.cells(index, middle), friction / (bottom - top), shaft))
    names = [("Top", "m"), ("Bottom", "m"), ("sigma'v", "kPa"), *method.own.columns, ("Mean f", "kPa"), ("Shaft", "kN")]
    if rows:
        title = f"Shaft friction by layer, {method.own.title} method; the values behind it are at mid-depth"
        sheet.table(title, [Axis("Layer"), *(Axis(*each) for each in names)], rows)


def _base(inputs: Inputs, found: Resistance, sheet: Sheet) -> None:
    outputs, toe, geometry = found.outcome.outputs, found.capacity, found.capacity.geometry
    sheet.heading("Base")
    toe.toe.explain(sheet)
    sheet.step("A_g", None, geometry.gross_area, "m2", "Gross area of the toe")
    if outputs.coring is None:
        sheet.step("Q_c", "Q_s + q * A_g", outputs.compression, "kN", "Resistance in compression")
        return
    sheet.step("A_w", None, geometry.wall_area, "m2", "Area of the wall at the toe")
    if toe.plug_share:
        meaning = "Inner friction, raised towards a full plug over one width from the layers in which the pile cores"
        sheet.step("Q_i", None, outputs.coring - outputs.shaft - toe.bearing * geometry.wall_area, "kN", meaning)
        inner = "Q_i"
    elif found.plug_force is not None:
        meaning = "Plug force, in place of the inner friction"
        if found.plug_force != inputs.plug_force:
            meaning = "Plug force, over the factor on the soil's strength"
            if isinstance(inputs.plug_force, PlugForce):
                meaning = "Plug force, up to the greater of the inner friction and the full-size plug's"
        sheet.step("Q_i", None, found.plug_force, "kN", meaning)
        inner = "Q_i"
    else:
        sheet.step("U_i", None, geometry.inner_perimeter, "m", "Inner perimeter")
        inner = "U_i * F"
        if any(method.own.includes_plug for method in found.unit.used):
            sheet.step(
                "F_i", None, toe.inner_friction, "kN/m", "F, less its part by methods whose bearing includes the plug"
            )
            inner = "U_i * F_i"
    sheet.heading("Plugged or coring")
    sheet.step("Q_plugged", "Q_s + q * A_g", outputs.plugged, "kN", "Resistance if plugged")
    sheet.step("Q_coring", f"Q_s + {inner} + q * A_w", outputs.coring, "kN", "Resistance if coring")
    formula, meaning = "min(Q_plugged, Q_coring)", f"Resistance in compression: {outputs.mode}"
    sheet.step("Q_c", formula, outputs.compression, "kN", meaning, source=api.SOURCE, confirmed=False)
    if outputs.inner_shaft:
        meaning = "What the checks factor as base: the wall's bearing and the inner shaft"
        sheet.step("Q_b", "Q_c - Q_s", outputs.base + outputs.inner_shaft, "kN", meaning)


def _section(context: Context, demand: Demand, sheet: Sheet) -> None:
    force, drag, name = demand.force, demand.design_drag, "N"
    sheet.heading("Load and section")
    parts = [f"P_{number}" for number in range(1, len(context.loads) + 1)]
    for symbol, (title, load) in zip(parts, context.loads.items(), strict=True):
        sheet.step(symbol, None, load.axial, "kN", f"{load.action.capitalize()} load: {title}")
    formula = " + ".join(parts) if len(parts) <= _MOST_TERMS else None
    sheet.step("N", formula or None, force, "kN", "Axial load at the head, their sum; compression is positive")
    if demand.in_section != force:
        force, name = demand.in_section, "N_sec"
        sheet.step(name, None, force, "kN", "Force for the section: in stronger ground, the pile sheds less load")
    stressed = []
    if force < 0:
        stressed.append((carrier_in_tension(context.pile), f"abs({name})", -force))
    if force + drag >= 0:
        if drag:
            sheet.step("N_max", f"{name} + N_n", force + drag, "kN", "Axial force at the neutral plane")
        stressed.append((carrier_in_compression(context.pile), "N_max" if drag else name, force + drag))
    for carrier, symbol, size in stressed:
        if carrier:
            sheet.step("A", None, carrier.area, "m2", f"Smallest area of {carrier.material}", show="cm2")
            sheet.step("f", None, carrier.strength, "kPa", "Its strength", show="MPa")
            sheet.step("N_R", "A * f", carrier.resistance, "kN", "Strength of the section")
            sheet.step("sigma", f"{symbol} / A", size / carrier.area, "kPa", "Axial stress", show="MPa")
