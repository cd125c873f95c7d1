"""A resistance in doubt keeps a pile from passing only if the pile needs it. The factor of safety is 3."""

import math

import pytest

import pilekit
from axial_support import BORED, CLOSED, design, steady
from support import CLAY, SAND, find

U, AREA = math.pi * 0.61, math.pi * 0.61**2 / 4
ALPHA = {**CLAY, "alpha": 0.5, "axial_method": "alpha"}  # a friction of 50 kPa, and a bearing of 900 kPa
THICK = {"section": CLOSED["section"] | {"wall": 0.04}}
FAR_TESTS = {"spt": {"depth": [2, 28], "n": [30, 30]}}
SHORT_TESTS = {"spt": {"depth": [2, 20.5], "n": [30, 30]}}


def statuses(sure, *layers, check="a.compression", **options):
    """Return the check's status under loads just below and just above a third of the sure resistance."""
    results = [pilekit.check(design(*layers, load=share * sure / 3, **options)) for share in (0.98, 1.02)]
    assert results[0].verdict == "pass"
    return [find(result, check).status for result in results]


@pytest.mark.parametrize(
    ("typed", "sure", "check"),
    [
        ({"unit_shaft": 10}, U * 20 * 10 + AREA * 900, "a.compression"),
        ({"unit_shaft": 10}, -U * 20 * 10, "a.tension"),
        ({"unit_shaft": 40}, U * 20 * 40 + AREA * 900, "a.compression"),
        ({"unit_shaft": [20, 95]}, U * (10 * 35 + 10 * 50) + AREA * 900, "a.compression"),  # 50 kPa at 10 m
        ({"unit_shaft": 0}, AREA * 900, "a.compression"),
        ({"unit_base": 500}, U * 20 * 50 + AREA * 500, "a.compression"),
        ({"unit_base": 100}, U * 20 * 50 + AREA * 100, "a.compression"),
    ],
)
def test_the_pile_must_also_pass_on_a_typed_resistance_below_the_methods(typed, sure, check):
    shape = CLOSED if sure > 0 else {}
    assert statuses(sure, ALPHA | typed, shape=shape, check=check) == ["pass", "not-checked"]


def test_a_typed_resistance_that_the_method_stays_within_raises_no_doubt():
    layer = ALPHA | {"beta": 0.1, "unit_shaft": 50, "unit_base": 1000}
    assert statuses(U * 20 * 50 + AREA * 900, layer, shape=CLOSED) == ["pass", "fail"]


@pytest.mark.parametrize("site", [FAR_TESTS, SHORT_TESTS])
@pytest.mark.parametrize(("method", "per_blow"), [("meyerhof-spt", 1.9), ("korean-spt", 2)])
def test_with_no_spt_under_the_toe_the_shaft_must_carry_the_load(method, per_blow, site):
    sure = U * 20 * 30 * per_blow
    assert statuses(sure, SAND, shape=CLOSED, site=site, method=method) == ["pass", "not-checked"]


@pytest.mark.parametrize("method", ["meyerhof-spt", "korean-spt"])
@pytest.mark.parametrize(("below", "in_doubt"), [("rock", False), ("sand", True)])
def test_a_boring_may_end_at_the_rock_that_the_toe_stands_on(method, below, in_doubt):
    under = SAND | {"soil": below, "axial_method": "direct", "unit_shaft": 100, "unit_base": 9000}
    result = pilekit.check(design(SAND | {"bottom": 20}, under, shape=CLOSED, site=SHORT_TESTS, method=method))
    assert "a.compression" in [check.id for check in result.checks]
    assert ("a.spt_ends" in [each.id for each in result.diagnostics]) == in_doubt


def test_a_drilled_shaft_with_no_spt_under_it_is_warned_of():
    result = pilekit.check(design(SAND, shape=BORED, site=SHORT_TESTS, method="fhwa-shaft"))
    assert [each.severity for each in result.diagnostics if each.id == "a.spt_ends"] == ["warning"]


def test_a_long_pile_must_pass_with_nordlunds_friction_cut_to_230_kpa():
    sand, options = {**SAND, "friction_angle": 40}, {"shape": THICK, "method": "nordlund"}
    cut = pilekit.check(design(sand | {"shaft_limit": 230}, **options)).analyses["a"].outputs.compression
    assert statuses(cut, sand, **options) == ["pass", "not-checked"]


def test_a_pile_in_gravel_must_pass_on_half_of_what_the_cone_gives():
    options = {"shape": CLOSED, "method": "unified-cpt", "site": steady(20_000)}
    gravel = {**SAND, "soil": "gravel"}
    whole = pilekit.check(design(SAND, **options)).analyses["a"].outputs.compression
    assert statuses(whole / 2, gravel, **options) == ["pass", "not-checked"]
    waiver = {"waive": [{"id": "a.compression", "reason": "The gravel is fine, and piles were tested next door"}]}
    assert pilekit.check(design(gravel, load=whole / 4, **options) | waiver).verdict == "pass"


def test_a_block_must_pass_on_very_soft_clay_below_the_ground_described():
    side, group = 7 * 2 + 0.61, {"rows": 8, "columns": 8, "spacing": 2}
    cohesion_factor = 5 * 1.2 * (1 + 0.2 * 20 / side)
    sure = 4 * side * 20 * 100 + cohesion_factor * 15 * (side + 3) ** 2
    layer = {**ALPHA, "alpha": 0.9, "bottom": 23}
    found = statuses(sure / 64, layer, shape=CLOSED, group=group, check="a.group_compression")
    assert found == ["pass", "not-checked"]


def test_a_limit_on_settlement_must_hold_without_the_friction_in_doubt():
    data = design(ALPHA, shape=CLOSED, load=200, settlement_limit=0.001)
    assert find(pilekit.check(data), "a.settlement").status == "pass"
    data = design(ALPHA | {"unit_shaft": 10}, shape=CLOSED, load=200, settlement_limit=0.001)
    assert find(pilekit.check(data), "a.settlement").status == "not-checked"
