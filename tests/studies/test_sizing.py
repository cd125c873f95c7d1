"""`pilekit size`."""

import json
import math

import attrs
import pytest
import yaml
from click.testing import CliRunner

import pilekit
import support
from pilekit.cli import cli

LENGTH = "piles.P1.length"
EMBANKMENT = support.ROOT / "projects" / "piled-embankment.yaml"


def run(*arguments):
    return CliRunner().invoke(cli, ["size", *map(str, arguments), "--jobs", "1"], catch_exceptions=False)


def saved(folder, data):
    (path := folder / "project.yaml").write_text(data if isinstance(data, str) else yaml.safe_dump(data))
    return path


def test_a_waiver_does_not_size_the_papers_wall():
    paper = support.waived_paper_wall()
    assert pilekit.check(paper).verdict == "pass"
    assert pilekit.size(paper, LENGTH, between=(16.5, 16.7), step=0.1).value is None


def test_the_shortest_pile_in_clay_is_that_of_the_closed_form():
    data = support.project(
        code={"use": "asd", "safety_factors": {"compression": 2.5}}, loads={"dead": support.permanent(900)}
    )
    lengths = [tenths / 10 for tenths in range(120, 250)]
    expected = next(each for each in lengths if support.clay_shaft(length=each) + support.clay_base() >= 2250)
    found = pilekit.size(data, LENGTH, between=("12 m", "23 m"), step="0.1 m")
    assert (found.value, found.governing, found.ranges) == (expected, "capacity.compression", [(expected, 23)])


def test_two_passing_ranges_in_layered_ground():
    """A closed toe bears on the sand, loses that in the soft clay below, and finds it again in the deep sand."""
    soft = {**support.CLAY, "undrained_strength": 15}
    layers = [{**soft, "bottom": 8}, {**support.SAND, "bottom": 18}, {**soft, "bottom": 26}, support.SAND]
    pile = support.pile(section={**support.PIPE, "toe": "closed"})
    data = support.project(grounds={"BH1": support.ground(*layers)}, piles={"P1": pile})
    data["loads"] = {"dead": support.permanent(520)}
    found = pilekit.size(data, LENGTH, between=(5, 30), step=1)
    passing = [n for n in range(5, 31) if pilekit.check({**data, "piles": {"P1": {**pile, "length": n}}})]
    (first, last), deep = found.ranges
    assert 8 < first < last < 18
    assert deep == (27, 30)
    assert passing == [*range(int(first), int(last) + 1), *range(27, 31)]
    assert pilekit.size(data, LENGTH, between=(5, 20), step=1, largest=True).value == last


def test_steps_that_do_not_add_up_exactly_reach_the_bound():
    found = pilekit.size(support.project(), "loads.dead.axial", between=(0.1, 0.7), step=0.2, largest=True)
    assert (found.value, found.candidates["pass"]) == (0.7, 4)
    assert "end of the search" in found.summary()


def test_with_no_pass_the_nearest_miss_is_named(tmp_path):
    out = tmp_path / "sized.yaml"
    ran = run(
        EMBANKMENT, "--vary", LENGTH, "--between", "10 m", "12 m", "--step", "1 m", "--format", "json", "--out", out
    )
    found = json.loads(ran.stdout)
    assert (ran.exit_code, found["value"], found["nearest_miss"]["value"], out.exists()) == (1, None, 12, False)


def test_refused_and_incomplete_candidates_do_not_pass():
    assert pilekit.size(support.project(), LENGTH, between=(22, 27), step=1, largest=True).value == 23
    found = pilekit.size(support.project(), {"loads.dead.horizontal": [0, 10]}, largest=True)
    assert (found.value, found.candidates["incomplete"]) == (0, 1)
    assert not pilekit.size(support.project(), LENGTH, between=(30, 31), step=1)


