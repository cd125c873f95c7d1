"""With no given neutral plane, the code says whether drag is a load on the ground."""

import math

import pytest

import pilekit
from axial_support import CLOSED, design, run
from driving_support import GRAPH
from support import CLAY, SAND, find

PERIMETER = math.pi * 0.61
SOFT = {**CLAY, "bottom": 12, "modulus": 2000, "axial_method": "alpha", "alpha": 0.4}
DENSE = {**SAND, "axial_method": "nordlund"}
DRAG = {"beta": 0.25, "surcharge": 40}
PLANE = 12 - 0.01 * 2000 / 40  # the clay below it compresses by 10 mm


def check(code, load=400, layers=(SOFT, DENSE), drag=DRAG, **inputs):
    if drag:
        inputs["downdrag"] = drag
    return pilekit.check(design(*layers, code=code, load=load, shape=CLOSED, **inputs))


@pytest.mark.parametrize("code", ["aashto-lrfd", "en1997-da1", "en1997-da2", "en1997-da3", "kds"])
def test_a_code_that_adds_drag_checks_as_if_the_plane_were_given(code):
    def of_ground(result):
        found = [each for each in result.checks if each.id in ("a.compression", "a.group_compression")]
        return [value for each in found for value in (each.demand, each.utilisation)]

    group = {"rows": 2, "columns": 3, "spacing": 2.5}
    given = of_ground(check(code, drag=DRAG | {"depth": PLANE}, group=group))
    assert given
    assert of_ground(check(code, group=group)) == pytest.approx(given, rel=1e-4)


def test_the_steps_give_the_blocks_load():
    group = {"rows": 2, "columns": 3, "spacing": 2.5}
    result = run(SOFT, DENSE, code="en1997-da2", shape=CLOSED, downdrag=DRAG, group=group)
    assert find(result, "a.group_compression").demand == pytest.approx(6 * find(result, "a.compression").demand)


def test_a_sound_pile_passes_with_its_factored_drag_and_no_limit():
    result = check("en1997-da1")
    drag = PERIMETER * 0.25 * ((CLAY["unit_weight"] - 10) * PLANE**2 / 2 + 40 * PLANE)
    assert find(result, "a.compression", "DA1-C2").demand == pytest.approx(400 + 1.25 * drag, rel=1e-3)
    assert result.verdict == "pass"


def test_a_pile_that_holds_only_without_its_drag_fails():
    load = 0.95 * 400 / check("en1997-da1", drag=None).governing.utilisation
    assert check("en1997-da1", load, drag=None).verdict == "pass"
    assert check("en1997-da1", load).verdict == "fail"


@pytest.mark.parametrize(
    "given", [{"drag": {"beta": 0.25}}, {"layers": (SOFT | {"bottom": 6}, {**CLAY, "bottom": 12}, DENSE)}]
)
def test_ground_whose_settlement_is_unknown_is_checked_as_if_it_all_dragged(given):
    plane_given = given | {"drag": given.get("drag", DRAG) | {"depth": 12}}
    result, expected = check("en1997-da2", **given), find(check("en1997-da2", **plane_given), "a.compression")
    assert result.verdict == "pass"
    assert find(result, "a.deepest_drag").utilisation == pytest.approx(expected.utilisation, rel=1e-4)
    group = {"rows": 2, "columns": 3, "spacing": 2.5}
    assert find(check("en1997-da2", group=group, **given), "a.compression").status == "not-checked"


@pytest.mark.parametrize(
    ("code", "layers"),
    [
        ("en1997-da2", (CLAY,)),
        ("en1997-da2", (SOFT, DENSE | {"bottom": 19.9, "density": "loose"}, CLAY)),
        ("asd", (SOFT | {"bottom": 19.9}, DENSE)),
    ],
)
def test_a_pile_that_misses_the_deepest_drag_needs_more_input_and_does_not_fail(code, layers):
    result = check(code, 200, layers, {"beta": 0.25})
    assert (result.verdict, find(result, "a.deepest_drag").status) == ("incomplete", "not-checked")


