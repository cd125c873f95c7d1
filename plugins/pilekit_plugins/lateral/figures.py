"""Figures against depth, for both lateral analyses."""

from pilekit import Array, Axis, Figure, Series


def against_depth(
    title: str, axis: Axis, depth: Array, *lines: tuple[str, Array], limit_state: str | None = None
) -> Figure:
    """Labelled lines down the pile. The first shows the demand of any `limit_state`, and the others are dashed."""
    (label, values), *others = lines
    series = [Series(label, values, depth, limit_state=limit_state)]
    series += [Series(label, values, depth, style="dashed") for label, values in others]
    return Figure(title=title, x=axis, y=Axis("Depth", "m", downward=True), series=series)
