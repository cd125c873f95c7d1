"""The set, the hammer's settings, the equipment, and the limits of each material."""

import math

import attrs
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pilekit
from driving_support import GRAPH, RIG, ROWS, SMITH, SQUARE, drive, driving, gap_ids, graph, outputs, warnings
from pilekit_plugins.driveability import rig
from pilekit_plugins.driveability.blow import BalanceError
from pilekit_plugins.driveability.hammers import built_in, choose
from support import AXIAL, CLAY, CONCRETE, SAND, find, refusal

BARE = {"hammer_cushion": None, "helmet_mass": None}
PRESTRESSED = SQUARE | {"material": CONCRETE | {"prestress": "5 MPa"}, "length": 24}
PADDED = {"pile_cushion": {"material": "plywood", "area": 0.16, "thickness": 0.1}, "pile_damping": 0.02}
ROCK = {"bottom": 30, "soil": "rock", "unit_weight": 24}


@settings(max_examples=6, deadline=None, derandomize=True)
@given(st.floats(0.0005, 0.02), st.booleans())
def test_the_quake_of_a_toe_that_carries_nothing_does_not_matter(quake, residual):
    idle = {"shaft_share": 1, "residual_stress": residual, "segment_length": 1, "pile_damping": 0.02}
    found = outputs(graph(smith=SMITH | {"toe_quake": quake}, **idle))
    assert found.set == pytest.approx(outputs(graph(**idle)).set, rel=1e-3)


def test_the_set_is_the_greatest_displacement_less_the_weighted_quake():
    found = outputs(graph(smith=SMITH | {"toe_quake": 0.01}, shaft_share=0.3, gravity=False, histories=True))
    assert found.set[0] == pytest.approx(found.histories[0].toe_displacement.max() - 0.00775, abs=1e-5)


def test_a_diesel_at_a_given_stroke_runs_on_the_fuel_that_gives_it():
    free = outputs(graph(hammer={"model": "Kobe K-25", "fuel_setting": 0.75}))
    held = outputs(graph(hammer={"model": "Kobe K-25", "stroke": float(free.stroke[0])}))
    assert (held.set, held.transferred_energy) == (
        pytest.approx(free.set, rel=0.02),
        pytest.approx(free.transferred_energy, rel=0.02),
    )


def test_a_stroke_that_the_fuel_cannot_keep_does_not_hide_refusal():
    weak = {"model": "Kobe K-25", "fuel_setting": 0.6}
    results = [pilekit.check(graph(hammer=weak | own, required_capacity=2500)) for own in ({}, {"stroke": 2.8})]
    assert [find(result, "d.refusal").status for result in results] == ["fail", "not-checked"]


def test_a_diesel_needs_only_its_ram_and_its_rating():
    rated = {"kind": "diesel", "ram_mass": 2.5, "rated_energy": 2.5 * 9.80665 * 2.85}
    assert outputs(graph(hammer=rated)).set == pytest.approx(outputs(graph(hammer="Kobe K-25")).set, rel=0.03)


@pytest.mark.parametrize("name", ["Delmag D12", "Vulcan 060", "Junttan HHK 7/9A", "IHC S-120"])
def test_a_catalogue_hammer_runs_with_no_further_input(name):
    result, hammer = pilekit.check(graph(hammer=name, resistances=[1500], **BARE)), choose(name)
    rated = hammer.ram_mass * 9.80665 * hammer.given.rated_stroke
    assert 0.25 < result.analyses["d"].outputs.transferred_energy[0] / rated < 0.95
    assert "typical values stand in for hammer_cushion, helmet_mass" in warnings(result)
    assert all(choose(each).given.rated_stroke for each in built_in())


def test_concrete_is_tried_in_easy_driving_and_a_soft_start_protects_it():
    hard = {"hammer": {"model": "Junttan HHK 7A", "stroke": 0.6}, "resistances": [2000], **PADDED}
    result = pilekit.check(graph(PRESTRESSED, **hard))
    tension = find(result, "d.driving_tension")
    assert result.analyses["d"].outputs.max_tension[0] < tension.resistance < tension.demand
    assert pilekit.check(graph(PRESTRESSED, soft_start={"stroke": 0.1, "up_to": 1200}, **hard)).verdict == "pass"


def test_bars_carry_a_tension_that_cracks_the_concrete():
    gentle = {"hammer": RIG["hammer"] | {"stroke": 0.2}, "resistances": [600], **PADDED}
    reinforced = SQUARE | {"reinforcement": {"area": 0.005, "strength": 5e5}}
    plain, barred = (find(pilekit.check(graph(each, **gentle)), "d.driving_tension") for each in (SQUARE, reinforced))
    assert (plain.status, barred.status) == ("fail", "pass")
    assert barred.utilisation == pytest.approx(barred.demand / (0.7 * 5e5 * 0.005 / 0.16))


