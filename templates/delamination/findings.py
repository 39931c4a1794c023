"""A delamination case, and what it comes to."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from spanlife.core import delamination
from spanlife.core.assessment import chart_ages
from spanlife.core.delamination import Patches, Slab, ThresholdLine
from spanlife.core.delamination.assessment import damage_at
from spanlife.core.delamination.trend import Trend
from spanlife.core.progress import Progress
from spanlife.core.reliability import Distribution
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.verdict import Note
from spanlife.templates import forms
from spanlife.templates.delamination import layout, maps
from spanlife.templates.writing.book import Book
from spanlife.udfs.chloride.table import read_fib_table
from spanlife.udfs.delamination import ages, arguments, excursions, surveys
from spanlife.udfs.reading import cells
from spanlife.udfs.registry import collecting

_CURVE_KEYS = ("years", "threshold", "fraction", "lower", "upper", "limit", "pf")
_MODEL = (
    "Fenton (1994). Concrete is delaminated where a Gaussian field, with correlation exp(−2r/θ) "
    "and averaged over cells, is above the threshold b. The mean share is 1 − Φ(b). Its sd is "
    "summed exactly over pairs of cells, and a beta distribution with that mean and sd gives the "
    "band and the chance of exceeding the limit. Cells that share an edge are one patch."
)
_SOURCES = {
    layout.LINE: "b = intercept + slope × age, as entered.",
    layout.SURVEYS: "b = intercept + slope × age, by least squares on Φ⁻¹(1 − share surveyed).",
    layout.DESIGN: "b is the fib Bulletin 34 β of one propagation period earlier. This assumes "
    "that the scatter of the inputs is scatter from place to place on the deck, except for the "
    "aging exponent and the temperature, which are common to it (or the deck-wide share entered, "
    "if that is more); that it has one scale; and that concrete delaminates a fixed time after, "
    "and only where, its steel depassivates. The join has not been calibrated against real decks.",
}
_ATTWOOD = (
    "Attwood et al. (1991), as Fenton's Eq. 1: the limit is passed when α S (t − t1) exceeds it. "
    "By quasi-Monte Carlo, to about 0.001."
)


@dataclass(frozen=True)
class Case:
    entries: forms.Entries
    units: str
    slab: Slab
    trend: Trend
    r_squared: float | str
    attwood: dict[str, Distribution] | None
    scale: list[Any]
    warnings: tuple[str, ...]


def read_case(entries: forms.Entries) -> Case:
    units = "SI" if entries.word("length_unit") == "m" else "US"
    size, length, width = map(entries.number, ("deck_scale", "deck_length", "deck_width"))
    attwood = None
    with collecting() as warnings:
        slab = arguments.read_slab(size, length, width, units)
        trend, r_squared = _trend(entries)
        arguments.read_share(entries.number("deck_share"), slab, trend)
        if entries.word("compare_attwood") == "Yes":
            limit = entries.number("damage_limit") / 100
            attwood = ages.read_attwood(entries.table("attwood_table"), limit)
        scale = _scale(entries, units)
    return Case(entries, units, slab, trend, r_squared, attwood, scale, tuple(warnings))


def _trend(entries: forms.Entries) -> tuple[Trend, float | str]:
    source = entries.word("threshold_source")
    if source == layout.SURVEYS:
        fit = surveys.fit_surveys(*([row[i] for row in entries.table("surveys")] for i in (0, 1)))
        return fit.line, fit.r_squared
    if source == layout.DESIGN:
        design = ages.read_design(entries.table("input_table"), entries.number("propagation"))
        return design, layout.NOT_USED
    line = ThresholdLine(entries.number("line_intercept"), entries.number("line_slope"))
    return line, layout.NOT_USED


def _scale(entries: forms.Entries, units: str) -> list[Any]:
    grid = entries.table("survey_grid")
    if sum(not cells.is_absent([row]) for row in grid) < 2:
        return [layout.NOT_USED] * 3
    sizes = entries.number("survey_cell"), entries.number("smallest_patch")
    return [value for _, value in cells.grid(surveys.DELAM_SCALE(grid, *sizes, units), "scale")[:3]]


def _curve(case: Case, years: list[float]) -> list[list[float]]:
    """Rows of age, threshold, mean, band, limit and the chance of exceeding it."""
    limit = case.entries.number("damage_limit") / 100
    damage = damage_at(case.slab, case.trend, years, case.entries.number("deck_share"))
    return [
        [age, b, *fractions, limit, float(delamination.chance_beyond(case.slab, b, limit, share))]
        for age, (b, share, *fractions) in zip(years, damage, strict=True)
    ]


def _patch_rows(case: Case, rows: list[list[float]], patches: list[Patches]) -> list[list[float]]:
    area = arguments.AREAS[case.units][1]
    sds = delamination.fraction_sd(case.slab, np.array(rows)[:, 1])
    return [
        [age, mean, float(sd), p.count, p.count_sd, p.area / area, p.area_sd / area]
        for (age, _, mean, *_), sd, p in zip(rows, sds, patches, strict=True)
    ]


def _line(case: Case) -> tuple[float | str, ...]:
    if isinstance(case.trend, ThresholdLine):
        return case.trend.intercept, case.trend.slope, case.r_squared
    return (layout.NOT_USED,) * 3


def _maps(case: Case, rows: list[list[float]]) -> Callable[[Book], None]:
    unit, length = arguments.LENGTHS[case.units]
    side = f"Each map is {round(maps.SCALES_ACROSS * case.slab.scale / length, 1):g} {unit} square."
    captions = [(f"Age {rows[i][0]:g} years", rows[i][1]) for i in layout.MAPPED]
    return partial(maps.add_maps, side=side, maps=captions)


def _method(case: Case, patches: Patches) -> list[tuple[str, str]]:
    error = (
        f"Patches come from {patches.fields:,} simulated decks, with a fixed seed; the standard "
        f"error of their mean number is {patches.error:.2g}. The shares involve no sampling."
    )
    return [
        ("Model", _MODEL),
        ("Threshold", _SOURCES[case.entries.word("threshold_source")]),
        *([("Comparison", _ATTWOOD)] if case.attwood else []),
        ("Limits", layout.LIMITS),
        ("Numerical error", error),
    ]


def assess(case: Case, progress: Progress) -> forms.Findings:
    number, now = case.entries.number, layout.MULTIPLES.index(1)
    years, aim = number("design_life"), (number("damage_limit") / 100, number("reliability") / 100)
    curve = _curve(case, chart_ages(years).tolist())
    rows = _curve(case, [min(years * multiple, MAX_YEARS) for multiple in layout.MULTIPLES])
    is_design = isinstance(case.trend, delamination.ChlorideThreshold)
    design = read_fib_table(case.entries.table("input_table")) if is_design else None
    result = delamination.assess(case.slab, case.trend, years, *aim, number("deck_share"), design)
    progress(0.3, "simulating the deck")
    with collecting() as warnings:
        simulated = excursions.simulate(case.slab, [row[1] for row in rows])
    patches = _patch_rows(case, rows, simulated)
    levels = [
        (t, b, ages.attwood_pf(case.attwood, t) if case.attwood else None) for t, b, *_ in rows
    ]
    shares = result.mean, result.lower, result.upper, result.pf
    headline = *shares, arguments.age_cell(result.inspect), *patches[now][3::2]
    return forms.Findings(
        result.verdict,
        layout.results(headline, arguments.AREAS[case.units][0]),
        layout.tables(patches, _line(case), case.scale, levels, curve),
        layout.CHARTS,
        _maps(case, rows),
        warnings=tuple(map(Note, warnings)),
        method=_method(case, simulated[now]),
        data={
            "years": years,
            "survey_scale": None if case.scale[0] == layout.NOT_USED else case.scale[0],
            "by_age": [dict(zip(_CURVE_KEYS, row, strict=True)) for row in curve],
        },
    )
