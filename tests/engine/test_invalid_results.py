"""A result that is known to be invalid does not pass on a warning, and a sound design beside it still passes."""

import math

import pytest

import pilekit
from support import arching, find, ground, permanent, pile, project, refusal, variable

BASE = {"bottom": 30, "unit_weight": 19}
STIFF = BASE | {"soil": "clay", "py_curve": "stiff-clay", "undrained_strength": 100, "strain_50": 0.005, "alpha": 0.5}
SAND = BASE | {"soil": "sand", "py_curve": "api-sand", "friction_angle": 35, "subgrade_modulus": 25e3}
SAND |= {"density": "dense", "modulus": 2e4}
ROCK = BASE | {"soil": "rock", "py_curve": "weak-rock", "compressive_strength": 2000, "rqd": 0.5, "modulus": 3e5}
PLAIN = pile(section={"shape": "circle", "diameter": 0.6}, material="C30/37", installation="cfa")
CAGE = {"bars": "8H25", "cover": "75 mm", "links": {"diameter": "10 mm", "spacing": "200 mm"}}
CAGES = {"P1": 10, "caged_deeper": 18}
AVERAGED_CLAY = {"method": "broms", "properties": "averaged"}
CYCLIC = {"loading": "cyclic", "cycles": 100}
ALPHA = {"id": "capacity", "use": "axial", "with": {"method": "alpha"}}


def bend(**inputs):
    return {"id": "a", "use": "lateral_py", "with": {"loading": "static", **inputs}}


def check(layers, inputs=(), water=2, load=None, **changes):
    data = {"grounds": {"BH1": ground(*layers, water_table=water)}, "analyses": [bend(**dict(inputs))]}
    return pilekit.check(project(**{**data, "loads": {"W": load or variable(0, horizontal=60)}, **changes}))


def ids(result, severity="gap"):
    return {each.id for each in result.diagnostics if each.severity == severity}


@pytest.mark.parametrize(
    ("layers", "inputs", "water", "gap"),
    [
        ([STIFF], {}, -3, "free_water"),
        ([STIFF], CYCLIC, 0, "free_water"),
        ([STIFF], {}, 0, None),
        ([SAND | {"bottom": 1}, STIFF], CYCLIC, -3, None),
        ([SAND | {"soil": "clay", "undrained_strength": 16}], {}, 2, "unsuitable_curve"),
        ([ROCK | {"soil": "sand"}], {}, 2, "unsuitable_curve"),
        ([STIFF | {"soil": "rock"}], {}, 2, None),
        ([SAND | {"bottom": 15}, SAND | {"soil": "clay"}], {}, 2, None),
        ([ROCK], {"loading": "cyclic"}, 2, None),
        ([SAND], {"bending_stiffness": 3e5}, 2, "stiffer_than_section"),
        ([SAND], {"bending_stiffness": 2.3e5}, 2, None),  # the pipe's own is 223,000
    ],
)
def test_a_curve_or_a_stiffness_that_does_not_hold_is_a_gap(layers, inputs, water, gap):
    result = check(layers, inputs, water)
    assert (result.verdict, ids(result)) == (("incomplete", {f"a.{gap}"}) if gap else ("pass", set()))


def test_a_sand_curve_serves_clay_that_drains():
    assert check([SAND | {"soil": "clay"}], situations={"later": {"drainage": "drained"}}).verdict == "pass"


def test_a_static_curve_near_its_strength_cannot_take_cyclic_loads():
    assert ids(check([ROCK], {"loading": "cyclic"}, load=permanent(0, horizontal=1100))) == {"a.cyclic_degradation"}


def test_cycles_that_another_ground_or_situation_uses_are_no_gap():
    grounds = {"BH1": ground(STIFF, water_table=9), "BH2": ground(SAND)}
    both = check([], grounds=grounds, analyses=[bend(**CYCLIC) | {"ground": ["BH1", "BH2"]}])
    scoured = check([STIFF | {"bottom": 1}, SAND], CYCLIC, situations={"dry": {}, "flood": {"scour": 2}})
    assert both.verdict == scoured.verdict == "pass"
    assert ids(check([SAND], CYCLIC)) == {"a.cycles_unused"}


@pytest.mark.parametrize(("moment", "status"), [(20, "pass"), (5000, "not-checked")])
def test_the_section_at_a_fixed_head_takes_the_applied_moment(moment, status):
    found = find(check([SAND], {"head": "fixed"}, load=variable(0, horizontal=50, moment=moment)), "a.applied_moment")
    modulus = math.pi * (0.61**4 - 0.5846**4) / (32 * 0.61)
    assert (found.status, found.demand) == (status, pytest.approx(moment / modulus, rel=0.01))


