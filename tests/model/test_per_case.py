"""A number with a value for each case behaves as each of those floats would, or ends the pass."""

import copy
import math
import operator

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pilekit.model.per_case import CasesDiffer, Depths, NeedsOneNumber, gathered, in_case, in_each_case

NUMBERS = st.floats(0.1, 100)
OPERATORS = [operator.add, operator.sub, operator.mul, operator.truediv, operator.floordiv, operator.mod, operator.pow]


@given(st.lists(st.tuples(NUMBERS, NUMBERS), min_size=2, max_size=5), NUMBERS, st.sampled_from(OPERATORS))
def test_arithmetic_is_that_of_each_case_to_the_last_bit(cases, plain, apply):
    def formulas(a, b):
        return apply(a, b), apply(a, plain), apply(plain, b), np.float64(plain) * a, abs(-a), np.sqrt(b)

    together = formulas(*(gathered(list(column)) for column in zip(*cases, strict=True)))
    for index, case in enumerate(cases):
        assert tuple(in_case(each, index) for each in together) == formulas(*case)


def test_a_question_is_answered_only_if_every_case_agrees():
    length = gathered([10.0, 12.0, 14.0])
    assert (length > 9, length == 11, min(length, 8.0), f"{length / 100:.1f}") == (True, False, 8.0, "0.1")
    assert isinstance(length, float)
    with pytest.raises(CasesDiffer) as parting:
        min(length, 13.0)
    assert parting.value.answers == [False, False, True]
    with pytest.raises(CasesDiffer):
        bool(length - 12)


@pytest.mark.parametrize(
    "use",
    [
        float,
        int,
        hash,
        str,
        math.sqrt,
        math.ceil,
        copy.copy,
        np.asarray,
        lambda value: np.array([value, 1.0]),
        lambda value: np.ones(3) * value,
        lambda value: value * np.ones(3),
        lambda value: np.ones(3).searchsorted(value),
        lambda value: np.interp(value, [0, 1], [0, 1]),
        lambda value: 1 / (value - 12),
        lambda value: (value - 12) ** 0.5,
        lambda value: in_each_case(math.log, value - 12),
    ],
)
def test_whatever_would_lose_a_case_ends_the_pass(use):
    with pytest.raises(NeedsOneNumber):
        use(gathered([10.0, 12.0, 14.0]))


def test_depths_come_back_in_the_order_of_the_cases():
    depths = Depths([3.0, gathered([9.0, 3.0, 5.0])])
    assert depths.ascending.tolist() == [3, 5, 9]
    top, toe = depths.pick(depths.ascending**2)
    assert (top, [in_case(toe, index) for index in range(3)]) == (9, [81, 9, 25])
