"""A workbook whose first sheet has been copied for each element."""

import openpyxl
import pytest

from spanlife.addin.excel import buttons
from spanlife.addin.excel.press import Press
from spanlife.core.progress import silent
from support.surface import json_keys, released
from support.tables import CLOSE, PROCIM_BETA, SHRP2, SHRP2_BETA
from support.workbooks import named_cell, template

SOUND = {"B9": "SHRP2"}


def copied(path, name="chloride", with_names=True, **sheets):
    """`sheets` holds the cells to change, by the title of each sheet."""
    book = openpyxl.load_workbook(template(name))
    first = book.worksheets[0]
    own = {n: d for n, d in book.defined_names.items() if first.title in d.attr_text}
    pages = [first, *(book.copy_worksheet(first) for _ in range(len(sheets) - 1))]
    for page, (title, cells) in zip(pages, sheets.items(), strict=True):
        page.title = title
        for cell, value in cells.items():
            page[cell] = value
        for label, defined in own.items():
            quoted = title.replace("'", "''")
            moved = type(defined)(label, attr_text=f"'{quoted}'!{defined.attr_text.split('!')[1]}")
            if page is first:
                book.defined_names[label] = moved
            elif with_names:
                page.defined_names[label] = moved
    book.save(path)
    return path


@pytest.mark.parametrize("with_names", [True, False])
@pytest.mark.slow
def test_one_failing_design_fails_the_workbook_and_is_named(spanlife, with_names):
    sheets = {"Deck": SOUND, "Pier's cap": {"B9": "ProCIM"}, "Summary": SOUND}
    found = spanlife("run", copied("a.xlsx", with_names=with_names, **sheets), "--json").json
    assert set(released("json.txt")["run several designs"]) <= json_keys(found)
    assert (found["status"], found["meets_target"]) == ("fail", False)
    assert found["verdict"] == "Does not meet the target in 1 of 3 designs: Pier's cap"
    assert found["beta"] == pytest.approx(PROCIM_BETA, abs=CLOSE)
    expected = [("Deck", "pass"), ("Pier's cap", "fail"), ("Summary", "pass")]
    assert [(each["name"], each["status"]) for each in found["elements"]] == expected
    report = openpyxl.load_workbook(found["report"])
    assert named_cell(report, "verdict").value == found["verdict"]
    assert [len(report[title]._charts) for title in sheets] == [1, 1, 1]
    again = spanlife("run", found["report"], "--json").json
    assert [each["beta"] for each in again["elements"]] == pytest.approx(
        [SHRP2_BETA, PROCIM_BETA, SHRP2_BETA], abs=CLOSE
    )


@pytest.mark.parametrize(
    ("second", "third", "status"),
    [
        (SOUND, SOUND, "pass"),
        ({**SOUND, "E19": 0.01}, SOUND, "doubtful"),
        ({**SOUND, "B4": 2.0}, {"B9": "VDOT"}, "fail"),
    ],
)
@pytest.mark.slow
def test_the_worst_design_decides(spanlife, second, third, status):
    found = spanlife("run", copied("a.xlsx", A=SOUND, B=second, C=third), "--json").json
    assert found["status"] == status
    assert ("\nB: Cover" in found["verdict"]) is (status == "doubtful")


def test_a_form_is_judged_on_its_copies_too(spanlife):
    cover = named_cell(openpyxl.load_workbook(template("carbonation")), "input_table")[1][3]
    path = copied("a.xlsx", "carbonation", Soffit={cover.coordinate: 4}, Wall={cover.coordinate: 1})
    found = spanlife("run", path, "--json").json
    assert (found["status"], found["governing"]) == ("fail", "Wall")
    again = spanlife("run", found["report"], "--json").json
    assert [each["beta"] for each in again["elements"]] == [e["beta"] for e in found["elements"]]


@pytest.mark.slow
def test_a_design_that_cannot_be_read_is_refused_by_name(spanlife):
    path = copied("a.xlsx", Deck=SOUND, Pier={"D19": 50})
    assert 'a.xlsx, sheet "Pier": Cover (cell D19): Mean is 50 in' in spanlife("run", path).refusal
    assert spanlife("run", path, "--sheet", "Deck", "--json").json["status"] == "pass"


def test_a_loose_input_table_is_not_passed_over_in_silence(spanlife):
    book = openpyxl.load_workbook(copied("a.xlsx", Deck=SOUND))
    loose = book.create_sheet("Barrier")
    for row in SHRP2:
        loose.append(row)
    book.save("a.xlsx")
    found = spanlife("run", "a.xlsx", "--json").json
    assert found["status"] == "doubtful"
    assert '"Barrier" has an input table, but was not assessed' in found["verdict"]


@pytest.mark.slow
def test_the_run_button_judges_all_whichever_is_in_front(tmp_path):
    path = copied(tmp_path / "a.xlsx", Deck=SOUND, Pier={})
    press = Press("run", str(path), str(tmp_path), str(tmp_path), "Deck", "A1", "")
    (step,) = buttons.press(press, silent)
    assert named_cell(openpyxl.load_workbook(step.value), "verdict").value.endswith("designs: Pier")
