"""What an analysis is run in: its ground, pile and loads, with one set of factors applied."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

import attrs

from pilekit.model.curves import Curve
from pilekit.model.declare import Strength
from pilekit.model.display import System, show_quantity
from pilekit.model.ground import Ground
from pilekit.model.groups import PlacedGroup
from pilekit.model.limit_states import RequiredResistance
from pilekit.model.loads import ActionKind, Forces, Load, resultant
from pilekit.model.piles import Pile
from pilekit.model.records import frozen
from pilekit.model.situations import PERSISTENT, Situation

if TYPE_CHECKING:
    from pilekit.extension.axial_method import AxialMethod

T = TypeVar("T")

CODE_VALUE_PREFIX = "value."  # a code's values go with its factors on strength, as both set a run apart


def _unfactored(name: str, value: float, kind: ActionKind, category: str | None) -> float:
    return value


@frozen(kw_only=True)
class Context:
    """The setting of one run. Loads and soil strengths, here and in the inputs, are already design values."""

    _ground: Ground | None = None
    _pile: Pile | None = None
    loads: Mapping[str, Load] = attrs.Factory(dict)
    """Each load that acts in this run, by name."""
    group: PlacedGroup | None = None
    """The group that the analysis names, if any."""
    situation: Situation = PERSISTENT
    """The design situation. Its scour, excavation and water are in the ground already; its `drainage` is not."""
    buried_head: float = 0.0
    """For an analysis of the ground `as_it_lies`: how much longer the pile was made, to reach the surface, m."""
    required_resistance: RequiredResistance | None = None
    """What the pile must show in the field, for an analysis that `reads_required_resistance`; None with no load."""
    share_below_cage: float = 1.0
    """The share of the head's compression that passes the end of a short cage, if another analysis finds it."""
    _strength_factors: Mapping[str, float] = attrs.Factory(dict)
    _design_action: Callable[[str, float, ActionKind, str | None], float] = _unfactored
    _memo: dict[str, Any] = attrs.Factory(dict)
    _units: System = "si"
    _curves: Callable[[str], Curve] | None = None
    _axial_methods: "Callable[[str], type[AxialMethod]] | None" = None
    _names: Callable[[str], list[str]] | None = None
    _characteristic_loads: Mapping[str, Load] = attrs.Factory(dict)
    _wants: Callable[[str], bool] | None = None

    @property
    def has_ground(self) -> bool:
        """Whether there is a ground, for an analysis that can do without."""
        return self._ground is not None

    @property
    def has_pile(self) -> bool:
        """Whether there is a pile, for an analysis that can do without."""
        return self._pile is not None

    @property
    def ground(self) -> Ground:
        """The ground, with design strengths."""
        if self._ground is None:
            raise LookupError("this run has no ground; declare the analysis with ground='required'")
        return self._ground

    @property
    def pile(self) -> Pile:
        """The pile."""
        if self._pile is None:
            raise LookupError("this run has no pile; declare the analysis with pile='required'")
        return self._pile

    @property
    def load(self) -> Forces:
        """The design forces at the pile head."""
        return resultant(self.loads.values())

    @property
    def characteristic_loads(self) -> Mapping[str, Load]:
        """The `loads` with no factor on them, for what a design case does not move, such as a neutral plane."""
        return {name: self._characteristic_loads.get(name, load) for name, load in self.loads.items()}

    def action(self, name: str, value: float, kind: ActionKind, category: str | None = None) -> float:
        """The design value of an action that is not a head load, such as a surcharge or the weight of a fill.

        Call it in every run, whatever the factors: that is how the engine learns of the action. Its `category` is
        earth-weight, earth-pressure, surcharge, water, downdrag, or one of the design code's own.
        """
        return self._design_action(name, value, kind, category) if value else 0.0

    def strength_factor(self, strength: Strength) -> float:
        """The material factor already applied, for a method that reads its values from a table instead."""
        return self._strength_factors.get(strength, 1.0)

    def code_value(self, name: str) -> float | None:
        """One of the analysis's `code_values` or `code_defaults`; None outside the design cases, or if it has none."""
        return self._strength_factors.get(CODE_VALUE_PREFIX + name)

    def curve(self, name: str) -> Curve:
        """The p-y curve that some plugin provides under this name. Raises InputError if none does."""
        if self._curves is None:
            raise LookupError("this run has no curves")
        return self._curves(name)

    def axial_method(self, name: str) -> "type[AxialMethod]":
        """The axial method that some plugin provides under this name. Raises InputError if none does."""
        if self._axial_methods is None:
            raise LookupError("this run has no axial methods")
        return self._axial_methods(name)

    def axial_method_names(self) -> list[str]:
        """The names of all the axial methods that plugins provide."""
        if self._names is None:
            return []
        return self._names("axial_methods")

    def once(self, name: str, compute: Callable[[], T]) -> T:
        """Share a value among the runs that differ only in their actions. It must not depend on them."""
        if name not in self._memo:
            self._memo[name] = compute()
        value: T = self._memo[name]
        return value

    def wants(self, output: str) -> bool:
        """Whether anything will read this output of this run. If not, a costly one may be left as None.

        Nothing else may depend on the answer: no limit state, no warning, and no value shared through `once`.
        """
        return self._wants is None or self._wants(output)

    def show(self, value: float, unit: str, show: str | None = None) -> str:
        """A quantity as text in the project's units, for a message."""
        return show_quantity(value, unit, show, self._units)
