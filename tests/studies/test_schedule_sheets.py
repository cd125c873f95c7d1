"""How `pilekit schedule` reads a sheet: its rows, its further columns and a workbook's several sheets."""

import openpyxl
import pytest
import yaml

import pilekit
import support
from pilekit.api import schedules
from schedule_support import COLUMNS, EXAMPLE, rows_of, run, saved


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
