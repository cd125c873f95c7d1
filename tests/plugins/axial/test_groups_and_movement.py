"""Groups, the neutral plane, bored piles' curves, under-reams and the pile's weight, against sums by hand."""

import math

import numpy as np
import pytest

from axial_support import BORED, CLOSED, design, outputs, run, steady, warned
from support import CLAY, CONCRETE, SAND, find, refusal

DEEP = {**CLAY, "bottom": 80, "alpha": 0.5}
BETA = {**SAND, "bottom": 80, "beta": 0.4, "bearing_factor": 10}
GROUP, SIDE = {"rows": 3, "columns": 3, "spacing": 2.4}, 5.6
U, AREA = math.pi * 0.8, math.pi * 0.16
ON_BORED = {"method": "alpha-beta", "shape": BORED}
RIGID = {"method": "alpha-beta", "shape": {**BORED, "material": {**CONCRETE, "modulus": "1000 GPa"}}}


@pytest.mark.parametrize(
    ("seam", "own"), [({**DEEP, "undrained_strength": 15}, 9 * 15), ({**BETA, "base_limit": 200}, 200)]
)
def test_the_block_bears_on_a_weak_seam_drained_or_not(seam, own):
    layers = {**BETA, "bottom": 29}, {**seam, "bottom": 30}, {**DEEP, "undrained_strength": 400}
    found = outputs(*layers, group=GROUP, **ON_BORED)
    assert found.group_compression == pytest.approx(4 * SIDE * 0.4 * 2000 + own * (SIDE + 9) ** 2)


@pytest.mark.parametrize("cover", [0.002, 1.5])
def test_sand_under_the_toes_spreads_the_blocks_load_on_a_seam(cover):
    """With no cover this is DM 7.2's block on the seam's own strength, 9,181 kN."""
    soft = {"soil": "clay", "unit_weight": 16, "undrained_strength": 15}
    sand = {"bottom": 12.5 + cover, "soil": "sand", "unit_weight": 20, "density": "very-dense"}
    layers = soft | {"bottom": 10}, sand, soft | {"bottom": 16}, {**DEEP, "undrained_strength": 300}
    shape = {**BORED, "section": {"shape": "square", "width": 0.4}, "installation": "driven", "length": 12.5}
    site = {"water_table": 1, "water_unit_weight": 9.81}
    found = outputs(*layers, site=site, shape=shape, group={"rows": 5, "columns": 5, "spacing": 1.2})
    by_spread = 5 * 1.2 * (1 + 0.2 * 12.5 / 5.2) * 15 * ((5.2 + cover) ** 2 - 5.2**2)
    assert found.group_compression == pytest.approx(9181 + by_spread, rel=1e-3)


def test_a_block_over_a_layer_with_no_values_is_not_checked():
    result = run({**BETA, "bottom": 29}, {**SAND, "bottom": 80}, group=GROUP, **ON_BORED)
    assert find(result, "a.group_compression").status == "not-checked"


def test_uplift_in_sand_is_the_weight_of_a_frustum():
    top = SIDE + 20 / 2
    frustum = 20 / 3 * (SIDE**2 + SIDE * top + top**2)
    assert outputs(BETA, group=GROUP, **ON_BORED).group_tension == pytest.approx(10 * frustum, rel=1e-4)


@pytest.mark.parametrize(("spacing", "efficiency"), [(2, 0.65), (2.4, 0.8), (2.8, 0.9), (3.2, 1)])
def test_close_shafts_in_sand_keep_less(spacing, efficiency):
    result = run(BETA, group={**GROUP, "spacing": spacing}, **ON_BORED)
    assert find(result, "a.compression").ultimate == pytest.approx(efficiency * (U * 800 + AREA * 2000))


def test_a_group_consolidates_the_clay_under_its_raft():
    rock = {**BETA, "soil": "rock"}
    clay = {**DEEP, "bottom": 30, "modulus": 5e4, "compression_index": 0.2, "void_ratio": 1}
    z = np.linspace(40 / 3, 30, 20_001)
    rise = 9 * 400 / (SIDE + z - 40 / 3) ** 2
    expected = np.mean(0.1 * np.log10(1 + rise / (9 * z))) * (30 - 40 / 3)
    result = run(clay, rock, group=GROUP, settlement_limit=0.05, **RIGID)
    assert find(result, "a.settlement").demand == pytest.approx(expected, rel=1e-3)
    assert find(result, "a.settlement").status == "fail"


def test_the_neutral_plane_is_where_the_forces_balance():
    result = run(
        BETA, downdrag={"beta": 0.4}, code="en1997-da1", method="beta", shape={**BORED, "installation": "driven"}
    )
    found, greatest = result.analyses["a"].outputs, (400 + U * 800 + AREA * 2000) / 2
    assert found.neutral_plane_depth == pytest.approx(math.sqrt((greatest - 400) / (U * 2)), rel=1e-4)
    assert found.axial_force.force.max() == pytest.approx(greatest)
    assert found.axial_force.force[[0, -1]] == pytest.approx([400, AREA * 2000])
    assert find(result, "a.section_compression", "DA1-C1").demand * AREA == pytest.approx(1.35 * greatest)
    assert find(result, "a.deepest_drag", "DA1-C1").status == "not-checked"


