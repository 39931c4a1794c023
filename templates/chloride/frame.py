"""What the chloride template and its report have in common."""

from collections.abc import Mapping

from spanlife.templates.reading.document import FORMAT_NAME, TEMPLATE_NAME
from spanlife.templates.writing.book import Page
from spanlife.udfs.table_layout import HEADER

NAME = "chloride"
FORMAT = 1
STAMP = "Spanlife template"
TITLE = "Service life against chloride-induced corrosion"
WIDTHS = (27, 13, 14, 11, 11, 10, 10, 42)
CURVE_POINTS = 30
CURVE_REACH = 1.5  # the chart runs to this multiple of the design life
CHART_SIZE = (500, 262)

# Defined names. They are the format: a reader finds everything by them, wherever it has moved.
YEARS_NAME, TARGET_NAME, PROBLEM_NAME, UNUSED_NAME = (
    "design_life",
    "target_beta",
    "choice_problem",
    "unused_choices",
)
FIELDS = {
    "project": ("Project", "A3", "B3:E3"),
    "element": ("Structure or element", "A4", "B4:E4"),
    "project_date": ("Date", "A5", "B5:E5"),
    "engineer": ("Engineer", "F3:G3", "H3"),
    "checker": ("Checker", "F4:G4", "H4"),
    "checked_date": ("Date checked", "F5:G5", "H5"),
}

VERDICT = "A7:H7"
RESULTS_TOP = 9
RESULT_LABELS = (
    "Reliability index β",
    "Probability of depassivation",
    "Life at the target β",
    "Mean cover needed",
    "Largest mean migration coefficient",
)


def choice_name(choice: str) -> str:
    return choice.lower().replace(" ", "_")


def heading(page: Page, subtitle: str, entries: Mapping[str, str], style: str) -> None:
    """Rows 1 to 8: the title, who and what, and room for the verdict."""
    page.put("A1:H1", TITLE, "title")
    page.put("A2:H2", subtitle, "subtitle")
    for name, (label, label_cells, cells) in FIELDS.items():
        page.put(label_cells, label, "label" if label_cells[0] == "A" else "label right")
        page.put(cells, entries.get(name), style)
        page.name(name, cells.partition(":")[0])
    for row, points in ((1, 30), (2, 19), (3, 17), (4, 17), (5, 17), (6, 7), (7, 40), (8, 5)):
        page.height(row, points)
    page.highlight(VERDICT, 'LEFT($A$7,5)="Meets"', "good")
    page.highlight(VERDICT, 'LEFT($A$7,4)="Does"', "bad")
    for row, label in enumerate(RESULT_LABELS, RESULTS_TOP):
        page.put(f"A{row}", label, "wrapped")
        page.height(row, 40)


def section(page: Page, row: int, title: str) -> None:
    page.put(f"A{row}:H{row}", title, "section")
    page.height(row, 24)


def table_header(page: Page, row: int, last: str) -> None:
    page.put_row(
        row, (*HEADER, last), ["heading"] * 3 + ["heading right"] * 4 + ["heading indented"]
    )


def stamp(page: Page, row: int) -> None:
    """The template's name and format version, by which a reader knows the workbook."""
    page.put_row(row, (STAMP, NAME, "Format version", FORMAT), ["note"] * 4)
    page.name(TEMPLATE_NAME, f"B{row}")
    page.name(FORMAT_NAME, f"D{row}")
