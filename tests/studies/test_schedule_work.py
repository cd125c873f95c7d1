"""A schedule's search leaves out the whole checks that cannot change its answer."""

import copy

import pytest
import yaml

import pilekit
import support
from pilekit.studies import pile_trials

PILE = {
    "section": {"shape": "circle", "diameter": "600 mm"},
    "material": {"kind": "concrete", "modulus": "33 GPa", "strength": "30 MPa"},
    "installation": "cfa",
    "length": 15,
    "reinforcement": {"bars": "6H20", "cover": "75 mm", "links": {"diameter": "10 mm", "spacing": "200 mm"}},
}
CLAY = {"bottom": 40, "soil": "clay", "unit_weight": 20, "undrained_strength": 90, "alpha": 0.5}
LENGTHS = range(8, 20)


def project(axial, deflection_limit):
    lateral = {"loading": "static", "deflection_limit": deflection_limit}
    return support.project(
        code={"use": "en1997-da1", "annex": "uk", "route": "model-factor"},
        grounds={"BH1": support.ground({**CLAY, "py_curve": "stiff-clay", "strain_50": 0.005})},
        piles={"P1": copy.deepcopy(PILE)},
        loads={"G": {"action": "permanent", "axial": axial, "horizontal": 20}},
        analyses=[
            {"id": "capacity", "use": "axial", "with": {"method": "alpha"}},
            {"id": "bend", "use": "lateral_py", "with": lateral},
        ],
    )


@pytest.fixture
def design(tmp_path, monkeypatch):
    def design(data):
        whole_checks, judge = [], pile_trials.judge_situations
        monkeypatch.setattr(pile_trials, "judge_situations", lambda *given: whole_checks.append(1) or judge(*given))
        length = {"between": [LENGTHS[0], LENGTHS[-1]], "step": 1}
        section = {"file": "piles.csv", "columns": {"name": "Ref"}, "length": length, "reinforcement": ["6H20"]}
        (tmp_path / "piles.csv").write_text("Ref,Remarks\nA,x")
        (tmp_path / "project.yaml").write_text(yaml.safe_dump({**data, "schedule": section}))
        (pile,) = pilekit.schedule(tmp_path / "project.yaml", jobs=1).piles
        return pile, len(whole_checks)

    return design


def test_a_pile_in_tension_keeps_its_whole_cage_and_no_cut_is_checked_in_whole(design):
    pile, whole_checks = design(project(-300, "15 mm"))
    assert (pile.verdict, pile.cage_length, whole_checks) == ("pass", pile.length, 1)


def test_a_cage_is_cut_where_its_friction_takes_a_small_uplift_and_does_not_govern(design):
    data = project(600, "15 mm")
    data["loads"]["W"] = {"action": "variable", "category": "wind", "axial": -620}
    del data["analyses"][1], data["loads"]["G"]["horizontal"]
    pile, _ = design(data)
    assert 6 < pile.cage_length < pile.length
    data["piles"]["P1"]["length"] = pile.length
    data["piles"]["P1"]["reinforcement"]["length"] = pile.cage_length - 1
    assert (pile.governing, pilekit.check(data).governing.id) == ("capacity.compression", "capacity.cage_tension")


def test_the_nearest_miss_is_the_least_utilised_length_though_few_are_checked_in_whole(design):
    data = project(900, "0.01 mm")
    pile, whole_checks = design(data)
    utilisations = {}
    for length in LENGTHS:
        data["piles"]["P1"]["length"] = length
        utilisations[length] = round(pilekit.check(data).governing.utilisation, 3)
    assert round(pile.utilisation, 3) == utilisations[pile.length] == min(utilisations.values())
    assert whole_checks < len(LENGTHS) / 2


def test_cuts_whose_plain_concrete_would_govern_are_not_each_checked_in_whole(design):
    data = project(1100, "15 mm")
    data["piles"]["P1"]["material"]["strength"] = "18 MPa"
    data["grounds"]["BH1"]["layers"][0]["undrained_strength"] = 300
    data["analyses"][1]["with"]["share_below_cage"] = 1
    pile, whole_checks = design(data)
    data["piles"]["P1"]["length"] = pile.length
    for cut in range(6, int(pile.length)):
        data["piles"]["P1"]["reinforcement"]["length"] = cut
        plain = pilekit.check(data)
        assert (plain.verdict, plain.governing.id) == ("pass", "bend.plain_concrete")
    assert (pile.verdict, pile.cage_length, whole_checks) == ("pass", pile.length, 3)  # uncut twice, one cut


