"""`lateral_layered` against closed forms, the tank tests and statics."""

import math

import numpy as np
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import pilekit
from support import CONCRETE, PIPE, ROOT, STEEL, find, ground, pile, project, refusal

SAND = {"bottom": 10, "soil": "sand", "unit_weight": 18, "friction_angle": 30, "modulus": "10 MPa"}
CLAY = {"bottom": 10, "soil": "clay", "unit_weight": 18, "undrained_strength": 40, "modulus": "10 MPa"}
METHODS = ["broms", "petrasovits-award", "prasad-chari"]
B, L, E = 0.61, 3.0, 1.0


def post(method="broms", *layers, water="none", load=None, shape=None, **inputs):
    return project(
        grounds={"BH1": ground(*(layers or [SAND]), water_table=water)},
        piles={"P1": pile(**{"length": L + E, "toe_depth": L, **(shape or {})})},
        loads={"wind": {"action": "variable", **load}} if load else None,
        analyses=[{"id": "a", "use": "lateral_layered", "with": {"method": method, **inputs}}],
    )


def outputs(*arguments, **changes):
    result = pilekit.check(post(*arguments, **changes), details=True)
    assert not any("plugin" in gap for gap in result.gaps), result.gaps
    return result.analyses["a"].outputs


@pytest.mark.parametrize(("water", "weight"), [("none", 18), (0, 8), (-5, 8)])
def test_broms_in_sand_is_the_closed_form(water, weight):
    found, load = outputs(water=water), 0.5 * weight * B * 3 * L**3 / (E + L)
    depth = math.sqrt(load / (1.5 * weight * B * 3))
    assert found.capacity == pytest.approx(load, rel=1e-9)
    assert found.max_moment == pytest.approx(load * (E + 2 * depth / 3), rel=1e-4)
    assert found.max_moment_depth == pytest.approx(depth, abs=0.01)


def test_broms_in_clay_meets_the_equations_of_dm_7_2():
    found = outputs("broms", CLAY)
    f = found.capacity / (9 * 40 * B)
    moment = found.capacity * (E + 1.5 * B + f / 2)
    assert 1.5 * B + f + math.sqrt(moment / (2.25 * 40 * B)) == pytest.approx(L, rel=1e-5)
    assert found.max_moment == pytest.approx(moment, rel=1e-4)


def test_a_pile_within_the_dead_zone_of_clay_fails():
    result = pilekit.check(post("broms", CLAY, shape={"toe_depth": 0.8}, load={"horizontal": 1}), details=True)
    assert result.verdict == "fail"
    assert not result.gaps


def test_petrasovits_award_turns_at_the_cube_root_of_a_half():
    found = outputs("petrasovits-award", shape={"length": L})
    assert found.rotation_depth == pytest.approx(L * 0.5 ** (1 / 3), rel=1e-5)
    assert found.capacity == pytest.approx(0.5 * (3.7 * 3 - 1 / 3) * 18 * B * L**2 * (2 * 0.5 ** (2 / 3) - 1), rel=1e-6)


@pytest.mark.parametrize(("section", "shape"), [(PIPE, 0.8), ({"shape": "square", "width": B}, 1.0)])
def test_prasad_chari_in_uniform_sand_is_the_sum_of_its_triangles(section, shape):
    found = outputs("prasad-chari", shape={"section": section})
    turn = found.rotation_depth
    load = 0.3 * shape * 10 ** (1.3 * math.tan(math.radians(30)) + 0.3) * 18 * turn * B * (2.7 * turn - 1.7 * L)
    assert found.capacity == pytest.approx(load, rel=2e-3)  # the formula for the depth has rounded coefficients


