"""The dynamic formulae, against the case history of FHWA GEC-12, 13.4, and against sums by hand."""

import math

import pytest

import pilekit
from driving_support import GRAPH, drive, driving, gap_ids, outputs
from support import AXIAL, CLAY, find, refusal

KIP = 4.4482216
ICE = {"model": "ICE I-46V2", "energy": "82.5 kip*ft"}  # solved from the printed Gates value, which so tests nothing
RAM = {"ram_mass": 5, "stroke": 1}
DROP = RAM | {"efficiency": 0.8}


def formula(name, code="aashto-lrfd", load=None, **inputs):
    data = driving("driving_formula", {"formula": name, "hammer": ICE, "blow_count": "49 blows/ft"} | inputs, code=code)
    return data | ({"loads": {"dead": {"action": "permanent", "axial": load}}} if load else {})


@pytest.mark.parametrize(("name", "printed"), [("engineering-news", 2872), ("wsdot", 950), ("mndot", 585)])
def test_the_case_history(name, printed):
    assert outputs(formula(name)).capacity / KIP == pytest.approx(printed, rel=0.002)


def test_a_ram_and_its_stroke_are_enough_for_gates():
    found = outputs(formula("gates", hammer={"kind": "diesel", "ram_mass": "4000 lb", "stroke": "10 ft"}))
    assert found.capacity / KIP == pytest.approx(1.75 * 200 * math.log10(490 / 12) - 100)


def test_the_danish_and_hiley_formulae():
    energy, area = 0.8 * 5 * 9.80665, math.pi * 0.0127 * (0.61 - 0.0127)
    seen = {"hammer": DROP, "blow_count": None, "observed_set": 0.005}
    danish = energy / (0.005 + math.sqrt(energy * 20 / (2 * area * 2.1e8)))
    assert outputs(formula("danish", **seen)).capacity == pytest.approx(danish)
    driven = 77 * 20 * area / 9.80665 + 1
    hiley = energy * (5 + driven * 0.16) / (5 + driven) / (0.005 + 0.006)
    more = {"temporary_compression": 0.012, "restitution": 0.4, "helmet_mass": 1}
    assert outputs(formula("hiley", **seen, **more)).capacity == pytest.approx(hiley)


@pytest.mark.parametrize(
    ("name", "code", "factor"),
    [
        ("gates", "aashto-lrfd", 0.4 / 1.25),
        ("engineering-news", "aashto-lrfd", 0.1 / 1.25),
        ("wsdot", "aashto-lrfd", 0.55 / 1.25),
        ("mndot", "aashto-lrfd", 0.5 / 1.25),
        ("engineering-news", "asd", 1 / 6),
        ("danish", "kds", 1 / 3.5),
    ],
)
def test_each_formula_has_its_own_factor(name, code, factor):
    result = pilekit.check(formula(name, code, load=200, hammer=DROP if name == "danish" else RAM))
    allowed = factor * result.analyses["d"].outputs.capacity
    ratio = find(result, "d.compression").utilisation * allowed / 200
    assert ratio == pytest.approx(1) or (code == "aashto-lrfd" and ratio == pytest.approx(1 / 0.8))


def test_a_formula_with_no_factor_cannot_pass():
    assert pilekit.check(formula("danish", load=100)).verdict == "incomplete"


def test_the_set_for_a_capacity_is_the_inverse_and_a_low_target_fails():
    needed = outputs(formula("gates", blow_count=None, required_capacity=2000)).required_set
    assert outputs(formula("gates", blow_count=None, observed_set=needed)).capacity == pytest.approx(2000)
    assert pilekit.check(formula("gates", load=700, blow_count=None, required_capacity=2000)).verdict == "fail"
    assert pilekit.check(formula("gates", blow_count=None, required_capacity=50_000)).verdict == "fail"


def test_bad_input_is_refused():
    assert "diesel's stroke" in refusal(formula("gates", hammer="Kobe K-25"))
    assert "only Hiley's" in refusal(formula("gates", restitution=0.4))
    assert "nothing to find" in refusal(formula("gates", blow_count=None))


def test_a_set_beyond_refusal_shows_no_more_resistance():
    found = outputs(formula("engineering-news", blow_count=None, observed_set="0.2 mm"))
    assert found.capacity / KIP == pytest.approx(12 * 82.5 / (1 / 20 + 0.1))


@pytest.mark.parametrize(("blow", "setup", "verdict"), [(0.06, 1, "incomplete"), (0.06, 5, "pass"), (0.01, 1, "pass")])
def test_a_set_that_shows_less_than_the_load_puts_a_calculated_design_in_doubt(blow, setup, verdict):
    graph = {"hammer": DROP, "observed_set": blow, "resistances": [500], "shaft_distribution": "uniform"}
    graph |= {"smith": {"shaft_quake": 0.0025, "toe_quake": 0.0025, "shaft_damping": 0.6, "toe_damping": 0.5}}
    data = driving("bearing_graph", graph | {"shaft_share": 0.9}, code="asd")
    clay = {"bottom": 40, "soil": "clay", "unit_weight": 19, "undrained_strength": 120, "setup_factor": setup}
    data["grounds"] = {"BH1": {"water_table": 2, "layers": [clay]}}
    data["loads"] = {"dead": {"action": "permanent", "axial": 600}}
    data["analyses"].append({"id": "capacity", "use": "axial", "with": {"method": "api"}})
    assert pilekit.check(data).verdict == verdict


