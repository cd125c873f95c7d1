"""The `arching` analysis. The geosynthetic and the working are imported only where they are used."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from pilekit import Analysis, Context, Fault, LimitState, Load, LoadSet, Note, Outcome, Outline, Sheet
from pilekit_plugins.arching import comparison, edges, models, subsoil
from pilekit_plugins.arching import hewlett_randolph as theory
from pilekit_plugins.arching.declaration import Inputs, Outputs
from pilekit_plugins.arching.share import Pressures, Share


def _leans_on_subsoil(inputs: Inputs) -> bool:
    """A geosynthetic that takes no support is checked for all the load, so the subsoil may then give way."""
    return inputs.geosynthetic is None or inputs.geosynthetic.subgrade_modulus > 0


def faults(inputs: Inputs, context: Context) -> Iterator[Fault]:
    if _leans_on_subsoil(inputs):
        if context.has_ground:
            yield from context.once("faults", lambda: list(subsoil.faults(context.ground, inputs.clear_spans[1])))
        elif inputs.geosynthetic:
            cause = "the subsoil helps to carry the load, but there is no ground to check its bearing on"
            yield Fault(cause, "Describe the ground, or remove it.", at="geosynthetic.subgrade_modulus")


def run(inputs: Inputs, context: Context) -> Outcome:
    fill, area, geosynthetic = inputs.fill, inputs.area, inputs.geosynthetic
    kp = theory.passive_coefficient(fill.friction_angle)
    share, further = models.share(inputs, context), _dome_outputs(inputs, kp)
    pressures = Pressures(
        context.action("fill", fill.unit_weight * fill.height, "permanent", "earth-weight"),
        context.action("surcharge", inputs.surcharge, "variable", "surcharge"),
    )
    stress = pressures.between_caps(inputs, share.efficacy)
    states = [_fill_height(inputs, share)]
    omitted = [Note("settlement_and_slopes", "settlement, the caps, and the stability of the side slopes")]
    unconfirmed = list(share.unconfirmed)
    warnings = list(_warnings(inputs, context))
    if context.strength_factor("friction_angle") == 1:
        warnings += context.once("comparison", partial(comparison.far_less_cautious, inputs, context))

    on_subsoil, membrane_steps, bearing = stress, None, None
    if geosynthetic:
        from pilekit_plugins.arching import reinforcement, reinforcement_steps

        found = reinforcement.solve(inputs, geosynthetic, pressures, stress)
        on_subsoil = found.reaction
        further |= found.outputs()
        states += reinforcement.limit_states(inputs.method, geosynthetic, found)
        warnings += reinforcement.warnings(inputs)
        omitted += reinforcement.omitted(inputs, geosynthetic)
        unconfirmed.append("the geosynthetic's line load, tension, lateral thrust and default strain limit")
        membrane_steps = partial(reinforcement_steps.explain, inputs, geosynthetic, pressures, stress, found)
    if inputs.side_slope:
        further["edge_extent"] = edges.edge_extent(
            height=fill.height, friction_angle=fill.friction_angle, side_slope=inputs.side_slope
        )
        unconfirmed.append("the formulas for the side slope, as in BS 8006")
    if inputs.side_slope and inputs.edge_distance is not None:
        states.append(_edge_extent(inputs, inputs.side_slope * fill.height - inputs.edge_distance))
    elif inputs.side_slope or geosynthetic:
        omitted.append(Note("edge", "the extent of the piles under the side slopes, as there is no `edge_distance`"))
    if _leans_on_subsoil(inputs):
        if context.has_ground:
            bearing = context.once("bearing", partial(subsoil.bearing, context.ground, *inputs.clear_spans))
            might_reach = comparison.stress_if_unreinforced(inputs, context, pressures)
            states.append(_subsoil_bearing(inputs, on_subsoil, bearing, might_reach))
        else:
            omitted.append(Note("subsoil", "bearing of the subsoil, as the project has no ground"))

    # A low efficacy is safe for the subsoil but not for the pile, which is given the whole cell.
    parts = {
        "fill": Load(action="permanent", category="earth-weight", axial=pressures.weight * area),
        "surcharge": Load(action="variable", category="surcharge", axial=pressures.surcharge * area),
    }
    outputs = Outputs(
        efficacy=share.efficacy,
        passive_coefficient=kp,
        spacing_ratio=max(inputs.spacings) / fill.height,
        least_fill_height=share.least_height,
        subsoil_stress=stress,
        arched_load=share.efficacy * pressures.total * area,
        pile_load=LoadSet(parts),
        **further,
    )

    def explain(sheet: Sheet) -> None:
        from pilekit_plugins.arching import working

        working.explain(inputs, outputs, context, pressures, share.explain, membrane_steps, bearing, sheet)

    return Outcome(
        outputs=outputs,
        limit_states=states,
        explain=explain,
        warnings=warnings,
        outside=[note() for note in share.outside],
        omitted=omitted,
        unconfirmed=unconfirmed,
    )


def _dome_outputs(inputs: Inputs, kp: float) -> dict[str, Any]:
    """Return the outputs that only hewlett-randolph has."""
    if inputs.method != "hewlett-randolph":
        return {}
    cap_ratio, spacing_ratio = inputs.side / inputs.spacing, inputs.spacing / inputs.fill.height
    crown, cap = models.dome_efficacies(inputs, kp)
    strip = theory.strip_efficacy(cap_ratio=cap_ratio, spacing_ratio=spacing_ratio, kp=kp)
    return {
        "efficacy_crown": crown,
        "efficacy_cap": cap,
        "efficacy_strip": strip if spacing_ratio <= 2 else None,
        "governs": "crown" if crown < cap else "cap",
        "critical_spacing_ratio": theory.critical_spacing_ratio(cap_ratio=cap_ratio, kp=kp),
    }


def _warnings(inputs: Inputs, context: Context) -> Iterator[Note]:
    if inputs.method in comparison.FOR_REINFORCED_FILL and context.has_ground and inputs.geosynthetic is None:
        yield Note(
            "unreinforced",
            f"{inputs.method} is meant for a reinforced fill; with no geosynthetic, compare hewlett-randolph",
        )
    if inputs.method == "zaeske" and inputs.surcharge and inputs.diagonal - inputs.diameter > 2.5:
        yield Note("wide_span", f"under heavy traffic EBGEO limits the clear diagonal span to {context.show(2.5, 'm')}")


def _fill_height(inputs: Inputs, share: Share) -> LimitState:
    needed = "Height of the dome" if inputs.method == "hewlett-randolph" else "Least height for the method"
    return LimitState(
        kind=None,
        name="fill_height",
        meaning=f"{needed} against the height of the fill",
        demand=share.least_height,
        resistance=inputs.fill.height,
        unit="m",
        method=inputs.method,
    )


def _edge_extent(inputs: Inputs, reach: float) -> LimitState:
    """Measured from the crest: from the toe, a cap at the toe would be no demand, however steep the slope."""
    return LimitState(
        kind=None,
        name="edge_extent",
        meaning="How far the caps must reach beyond the crest against how far they do",
        demand=inputs.fill.height * edges.spread(inputs.fill.friction_angle),
        resistance=max(reach, 0.0),
        unit="m",
        method=inputs.method,
        failed=None if reach > 0 else "the caps end before the crest does",
    )


def _subsoil_bearing(
    inputs: Inputs, stress: float, bearing: subsoil.Bearing, might_reach: dict[str, float]
) -> LimitState:
    where = "under the geosynthetic" if inputs.geosynthetic else "between the caps"
    return LimitState(
        kind="subsoil_bearing",
        meaning=f"Stress {where} against the bearing resistance of the ground",
        demand=stress,
        resistance=bearing.resistance,
        unit="kPa",
        method=inputs.method,
        might_reach=might_reach,
    )


def _outline(inputs: Inputs) -> Outline:
    return Outline(
        spacing=inputs.spacing,
        fill_height=inputs.fill.height,
        cap_width=inputs.cap_width or inputs.cap_diameter or 0.0,
        geosynthetic=inputs.geosynthetic is not None,
    )


ARCHING = Analysis(
    name="arching",
    title="arching of the fill",
    structure="embankment",
    outline=_outline,
    summary="how the load of a piled embankment divides between the piles, a geosynthetic and the subsoil",
    source=(
        "Lee (2017), after Hewlett and Randolph (1988); unconfirmed: BS 8006-1:2010 (marston), EBGEO 2010 (zaeske) "
        "and CUR 226 (concentric-arches)"
    ),
    record="Compared with one published example, and with no measured embankment.",
    limits=(
        "Caps on a square grid, or a rectangular one for zaeske and concentric-arches.",
        "A round cap counts as the square of equal area.",
        "Granular fill with no cohesion, at least as high as the method needs: s/sqrt(2) for hewlett-randolph.",
        "The efficacy is derived for the fill's own weight, and is applied to the surcharge too.",
    ),
    inputs=Inputs,
    outputs=Outputs,
    run=run,
    faults=faults,
    ground="optional",
    limit_states=("subsoil_bearing", "geosynthetic", "fill_sliding"),
)
