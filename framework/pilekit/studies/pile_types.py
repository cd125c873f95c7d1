"""Rounds the designs of a schedule up into a few types. A type is one thing to build."""

import collections
import itertools
import math
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from pilekit.model.units import parse_quantity
from pilekit.studies.schedule_template import Choice

Cost = tuple[float, float]  # the length of the piles, then a measure of their steel


class PileType(NamedTuple):
    """A design, and all else that its piles share."""

    family: Hashable  # what the sheet fixes, such as a diameter; piles of two families never share a type
    choice: Choice


class _Split(NamedTuple):
    """One way to put some piles into types."""

    cost: Cost = (0.0, 0.0)
    types: tuple[PileType, ...] = ()

    def joined(self, other: "_Split") -> "_Split":
        cost = round(self.cost[0] + other.cost[0], 6), round(self.cost[1] + other.cost[1], 6)
        return _Split(cost, self.types + other.types)


def pile_types(designs: Sequence[PileType], count: int, cages: Sequence[str]) -> list[PileType]:
    """Return the types that add the least length, and then the least steel.

    There are at most `count`, unless there are more families than that. A type has the length of its longest pile, the
    last of its piles' `cages`, and the longest of their cage lengths.
    """
    families = collections.defaultdict(list)
    for design in designs:
        families[design.family].append(design)
    spare = max(count - len(families), 0)  # each family needs one type, and may have some of these
    best = {0: _Split()}  # for the families so far, by the spare types that they use
    for members in families.values():
        options = collections.defaultdict(list)
        for more, split in enumerate(_best_splits(members, spare + 1, cages)):
            for used, earlier in best.items():
                if used + more <= spare:
                    options[used + more].append(earlier.joined(split))
        best = {used: _cheapest(splits) for used, splits in options.items()}
    return list(dict.fromkeys(_cheapest([best[used] for used in sorted(best)]).types))


def types_for(design: PileType, types: Sequence[PileType]) -> tuple[Choice, ...]:
    """Return the types of its family that are at least as long. A longer pile may still fail, so each needs a check."""
    found = []
    for each in types:
        if each.family == design.family and _metres(each.choice.length) >= _metres(design.choice.length):
            found.append(each.choice)
    return tuple(found)


def _best_splits(family: Sequence[PileType], most: int, cages: Sequence[str]) -> list[_Split]:
    """Return the best split of a family into one type, into two, and so on, by dynamic programming."""
    piles = collections.Counter(design.choice for design in family)
    designs = sorted(piles, key=lambda each: (_metres(each.length), _rank(each.bars, cages), _metres(each.cage_length)))
    bands = {}  # of the designs from one index up to another, as one type
    for start in range(len(designs)):
        covering, number = designs[start], 0
        for end in range(start + 1, len(designs) + 1):
            covering, number = _covering(covering, designs[end - 1], cages), number + piles[designs[end - 1]]
            bands[start, end] = _Split(_cost(covering, number, cages), (PileType(family[0].family, covering),))

    splits = []
    best = {0: _Split()}  # for the first so many designs
    for _ in range(min(most, len(designs))):
        options = collections.defaultdict(list)
        for (start, earlier), end in itertools.product(best.items(), range(1, len(designs) + 1)):
            if start < end:
                options[end].append(earlier.joined(bands[start, end]))
        best = {end: _cheapest(each) for end, each in options.items()}
        splits.append(best[len(designs)])
    return splits


def _covering(shorter: Choice, longer: Choice, cages: Sequence[str]) -> Choice:
    """Return the least design that is no less than either."""
    bars = max(shorter.bars, longer.bars, key=lambda each: _rank(each, cages))
    return Choice(longer.length, bars, max(shorter.cage_length, longer.cage_length, key=_metres))


def _cost(design: Choice, piles: int, cages: Sequence[str]) -> Cost:
    """A length that is not searched is the same in every type of a family, so any long one stands for it."""
    length = 100.0 if design.length is None else _metres(design.length)
    cage_length = min(_metres(design.cage_length), length)
    return piles * length, piles * cage_length * (_rank(design.bars, cages) + 1)


def _cheapest(splits: Sequence[_Split]) -> _Split:
    return min(splits, key=lambda split: split.cost)


def _rank(bars: str | None, cages: Sequence[str]) -> int:
    return 0 if bars is None else cages.index(bars)


def _metres(length: str | None) -> float:
    """A cage with no length runs to the toe."""
    return math.inf if length is None else parse_quantity(length, "m")
