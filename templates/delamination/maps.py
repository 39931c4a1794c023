"""One simulated patch of deck at several ages, drawn in cells.

In units of its own scale the field is the same for every deck. So one grid of numbers serves all,
and conditional formats compare it with each age's threshold: the maps are live at no cost.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np

from spanlife.core.delamination import RandomField, Slab
from spanlife.templates.delamination.layout import GRID_COLUMNS, GRID_SHEET
from spanlife.templates.forms import Formula
from spanlife.templates.forms.sheet import Sheet, cell_at
from spanlife.templates.writing.book import Book, Page, absolute
from spanlife.templates.writing.styles import NAVY

SCALES_ACROSS = 10
_CELLS, _GAP, _PIXELS = 80, 6, 5
_SEED = 1
_NOTE = (
    "One way that the damage might fall, not a prediction of where. Dark is delaminated. Each map "
    "shows the same square of deck, ten scales of fluctuation across, in 80 × 80 cells."
)


@cache
def _field() -> list[list[float]]:
    slab = Slab(1, SCALES_ACROSS, SCALES_ACROSS, SCALES_ACROSS / _CELLS)
    return RandomField(slab).draw(np.random.default_rng(_SEED))[0].round(2).tolist()


def add_maps(book: Book, side: str, maps: Sequence[tuple[str, float | Formula]]) -> None:
    """`side` says how large a map is. `maps` holds each one's caption and threshold."""
    columns = 2 * _CELLS + _GAP
    page = Page(book, "Maps", [_PIXELS / 12] * columns)
    page.raw.set_column_pixels(0, columns - 1, _PIXELS)
    sheet = Sheet(page, 1)
    page.put(sheet.across(), "Simulated maps", "title")
    page.height(1, 30)
    page.put(sheet.across(), _NOTE, "note")
    page.height(2, 30)
    sheet.write(sheet.across(), side, "label")
    source = ""
    for index, (caption, threshold) in enumerate(maps):
        left = index % 2 * (_CELLS + _GAP)
        top = 5 + index // 2 * (_CELLS + 1)
        source = source or cell_at(top, left)
        level = cell_at(top - 1, left + _CELLS - 12)
        sheet.write(
            f"{cell_at(top - 1, left)}:{cell_at(top - 1, left + _CELLS - 13)}", caption, "section"
        )
        sheet.write(
            f"{level}:{cell_at(top - 1, left + _CELLS - 1)}", threshold, 'section:"b "0.0;"b −"0.0'
        )
        page.height(top - 1, 26)
        area = f"{cell_at(top, left)}:{cell_at(top + _CELLS - 1, left + _CELLS - 1)}"
        for condition, colour in ((f"{source}>{absolute(level)}", NAVY), ("TRUE", "#ECEFF3")):
            look = book.raw.add_format({"bg_color": colour})
            rule = {"type": "formula", "criteria": f"={condition}", "format": look}
            page.raw.conditional_format(area, {**rule, "stop_if_true": True})
        for row in range(top, top + _CELLS):
            page.height(row, 0.75 * _PIXELS)
    for row, values in enumerate(_field(), 4):
        page.raw.write_row(row, 0, values, book.format("prose:;;;"))
    page.raw.print_area(0, 0, top + _CELLS - 1, columns - 1)
    _shade_the_survey_grid(book)


def _shade_the_survey_grid(book: Book) -> None:
    if grid := book.raw.get_worksheet_by_name(GRID_SHEET):
        rule = {"type": "cell", "criteria": "==", "value": 1, "format": book.format("bad")}
        grid.conditional_format(3, 0, 2100, GRID_COLUMNS - 1, rule)
