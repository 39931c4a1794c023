"""Writing old cells into the new workbook, and listing whatever has no place there."""

from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from spanlife.addin.upgrade.old_book import OldBook, Spot
from spanlife.addin.upgrade.references import References
from spanlife.templates.forms.sheet import Sheet, plain
from spanlife.templates.writing.book import Book, Page

NOTES_SHEET = "Carried over"
_ABOUT = "These were in {}, and have no place of their own in format 2. They do not count here."


class Carrier:
    """`left` gathers a sheet, a cell, the label of its row, and what it held."""

    def __init__(self, old: OldBook, references: References) -> None:
        self._old, self._references = old, references
        self.left: list[tuple[str, str, str, Any]] = []

    def write(self, spot: Spot, sheet: Any, place: tuple[int, int], look: Any, live: bool) -> None:
        """`sheet`, `place` and `look` are XlsxWriter's. Unless it is `live`, a formula is one of
        the template's own, and only its result is carried.
        """
        cell = self._old.cell(spot)
        value = self._old.result(spot) if cell.data_type == "f" else cell.value
        if cell.comment:
            sheet.write_comment(*place, cell.comment.text, {"author": cell.comment.author})
        if cell.data_type == "f" and live:
            text = getattr(cell.value, "text", None) or str(cell.value)
            if formula := self._references.moved(text, spot.title):
                stored = value if isinstance(value, str | float | int) else ""
                if cells := getattr(cell.value, "ref", None):
                    _write_array(sheet, place, cells, formula, look, stored)
                else:
                    sheet.write_formula(*place, formula, look, stored)
                return
            self.leave(spot, f"Its formula became a value, as it uses cells that are gone: {text}")
        if value is None or value == "":
            sheet.write_blank(*place, None, look)
        elif isinstance(value, str):
            is_markup = value.startswith("<r>")  # XlsxWriter would take it for its own
            sheet.write_string(*place, value + " " * is_markup, look)
        else:
            sheet.write(*place, value, look)

    def leave(self, spot: Spot, what: Any) -> None:
        label = self._old.cell(spot._replace(column=1))
        beside = label.value if label.data_type == "s" and spot.column > 1 else ""
        self.left.append(
            (spot.title, xl_rowcol_to_cell(spot.row - 1, spot.column - 1), beside, what)
        )

    def add_list(self, book: Book) -> None:
        if not self.left:
            return
        sheet = Sheet(Page(book, NOTES_SHEET, (20, 8, 30, 80)), 1)
        sheet.page.put(sheet.across(), "Notes and other entries, carried over", "title")
        sheet.page.height(1, 30)
        sheet.page.paragraph(sheet.across(), _ABOUT.format(self._old.document.name), "note")
        sheet.page.put_row(sheet.take(), ("Sheet", "Cell", "In the row", "Entry"), ["column"] * 4)
        for line in self.left:
            sheet.page.put_row(sheet.row, [*map(plain, line)], ["cell"] * 4)
            sheet.fit(sheet.take(), line)


def _write_array(sheet: Any, place: tuple[int, int], cells: str, *formula: Any) -> None:
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = range_boundaries(cells)
    sheet.write_array_formula(*place, place[0] + bottom - top, place[1] + right - left, *formula)
