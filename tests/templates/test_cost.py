import csv

import openpyxl
import pytest

from spanlife.addin.validation.cases.life_365 import CASE_2
from spanlife.udfs import INITIATION_YEARS
from support.workbooks import template


def edited(tmp_path, changes):
    """The template with few simulations, and with cells changed by sheet and address."""
    book = openpyxl.load_workbook(template("alternatives"))
    sheet, cell = next(book.defined_names["simulations"].destinations)
    for (title, address), value in {(sheet, cell.replace("$", "")): 256, **changes}.items():
        book[title][address] = value
    book.save(tmp_path / "a.xlsx")
    return "a.xlsx"


def test_a_plain_table_runs_as_one_alternative(spanlife, tmp_path):
    with (tmp_path / "deck.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(CASE_2)
    answer = spanlife("run", "deck.csv", "--json").json
    (only,) = answer["alternatives"]
    assert only["initiation"] == pytest.approx(INITIATION_YEARS(CASE_2))
    assert "costs are for 1 m²" in " ".join(answer["warnings"])


def test_six_alternatives_are_compared_and_names_stay_text(spanlife, tmp_path):
    more = {"A9": "+SUM(1,1)", "I9": "Membrane", "A10": "Inhibited", "H10": 4}
    path = edited(tmp_path, {("Alternatives", address): value for address, value in more.items()})
    answer = spanlife("run", path, "--json").json
    found = {each["name"]: each for each in answer["alternatives"]}
    assert len(found) == 6
    assert sum(each["chance_cheapest"] for each in found.values()) == pytest.approx(1)
    assert answer["cheapest"] == min(found, key=lambda name: found[name]["cost"])
    plain = found["Plain concrete"]["initiation"]
    assert plain < found["+SUM(1,1)"]["initiation"] < found["Inhibited"]["initiation"]
    never = found["Fly ash, stainless steel"]
    assert (never["initiation"], never["initiation_note"]) == (None, "Over 150")
    report = openpyxl.load_workbook(tmp_path / "a-report.xlsx")
    assert not [
        c for sheet in report for row in sheet.iter_rows() for c in row if c.data_type == "f"
    ]


def test_a_refusal_names_the_alternative_and_the_sheets_row(spanlife, tmp_path):
    refusal = spanlife("run", edited(tmp_path, {("Repairs", "C5"): 9})).refusal
    assert '"Plain, overlaid in year 5": Repairs: Removal depth (row 5) is 9 in' in refusal
