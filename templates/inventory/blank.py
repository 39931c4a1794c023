"""A workbook with one structure a row, to fill in."""

from collections.abc import Sequence

from xlsxwriter.utility import xl_col_to_name

from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.chloride.preset_tables import AGENCIES, CHOICES
from spanlife.templates.forms.sheet import Sheet, cell_at
from spanlife.templates.inventory import columns
from spanlife.templates.writing import frame
from spanlife.templates.writing.book import Book, Page
from spanlife.udfs.reading.headings import Column, heading

_SHADED_ROWS, _CHECKED_ROWS = 50, 20_000
_NOTE = (
    "One structure a row; go on past the yellow rows as far as you like. Year built is all that "
    "a row needs. Whatever you leave blank is taken from the agency's preset and marked as "
    'assumed. Then press Batch on the Spanlife tab, or run "spanlife batch" on this file.'
)
_WIDTHS: dict[Column, int] = {
    columns.STRUCTURE: 22,
    columns.NAME: 30,
    **dict.fromkeys(columns.PRESET_CHOICES, 20),
}


def _columns() -> list[Column]:
    inputs = (
        each[p.key] for p in columns.RANDOM_INPUTS for each in (columns.MEANS, columns.SPREADS)
    )
    return [*columns.DESCRIPTIVE, *inputs, columns.MEANS[fib.BINDER.key], *columns.FOR_REPORT]


def build(system: str = "US") -> bytes:
    book, offered = Book("Inventory"), _columns()
    page = Page(book, "Structures", [_WIDTHS.get(c, 13) for c in offered])
    page.put("A1:H1", "Inventory of structures", "title")
    page.height(1, 30)
    page.paragraph("A2:H2", _NOTE, "note")
    sheet = Sheet(page, 3)
    for setting in columns.SETTINGS:
        row = sheet.take()
        page.put_row(row, (setting.label, setting.value), ("label", "entry"))
        page.put(f"C{row}:J{row}", setting.hint, "hint")
        if setting.choices:
            page.drop_down(f"B{row}", setting.choices)
        elif setting.limits:
            page.limit(f"B{row}", *setting.limits, setting.remedy)
    frame.stamp(page, sheet.take(), "inventory", columns.FORMAT)
    _add_table(page, sheet.take(), offered, system)
    _add_lists(book)
    return book.close()


def _add_table(page: Page, top: int, offered: Sequence[Column], system: str) -> None:
    page.put_row(top, [heading(column, system) for column in offered], ["column"] * len(offered))
    page.height(top, 44)
    page.raw.freeze_panes(top, 1)
    page.raw.repeat_rows(top - 1)
    page.raw.print_area(top - 1, 0, top + _SHADED_ROWS - 1, len(offered) - 1)
    for index, column in enumerate(offered):
        style = "entry text" if column in (columns.STRUCTURE, columns.NAME) else "entry"
        for row in range(top + 1, top + 1 + _SHADED_ROWS):
            page.put(cell_at(row, index), None, style)
        below = f"{cell_at(top + 1, index)}:{cell_at(top + _CHECKED_ROWS, index)}"
        if column in (columns.AGENCY, *columns.PRESET_CHOICES):
            page.drop_down(below, f"=list_{column.key.replace(' ', '_')}")
        elif column is columns.RATING:
            page.drop_down(below, [*"9876543210N"])
        elif column in (columns.BUILT, columns.REBUILT, columns.INSPECTED):
            page.limit(below, columns.FIRST_YEAR, columns.LAST_YEAR, "Enter a year, such as 1985.")


def _add_lists(book: Book) -> None:
    lists = {"Agency": {a.name: ", ".join(a.required) for a in AGENCIES}}
    for choice in CHOICES:
        offered = [(o.name, a.name) for a in AGENCIES for o in a.options.get(choice, ())]
        lists[choice] = {n: ", ".join(a for name, a in offered if name == n) for n, _ in offered}
    page = Page(book, "Choices", [32, 22] * len(lists))
    for index, (title, entries) in enumerate(lists.items()):
        names, notes = xl_col_to_name(2 * index), xl_col_to_name(2 * index + 1)
        header = title, "Offered by" if index else "Needs"
        for row, (name, note) in enumerate((header, *entries.items()), 1):
            page.put(f"{names}{row}", name, "heading" if row == 1 else "text")
            page.put(f"{notes}{row}", note, "heading" if row == 1 else "source")
        page.name(f"list_{title.lower().replace(' ', '_')}", f"{names}2:{names}{row}")
