"""A section of the assessment report, and what the live sheet and the report both show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from spanlife.templates import forms
from spanlife.templates.field_data.inputs import MIX_SHEET, PLAN_SHEET, SHEETS
from spanlife.udfs.decision.functions import STARTED
from spanlife.udfs.field_data.samples import PLAN_HEADER

Rows = Sequence[Sequence[Any]]
LIMITS = (
    "The life ends when corrosion starts on the target's share of the steel; the time to visible "
    "damage is not included. The surface chloride is taken to have been constant, and the samples "
    "to be independent and typical of the whole element."
)


@dataclass(frozen=True)
class Part:
    tables: Sequence[forms.Table] = ()
    charts: Sequence[forms.Chart] = ()
    method: Sequence[tuple[str, str]] = ()
    warnings: Sequence[str] = ()
    data: Mapping[str, Any] = field(default_factory=dict)


def records(header: Sequence[str], rows: Rows) -> list[dict[str, Any]]:
    """A table for the JSON."""
    return [dict(zip(header, row, strict=True)) for row in rows]


def results(
    started: Sequence[Any], life: Sequence[Any], after: Any, before: Any
) -> list[forms.Result]:
    """`life` is the first seven of REMAINING_LIFE's values, in their order."""
    keys = "corroding_now", "corroding_in_10", "corroding_in_20"
    return [
        *(forms.Result(*each, format="0.0%") for each in zip(keys, STARTED, started, strict=True)),
        forms.Result(
            "remaining_life", "Years left at the target β", life[0], "years", "0.0", "down"
        ),
        forms.Result("remaining_life_lower", "Low end of their 90% range", life[1], "years", "0"),
        forms.Result("remaining_life_upper", "High end of their 90% range", life[2], "years", "0"),
        forms.Result(
            "remaining_by_design", "Years left without the survey", life[3], "years", "0.0", "down"
        ),
        forms.Result("beta_now", "β today", life[4]),
        forms.Result("beta", "β at the design life", after),
        forms.Result("beta_by_design", "β then, without the survey", before),
        forms.Result("crack_factor", "Speed-up of salt by cracks", life[6], format="0.00"),
    ]


BETA_CHART = forms.Chart(
    "Reliability before and after the survey",
    "Age (years)",
    "Reliability index β",
    "The reliability index against age, by the design and as updated, with the target dashed.",
    [
        forms.Series("curve", 1, label="After the survey"),
        forms.Series("curve", 3),
        forms.Series("curve", 2, look="target"),
    ],
    x_axis={"min": 0},
    y_axis={"num_format": "0.0"},
)
AT_BAR_HEADER = "Core", "At the bar", "Critical chloride"


def at_bar_chart(unit: str = "") -> forms.Chart:
    """Its table's first row is the threshold."""
    return forms.Chart(
        "Chloride at the bar",
        "",
        unit or "In the threshold's unit",
        "A column for each core's chloride at the depth of the bar, beside the critical chloride.",
        [forms.Series("bars", 1), forms.Series("bars", 2)],
        "stacked column",
        y_axis={"min": 0},
        leading=True,
    )


def half_cell_table(rows: Rows, sheet: str = "") -> forms.Table:
    header, formats = ("By ASTM C876", "Share of the readings"), ("@", "0%")
    return forms.Table(
        "classes", "The half-cell survey", header, rows, formats, sheet=sheet, spans=(1, 2)
    )


def next_table(words: str) -> forms.Table:
    return forms.Table(
        "next", "What to measure next", ("To narrow the answer",), [[words]], ("@",), lines=2
    )


BEFORE = "By the design"
ION, MEASURED_FACTOR = "Pore solution {} (mol/kg)", "Measured formation factor"


def core_fits(header: Sequence[Any], rows: Rows, more: str = "") -> forms.Table:
    note = (
        "By ASTM C1556, with the design's initial chloride. Where the cores show the design's "
        "transfer function, shallower readings are left out and the surface chloride is that at "
        "its depth. The equivalent migration coefficient takes out the design's mean aging and "
        f"temperature, to compare with the design's.{more}"
    )
    formats = ("@", *[forms.POSITIVE] * 7, "0.000", "@")
    return forms.Table("fits", "Fitted cores", header, rows, formats, note, "Core fits")


def profile_chart(title: str, series: Sequence[forms.Series], *axes: str) -> forms.Chart:
    return forms.Chart(
        title,
        axes[0],
        axes[1],
        "Measured chloride against depth as points, and the fit as a line.",
        series,
        x_axis={"min": 0},
        y_axis={"min": 0},
    )


def crack_tables(grid: Rows) -> list[forms.Table]:
    """From CRACK_SENSITIVITY's rows."""
    sheet, (bulk, cov, advice) = SHEETS["cracks"], (row[1] for row in grid[:3])
    header = ("Bulk permeability (m²)", "Its CoV", "Worth improving")
    note = (
        "How each measurement moves the slab's bulk permeability, and what halving its Std dev "
        "would gain. CoV is the Std dev over the mean."
    )
    columns = (
        "Measurement",
        "Its scatter (CoV)",
        "Effect of 1% more (%)",
        "Share of the doubt",
        "Slab's CoV if that were halved",
    )
    formats = ("@", "0.000", "0.0000", "0.0%", "0.000")
    return [
        forms.Table(
            "bulk",
            "Cracked slab",
            header,
            [(bulk, cov, advice)],
            ("0.00E+00", "0.000"),
            sheet=sheet,
        ),
        forms.Table("crack_parts", "What it depends on", columns, grid[4:], formats, note, sheet),
    ]


def mix_table(rows: Rows) -> forms.Table:
    note = (
        "Estimates for mature portland-cement concrete (Snyder 2003). The porosity is that of the "
        "paste. They do not change the remaining life."
    )
    header, formats = ("Property", "Value"), ("@", forms.POSITIVE)
    return forms.Table("mix", "Properties from the mix", header, rows, formats, note, MIX_SHEET)


def plan_table(rows: Rows, columns: int = len(PLAN_HEADER)) -> forms.Table:
    note = (
        "Measured from one corner, in the unit of the length. Where a place is on a bar, a joint "
        "or a patch, move it within its own rectangle. The map is on the first sheet."
    )
    header = PLAN_HEADER[:columns]
    return forms.Table("plan", "Where to sample", header, rows, ("0", "0.0"), note, PLAN_SHEET)


def plan_chart(
    table: str, *more: forms.Series, length: Any = None, breadth: Any = None
) -> forms.Chart:
    grid = {"major_gridlines": {"visible": not more}, "min": 0}
    return forms.Chart(
        "Sampling plan",
        "Along (ft or m, as entered)",
        "Across",
        "A map of the element, with a point at each place to sample.",
        [forms.Series(table, 2, 1, "points", "Sample"), *more],
        x_axis={**grid, "max": length},
        y_axis={**grid, "max": breadth},
    )
