import math

import openpyxl
import pytest

from spanlife.udfs import FIB_BETA, FIB_PRESET
from support.tables import CLOSE, PROCIM_BETA, SHRP2, SHRP2_BETA, VDOT_BETA, changed
from support.workbooks import SAMPLES, TEMPLATE, edit, named_cell, patch, through_libreoffice

SHEET = "xl/worksheets/sheet1.xml"


def beta(expected, tolerance=CLOSE):
    return pytest.approx(expected, abs=tolerance)


def test_the_main_job(spanlife, tmp_path):
    assert spanlife("new", "chloride").out == "Wrote chloride.xlsx\n"
    answer = spanlife("run", "chloride.xlsx")
    assert (answer.code, answer.err) == (0, "")
    assert answer.out.startswith("Does not meet β ≥ 1.3 at 100 years\n")
    assert " 1.236\n" in answer.out
    cover = float(answer.out.split("Mean cover needed:")[1].split()[0])
    for mean, meets in ((cover, True), (cover - 0.002, False)):
        deeper = edit(tmp_path / f"{meets}.xlsx", {"Cover": {"mean": mean}})
        assert spanlife("run", deeper, "--json").json["meets_target"] is meets


def test_the_report_holds_values_only_and_can_be_repeated(spanlife, tmp_path):
    source = edit(
        tmp_path / "a.xlsx", mix="Plain PCC", design_life=75, engineer="=1+1", project="<r>x</r>"
    )
    patch(
        source,
        tmp_path / "b.xlsx",
        SHEET,
        r'(r="H36"[^>]*)><f>1\+1</f><v ?/?>(</v>)?',
        r'\1 t="inlineStr"><is><t>=1+1</t></is>',
    )
    first = spanlife("run", "b.xlsx", "--json").json
    book = openpyxl.load_workbook(first["report"])
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type in "fe"]
    assert named_cell(book, "engineer").value == "=1+1"
    assert named_cell(book, "project").value.strip() == "<r>x</r>"
    words = " ".join(str(cell.value) for cell in cells)
    for expected in (
        "Doubtful: meets β ≥ 1.3 at 75 years",
        "a tenth of fib's",
        "VDOT, Table 3-3",
        "Spanlife 0.",
    ):
        assert expected in words
    assert len(book.worksheets[0]._charts) == 1
    again = spanlife("run", first["report"], "--json").json
    assert (again["beta"], again["years"]) == (beta(first["beta"], 1e-7), 75)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, VDOT_BETA),
        ({"units": "SI", "region": " northern "}, VDOT_BETA),
        ({"agency": "SHRP2"}, SHRP2_BETA),
        ({"agency": "procim", "units": "SI"}, PROCIM_BETA),
        ({"agency": "SHRP2", "design_life": "50"}, 1.5950),
        ({"agency": "SHRP2", "overrides": {"Cover": {"mean": 2.243}}}, 1.5),
        ({"agency": "SHRP2", "overrides": {"Cover": {"mean": "2,243 ", "sd": "0,24"}}}, 1.5),
        ({"agency": "SHRP2", "overrides": {"Cover": {"mean": "=50.8+6.1722"}}, "units": "SI"}, 1.5),
        ({"agency": "SHRP2", "overrides": {"Cover": {"mean": 2.243 * 25.4, "unit": "mm"}}}, 1.5),
        (
            {"agency": "SHRP2", "overrides": {"Temperature": {"sd": 15.7 / 1.8, "unit": "°C"}}},
            SHRP2_BETA,
        ),
        ({"agency": "SHRP2", "typed_over": {"Cover": {"mean": 2.243}}}, 1.5),
    ],
    ids=str,
)
@pytest.mark.slow
def test_a_workbook_edited_by_a_script(spanlife, tmp_path, changes, expected):
    assert spanlife("run", edit(tmp_path / "a.xlsx", **changes), "--json").json["beta"] == beta(
        expected
    )


def test_a_published_cov_follows_an_overridden_mean(spanlife, tmp_path):
    path = edit(tmp_path / "a.xlsx", {"Surface chloride": {"mean": 3}}, agency="SHRP2")
    expected = FIB_BETA(changed(SHRP2, "Surface chloride", mean=3, sd=1.5))
    assert spanlife("run", path, "--json").json["beta"] == beta(expected, 1e-7)