@pytest.mark.parametrize(("load", "status"), [(20, "pass"), (150, "not-checked")])
def test_concrete_that_cracks_meets_no_deflection_limit_as_uncracked(load, status):
    result = check([SAND], {"deflection_limit": 0.012}, load=variable(0, horizontal=load), piles={"P1": PLAIN})
    assert find(result, "a.deflection").status == status


def short_cage(load, *analyses, length=10):
    piles = {"P1": PLAIN | {"reinforcement": CAGE | {"length": length}}}
    return check([STIFF], load=load, piles=piles, analyses=list(analyses))


@pytest.mark.parametrize(("length", "verdict"), [(12, "pass"), (3, "fail")])
def test_the_friction_along_a_short_cage_must_take_the_uplift(length, verdict):
    result = short_cage(permanent(-250), ALPHA, length=length)
    assert (result.verdict, find(result, "capacity.tension").status) == (verdict, "pass")
    assert find(result, "capacity.cage_tension").ultimate == pytest.approx(0.5 * 100 * math.pi * 0.6 * length)


def test_a_test_of_the_whole_pile_does_not_show_the_tension_at_the_end_of_its_cage():
    test = {"id": "test", "use": "load_test", "with": {"test": "static", "tension_capacities": [2000]}}
    assert ids(short_cage(permanent(-250), test)) == {"P1.cage_tension"}


@pytest.mark.parametrize(
    ("code", "alpha_cc_plain"), [("en1997-da1", 0.8), ({"use": "en1997-da1", "annex": "uk"}, 0.6), ("en1997-da2", 0.8)]
)
def test_plain_concrete_has_its_own_strength_with_or_without_a_lateral_analysis(code, alpha_cc_plain):
    """EN 1992-1-1 12.3.1 and 2.4.2.5: fcd = αcc,pl fck / (γc kf), on 0.95 of the diameter."""
    piles = {"P1": PLAIN | {"reinforcement": CAGE | {"length": 5}}}
    result = check([STIFF], load=permanent(600, horizontal=1), piles=piles, analyses=[ALPHA, bend()], code=code)
    shaft, base = 50 * math.pi * 0.6, 900 * math.pi * 0.09
    stress = 1.35 * 600 * (1 - 5 * shaft / (20 * shaft + base)) / (math.pi * 0.57**2 / 4)
    for name in ("capacity.plain_concrete", "a.plain_concrete"):
        found = next(each for each in result.checks if each.id == name)
        assert found.resistance == pytest.approx(alpha_cc_plain * 30e3 / (1.5 * 1.1))
        assert found.demand == pytest.approx(stress, rel=0.01)


def test_plain_concrete_takes_only_the_load_that_passes_the_cage():
    load = permanent(600, horizontal=10)
    whole = short_cage(load, ALPHA, bend(share_below_cage=1))
    shed = short_cage(load, ALPHA, bend(share_below_cage={"from": "capacity.share_below_cage"}))
    shaft, base = 50 * math.pi * 0.6, 900 * math.pi * 0.09
    share = 1 - 10 * shaft / (20 * shaft + base)
    assert shed.analyses["capacity"].outputs.share_below_cage == pytest.approx(share)
    demands = [find(each, "a.plain_concrete").demand for each in (shed, whole)]
    assert demands[0] / demands[1] == pytest.approx(share, rel=0.01)
    assert find(short_cage(load, bend(), ALPHA), "a.plain_concrete").demand == demands[0]
    dragged = ALPHA | {"id": "dragged", "with": {"method": "alpha", "downdrag": {"depth": 5, "beta": 0.25}}}
    for analyses in ([bend()], [ALPHA, dragged, bend()]):
        assert find(short_cage(load, *analyses), "a.plain_concrete").demand == demands[1]
    scoured = [short_cage(load, ALPHA, bend(scour=1, **given)) for given in ({}, {"share_below_cage": 1})]
    assert len({find(each, "a.plain_concrete").demand for each in scoured}) == 1
    assert "no cage that stops" in refusal(
        project(grounds={"BH1": ground(SAND)}, analyses=[bend(share_below_cage=0.5)])
    )


