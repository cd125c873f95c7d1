"""Groups as they are designed: eccentric blocks, yielding piles, soft ground below, and proof by driving."""

import numpy as np
import pytest

import pilekit
from group_support import AXIAL, BORED, CAGE, CLAY, ON_SPRINGS, PIPE, SAND, demand, gaps, positions, project

FIRM = CLAY | {"py_curve": "matlock", "alpha": 0.6}


def check_of(result, name):
    return next(check for check in result.checks if check.id == name)


@pytest.mark.parametrize(
    ("moment", "width", "length"),
    [({}, 3.508, 6.508), ({"moment": 1500}, 3.508, 5.508), ({"moment_y": -1500}, 2.508, 6.508)],
)
def test_the_block_is_centred_under_its_load(moment, width, length):
    result = pilekit.check(project({"axial": 3000, **moment}, layer=FIRM, code="asd"))
    by_hand = 2 * (width + length) * 60 * 20 + width * length * 9 * 60
    assert check_of(result, "a.group_compression").ultimate == pytest.approx(by_hand, rel=1e-3)


def test_block_uplift_is_that_of_the_pulled_piles():
    """By statics one row of two is pulled by 300 kN each. Its block is one pile wide."""
    result = pilekit.check(project({"axial": 600, "moment": 4800}, layer=FIRM, code="asd"))
    block = check_of(result, "a.group_tension")
    assert block.demand == pytest.approx(600)
    by_hand = 2 * (3.508 + 0.508) * 60 * 20 + 3.508 * 0.508 * (18 * 20 - 9.81 * 18)
    assert block.ultimate == pytest.approx(by_hand, rel=2e-3)


@pytest.mark.parametrize(("head", "moment"), [("fixed", 0), ("pinned", 900)])
def test_piles_that_stay_straight_need_no_p_y_curves(head, moment):
    loads = {"axial": 2000, "moment": moment}
    bare, full = (pilekit.check(project(loads, head=head, inputs={}, layer=layer)) for layer in (CLAY, FIRM))
    assert bare.verdict == "pass"
    assert demand(bare, "a.compression") == pytest.approx(demand(full, "a.compression"))
    assert bare.analyses["cap"].outputs.stiffness is None


@pytest.mark.parametrize(
    ("loads", "layer"),
    [({"horizontal": 1}, CLAY), ({"moment": 50}, CLAY), ({}, CLAY | {"undrained_strength": 10})],
)
def test_piles_that_bend_or_may_buckle_need_p_y_curves(loads, layer):
    with pytest.raises(pilekit.InputError, match="py_curve"):
        pilekit.check(project({"axial": 600, **loads}, head="fixed", layer=layer))


def test_a_stiffness_beyond_the_sections_own_cannot_pass():
    inputs = {"bending_stiffness": 3e6, "deflection_limit": "5 mm"}
    assert "cap.stiffer_than_section" in gaps(pilekit.check(project({"axial": 600, "horizontal": 200}, inputs=inputs)))


@pytest.mark.parametrize(("horizontal", "status"), [(10, "pass"), (900, "not-checked")])
def test_concrete_that_cracks_cannot_show_its_deflection_without_bars(horizontal, status):
    data = project({"axial": 600, "horizontal": horizontal}, inputs={"deflection_limit": 0.1}, pile=BORED, axial=False)
    assert check_of(pilekit.check(data), "cap.deflection").status == status


def test_a_vertical_load_on_raked_piles_is_measured_by_their_shears():
    result = pilekit.check(project({"axial": 900}, positions([(x, y, 0.2 * x, 0) for x in (-1, 1) for y in (-1, 1)])))
    shears = sum(result.analyses["cap"].outputs.pile_shear)
    assert demand(result, "cap.lateral") == pytest.approx(1.35 * shears, rel=0.02)


