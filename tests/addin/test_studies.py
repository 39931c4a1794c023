from pathlib import Path

import openpyxl
import pytest

from spanlife.addin.excel import buttons
from spanlife.addin.studies.source import read_source
from spanlife.addin.validation.cases.studies import APPENDIX_A, LINEAR
from spanlife.core import InputError
from spanlife.core.progress import silent
from spanlife.templates.catalog import template_of
from spanlife.templates.documents.document import open_document
from spanlife.templates.sensitivity.common import read_study
from spanlife.udfs import FIB_COVER
from support.tables import CLOSE, SHRP2, SHRP2_BETA, as_csv, fixed
from support.workbooks import TEMPLATE, contents, edit, fill, named_cell, template


def csv(name, table):
    Path(name).write_text(as_csv(table), "utf-8")
    return name


def press(button, path, *answers, sheet=""):
    pressed = buttons.Press(
        button, str(path), "", str(Path.cwd()), sheet, "", "\n".join(("", *answers))
    )
    (step,) = buttons.press(pressed, silent)
    return step


def rows(path, name):
    return [[cell.value for cell in row] for row in named_cell(openpyxl.load_workbook(path), name)]


@pytest.mark.slow
def test_sensitivity_of_the_chloride_workbook_follows_its_overrides_and_life(spanlife, tmp_path):
    edit(tmp_path / "a.xlsx", {"Cover": {"mean": 2.5}}, design_life=75, project="Route 9")
    found = spanlife("sensitivity", "a.xlsx", "--json").json
    assert found["answer"] == pytest.approx(spanlife("run", "a.xlsx", "--json").json["beta"])
    assert found["years"] == 75
    assert {"tornado", "importance", "sobol_margin", "sobol_failure"} <= found.keys()
    assert named_cell(openpyxl.load_workbook(found["report"]), "project").value == "Route 9"


@pytest.mark.parametrize(
    ("name", "model"),
    [("carbonation", "Carbonation"), ("freeze-thaw", "Freeze-thaw"), ("lnec", "Chloride by LNEC")],
)
@pytest.mark.slow
def test_a_study_starts_from_what_the_models_own_workbook_gives(spanlife, name, model):
    own = spanlife("run", template(name), "--json", "-o", "own.xlsx").json
    step = press("sensitivity", template(name))
    report = openpyxl.load_workbook(step.value)
    assert named_cell(report, "result_answer").value == pytest.approx(own["beta"])
    assert spanlife("factorial", step.value, "--json").json["model"].startswith(model)


def test_a_table_with_nothing_random_still_gets_its_tornado(spanlife):
    table = [[*row, None, None] for row in LINEAR]
    table = fixed(fixed(table, "Critical chloride", 0.52), "Surface chloride", 2.5)
    table.append(["b_e", "K", "Deterministic", 4800])
    found = spanlife("sensitivity", csv("a.csv", table), "--json").json
    assert found["swing"] == 14
    assert sum("are left out" in warning for warning in found["warnings"]) == 3


def test_khans_study_is_one_answer_to_the_button_and_ranks_the_inputs_as_he_does(spanlife):
    question = press("factorial", TEMPLATE)
    assert question.verb == "ask"
    assert "\nK  Khan" in question.value
    report = press("factorial", TEMPLATE, "k").value
    order = [row[0].split()[0] for row in rows(report, "table_factors")[1:]]
    assert order == ["Migration", "Aging", "Cover", "Surface", "Temperature"]
    assert rows(report, "table_anova")[0] == ["Term", "df", "SS", "MS", "Share"]
    charts = b"".join(v for k, v in contents(Path(report).read_bytes()).items() if "/chart" in k)
    assert all(title in charts for title in (b"Main effects", b"Interaction: ", b"Q-Q", b"fitted"))


@pytest.mark.slow
def test_the_button_asks_for_each_chosen_inputs_levels(spanlife):
    assert press("factorial", TEMPLATE, "4, 6").value.startswith("Cover (in) has a mean of")
    assert "= for 0.45 and 0.75" in press("factorial", TEMPLATE, "4, 6", "2 3").value
    runs = rows(press("factorial", TEMPLATE, "4, 6", "2,5 to 3", "=").value, "table_fits")
    assert [run[:2] for run in runs[1:]] == [[2.5, 0.45], [3, 0.45], [2.5, 0.75], [3, 0.75]]
    for answers in (["44"], ["4", "2"], ["4", "two three"], [" "]):
        with pytest.raises(InputError):
            press("factorial", TEMPLATE, *answers)


