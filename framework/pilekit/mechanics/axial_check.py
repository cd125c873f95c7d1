"""The axial strength of the pile's own section."""

import attrs

from pilekit.mechanics.design_section import design_width, product_share, section_facts
from pilekit.mechanics.section_stress import axial_stress
from pilekit.mechanics.steel_section import local_strength, properties
from pilekit.model.assessment import Assessment, Rules, Working
from pilekit.model.diagnostics import Note
from pilekit.model.limit_states import LimitState
from pilekit.model.piles import Pile

_STRONGEST_BAR = 5e5  # kPa; the concrete crushes before a stronger one yields


def axial_limit_states(
    pile: Pile, force: float, drag: float, share_below_cage: float | None = None
) -> list[LimitState]:
    """The whole head load, compression positive, as a stress on what carries it. Downdrag adds to compression only.

    `share_below_cage` of the compression reaches the end of a short cage. If it is given, the concrete below is also
    checked at its lower strength, by a limit state of the kind `plain_concrete`.
    """
    compression = max(force + drag, 0.0)
    share = 1.0 if share_below_cage is None else share_below_cage
    states = [_limit_state(pile, compression, share)]
    if force < 0:
        states.insert(0, _limit_state(pile, force))
    if share_below_cage is not None and pile.material.kind == "concrete" and pile.cage_length < pile.length:
        from pilekit.mechanics.plain_compression import plain_compression_state

        states.append(plain_compression_state(pile, compression, share))
    return states


def _limit_state(pile: Pile, force: float, share_below_cage: float = 1.0) -> LimitState:
    found = axial_stress(pile, force)
    unchecked = None
    if found.strength is None:
        unchecked = Note(
            "no_tension_steel", "no steel carries the tension", remedy="give a concrete pile its `reinforcement`"
        )
    return LimitState(
        kind="section_axial",
        name=f"section_{found.sense}",
        meaning=f"Stress in the pile's section against its strength, in {found.sense}",
        demand=found.stress,
        resistance=found.strength,
        unit="kPa",
        show="MPa",
        method="section",
        facts={**section_facts(pile, found.material), "sense": found.sense},
        unchecked=unchecked,
        assessment=_Compression(pile, force, share_below_cage) if force > 0 else None,
    )


class _Compression(Assessment):
    """The stress on the area that the code lets a design count on."""

    def __init__(self, pile: Pile, force: float, share_below_cage: float) -> None:
        self.pile, self.force, self.share_below_cage = pile, force, share_below_cage

    def _area(self, rules: Rules) -> tuple[float, str | None]:
        """Return the effective area (m²), and any reason why the rules do not cover it."""
        pile, cage = self.pile, self.pile.reinforcement
        sections = [section for _, _, section in pile.segments()]
        if pile.material.kind != "concrete":
            shapes = [properties(section, pile.corrosion or 0.0) for section in sections]
            weakest = min(local_strength(shape, pile.material, self.force, rules) for shape in shapes)
            return weakest.area, weakest.beyond_rules
        width = pile.section.width
        area = min(section.area for section in sections) * (design_width(width, rules) / width) ** 2
        if cage and cage.links and not pile.material.prestress:
            in_bars = rules.parameter("bars_in_compression") * min(cage.strength, _STRONGEST_BAR)
            caged = area + cage.area * max(0.0, in_bars / (pile.material.strength * rules.factor_on("total")) - 1)
            if pile.cage_length < pile.length and caged * self.share_below_cage > area:
                area /= self.share_below_cage  # the plain concrete governs
            else:
                area = caged
        return area * product_share(pile, rules), None

    def _prestress(self, rules: Rules) -> float:
        cage = self.pile.reinforcement
        if self.pile.material.prestress and (self.pile.product or (cage and cage.is_cage)):
            return min(self.pile.material.prestress, rules.parameter("counted_prestress"))
        return 0.0

    def assess(self, state: LimitState, rules: Rules) -> LimitState:
        area, beyond_rules = self._area(rules)
        stress = self.force / area + self._prestress(rules)
        if stress == state.demand and beyond_rules is None:
            return state
        return attrs.evolve(state, demand=stress, unchecked=beyond_rules)

    def explain(self, sheet: Working, rules: Rules, case: str) -> None:
        area, prestress = self._area(rules)[0], self._prestress(rules)
        if not prestress and abs(area / self.pile.section.area - 1) < 1e-9:
            return
        sheet.heading(f"Section in compression, {case}")
        sheet.step("N_d", None, self.force, "kN", "Axial force")
        bars = ", with the bars as equivalent concrete" if area > self.pile.section.area else ""
        sheet.step("A_eff", None, area, "m2", f"Effective area by the code{bars}", show="cm2")
        formula = "N_d / A_eff"
        if prestress:
            sheet.step("sigma_p", None, prestress, "kPa", "Prestress that counts against the strength", show="MPa")
            formula += " + sigma_p"
        sheet.step("sigma", formula, self.force / area + prestress, "kPa", "Axial stress", show="MPa")