@pytest.mark.parametrize(("top", "status"), [(22, "not-checked"), (35, "pass")])
def test_the_springs_cannot_show_the_settlement_over_a_softer_layer(top, status):
    data = project({"axial": 1500}, inputs={"settlement_limit": "25 mm"}, axial=False)
    data["grounds"]["BH1"]["layers"] = [SAND | {"bottom": top, "modulus": 6e4}, FIRM | {"modulus": 5e3}]
    assert check_of(pilekit.check(data), "cap.settlement").status == status


@pytest.mark.parametrize(("rake", "expected"), [(0.2, set()), (-0.2, {"cap.crossing_piles"})])
def test_raked_piles_must_not_meet(rake, expected):
    layout = positions([(x, y, rake * x, 0) for x in (-1, 1) for y in (-1, 1)])
    assert {gap for gap in gaps(pilekit.check(project({"axial": 900}, layout))) if "crossing" in gap} == expected


@pytest.mark.parametrize(("rake", "expected"), [(0, set()), (0.2, {"a.raked_in_settling_ground"})])
def test_settling_ground_bends_a_raked_pile(rake, expected):
    data = project({"axial": 900}, positions([(x, y, rake * x, 0) for x in (-1, 1) for y in (-1, 1)]))
    data["analyses"][1]["with"]["downdrag"] = {"depth": 4, "beta": 0.25}
    assert gaps(pilekit.check(data)) == expected


@pytest.mark.parametrize(("spacing", "expected"), [(1.6, {"G1.group_compression"}), (4.5, set())])
def test_a_formula_shows_one_pile_and_not_the_block(spacing, expected):
    data = project({"axial": 1200}, {"grid": {"rows": 2, "columns": 2, "spacing": spacing}}, code="asd")
    seen = {"formula": "gates", "hammer": {"ram_mass": 3, "stroke": 1}, "observed_set": "4 mm"}
    data["analyses"][1] = AXIAL | {"use": "driving_formula", "with": seen}
    result = pilekit.check(data)
    assert gaps(result) == expected
    area = np.pi * PIPE["section"]["wall"] * (0.508 - 0.0127)
    assert demand(result, "G1.section_compression") == pytest.approx(300 / area)


@pytest.mark.parametrize("code", ["en1997-da1", "en1997-da2", "en1997-da3", "aashto-lrfd"])
@pytest.mark.parametrize("piles", [1, 6])
@pytest.mark.parametrize(("uplift", "statuses"), [(160, {"fail"}), (50, set())])
def test_a_cage_that_only_factored_loads_pull_is_detailed(code, piles, uplift, statuses):
    loads = {"G": {"action": "permanent", "axial": 200 * piles}, "Q": {"action": "variable", "axial": -uplift * piles}}
    data = project(loads, pile=BORED | {"reinforcement": CAGE | {"bars": "4H12"}}, layer=FIRM, code=code)
    data["analyses"][1]["with"] = {"method": "alpha"}
    if piles == 1:
        del data["groups"], data["analyses"][0], data["analyses"][0]["group"]
    assert {check.status for check in pilekit.check(data).checks if check.id.endswith(".detailing")} == statuses


@pytest.mark.parametrize("code", ["asd", "kds"])
def test_a_cage_that_only_flotation_pulls_is_detailed(code):
    water = {"action": "permanent", "category": "water", "axial": -2800}
    loads = {"G": {"action": "permanent", "axial": 3000}, "U": water}
    data = project(loads, pile=BORED | {"reinforcement": CAGE | {"bars": "4H12"}}, layer=FIRM, code=code)
    data["analyses"][1]["with"] = {"method": "alpha"}
    assert check_of(pilekit.check(data), "cap.detailing").status == "fail"


