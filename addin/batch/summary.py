"""The first sheet of the ranked workbook: its charts, its tables and its account of the method."""

from collections import Counter

import numpy as np

from spanlife.addin.batch.listing import Listing
from spanlife.addin.batch.outcome import Outcome
from spanlife.templates import forms
from spanlife.udfs.network.markov import matrix_grid
from spanlife.udfs.reading.input_layout import HEADER

WORST = 10
_MOST_PRESETS = 100
_LIVES = (0, 10, 25, 50, 100)
_LIFE_BANDS = ("None", "0–10", "10–25", "25–50", "50–100", "Over 100")
_BETAS = (0, 0.5, 1, 1.5, 2, 2.5, 3)
_BETA_BANDS = ("Under 0", "0–0.5", "0.5–1", "1–1.5", "1.5–2", "2–2.5", "2.5–3", "Over 3")
_MEASURES = {"life": "remaining life", "beta": "β today", "rating": "forecast rating"}


def _chart(table: str, title: str, axis: str, columns: int = 1) -> forms.Chart:
    series = [forms.Series(table, column + 1) for column in range(columns)]
    description = f"The number of structures, by {axis[0].lower()}{axis[1:]}."
    return forms.Chart(title, axis, "Structures", description, series, "column", y_axis={"min": 0})


def _bands(
    name: str, values: list[float], edges: tuple[float, ...], labels: tuple[str, ...]
) -> forms.Table:
    counts = np.bincount(np.digitize(values, edges), minlength=len(labels)).tolist()
    rows = list(zip(labels, counts, strict=True))
    return forms.Table(
        name, f"By {name}", ("Band", "Structures"), rows, ("@", "#,##0"), working=True
    )


def _ratings(outcome: Outcome) -> forms.Table:
    chain, settings = outcome.forecaster.chain, outcome.settings
    rated = [each for each in outcome.ranked if each.outlook]
    now = Counter(each.structure.rating for each in rated)
    starts = Counter(
        (each.structure.rating or 0, each.outlook.years) for each in rated if each.outlook
    )
    later = sum(
        (n * chain.chances(*start)[0] for start, n in starts.items()), np.zeros(len(chain.ratings))
    )
    header = "Rating", "As inspected", f"Expected in {settings.year + settings.horizon:g}"
    rows = [(str(rating), now[rating], later[i]) for i, rating in enumerate(chain.ratings)]
    return forms.Table("ratings", "By rating", header, rows, ("@", "#,##0"), working=True)


def worst(outcome: Outcome, listing: Listing) -> forms.Table:
    places = (1, 3, 4, 5, 6, 7, 2)
    rows = [listing.row(0, each).values for each in outcome.ranked[:WORST]]
    return forms.Table(
        "worst",
        f"Worst first, by {_MEASURES[outcome.settings.rank_by]}",
        [listing.headings[place].title for place in places],
        [[row[place] for place in places] for row in rows],
        [listing.headings[place].format for place in places],
        'The sheet "Ranked" has every structure, and "Left out" every other row.',
    )


def _presets(outcome: Outcome) -> list[forms.Table]:
    bases = list({each.base.name: each.base for each in outcome.ranked}.values())[:_MOST_PRESETS]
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


def display(outcome: Outcome, listing: Listing) -> forms.Display:
    matrix = matrix_grid(outcome.forecaster.chain)
    tables = [
        worst(outcome, listing),
        *_presets(outcome),
        forms.Table(
            "matrix",
            "Chance of each change of rating in one year",
            matrix[0],
            matrix[1:],
            ("0", "0.0000"),
            sheet="Rating matrix",
            shaded=True,
        ),
        _bands("life", [each.remaining for each in outcome.ranked], _LIVES, _LIFE_BANDS),
        _bands("beta", [each.beta for each in outcome.ranked], _BETAS, _BETA_BANDS),
        _ratings(outcome),
    ]
    charts = [
        _chart("life", "Remaining life", "Years until β falls to the target"),
        _chart("beta", "Reliability today", "Reliability index β"),
        _chart("ratings", "Deck ratings, with no repair", "Deck rating", 2),
    ]
    rated = any(each.outlook for each in outcome.ranked)
    return forms.Display(outcome.verdict, outcome.results, tables, charts[: 2 + rated])


def method(outcome: Outcome) -> list[tuple[str, str]]:
    settings, forecaster = outcome.settings, outcome.forecaster
    return [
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
            "Ratings",
            f"A Markov chain fitted to {forecaster.origin}, run from the year of inspection with "
            f"no repair. Poor is 4 or less. {' '.join(forecaster.notes)}",
        ),
        (
            "Limits",
            "This is a screening order. Where inputs are assumed, β describes the preset and not "
            "the structure. Cracks, overlays, membranes, coatings and repairs are not counted.",
        ),
    ]
