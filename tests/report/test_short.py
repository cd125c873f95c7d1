"""What keeps the report and the summary short, and true."""

import attrs
import numpy as np
import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st
from markupsafe import Markup

import pilekit
from pilekit import Axis, Figure, Note, Series
from pilekit.cli import cli
from pilekit.codes.verdicts import Check
from pilekit.model.calculation import Calculation
from pilekit.report.evidence import citation
from pilekit.report.pages import layout
from pilekit.report.pages.overlay import figures_of
from pilekit.report.prose import in_units
from support import AXIAL, ROOT, bare_project, clay_shaft, permanent, pile, project, toy, toy_outcome


def left_out(result, member):
    omitted = [each for each in result.diagnostics if each.topic == "omitted" and each.member == member]
    return {each.id.rpartition(".")[2] for each in omitted}


def test_an_omission_is_answered_only_by_a_check_of_the_same_member():
    limited = {**AXIAL, "id": "limited", "pile": "P1", "with": {**AXIAL["with"], "settlement_limit": "25 mm"}}
    analyses = [{**AXIAL, "pile": "P1"}, limited, {**AXIAL, "id": "other", "pile": "P2"}]
    result = pilekit.check(project(piles={"P1": pile(), "P2": pile()}, analyses=analyses))
    assert left_out(result, "P2") - left_out(result, "P1") == {"settlement"}
    assert "downdrag" in left_out(result, "P1")
    assert any("settlement" in text for text in result.analyses["capacity"].omitted)  # of that analysis, it is true


def test_the_summary_keeps_its_notes_to_a_few_lines_unless_asked():
    notes = [Note(f"thing_{number}", f"the thing numbered {number} " * 3) for number in range(20)]
    plugin = toy(lambda inputs, context: attrs.evolve(toy_outcome(), omitted=notes, unconfirmed=["a guess"]))
    result = pilekit.check(bare_project({"id": "a", "use": "toy"}), plugins=[plugin])
    short, whole = result.summary(), " ".join(result.summary(notes=True).split())
    assert len(short[short.index("Not checked") :].splitlines()) <= 11
    assert "--notes shows the rest" in short and "a guess" not in short
    assert "numbered 19" in whole and "a guess" in whole


def test_the_cases_share_one_figure_with_their_envelope():
    def run(*moments):
        depth = Axis("Depth", "m", downward=True)
        figure = Figure(title="M", x=Axis("M", "kN*m"), y=depth, series=[Series("", moments, [0, 1, 2])])
        return Calculation(steps=(), tables=(), figures=(figure,))

    cases = {"one": run(5, -3, 0), "two": run(2, 4, 0)}
    checks = [Check(id="a.b", code="c", case=name, status="pass", calculation=each) for name, each in cases.items()]
    (figure,), others = figures_of(run(1, 1, 0), checks)
    assert others == [] and {each.label for each in figure.series} == {"Envelope", "Unfactored", "one", "two"}
    assert figure.series[0].x == (1, -3, 0, 0, 4, 5)


def test_design_resistance_against_depth_factors_shaft_and_base_apart():
    code = {"use": "en1997-da1", "annex": "uk", "route": "model-factor"}
    result = pilekit.check(project(code=code, loads={"g": permanent(300)}), details=True)
    check = max(
        (each for each in result.checks if each.id == "capacity.compression"), key=lambda each: each.utilisation
    )
    curve, demand = figures_of(result.analyses["capacity"].calculation, result.checks)[0][0].series
    profile = result.analyses["capacity"].outputs.profile
    assert (check.case, profile.shaft[-1]) == ("DA1-C2", pytest.approx(clay_shaft()))
    # The UK annex for a driven pile: 1.5 on the shaft and 1.7 on the base, after a model factor of 1.4.
    assert np.array(curve.x) == pytest.approx((profile.shaft / 1.5 + (profile.compression - profile.shaft) / 1.7) / 1.4)
    assert demand.x == (300, 300)


@pytest.mark.parametrize(
    ("sentence", "converted"),
    [
        ("a set under 25.4 mm, from 3.048 to 6.096 m", "a set under 1 in, from 10 to 20 ft"),
        ("1002 kN exceeds 1001 kN", "225.3 kip exceeds 225 kip"),
        ("444.8 kN and 135.6 kN*m.", "100 kip and 100 kip*ft."),
        ("1.9 N60 kPa by Eq. 12 means 3 metres", "1.9 N60 kPa by Eq. 12 means 3 metres"),
    ],
)
def test_a_sentence_is_put_in_the_readers_units(sentence, converted):
    assert in_units(sentence, "us") == converted
    assert in_units(sentence, "si") == sentence


def test_a_citation_splits_into_its_primary_and_second_hand_source():
    assert citation("Matlock (1970), as openpile 1.0 gives it") == ("Matlock (1970)", "openpile 1.0")
    assert citation("effective stress, as given") == ("effective stress, as given", "")


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.floats(1, 60), st.booleans()), min_size=1, max_size=60))
def test_pages_hold_every_block_in_order_and_none_overflows(sizes):
    blocks = [layout.Block(Markup(), height, keep=keep) for height, keep in sizes]
    pages = layout.paginate(blocks, 260)
    assert [block for page in pages for block in page] == blocks
    assert all(0 < layout.height_of(page) <= 260 for page in pages)


def test_the_command_writes_a_brief_report_and_refuses_a_detail_with_no_report(tmp_path):
    source, page = str(ROOT / "projects" / "section-only.yaml"), tmp_path / "out.html"
    assert CliRunner().invoke(cli, ["check", source, "--report", str(page), "--detail", "brief"]).exit_code == 0
    assert "Full working" not in page.read_text(encoding="utf-8")
    refused = CliRunner().invoke(cli, ["check", source, "--detail", "brief"])
    assert refused.exit_code == 2 and "add --report" in refused.output


@pytest.mark.parametrize(("limit_state", "is_drawn"), [("sway", True), (None, False)])
def test_a_signed_curve_gets_the_limit_of_the_check_that_it_names_whatever_its_label(limit_state, is_drawn):
    curve = Series("Sway", [0.01, -0.002], [0, 5], limit_state=limit_state)
    figure = Figure(title="Sway", x=Axis("Sway", "m"), y=Axis("Depth", "m", downward=True), series=[curve])
    check = Check(id="a.sway", demand=0.01, resistance=0.02, unit="m", utilisation=0.5, status="pass", meaning="Sway")
    (drawn,), _ = figures_of(Calculation(steps=(), tables=(), figures=(figure,)), [check])
    assert ((0.02, 0.02) in [series.x for series in drawn.series]) == is_drawn


@pytest.mark.parametrize(("outline", "words"), [(lambda _: 1 / 0, "division by zero"), (lambda _: 3, "no Outline")])
def test_the_report_says_when_a_plugin_cannot_outline_its_structure(outline, words, tmp_path):
    broken = toy(lambda *_: attrs.evolve(toy_outcome(), explain=lambda _: None), outline=outline)
    result = pilekit.check(bare_project({"id": "t", "use": "toy"}), plugins=[broken], details=True)
    result.write_report(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "Missing from the sketches" in page and words in page
