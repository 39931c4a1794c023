"""A report's charts as vector drawings, in the colours and dashes that the workbook has."""

import itertools
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from reportlab.graphics.shapes import Circle, Drawing, Group, Line, PolyLine, Rect, String
from reportlab.lib.colors import HexColor

from spanlife.templates.forms.outputs import Chart, Series, Table, shown
from spanlife.templates.pdf.axes import Axis, axis_for
from spanlife.templates.pdf.text import BODY, BOLD, PLAIN, SMALL, WIDTH, drawable, width_of, wrapped
from spanlife.templates.writing.charts import COLOURS, FILLS
from spanlife.templates.writing.styles import GREY, NAVY, ORANGE

_LINE = 12  # points, for a line of labels
_PLOT_HEIGHT, _MAP_HEIGHT, _TALLEST = 165, 320, 560
_DASHES = (None, [8, 3], [6, 2, 1.5, 2], None, [2, 2], [8, 2, 1.5, 2, 1.5, 2])
_GRID = HexColor("#E4E8EE")


class _Plotted(NamedTuple):
    name: str
    points: list[tuple[Any, Any]]
    look: str
    number: int  # among the series that have a colour of their own


class _Frame(NamedTuple):
    left: float
    bottom: float
    width: float
    height: float

    def at(self, across: float, up: float) -> tuple[float, float]:
        """A value beyond an axis's end is drawn at that end."""
        x, y = (min(max(share, 0.0), 1.0) for share in (across, up))
        return self.left + x * self.width, self.bottom + y * self.height


def drawing(chart: Chart, tables: Mapping[str, Table]) -> Any:
    """None, if the chart has nothing to show."""
    plotted, number = [], -1
    for series in chart.series:
        if points := _points(series, tables[series.table]):
            number += series.look not in ("fit", "target", "band") or chart.kind != "xy"
            name = series.label or shown(tables[series.table].header[series.y], "General")
            colour = max(number, 0) if series.colour is None else series.colour
            plotted.append(_Plotted(drawable(name), points, series.look, colour))
    if not any(_is_number(y) for each in plotted for _, y in each.points):
        return None
    shapes = Group()
    bottom = _add_legend(shapes, plotted, chart.kind == "xy") if len(plotted) > 1 else 0
    top = (_add_lines if chart.kind == "xy" else _add_bars)(shapes, chart, plotted, bottom)
    titles = wrapped(drawable(chart.title), WIDTH, BOLD, BODY)[:3]
    for line, words in enumerate(reversed(titles)):
        _write(shapes, 0, top + 12 + 13 * line, words, "start", BOLD, BODY, NAVY)
    whole = Drawing(WIDTH, top + 20 + 13 * len(titles))
    whole.add(shapes)
    return whole


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float)


def _points(series: Series, table: Table) -> list[tuple[Any, Any]]:
    start, stop = series.rows or (0, len(table.rows))
    return [(row[series.x], row[series.y]) for row in table.rows[start:stop]]


def _write(
    shapes: Any,
    x: float,
    y: float,
    words: str,
    anchor: str = "middle",
    font: str = PLAIN,
    size: float = SMALL,
    colour: str = GREY,
) -> None:
    look = {"fontName": font, "fontSize": size, "fillColor": HexColor(colour)}
    shapes.add(String(x, y, words, textAnchor=anchor, **look))


def _add_legend(shapes: Any, plotted: Sequence[_Plotted], is_xy: bool) -> float:
    """Returns its height."""
    places, x, row = [], 0.0, 0
    names = [wrapped(each.name, WIDTH - 40)[0] for each in plotted]
    for name in names:
        if x and x + 30 + width_of(name) > WIDTH:
            x, row = 0.0, row + 1
        places.append((x, row))
        x += 44 + width_of(name)
    for each, name, (x, own_row) in zip(plotted, names, places, strict=True):
        y = 4 + _LINE * (row - own_row)
        if is_xy:
            _add_series(shapes, each, [(x, y + 3), (x + 12, y + 3), (x + 24, y + 3)])
        else:
            _add_bar(shapes, each, (x + 12, y - 1), (x + 24, y + 7))
        _write(shapes, x + 29, y, name, "start")
    return _LINE * (row + 1) + 6


def _add_series(shapes: Any, each: _Plotted, places: Sequence[tuple[float, float]]) -> None:
    own = COLOURS[each.number % len(COLOURS)], _DASHES[each.number % len(_DASHES)], 1.5
    colour, dash, width = {"target": (ORANGE, [4, 3], 1.2), "band": (GREY, [1, 2], 1)}.get(
        each.look, own
    )
    for x, y in places if each.look == "dots" else ():
        shapes.add(Circle(x, y, 1.4, fillColor=HexColor(colour), strokeColor=None))
    if each.look not in ("points", "dots") and len(places) > 1:
        look = {"strokeColor": HexColor(colour), "strokeWidth": width, "strokeDashArray": dash}
        shapes.add(PolyLine([part for place in places for part in place], **look))
    for x, y in places if "points" in each.look else ():
        look = {"fillColor": HexColor(colour), "strokeColor": None}
        is_round = each.number % 2 == 0
        shapes.add(
            Circle(x, y, 2.4, **look) if is_round else Rect(x - 2.2, y - 2.2, 4.4, 4.4, **look)
        )


