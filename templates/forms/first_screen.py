"""The top of a template: the verdict, the results, the chart and the first settings.

With the first rows of inputs beneath it, this fits the 345 points of rows that Excel shows on a
screen of 1366 × 768 pixels.
"""

from collections.abc import Sequence

from spanlife.templates.forms.input_cells import add_entry
from spanlife.templates.forms.inputs import Setting
from spanlife.templates.forms.live import READY_NAME
from spanlife.templates.forms.outputs import Formula, Result
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.forms.sheets import Place, Sheets
from spanlife.templates.writing import frame
from spanlife.templates.writing.book import ROW, Page
from spanlife.templates.writing.paper import pixels

WIDTHS = (28, 13, 13, 11, 10, 8, 8, 39, 12)
VERDICT = "$A$2"
PANEL_TOP, PANEL_ROWS = 4, 14
NEEDS_ADD_IN = (
    '"This template needs the Spanlife add-in. Without it, fill it in and send it to someone who '
    'has it."'
)
_LONGEST_ERROR = 420  # characters that the banner has room for


def add_top(sheets: Sheets, title: str, settings: Sequence[Setting]) -> None:
    """The title, and the panel: results and then `settings`, with the first chart beside them."""
    sheet, page = sheets.first, sheets.first.page
    page.put("A1:I1", title, "slim title")
    for row, points in ((1, 21), (2, 47), (3, ROW)):
        page.height(row, points)
    page.raw.freeze_panes(2, 0)
    sheet.row = PANEL_TOP
    size = round(pixels(page.widths[5:])) - 10, round(PANEL_ROWS * ROW / 0.75) - 4
    sheets.places.append(Place(f"F{PANEL_TOP}", 8, size))
    for result in sheets.display.results:
        _add_result(sheet, result)
    for setting in settings:
        add_entry(page, sheet.take(), setting, "label")
    sheets.add_key(sheets.display.charts[0])
    assert sheet.row <= PANEL_TOP + PANEL_ROWS, "the panel has too many rows"
    sheet.row = PANEL_TOP + PANEL_ROWS
    for row in range(PANEL_TOP, sheet.row):
        page.height(row, ROW)
    if advice := sheets.display.advice:
        page.height(sheet.row, 2 * ROW + 2)
        sheet.write(sheet.across(), advice, "label wrapped")


def _add_result(sheet: Sheet, result: Result) -> None:
    page, row = sheet.page, sheet.take()
    page.put(f"A{row}", result.label)
    sheet.write(f"B{row}:D{row}", result.shown, f"live result:{result.format.strip('@')}")
    page.name(result.cell_name, f"B{row}")
    unit = result.unit if isinstance(result.unit, Formula) else f'"{result.unit}"'
    page.formula(f"E{row}", f'=IF(ISNUMBER(B{row}),{unit},"")', "source")


def add_verdict(page: Page, verdict: str, of_inputs: str, engine: str, own_check: str) -> None:
    """The banner, and the line beneath it. `of_inputs` is the cell of the inputs' status, and
    `engine` a formula for the words on what calculates the sheet. `own_check` is the cell that
    says whether the banner's formula, or a result's, has been replaced.
    """
    problem = f'LEFT(SUBSTITUTE({of_inputs},"Error: ",""),{_LONGEST_ERROR})'
    page.formula("A2:I2", f'=IF({READY_NAME},{verdict},"No result: "&{problem})', "live verdict")
    page.name("verdict", "A2")
    is_typed_over = f'AND(_xlfn.ISFORMULA({READY_NAME}),{own_check}<>"OK")'
    page.highlight("A2:I2", is_typed_over, "caution")
    frame.colour_by_verdict(page, "A2:I2", VERDICT)
    status = frame.STATUS_NAME
    warned = f'IF(LEFT({status},7)="Warning"," See the warnings in row "&ROW({status})&".","")'
    page.formula("A3:I3", f'="Fill in the yellow cells. "&{engine}&{warned}', "hint")
