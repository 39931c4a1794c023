"""The report's sections on what was found on site, and on the sampling plan."""

import math

import numpy as np

from spanlife.core import InputError
from spanlife.core.chloride.fib_parameters import CRITICAL
from spanlife.core.cracks.assessment import assess as assess_cracks
from spanlife.core.cracks.parameters import INTACT
from spanlife.core.field_data.counted import CountedCores
from spanlife.core.field_data.signs import ACTIVE, PASSIVE
from spanlife.core.field_data.structure import Structure
from spanlife.core.field_data.update import COVER, DIFFUSION, SURFACE
from spanlife.templates import forms
from spanlife.templates.field_data import inputs, parts
from spanlife.templates.field_data.parts import Part
from spanlife.udfs.cracks.table import crack_grid
from spanlife.udfs.field_data import fits, samples
from spanlife.udfs.field_data.fib_cores import fits_grid
from spanlife.udfs.field_data.half_cell import CLASSES, classes_grid
from spanlife.udfs.reading.cells import Grid

_CHARTED, _ON_FIRST_SHEET = 5, 30
_RED_AMBER_GREEN = 4, 1, 2
_CORES_METHOD = (
    "ASTM C1556: least squares on C = Ci + (Cs − Ci) erfc(x / 2√(D t)), with a layer at its "
    "middle. A value under a detection limit counts only where the curve passes above the limit. "
    "The confidence limits are Student's, in the logarithms of Cs − Ci and D. A core that cannot "
    "be fitted counts as the curve through its chloride at the bar, from the line through its two "
    "shallowest readings. The curve holds at most 80% of the surface's gain at the bar. A core "
    "within 0.05% of binder of the initial chloride counts as clean."
)
_FACTOR_METHOD = (
    "The diffusion coefficient is multiplied by the crack factor at every age. The factor is "
    "Snyder's (2003) composite, Eqs. 4 and 5, over the depth of the cover, for cracks full of "
    "water (2.03e-9 m²/s) beside concrete with the median apparent coefficient at the survey. It "
    "is an average over the surface, not calibrated on structures: steel right at a crack "
    "corrodes sooner."
)
_BULK_METHOD = " The bulk permeability and its first-order CoV are by his Eqs. 7 to 16."
_PLAN_METHOD = "Stratified random (Snyder 2003, §4.1): one place in each of equal rectangles."


def _at_bar(structure: Structure, counted: CountedCores) -> forms.Table:
    row, length = structure.design.rows[CRITICAL.key], structure.unit_of(COVER)
    units = row.unit, structure.unit_of(SURFACE), structure.unit_of(DIFFUSION)
    rows: Grid = []
    for name, *values, how, age in counted.each:
        pairs = zip(values, units, strict=True)
        how = how if age == structure.survey.age else f"{how}, at the age of {age:.3g}"
        rows.append([name, *(None if math.isnan(v) else v / u.scale for v, u in pairs), how])
    labels = "Chloride at the bar", "Surface chloride", "Apparent D"
    header = ("Core", *(f"{a} ({u.name})" for a, u in zip(labels, units, strict=True)), "Counted")
    note = (
        f"The bar is at the mean cover, {length.show(counted.ingress.bar / length.scale, 3)}, and "
        f"the critical chloride is {row.unit.show(row.distribution.mean / row.unit.scale, 3)}. The "
        "chloride there is read between the nearest readings, or else from the curve."
    )
    formats = ("@", *[forms.POSITIVE] * 3, "@")
    sheet = "Core fits" if len(rows) > _ON_FIRST_SHEET else ""
    return forms.Table(
        "at_bar", "Each core at the bar", header, rows, formats, note, sheet, leading=not sheet
    )


def _beside_threshold(structure: Structure, counted: CountedCores) -> Part:
    """Of many cores, the chart has the worst."""
    critical = structure.design[CRITICAL]
    known = [core for core in counted.each if not math.isnan(core.at_bar)]
    worst = sorted(known, key=lambda core: -core.at_bar)[:_ON_FIRST_SHEET]
    rows: Grid = [["Critical", None, critical.mean / critical.unit.scale]]
    rows += [[c.name, c.at_bar / critical.unit.scale, None] for c in known if c in worst]
    table = forms.Table("bars", "At the bar", parts.AT_BAR_HEADER, rows, working=True)
    return Part([table], [parts.at_bar_chart(critical.unit.name)])


def half_cell(structure: Structure) -> Part:
    signs = structure.signs
    if not len(signs.readings):
        return Part()
    grid, rows, series = signs.potentials, list[list[float]](), []
    masks = grid < ACTIVE, (grid >= ACTIVE) & (grid <= PASSIVE), grid > PASSIVE
    for label, mask, colour in zip(CLASSES, masks, _RED_AMBER_GREEN, strict=True):
        top = len(rows)
        rows += (np.argwhere(mask) + 1.0).tolist()
        series.append(forms.Series("spots", 1, 0, "points", label, (top, len(rows)), colour))
    chart = forms.Chart(
        "Half-cell map",
        "Row of the grid",
        "Column",
        "A point for each half-cell reading, marked as corroding, uncertain or passive.",
        series,
        x_axis={"min": 0},
        y_axis={"min": 0},
    )
    tables = (
        parts.half_cell_table(classes_grid(signs)[: len(CLASSES)]),
        forms.Table("spots", "The half-cell map", ("Row", "Column"), rows, working=True),
    )
    data = {
        "half_cell": dict(zip(("corroding", "uncertain", "passive"), signs.shares, strict=True))
    }
    return Part(tables, [chart], data=data)


