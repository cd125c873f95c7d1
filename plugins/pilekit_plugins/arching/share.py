"""What every arching model gives to the rest of the analysis."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from pilekit import Note, Sheet
from pilekit_plugins.arching.declaration import Inputs


class Share(NamedTuple):
    """The share of the load that arches onto the caps. It depends on the fill's strength, but on no action."""

    efficacy: float
    least_height: float
    explain: Callable[[Sheet], None] | None
    """Writes the steps from K_p to H_min and E, and the figure; None for the dome, whose outputs hold them."""
    outside: Sequence[Callable[[], Note]] = ()
    """Each writes why the model does not hold. For a model that is only compared, the words are never needed."""
    unconfirmed: Sequence[str] = ()


class Pressures(NamedTuple):
    """The design values of γH and of the surcharge."""

    weight: float
    surcharge: float

    @property
    def total(self) -> float:
        """The mean vertical stress at the level of the caps."""
        return self.weight + self.surcharge

    def between_caps(self, inputs: Inputs, efficacy: float) -> float:
        """Return the mean stress that arching leaves between the caps, kPa."""
        return (1 - efficacy) * self.total / (1 - inputs.side**2 / inputs.area)
