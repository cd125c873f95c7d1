"""Typed inputs that the pile or the ground does not bear out, and those that nothing reads."""

from collections.abc import Iterator

import numpy as np

from pilekit import DEPTH_TOLERANCE, Context, Ground, Note
from pilekit.mechanics import PlugForce, as_tested, is_undrained
from pilekit_plugins.axial import lehane
from pilekit_plugins.axial.capacity import Capacity
from pilekit_plugins.axial.declaration import Inputs
from pilekit_plugins.axial.limits import is_zero
from pilekit_plugins.axial.mix import Mix

_MODEL_BORE = 0.2  # m
_DEEP_HEAD = 3.0  # m: lower than an ordinary cap
_BASEMENT = 6.0  # m: a head this deep is seldom covered with soil again
_FAR_BELOW = 0.5  # the friction by another method's coefficient, over the one that is counted
_WHOLE = 1 - 1e-9  # a share that differs from 1 only by rounding
_SLICES = 40  # of a layer, in which a stated friction is compared with the method's


def in_compression(inputs: Inputs, context: Context, unit: Mix, found: Capacity) -> Iterator[Note]:
    """Yield the gaps of a pile in compression."""
    yield from _typed_plug(inputs, context, unit, found)
    yield from _given_plane(inputs, context, unit)


def _typed_plug(inputs: Inputs, context: Context, unit: Mix, found: Capacity) -> Iterator[Note]:
    """It may come from a test, so it stands, but only by a waiver if no calculation gives as much."""
    geometry = found.geometry
    if inputs.plug_force is None or isinstance(inputs.plug_force, PlugForce) or geometry.bore <= _MODEL_BORE:
        return
    ratio = lehane.clay_bearing_ratio
    if unit.ground.layers[found.toe.toe_layer].soil != "clay":
        ratio = lehane.sand_bearing_ratio
    area_ratio = lehane.area_ratio(diameter=geometry.diameter, bore=geometry.bore)
    counted = min(inputs.plug_force, found.bearing * (geometry.gross_area - geometry.wall_area))
    most = PlugForce(counted, ratio(area_ratio=area_ratio) / ratio(area_ratio=1)).limited(
        inner_friction=found.inner_friction * geometry.inner_perimeter,
        bearing=found.bearing,
        gross_area=geometry.gross_area,
        wall_area=geometry.wall_area,
    )
    if counted > most:
        yield Note(
            "plug_force_unsupported",
            f"the typed plug_force exceeds {context.show(most, 'kN')}, the greater of the inner friction "
            "and a full-size plug's force",
            remedy="lower it, or waive this if a test shows it",
            most=most,
        )


def _given_plane(inputs: Inputs, context: Context, unit: Mix) -> Iterator[Note]:
    """A limit on settlement would show what a plane that is too high costs."""
    given, ground = inputs.downdrag, unit.ground
    if given is None or given.depth is None or inputs.settlement_limit is not None:
        return
    from pilekit_plugins.axial import compressibility, downdrag

    above = ground.layers[: int(ground.layer_index(given.depth, "above")) + 1]
    if not given.ground_settlement and not all(map(compressibility.is_known, above)):
        return
    toe = min(unit.pile.embedment, ground.bottom)
    depths = np.array([0.0, min(given.depth, toe), toe])
    upper, lower = -np.diff(downdrag.ground_settlement(given, ground, depths))
    if lower > max(upper, downdrag.DRAGGING_SETTLEMENT):
        yield Note(
            "neutral_plane_too_high",
            f"the ground compresses by {context.show(lower, 'm', 'mm')} between the given neutral plane "
            "and the toe, which is more than above the plane",
            remedy="give a deeper `depth`, or a `settlement_limit`",
            compression=float(lower),
        )


def _typed_bearing(unit: Mix, found: Capacity) -> Iterator[Note]:
    index = found.toe.toe_layer
    if unit.ground.layers[index].get("unit_base") is None:
        return
    method = unit.at_toe(index).own
    typed = float(method.value("unit_base", index, found.toe.toe_depth))
    if typed < _WHOLE * found.bearing:
        yield Note(
            "bearing_overruled",
            f"the {method.title} method counts more bearing than the unit_base of {unit.ground.label(index)}",
            remedy="give the layer its own axial_method, or a base_limit",
            layer=index + 1,
            base_share=typed / found.bearing,
        )


def gaps(context: Context, unit: Mix) -> Iterator[Note]:
    """Yield the gaps of a pile in compression or in tension."""
    if _is_deep_for_good(context, unit.ground):
        yield _overburden_kept(context, unit.ground)


