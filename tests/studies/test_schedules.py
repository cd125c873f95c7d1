"""`pilekit schedule`: its search, its types and its output."""

import copy
import itertools
import json
import math

import openpyxl
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import pilekit
import support
from pilekit.api import schedules
from pilekit.studies.pile_types import PileType, pile_types
from pilekit.studies.schedule_template import Choice
from schedule_support import COLUMNS, EXAMPLE, rows_of, run, saved

LOOPBACK = {"host": "127.0.0.1", "dashboard_address": None, "processes": False, "protocol": "tcp://"}
SOFT = {**support.CLAY, "undrained_strength": 15}
LENS = [{**SOFT, "bottom": 8}, {**support.SAND, "bottom": 18}, {**SOFT, "bottom": 26}, support.SAND]


def typed_in(path, load, length, **pile):
    data = yaml.safe_load(path.read_text())
    data["loads"]["dead"]["axial"] = load
    data["piles"]["P1"] |= {"length": length, **pile}
    return pilekit.check(data)


def test_lengths_in_clay_are_those_of_the_closed_form(tmp_path):
    code = {"use": "asd", "safety_factors": {"compression": 2.5}}
    found = pilekit.schedule(saved(tmp_path, ["A,600,", "B,900,"], code=code))
    expected = []
    for load in (600, 900):
        expected.append(
            next(n for n in range(12, 24) if support.clay_shaft(length=n) + support.clay_base() >= 2.5 * load)
        )
    assert [pile.length for pile in found.piles] == expected
    assert found.totals["steel"] == pytest.approx(sum(expected) * math.pi * 0.0127 * (0.61 - 0.0127) * 7.85)


def test_every_row_of_the_example_equals_a_plain_check_and_none_could_be_less():
    template = yaml.safe_load(EXAMPLE.read_text())
    section = template.pop("schedule")
    cages = section["reinforcement"]

    def check(pile, length, bars, /, **cage):
        data = copy.deepcopy(template)
        level, dead, imposed, wind, shear = map(float, pile.cells[2:7])
        data["piles"]["P"] |= {"head_level": level, "length": length}
        data["piles"]["P"]["reinforcement"] |= {"bars": bars, **cage}
        data["loads"]["G"]["axial"] = dead
        data["loads"]["Q"]["axial"] = imposed
        data["loads"]["W"] |= {"axial": wind, "horizontal": shear}
        return pilekit.check(data)

    del section["types"]
    section["file"] = str(EXAMPLE.with_name(section["file"]))
    found = pilekit.schedule(template | {"schedule": section})
    assert len({pile.reinforcement for pile in found.piles}) > 1
    for pile in found.piles:
        plain = check(pile, pile.length, pile.reinforcement, length=pile.cage_length)
        assert (pile.verdict, plain.verdict) == ("pass", "pass")
        assert (pile.governing, pile.utilisation) == (plain.governing.id, plain.governing.utilisation)
        assert pile.toe_level == pytest.approx(float(pile.cells[2]) - pile.length)
        assert not check(pile, pile.length - 0.5, cages[-1])
        for lighter in cages[: cages.index(pile.reinforcement)]:
            assert not check(pile, pile.length, lighter)


def test_the_shortest_length_is_found_where_passing_is_not_monotonic(tmp_path):
    lens = {
        "grounds": {"BH1": support.ground(*LENS)},
        "piles": {"P1": support.pile(section={**support.PIPE, "toe": "closed"})},
    }
    loads = (520, 1300, 9000)
    path = saved(tmp_path, [f"P{n},{n}," for n in loads], section={"length": {"between": [6, 32], "step": 2}}, **lens)
    light, heavy, hopeless = pilekit.schedule(path).piles
    lengths = range(6, 33, 2)
    passing = [[n for n in lengths if typed_in(path, load, n)] for load in loads[:2]]
    assert len(passing[0]) < len(range(passing[0][0], 33, 2))
    assert [light.length, heavy.length] == [each[0] for each in passing]
    least = min(typed_in(path, 9000, n).governing.utilisation for n in lengths)
    assert (hopeless.verdict, hopeless.utilisation) == ("fail", least)


