from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

from spanlife.addin.excel import buttons
from spanlife.core.progress import silent
from spanlife.udfs import FIB_BETA, FIB_LIFE, FIB_PRESET
from support.inventories import by_line, nbi_line, varied, write_lines, write_nbi
from support.tables import CLOSE, SHRP2, SHRP2_BETA, as_csv, changed


def ranked(spanlife, *lines, options=()):
    answer = spanlife(
        "batch", write_lines("i.csv", *lines), "-o", "a.csv", "--year", 2020, *options
    )
    assert answer.code == 0, answer.err
    return by_line("a.csv")


def test_rows_get_the_published_values_and_are_ranked_worst_first(spanlife):
    rows = ranked(
        spanlife,
        "Structure,Year built,Agency,Region,Mix,Steel",
        "young,1970,,,,",
        "old,1920,shrp2,,,",
        "virginia,1920,VDOT,Northern,fly ash,carbon steel",
        "pennsylvania,1920,ProCIM,,,",
    )
    betas = [float(rows[line]["β today"]) for line in (2, 3, 4, 5)]
    assert betas == pytest.approx([1.5950, SHRP2_BETA, 1.2358, 0.6262], abs=CLOSE)
    assert float(rows[3]["Remaining life (years)"]) == pytest.approx(12.7, abs=0.1)
    assert [rows[line]["Rank"] for line in (2, 3, 4, 5)] == ["4", "3", "2", "1"]
    assert "may be a CoV" in rows[5]["Notes"]


def test_a_rows_own_values_are_typed_over_the_preset_and_the_rest_are_marked(spanlife):
    rows = ranked(
        spanlife,
        "ID;Age;Cover (mm);Cover sd (mm);Cs (kg/m3);Binder content (kg/m3);Temperature (°C)",
        "a;40;63,5;;;;",
        "b;40;63,5;12,7;10;400;10",
        "c;40;;;10;;",
    )
    first = changed(SHRP2, "Cover", mean=2.5)
    second = changed(changed(first, "Cover", sd=0.5), "Temperature", mean=50)
    second = changed(second, "Surface chloride", mean=2.5, sd=1.25)
    for row, table in ((rows[2], first), (rows[3], second)):
        assert float(row["β today"]) == pytest.approx(FIB_BETA(table, 40), abs=1e-4)
        assert float(row["Remaining life (years)"]) == pytest.approx(FIB_LIFE(table) - 40, abs=0.02)
    assert rows[2]["Assumed"].startswith("Cover sd; Surface chloride; Migration coefficient")
    assert rows[3]["Assumed"].startswith("Surface chloride sd; Migration coefficient")
    assert "needs a Binder content" in rows[4]["Notes"]


def test_a_preset_may_be_a_table_or_have_a_choice_changed_by_a_row(spanlife):
    Path("ours.csv").write_text(as_csv(changed(SHRP2, "Cover", mean=3)), "utf-8")
    rows = ranked(spanlife, "ID,Age,Cover (in)", "a,100,2", options=("--preset", "ours.csv"))
    assert float(rows[2]["β today"]) == pytest.approx(SHRP2_BETA, abs=CLOSE)
    Path("a.csv").unlink()
    words = "--preset", "VDOT", "Tidewater", "fly ash", "carbon steel"
    rows = ranked(spanlife, "ID,Age,Region", "a,100,Northern", options=words)
    assert float(rows[2]["β today"]) == pytest.approx(1.2358, abs=CLOSE)


