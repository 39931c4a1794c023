"""Native Excel charts. Series differ in dash, marker or lightness too, so they read in grey."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from spanlife.templates.writing.book import Book, Page
from spanlife.templates.writing.styles import GREY, NAVY, ORANGE

Look: TypeAlias = Literal["line", "line points", "points", "dots", "fit", "target", "band"]
"""A "fit" is a line in the colour of the series before it; a "band" is a thin grey bound."""

_TEXT = {"name": "Calibri", "size": 10, "color": GREY, "bold": False}
COLOURS = (NAVY, "#E08A00", "#008060", "#5AA9DD", "#A23B72", "#444444")
_DASHES = ("solid", "long_dash", "dash_dot", "solid", "square_dot", "long_dash_dot_dot")
STROKES = ("━━━━", "━━ ━━", "━ · ━", "━━━━", "·······", "━ ·· ━")  # the dashes, as text
_MARKERS = ("circle", "square", "triangle", "diamond", "x", "plus")
FILLS = (NAVY, "#F0B060", "#008060", "#C5DFF2", "#A23B72", "#BBBBBB")


@dataclass(frozen=True)
class Line:
    """A series: its name, and references to its values."""

    name: str
    x: str
    y: str
    look: Look = "line"
    colour: int | None = None


def as_text(label: str) -> str:
    """XlsxWriter takes a name that reads like x!A1 for a reference; an unseen space stops that."""
    return label.replace("!", "!\u200b")


def _drawn(look: Look, index: int) -> dict[str, Any]:
    colour, dash, shape = (each[index % len(each)] for each in (COLOURS, _DASHES, _MARKERS))
    marker = {"type": shape, "size": 6, "fill": {"color": colour}, "border": {"color": colour}}
    line = {"color": colour, "width": 2, "dash_type": dash}
    looks: dict[str, dict[str, Any]] = {
        "line": {"line": line},
        "fit": {"line": {**line, "width": 1.5}},
        "line points": {"line": line, "marker": marker},
        "points": {"line": {"none": True}, "marker": marker},
        "dots": {"line": {"none": True}, "marker": {**marker, "type": "circle", "size": 3}},
        "target": {"line": {"color": ORANGE, "width": 1.5, "dash_type": "dash"}},
        "band": {"line": {"color": GREY, "width": 1, "dash_type": "round_dot"}},
    }
    return looks[look]


def new_chart(
    book: Book,
    kind: str,
    title: str,
    lines: Sequence[Line],
    axes: tuple[Mapping[str, Any], Mapping[str, Any]],
    keyed: bool = False,
) -> Any:
    """`axes` holds XlsxWriter's settings for x, or the labels of bars, and then for y.

    One that is `keyed` has no legend, and its bars have the colours of lines.
    """
    shape = {"xy": "scatter", "tornado": "bar"}.get(kind, kind.removeprefix("stacked "))
    subtype = "straight" if kind == "xy" else "stacked" if kind.startswith("stacked") else None
    chart = book.raw.add_chart({"type": shape, "subtype": subtype})
    index = -1
    for line in lines:
        index += line.look not in ("fit", "target", "band") or kind != "xy"
        bars = {
            "fill": {"color": (COLOURS if keyed else FILLS)[index % len(FILLS)]},
            "border": {"color": GREY, "width": 0.5},
            "gap": 50,
            **({"overlap": 100} if kind == "tornado" else {}),
        }
        colour = max(index, 0) if line.colour is None else line.colour
        look = _drawn(line.look, colour) if kind == "xy" else bars
        chart.add_series(
            {"name": line.name, "categories": line.x or None, "values": line.y, **look}
        )
    common = {
        "name_font": _TEXT,
        "num_font": _TEXT,
        "line": {"color": GREY},
        "major_gridlines": {"visible": True, "line": {"color": "#E4E8EE"}},
        "label_position": "low",
        "num_format": "General",
    }
    labels = {"major_gridlines": {"visible": False}} if kind != "xy" else {}
    x, y = {**common, **labels, **axes[0]}, {**common, **axes[1]}
    if "rotation" in x:
        x["num_font"] = {**_TEXT, "rotation": x["rotation"]}
    if shape == "bar":  # the first row goes on top, and the numbers stay at the foot
        x, y = {**y, "label_position": "high"}, {**x, "reverse": True, "interval_unit": 1}
        x, title = {**x, "name": None}, f"{title}: {x['name']}" if x.get("name") else title
    chart.set_x_axis({**x, "name": as_text(x["name"] or "") or None})
    chart.set_y_axis({**y, "name": as_text(y["name"] or "") or None})
    chart.set_legend({"position": "bottom", "font": _TEXT, "none": keyed or len(lines) == 1})
    font = {**_TEXT, "size": 11, "bold": True, "color": NAVY}
    chart.set_title({"name": as_text(title), "name_font": font} if title else {"none": True})
    chart.set_chartarea({"border": {"none": True}})
    return chart


def place(
    page: Page, chart: Any, corner: str, size: tuple[int, int], description: str, offset: int = 14
) -> None:
    """`description` is the alt text."""
    chart.set_size({"width": size[0], "height": size[1]})
    options = {"x_offset": offset, "y_offset": 2, "description": description, "object_position": 2}
    page.raw.insert_chart(corner, chart, options)
