import openpyxl
import pytest

from support.examples.transport import WALL
from support.tables import as_csv, fixed
from support.workbooks import SAMPLES, fill, named_cell, template

TEMPLATE = SAMPLES / "transport-format-2.xlsx"  # Snyder's wall, in seawater
QUICK = {"realisations": 4, "run_years": 1000, "scenarios": []}


@pytest.mark.slow
def test_a_run_reports_every_realisation_and_scenario(spanlife, tmp_path):
    scenarios = [["Still water", None, 0, None, None]]
    fill(TEMPLATE, tmp_path / "a.xlsx", **{**QUICK, "scenarios": scenarios})
    found = spanlife("run", "a.xlsx", "--json").json
    entered, still = found["scenarios"]
    assert (entered["name"], still["name"]) == ("As entered", "Still water")
    assert all(a < b for a, b in zip(entered["failure_years"], still["failure_years"], strict=True))
    assert found["pf"] == sum(years <= 100 for years in entered["failure_years"]) / 4
    assert found["meets_target"] is None
    assert (found["life"], found["life_note"]) == (None, "Needs 6 realisations")
    assert found["status"] == "doubtful"
    assert "run more realisations" in found["verdict"]
    report = openpyxl.load_workbook(tmp_path / "a-report.xlsx")
    rows = list(named_cell(report, "table_draws"))[1:]
    assert [row[-2].value for row in rows] == pytest.approx(entered["failure_years"])
    assert {"Against time", "Profiles", "Scenarios against time"} < set(report.sheetnames)


@pytest.mark.parametrize(
    ("years", "verdict"),
    [(1, "Meets β ≥ 0 at 1 year"), (1000, "Does not meet β ≥ 0 at 1000 years")],
)
@pytest.mark.slow
def test_the_verdict_is_firm_only_when_the_bounds_agree(spanlife, tmp_path, years, verdict):
    settings = {**QUICK, "realisations": 5, "run_years": years, "design_life": years}
    table = {
        "Thickness": {"Source": "Drawing"},
        "Crack penetration": {"Mean": 0.2, "Std dev": 0.05},
    }
    fill(TEMPLATE, tmp_path / "a.xlsx", **settings, target_beta=0, input_table=table)
    assert spanlife("run", "a.xlsx", "--json").json["verdict"] == verdict


@pytest.mark.slow
def test_a_scenario_that_falls_short_stops_a_pass(spanlife, tmp_path):
    table = {
        "Thickness": {"Source": "Drawing"},
        "Crack penetration": {"Mean": 0.2, "Std dev": 0.05},
    }
    settings = {"realisations": 5, "run_years": 20, "design_life": 20, "target_beta": 0}
    scenarios = [["Porous", None, None, 300, None]]
    fill(TEMPLATE, tmp_path / "a.xlsx", **settings, input_table=table, scenarios=scenarios)
    found = spanlife("run", "a.xlsx", "--json").json
    assert found["status"] == "doubtful"
    assert 'not shown to meet it: "Porous"' in found["verdict"]


def test_a_csv_with_every_input_fixed_gives_a_plain_answer(spanlife, tmp_path):
    table = fixed(fixed(WALL, "Formation factor", 2188.0), "Permeability", 1e-19)
    table = fixed([row for row in table if not row[0].startswith("Crack")], "Cover", 50.0)
    (tmp_path / "wall.csv").write_text(as_csv(table), encoding="utf-8")
    found = spanlife("run", "wall.csv", "--json").json
    assert (found["template"], found["realisations"], found["pf"]) == ("transport", 1, 1)
    assert found["verdict"].startswith("Does not last: corrosion starts within 100 years")


CYCLES = {
    "Cycle length": {"Mean": 0.5},
    "Wet share": {"Mean": 0.5},
    "Dry surface saturation": {"Mean": 0.7},
    "Moisture diffusivity": {"Mean": 1e-9},
}


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        ({"run_years": 50}, "Years to simulate is less than the design life"),
        ({"realisations": 2.5}, "Enter a whole number"),
        ({"input_table": {"Exposure sodium": {"Mean": 0}}}, "does not balance in charge"),
        ({"input_table": CYCLES}, "times the most that is allowed"),
    ],
)
def test_a_bad_workbook_is_refused_before_the_run(spanlife, tmp_path, entries, words):
    fill(TEMPLATE, tmp_path / "a.xlsx", **entries)
    assert words in spanlife("run", "a.xlsx").refusal
    assert not (tmp_path / "a-report.xlsx").exists()


@pytest.mark.slow
def test_a_factorial_study_finds_that_diffusion_alone_takes_time_in_step_with_f(spanlife, tmp_path):
    still = {"Pressure difference": {"Mean": 0}}
    path = fill(TEMPLATE, tmp_path / "a.xlsx", input_table=still)
    found = spanlife("factorial", path, "--vary", "Formation factor=3:3.30103", "--json").json
    assert found["highest"] / found["lowest"] == pytest.approx(2, rel=0.01)


@pytest.mark.slow
def test_the_example_has_no_warning_but_that_it_is_the_example(spanlife):
    found = spanlife("run", template("transport"), "-o", "a.xlsx", "--json").json
    assert [warning[:31] for warning in found["warnings"]] == ["These still hold example values"]