def test_a_named_check_passes_only_where_it_is_raised_and_under_every_code():
    assert pilekit.size(support.project(), {"loads.dead.axial": [-50, 0, 50]}, check="capacity.compression").value == 50
    codes = [{"use": "asd", "safety_factors": {"compression": factor}} for factor in (2, 4)]
    sizes = [
        pilekit.size(support.project(code=code), LENGTH, between=(5, 25), step=1, check="capacity.compression").value
        for code in (*codes, codes)
    ]
    assert sizes[0] < sizes[1] == sizes[2]
    with pytest.raises(pilekit.InputError, match=r"Did you mean 'capacity\.compression'"):
        pilekit.size(support.project(), {LENGTH: [20]}, check="capacity.compresion")


def test_a_named_check_heeds_only_the_gaps_that_bear_on_it():
    def sized(**more):
        loads = {"dead": support.permanent(400), "other": {"action": "permanent", **more}}
        data = support.project(loads=loads, analyses=[{**support.AXIAL, "loads": ["dead"]}])
        return pilekit.size(data, {LENGTH: [20]}, check="capacity.compression")

    assert not sized(axial=5000)
    assert (found := sized(horizontal=10))
    assert "not a pass: INCOMPLETE" in " ".join(found.summary().split())


def test_the_toe_follows_the_length():
    data = support.project(piles={"P1": support.pile(length=21.5, toe_depth=20)})
    found = pilekit.size(data, LENGTH, between=(1, 25), step=0.5)
    assert found.values == {LENGTH: found.value, "piles.P1.toe_depth": found.value - 1.5}
    shorter = support.pile(length=found.value - 0.5, toe_depth=found.value - 2)
    assert pilekit.check(support.project(piles={"P1": shorter})).verdict == "fail"
    assert "stays 1.5 m above" in " ".join(found.summary().split())


def test_the_lightest_pile_of_several_sections():
    sections = [{**support.PIPE, "diameter": diameter} for diameter in (0.9, 0.61, 0.4)]
    found = pilekit.size(support.project(), {"piles.P1.section": sections, LENGTH: "5:25:21"}, minimise="weight")
    weights = {}
    for section in sections:
        for length in range(5, 26):
            if pilekit.check(support.project(piles={"P1": support.pile(section=section, length=length)})):
                weights[77 * math.pi * (section["diameter"] - 0.0127) * 0.0127 * length] = [section, length]
                break
    assert list(found.values.values()) == weights[min(weights)]
    assert found.to_dict()["minimised"]["value"] == pytest.approx(min(weights))


def test_an_analysis_that_does_not_repeat_itself_gives_no_answer():
    demands = iter([1, 100])
    plugin = support.toy(lambda inputs, context: support.toy_outcome(demand=next(demands)))
    with pytest.raises(RuntimeError):
        pilekit.size(support.bare_project({"id": "a", "use": "toy"}), {"analyses.a.with.force": [1]}, plugins=[plugin])


SHARED = """\
# Two piles alike – 말뚝
pilekit: 1
code: asd  # the office's rule
grounds:
  BH1: {water_table: 0, layers: [{bottom: 25, soil: clay, unit_weight: 19, undrained_strength: 100}]}
piles:
  P1: &pile
    section:  # from stock
      shape: pipe
      diameter: 610 mm
      wall: 12.7 mm
      toe: open
    material: {kind: steel, modulus: 210 GPa, strength: 355 MPa}
    installation: driven
    Length: &length "20 m"  # to be sized
  P2: *pile
  P3: {<<: *pile, Length: *length}
  P4:
    <<: *pile
loads:
  dead: {action: permanent, axial: 100 kN}
analyses:
  - {id: capacity, use: axial, pile: P1, with: {method: api}}
"""