def test_the_pile_follows_the_ground_at_a_given_plane():
    downdrag = {"depth": 5, "beta": 0.2, "surcharge": 40}
    layers = {**DEEP, "bottom": 15, "modulus": 4000}, {**BETA, "soil": "rock", "modulus": 1e8}
    assert outputs(*layers, downdrag=downdrag, **RIGID).settlement == pytest.approx(40 * 10 / 4000, rel=1e-3)
    unknown = run(DEEP, downdrag=downdrag, settlement_limit=0.1)
    assert find(unknown, "a.settlement").status == "not-checked"


def test_a_given_ground_settlement_meets_the_piles_own_at_the_plane():
    profile = [{"depth": 0, "settlement": 0.1}, {"depth": 10, "settlement": 0}]
    layer = {**BETA, "modulus": 5e4}
    result = run(layer, downdrag={"beta": 0.4, "ground_settlement": profile}, settlement_limit=0.025, **RIGID)
    found = result.analyses["a"].outputs
    plane, moved = found.neutral_plane_depth, found.settlement
    assert moved == pytest.approx(0.01 * (10 - plane), abs=1e-4)
    shaft = U * 2 * (400 - plane**2) * moved / (0.0016 + moved)
    base = AREA * 2000 * moved * 4e4 / (0.6 * AREA * 2000 + moved * 4e4)
    assert shaft + base == pytest.approx(400 + U * 2 * plane**2, rel=0.02)
    assert result.verdict == "pass"


def test_a_rigid_bored_pile_follows_flemings_curve():
    shaft, base, moved = U * 1000, AREA * 900, 0.02
    load = shaft * moved / (0.001 * 0.8 + moved) + base * moved * 0.8 * 3e4 / (0.6 * base + moved * 0.8 * 3e4)
    found = outputs({**DEEP, "modulus": 3e4}, load=load, shaft_flexibility=0.001, **RIGID)
    assert found.settlement == pytest.approx(moved, rel=0.01)
    assert find(run(DEEP, settlement_limit=0.025, **ON_BORED), "a.settlement").status == "not-checked"


def test_an_under_ream_bears_on_its_bell_and_loses_friction():
    bell = {"diameter": 2, "height": 1.2}
    found = outputs(DEEP, under_ream=bell, **ON_BORED)
    assert (found.shaft, found.base) == pytest.approx((U * 50 * 18, math.pi * 900))
    assert run({**DEEP, "bottom": 25}, under_ream=bell, **ON_BORED).verdict == "incomplete"
    assert "only a round bored pile" in refusal(design(DEEP, under_ream=bell))
    assert "overlap" in refusal(design(DEEP, under_ream=bell, group={**GROUP, "spacing": 1.9}, **ON_BORED))


@pytest.mark.parametrize(("asked", "relief"), [(False, 0), (True, 15 * AREA * 20)])
def test_weight_relieves_uplift_only_when_asked_and_is_not_raised(asked, relief):
    shape = {**BORED, "material": {**CONCRETE, "unit_weight": 25}}
    result = run(DEEP, method="alpha", shape=shape, load=-400, weight_in_uplift=asked, code="en1997-da2")
    assert find(result, "a.tension").demand == pytest.approx(1.35 * 400 - relief)


def test_an_empty_pipe_adds_its_buoyancy():
    net = 20 * (10 * math.pi * 0.61**2 / 4 - 78.5 * math.pi * 0.0127 * 0.5973)
    result = run(
        DEEP, shape={**CLOSED, "material": {**design(DEEP)["piles"]["P1"]["material"], "unit_weight": 78.5}}, load=-400
    )
    assert find(result, "a.tension", "global").demand == pytest.approx(400 + net)


def test_the_unified_method_goes_by_the_readings_and_not_the_label():
    site = steady(2500, 30)
    results = [run({**CLAY, "soil": soil}, method="unified-cpt", site=site) for soil in ("clay", "silt", "sand")]
    assert len({round(result.analyses["a"].outputs.compression, 6) for result in results}) == 1
    assert warned(results[0], "the shaft's resistance could be from")


def test_silt_takes_the_papers_correction():
    from pilekit_plugins.axial.lehane import silt_factor

    assert silt_factor(behaviour_index=np.array([1.5, 2.05, 2.3, 2.5])) == pytest.approx([1, 1, 1.5757, 2.3925])
    clean, silty = (outputs(SAND, method="unified-cpt", site=steady(5000, fs), shape=CLOSED) for fs in (None, 40))
    assert clean.unit_bearing < silty.unit_bearing < 2.3925 * clean.unit_bearing
