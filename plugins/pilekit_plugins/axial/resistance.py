"""All of `axial` that does not depend on the loads."""

import functools
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from pilekit import Circle, Context, Fault, Note, Outcome, Pipe, Portion, ResistanceProfile
from pilekit.mechanics import PlugForce, carrier_in_compression, is_undrained
from pilekit_plugins.axial import bearing, cautions, efficiency, footprint, portions, punching, scour, settlement
from pilekit_plugins.axial.capacity import capacity, resistance_profile
from pilekit_plugins.axial.declaration import DRAG_ON_GROUND, Downdrag, Inputs, Outputs, UnderReam
from pilekit_plugins.axial.doubts import Doubts, is_doubt
from pilekit_plugins.axial.geometry import MOST_POINTS
from pilekit_plugins.axial.mix import Mix, name_faults

if TYPE_CHECKING:  # these are imported when they are asked for, to keep the start-up short
    from pilekit_plugins.axial.downdrag import LoadTransfer
    from pilekit_plugins.axial.group import Block

_WIDEST_BELL = 3  # diameters of the shaft


def _mix(inputs: Inputs, context: Context) -> Mix:
    return context.once("mix", lambda: Mix(context, inputs))


def _site(inputs: Inputs, context: Context) -> Context:
    """The ground and the pile that resist the loads."""
    return context.once("site", lambda: scour.after(inputs.scour, context)) if inputs.scour else context


def faults(inputs: Inputs, context: Context) -> list[Fault]:
    found = list(name_faults(inputs, context))
    if inputs.under_ream:
        found += _under_ream_faults(inputs.under_ream, context)
    if not found:
        found = list(dict.fromkeys(_faults(inputs, context)))
    if inputs.scour and not found:
        found += _mix(inputs, _site(inputs, context)).faults()
    return found


def _under_ream_faults(bell: UnderReam, context: Context) -> Iterator[Fault]:
    pile = context.pile
    if pile.installation != "bored" or not isinstance(pile.section, Circle):
        yield Fault("only a round bored pile has an under-ream", "Remove under_ream.", at="under_ream")
    elif not pile.section.width < bell.diameter <= _WIDEST_BELL * pile.section.width * (1 + 1e-6):
        cause = f"a bell must be wider than its shaft of {context.show(pile.section.width, 'm')}, by up to three times"
        yield Fault(cause, "Give the bell's own diameter.", at="under_ream.diameter")
    elif bell.height >= pile.embedment:
        yield Fault("the bell reaches the surface", "Give its height above the toe.", at="under_ream.height")


def _faults(inputs: Inputs, context: Context) -> Iterator[Fault]:
    unit, section = _mix(inputs, context), context.pile.section
    yield from unit.faults()
    for method in unit.used:
        if inputs.points > MOST_POINTS and method.depends_on_toe:
            cause = f"the {method.own.title} method integrates anew for each point, and takes at most {MOST_POINTS}"
            yield Fault(cause, "Give fewer; the resistance does not depend on them.", at="points")
    if inputs.shaft_flexibility is not None and context.pile.installation == "driven":
        yield Fault("Fleming's curves are for bored and CFA piles", "Remove it.", at="shaft_flexibility")
    if inputs.plug_force is not None:
        if not (isinstance(section, Pipe) and section.toe == "open"):
            yield Fault("only an open-ended pipe has a plug", "Remove plug_force.", at="plug_force")
        else:
            for method in map(unit.of, unit.toe_layers):
                if method.own.includes_plug:
                    cause = f"the {method.own.title} bearing already includes the plug"
                    yield Fault(cause, "Remove plug_force.", at="plug_force")
    if inputs.scour:
        yield from scour.faults(inputs, context)
    if inputs.downdrag:
        from pilekit_plugins.axial import downdrag

        yield from downdrag.faults(inputs.downdrag, context)
    yield from _group_faults(inputs, context, unit.toe_width)


def _group_faults(inputs: Inputs, context: Context, toe_width: float) -> Iterator[Fault]:
    if inputs.group_efficiency is not None and context.group is None:
        yield Fault("the analysis has no `group` under a cap", "Name one, or remove it.", at="group_efficiency")
    if plan := footprint.of_analysis(inputs, context):
        from pilekit_plugins.axial import group

        if inputs.group:
            yield from group.grid_faults(inputs.group, context, toe_width)
        yield from group.faults(plan, context, toe_width)