def test_a_pile_is_checked_again_in_its_type(tmp_path):
    """The light pile bears on the sand. In the heavy one's length it would stand in the soft clay, and fail."""
    grounds = {"lens": support.ground(*LENS), "clay": support.ground()}
    path = saved(
        tmp_path,
        ["A,520,lens", "B,800,clay", "C,400,CLAY"],
        "Ref,Load (kN),Hole",
        {"columns": {**COLUMNS, "ground": "Hole"}, "types": 1, "length": {"between": [8, 23], "step": 1}},
        grounds=grounds,
        piles={"P1": support.pile(section={**support.PIPE, "toe": "closed"})},
        analyses=[{**support.AXIAL, "ground": "lens"}],
    )
    light, heavy, rounded = pilekit.schedule(path).piles
    assert not typed_in(path, 520, heavy.length)
    assert (light.type, light.verdict, heavy.type, rounded.type) == (None, "pass", "T1", "T1")
    assert light.length < heavy.length == rounded.length


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.sampled_from("AB"), st.integers(5, 30)), min_size=1, max_size=7), st.integers(1, 4))
def test_types_add_the_least_length_and_mix_no_families(piles, count):
    def total(kept):
        return sum(min((n for of, n in kept if of == family and n >= own), default=math.inf) for family, own in piles)

    types = pile_types([PileType(family, Choice(f"{length} m")) for family, length in piles], count, ())
    count = max(count, len(dict(piles)))
    assert len(types) <= count
    least = min(map(total, itertools.combinations_with_replacement(piles, count)))
    assert total([(each.family, int(each.choice.length[:-2])) for each in types]) == least < math.inf


def test_piles_of_one_length_take_the_types_that_add_the_least_steel():
    designs = [Choice(None, "6H20", "6 m"), Choice(None, "6H20", "7 m"), Choice(None, "8H25", "12 m")]
    types = pile_types([PileType("A", each) for each in designs], 2, ["6H20", "8H25"])
    assert [each.choice for each in types] == designs[1:]


@pytest.mark.parametrize(
    ("path", "heading", "cells", "length"),
    [
        ("length", "L (m)", (12, 20, 12), None),
        ("toe_depth", "Toe (m)", (12, 20, 12), None),
        ("section.diameter", "Dia (m)", (0.5, 0.9, "500 mm"), None),
        ("section.wall", "Wall (mm)", (12, 16, 12), {"between": [12, 14], "step": 1}),
    ],
)
def test_piles_that_the_sheet_makes_different_share_no_type(tmp_path, path, heading, cells, length):
    section = {"columns": {**COLUMNS, f"piles.P1.{path}": heading}, "length": length, "types": 1}
    rows = [f"{name},200,{cell}" for name, cell in zip("ABC", cells, strict=True)]
    found = pilekit.schedule(saved(tmp_path, rows, f"Ref,Load (kN),{heading}", section))
    assert [pile.type for pile in found.piles] == ["T1", "T2", "T1"]
    assert "2 types, not 1" in found.notes[0]
    assert (f"{heading} {cells[1]}" in found.summary()) == path.startswith("section")


def test_with_no_search_the_sheet_is_checked_as_it_stands_and_the_head_stays_put(tmp_path):
    section = {"length": None, "columns": {**COLUMNS, "piles.P1.length": "L"}}
    piles = {"P1": support.pile(toe_depth=19.5)}
    path = saved(tmp_path, ["A,600,65", "B,600,30"], "Ref,Load (kN),L (ft)", section, piles=piles)
    for pile, length, verdict in zip(pilekit.schedule(path).piles, (19.812, 9.144), ("pass", "fail"), strict=True):
        plain = typed_in(path, 600, length, toe_depth=length - 0.5)
        assert (pile.verdict, pile.utilisation) == (verdict, pytest.approx(plain.governing.utilisation))


def test_text_stays_text_and_no_input_is_written_over(tmp_path):
    path = saved(tmp_path, ["=1+1,400,<b>@x</b>,0,0", "007,500,-2.5,3,4"], "Ref,Load (kN),=Note,X,Y")
    found = pilekit.schedule(path, out=tmp_path / "out.xlsx", report=tmp_path / "out.html")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert [cell.value for cell in book["Schedule"]["A"]] == ["name", "=1+1", "007"]
    assert all(cell.data_type != "f" for row in book["Schedule"] for cell in row)
    assert book["Totals"]["C2"].value == found.piles[0].length + found.piles[1].length
    found.write(tmp_path / "out.csv")
    assert [(row["name"], row["'=Note"]) for row in rows_of(tmp_path / "out.csv")][1] == ("007", "-2.5")
    assert rows_of(tmp_path / "out.csv")[0]["name"] == "'=1+1"
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert ("<b>@x" in page, "&lt;b&gt;@x" in page, "<title>007</title>" in page) == (False, True, True)
    assert "Pile P1" not in page
    assert page.count("no review by an engineer") == 1
    sheet = (tmp_path / "piles.csv").read_bytes()
    assert run(path, "--out", tmp_path / "piles.csv").exit_code == 2
    assert (tmp_path / "piles.csv").read_bytes() == sheet


