"""A hammer on a pile, striking until its blows repeat themselves."""

from collections.abc import Callable, Sequence

import attrs
import numpy as np

from pilekit import DEPTH_TOLERANCE, Array, Fault, InputError, Pile
from pilekit_plugins.driveability import diesel
from pilekit_plugins.driveability.assembly import Assembly
from pilekit_plugins.driveability.blow import Blow, strike
from pilekit_plugins.driveability.declaration import Driving, Setting
from pilekit_plugins.driveability.equipment import Equipment, equip
from pilekit_plugins.driveability.hammers import Chosen, choose, stroke_faults
from pilekit_plugins.driveability.rod import GRAVITY, Rod, Soil, usual_segment

MOST_BLOWS = 100
_SETTLED = 0.003  # the change from one blow to the next, as a share of the set or the stroke
_SETTLED_SET = 2e-6  # m
_KEPT_STROKE = 0.95  # the least rebound that counts as keeping a stroke
_FINEST, _MOST_REFINED = 0.0625, 500  # m, and segments: the work grows as the square of their number
_SMOOTHING = 0.1  # the pile_damping beyond which a finer mesh would only shorten the time step


def _default_segment(inputs: Driving, equipment: Equipment, pile: Pile) -> float:
    """A cushion of stiffness k spreads the wave's front over EA/k, and that needs eight segments.

    A helmet under a hammer cushion spreads it further, by its mass.
    """
    usual = usual_segment(pile.length)
    if (equipment.hammer_cushion and equipment.helmet_mass) or inputs.pile_damping > _SMOOTHING:
        return usual
    give = sum(1 / cushion.spring[0] for cushion in (equipment.hammer_cushion, equipment.pile_cushion) if cushion)
    front = pile.material.modulus * min(section.area for _, _, section in pile.segments()) * give
    return min(usual, max(front / 8, _FINEST, pile.length / _MOST_REFINED))


@attrs.frozen(kw_only=True)
class Throttle:
    """How hard the hammer is made to strike."""

    stroke: float | None
    """None for a diesel whose stroke follows the resistance."""
    pressure: float
    """A diesel's combustion pressure; at a given stroke, the most that it may take."""
    efficiency: float | None = None
    """The one that a measured energy shows, in place of the hammer's own."""


@attrs.frozen(kw_only=True, eq=False)
class Steady:
    """The last of a series of blows against one soil."""

    soil: Soil
    blow: Blow
    throttle: Throttle
    pressure: float
    """A diesel's combustion pressure in that blow."""
    start: Array | None
    """The soil's slip before that blow."""
    blows: int
    settled: bool
    stalls: bool
    """The diesel does not keep itself running, and is taken as tripped for every blow."""

    @property
    def short_of_stroke(self) -> bool:
        """Whether a diesel's fuel cannot keep up the stroke that it was given."""
        if not (self.throttle.stroke and self.pressure):
            return False
        return (self.blow.rebound or 0.0) < _KEPT_STROKE * self.blow.stroke


