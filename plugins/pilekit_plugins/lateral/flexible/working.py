"""The calculation steps and the figures of `lateral_py`."""

from collections.abc import Callable, Sequence

import numpy as np

from pilekit import Axis, Context, Figure, LimitState, Series, Sheet
from pilekit_plugins.lateral import structure
from pilekit_plugins.lateral.figures import against_depth
from pilekit_plugins.lateral.flexible import curve_steps
from pilekit_plugins.lateral.flexible.declaration import Inputs, Outputs, Profile
from pilekit_plugins.lateral.flexible.outputs import LISTED_DEFLECTIONS, shown, spring_points
from pilekit_plugins.lateral.flexible.solution import Solution

_MOST_CURVES = 8  # in the figure of the springs


def explain(
    inputs: Inputs,
    context: Context,
    solutions: Sequence[Solution],
    outputs: Outputs,
    lateral: LimitState,
    explain_section: Callable[[Sheet], None],
    sheet: Sheet,
) -> None:
    found = shown(solutions)
    _pile(inputs, context, found, sheet)
    _springs(inputs, context, found, sheet)
    if found.profile is not None:
        _response(found, found.profile, sheet)
    if len(solutions) > 1:
        _planes(solutions, sheet)
    if outputs.critical_load is not None:
        sheet.heading("Critical load")
        source = "About the weak axis, on the springs' secants at D/20 or more, with at most 0.3 EI for concrete"
        sheet.step("N_cr", None, outputs.critical_load, "kN", "Elastic critical load in the ground", source=source)
    if found.profile is not None:
        explain_section(sheet)
    _resistance(found, outputs, lateral, sheet)
    _spring_figure(inputs, found, outputs, sheet)


def _planes(solutions: Sequence[Solution], sheet: Sheet) -> None:
    rows = []
    for each in solutions:
        sizes: list[float | None] = [None, None]
        if each.profile is not None:
            sizes = [float(np.abs(each.profile.deflection).max()), float(np.abs(each.profile.moment).max())]
        used = each.size / each.limit.factor if each.limit and each.limit.factor else None
        rows.append((each.plane.name, each.plane.horizontal, each.plane.moment, *sizes, used))
    columns = (
        Axis("Plane"),
        Axis("Horizontal", "kN"),
        Axis("Moment", "kN*m"),
        Axis("Greatest deflection", "m", show="mm"),
        Axis("Greatest moment", "kN*m"),
        Axis("Load over resistance", "1"),
    )
    rule = "x and y combine as a resultant" if solutions[-1].plane.name == "y" else "the worst governs"
    sheet.table(f"Each plane that was solved; {rule}", columns, rows)


def _pile(inputs: Inputs, context: Context, found: Solution, sheet: Sheet) -> None:
    pile, grid = found.plane.pile, found.system.mesh
    sheet.heading(f"Pile, with a {inputs.head} head")
    sheet.step("D", None, grid.width, "m", "Width", show="mm")
    sheet.step("L", None, pile.embedment, "m", "Depth of the toe")
    sheet.step("e_0", None, pile.stick_up, "m", "Height of the head above the ground")
    if inputs.bending_stiffness is None:
        sheet.given(pile.material, "modulus")
        for start, _, section in pile.segments():
            where = f" from {context.show(start, 'm')} below the head" if start else ""
            sheet.step("I", None, section.second_moment, "m4", f"Second moment of area{where}", show="cm4")
            sheet.step("EI", "E * I", pile.material.modulus * section.second_moment, "kN*m2", "Gross bending stiffness")
    else:
        sheet.step("EI", None, inputs.bending_stiffness, "kN*m2", "Bending stiffness, as given")
    if inputs.rotational_stiffness is not None:
        sheet.step("k_r", None, inputs.rotational_stiffness, "kN*m/deg", "Stiffness of the head's spring")
    structure.explain_loads(context, found.plane, sheet)
    if found.system.forces is not None:
        spread = found.size * float(found.system.forces.sum())
        sheet.step("Q", None, spread, "kN", "Sum of the distributed loads")
    sheet.step("N", None, context.load.axial, "kN", "Axial load; compression is positive, and adds P-delta")
    share = structure.share_below_cage(inputs.share_below_cage, context)
    if share < 1 and context.load.axial > 0:
        meaning = "Share of N that passes the end of the cage"
        if inputs.share_below_cage is None:
            meaning += ": the axial resistance below that end, over the whole"
        sheet.step("s_c", None, share, "1", meaning)


