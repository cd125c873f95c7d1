"""The plain concrete below a short cage, under compression alone."""

import attrs

from pilekit.mechanics.design_section import design_width, section_facts
from pilekit.model.assessment import Assessment, Rules, Working
from pilekit.model.limit_states import LimitState
from pilekit.model.piles import Pile


def plain_compression_state(pile: Pile, force: float, share: float) -> LimitState:
    """Return the limit state of the concrete that takes a `share` of the compression `force` (kN)."""
    return LimitState(
        kind="plain_concrete",
        meaning="Compression in the plain concrete below the cage",
        demand=share * force / pile.section.area,
        resistance=None,
        unit="kPa",
        show="MPa",
        method="section",
        facts=section_facts(pile, "concrete"),
        covers=(),
        assessment=_PlainCompression(pile, force, share),
    )


class _PlainCompression(Assessment):
    def __init__(self, pile: Pile, force: float, share: float) -> None:
        self.pile, self.force, self.share = pile, force, share

    def _area(self, rules: Rules) -> float:
        section = self.pile.section
        return section.area * (design_width(section.width, rules) / section.width) ** 2

    def assess(self, state: LimitState, rules: Rules) -> LimitState:
        if not rules.parameter("plain_compression"):
            return attrs.evolve(state, unchecked="the code lacks the parameter plain_compression")
        strength = rules.parameter("plain_compression") * self.pile.material.strength * rules.other_factors()
        return attrs.evolve(state, demand=self.share * self.force / self._area(rules), resistance=strength)

    def explain(self, sheet: Working, rules: Rules, case: str) -> None:
        area = self._area(rules)
        sheet.heading(f"Plain concrete below the cage, {case}")
        sheet.step("N_d", None, self.force, "kN", "Axial force")
        sheet.step("r_c", None, self.share, "1", "Share of it that passes the end of the cage")
        sheet.step("A_eff", None, area, "m2", "Effective area by the code", show="cm2")
        sheet.step("sigma", "r_c * N_d / A_eff", self.share * self.force / area, "kPa", "Axial stress", show="MPa")
