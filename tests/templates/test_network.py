from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from spanlife.core.delamination import RandomField, Slab
from spanlife.templates.documents.document import open_document
from support.inventories import shared_file, write_lines
from support.tables import CLOSE, SHRP2_BETA
from support.workbooks import fill, template

SMALL = {
    "length_unit": "m",
    "deck_length": 1,
    "deck_width": 1,
    "deck_scale": 0.5,
    "compare_attwood": "No",
}


def live_and_run(spanlife, name, keys, **entries):
    """What Run gives, once it is seen to be what the sheet's own cells give."""
    path = fill(template(name), "a.xlsx", **entries)
    found, document = spanlife("run", path, "--json").json, open_document(Path(path))
    assert document.cell("verdict") == found["verdict"]
    for key in keys:
        assert document.cell(f"result_{key}") == pytest.approx(
            found[key], abs=0.1 * (found[key] > 1) + 1e-9
        )
    return found, document


@pytest.mark.slow
def test_a_chloride_design_drives_the_damage(spanlife):
    entries = {"threshold_source": "Chloride design", "design_life": 106, "deck_share": 0.2}
    keys = ("fraction", "upper", "inspect")
    found, _ = live_and_run(spanlife, "delamination", keys, **SMALL, **entries)
    assert found["fraction"] == pytest.approx(stats.norm.sf(SHRP2_BETA), abs=CLOSE)


@pytest.mark.slow
def test_surveys_give_the_line_and_a_grid_gives_the_scale(spanlife):
    surveys = [(age, stats.norm.sf(3 - 0.1 * age)) for age in (5, 10, 20)]
    field = RandomField(Slab(0.6, 3, 3, 0.15)).draw(np.random.default_rng(1))[0]
    entries = {"threshold_source": "Survey results", "surveys": surveys, "survey_cell": 0.15}
    grid = (field > 0.5).astype(int).tolist()
    found, sheet = live_and_run(
        spanlife, "delamination", ("pf", "inspect"), **SMALL, **entries, survey_grid=grid
    )
    assert found["fraction"] == pytest.approx(stats.norm.sf(1.8))
    _, scale, lower, upper = (row[1] for row in sheet.values(sheet.area("table_scale")))
    assert lower < 0.6 < upper
    assert found["survey_scale"] == scale


def test_a_forecast_from_pairs_with_no_ages(spanlife):
    pairs = [(None, 7, 7, 2)] * 81 + [(None, 7, 6, 2)] * 19 + [(None, 6, 8, 2), (None, "N", 7, 2)]
    keys = ("rating", "pf", "median_years")
    found, sheet = live_and_run(spanlife, "condition", keys, inspections=pairs, target_rating=6)
    assert "made-up" not in f"{found['warnings']} {sheet.cell('input_check')}"
    assert (found["pf"], found["mean_years"]) == pytest.approx((1 - 0.9**20, 10))
    assert "rating rises" in sheet.cell("input_check")


@pytest.mark.parametrize(("name", "sheet"), [("condition", "Inspections"), ("climate", "Daily")])
def test_results_from_the_made_up_example_are_warned_of(spanlife, name, sheet):
    path, warning = fill(template(name), "a.xlsx"), f"made-up example on: {sheet}"
    assert warning in spanlife("run", path, "--json").json["warnings"][0]
    assert warning in open_document(Path(path)).cell("input_check")


def test_a_bad_rating_is_named_by_its_row(spanlife):
    path = fill(template("condition"), "a.xlsx", inspections=[(5, 7, 7, 2), (5, 77, 7, 2)])
    assert "Earlier rating (row 6)" in spanlife("run", path).refusal


@pytest.mark.parametrize(
    "header", ["Age (months),Before,After,Interval (yr)", "Age,Before,After,Interval (months)"]
)
def test_pairs_timed_in_months_are_not_read_as_years(spanlife, header):
    path = write_lines("p.csv", header, "60,7,7,24", "72,7,6,24")
    assert '(months)" must be in years' in spanlife("run", path).refusal


def test_the_deck_pairs_run_as_they_are(spanlife):
    found = spanlife("run", shared_file("deck_pairs_2008_2010.csv"), "--json", "-o", "a.xlsx").json
    assert found["matrix"][1][1] ** 2 == pytest.approx(381 / 631, abs=1e-3)
    assert "2 years apart" in found["warnings"][0]
