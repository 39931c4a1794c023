"""The heading, verdict and signatures of a report, and what templates share with it."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from spanlife.core.verdict import FAILS, MEETS, Verdict
from spanlife.templates.documents.document import FORMAT_NAME, TEMPLATE_NAME
from spanlife.templates.writing.book import Page, text_height

STAMP = "Spanlife template"
WIDTHS = (29, 13, 14, 11, 11, 10, 10, 44)
CHART_SIZE = (500, 298)  # pixels
CHART_POINTS = 228.0  # the height of the rows beside it
VERDICT = "A7:H7"
_BANNER_WIDTH = 105  # its width, in characters of its own larger type
_CHECK_ROOM = 440  # characters
RESULTS_TOP = 9
WORKING = "Working cells: not printed, and not to be changed"
NO_ADD_IN = (
    "The Spanlife functions are not loaded or not running, so this sheet cannot calculate. If you "
    "have the add-in, press Repair formulas, or run Doctor.cmd. If not, save the workbook and "
    "send it to someone who has it."
)

# Defined names. They are the format: a reader finds everything by them, wherever it has moved.
YEARS_NAME, TARGET_NAME, STATUS_NAME = "design_life", "target_beta", "input_check"
NOTES_NAME = "project_notes"
FIELDS = {
    "project": ("Project", "A3", "B3:E3"),
    "element": ("Structure or element", "A4", "B4:E4"),
    "project_date": ("Date", "A5", "B5:E5"),
    "engineer": ("Engineer", "F3:G3", "H3"),
    "checker": ("Checker", "F4:G4", "H4"),
    "checked_date": ("Date checked", "F5:G5", "H5"),
}


def heading(page: Page, title: str, subtitle: str, entries: Mapping[str, str]) -> None:
    """Rows 1 to 8 of a report: the title, who and what, and room for the verdict."""
    page.put("A1:H1", title, "title")
    page.put("A2:H2", subtitle, "subtitle")
    for name, (label, label_cells, cells) in FIELDS.items():
        page.put(label_cells, label, "label" if label_cells[0] == "A" else "label right")
        page.put(cells, entries.get(name))
        page.name(name, cells.partition(":")[0])
    for row, points in ((1, 30), (2, 19), (3, 17), (4, 17), (5, 17), (6, 7), (8, 5)):
        page.height(row, points)


def colour_by_verdict(page: Page, cells: str, words: str) -> None:
    """`words` is the cell of a verdict. It has a second line only where there is a doubt."""
    page.highlight(cells, f"ISNUMBER(FIND(CHAR(10),{words}))", "caution")
    page.highlight(cells, f'LEFT({words},{len(MEETS)})="{MEETS}"', "good")
    page.highlight(cells, f'LEFT({words},{len(FAILS)})="{FAILS}"', "bad")


def report_verdict(page: Page, verdict: Verdict) -> None:
    page.put(VERDICT, verdict.words, "verdict")
    page.name("verdict", "A7")
    page.height(7, max(40, 1.3 * text_height(verdict.words, _BANNER_WIDTH)))
    colour_by_verdict(page, VERDICT, "$A$7")


def verdict_json(verdict: Verdict) -> dict[str, Any]:
    return {"verdict": verdict.words, "status": verdict.status, "warnings": [*verdict.warnings]}


def input_check(page: Page, row: int, status: str) -> None:
    """The row that says what is wrong. The cell `status` holds "OK", "Warning: …" or "Error: …"."""
    page.put(f"A{row}", "Input check", "wrapped")
    cut = f'LEFT({status},{_CHECK_ROOM})&"… Press Check inputs, or Run, for the rest."'
    shown = f'=IF(MID({status},{_CHECK_ROOM + 40},1)="",{status},{cut})'
    page.formula(f"B{row}:I{row}", shown, "wrapped")
    page.height(row, 58)
    page.name(STATUS_NAME, f"B{row}")
    page.highlight(f"A{row}:I{row}", f'LEFT($B${row},7)="Warning"', "caution")
    page.highlight(f"A{row}:I{row}", f'$B${row}<>"OK"', "bad")


def section(page: Page, row: int, title: str) -> None:
    page.put(f"A{row}:H{row}", title, "section")
    page.height(row, 24)


def warnings(page: Page, row: int, messages: Sequence[str], origin: str) -> int:
    """A report's warnings. Returns the next free row."""
    section(page, row, "Warnings")
    for text in messages or ("None.",):
        row += 1
        page.paragraph(f"A{row}:H{row}", text)
        page.highlight(f"A{row}:H{row}", "TRUE" if messages else "FALSE", "caution")
    if any(re.search(r"\b[Rr]ows? \d", text) for text in messages):
        row += 1
        page.paragraph(f"A{row}:H{row}", f"Row numbers are those of {origin}.", "note")
    return row + 1


def signatures(page: Page, row: int) -> None:
    """Two lines to sign on, with room in the row above."""
    page.height(row - 1, 40)
    page.height(row, 26)
    page.put(f"A{row}:E{row}", "Engineer's signature and date", "signature")
    page.put(f"G{row}:H{row}", "Checker's signature and date", "signature")


def stamp(page: Page, row: int, name: str, version: int) -> None:
    """The template's name and format version, by which a reader knows the workbook."""
    page.put_row(row, (STAMP, name, "Format", version), ["note"] * 4)
    page.name(TEMPLATE_NAME, f"B{row}")
    page.name(FORMAT_NAME, f"D{row}")