@pytest.mark.parametrize(("code", "share"), [("asd", 0.75), ("aashto-lrfd", 0.75), ("kds", 0.75), ("en1997-da2", 0.8)])
def test_timber_has_a_limit(code, share):
    timber = {
        "section": {"shape": "circle", "diameter": 0.35},
        "material": {"kind": "timber", "modulus": 1e7, "strength": 3e4},
    }
    inputs = GRAPH | {"hammer": "Vulcan 1", "resistances": [400]} | BARE
    result = pilekit.check(driving("bearing_graph", inputs, timber, code=code))
    check = find(result, "d.driving_compression")
    assert (result.verdict, check.utilisation) == ("pass", pytest.approx(check.demand / (share * 3e4)))


def test_a_layer_with_no_bearing_is_a_gap():
    gravel = {"name": "Gravel", "bottom": 8, "soil": "gravel", "unit_weight": 21, "beta": 0.8}
    axial = AXIAL | {"with": {"method": "alpha-beta", "points": 4}}
    layers = [gravel, CLAY | {"alpha": 0.7}]
    result = pilekit.check(drive(layers=layers, before=[axial], resistance={"from": "capacity.profile"}, depth_step=5))
    assert result.verdict == "incomplete"
    assert "no bearing in layer 1 (Gravel)" in result.summary() or "no bearing in Gravel" in result.summary()


@pytest.mark.parametrize(
    ("top", "soil", "status"), [(19.8, "rock", "pass"), (17, "rock", "fail"), (19.8, "sand", "fail")]
)
def test_refusal_is_no_failure_only_on_the_rock_that_the_pile_stops_on(top, soil, status):
    rows = [(top, 1000, 300), (top, 1000, 20_000), (20, 1010, 20_000)]
    resistance = [{"depth": z, "shaft": shaft, "toe": toe} for z, shaft, toe in rows]
    result = pilekit.check(drive(layers=[CLAY | {"bottom": top}, ROCK | {"soil": soil}], resistance=resistance))
    assert find(result, "d.refusal").status == status
    assert find(result, "d.driving_compression").demand == result.analyses["d"].outputs.max_compression.max()


@pytest.mark.parametrize(("bearing_above", "status"), [(300, "pass"), (20_000, "fail")])
def test_a_pile_that_ends_at_the_top_of_the_rock_may_refuse_there_but_not_above(bearing_above, status):
    rows = [(19.9, 1000, bearing_above), (20, 1000, 20_000)]
    resistance = [{"depth": z, "shaft": shaft, "toe": toe} for z, shaft, toe in rows]
    result = pilekit.check(drive(layers=[CLAY | {"bottom": 20}, ROCK], resistance=resistance))
    assert find(result, "d.refusal").status == status


def test_each_depth_is_struck_with_its_own_setting():
    varied = outputs(drive(settings=[{"down_to": 9, "stroke": 0.4}, {"down_to": 14, "energy": 5 * 9.80665 * 0.8}]))
    assert varied.stroke[[varied.depth.tolist().index(z) for z in (9, 9.01, 14, 16)]] == pytest.approx(
        [0.4, 0.8, 0.8, 1.2]
    )
    low = outputs(drive(hammer=RIG["hammer"] | {"stroke": 0.4}))
    assert varied.set[varied.depth == 8] == pytest.approx(low.set[low.depth == 8])


def test_a_restart_meets_the_set_up_of_its_pause():
    timed = CLAY | {"setup_factor": 3, "setup_rate": 0.5, "setup_time": "1 hour"}
    pauses = [{"depth": 16, "duration": "10 hour"}]
    for layer, shaft in ((timed, 400 * 1.5), (CLAY | {"setup_factor": 3}, 1200)):
        assert outputs(drive(layers=[layer], pauses=pauses)).restarts.resistance == pytest.approx([shaft + 400])
    stuck = {"layers": [CLAY | {"setup_factor": 6}], "during_driving": True}
    assert outputs(drive(**stuck)).end_of_driving == pytest.approx(2000)
    assert find(pilekit.check(drive(**stuck)), "d.refusal").status == "pass"
    assert find(pilekit.check(drive(pauses=pauses, **stuck)), "d.refusal").status == "fail"


def test_a_follower_of_the_piles_own_section_acts_as_more_pile():
    area = math.pi * 0.0127 * (0.61 - 0.0127)
    longer = outputs(graph({"length": 25, "toe_depth": 20}))
    followed = outputs(graph(follower={"length": 5, "area": area}))
    assert followed.set == pytest.approx(longer.set, rel=0.02)
    assert abs(followed.energy_error[0]) < 0.005


