"""What an analysis puts before the checker."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

import attrs

from pilekit.model.assessment import Assessment
from pilekit.model.per_case import as_float
from pilekit.model.records import frozen

WHOLE = "total"  # the part that a resistance in one piece counts as


class Portion(NamedTuple):
    """What one layer gives to a part of a resistance. A code may factor each portion by its own facts."""

    part: str  # shaft, base, or total for a resistance in one piece
    resistance: float
    facts: Mapping[str, str]  # such as its method and its soil
    area: float = 0.0  # m2 that it acts on, for a code that caps the unit resistance
    forms: Mapping[str, float] = MappingProxyType({})  # the resistance by other forms of its method


class RequiredResistance(NamedTuple):
    """The nominal resistance in compression that a pile must show in the field, by its loads and its code."""

    resistance: float  # kN, with that of any layer that the design does not count on
    binding: bool  # whether the design's factor rests on a test or a driving criterion
    source: str  # the check that it follows from
    load: float = 0.0  # kN: the design load in that check
    rake: float = 0.0  # the greatest of this pile in any group
    stated_rake: float = 0.0  # the greatest that another analysis of this pile is given


@frozen(kw_only=True)
class LimitState:
    """A demand and the resistance to it. The resistance holds no code's factor; one with no demand is not raised."""

    kind: str | None
    """What design codes know it as; None for a requirement of the method itself, which needs no code."""
    name: str = attrs.field(default=attrs.Factory(lambda self: self.kind, takes_self=True))
    """Its name within the analysis; the kind, unless given."""
    demand: float
    resistance: float | Mapping[str, float] | tuple[float, ...] | None
    """One value; named parts, where codes factor them apart; a tuple of separate tests; None if the code sets it."""
    portions: Sequence[Portion] = ()
    """The resistance layer by layer. Each part is shared among its portions in proportion to their size."""
    discounted: float = 0.0
    """Further resistance that a test or a hammer meets and the design does not count on, as in scoured layers."""
    group_efficiency: float = 1.0
    """The share of a lone pile's resistance that this one is, where the pile stands in a group."""
    interaction: Mapping[str, float] = attrs.Factory(dict)
    """The demand in named parts that draw on one resistance under different factors, as axial and bending stress do."""
    unit: str
    show: str | None = None
    method: str
    """The method behind it. Codes may choose factors by it."""
    meaning: str = ""
    facts: Mapping[str, str] = attrs.Factory(dict)
    """What else codes may choose factors by, such as `verification` or `material`."""
    failed: str | None = None
    """Why it fails whatever the numbers say, as when there is no equilibrium."""
    unchecked: str | None = None
    """Why it cannot pass whatever the numbers say, with the remedy."""
    might_reach: Mapping[str, float] = attrs.Factory(dict)
    """Greater demands that cannot be ruled out, each by its reason. One that would fail keeps it from passing."""
    cautious: str | None = None
    """Why it is only a safe-side check, with the remedy. Over its resistance it is then not checked, and no failure."""
    covers: Sequence[str] | None = None
    """The member's needs that it meets, such as `compression`; if left out, those that go with its kind."""
    assessment: Assessment | None = attrs.field(default=None, eq=False)
    """Set by `pilekit.mechanics` where a code's rules decide the demand or the resistance, as for a section."""

    @property
    def raised(self) -> bool:
        """Whether there is anything to check. A negative demand is a load that acts the other way."""
        if self.unchecked is not None and self.demand == 0:
            return True
        return self.demand > 0 or self.failed is not None or any(self.might_reach.values())

    def samples(self) -> list[dict[str, float]]:
        """Each separate determination of the resistance, in its parts."""
        if self.resistance is None:
            return []
        if isinstance(self.resistance, float):
            return [{WHOLE: as_float(self.resistance)}]
        if isinstance(self.resistance, dict | Mapping):  # a dict is told far sooner
            return [{part: as_float(value) for part, value in self.resistance.items()}]
        values = self.resistance if isinstance(self.resistance, tuple) else (self.resistance,)
        return [{WHOLE: as_float(value)} for value in values]


def is_test(state: LimitState) -> bool:
    """Return whether the resistance was shown in the field, by a test or a driving criterion, and not calculated."""
    return "verification" in state.facts
