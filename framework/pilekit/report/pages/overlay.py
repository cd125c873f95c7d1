"""The figures of an analysis, with the runs of all its design cases in one figure each."""

import math
from collections.abc import Sequence

import attrs
import numpy as np

from pilekit.codes.verdicts import Check, severity
from pilekit.model.calculation import Axis, Calculation, Figure, Series
from pilekit.model.ground import Ground
from pilekit.report.situations import situation_name
from pilekit.report.titles import check_name, governing_cases, has_several_codes

_MOST_CASES = 5  # drawn as lines; the envelope covers them all
_MOST_PROFILES, _MOST_OTHERS = 3, 2  # in the main part, for one analysis
_SERVICE = "Service"  # the name of a run with no design case
_STRENGTHS = (("undrained_strength", "Undrained strength", "kPa"), ("friction_angle", "Friction angle", "deg"))


def is_profile(figure: Figure) -> bool:
    """Return whether a figure is a graph against depth."""
    return figure.y.downward and not figure.to_scale and all(series.style != "bar" for series in figure.series)


def case_name(check: Check, *, with_code: bool) -> str:
    """Return a check's code, design case and situation."""
    code = check.code if with_code or not check.case else None
    return ", ".join(filter(None, [code, check.case, situation_name(check)]))


def figures_of(
    shown: Calculation | None, checks: Sequence[Check], name: str = "Unfactored"
) -> tuple[list[Figure], list[Figure]]:
    """Return the figures for the main part, and the others. `shown` is the analysis's own run, called `name`."""
    several_codes = has_several_codes(checks)
    governing = governing_cases(checks)
    ranked = [(0, figure) for figure in _design_resistances(shown, governing, several_codes=several_codes)]
    for alike in _versions(shown, name, checks, several_codes=several_codes):
        figure = _overlaid(alike, name)
        limited = _with_limits(figure, governing, with_case=len(alike) > 1)
        ranked.append((_rank(figure, is_checked=limited != figure), limited))
    best = [figure for _, figure in sorted(ranked, key=lambda each: each[0]) if not _is_plain_drawing(figure)]
    profiles = [figure for figure in best if is_profile(figure)][:_MOST_PROFILES]
    others = [figure for figure in best if not is_profile(figure)][: _MOST_OTHERS + (len(profiles) < 2)]
    chosen = {id(figure) for figure in profiles + others}
    figures = [figure for _, figure in ranked]
    return [each for each in figures if id(each) in chosen], [each for each in figures if id(each) not in chosen]


def _versions(
    shown: Calculation | None, name: str, checks: Sequence[Check], *, several_codes: bool
) -> list[list[tuple[str, Figure]]]:
    """Return, for each figure, its different versions among the runs, each with the name of its case."""
    runs = [(name, shown)] if shown else []
    for check in sorted(checks, key=severity, reverse=True):
        if check.calculation and all(check.calculation is not each for _, each in runs):
            runs.append((case_name(check, with_code=several_codes) or _SERVICE, check.calculation))
    versions: dict[tuple[str, int], list[tuple[str, Figure]]] = {}
    for case, calculation in runs:
        titles = [figure.title for figure in calculation.figures]
        for index, figure in enumerate(calculation.figures):
            alike = versions.setdefault((figure.title, titles[:index].count(figure.title)), [])
            if all(figure != each for _, each in alike):
                alike.append((case, figure))
    return list(versions.values())


def _is_plain_drawing(figure: Figure) -> bool:
    """The sketch on the first page stands for a drawing that has no values on it."""
    return figure.to_scale and not any(series.labels for series in figure.series)


def _rank(figure: Figure, *, is_checked: bool) -> int:
    """The lower, the more a checker needs it."""
    if figure.leading:
        return 0
    if is_checked or figure.factored:
        return 1
    if figure.x.unit == "kN*m":
        return 2
    if figure.x.unit == "deg":
        return 4
    return 3


def _overlaid(alike: list[tuple[str, Figure]], own_run: str) -> Figure:
    """Return one figure for the versions that the runs give, which come unfactored first and then worst first."""
    name, first = alike[0]
    if len(alike) == 1:
        return first
    if first.factored:
        name, worst = alike[1] if name == own_run else alike[0]
        return attrs.evolve(worst, title=f"{worst.title} ({name})")
    curves = [(name, _curves(figure)) for name, figure in alike]
    if not is_profile(first) or any(len(own) != 1 or own[0].style != "line" for _, own in curves):
        return first
    lines: dict[str, Series] = {}
    for name, (curve,) in curves:
        lines.setdefault(name, attrs.evolve(curve, label=name))
    envelope = _envelope([curve for _, (curve,) in curves])
    marks = [series for series in first.series if series.style == "dashed"]
    title = f"{first.title}, by case"
    return attrs.evolve(first, title=title, series=(envelope, *list(lines.values())[:_MOST_CASES], *marks))


def _curves(figure: Figure) -> list[Series]:
    return [each for each in figure.series if each.style != "dashed" and each.x and len(each.x) == len(each.y)]


def _envelope(curves: Sequence[Series]) -> Series:
    """Return the outline of the least and the greatest value at each depth."""
    depths = np.unique(np.concatenate([curve.y for curve in curves]))
    values = []
    for curve in curves:
        order = np.argsort(curve.y, kind="stable")
        values.append(np.interp(depths, np.array(curve.y)[order], np.array(curve.x)[order], np.nan, np.nan))
    least, greatest = np.nanmin(values, axis=0), np.nanmax(values, axis=0)
    return Series("Envelope", np.r_[least, greatest[::-1]], np.r_[depths, depths[::-1]], style="area")


