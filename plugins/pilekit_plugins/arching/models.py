"""The arching models, each with its range of validity. Only Hewlett and Randolph's range is confirmed."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from pilekit import Context, Note
from pilekit_plugins.arching import concentric_arches, hewlett_randolph, marston, model_steps, zaeske
from pilekit_plugins.arching.declaration import Inputs
from pilekit_plugins.arching.functions import isclose
from pilekit_plugins.arching.share import Share

_RAISE_THE_FILL = "raise it or close the spacing"


class Range(NamedTuple):
    """A value of the embankment, and the limits within which a model holds."""

    id: str
    what: str
    value: float
    unit: str
    remedy: str
    least: float = 0.0
    greatest: float = math.inf


def share(inputs: Inputs, context: Context) -> Share:
    """The share by the method that the inputs name."""
    models = {
        "hewlett-randolph": _dome,
        "marston": _marston,
        "zaeske": _zaeske,
        "concentric-arches": _concentric_arches,
    }
    return models[inputs.method](inputs, context, hewlett_randolph.passive_coefficient(inputs.fill.friction_angle))


def dome_efficacies(inputs: Inputs, kp: float) -> tuple[float, float]:
    """Return Hewlett and Randolph's efficacies at the crown and at the cap."""
    cap_ratio, spacing_ratio = inputs.side / inputs.spacing, inputs.spacing / inputs.fill.height
    crown = hewlett_randolph.crown_efficacy(cap_ratio=cap_ratio, spacing_ratio=spacing_ratio, kp=kp)
    return crown, hewlett_randolph.cap_efficacy(cap_ratio=cap_ratio, kp=kp)


def _dome(inputs: Inputs, context: Context, kp: float) -> Share:
    height, dome = inputs.fill.height, inputs.spacing / math.sqrt(2)

    def low_fill() -> Note:
        text = f"a fill of {context.show(height, 'm')} is lower than the dome ({context.show(dome, 'm')})"
        return Note("low_fill", text, remedy=_RAISE_THE_FILL)

    efficacy = max(min(dome_efficacies(inputs, kp)), 0.0)  # the crown's formula turns negative under a fill far too low
    return Share(efficacy, dome, None, [low_fill] if height < dome else [])


def _marston(inputs: Inputs, context: Context, kp: float) -> Share:
    def efficacy(height: float) -> float:
        ratio = marston.stress_ratio(height=height, side=inputs.side, pile_support=inputs.pile_support or "")
        return marston.efficacy(cap_ratio=inputs.side / inputs.spacing, ratio=ratio)

    least = marston.LEAST_HEIGHT * (inputs.spacing - inputs.side)
    return Share(
        efficacy(inputs.fill.height),
        least,
        partial(model_steps.explain_marston, inputs, least, efficacy),
        # The formula holds no strength, so it would find the same arch in a slurry.
        tuple(_outside(inputs, context, least, _friction(inputs, context, 30))),
        ("Marston's formula and its least fill height, as in BS 8006",),
    )


def _zaeske(inputs: Inputs, context: Context, kp: float) -> Share:
    def efficacy(height: float) -> float:
        ratio = zaeske.stress_ratio(diagonal=inputs.diagonal, diameter=inputs.diameter, height=height, kp=kp)
        return 1 - ratio * (1 - inputs.side**2 / inputs.area)

    clear = inputs.diagonal - inputs.diameter
    least = zaeske.LEAST_HEIGHT * clear
    cap_ratio = inputs.diameter / inputs.diagonal
    ranges = [
        Range("small_caps", "cap diameter over diagonal spacing", cap_ratio, "1", "widen the caps", least=0.15),
        Range("long_span", "the clear diagonal span", clear, "m", "close the spacing or widen the caps", greatest=3),
        _aspect(inputs, 2),
        _friction(inputs, context, 30),
    ]
    return Share(
        efficacy(inputs.fill.height),
        least,
        partial(model_steps.explain_zaeske, inputs, kp, least, efficacy),
        tuple(_outside(inputs, context, least, *ranges)),
        ("Zaeske's formula and its range, as in EBGEO",),
    )


def _concentric_arches(inputs: Inputs, context: Context, kp: float) -> Share:
    fill, widest = inputs.fill, max(inputs.spacings)
    cell = concentric_arches.Cell(inputs.spacings, inputs.side, fill.height, fill.unit_weight)

    def efficacy(height: float) -> float:
        # Far outside its range, on a long and narrow grid, the model leaves more load than there is.
        return max(concentric_arches.efficacy(cell._replace(height=height), kp), 0.0)

    least = concentric_arches.LEAST_HEIGHT * (inputs.diagonal - inputs.diameter)
    weight = fill.unit_weight * fill.height
    ranges = [
        Range("wide_spacing", "the spacing", widest, "m", "close it", greatest=2.5),
        Range("small_caps", "cap width over spacing", inputs.side / widest, "1", "widen the caps", least=0.15),
        _aspect(inputs, 1.5),
        _friction(inputs, context, 35),
        Range(
            "heavy_surcharge",
            "the surcharge",
            inputs.surcharge,
            "kPa",
            "raise the fill to outweigh it",
            greatest=weight,
        ),
    ]
    return Share(
        efficacy(fill.height),
        least,
        partial(model_steps.explain_concentric_arches, inputs, cell, kp, least, efficacy),
        tuple(_outside(inputs, context, least, *ranges)),
        ("the Concentric Arches formulas and their range, as in CUR 226",),
    )


def _aspect(inputs: Inputs, greatest: float) -> Range:
    ratio = max(inputs.spacings) / min(inputs.spacings)
    return Range(
        "narrow_grid", "the longer spacing over the shorter", ratio, "1", "make the grid squarer", greatest=greatest
    )


def _friction(inputs: Inputs, context: Context, least: float) -> Range:
    """The range is one of real fills, so a code's material factor is taken off again."""
    tangent = math.tan(math.radians(inputs.fill.friction_angle)) * context.strength_factor("friction_angle")
    angle = math.degrees(math.atan(tangent))
    return Range("weak_fill", "the fill's friction angle", angle, "deg", "use a better fill", least=least)


def _outside(inputs: Inputs, context: Context, least_height: float, *ranges: Range) -> Iterator[Callable[[], Note]]:
    height = Range("low_fill", "the fill's height", inputs.fill.height, "m", _RAISE_THE_FILL, least=least_height)
    for each in (height, *ranges):
        bound = min(max(each.value, each.least), each.greatest)
        if not isclose(each.value, bound):
            yield partial(_out_of_range, inputs, context, each, bound)


def _out_of_range(inputs: Inputs, context: Context, missed: Range, bound: float) -> Note:
    needs = f"{'at least' if missed.value < bound else 'at most'} {context.show(bound, missed.unit)}"
    text = f"{missed.what} is {context.show(missed.value, missed.unit)}, and {inputs.method} needs {needs}"
    return Note(missed.id, text, remedy=missed.remedy, value=missed.value, bound=bound)