@pytest.mark.parametrize(
    ("code", "measured", "factor"), [("en1997-da2", False, 1.35 * 1.1 * 1.2), ("en1997-da1", True, 1.35 * 1.1)]
)
def test_eurocode_7_takes_the_model_factor_on_xi(code, measured, factor):
    hiley = {"hammer": DROP, "blow_count": None, "temporary_compression": 0.012, "restitution": 0.4, "helmet_mass": 1}
    hiley |= {"observed_set": 0.005, "compression_measured": measured}
    result = pilekit.check(formula("hiley", code, load=200, further_sets=[0.005] * 4, **hiley))
    worst = max(check.utilisation for check in result.checks if check.id == "d.compression")
    assert worst == pytest.approx(200 * factor * 1.5 / result.analyses["d"].outputs.capacity)
    assert pilekit.check(formula("hiley", code, load=200, **hiley)).verdict == "incomplete"  # one pile is too few


def test_relaxation_is_taken_off():
    data = formula("danish", "asd", load=200, hammer=DROP)
    data["grounds"]["BH1"]["layers"][-1] = data["grounds"]["BH1"]["layers"][-1] | {"toe_setup_factor": 0.7}
    result = pilekit.check(data)
    assert find(result, "d.compression").ultimate == pytest.approx(0.7 * result.analyses["d"].outputs.capacity)


@pytest.mark.parametrize(
    ("downdrag", "verdict"), [({}, "pass"), ({"downdrag": {"depth": 8, "beta": 0.25}}, "incomplete")]
)
def test_a_formula_that_only_just_passes_has_no_room_for_downdrag(downdrag, verdict):
    hammer = RAM | {"kind": "air-steam"}
    data = formula("engineering-news", "asd", load=300, hammer=hammer, blow_count=None, observed_set=0.023)
    clay = {"bottom": 40, "soil": "clay", "unit_weight": 19, "undrained_strength": 200}
    data["grounds"] = {"BH1": {"water_table": 2, "layers": [clay]}}
    data["analyses"].append({"id": "capacity", "use": "axial", "with": {"method": "api", **downdrag}})
    result = pilekit.check(data)
    assert result.verdict == verdict
    assert ("downdrag or the group" in str(result.gaps)) == bool(downdrag)


def test_a_groups_rake_lessens_the_energy():
    positions = [{"x": 3 * x, "y": 3 * y, "rake_x": 0.25 * x} for x in (-1, 1) for y in (-1, 1)]
    data = formula("gates", "asd", 900, hammer=RAM) | {
        "groups": {"G1": {"pile": "P1", "head": "fixed", "positions": positions}}
    }
    data["grounds"]["BH1"]["layers"] = [CLAY | {"py_curve": "matlock", "strain_50": 0.01}]
    data["analyses"][0]["group"] = "G1"
    data["analyses"].insert(0, {"id": "cap", "use": "pile_group", "group": "G1", "with": {"loading": "static"}})
    angle = math.atan(0.25)
    assert outputs(data).energy == pytest.approx(5 * 9.80665 * (math.cos(angle) - 0.1 * math.sin(angle)))


def test_a_formula_that_reads_no_efficiency_refuses_one():
    assert "reads no efficiency" in refusal(formula("gates", hammer=DROP))


def test_a_lone_pile_may_be_raked():
    upright, raked = (outputs(formula("gates", rake=rake)).energy for rake in (0, 0.25))
    assert raked / upright == pytest.approx((1 - 0.1 * 0.25) / math.hypot(1, 0.25))


def test_a_rake_that_one_analysis_states_holds_in_the_others_of_its_pile():
    share = (1 - 0.1 * 0.25) / math.hypot(1, 0.25)
    data = formula("gates", hammer=RAM, rake=0.25)
    data["analyses"].append({"id": "graph", "use": "bearing_graph", "with": GRAPH | {"segment_length": 1}})
    assert pilekit.check(data).analyses["graph"].outputs.balances[0].ram == pytest.approx(5 * 9.80665 * 0.96 * share)

    chained = {"resistance": {"from": "a.profile"}, "rake": 0.25, "segment_length": 1, "depth_step": 5}
    data = formula("gates", hammer=RAM)
    data["piles"]["P2"] = data["piles"]["P1"]
    data["analyses"][0]["pile"] = "P1"
    for pile, expected in (("P1", share), ("P2", 1)):
        others = [AXIAL | {"id": "a"}, drive(**chained)["analyses"][0] | {"id": "drive"}]
        data["analyses"][1:] = [each | {"pile": pile} for each in others]
        assert outputs(data).energy == pytest.approx(5 * 9.80665 * expected)


@pytest.mark.parametrize(("kind", "lost"), [("drop", 1), ("air-steam", 0.1)])
def test_engineering_news_allows_an_inch_for_a_drop_hammer(kind, lost):
    hammer = {"kind": kind, "ram_mass": "4000 lb", "stroke": "3 ft"}
    found = outputs(formula("engineering-news", hammer=hammer, blow_count="60 blows/ft"))
    assert found.capacity / KIP == pytest.approx(12 * 4 * 3 / (0.2 + lost))


@pytest.mark.parametrize(("hammer", "is_gap"), [(RAM, True), (RAM | {"kind": "hydraulic"}, False), (ICE, False)])
def test_engineering_news_needs_the_kind_of_hammer(hammer, is_gap):
    result = pilekit.check(formula("engineering-news", hammer=hammer))
    assert ("d.hammer_kind_unknown" in gap_ids(result)) == is_gap