def test_the_resistance_to_drive_to_allows_for_the_deepest_drag():
    counts = []
    for drag in ({"beta": 0.25}, {"beta": 0.25, "depth": 12}):
        data = design(SOFT, DENSE, code="en1997-da2", load=400, shape=CLOSED, downdrag=drag)
        data["analyses"].append({"id": "d", "use": "bearing_graph", "with": GRAPH | {"segment_length": 1}})
        counts.append(pilekit.check(data).analyses["d"].outputs.required_blow_count)
    assert counts[0] == pytest.approx(counts[1], rel=1e-3)


def test_the_neutral_plane_method_needs_a_limit_on_settlement_instead():
    assert check("asd").verdict == "pass"  # by the deepest drag
    result = check("asd", group={"rows": 2, "columns": 3, "spacing": 2.5})
    assert find(result, "a.compression").demand == 400
    assert "a.downdrag_needs_settlement" in {each.id for each in result.diagnostics}


OWN_RULES = (
    "limit_states: {compression: [{case: W, clause: c, factors: [{name: F, role: safety, value: 2, clause: c}]}]}"
)


@pytest.mark.parametrize(
    ("rules", "is_added"),
    [
        (OWN_RULES, True),
        ("extends: kds", True),
        ("extends: asd", False),
        ("extends: asd\nvalues: {drag_on_ground: {value: 1, clause: c}}", True),
    ],
)
def test_an_office_code_adds_drag_unless_it_says_otherwise(rules, is_added, tmp_path):
    (tmp_path / "office.yaml").write_text(f"pilekit: 1\nname: office\ntitle: Office\n{rules}\n")
    assert (find(check({"file": str(tmp_path / "office.yaml")}), "a.compression").demand > 400) == is_added


BY_BETA = {"soil": "sand", "unit_weight": 20, "axial_method": "beta", "beta": 0.4, "bearing_factor": 40}


@pytest.mark.parametrize(
    ("values", "site", "plane"),
    [
        ({"friction_angle": 30}, {}, 12),  # 25° with its factor
        ({"friction_angle": 28}, {}, 16),
        ({"friction_angle": 28, "density": "medium-dense"}, {}, 12),
        ({"modulus": 4000}, {}, 16),
        ({}, {"spt": {"depth": [13, 15, 17, 21], "n": [4, 6, 40, 40]}}, 16),
        ({}, {"cpt": {"depth": [13, 15, 17, 21], "qc": [2000, 3000, 20_000, 20_000]}}, 16),
    ],
)
def test_sand_that_its_values_show_to_be_loose_drags_too(values, site, plane):
    layers = SOFT, BY_BETA | {"bottom": 16} | values, BY_BETA | {"bottom": 40}
    result = check("en1997-da3", layers=layers, drag={"beta": 0.25}, site=site)
    given = check("en1997-da3", layers=layers, drag={"beta": 0.25, "depth": plane}, site=site)
    assert find(result, "a.deepest_drag").demand == pytest.approx(find(given, "a.compression").demand, rel=1e-4)


def test_loose_sand_with_no_modulus_is_no_bearing_stratum_under_a_surcharge():
    layers = SOFT, BY_BETA | {"bottom": 19, "density": "loose"}, BY_BETA | {"bottom": 40}
    assert check("en1997-da2", 600, layers, DRAG | {"depth": 19}).verdict == "fail"
    assert check("en1997-da2", 600, layers).verdict == "incomplete"


def test_the_deepest_drag_does_not_replace_a_settlement_limit_above_deep_clay():
    result = check("asd", layers=(SOFT, DENSE | {"bottom": 30}, SOFT | {"bottom": 45}))
    assert "a.downdrag_needs_settlement" in {each.id for each in result.diagnostics}
