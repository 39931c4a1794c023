import re

import openpyxl
import pytest

from spanlife.templates.documents.document import open_document
from spanlife.udfs import FIB_BETA
from support.tables import CLOSE, SHRP2_BETA
from support.workbooks import fill, named_cell, template

SOURCE = template("assessment")
NO_CRACKS = {
    label: {"Mean": None, "Std dev": None}
    for label in ("Crack width", "Crack spacing", "Crack depth", "Thickness", "Intact permeability")
}
EMPTY = {
    **{name: [] for name in ("cores", "cover_survey", "migration_tests", "measurements")},
    **{"cracks": NO_CRACKS, "mix_w_cm": None, "plan_count": None, "options": []},
}


@pytest.mark.slow
def test_every_sheet_of_the_example_reaches_the_report(spanlife, tmp_path):
    fill(SOURCE, tmp_path / "a.xlsx", no_corrosion_age=20, mix_resistivity=15, mix_conductivity=12)
    found = spanlife("run", "a.xlsx", "--json").json
    assert "Cores, Cover survey, Cracks, Migration tests, Measurements, Mix" in found["warnings"][0]
    assert (len(found["cores"]), len(found["sampling_plan"]), len(found["sample_rows"])) == (
        5,
        12,
        4,
    )
    assert found["bulk_permeability"] == pytest.approx(1e-18 / (1 - 3 / 8), rel=1e-4, abs=0)
    assert found["mix"]["Capillary porosity"] == pytest.approx(0.162, abs=5e-4)
    assert found["mix"]["Measured formation factor"] == pytest.approx(150 * 12)
    assert 0 < found["aging_exponent"] < 1
    report = openpyxl.load_workbook(tmp_path / "a-report.xlsx")
    tables = "learned updated fits readings rows samples tests aging bulk crack_parts mix plan"
    assert {f"table_{name}" for name in tables.split()} <= set(report.defined_names)
    printed = [[cell.value for cell in row] for row in named_cell(report, "table_updated")]
    assert FIB_BETA(printed, 75) < found["beta"]  # which has the age with no corrosion as well


def test_with_every_survey_cleared_the_design_stands(spanlife, tmp_path):
    fill(SOURCE, tmp_path / "a.xlsx", **EMPTY)
    found = spanlife("run", "a.xlsx", "--json", "--years", 100).json
    assert found["beta"] == found["beta_by_design"] == pytest.approx(SHRP2_BETA, abs=CLOSE)
    assert (found["status"], found["crack_factor"], len(found["warnings"])) == ("pass", 1, 1)
    assert "the usual values stand" in found["warnings"][0]


def test_cores_that_cannot_be_fitted_and_hostile_names_stay_as_text(spanlife, tmp_path):
    cores = [["@A!B1", depth, 0.2] for depth in (0.5, 1, 1.5, 2)] + [["Lab", None, None, 30, 0.4]]
    fill(SOURCE, tmp_path / "a.xlsx", **EMPTY | {"cores": cores})
    found = spanlife("run", "a.xlsx", "--json").json
    assert "is flat" in found["cores"][0]["Note"]
    assert found["contradictions"]
    assert found["remaining_life"] is None
    assert found["verdict"].startswith("Does not meet")


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"cores": [["A", "1-2", "lots"]]}, 'Cores: Chloride (row 4) is "lots"'),
        ({"cover_survey": [[2.1, "?"]]}, "Cover survey, column 2: Cover (row 4)"),
        ({"charted_core": "Z"}, 'No core named "Z"'),
        ({"migration_tests": [["M", 28, 30, 22, 50, None, 20]]}, "Duration (row 4) is blank"),
        ({"measurements": [["Cover", "in", 2], ["cover", "mm", 50]]}, "in one unit"),
        ({"mix_paste": None}, "needed together"),
        ({"plan_length": None}, "Sampling plan: length is blank"),
    ],
)
@pytest.mark.slow
def test_a_bad_entry_is_named(spanlife, tmp_path, entries, message):
    fill(SOURCE, tmp_path / "a.xlsx", **entries)
    assert message in spanlife("run", "a.xlsx").refusal


@pytest.mark.slow
def test_a_survey_ends_in_a_decision_that_the_sheet_gives_too(spanlife, tmp_path):
    potentials = [[2 * row, -150, -220, -400 if row < 2 else -180] for row in range(1, 9)]
    path = fill(
        SOURCE, tmp_path / "a.xlsx", potentials=potentials, delaminated=3, options_live="Yes"
    )
    found = spanlife("run", "a.xlsx", "--json", "--pdf", "a.pdf").json
    costs = {option["name"]: option["cost"] for option in found["options"]}
    assert found["recommendation"] == min(costs, key=costs.get)
    assert found["options"][0]["life"] == pytest.approx(found["remaining_life"])
    assert found["half_cell"]["corroding"] == pytest.approx(1 / 24)
    sheet = open_document(path)
    shown = sheet.values(sheet.required("table_choices"))[1:]
    assert {row[0]: row[5] for row in shown} == pytest.approx(costs)


def test_milling_deeper_than_the_slab_names_its_cell(spanlife, tmp_path):
    fill(SOURCE, tmp_path / "a.xlsx", options={"Milling depth": {"Mean": 9}})
    refusal = spanlife("run", "a.xlsx").refusal
    assert re.search(r"Milling depth \(row \d+\) is 9 in, but the deck is only 8 in thick", refusal)


def test_measured_depths_in_the_carbonation_template_give_the_years_left(spanlife, tmp_path):
    depths = [[0.9], [1.0], [0.7], [1.1], [0.8]]
    path = fill(template("carbonation"), tmp_path / "a.xlsx", survey_age=40, measured_depths=depths)
    found = spanlife("run", "a.xlsx", "--json", "--years", 40).json
    assert found["depth"] == pytest.approx(0.9, abs=0.005)
    assert found["remaining_life"] == pytest.approx(found["life"] - 40)
    shown = open_document(path).cell("result_remaining_life")
    assert shown == pytest.approx(found["remaining_life"], abs=0.11)
