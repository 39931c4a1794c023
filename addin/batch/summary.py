"""The first sheet of the ranked workbook: its charts, its tables and its account of the method."""

import datetime
from typing import Any

from spanlife.addin.batch import charts
from spanlife.addin.batch.listing import Listing
from spanlife.addin.batch.outcome import Outcome
from spanlife.core import __version__
from spanlife.core.network.default_ratings import INVENTORIES
from spanlife.templates import forms
from spanlife.udfs.network.markov import matrix_grid
from spanlife.udfs.reading.input_layout import HEADER

WORST, WORST_IN_REPORT = 10, 25
_MOST_PRESETS = 100
_MEASURES = {
    "life": "remaining life",
    "beta": "β today",
    "rating": "forecast rating",
    "condition": "condition: poor now, then the chance of becoming poor",
}


def worst(outcome: Outcome, listing: Listing, count: int = WORST) -> forms.Table:
    """A preset's β and life are not shown beside a deck's name, unless they are the order."""
    is_measured = not outcome.is_all_assumed or outcome.settings.rank_by in ("life", "beta")
    places = (1, 3, 4, 5, 6, 8, 2) if is_measured else (1, 3, 6, 7, 8, 2)
    header = [listing.headings[place].title for place in places]
    if is_measured and outcome.is_all_assumed:
        header[2:4] = "The preset's β", "The preset's life (years)"
    rows = [listing.row(0, each).values for each in outcome.ranked[:count]]
    return forms.Table(
        "worst",
        f"Worst first, by {_MEASURES[outcome.settings.rank_by]}",
        header,
        [[row[place] for place in places] for row in rows],
        [listing.headings[place].format for place in places],
        'The sheet "Ranked" has every structure, and "Left out" every other row.',
    )


def _years(outcome: Outcome, listing: Listing) -> forms.Table:
    totals, unit = outcome.totals, listing.area_unit
    header = ["Year", "Poor decks", "Low", "High", f"Their area (1,000 {unit.name})", "Low", "High"]
    rows = [
        [
            outcome.settings.year + each.years,
            *each.decks,
            *(a / unit.scale / 1000 for a in each.area),
        ]
        for each in totals.by_year()
    ]
    note, width = (
        "With no repair. Low and High are the ends of the band.",
        7 if totals.with_area else 4,
    )
    if 0 < totals.with_area < len(totals.rated):
        note += f" The area is known for only {totals.with_area:,} of {len(totals.rated):,} decks."
    rows = [row[:width] for row in rows]
    return forms.Table(
        "years",
        "Expected poor decks, by year",
        header[:width],
        rows,
        ("0", *["#,##0"] * 3, "#,##0.0"),
        note,
    )


def _groups(outcome: Outcome, listing: Listing) -> list[forms.Table]:
    """By owner, and by the largest kind of place of which there are several."""
    totals, unit, tables = outcome.totals, listing.area_unit, []
    places = ((field, totals.by(field)) for field in ("state", "district", "county"))
    for field, groups in (
        ("owner", totals.by("owner")),
        next((p for p in places if p[1]), ("", [])),
    ):
        header = [
            field.title(),
            "Decks",
            "Poor now",
            f"Poor in {outcome.later}",
            f"Their area (1,000 {unit.name})",
        ]
        width = 5 if totals.with_area else 4
        rows = [[*group[:4], group.area_later / unit.scale / 1000][:width] for group in groups]
        if rows:
            tables.append(
                forms.Table(
                    field, f"By {field}", header[:width], rows, ("@", *["#,##0"] * 3, "#,##0.0")
                )
            )
    return tables


def _presets(outcome: Outcome) -> list[forms.Table]:
    bases = list({each.base.name: each.base for each in outcome.counts}.values())[:_MOST_PRESETS]
    formats = ("@", "@", "@", *["General"] * 4, "@")
    return [
        forms.Table(
            f"preset_{n}",
            base.name,
            (*HEADER, "Source"),
            [row.cells() for row in base.rows.values()],
            formats,
            sheet="Presets",
        )
        for n, base in enumerate(bases, 1)
    ]


