"""The functions of `math` that a spacing passes through, in the form that lets a sweep judge many in one pass."""

import math

from pilekit.mechanics import in_each_case


def power(base: float, exponent: float) -> float:
    return in_each_case(math.pow, base, exponent)


def log1p(value: float) -> float:
    return in_each_case(math.log1p, value)


def expm1(value: float) -> float:
    return in_each_case(math.expm1, value)


def hypot(*sides: float) -> float:
    return in_each_case(math.hypot, *sides)


def isclose(one: float, other: float) -> bool:
    return in_each_case(math.isclose, one, other)
