"""`pilekit schedule`."""

import copy
import csv
import itertools
import json
import math

import openpyxl
import pytest
import yaml
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

import pilekit
import support
from pilekit.api import schedules
from pilekit.cli import cli
from pilekit.studies.pile_types import PileType, pile_types
from pilekit.studies.schedule_template import Choice

EXAMPLE = support.ROOT / "projects" / "job-building.yaml"
LOOPBACK = {"host": "127.0.0.1", "dashboard_address": None, "processes": False, "protocol": "tcp://"}
COLUMNS = {"name": "Ref", "loads.dead.axial": "Load (kN)"}
SOFT = {**support.CLAY, "undrained_strength": 15}
LENS = [{**SOFT, "bottom": 8}, {**support.SAND, "bottom": 18}, {**SOFT, "bottom": 26}, support.SAND]


def saved(folder, rows, header="Ref,Load (kN),Remarks", section=(), **changes):
    """A steel pipe in clay, with a sheet."""
    (folder / "piles.csv").write_text("\n".join(["Block A,,", header, *rows]), encoding="utf-8")
    schedule = {"file": "piles.csv", "columns": COLUMNS, "length": {"between": [12, 23], "step": 1}, **dict(section)}
    data = support.project(schedule={key: value for key, value in schedule.items() if value}, **changes)
    (path := folder / "project.yaml").write_text(yaml.safe_dump(data))
    return path


def run(*arguments):
    return CliRunner().invoke(cli, ["schedule", *map(str, arguments), "--jobs", "1"], catch_exceptions=False)


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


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


def test_a_bad_row_is_named_and_stops_no_other(tmp_path):
    rows = ["A,400,", "B,4OO,", "C,,x", "D", "A,300,", "E,1,250,7", "F,0.4 MN,", "G,300,", "-,-,", "Total,1900,"]
    ran = run(saved(tmp_path, rows), "--out", tmp_path / "out.csv")
    found = rows_of(tmp_path / "out.csv")
    assert ran.exit_code == 1
    assert [row["verdict"] for row in found] == ["pass", *["refused"] * 5, "pass", "pass"]
    for line, row in enumerate(found[1:6], 4):
        assert f"piles.csv:{line}" in row["reasons"]
    assert found[0]["utilisation"] == found[6]["utilisation"]


@pytest.mark.parametrize(
    ("header", "section", "words"),
    [
        ("Ref,Laod (kN),Remarks", {}, "Laod (kN)"),
        ("Ref,Load (m),Remarks", {}, "Load"),
        ("Ref,Load,Remarks", {"columns": {**COLUMNS, "loads.dead.axial": "Load"}}, "no unit"),
        ("Ref,Load (kN),Remarks", {"columns": {"name": "Ref", "loads.dad.axial": "Load"}}, "dead"),
        ("Ref,Load (kN),L (m)", {"columns": {**COLUMNS, "piles.P1.length": "L"}}, "length or toe"),
        ("Ref,Load (kN),Remarks", {"pile": "P2"}, "unknown pile"),
        ("Ref,Load (kN),Remarks", {"reinforcement": ["lots"]}, "names no bars"),
        ("Ref,Load (kN),Remarks", {"copied": ["Remaks"]}, "'Remarks'"),
        ("Ref,Load (kN),Remarks", {"copied": ["Load"]}, "also names"),
        ("Ref,Load (kN),Remarks", {"shortest_cage": 5}, "no bars"),
        ("Ref,Load (kN),Remarks", {"anchorage": 50}, "no bars"),
    ],
)
def test_a_fault_of_the_whole_sheet_is_refused(tmp_path, header, section, words):
    ran = run(saved(tmp_path, ["A,400,20"], header, section), "--out", tmp_path / "out.csv")
    assert (ran.exit_code, words in ran.stderr, list(tmp_path.glob("out*"))) == (2, True, [])


@pytest.mark.parametrize("second", ["Ref,Load (MN),Remarks", ",MN,", "Ref,Remarks,Load (kN)", "Pile,Dead (kips),"])
def test_rows_under_a_second_header_are_not_read_by_the_first(tmp_path, second):
    with pytest.raises(pilekit.InputError, match="starts a second table") as refused:
        pilekit.schedule(saved(tmp_path, ["A,400,", second, "B,2,"]))
    assert refused.value.faults[0].line == 4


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


