"""Laying results, tables and charts down a workbook's sheets, one below another."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from spanlife.templates.forms.live import READY_NAME
from spanlife.templates.forms.outputs import Chart, Display, Formula, Series, Table
from spanlife.templates.forms.sheet import Sheet, cell_at, column_widths
from spanlife.templates.writing import charts, frame
from spanlife.templates.writing.book import ROW, Book, Page, text_height
from spanlife.templates.writing.styles import PROBABILITY

_NARROWEST_PAGE = 90  # characters, so that a title and its note have room
_TWO_LINES = 32  # points, for headings whose length is not known until they are calculated
_IN_TABLES = {PROBABILITY: '[<0.0001]"<0.01%";0.00%'}  # so that a column has one form
_MAP_SIZE = 800, 530  # pixels; a row can be no higher
_DATA_SHEET = "Chart data"


class Place(NamedTuple):
    """Of a chart. Its offset from the corner's left, and its size, are in pixels."""

    corner: str
    offset: int
    size: tuple[int, int]


class Sheets:
    """A workbook in the making. `others` gives the column widths of each further sheet."""

    def __init__(
        self,
        book: Book,
        title: str,
        display: Display,
        others: Mapping[str, Sequence[float]],
        widths: Sequence[float] = frame.WIDTHS,
    ) -> None:
        self.book, self.display = book, display
        self.first = Sheet(Page(book, title, widths), frame.RESULTS_TOP)
        self._widths = {name: list(widths) for name, widths in others.items()}
        self._others: dict[str, Sheet] = {}
        self._tables: dict[str, tuple[Page, int, Table, list[int]]] = {}
        self.places: list[Place] = []
        self._plotted = {
            (series.table, column)
            for chart in display.charts
            for series in chart.series
            for column in ((series.x, series.y) if chart.kind == "xy" else (series.y,))
        }
        for table in display.tables:
            is_fitted = table.spans and tuple(others.get(table.sheet, ())) == tuple(widths)
            if (table.sheet or table.working) and not is_fitted:
                self._widen(table.sheet or _DATA_SHEET, _widths(table))

    def _widen(self, title: str, widths: Sequence[float]) -> None:
        known = self._widths.setdefault(title, [])
        known += [0.0] * (len(widths) - len(known))
        known[: len(widths)] = map(max, known, widths)

    def sheet(self, title: str) -> Sheet:
        if title and title not in self._others:
            widths = self._widths[title]
            widths += [12.0] * math.ceil((_NARROWEST_PAGE - sum(widths)) / 12)
            page = Page(self.book, title, widths)
            self._others[title] = sheet = Sheet(page, 1)
            page.put(sheet.across(), title, "title")
            page.height(1, 30)
        return self._others[title] if title else self.first

    def add_results(self) -> None:
        """A report's headline numbers, with room for the first chart beside them."""
        sheet, page, results = self.first, self.first.page, self.display.results
        self.places.append(Place(f"E{sheet.row}", 14, frame.CHART_SIZE))
        share = min(frame.CHART_POINTS / max(len(results), 1), 46) if self.display.charts else 20
        used = 0.0
        for result in results:
            row, words = sheet.take(), result.value if isinstance(result.value, str) else ""
            page.put(f"A{row}", result.label, "wrapped")
            sheet.write(f"B{row}:C{row}", result.rounded, f"result:{result.format.strip('@')}")
            page.put(f"D{row}", "" if words else result.unit, "source wrapped")
            page.name(result.cell_name, f"B{row}")
            texts = (result.label, 27), (words, 24), (result.unit, 9)
            height = max(share, *(text_height(*each) for each in texts))
            page.height(row, height)
            used += height
        if self.display.charts and used < frame.CHART_POINTS - 0.01:
            page.height(sheet.take(), frame.CHART_POINTS - used)

    def add_key(self, chart: Chart) -> None:
        """The rows that stand for a keyed chart's legend, or for the long labels of its bars."""
        if not chart.keyed:
            return
        named = [series for series in chart.series if series.look != "target"]
        if chart.kind == "bar":
            count = next(len(t.rows) for t in self.display.tables if t.name == named[0].table)
            table, column, (start, stop) = named[0].table, named[0].x, named[0].rows or (0, count)
            lines = [(f"{n}.", table, n + 1, column, "hint") for n in range(start + 1, stop + 1)]
        else:
            looks = zip(named, charts.STROKES, charts.COLOURS, strict=False)
            lines = [(stroke, s.table, 1, s.y, f"key:{colour}") for s, stroke, colour in looks]
        for mark, table, row, column, style in lines:
            name, line = f"INDEX(table_{table},{row},{column + 1})", self.first.take()
            words = f'IF({name}="","","{mark}  "&{name})'
            self.first.page.formula(f"A{line}:E{line}", f'=IF({READY_NAME},{words},"")', style)

    def add_leading(self) -> None:
        for table in self.display.tables:
            if table.leading:
                self.add_table(self.first, table)

    def add_details(self) -> None:
        """Room for the other charts, with any map last, and then the tables to be read."""
        sheet, further = self.first, [*self.display.charts[1:]]
        has_map = further and further[-1].series[0].look == "dots"
        if further:
            sheet.section("Charts")
        further = further[:-1] if has_map else further
        for index in range(0, len(further), 2):
            if index:
                sheet.blocks.append(sheet.row)
            pair, row = further[index : index + 2], sheet.take()
            sheet.page.height(row, frame.CHART_POINTS + 6)
            lefts = (0, frame.CHART_SIZE[0] + 14)[: len(pair)]
            self.places += [Place(f"A{row}", left, frame.CHART_SIZE) for left in lefts]
            if any(chart.units for chart in pair):
                for chart, cells in zip(pair, ("A{0}:E{0}", "F{0}:H{0}"), strict=False):
                    sheet.write(cells.format(sheet.row), chart.units, "caption")
                sheet.take()
            self.add_key(pair[0])
        if has_map:
            sheet.blocks.append(row := sheet.take())
            sheet.page.height(row, 0.75 * _MAP_SIZE[1] + 6)
            self.places.append(Place(f"A{row}", 0, _MAP_SIZE))
        for table in self.display.tables:
            if not table.working and not table.leading:
                self.add_table(self.sheet(table.sheet), table)

    def add_working(self, sheet: Sheet | None = None) -> None:
        for table in self.display.tables:
            if table.working:
                self.add_table(sheet or self.sheet(table.sheet or _DATA_SHEET), table)

    def add_table(self, sheet: Sheet, table: Table) -> None:
        sheet.section(table.title, table.note)
        page, top = sheet.page, sheet.row
        is_like_first = tuple(page.widths) == tuple(self.first.page.widths)
        edges = _edges(table, is_like_first, len(page.widths))
        widths = [sum(page.widths[a:b]) or 12 for a, b in itertools.pairwise(edges)]
        for values in (table.header, *table.rows):
            row = sheet.take()
            for column, value in enumerate(values):
                kind, (left, right) = table.format(column), edges[column : column + 2]
                style = "cell" if kind == "@" else f"figure:{_IN_TABLES.get(kind, kind)}"
                if row == top:
                    style = "column" if kind == "@" else "column right"
                if kind == "General" and isinstance(value, float):
                    value = float(f"{value:.7g}")
                place = cell_at(row, left)
                if right > left + 1:
                    place += f":{cell_at(row, right - 1)}"
                sheet.write(
                    place, value, style, row > top and (table.name, column) in self._plotted
                )
            sheet.fit(row, values, widths)
            if table.lines > 1 and row > top:
                page.height(row, table.lines * ROW + 2)
        if sheet is not self.first and any(isinstance(each, Formula) for each in table.header):
            page.height(top, _TWO_LINES)
        self._tables[table.name], last = (page, top, table, edges), edges[-1] - 1
        page.name(f"table_{table.name}", f"A{top}:{cell_at(row, last)}")
        if table.points_name:
            page.name(table.points_name, f"A{top + 1}:B{row}")
        if any(isinstance(value, Formula) for values in table.rows[:1] for value in values):
            page.highlight(f"A{top}:{cell_at(row, last)}", f"ISERROR(A{top})", "no point")
        if table.shaded and table.rows:
            shades = {"type": "2_color_scale", "min_color": "#FFFFFF", "max_color": "#E39B6B"}
            page.raw.conditional_format(f"B{top + 1}:{cell_at(row, last)}", shades)
        sheet.tables.append((top, row))

    def paginate(self) -> None:
        """Once all that is printed is in place."""
        for sheet in (self.first, *self._others.values()):
            sheet.paginate()

    def finish(self) -> None:
        """Draws the charts, now that their tables have a place."""
        for chart, place in zip(self.display.charts, self.places, strict=False):
            lines = [line for series in chart.series if (line := self._line(series))]
            if chart.keyed and chart.kind == "bar":
                lines = [replace(line, x="") for line in lines]
            if lines:
                self._draw(chart, lines, place)
        if self.display.more_sheets:
            self.display.more_sheets(self.book)

    def _line(self, series: Series) -> charts.Line | None:
        page, top, table, edges = self._tables[series.table]
        start, stop = series.rows or (0, len(table.rows))
        if stop <= start:
            return None
        x, y = (
            page.reference(f"{cell_at(top + 1 + start, c)}:{cell_at(top + stop, c)}")
            for c in (edges[series.x], edges[series.y])
        )
        name = charts.as_text(series.label) or f"={page.reference(cell_at(top, edges[series.y]))}"
        return charts.Line(name, x, y, series.look, series.colour)

    def _draw(self, chart: Chart, lines: list[charts.Line], place: Place) -> None:
        axes = {"name": chart.x_title, **chart.x_axis}, {"name": chart.y_title, **chart.y_axis}
        # On a template's first screen the axes must do, as there is little height.
        is_low = place.size[1] < frame.CHART_SIZE[1] and chart.kind == "xy"
        title = "" if is_low else chart.title
        drawn = charts.new_chart(self.book, chart.kind, title, lines, axes, chart.keyed)
        charts.place(
            self.first.page, drawn, place.corner, place.size, chart.description, place.offset
        )


def _widths(table: Table) -> list[float]:
    """Words that a formula gives are not known yet, so they get room: most in the last column."""
    widths = [max(each, table.least_width) for each in column_widths(table.header, table.rows)]
    for column, value in enumerate(table.rows[-1] if table.rows else ()):
        if table.format(column) == "@" and isinstance(value, Formula):
            widths[column] = max(widths[column], 44 if column == len(widths) - 1 else 24)
    return widths


def _edges(table: Table, on_first: bool, columns: int) -> list[int]:
    """The sheet column at which each of a table's columns starts, and the one after the last."""
    count = len(table.header)
    edges = [0, *itertools.accumulate(table.spans if on_first and table.spans else [1] * count)]
    if table.format(count - 1) == "@":  # text may run on to the edge of the page
        edges[-1] = max(edges[-1], columns)
    return edges
