"""The steps, tables and figures of `bearing_graph`."""

from collections.abc import Sequence

import attrs
import numpy as np

from pilekit import Context, Figure, Pile, Series, Sheet
from pilekit_plugins.driveability import working
from pilekit_plugins.driveability.bearing_graph import chart
from pilekit_plugins.driveability.bearing_graph.declaration import Inputs, Outputs
from pilekit_plugins.driveability.blow import LEAST_SET
from pilekit_plugins.driveability.criterion import Criterion
from pilekit_plugins.driveability.declaration import Blows
from pilekit_plugins.driveability.rig import Rig, Steady
from pilekit_plugins.driveability.rod import Soil
from pilekit_plugins.driveability.strata import Strata


@attrs.frozen(kw_only=True)
class Graph:
    """The blows behind the outputs."""

    rig: Rig
    strata: Strata
    unit: Soil
    criterion: Criterion | None
    listed: Sequence[Steady]
    found: Sequence[Steady]
    """Every blow, by rising resistance."""
    checked: Sequence[Steady]
    needed: Steady | None
    driven_to: Steady | None
    """The same blow, if the user or the design requires it; it is only reported otherwise."""
    observed: Steady | None


def _figures(sheet: Sheet, graph: Graph, pile: Pile) -> None:
    resistance = np.array([steady.soil.total for steady in graph.found])
    columns = graph.rig.columns([steady.blow for steady in graph.found])
    count = columns["blow_count"]
    shown = count <= max(working.PLOTTED_COUNT, count.min())
    marks = {"Required capacity": graph.needed, "Observed set": graph.observed}
    series = [Series("Blows", count[shown], resistance[shown], style="line" if shown.sum() > 1 else "points")]
    series += [Series(label, [s.blow.count], [s.soil.total], style="points") for label, s in marks.items() if s]
    if len(resistance) > 1:  # one blow makes no graph
        sheet.figure(Figure(title="Bearing graph", x=working.COUNT, y=working.RESISTANCE, series=tuple(series)))
        label, compression = working.compression(pile, columns["max_compression"])
        peaks = (
            Series(label, resistance, compression, limit_state="driving_compression"),
            Series("Tension", resistance, columns["max_tension"], limit_state="driving_tension"),
        )
        sheet.figure(Figure(title="Peak stresses", x=working.RESISTANCE, y=working.STRESS, series=peaks))


def explain(inputs: Inputs, outputs: Outputs, context: Context, graph: Graph, sheet: Sheet) -> None:
    working.model(sheet, graph.rig, context.pile, graph.strata, setup=False)
    sheet.heading("Blows")
    sheet.step("s", None, 1 - float(graph.unit.resistance[-1]), "1", "Share of the resistance on the shaft")
    resistances = np.array([steady.soil.total for steady in graph.found])
    blows = Blows(resistance=resistances, **graph.rig.columns([steady.blow for steady in graph.found]))
    sheet.table("A blow at each resistance", list(working.BLOW_COLUMNS.values()), working.blow_rows(blows))
    working.balances(sheet, "Energy balance", graph.found)
    sheet.heading("Set and capacity")
    if graph.criterion:
        graph.criterion.explain(sheet)
    if needed := graph.needed:
        sheet.step("R_req", None, needed.soil.total, "kN", "Required capacity")
        sheet.step("s_req", None, needed.blow.set, "m", "Set at that resistance", show="mm", source=working.SOLVED)
        formula = "1 / s_req" if needed.blow.set > LEAST_SET else None
        sheet.step("N_req", formula, needed.blow.count, "1/m", "Blow count to drive to", show="blows/m")
        sheet.step("h_req", None, needed.blow.stroke, "m", "Stroke at that count", source=working.SOLVED)
        if outputs.chart:
            chart.explain(sheet, outputs.chart, context.show(needed.soil.total, "kN"))
    if graph.observed and inputs.observed_set:
        sheet.step("s_obs", None, inputs.observed_set, "m", "Observed set", show="mm")
        how = "bisection on the resistance, to 0.05%"
        sheet.step("R_obs", None, graph.observed.soil.total, "kN", "Capacity at that set", source=how)
    last = graph.checked[-1]
    resistance = context.show(last.soil.total, "kN")
    working.stresses(sheet, graph.rig, context.pile, [steady.blow for steady in graph.checked], f"up to {resistance}")
    _figures(sheet, graph, context.pile)
    working.blow_figures(sheet, graph.rig, context.pile, last, f"at {resistance}")
