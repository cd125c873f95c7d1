"""Showing inside numbers in the reader's system of units, and the other choices of how a result is shown."""

import math
from typing import Literal

from pilekit.model.units import unit_factor

System = Literal["si", "us", "tf"]
Detail = Literal["brief", "full"]  # how much of its working a report shows

# The SI display unit, then its US and tonne-force counterparts. A unit that is not here is the same in all three.
_COUNTERPARTS = {
    "m": ("ft", "m"),
    "mm": ("in", "mm"),
    "m2": ("ft2", "m2"),
    "cm2": ("in2", "cm2"),
    "m3": ("ft3", "m3"),
    "litre": ("in3", "litre"),
    "cm3": ("in3", "cm3"),
    "m4": ("ft4", "m4"),
    "cm4": ("in4", "cm4"),
    "1/m": ("1/ft", "1/m"),
    "blows/m": ("blows/ft", "blows/m"),
    "m/s": ("ft/s", "m/s"),
    "s/m": ("s/ft", "s/m"),
    "t": ("lb", "t"),
    "kN": ("kip", "tf"),
    "kN/m": ("kip/ft", "tf/m"),
    "m/kN": ("ft/kip", "m/tf"),
    "MN/m": ("kip/in", "tf/cm"),
    "kN*m": ("kip*ft", "tf*m"),
    "kN*m/m": ("kip*ft/ft", "tf*m/m"),
    "kN*m/deg": ("kip*ft/deg", "tf*m/deg"),
    "kN*m2": ("kip*ft2", "tf*m2"),
    "kN*s/m": ("kip*s/ft", "tf*s/m"),
    "kJ": ("kip*ft", "tf*m"),
    "kPa": ("ksf", "tf/m2"),
    "MPa": ("ksi", "kgf/cm2"),
    "GPa": ("ksi", "kgf/cm2"),
    "kN/m3": ("pcf", "tf/m3"),
    "MN/m3": ("pci", "kgf/cm3"),
}


def display_unit(unit: str, show: str | None, system: System) -> tuple[str, float]:
    """The unit to show a quantity in (empty for a ratio), and what to divide the inside number by."""
    name = show or unit
    if system != "si" and name in _COUNTERPARTS:
        name = _COUNTERPARTS[name][system == "tf"]
    return ("" if name == "1" else name), 1.0 if name == unit else unit_factor(name, unit)


def figures(value: float, digits: int = 4) -> str:
    """A number to so many significant figures, with an exponent only when it is very large or small."""
    if value == 0 or not 1e-4 <= abs(value) < 1e9:
        return f"{value + 0.0:.{digits}g}"
    text = f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def show_quantity(value: float, unit: str, show: str | None = None, system: System = "si", digits: int = 4) -> str:
    """A quantity as text, such as "508 mm"."""
    name, size = display_unit(unit, show, system)
    return f"{figures(value / size, digits)} {name}".rstrip()