def test_a_bad_row_is_listed_with_its_line_and_moves_no_other(spanlife):
    lines = {
        "a,,1990,7,2": "",
        'b,"never closed,1990,7,2': "quotation mark",
        "c,,1990,7,2": "",
        'd,closed here",1990,7,2': "",
        "e,,1990,7,50": "Did you mean mm?",
        "f,one, too many,1990,7,2": "6 fields",
        "g,1990,7,2": "4 fields",
        "h,,2090,7,2": "Year built is 2090",
        "i,,1990,12,2": "Deck rating",
        "j,,1990,7,#N/A": "holds #N/A",
        "k,,,7,2": "Year built is blank",
    }
    rows = ranked(
        spanlife,
        "ID,Name,Built,Rating,Cover (in)",
        *lines,
        "",
        'l,"two\nlines",1990,N,2',
        "m,,1990,7,2",
    )
    for number, (line, reason) in enumerate(lines.items(), 2):
        assert (rows[number]["Structure"], rows[number]["Status"]) == (
            line[0],
            "Faulty" if reason else "Ranked",
        )
        assert reason in rows[number]["Notes"]
    assert (rows[14]["Name"], rows[16]["Structure"]) == ("two lines", "m")
    assert len({row["β today"] for row in rows.values() if row["Rank"]}) == 1


def test_an_average_is_not_ranked_and_a_cell_may_repeat_its_unit(spanlife):
    rows = ranked(spanlife, "ID,Age,Cover", ",,in", "a,100,2 in", "Average,100,2")
    assert float(rows[3]["β today"]) == pytest.approx(SHRP2_BETA, abs=CLOSE)
    assert rows[4]["Status"] == "Faulty"
    assert "a total or an average" in rows[4]["Notes"]


def test_a_stray_byte_in_one_row_does_not_garble_the_header(spanlife):
    Path("i.csv").write_bytes("ID,Age,Temperature (°F)\na,100,58.3\n".encode() + b"\xff,5,60\n")
    assert spanlife("batch", "i.csv", "--json").json["ranked"] == 2


def test_the_blank_inventory_filled_in_gives_a_workbook_with_charts_and_marks(spanlife):
    spanlife("new", "inventory", "--units", "SI")
    assert "spanlife batch" in spanlife("run", "inventory.xlsx").refusal
    book = openpyxl.load_workbook("inventory.xlsx")
    sheet = book["Structures"]
    columns = {cell.value: cell.column for cell in sheet[9]}
    sheet["B3"], sheet["B4"], sheet["B6"], sheet["B7"] = 2020, 2, "rating", "pairs.csv"
    for row, values in enumerate((("001", 1920, 7, 50.8), ("002", 2000, 6, None)), 10):
        for title, value in zip(
            ("Structure", "Year built", "Deck rating", "Cover (mm)"), values, strict=True
        ):
            sheet.cell(row, columns[title], value)
    book.save("i.xlsx")
    write_lines("pairs.csv", "Before,After,Interval", *["7,7,2"] * 81, *["7,6,2"] * 19)
    assert spanlife("batch", "i.xlsx", "--json").json["ranked"] == 2
    report = openpyxl.load_workbook("i-ranked.xlsx")
    header, first, second = list(report["Ranked"].iter_rows(min_row=2))
    first, second = (
        {h.value: c for h, c in zip(header, row, strict=True)} for row in (first, second)
    )
    assert [row["Structure"].value for row in (first, second)] == ["002", "001"]
    assert second["β today"].value == pytest.approx(SHRP2_BETA, abs=CLOSE)
    assert second["Forecast rating in 2022"].value == pytest.approx(6.8, abs=0.01)
    assert [row["Cover (mm)"].font.i for row in (first, second)] == [True, False]
    assert len(report["Summary"]._charts) == 4
    sheet["B7"] = "../pairs.csv"
    book.save("j.xlsx")
    assert "enter its name alone" in spanlife("batch", "j.xlsx").refusal


