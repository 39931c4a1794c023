"""Laying results, tables and charts down a workbook's sheets, one below another."""

import itertools
import math
from collections.abc import Mapping, Sequence

from spanlife.templates.forms.outputs import Chart, Display, Formula, Result, Series, Table
from spanlife.templates.forms.sheet import Sheet, cell_at, column_widths
from spanlife.templates.writing import charts, frame
from spanlife.templates.writing.book import Book, Page, text_height

_NARROWEST_PAGE, _WIDEST_PORTRAIT = 100, 140  # so that every sheet prints in much the same size
_TWO_LINES = 32  # points, for headings whose length is not known until they are calculated
_DATA_SHEET = "Chart data"


class Sheets:
    """A workbook in the making. `others` gives the column widths of each further sheet."""

    def __init__(
        self, book: Book, title: str, display: Display, others: Mapping[str, Sequence[float]]
    ) -> None:
        self.book, self.display = book, display
        self.first = Sheet(Page(book, title, frame.WIDTHS), frame.RESULTS_TOP)
        self._widths = {name: list(widths) for name, widths in others.items()}
        self._others: dict[str, Sheet] = {}
        self._tables: dict[str, tuple[Page, int, Table, list[int]]] = {}
        self._corners: list[tuple[str, int]] = []
        self._plotted = {
            (series.table, column)
            for chart in display.charts
            for series in chart.series
            for column in ((series.x, series.y) if chart.kind == "xy" else (series.y,))
        }
        for table in display.tables:
            if table.sheet or table.working:
                self._widen(table.sheet or _DATA_SHEET, column_widths(table.header, table.rows))

    def _widen(self, title: str, widths: Sequence[float]) -> None:
        known = self._widths.setdefault(title, [])
        known += [0.0] * (len(widths) - len(known))
        known[: len(widths)] = map(max, known, widths)

    def sheet(self, title: str) -> Sheet:
        if title and title not in self._others:
            widths = self._widths[title]
            widths += [12.0] * math.ceil((_NARROWEST_PAGE - sum(widths)) / 12)
            page = Page(self.book, title, widths, landscape=sum(widths) > _WIDEST_PORTRAIT)
            self._others[title] = sheet = Sheet(page, 1)
            page.put(sheet.across(), title, "title")
            page.height(1, 30)
        return self._others[title] if title else self.first

    def add_results(self) -> None:
        """The headline numbers, with room for the first chart beside them."""
        sheet, results = self.first, self.display.results
        self._corners.append((f"E{sheet.row}", 14))
        share = min(frame.CHART_POINTS / max(len(results), 1), 46) if self.display.charts else 20
        used = 0.0
        for result in results:
            row = sheet.take()
            sheet.page.put(f"A{row}", result.label, "wrapped")
            sheet.write(f"B{row}:C{row}", _shown(result), f"result:{result.format.strip('@')}")
            unit = "" if type(result.value) is str else result.unit
            if isinstance(result.value, Formula) and unit:
                unit = unit if isinstance(unit, Formula) else f'"{unit}"'
                sheet.page.formula(f"D{row}", f'=IF(ISNUMBER(B{row}),{unit},"")', "source")
            else:
                sheet.page.put(f"D{row}", unit, "source")
            sheet.page.name(result.cell_name, f"B{row}")
            words = result.value if type(result.value) is str else ""
            height = max(share, text_height(result.label, 25), text_height(words, 22))
            sheet.page.height(row, height)
            used += height
        if self.display.charts and used < frame.CHART_POINTS - 0.01:
            sheet.page.height(sheet.take(), frame.CHART_POINTS - used)

    def add_leading(self) -> None:
        for table in self.display.tables:
            if table.leading:
                self.add_table(self.first, table)

    def add_details(self) -> None:
        """Room for the other charts, then the tables that are meant to be read."""
        sheet, further = self.first, self.display.charts[1:]
        if further:
            sheet.section("Charts")
        for index in range(len(further)):
            if index % 2 == 0:
                if index:
                    sheet.blocks.append(sheet.row)
                sheet.page.height(sheet.take(), frame.CHART_POINTS + 6)
            self._corners.append((f"{'AE'[index % 2]}{sheet.row - 1}", 14 * (index % 2)))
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
        edges = _edges(table, sheet is self.first)
        widths = [sum(page.widths[a:b]) or 12 for a, b in itertools.pairwise(edges)]
        for values in (table.header, *table.rows):
            row = sheet.take()
            for column, value in enumerate(values):
                kind, (left, right) = table.format(column), edges[column : column + 2]
                style = "cell" if kind == "@" else f"figure:{kind}"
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
        if sheet is not self.first and len(table.rows) > 40 and top < 6:
            page.raw.repeat_rows(top - 1)
            page.raw.freeze_panes(top, 0)

    def paginate(self) -> None:
        """Once all that is printed is in place."""
        for sheet in (self.first, *self._others.values()):
            sheet.page.keep_together([row for row in sheet.blocks if row > 2], sheet.row)

    def finish(self) -> None:
        """Draws the charts, now that their tables have a place."""
        for chart, (corner, offset) in zip(self.display.charts, self._corners, strict=False):
            lines = [line for series in chart.series if (line := self._line(series))]
            if lines:
                self._draw(chart, lines, corner, offset)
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
        return charts.Line(name, x, y, series.look)

    def _draw(self, chart: Chart, lines: list[charts.Line], corner: str, offset: int) -> None:
        axes = {"name": chart.x_title, **chart.x_axis}, {"name": chart.y_title, **chart.y_axis}
        drawn = charts.new_chart(self.book, chart.kind, chart.title, lines, axes)
        size = frame.CHART_SIZE[0] if offset else 470, frame.CHART_SIZE[1]
        charts.place(self.first.page, drawn, corner, size, chart.description, offset)


def _edges(table: Table, on_first: bool) -> list[int]:
    """The sheet column at which each of a table's columns starts, and the one after the last."""
    count = len(table.header)
    edges = [0, *itertools.accumulate(table.spans if on_first and table.spans else [1] * count)]
    if on_first and table.format(count - 1) == "@":  # text may run on to the edge of the page
        edges[-1] = max(edges[-1], len(frame.WIDTHS))
    return edges


def _shown(result: Result) -> float | str:
    if not isinstance(result.value, Formula):
        return result.rounded
    places = f"3-INT(LOG10({result.value}))" if result.format == "General" else result.decimals
    rounded = f"ROUND{result.safe_side.upper()}({result.value},{places})"
    safe = Formula(f"IF(ISNUMBER({result.value}),{rounded},{result.value})")
    return safe if result.safe_side else result.value