def with_column(folder, heading, cell, **section):
    grounds = {"BH1": support.ground(), "BH2": support.ground()}
    path = saved(folder, [f"A,400,100,{cell}"], f"Ref,Load (kN),Live (kN),{heading}", grounds=grounds)
    data = yaml.safe_load(path.read_text())
    data["loads"]["live"] = {"action": "variable", "axial": 1}
    data["analyses"][0]["ground"] = "BH1"
    columns = {**COLUMNS, "loads.live.axial": "Live"}
    data["schedule"] = {"file": str(folder / "piles.csv"), "columns": columns, **section}
    return schedules.OpenSchedule(data, ()).sheet


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *[("M (kNm)", 80), ("Moment", 80), ("Mx", "±80"), ("P (kips)", -3), ("G (t)", 40), ("Other", "80 kN")],
        *[("Uplift (tons)", 9), ("Total (kN)", 650), ("수평력", 20)],
        *[("Dia", 450), ("Pile length (m)", 12), ("Hole", "bh 2")],
        *[("NSF", 90), ("Nmin", -40), ("Horiz.", 20), ("M", 80), ("D (mm)", 450), ("Depth (m)", 12)],
    ],
)
def test_a_column_that_the_design_would_leave_out_is_refused_unless_it_is_listed_as_copied(tmp_path, heading, cell):
    with pytest.raises(pilekit.InputError, match="would leave out") as refused:
        with_column(tmp_path, heading, cell)
    copied = yaml.safe_load(refused.value.faults[0].remedy.split("`")[3])
    sheet = with_column(tmp_path, heading, cell, **copied)
    assert sheet.rows[0].cells[-1] == str(cell)
    assert heading == "Hole" or f"'{heading}' is only copied" in sheet.warnings[0]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *[("Moment (kNm)", 0), ("Moment (kNm)", "-"), ("Total (kN)", 500), ("Load case", 3), ("Grid", "3N")],
        *[("SPT N", 30), ("Steel (t)", 0.4), ("Vertical tolerance (mm)", 25), ("Dia (mm)", 610), ("Hole", "BH1")],
    ],
)
def test_any_other_column_is_copied(tmp_path, heading, cell):
    assert with_column(tmp_path, heading, cell).rows[0].cells[-1] == str(cell)


def building_with(folder, heading, cell, **section):
    """The example's 600 mm pile of C28/35 with 8H25, checked as it stands."""
    (folder / "piles.csv").write_text(f"Pile,Gk (kN),{heading}\nA,400,-\nB,400,{cell}", encoding="utf-8")
    data = yaml.safe_load(EXAMPLE.read_text())
    data["schedule"] = {"file": str(folder / "piles.csv"), "columns": {"name": "Pile", "loads.G.axial": "Gk"}} | section
    return schedules.OpenSchedule(data, ()).sheet


@pytest.mark.parametrize(
    ("heading", "other", "harmless"),
    [
        *[("Size", "450 dia", "600 dia"), ("Diameter", "Ø450", "Ø600"), ("Pile type", "CFA 450", "T450")],
        *[("Cage", "6H16 x 9 m", "8H25"), ("Cage length (m)", 6, 26.5), ("Concrete", "C25/30", "C32/40 DC-2")],
        *[("Rake", "1:4", "vertical"), ("Eccentricity (mm)", 150, 0), ("Tension (kN)", "TBC", "nil")],
    ],
)
def test_a_column_of_text_that_describes_another_pile_is_refused(tmp_path, heading, other, harmless):
    with pytest.raises(pilekit.InputError, match="would leave out"):
        building_with(tmp_path, heading, other)
    assert building_with(tmp_path, heading, harmless).rows[1].cells[-1] == str(harmless)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *[("Load test (Y/N)", "N"), ("Heave zone", 2), ("Type", "CFA-02"), ("Description", "Bored; see drawing 1002")],
        *[("Starter bars", "4H16"), ("Cap concrete", "C25/30"), ("Depth (mm)", 900)],
    ],
)
def test_a_label_or_a_column_about_another_member_is_copied(tmp_path, heading, cell):
    assert building_with(tmp_path, heading, cell).rows[1].cells[-1] == str(cell)