@pytest.mark.slow
def test_fdot_asks_for_what_it_needs_and_then_runs(spanlife, tmp_path):
    choices = {"agency": "FDOT", "region": "Miami", "mix": "CEM I + fly ash, w/c 0.40"}
    choices |= {"steel": "MMFX", "exposure": "Splash"}
    refusal = spanlife("run", edit(tmp_path / "a.xlsx", **choices)).refusal
    assert "Cover (cell D19), Initial chloride (cell D25): Mean is blank" in refusal
    assert "needs a Binder content" in refusal
    own = {"Initial chloride": 0.05, "Cover": 4, "Binder content": 700}
    path = edit(tmp_path / "b.xlsx", {k: {"mean": v} for k, v in own.items()}, **choices)
    table = FIB_PRESET(*choices.values())
    for label, mean in own.items():
        table = changed(table, label, mean=mean)
    assert spanlife("run", path, "--json").json["beta"] == beta(FIB_BETA(table), 1e-7)


def test_stale_stored_values_are_never_reported(spanlife, tmp_path):
    """The agency is changed in the XML, as in manual calculation mode: all results are stale."""
    cell = r'<c r="B9"( s="\d+") t="s"><v>\d+</v></c>'
    new = r'<c r="B9"\1 t="inlineStr"><is><t>SHRP2</t></is></c>'
    path = patch(TEMPLATE, tmp_path / "a.xlsx", SHEET, cell, new)
    stored = named_cell(openpyxl.load_workbook(path, data_only=True), "result_beta").value
    assert stored == beta(VDOT_BETA)
    assert spanlife("run", path, "--json").json["beta"] == beta(SHRP2_BETA)
    assert float(spanlife("call", "FIB_BETA", path).out) == beta(SHRP2_BETA)


def test_shared_formulas_as_excel_saves_them(spanlife, tmp_path):
    book = openpyxl.Workbook()
    for row in SHRP2:
        book.active.append(row)
    book.active["H4"], book.active["H5"], book.active["H1"] = 0.5, 0.12, "Share"
    book.active["E4"], book.active["E5"] = "=D4*H4", "=D5*H5"
    book.save("a.xlsx")
    patch("a.xlsx", "b.xlsx", SHEET, r"<f>D4\*H4</f>", '<f t="shared" ref="E4:E5" si="0">D4*H4</f>')
    patch(
        "b.xlsx", "c.xlsx", SHEET, r"<f>D5\*H5</f><v ?/?>(</v>)?", '<f t="shared" si="0"/><v>9</v>'
    )
    assert spanlife("run", "c.xlsx", "--json").json["beta"] == beta(SHRP2_BETA)


@pytest.mark.slow
def test_a_workbook_saved_by_libreoffice(spanlife, tmp_path):
    edited = edit(tmp_path / "a.xlsx", {"Cover": {"mean": 2.243}}, agency="SHRP2")
    saved = through_libreoffice([TEMPLATE, edited], tmp_path / "out")
    assert [spanlife("run", p, "--json").json["beta"] for p in saved] == [
        beta(VDOT_BETA),
        beta(1.5),
    ]


@pytest.mark.parametrize("name", ["chloride-format-1.xlsx", "chloride-format-1-libreoffice.xlsx"])
def test_a_workbook_of_every_released_format_opens_whole(spanlife, tmp_path, name):
    result = spanlife("run", SAMPLES / name, "--json", "-o", "report.xlsx").json
    assert (result["beta"], result["years"], result["target_beta"]) == (beta(1.5), 100, 1.4)
    report = openpyxl.load_workbook("report.xlsx")
    assert named_cell(report, "project").value == "Sample deck replacement"
    assert "Override: Deeper cover" in [row[7].value for row in named_cell(report, "input_table")]


