"""The program's own sentences, with their quantities in the reader's units."""

import re

from pilekit.model.display import System, display_unit, figures
from pilekit.model.units import unit_factor

# The SI display unit of each unit that a sentence may hold, and the inside unit of that.
_IN_SI = {"tf": "kN", "kip": "kN", "ksf": "kPa", "ksi": "MPa"}
_INSIDE = {"mm": "m", "MPa": "kPa", "GPa": "kPa", "MN/m3": "kN/m3", "MN/m": "kN/m"}
_UNITS = r"tf|kip|ksf|ksi|blows/m|kN[*· ]?m|[kM]N/m3|[kM]N/m|kN|[kMG]Pa|kJ|m/s|s/m|mm|m2|m"
_NUMBER = r"\d+(?:\.\d+)?(?:e[+-]?\d+)?"
_QUANTITY = re.compile(rf"(?<![\w.,])(?:({_NUMBER})( to | and |–))?({_NUMBER}) ({_UNITS})(?![\w/²³*·])")
# A key such as `wall_modulus`, but no symbol such as `sigma_max`, no quoted name, and no part of an id or a path.
_KEY = re.compile(r"(?<![\w./'-])(?!(?:sigma|tau|phi|delta|gamma|eps)_)[a-z]{2,}(?:_[a-z]{2,})+(?![\w/]|\.\w)")
_QUOTED = re.compile(r"(?<!\w)('[^']*')(?!\w)")
_USUAL_DIGITS, _MOST_DIGITS = 3, 6
_POWER = re.compile(r"(\d (?:\w+/)?(?:mm|cm|m|ft|in))([234])\b")


def for_client(text: str, system: System) -> str:
    """Return one of the program's sentences as a report prints it: in the reader's units, with keys as plain words."""
    words = _KEY.sub(lambda key: key[0].replace("_", " "), in_units(text, system).replace("`", ""))
    words = _POWER.sub(lambda unit: unit[1] + "²³⁴"[int(unit[2]) - 2], words)
    return re.sub(r"\b(kN|kip|tf)\*(m|ft)\b", r"\1·\2", words)


def in_units(text: str, system: System) -> str:
    """Return a sentence with each quantity converted, except within quotes. It is not for text that the user wrote."""

    parts = _QUOTED.split(text)  # every second part is quoted, as a user's name is
    digits = _digits_to_tell_apart(" ".join(parts[::2]), system)

    def converted(found: re.Match[str]) -> str:
        written = _unit_of(found)
        unit, scale = _conversion(written, system)
        if unit == written:
            return found[0]
        start = f"{figures(float(found[1]) * scale, digits)}{found[2]}" if found[1] else ""
        return f"{start}{figures(float(found[3]) * scale, digits)} {unit}"

    parts[::2] = [_QUANTITY.sub(converted, part) for part in parts[::2]]
    return "".join(parts)


def _unit_of(quantity: re.Match[str]) -> str:
    return re.sub(r"^kN[· ]?m$", "kN*m", quantity[4])


def _conversion(written: str, system: System) -> tuple[str, float]:
    """Return the reader's unit, and the factor on a number that is written in this one."""
    show = _IN_SI.get(written, written)
    inside = _INSIDE.get(show, show)
    unit, size = display_unit(inside, show, system)
    return unit, unit_factor(written, inside) / size


def _digits_to_tell_apart(text: str, system: System) -> int:
    """Return the significant figures with which the quantities that differ in a sentence still differ, converted."""
    values = set()
    for found in _QUANTITY.finditer(text):
        unit, scale = _conversion(_unit_of(found), system)
        for number in filter(None, (found[1], found[3])):
            values.add((unit, float(figures(float(number) * scale, _MOST_DIGITS))))
    for digits in range(_USUAL_DIGITS, _MOST_DIGITS):
        if len({(unit, float(f"{value:.{digits}g}")) for unit, value in values}) == len(values):
            return digits
    return _MOST_DIGITS