def test_two_piles_are_not_written_to_one_file(tmp_path):
    both = tmp_path / "both.yaml"
    ran = run(saved(tmp_path, ["A,400,", "B,700,"]), "--pile", "A", both, "--pile", "B", both)
    assert (ran.exit_code, both.exists()) == (2, False)


def test_one_pile_is_written_as_a_project_of_its_own(tmp_path):
    twice = ["--pile", "B", tmp_path / "first.yaml", "--pile", "B", tmp_path / "B.yaml"]
    ran = run(saved(tmp_path, ["A,400,", "B,700,"]), *twice, "--format", "json")
    (pile,) = json.loads(ran.stdout)["piles"]
    assert (tmp_path / "first.yaml").read_text() == (tmp_path / "B.yaml").read_text()
    plain = pilekit.check(tmp_path / "B.yaml")
    assert (plain.project.schedule, plain.project.loads["dead"].axial) == (None, 700)
    assert (plain.project.piles["P1"].length, plain.governing.utilisation) == (pile["length"], pile["utilisation"])


def test_a_broken_run_resumes_and_two_processes_agree(tmp_path, monkeypatch):
    path = saved(tmp_path, [f"P{n},{400 + 60 * n}," for n in range(6)], section={"types": 2})
    out, whole, seen = tmp_path / "out.csv", tmp_path / "whole.csv", []
    monkeypatch.setattr("pilekit.studies.workers._WORTH_SHARING", 0)
    pilekit.schedule(path, out=whole, jobs=2)

    def design(progress, resume):
        options = {"report": None, "piles": (), "units": None, "jobs": 1, "scheduler": None}
        schedules.schedule(path, out=out, resume=resume, progress=progress, **options)

    def interrupt(done, count):
        if done == 4:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        design(interrupt, resume=False)
    journal = tmp_path / "out.csv.unfinished"
    journal.write_bytes(unfinished := journal.read_bytes()[:-20])
    design(lambda done, count: seen.append(done), resume=True)
    assert (seen[0], out.read_bytes(), journal.exists()) == (4, whole.read_bytes(), False)

    journal.write_bytes(unfinished)
    saved(tmp_path, ["P0,900,"], section={"types": 2})
    with pytest.raises(pilekit.InputError, match="another sheet"):
        design(None, resume=True)


def test_a_waiver_of_a_range_gives_no_design(tmp_path):
    data = support.waived_paper_wall()
    (tmp_path / "piles.csv").write_text("Ref,Bay\nA,1\n")
    data["schedule"] = {"file": str(tmp_path / "piles.csv"), "columns": {"name": "Ref"}}
    (as_given,) = pilekit.schedule(data).piles
    assert as_given.verdict == "pass"
    length = as_given.length
    data["schedule"]["length"] = {"between": [f"{length} m"] * 2, "step": "1 m"}
    assert pilekit.schedule(data).piles[0].verdict == "incomplete"


def test_a_pile_that_fails_is_not_said_to_pass_by_a_waiver(tmp_path):
    section = {"length": {"between": [20, 20], "step": 1}}
    changes = {"grounds": {"BH1": support.ground({**support.CLAY, "bottom": 20})}}
    changes["waive"] = [{"id": "capacity.ground_ends", "reason": "The clay goes on"}]
    light, heavy = pilekit.schedule(saved(tmp_path, ["A,100,", "B,9000,"], section=section, **changes)).piles
    assert (light.verdict, "only by the waiver" in str(light.reasons)) == ("incomplete", True)
    assert (heavy.verdict, "only by the waiver" in str(heavy.reasons)) == ("fail", False)


TESTED = {"id": "test", "use": "load_test", "with": {"test": "static", "capacities": [3000]}}