def test_a_sheet_of_levels_saves_the_questions(spanlife):
    book = openpyxl.Workbook()
    for row in SHRP2:
        book.active.append(row)
    levels = book.create_sheet("Mine")
    for row in (["Parameter", "Low", "High"], ["Cover", 2, 3]):
        levels.append(row)
    book.save("a.xlsx")
    runs = rows(press("factorial", "a.xlsx", sheet="Mine").value, "table_fits")
    assert runs[1][:2] == [2, pytest.approx(SHRP2_BETA, abs=CLOSE)]


def test_a_table_of_runs_is_analysed_and_its_report_can_be_rerun(spanlife):
    found = spanlife("factorial", csv("a.csv", APPENDIX_A), "--transform", 2, "--json").json
    assert (found["terms"], found["anova"][-1]["df"]) == (13, 32)
    assert spanlife("run", found["report"], "--json").json["factors"] == found["factors"]


def test_levels_come_from_options_or_a_file(spanlife):
    (
        csv("a.csv", SHRP2),
        csv("b.csv", [["Parameter", "Low", "High"], ["Cover", 2, 3], ["D", "", ""]]),
    )
    given, filed = (
        spanlife("factorial", "a.csv", *options, "--json").json["factors"]
        for options in (["--vary", "Cover=2:3", "--vary", "D"], ["--levels", "b.csv"])
    )
    assert given == filed
    assert [(each["low"], each["high"]) for each in given] == [(2, 3), (12.4, 18.6)]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["sensitivity", "runs.csv"], "has no input table"),
        (["factorial", "runs.csv", "--khan"], "has no input table"),
        (["factorial", "a.csv", "--vary", "Cover=2"], "Write it as"),
        (["factorial", "a.csv", "--transform", "9"], "-2 to 4"),
        (["sensitivity", "a.csv", "--years", "soon"], "not a number"),
        (["sensitivity", "a.csv", "-o", "a.csv"], "never overwrites"),
        (["factorial", template("carbonation"), "--khan", "-o", "b.xlsx"], "levels of your own"),
        (["sensitivity", template("design-tables"), "-o", "b.xlsx"], "no single input table"),
    ],
)
def test_a_bad_request_is_refused_and_writes_nothing(spanlife, arguments, words):
    csv("a.csv", SHRP2), csv("runs.csv", APPENDIX_A)
    assert words in spanlife(*arguments).refusal
    assert not list(Path.cwd().glob("*.xlsx"))


def test_the_design_tables_workbook_takes_an_agencys_own_cases(spanlife, tmp_path):
    def named(name, *labels):
        return [[name, *row] for row in SHRP2 if row[0] in labels]

    fill(
        template("design-tables"),
        tmp_path / "a.xlsx",
        exposures=named("=Coast", "Surface chloride", "Transfer function", "Temperature"),
        mixes=named("Ours", "Aging exponent", "Migration coefficient"),
        steels=named("Black", "Critical chloride"),
        round_to="0.5 in",
    )
    book = openpyxl.load_workbook("a.xlsx")
    for row in named_cell(book, "exposures")[1:4]:
        row[0].data_type = "s"
    book.save("a.xlsx")
    found = spanlife("run", "a.xlsx", "--json").json
    assert found["cover"][1] == ["=Coast", "Ours", pytest.approx(FIB_COVER(SHRP2), rel=1e-4)]
    assert found["most_cover"] == 2


def test_a_study_of_the_alternatives_workbook_keeps_its_monthly_temperatures(spanlife):
    book = template("alternatives")
    table = template_of(document := open_document(book)).read(document, None, None).case.table
    assert any(table.inputs.seasons)
    study = read_study(read_source(document).entries)
    assert study.answer() == pytest.approx(table.inputs.years(**table.inputs.means())[0])
    found = spanlife("factorial", book, "--vary", "Cover", "-o", "a.xlsx", "--json").json
    assert found["lowest"] < study.answer() < found["highest"]
    assert spanlife("run", "a.xlsx", "--json").json["factors"] == found["factors"]