def test_a_followers_stress_is_checked():
    area = math.pi * 0.0127 * (0.61 - 0.0127)
    longer = outputs(graph({"length": 25, "toe_depth": 20}))
    checks = {each.id: each for each in pilekit.check(graph(follower={"length": 5, "area": area})).checks}
    assert checks["d.follower_stress"].demand == pytest.approx(longer.max_compression[0], rel=0.05)
    assert checks["d.follower_stress"].resistance == pytest.approx(0.9 * 235_000)
    thin = {"length": 5, "area": area / 3}
    assert [pilekit.check(graph(follower=each)).verdict for each in (thin, thin | {"strength": 6e5})] == [
        "fail",
        "pass",
    ]


def test_a_bounce_that_would_overstress_the_follower_bars_its_check():
    on_rock = {"resistances": [6000], "shaft_share": 0, "segment_length": 1}
    check = find(pilekit.check(graph(follower={"length": 5, "area": 0.03}, **on_rock)), "d.follower_stress")
    assert (check.utilisation < 1, check.status) == (True, "not-checked")


def test_a_pause_against_a_resistance_during_driving_needs_the_set_up_of_clay():
    clay = {"bottom": 40, "soil": "clay", "unit_weight": 19, "undrained_strength": 80}
    paused = {"during_driving": True, "pauses": [{"depth": 15, "duration": 86_400}], "depth_step": 5}
    assert "no set-up is stated" in str(pilekit.check(drive(layers=[clay], **paused)).gaps)
    assert not pilekit.check(drive(layers=[clay | {"setup_factor": 1.5}], **paused)).gaps


def test_a_buried_head_needs_a_follower_or_a_longer_pile():
    buried, follower = {"length": 17, "head_depth": 3}, {"length": 4, "area": 0.03}
    assert "3 m below the ground" in warnings(pilekit.check(graph(buried)))
    assert "below the ground" not in warnings(pilekit.check(graph(buried, follower=follower)))
    assert "cannot reach" in refusal(graph(buried, follower=follower | {"length": 2}))


def test_a_rake_lessens_the_energy_at_impact():
    energy = outputs(graph(rake=0.25)).balances[0].ram
    angle = math.atan(0.25)
    assert energy == pytest.approx(5 * 9.80665 * 1.2 * 0.8 * (math.cos(angle) - 0.1 * math.sin(angle)))


def test_the_chart_needs_fewer_blows_at_a_greater_stroke():
    found = outputs(graph(required_capacity=2000))
    assert found.chart.stroke == pytest.approx(np.linspace(0.6, 1.2, 6))
    assert (np.diff(found.chart.blow_count) < 0).all()
    assert found.chart.blow_count[-1] == found.required_blow_count


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (drive(settings=[{"down_to": 5, "fuel_setting": 0.8}]), "only a diesel"),
        (drive(settings=[{"down_to": 5}]), "exactly one"),
        (drive(settings=[{"down_to": 5, "stroke": 1}, {"down_to": 4, "stroke": 1}]), "order of depth"),
        (drive(hammer="Vulcan 1", settings=[{"down_to": 5, "stroke": 2}]), "more than the rated"),
        (drive(pauses=[{"depth": 25, "duration": 3600}], resistance=ROWS, layers=[SAND]), "below the pile's toe"),
        (graph(hammer={"kind": "diesel", "ram_mass": 2}), "no rating"),
        (graph(hammer={"kind": "diesel", "ram_mass": 2, "rated_stroke": 3, "rated_energy": 90}), "stroke of 4.59"),
        (graph(chart_strokes=[1]), "no resistance to show"),
    ],
)
def test_bad_input_is_refused(data, words):
    assert words in refusal(data)


def designed(code, **inputs):
    """A pile in clay under 500 kN, with a bearing graph."""
    axial = AXIAL | {"with": {"method": "alpha-beta", "points": 4}}
    layers = [CLAY | {"alpha": 0.9, "undrained_strength": 90} | inputs.pop("layer", {})]
    data = driving("bearing_graph", GRAPH | inputs, layers=layers, before=[axial], code=code)
    return pilekit.check(data | {"loads": {"dead": {"action": "permanent", "axial": 500}}})


def test_the_criterion_follows_from_the_design_and_a_lower_target_fails():
    code = {"use": "asd", "verification": "wave-equation"}
    found = designed(code).analyses["d"].outputs
    assert found.required_resistance == pytest.approx(2.75 * 500)
    assert found.required_set == pytest.approx(outputs(graph(required_capacity=1375)).required_set)
    assert [designed(code, required_capacity=each).verdict for each in (1370, 1380)] == ["fail", "pass"]
    assert designed(code, observed_set=1.1 * found.required_set).verdict == "fail"
    relaxing = designed(code, layer={"toe_setup_factor": 0.8, "setup_factor": 2}).analyses["d"].outputs
    assert relaxing.required_resistance == pytest.approx(1375 / 0.9)