def findings(outcome: Outcome, listing: Listing) -> forms.Findings:
    matrix, totals = matrix_grid(outcome.forecaster.model.chain), outcome.totals
    tables, leading, others = [worst(outcome, listing, WORST_IN_REPORT)], [], []
    if totals.rated:
        tables += [*_groups(outcome, listing), _years(outcome, listing)]
        leading.append(charts.by_year("Poor decks, with no repair", "Decks", 1, outcome))
        if totals.with_area:
            axis = f"Area (1,000 {listing.area_unit.name})"
            leading.append(charts.by_year("Area of the poor decks", axis, 4, outcome))
        others += [charts.of_ratings(outcome)]
    if not (outcome.is_all_assumed and totals.rated):
        others += charts.of_chloride(outcome)
    others += charts.the_map(outcome)
    title = "Chance of each change of rating in one year, at the usual age"
    tables += [
        *_presets(outcome),
        forms.Table(
            "matrix",
            title,
            matrix[0],
            matrix[1:],
            ("0", "0.0000"),
            sheet="Rating matrix",
            shaded=True,
        ),
        *(table for _, table in others),
    ]
    return forms.Findings(
        outcome.verdict,
        outcome.results,
        tables,
        [*leading, *(chart for chart, _ in others)],
        warnings=tuple(outcome.warnings),
        method=method(outcome),
    )


def as_json(outcome: Outcome) -> dict[str, Any]:
    years = outcome.totals.by_year() if outcome.totals.rated else []
    keys = "expected_poor", "low", "high", "area_m2", "area_low_m2", "area_high_m2"
    return {
        **{result.key: result.value for result in outcome.results},
        "year": outcome.settings.year,
        "resumed": outcome.resumed,
        "rank_by": outcome.settings.rank_by,
        "forecast_from": outcome.forecaster.origin,
        "by_year": [
            {"year": outcome.settings.year + each.years}
            | dict(zip(keys, (*each.decks, *each.area), strict=True))
            for each in years
        ],
    }


def method(outcome: Outcome) -> list[tuple[str, str]]:
    settings, forecaster = outcome.settings, outcome.forecaster
    band = (
        f"The band runs from the slowest of them to the fastest: {'; '.join(INVENTORIES)}."
        if forecaster.is_assumed
        else f"The band divides and multiplies the pace by {forecaster.model.doubt:.2f}. "
        "It narrows as more decks in the history have become poor."
    )
    return [
        (
            "Ratings",
            f"A Markov chain fitted to {forecaster.origin}, run from the year of inspection with "
            "no repair. Poor is 4 or less. A deck that is old for its rating moves faster, by its "
            f"age plus 5 years to the power {forecaster.model.exponent:.2f}. {band} "
            + " ".join(forecaster.notes),
        ),
        (
            "β and remaining life",
            "fib Bulletin 34's chloride model, as FIB_BETA and FIB_LIFE give it, at the deck's age "
            f"in {settings.year:g}. Remaining life is the age at which β falls to "
            f"{settings.target_beta:g}, less the age now. It ends at a risk that corrosion has "
            "started, not at damage or loss of strength. β is integrated to about 0.001.",
        ),
        (
            "Inputs",
            "A row's own values are typed over its preset. Distributions, bounds and sds stay as "
            "the preset has them, converted to the row's unit, except that surface chloride and "
            "the migration coefficient keep their CoV. "
            'The sheet "Presets" gives each preset and its source.',
        ),
        (
            "Limits",
            "This is a screening order. Where inputs are assumed, β describes the preset and not "
            "the structure. Cracks, overlays, membranes, coatings and repairs are not counted.",
        ),
        (
            "Made with",
            f"Spanlife {__version__}, on {datetime.date.today()}, from {outcome.origin}.",
        ),
    ]