def _plug_force(inputs: Inputs, context: Context, unit: Mix) -> float | None:
    """A force from a model-scale method counts only as far as a full-size plug would carry it.

    A typed force stands for the soil's strength, and so takes its factor. A calculated one has taken it already.
    """
    force = inputs.plug_force
    if force is None:
        return None
    if not isinstance(force, PlugForce):
        is_clay = is_undrained(unit.ground.layers[unit.toe_layers[0]])
        return force / context.strength_factor("undrained_strength" if is_clay else "friction_angle")
    plain, geometry = capacity(unit), unit.geometry
    return force.limited(
        inner_friction=plain.inner_friction * geometry.inner_perimeter,
        bearing=plain.bearing,
        gross_area=geometry.gross_area,
        wall_area=geometry.wall_area,
    )


class Resistance:
    """What the ground gives, under one set of factors on its strength."""

    def __init__(self, inputs: Inputs, given: Context) -> None:
        context, whole = _site(inputs, given), _mix(inputs, given)
        self._inputs, self._context = inputs, context
        self.unit = unit = _mix(inputs, context)
        self.plug_force = _plug_force(inputs, context, unit)
        self.capacity = found = capacity(unit, self.plug_force)
        self._before_scour = whole
        self.tension_facts = unit.facts(context, unit.toe_layers[0])
        self.compression_facts = unit.facts(context, unit.toe_layers[1])
        self.punching = punching.find(unit, found)
        self.toe_gaps = [*found.toe.gaps(), *cautions.in_compression(inputs, context, unit, found)]
        """They matter only to a pile in compression."""

        self.transfer: LoadTransfer | None = None
        self.plane = self.lost = 0.0  # the depth to which drag loads the ground, and the shaft's resistance above it
        self.why_drag_is_unknown: str | None = None
        if inputs.downdrag:
            self._find_drag(inputs.downdrag, given)
        scoured = max(capacity(whole).shaft - found.shaft, 0.0) if inputs.scour else 0.0
        self.discounted = self.lost + scoured
        """The friction that a test or a hammer meets, and the design does not count on."""

        self.footprint = footprint.of_analysis(inputs, given)
        self.block: Block | None = None
        if self.footprint:
            from pilekit_plugins.axial import group

            self.block = group.block(self.footprint, unit, found.bearing, self.plane)
        outside = list(self._outside())
        self.doubts = Doubts([*outside, *cautions.doubts(unit, found)])
        self.outcome = Outcome(
            outputs=self._outputs(inputs, context),
            warnings=list(self._warnings(given, whole)),
            outside=[remark for remark in outside if not is_doubt(remark)],
            omitted=list(_omitted(inputs, given)),
            unconfirmed=list(self._unconfirmed()),
        )

    def _find_drag(self, drag: Downdrag, context: Context) -> None:
        """Find the transfer of load along the pile, and the depth to which drag loads the ground."""
        from pilekit_plugins.axial import downdrag

        unit, found = self.unit, self.capacity
        self.transfer = downdrag.LoadTransfer(drag, unit, found.toe_resistance)
        toe = unit.toe
        self.plane = min(drag.depth or 0.0, toe)
        if context.code_value(DRAG_ON_GROUND):
            self.plane = downdrag.dragging_depth(drag, unit.ground, toe)
            self.why_drag_is_unknown = downdrag.why_dragging_depth_is_unknown(drag, context, self.plane, toe)
        self.lost = min(unit.geometry.perimeter * unit.down_to_each([self.plane])[0], found.shaft)

    @functools.cached_property
    def profile(self) -> ResistanceProfile:
        """The resistance against the depth of the toe, after any scour."""
        return resistance_profile(self.unit, self._inputs.points, self.plug_force)

    @functools.cached_property
    def profile_before_scour(self) -> ResistanceProfile:
        """The profile that driving meets."""
        if self._inputs.scour:
            return resistance_profile(self._before_scour, self._inputs.points)
        return self.profile

    def efficiency(self, index: int) -> float:
        """Return the share of a lone pile's resistance in one layer that it keeps in its group."""
        if self._inputs.given_efficiency is not None:
            return self._inputs.given_efficiency
        return efficiency.of_layer(self._context, self.footprint, index) if self.footprint else 1.0

    @functools.cached_property
    def in_compression(self) -> list[Portion]:
        """The resistance of each layer, and last that of the base, for a pile in its group."""
        layers = portions.of_shaft(self.unit, self.plane, tension=False)
        found = [*layers.items(), (self.capacity.toe.toe_layer, portions.of_base(self.unit, self.capacity))]
        return [portions.lowered(portion, self.efficiency(index)) for index, portion in found]

    @functools.cached_property
    def in_tension(self) -> list[Portion]:
        layers = portions.of_shaft(self.unit, 0.0, tension=True)
        return [portions.lowered(portion, self.efficiency(index)) for index, portion in layers.items()]

    def sure_friction(self, *, tension: bool, end: float = math.inf) -> float:
        """Return the share of the outer friction, down to a depth (m), that is not in doubt."""
        if not self.doubts.notes:
            return 1.0
        start = 0.0 if tension else self.plane
        return self.doubts.shaft_share(portions.of_shaft(self.unit, start, tension=tension, end=end))

    @functools.cached_property
    def sure_compression(self) -> float:
        """The share of the resistance in compression that is not in doubt."""
        outputs, friction, bearing = self.outcome.outputs, self.sure_friction(tension=False), self.doubts.base_share
        if not self.doubts.notes or outputs.compression <= 0:
            return 1.0
        sure = friction * outputs.shaft + min(friction, bearing) * outputs.inner_shaft + bearing * outputs.base
        return float(sure / outputs.compression)

    @functools.cached_property
    def is_lowered(self) -> bool:
        """Whether the pile loses any resistance to its neighbours."""
        return any(self.efficiency(index) < 1 for index in range(self.unit.toe_layers[1] + 1))

    def _warnings(self, given: Context, whole: Mix) -> Iterator[str]:
        yield from self.capacity.toe.warnings()
        yield from self.doubts.notes
        yield from cautions.warnings(given, whole)
        for method in whole.used:  # the depths in a warning are the project's
            yield from method.own.warnings(method.met)
        if self.block:
            from pilekit_plugins.axial import group

            yield from group.warnings(self._context, self.block)
        if self._inputs.settlement_limit:
            yield from settlement.warnings(self.unit, self.capacity)

    def _outside(self) -> Iterator[str]:
        for method in self.unit.used:
            yield from method.outside()
        yield from cautions.gaps(self._context, self.unit)
        if self.footprint and self._inputs.given_efficiency is None:
            yield from efficiency.outside(self._context, self.footprint)

    def _unconfirmed(self) -> Iterator[str]:
        inputs, unit = self._inputs, self.unit
        for method in unit.used:
            yield from method.own.unconfirmed(method.met)
        if inputs.scour and any(method.own.test for method in unit.used):
            yield "that scour lowers CPT and SPT readings in proportion to the effective stress"
        if self.punching:
            yield punching.UNCONFIRMED
        if self.capacity.coring is not None:
            yield "the API rule that the lesser of plugged and coring governs"
        if self.capacity.toe.is_reduced_at_toe:
            yield bearing.UNCONFIRMED
        if self._context.code_value(DRAG_ON_GROUND):
            yield "that ground drags where it settles 10 mm more than at the toe"
        elif self._context.code_value(DRAG_ON_GROUND) == 0:
            yield "Fellenius's rule that the drag above a plane of equilibrium is no load on the ground"
        if self.footprint:
            yield from self._unconfirmed_in_a_group()
        if inputs.under_ream:
            yield "that the bell, and one diameter of shaft above it, have no friction"
        yield from settlement.unconfirmed(unit)
        if not inputs.settlement_limit:  # no check rests on the springs, so it is no warning
            yield from (note.statement for note in settlement.warnings(unit, self.capacity))

    def _unconfirmed_in_a_group(self) -> Iterator[str]:
        layers = self.unit.ground.layers
        yield "the depth of the equivalent raft"
        if any(layer.soil == "sand-silt" for layer in layers):
            yield "the doubling of Meyerhof's settlement in sand-silt"
        if self._inputs.given_efficiency is None:
            met = layers[: self.unit.toe_layers[1] + 1]
            if any(is_undrained(layer) and self.efficiency(index) < 1 for index, layer in enumerate(met)):
                yield efficiency.UNCONFIRMED_IN_CLAY

    def _outputs(self, inputs: Inputs, context: Context) -> Outputs:
        found, lost = self.capacity, self.lost
        compression, kept = found.compression - lost, None
        if self.footprint:
            kept = 1.0
            if self.is_lowered and compression > 0:
                kept = sum(portion.resistance for portion in self.in_compression) / compression
        return Outputs(
            compression=compression,
            tension=found.tension,
            shaft=found.shaft - lost,
            inner_shaft=found.inner,
            base=found.base,
            unit_bearing=found.bearing,
            mode=found.mode,
            plugged=found.plugged - lost,
            coring=None if found.coring is None else found.coring - lost,
            section_strength=carrier_in_compression(context.pile).resistance,
            group_efficiency=kept,
            group_compression=self.block.compression if self.block else None,
            group_tension=self.block.tension if self.block else None,
        )


def _omitted(inputs: Inputs, context: Context) -> Iterator[Note]:
    if inputs.settlement_limit is None:
        yield Note("settlement", "settlement (it has no limit)", answered_by=("settlement",))
    if inputs.downdrag is None:
        yield Note("downdrag", "downdrag", answered_by=("downdrag",))
    if inputs.group is None and context.group is None:
        yield Note("axial_group", "group effects on the axial resistance", answered_by=("axial_group",))
    yield Note("buckling", "buckling", answered_by=("buckling",))