def _springs(inputs: Inputs, context: Context, found: Solution, sheet: Sheet) -> None:
    ground, grid = context.ground, found.system.mesh
    sheet.heading(f"Springs: {inputs.loading}, layering by {inputs.layering}")
    sheet.step("z_s", None, inputs.scour, "m", "Depth of scour")
    if inputs.slope:
        sheet.step("theta_g", None, inputs.slope, "deg", "Slope of the ground")
    sheet.step(
        "f_m", None, grid.multiplier, "1", "p-multiplier", source="FHWA GEC-9, Table 7-1" if inputs.group else ""
    )
    sheet.step("y", "D / 100", grid.width / 100, "m", "A deflection at which to follow each curve", show="mm")
    rows, middles = [], []
    for stratum in found.strata:
        layer, curve = ground.layers[stratum.index], stratum.curve
        site = stratum.site(np.linspace(stratum.top, stratum.bottom, 3))
        springs = curve.springs(site)
        reaction = springs.reaction(np.full(3, grid.width / 100))[0]
        middles.append((curve, stratum.site(np.array([site.depth[1]]))))
        limits = [None] * 3 if springs.ultimate is None else springs.ultimate
        for row in zip(site.depth, site.equivalent_depth, site.effective_stress, limits, reaction, strict=True):
            rows.append((layer.name or layer.soil, layer.get("py_curve"), *row))
    columns = (
        Axis("Layer"),
        Axis("Curve"),
        Axis("Depth", "m"),
        Axis("z", "m"),
        Axis("sigma'v", "kPa"),
        Axis("p_u", "kN/m"),
        Axis("p at y", "kN/m"),
    )
    sheet.table("Each layer's top, middle and base, before f_m; z and sigma'v are those in the formulas", columns, rows)
    curve_steps.explain(middles, grid.width / 100, sheet)


def _response(found: Solution, profile: Profile, sheet: Sheet) -> None:
    grid, system = found.system.mesh, found.system
    sheet.heading("Under the loads")
    source = f"EI y'''' + N y'' + p = 0, on {grid.length.size} elements"
    sheet.step("y_0", None, float(profile.deflection[0]), "m", "Deflection of the head", show="mm", source=source)
    sheet.step("theta_0", None, round(float(profile.rotation[0]), 10) + 0.0, "deg", "Rotation of the head")
    sheet.step("M_0", None, round(float(profile.moment[0]), 6) + 0.0, "kN*m", "Bending moment at the head")
    sheet.step("y_max", None, float(np.abs(profile.deflection).max()), "m", "Greatest deflection", show="mm")
    reactions = round(float(grid.share @ profile.reaction), 4)
    sheet.step("P", None, reactions, "kN", "Sum of the reactions, which balances the horizontal loads")
    worst = int(np.abs(profile.moment).argmax())
    picked = np.union1d(np.rint((profile.depth.size - 1) * np.linspace(0, 1, 12) ** 2).astype(int), worst)
    profiles = [
        (Axis("Deflection", "m", show="mm"), profile.deflection),
        (Axis("Rotation", "deg"), profile.rotation),
        (Axis("Moment", "kN*m"), profile.moment),
        (Axis("Shear", "kN"), profile.shear),
        (Axis("Reaction", "kN/m"), profile.reaction),
    ]
    if found.bent is not None and found.bent.stiffness.min() < 0.99 * grid.stiffness.min():
        meaning = "Least secant stiffness, from the section's moment and curvature under N"
        sheet.step("EI_min", None, float(profile.stiffness.min()), "kN*m2", meaning)
        profiles.append((Axis("Stiffness", "kN*m2"), profile.stiffness))
    # What is left at the toe is rounding, and would read as a value.
    cleaned = [np.where(np.abs(v) < 1e-5 * np.abs(v).max(), 0, v)[picked] for _, v in profiles]
    columns = (Axis("Depth", "m"), *(axis for axis, _ in profiles))
    sheet.table("Down the pile, with the greatest moment", columns, zip(profile.depth[picked], *cleaned, strict=True))
    for axis, values in profiles:
        lines = [("", values)]
        if values is profile.deflection and isinstance(system.movement, np.ndarray):
            lines = [("Pile", values), ("Ground", system.movement)]
        limit_state = "deflection" if values is profile.deflection else None
        sheet.figure(against_depth(f"{axis.label} against depth", axis, profile.depth, *lines, limit_state=limit_state))