@pytest.mark.parametrize(
    ("inputs", "ratios"),
    [
        ({"method": "broms"}, [1.53, 1.73, 1.51, 1.83, 2.00, 2.14, 1.94, 2.06]),
        ({"method": "petrasovits-award"}, [1.38, 1.55, 1.38, 1.66, 1.80, 1.91, 1.76, 1.85]),
        ({"method": "prasad-chari"}, [1.13, 1.19, 1.10, 1.23, 1.47, 1.46, 1.39, 1.36]),
        ({"method": "prasad-chari", "toe_density": True}, [1.11, 1.17, 1.08, 1.21, 1.35, 1.34, 1.27, 1.23]),
    ],
)
def test_the_tank_tests_match_an_independent_calculation(inputs, ratios):
    data = yaml.safe_load((ROOT / "projects" / "lateral-tank-tests.yaml").read_text(encoding="utf-8"))
    for analysis in data["analyses"]:
        analysis["with"] = inputs
    result = pilekit.check(data)
    for (name, analysis), ratio in zip(result.analyses.items(), ratios, strict=True):
        check = find(result, f"{name}.lateral")
        assert analysis.outputs.capacity / check.demand == pytest.approx(ratio, abs=0.0055)
        assert check.ultimate <= 1.005 * check.demand


@pytest.mark.parametrize("method", METHODS)
def test_a_head_moment_is_added_height(method):
    high = outputs(method, shape={"length": L + E + 2})
    assert outputs(method, load={"horizontal": -5, "moment": -10}).capacity == pytest.approx(high.capacity)


@pytest.mark.parametrize("method", METHODS)
def test_a_moment_alone_is_the_limit_of_a_high_load(method):
    alone, nearly = (pilekit.check(post(method, load={"horizontal": h, "moment": 50}), details=True) for h in (0, 1e-3))
    assert find(alone, "a.lateral").unit == "kN*m"
    for name in ("a.lateral", "a.bending"):
        assert find(alone, name).utilisation == pytest.approx(find(nearly, name).utilisation, rel=1e-3)
    assert not alone.gaps


def test_an_opposing_moment_gives_no_more_than_a_load_at_the_ground():
    load = {"horizontal": 10, "moment": -40}
    assert outputs(load=load).capacity < outputs(shape={"length": L}).capacity
    result = pilekit.check(post(load=load))
    assert "opposes" in " ".join(result.warnings)
    assert find(result, "a.bending").demand >= 40 / 0.0034862


def test_a_toe_just_into_dense_sand_adds_nothing_by_prasad_chari():
    dense = {**SAND, "friction_angle": 42}
    assert outputs("prasad-chari", {**SAND, "bottom": L - 0.01}, dense).capacity == pytest.approx(
        outputs("prasad-chari").capacity
    )


def test_prasad_chari_warns_of_a_weak_layer_that_it_cannot_see():
    layers = {**SAND, "bottom": 1.5}, {**SAND, "bottom": 2, "friction_angle": 22}, SAND
    assert "does not see" in " ".join(pilekit.check(post("prasad-chari", *layers)).warnings)


def test_averaged_layers_are_one_layer_of_the_means():
    layers = {**SAND, "bottom": 1, "friction_angle": 26, "unit_weight": 16}, {**SAND, "friction_angle": 32}
    found = outputs("broms", *layers, properties="averaged")
    assert found.capacity == pytest.approx(outputs("broms", {**SAND, "unit_weight": 52 / 3}).capacity)


def test_the_check_divides_by_the_model_factor_and_the_code():
    capacity = outputs().capacity
    for given_factor, factor in (({}, 2.15), ({"model_factor": 1.2}, 1.2)):
        result = pilekit.check(post(load={"horizontal": 10}, **given_factor))
        assert find(result, "a.lateral").utilisation == pytest.approx(10 * factor * 2.5 / capacity)
        assert bool(result.warnings) == bool(given_factor)


@pytest.mark.parametrize(
    ("layer", "words"),
    [({**SAND, "modulus": "500 MPa"}, "not rigid"), ({k: v for k, v in SAND.items() if k != "modulus"}, "judged")],
)
def test_a_pile_not_known_to_be_rigid_never_passes(layer, words):
    result = pilekit.check(post("broms", layer, load={"horizontal": 1}))
    assert result.verdict == "incomplete"
    assert words in result.gaps[0]


def test_ground_that_a_method_does_not_cover_is_refused_by_name():
    assert "prasad-chari does not cover layer 1 (Marl)" in refusal(post("prasad-chari", {**CLAY, "name": "Marl"}))
    assert "layer 2 (clay)" in refusal(post("broms", {**SAND, "bottom": 1}, CLAY))
    assert "layer 1 (peat)" in refusal(post("broms", {**CLAY, "soil": "peat"}))
    assert "has no relative_density" in refusal(post("prasad-chari", toe_density=True))
    assert "no toe_density" in refusal(post("broms", toe_density=True))