def _add_bar(shapes: Any, each: _Plotted, *corners: tuple[float, float]) -> None:
    (left, right), (bottom, top) = map(sorted, zip(*corners, strict=True))
    fill = HexColor(FILLS[each.number % len(FILLS)])
    look = {"fillColor": fill, "strokeColor": HexColor(GREY), "strokeWidth": 0.4}
    shapes.add(Rect(left, bottom, right - left, top - bottom, **look))


def _add_foot_axis(shapes: Any, frame: _Frame, axis: Axis, title: str) -> None:
    for tick, label in zip(axis.ticks, axis.labels(), strict=True):
        x = frame.at(axis.share(tick), 0)[0]
        shapes.add(Line(x, frame.bottom, x, frame.bottom + frame.height, strokeColor=_GRID))
        _write(shapes, x, frame.bottom - _LINE, label)
    _write(shapes, frame.left + frame.width / 2, frame.bottom - 2 * _LINE - 2, drawable(title))


def _add_lines(shapes: Any, chart: Chart, plotted: Sequence[_Plotted], bottom: float) -> float:
    """Returns the height of the plot's top."""
    points = [p for each in plotted for p in each.points if all(map(_is_number, p))]
    across = axis_for([x for x, _ in points], chart.x_axis)
    up = axis_for([y for _, y in points], chart.y_axis)
    titles = wrapped(drawable(chart.y_title), _PLOT_HEIGHT + 10)[:3]
    left = _LINE * len(titles) + 10 + max(map(width_of, up.labels()), default=0)
    height = _MAP_HEIGHT if plotted[0].look == "dots" else _PLOT_HEIGHT
    frame = _Frame(left, bottom + 2 * _LINE + 8, WIDTH - left - 24, height)
    _add_foot_axis(shapes, frame, across, chart.x_title)
    for tick, label in zip(up.ticks, up.labels(), strict=True):
        y = frame.at(0, up.share(tick))[1]
        shapes.add(Line(left, y, left + frame.width, y, strokeColor=_GRID))
        _write(shapes, left - 4, y - 3, label, "end")
    turned = Group(transform=(0, 1, -1, 0, 0, frame.bottom + frame.height / 2))
    for line, words in enumerate(titles):
        _write(turned, 0, -9 - _LINE * line, words)
    shapes.add(turned)
    shapes.add(Rect(*frame, fillColor=None, strokeColor=HexColor(GREY), strokeWidth=0.5))
    for each in plotted:
        for is_whole, run in itertools.groupby(each.points, lambda p: all(map(_is_number, p))):
            if is_whole:
                _add_series(shapes, each, [frame.at(across.share(x), up.share(y)) for x, y in run])
    return frame.bottom + frame.height


def _spans(kind: str, plotted: Sequence[_Plotted]) -> list[list[tuple[float, float]]]:
    """Where each series' bar starts and ends, for each label."""
    rows = []
    for points in zip(*(each.points for each in plotted), strict=False):
        values = [y if _is_number(y) else 0.0 for _, y in points]
        if kind.startswith("stacked"):
            rows.append([*itertools.pairwise([0.0, *itertools.accumulate(values)])])
        else:
            rows.append([(0.0, value) for value in values])
    return rows


def _add_bars(shapes: Any, chart: Chart, plotted: Sequence[_Plotted], bottom: float) -> float:
    """Columns are drawn as bars too, which leaves their labels room to be read."""
    spans = _spans(chart.kind, plotted)
    labels = [drawable(shown(x, "General")) for x, _ in plotted[0].points][: len(spans)]
    lines = [wrapped(label, 170)[:2] for label in labels]
    abreast = 1 if chart.kind.startswith(("stacked", "tornado")) else len(plotted)
    step = min(max(_LINE * max(map(len, lines)) + 2, 8 * abreast + 6), _TALLEST / len(spans))
    left = max(width_of(words) for each in lines for words in each) + 8
    frame = _Frame(left, bottom + 2 * _LINE + 8, WIDTH - left - 28, step * len(spans))
    ends = [end for row in spans for span in row for end in span]
    axis = axis_for(ends, chart.y_axis, 5)
    _add_foot_axis(shapes, frame, axis, chart.y_title)
    thickness, every = 0.72 * step / abreast, int(10.9 // step) + 1
    for number, (row, words) in enumerate(zip(spans, lines, strict=True)):
        middle = frame.bottom + frame.height - step * (number + 0.5)
        room = words[: max(int(step // 11), 1)] if number % every == 0 else []
        for line, part in enumerate(room):
            _write(shapes, left - 5, middle - 3 + 5.5 * (len(room) - 1) - 11 * line, part, "end")
        for index, (each, span) in enumerate(zip(plotted, row, strict=True)):
            top = middle + 0.36 * step - thickness * (index % abreast)
            start, end = (frame.at(axis.share(value), 0)[0] for value in span)
            _add_bar(shapes, each, (start, top), (end, top - thickness))
    return frame.bottom + frame.height
