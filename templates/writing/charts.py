"""Native Excel charts."""

from spanlife.templates.writing.book import Page
from spanlife.templates.writing.styles import GREY, NAVY, ORANGE

_TEXT = {"name": "Calibri", "size": 9, "color": GREY, "bold": False}


def beta_chart(
    page: Page,
    corner: str,
    size: tuple[int, int],
    curve: tuple[str, str, str],
    design_point: tuple[str, str],
) -> None:
    """β against age. `curve` refers to ages, β and target; `design_point` to an age and its β."""
    years, beta, target = curve
    chart = page.book.raw.add_chart({"type": "scatter", "subtype": "straight"})
    for name, values, line in (
        ("Reliability index β", beta, {"color": NAVY, "width": 2.25}),
        ("Target", target, {"color": ORANGE, "width": 1.5, "dash_type": "dash"}),
    ):
        chart.add_series({"name": name, "categories": years, "values": values, "line": line})
    marker = {"type": "circle", "size": 8, "fill": {"color": NAVY}, "border": {"color": NAVY}}
    chart.add_series(
        {
            "name": "Design life",
            "categories": design_point[0],
            "values": design_point[1],
            "line": {"none": True},
            "marker": marker,
        }
    )
    axis = {
        "name_font": _TEXT,
        "num_font": _TEXT,
        "line": {"color": GREY},
        "major_gridlines": {"visible": True, "line": {"color": "#E4E8EE"}},
        "label_position": "low",
    }
    chart.set_x_axis({**axis, "name": "Age (years)", "min": 0, "num_format": "General"})
    chart.set_y_axis({**axis, "name": "Reliability index β", "num_format": "0.0"})
    chart.set_legend({"position": "top", "font": _TEXT})
    chart.set_title({"none": True})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_size({"width": size[0], "height": size[1]})
    description = "The reliability index against age in years, with the target as a dashed line."
    page.raw.insert_chart(
        corner,
        chart,
        {"x_offset": 14, "y_offset": 4, "description": description, "object_position": 2},
    )