def test_ground_below_the_toe_is_not_asked_for():
    assert outputs("broms", {**SAND, "bottom": L}, CLAY).capacity == pytest.approx(outputs().capacity)


def test_an_allowable_moment_is_only_a_further_check():
    shape, load = {"section": {"shape": "circle", "diameter": 0.8}, "material": CONCRETE}, {"horizontal": 10}
    assert pilekit.check(post(shape=shape, load=load)).verdict == "incomplete"
    assert pilekit.check(post(shape=shape, load=load, allowable_moment=100)).verdict == "incomplete"
    assert pilekit.check(post(shape=shape, load=load, allowable_moment=10)).verdict == "fail"


def test_an_insert_alone_carries_the_moment_and_an_h_pile_names_its_axis():
    size = {"designation": "H-300x300x10x15"}
    bored = {"section": {"shape": "circle", "diameter": B, "insert": {**size, "material": STEEL}}, "material": CONCRETE}
    load = {"horizontal": 10}
    moment = 10 * outputs().max_moment / outputs().capacity
    assert find(pilekit.check(post(shape=bored, load=load)), "a.bending").demand == pytest.approx(
        moment / 1360e-6, 0.03
    )
    for axis in ("weak", "strong"):
        result = pilekit.check(post(shape={"section": {"shape": "h", "axis": axis, **size}}, load=load))
        assert any("weak axis" in text for text in result.warnings) == (axis == "weak")


def test_axial_and_bending_stress_add_though_each_passes_alone():
    sand = {**SAND, "friction_angle": 40, "density": "very-dense", "modulus": "1 MPa"}
    section = {"shape": "pipe", "diameter": 0.4, "wall": 0.007, "toe": "closed"}
    data = post(
        "broms", sand, load={"horizontal": 36, "axial": 280}, shape={"length": 8, "toe_depth": 6, "section": section}
    )
    data["analyses"].append({"id": "capacity", "use": "axial", "with": {"method": "api"}})
    result = pilekit.check(data, details=True)
    # Broms: the shear vanishes at L sqrt(L / (3 (e + L))) = 3 m, so the lever arm is e + 2 m.
    area, modulus = math.pi * (0.4**2 - 0.386**2) / 4, math.pi * (0.4**4 - 0.386**4) / (32 * 0.4)
    expected = ((280 + 77 * area * 2) / area / 0.35 + 36 * 4 / modulus / 0.6) / 355e3
    assert find(result, "a.bending_axial").utilisation == pytest.approx(expected, rel=1e-4)
    assert [check.id for check in result.checks if check.status != "pass"] == ["a.bending_axial", "a.buckling"]
    assert not result.gaps


def test_an_axial_load_is_not_counted_as_checked():
    assert pilekit.check(post(load={"horizontal": 1, "axial": 100})).verdict == "incomplete"


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.floats(25, 42), st.floats(25, 42), st.floats(0.2, 2.8), st.floats(0, 4))
def test_petrasovits_award_is_in_equilibrium_and_gains_from_strength(upper, lower, boundary, water):
    def solve(gain):
        layers = {**SAND, "bottom": boundary, "friction_angle": upper}, {**SAND, "friction_angle": lower + gain}
        return outputs("petrasovits-award", *layers, water=water)

    found = solve(0)
    profile = found.profile
    assert B * np.trapezoid(profile.pressure, profile.depth) == pytest.approx(found.capacity, rel=1e-3)
    assert abs(profile.moment[-1]) < 1e-4 * found.max_moment
    assert solve(2).capacity > found.capacity


def test_where_prasad_chari_leaves_the_forces_unbalanced_a_method_in_equilibrium_must_pass_too():
    layers = SAND | {"bottom": 2.6, "friction_angle": 42}, SAND | {"friction_angle": 28}

    def lateral(method, load):
        return find(pilekit.check(post(method, *layers, load={"horizontal": load})), "a.lateral")

    allowed = 1 / lateral("petrasovits-award", 1).utilisation
    assert [lateral("prasad-chari", share * allowed).status for share in (0.98, 1.02)] == ["pass", "not-checked"]
