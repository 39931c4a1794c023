import openpyxl
import pytest

from spanlife.addin.validation import record
from spanlife.addin.validation.check import Check, all_checks
from spanlife.udfs import Y_95
from support.workbooks import ROOT, named_cell

CHECKS = [(subject, check) for subject, checks in all_checks().items() for check in checks]


@pytest.mark.parametrize(
    "check", [check for _, check in CHECKS], ids=[f"{s}: {c.quantity}" for s, c in CHECKS]
)
@pytest.mark.slow
def test_a_check_passes_and_explains_any_gap(check):
    assert check.compute() == pytest.approx(check.expected, abs=check.tolerance)
    assert check.printed is None or check.reason


def test_the_manuals_page_lists_todays_checks():
    """Spanlife's own column is left out: its last digit may differ between machines."""

    def without_ours(page):
        return [line.split(" | ")[:3] + line.split(" | ")[4:] for line in page.splitlines()]

    fresh = record.markdown([record.Outcome(subject, check, "") for subject, check in CHECKS])
    assert without_ours((ROOT / "docs" / "validation.md").read_text("utf-8")) == without_ours(fresh)


@pytest.mark.parametrize(
    ("compute", "code", "result"),
    [(lambda: Y_95(1), 0, "Pass"), (lambda: 11.29, 1, "FAIL"), (lambda: Y_95(0), 1, "FAIL")],
)
def test_the_command_records_each_outcome(spanlife, monkeypatch, compute, code, result):
    check = Check("Y95", "Closed form", 10.7782, 1e-4, compute, 11.29, "The table is 5% off.")
    monkeypatch.setattr(record, "all_checks", lambda: {"Samples": (check,)})
    answer = spanlife("validate")
    book = openpyxl.load_workbook("spanlife-validation.xlsx")
    assert (answer.code, named_cell(book, "verdict").value) == (code, answer.out.splitlines()[0])
    row = [cell.value for cell in book.active[7]]
    assert row[:4] + row[7:] == ["Y95", "Closed form", 11.29, 10.7782, result, check.reason]