def _resistance(found: Solution, outputs: Outputs, lateral: LimitState, sheet: Sheet) -> None:
    sheet.heading("Lateral resistance", bears_on=["lateral"])
    source = "The lateral loads raised in proportion, with N steady and the pile uncracked; FHWA GEC-10"
    if found.limit is not None:
        meaning = "Load at which the pile has moved by D/10 in the soil, or rock breaks"
        if found.limit.peaked:
            meaning = "Load at the peak of the curve"
        sheet.step("R", None, found.limit.factor, found.unit, meaning, source=source)
        if isinstance(lateral.resistance, float) and lateral.resistance != found.limit.factor:
            sheet.step("R_all", None, lateral.resistance, lateral.unit, "The resistance, with every plane allowed for")
    curve = outputs.load_deflection
    if curve is None or not curve.deflection.size:
        return
    axis, loads = Axis("Horizontal load", "kN"), curve.horizontal
    if not found.is_forced:
        axis, loads = Axis("Moment", "kN*m"), curve.moment
    meaning = "Capacity: the load at the curve's peak, or at a movement of D"
    sheet.step("R_u", None, abs(float(loads[-1])), found.unit, meaning)
    deflection = Axis("Head deflection", "m", show="mm")
    sheet.table("Load and deflection", (axis, deflection), zip(loads, curve.deflection, strict=True))
    series = [Series("Uncracked pile", curve.deflection, loads)]
    unit_load = found.unit_force if found.is_forced else found.system.moment
    if found.bent is not None and found.size:
        series.append(Series("The loads", [found.bent.state.deflection[0]], [found.size * unit_load], style="points"))
    if found.limit is not None and found.limit.states:
        last = found.limit.states[-1]
        series.append(Series("Resistance", [last.deflection[0]], [last.factor * unit_load], style="points"))
    sheet.figure(Figure(title="Load against deflection", x=deflection, y=axis, series=series))


def _spring_figure(inputs: Inputs, found: Solution, outputs: Outputs, sheet: Sheet) -> None:
    springs, width = spring_points(found), found.system.mesh.width
    layer, depth, y, p = (
        column.reshape(-1, LISTED_DEFLECTIONS.size)
        for column in (springs.layer, springs.depth, springs.deflection, springs.reaction)
    )
    # Those near the surface matter, and the deep ones would dwarf them.
    near = np.flatnonzero(depth[:, 0] <= depth[0, 0] + 8.001 * width)[:_MOST_CURVES]
    drawn = y[0] <= max(0.1 * width, 2 * (outputs.max_deflection or width))
    series = [Series(f"Layer {layer[i, 0]:g}, at {depth[i, 0] / width:.3g} D", y[i, drawn], p[i, drawn]) for i in near]
    sheet.figure(
        Figure(
            title=f"p-y springs, {inputs.loading}",
            x=Axis("Deflection", "m", show="mm"),
            y=Axis("Reaction", "kN/m"),
            series=series,
        )
    )