@pytest.mark.parametrize("name", ["P1", "P2", "P3", "P4"])
def test_the_sized_file_keeps_its_comments_and_its_other_piles(name, tmp_path):
    (path := tmp_path / "project.yaml").write_bytes(SHARED.replace("\n", "\r\n").encode())
    pilekit.size(path, {f"piles.{name}.length": ["60 ft"]}).write(out := tmp_path / "sized.yaml")
    lengths = {key: pile.length for key, pile in pilekit.load(out).piles.items()}
    assert lengths == {"P1": 20, "P2": 20, "P3": 20, "P4": 20, name: pytest.approx(18.288)}
    assert all(
        line[line.index("#") :] + "\r\n" in out.read_bytes().decode() for line in SHARED.split("\n") if "#" in line
    )


@pytest.mark.parametrize(
    "vary",
    [
        {"piles.P1.section": "{shape: square, width: 0.5 m}"},
        {"piles.P1.material.unit_weight": [78]},
        {"piles.P1.toe_depth": [19]},
        {"code.safety_factors.compression": [2.2]},
        {"grounds.BH1.layers.1.undrained_strength": "[90 kPa, 120 kPa]"},
    ],
)
def test_the_sized_file_is_the_project_that_passed(vary, tmp_path):
    (path := tmp_path / "project.yaml").write_bytes(SHARED.encode())
    (found := pilekit.size(path, vary)).write(out := tmp_path / "sized.yaml")
    assert attrs.asdict(pilekit.load(out)) == attrs.asdict(found.result.project)
    assert pilekit.check(out).checks == found.result.checks


def test_the_project_is_never_written_over(tmp_path):
    path = saved(tmp_path, EMBANKMENT.read_text())
    ran = run(path, "--vary", f"{LENGTH}=16 m, 18 m", "--out", path)
    assert (ran.exit_code, path.read_text()) == (2, EMBANKMENT.read_text())


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([LENGTH, "--between", "5 m", "9 m"], "--step"),
        ([LENGTH, "--between", "9 m", "5 m", "--step", "1 m"], "lesser bound first"),
        ([LENGTH, "--between", "5 m", "9 m", "--step", "0 m"], "above zero"),
        ([LENGTH, "--between", "5 kN", "9 m", "--step", "1 m"], "cannot be converted"),
        ([LENGTH, "--between", "5 m", "9 m", "--step", "1e-300 m"], "longer steps"),
        (["piles.P1.installation", "--between", "5", "9", "--step", "1"], "not a number"),
        ([f"{LENGTH}=17,5 m"], "decimal comma"),
        ([f"{LENGTH}=17 m", "--vary", "loads.cap.axial=1 kN"], "what to minimise"),
        ([f"{LENGTH}=17 m", "--minimise", "capacity.profile"], "not one value"),
        ([f"{LENGTH}=17 m", "--minimise", "capacity.downdrag"], "no passing candidate gives"),
    ],
)
def test_a_faulty_question_is_refused(arguments, words):
    ran = run(EMBANKMENT, "--vary", *arguments)
    assert (ran.exit_code, words in ran.stderr) == (2, True)


def test_the_toe_follows_in_the_unit_of_the_length():
    data = attrs.evolve(
        pilekit.load(support.project(piles={"P1": support.pile(length="72 ft", toe_depth="70 ft")})), units="us"
    )
    words = " ".join(pilekit.size(data, {LENGTH: "67 ft"}).summary().split())
    assert "piles.P1.toe_depth = 65 ft" in words
    assert "stays 2 ft above" in words
    wide = pilekit.size(data, {LENGTH: ["\uff0b20 m"]})
    assert wide.values["piles.P1.toe_depth"] == pytest.approx(20 - 0.6096)


def test_a_load_test_holds_neither_for_a_shorter_pile_nor_for_a_toe_in_another_layer():
    soft = {**support.CLAY, "bottom": 40, "undrained_strength": 20}
    test = {"id": "test", "use": "load_test", "with": {"test": "static", "capacities": [3000]}}
    project = support.project(grounds={"BH1": support.ground(support.CLAY, soft)}, analyses=[test])
    sized = pilekit.size(project, "piles.P1.length", between=("18 m", "28 m"), step="2 m")
    assert sized.to_dict()["ranges"] == [[20, 24]]