def test_a_design_by_calculation_alone_does_not_rest_on_the_criterion():
    result = designed("asd", required_capacity=1000)
    assert (result.verdict, result.analyses["d"].outputs.required_resistance) == ("pass", pytest.approx(1500))


def test_a_target_below_the_design_load_cannot_pass_even_a_design_by_calculation():
    assert find(designed("asd", required_capacity=400), "d.design_resistance").status == "not-checked"
    assert designed("asd", required_capacity=400, layer={"setup_factor": 2}).verdict == "pass"


def test_a_restart_on_a_boundary_enters_the_harder_layer():
    rows = [{"depth": z, "shaft": 50 * z, "toe": toe} for z, toe in ((10, 100), (10, 900), (20, 900))]
    found = outputs(drive(resistance=rows, pauses=[{"depth": 10, "duration": 3600}], depth_step=5))
    assert found.restarts.resistance == pytest.approx([500 + 900])


def test_a_pause_that_ends_before_any_set_up_is_warned_of():
    timed = CLAY | {"setup_factor": 3, "setup_rate": 0.5, "setup_time": "1 day"}
    for hours in (16, 30):
        result = pilekit.check(drive(layers=[timed], pauses=[{"depth": 16, "duration": 3600 * hours}], depth_step=5))
        assert ("ends within the setup_time" in warnings(result)) == (hours < 24)


def test_a_diesel_that_stalls_at_the_end_of_driving_cannot_pass():
    free = {"hammer": {"model": "Kobe K-25", "fuel_setting": 0.6}, "resistances": [1000], "chart_strokes": [2]}
    assert "d.stalls_at_the_end" in gap_ids(pilekit.check(graph(required_capacity=100, **free)))
    assert not gap_ids(pilekit.check(graph(required_capacity=1000, **free)))


def test_a_last_blow_that_has_not_settled_cannot_pass(monkeypatch):
    monkeypatch.setattr(rig, "MOST_BLOWS", 2)  # three sets must agree
    result = pilekit.check(graph(required_capacity=2000, residual_stress=True, chart_strokes=[1]))
    assert (result.verdict, gap_ids(result)) == ("incomplete", {"d.unsettled_at_the_end"})


def test_a_bounce_that_cannot_be_followed_cannot_pass(monkeypatch):
    def lose(self, steady):
        raise BalanceError

    monkeypatch.setattr(rig.Rig, "followed", lose)
    result = pilekit.check(graph())
    assert (result.verdict, gap_ids(result)) == ("incomplete", {"d.bounce_lost"})


@pytest.mark.parametrize(("required", "status"), [(1960, "not-checked"), (1800, "pass")])
def test_a_capacity_that_a_finer_mesh_would_lose_cannot_pass(monkeypatch, required, status):
    seen = float(outputs(graph(segment_length=0.5)).set[0])  # at 2,000 kN
    monkeypatch.setattr(
        rig.Rig, "halved", lambda _, pile, steady: attrs.evolve(steady.blow, set=0.95 * steady.blow.set)
    )
    result = pilekit.check(graph(segment_length=0.5, observed_set=seen, required_capacity=required, chart_strokes=[1]))
    assert find(result, "d.required_capacity").status == status


@pytest.mark.parametrize(("own", "status"), [(None, "not-checked"), (0.33, "pass"), (0, "fail")])
def test_the_rake_of_another_analysis_does_not_relieve_an_upright_piles_stress(own, status):
    upright = find(pilekit.check(graph(segment_length=1)), "d.driving_compression")
    data = graph(segment_length=1, rake=own)
    steel = data["piles"]["P1"]["material"]
    data["piles"]["P1"]["material"] = steel | {"strength": upright.demand / 0.9 / 1.02}
    raked = {"formula": "gates", "hammer": {"ram_mass": 5, "stroke": 1}, "observed_set": 0.005, "rake": 0.33}
    data["analyses"].append({"id": "raked", "use": "driving_formula", "with": raked})
    assert find(pilekit.check(data), "d.driving_compression").status == status


def test_a_follower_that_finer_segments_would_overstress_cannot_pass():
    def follower_stress(segment_length, **strength):
        data = graph(follower={"length": 5, "area": 0.05} | strength, segment_length=segment_length, gravity=False)
        return find(pilekit.check(data), "d.follower_stress")

    coarse, fine = follower_stress(1.25).demand, follower_stress(0.625).demand
    assert follower_stress(1.25, strength=1.001 * fine / 0.9).status == "pass"
    between = follower_stress(1.25, strength=(coarse + fine) / 2 / 0.9)
    assert (between.status, "segments half as long" in between.reason) == ("not-checked", True)