def test_a_pile_is_designed_alike_whichever_piles_come_before_it(tmp_path):
    columns = {"name": "Ref", "loads.G.axial": "Load (kN)", "piles.P1.section.diameter": "Width (m)"}
    section = {"file": "piles.csv", "columns": columns, "length": {"between": [8, 30], "step": 1}}
    data = project(900, "15 mm") | {"schedule": section}
    del data["analyses"][1], data["loads"]["G"]["horizontal"]
    (tmp_path / "project.yaml").write_text(yaml.safe_dump(data))

    def lengths(*rows):
        (tmp_path / "piles.csv").write_text("\n".join(["Ref,Load (kN),Width (m)", *rows]))
        return [pile.length for pile in pilekit.schedule(tmp_path / "project.yaml", jobs=1).piles]

    rows = ["A,900,0.6", "B,600,0.6", "C,900,0.75"]
    alone = [lengths(row)[0] for row in rows]
    assert lengths(*rows) == alone
    assert max(alone[1:]) < alone[0]


@pytest.mark.parametrize("too_large", ["16H32", "40H32"])
def test_a_last_cage_that_does_not_fit_the_pile_is_left_out(tmp_path, too_large):
    data = project(500, "15 mm")
    (tmp_path / "piles.csv").write_text("Ref,Remarks\nA,x")
    length = {"between": [10, 19], "step": 3}
    designs = []
    for cages in (["6H20"], ["6H20", too_large]):
        section = {"file": str(tmp_path / "piles.csv"), "columns": {"name": "Ref"}, "length": length}
        (pile,) = pilekit.schedule({**data, "schedule": {**section, "reinforcement": cages}}).piles
        designs.append((pile.verdict, pile.length, pile.reinforcement))
    assert designs[0][0] == "pass"
    assert designs[1] == designs[0]


def test_a_pile_that_no_length_holds_in_equilibrium_misses_least_at_the_longest(design):
    data = project(9000, "15 mm")
    data["analyses"][0]["with"]["settlement_limit"] = "10 mm"
    del data["analyses"][1:], data["loads"]["G"]["horizontal"]
    data["piles"]["P1"]["material"]["strength"] = "90 MPa"
    pile, _ = design(data)
    assert (pile.verdict, pile.length, pile.utilisation) == ("fail", LENGTHS[-1], None)


def test_shortest_cage_cuts_the_templates_own_bars(tmp_path):
    (tmp_path / "piles.csv").write_text("Ref,Remarks\nA,x")
    section = {"file": str(tmp_path / "piles.csv"), "columns": {"name": "Ref"}, "shortest_cage": 8}
    data = project(500, "15 mm") | {"schedule": section}
    (pile,) = pilekit.schedule(data).piles
    assert (pile.verdict, pile.length, pile.reinforcement, pile.cage_length) == ("pass", 15, "6H20", 8)
    data["piles"]["P1"]["reinforcement"]["length"] = 10
    with pytest.raises(pilekit.InputError, match="no cage is cut"):
        pilekit.schedule(data)


def test_a_cage_is_cut_alike_where_no_failure_can_be_shown_early(design, monkeypatch):
    data = project(600, "15 mm")
    data["loads"]["W"] = {"action": "variable", "category": "wind", "axial": -620}
    del data["analyses"][1], data["loads"]["G"]["horizontal"]
    screened, _ = design(data)
    monkeypatch.setattr("pilekit.studies.study.Study.can_screen", lambda *_: False)
    assert design(data)[0] == screened


def test_each_row_has_the_load_that_its_own_shaft_sheds_above_the_end_of_the_cage(tmp_path):
    """The rows differ only in an input of `axial`, so nothing else tells their lateral analyses apart."""
    (tmp_path / "piles.csv").write_text("Ref,Method\nA,alpha\nB,api")
    data = project(1500, "15 mm")
    data["grounds"]["BH1"]["layers"][0] |= {"undrained_strength": 400, "alpha": 0.6}
    data["piles"]["P1"]["reinforcement"]["length"] = 3
    data["piles"]["P1"]["material"]["strength"] = "20 MPa"
    columns = {"name": "Ref", "analyses.capacity.with.method": "Method"}
    found = pilekit.schedule(data | {"schedule": {"file": str(tmp_path / "piles.csv"), "columns": columns}})
    plain = [found.result(name).governing for name in "AB"]
    assert [check.id for check in plain] == ["bend.plain_concrete"] * 2
    assert [pile.utilisation for pile in found.piles] == [check.utilisation for check in plain]
    assert plain[0].utilisation != plain[1].utilisation