@pytest.mark.parametrize(("rake", "is_gap"), [({"rake": 0}, True), ({}, False)])
def test_a_pile_is_driven_at_the_rake_of_its_group(rake, is_gap):
    data = project({"axial": 900}, positions([(x, y, 0.2 * x, 0) for x in (-1, 1) for y in (-1, 1)]))
    graph = {"hammer": {"ram_mass": 5, "stroke": 1, "efficiency": 0.8}, **rake, "resistances": [900]}
    graph |= {"smith": {"shaft_quake": 0.0025, "toe_quake": 0.0025, "shaft_damping": 0.2, "toe_damping": 0.5}}
    graph |= {"shaft_distribution": "uniform", "shaft_share": 0.5}
    data["analyses"].append({"id": "drive", "use": "bearing_graph", "with": graph})
    result = pilekit.check(data)
    assert ("drive.raked_in_its_group" in gaps(result)) == is_gap
    share = 1 if is_gap else (1 - 0.1 * 0.2) / np.hypot(1, 0.2)
    assert result.analyses["drive"].outputs.balances[0].ram == pytest.approx(5 * 9.80665 * 0.8 * share)


@pytest.mark.parametrize(("component", "verdict"), [("horizontal", "pass"), ("horizontal_y", "fail")])
def test_an_insert_cracks_about_each_axis_as_in_a_lone_pile(component, verdict):
    insert = {"designation": "H-300x300x10x15", "material": "S275"}
    pile = BORED | {"section": BORED["section"] | {"insert": insert}}
    clay = CLAY | {"undrained_strength": 40, "py_curve": "matlock", "strain_50": 0.02}
    loads, limit = {"Q": {"action": "variable", component: 80}}, {"deflection_limit": "12 mm"}
    data = project(loads, positions([(0, 0)]), "pinned", limit, pile, clay, axial=False)
    lone = data | {
        "groups": {},
        "analyses": [{"id": "cap", "use": "lateral_py", "with": {"loading": "static"} | limit}],
    }
    result = pilekit.check(data)
    assert result.verdict == verdict
    assert demand(result, "cap.deflection") == pytest.approx(demand(pilekit.check(lone), "cap.deflection"), rel=0.02)


def test_a_fixed_triangle_of_piles_with_inserts_passes_under_a_vertical_load():
    pile = BORED | {"section": BORED["section"] | {"insert": {"designation": "H-300x300x10x15", "material": "S275"}}}
    data = project({"axial": 900}, positions([(0, 2), (-2, -1), (2, -1.2)]), "fixed", {}, pile, FIRM)
    data["analyses"][1]["with"]["method"] = "alpha"
    assert pilekit.check(data).verdict == "pass"


def test_what_a_section_leaves_unconfirmed_reaches_the_result():
    material = {"kind": "timber", "modulus": "10 GPa", "strength": "20 MPa"}
    pile = PIPE | {"section": {"shape": "circle", "diameter": 0.35}, "material": material}
    loads = {"Q": {"action": "variable", "horizontal": 10}}
    result = pilekit.check(project(loads, positions([(0, 0)]), "pinned", {}, pile, axial=False))
    assert any("timber's strength in shear" in each for each in result.unconfirmed)


def short_cages(length, loads, **inputs):
    pile = BORED | {"reinforcement": CAGE | {"length": length}}
    return project(loads, positions([(0, -5), (0, 0), (0, 5)]), "pinned", inputs, pile, SAND, axial=False, code="asd")


def test_the_plain_concrete_takes_the_given_share_of_the_compression():
    whole, half = (
        demand(pilekit.check(short_cages(15, {"axial": 6000, "horizontal": 3}, **share)), "cap.plain_concrete")
        for share in (ON_SPRINGS, ON_SPRINGS | {"share_below_cage": 0.5})
    )
    assert half == pytest.approx(whole / 2, rel=1e-3)
    with pytest.raises(pilekit.InputError, match="no pile has a cage that stops"):
        pilekit.check(short_cages(20, {"axial": 6000}, share_below_cage=0.5))


def test_the_worst_pile_is_checked_at_the_end_of_its_cage_wherever_it_is_listed():
    found = []
    for multipliers in ([1, 0.3, 0.3], [0.3, 1, 0.3], [0.3, 0.3, 1]):
        data = short_cages(4.05, {"horizontal": 60}, p_multiplier=multipliers, elements=40, torsional_stiffness=1e10)
        found.append(demand(pilekit.check(data), "cap.plain_concrete"))
    assert found == pytest.approx([found[0]] * 3, rel=1e-3)