@pytest.mark.parametrize(
    ("path", "sound", "unlike", "words"),
    [
        ("piles.P1.length", "21 m", "3 m", "higher toe"),
        ("piles.P1.length", "20 m", "26 m", "another layer"),
        ("piles.P1.section.diameter", "700 mm", "500 mm", "smaller section"),
        ("piles.P1.section.toe", "open", "closed", "another shape"),
        ("piles.P1.installation", "driven", "prebored", "another way"),
        ("piles.P1.head_depth", "0 m", "3 m", "lower head"),
        ("grounds.BH1.layers.1.undrained_strength", "50 kPa", "20 kPa", "undrained_strength"),
    ],
)
def test_the_templates_load_test_passes_no_pile_that_is_unlike_it(tmp_path, path, sound, unlike, words):
    section = {"columns": {**COLUMNS, path: "Value"}, "length": None}
    ground = support.ground({**support.CLAY, "bottom": 25, "undrained_strength": 50}, {**SOFT, "bottom": 40})
    rows = [f"A,400,{sound}", f"B,400,{unlike}"]
    project = saved(tmp_path, rows, "Ref,Load (kN),Value", section, analyses=[TESTED], grounds={"BH1": ground})
    like, other = pilekit.schedule(project).piles
    assert (like.verdict, other.verdict, words in other.reasons) == ("pass", "incomplete", True)


def test_a_shorter_pile_passes_on_its_own_test_or_on_a_calculation_but_not_in_a_report_of_the_templates(tmp_path):
    def design(analyses, **columns):
        columns |= {**COLUMNS, "piles.P1.length": "L"}
        section = {"columns": columns, "length": None, "copied": ["R"] * (len(columns) == 3)}
        path = saved(tmp_path, ["A,200,12,900"], "Ref,Load (kN),L (m),R (kN)", section, analyses=analyses)
        return pilekit.schedule(path)

    assert design([TESTED, support.AXIAL])
    assert design([TESTED], **{"analyses.test.with.capacities.1": "R"})
    borrowed = design([TESTED])
    borrowed.write_pile("A", tmp_path / "A.yaml")
    borrowed.write_report(tmp_path / "out.html")
    assert (tmp_path / "A.yaml").read_text().startswith("# In the schedule this pile is incomplete")
    assert 'class="schedule-pile"' not in (tmp_path / "out.html").read_text(encoding="utf-8")


def test_the_templates_load_test_passes_no_pile_in_another_ground(tmp_path):
    analyses = [TESTED, {**support.AXIAL, "ground": "BH1", "loads": ["up"]}]
    loads = {"dead": {"action": "permanent", "axial": 1}, "up": {"action": "variable", "axial": -10}}
    analyses[0] = {**TESTED, "loads": ["dead"]}
    changes = {"analyses": analyses, "loads": loads, "grounds": {"BH1": support.ground(), "BH2": support.ground()}}
    section = {"columns": {**COLUMNS, "ground": "Hole"}, "length": {"between": [19, 20], "step": 1}}
    here, there = pilekit.schedule(
        saved(tmp_path, ["A,400,BH1", "B,400,BH2"], "Ref,Load (kN),Hole", section, **changes)
    ).piles
    assert (here.verdict, here.length, there.verdict) == ("pass", 20, "incomplete")


def test_a_cluster_gives_the_same_rows(tmp_path):
    distributed = pytest.importorskip("distributed")
    path = saved(tmp_path, ["A,400,", "B,800,", "C,x,"])
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, local_directory=tmp_path, **LOOPBACK) as cluster:
        assert pilekit.schedule(path, scheduler=cluster.scheduler_address).piles == pilekit.schedule(path).piles


@pytest.mark.parametrize(("anchorage", "bar_length"), [({}, 6.8), ({"anchorage": 0}, 6), ({"anchorage": 200}, 9)])
def test_the_bars_of_a_cut_cage_run_on_for_their_anchorage(tmp_path, anchorage, bar_length):
    data = yaml.safe_load(EXAMPLE.read_text())
    data["piles"]["P"] |= {"length": 9, "reinforcement": {"bars": "6H20", "cover": "75 mm", "length": 6}}
    data["schedule"] = {"file": "piles.csv", "columns": {"name": "Ref"}, **anchorage}
    (tmp_path / "piles.csv").write_text("Ref,Remarks\nA,x")
    (tmp_path / "project.yaml").write_text(yaml.safe_dump(data))
    (pile,) = pilekit.schedule(tmp_path / "project.yaml").piles
    assert (pile.cage_length, pile.bar_length) == (6, bar_length)
    assert pile.steel == pytest.approx(6 * math.pi * 0.01**2 * bar_length * 7.85)