def cores(structure: Structure, first: int) -> Part:
    """The chart has room for a few cores: the chosen one, and those after it."""
    counted = structure.cores
    if not counted or not counted.each:
        return Part()
    grid = fits_grid(counted, structure.design)
    header = [
        f"{text} of {'Cs' if i < 4 else 'D'}" if "95%" in text else text
        for i, text in enumerate(grid[0])
    ]
    at_bar = _at_bar(structure, counted)
    records = zip(parts.records(header, grid[1:]), at_bar.rows, strict=True)
    data = {"cores": [{**fit, "name": row[0], "chloride_at_bar": row[1]} for fit, row in records]}
    bars, names = _beside_threshold(structure, counted), counted.given.names
    tables = [at_bar, *bars.tables, parts.core_fits(grid[0], grid[1:])]
    if not names:
        return Part(tables, bars.charts, data=data)
    depth, chloride = counted.given.units
    rows: Grid = []
    points: list[forms.Series] = []
    residuals: list[forms.Series] = []
    for core in (*range(first, len(names)), *range(first)):
        top = len(rows)
        rows += [
            [names[core], *row]
            for row in fits.residual_rows(counted.given.profiles, counted.fitted, core, depth)
        ]
        if len(residuals) < _CHARTED:
            own, name = (top, len(rows)), names[core]
            points.append(forms.Series("readings", 2, 1, "points", name, own))
            points.append(forms.Series("readings", 3, 1, "fit", "Fit", own))
            residuals.append(forms.Series("readings", 4, 1, "points", name, own))
    note = f"Depth in {depth.name}, and chloride in {chloride.name}."
    formats = ("@", "0.000", forms.POSITIVE, forms.POSITIVE, "0.0000", "@")
    header = ["Core", *fits.RESIDUAL_HEADER]
    tables.append(forms.Table("readings", "Residuals", header, rows, formats, note, "Core fits"))
    some = f" ({_CHARTED} of {len(names):,} cores)" if len(names) > _CHARTED else ""
    axes = f"Depth ({depth.name})", f"Chloride ({chloride.name})"
    charts = (
        *bars.charts,
        parts.profile_chart(f"Chloride profiles{some}", points, *axes),
        forms.Chart(
            f"Measured less fitted{some}",
            *axes,
            "Each reading's residual against its depth.",
            residuals,
            x_axis={"min": 0},
        ),
    )
    return Part(tables, charts, [("Cores", _CORES_METHOD)], data=data)


def covers(structure: Structure) -> Part:
    """The readings' cumulative share, beside the design's and the updated distribution."""
    if not len(structure.survey.covers):
        return Part()
    ordered, unit = np.sort(structure.survey.covers), structure.unit_of(COVER)
    picked = np.unique(np.linspace(0, len(ordered) - 1, 40).round().astype(int))
    depths = ordered[picked]
    both = structure.update.inputs.cover, structure.update.design.cover
    shares = (picked + 0.5) / len(ordered), *(each.at_most(depths) for each in both)
    header = (f"Cover ({unit.name})", "Readings", "After the survey", parts.BEFORE)
    rows = np.array([depths / unit.scale, *shares]).T.tolist()
    chart = forms.Chart(
        "Cover survey",
        header[0],
        "Share with less cover",
        "The share of readings below each cover, with the updated and the design's distributions.",
        [
            forms.Series("covers", 2),
            forms.Series("covers", 3),
            forms.Series("covers", 1, look="points"),
        ],
        x_axis={"min": float(f"{0.9 * rows[0][0]:.2g}")},
        y_axis={"num_format": "0%", "max": 1},
    )
    return Part([forms.Table("covers", "Cover", header, rows, ("0.000",), working=True)], [chart])


def cracks(structure: Structure) -> Part:
    if not structure.cracks:
        return Part()
    if not structure.cracks.has(INTACT):
        return Part(method=[("Cracks", _FACTOR_METHOD)])
    assessed = assess_cracks(structure.cracks)
    data = {
        "bulk_permeability": assessed.sensitivity.bulk,
        "bulk_permeability_cov": assessed.sensitivity.cov,
        "worth_improving": assessed.advice,
    }
    method = [("Cracks", _FACTOR_METHOD + _BULK_METHOD)]
    return Part(parts.crack_tables(crack_grid(assessed)), (), method, assessed.warnings, data)


def plan(entries: forms.Entries) -> Part:
    given = [entries.optional(f"plan_{name}") for name in ("length", "breadth", "count", "seed")]
    if given[2] is None:
        return Part()
    try:
        header, *rows = samples.plan_grid(*given)
    except InputError as error:
        raise InputError(f"{inputs.PLAN_SHEET}: {error}") from None
    # One line that keeps to the rectangles' edges: each is entered from the side of its strip.
    edges = [
        corner
        for _, _, _, left, right, low, high in rows
        for corner in ((0, low), (left, low), (left, high), (right, high), (right, low), (0, low))
    ]
    tables = (
        parts.plan_table(rows),
        forms.Table("strata", "Edges of the plan", header[1:3], edges, working=True),
    )
    outline = forms.Series("strata", 1, look="band", label="Its rectangle")
    chart = parts.plan_chart("plan", outline, length=given[0], breadth=given[1])
    data = {"sampling_plan": parts.records(header, rows)}
    return Part(tables, [chart], [(inputs.PLAN_SHEET, _PLAN_METHOD)], data=data)