def test_a_formula_gives_its_saved_result_and_one_with_none_is_not_taken_for_a_blank(spanlife):
    with xlsxwriter.Workbook("i.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["ID", "Age", "Cover (in)"])
        sheet.write_row(1, 0, ["a", 100])
        sheet.write_formula(1, 2, "=1+1", None, 2)
    spanlife("batch", "i.xlsx", "-o", "a.csv")
    assert float(by_line("a.csv")[2]["β today"]) == pytest.approx(SHRP2_BETA, abs=CLOSE)
    openpyxl.load_workbook("i.xlsx").save("j.xlsx")
    assert "Line 2: Cover holds #UNCALCULATED!" in spanlife("batch", "j.xlsx").refusal


@pytest.mark.parametrize(
    ("lines", "options", "message"),
    [
        (["hello", "1,2"], (), "no inventory header"),
        (["ID,Age"], (), "no structures"),
        (["ID,Rating", "a,7"], (), '"Year built" or "Age"'),
        (["ID,Age (months)", "a,60"], (), "must be in years"),
        (["ID,Age (weeks)", "a,260"], (), "must be in years"),
        (["ID,Age,Cover", "a,5,2"], (), "has no unit"),
        (["ID,Age,Covr (in)", "a,5,2"], (), "Did you mean Cover"),
        (["ID,Age", "a,5"], ("--preset", "VDOT"), "VDOT needs one"),
        (["ID,Age", "a,5"], ("--preset", "fib"), "no value for"),
        (["ID,Age", "a,5"], ("--workers", 0), "Enter 1 to"),
        (["ID,Age", "a,5"], ("--year", "soon"), "not a number"),
        (["ID,Age", "a,5"], ("-o", "i.csv"), "never overwrites"),
        (["ID,Age", "a,5"], ("-o", "nowhere/a.csv"), "cannot be written"),
    ],
)
def test_a_fault_of_the_whole_file_is_one_message_and_leaves_nothing(
    spanlife, lines, options, message
):
    assert message in spanlife("batch", write_lines("i.csv", *lines), *options).refusal
    assert [path.name for path in Path().iterdir()] == ["i.csv"]


def press(path, answers=""):
    pressed = buttons.Press("batch", str(path), str(path.parent), "", "", "A1", answers)
    return buttons.press(pressed, silent)[0]


def test_the_button_asks_for_an_nbi_files_preset_and_opens_the_list(tmp_path):
    path = write_nbi(tmp_path / "n.txt", nbi_line())
    assert press(path).verb == press(path, "\nVDOT").verb == "ask"
    step = press(path, "\nVDOT\nNorthern\nFly ash\n1")
    row = [cell.value for cell in openpyxl.load_workbook(step.value)["Ranked"][3]]
    table = FIB_PRESET("VDOT", "Northern", "fly ash", "carbon steel")
    assert (step.verb, row[4]) == ("open", pytest.approx(FIB_BETA(table, row[3]), abs=1e-4))


def test_the_button_offers_a_blank_inventory_where_there_is_none(tmp_path):
    path = write_lines(tmp_path / "notes.csv", "just,notes")
    assert press(path).verb == "ask"
    assert openpyxl.load_workbook(press(path, "\nUS").value).sheetnames[0] == "Structures"


@pytest.mark.parametrize(("unit", "per_binder"), [("kg/m3", 4), ("% concrete", 1 / 6)])
def test_a_chloride_in_another_unit_keeps_the_presets_sd_and_bounds(spanlife, unit, per_binder):
    rows = ranked(
        spanlife,
        f"Structure,Year built,Critical chloride ({unit}),Binder content (kg/m3),Density (kg/m3)",
        f"A,1920,{0.9 * per_binder},400,2400",
    )
    expected = FIB_BETA(changed(SHRP2, "Critical chloride", mean=0.9))
    assert float(rows[2]["β today"]) == pytest.approx(expected, abs=CLOSE)


@pytest.mark.parametrize("own_scatter", [False, True])
def test_many_alike_designs_get_the_answers_that_they_would_get_alone(spanlife, own_scatter):
    many = varied(Path("many.csv"), 120, own_scatter=own_scatter)
    write_lines("few.csv", *many.read_text().splitlines()[:21])
    for name in ("many", "few"):
        assert spanlife("batch", f"{name}.csv", "-o", f"{name}-ranked.csv").code == 0
    together = by_line("many-ranked.csv")
    for line, alone in by_line("few-ranked.csv").items():
        assert float(together[line]["β today"]) == pytest.approx(float(alone["β today"]), abs=3e-4)