@pytest.mark.parametrize(
    ("source", "scour", "gaps"),
    [
        ({}, 0, set()),
        ({"pile": "caged_deeper"}, 0, {"a.value_of_another_member"}),
        ({"ground": "BH2"}, 0, {"a.value_of_another_member"}),
        ({}, 1, {"a.value_of_another_member"}),
    ],
)
def test_the_load_that_passes_the_cage_is_that_of_the_same_pile_and_ground(source, scour, gaps):
    piles = {name: PLAIN | {"reinforcement": CAGE | {"length": length}} for name, length in CAGES.items()}
    own = {"pile": "P1", "ground": "BH1"}
    analyses = [
        ALPHA | own | source,
        ALPHA | own | {"id": "own", "with": {"method": "alpha", "scour": scour}},
        bend(scour=scour, share_below_cage={"from": "capacity.share_below_cage"}) | own,
    ]
    grounds = {"BH1": ground(STIFF), "BH2": ground(STIFF | {"undrained_strength": 150})}
    result = check([], load=permanent(300, horizontal=10), grounds=grounds, piles=piles, analyses=analyses)
    assert {gap for gap in ids(result) if gap.startswith("a.")} == gaps


def test_scour_in_the_analysis_frees_an_h_pile_to_twist():
    section = {"shape": "h", "designation": "HP12x53", "axis": "strong"}
    data = {"load": permanent(0, horizontal=12), "piles": {"P1": pile(section=section, length=25)}}
    for result in (check([SAND], {"scour": 12}, **data), check([SAND], situations={"flood": {"scour": 12}}, **data)):
        assert find(result, "a.bending_axial").status == "not-checked"


def test_concrete_with_no_bars_cannot_take_a_moment_at_its_fixed_head():
    result = check([SAND], {"head": "fixed"}, load=variable(0, moment=5000), piles={"P1": PLAIN})
    assert find(result, "a.applied_moment").status == "not-checked"


def test_no_load_is_shed_above_the_end_of_the_cage_under_downdrag():
    dragged = ALPHA | {"with": {"method": "alpha", "downdrag": {"depth": 5, "beta": 0.25}}}
    assert short_cage(permanent(100), dragged).analyses["capacity"].outputs.share_below_cage == 1


def post(layers, load, **inputs):
    analysis = {"id": "a", "use": "lateral_layered", "with": {"method": "prasad-chari", **inputs}}
    return find(check(layers, load=load, piles={"P1": pile(length=3)}, analyses=[analysis]), "a.lateral")


@pytest.mark.parametrize(
    ("layers", "inputs", "axial"),
    [
        ([SAND], {}, 400),
        ([SAND | {"bottom": 2, "friction_angle": 26}, SAND | {"friction_angle": 42}], {"properties": "averaged"}, 0),
        ([STIFF | {"bottom": 3, "undrained_strength": [150, 10], "modulus": 2e4}], AVERAGED_CLAY, 0),
        ([SAND | {"bottom": 1.5, "friction_angle": 42}, SAND | {"friction_angle": 25}], {}, 0),
    ],
)
def test_a_rigid_pile_must_also_stand_what_its_method_leaves_out(layers, inputs, axial):
    light = post(layers, permanent(axial, horizontal=1), **inputs)
    heavy = post(layers, permanent(axial, horizontal=0.95 / light.utilisation), **inputs)
    assert (light.status, heavy.status) == ("pass", "not-checked")


def test_averaged_ground_keeps_the_water_of_its_layer():
    load, artesian = permanent(0, horizontal=10), [SAND | {"piezometric_depth": 0}]
    assert post(artesian, load, properties="averaged").utilisation == pytest.approx(post(artesian, load).utilisation)


@pytest.mark.parametrize(("utilisation", "status"), [(0.01, "pass"), (0.9, "not-checked")])
def test_a_model_for_a_reinforced_fill_does_not_pass_a_bare_one_alone(utilisation, status):
    def subsoil(strength):
        analyses = [
            arching(
                method="marston",
                pile_support="end-bearing",
                spacing=2.0,
                cap_width=1.2,
                fill={"height": 3, "friction_angle": 30},
            )
        ]
        data = project(grounds={"BH1": ground(STIFF | {"undrained_strength": strength})}, analyses=analyses)
        return find(
            pilekit.check({key: data[key] for key in data if key not in ("piles", "loads")}), "arch.subsoil_bearing"
        )

    assert subsoil(100 * subsoil(100).utilisation / utilisation).status == status


def test_what_one_situation_checks_and_another_does_not_need_is_not_listed_as_unchecked():
    axial = {"id": "one", "use": "axial", "with": {"method": "api"}}
    limited = {"id": "two", "use": "axial", "with": {"method": "api", "settlement_limit": 0.05}}
    situations = {"normal": {}, "flood": {"scour": 3}, "quake": {"kind": "seismic"}}
    result = check([SAND], load=permanent(300), analyses=[axial, limited], situations=situations)
    assert {"one.buckling", "one.settlement", "one.downdrag"} & ids(result, "scope") == {"one.downdrag"}
