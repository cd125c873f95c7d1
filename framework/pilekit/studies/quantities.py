"""The size of a pile, and the materials in it."""

import math
from typing import NamedTuple

from pilekit.model.piles import Pile
from pilekit.project.plan import Plan

STEEL_DENSITY = 7.85  # t/m3
_H_BARS = 5e5  # kPa, the strength that the H of 8H20 stands for


class Quantities(NamedTuple):
    """What a schedule lists of a pile. None where it does not apply, or where the pile was refused."""

    length: float | None = None  # m
    toe_level: float | None = None  # m
    bars: str | None = None
    cage_length: float | None = None  # m
    concrete: float | None = None  # m3
    steel: float | None = None  # t
    bar_length: float | None = None  # m, with the anchorage


def quantities_of(plan: Plan, name: str, anchorage: float = 0.0) -> Quantities:
    """Return the quantities of a pile, with no overbreak, cut-off or laps. `anchorage` is in bar diameters."""
    ground = next(iter(grounds_of_pile(plan, name)), None)
    pile = plan.pile_in(name, ground)
    assert pile is not None
    level = None if ground is None else plan.project.grounds[ground].level
    volume = math.fsum((bottom - top) * section.area for top, bottom, section in pile.segments())
    cage = pile.reinforcement
    bar_length = pile.cage_length
    if cage and cage.bar_diameter:
        bar_length = min(round(bar_length + anchorage * cage.bar_diameter, 9), pile.length)
    steel = _steel_within(pile, bar_length) + (volume if pile.material.kind == "steel" else 0.0)
    bars = None
    if cage and cage.bar_diameter:
        bars = f"{cage.bars}{'H' if cage.strength == _H_BARS else 'Ø'}{1000 * cage.bar_diameter:.3g}"
    return Quantities(
        length=pile.length,
        toe_level=None if level is None else round(level - pile.embedment, 9),
        bars=bars,
        cage_length=pile.cage_length if cage else None,
        concrete=volume if pile.material.kind == "concrete" else 0.0,
        steel=STEEL_DENSITY * steel,
        bar_length=bar_length if cage else None,
    )


def grounds_of_pile(plan: Plan, name: str | None) -> list[str]:
    """Return the grounds in which the project's analyses have a pile."""
    return [ground for job in plan.jobs.values() if job.pile_name == name for ground in job.grounds]


def _steel_within(pile: Pile, bar_length: float) -> float:
    """Return the volume of any insert, bars and links, m3."""
    insert = getattr(pile.section, "insert", None)
    volume = insert.area * pile.length if insert else 0.0
    cage = pile.reinforcement
    if cage is None:
        return volume
    volume += cage.area * bar_length
    if cage.links:
        radius = cage.ring_radius(pile.section.width) + ((cage.bar_diameter or 0.0) + cage.links.diameter) / 2
        perimeter = 8 * radius if pile.section.shape == "square" else 2 * math.pi * radius
        volume += cage.links.area / 2 * perimeter * bar_length / cage.links.spacing
    return volume
