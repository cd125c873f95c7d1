"""Cases that a sweep judges together come out as they do alone."""

import csv

import attrs
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pilekit
import support
from pilekit.engine import design
from pilekit.model.per_case import PerCase
from pilekit.studies import batches
from pilekit.studies.paths import find_input
from pilekit.studies.study import Question, Study, opened

EMBANKMENT = support.ROOT / "projects" / "piled-embankment.yaml"
LENGTH = "piles.P1.length"
SEAM = {"bottom": 14.05, "soil": "clay", "unit_weight": 17, "undrained_strength": 12}


def study_of(project, *paths, plugins=(), outputs=()):
    origin, plan = opened(project, plugins)
    return Study(Question(origin, tuple(find_input(plan, path) for path in paths), outputs), plan)


def steps(first, last, count, unit="m"):
    return [(f"{value:.6g} {unit}",) for value in np.linspace(first, last, count)]


def judged_alone(study, asked):
    """Return how many cases were judged alone, once every case has been found to equal that of `Study.case`."""
    expected, alone, case = [study.case(values) for values in asked], set(), study.case
    study.case = lambda values: alone.add(values) or case(values)
    found = batches.Batches(study).cases(asked)
    for one, other in zip(found, expected, strict=True):
        assert batches._agree(one, other), (one, other)
    return len(alone)


@pytest.mark.parametrize(
    ("path", "asked"),
    [
        (LENGTH, steps(10, 25, 200)),
        ("loads.cap.axial", steps(-300, 1500, 150, "kN")),
        ("analyses.arch.with.spacing", steps(1.5, 2.2, 150)),
    ],
)
def test_most_cases_of_the_embankment_go_together(path, asked):
    study = study_of(EMBANKMENT, path, outputs=("capacity.compression", "capacity.mode", "arch.pile_load"))
    assert judged_alone(study, asked) < len(asked) / 2


def test_a_thin_seam_between_two_passing_lengths_still_fails(tmp_path):
    """Its 50 mm are met by few cases, and neither the first nor the last length feels it."""
    layers = {**support.SAND, "bottom": 14}, SEAM, support.SAND
    data = support.project(grounds={"BH1": support.ground(*layers)}, loads={"dead": support.permanent(350)})
    pilekit.sweep(data, {LENGTH: "7 m:17 m:401"}, out=tmp_path / "rows.csv")
    with (tmp_path / "rows.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    for row in [*rows[::40], *rows[278:285]]:
        result = pilekit.check({**data, "piles": {"P1": support.pile(length=row[f"{LENGTH} [m]"])}})
        assert (row["verdict"], row["utilisation"]) == (result.verdict, f"{result.governing.utilisation:.10g}")
    assert float(rows[281]["utilisation"]) > 1.2 * max(float(rows[at]["utilisation"]) for at in (160, 400))


def test_faulty_and_unusual_values_among_sound_ones_get_their_own_rows():
    unusual = [("31 m",), ("-1 m",), ("30 m",), ("9 m",), ("9.0000001 m",), ("3 kN",), ("long",), (None,)]
    asked = [*steps(20, 21, 40), *unusual, *steps(66, 69, 40, "ft")]
    assert judged_alone(study_of(EMBANKMENT, LENGTH), asked) < len(asked) / 2


def test_an_input_that_cannot_go_together_is_held_while_the_others_do():
    asked = [(strength, *length) for strength in ("30 kPa", "40 kPa") for length in steps(20, 21, 30)]
    assert judged_alone(study_of(EMBANKMENT, "grounds.BH1.layers.1.undrained_strength", LENGTH), asked) < 20


@settings(max_examples=8)
@given(
    bottom=st.floats(4, 20),
    strength=st.floats(10, 200),
    clay_is_on_top=st.booleans(),
    code=st.sampled_from(["asd", "en1997-da1", "aashto-lrfd"]),
    toe=st.sampled_from(["open", "closed"]),
    load=st.floats(-500, 1500),
    start=st.floats(-3, 3),
    order=st.randoms(),
)
def test_any_lengths_in_any_order_come_out_as_alone(bottom, strength, clay_is_on_top, code, toe, load, start, order):
    soils = [{**support.CLAY, "undrained_strength": strength}, support.SAND]
    upper, lower = soils if clay_is_on_top else reversed(soils)
    data = support.project(
        code=code,
        grounds={"BH1": support.ground({**upper, "bottom": bottom}, {**lower, "bottom": 40})},
        piles={"P1": support.pile(section={**support.PIPE, "toe": toe})},
        loads={"dead": support.permanent(load)},
    )
    asked = steps(bottom + start, bottom + start + 1, 50)
    order.shuffle(asked)
    assert judged_alone(study_of(data, LENGTH), asked) < len(asked)


def test_a_batch_whose_ends_come_out_otherwise_alone_is_not_believed(monkeypatch):
    checks = design.Design.checks

    def more_lenient_in_a_batch(self):
        made = checks(self)
        if any(type(each.check.utilisation) is PerCase for each in made):
            return [attrs.evolve(each, check=attrs.evolve(each.check, status="pass")) for each in made]
        return made

    monkeypatch.setattr(design.Design, "checks", more_lenient_in_a_batch)
    assert judged_alone(study_of(EMBANKMENT, LENGTH), steps(11, 12, 40)) == 40


def test_a_plugin_of_another_author_meets_only_plain_floats():
    met = set()

    def run(inputs, context):
        met.add(type(inputs.force))
        return support.toy_outcome(demand=inputs.force)

    data = support.bare_project({"id": "a", "use": "toy"})
    study = study_of(data, "analyses.a.with.force", plugins=[support.toy(run)])
    assert judged_alone(study, steps(1, 5, 40, "kN")) == 40
    assert met == {float}