def _design_resistances(shown: Calculation | None, checks: Sequence[Check], *, several_codes: bool) -> list[Figure]:
    """Return design resistance against depth, for each check whose calculated resistance ends a profile."""
    worst: dict[str, Figure] = {}
    for check in sorted(checks, key=severity, reverse=True):
        calculation = check.calculation or shown
        if calculation is None or not (check.code and check.ultimate and check.resistance and check.demand):
            continue
        for figure in calculation.figures:
            curve = _design_curve(figure, check) if is_profile(figure) and figure.x.unit == check.unit else None
            if curve is None:
                continue
            ends = (min(curve.y), max(curve.y))
            demand = Series("Demand", [check.demand] * 2, ends, style="dashed")
            name = f"{check_name(check)} ({case_name(check, with_code=several_codes)})"
            axis = Axis(curve.label, figure.x.unit, show=figure.x.show)
            title = f"{curve.label} against depth, with the factors of the toe: {name}"
            worst.setdefault(check.id, Figure(title=title, x=axis, y=figure.y, series=(curve, demand), factored=True))
    return list(worst.values())


def _design_curve(figure: Figure, check: Check) -> Series | None:
    def ending_at(value: float) -> Series | None:
        return next((each for each in _curves(figure) if math.isclose(each.x[-1], value, rel_tol=1e-6)), None)

    whole = ending_at(check.ultimate or 0.0)
    if whole is None or not check.ultimate or not check.resistance:
        return None
    rest, calculated, design = np.array(whole.x), check.ultimate, check.resistance
    values = np.zeros_like(rest)
    for part in check.parts[:-1]:  # the last part is whatever the others leave
        own = ending_at(part.ultimate)
        if own is not None and own.y == whole.y and 0 < part.ultimate < calculated:
            values += np.array(own.x) * part.resistance / part.ultimate
            rest, calculated, design = rest - own.x, calculated - part.ultimate, design - part.resistance
    label = "Allowable resistance" if check.safety_required else "Design resistance"
    return Series(label, values + rest * design / calculated, whole.y)


def strength_profiles(ground: Ground) -> list[Figure]:
    """Return each strength that the layers give, against depth."""
    figures = []
    for key, label, unit in _STRENGTHS:
        series = []
        for top, layer in zip(ground.boundaries, ground.layers, strict=False):
            if (value := getattr(layer, key)) is not None:
                series.append(Series("", np.broadcast_to(value, 2), [top, layer.bottom]))
        if series:
            series.append(Series("", [0, 0], [0, ground.bottom], style="area"))  # so that the axes span the ground
            depth = Axis("Depth", "m", downward=True, surface_level=ground.level)
            figures.append(Figure(title=f"{label}, characteristic", x=Axis(label, unit), y=depth, series=series))
    return figures


def _shows(figure: Figure, curve: Series, check: Check) -> bool:
    """Whether a curve is one of the quantity that a check limits."""
    axis, values = (figure.x, curve.x) if figure.y.downward else (figure.y, curve.y)
    if check.unit != axis.unit or not check.demand:
        return False
    named = curve.limit_state == check.id.rpartition(".")[2]
    if not figure.y.downward:  # such a graph may go on beyond the point that is checked
        return named and curve.style == "line" and any(math.isclose(value, check.demand) for value in values)
    # A shear diagram peaks at the lateral load, but the lateral resistance is no limit on shear.
    signed = any(x < 0 for series in figure.series for x in series.x)
    return math.isclose(max(values), check.demand) and (named or not signed)


def _with_limits(figure: Figure, checks: Sequence[Check], *, with_case: bool) -> Figure:
    """A figure that shows a check's demand, with that check's design resistance, which no analysis can know."""
    curves = [series for series in figure.series if series.style in ("line", "dashed") and series.x and series.y]
    if figure.to_scale or figure.factored or not curves:
        return figure
    profile = figure.y.downward
    ends = [pick(pick(series.y if profile else series.x) for series in curves) for pick in (min, max)]
    lines = []
    for limit, names in _limit_labels(figure, curves, checks, with_case=with_case).items():
        x, y = ([limit, limit], ends) if profile else (ends, [limit, limit])
        lines.append(Series(f"Limit: {' and '.join(names)}", x, y, style="dashed"))
    return attrs.evolve(figure, series=(*figure.series, *lines))


def _limit_labels(
    figure: Figure, curves: list[Series], checks: Sequence[Check], *, with_case: bool
) -> dict[float, list[str]]:
    """Each design resistance to draw, with the names of its checks. Beside several cases, it names its own."""
    limits: dict[tuple[str, float], list[str | None]] = {}
    for check in checks:
        if check.resistance and any(_shows(figure, curve, check) for curve in curves):
            name = check_name(check)
            if with_case:
                name += f", {check.case or _SERVICE}"
            limits.setdefault((name, check.resistance), []).append(check.code)
    # An analysis may draw a limit of its own.
    drawn = [series.x if figure.y.downward else series.y for series in curves]
    # Limits that coincide share a line, or one would hide the other.
    several_codes = has_several_codes(checks)
    labels: dict[float, list[str]] = {}
    for (name, limit), codes in limits.items():
        if (limit, limit) not in drawn:
            under = f" ({', '.join(dict.fromkeys(filter(None, codes)))})" if several_codes and any(codes) else ""
            labels.setdefault(limit, []).append(name + under)
    return labels