def test_a_plain_sheet_with_a_title_and_cells_formatted_as_percent(spanlife):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Inputs")
    for row in [["Deck", "=TODAY()"], [], *([None, *row] for row in SHRP2)]:
        sheet.append(row)
    sheet["E5"], sheet["E5"].number_format = 0.001, "0.00%"
    book.save("a.xlsx")
    assert spanlife("run", "a.xlsx", "--json").json["beta"] == beta(SHRP2_BETA)
    book.copy_worksheet(sheet)["E7"] = -2
    book.save("b.xlsx")
    assert "Choose one with --sheet" in spanlife("run", "b.xlsx").refusal
    assert "Cover (row 7)" in spanlife("run", "b.xlsx", "--sheet", "inputs copy").refusal


@pytest.mark.slow
def test_a_copied_sheet_is_a_second_design(spanlife, tmp_path):
    book = openpyxl.load_workbook(TEMPLATE)
    copy = book.copy_worksheet(book["Chloride"])
    copy["B9"] = "SHRP2"
    for name, defined in book.defined_names.items():  # as Excel does on copying
        if "Chloride" in defined.attr_text:
            text = f"'{copy.title}'!{defined.attr_text.partition('!')[2]}"
            copy.defined_names[name] = type(defined)(name, attr_text=text)
    book.save("a.xlsx")
    first = spanlife("run", "a.xlsx", "--json").json
    assert first["beta"] == beta(VDOT_BETA)
    assert [each["beta"] for each in first["elements"]] == [beta(VDOT_BETA), beta(SHRP2_BETA)]
    second = spanlife("run", "a.xlsx", "--json", "--sheet", copy.title).json
    assert second["beta"] == beta(SHRP2_BETA)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"agency": "TxDOT"}, "Agency is not known"),
        (
            {"agency": "FDOT", "mix": None, "steel": None},
            "Region: Northern is not in the list for FDOT",
        ),
        ({"region": "#N/A"}, "choices holds an error"),
        ({"design_life": None}, "Design life is blank"),
        ({"target_beta": 90}, "Target β is 90"),
        ({"spanlife_format": 99}, "Update Spanlife"),
        ({"overrides": {"Cover": {"mean": "=1/0"}}}, "Cover (cell D19): Mean holds #DIV/0!"),
        (
            {"overrides": {"Cover": {"mean": "=RAND()"}}},
            'cell D19 of sheet "Chloride" uses a function, RAND,',
        ),
        (
            {"overrides": {"Surface chloride": {"mean": 9, "unit": "lb/yd³"}}},
            "needs a Binder content row",
        ),
    ],
    ids=str,
)
@pytest.mark.slow
def test_a_bad_workbook_is_refused_and_leaves_no_report(spanlife, tmp_path, changes, message):
    assert message in spanlife("run", edit(tmp_path / "a.xlsx", **changes)).refusal
    assert [path.name for path in tmp_path.iterdir()] == ["a.xlsx"]


def test_an_export_of_values_is_not_taken_for_a_plain_table(spanlife):
    book = openpyxl.load_workbook(TEMPLATE, data_only=True)
    book.defined_names.clear()
    book.save("a.xlsx")
    assert "has lost its named cells" in spanlife("run", "a.xlsx").refusal


def test_json_has_null_and_a_note_where_there_is_no_number(spanlife, tmp_path):
    fixed_low = {"Surface chloride": {"distribution": "Deterministic", "mean": 0.15}}
    result = spanlife("run", edit(tmp_path / "a.xlsx", fixed_low, agency="SHRP2"), "--json").json
    assert (result["beta"], result["pf"], result["life"]) == (7, 0, None)
    assert result["life_note"] == "More than 1,000 years"
    assert all(math.isfinite(v) for v in result.values() if isinstance(v, float))


def test_flags_set_the_goal_and_a_near_miss_is_pointed_out(spanlife):
    answer = spanlife("run", TEMPLATE, "-o", "r", "--years", "100", "--target-beta", "1.2362")
    assert answer.out.startswith("Doubtful: does not meet β ≥ 1.2362")
    assert "so near the target" in answer.err


def test_a_preset_used_inside_a_formula_is_not_taken_for_the_table(spanlife):
    book = openpyxl.Workbook()
    for row in (["To compare", '=FIB_BETA(FIB_PRESET("ProCIM"))'], *SHRP2):
        book.active.append(row)
    book.save("a.xlsx")
    assert spanlife("run", "a.xlsx", "--json").json["beta"] == pytest.approx(SHRP2_BETA, abs=CLOSE)