@attrs.frozen(kw_only=True, eq=False)
class Rig:
    """All that is the same for every blow of an analysis."""

    inputs: Driving
    hammer: Chosen
    equipment: Equipment
    rod: Rod
    assembly: Assembly
    top: float
    """The length at the top of the context's pile that a follower stands in for."""
    is_rake_assumed: bool = False
    """The rake is taken from elsewhere, so this analysis may be of an upright pile."""

    @classmethod
    def of(cls, inputs: Driving, pile: Pile, segment: float | None = None, buried_head: float = 0.0) -> "Rig":
        """Raises InputError if the hammer or the mesh cannot be had."""
        hammer, follower = choose(inputs.hammer), inputs.follower
        equipment, top = equip(inputs, hammer, pile), buried_head if follower else 0.0
        if follower and follower.length < top - DEPTH_TOLERANCE:
            cause = f"the follower cannot reach a head that ends {top:g} m below the ground"
            raise InputError(Fault(cause, "Lengthen it.", at="follower.length"))
        segment = segment or inputs.segment_length or _default_segment(inputs, equipment, pile)
        rod = Rod.of(pile, segment, inputs.pile_damping, top)
        assembly = Assembly.of(
            rod,
            ram_mass=hammer.ram_mass,
            efficiency=hammer.efficiency,
            ram_length=hammer.given.ram_length,
            anvil_mass=hammer.given.anvil_mass or 0.0,
            hammer_cushion=equipment.hammer_cushion.spring if equipment.hammer_cushion else None,
            helmet_mass=equipment.helmet_mass,
            pile_cushion=equipment.pile_cushion.spring if equipment.pile_cushion else None,
            chamber=diesel.chamber_of(hammer) if hammer.diesel else None,
            follower=(follower.length, follower.area) if follower else None,
            rake=inputs.rake or 0.0,
        )
        return cls(inputs=inputs, hammer=hammer, equipment=equipment, rod=rod, assembly=assembly, top=top)

    @property
    def weight(self) -> float:
        """Of the pile, the helmet and the whole hammer, along the pile, kN."""
        housing = self.hammer.given.housing_mass or 0.0
        return self.assembly.gravity * (self.rod.whole_mass + float(self.assembly.mass.sum()) + housing)

    def rate(self, stroke: float) -> float | None:
        """Blows a second, if known."""
        return self.hammer.given.blow_rate or (diesel.stroke_rate(stroke) if self.hammer.diesel else None)

    def throttle(self, setting: Setting | None = None, key: str = "hammer") -> Throttle:
        """The hammer's own, or that of a setting given at `key`. Raises InputError if the hammer cannot have it."""
        chamber, given = self.assembly.chamber, self.hammer.given
        pressure = chamber.pressure if chamber else 0.0
        if setting is None:
            return Throttle(stroke=self.hammer.stroke, pressure=pressure)
        if setting.fuel_setting:
            if not chamber:
                raise InputError(Fault("only a diesel has a fuel_setting", "Give a stroke or an energy.", at=key))
            return Throttle(stroke=None, pressure=pressure * setting.fuel_setting / (given.fuel_setting or 1.0))
        stroke = setting.stroke or (setting.energy or 0.0) / (self.hammer.ram_mass * GRAVITY)
        faults = list(stroke_faults(given, stroke))
        if chamber:
            faults += diesel.low_stroke_faults(chamber, self.hammer.ram_mass, stroke)
        if faults:
            raise InputError(*(fault.under(key) for fault in faults))
        return Throttle(stroke=stroke, pressure=pressure)

    def seen_at(self, setting: Setting, key: str) -> Throttle:
        """At a stroke that is observed on site, and so has whatever fuel it takes."""
        throttle = self.throttle(setting, key)
        return attrs.evolve(throttle, pressure=diesel.GREATEST_PRESSURE) if self.hammer.diesel else throttle

    def _adjusted(self, pressure: float, efficiency: float | None) -> Assembly:
        assembly, chamber = self.assembly, self.assembly.chamber
        if chamber is None:
            return attrs.evolve(assembly, efficiency=efficiency) if efficiency else assembly
        adjusted = chamber._replace(pressure=pressure, efficiency=efficiency or chamber.efficiency)
        return assembly if adjusted == chamber else attrs.evolve(assembly, chamber=adjusted)

    def _strike(
        self, soil: Soil, stroke: float, pressure: float, slip: Array | None, throttle: Throttle, history: bool = False
    ) -> Blow:
        assembly = self._adjusted(pressure, throttle.efficiency)
        return strike(self.rod, soil, assembly, stroke, gravity=self.inputs.gravity, slip=slip, history=history)

    def _following(self, blow: Blow, pressure: float, throttle: Throttle, share: float) -> tuple[float, float]:
        """The stroke and the pressure of the next blow, moved this share of the way to what a diesel's rebound asks."""
        chamber, stroke = self.assembly.chamber, blow.stroke
        if chamber is None:
            return stroke, pressure
        if throttle.stroke:
            wanted = min(diesel.pressure_for(chamber, pressure, stroke, blow.rebound), throttle.pressure)
            return stroke, pressure + share * (wanted - pressure)
        thrown = min(blow.rebound or 0.0, self.hammer.given.rated_stroke or 0.0)
        return stroke + share * (thrown - stroke), pressure

    def drive(self, soil: Soil, throttle: Throttle | None = None) -> Steady:
        """Each blow starts from the stroke, and with residual stress from the soil, that the one before left.

        A diesel at a given stroke keeps it, and its fuel is changed until the ram is thrown back to that height.
        """
        throttle, chamber = throttle or self.throttle(), self.assembly.chamber
        rated, tripped = self.hammer.given.rated_stroke or 0.0, diesel.starting_stroke(self.hammer)
        stroke, pressure = throttle.stroke or 0.75 * rated, throttle.pressure
        if chamber and throttle.stroke:
            pressure = min(pressure, chamber.pressure)
        residual, slip, stalls, count = self.inputs.residual_stress, None, False, 0
        sets: list[float] = []
        while True:
            blow, count = self._strike(soil, stroke, pressure, slip, throttle), count + 1
            if chamber and not throttle.stroke:
                stalls = stalls or blow.rebound is None
            # The ram chatters on the anvil, so its rebound scatters a little; later steps average that out.
            next_stroke, next_pressure = self._following(blow, pressure, throttle, min(1.0, 6 / count))
            if stalls:
                next_stroke = tripped
            sets = [*sets[-2:], blow.set]
            settled = _is_kept(stroke, next_stroke) and _is_kept(pressure, next_pressure)
            if residual and not blow.running:
                settled = settled and _is_still(sets)
            if settled or count == MOST_BLOWS:
                return Steady(
                    soil=soil,
                    blow=blow,
                    throttle=throttle,
                    pressure=pressure,
                    start=slip,
                    blows=count,
                    settled=settled,
                    stalls=stalls,
                )
            stroke, pressure = next_stroke, next_pressure
            slip = blow.slip if residual and not blow.running else None

    def replay(self, steady: Steady) -> Blow:
        """The last blow again, with its history."""
        return self._strike(
            steady.soil, steady.blow.stroke, steady.pressure, steady.start, steady.throttle, history=True
        )

    def followed(self, steady: Steady) -> Blow:
        """The last blow again, until what bounced has fallen back."""
        blow, assembly = steady.blow, self._adjusted(steady.pressure, steady.throttle.efficiency)
        quiet = blow.steps * blow.step + blow.airborne + self.rod.round_trip
        return strike(
            self.rod,
            steady.soil,
            assembly,
            blow.stroke,
            gravity=True,
            slip=steady.start,
            quiet=quiet,
            falling_back=True,
        )

    def finer(self, pile: Pile) -> "Rig":
        """The same with every segment cut in two. Raises InputError if that is too many."""
        finer = Rig.of(self.inputs, pile, self.rod.edges[1] / 2, self.top)
        return attrs.evolve(finer, is_rake_assumed=self.is_rake_assumed)

    def halved(self, pile: Pile, steady: Steady) -> Blow:
        """The last blow again, with every segment cut in two."""

        def split(values: Array, share: float = 1.0) -> Array:
            return np.append(values[:-1].repeat(2) * share, values[-1])

        soil, finer = steady.soil, self.finer(pile)
        halves = attrs.evolve(
            soil, resistance=split(soil.resistance, 0.5), quake=split(soil.quake), damping=split(soil.damping)
        )
        slip = None if steady.start is None else split(steady.start)
        return finer._strike(halves, steady.blow.stroke, steady.pressure, slip, steady.throttle)

    def columns(self, blows: Sequence[Blow | None]) -> dict[str, Array]:
        """The outputs that every blow has; all zero where the pile sinks with no blow."""
        edges = self.rod.edges
        readers: dict[str, Callable[[Blow], float]] = {
            "set": lambda blow: blow.set,
            "blow_count": lambda blow: blow.count,
            "max_compression": lambda blow: blow.compression.max(),
            "compression_depth": lambda blow: edges[blow.compression.argmax()],
            "max_tension": lambda blow: blow.tension.max(),
            "tension_depth": lambda blow: edges[blow.tension.argmax()],
            "transferred_energy": lambda blow: blow.transferred,
            "stroke": lambda blow: blow.stroke,
            "energy_error": lambda blow: blow.balance.error,
        }
        return {name: np.array([read(blow) if blow else 0.0 for blow in blows]) for name, read in readers.items()}


def _is_kept(value: float, following: float) -> bool:
    return abs(following - value) <= _SETTLED * value


def _is_still(sets: Sequence[float]) -> bool:
    return len(sets) == 3 and max(sets) - min(sets) <= max(_SETTLED * sets[-1], _SETTLED_SET)
