"""Copying a sheet that the user added, with its cells, their looks and its comments."""

from typing import Any

from spanlife.addin.upgrade.carrying import Carrier
from spanlife.addin.upgrade.old_book import OldBook
from spanlife.templates.writing.book import Book

_PIXELS_A_CHARACTER = 7


def copy_sheet(book: Book, old: OldBook, title: str, carrier: Carrier) -> None:
    source, sheet = old.book[title], book.raw.add_worksheet(title)
    for columns in source.column_dimensions.values():
        pixels, options = round(columns.width * _PIXELS_A_CHARACTER), {"hidden": columns.hidden}
        sheet.set_column_pixels(columns.min - 1, columns.max - 1, pixels, None, options)
    for number, row in source.row_dimensions.items():
        sheet.set_row(number - 1, row.height, None, {"hidden": row.hidden})
    for merged in source.merged_cells.ranges:
        sheet.merge_range(merged.coord, "")
    looks: dict[int, Any] = {}
    for spot, cell in old.cells(title):
        if cell.style_id not in looks:
            looks[cell.style_id] = book.raw.add_format(_look(cell))
        place = spot.row - 1, spot.column - 1
        if cell.hyperlink and cell.hyperlink.target:
            carrier.leave(spot, f"It was a link to {cell.hyperlink.target}")
        carrier.write(spot, sheet, place, looks[cell.style_id], live=True)
    if source.freeze_panes:
        sheet.freeze_panes(source.freeze_panes)
    if source.sheet_state != "visible":
        sheet.hide()


def _look(cell: Any) -> dict[str, Any]:
    """A theme's colours are not carried, since the new workbook has a theme of its own."""
    font, side = cell.font, cell.alignment.horizontal
    look = {
        "font_name": font.name,
        "font_size": font.sz,
        "bold": font.b,
        "italic": font.i,
        "underline": bool(font.u),
        "font_strikeout": font.strike,
        "font_color": _rgb(font.color),
        "bg_color": cell.fill.patternType == "solid" and _rgb(cell.fill.fgColor),
        "num_format": cell.number_format,
        "text_wrap": cell.alignment.wrap_text,
        "align": side in ("left", "center", "right") and side,
    }
    for edge in ("top", "bottom", "left", "right"):
        look[edge] = int(bool(getattr(getattr(cell.border, edge), "style", None)))
    return {key: value for key, value in look.items() if value}


def _rgb(colour: Any) -> str | None:
    return f"#{colour.rgb[-6:]}" if colour is not None and colour.type == "rgb" else None
