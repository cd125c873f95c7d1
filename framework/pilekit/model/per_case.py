"""A number that has one value in each case of a batch, so that one pass of the ordinary code answers them all.

Arithmetic on a `PerCase` is Python's own, done case by case. A comparison gives an answer only if it is the same in
every case, so each case takes just the branches that it would take alone. Anything else ends the pass: with
`CasesDiffer`, which says how to divide the batch, or with `NeedsOneNumber`. `studies/batches.py` catches both.

To the code that it passes through, and to the type checker, a `PerCase` is a float.
"""

import itertools
import math
import operator
from collections.abc import Callable, Hashable, Sequence
from typing import Any, NoReturn, TypeVar

import numpy as np
from numpy.typing import NDArray

from pilekit.model.records import frozen

T = TypeVar("T")

_NUMBERS = frozenset({float, np.float64})
_ANSWERS = frozenset({bool, np.bool_, int, str, type(None)})


class CasesDiffer(BaseException):
    """The cases would go different ways from here. It is no `Exception`, so that no handler of faults can take it."""

    def __init__(self, answers: Sequence[Hashable]) -> None:
        super().__init__()
        self.answers = answers  # one for each case; those with the same answer can go on together


class NeedsOneNumber(BaseException):
    """The code can take only one case at a time. It is no `Exception`, so that no handler of faults can take it."""


@frozen(eq=False)
class TextPerCase:
    """What is typed for one number of a project, in each case."""

    texts: Sequence[str]


def in_each_case(function: Callable[..., T], *arguments: Any) -> T:
    """Call a function that has no side effect: once with plain arguments, and otherwise once for each case."""
    sizes = {len(each.values) for each in arguments if type(each) is PerCase}
    if not sizes:
        return function(*arguments)
    [size] = sizes
    columns = [each.values if type(each) is PerCase else itertools.repeat(each, size) for each in arguments]
    try:
        results = list(map(function, *columns))
    except Exception:  # which cases raise it, and what then comes of them, is found by running each alone
        raise NeedsOneNumber from None
    result: T = gathered(results)
    return result


def gathered(results: list[Any]) -> Any:
    """Return as one value the result of each case: a `PerCase` if they are numbers that differ."""
    kinds = set(map(type, results))
    if not (kinds <= _NUMBERS or kinds <= _ANSWERS):
        raise NeedsOneNumber
    if results.count(results[0]) == len(results):
        return results[0]
    if kinds <= _NUMBERS:
        return PerCase(results)
    raise CasesDiffer(results)


def in_case(value: Any, index: int) -> Any:
    """Return what a value is in one case of its batch."""
    return value.values[index] if type(value) is PerCase else value


def as_float(value: Any) -> float:
    """Return `float(value)`, which Python allows for one number only."""
    if type(value) is PerCase:
        return in_each_case(float, value)
    return float(value)


def is_finite(value: Any) -> bool:
    """Return `math.isfinite(value)`, which Python allows for one number only."""
    if type(value) is PerCase:
        return in_each_case(math.isfinite, value)
    return math.isfinite(value)


def _values_of(number: Any) -> list[float]:
    return number.values if type(number) is PerCase else [number]


def _with_self_first(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda self, *others: in_each_case(function, self, *others)


def _with_self_last(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda self, other: in_each_case(function, other, self)


def _refuse(*_: Any, **__: Any) -> NoReturn:
    raise NeedsOneNumber


class PerCase:
    """The values of one number, in the order of the cases. Make it with `gathered`."""

    __slots__ = ("values",)

    def __init__(self, values: list[float]) -> None:
        self.values = values

    @property  # type: ignore[misc]
    def __class__(self) -> type:  # so that `isinstance(value, float)` takes the branch that each case would take
        return float

    __add__, __radd__ = _with_self_first(operator.add), _with_self_last(operator.add)
    __sub__, __rsub__ = _with_self_first(operator.sub), _with_self_last(operator.sub)
    __mul__, __rmul__ = _with_self_first(operator.mul), _with_self_last(operator.mul)
    __truediv__, __rtruediv__ = _with_self_first(operator.truediv), _with_self_last(operator.truediv)
    __floordiv__, __rfloordiv__ = _with_self_first(operator.floordiv), _with_self_last(operator.floordiv)
    __mod__, __rmod__ = _with_self_first(operator.mod), _with_self_last(operator.mod)
    __pow__, __rpow__ = _with_self_first(operator.pow), _with_self_last(operator.pow)
    __neg__, __pos__, __abs__ = _with_self_first(operator.neg), _with_self_first(operator.pos), _with_self_first(abs)
    __lt__, __le__ = _with_self_first(operator.lt), _with_self_first(operator.le)
    __gt__, __ge__ = _with_self_first(operator.gt), _with_self_first(operator.ge)
    __eq__, __ne__ = _with_self_first(operator.eq), _with_self_first(operator.ne)
    __bool__, __round__, __format__ = _with_self_first(bool), _with_self_first(round), _with_self_first(format)
    __float__ = __int__ = __trunc__ = __hash__ = __repr__ = __array__ = __reduce_ex__ = _refuse

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        """numpy calls this for its own scalars too, as in `numpy.float64(2) * self`."""
        if method != "__call__" or options:
            raise NeedsOneNumber
        return in_each_case(ufunc, *inputs)


class Depths:
    """A few depths, as the one ascending array that a function of depth takes.

    The built-in analyses use it in place of `numpy.array(depths)` where a depth follows from an input. When a sweep
    judges many cases in one pass, the array holds the depths of them all. Other plugins are given one case at a time.
    """

    def __init__(self, depths: Sequence[float]) -> None:
        self._depths = depths
        every_value: set[float] = set()
        for depth in depths:
            every_value.update(_values_of(depth))
        self.ascending: NDArray[np.float64] = np.array(sorted(every_value), float)

    def pick(self, values: NDArray[Any]) -> list[float]:
        """Return the value at each of the depths, from an array with one for each of `ascending`."""
        by_depth = dict(zip(self.ascending.tolist(), values.tolist(), strict=True))
        return [in_each_case(by_depth.__getitem__, depth) for depth in self._depths]
