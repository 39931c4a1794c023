"""The summary's charts, each with the table that feeds it."""

import numpy as np

from spanlife.addin.batch.outcome import Outcome
from spanlife.core.network.forecast import POOR
from spanlife.templates import forms

Charted = tuple[forms.Chart, forms.Table]
_LIVES = (0, 10, 25, 50, 100)
_LIFE_BANDS = ("None", "0–10", "10–25", "25–50", "50–100", "Over 100")
_BETAS = (0, 0.5, 1, 1.5, 2, 2.5, 3)
_BETA_BANDS = ("Under 0", "0–0.5", "0.5–1", "1–1.5", "1.5–2", "2–2.5", "2.5–3", "Over 3")
_MOST_POINTS = 1200  # of each colour on the map
_MOST_SAMPLED = 50_000
_LIKELY, _STRAY = 0.25, 0.002  # a chance of poor; the share of places that may lie off the map
_BLUE, _AMBER, _RED = 3, 1, 4


def by_year(title: str, axis: str, first: int, outcome: Outcome) -> forms.Chart:
    """From three columns of the table of years."""
    settings = outcome.settings
    return forms.Chart(
        title,
        "Year",
        axis,
        f"{title}: the forecast as a line, between the ends of its band.",
        [
            forms.Series("years", first, label="Expected"),
            forms.Series("years", first + 1, look="band", label="Low"),
            forms.Series("years", first + 2, look="band", label="High"),
        ],
        x_axis={
            "min": settings.year,
            "max": settings.year + max(settings.horizon, 1),
            "num_format": "0",
        },
        y_axis={"min": 0, "num_format": "#,##0"},
        leading=first == 1,
    )


def _columns(table: forms.Table, title: str, axis: str) -> Charted:
    series = [forms.Series(table.name, column) for column in range(1, len(table.header))]
    words = f"The number of structures, by {axis[0].lower()}{axis[1:]}."
    return forms.Chart(title, axis, "Structures", words, series, "column", y_axis={"min": 0}), table


def of_chloride(outcome: Outcome) -> list[Charted]:
    known = [(r.remaining, r.beta, n) for r, n in outcome.counts.items() if r.beta is not None]
    lives, betas, counts = np.array(known, float).reshape(-1, 3).T
    charted = []
    for name, values, edges, labels, *titles in (
        ("life", lives, _LIVES, _LIFE_BANDS, "Remaining life", "Years until β falls to the target"),
        ("beta", betas, _BETAS, _BETA_BANDS, "Reliability today", "Reliability index β"),
    ):
        rows = [
            *zip(
                labels,
                np.bincount(np.digitize(values, edges), counts, len(labels)).tolist(),
                strict=True,
            )
        ]
        table = forms.Table(
            name, f"By {name}", ("Band", "Structures"), rows, ("@", "#,##0"), working=True
        )
        charted.append(_columns(table, *titles))
    return charted


def of_ratings(outcome: Outcome) -> Charted:
    now, later = (each.tolist() for each in outcome.totals.by_rating())
    rows = [(str(rating), now[rating], later[rating]) for rating in range(9, -1, -1)]
    header = "Rating", "As inspected", f"Expected in {outcome.later}"
    table = forms.Table("ratings", "By rating", header, rows, ("@", "#,##0"), working=True)
    return _columns(table, "Deck ratings, with no repair", "Deck rating")


def the_map(outcome: Outcome) -> list[Charted]:
    """None, with under three places. Of a large inventory it draws an even sample."""
    rated = outcome.totals.rated
    placed = [
        (s.longitude, s.latitude, s.rating, result.outlook.chance_poor)
        for s, result in rated[:: len(rated) // _MOST_SAMPLED + 1]
        if s.latitude and s.longitude and abs(s.latitude) <= 90 and result.outlook
    ]
    if len(placed) < 3:
        return []
    points = np.array(placed)
    low, high = np.quantile(points[:, :2], [_STRAY, 1 - _STRAY], axis=0)
    margin = 0.05 * (high - low) + 0.1
    low, high = np.floor(10 * (low - margin)) / 10, np.ceil(10 * (high + margin)) / 10
    points = points[((points[:, :2] >= low) & (points[:, :2] <= high)).all(axis=1)]
    is_poor, is_likely = points[:, 2] <= POOR, points[:, 3] >= _LIKELY
    rows, series = list[list[float]](), []
    for label, chosen, colour in (
        ("Others", ~is_likely, _BLUE),
        (f"{_LIKELY:.0%} or more by {outcome.later}", is_likely & ~is_poor, _AMBER),
        ("Poor now", is_poor, _RED),
    ):
        own, top = points[chosen, :2], len(rows)
        rows += own[:: len(own) // _MOST_POINTS + 1].tolist()
        series.append(forms.Series("places", 1, 0, "dots", label, (top, len(rows)), colour))
    total = len(rated)
    some = f" ({len(rows):,} of {total:,} drawn)" if len(rows) < total else ""
    across, up = ({"min": float(a), "max": float(b)} for a, b in zip(low, high, strict=True))
    words = (
        "A point for each deck at its longitude and latitude, marked by its chance of being poor."
    )
    chart = forms.Chart(
        f"Where the poor decks are{some}", "Longitude", "Latitude", words, series, "xy", across, up
    )
    return [
        (chart, forms.Table("places", "The map", ("Longitude", "Latitude"), rows, working=True))
    ]
