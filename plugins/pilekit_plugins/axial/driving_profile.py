"""Alm and Hamre's method, applied to a ground and a pile."""

import numpy as np

from pilekit import Array, Axis, Context, Figure, ResistanceProfile, Series, Sheet
from pilekit_plugins.axial import alm_hamre, cone
from pilekit_plugins.axial.alm_hamre import SOURCE
from pilekit_plugins.axial.geometry import Geometry, depths_above_toe, toe_layers

UNDRAINED = ("clay", "peat")  # the soils that take the formulas for clay
# Bearing is averaged this many bearing widths above and below the toe: the wall of a pile that cores, or else its
# diameter. The limits, in m, keep a stone from counting as a layer, and a dense band from being averaged away.
_WINDOW, _LEAST_REACH, _GREATEST_REACH = 1.5, 0.1, 0.5
_PEAK = 1.02  # a bearing this much over those at both ends of a step gets a depth of its own


class Driving:
    """The method's values in each cell of the CPT, and the profile that they give."""

    def __init__(self, context: Context, points: int, factor: float, shallow: bool) -> None:
        self.ground, self.geometry = ground, geometry = context.ground, Geometry.of(context.pile)
        assert ground.cpt is not None
        self.factor, self.shallow = factor, shallow
        self.toe = toe = min(context.pile.embedment, ground.bottom)
        width = (geometry.diameter - geometry.bore) / 2 if geometry.inner_perimeter else geometry.diameter
        self.reach = reach = min(max(_WINDOW * width, _LEAST_REACH), _GREATEST_REACH)
        self.cone = c = cone.Cone(
            ground, ground.cpt, max(min(toe + reach, ground.cpt.readings()[0][-1]), toe), bridge=True
        )
        self.undrained = np.array([layer.soil in UNDRAINED for layer in ground.layers])
        clay, stress = self.undrained[c.layer], c.effective_stress
        self.angle = ground.value("interface_friction_angle", np.minimum(c.depth, ground.bottom), default=0)
        sand = alm_hamre.sand_initial(qt=c.qt, effective_stress=stress, interface_angle=self.angle)
        self.initial = np.where(clay, c.fs, sand)
        remoulded = alm_hamre.clay_residual(qt=c.qt, effective_stress=stress)
        self.residual = np.where(clay, remoulded, alm_hamre.SAND_RESIDUAL * sand)
        self.decay = alm_hamre.decay(qt=c.qt, effective_stress=stress)
        self.share = np.where(clay | (not geometry.inner_perimeter), 1.0, alm_hamre.SAND_ON_EACH_WALL)

        in_sand = alm_hamre.sand_bearing(qt=c.qt, effective_stress=stress)
        if shallow:
            in_sand = in_sand * alm_hamre.shallow_share(depth=c.depth, diameter=geometry.diameter)
        self.cell_bearing = np.where(clay, alm_hamre.clay_bearing(qt=c.qt), in_sand)
        self.toe_layer = toe_layers(ground, toe)[0]
        depth = self._with_peaks(np.append(depths_above_toe(ground, toe, points)[0], toe))
        self.bearing = self._mean_bearing(depth)

        self.running = c.distribution(lambda toe, cells: self.friction(toe, cells) * self.share[cells], depth)
        total = factor * self.running[:, -1]
        shaft, inner = total * geometry.perimeter, total * geometry.inner_perimeter
        base = factor * self.bearing * geometry.wall_area
        self.profile = ResistanceProfile(
            depth=depth,
            shaft=shaft,
            inner=inner,
            base=base,
            compression=shaft + inner + base,
            tension=shaft,
            distribution=factor * geometry.perimeter * self.running,
            during_driving=True,
        )

    def _mean_bearing(self, depth: Array) -> Array:
        return self.cone.mean(self.cell_bearing, depth - self.reach, depth + self.reach)

    def _with_peaks(self, depth: Array) -> Array:
        """The depths, with that of the greatest bearing within any step that would otherwise hide it."""
        cells, peaks = self.cone.depth, []
        at_steps, at_cells = self._mean_bearing(depth), self._mean_bearing(cells)
        first = np.searchsorted(cells, depth)
        for step in range(len(depth) - 1):
            within = at_cells[first[step] : first[step + 1]]
            if within.size and within.max() > _PEAK * at_steps[step : step + 2].max():
                peaks.append(cells[first[step] + within.argmax()])
        return np.sort(np.append(depth, peaks))

    def friction(self, toe: float, cells: slice) -> Array:
        return alm_hamre.friction(
            initial=self.initial[cells],
            residual=self.residual[cells],
            decay=self.decay[cells],
            height=np.maximum(toe - self.cone.depth[cells], 0.0),
        )

    def explain(self, sheet: Sheet) -> None:
        """The friction at the middle of the thickest clay and the thickest sand, then the resistance."""
        c, geometry, profile = self.cone, self.geometry, self.profile
        spans = self.ground.spans(0.0, self.toe)
        friction = self.friction(self.toe, slice(None))
        for clay in (True, False):
            if own := [span for span in spans if self.undrained[span[0]] == clay]:
                index, top, bottom = max(own, key=lambda span: span[2] - span[1])
                at = int(c.cell((top + bottom) / 2))
                sheet.heading(f"Friction in the middle of {self.ground.label(index)}")
                self._explain_cell(sheet, at, clay=clay)
                formula = "f_res + (f_i - f_res) * exp(-k * h)"
                sheet.step("f", formula, friction[at], "kPa", "Friction after fatigue", source=SOURCE)

        sheet.heading("Resistance at the final depth")
        rows = []
        for index, top, bottom in spans:
            qt, mean, share = (c.mean(each, np.array(top), np.array(bottom)) for each in (c.qt, friction, self.share))
            rows.append((self.ground.label(index), top, bottom, float(qt), float(mean), float(share)))
        names = (("Top", "m"), ("Bottom", "m"), ("Mean qt", "kPa"), ("Mean f", "kPa"), ("Share on a wall", "1"))
        sheet.table("Friction by layer", [Axis("Layer"), *(Axis(*each) for each in names)], rows)
        sheet.step("F", None, self.running[-1, -1], "kN/m", "A wall's share of the friction, integrated to the toe")
        sheet.step("U", None, geometry.perimeter, "m", "Outer perimeter")
        sheet.step("U_i", None, geometry.inner_perimeter, "m", "Inner perimeter")
        sheet.step("d", None, self.reach, "m", "Distance above and below the toe over which bearing is averaged")
        meaning = "Mean there of 0.6 qt in clay, and of 0.15 qt (qt/σ'v)^0.2 in other soils"
        if self.shallow:
            meaning += " times Meyerhof's min(z / 10 D, 1)"
        sheet.step("q", None, self.bearing[-1], "kPa", meaning, source=SOURCE)
        sheet.step("A", None, geometry.wall_area, "m2", "Area that bears", confirmed=not geometry.inner_perimeter)
        sheet.step("m", None, self.factor, "1", "Multiplier on the best estimate")
        sheet.step("R", "m * ((U + U_i) * F + q * A)", profile.compression[-1], "kN", "Resistance to driving")
        series = {"Total": profile.compression, "Both shafts": profile.shaft + profile.inner, "Base": profile.base}
        sheet.figure(
            Figure(
                title="Resistance to driving against depth",
                x=Axis("Static resistance", "kN"),
                y=Axis("Depth of the toe", "m", downward=True),
                series=tuple(Series(label, values, profile.depth) for label, values in series.items()),
            )
        )
        sheet.figure(c.figure())

    def _explain_cell(self, sheet: Sheet, at: int, *, clay: bool) -> None:
        c = self.cone
        sheet.step("h", None, max(self.toe - c.depth[at], 0.0), "m", "Height above the toe")
        sheet.step("q_t", None, c.qt[at], "kPa", "Corrected cone resistance; qc if there is none")
        sheet.step("sigma_v", None, c.effective_stress[at], "kPa", "Effective stress")
        if clay:
            sheet.step("f_i", None, self.initial[at], "kPa", "Initial friction: that on the cone's sleeve")
            residual = "max(0.004 * q_t * (1 - 0.0025 * q_t / sigma_v), 0)"
        else:
            sheet.step("delta", None, self.angle[at], "deg", "Interface friction angle")
            sheet.step("p_a", None, alm_hamre.ATMOSPHERE, "kPa", "Atmospheric pressure")
            formula, residual = "0.0132 * q_t * (sigma_v / p_a)**0.13 * tan(delta)", "0.2 * f_i"
            sheet.step("f_i", formula, self.initial[at], "kPa", "Initial friction", source=SOURCE)
        sheet.step("f_res", residual, self.residual[at], "kPa", "Residual friction", source=SOURCE)
        sheet.step("k", "sqrt(q_t / sigma_v) / 80", self.decay[at], "1/m", "Rate of decay", source=SOURCE)
