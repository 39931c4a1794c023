"""The chloride report: values only, with all that a checker needs to repeat it."""

import datetime
from collections.abc import Iterator
from typing import Any

from spanlife.core import __version__
from spanlife.core.chloride.preset_tables import CITATION, OPTIONAL_ROWS
from spanlife.core.reliability import BETA_LIMIT
from spanlife.templates.chloride import common
from spanlife.templates.chloride.assessment import Assessment
from spanlife.templates.chloride.case import Case
from spanlife.templates.documents.document import INPUTS_NAME
from spanlife.templates.writing import frame
from spanlife.templates.writing.book import Book, Page
from spanlife.templates.writing.charts import beta_chart

_METHOD = (
    (
        "Model",
        f"fib Bulletin 34, as given by {CITATION}, Eqs. 19 to 22, whose table numbers are cited "
        "above. C = C0 + (Cs − C0) erfc[(cover − Δx) / (2 √(D t))], with D = D_RCM k_t (t0/t)^α "
        "exp[b_e (1/T_ref − 1/T)]. The steel is depassivated when C reaches the critical chloride.",
    ),
    (
        "Conventions",
        "Inputs are independent. A draw below zero counts as zero, and an aging exponent above 1 "
        "as 1. β = −Φ⁻¹(Pf), reported between −7 and 7. The cover needed holds its Std dev; "
        "the largest coefficient holds its CoV. Both, and the life, are rounded to the safe side.",
    ),
    (
        "Limits",
        "Uncracked, unrepaired concrete, with diffusion in one direction. Depassivation is the "
        "start of corrosion; the time to visible damage is not included.",
    ),
)


def add_report(book: Book, result: Assessment) -> None:
    page = Page(book, "Report", frame.WIDTHS)
    case = result.case
    common.heading(
        page, "Report: full probabilistic design by fib Bulletin 34", case.fields, "text"
    )
    frame.report_verdict(page, result.verdict)
    at_limit = "or beyond" if abs(result.beta) >= BETA_LIMIT else ""
    values = [(result.beta, at_limit), (result.pf, ""), *result.design_values()]
    styles = ("result beta", "result percent", "result", "result", "result")
    for row, ((value, unit), style) in enumerate(
        zip(values, styles, strict=True), frame.RESULTS_TOP
    ):
        page.put(f"B{row}:C{row}", value, style)
        page.put(f"D{row}", unit)

    row += 1
    row = frame.warnings(page, row, result.warnings, case.origin) - 1
    years_cell, row = f"B{row + 2}", _add_inputs(page, row + 1, case)

    frame.section(page, row, "Method")
    made = (
        f"Spanlife {__version__}, on {datetime.date.today()}, from {case.origin}. "
        'To repeat it, give this report to "spanlife run".'
    )
    for label, text in (*_METHOD, ("Numerical error", result.numerics), ("Made with", made)):
        row += 1
        page.put(f"A{row}", label, "wrapped")
        page.paragraph(f"B{row}:H{row}", text, "wrapped")
    row += 2
    frame.signatures(page, row)
    frame.stamp(page, row + 1, common.NAME, common.FORMAT)

    point = page.reference(years_cell), page.reference(f"B{frame.RESULTS_TOP}")
    beta_chart(page, f"E{frame.RESULTS_TOP}", frame.CHART_SIZE, _add_curve(book, result), point)


def _input_rows(case: Case) -> Iterator[tuple[Any, ...]]:
    rows = case.table.table.rows
    for key, row in rows.items():
        stated = row.stated
        numbers = stated.mean, stated.sd, stated.lower, stated.upper
        yield row.raw.parameter.label, row.unit.name, stated.name, *numbers, case.sources[key]
    for default in OPTIONAL_ROWS:
        if default.mean is not None and default.parameter.key not in rows:
            numbers = default.mean, default.sd, None, None
            yield (
                default.parameter.label,
                default.unit,
                default.distribution,
                *numbers,
                default.source,
            )


def _add_inputs(page: Page, row: int, case: Case) -> int:
    """Returns the next free row."""
    frame.section(page, row, "Inputs")
    for label, value, name in (
        ("Design life (years)", case.years, frame.YEARS_NAME),
        ("Target β", case.target, frame.TARGET_NAME),
    ):
        row += 1
        page.put(f"A{row}", label)
        page.put(f"B{row}:H{row}", value)
        page.name(name, f"B{row}")
    if case.choices:
        row += 1
        page.put(f"A{row}", "Published inputs")
        chosen = ";  ".join(f"{choice}: {value}" for choice, value in case.choices.items())
        page.paragraph(f"B{row}:H{row}", chosen, "wrapped")
    page.height(row + 1, 6)
    top = row = row + 2
    frame.table_header(page, top, "Source")
    for row, values in enumerate(_input_rows(case), top + 1):
        numbers = [
            "general" if (n and abs(n) < 1e-3) or values[1] == "K" else "number"
            for n in values[3:7]
        ]
        page.put_row(row, values, ["text"] * 3 + numbers + ["source wrapped"])
        page.height(row, 3 + 12 * min(1 + len(values[-1]) // 52, 20))
    page.name(INPUTS_NAME, f"A{top}:H{row}")
    return row + 1


def _add_curve(book: Book, result: Assessment) -> tuple[str, str, str]:
    """The chart's numbers, on a sheet of their own. Returns references to its three series."""
    page = Page(book, "Curve", (18, 22, 30, 18))
    page.put("A1:D1", "Reliability against age", "title")
    page.height(1, 30)
    headings = ("Age (years)", "Reliability index β", "Probability of depassivation", "Target β")
    page.put_row(2, headings, ["heading right"] * 4)
    curve = result.curve
    for row, point in enumerate(zip(curve.years, curve.beta, curve.pf, strict=True), 3):
        page.put_row(row, (*point, result.case.target), ("general", "beta", "percent", "general"))
    years, beta, target = (page.reference(f"{column}3:{column}{row}") for column in "ABD")
    return years, beta, target