def test_bars_that_are_searched_for_replace_those_of_the_sheet_and_a_force_in_a_remark_is_noted(tmp_path):
    assert building_with(tmp_path, "Cage", "6H16", reinforcement=["8H20"]).rows[1].cells[-1] == "6H16"
    assert "'Remarks' is only copied" in building_with(tmp_path, "Remarks", "allow 200 kN uplift").warnings[0]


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


def test_numbers_with_no_unit_and_counts_of_piles_get_a_note(tmp_path):
    found = pilekit.schedule(saved(tmp_path, ["A,400,450,4,Core", "Total,400,,4,"], "Ref,Load (kN),P2,Qty,Remarks"))
    unknown, count, total = found.notes
    assert "'P2' is only copied" in unknown
    assert "each row as one pile" in count
    assert total.startswith("piles.csv:4: ")


def test_each_refused_row_says_once_what_to_do(tmp_path):
    rows = ["A,400,bh-1", "Core", "B,±400,BH1", "C,(400),BH1", ",400,BH1", "# Stairs", "D,400,BH1-1"]
    found = pilekit.schedule(saved(tmp_path, rows, "Ref,Load (kN),Hole", {"columns": {**COLUMNS, "ground": "Hole"}}))
    words = {"Core": "only a name", "B": "minus sign", "C": "minus sign", "line 7": "no name", "D": "no ground"}
    assert [pile.name for pile in found.piles] == ["A", *words]
    assert found.piles[0].verdict == "pass"
    for pile in found.piles[1:]:
        assert words[pile.name] in pile.reasons
        assert " | " not in pile.reasons


def with_sheets(folder, sheets, **section):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder / "piles.xlsx")
    return saved(folder, [], section={"file": "piles.xlsx", **section})


BLOCKS = {
    "Cover": [["Issued by", "Date"], ["Structures", "May"]],
    "Block A": [["Ref", "Load (kN)", "Grid"], ["A1", 400, "C4"]],
    "Block B": [["Remarks", "Load (MN)", "Ref"], ["Core", 9, "B1"], ["", 0.4, "A1"]],
}


def test_a_second_sheet_of_piles_is_refused_unless_the_project_names_its_sheets(tmp_path):
    columns = {"name": "Ref", "loads.dead.axial": "Load"}
    ran = run(with_sheets(tmp_path, BLOCKS, columns=columns))
    assert ran.exit_code == 2
    assert "sheet: ['Block A', 'Block B']" in " ".join(ran.output.split())

    one = pilekit.schedule(with_sheets(tmp_path, BLOCKS, columns=columns, sheet="block a"))
    assert ([pile.name for pile in one.piles], bool(one)) == (["A1"], True)
    assert "nothing on 'Cover', 'Block B'" in one.notes[0]

    both = pilekit.schedule(with_sheets(tmp_path, BLOCKS, columns=columns, sheet=["Block A", "Block B"]))
    assert [pile.verdict for pile in both.piles] == ["pass", "fail", "refused"]
    assert "also on the sheet 'Block A'" in both.piles[2].reasons
    cells = dict(zip(both.headings, both.piles[1].cells, strict=True))
    assert cells == {"sheet": "Block B", "Load (kN)": "", "Grid": "", "Remarks": "Core", "Load (MN)": "9"}


def test_a_sheet_of_piles_with_a_misspelt_heading_does_not_drop_out(tmp_path):
    columns = {**COLUMNS, "ground": "Hole"}
    sheets = {
        "A": [["Ref", "Load (kN)", "Hole"], ["A1", 400, "BH1"]],
        "B": [["Ref", "Lood (kN)", "Hole"], ["B1", 9000, "BH1"]],
    }
    with pytest.raises(pilekit.InputError, match="2 sheets hold piles"):
        pilekit.schedule(with_sheets(tmp_path, sheets, columns=columns))
    with pytest.raises(pilekit.InputError, match=r"\[B\].*no column is headed"):
        pilekit.schedule(with_sheets(tmp_path, sheets, columns=columns, sheet=["A", "B"]))
    with pytest.raises(pilekit.InputError, match="no sheet 'C'"):
        pilekit.schedule(with_sheets(tmp_path, sheets, columns=columns, sheet="C"))
    with pytest.raises(pilekit.InputError, match="no workbook"):
        pilekit.schedule(saved(tmp_path, ["A,400,"], section={"sheet": "A"}))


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
