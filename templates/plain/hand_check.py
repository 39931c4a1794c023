"""A sheet that works the calculation at mean inputs, for a checker with a calculator."""

from collections.abc import Mapping

from spanlife.templates.forms.live import READY_NAME
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.plain.model import HandCheck
from spanlife.templates.writing.book import Page

TITLE = "Hand check"
_WIDTHS = (31, 42, 12, 16, 7)
_HEADINGS = "Step", "Equation", "Comes to", "Unit", "Eq."
_MEANING = (
    "This is the calculation at the mean of every input. The verdict also allows for their "
    "scatter, so a margin here does not show that the target is met. A dash means that an input is "
    "missing, or is not a plain number in a listed unit."
)


def add_hand_check(first: Page, check: HandCheck, known: Mapping[str, str]) -> None:
    """`known` has the cells of the inputs' means, in the solver's units."""
    sheet = Sheet(Page(first.book, TITLE, _WIDTHS), 1)
    page, cells = sheet.page, dict(known)
    page.put(sheet.across(), f'{TITLE} of the sheet "{first.title}"', "title")
    page.height(1, 30)
    page.paragraph(sheet.across(), f"{_MEANING} Equation numbers are those of {check.source}.")
    for title, steps in (("Inputs", check.inputs), ("Steps", check.steps)):
        sheet.section(title)
        looks = ["column", "column", "column right", "column", "column"]
        page.put_row(sheet.take(), _HEADINGS, looks)
        for step in steps:
            row = sheet.take()
            words = step.label, step.equation, None, step.unit, step.number
            page.put_row(row, words, ["cell"] * len(words))
            value = f'IFERROR(1*({step.formula.format_map(cells)}),"–")'
            page.formula(f"C{row}", f'=IF({READY_NAME},{value},"–")', f"figure:{step.format}")
            sheet.fit(row, words)
            cells[step.name] = f"$C${row}"