def doubts(unit: Mix, found: Capacity) -> Iterator[Note]:
    """Yield a doubt for each typed resistance that is below the one that the layer's method counts."""
    yield from _typed_bearing(unit, found)
    for index in range(unit.toe_layers[1] + 1):
        yield from _overruled_friction(unit, index)


def warnings(context: Context, unit: Mix) -> Iterator[Note]:
    for index in range(unit.toe_layers[1] + 1):
        if unread := _unread_friction(unit, index):
            yield Note(
                "friction_unused",
                f"the {unit.of(index).own.title} method does not use the {' or '.join(unread)} of "
                f"{unit.ground.label(index)}",
                remedy="give the layer its own axial_method, or a shaft_limit",
                layer=index + 1,
            )
    if _keeps_more_than(_DEEP_HEAD, unit.ground) and not _is_deep_for_good(context, unit.ground):
        yield _overburden_kept(context, unit.ground)


def _keeps_more_than(cover: float, ground: Ground) -> bool:
    """Whether over `cover` (m) of ground still weighs on the level of a buried head."""
    original, depth = as_tested(ground, 0.0)
    return bool(depth > cover and ground.effective_stress(0.0) > original.effective_stress(cover))


def _is_deep_for_good(context: Context, ground: Ground) -> bool:
    return context.situation.kind == "persistent" and _keeps_more_than(_BASEMENT, ground)


def _overburden_kept(context: Context, ground: Ground) -> Note:
    kept = context.show(float(ground.effective_stress(0.0)), "kPa")
    return Note(
        "overburden_kept",
        f"the ground above the buried head still weighs {kept} on that below",
        remedy="if it is dug out, as for a basement, give a situation with that `excavation`",
    )


def _unread_friction(unit: Mix, index: int) -> list[str]:
    """A layer may hold both alpha and beta, for the short and the long term. The API method speaks for itself."""
    layer, read = unit.ground.layers[index], set(unit.of(index).own.needs(index))
    if read & {"alpha", "beta"} or unit.names[index] == "api":
        read |= {"alpha", "beta"}
    read |= {name for name in ("alpha", "beta") if is_zero(layer, name)}  # it switches the friction off
    return [name for name in ("alpha", "beta", "unit_shaft") if name not in read and layer.get(name) is not None]


def _coefficient_friction(unit: Mix, index: int, depth: float) -> Iterator[float]:
    """Yield the unit friction, kPa, by each coefficient that the method does not read. A clay's beta is long-term."""
    method, layer, unread = unit.of(index).own, unit.ground.layers[index], _unread_friction(unit, index)
    if "beta" in unread and not is_undrained(layer):
        yield float(method.value("beta", index, depth) * unit.ground.effective_stress(depth))
    has_alpha = layer.get("alpha") is not None and layer.undrained_strength is not None
    if has_alpha and ("alpha" in unread or (unit.names[index] == "api" and layer.soil == "clay")):
        yield float(method.value("alpha", index, depth) * method.value("undrained_strength", index, depth))


def _share_by_coefficients(unit: Mix, index: int, top: float, bottom: float) -> float:
    """Methods differ, so another's coefficient counts only if it is far below, as for a coated or a settling length."""
    typed = min(_coefficient_friction(unit, index, (top + bottom) / 2), default=None)
    if typed is None:
        return 1.0
    counted = float(np.diff(unit.down_to([top, bottom]))[0]) / (bottom - top)
    return typed / counted if typed < _FAR_BELOW * counted else 1.0


def _share_within_unit_shaft(unit: Mix, index: int, top: float, bottom: float) -> float:
    """A `unit_shaft` states the ground's ultimate friction, so any friction above it is in doubt."""
    if "unit_shaft" not in _unread_friction(unit, index):
        return 1.0
    edges = np.linspace(top, bottom, _SLICES + 1)
    counted = np.diff(unit.down_to(edges))
    stated = unit.of(index).own.value("unit_shaft", index, (edges[:-1] + edges[1:]) / 2) * np.diff(edges)
    if not counted.any():
        return 1.0
    return float(np.minimum(stated, counted).sum() / counted.sum())


def _overruled_friction(unit: Mix, index: int) -> Iterator[Note]:
    top, bottom = (min(edge, unit.shaft_end) for edge in unit.ground.boundaries[index : index + 2].tolist())
    if bottom - top <= DEPTH_TOLERANCE:
        return
    share = min(_share_by_coefficients(unit, index, top, bottom), _share_within_unit_shaft(unit, index, top, bottom))
    if share < _WHOLE:
        yield Note(
            "friction_overruled",
            f"the {unit.of(index).own.title} method counts more friction than is given for {unit.ground.label(index)}",
            remedy="give the layer its own axial_method, or a shaft_limit",
            layer=index + 1,
            shaft_share=share,
        )
