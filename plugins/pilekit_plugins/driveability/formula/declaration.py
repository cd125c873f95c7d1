"""The inputs and outputs of `driving_formula`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Literal

import attrs

from pilekit import Fault, field

WITH_EFFICIENCY = ("danish", "hiley")  # the formulae that read the hammer's efficiency
_HILEY_ONLY = ("temporary_compression", "restitution", "helmet_mass")


@attrs.frozen(kw_only=True)
class FormulaHammer:
    """What the formulae read of a hammer. Values given here replace the catalogue's."""

    model: str | None = field("Name in the catalogue", default=None)
    catalogue: Path | None = field("A catalogue of your own, in place of the built-in one", default=None)
    kind: Literal["drop", "air-steam", "hydraulic", "diesel"] | None = field(
        "Kind; wsdot and engineering-news depend on it, and a diesel needs its stroke", default=None
    )
    ram_mass: float | None = field("Mass of the ram", "t", default=None, minimum=0.005, maximum=1000)
    stroke: float | None = field("Height of fall", "m", default=None, minimum=0.01, maximum=10)
    energy: float | None = field("Energy of a blow, in place of the stroke", "kN*m", show="kJ", default=None, above=0)
    rated_stroke: float | None = field(
        "Greatest stroke; it is the stroke if none is given, and mndot counts at most 85% of it",
        "m",
        default=None,
        minimum=0.01,
        maximum=10,
    )
    efficiency: float | None = field("Efficiency, for danish and hiley", "1", default=None, minimum=0.05, maximum=1)


@attrs.frozen(kw_only=True)
class Inputs:
    """The last blows at the end of driving, or the resistance to drive to, or both."""

    formula: Literal["gates", "engineering-news", "wsdot", "mndot", "danish", "hiley"] = field("The formula")
    hammer: FormulaHammer | str = field("The hammer; a diesel needs the stroke that is seen on site")
    rake: float = field(
        "Horizontal over vertical; a greater rake of the pile elsewhere is taken",
        "1",
        default=0.0,
        minimum=0,
        maximum=1,
        rake=True,
    )
    observed_set: float | None = field(
        "Set measured on site", "m", show="mm", symbol="s", default=None, minimum=1e-4, maximum=0.2
    )
    blow_count: float | None = field(
        "Blow count measured on site, in place of the set", "1/m", show="blows/m", default=None, minimum=5, maximum=1e4
    )
    further_sets: tuple[float, ...] = field(
        "Sets measured on further piles, at the same energy", "m", show="mm", default=(), minimum=1e-4, maximum=0.2
    )
    required_capacity: float | None = field(
        "Ultimate resistance to drive to, for which to find the set", "kN", default=None, minimum=0.1, maximum=1e6
    )
    temporary_compression: float | None = field(
        "Hiley: of the cushions, pile and ground", "m", show="mm", symbol="c", default=None, minimum=0.001, maximum=0.2
    )
    compression_measured: bool = field(
        "Hiley: whether the temporary compression was measured at the pile's head", default=False
    )
    restitution: float | None = field(
        "Hiley: restitution of the blow", "1", symbol="e", default=None, minimum=0, maximum=1
    )
    helmet_mass: float | None = field(
        "Hiley: mass of the helmet", "t", symbol="m_h", default=None, minimum=0, maximum=1000
    )

    @property
    def seen_set(self) -> float | None:
        """The set on site, however it is given, m."""
        return 1 / self.blow_count if self.blow_count else self.observed_set

    @property
    def seen_sets(self) -> tuple[float, ...]:
        """That of every pile, m."""
        return (self.seen_set, *self.further_sets) if self.seen_set else ()

    def faults(self) -> Iterator[Fault]:
        if self.observed_set and self.blow_count:
            yield Fault("both observed_set and blow_count are given", "Give one of them.", at="blow_count")
        if not (self.seen_set or self.required_capacity):
            yield Fault("there is nothing to find", "Give the observed_set, the blow_count or the required_capacity.")
        if self.further_sets and not self.seen_set:
            yield Fault("the first pile has no set", "Give its observed_set or blow_count.", at="further_sets")
        if self.compression_measured and self.formula != "hiley":
            yield Fault("only Hiley's formula reads compression_measured", "Remove it.", at="compression_measured")
        has_efficiency = isinstance(self.hammer, FormulaHammer) and self.hammer.efficiency is not None
        if has_efficiency and self.formula not in WITH_EFFICIENCY:
            yield Fault(f"the {self.formula} formula reads no efficiency", "Remove it.", at="hammer.efficiency")
        for name in _HILEY_ONLY:
            if self.formula == "hiley" and getattr(self, name) is None:
                yield Fault(f"'{name}' is missing", "Hiley's formula needs it.")
            elif self.formula != "hiley" and getattr(self, name) is not None:
                yield Fault(f"only Hiley's formula reads {name}", "Remove it.", at=name)


@attrs.frozen(kw_only=True)
class Outputs:
    """Nominal values, each of which holds only with its own formula's factor."""

    energy: float = field("Energy of a blow, as the formula takes it", "kN*m", show="kJ")
    capacity: float | None = field("Least resistance at the observed sets; none without one", "kN")
    required_set: float | None = field("Set that shows the required capacity; none without one", "m", show="mm")
    required_blow_count: float | None = field("The same as a blow count", "1/m", show="blows/m")
